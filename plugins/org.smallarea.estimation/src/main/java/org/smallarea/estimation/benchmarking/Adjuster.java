package org.smallarea.estimation.benchmarking;

import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import org.apache.commons.math3.analysis.solvers.BrentSolver;

/** A way to make the estimates of an aggregate's areas meet its target. */
@FunctionalInterface
public interface Adjuster {
    /** Changes the values of the aggregate's areas in place. */
    void adjust(double[] values, Aggregate aggregate, double target);

    /** Adds the same amount to every area: φ = ξ. */
    static Adjuster difference() {
        return (values, aggregate, target) -> spread(values, aggregate, target, area -> 1);
    }

    /** Multiplies every area by the same factor: φ = ξ/θ. */
    static Adjuster ratio() {
        return (values, aggregate, target) -> spread(values, aggregate, target, area -> values[area]);
    }

    /** Adds to each area in proportion to ξ/φ, which is its MSE for φ = ξ/MSE. */
    static Adjuster proportional(double[] proportions) {
        return (values, aggregate, target) -> spread(values, aggregate, target, area -> proportions[area]);
    }

    /**
     * Multiplies the odds of every rate by the same factor, so that all stay between 0 and 1. Rates of 0 and 1 cannot
     * move; a target out of reach is approached as closely as they allow.
     */
    static Adjuster bounded() {
        // A shift of the logits by this much moves every rate that matters to its limit.
        double reach = 100;
        return (values, aggregate, target) -> {
            DoubleUnaryOperator gap = shift -> {
                double factor = Math.exp(shift);
                return aggregate.of(area -> withOdds(values[area], factor)) - target;
            };
            double shift = gap.applyAsDouble(-reach) >= 0
                    ? -reach
                    : gap.applyAsDouble(reach) <= 0
                            ? reach
                            : new BrentSolver(1e-15, 1e-15, 0).solve(10_000, gap::applyAsDouble, -reach, reach, 0);
            for (int area : aggregate.areas()) {
                values[area] = withOdds(values[area], Math.exp(shift));
            }
        };
    }

    /** θ + (Σ ξ²/φ)⁻¹ (τ − Σ ξθ) ξ/φ of Datta, Ghosh, Steorts and Maples (2011), with the proportions ξ/φ. */
    private static void spread(double[] values, Aggregate aggregate, double target, IntToDoubleFunction proportions) {
        double total = aggregate.of(proportions);
        if (total == 0) {
            return;
        }
        double factor = (target - aggregate.of(values)) / total;
        for (int area : aggregate.areas()) {
            values[area] += factor * proportions.applyAsDouble(area);
        }
    }

    private static double withOdds(double value, double factor) {
        double rate = Math.max(0, Math.min(1, value));
        return rate * factor / (rate * factor + (1 - rate));
    }
}
