package org.smallarea.estimation.adaptive;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.smallarea.estimation.ebp.SurveyDraws;
import org.smallarea.estimation.indicator.Ordering;
import org.smallarea.estimation.indicator.SortedValues;
import org.smallarea.estimation.parallel.Workers;
import org.smallarea.estimation.regression.Moments;
import org.smallarea.estimation.regression.Normality;

/**
 * Holds the model's whole distribution against the survey's. Where a quantile of the survey's responses lies clearly beside
 * the model's for the same units, a rising function moves the model's towards it. Every indicator is computed from the
 * moved values, so they stay coherent.
 */
final class Calibration implements DoubleUnaryOperator {
    private static final int SIMULATIONS = 40;

    /** The quantiles lie this far apart on the normal scale, as far out as {@link #FEWEST_BEYOND} rows lie beyond. */
    private static final double STEP = 0.15;

    private static final int FEWEST_BEYOND = 3;

    private final double[] from;
    private final double[] to;

    /** Compares the rows that the posterior was fitted to, with these weights. */
    Calibration(Posterior posterior, double[] surveyWeights, Workers workers) {
        Observations data = posterior.data();
        double[] weights = new double[surveyWeights.length];
        Arrays.setAll(weights, row -> data.weights()[row] > 0 ? surveyWeights[row] : 0);
        double[] observed = data.response().clone();
        Arrays.setAll(observed, row -> data.zeros()[row] ? Double.NaN : observed[row]);
        long rows = IntStream.range(0, weights.length)
                .filter(row -> weights[row] > 0 && !data.zeros()[row])
                .count();
        int reach = (int) (Normality.quantile(Math.max(0.5, 1 - (double) FEWEST_BEYOND / rows)) / STEP);
        double[] shares = IntStream.rangeClosed(-reach, reach)
                .mapToDouble(k -> Normality.upperTail(-k * STEP))
                .toArray();
        double[][] simulated = new double[SIMULATIONS][];
        workers.forEach(SIMULATIONS, s -> {
            double[] responses = new double[weights.length];
            posterior.simulate(s, SurveyDraws.Variant.AS_FITTED, responses);
            simulated[s] = quantiles(responses, weights, shares);
        });
        double[] targets = quantiles(observed, weights, shares);
        from = new double[shares.length];
        to = new double[shares.length];
        for (int k = 0; k < shares.length; k++) {
            int position = k;
            Moments moments = Moments.of(
                    Stream.of(simulated).mapToDouble(own -> own[position]).toArray());
            double gap = targets[k] - moments.mean();
            from[k] = moments.mean();
            // The share of the squared gap that chance does not explain.
            double kept = Math.max(0, 1 - moments.variance() / (gap * gap));
            to[k] = Math.max(k == 0 ? Double.NEGATIVE_INFINITY : to[k - 1], from[k] + (kept > 0 ? kept * gap : 0));
        }
    }

    /** The largest move, in the unit of the response. */
    double largest() {
        return IntStream.range(0, from.length)
                .mapToDouble(k -> Math.abs(to[k] - from[k]))
                .max()
                .orElse(0);
    }

    @Override
    public double applyAsDouble(double response) {
        int found = Arrays.binarySearch(from, response);
        int above = found >= 0 ? found : -found - 1;
        if (above == 0 || above == from.length) {
            int end = Math.max(0, above - 1);
            return response + to[end] - from[end];
        }
        return to[above - 1]
                + (to[above] - to[above - 1]) * (response - from[above - 1]) / (from[above] - from[above - 1]);
    }

    private static double[] quantiles(double[] responses, double[] weights, double[] shares) {
        int[] order = Ordering.ascending(responses);
        double total = IntStream.range(0, responses.length)
                .filter(row -> !Double.isNaN(responses[row]))
                .mapToDouble(row -> weights[row])
                .sum();
        double[] quantiles = new double[shares.length];
        double below = 0;
        for (int i = 0, k = 0; i < order.length && k < shares.length; i++) {
            below += weights[order[i]];
            // A tie with the median must not depend on how the weights round.
            while (k < shares.length && below >= (shares[k] + SortedValues.TIE_TOLERANCE) * total) {
                quantiles[k++] = Double.isNaN(responses[order[i]]) ? 0 : responses[order[i]];
            }
        }
        return quantiles;
    }
}
