package org.smallarea.estimation.indicator;

/**
 * The indicators of weighted values in ascending order, by the formulas of the emdi paper's section 4.2.1. A unit of
 * weight zero takes no part, so one ordering serves every set of replicate weights. What is undefined is NaN.
 */
public final class SortedValues {
    /** A cumulative weight this close to p·W, relative to the total W, is taken to land exactly on it. */
    public static final double TIE_TOLERANCE = 1e-11;

    private final double[] values;
    private final double[] weights;
    private final int from;
    private final int to;
    private final double totalWeight;
    private final double total;

    /** A view of the positions from {@code from} up to, not including, {@code to}. The arrays are not copied. */
    public SortedValues(double[] values, double[] weights, int from, int to) {
        this.values = values;
        this.weights = weights;
        this.from = from;
        this.to = to;
        double weightSum = 0;
        double sum = 0;
        for (int i = from; i < to; i++) {
            weightSum += weights[i];
            sum += weights[i] * values[i];
        }
        this.totalWeight = weightSum;
        this.total = sum;
    }

    /** Orders a copy of values that may come in any order. */
    public static SortedValues sorting(double[] values, double[] weights) {
        int[] order = Ordering.ascending(values);
        return new SortedValues(Ordering.take(values, order), Ordering.take(weights, order), 0, values.length);
    }

    /** The sum of the weights. */
    public double totalWeight() {
        return totalWeight;
    }

    /** The value of an indicator. */
    public double indicator(IndicatorKind kind, PovertyLine line) {
        // Replicate weights may be negative, and in a small domain so may their sum.
        if (totalWeight == 0 || (totalWeight < 0 && !kind.isAdditive())) {
            return kind == IndicatorKind.TOTAL ? total : Double.NaN;
        }
        return switch (kind) {
            case MEAN -> total / totalWeight;
            case TOTAL -> total;
            case HEAD_COUNT -> poverty(line, 0);
            case POVERTY_GAP -> poverty(line, 1);
            case POVERTY_SEVERITY -> poverty(line, 2);
            case GINI -> gini();
            case THEIL -> theil();
            case QUINTILE_SHARE -> quintileRatio(false);
            case QUINTILE_MEAN_RATIO -> quintileRatio(true);
            case QUANTILE_10, QUANTILE_25, MEDIAN, QUANTILE_75, QUANTILE_90 -> quantile(kind.probability());
        };
    }

    /** The inverse of the distribution function, averaging two neighbours where it is flat at p (R's type 2). */
    public double quantile(double probability) {
        double target = probability * totalWeight;
        double tolerance = TIE_TOLERANCE * totalWeight;
        double cumulative = 0;
        double tied = Double.NaN;
        for (int i = from; i < to; i++) {
            if (weights[i] == 0) {
                continue;
            }
            if (!Double.isNaN(tied)) {
                return (tied + values[i]) / 2;
            }
            cumulative += weights[i];
            if (cumulative > target + tolerance) {
                return values[i];
            }
            if (cumulative >= target - tolerance) {
                tied = values[i];
            }
        }
        return tied;
    }

    /** Foster, Greer and Thorbecke: the average of the poor's relative gaps to the power 0, 1 or 2. */
    private double poverty(PovertyLine line, int power) {
        double sum = 0;
        for (int i = from; i < to && line.isPoor(values[i]); i++) {
            double gap = line.gap(values[i]);
            sum += weights[i] * (power == 0 ? 1 : power == 1 ? gap : gap * gap);
        }
        return sum / totalWeight;
    }

    /** (2 Σ wy·C − Σ w²y)/(W Σ wy) − 1, where C is the weight up to and including the unit. */
    private double gini() {
        double cumulative = 0;
        double sum = 0;
        for (int i = from; i < to; i++) {
            sum += weights[i] * values[i] * (2 * cumulative + weights[i] - totalWeight);
            cumulative += weights[i];
        }
        return total > 0 ? Math.max(0, sum / (totalWeight * total)) : Double.NaN;
    }

    /** The average of (y/μ) log(y/μ), with 0 log 0 = 0. Undefined with a negative value. */
    private double theil() {
        double mean = total / totalWeight;
        double sum = 0;
        for (int i = from; i < to; i++) {
            if (weights[i] != 0 && values[i] != 0) {
                sum += weights[i] * values[i] * Math.log(values[i] / mean);
            }
        }
        return total > 0 ? Math.max(0, sum / total) : Double.NaN;
    }

    /** What lies above the 80% quantile over what lies at or below the 20% quantile, as totals or as means. */
    private double quintileRatio(boolean ofMeans) {
        double low = quantile(0.2);
        double high = quantile(0.8);
        double bottom = 0;
        double bottomWeight = 0;
        for (int i = from; i < to && values[i] <= low; i++) {
            bottom += weights[i] * values[i];
            bottomWeight += weights[i];
        }
        double top = 0;
        double topWeight = 0;
        for (int i = to - 1; i >= from && values[i] > high; i--) {
            top += weights[i] * values[i];
            topWeight += weights[i];
        }
        if (bottom <= 0 || topWeight == 0) {
            return Double.NaN;
        }
        return ofMeans ? (top / topWeight) / (bottom / bottomWeight) : top / bottom;
    }
}
