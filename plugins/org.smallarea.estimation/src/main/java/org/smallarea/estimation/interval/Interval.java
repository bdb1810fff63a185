package org.smallarea.estimation.interval;

import java.util.function.DoubleUnaryOperator;

/** Confidence limits. */
public record Interval(double lower, double upper) {
    /** No limits. */
    public static final Interval NONE = new Interval(Double.NaN, Double.NaN);

    /** The shortest interval that holds both. */
    public Interval including(Interval other) {
        return new Interval(Math.min(lower, other.lower), Math.max(upper, other.upper));
    }

    /** The shortest interval that holds both this one and this one times a positive factor. */
    public Interval stretched(double factor) {
        return including(new Interval(factor * lower, factor * upper));
    }

    /** Limits from another scale, brought back by a rising function and widened to hold the estimate. */
    public Interval back(DoubleUnaryOperator inverse, double estimate) {
        return new Interval(
                Math.min(estimate, inverse.applyAsDouble(lower)), Math.max(estimate, inverse.applyAsDouble(upper)));
    }

    /** The limits of a share of so many units. It is a multiple of 1/units, so a limit nearer than half of that to 0 or 1 is that. */
    public Interval ofUnits(double units) {
        return new Interval(lower * units < 0.5 ? 0 : lower, (1 - upper) * units < 0.5 ? 1 : upper);
    }

    /** Whether there are limits. */
    public boolean isKnown() {
        return !Double.isNaN(lower);
    }
}
