package org.smallarea.estimation.selection;

import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.smallarea.estimation.indicator.Ordering;
import org.smallarea.estimation.linear.Vectors;
import org.smallarea.estimation.parallel.InOrder;
import org.smallarea.estimation.parallel.Monitor;
import org.smallarea.estimation.parallel.Workers;
import org.smallarea.estimation.random.StreamKey;

/**
 * Screens candidate terms with the elastic net of Zou and Hastie (2005): weighted least squares with the penalty
 * λ Σ (|b| + b²/2)/2 on standardised terms, by coordinate descent. It works with more terms than areas.
 */
final class ElasticNet {
    private static final double LASSO_SHARE = 0.5;
    private static final int PENALTIES = 60;
    private static final double SMALLEST_PENALTY = 0.005;
    private static final int FOLDS = 10;
    private static final int MOST_SWEEPS = 100_000;
    private static final double ACCURACY = 1e-7;

    /** A column whose spread is below this share of its size is constant. */
    private static final double ROUNDING = 1e-10;

    private final double[] weights;
    private final double[][] columns;
    private final double[] residuals;
    private final double[] coefficients;
    private final double responseScale;

    /** Standardises over the areas that have weight. The residuals of the others are errors of prediction. */
    private ElasticNet(double[][] terms, double[] response, double[] areaWeights) {
        double total = Arrays.stream(areaWeights).sum();
        weights = Arrays.stream(areaWeights).map(weight -> weight / total).toArray();
        columns = new double[terms.length][];
        for (int term = 0; term < terms.length; term++) {
            columns[term] = terms[term].clone();
            standardise(columns[term]);
        }
        residuals = response.clone();
        responseScale = standardise(residuals);
        coefficients = new double[terms.length];
    }

    /**
     * The terms that are in the model at the penalty with the lowest cross-validated error, largest effect first.
     *
     * @param terms as {@code [term][area]}
     */
    static int[] screen(double[][] terms, double[] response, double[] weights, StreamKey key, Workers workers) {
        ElasticNet whole = new ElasticNet(terms, response, weights);
        double largest = Arrays.stream(whole.columns)
                .mapToDouble(
                        column -> Math.abs(Vectors.weightedDot(whole.weights, column, whole.residuals)) / LASSO_SHARE)
                .max()
                .orElse(0);
        double[] penalties = new double[PENALTIES];
        Arrays.setAll(penalties, step -> largest * Math.pow(SMALLEST_PENALTY, step / (PENALTIES - 1.0)));
        UniformRandomProvider random = key.uniform();
        int[] ranks = Ordering.ascending(
                DoubleStream.generate(random::nextDouble).limit(response.length).toArray());
        int folds = Math.min(FOLDS, response.length);
        double[] errors = new double[PENALTIES];
        IntFunction<double[]> validate = fold -> {
            double[] training = new double[weights.length];
            double[] heldOut = new double[weights.length];
            for (int area = 0; area < weights.length; area++) {
                (ranks[area] % folds == fold ? heldOut : training)[area] = weights[area];
            }
            ElasticNet net = new ElasticNet(terms, response, training);
            double[] squares = new double[PENALTIES];
            for (int step = 0; step < PENALTIES; step++) {
                net.descend(penalties[step], workers.monitor());
                squares[step] = Vectors.weightedDot(heldOut, net.residuals, net.residuals)
                        * net.responseScale
                        * net.responseScale;
            }
            return squares;
        };
        InOrder.run(folds, workers, validate, squares -> Arrays.setAll(errors, step -> errors[step] + squares[step]));
        int best = Ordering.ascending(errors)[0];
        for (int step = 0; step <= best; step++) {
            whole.descend(penalties[step], workers.monitor());
        }
        double[] sizes = Arrays.stream(whole.coefficients)
                .map(coefficient -> -Math.abs(coefficient))
                .toArray();
        return Arrays.stream(Ordering.ascending(sizes))
                .filter(term -> sizes[term] < -ACCURACY)
                .toArray();
    }

    private void descend(double penalty, Monitor monitor) {
        for (int sweep = 0; sweep < MOST_SWEEPS; sweep++) {
            monitor.checkCancelled();
            double largest = 0;
            for (int term = 0; term < columns.length; term++) {
                double[] column = columns[term];
                double free = coefficients[term] + Vectors.weightedDot(weights, column, residuals);
                double shrunk = Math.copySign(Math.max(0, Math.abs(free) - penalty * LASSO_SHARE), free)
                        / (1 + penalty * (1 - LASSO_SHARE));
                double change = shrunk - coefficients[term];
                if (change != 0) {
                    for (int area = 0; area < residuals.length; area++) {
                        residuals[area] -= change * column[area];
                    }
                    coefficients[term] = shrunk;
                    largest = Math.max(largest, Math.abs(change));
                }
            }
            if (largest < ACCURACY) {
                return;
            }
        }
        throw new SearchFailedException();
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
