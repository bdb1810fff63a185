package org.smallarea.estimation.ebp;

/**
 * One indicator of one region. What could not be computed is NaN.
 *
 * @param intervalFactor by which the interval was widened for the uncertain area variance
 * @param simulationError the standard error that the simulation leaves in the estimate; 0 if it is exact
 * @param undefinedSimulations in how many simulated populations the indicator was undefined
 * @param undefinedReplicates in how many replicates its estimate or its true value was undefined
 * @param replicateEstimates empty unless the plan keeps them
 * @param replicateTruths likewise
 */
public record Prediction(
        double estimate,
        double mse,
        double lower,
        double upper,
        double intervalFactor,
        double simulationError,
        int undefinedSimulations,
        int undefinedReplicates,
        double[] replicateEstimates,
        double[] replicateTruths) {

    /** Whether some simulations or replicates were left out. */
    public boolean isPartlyUndefined() {
        return undefinedSimulations + undefinedReplicates > 0;
    }
}
