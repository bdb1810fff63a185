package org.smallarea.procedures.diagnostics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.IntUnaryOperator;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.smallarea.estimation.diagnostics.ResidualPattern;
import org.smallarea.estimation.indicator.Ordering;
import org.smallarea.estimation.parallel.Monitor;
import org.smallarea.procedures.findings.Rows;
import org.smallarea.procedures.input.Columns;
import org.smallarea.procedures.input.Header;
import org.smallarea.procedures.input.Input;
import org.smallarea.procedures.input.Selection;
import org.smallarea.procedures.report.Labels;
import org.smallarea.procedures.report.ResidualLevel;
import org.smallarea.procedures.report.ResidualPlots;
import org.smallarea.procedures.report.Section;
import org.smallarea.procedures.results.BreuschPagan;
import org.smallarea.procedures.run.Run;
import org.smallarea.procedures.table.ColumnSpec;
import org.smallarea.procedures.table.Table;
import org.smallarea.procedures.table.TableBuilder;
import org.smallarea.procedures.table.TextColumn;

/** The checks, measures and plots of a residuals table. */
final class ResidualChecks {
    private static final String RESIDUAL = "residual";
    private static final String STANDARDISED = "standardised_residual";
    private static final String FITTED = "fitted";
    private static final String LEVEL = "level";
    private static final String INDICATOR = "indicator";
    private static final String SAMPLING_VARIANCE = "sampling_variance";

    private final Run run;
    private final Header header;
    private final Columns columns;

    /** Whose residuals these are, among those of several indicators; otherwise empty. */
    private final String indicator;

    /** Residuals under the name that the tables give them, and their fitted values if there are any. */
    private record Level(String subject, double[] residuals, double[] fitted) {}

    ResidualChecks(Run run, Input input) {
        this.run = run;
        header = input.header();
        Selection selection = input.select();
        Stream.of(RESIDUAL, STANDARDISED, FITTED).filter(header::has).forEach(selection::numbers);
        Stream.of(LEVEL, INDICATOR).filter(header::has).forEach(selection::text);
        if (isAreaModel()) {
            selection.notNegative(SAMPLING_VARIANCE, "a variance");
            Stream.of("domain", "period").filter(header::has).forEach(selection::text);
        }
        columns = selection.read(run.step("Reading the residuals", 0.8, 0.9).monitor());
        indicator = "";
    }

    private ResidualChecks(ResidualChecks all, String indicator) {
        run = all.run;
        header = all.header;
        TextColumn names = all.columns.text(INDICATOR);
        columns = all.columns.take(IntStream.range(0, names.size())
                .filter(row -> indicator.equals(names.text(row)))
                .toArray());
        this.indicator = indicator;
    }

    /** The column that is judged. Refuses a table that has no residuals. */
    static String column(Header header) {
        String column = header.has(STANDARDISED) ? STANDARDISED : RESIDUAL;
        header.require(List.of(column));
        return column;
    }

    /** Of the residuals of several indicators, only the {@code wanted} ones are checked. */
    void record(Checks checks, double significance, Measures measures, Predicate<String> wanted) {
        if (header.has(INDICATOR) && columns.text(INDICATOR).levels().size() > 1) {
            columns.text(INDICATOR).levels().stream()
                    .filter(wanted)
                    .forEach(name -> new ResidualChecks(this, name).record(checks, significance, measures, wanted));
            return;
        }
        String prefix = indicator.isEmpty() ? "" : indicator + ": ";
        Monitor monitor = run.step("Checking the residuals", 0.9, 1).monitor();
        Section section =
                run.report().section(indicator.isEmpty() ? "Residuals" : "Residuals: " + Labels.of(indicator));
        List<Level> levels = levels();
        Optional<Level> combined = isAreaModel() ? combined() : Optional.empty();
        combined.ifPresent(levels::add);
        List<ResidualLevel> plots = new ArrayList<>();
        TableBuilder patterns = new TableBuilder(List.of(
                ColumnSpec.text("residuals"),
                ColumnSpec.number("Breusch-Pagan"),
                ColumnSpec.number("Its p-value"),
                ColumnSpec.number("Ratio of spreads"),
                ColumnSpec.number("Linearity (RESET): p-value")));
        for (Level level : levels) {
            monitor.checkCancelled();
            boolean judged = combined.isEmpty() || level == combined.get();
            String name = Labels.of(level.subject());
            double[] fitted = judged ? level.fitted() : new double[0];
            ResidualLevel described = ResidualLevel.of(name, level.residuals(), fitted);
            plots.add(described);
            monitor.checkCancelled();
            ResidualPattern pattern = ResidualPattern.of(fitted, level.residuals());
            measure(measures.of(prefix + level.subject(), Measures.MODEL), described, pattern);
            if (judged) {
                check(
                        checks.about(
                                prefix + level.subject(),
                                significance,
                                indicator.isEmpty() ? Rows.ALL : Rows.of(indicator)),
                        described,
                        pattern);
                if (pattern.breuschPagan().isDefined()) {
                    patterns.add(
                            name,
                            pattern.breuschPagan().statistic(),
                            pattern.breuschPagan().pValue(),
                            pattern.spread().statistic(),
                            pattern.curvature().pValue());
                }
                if (!described.normality().isDefined()) {
                    run.warn("The " + name.toLowerCase(Locale.ROOT) + " are too few or too alike to be checked.");
                }
            }
        }
        if (combined.isPresent()) {
            section.paragraph(
                    "In an area model both levels are multiples of one residual, the direct estimate minus the"
                            + " regression. The checks judge that one, divided by its standard deviation: the combined residuals.");
        }
        ResidualPlots.addTo(section, plots, combined.isEmpty() ? plots : List.of(plots.get(plots.size() - 1)));
        Table tests = patterns.build();
        if (tests.rowCount() > 0) {
            section.table(tests)
                    .note(
                            "Both tests are against the fitted values. A small p-value speaks against equal variances, and"
                                    + " against linearity.");
        }
    }

    private static void measure(Measures.Rows measures, ResidualLevel level, ResidualPattern pattern) {
        measures.add("count", level.count())
                .add("skewness", level.moments().skewness())
                .add("kurtosis", level.moments().kurtosis())
                .add("normality_statistic", level.normality().statistic())
                .add("normality_p_value", level.normality().pValue())
                .add("reset_p_value", pattern.curvature().pValue());
        BreuschPagan.FITTED.figures(pattern.breuschPagan()).forEach(measures::add);
    }

    private static void check(Checks.Subject checks, ResidualLevel level, ResidualPattern pattern) {
        checks.test(
                Criterion.SKEWNESS,
                Math.abs(level.moments().skewness()),
                level.normality().pValue());
        checks.test(
                Criterion.KURTOSIS,
                Math.abs(level.moments().kurtosis() - 3),
                level.normality().pValue());
        checks.test(
                Criterion.UNEQUAL_VARIANCE,
                pattern.spread().statistic(),
                pattern.spread().pValue());
        checks.test(
                Criterion.CURVATURE,
                pattern.curvature().statistic(),
                pattern.curvature().pValue());
    }

    private boolean isAreaModel() {
        return Stream.of(SAMPLING_VARIANCE, LEVEL, "domain", RESIDUAL, FITTED).allMatch(header::has);
    }

    /** Unit errors first, then the levels above them. */
    private List<Level> levels() {
        double[] residuals = columns.numbers(column(header));
        List<String> names =
                new ArrayList<>(header.has(LEVEL) ? columns.text(LEVEL).levels() : List.of());
        names.sort(Comparator.comparing(name -> !name.equals("unit")));
        List<Level> levels = new ArrayList<>();
        for (String name : names) {
            String subject = name.equals("unit")
                    ? (isAreaModel() ? "sampling_errors" : "unit_errors")
                    : name.replace('-', '_') + "_effects";
            levels.add(level(subject, residuals, rowsOf(name)));
        }
        int[] rest = names.isEmpty() ? IntStream.range(0, residuals.length).toArray() : rowsOf(null);
        if (rest.length > 0) {
            levels.add(level("residuals", residuals, rest));
        }
        return levels;
    }

    private Level level(String subject, double[] residuals, int[] rows) {
        return new Level(
                subject,
                Ordering.take(residuals, rows),
                header.has(FITTED) ? Ordering.take(columns.numbers(FITTED), rows) : new double[0]);
    }

    /** Each area's sampling error and effect, added up and standardised; empty if the table does not pair them. */
    private Optional<Level> combined() {
        Map<List<String>, Integer> effectRows = new HashMap<>();
        Arrays.stream(rowsOf("area")).forEach(row -> effectRows.put(key(row), row));
        double[] residuals = columns.numbers(RESIDUAL);
        double[] variances = columns.numbers(SAMPLING_VARIANCE);
        IntUnaryOperator effectOf = row -> effectRows.getOrDefault(key(row), -1);
        int[] paired = Arrays.stream(rowsOf("unit"))
                .filter(row -> effectOf.applyAsInt(row) >= 0)
                .filter(row -> Double.isFinite(residuals[row] + variances[row] + residuals[effectOf.applyAsInt(row)]))
                .toArray();
        int[] errors = header.has("period") ? lastOfEachArea(paired) : paired;
        int[] effects = Arrays.stream(errors).map(effectOf).toArray();
        double[] sums = new double[errors.length];
        Arrays.setAll(sums, d -> residuals[errors[d]] + residuals[effects[d]]);
        return errors.length == 0
                ? Optional.empty()
                : Optional.of(new Level(
                        "combined_residuals",
                        ResidualPattern.standardise(sums, Ordering.take(variances, errors)),
                        Ordering.take(columns.numbers(FITTED), effects)));
    }

    /** The periods of an area share its effect, and the tests need independent values. */
    private int[] lastOfEachArea(int[] rows) {
        int[] domains = columns.text("domain").codes();
        int[] periods = columns.text("period").codes();
        Map<Integer, Integer> last = new TreeMap<>();
        Arrays.stream(rows).forEach(row -> last.merge(domains[row], row, (a, b) -> periods[a] > periods[b] ? a : b));
        return last.values().stream().mapToInt(row -> row).toArray();
    }

    private List<String> key(int row) {
        String period = header.has("period") ? columns.text("period").text(row) : "";
        return List.of(String.valueOf(columns.text("domain").text(row)), String.valueOf(period));
    }

    private int[] rowsOf(@Nullable String level) {
        TextColumn levels = columns.text(LEVEL);
        return IntStream.range(0, levels.size())
                .filter(row -> Objects.equals(level, levels.text(row)))
                .toArray();
    }
}
