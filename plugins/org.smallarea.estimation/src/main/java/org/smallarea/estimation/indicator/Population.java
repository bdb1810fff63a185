package org.smallarea.estimation.indicator;

import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;
import org.smallarea.estimation.quantile.OrderStatisticRule;

/**
 * The units of one simulated domain, and the indicators that need all of them at once. It is loaded again and again
 * and keeps its arrays, and it sorts only when an indicator asks for an order. For one thread.
 */
public final class Population {
    private static final PovertyLine NO_LINE = new PovertyLine(Double.NaN, false);

    private final OrderStatisticRule rule;
    private final BucketSort sorter = new BucketSort();
    private double[] values = new double[0];
    private double @Nullable [] weights;
    private double @Nullable [] lines;
    private double commonLine;
    private int from;
    private int size;

    private double[] sorted = new double[0];
    private double[] sortedWeights = new double[0];
    private boolean isSorted;
    private @Nullable SortedValues weighted;
    private @Nullable DoubleUnaryOperator quantiles;
    private boolean @Nullable [] beyond;

    /** An empty population whose unweighted quantiles follow a rule. Weighted ones always follow type 2. */
    public Population(OrderStatisticRule rule) {
        this.rule = rule;
    }

    /**
     * Takes {@code count} units from position {@code start} on. The arrays are not copied.
     *
     * @param unitWeights null if each unit counts once
     * @param unitLines null if all units have the poverty line {@code line}
     */
    public Population load(
            double[] unitValues,
            double @Nullable [] unitWeights,
            double @Nullable [] unitLines,
            double line,
            int start,
            int count) {
        values = unitValues;
        weights = unitWeights;
        lines = unitLines;
        commonLine = line;
        from = start;
        size = count;
        isSorted = false;
        quantiles = null;
        beyond = null;
        return this;
    }

    /**
     * Says that the loaded units are points that stand for a much larger population.
     *
     * @param ownQuantiles the quantiles of that population
     * @param beyondItsUnits which points lie outside the range of its units
     */
    public Population standingFor(DoubleUnaryOperator ownQuantiles, boolean[] beyondItsUnits) {
        quantiles = ownQuantiles;
        beyond = beyondItsUnits;
        return this;
    }

    /** Whether a point only keeps sums right on average. It is no extreme, and makes nothing undefined. */
    public boolean isBeyondTheUnits(int unit) {
        return beyond != null && beyond[from + unit];
    }

    /** The number of units. */
    public int size() {
        return size;
    }

    /** The value of a unit. */
    public double value(int unit) {
        return values[from + unit];
    }

    /** The weight of a unit. */
    public double weight(int unit) {
        return weights == null ? 1 : weights[from + unit];
    }

    /** The poverty line of a unit. */
    public double line(int unit) {
        return lines == null ? commonLine : lines[from + unit];
    }

    /** A quantile by this population's rule. */
    public double quantile(double probability) {
        if (quantiles != null) {
            return quantiles.applyAsDouble(probability);
        }
        sort();
        return weighted != null ? weighted.quantile(probability) : rule.quantile(sorted, 0, size, probability);
    }

    /** The median by type 2, whatever this population's rule. */
    public double median() {
        sort();
        return weighted != null ? weighted.quantile(0.5) : OrderStatisticRule.R2.quantile(sorted, 0, size, 0.5);
    }

    /** An indicator that is not additive; NaN where it is undefined. The formulas are those of {@link SortedValues}. */
    public double indicator(IndicatorKind kind) {
        if (kind.isQuantile()) {
            return quantile(kind.probability());
        }
        sort();
        if (weighted != null) {
            return weighted.indicator(kind, NO_LINE);
        }
        return switch (kind) {
            case GINI -> gini();
            case THEIL -> theil();
            case QUINTILE_SHARE -> quintileRatio(false);
            case QUINTILE_MEAN_RATIO -> quintileRatio(true);
            default -> throw new IllegalArgumentException(kind + " is additive");
        };
    }

    private void sort() {
        if (isSorted) {
            return;
        }
        isSorted = true;
        sorted = sorted.length < size ? new double[size] : sorted;
        if (weights == null) {
            sorter.sort(values, from, size, sorted);
            weighted = null;
        } else {
            sortedWeights = sortedWeights.length < size ? new double[size] : sortedWeights;
            sorter.sort(values, weights, from, size, sorted, sortedWeights);
            weighted = new SortedValues(sorted, sortedWeights, 0, size);
        }
    }

    /** Σ (2i − n − 1) y₍ᵢ₎ / (n Σ y), summed over pairs from both ends, which halves the loop and cannot cancel. */
    private double gini() {
        double total = size % 2 == 1 ? sorted[size / 2] : 0;
        double differences = 0;
        double distance = size - 1;
        for (int i = 0; i < size / 2; i++, distance -= 2) {
            total += sorted[i] + sorted[size - 1 - i];
            differences += distance * (sorted[size - 1 - i] - sorted[i]);
        }
        return total > 0 ? differences / (size * total) : Double.NaN;
    }

    private double theil() {
        double total = sum(0, size);
        double sum = 0;
        for (int i = 0; i < size; i++) {
            sum += sorted[i] == 0 ? 0 : sorted[i] * Math.log(sorted[i] * size / total);
        }
        return total > 0 ? Math.max(0, sum / total) : Double.NaN;
    }

    private double quintileRatio(boolean ofMeans) {
        int bottomEnd = countUpTo(0.2);
        int topStart = countUpTo(0.8);
        double bottom = sum(0, bottomEnd);
        if (bottom <= 0 || topStart == size) {
            return Double.NaN;
        }
        return sum(topStart, size) / bottom * (ofMeans ? bottomEnd / (double) (size - topStart) : 1);
    }

    /** The number of values at or below a quantile of type 2. */
    private int countUpTo(double probability) {
        int count = (int) OrderStatisticRule.R2.position(size, probability) + 1;
        while (count < size && sorted[count] == sorted[count - 1]) {
            count++;
        }
        return count;
    }

    private double sum(int start, int end) {
        double sum = 0;
        for (int i = start; i < end; i++) {
            sum += sorted[i];
        }
        return sum;
    }
}
