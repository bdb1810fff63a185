package org.smallarea.estimation.grid;

import java.util.Objects;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;
import org.smallarea.estimation.indicator.IndicatorKind;
import org.smallarea.estimation.quantile.OrderStatisticRule;

/**
 * A simulated population of which only the number of units in each of the {@link Bins} is known. Within so narrow a bin
 * draws are evenly spread, so the k-th of c lies on average at k/(c + 1) of its width. Each indicator is its expectation
 * given the counts, which has the same average over simulations as the indicator itself, to about 1e-5. A draw then costs
 * one increment: it is neither transformed back nor sorted. For one thread.
 */
public final class BinnedPopulation {
    private final OrderStatisticRule rule;
    private @Nullable Bins source;
    private BinCounts drawn = new BinCounts(0);

    /** The number and the total of the units before each bin. The numbers end with that of all units. */
    private int[] countsBefore = new int[0];

    private double[] totalsBefore = new double[0];

    private int lowest;
    private int highest;
    private int added;
    private int size;
    private double total;

    /** The sum of |x − y| over all pairs of units. */
    private double differences;

    /** An empty population whose quantiles follow a rule. */
    public BinnedPopulation(OrderStatisticRule rule) {
        this.rule = rule;
    }

    /** Sets the bins of the populations that follow. */
    public void use(Bins bins) {
        int count = bins.means.length;
        if (totalsBefore.length < count) {
            drawn = new BinCounts(count);

            countsBefore = new int[count + 1];
            totalsBefore = new double[count];
        }
        source = bins;
    }

    /** Whether no draw of these units, with this effect, can fall outside the bins. */
    public boolean covers(Bins.Units units, double effect) {
        return bins().covers(units, effect);
    }

    /** Adds units that the bins cover to the next population. Each is normal around its x′β plus the effect. */
    public void draw(Bins.Units units, double effect, UniformRandomProvider random) {
        bins().draw(units, effect, random, drawn);
        added += units.to() - units.from();
    }

    /** Ends the adding, sums what the indicators share, and leaves the counts empty for the next population. */
    public void finish() {
        lowest = drawn.lowest;
        highest = drawn.highest;
        drawn.reset();
        size = added;
        added = 0;
        int[] counts = drawn.counts;
        int[] numbers = countsBefore;
        double[] totals = totalsBefore;
        double[] means = bins().means;
        double[] spreads = bins().spreads;
        int before = 0;
        double sum = 0;
        // The sum of min(x, y) over all ordered pairs of units. Skipping empty bins would cost more than it saves.
        double minima = 0;
        for (int bin = lowest, end = highest + 1; bin < end; bin++) {
            int count = counts[bin];
            counts[bin] = 0;
            numbers[bin] = before;
            totals[bin] = sum;
            before += count;
            double units = count;
            double after = sum + units * means[bin];
            minima += units * (sum + after - (units - 1) * spreads[bin]);
            sum = after;
        }
        numbers[highest + 1] = size;
        total = sum;
        differences = size * sum - minima;
    }

    /** An indicator that is not additive; NaN where it is undefined. */
    public double indicator(IndicatorKind kind) {
        return switch (kind) {
            case GINI -> total > 0 ? Math.max(0, differences / (size * total)) : Double.NaN;
            case THEIL -> theil();
            case QUINTILE_SHARE -> quintileRatio(false);
            case QUINTILE_MEAN_RATIO -> quintileRatio(true);
            default -> quantile(kind.probability());
        };
    }

    private double quantile(double probability) {
        double position = rule.position(size, probability);
        int below = (int) position;
        double value = value(below);
        return position == below ? value : value + (position - below) * (value(below + 1) - value);
    }

    private double quintileRatio(boolean ofMeans) {
        int bottomCount = (int) OrderStatisticRule.R2.position(size, 0.2) + 1;
        int topStart = (int) OrderStatisticRule.R2.position(size, 0.8) + 1;
        double bottom = totalOfLowest(bottomCount);
        // Values are tied only at an edge or at the cap. Where that holds the whole top fifth, nothing lies above it.
        if (bottom <= 0 || topStart == size || value(topStart - 1) == bins().valueAt(highest + 1)) {
            return Double.NaN;
        }
        return (total - totalOfLowest(topStart)) / bottom * (ofMeans ? bottomCount / (double) (size - topStart) : 1);
    }

    private double theil() {
        double sum = 0;
        for (int bin = lowest; bin <= highest; bin++) {
            for (int side = -1; side <= 1 && countOf(bin) > 0; side += 2) {
                double value = bins().valueAt(bin + 0.5 + side * Bins.NODE);
                sum += value == 0 ? 0 : countOf(bin) * value * Math.log(value * size / total) / 2;
            }
        }
        return total > 0 ? Math.max(0, sum / total) : Double.NaN;
    }

    /** The value of the unit with this rank, counted from 0. */
    private double value(int rank) {
        int bin = holderOf(rank);
        return bins().valueAt(bin + (rank - countsBefore[bin] + 1.0) / (countOf(bin) + 1));
    }

    private double totalOfLowest(int count) {
        int bin = holderOf(count - 1);
        int taken = count - countsBefore[bin];
        return totalsBefore[bin] + taken * bins().valueAt(bin + (taken + 1) / (2.0 * (countOf(bin) + 1)));
    }

    /** Which bin holds a rank, by a binary search without branches to mispredict. */
    private int holderOf(int rank) {
        int bin = lowest;
        for (int length = highest - lowest + 1; length > 1; length -= length >> 1) {
            int half = length >> 1;
            bin += half & ((countsBefore[bin + half] - rank - 1) >> 31);
        }
        return bin;
    }

    private int countOf(int bin) {
        return countsBefore[bin + 1] - countsBefore[bin];
    }

    private Bins bins() {
        return Objects.requireNonNull(source);
    }
}
