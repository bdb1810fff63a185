package org.smallarea.estimation.transformation.search;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.smallarea.estimation.regression.Moments;
import org.smallarea.estimation.regression.Normality;

/** Distances between the distribution of residuals and the normal one with their mean and variance. */
final class NormalDistance {
    private static final int STEPS = 10_000;

    /** Φ⁻¹(p) for p = 0.0001, ..., 0.9999. At 0 and 1 the two distribution functions agree. */
    private static final double[] QUANTILES = IntStream.range(1, STEPS)
            .mapToDouble(k -> Normality.quantile(k / (double) STEPS))
            .toArray();

    /** The cells of the density's grid in one bandwidth, and the bandwidths at which the kernel is cut. */
    private static final int CELLS = 8;

    private static final int REACH = 5;

    private NormalDistance() {}

    /** The largest |Fₙ − Φ|, on a grid of 10,001 probabilities. */
    static double kolmogorovSmirnov(double[] residuals) {
        return gaps(residuals).largest();
    }

    /** The sum of (Fₙ − Φ)² over that grid, which is 10,000 times ∫(Fₙ − Φ)² dΦ. */
    static double cramerVonMises(double[] residuals) {
        return gaps(residuals).squares();
    }

    /**
     * ∫ f log(f/φ), where f is a kernel estimate with Silverman's bandwidth and φ the normal density with the same mean
     * and variance. That is φ's entropy less f's, which is 0 for a normal f and positive otherwise.
     */
    static double kullbackLeibler(double[] residuals) {
        double[] sorted = sortedStandardised(residuals);
        int count = sorted.length;
        double cell = 0.9 * Math.pow(count, -0.2) / CELLS;
        int margin = CELLS * REACH;
        // The grid is fixed in standard units, so the result moves smoothly with the residuals.
        double start = Math.floor(sorted[0] / cell);
        double[] bins = new double[(int) (sorted[count - 1] / cell - start) + 2];
        for (double value : sorted) {
            double position = value / cell - start;
            int bin = (int) position;
            bins[bin] += bin + 1 - position;
            bins[bin + 1] += position - bin;
        }
        double[] kernel = new double[2 * margin + 1];
        Arrays.setAll(kernel, k -> Math.exp(-Math.pow((k - margin) / (double) CELLS, 2) / 2));
        double total = count * Arrays.stream(kernel).sum();
        double[] masses = new double[bins.length + 2 * margin];
        for (int bin = 0; bin < bins.length; bin++) {
            for (int k = 0; k < kernel.length; k++) {
                masses[bin + k] += bins[bin] * kernel[k] / total;
            }
        }
        double variance = 0;
        double entropy = 0;
        for (int k = 0; k < masses.length; k++) {
            variance += masses[k] * Math.pow(k - margin + start, 2);
            entropy -= masses[k] > 0 ? masses[k] * Math.log(masses[k]) : 0;
        }
        return Math.log(2 * Math.PI * Math.E * variance) / 2 - entropy;
    }

    private record Gaps(double largest, double squares) {}

    /** Between two residuals Fₙ is flat and the gap falls in even steps, so each such run is summed at once. */
    private static Gaps gaps(double[] residuals) {
        double[] sorted = sortedStandardised(residuals);
        double largest = 0;
        double squares = 0;
        int start = 0;
        for (int below = 0; below <= sorted.length; below++) {
            int found = below == sorted.length
                    ? QUANTILES.length
                    : Arrays.binarySearch(QUANTILES, start, QUANTILES.length, sorted[below]);
            int end = found < 0 ? -found - 1 : found;
            if (end > start) {
                double first = below / (double) sorted.length - (start + 1.0) / STEPS;
                double last = below / (double) sorted.length - end / (double) STEPS;
                double count = end - start;
                largest = Math.max(largest, Math.max(Math.abs(first), Math.abs(last)));
                squares += count * (Math.pow((first + last) / 2, 2) + (count * count - 1) / 12 / STEPS / STEPS);
            }
            start = end;
        }
        return new Gaps(largest, squares);
    }

    private static double[] sortedStandardised(double[] residuals) {
        Moments moments = Moments.of(residuals);
        double deviation = moments.sampleDeviation(residuals.length);
        double[] sorted = new double[residuals.length];
        Arrays.setAll(sorted, i -> (residuals[i] - moments.mean()) / deviation);
        Arrays.sort(sorted);
        return sorted;
    }
}
