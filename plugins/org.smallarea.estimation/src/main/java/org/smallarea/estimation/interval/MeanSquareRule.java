package org.smallarea.estimation.interval;

/**
 * For an MSE that is a mean square, as that of a bootstrap is. Student's quantile then stands in for the normal one, with
 * Satterthwaite's 2 MSE²/Var(MSE) degrees of freedom.
 *
 * @param z the normal quantile of the confidence level
 * @param relativeNoise the variance of the estimated MSE over its square; 2/B for B replicates
 */
public record MeanSquareRule(double z, double relativeNoise) implements IntervalRule {
    /** Fewer would give all but endless intervals, and lie beyond the reach of the expansion. */
    static final double FEWEST_DEGREES = 4;

    @Override
    public Interval around(double estimate, double mse) {
        double inverse = Math.min(1 / FEWEST_DEGREES, relativeNoise / 2);
        return new Symmetric(z * (1 + inverse * studentExcess(z, inverse))).around(estimate, mse);
    }

    /**
     * ν (t/z − 1), given 1/ν. The expansion of Cornish and Fisher costs no search per area. At 95% its t is right to
     * 0.3%.
     */
    static double studentExcess(double z, double inverseDegrees) {
        double square = z * z;
        double first = (square + 1) / 4;
        double second = ((5 * square + 16) * square + 3) / 96;
        double third = (((3 * square + 19) * square + 17) * square - 15) / 384;
        return first + inverseDegrees * (second + inverseDegrees * third);
    }
}
