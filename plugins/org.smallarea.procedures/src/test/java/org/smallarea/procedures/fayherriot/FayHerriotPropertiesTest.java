package org.smallarea.procedures.fayherriot;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.DoubleUnaryOperator;
import java.util.function.LongFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.smallarea.procedures.CancelAfter;
import org.smallarea.procedures.Progress;
import org.smallarea.procedures.Tables;
import org.smallarea.procedures.table.NumberColumn;
import org.smallarea.procedures.table.Table;

/** What must hold for every method, and values that follow from a formula. */
class FayHerriotPropertiesTest {
    private static final Table AREAS = Districts.table();

    static Stream<FayHerriotSettings> incomeModels() {
        FayHerriotSettings income = Districts.INCOME;
        FayHerriotSettings log =
                income.withTransformation(AreaTransformation.LOG).withMethod(VarianceMethod.ML);
        return Stream.concat(
                Stream.of(VarianceMethod.values())
                        .map(method -> income.withMethod(method).withCovariateErrors("x=x_variance")),
                Stream.of(
                        log,
                        log.withMethod(VarianceMethod.ROBUST_BIAS_CORRECTED).withRobustLimit(0.5),
                        log.withBackTransformation(BackTransformation.SLUD_MAITI),
                        log.withBackTransformation(BackTransformation.CHANDRA),
                        log.withBootstrap(AreaBootstrapMethod.PARAMETRIC).withReplicates(50),
                        income.withJackknife(true),
                        income.withJackknife(true).withMethod(VarianceMethod.ROBUST),
                        income.withSampleSize("n").withSmoothing(Smoothing.ALL),
                        income.withCovariates("x", "kind", "noise")
                                .withSelection(CovariateSelection.ELASTIC_NET)
                                .withReplicates(30)));
    }

    @ParameterizedTest
    @MethodSource("incomeModels")
    void resultsDependOnNeitherUnitNorRowOrderNorThreads(FayHerriotSettings settings) {
        Table euros = Districts.run(AREAS, settings.withThreads(1)).estimates();
        for (double factor : new double[] {1e-3, 1e6}) {
            Table areas = Tables.shuffled(AREAS, 5);
            areas = Tables.mapped(
                    Tables.mapped(areas, "income", value -> value * factor),
                    "variance",
                    value -> value * factor * factor);
            areas = Tables.mapped(
                    Tables.mapped(areas, "x", value -> value * factor), "x_variance", value -> value * factor * factor);
            Table scaled = Districts.run(areas, settings.withThreads(3)).estimates();
            assertThat(Tables.texts(scaled, "domain")).isEqualTo(Tables.texts(euros, "domain"));
            assertThat(Tables.numbers(Tables.mapped(scaled, "estimate", value -> value / factor), "estimate"))
                    .containsExactly(Tables.numbers(euros, "estimate"), within(1e-4));
            assertThat(Tables.numbers(scaled, "cv")).containsExactly(Tables.numbers(euros, "cv"), within(1e-9));
        }
        assertThat(Arrays.stream(Tables.numbers(euros, "mse"))).allMatch(mse -> mse > 0);
    }

    /** With equal ψ and no covariates, REML and moments give s² − ψ, and ML has the divisor m. Here s² is 2.5. */
    @ParameterizedTest
    @CsvSource({"REML, 1.5", "MOMENTS, 1.5", "ML, 1"})
    void balancedDataHaveAClosedForm(VarianceMethod method, double areaVariance) {
        Table areas = Table.of(
                NumberColumn.integers("domain", 1, 2, 3, 4, 5),
                NumberColumn.integers("y", 1, 2, 3, 4, 5),
                NumberColumn.integers("v", 1, 1, 1, 1, 1));
        FayHerriot.Result result =
                Districts.run(areas, FayHerriotSettings.of("domain", "y", "v").withMethod(method));
        assertThat(result.statistics().get("area_variance")).isCloseTo(areaVariance, within(1e-12));
        assertThat(Tables.number(result.estimates(), "5", "y", "estimate"))
                .isCloseTo(3 + 2 * areaVariance / (areaVariance + 1), within(1e-12));
    }

    /** Without sampling error the model is a plain sample of six, with s² = 3.5 and t = 2.5706 on 5 degrees of freedom. */
    @Test
    void withExactDataAnUnsampledAreaGetsStudentsPredictionInterval() {
        Table areas = Table.of(
                NumberColumn.integers("domain", 1, 2, 3, 4, 5, 6, 7),
                NumberColumn.of("y", 1, 2, 3, 4, 5, 6, Double.NaN),
                NumberColumn.of("v", 1e-9, 1e-9, 1e-9, 1e-9, 1e-9, 1e-9, 1e-9));
        Table estimates =
                Districts.run(areas, FayHerriotSettings.of("domain", "y", "v")).estimates();

        assertThat(Tables.number(estimates, "7", "y", "upper") - 3.5)
                .isCloseTo(2.5706 * Math.sqrt(3.5 * 7 / 6), withinPercentage(0.3));
        assertThat(Tables.number(estimates, "7", "y", "interval_factor"))
                .isCloseTo(2.5706 / 1.96, withinPercentage(0.3));
    }

    /** The estimate is the mean of five values with the variance 10, however well they agree. */
    @Test
    void theJackknifeKeepsTheErrorOfTheRegression() {
        Table areas = Table.of(
                NumberColumn.integers("domain", 1, 2, 3, 4, 5),
                NumberColumn.of("y", 50, 50.01, 49.99, 50, 50),
                NumberColumn.of("v", 10, 10, 10, 10, 10));
        Table estimates = Districts.run(
                        areas, FayHerriotSettings.of("domain", "y", "v").withJackknife(true))
                .estimates();

        assertThat(Tables.number(estimates, "1", "y", "mse")).isCloseTo(2, withinPercentage(1e-6));
    }

    /** An estimate one standard error from the direct one errs by at most two, in the root mean square. */
    @ParameterizedTest
    @ValueSource(strings = {"1", "0"})
    void aMovedEstimateNearZeroKeepsAnMseWithinItsBound(String direct) {
        Table areas = Tables.withCell(AREAS, "income", 0, direct);
        FayHerriot.Result result =
                Districts.run(areas, Districts.INCOME.withMethod(VarianceMethod.ROBUST_BIAS_CORRECTED));
        assertThat(Tables.number(result.estimates(), "d0", "income", "mse"))
                .isCloseTo(4 * AREAS.column("variance").number(0), withinPercentage(1e-9));
        assertThat(result.warnings()).anyMatch(warning -> warning.contains("overstates") && warning.contains("\"d0\""));
    }

    @Test
    void theSeedDecidesTheBootstrap() {
        FayHerriotSettings settings =
                Districts.INCOME.withBootstrap(AreaBootstrapMethod.PARAMETRIC).withReplicates(20);
        LongFunction<double[]> mse = seed ->
                Tables.numbers(Districts.run(AREAS, settings.withSeed(seed)).estimates(), "mse");
        assertThat(mse.apply(7)).isEqualTo(mse.apply(7)).isNotEqualTo(mse.apply(8));
    }

    /** Two precise areas that agree make 0 a local maximum. The test finds the highest point on a grid of its own. */
    @Test
    void theHighestOfSeveralMaximaIsFound() {
        for (double spread : new double[] {3, 6}) {
            double[] direct = {0, 0, spread, -spread, spread, -spread};
            double[] variances = {1e-4, 1e-4, 1, 1, 1, 1};
            DoubleUnaryOperator likelihood = variance -> IntStream.range(0, 6)
                    .mapToDouble(d ->
                            -(Math.log(variance + variances[d]) + direct[d] * direct[d] / (variance + variances[d])))
                    .sum();
            double best = IntStream.range(0, 5000)
                    .mapToObj(step -> step / 100.0)
                    .max(Comparator.comparingDouble(likelihood::applyAsDouble))
                    .orElseThrow();
            Table areas = Table.of(
                    NumberColumn.integers("domain", 1, 2, 3, 4, 5, 6),
                    NumberColumn.of("y", direct),
                    NumberColumn.of("v", variances));
            assertThat(Districts.run(
                                    areas,
                                    FayHerriotSettings.of("domain", "y", "v").withMethod(VarianceMethod.ML))
                            .statistics()
                            .get("area_variance"))
                    .isCloseTo(best, within(0.01));
        }
    }

    @Test
    void aRobustFitIsTheSameHoweverFarOutAnOutlierLies() {
        FayHerriotSettings robust = Districts.INCOME.withMethod(VarianceMethod.ROBUST);
        FayHerriot.Result near = Districts.run(Tables.withCell(AREAS, "income", 0, "40000"), robust);
        Table areas = Tables.withCell(AREAS, "income", 0, "4e9");
        assertThat(Tables.numbers(Districts.run(areas, robust).coefficients(), "estimate"))
                .containsExactly(Tables.numbers(near.coefficients(), "estimate"), within(1e-4));
        assertThat(near.warnings()).first().asString().contains("robust-bias-corrected");
        Table corrected = Districts.run(
                        areas,
                        robust.withMethod(VarianceMethod.ROBUST_BIAS_CORRECTED).withRobustLimit(2))
                .estimates();
        assertThat(Tables.number(corrected, "d0", "income", "estimate"))
                .isCloseTo(4e9 - 2 * Math.sqrt(AREAS.column("variance").number(0)), within(1e-3));
    }

    @Test
    void categoriesWithoutAnInterceptSpanTheSameModel() {
        FayHerriot.Result without = Districts.run(AREAS, Districts.INCOME.withNoIntercept(true));
        assertThat(Tables.texts(without.coefficients(), "term")).containsExactly("x", "kind=rural", "kind=urban");
        assertThat(Tables.numbers(without.estimates(), "estimate"))
                .containsExactly(
                        Tables.numbers(Districts.run(AREAS, Districts.INCOME).estimates(), "estimate"), within(1e-6));
    }

    @ParameterizedTest
    @EnumSource(names = {"ARCSIN", "LOGIT"})
    void ratesAndTheirIntervalsStayInsideTheirRange(AreaTransformation transformation) {
        Table areas = Tables.withCell(Tables.withCell(AREAS, "rate", 0, "0"), "rate_variance", 0, "0");
        areas = Tables.withCell(Tables.withCell(areas, "x", 39, "20000"), "x", 38, "-9000");
        FayHerriotSettings settings =
                Districts.RATE.withTransformation(transformation).withSampleSize("n");
        for (FayHerriotSettings variant : List.of(
                settings,
                settings.withBackTransformation(BackTransformation.NAIVE).withJackknife(true),
                settings.withBootstrap(AreaBootstrapMethod.PARAMETRIC).withReplicates(20))) {
            Table estimates = Districts.run(areas, variant).estimates();
            for (int row = 0; row < Districts.COUNT; row++) {
                double lower = estimates.column("lower").number(row);
                double upper = estimates.column("upper").number(row);
                assertThat(new double[] {0, lower, estimates.column("estimate").number(row), upper, 1})
                        .isSorted();
                assertThat(upper).isGreaterThan(lower);
                assertThat(estimates.column("mse").number(row)).isPositive();
            }
        }
    }

    @Test
    void theReplicatesGiveTheBootstrapMseAndDoNotChangeTheAnalyticalOne() {
        FayHerriotSettings settings = Districts.INCOME.withSaveReplicates(true).withReplicates(25);
        FayHerriot.Result result = Districts.run(AREAS, settings.withBootstrap(AreaBootstrapMethod.PARAMETRIC));
        Table unsampled = result.replicates()
                .filter(row -> "d39".equals(result.replicates().column("domain").text(row)));
        double[] estimates = Tables.numbers(unsampled, "estimate");
        double[] truth = Tables.numbers(unsampled, "true_value");
        assertThat(Tables.number(result.estimates(), "d39", "income", "mse"))
                .isCloseTo(
                        IntStream.range(0, 25)
                                .mapToDouble(b -> Math.pow(estimates[b] - truth[b], 2) / 25)
                                .sum(),
                        withinPercentage(1e-9));
        assertThat(Tables.texts(unsampled, "direct_estimate")).containsOnlyNulls();
        assertThat(Tables.numbers(Districts.run(AREAS, settings).estimates(), "mse"))
                .containsExactly(
                        Tables.numbers(Districts.run(AREAS, Districts.INCOME).estimates(), "mse"));
    }

    @Test
    void theElasticNetFindsTheTrueCovariatesAmongMoreCandidatesThanAreas() {
        Random random = new Random(4);
        Table areas = AREAS.with(Tables.mapped(AREAS, "x", value -> 2 * value).column("x"))
                .with(NumberColumn.of("constant", new double[Districts.COUNT]));
        List<String> candidates = new ArrayList<>(List.of("x", "kind", "constant"));
        for (int c = 0; c < 60; c++) {
            areas = areas.with(NumberColumn.of(
                    "noise" + c,
                    DoubleStream.generate(random::nextGaussian)
                            .limit(Districts.COUNT)
                            .toArray()));
            candidates.add("noise" + c);
        }
        FayHerriotSettings settings = Districts.INCOME
                .withCovariates(candidates.toArray(String[]::new))
                .withReplicates(40);
        FayHerriot.Result result = Districts.run(areas, settings.withSelection(CovariateSelection.ELASTIC_NET));
        assertThat(result.labels().get("covariates").split(","))
                .contains("x", "kind")
                .doesNotContain("constant")
                .hasSizeLessThan(12);
        assertThat(result.report()).contains("Kept by the elastic net", "KICb2");
        Districts.refused(areas, settings.withSelection(CovariateSelection.BACKWARD), "elastic-net");
    }

    @ParameterizedTest
    @EnumSource(names = {"BACKWARD", "FORWARD", "STEPWISE"})
    void everySearchDropsTheNoise(CovariateSelection selection) {
        FayHerriotSettings settings = Districts.INCOME
                .withCovariates("noise", "x", "kind")
                .withSelection(selection)
                .withCriterion(Criterion.BIC);
        assertThat(Districts.run(AREAS, settings).labels()).containsEntry("covariates", "x,kind");
    }

    @Test
    void aCandidateWithAnUnsampledCategoryIsNamed() {
        FayHerriot.Result result = Districts.run(
                Tables.withCell(AREAS, "kind", 39, "island"),
                Districts.INCOME.withSelection(CovariateSelection.FORWARD).withCriterion(Criterion.BIC));
        assertThat(result.labels()).containsEntry("covariates", "x");
        assertThat(result.warnings()).anyMatch(warning -> warning.contains("\"kind\" has \"island\""));
    }

    /** Errors that are perfectly related in x and z = x + noise are an error in x alone, given the exact noise. */
    @Test
    void relatedErrorsOfCovariatesAreHonoured() {
        double[] sum = Tables.numbers(AREAS, "x");
        Arrays.setAll(sum, row -> sum[row] + 500 * AREAS.column("noise").number(row));
        Table areas = AREAS.with(NumberColumn.of("z", sum));
        FayHerriotSettings settings = Districts.INCOME.withMethod(VarianceMethod.YBARRA_LOHR);
        Table related = Districts.run(
                        areas,
                        settings.withCovariates("x", "z")
                                .withCovariateErrors("x=x_variance", "z = x_variance", "x*z=x_variance"))
                .estimates();
        Table single = Districts.run(
                        areas, settings.withCovariates("x", "noise").withCovariateErrors("x=x_variance"))
                .estimates();
        assertThat(Tables.numbers(related, "estimate"))
                .containsExactly(Tables.numbers(single, "estimate"), within(1e-5));
        Districts.refused(
                areas,
                settings.withCovariates("x", "z").withCovariateErrors("x=x_variance", "z=z", "x*z=x_variance"),
                "too large");
    }

    @Test
    void aLongBootstrapHearsCancel() {
        AtomicInteger asked = new AtomicInteger();
        Progress cancelling = new CancelAfter(500, asked);
        FayHerriotSettings settings =
                Districts.INCOME.withBootstrap(AreaBootstrapMethod.PARAMETRIC).withReplicates(1_000_000);
        assertThatThrownBy(() -> FayHerriot.run(AREAS, settings, cancelling)).isInstanceOf(CancellationException.class);
        assertThat(asked.get()).isLessThan(600);
    }
}
