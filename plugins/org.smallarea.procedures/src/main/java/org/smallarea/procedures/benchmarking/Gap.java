package org.smallarea.procedures.benchmarking;

import org.smallarea.estimation.benchmarking.Aggregate;
import org.smallarea.estimation.benchmarking.TargetError;

/**
 * A target with its aggregate before and after.
 *
 * @param standardError of the gap between the target and the aggregate before, if the model holds
 */
record Gap(Slice slice, Target target, Aggregate aggregate, double before, double after, double standardError) {
    /** How often chance alone may raise an alarm in a run. */
    static final double FALSE_ALARMS = 0.01;

    /** Closer than this share of the target, an aggregate meets it but for rounding. */
    private static final double ROUNDING = 1e-9;

    double size() {
        return target.value() - before;
    }

    /** The size in standard errors. */
    double standardised() {
        return Double.isNaN(standardError) ? Double.NaN : wasMet() ? 0 : Math.abs(size()) / standardError;
    }

    /** How often chance alone gives a gap this large. */
    double pValue() {
        return Double.isNaN(standardError) ? Double.NaN : TargetError.pValue(standardised(), target.degrees());
    }

    /** Whether the gap is too large to be chance, among all the targets of a run. */
    boolean isBeyondChance(int targets) {
        return pValue() < FALSE_ALARMS / targets;
    }

    boolean wasMet() {
        return meets(before);
    }

    boolean isMet() {
        return meets(after);
    }

    /** For a message. */
    String title() {
        return slice.title() + " of " + target.title();
    }

    private boolean meets(double value) {
        return Math.abs(value - target.value()) <= ROUNDING * Math.max(Math.abs(target.value()), Math.abs(before));
    }
}
