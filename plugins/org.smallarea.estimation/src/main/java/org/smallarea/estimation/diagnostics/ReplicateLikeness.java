package org.smallarea.estimation.diagnostics;

import java.util.Arrays;
import org.smallarea.estimation.regression.Moments;

/** Whether some bootstrap replicates can be those of an estimate. */
public final class ReplicateLikeness {
    /** With this many, chance puts a mean square outside a factor of 3 in under 3% of the domains. */
    public static final int FEWEST = 10;

    private static final double FACTOR = 3;

    private ReplicateLikeness() {}

    /** Whether their mean squared error is off by a factor of 3, or the estimate lies 3 standard deviations from theirs. */
    public static boolean isUnlike(double estimate, double mse, double[] estimates, double[] truths) {
        double ratio = Math.pow(new Accuracy(estimates, truths).rootMeanSquaredError(), 2) / mse;
        Moments moments =
                Moments.of(Arrays.stream(estimates).filter(Double::isFinite).toArray());
        return ratio > FACTOR
                || ratio < 1 / FACTOR
                || Math.abs(estimate - moments.mean()) > FACTOR * Math.sqrt(moments.variance() + mse);
    }
}
