package org.smallarea.estimation.interval;

/** A way from an estimate to its confidence limits. A rule's fields hold the level, and what else it needs to know. */
public interface IntervalRule {
    /** The limits, given the estimate's variance or mean squared error. They are unknown where that is NaN. */
    Interval around(double estimate, double mse);

    /** Estimate ± c √MSE, where c is a quantile of the normal or of Student's distribution. */
    record Symmetric(double critical) implements IntervalRule {
        @Override
        public Interval around(double estimate, double mse) {
            double margin = critical * Math.sqrt(mse);
            return new Interval(estimate - margin, estimate + margin);
        }
    }

    /** Symmetric in log θ, whose standard error is √MSE/θ by the delta method. Symmetric in θ from 0 down. */
    record Logarithmic(double critical) implements IntervalRule {
        @Override
        public Interval around(double estimate, double mse) {
            double factor = Math.exp(critical * Math.sqrt(mse) / estimate);
            return estimate > 0
                    ? new Interval(estimate / factor, estimate * factor)
                    : new Symmetric(critical).around(estimate, mse);
        }
    }

    /** Wilson (1927): the π for which |p − π| ≤ c √(π(1 − π)/n), with the effective size n = p(1 − p)/MSE. */
    record Wilson(double critical) implements IntervalRule {
        /** Symmetric where the MSE gives no effective size. */
        @Override
        public Interval around(double share, double mse) {
            return share > 0 && share < 1 && mse > 0
                    ? ofSize(share, share * (1 - share) / mse)
                    : new Symmetric(critical).around(share, mse);
        }

        /** The limits for a known size, which a share of 0 or 1 has too. */
        public Interval ofSize(double share, double effectiveSize) {
            double added = critical * critical / effectiveSize;
            double centre = (share + added / 2) / (1 + added);
            double margin = Math.sqrt(added * share * (1 - share) + added * added / 4) / (1 + added);
            return new Interval(
                    share == 0 ? 0 : Math.max(0, centre - margin), share == 1 ? 1 : Math.min(1, centre + margin));
        }
    }

    /**
     * Hall (1992). A sample that lacks the rare large values is too low and seems precise, which skews the studentised
     * estimate T. The rising cubic g(T) = T + κT²/3 + κ²T³/27 + κ/6 takes that skewness out.
     *
     * @param z the quantile of the normal distribution
     * @param skewness κ, that of the estimate
     */
    record Hall(double z, double skewness) implements IntervalRule {
        @Override
        public Interval around(double estimate, double mse) {
            double error = Math.sqrt(mse);
            return new Interval(estimate - error * inverse(z), estimate - error * inverse(-z));
        }

        /** g⁻¹(x) = 3(r − 1)/κ with r³ = 1 + κ(x − κ/6), written so that it holds at κ = 0 too. */
        private double inverse(double x) {
            double shifted = x - skewness / 6;
            double root = Math.cbrt(1 + skewness * shifted);
            return 3 * shifted / (root * root + root + 1);
        }
    }
}
