package org.smallarea.estimation.ebp;

import java.util.Arrays;

/**
 * What the engine found for one indicator of one region. What is undefined is NaN.
 *
 * @param indicator its number in the plan
 * @param expected its expectation, if the plan takes that exactly
 * @param simulated otherwise its value in each simulated population
 * @param estimates what each refit estimated
 * @param truths what it should have found
 */
public record Outcomes(int indicator, double expected, double[] simulated, double[] estimates, double[] truths) {
    /** The simulated values that are defined. */
    public double[] defined() {
        return Arrays.stream(simulated).filter(value -> !Double.isNaN(value)).toArray();
    }

    /** The mean of the values that are defined; NaN if too many of all are not. */
    public static double mean(double[] defined, int outOf) {
        double sum = 0;
        for (double value : defined) {
            sum += value;
        }
        return defined.length >= Plan.LEAST_DEFINED * outOf ? sum / defined.length : Double.NaN;
    }
}
