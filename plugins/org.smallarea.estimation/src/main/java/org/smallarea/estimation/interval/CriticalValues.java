package org.smallarea.estimation.interval;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.special.Erf;

/** Two-sided quantiles of Student's distribution at one confidence level, each computed once. */
public final class CriticalValues {
    private static final double ACCURACY = 1e-12;

    private final double probability;
    private final double normal;
    private final Map<Double, Double> known = new ConcurrentHashMap<>();

    /** For intervals that hold the true value with this probability. */
    public CriticalValues(double level) {
        probability = (1 + level) / 2;
        normal = normal(level);
    }

    /** The z of the normal distribution for a confidence level. */
    public static double normal(double level) {
        return Math.sqrt(2) * Erf.erfInv(level);
    }

    /** The quantile of the normal distribution. */
    public double normal() {
        return normal;
    }

    /** The quantile. Fewer than one degree of freedom count as one. */
    public double at(double degreesOfFreedom) {
        return known.computeIfAbsent(
                Math.max(1, degreesOfFreedom),
                degrees -> new TDistribution(null, degrees, ACCURACY).inverseCumulativeProbability(probability));
    }
}
