package org.smallarea.procedures.transformation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.smallarea.procedures.transformation.Simulated.SETTINGS;
import static org.smallarea.procedures.transformation.Simulated.figure;
import static org.smallarea.procedures.transformation.Simulated.run;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.smallarea.estimation.transformation.search.Criterion;
import org.smallarea.procedures.Tables;
import org.smallarea.procedures.estimates.TransformationKind;
import org.smallarea.procedures.table.NumberColumn;
import org.smallarea.procedures.table.Table;

/** Estimates and checks against samples whose truth is known. */
class TransformTruthTest {
    private static final TransformSettings UNTRANSFORMED = SETTINGS.withTransformation(TransformationKind.NONE);

    @ParameterizedTest
    @EnumSource(ParameterMethod.class)
    void everyMethodFindsTheTrueParameterInAnyUnitAndOrder(ParameterMethod method) {
        Table data = Simulated.incomes(1200, 1, 0.5);
        TransformSettings settings = SETTINGS.withDomain("area").withMethod(method);
        double lambda = figure(data, settings, "lambda");
        assertThat(lambda).isCloseTo(0.3, within(method.criterion() == Criterion.LIKELIHOOD ? 0.04 : 0.25));
        assertThat(figure(Tables.mapped(Tables.shuffled(data, 2), "y", y -> y * 1e4), settings, "lambda"))
                .isCloseTo(lambda, within(1e-6));
    }

    @Test
    void theIntervalCoversTheTruthNineteenTimesInTwenty() {
        long covered = IntStream.range(0, 300)
                .mapToObj(seed -> run(Simulated.incomes(60, seed, 0), SETTINGS).statistics())
                .filter(found -> found.get("lambda_lower") < 0.3 && 0.3 < found.get("lambda_upper"))
                .count();
        assertThat(covered / 300.0).isBetween(0.91, 0.98);
    }

    @Test
    void theLikelihoodFallsByTheChiSquaredPointAtTheLimits() {
        Table data = Simulated.incomes(200, 3, 0.5);
        TransformSettings settings = SETTINGS.withDomain("area");
        Map<String, Double> peak = run(data, settings).statistics();
        for (String limit : List.of("lambda_lower", "lambda_upper")) {
            assertThat(peak.get("log_likelihood")
                            - figure(data, settings.withLambda(peak.get(limit)), "log_likelihood"))
                    .isCloseTo(1.96 * 1.96 / 2, within(1e-3));
        }
    }

    @Test
    void pooledSkewnessWeighsBothTermsByTheirVariances() {
        Map<String, Double> found = run(
                        Simulated.incomes(400, 4, 1),
                        SETTINGS.withDomain("area").withMethod(ParameterMethod.POOLED_SKEWNESS))
                .statistics();
        double icc = found.get("icc");
        assertThat(found.get("objective"))
                .isCloseTo(
                        (1 - icc) * Math.abs(found.get("unit_skewness")) + icc * Math.abs(found.get("area_skewness")),
                        within(1e-8));
    }

    @Test
    void theChecksStayQuietOnDataThatMeetTheAssumptions() {
        for (TransformSettings settings : List.of(UNTRANSFORMED, UNTRANSFORMED.withDomain("area"))) {
            double deviation = settings.equals(UNTRANSFORMED) ? 0 : 1;
            long alarms = IntStream.range(0, 200)
                    .filter(seed -> !run(Simulated.of(300, seed, deviation, (x, e) -> x + e), settings)
                            .warnings()
                            .isEmpty())
                    .count();
            // Three or four tests at 1% each.
            assertThat(alarms).isLessThanOrEqualTo(14);
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {1000, 6000})
    void eachCheckFiresOnDataThatBreakItsAssumption(int rows) {
        assertThat(warning(rows, (x, e) -> x + Math.exp(e / 3))).contains("fails on normal errors.");
        assertThat(warning(rows, (x, e) -> x + e * (4 + x)))
                .contains("equal variance")
                .doesNotContain("linearity");
        assertThat(warning(rows, (x, e) -> x * x / 3 + e)).contains("fails on linearity.");
        assertThat(warning(rows, (x, e) -> x + e)).isEmpty();
    }

    @Test
    void outlyingAreasFailTheCheckOfTheAreaEffects() {
        Table data = Simulated.of(800, 5, 0.3, (x, e) -> x + e);
        double[] y = Tables.numbers(data, "y");
        Arrays.setAll(y, i -> y[i] + (i % 40 < 3 ? 4 : 0));
        assertThat(run(data.with(NumberColumn.of("y", y)), UNTRANSFORMED.withDomain("area"))
                        .warnings())
                .singleElement()
                .asString()
                .contains("fails on normal area effects.");
    }

    @Test
    void tryingAllRecommendsTheTrueScale() {
        assertThat(recommended((x, e) -> 20 + x + e)).isEqualTo("NONE");
        assertThat(recommended((x, e) -> Math.exp(5 + x / 2 + e / 2))).isEqualTo("LOG");
        assertThat(recommended((x, e) -> Math.pow(2 + 2 * x + e, 2))).isEqualTo("SQRT");
        assertThat(recommended((x, e) -> Math.pow(2 + 2 * x + e, 4))).isEqualTo("BOX_COX");
        assertThat(recommended((x, e) -> 1 / (1 + Math.exp(3 - x - e)))).isIn("LOGIT", "FOLDED");
    }

    @Test
    void theBackTransformedMeanIsTheLogNormalOne() {
        Table data = Simulated.of(300, 13, 0, (x, e) -> Math.exp(x / 2 + e));
        Transform.Result result = run(data, SETTINGS.withTransformation(TransformationKind.LOG));
        double variance = result.statistics().get("unit_variance");
        double expected = Arrays.stream(Tables.numbers(result.residuals(), "fitted"))
                .map(fitted -> Math.exp(fitted + variance / 2))
                .average()
                .orElseThrow();
        assertThat(result.statistics().get("back_transformed_mean")).isCloseTo(expected, withinPercentage(0.001));
        assertThat(figure(data, SETTINGS.withFormula("-log(y)"), "back_transformed_mean"))
                .isCloseTo(expected, withinPercentage(0.001));
    }

    @Test
    void aHeapOfZerosIsNamedAndTheLogarithmIsNotRecommendedForIt() {
        Table data = Simulated.of(400, 14, 0, (x, e) -> Math.max(0, 1000 * (x - 3 + e)));
        assertThat(run(data, SETTINGS.withTransformation(TransformationKind.LOG))
                        .warnings())
                .anyMatch(warning -> warning.contains("the observed mean"))
                .anyMatch(warning -> warning.contains("of \"y\" are 0."));
        double mean = Arrays.stream(Tables.numbers(data, "y")).average().orElseThrow();
        assertThat(figure(data, SETTINGS.withMode(TransformMode.TRY_ALL), "back_transformed_mean"))
                .isCloseTo(mean, withinPercentage(20));
    }

    @Test
    void theRankingDoesNotDependOnThreads() {
        Table data = Simulated.incomes(100, 6, 0);
        TransformSettings settings = SETTINGS.withMode(TransformMode.TRY_ALL);
        assertThat(Tables.texts(run(data, settings.withThreads(1)).comparison(), "log_likelihood"))
                .isEqualTo(Tables.texts(run(data, settings.withThreads(3)).comparison(), "log_likelihood"))
                .hasSize(TransformationKind.values().length - 1);
    }

    @Test
    void aFormulaGivesWhatTheSameBuiltInFamilyGives() {
        Table data = Simulated.incomes(150, 7, 0);
        Map<String, Double> builtIn = run(data, SETTINGS).statistics();
        for (String formula : List.of("(y^lambda - 1) / lambda", "-y^lambda")) {
            Map<String, Double> own = run(data, SETTINGS.withFormula(formula)).statistics();
            for (String name : List.of("lambda", "lambda_lower", "log_likelihood", "unit_normality_statistic")) {
                assertThat(own.get(name)).as(name).isCloseTo(builtIn.get(name), within(1e-6));
            }
        }
    }

    @Test
    void boxTidwellAndTheLadderFindThePowersOfTargetAndCovariateTogether() {
        Table data = Simulated.of(1000, 8, 0.5, (x, e) -> Math.exp(4 - 3 / x + e / 20));
        for (PowerMethod method : List.of(PowerMethod.BOX_TIDWELL, PowerMethod.LADDER)) {
            Transform.Result result = run(data, SETTINGS.withDomain("area").withCovariatePowers(method));
            assertThat(Tables.numbers(result.powers(), "box_tidwell_power"))
                    .containsExactly(new double[] {-1, 1}, within(0.06));
            assertThat(Tables.numbers(result.powers(), "ladder_power")).containsExactly(-1, 1);
            assertThat(result.statistics().get("lambda")).isCloseTo(0, within(0.03));
            assertThat(Tables.texts(result.parameters(), "column")).containsExactly("y", "x");
            assertThat(result.warnings()).isEmpty();
        }
    }

    @Test
    void twoModelsStandSideBySide() {
        Table data = Simulated.incomes(200, 9, 0);
        Transform.Result result = run(
                data, SETTINGS.withCompareWith(TransformationKind.BOX_COX).withCompareMethod(ParameterMethod.SKEWNESS));
        Table both = result.comparison();
        assertThat(both.column("unit_skewness").number(Tables.row(both, "method", "skewness")))
                .isCloseTo(0, within(1e-9));
        assertThat(both.column("note").text(Tables.row(both, "method", "ml"))).isEqualTo("Applied to the data.");
        assertThat(result.report()).contains("Two models side by side", "Likelihood near its peak");
        assertThat(Tables.texts(run(data, SETTINGS).comparison(), "transformation"))
                .containsExactly("box-cox", "none");
    }

    @Test
    void theReportSaysHowToReadTheCoefficients() {
        Table data = Simulated.of(200, 10, 0, (x, e) -> Math.exp(x * Math.log(1.5) + e / 1e5));
        assertThat(run(data, SETTINGS.withTransformation(TransformationKind.LOG))
                        .report())
                .contains("percent when its covariate rises by one", ">50%<");
        assertThat(run(data, SETTINGS.withFormula("1/y")).report()).contains("a positive coefficient lowers");
    }

    private static String recommended(DoubleBinaryOperator truth) {
        return run(Simulated.of(500, 11, 0, truth), SETTINGS.withMode(TransformMode.TRY_ALL))
                .labels()
                .get("transformation");
    }

    private static String warning(int rows, DoubleBinaryOperator truth) {
        return String.join(
                " ", run(Simulated.of(rows, 12, 0, truth), UNTRANSFORMED).warnings());
    }
}
