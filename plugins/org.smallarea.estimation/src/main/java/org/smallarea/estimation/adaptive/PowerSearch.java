package org.smallarea.estimation.adaptive;

import java.util.function.DoubleFunction;
import org.smallarea.estimation.parallel.Workers;
import org.smallarea.estimation.random.StreamKey;
import org.smallarea.estimation.sample.Survey;

/** Chooses the power of the scale by the adaptive model's own likelihood, so that a tail which the errors can carry does not decide it. */
final class PowerSearch {
    /** Below 0 the mean would be infinite. */
    private static final double[] POWERS = {0, 0.25, 0.5, 1, 1.5, 2};

    private static final int SWEEPS = 15;

    private PowerSearch() {}

    /** Climbs from the logarithm for as long as the likelihood rises, and takes the top of the parabola there. */
    static double best(
            Survey survey, Features features, DoubleFunction<TargetScale> scales, StreamKey key, Workers workers) {

        double[] heights = new double[POWERS.length];
        int top = 0;
        for (int done = 0; done < POWERS.length && top >= done - 1; done += 2) {
            int first = done;
            workers.part(done / (double) POWERS.length, (done + 2.0) / POWERS.length)
                    .forEach(2, k -> {
                        Observations data = Observations.of(survey, scales.apply(POWERS[first + k]), row -> true);
                        Chain chain = new Chain(features, data, true, key, workers.monitor());
                        chain.settle(SWEEPS);
                        heights[first + k] = chain.logLikelihood(SWEEPS);
                    });
            for (int k = first; k < first + 2; k++) {
                top = heights[k] > heights[top] ? k : top;
            }
        }
        if (top == 0 || top == POWERS.length - 1) {
            return POWERS[top];
        }
        double rise = (heights[top] - heights[top - 1]) / (POWERS[top] - POWERS[top - 1]);
        double fall = (heights[top] - heights[top + 1]) / (POWERS[top + 1] - POWERS[top]);
        double vertex =
                (POWERS[top - 1] + POWERS[top] + (POWERS[top + 1] - POWERS[top - 1]) * rise / (rise + fall)) / 2;
        return Math.rint(100 * vertex) / 100;
    }
}
