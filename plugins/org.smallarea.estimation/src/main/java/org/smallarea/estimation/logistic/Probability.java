package org.smallarea.estimation.logistic;

/**
 * The probability of a yes at a linear predictor, averaged over the clusters that the census does not know:
 * m(η) = E expit(η + v). It is a table of cubics, with a relative error below 10⁻⁶.
 */
final class Probability {
    private static final int PER_LOGIT = 8;
    private static final int LIMIT = 32;
    private static final int LAST = 2 * LIMIT * PER_LOGIT;

    /** The effects of clusters are summed over this many standard deviations on either side. */
    private static final int REACH = 7;

    private final double[] values = new double[LAST + 2];
    private final double[] slopes = new double[LAST + 2];

    /** The mean of p(1 − p) is the slope of the mean of p. */
    Probability(double clusterDeviation) {
        int half = clusterDeviation == 0 ? 0 : (int) Math.ceil(REACH * Math.max(1.5, 1.5 * clusterDeviation));
        double total = 0;
        for (int k = -half; k <= half; k++) {
            double z = half == 0 ? 0 : REACH * k / (double) half;
            double weight = Math.exp(-z * z / 2);
            total += weight;
            for (int i = 0; i < values.length; i++) {
                double odds = Math.exp(Math.min(100, i / (double) PER_LOGIT - LIMIT + clusterDeviation * z));
                values[i] += weight * odds / (1 + odds);
                slopes[i] += weight * odds / (1 + odds) / (1 + odds) / PER_LOGIT;
            }
        }
        for (int i = 0; i < values.length; i++) {
            values[i] /= total;
            slopes[i] /= total;
        }
    }

    double at(double predictor) {
        double position = position(predictor);
        int i = (int) position;
        double t = position - i;
        double rise = values[i + 1] - values[i];
        double first = slopes[i];
        double second = slopes[i + 1];
        return values[i] + t * (first + t * (3 * rise - 2 * first - second + t * (first + second - 2 * rise)));
    }

    /** E p(1 − p), the variance of an answer within its cluster. */
    double within(double predictor) {
        double position = position(predictor);
        int i = (int) position;
        return PER_LOGIT * (slopes[i] + (position - i) * (slopes[i + 1] - slopes[i]));
    }

    private static double position(double predictor) {
        double position = (predictor + LIMIT) * PER_LOGIT;
        return position < 0 ? 0 : position > LAST ? LAST : position;
    }
}
