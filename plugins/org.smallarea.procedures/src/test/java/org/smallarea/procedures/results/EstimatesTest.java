package org.smallarea.procedures.results;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.smallarea.procedures.Tables.numbers;
import static org.smallarea.procedures.Tables.texts;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.smallarea.procedures.Progress;
import org.smallarea.procedures.direct.Direct;
import org.smallarea.procedures.direct.DirectSettings;
import org.smallarea.procedures.estimates.EstimatorSettings;
import org.smallarea.procedures.estimates.Indicator;
import org.smallarea.procedures.estimates.Layout;
import org.smallarea.procedures.estimates.QualityRule;
import org.smallarea.procedures.input.Design;
import org.smallarea.procedures.settings.Option;
import org.smallarea.procedures.table.ColumnSpec;
import org.smallarea.procedures.table.NumberColumn;
import org.smallarea.procedures.table.Table;
import org.smallarea.procedures.table.TextColumn;

class EstimatesTest {
    private static final Sample DEFAULTS = new Sample(Map.of());
    private static final Estimates.Shape PLAIN = new Estimates.Shape(false, List.of());

    private static final class Sample extends EstimatorSettings<Sample> {
        Sample(Map<String, Object> values) {
            super(values);
        }

        @Override
        public List<Option<?>> options() {
            return EstimateOptions.after();
        }

        @Override
        protected Sample copy(Map<String, Object> changed) {
            return new Sample(changed);
        }
    }

    @Test
    void theCvDecidesTheQualityUnlessTheEstimatorKnowsWorse() {
        Estimates estimates = new Estimates(DEFAULTS, PLAIN);
        for (double error : new double[] {16, 17, 34}) {
            estimates.add("a", "mean", "m").value(-100).mse(error * error);
        }
        estimates.add("a", "mean", "m").value(100).mse(1).atBest(Quality.CAUTION);
        Table table = estimates.toTable();

        assertThat(numbers(table, "cv")).containsExactly(0.16, 0.17, 0.34, 0.01);
        assertThat(texts(table, "quality")).containsExactly("reliable", "caution", "unreliable", "caution");
    }

    private static Estimates rates(Sample settings) {
        Estimates estimates = new Estimates(settings, PLAIN);
        double[][] rows = {
            {0.009, 0.001, 0.022},
            {0.62, 0.42, 0.81},
            {0.03, 0.005, 0.085},
            {0.05, 0.01, 0.2},
            {0.95, 0.8, 0.99},
            {0.4, 0.31, 0.49}
        };
        for (double[] row : rows) {
            estimates
                    .add("a", "poor", "m")
                    .kind(Kind.SHARE)
                    .value(row[0])
                    .interval(row[1], row[2])
                    .mse(Math.pow((row[2] - row[1]) / 3.92, 2));
        }
        estimates.add("a", "mean", "m").value(0.009).mse(0.005 * 0.005);
        return estimates;
    }

    private static String initials(Estimates estimates) {
        return texts(estimates.toTable(), "quality").stream()
                .map(quality -> quality.substring(0, 1))
                .collect(Collectors.joining());
    }

    @Test
    void theRuleForRatesPublishesASmallSharpRateAndWithholdsALargeVagueOne() {
        assertThat(initials(rates(DEFAULTS))).isEqualTo("uruurru");
        assertThat(initials(rates(DEFAULTS.withQualityRule(QualityRule.RATES)))).isEqualTo("rucuuru");
    }

    /** The widths are 0.021, 0.39, 0.08, 0.19, 0.19 and 0.18; the mean's standard error is 0.005. */
    @Test
    void anOfficesOwnLimitsAreForTheSharesUnlessItNamesOthers() {
        Sample width = DEFAULTS.withQualityRule(QualityRule.INTERVAL_WIDTH).withQualityLimits(0.1, 0.185);
        assertThat(initials(rates(width))).isEqualTo("ruruucu");
        Sample error = width.withQualityRule(QualityRule.STANDARD_ERROR).withQualityLimits(0.01, 0.05);
        assertThat(initials(rates(error))).isEqualTo("ruccccu");
        assertThat(initials(rates(error.withLimitsFor("Mean")))).isEqualTo("uruurrr");
        assertThatThrownBy(() ->
                        DEFAULTS.withQualityRule(QualityRule.STANDARD_ERROR).check())
                .hasMessageContaining("Caution above");
        assertThatThrownBy(() -> error.withQualityLimits(2, 1).check()).hasMessageContaining("must not exceed");
    }

    @Test
    void tooSmallASampleIsWithheldAndAnUnknownOneFlagged() {
        Estimates estimates = new Estimates(DEFAULTS.withFewestUnits(30).withFewestClusters(3), PLAIN);
        for (double[] sample : new double[][] {{30, 3}, {29, 3}, {30, 2}, {30, Double.NaN}, {0, Double.NaN}}) {
            estimates
                    .add("a", "mean", "m")
                    .value(100)
                    .mse(1)
                    .sampleSize(sample[0])
                    .extra(Estimates.SAMPLED_CLUSTERS, sample[1]);
        }
        assertThat(initials(estimates)).isEqualTo("ruucu");
        assertThat(texts(estimates.toTable(), "note").get(2)).contains("fewer than 3 clusters");
    }

    @Test
    void theHeadlineCarriesEveryReservationAndExplainsTheRule() {
        Table survey = Table.of(
                TextColumn.of("area", "a", "a", "a", "a", "a", "b", "b"),
                NumberColumn.of("y", 100, 101, 102, 103, 104, 100, 101));
        DirectSettings settings = DirectSettings.of("y", "area")
                .withIndicators(Indicator.MEAN)
                .withQualityRule(QualityRule.STANDARD_ERROR)
                .withQualityLimits(1, 2)
                .withFewestUnits(3);
        String report = Direct.run(survey, settings, Progress.NONE).report();
        assertThat(report)
                .contains(
                        "withhold 1 estimate. The variance rests on fewer than 3 degrees of freedom. The sample has fewer than 3 units here.",
                        "caution above a standard error of 1,")
                .doesNotContain("without reservation");
        assertThat(Direct.run(survey, settings.withLimitsFor("gini"), Progress.NONE)
                        .report())
                .contains("Before you publish, read", "was rated by its CV");
    }

    /** 1.644854 is the 95% point of the normal distribution, as in any table of it. */
    @Test
    void theIntervalFollowsTheLevelAndStaysInRange() {
        Estimates estimates = new Estimates(DEFAULTS.withConfidenceLevel(0.9), PLAIN);
        estimates.add("a", "head_count", "m").value(0.1).mse(0.01).range(0, 1);
        Table table = estimates.toTable();

        assertThat(numbers(table, "lower")).containsExactly(0);
        assertThat(numbers(table, "upper")[0]).isCloseTo(0.2644854, within(1e-7));
    }

    @Test
    void whatCannotBeEstimatedIsMissingWithANote() {
        Estimates estimates = new Estimates(DEFAULTS, PLAIN);
        estimates.add("a", "mean", "m").value(Double.POSITIVE_INFINITY).mse(1);
        estimates.add("b", "mean", "m").value(5).mse(-1);
        estimates.add("c", "mean", "m").value(0).mse(1);
        estimates.add("d", "mean", "m").value(5).withoutPrecision();
        Table table = estimates.toTable();

        assertThat(texts(table, "estimate")).containsExactly(null, "5", "0", "5");
        assertThat(texts(table, "cv")).containsOnlyNulls();
        assertThat(texts(table, "quality")).containsExactly(null, "unreliable", "unreliable", null);
        assertThat(texts(table, "note")).doesNotContainNull();
    }

    @Test
    void theWideLayoutHasARowPerDomainAndPeriodAndTheAnnouncedColumns() {
        Estimates.Shape shape = new Estimates.Shape(true, List.of(ColumnSpec.number("gamma")));
        Estimates estimates = new Estimates(DEFAULTS, shape);
        estimates.add("a", "mean", "m").period("1").value(10).sampleSize(3).extra("gamma", 0.5);
        estimates.add("a", "gini", "m").period("1").value(0.3).sampleSize(3);
        estimates.add("a", "gini", "m").period("2").value(0.4).sampleSize(4);
        Table wide = WideLayout.of(estimates.toTable());

        assertThat(wide.specs()).isEqualTo(shape.columns(DEFAULTS.withLayout(Layout.WIDE), List.of("mean", "gini")));
        assertThat(texts(wide, "mean")).containsExactly("10", null);
        assertThat(texts(wide, "mean_gamma")).containsExactly("0.5", null);
        assertThat(numbers(wide, "gini")).containsExactly(0.3, 0.4);
        assertThat(numbers(wide, "sample_size")).containsExactly(3, 4);
    }

    @Test
    void pValuesAreTwoSided() {
        Table table = ResultTables.coefficients(
                List.of(new Design.Term("x", 0, -1)), new double[] {-2 * 1.959964}, new double[] {2});

        assertThat(numbers(table, "p_value")[0]).isCloseTo(0.05, within(1e-7));
    }
}
