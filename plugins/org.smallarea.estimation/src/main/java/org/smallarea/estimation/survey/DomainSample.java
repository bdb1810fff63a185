package org.smallarea.estimation.survey;

import org.smallarea.estimation.indicator.SortedValues;

/** A domain's values in ascending order, under one set of weights. */
public final class DomainSample {
    /** Beyond this many bandwidths the normal kernel is below 1e-14 of its peak. */
    private static final int KERNEL_REACH = 8;

    private static final double NORMAL_QUARTILE_RANGE = 1.349;

    final double[] values;
    final double[] companions;
    final double[] weights;
    final SortedValues sorted;

    /** The weights may be more than the values; the rest are not read. */
    DomainSample(double[] values, double[] companions, double[] weights) {
        this.values = values;
        this.companions = companions;
        this.weights = weights;
        this.sorted = new SortedValues(values, weights, 0, values.length);
    }

    /** The number of units. */
    public int size() {
        return values.length;
    }

    double totalWeight() {
        return sorted.totalWeight();
    }

    /** Kish's effective sample size, (Σw)²/Σw². */
    double kishSize() {
        double squares = 0;
        for (int i = 0; i < values.length; i++) {
            double share = weights[i] / totalWeight();
            squares += share * share;
        }
        return 1 / squares;
    }

    /** F(x), the share of the weight at or below a value. */
    double distribution(double value) {
        double below = 0;
        for (int i = 0; i < values.length && values[i] <= value; i++) {
            below += weights[i];
        }
        return below / totalWeight();
    }

    /** The weighted variance of one number per unit, with the factor n/(n − 1). */
    double spread(double[] numbers) {
        double mean = mean(numbers);
        double squares = 0;
        for (int i = 0; i < values.length; i++) {
            squares += weights[i] * (numbers[i] - mean) * (numbers[i] - mean);
        }
        return squares / totalWeight() * size() / (size() - 1);
    }

    /** The skewness of Σwz over independent units: Σd³/(Σd²)^(3/2) with d = w(z − z̄). It is 0 if z does not vary. */
    double skewness(double[] influence) {
        double mean = mean(influence);
        double squares = 0;
        double cubes = 0;
        for (int i = 0; i < values.length; i++) {
            double deviation = weights[i] * (influence[i] - mean);
            squares += deviation * deviation;
            cubes += deviation * deviation * deviation;
        }
        double skewness = cubes / (squares * Math.sqrt(squares));
        return Double.isFinite(skewness) ? skewness : 0;
    }

    private double mean(double[] numbers) {
        double sum = 0;
        for (int i = 0; i < values.length; i++) {
            sum += weights[i] * numbers[i];
        }
        return sum / totalWeight();
    }

    /**
     * The density at a point, by a normal kernel with Silverman's bandwidth 0.9 min(s, IQR/1.349) n^(−1/5), n being
     * Kish's size. The quartiles keep a few very large incomes from widening it. It is 0 if all values are equal.
     */
    double density(double point) {
        return density(point, 0);
    }

    /** The density at a quantile. One that lies in a wide gap would get none, so the kernel reaches the nearest value. */
    double densityAtQuantile(double quantile) {
        double nearest = Double.POSITIVE_INFINITY;
        for (double value : values) {
            nearest = Math.min(nearest, Math.abs(value - quantile));
        }
        return density(quantile, nearest);
    }

    private double density(double point, double leastBandwidth) {
        if (values[0] == values[size() - 1]) {
            return 0;
        }
        double deviation = Math.sqrt(spread(values));
        double robust = (sorted.quantile(0.75) - sorted.quantile(0.25)) / NORMAL_QUARTILE_RANGE;
        double scale = robust > 0 ? Math.min(deviation, robust) : deviation;
        double bandwidth = Math.max(leastBandwidth, 0.9 * scale * Math.pow(kishSize(), -0.2));
        double sum = 0;
        for (int i = 0; i < values.length; i++) {
            double distance = (values[i] - point) / bandwidth;
            if (Math.abs(distance) < KERNEL_REACH) {
                sum += weights[i] * Math.exp(-distance * distance / 2);
            }
        }
        return sum / (totalWeight() * bandwidth * Math.sqrt(2 * Math.PI));
    }
}
