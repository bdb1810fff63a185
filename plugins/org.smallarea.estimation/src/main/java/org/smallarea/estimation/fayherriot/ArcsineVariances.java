package org.smallarea.estimation.fayherriot;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The variances of arcsin √y over time. The temporal model reads any scatter between an area's periods that they do not
 * explain as real change, so they must be right on average, and the usual smoothed 1/(4n) is not. It holds only with many
 * cases: with one or two expected, the variance is half as large again. And an effective size n from few clusters is too large.
 */
public final class ArcsineVariances {
    /** From so many expected cases on, the first two terms of an expansion in 1/n do. */
    private static final double MANY_CASES = 40;

    /** An area's rate is drawn towards that of all by as much as so many cases say. */
    private static final double PRIOR_CASES = 2;

    private ArcsineVariances() {}

    /**
     * Corrects smoothed variances. Those of cells without a sample size stay.
     *
     * @param pooled φ/n, the inverse of each cell's effective size, from unbiased variances
     * @param area each cell's, numbered from 0
     */
    public static double[] correct(double[] smoothed, double[] pooled, double[] rates, int[] area) {
        int[] cells = IntStream.range(0, rates.length)
                .filter(cell -> pooled[cell] > 0 && smoothed[cell] > 0)
                .toArray();
        double[] cases = new double[Arrays.stream(area).max().orElseThrow() + 1];
        double[] sizes = new double[cases.length];
        double level = 0;
        for (int cell : cells) {
            cases[area[cell]] += rates[cell] / pooled[cell];
            sizes[area[cell]] += 1 / pooled[cell];
            level += 4 * smoothed[cell] / pooled[cell] / cells.length;
        }
        double overall = Arrays.stream(cases).sum() / Arrays.stream(sizes).sum();
        double added = PRIOR_CASES / Math.min(overall, 1 - overall);
        double[] corrected = smoothed.clone();
        for (int cell : cells) {
            double rate = (cases[area[cell]] + added * overall) / (sizes[area[cell]] + added);
            double size = level / (4 * smoothed[cell]);
            corrected[cell] = inflation(Math.max(1, Math.round(size)), Math.min(rate, 1 - rate)) / (4 * size);
        }
        return corrected;
    }

    /** 4n times the variance of arcsin √(K/n), for a binomial K and a rate up to a half. */
    static double inflation(long size, double rate) {
        if (size * rate > MANY_CASES) {
            return 1 + (3 / (8 * rate * (1 - rate)) - 0.5) / size;
        }
        double probability = Math.pow(1 - rate, (double) size);
        double mean = 0;
        double square = 0;
        for (int k = 0; k <= Math.min(size, 3 * MANY_CASES); k++) {
            double angle = Scale.ARCSINE.transform(k / (double) size);
            mean += probability * angle;
            square += probability * angle * angle;
            probability *= (size - k) / (k + 1.0) * rate / (1 - rate);
        }
        return 4 * size * (square - mean * mean);
    }
}
