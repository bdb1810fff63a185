package org.smallarea.procedures.results;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.smallarea.estimation.indicator.Ordering;
import org.smallarea.estimation.parallel.Monitor;
import org.smallarea.procedures.InputException;
import org.smallarea.procedures.estimates.Indicator;
import org.smallarea.procedures.findings.Rows;
import org.smallarea.procedures.input.Columns;
import org.smallarea.procedures.input.Header;
import org.smallarea.procedures.input.Input;
import org.smallarea.procedures.input.KeyMatch;
import org.smallarea.procedures.input.Selection;
import org.smallarea.procedures.settings.Option;
import org.smallarea.procedures.settings.ValueType;
import org.smallarea.procedures.table.ColumnSpec;
import org.smallarea.procedures.table.RowCursor;
import org.smallarea.procedures.table.TextColumn;
import org.smallarea.procedures.text.Words;

/**
 * An estimates table that comes back as an input, from one of our estimators or another program. It needs the column
 * {@code domain}; without {@code indicator} it is about one thing. Of a table with a column {@code level},
 * the rows of one level are read.
 */
public final class EstimatesInput {
    /** The row of something that the other table lacks. */
    public static final int NONE = KeyMatch.NONE;

    /** Which rows to read, in a table that also has regions, sub-areas or the nation. */
    public static final Option<String> LEVEL_OPTION = Option.of(
                    "level",
                    ValueType.TEXT,
                    "Level",
                    "The rows to use from a table with a column \"level\", such as sub-area or the name of a coarser level.")
            .withDefault("domain");

    private static final String DOMAIN = "domain";
    private static final String PERIOD = "period";
    private static final String INDICATOR = "indicator";
    private static final String QUALITY = "quality";
    private static final String LEVEL = "level";
    private static final List<String> PRECISION = List.of("mse", "lower", "upper", "sample_size");

    private final Input input;
    private final String level;
    private final Columns columns;
    private final Set<String> numeric;
    private final TextColumn domains;
    private final TextColumn periods;
    private final TextColumn indicators;

    private EstimatesInput(Input input, String level, Columns columns, Set<String> numeric) {
        this.level = level;
        this.input = input;
        this.columns = columns;
        this.numeric = numeric;
        domains = columns.text(DOMAIN);
        periods = keys(PERIOD, "");
        indicators = keys(INDICATOR, "estimate");
    }

    /** Refuses a table that lacks the key or one of the named columns. */
    public static void require(Header header, String... needed) {
        boolean wide = header.specs().stream().anyMatch(spec -> spec.name().endsWith("_quality"));
        if (wide && !header.has("estimate")) {
            throw new InputException("The layout of " + header.phrase() + " is wide. Make it again with "
                    + EstimateOptions.LAYOUT.label() + " set to long.");
        }
        header.require(List.of(DOMAIN)).require(List.of(needed));
    }

    /**
     * Reads a table with one row per domain, period and indicator, and puts the rows in that order.
     *
     * @param level the value of {@link #LEVEL_OPTION}
     * @param wanted the columns of numbers to read, if the table has them, besides those of precision
     */
    public static EstimatesInput read(Input input, String level, Monitor monitor, String... wanted) {
        return read(input, level, monitor, row -> {}, wanted);
    }

    /** The same, and shows every row of the table to a caller that keeps it whole. */
    public static EstimatesInput read(
            Input input, String level, Monitor monitor, Consumer<RowCursor> visitor, String... wanted) {
        return ordered(readLevel(input, level, true, monitor, visitor, wanted));
    }

    /** Reads a table to set beside this one: its rows of the same level, or else its domains. */
    public EstimatesInput readRelated(Input other, Monitor monitor, String... wanted) {
        return ordered(readRepeated(other, monitor, wanted));
    }

    /** Reads such a table in which keys repeat, as in the replicates. */
    public EstimatesInput readRepeated(Input other, Monitor monitor, String... wanted) {
        return readLevel(other, level, false, monitor, row -> {}, wanted);
    }

    private static EstimatesInput ordered(EstimatesInput rows) {
        int[] order = Ordering.by(rows.size(), (a, b) -> Long.compare(rows.cell(a), rows.cell(b)));
        for (int i = 1; i < order.length; i++) {
            if (rows.cell(order[i]) == rows.cell(order[i - 1])) {
                throw new InputException("The domain " + Words.quote(rows.name(order[i]))
                        + " has more than one row for " + Words.quote(rows.indicator(order[i])) + " in "
                        + rows.input.phrase() + ". Keep one of them.");
            }
        }
        return new EstimatesInput(rows.input, rows.level, rows.columns.take(order), rows.numeric);
    }

    private static EstimatesInput readLevel(
            Input input,
            String level,
            boolean mustHaveLevel,
            Monitor monitor,
            Consumer<RowCursor> visitor,
            String... wanted) {
        Header header = input.header();
        Selection selection = input.select().text(DOMAIN);
        Stream.of(PERIOD, INDICATOR, QUALITY, LEVEL, Kind.COLUMN)
                .filter(header::has)
                .forEach(selection::text);
        Set<String> numeric = new LinkedHashSet<>(List.of(wanted));
        numeric.addAll(PRECISION);
        numeric.removeIf(name -> !header.has(name));
        numeric.forEach(selection::numbers);
        Stream.of("mse", "direct_variance")
                .filter(numeric::contains)
                .forEach(name -> selection.notNegative(name, "a variance or mean squared error"));
        Columns columns = selection.read(monitor, visitor);
        List<String> present = header.has(LEVEL) ? columns.text(LEVEL).levels() : List.of(DOMAIN);
        String chosen = mustHaveLevel || present.contains(level) ? level : DOMAIN;
        if (!present.contains(chosen)) {
            throw new InputException("No row of " + input.phrase() + " has the level " + Words.quote(level)
                    + ". It has " + Words.quoteAll(present) + ": name one of them under " + LEVEL_OPTION.label() + ".");
        }
        if (header.has(LEVEL)) {
            TextColumn levels = columns.text(LEVEL);
            columns = columns.take(IntStream.range(0, columns.rowCount())
                    .filter(row -> chosen.equals(levels.text(row)))
                    .toArray());
        }
        int[] complete = columns.completeRows(List.of(DOMAIN, PERIOD, INDICATOR));
        return new EstimatesInput(
                input, level, complete.length == columns.rowCount() ? columns : columns.take(complete), numeric);
    }

    /** The values at some rows, and NaN for {@link #NONE}. */
    public static double[] at(double[] values, int[] rows) {
        return Arrays.stream(rows)
                .mapToDouble(row -> row == NONE ? Double.NaN : values[row])
                .toArray();
    }

    /** The number of rows. */
    public int size() {
        return columns.rowCount();
    }

    /** The domain of each row. */
    public TextColumn domains() {
        return domains;
    }

    /** The distinct domains, for matching. */
    public KeyMatch.Keys domainKeys() {
        return KeyMatch.Keys.of(input, DOMAIN, domains.levels());
    }

    /** Whether the table has periods. */
    public boolean hasPeriod() {
        return input.header().has(PERIOD);
    }

    /** The period of each row; empty text in a table without periods. */
    public TextColumn periods() {
        return periods;
    }

    /** The distinct indicators: ours in their usual order, then the others. */
    public List<String> indicators() {
        return inUsualOrder(indicators.levels());
    }

    /** Some indicators: ours in their usual order, then the others. */
    public static List<String> inUsualOrder(List<String> names) {
        List<String> known = Stream.of(Indicator.values()).map(Indicator::id).toList();
        return names.stream()
                .sorted(Comparator.comparingInt(name -> known.contains(name) ? known.indexOf(name) : known.size()))
                .toList();
    }

    /** The indicator of a row. */
    public String indicator(int row) {
        return indicators.levels().get(indicators.codes()[row]);
    }

    /** What the indicator of a row means. */
    public Kind kind(int row, Consumer<String> warnings) {
        return Kind.of(
                indicator(row),
                input.header().has(Kind.COLUMN) ? columns.text(Kind.COLUMN).text(row) : null,
                warnings);
    }

    /** The rows of one of the {@link #indicators}. */
    public int[] rowsOf(String indicator) {
        int code = indicators.levels().indexOf(indicator);
        return IntStream.range(0, size())
                .filter(row -> indicators.codes()[row] == code)
                .toArray();
    }

    /** Each row's position in the input. */
    public int[] sourceRows() {
        return columns.sourceRows();
    }

    /** Where and when a row is. */
    public Rows.Place place(int row) {
        return new Rows.Place(level, String.valueOf(domains.text(row)), String.valueOf(periods.text(row)));
    }

    /** The domain of a row, with its period if it has one. */
    public String name(int row) {
        return domains.text(row) + (hasPeriod() ? ", " + periods.text(row) : "");
    }

    /** Whether a column of numbers was asked for and found. */
    public boolean has(String column) {
        return numeric.contains(column);
    }

    /** A column of numbers; all NaN if the table lacks it. Do not change the array. */
    public double[] numbers(String column) {
        return has(column)
                ? columns.numbers(column)
                : DoubleStream.generate(() -> Double.NaN).limit(size()).toArray();
    }

    /** The quality that the table gives each row, or else that of its CV; null if it has neither. */
    public @Nullable Quality[] qualities() {
        double[] estimates = numbers("estimate");
        double[] mse = numbers("mse");
        TextColumn given = keys(QUALITY, "");
        Map<String, Quality> byId = new HashMap<>();
        Stream.of(Quality.values()).forEach(quality -> byId.put(quality.id(), quality));
        @Nullable Quality[] qualities = new Quality[size()];
        for (int row = 0; row < qualities.length; row++) {
            Quality stated = byId.get(given.text(row));
            qualities[row] = stated != null ? stated : qualityOf(estimates[row], mse[row]);
        }
        return qualities;
    }

    /** The quality by the default limits of the CV; null if the estimate or its MSE is missing. */
    public static @Nullable Quality qualityOf(double estimate, double mse) {
        double cv = Math.sqrt(mse) / Math.abs(estimate);
        if (Double.isNaN(estimate + mse)) {
            return null;
        }
        return Rating.classify(
                cv > 0 ? cv : Double.NaN,
                EstimateOptions.CAUTION_CV.defaultValue().orElseThrow(),
                EstimateOptions.UNRELIABLE_CV.defaultValue().orElseThrow());
    }

    /** The one among some names that the user means by a setting. Refuses if there is none. */
    public String choose(Option<?> option, String typed, List<String> names) {
        return Stream.concat(
                        names.stream().filter(typed::equals),
                        names.stream().filter(name -> Words.fold(name).equals(Words.fold(typed))))
                .findFirst()
                .orElseThrow(() -> new InputException("The setting " + option.label() + " names " + Words.quote(typed)
                        + ", but " + input.phrase() + " has only " + Words.quoteAll(names) + ". Did you mean "
                        + Words.quote(Words.nearest(typed, names)) + "?"));
    }

    /** For each row, the row of another table about the same thing, or {@link #NONE}. Refuses if none has one. */
    public int[] partnersIn(EstimatesInput other, Consumer<String> warnings) {
        int[] domain = KeyMatch.match(domainKeys(), other.domainKeys(), warnings);
        int[] period = match(other, PERIOD, periods, other.periods, warnings);
        int[] indicator = match(other, INDICATOR, indicators, other.indicators, warnings);
        requireOverlap(other, DOMAIN, domain, domains, other.domains);
        Map<Long, Integer> rowOfCell = new HashMap<>();
        for (int row = 0; row < other.size(); row++) {
            rowOfCell.put(other.cell(row), row);
        }
        int[] partners = new int[size()];
        for (int row = 0; row < partners.length; row++) {
            int d = domain[domains.codes()[row]];
            int p = period[periods.codes()[row]];
            int i = indicator[indicators.codes()[row]];
            partners[row] =
                    d == NONE || p == NONE || i == NONE ? NONE : rowOfCell.getOrDefault(other.cell(d, p, i), NONE);
        }
        Set<String> strangers = new LinkedHashSet<>(other.domains.levels());
        Arrays.stream(domain)
                .filter(d -> d != NONE)
                .forEach(d -> strangers.remove(other.domains.levels().get(d)));
        if (!strangers.isEmpty()) {
            warnings.accept("Passed over " + Words.count(strangers.size(), DOMAIN) + " of " + other.input.phrase()
                    + " that " + input.phrase() + " lacks: " + Words.quoteAll(strangers) + ".");
        }
        return partners;
    }

    /** For each row, its rows in a table in which keys repeat, as in the replicates. */
    public int[][] repeatsIn(EstimatesInput repeated, Consumer<String> warnings) {
        return Ordering.positions(repeated.partnersIn(this, warnings), size());
    }

    private int[] match(
            EstimatesInput other, String column, TextColumn own, TextColumn theirs, Consumer<String> warnings) {
        if (input.header().has(column) && other.input.header().has(column)) {
            KeyMatch.Keys keys = KeyMatch.Keys.of(input, column, own.levels());
            KeyMatch.Keys partners = KeyMatch.Keys.of(other.input, column, theirs.levels());
            int[] match = column.equals(INDICATOR)
                    ? KeyMatch.matchIndicators(keys, partners, warnings)
                    : KeyMatch.match(keys, partners, warnings);
            requireOverlap(other, column, match, own, theirs);
            return match;
        }
        if (own.levels().size() > 1 || theirs.levels().size() > 1) {
            boolean here = own.levels().size() > 1;
            throw new InputException("There are several " + column + "s in " + (here ? input : other.input).phrase()
                    + ", but " + (here ? other.input : input).phrase() + " has no column " + Words.quote(column)
                    + ". Add it, or keep the rows of one " + column + ".");
        }
        return new int[1];
    }

    private void requireOverlap(EstimatesInput other, String noun, int[] match, TextColumn own, TextColumn theirs) {
        if (Arrays.stream(match).allMatch(position -> position == NONE)) {
            throw new InputException("There is no " + noun + " that " + input.phrase() + " ("
                    + Words.quoteAll(own.levels()) + ") and " + other.input.phrase() + " ("
                    + Words.quoteAll(theirs.levels()) + ") have in common. Use the same names in both.");
        }
    }

    private long cell(int row) {
        return cell(domains.codes()[row], periods.codes()[row], indicators.codes()[row]);
    }

    private long cell(int domain, int period, int indicator) {
        return ((long) domain * periods.levels().size() + period)
                        * indicators.levels().size()
                + indicator;
    }

    private TextColumn keys(String column, String otherwise) {
        return input.header().has(column)
                ? columns.text(column)
                : new TextColumn(ColumnSpec.text(column), List.of(otherwise), new int[columns.rowCount()]);
    }
}
