package org.smallarea.estimation.grid;

import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The expected population of units that differ only in their means on the transformed scale. The means are spread over
 * points that lie eight bins apart, the points are smoothed with the {@link Errors}, and the result is spread over the
 * bins. Each spreading follows the quadratic B-spline, which keeps the mean and adds a quarter of a squared step to the
 * variance wherever a mass lies. The errors are narrower by that much, and quantiles are right to about 3e-4 standard
 * deviations. For one thread.
 */
public final class ExpectedUnits {
    /** The bins from one point to the next. */
    static final int STEP = 8;

    /** A share of the weight that is left out at each end. */
    private static final double NEGLIGIBLE = 1e-10;

    /** What each of the bins around a point takes from the point before it; reversed, from the one after it. */
    private static final double[] FROM_NEIGHBOUR = fromNeighbour();

    private @Nullable Bins source;
    private double[] masses = new double[0];
    private double[] density = new double[0];
    private int first = Integer.MAX_VALUE;
    private int last = -1;

    /** Means between these two positions, in points, have all their errors within the bins. */
    private double lowestInside;

    private double highestInside;
    private @Nullable Errors errors;

    /** The position and the mass of each other mean, in turn. */
    private double[] outside = new double[2];

    private int outsideLength;

    /** The means of some units, spread over the points from {@code first} on. It is made once and added often. */
    public record Means(int first, double[] masses, double[] outside) {
        /** How many lie too far out for the bins. */
        public int outsiders() {
            return outside.length / 2;
        }
    }

    /** Starts a population of units that have these errors. */
    public ExpectedUnits start(Bins bins, Errors unitErrors) {
        int points = bins.means.length / STEP;
        if (masses.length < points) {
            masses = new double[points];
            density = new double[points];
        }
        source = bins;
        errors = unitErrors;
        lowestInside = unitErrors.below() + 5;
        highestInside = points - 6 - unitErrors.above();
        return this;
    }

    /** Adds a range of units whose means are {@code means} plus a shift. Without weights, each counts once. */
    public void add(double[] means, double @Nullable [] weights, int from, int to, double shift) {
        double scale = bins().perUnit() / STEP;
        double start = bins().position(shift) / STEP;
        for (int i = from; i < to; i++) {
            place(start + scale * means[i], weights == null ? 1 : weights[i]);
        }
    }

    /** Adds one unit. */
    public void add(double mean, double weight) {
        place(bins().position(mean) / STEP, weight);
    }

    /** Adds units that were spread before, under the same bins. This spreads them a second time. */
    public void add(Means means, double shift) {
        double distance = shift * bins().perUnit() / STEP;
        for (int k = 0; k < means.masses().length; k++) {
            place(means.first() + k + distance, means.masses()[k]);
        }
        for (int k = 0; k < means.outside().length; k += 2) {
            place(means.outside()[k] + distance, means.outside()[k + 1]);
        }
    }

    /** Takes out what has been added. */
    public Means takeMeans() {
        Means means = new Means(
                first,
                first > last ? new double[0] : Arrays.copyOfRange(masses, first, last + 1),
                Arrays.copyOf(outside, outsideLength));
        forget();
        return means;
    }

    /** Gives the units their errors, and moves them into a histogram with the same bins. */
    public void moveTo(Histogram histogram) {
        Errors own = Objects.requireNonNull(errors);
        for (int k = 0; k < outsideLength; k += 2) {
            for (double error : own.slices()) {
                histogram.add(bins().valueAt(STEP * (outside[k] + error)), outside[k + 1] / own.slices().length);
            }
        }
        if (first <= last) {
            double negligible = NEGLIGIBLE * smooth(own);
            int from = first - own.below();
            int to = last + own.above();
            while (from < to && density[from] < negligible) {
                density[from++] = 0;
            }
            while (to > from && density[to] < negligible) {
                density[to--] = 0;
            }
            fillBins(from - 1, to + 1, histogram.masses);
            histogram.cover(STEP * (from - 1) - STEP / 2, STEP * (to + 1) + STEP / 2 - 1);
            Arrays.fill(density, from, to + 1, 0);
        }
        forget();
    }

    /** Spreads a mass over the three points around it, and gives the middle one. */
    static int spread(double position, double mass, double[] points) {
        int point = (int) (position + 0.5);
        double off = position - point;
        double above = (0.5 + off) * (0.5 + off) * 0.5 * mass;
        double below = above - off * mass;
        points[point - 1] += below;
        points[point] += mass - below - above;
        points[point + 1] += above;
        return point;
    }

    private void place(double position, double mass) {
        if (position >= lowestInside && position <= highestInside) {
            int point = spread(position, mass, masses);
            first = Math.min(first, point - 1);
            last = Math.max(last, point + 1);
        } else if (mass > 0) {
            outside = outsideLength < outside.length ? outside : Arrays.copyOf(outside, 2 * outsideLength);
            outside[outsideLength++] = position;
            outside[outsideLength++] = mass;
        }
    }

    /** Fills the density, and returns the whole weight. */
    private double smooth(Errors own) {
        double[] kernel = own.kernel();
        double[] target = density;
        double total = 0;
        for (int point = first; point <= last; point++) {
            double mass = masses[point];
            total += mass;
            for (int k = 0, start = point - own.below(); mass > 0 && k < kernel.length; k++) {
                target[start + k] += mass * kernel[k];
            }
        }
        return total;
    }

    private void fillBins(int from, int to, double[] target) {
        for (int point = from; point <= to; point++) {
            double own = density[point];
            double before = density[point - 1] - own;
            double after = density[point + 1] - own;
            for (int j = 0, start = STEP * point - STEP / 2; j < STEP; j++) {
                target[start + j] += own / STEP + before * FROM_NEIGHBOUR[j] + after * FROM_NEIGHBOUR[STEP - 1 - j];
            }
        }
    }

    private void forget() {
        if (first <= last) {
            Arrays.fill(masses, first, last + 1, 0);
        }
        first = Integer.MAX_VALUE;
        last = -1;
        outsideLength = 0;
    }

    private Bins bins() {
        return Objects.requireNonNull(source);
    }

    /** The last third of the B-spline is (1 − x)²/2, and these are its integrals over the bins. */
    private static double[] fromNeighbour() {
        double[] shares = new double[STEP];
        Arrays.setAll(shares, j -> (Math.pow(STEP - j, 3) - Math.pow(STEP - j - 1, 3)) / (6 * Math.pow(STEP, 3)));
        return shares;
    }
}
