package org.smallarea.estimation.selection;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.BitSet;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.junit.jupiter.api.Test;
import org.smallarea.estimation.parallel.Workers;
import org.smallarea.estimation.sample.Grouping;

/** Holds the cross products and the sweeps against generalised least squares with the dense covariance matrix. */
class NestedProductsTest {
    private static final int ROWS = 61;
    private static final double AREA_RATIO = 0.7;
    private static final double SUBAREA_RATIO = 0.3;

    private final Random random = new Random(3);
    private final int[] subareas =
            IntStream.range(0, ROWS).map(row -> (int) Math.sqrt(row)).toArray();
    private final Grouping grouping = Grouping.ofSubareas(subareas, new int[] {0, 0, 0, 1, 1, 2, 3, 3});
    private final double[][] rows = Stream.generate(
                    () -> random.doubles(4, 50, 60).toArray())
            .limit(ROWS)
            .toArray(double[][]::new);
    private final double[] response = Stream.of(rows)
            .mapToDouble(row -> row[0] - row[2] + 3 * random.nextGaussian())
            .toArray();

    @Test
    void everySubsetHasTheResidualSquaresOfGeneralisedLeastSquares() {
        TermValues values = new TermValues() {
            @Override
            public int count() {
                return 4;
            }

            @Override
            public void fill(int row, double[] into, int at) {
                System.arraycopy(rows[row], 0, into, at, 4);
            }
        };
        NestedProducts products = new NestedProducts(values, grouping, new int[] {0, 1, 0, 1}, Workers.SERIAL);
        Sweep sweep = new Sweep(NestedProducts.sum(products.of(response, AREA_RATIO, SUBAREA_RATIO)));
        for (int subset = 0; subset < 16; subset++) {
            sweep.moveTo(terms(subset * 7 % 16));
            assertThat(sweep.unexplained(terms(subset)))
                    .isCloseTo(squares(terms(subset)) / squares(terms(0)), within(1e-8));
        }
    }

    private static BitSet terms(int subset) {
        return BitSet.valueOf(new long[] {2L * subset + 1});
    }

    private double squares(BitSet terms) {
        int[] columns = terms.stream().toArray();
        RealMatrix x = MatrixUtils.createRealMatrix(ROWS, columns.length);
        RealMatrix covariance = MatrixUtils.createRealIdentityMatrix(ROWS);
        for (int i = 0; i < ROWS; i++) {
            for (int c = 0; c < columns.length; c++) {
                x.setEntry(i, c, c == 0 ? 1 : rows[i][columns[c] - 1]);
            }
            for (int j = 0; j < ROWS; j++) {
                covariance.setEntry(
                        i,
                        j,
                        covariance.getEntry(i, j)
                                + (grouping.areaOf(i) == grouping.areaOf(j) ? AREA_RATIO : 0)
                                + (subareas[i] == subareas[j] ? SUBAREA_RATIO : 0));
            }
        }
        RealMatrix precision = MatrixUtils.inverse(covariance);
        RealMatrix weighted = x.transpose().multiply(precision);
        RealVector y = MatrixUtils.createRealVector(response);
        RealVector residuals =
                y.subtract(x.operate(MatrixUtils.inverse(weighted.multiply(x)).operate(weighted.operate(y))));
        return residuals.dotProduct(precision.operate(residuals));
    }
}
