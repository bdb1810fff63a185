package org.smallarea.procedures.comparison;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.DoubleFunction;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.smallarea.estimation.diagnostics.Sample;
import org.smallarea.estimation.interval.CriticalValues;
import org.smallarea.estimation.ranking.Uncertain;
import org.smallarea.procedures.InputException;
import org.smallarea.procedures.input.KeyMatch;
import org.smallarea.procedures.report.Chart;
import org.smallarea.procedures.report.Section;
import org.smallarea.procedures.report.Section.Tone;
import org.smallarea.procedures.results.EstimatesInput;
import org.smallarea.procedures.results.Quality;
import org.smallarea.procedures.results.ResultTables;
import org.smallarea.procedures.run.Port;
import org.smallarea.procedures.run.Run;
import org.smallarea.procedures.settings.Choice;
import org.smallarea.procedures.table.ColumnSpec;
import org.smallarea.procedures.table.TableBuilder;
import org.smallarea.procedures.text.Numbers;
import org.smallarea.procedures.text.Words;

/** What has changed between an earlier estimates table and the current one. */
final class ChangesSince {
    static final Port PORT = Port.of(
                    "changes",
                    "Changes",
                    "With an earlier table: each area's change, whether it is clear, and how its precision and rating moved.")
            .asOptional();

    /** No indicator moves by this factor in most areas, unless its unit does. */
    private static final double OTHER_UNIT = 10;

    private static final int NONE = EstimatesInput.NONE;

    private final Compared now;
    private final Compared earlier;
    private final double level;
    private final double z;
    private final Map<String, List<Change>> byTitle = new LinkedHashMap<>();

    private enum Status implements Choice {
        RISE,
        FALL,
        UNCLEAR,
        NEW,
        GONE
    }

    /**
     * An area's rows in the two tables, either of which may be {@link #NONE}.
     *
     * @param ratingSteps by how many classes the rating is better now
     */
    private record Change(
            String domain,
            String period,
            String basePeriod,
            String indicator,
            int row,
            int earlierRow,
            Uncertain size,
            Status status,
            double errorRatio,
            double ratingSteps) {}

    /** Pairs the rows of some indicators. A period is paired with itself if the earlier table has it, and else with its last. */
    ChangesSince(Compared now, Compared earlier, List<String> indicators, double level, Consumer<String> warnings) {
        this.now = now;
        this.earlier = earlier;
        this.level = level;
        z = CriticalValues.normal(level);
        int[] partners = KeyMatch.match(now.rows.domainKeys(), earlier.rows.domainKeys(), warnings);
        if (Arrays.stream(partners).allMatch(partner -> partner == NONE)) {
            throw new InputException("There is no domain that the estimates table ("
                    + Words.quoteAll(now.rows.domains().levels()) + ") and the earlier table ("
                    + Words.quoteAll(earlier.rows.domains().levels())
                    + ") have in common. Use the same names in both.");
        }
        List<String> lacking = new ArrayList<>();
        for (String indicator : indicators) {
            Map<String, int[]> before = earlier.rows.indicators().stream()
                    .filter(name -> Words.fold(name).equals(Words.fold(indicator)))
                    .findFirst()
                    .map(earlier::byPeriod)
                    .orElse(Map.of());
            if (before.isEmpty()) {
                lacking.add(indicator);
                continue;
            }
            String last = List.copyOf(before.keySet()).get(before.size() - 1);
            now.byPeriod(indicator).forEach((period, rows) -> {
                String base = before.containsKey(period) ? period : last;
                pair(indicator, period, base, rows, Objects.requireNonNull(before.get(base)), partners, warnings);
            });
        }
        if (!lacking.isEmpty()) {
            String problem = "The earlier table has no rows for " + Words.quoteAll(lacking) + ", only for "
                    + Words.quoteAll(earlier.rows.indicators());
            if (byTitle.isEmpty()) {
                throw new InputException(problem + ". Give both tables the same names in the column \"indicator\".");
            }
            warnings.accept(problem + ", so the changes leave that out.");
        }
    }

    static List<ColumnSpec> columns(boolean hasPeriod) {
        return Stream.of(
                        ResultTables.keys(hasPeriod).stream(),
                        Stream.of("base_period", "indicator").map(ColumnSpec::text),
                        Stream.of("estimate", "mse", "lower", "upper").map(ColumnSpec::number),
                        Stream.of(ColumnSpec.text("status"), ColumnSpec.integer("direction")),
                        Stream.of("current_estimate", "earlier_estimate", "error_ratio")
                                .map(ColumnSpec::number),
                        Stream.of("quality", "current_quality", "earlier_quality")
                                .map(ColumnSpec::text),
                        Stream.of(ColumnSpec.integer("rating_change"), ColumnSpec.text("note")))
                .flatMap(columns -> columns)
                .toList();
    }

    /** Sets the table, its counts and its section of the report. */
    void publish(Run run) {
        List<Change> all = byTitle.values().stream().flatMap(List::stream).toList();
        TableBuilder table = new TableBuilder(columns(now.rows.hasPeriod()));
        all.forEach(change -> table.add(cells(change)));
        run.output(PORT, table.build());
        run.statistic("clear_rises", count(all, Status.RISE));
        run.statistic("clear_falls", count(all, Status.FALL));
        run.statistic("new_estimates", count(all, Status.NEW));
        run.statistic("gone_estimates", count(all, Status.GONE));
        List<String> titles = List.copyOf(byTitle.keySet());
        run.report()
                .featured("Changes since the earlier table")
                .chooser(
                        "Indicator",
                        titles,
                        (panel, i) -> describe(panel, Objects.requireNonNull(byTitle.get(titles.get(i)))));
    }

    private void pair(
            String indicator,
            String period,
            String base,
            int[] rows,
            int[] earlierRows,
            int[] partners,
            Consumer<String> warnings) {
        Map<Integer, Integer> unpaired = new TreeMap<>();
        Arrays.stream(earlierRows)
                .filter(row -> !Double.isNaN(earlier.estimates[row]))
                .forEach(row -> unpaired.put(earlier.rows.domains().codes()[row], row));
        List<Change> changes = new ArrayList<>();
        Uncertain unknown = new Uncertain(Double.NaN, Double.NaN, Double.NaN);
        for (int row : Arrays.stream(rows)
                .filter(row -> !Double.isNaN(now.estimates[row]))
                .toArray()) {
            Integer partner = unpaired.remove(partners[now.rows.domains().codes()[row]]);
            if (partner == null) {
                changes.add(new Change(
                        now.domain(row),
                        period,
                        base,
                        indicator,
                        row,
                        NONE,
                        unknown,
                        Status.NEW,
                        Double.NaN,
                        Double.NaN));
                continue;
            }
            Uncertain size = now.values.get(row).minus(earlier.values.get(partner));
            Quality current = now.qualities[row];
            Quality former = earlier.qualities[partner];
            changes.add(new Change(
                    now.domain(row),
                    period,
                    base,
                    indicator,
                    row,
                    partner,
                    size,
                    !size.isKnown()
                            ? Status.UNCLEAR
                            : size.at(-z) > 0 ? Status.RISE : size.at(z) < 0 ? Status.FALL : Status.UNCLEAR,
                    Math.sqrt(now.mse[row] / earlier.mse[partner]),
                    current == null || former == null ? Double.NaN : former.ordinal() - current.ordinal()));
        }
        unpaired.values()
                .forEach(row -> changes.add(new Change(
                        earlier.domain(row),
                        period,
                        base,
                        indicator,
                        NONE,
                        row,
                        unknown,
                        Status.GONE,
                        Double.NaN,
                        Double.NaN)));
        byTitle.put(Compared.title(indicator, period) + (base.isEmpty() ? "" : ", against " + base), changes);
        double factor = Sample.of(changes.stream()
                        .mapToDouble(change -> Math.abs(value(now, change.row()) / value(earlier, change.earlierRow())))
                        .toArray())
                .median();
        if (factor > OTHER_UNIT || (factor > 0 && factor < 1 / OTHER_UNIT)) {
            warnings.accept("The estimates of " + Words.quote(indicator) + " are typically " + Numbers.readable(factor)
                    + " times the earlier ones. Check that both tables have the same unit.");
        }
    }

    private @Nullable Object[] cells(Change change) {
        Uncertain size = change.size();
        Quality current = change.row() == NONE ? null : now.qualities[change.row()];
        Quality former = change.earlierRow() == NONE ? null : earlier.qualities[change.earlierRow()];
        double known = size.isKnown() ? 1 : Double.NaN;
        List<@Nullable Object> cells = new ArrayList<>(List.of(change.domain()));
        if (now.rows.hasPeriod()) {
            cells.add(change.period());
        }
        Collections.addAll(
                cells,
                change.basePeriod().isEmpty() ? null : change.basePeriod(),
                change.indicator(),
                size.estimate(),
                Double.isNaN(size.estimate()) ? Double.NaN : now.mse[change.row()] + earlier.mse[change.earlierRow()],
                known * size.at(-z),
                known * size.at(z),
                change.status().id(),
                known * (change.status() == Status.RISE ? 1 : change.status() == Status.FALL ? -1 : 0),
                value(now, change.row()),
                value(earlier, change.earlierRow()),
                change.errorRatio(),
                current == null || former == null ? null : (change.ratingSteps() < 0 ? current : former).id(),
                current == null ? null : current.id(),
                former == null ? null : former.id(),
                change.ratingSteps(),
                switch (change.status()) {
                    case NEW -> "The earlier table has no estimate for this area.";
                    case GONE -> "The current table has no estimate for this area.";
                    default -> size.isKnown() ? null : "One of the two estimates has no precision.";
                });
        return cells.toArray();
    }

    private void describe(Section panel, List<Change> changes) {
        List<Change> paired = changes.stream()
                .filter(change -> change.size().isKnown())
                .sorted(Comparator.comparingDouble(change -> change.size().estimate()))
                .toList();
        panel.tile(Tone.PLAIN, Numbers.count(count(changes, Status.RISE)), "clearly rose")
                .tile(Tone.PLAIN, Numbers.count(count(changes, Status.FALL)), "clearly fell")
                .tile(Tone.CARE, Numbers.count(count(changes, Status.UNCLEAR)), "show no clear change")
                .note(
                        "A change is clear if its interval leaves out 0. If nothing had changed, chance alone would make up to "
                                + Numbers.readable(Math.rint(10 * (1 - level) * paired.size()) / 10)
                                + " clear. The errors of the two tables are taken as independent.")
                .fact(
                        "Standard error now over the earlier one (median)",
                        Sample.of(changes.stream()
                                        .mapToDouble(Change::errorRatio)
                                        .toArray())
                                .median())
                .fact("Rated better now", names(changes, change -> change.ratingSteps() > 0))
                .fact("Rated worse now", names(changes, change -> change.ratingSteps() < 0))
                .fact("New areas", names(changes, change -> change.status() == Status.NEW))
                .fact("Areas that are gone", names(changes, change -> change.status() == Status.GONE));
        if (!paired.isEmpty()) {
            DoubleFunction<double[]> at = deviate -> paired.stream()
                    .mapToDouble(change -> change.size().at(deviate))
                    .toArray();
            panel.chart(Chart.over(
                            "Each area's change",
                            "Areas by the size of their change",
                            "Change",
                            paired.stream().map(Change::domain).toList())
                    .intervals("Change", at.apply(0), at.apply(-z), at.apply(z))
                    .horizontal(0, "")
                    .ranked()
                    .wide());
        }
    }

    private static String names(List<Change> changes, Predicate<Change> wanted) {
        List<String> names = changes.stream().filter(wanted).map(Change::domain).toList();
        return names.isEmpty() ? "None" : Words.quoteAll(names);
    }

    private static long count(List<Change> changes, Status status) {
        return changes.stream().filter(change -> change.status() == status).count();
    }

    private static double value(Compared table, int row) {
        return row == NONE ? Double.NaN : table.estimates[row];
    }
}
