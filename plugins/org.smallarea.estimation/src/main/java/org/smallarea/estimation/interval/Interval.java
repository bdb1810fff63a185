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

    /** Whether there are limits. */
    public boolean isKnown() {
        return !Double.isNaN(lower);
    }
}
