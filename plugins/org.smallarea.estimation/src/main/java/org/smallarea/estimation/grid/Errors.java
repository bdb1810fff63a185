package org.smallarea.estimation.grid;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.smallarea.estimation.regression.Normality;

/**
 * A distribution of unit errors on the points of a {@link ExpectedUnits}.
 *
 * @param kernel the probability of each point, without the variance that the mixture adds
 * @param below how many of those points lie below 0
 * @param slices equally likely errors, in points, for units too far out for the bins
 */
public record Errors(double[] kernel, int below, double[] slices) {
    /** The normal density is cut off this many standard deviations from its mean. */
    public static final double REACH = 6.5;

    /** Below this variance, in points, the values of a normal density no longer have its moments. */
    private static final double NARROW = 0.75;

    /** The means of 64 equally likely slices of the standard normal distribution. */
    private static final double[] NORMAL_SLICES = normalSlices(64);

    /**
     * Normal errors, whose standard deviation is at least that for which the bins were made.
     *
     * @param spreadings how often the means are spread over the points
     */
    public static Errors normal(Bins bins, double deviation, int spreadings) {
        double inPoints = deviation * bins.perUnit() / ExpectedUnits.STEP;
        double variance = inPoints * inPoints - addedVariance(spreadings);
        int reach = (int) Math.ceil(REACH * inPoints);
        double[] kernel = new double[2 * reach + 1];
        addNormal(1, reach, variance, kernel);
        return new Errors(
                kernel,
                reach,
                Arrays.stream(NORMAL_SLICES).map(z -> z * inPoints).toArray());
    }

    /**
     * Errors that are a mixture of normal ones, for means that are spread once. A component narrower than a fifth of the
     * bins' standard deviation is taken to be that wide. Beyond the bins, the way back must be flat.
     */
    public static Errors mixed(Bins bins, double[] shares, double[] means, double[] deviations) {
        double scale = bins.perUnit() / ExpectedUnits.STEP;
        int reach = 0;
        for (int k = 0; k < shares.length; k++) {
            reach = Math.max(reach, (int) (scale * (Math.abs(means[k]) + REACH * deviations[k])) + 3);
        }
        double[] kernel = new double[2 * reach + 1];
        for (int k = 0; k < shares.length; k++) {
            double variance = Math.pow(scale * deviations[k], 2) - addedVariance(1);
            if (variance >= NARROW) {
                addNormal(shares[k], reach + scale * means[k], variance, kernel);
            } else {
                addNarrow(shares[k], reach + scale * means[k], variance, kernel);
            }
        }
        return new Errors(kernel, reach, new double[] {0});
    }

    /** Neighbouring values of a normal density differ by a factor that itself changes by a constant factor. */
    private static void addNormal(double share, double mean, double variance, double[] kernel) {
        int first = (int) Math.ceil(mean - REACH * Math.sqrt(variance));
        double height =
                share * Math.exp(-Math.pow(first - mean, 2) / (2 * variance)) / Math.sqrt(2 * Math.PI * variance);
        double factor = Math.exp((mean - first - 0.5) / variance);
        double change = Math.exp(-1 / variance);
        for (int point = first, last = (int) (mean + REACH * Math.sqrt(variance)); point <= last; point++) {
            kernel[point] += height;
            height *= factor;
            factor *= change;
        }
    }

    /** Three masses with the variance that is left after their own spreading. */
    private static void addNarrow(double share, double mean, double variance, double[] kernel) {
        double side = Math.max(0, variance - 0.25) / 2;
        ExpectedUnits.spread(mean - 1, share * side, kernel);
        ExpectedUnits.spread(mean, share * (1 - 2 * side), kernel);
        ExpectedUnits.spread(mean + 1, share * side, kernel);
    }

    int above() {
        return kernel.length - 1 - below;
    }

    /** The last spreading is over the bins. Taking weight to lie anywhere in its bin adds a sixth of the squared width. */
    private static double addedVariance(int spreadings) {
        return (spreadings + 1) / 4.0 + 1.0 / (6 * ExpectedUnits.STEP * ExpectedUnits.STEP);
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
