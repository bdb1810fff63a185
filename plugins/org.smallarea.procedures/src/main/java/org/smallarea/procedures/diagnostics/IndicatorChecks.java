package org.smallarea.procedures.diagnostics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.smallarea.estimation.diagnostics.Accuracy;
import org.smallarea.estimation.diagnostics.Agreement;
import org.smallarea.estimation.diagnostics.BrownTest;
import org.smallarea.estimation.diagnostics.Sample;
import org.smallarea.estimation.indicator.Ordering;
import org.smallarea.estimation.parallel.Monitor;
import org.smallarea.estimation.regression.TestResult;
import org.smallarea.procedures.findings.Rows;
import org.smallarea.procedures.report.Chart;
import org.smallarea.procedures.report.Charts;
import org.smallarea.procedures.report.DirectComparison;
import org.smallarea.procedures.report.Labels;
import org.smallarea.procedures.report.Section;
import org.smallarea.procedures.report.Section.Tone;
import org.smallarea.procedures.results.EstimatesInput;
import org.smallarea.procedures.results.Kind;
import org.smallarea.procedures.results.Quality;
import org.smallarea.procedures.run.Run;
import org.smallarea.procedures.table.ColumnSpec;
import org.smallarea.procedures.table.Table;
import org.smallarea.procedures.table.TableBuilder;

/** The checks, measures and plots of one indicator. The periods of a panel are pooled. */
final class IndicatorChecks {
    /** Direct estimates of inequality are so biased that only domains with this many units can test the model. */
    private static final int LARGE_SAMPLE = 200;

    private final String indicator;
    private final Kind kind;
    private final EstimatesInput table;
    private final int[] rows;
    private final List<String> names;
    private final double level;
    private final Estimator model;
    private final List<Estimator> estimators = new ArrayList<>();
    private final double[] sampleSizes;
    private final double[] degreesOfFreedom;
    private final @Nullable Estimator direct;
    private final @Nullable Estimator second;
    private final double @Nullable [] truth;
    private final @Nullable BootstrapErrors bootstrap;

    IndicatorChecks(Evidence evidence, String indicator, DiagnosticsSettings settings, Run run, Monitor monitor) {
        monitor.checkCancelled();
        this.indicator = indicator;
        rows = evidence.model.rowsOf(indicator);
        table = evidence.model;
        kind = evidence.model.kind(rows[0], run::warn);
        names = Arrays.stream(rows).mapToObj(evidence.model::name).toList();
        level = settings.get(DiagnosticsSettings.CONFIDENCE_LEVEL);
        model = evidence.first.at(rows);
        sampleSizes = Ordering.take(evidence.sampleSizes, rows);
        degreesOfFreedom = Ordering.take(evidence.degreesOfFreedom, rows);
        direct = own(evidence.direct);
        second = own(evidence.second);
        Stream.of(direct, model, second).filter(Objects::nonNull).forEach(estimators::add);
        truth = evidence.truth != null && hasAny(Ordering.take(evidence.truth, rows))
                ? Ordering.take(evidence.truth, rows)
                : null;
        bootstrap = evidence.replicates == null
                ? null
                : new BootstrapErrors(
                        evidence.replicates, rows, settings.get(DiagnosticsSettings.PROBABILITIES), monitor);
    }

    void record(Checks.Subject checks, Measures measures, DomainTables tables) {
        Map<String, double[]> columns = new HashMap<>(Map.of("estimate", model.estimates()));
        int publishable = model.count(Quality.RELIABLE) + model.count(Quality.CAUTION);
        checks.only(Rows.NONE).add(Criterion.UNRELIABLE_SHARE, (double) (rows.length - publishable) / rows.length);
        if (kind.isShare()) {
            IntPredicate outside = i -> model.estimates()[i] < 0 || model.estimates()[i] > 1;
            checks.only(where(outside))
                    .add(
                            Criterion.IMPOSSIBLE_RATES,
                            IntStream.range(0, rows.length).filter(outside).count());
        }
        if (direct != null) {
            Agreement agreement = agreement(direct, model);
            checkAgreement(checks, direct);
            checks.only(Rows.NONE)
                    .add(
                            Criterion.RELATIVE_CV,
                            1 / Sample.of(agreement.errorReduction()).median());
            columns.putAll(Map.of(
                    "direct_estimate", direct.estimates(),
                    "consistency", agreement.consistency(),
                    "error_reduction", agreement.errorReduction(),
                    "overlaps", agreement.overlaps()));
        }
        if (second != null) {
            Agreement agreement = agreement(second, model);
            TestResult overlap = agreement.overlap();
            checks.only(missing(agreement))
                    .test(Criterion.SECOND_MODEL_MISSES, 1 - overlap.statistic(), overlap.pValue());
            columns.put("second_estimate", second.estimates());
        }
        if (truth != null) {
            TestResult bias = new Accuracy(model.estimates(), truth).biasShare();
            TestResult coverage = Accuracy.shortfall(model.covers(truth), level);
            checks.test(Criterion.TRUE_BIAS, bias.statistic(), bias.pValue());
            checks.test(Criterion.COVERAGE_SHORTFALL, Math.max(0, level - coverage.statistic()), coverage.pValue());
            columns.putAll(Map.of("true_value", truth, "covered", model.covers(truth)));
        }
        for (Estimator estimator : estimators) {
            measures(estimator).forEach(measures.of(indicator, estimator.name())::add);
        }
        if (bootstrap != null) {
            bootstrap.record(checks, measures.of(indicator, Measures.MODEL), tables, columns);
        }
        tables.compare(rows, columns);
    }

    /** Says which checks cannot be made for lack of an input: once if the table is not given, and else for each indicator. */
    static void recordGaps(Checks checks, Evidence evidence, List<IndicatorChecks> parts) {
        Gaps gaps = new Gaps(checks, parts);
        gaps.add(
                evidence.direct,
                part -> part.direct,
                "direct estimates",
                Criterion.BROWN,
                Criterion.BIAS_SLOPE,
                Criterion.MEAN_DIFFERENCE,
                Criterion.INTERVAL_MISSES,
                Criterion.RELATIVE_CV);
        gaps.add(evidence.second, part -> part.second, "estimates of a second model", Criterion.SECOND_MODEL_MISSES);
        gaps.add(evidence.replicates, part -> part.bootstrap, "replicates", Criterion.BOOTSTRAP_BIAS);
        gaps.add(evidence.truth, part -> part.truth, "true values", Criterion.TRUE_BIAS, Criterion.COVERAGE_SHORTFALL);
    }

    private record Gaps(Checks checks, List<IndicatorChecks> parts) {
        void add(
                @Nullable Object input,
                Function<IndicatorChecks, @Nullable Object> own,
                String noun,
                Criterion... criteria) {
            if (input == null) {
                checks.notRun(Checks.ALL, "No " + noun + " were given.", criteria);
            } else {
                parts.stream()
                        .filter(part -> own.apply(part) == null)
                        .forEach(part -> checks.notRun(
                                part.indicator, "There are no " + noun + " for this indicator.", criteria));
            }
        }
    }

    private Rows missing(Agreement agreement) {
        double[] overlaps = agreement.overlaps();
        return where(i -> overlaps[i] == 0);
    }

    private Rows where(IntPredicate test) {
        return Rows.at(IntStream.range(0, rows.length)
                .filter(test)
                .mapToObj(i -> table.place(rows[i]))
                .collect(Collectors.toSet()));
    }

    void addTo(Section panel) {
        panel.subheading("Quality").table(sideBySide("reliable", "caution", "unreliable", "no_rating", "median_cv"));
        if (direct == null || second != null) {
            Map<String, double[]> cvs = new LinkedHashMap<>();
            estimators.forEach(estimator -> cvs.put(Labels.of(estimator.name()), estimator.cvs()));
            cvs.values().removeIf(values -> !hasAny(values));
            if (!cvs.isEmpty()) {
                panel.chart(
                        Charts.boxes("Precision in all domains", "", "CV", cvs).percentages());
            }
        }
        if (direct != null) {
            panel.subheading("Against the direct estimates");
            if (kind == Kind.INEQUALITY) {
                panel.finding(
                        Tone.PLAIN,
                        "Direct estimates of inequality are biased in a small sample. The figures here use all domains, but the checks only those with "
                                + LARGE_SAMPLE + " sampled units or more.");
            }
            new DirectComparison(names, direct.estimates(), direct.mse(), model.estimates(), model.mse(), sampleSizes)
                    .addTo(panel);
        }
        if (second != null) {
            panel.subheading("Against the second model");
            if (direct != null) {
                panel.table(sideBySide(
                        "brown_p_value", "bias_slope", "mean_difference", "interval_overlap", "error_reduction"));
            }
            panel.chart(scatter("Estimates", "Second model", second.estimates(), "Model", model.estimates()))
                    .chart(scatter("Coefficients of variation", "Second model", second.cvs(), "Model", model.cvs())
                            .caption("Below the line, the first model claims to be the more precise."));
        }
        if (truth != null) {
            addTruth(panel, truth);
        }
        if (bootstrap != null) {
            bootstrap.addTo(panel);
        }
    }

    private void addTruth(Section panel, double[] trueValues) {
        Map<String, double[]> errors = new LinkedHashMap<>();
        for (Estimator estimator : estimators) {
            double[] own = new double[rows.length];
            Arrays.setAll(own, i -> estimator.estimates()[i] - trueValues[i]);
            errors.put(Labels.of(estimator.name()), own);
        }
        panel.subheading("Against the true values")
                .table(sideBySide("domains_with_truth", "bias", "relative_bias", "rmse", "coverage"))
                .chart(scatter("Estimate against truth", "True value", trueValues, "Estimate", model.estimates()))
                .chart(Charts.boxes("Errors", "", "Estimate minus true value", errors)
                        .horizontal(0, ""));
    }

    private void checkAgreement(Checks.Subject checks, Estimator survey) {
        // In a small sample, direct estimates of what does not add up are biased, so they cannot condemn the model.
        boolean canFail = kind.adding() != Kind.Adding.NONE;
        boolean needsLargeSample = kind == Kind.INEQUALITY;
        if (needsLargeSample && Arrays.stream(sampleSizes).allMatch(size -> size < LARGE_SAMPLE)) {
            checks.notRun(
                    "No domain has the " + LARGE_SAMPLE
                            + " sampled units that a sound direct estimate of inequality needs.",
                    Criterion.BROWN,
                    Criterion.BIAS_SLOPE,
                    Criterion.MEAN_DIFFERENCE,
                    Criterion.INTERVAL_MISSES);
            return;
        }
        int[] usable = IntStream.range(0, rows.length)
                .map(i -> needsLargeSample && sampleSizes[i] < LARGE_SAMPLE ? EstimatesInput.NONE : i)
                .toArray();
        Agreement agreement = agreement(survey.at(usable), model).allowingFor(degreesOfFreedom);
        BrownTest brown = agreement.brown();
        Agreement.BiasRegression line = agreement.biasRegression();
        TestResult difference = agreement.meanDifference();
        TestResult overlap = agreement.overlap();
        checks.test(Criterion.BROWN, brown.statistic() / brown.degreesOfFreedom(), brown.pValue(), canFail);
        checks.test(Criterion.BIAS_SLOPE, line.excess(), line.pValue(), canFail);
        checks.test(Criterion.MEAN_DIFFERENCE, Math.abs(difference.statistic()), difference.pValue(), canFail);
        checks.only(missing(agreement))
                .test(Criterion.INTERVAL_MISSES, 1 - overlap.statistic(), overlap.pValue(), canFail);
    }

    private Map<String, Double> measures(Estimator estimator) {
        Map<String, Double> measures = new LinkedHashMap<>();
        double unrated = rows.length;
        for (Quality quality : Quality.values()) {
            measures.put(quality.id(), (double) estimator.count(quality));
            unrated -= estimator.count(quality);
        }
        measures.put("no_rating", unrated);
        measures.put("median_cv", Sample.of(estimator.cvs()).median());
        if (direct != null && estimator != direct) {
            Agreement agreement = agreement(direct, estimator);
            BrownTest brown = agreement.brown();
            Agreement.BiasRegression line = agreement.biasRegression();
            measures.put("correlation", agreement.correlation());
            measures.put("brown_statistic", brown.statistic());
            measures.put("brown_degrees_of_freedom", (double) brown.degreesOfFreedom());
            measures.put("brown_p_value", brown.pValue());
            measures.put("bias_intercept", line.intercept());
            measures.put("bias_slope", line.slope());
            measures.put("bias_slope_std_error", line.slopeError());
            measures.put("mean_difference", agreement.meanDifference().statistic());
            measures.put("interval_overlap", agreement.overlap().statistic());
            measures.put("consistency", Sample.of(agreement.consistency()).median());
            measures.put(
                    "error_reduction", Sample.of(agreement.errorReduction()).median());
        }
        if (truth != null) {
            Accuracy accuracy = new Accuracy(estimator.estimates(), truth);
            measures.put("domains_with_truth", (double) accuracy.count());
            measures.put("bias", accuracy.bias());
            measures.put("relative_bias", accuracy.relativeBias());
            measures.put("rmse", accuracy.rootMeanSquaredError());
            measures.put(
                    "coverage",
                    Accuracy.shortfall(estimator.covers(truth), level).statistic());
        }
        return measures;
    }

    /** A row for each estimator that has these measures. */
    private Table sideBySide(String... wanted) {
        Set<String> shares = Set.of("median_cv", "mean_difference", "interval_overlap", "relative_bias", "coverage");
        List<ColumnSpec> columns = new ArrayList<>(List.of(ColumnSpec.text("estimator")));
        Stream.of(wanted)
                .forEach(name -> columns.add(shares.contains(name) ? ColumnSpec.text(name) : ColumnSpec.number(name)));
        TableBuilder table = new TableBuilder(columns);
        for (Estimator estimator : estimators) {
            Map<String, Double> measures = measures(estimator);
            if (measures.containsKey(wanted[0])) {
                List<Object> cells = new ArrayList<>(List.of(Labels.of(estimator.name())));
                for (String name : wanted) {
                    double value = measures.getOrDefault(name, Double.NaN);
                    cells.add(shares.contains(name) ? Labels.percent(value) : value);
                }
                table.add(cells.toArray());
            }
        }
        return table.build();
    }

    private Chart scatter(String title, String xLabel, double[] x, String yLabel, double[] y) {
        return Chart.of(title, xLabel, yLabel).points("Domains", x, y, names).diagonal();
    }

    private @Nullable Estimator own(@Nullable Estimator all) {
        Estimator own = all == null ? null : all.at(rows);
        return own != null && hasAny(own.estimates()) ? own : null;
    }

    private static Agreement agreement(Estimator reference, Estimator judged) {
        return new Agreement(reference.estimates(), reference.mse(), judged.estimates(), judged.mse());
    }

    private static boolean hasAny(double[] values) {
        return Arrays.stream(values).anyMatch(Double::isFinite);
    }
}
