package org.smallarea.estimation.selection;

import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.smallarea.estimation.indicator.Ordering;
import org.smallarea.estimation.parallel.InOrder;
import org.smallarea.estimation.parallel.Monitor;
import org.smallarea.estimation.parallel.Workers;
import org.smallarea.estimation.random.StreamKey;

/**
 * Screens candidate terms with the elastic net of Zou and Hastie (2005): least squares with the penalty
 * λ Σ (|b| + b²/2)/2 on standardised terms, by coordinate descent. It works with more terms than observations.
 */
final class ElasticNet {
    private static final double LASSO_SHARE = 0.5;
    private static final int PENALTIES = 60;
    private static final double SMALLEST_PENALTY = 0.005;
    private static final int MOST_SWEEPS = 100_000;

    private final Residuals residuals;
    private final double[] coefficients;

    /** What is left of a standardised response, as the coefficients of standardised terms move away from 0. */
    interface Residuals {
        int terms();

        /** The mean product of a term and the residuals. */
        double along(int term);

        /** Takes a multiple of a term off the residuals. */
        void move(int term, double change);

        /** The sum of squared errors in the observations that were held out, in the response's own unit. */
        double heldOutError(double[] coefficients);

        /** The descent ends when no coefficient moves by this much. */
        double accuracy();
    }

    private ElasticNet(Residuals residuals) {
        this.residuals = residuals;
        coefficients = new double[residuals.terms()];
    }

    /**
     * The terms that are in the model at the penalty with the lowest cross-validated error, largest effect first.
     *
     * @param without gives the problem that holds a fold out
     */
    static int[] screen(Residuals all, int folds, IntFunction<Residuals> without, Workers workers) {
        double largest = IntStream.range(0, all.terms())
                .mapToDouble(term -> Math.abs(all.along(term)) / LASSO_SHARE)
                .max()
                .orElse(0);
        double[] penalties = new double[PENALTIES];
        Arrays.setAll(penalties, step -> largest * Math.pow(SMALLEST_PENALTY, step / (PENALTIES - 1.0)));
        double[] errors = new double[PENALTIES];
        IntFunction<double[]> validate = fold -> {
            ElasticNet net = new ElasticNet(without.apply(fold));
            double[] squares = new double[PENALTIES];
            for (int step = 0; step < PENALTIES; step++) {
                net.descend(penalties[step], workers.monitor());
                squares[step] = net.residuals.heldOutError(net.coefficients);
            }
            return squares;
        };
        InOrder.run(folds, workers, validate, squares -> Arrays.setAll(errors, step -> errors[step] + squares[step]));
        int best = Ordering.ascending(errors)[0];
        ElasticNet whole = new ElasticNet(all);
        for (int step = 0; step <= best; step++) {
            whole.descend(penalties[step], workers.monitor());
        }
        double[] sizes = Arrays.stream(whole.coefficients)
                .map(coefficient -> -Math.abs(coefficient))
                .toArray();
        return Arrays.stream(Ordering.ascending(sizes))
                .filter(term -> sizes[term] < -all.accuracy())
                .toArray();
    }

    /** The fold of each of so many areas, at random. */
    static int[] folds(int areas, int folds, StreamKey key) {
        UniformRandomProvider random = key.uniform();
        int[] ranks = Ordering.ascending(
                DoubleStream.generate(random::nextDouble).limit(areas).toArray());
        return Arrays.stream(ranks).map(rank -> rank % folds).toArray();
    }

    private void descend(double penalty, Monitor monitor) {
        for (int sweep = 0; sweep < MOST_SWEEPS; sweep++) {
            monitor.checkCancelled();
            double largest = 0;
            for (int term = 0; term < coefficients.length; term++) {
                double free = coefficients[term] + residuals.along(term);
                double shrunk = Math.copySign(Math.max(0, Math.abs(free) - penalty * LASSO_SHARE), free)
                        / (1 + penalty * (1 - LASSO_SHARE));
                double change = shrunk - coefficients[term];
                if (change != 0) {
                    residuals.move(term, change);
                    coefficients[term] = shrunk;
                    largest = Math.max(largest, Math.abs(change));
                }
            }
            if (largest < residuals.accuracy()) {
                return;
            }
        }
        throw new SearchFailedException();
    }
}
