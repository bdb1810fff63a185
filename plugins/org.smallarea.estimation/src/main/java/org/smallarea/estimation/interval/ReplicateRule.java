package org.smallarea.estimation.interval;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.distribution.TDistribution;
import org.smallarea.estimation.indicator.Ordering;
import org.smallarea.estimation.linear.Vectors;
import org.smallarea.estimation.quantile.OrderStatisticRule;

/**
 * The estimate ± the size that a bootstrap's errors stay within, on the first scale that takes all its values.
 *
 * @param estimates what each replicate estimated
 * @param truths what it should have found
 * @param factor by how much the half-width exceeds what the replicates show
 */
public record ReplicateRule(List<ErrorScale> scales, double[] estimates, double[] truths, double factor, double level)
        implements IntervalRule {
    @Override
    public Interval around(double estimate, double mse) {
        Interval limits = Interval.NONE;
        for (int s = 0; s < scales.size() && !limits.isKnown() && !Double.isNaN(mse); s++) {
            limits = on(scales.get(s), estimate);
        }
        return limits;
    }

    private Interval on(ErrorScale scale, double estimate) {
        DoubleUnaryOperator to = scale.to();
        double[] sizes = new double[truths.length];
        Arrays.setAll(sizes, b -> Math.abs(to.applyAsDouble(estimates[b]) - to.applyAsDouble(truths[b])));
        double centre = to.applyAsDouble(estimate);
        if (!Double.isFinite(Vectors.dot(sizes, sizes) + centre)) {
            return Interval.NONE;
        }
        double half = factor * bound(sizes);
        return new Interval(centre - half, centre + half).back(scale.back(), estimate);
    }

    /** With too few errors to read the bound off, it is Student's t times their root mean square. */
    private double bound(double[] sizes) {
        int count = sizes.length;
        if ((count + 1) * level > count) {
            return new TDistribution(null, count).inverseCumulativeProbability((1 + level) / 2)
                    * Math.sqrt(Vectors.dot(sizes, sizes) / count);
        }
        // A new error falls below the k-th smallest of B with probability k/(B + 1), which is what type 6 inverts.
        return OrderStatisticRule.R6.quantile(Ordering.sorted(sizes), 0, count, level);
    }
}
