package org.smallarea.estimation.survey;

import org.smallarea.estimation.indicator.IndicatorKind;
import org.smallarea.estimation.indicator.PovertyLine;

/**
 * A built-in indicator other than a quantile. Below, W is the sum of the weights and Y the weighted sum of the values.
 */
public record IndicatorStatistic(IndicatorKind kind) implements Statistic {
    @Override
    public double of(DomainSample sample, PovertyLine line) {
        return kind.usesPovertyLine() && !(line.value() > 0) ? Double.NaN : sample.sorted.indicator(kind, line);
    }

    @Override
    public void linearise(DomainSample sample, PovertyLine line, double estimate, double[] influence) {
        double[] values = sample.values;
        switch (kind) {
            case TOTAL -> System.arraycopy(values, 0, influence, 0, values.length);
            case GINI -> gini(sample, estimate, sample.sorted.indicator(IndicatorKind.TOTAL, line), influence);
            case THEIL -> theil(sample, estimate, sample.sorted.indicator(IndicatorKind.TOTAL, line), influence);
            case QUINTILE_SHARE, QUINTILE_MEAN_RATIO -> quintiles(sample, estimate, influence);
            default -> {
                for (int i = 0; i < values.length; i++) {
                    influence[i] = (term(kind, values[i], line) - estimate) / sample.totalWeight();
                }
            }
        }
    }

    /**
     * The quintile share counts whole units: the one at the 20% quantile is in the bottom fifth, and the one at the 80%
     * quantile is not in the top. In a sample of 30 that makes it a fifth too low. Splitting both units removes that.
     * The Gini pairs each unit with itself too, and those pairs have the weight 1/n, n being Kish's size.
     */
    @Override
    public double lessBiased(DomainSample sample, double estimate) {
        if (kind == IndicatorKind.GINI && sample.kishSize() > 1) {
            return estimate / (1 - 1 / sample.kishSize());
        }
        if (kind != IndicatorKind.QUINTILE_SHARE && kind != IndicatorKind.QUINTILE_MEAN_RATIO) {
            return estimate;
        }
        double low = sample.sorted.quantile(0.2);
        double high = sample.sorted.quantile(0.8);
        double bottom = 0;
        double top = 0;
        for (int i = 0; i < sample.size(); i++) {
            bottom += sample.weights[i] * (Math.min(sample.values[i] - low, 0) + 0.2 * low);
            top += sample.weights[i] * (Math.max(sample.values[i] - high, 0) + 0.2 * high);
        }
        return bottom > 0 ? top / bottom : estimate;
    }

    @Override
    public double lineSlope(DomainSample sample, PovertyLine line) {
        if (!kind.usesPovertyLine()) {
            return 0;
        }
        if (kind == IndicatorKind.HEAD_COUNT) {
            return sample.density(line.value());
        }
        // The gap g = 1 − y/z has the derivative (1 − g)/z.
        double sum = 0;
        for (int i = 0; i < sample.size() && sample.values[i] < line.value(); i++) {
            double gap = line.gap(sample.values[i]);
            sum += sample.weights[i] * (1 - gap) * (kind == IndicatorKind.POVERTY_GAP ? 1 : 2 * gap);
        }
        return sum / (line.value() * sample.totalWeight());
    }

    @Override
    public Range range() {
        return switch (kind) {
            case HEAD_COUNT -> Range.PROPORTION;
            case POVERTY_GAP, POVERTY_SEVERITY, GINI -> Range.UNIT;
            case THEIL, QUINTILE_SHARE, QUINTILE_MEAN_RATIO -> Range.POSITIVE;
            default -> Range.ANY;
        };
    }

    @Override
    public boolean usesLine() {
        return kind.usesPovertyLine();
    }

    @Override
    public boolean isTotal() {
        return kind == IndicatorKind.TOTAL;
    }

    /** What an indicator that is an average takes from one unit. */
    static double term(IndicatorKind kind, double value, PovertyLine line) {
        return switch (kind) {
            case MEAN -> value;
            case HEAD_COUNT -> line.isPoor(value) ? 1 : 0;
            case POVERTY_GAP -> line.gap(value);
            case POVERTY_SEVERITY -> line.gap(value) * line.gap(value);
            default -> throw new IllegalStateException(kind + " is no average");
        };
    }

    /** G = ΣΣ w_i w_j |y_i − y_j|/(2WY), so z_i = [Σ w_j |y_i − y_j| − G (Y + W y_i)]/(WY). */
    private static void gini(DomainSample sample, double gini, double total, double[] influence) {
        double weight = sample.totalWeight();
        double weightBelow = 0;
        double totalBelow = 0;
        for (int i = 0; i < sample.size(); i++) {
            double value = sample.values[i];
            double distances = value * (2 * weightBelow - weight) + total - 2 * totalBelow;
            influence[i] = (distances - gini * (total + weight * value)) / (weight * total);
            weightBelow += sample.weights[i];
            totalBelow += sample.weights[i] * value;
        }
    }

    /** z = (y/Y) (log(y/μ) − T − 1) + 1/W. */
    private static void theil(DomainSample sample, double theil, double total, double[] influence) {
        double mean = total / sample.totalWeight();
        for (int i = 0; i < sample.size(); i++) {
            double value = sample.values[i];
            double own = value == 0 ? 0 : value / total * (Math.log(value / mean) - theil - 1);
            influence[i] = own + 1 / sample.totalWeight();
        }
    }

    /**
     * The total beyond a quantile q that cuts off the share α has z = (y − q) 1[y is beyond q] + αq. The density
     * cancels. The ratio of means differs from that of totals by a constant, to the first order.
     */
    private static void quintiles(DomainSample sample, double ratio, double[] influence) {
        double low = sample.sorted.quantile(0.2);
        double high = sample.sorted.quantile(0.8);
        double bottomShare = sample.distribution(low);
        double topShare = 1 - sample.distribution(high);
        double bottom = 0;
        double top = 0;
        for (int i = 0; i < sample.size(); i++) {
            double amount = sample.weights[i] * sample.values[i];
            bottom += sample.values[i] <= low ? amount : 0;
            top += sample.values[i] > high ? amount : 0;
        }
        for (int i = 0; i < sample.size(); i++) {
            double ofBottom = Math.min(sample.values[i] - low, 0) + bottomShare * low;
            double ofTop = Math.max(sample.values[i] - high, 0) + topShare * high;
            influence[i] = ratio * (ofTop / top - ofBottom / bottom);
        }
    }
}
