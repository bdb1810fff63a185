package org.smallarea.estimation.ranking;

import org.smallarea.estimation.interval.Interval;
import org.smallarea.estimation.regression.Normality;

/**
 * What is known of a true value: it lies on either side of the estimate with equal chance, and on each side follows half
 * a normal distribution with that side's spread. This agrees with an interval that is not symmetric.
 *
 * @param below the standard deviation below the estimate; NaN if the precision is not known
 */
public record Uncertain(double estimate, double below, double above) {

    /**
     * From an estimate's interval, or from its MSE if it has none.
     *
     * @param z the normal quantile of the interval's level
     */
    public static Uncertain of(double estimate, double mse, Interval limits, double z) {
        double error = Math.sqrt(mse);
        if (!(limits.lower() <= estimate && estimate <= limits.upper())) {
            return new Uncertain(estimate, error, error);
        }
        double below = (estimate - limits.lower()) / z;
        double above = (limits.upper() - estimate) / z;
        // A limit that was cut at the end of a rate's range says too little about the spread.
        return new Uncertain(
                estimate,
                limits.lower() == 0 && error > below ? error : below,
                limits.upper() == 1 && error > above ? error : above);
    }

    /** Whether the estimate has a precision. */
    public boolean isKnown() {
        return !Double.isNaN(estimate + below + above);
    }

    /** The true value at a standard normal deviate; the estimate if the precision is not known. */
    public double at(double deviate) {
        return isKnown() ? estimate + deviate * (deviate < 0 ? below : above) : estimate;
    }

    /** The chance that the true value is above a threshold. */
    public double chanceAbove(double threshold) {
        double spread = threshold < estimate ? below : above;
        if (Double.isNaN(spread + estimate + threshold)) {
            return Double.NaN;
        }
        return spread == 0 ? (estimate > threshold ? 1 : 0) : Normality.upperTail((threshold - estimate) / spread);
    }

    /** This value less another, whose error is independent. Each side's spread is that of the two sides that move it. */
    public Uncertain minus(Uncertain other) {
        return new Uncertain(estimate - other.estimate, Math.hypot(below, other.above), Math.hypot(above, other.below));
    }
}
