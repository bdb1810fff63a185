package org.smallarea.estimation.interval;

/**
 * The interval after benchmarking. It widens the part of the MSE that comes from the model as the model did.
 *
 * @param factor by which the model widened its own interval
 */
public record BenchmarkedRule(double z, double mseBefore, double factor, int replicates) implements IntervalRule {
    @Override
    public Interval around(double estimate, double mse) {
        double raised = factor > 1 ? mse + (factor * factor - 1) * (mseBefore < mse ? mseBefore : mse) : mse;
        return new MeanSquareRule(z, replicates == 0 ? 0 : 2.0 / replicates).around(estimate, raised);
    }
}
