package org.smallarea.estimation.adaptive;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.function.DoublePredicate;
import org.smallarea.estimation.indicator.Ordering;
import org.smallarea.estimation.transformation.StandardFamily;
import org.smallarea.estimation.transformation.Transformation;

/**
 * The scale of the adaptive model: T(y/unit), for values held between two limits.
 *
 * @param lambda the parameter of T; NaN if it has none
 * @param twoPart whether values of 0 are a heap with an equation of its own
 */
public record TargetScale(
        Transformation transformation, double lambda, double unit, double least, double most, boolean twoPart) {
    /** Negative values, or zeros, are part of the distribution from this share on, and from {@link #FEWEST}. */
    private static final double COMMON = 0.02;

    private static final int FEWEST = 5;

    /** Among positive values, the power is shifted by this share of the median, so that a tiny value is no outlier. */
    private static final double SHIFT = 0.02;

    /** No prediction goes beyond this many times the survey's extremes, unless the user says so. */
    public static final double CAP_FACTOR = 2;

    /**
     * The modulus of John and Draper (1980), in a unit that follows the values. Where negative values are rare they count
     * as 0: one of them would otherwise set the scale for all.
     */
    public static TargetScale power(double[] values, double lambda, double capFactor) {
        boolean signed = isCommon(values, value -> value < 0);
        double[] sizes = Ordering.sorted(
                Arrays.stream(values).filter(value -> value != 0).map(Math::abs).toArray());
        DoubleSummaryStatistics seen = Arrays.stream(values).summaryStatistics();
        return new TargetScale(
                StandardFamily.MODULUS.at(lambda, 0),
                lambda,
                sizes[sizes.length / 2] * (signed ? 0.5 : SHIFT),
                signed ? capFactor * seen.getMin() : 0,
                Math.max(0, capFactor * seen.getMax()),
                isCommon(values, value -> value == 0));
    }

    /** This transformation, which the user chose, with the limits and the heap that the values call for. */
    public TargetScale limited(double[] values, double capFactor) {
        TargetScale own = power(values, 1, capFactor);
        return new TargetScale(transformation, lambda, unit, own.least, own.most, own.twoPart);
    }

    /** Whether the values are too few or too alike for a distribution, once a heap at 0 is set aside. */
    public static boolean isDegenerate(double[] values) {
        boolean signed = isCommon(values, value -> value < 0);
        return Arrays.stream(values)
                        .filter(value -> signed ? value != 0 : value > 0)
                        .distinct()
                        .limit(3)
                        .count()
                < 3;
    }

    boolean isInHeap(double value) {
        return twoPart && Math.max(least, value) == 0;
    }

    double apply(double value) {
        return transformation.apply(Math.max(least, value) / unit);
    }

    double logDerivative(double value) {
        return transformation.logDerivative(Math.max(least, value) / unit) - Math.log(unit);
    }

    double inverse(double transformed) {
        return Math.max(least, Math.min(most, unit * transformation.inverse(transformed)));
    }

    private static boolean isCommon(double[] values, DoublePredicate test) {
        return Arrays.stream(values).filter(test).count() >= Math.max(FEWEST, COMMON * values.length);
    }
}
