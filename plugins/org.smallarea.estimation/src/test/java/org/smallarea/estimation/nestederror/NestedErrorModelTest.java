package org.smallarea.estimation.nestederror;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.smallarea.estimation.linear.Vectors;
import org.smallarea.estimation.sample.Grouping;
import org.smallarea.estimation.transformation.Family;
import org.smallarea.estimation.transformation.StandardFamily;

class NestedErrorModelTest {
    private static final int AREAS = 8;

    private final int[] areaOfSubarea =
            IntStream.range(0, 3 * AREAS).map(s -> s / 3).toArray();
    private final int[] subarea = IntStream.range(0, areaOfSubarea.length)
            .flatMap(s -> IntStream.range(0, 1 + s * 7 % 5).map(i -> s))
            .toArray();
    private final double[][] matrix = new double[subarea.length][];
    private final double[] values = new double[subarea.length];

    NestedErrorModelTest() {
        Random random = new Random(4);
        double[] areaEffects =
                DoubleStream.generate(random::nextGaussian).limit(AREAS).toArray();
        double[] subareaEffects =
                DoubleStream.generate(random::nextGaussian).limit(3 * AREAS).toArray();
        for (int i = 0; i < values.length; i++) {
            matrix[i] = new double[] {1, 1000 * random.nextDouble(), random.nextInt(2)};
            values[i] = 20
                    + matrix[i][1] / 200
                    + 1.5 * areaEffects[subarea[i] / 3]
                    + subareaEffects[subarea[i]]
                    + random.nextGaussian();
        }
    }

    @Test
    void balancedDataGiveTheAnalysisOfVarianceEstimates() {
        // Area means 2, 6 and 13: the mean square between is 62 and that within is 2, so σ²ᵤ = (62 − 2)/2.
        double[][] intercept = {{1}, {1}, {1}, {1}, {1}, {1}};
        NestedErrorFit fit = new NestedErrorModel(intercept, Grouping.ofAreas(new int[] {0, 0, 1, 1, 2, 2}), true)
                .fit(new double[] {1, 3, 5, 7, 12, 14});

        assertThat(fit.unitVariance()).isCloseTo(2, within(1e-9));
        assertThat(fit.areaVariance()).isCloseTo(30, within(1e-8));
        assertThat(fit.coefficients()[0]).isCloseTo(7, within(1e-10));
        assertThat(fit.standardErrors()[0]).isCloseTo(Math.sqrt(62.0 / 6), within(1e-9));
        assertThat(fit.areaEffect(2)).isCloseTo(30.0 / 31 * 6, within(1e-9));
    }

    /** With m equal means of n units, log(θ)/2 − (m − 1) log(1 + nθ)/2 peaks at θ = 1/(n(m − 2)); for m = 2 it never does. */
    @ParameterizedTest
    @CsvSource({"4,0.25", "12,0.05", "2,20"})
    void adjustedAreaVarianceIsPositiveWhereTheAreaMeansAreEqual(int areas, double ratio) {
        double[][] intercept = new double[2 * areas][];
        Arrays.setAll(intercept, row -> new double[] {1});
        NestedErrorModel model = new NestedErrorModel(
                intercept,
                Grouping.ofAreas(
                        IntStream.range(0, 2 * areas).map(row -> row / 2).toArray()),
                true);
        double[] response =
                IntStream.range(0, 2 * areas).mapToDouble(row -> row % 2).toArray();

        NestedErrorFit adjusted = model.fitAdjusted(response);

        assertThat(model.fit(response).areaVariance()).isZero();
        assertThat(adjusted.areaVariance() / adjusted.unitVariance()).isCloseTo(ratio, within(1e-9));
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void twoLevelsMaximiseTheLikelihoodWrittenWithTheFullCovarianceMatrix(boolean restricted) {
        NestedErrorFit fit = twoLevels(restricted).fit(values);
        double[] best = {fit.areaVariance(), fit.subareaVariance(), fit.unitVariance()};

        assertThat(fit.logLikelihood()).isCloseTo(denseLikelihood(best, restricted), within(1e-8));
        for (int k = 0; k < best.length; k++) {
            for (double factor : new double[] {0.999, 1.001}) {
                double[] other = best.clone();
                other[k] *= factor;
                assertThat(denseLikelihood(other, restricted)).isLessThan(fit.logLikelihood());
            }
        }
    }

    @Test
    void effectsFollowTheConditionalNormalDistribution() {
        NestedErrorFit fit = twoLevels(true).fit(values);
        DMatrixRMaj inverse = covariance(new double[] {fit.areaVariance(), fit.subareaVariance(), fit.unitVariance()});
        CommonOps_DDRM.invert(inverse);
        double[] residuals = new double[values.length];
        Arrays.setAll(residuals, i -> values[i] - Vectors.dot(matrix[i], fit.coefficients()));

        for (int target : new int[] {4, -1}) {
            double[] shared = new double[values.length];
            Arrays.setAll(
                    shared,
                    i -> (subarea[i] / 3 == 1 ? fit.areaVariance() : 0)
                            + (subarea[i] == target ? fit.subareaVariance() : 0));
            double[] weights = CommonOps_DDRM.mult(inverse, new DMatrixRMaj(shared), null).data;

            assertThat(fit.effect(1, target)).isCloseTo(Vectors.dot(weights, residuals), within(1e-9));
            assertThat(fit.effectVariance(1, target))
                    .isCloseTo(fit.areaVariance() + fit.subareaVariance() - Vectors.dot(weights, shared), within(1e-9));
        }
    }

    @Test
    void lambdaMaximisesItsProfileWithTwoLevels() {
        NestedErrorModel model = twoLevels(true);
        double[] skewed =
                Arrays.stream(values).map(value -> Math.pow(value - 12, 2.5)).toArray();
        Family family = StandardFamily.BOX_COX;

        double lambda = model.bestLambda(family, family.range(skewed), skewed);

        DoubleUnaryOperator profile = model.profile(family, skewed);
        assertThat(profile.applyAsDouble(lambda))
                .isGreaterThan(profile.applyAsDouble(lambda - 1e-4))
                .isGreaterThan(profile.applyAsDouble(lambda + 1e-4));
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void equalWeightsLeaveTheFitAsItIs(boolean twoLevels) {
        Grouping grouping = twoLevels
                ? Grouping.ofSubareas(subarea, areaOfSubarea)
                : Grouping.ofAreas(Arrays.stream(subarea).map(s -> s / 3).toArray());
        NestedErrorFit fit = new NestedErrorModel(matrix, grouping, true).fit(values);
        double[] weights = new double[values.length];
        Arrays.fill(weights, 12.5);

        NestedErrorFit weighted = new WeightedPredictor(matrix, grouping, weights).reweight(fit, values);

        assertThat(weighted.coefficients()).containsExactly(fit.coefficients(), within(1e-9));
        assertThat(weighted.standardErrors()).containsExactly(fit.standardErrors(), within(1e-9));
        assertThat(weighted.areaShrinkage()).containsExactly(fit.areaShrinkage(), within(1e-12));
        assertThat(weighted.areaResiduals()).containsExactly(fit.areaResiduals(), within(1e-9));
        assertThat(weighted.subareaShrinkage()).containsExactly(fit.subareaShrinkage(), within(1e-12));
        assertThat(weighted.subareaResiduals()).containsExactly(fit.subareaResiduals(), within(1e-9));
    }

    @Test
    void weightedTwoLevelsLeaveNoWeightedErrorAlongAnyCovariate() {
        double[] weights = unequalWeights();
        NestedErrorFit fit = new WeightedPredictor(matrix, Grouping.ofSubareas(subarea, areaOfSubarea), weights)
                .reweight(twoLevels(true).fit(values), values);

        double[] sums = new double[3];
        for (int i = 0; i < values.length; i++) {
            double error =
                    values[i] - Vectors.dot(matrix[i], fit.coefficients()) - fit.effect(subarea[i] / 3, subarea[i]);
            Vectors.addScaled(sums, weights[i] * error, matrix[i]);
        }
        assertThat(sums).containsExactly(new double[3], within(1e-6));
    }

    /** All that is predicted is linear in the values, so moving each value by 1 gives the l in its variance l′Vl. */
    @Test
    void weightedTwoLevelsHaveTheVariancesThatTheFullCovarianceMatrixGives() {
        Grouping grouping = Grouping.ofSubareas(subarea, areaOfSubarea);
        WeightedPredictor predictor = new WeightedPredictor(matrix, grouping, unequalWeights());
        NestedErrorFit plain = twoLevels(true).fit(values);
        NestedErrorFit fit = predictor.reweight(plain, values);
        double[][] slopes = new double[3][values.length];
        for (int i = 0; i < values.length; i++) {
            double[] unit = new double[values.length];
            unit[i] = 1;
            NestedErrorFit moved = predictor.reweight(plain, unit);
            // Adding the regression back gives the means as they are for known coefficients.
            double[] regression = Arrays.stream(matrix)
                    .mapToDouble(x -> Vectors.dot(x, moved.coefficients()))
                    .toArray();
            double area = moved.areaResiduals()[1] + weightedMean(regression, j -> subarea[j] / 3 == 1, fit);
            double own = moved.subareaResiduals()[4] + weightedMean(regression, j -> subarea[j] == 4, fit);
            slopes[0][i] = moved.coefficients()[2];
            slopes[1][i] = fit.areaShrinkage()[1] * area;
            slopes[2][i] = fit.subareaShrinkage()[4] * (own - slopes[1][i]);
        }
        DMatrixRMaj covariance =
                covariance(new double[] {fit.areaVariance(), fit.subareaVariance(), fit.unitVariance()});

        assertThat(Arrays.stream(slopes)
                        .mapToDouble(
                                l -> Vectors.dot(l, CommonOps_DDRM.mult(covariance, new DMatrixRMaj(l), null).data))
                        .toArray())
                .containsExactly(
                        new double[] {
                            Math.pow(fit.standardErrors()[2], 2),
                            fit.areaVariance() - fit.areaEffectVariance(1),
                            fit.subareaPredictionVariances(grouping, unequalWeights())[4]
                        },
                        within(1e-9));
    }

    @Test
    void cooksDistanceIsHowFarTheCoefficientsMoveWithoutTheUnit() {
        Grouping grouping = Grouping.ofSubareas(subarea, areaOfSubarea);
        NestedErrorFit fit = twoLevels(true).fit(values);
        double[] errors = new double[values.length];
        Arrays.setAll(
                errors,
                i -> values[i] - Vectors.dot(matrix[i], fit.coefficients()) - fit.effect(subarea[i] / 3, subarea[i]));
        double[] variances = {fit.areaVariance(), fit.subareaVariance(), fit.unitVariance()};

        double[] distances = Influence.cooksDistances(matrix, grouping, fit, errors);

        DMatrixRMaj x = new DMatrixRMaj(matrix);
        DMatrixRMaj information = CommonOps_DDRM.mult(weighted(covariance(variances)), x, null);
        for (int unit : new int[] {0, 17, 40}) {
            // A unit with a huge variance of its own takes no part in the fit.
            DMatrixRMaj without = covariance(variances);
            without.add(unit, unit, 1e12);
            DMatrixRMaj change = coefficients(weighted(without));
            Vectors.addScaled(change.data, -1, fit.coefficients());
            double expected = CommonOps_DDRM.dot(change, CommonOps_DDRM.mult(information, change, null)) / 3;
            assertThat(distances[unit]).isCloseTo(expected, withinPercentage(1e-4));
        }
    }

    private double[] unequalWeights() {
        return IntStream.range(0, values.length)
                .mapToDouble(i -> (1 + i % 3) * (1 + subarea[i] % 4 * 3))
                .toArray();
    }

    private double weightedMean(double[] numbers, IntPredicate rows, NestedErrorFit fit) {
        double[] weights = unequalWeights();
        Arrays.setAll(weights, i -> rows.test(i) ? weights[i] * (1 - fit.subareaShrinkage()[subarea[i]]) : 0);
        return Vectors.dot(weights, numbers) / Arrays.stream(weights).sum();
    }

    /** X′V⁻¹. */
    private DMatrixRMaj weighted(DMatrixRMaj covariance) {
        CommonOps_DDRM.invert(covariance);
        return CommonOps_DDRM.multTransA(new DMatrixRMaj(matrix), covariance, null);
    }

    private DMatrixRMaj coefficients(DMatrixRMaj weighted) {
        DMatrixRMaj beta = new DMatrixRMaj(3, 1);
        CommonOps_DDRM.solve(
                CommonOps_DDRM.mult(weighted, new DMatrixRMaj(matrix), null),
                CommonOps_DDRM.mult(weighted, new DMatrixRMaj(values), null),
                beta);
        return beta;
    }

    private NestedErrorModel twoLevels(boolean restricted) {
        return new NestedErrorModel(matrix, Grouping.ofSubareas(subarea, areaOfSubarea), restricted);
    }

    private DMatrixRMaj covariance(double[] variances) {
        DMatrixRMaj covariance = new DMatrixRMaj(values.length, values.length);
        for (int i = 0; i < values.length; i++) {
            for (int j = 0; j < values.length; j++) {
                covariance.set(
                        i,
                        j,
                        (subarea[i] / 3 == subarea[j] / 3 ? variances[0] : 0)
                                + (subarea[i] == subarea[j] ? variances[1] : 0)
                                + (i == j ? variances[2] : 0));
            }
        }
        return covariance;
    }

    private double denseLikelihood(double[] variances, boolean restricted) {
        DMatrixRMaj inverse = covariance(variances);
        double logDeterminant = Math.log(CommonOps_DDRM.det(inverse));
        CommonOps_DDRM.invert(inverse);
        DMatrixRMaj x = new DMatrixRMaj(matrix);
        DMatrixRMaj y = new DMatrixRMaj(values);
        DMatrixRMaj weighted = CommonOps_DDRM.multTransA(x, inverse, null);
        DMatrixRMaj information = CommonOps_DDRM.mult(weighted, x, null);
        CommonOps_DDRM.multAdd(-1, x, coefficients(weighted), y);
        double squares = CommonOps_DDRM.dot(y, CommonOps_DDRM.mult(inverse, y, null));
        double full = -(values.length * Math.log(2 * Math.PI) + logDeterminant + squares) / 2;
        return restricted ? full + (3 * Math.log(2 * Math.PI) - Math.log(CommonOps_DDRM.det(information))) / 2 : full;
    }
}
