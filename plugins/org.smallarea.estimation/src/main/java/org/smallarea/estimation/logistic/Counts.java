package org.smallarea.estimation.logistic;

import org.apache.commons.math3.special.Beta;
import org.smallarea.estimation.regression.Normality;

/** The number of units that say yes, when their probabilities differ or their answers hang together. */
final class Counts {
    /** From this many expected cases on, the normal distribution with a term for skewness serves. */
    private static final double MANY = 30;

    private Counts() {}

    /**
     * A quantile of the count, a whole number with the mean units · share and about the variance units · variance. Where
     * that is more than a binomial's it is beta-binomial. Where it is less, some answers are taken as certain.
     *
     * @param variance the average of one unit, with its covariances
     */
    static double quantile(double units, double share, double variance, double uniform) {
        if (share > 0.5) {
            return units - quantile(units, 1 - share, variance, 1 - uniform);
        }
        double mean = units * share;
        if (!(mean > 0)) {
            return 0;
        }
        double dispersion = variance / (share * (1 - share));
        if (mean > MANY * Math.max(1, dispersion)) {
            double z = Normality.quantile(Math.max(0x1p-53, Math.min(uniform, 1 - 0x1p-53)));
            double skewed = (z * z - 1) * (1 - 2 * share) * dispersion / 6;
            return Math.max(0, Math.min(units, Math.rint(mean + Math.sqrt(units * variance) * z + skewed)));
        }
        if (dispersion > 1 && units > 1) {
            double correlation = Math.min(0.99, (dispersion - 1) / (units - 1));
            return search(units, share, correlation / (1 - correlation), uniform);
        }
        // A binomial of fewer trials with the same mean has the smaller variance.
        double trials =
                Math.max(Math.floor(mean) + 1, Math.min(units, Math.rint(mean / Math.abs(1 - variance / share))));
        return search(trials, mean / trials, 0, uniform);
    }

    /** Sums Pólya's probabilities upwards from 0. Without {@code contagion} they are the binomial's. */
    private static double search(double trials, double share, double contagion, double uniform) {
        double log = contagion < 1e-7 / trials
                ? trials * Math.log1p(-share)
                : Beta.logBeta(share / contagion, (1 - share) / contagion + trials)
                        - Beta.logBeta(share / contagion, (1 - share) / contagion);
        double below = Math.exp(log);
        int count = 0;
        while (below < uniform && count < trials && (count < trials * share || log > -50)) {
            log += Math.log((trials - count)
                    / (count + 1)
                    * (share + count * contagion)
                    / (1 - share + (trials - count - 1) * contagion));
            below += Math.exp(log);
            count++;
        }
        return count;
    }
}
