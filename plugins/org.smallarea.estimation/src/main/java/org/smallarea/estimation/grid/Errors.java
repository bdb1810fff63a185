package org.smallarea.estimation.grid;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.smallarea.estimation.regression.Normality;

/**
 * A distribution of unit errors on the points of a {@link Mixture}.
 *
 * @param kernel the probability of each point, without the variance that the mixture adds
 * @param below how many of those points lie below 0
 * @param slices equally likely errors, in points, for units too far out for the bins
 */
public record Errors(double[] kernel, int below, double[] slices) {
    /** The normal density is cut off this many standard deviations from its mean. */
    private static final double REACH = 6.5;

    /** The means of 64 equally likely slices of the standard normal distribution. */
    private static final double[] NORMAL_SLICES = normalSlices(64);

    /**
     * Normal errors, whose standard deviation is at least that for which the bins were made.
     *
     * @param spreadings how often the means are spread over the points
     */
    public static Errors normal(Bins bins, double deviation, int spreadings) {
        double inPoints = deviation * bins.perUnit() / Mixture.STEP;
        double variance = inPoints * inPoints - addedVariance(spreadings);
        int reach = (int) Math.min(bins.means.length, Math.ceil(REACH * inPoints));
        double[] kernel = new double[2 * reach + 1];
        Arrays.setAll(
                kernel, k -> Math.exp(-Math.pow(k - reach, 2) / (2 * variance)) / Math.sqrt(2 * Math.PI * variance));
        return new Errors(
                kernel,
                reach,
                Arrays.stream(NORMAL_SLICES).map(z -> z * inPoints).toArray());
    }

    int above() {
        return kernel.length - 1 - below;
    }

    /** The last spreading is over the bins. Taking weight to lie anywhere in its bin adds a sixth of the squared width. */
    private static double addedVariance(int spreadings) {
        return (spreadings + 1) / 4.0 + 1.0 / (6 * Mixture.STEP * Mixture.STEP);
    }

    private static double[] normalSlices(int count) {
        double[] densities = new double[count + 1];
        for (int edge = 1; edge < count; edge++) {
            densities[edge] =
                    Math.exp(-Math.pow(Normality.quantile(edge / (double) count), 2) / 2) / Math.sqrt(2 * Math.PI);
        }
        return IntStream.range(0, count)
                .mapToDouble(slice -> count * (densities[slice] - densities[slice + 1]))
                .toArray();
    }
}
