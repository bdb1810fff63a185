package org.smallarea.estimation.grid;

import java.util.Objects;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;
import org.smallarea.estimation.indicator.IndicatorKind;
import org.smallarea.estimation.indicator.Ordering;
import org.smallarea.estimation.quantile.OrderStatisticRule;

/**
 * The indicators of a {@link Histogram}, whose weight is taken to be evenly spread within each bin. Its bins and atoms
 * are put in order, and are then called steps. It is loaded again and again and keeps its arrays. For one thread.
 */
public final class Distribution {
    private static final int ATOM = -1;

    private final OrderStatisticRule rule;
    private @Nullable Bins source;
    private Size size = new Size(0, 0, false);
    private int steps;

    /** The bin of each step, and its mean value. */
    private int[] binOfStep = new int[0];

    private double[] means = new double[0];

    /** The weight and the total before each step, and after the last. */
    private double[] weightsBefore = new double[1];

    private double[] totalsBefore = new double[1];

    /** The sums of min(x, y) over all ordered pairs of units, and of y². */
    private double minima;

    private double squares;

    /**
     * How many units there are.
     *
     * @param effective (Σw)²/Σw²
     * @param weighted whether they have weights, under which quantiles follow type 2
     */
    public record Size(double units, double effective, boolean weighted) {}

    /** An empty distribution whose unweighted quantiles follow a rule. */
    public Distribution(OrderStatisticRule rule) {
        this.rule = rule;
    }

    /** Takes a population, which may then be changed. */
    public Distribution load(Histogram histogram, Size units) {
        source = histogram.bins();
        size = units;
        int most = Math.max(0, histogram.highest - histogram.lowest + 1) + histogram.atoms;
        if (means.length < most) {
            binOfStep = new int[2 * most];
            means = new double[2 * most];
            weightsBefore = new double[2 * most + 1];
            totalsBefore = new double[2 * most + 1];
        }
        steps = 0;
        minima = 0;
        squares = 0;
        int next = histogram.lowest;
        double[] values = histogram.atomValues;
        for (int atom : Ordering.by(histogram.atoms, (a, b) -> Double.compare(values[a], values[b]))) {
            int end = next;
            while (end <= histogram.highest && bins().means[end] < values[atom]) {
                end++;
            }
            addBins(histogram.masses, next, end);
            addAtom(values[atom], histogram.atomMasses[atom]);
            next = end;
        }
        addBins(histogram.masses, next, histogram.highest + 1);
        return this;
    }

    /**
     * The sum of the squared shares that the units have in the total, on average. The indicators of an expected
     * population differ from the expected indicators by about this much, relative to their size.
     */
    public double concentration() {
        return squares * weight() / (total() * total() * size.effective());
    }

    /**
     * An indicator that is not additive; NaN where it is undefined.
     *
     * @param expected whether the population is an expected one. It then pairs each unit with itself too, which the
     *     Gini leaves out.
     */
    public double indicator(IndicatorKind kind, boolean expected) {
        return switch (kind) {
            case GINI ->
                total() > 0
                        ? Math.max(0, 1 - minima / (weight() * total())) * (expected ? 1 - 1 / size.effective() : 1)
                        : Double.NaN;
            case THEIL -> theil();
            case QUINTILE_SHARE -> quintileRatio(false);
            case QUINTILE_MEAN_RATIO -> quintileRatio(true);
            default -> quantile(kind.probability());
        };
    }

    /** A quantile. The unit of rank k stands for the k-th of the equal slices of the weight, and lies at its middle. */
    public double quantile(double probability) {
        return valueAt(
                isRanked() ? (rule.position((int) size.units(), probability) + 0.5) / size.units() : probability);
    }

    /** The value below which a share of the weight lies. */
    public double valueAt(double share) {
        double target = share * weight();
        int step = holderOf(target);
        return valueWithin(step, (target - weightsBefore[step]) / mass(step));
    }

    /** Draws the largest or the smallest of the units, where the weights are their counts. */
    public double drawExtreme(boolean largest, UniformRandomProvider random) {
        double beyond = -Math.expm1(Math.log(1 - random.nextDouble()) / weight());
        return valueAt(largest ? 1 - beyond : beyond);
    }

    private void addBins(double[] masses, int from, int to) {
        double[] values = bins().means;
        double[] spreads = bins().spreads;
        int step = steps;
        double weight = weightsBefore[step];
        double total = totalsBefore[step];
        double pairs = 0;
        double squared = 0;
        for (int bin = from; bin < to; bin++) {
            double mass = masses[bin];
            double own = mass * values[bin];
            pairs += mass * (2 * total + own - mass * spreads[bin]);
            squared += own * values[bin];
            weight += mass;
            total += own;
            binOfStep[step] = bin;
            means[step++] = values[bin];
            weightsBefore[step] = weight;
            totalsBefore[step] = total;
        }
        steps = step;
        minima += pairs;
        squares += squared;
    }

    private void addAtom(double value, double mass) {
        minima += mass * (2 * total() + mass * value);
        squares += mass * value * value;
        binOfStep[steps] = ATOM;
        means[steps] = value;
        weightsBefore[steps + 1] = weight() + mass;
        totalsBefore[steps + 1] = total() + mass * value;
        steps++;
    }

    private double quintileRatio(boolean ofMeans) {
        double bottomWeight = weightUpTo(0.2);
        double topWeight = weight() - weightUpTo(0.8);
        double bottom = totalOfLowest(bottomWeight);
        if (bottom <= 0 || topWeight * size.units() < weight() / 2) {
            return Double.NaN;
        }
        return (total() - totalOfLowest(weight() - topWeight)) / bottom * (ofMeans ? bottomWeight / topWeight : 1);
    }

    /** The weight at or below a quantile of type 2. It includes the unit that is the quantile, and all that equal it. */
    private double weightUpTo(double probability) {
        double share = isRanked()
                ? ((int) OrderStatisticRule.R2.position((int) size.units(), probability) + 1) / size.units()
                : Math.min(1, probability + 0.5 / size.effective());
        int step = holderOf(share * weight());
        if (binOfStep[step] != ATOM && bins().spreads[binOfStep[step]] > 0) {
            return share * weight();
        }
        while (step + 1 < steps && means[step + 1] == means[step]) {
            step++;
        }
        return weightsBefore[step + 1];
    }

    private double totalOfLowest(double weight) {
        int step = holderOf(weight);
        double taken = weight - weightsBefore[step];
        return totalsBefore[step] + taken * valueWithin(step, taken / mass(step) / 2);
    }

    /** It is undefined with a negative value, but less than half a unit of them is only the tail of a distribution. */
    private double theil() {
        double mean = total() / weight();
        double sum = 0;
        double negative = 0;
        for (int step = 0; step < steps; step++) {
            double value = means[step];
            if (value < 0) {
                negative += mass(step);
            } else if (value > 0 && mass(step) > 0) {
                // The variance within a bin is three times its squared spread.
                double spread = binOfStep[step] == ATOM ? 0 : bins().spreads[binOfStep[step]];
                sum += mass(step) * (value * Math.log(value / mean) + 1.5 * spread * spread / value);
            }
        }
        return total() > 0 && negative * size.units() < weight() / 2 ? Math.max(0, sum / total()) : Double.NaN;
    }

    private double valueWithin(int step, double fraction) {
        return binOfStep[step] == ATOM ? means[step] : bins().valueAt(binOfStep[step] + Math.min(1, fraction));
    }

    /** The first step with weight at whose end so much weight is reached. */
    private int holderOf(double weight) {
        double target = Math.min(Math.max(weight, Double.MIN_VALUE), weight());
        int low = 0;
        int high = steps - 1;
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (weightsBefore[middle + 1] < target) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }

    private boolean isRanked() {
        return !size.weighted() && size.units() < Integer.MAX_VALUE;
    }

    private double mass(int step) {
        return weightsBefore[step + 1] - weightsBefore[step];
    }

    private double weight() {
        return weightsBefore[steps];
    }

    private double total() {
        return totalsBefore[steps];
    }

    private Bins bins() {
        return Objects.requireNonNull(source);
    }
}
