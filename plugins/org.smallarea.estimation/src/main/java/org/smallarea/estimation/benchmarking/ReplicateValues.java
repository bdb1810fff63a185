package org.smallarea.estimation.benchmarking;

/**
 * A model's bootstrap replicates, each as {@code [replicate][position]}. NaN is a value that a replicate lacks.
 *
 * @param direct the direct estimates from each replicate's sample; NaN for an area without one
 */
public record ReplicateValues(double[][] estimates, double[][] truth, double[][] direct) {
    /** The number of replicates. */
    public int count() {
        return estimates.length;
    }
}
