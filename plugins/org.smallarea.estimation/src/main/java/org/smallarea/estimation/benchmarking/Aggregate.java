package org.smallarea.estimation.benchmarking;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntToDoubleFunction;
import org.smallarea.estimation.indicator.Ordering;

/**
 * A weighted sum over some areas, Σ ξθ.
 *
 * @param weights ξ, one for each of {@code areas}
 * @param isMean whether the weights sum to 1
 */
public record Aggregate(int[] areas, double[] weights, boolean isMean) {
    /** The mean of some areas. Their shares are scaled to sum to 1, and must not all be 0. */
    public static Aggregate mean(int[] areas, double[] shares) {
        double[] own = Ordering.take(shares, areas);
        double total = Arrays.stream(own).sum();
        return new Aggregate(
                areas, Arrays.stream(own).map(share -> share / total).toArray(), true);
    }

    /** The sum of some areas. */
    public static Aggregate sum(int[] areas) {
        double[] ones = new double[areas.length];
        Arrays.fill(ones, 1);
        return new Aggregate(areas, ones, false);
    }

    /** Σ ξθ, for values of all areas. */
    public double of(double[] values) {
        return of(area -> values[area]);
    }

    /** Σ ξθ, for a function of the area. */
    public double of(IntToDoubleFunction values) {
        double sum = 0;
        for (int i = 0; i < areas.length; i++) {
            sum += weights[i] * values.applyAsDouble(areas[i]);
        }
        return sum;
    }

    /** Σ ξ²v, the variance if the areas' errors are independent. */
    public double variance(double[] variances) {
        double sum = 0;
        for (int i = 0; i < areas.length; i++) {
            sum += weights[i] * weights[i] * variances[areas[i]];
        }
        return sum;
    }

    /** The same aggregate in a longer list of values, in which area d stands at {@code positions[d]}. */
    public Aggregate at(int[] positions) {
        return new Aggregate(Ordering.take(positions, areas), weights, isMean);
    }

    /** Whether one of its areas is in a set. */
    public boolean touches(BitSet set) {
        return Arrays.stream(areas).anyMatch(set::get);
    }
}
