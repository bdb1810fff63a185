package org.smallarea.estimation.selection;

import java.util.function.IntFunction;
import org.smallarea.estimation.linear.Vectors;

/**
 * The elastic net's residuals by their products with the terms alone, so that no step depends on the number of rows.
 * Cross products are lower triangles, with the intercept first and the response last.
 */
final class ProductResiduals implements ElasticNet.Residuals {
    /** A term with less than this share of its squares among the training rows is constant there. */
    private static final double ROUNDING = 1e-9;

    private final double[][] heldOut;
    private final double[] means;
    private final double[] scales;
    private final double[][] correlations;
    private final double[] along;

    /** {@code heldOut} is the part of {@code all} that only tests the fit; empty for none. */
    ProductResiduals(double[][] all, double[][] heldOut) {
        this.heldOut = heldOut;
        int size = all.length;
        IntFunction<double[]> training = i -> {
            double[] row = all[i].clone();
            if (heldOut.length > 0) {
                Vectors.addScaled(row, -1, heldOut[i]);
            }
            return row;
        };
        double total = training.apply(0)[0];
        means = new double[size];
        scales = new double[size];
        correlations = new double[size - 1][size - 1];
        for (int i = 1; i < size; i++) {
            double[] row = training.apply(i);
            means[i] = row[0] / total;
            double squares = row[i] - total * means[i] * means[i];
            scales[i] = squares > ROUNDING * all[i][i] ? 1 / Math.sqrt(squares) : 0;
            for (int j = 1; j <= i; j++) {
                correlations[i - 1][j - 1] = (row[j] - total * means[i] * means[j]) * scales[i] * scales[j];
                correlations[j - 1][i - 1] = correlations[i - 1][j - 1];
            }
        }
        along = correlations[size - 2].clone();
    }

    @Override
    public int terms() {
        return along.length - 1;
    }

    @Override
    public double along(int term) {
        return along[term];
    }

    @Override
    public void move(int term, double change) {
        Vectors.addScaled(along, -change, correlations[term]);
    }

    @Override
    public double heldOutError(double[] coefficients) {
        int last = scales.length - 1;
        double[] weights = new double[scales.length];
        weights[last] = 1;
        for (int term = 0; term < coefficients.length; term++) {
            weights[term + 1] = coefficients[term] == 0 ? 0 : -coefficients[term] * scales[term + 1] / scales[last];
        }
        weights[0] = -Vectors.dot(weights, means);
        double squares = 0;
        for (int i = 0; i <= last; i++) {
            if (weights[i] != 0) {
                squares += weights[i] * (2 * Vectors.dot(heldOut[i], weights) - heldOut[i][i] * weights[i]);
            }
        }
        return squares;
    }

    @Override
    public double accuracy() {
        return 1e-5;
    }
}
