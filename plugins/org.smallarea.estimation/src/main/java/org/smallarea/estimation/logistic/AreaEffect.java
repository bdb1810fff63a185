package org.smallarea.estimation.logistic;

import java.util.Arrays;
import org.smallarea.estimation.linear.Vectors;

/**
 * The distribution of an area's effect u given its sample, as the nodes of a quadrature with their probabilities.
 *
 * @param slopes how its mean moves with each coefficient: the covariance of u with the score
 */
record AreaEffect(double[] values, double[] probabilities, double[] slopes) {
    /** That of an area without a sample. */
    static AreaEffect unsampled(double deviation, int coefficients) {
        Hermite rule = Hermite.forSpread(deviation);
        return new AreaEffect(
                Arrays.stream(rule.nodes()).map(z -> deviation * z).toArray(),
                rule.weights(),
                new double[coefficients]);
    }

    double mean() {
        return Vectors.dot(values, probabilities);
    }

    double variance() {
        return centralMoment(2);
    }

    /**
     * The effect that corresponds to a standard normal number. The distribution is log-concave and close to normal, so
     * its first three moments describe it (Cornish and Fisher 1938).
     */
    double at(double z) {
        double deviation = Math.sqrt(variance());
        double bend = deviation < 1e-9 ? 0 : centralMoment(3) / Math.pow(deviation, 3) / 6;
        return mean() + deviation * (z + bend * (z * z - 1)) / Math.sqrt(1 + 2 * bend * bend);
    }

    private double centralMoment(int order) {
        double mean = mean();
        double sum = 0;
        for (int q = 0; q < values.length; q++) {
            double distance = values[q] - mean;
            sum += probabilities[q] * distance * distance * (order == 3 ? distance : 1);
        }
        return sum;
    }
}
