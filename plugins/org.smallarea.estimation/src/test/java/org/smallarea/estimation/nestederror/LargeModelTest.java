package org.smallarea.estimation.nestederror;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.smallarea.estimation.linear.Vectors;
import org.smallarea.estimation.parallel.Monitor;
import org.smallarea.estimation.regression.Collinearity;
import org.smallarea.estimation.regression.LeastSquares;
import org.smallarea.estimation.sample.Grouping;
import org.smallarea.estimation.transformation.Family;
import org.smallarea.estimation.transformation.StandardFamily;

/**
 * A model large enough for sparse sums and Newton's method. Its 150 categories each have the same number of rows in
 * every sub-area, so that the analysis of variance gives REML's estimates and the categories' means its coefficients.
 */
class LargeModelTest {
    private static final int CATEGORIES = 150;
    private static final int AREAS = 16;
    private static final int SUBAREAS = 4 * AREAS;
    private static final int ROWS = CATEGORIES * SUBAREAS;
    private static final double[][] MATRIX = matrix(0);
    private static final Grouping GROUPING = Grouping.ofSubareas(
            IntStream.range(0, ROWS).map(row -> row / CATEGORIES).toArray(),
            IntStream.range(0, SUBAREAS).map(s -> s / 4).toArray());
    private static final NestedErrorModel MODEL = new NestedErrorModel(MATRIX, GROUPING, true);

    /** With the second deviation, the analysis of variance finds none between sub-areas, and REML pools them. */
    @ParameterizedTest
    @ValueSource(doubles = {0.15, 0})
    void variancesAreThoseOfTheAnalysisOfVariance(double subareaDeviation) {
        double[] values = values(subareaDeviation, 3);
        double ofAreas = squares(values, row -> row / (4 * CATEGORIES));
        double ofSubareas = squares(values, row -> row / CATEGORIES) - ofAreas;
        double ofUnits = squares(values, row -> row) - ofAreas - ofSubareas - squares(values, row -> row % CATEGORIES);
        int freedom = (SUBAREAS - 1) * (CATEGORIES - 1);
        double unit = ofUnits / freedom;
        double subarea = ofSubareas / (SUBAREAS - AREAS);
        assertThat(subarea > unit).isEqualTo(subareaDeviation > 0);
        if (subareaDeviation == 0) {
            unit = (ofUnits + ofSubareas) / (freedom + SUBAREAS - AREAS);
            subarea = unit;
        }

        NestedErrorFit cold = MODEL.fit(values);
        NestedErrorFit warm = MODEL.fit(values, new Climb(MODEL.fit(values(0.1, 1)), Double.NaN));

        for (NestedErrorFit fit : List.of(cold, warm)) {
            assertThat(fit.unitVariance()).isCloseTo(unit, withinPercentage(1e-5));
            assertThat(fit.subareaVariance()).isCloseTo((subarea - unit) / CATEGORIES, withinPercentage(1e-3));
            assertThat(fit.areaVariance())
                    .isCloseTo((ofAreas / (AREAS - 1) - subarea) / (4 * CATEGORIES), withinPercentage(1e-3));
            assertThat(fit.coefficients()[7])
                    .isCloseTo(
                            mean(values, row -> row % CATEGORIES == 7) - mean(values, row -> row % CATEGORIES == 0),
                            within(1e-10));
            assertThat(fit.standardErrors()[7]).isCloseTo(Math.sqrt(2 * unit / SUBAREAS), withinPercentage(1e-5));
        }
    }

    @Test
    void lambdaIsAtTheTopOfItsProfileAndTheSearchReportsProgress() {
        double[] incomes = Arrays.stream(values(0.15, 2)).map(Math::exp).toArray();
        List<Double> progress = new ArrayList<>();
        Monitor monitor = new Monitor() {
            @Override
            public void progress(double fraction) {
                progress.add(fraction);
            }

            @Override
            public void checkCancelled() {}
        };

        double lambda = MODEL.bestLambda(StandardFamily.BOX_COX, new Family.Range(-1, 2), incomes, new Climb(monitor));

        // The profile scans both variances anew for each λ.
        DoubleUnaryOperator profile = MODEL.profile(StandardFamily.BOX_COX, incomes);
        double below = profile.applyAsDouble(lambda - 1e-3);
        double above = profile.applyAsDouble(lambda + 1e-3);
        assertThat(1e-3 * (above - below) / (2 * (2 * profile.applyAsDouble(lambda) - above - below)))
                .isCloseTo(0, within(1e-6));
        assertThat(lambda).isCloseTo(0, within(0.05));
        assertThat(progress).hasSizeGreaterThan(20).isSorted().doesNotHaveDuplicates();
    }

    @Test
    void dependentColumnIsNamedWithThoseThatItFollowsFrom() {
        double[][] matrix = matrix(2);
        Random random = new Random(1);
        for (double[] row : matrix) {
            row[CATEGORIES] = 2000 + random.nextInt(20);
            row[CATEGORIES + 1] = random.nextDouble();
        }
        assertThat(Collinearity.firstDependency(matrix)).isEmpty();

        for (double[] row : matrix) {
            row[CATEGORIES + 1] = 2025 - row[CATEGORIES] + 3 * row[9];
        }

        assertThat(Collinearity.firstDependency(matrix)).containsExactly(0, 9, CATEGORIES, CATEGORIES + 1);
    }

    /** In a regression on categories alone, the fit is each category's mean and the leverage one over its size. */
    @Test
    void leastSquaresAndCooksDistancesHaveTheirClosedForms() {
        double[] values = values(0.15, 4);
        LeastSquares regression = new LeastSquares(MATRIX);
        LeastSquares.Fit ordinary = regression.fit(values);
        NestedErrorFit independent = new NestedErrorFit(
                ordinary.coefficients(),
                ordinary.standardErrors(),
                0,
                0,
                ordinary.residualVariance(),
                0,
                new double[AREAS],
                new double[AREAS],
                new double[SUBAREAS],
                new double[SUBAREAS]);

        assertThat(ordinary.fitted()[5]).isCloseTo(mean(values, row -> row % CATEGORIES == 5), within(1e-10));
        assertThat(regression.leverages()[777]).isCloseTo(1.0 / SUBAREAS, within(1e-12));
        assertThat(Influence.cooksDistances(MATRIX, GROUPING, independent, ordinary.residuals()))
                .containsExactly(regression.cooksDistances(ordinary), within(1e-12));
    }

    private static double[][] matrix(int spareColumns) {
        double[][] matrix = new double[ROWS][CATEGORIES + spareColumns];
        for (int row = 0; row < ROWS; row++) {
            matrix[row][0] = 1;
            matrix[row][row % CATEGORIES] = 1;
        }
        return matrix;
    }

    private static double[] values(double subareaDeviation, long seed) {
        Random random = new Random(seed);
        double[] effects =
                random.doubles(AREAS + SUBAREAS).map(u -> random.nextGaussian()).toArray();
        double[] errors =
                random.doubles(ROWS).map(u -> 0.5 * random.nextGaussian()).toArray();
        for (int s = 0; subareaDeviation == 0 && s < SUBAREAS; s++) {
            // Sub-areas that are more alike than chance would have it.
            double mean = Arrays.stream(errors, s * CATEGORIES, (s + 1) * CATEGORIES)
                    .average()
                    .orElseThrow();
            IntStream.range(s * CATEGORIES, (s + 1) * CATEGORIES).forEach(row -> errors[row] -= mean / 2);
        }
        return IntStream.range(0, ROWS)
                .mapToDouble(row -> 7
                        + 0.004 * (row % CATEGORIES)
                        + 0.3 * effects[row / (4 * CATEGORIES)]
                        + subareaDeviation * effects[AREAS + row / CATEGORIES]
                        + errors[row])
                .toArray();
    }

    /** The sum of squares between groups of equal size. */
    private static double squares(double[] values, IntUnaryOperator group) {
        double mean = mean(values, row -> true);
        double[] sums = new double[group.applyAsInt(ROWS - 1) + 1];
        IntStream.range(0, ROWS).forEach(row -> sums[group.applyAsInt(row)] += values[row] - mean);
        return Vectors.dot(sums, sums) * sums.length / ROWS;
    }

    private static double mean(double[] values, IntPredicate rows) {
        return IntStream.range(0, ROWS)
                .filter(rows)
                .mapToDouble(row -> values[row])
                .average()
                .orElseThrow();
    }
}
