package org.smallarea.estimation.adaptive;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.smallarea.estimation.indicator.Ordering;
import org.smallarea.estimation.linear.Vectors;
import org.smallarea.estimation.regression.Moments;
import org.smallarea.estimation.sample.Grouping;
import org.smallarea.estimation.sample.Survey;

/**
 * A survey as a {@link Chain} takes it.
 *
 * @param response the transformed values, less {@code centre} and divided by {@code unit}
 * @param weights scaled in each area to sum to Kish's effective sample size; 0 for a row that is held out
 * @param groupWeights the sums of the clusters' weights, scaled likewise in each area
 * @param zeros the rows of a heap at 0, which has an equation of its own
 * @param logJacobian the weighted sum of the logarithms of the response's derivative
 */
record Observations(
        Grouping grouping,
        double[] response,
        double[] weights,
        double[] groupWeights,
        boolean[] zeros,
        double centre,
        double unit,
        double logJacobian) {
    /** The rows that are {@code used}, on a scale. */
    static Observations of(Survey survey, TargetScale scale, IntPredicate used) {
        double[] values = survey.values();
        double[] given = survey.weights();
        double[] weights = new double[values.length];
        Arrays.setAll(weights, row -> !used.test(row) ? 0 : given == null ? 1 : given[row]);
        Grouping grouping = survey.grouping();
        double[] groupWeights = new double[grouping.subareaCount()];

        for (int row = 0; row < weights.length; row++) {
            groupWeights[grouping.subareaOfUnit()[row]] += weights[row];
        }

        toEffectiveSize(groupWeights, group -> grouping.areaOfSubarea()[group]);
        toEffectiveSize(weights, grouping::areaOf);
        boolean[] zeros = new boolean[values.length];
        for (int row = 0; row < zeros.length; row++) {
            zeros[row] = scale.isInHeap(values[row]);
        }
        double[] response = Arrays.stream(values).map(scale::apply).toArray();
        double[] sorted = Ordering.sorted(IntStream.range(0, values.length)
                .filter(row -> !zeros[row])
                .mapToDouble(row -> response[row])
                .toArray());
        double centre = sorted[sorted.length / 2];
        // For normal values this is their standard deviation, and outliers do not move it.
        double range = (sorted[sorted.length * 9 / 10] - sorted[sorted.length / 10]) / 2.563;
        double unit = range > 0 ? range : Math.sqrt(Moments.of(sorted).variance());
        double logJacobian = 0;
        for (int row = 0; row < response.length; row++) {
            response[row] = zeros[row] ? 0 : (response[row] - centre) / unit;
            logJacobian += zeros[row] ? 0 : weights[row] * (scale.logDerivative(values[row]) - Math.log(unit));
        }
        return new Observations(survey.grouping(), response, weights, groupWeights, zeros, centre, unit, logJacobian);
    }

    /** The logarithm of each of these weights, less its weighted mean in the area. */
    double[] relativeWeights(double[] own) {
        double[] sums = new double[grouping.areaCount()];
        double[] totals = new double[sums.length];
        double[] logs = Arrays.stream(own)
                .map(weight -> weight > 0 ? Math.log(weight) : 0)
                .toArray();
        for (int row = 0; row < own.length; row++) {
            sums[grouping.areaOf(row)] += own[row] * logs[row];
            totals[grouping.areaOf(row)] += own[row];
        }
        for (int row = 0; row < own.length; row++) {
            double distance = own[row] > 0 ? logs[row] - sums[grouping.areaOf(row)] / totals[grouping.areaOf(row)] : 0;
            // Equal weights differ from their mean by rounding only.
            logs[row] = Math.abs(distance) > 1e-9 ? distance : 0;
        }
        return logs;
    }

    boolean hasZeros() {
        return IntStream.range(0, zeros.length).anyMatch(row -> zeros[row]);
    }

    /** Scales each run of weights with one key so that they sum to (Σw)²/Σw². A weighted mean then has the variance that it seems to have. */
    private static void toEffectiveSize(double[] weights, IntUnaryOperator key) {
        for (int from = 0, to = 0; from < weights.length; from = to) {
            while (to < weights.length && key.applyAsInt(to) == key.applyAsInt(from)) {
                to++;
            }
            double[] own = Arrays.copyOfRange(weights, from, to);
            double factor = Arrays.stream(own).sum() / Vectors.dot(own, own);
            for (int k = from; k < to; k++) {
                weights[k] = weights[k] > 0 ? factor * weights[k] : 0;
            }
        }
    }
}
