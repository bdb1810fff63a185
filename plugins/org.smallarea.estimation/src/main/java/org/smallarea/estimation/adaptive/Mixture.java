package org.smallarea.estimation.adaptive;

import java.util.Arrays;
import org.smallarea.estimation.linear.Vectors;
import org.smallarea.estimation.regression.Normality;

/** The distribution of the standardised errors: a mixture of normal ones, which can be skewed and have heavy tails. */
final class Mixture {

    /** Narrower components would fit heaps of rounded values. */
    private static final double NARROWEST = 0.3;

    final double[] shares;
    final double[] means;
    final double[] deviations;
    private final double[] heights;
    private final double[] inverses;

    Mixture(double[] shares, double[] means, double[] deviations) {
        this.shares = shares;
        this.means = means;
        this.deviations = deviations;
        heights = new double[shares.length];
        inverses = new double[shares.length];
        for (int k = 0; k < shares.length; k++) {
            inverses[k] = 1 / deviations[k];
            heights[k] = shares[k] * inverses[k];
        }
    }

    /** Where the search for so many components starts: each is wider and rarer than the last. */
    static Mixture start(int components) {
        double[] shares = new double[components];
        double[] means = new double[components];
        double[] deviations = new double[components];
        for (int k = 0; k < components; k++) {
            shares[k] = Math.pow(0.5, Math.min(k + 1, components - 1));
            means[k] = components == 1 ? 0 : k % 2 == 0 ? -0.1 : 0.1;
            deviations[k] = Math.pow(1.6, k - (components - 1) / 3.0);
        }
        return new Mixture(shares, means, deviations);
    }

    int size() {
        return shares.length;
    }

    double mean() {
        return Vectors.dot(shares, means);
    }

    /** The central moment of order 2, 3 or 4. */
    double moment(int order) {
        double sum = 0;
        for (int k = 0; k < size(); k++) {
            double offset = means[k] - mean();
            double variance = deviations[k] * deviations[k];
            sum += shares[k]
                    * (Math.pow(offset, order)
                            + order * (order - 1) / 2.0 * Math.pow(offset, order - 2) * variance
                            + (order == 4 ? 3 * variance * variance : 0));
        }
        return sum;
    }

    /** Fills each component's share of the density at z, and gives that density times √(2π). */
    private double split(double z, double[] parts) {
        double sum = 0;
        int widest = 0;
        for (int k = 0; k < heights.length; k++) {
            double distance = (z - means[k]) * inverses[k];
            parts[k] = heights[k] * Math.exp(-distance * distance / 2);
            sum += parts[k];
            widest = inverses[k] < inverses[widest] ? k : widest;
        }
        // So far out that all densities vanish, a value belongs to the widest.
        parts[widest] += Double.MIN_NORMAL;
        sum += Double.MIN_NORMAL;
        for (int k = 0; k < heights.length; k++) {
            parts[k] /= sum;
        }
        return sum;
    }

    /** The probability below z. */
    double below(double z) {
        double sum = 0;
        for (int k = 0; k < size(); k++) {
            sum += shares[k] * Normality.upperTail((means[k] - z) * inverses[k]);
        }
        return sum;
    }

    /** One error. */
    double draw(Chance chance) {
        int picked = 0;
        double uniform = shares.length == 1 ? 0 : chance.uniform();
        double sum = 0;
        for (int k = 0; k < shares.length - 1; k++) {
            sum += shares[k];
            picked += uniform >= sum ? 1 : 0;
        }
        return means[picked] + deviations[picked] * chance.normal();
    }

    /** One step of the EM algorithm. Each component also gets half a standard normal value, which keeps it from vanishing. */
    Mixture improved(Histogram errors) {
        double[] counts = new double[size()];
        double[] sums = new double[size()];
        double[] squares = new double[size()];
        Arrays.fill(counts, 0.5);
        Arrays.fill(squares, 0.5);
        double[] parts = new double[size()];
        for (int bin = 0; bin < Histogram.BINS; bin++) {
            if (errors.counts[bin] > 0) {
                split(errors.sums[bin] / errors.counts[bin], parts);
                Vectors.addScaled(counts, errors.counts[bin], parts);
                Vectors.addScaled(sums, errors.sums[bin], parts);
                Vectors.addScaled(squares, errors.squares[bin], parts);
            }
        }
        double total = Arrays.stream(counts).sum();
        for (int k = 0; k < counts.length; k++) {
            sums[k] /= counts[k];
            squares[k] = Math.sqrt(Math.max(NARROWEST * NARROWEST, squares[k] / counts[k] - sums[k] * sums[k]));
            counts[k] /= total;
        }
        return new Mixture(counts, sums, squares);
    }

    /** The log-likelihood of the errors, give or take a constant. */
    double logLikelihood(Histogram errors) {
        double sum = 0;
        double[] parts = new double[size()];
        for (int bin = 0; bin < Histogram.BINS; bin++) {
            sum += errors.counts[bin] > 0
                    ? errors.counts[bin] * Math.log(split(errors.sums[bin] / errors.counts[bin], parts))
                    : 0;
        }
        return sum;
    }

    /** Weighted errors by their first two moments in bins, which are narrow in the middle and wide in the tails. */
    static final class Histogram {
        static final int BINS = 256;
        private static final double BEND = 3;

        final double[] counts = new double[BINS];
        final double[] sums = new double[BINS];
        final double[] squares = new double[BINS];

        void add(double z, double weight) {
            int bin = (int) ((1 + z / (BEND + Math.abs(z))) * (BINS - 1) / 2);
            counts[bin] += weight;
            sums[bin] += weight * z;
            squares[bin] += weight * z * z;
        }
    }
}
