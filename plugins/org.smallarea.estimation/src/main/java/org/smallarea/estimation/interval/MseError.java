package org.smallarea.estimation.interval;

/**
 * How far an estimated MSE may be off, because the variances of the model are estimates.
 *
 * @param deviation s, the standard deviation of the estimated MSE
 * @param growth κ, the rise of s with the true MSE; √(2/ν) for a mean square on ν degrees of freedom
 */
public record MseError(double deviation, double growth) {
    /** That of an MSE which is known. */
    public static final MseError NONE = new MseError(0, 0);

    /**
     * The M for which ±z√M keeps its level, given the estimate M̂. To second order M − M̂ = as²/M, with a = (z² + 1)/4.
     * A low M̂ comes with a low s, so s is taken at M and not at M̂, as in Wilson's interval for a share:
     * M(M − M̂) = a [s + κ(M − M̂)]². A higher term in a makes z√M Student's interval where M̂ is a mean square.
     *
     * @param z the normal quantile of the confidence level
     */
    public double raise(double z, double mse) {
        if (deviation == 0) {
            return mse;
        }
        double slope = Math.min(growth, Math.sqrt(2 / MeanSquareRule.FEWEST_DEGREES));
        double inverseDegrees = slope > 0 ? slope * slope / 2 : 0;
        double excess = MeanSquareRule.studentExcess(z, inverseDegrees);
        double ratio = 1 + inverseDegrees * excess;
        // (1 − z²/t²)/κ², in a form that holds at κ = 0.
        double factor = excess * (1 + ratio) / (2 * ratio * ratio);
        double quadratic = 1 - factor * slope * slope;
        double linear = mse - 2 * factor * deviation * slope;
        double constant = factor * deviation * deviation;
        return mse + 2 * constant / (linear + Math.sqrt(linear * linear + 4 * quadratic * constant));
    }
}
