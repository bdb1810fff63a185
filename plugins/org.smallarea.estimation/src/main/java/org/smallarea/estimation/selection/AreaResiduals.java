package org.smallarea.estimation.selection;

import java.util.Arrays;
import java.util.function.IntPredicate;
import org.smallarea.estimation.linear.Vectors;
import org.smallarea.estimation.parallel.Workers;
import org.smallarea.estimation.random.StreamKey;

/** The elastic net's residuals, one for each weighted area. This suits few observations and many terms. */
final class AreaResiduals implements ElasticNet.Residuals {
    private static final int FOLDS = 10;

    /** A column whose spread is below this share of its size is constant. */
    private static final double ROUNDING = 1e-10;

    private final double[] weights;
    private final double[] heldOut;
    private final double[][] columns;
    private final double[] residuals;
    private final double responseScale;

    /** Standardises over the areas that are not held out. The residuals of the others are errors of prediction. */
    private AreaResiduals(double[][] terms, double[] response, double[] areaWeights, IntPredicate isHeldOut) {
        double[] training = new double[areaWeights.length];
        heldOut = new double[areaWeights.length];
        for (int area = 0; area < areaWeights.length; area++) {
            (isHeldOut.test(area) ? heldOut : training)[area] = areaWeights[area];
        }
        double total = Arrays.stream(training).sum();
        weights = Arrays.stream(training).map(weight -> weight / total).toArray();
        columns = new double[terms.length][];
        for (int term = 0; term < terms.length; term++) {
            columns[term] = terms[term].clone();
            standardise(columns[term]);
        }
        residuals = response.clone();
        responseScale = standardise(residuals);
    }

    /** {@link ElasticNet#screen} for terms given as {@code [term][area]}. */
    static int[] screen(double[][] terms, double[] response, double[] weights, StreamKey key, Workers workers) {
        int count = Math.min(FOLDS, response.length);
        int[] folds = ElasticNet.folds(response.length, count, key);
        return ElasticNet.screen(
                new AreaResiduals(terms, response, weights, area -> false),
                count,
                fold -> new AreaResiduals(terms, response, weights, area -> folds[area] == fold),
                workers);
    }

    @Override
    public int terms() {
        return columns.length;
    }

    @Override
    public double along(int term) {
        return Vectors.weightedDot(weights, columns[term], residuals);
    }

    @Override
    public void move(int term, double change) {
        Vectors.addScaled(residuals, -change, columns[term]);
    }

    @Override
    public double heldOutError(double[] coefficients) {
        return Vectors.weightedDot(heldOut, residuals, residuals) * responseScale * responseScale;
    }

    @Override
    public double accuracy() {
        return 1e-7;
    }

    /** To weighted mean 0 and variance 1; a constant column is only centred, to 0. Returns the divisor. */
    private double standardise(double[] values) {
        double mean = Vectors.dot(weights, values);
        Arrays.setAll(values, area -> values[area] - mean);
        double deviation = Math.sqrt(Vectors.weightedDot(weights, values, values));
        boolean constant = deviation <= ROUNDING * Math.abs(mean);
        Arrays.setAll(values, area -> constant ? 0 : values[area] / deviation);
        return deviation;
    }
}
