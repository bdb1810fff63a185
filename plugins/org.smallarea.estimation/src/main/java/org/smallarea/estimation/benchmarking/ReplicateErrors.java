package org.smallarea.estimation.benchmarking;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import org.apache.commons.rng.sampling.distribution.NormalizedGaussianSampler;
import org.smallarea.estimation.linear.Vectors;
import org.smallarea.estimation.parallel.Monitor;
import org.smallarea.estimation.random.StreamKey;

/** Benchmarks the bootstrap replicates like the estimates, and gives the MSE afterwards from their errors. */
public final class ReplicateErrors {
    /** An MSE needs no more digits than this. */
    private static final double TOLERANCE = 1e-7;

    private final ReplicateValues replicates;

    /** Each replicate is benchmarked with the targets' independent errors added, and with them taken off. */
    private final double[][] raised;

    private final double[][] lowered;

    /**
     * An MSE after benchmarking.
     *
     * @param replicates how many it rests on; 0 if it is approximated
     */
    public record Mse(double value, int replicates) {
        /** Without replicates: the MSE before plus the squared adjustment, which suits a target from the survey. */
        public static Mse approximate(double before, double adjustment) {
            return new Mse(before + adjustment * adjustment, 0);
        }
    }

    /**
     * Benchmarks the replicates, whose wholes it first sets to their aggregates.
     *
     * @param errors those of each target
     * @param keys names the random stream of each position
     */
    public ReplicateErrors(
            Benchmark benchmark,
            ReplicateValues replicates,
            List<TargetError> errors,
            IntFunction<StreamKey> keys,
            Monitor monitor) {
        this.replicates = replicates;
        List<Aggregate> aggregates = benchmark.areas().constraints().stream()
                .map(Margins.Constraint::aggregate)
                .toList();
        double[][] noise = noise(aggregates, errors, replicates.count(), keys);
        boolean noisy = errors.stream().anyMatch(error -> error.rest() > 0);
        raised = new double[replicates.count()][];
        lowered = noisy ? new double[raised.length][] : raised;
        double[] exact = new double[aggregates.size()];
        double[] targets = new double[exact.length];
        for (int replicate = 0; replicate < raised.length; replicate++) {
            monitor.checkCancelled();
            monitor.progress((double) replicate / raised.length);
            int b = replicate;
            benchmark.addUp(replicates.estimates()[b]);
            benchmark.addUp(replicates.truth()[b]);
            Arrays.setAll(
                    exact,
                    t -> aggregates.get(t).of(replicates.truth()[b])
                            + errors.get(t).shown()[b]);
            Arrays.setAll(targets, t -> exact[t] + noise[t][b]);
            raised[b] = benchmark.apply(replicates.estimates()[b], targets, TOLERANCE);
            if (noisy) {
                Arrays.setAll(targets, t -> exact[t] - noise[t][b]);
                lowered[b] = benchmark.apply(replicates.estimates()[b], targets, TOLERANCE);
            }
        }
    }

    /** The replicates' estimates after benchmarking. */
    public double[][] benchmarked() {
        return raised;
    }

    /** The MSE at a position; see {@link #mse(ToDoubleFunction, double, double, boolean)}. */
    public Mse mse(int position, double before, double adjustment, boolean fromSurvey) {
        return mse(values -> values[position], before, adjustment, fromSurvey);
    }

    /**
     * The MSE of a linear function of the benchmarked values, such as a change: the one before, times the factor by which
     * benchmarking changes the mean squared error of the replicates. If the MSE before is from these replicates, that is
     * their plain mean squared error. If it is analytical, it keeps its corrections, and most of the bootstrap's noise
     * cancels. What a target from the survey adds has a known size, so it is added and not scaled.
     *
     * @param before NaN if there is none
     * @param adjustment serves if fewer than two replicates have the value
     */
    public Mse mse(ToDoubleFunction<double[]> figure, double before, double adjustment, boolean fromSurvey) {
        double squares = 0;
        double squaresBefore = 0;
        int count = 0;
        for (int b = 0; b < raised.length; b++) {
            double truth = figure.applyAsDouble(replicates.truth()[b]);
            double up = figure.applyAsDouble(raised[b]) - truth;
            double down = figure.applyAsDouble(lowered[b]) - truth;
            if (!Double.isNaN(up + down)) {
                squares += (up * up + down * down) / 2;
                squaresBefore += Math.pow(figure.applyAsDouble(replicates.estimates()[b]) - truth, 2);
                count++;
            }
        }
        if (count < 2) {
            return Mse.approximate(before, adjustment);
        }
        if (!(before > 0 && squaresBefore > 0)) {
            return new Mse(squares / count, count);
        }
        return new Mse(
                fromSurvey && squares > squaresBefore
                        ? before + (squares - squaresBefore) / count
                        : before * squares / squaresBefore,
                count);
    }

    /**
     * The independent part of each target's error, with exactly its variance. It is a sum of draws for the target's areas,
     * so that targets which share areas share errors, as the nation does with its regions.
     */
    private static double[][] noise(
            List<Aggregate> aggregates, List<TargetError> errors, int count, IntFunction<StreamKey> keys) {
        Map<Integer, Double> spreads = new HashMap<>();
        double[][] noise = new double[aggregates.size()][count];
        for (int t = 0; t < noise.length; t++) {
            Aggregate aggregate = aggregates.get(t);
            double rest = errors.get(t).rest();
            if (rest > 0) {
                double own = Math.sqrt(rest / Vectors.dot(aggregate.weights(), aggregate.weights()));
                double[] sums = noise[t];
                for (int i = 0; i < aggregate.areas().length; i++) {
                    double scale = aggregate.weights()[i]
                            * spreads.computeIfAbsent(aggregate.areas()[i], area -> own);
                    NormalizedGaussianSampler normal =
                            keys.apply(aggregate.areas()[i]).normal();
                    Arrays.setAll(sums, b -> sums[b] + scale * normal.sample());
                }
                double factor = Math.sqrt(rest * count / Vectors.dot(sums, sums));
                Arrays.setAll(sums, b -> factor * sums[b]);
            }
        }
        return noise;
    }
}
