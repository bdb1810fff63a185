package org.smallarea.estimation.survey;

import org.smallarea.estimation.indicator.PovertyLine;
import org.smallarea.estimation.indicator.SortedValues;
import org.smallarea.estimation.interval.Interval;
import org.smallarea.estimation.quantile.QuantileRule;
import org.smallarea.estimation.quantile.WeightedOrder;

/**
 * A quantile q. Its linearised variable is that of the distribution function F at q, times the slope of the quantile
 * function, 1/f(q). {@link #linearise} gives the first factor and {@link #slope} the second.
 *
 * @param frequencies whether the weights count units, so that their scale matters
 * @param woodruff whether the slope is read off Woodruff's interval, and not from a kernel density
 */
public record QuantileStatistic(QuantileRule rule, double probability, boolean frequencies, boolean woodruff)
        implements Statistic {
    /** The variance is read off the 95% interval whatever the confidence level, so that it does not depend on it. */
    private static final double NORMAL_975 = 1.959963984540054;

    @Override
    public double of(DomainSample sample, PovertyLine line) {
        return of(sample);
    }

    /** The estimate. */
    public double of(DomainSample sample) {
        if (sample.totalWeight() <= 0) {
            return Double.NaN;
        }
        double count = frequencies ? sample.totalWeight() : sample.size();
        return rule.of(new WeightedOrder(sample.values, sample.weights, sample.totalWeight(), count), probability);
    }

    /**
     * The variable of F(q), scaled from F(1 − F) to p(1 − p). F(q) steps past p in a small or tied sample, and would
     * reach 1, which has no variance, at the largest value.
     */
    @Override
    public void linearise(DomainSample sample, PovertyLine line, double estimate, double[] influence) {
        double cut = cut(sample, estimate);
        double share = sample.distribution(cut);
        double scale = shareScale(sample, cut);
        for (int i = 0; i < sample.size(); i++) {
            influence[i] = scale * (share - (sample.values[i] <= cut ? 1 : 0)) / sample.totalWeight();
        }
    }

    /** Where F is taken: at the estimate, but below the largest value unless all are equal. */
    double cut(DomainSample sample, double estimate) {
        return Math.max(sample.values[0], Math.min(estimate, Math.nextDown(sample.values[sample.size() - 1])));
    }

    /** √(p(1 − p)/(F(1 − F))). */
    double shareScale(DomainSample sample, double cut) {
        double share = sample.distribution(cut);
        return share >= 1 ? 0 : Math.sqrt(probability * (1 - probability) / (share * (1 - share)));
    }

    /** 1/f(q), given the standard error of F(q). */
    double slope(DomainSample sample, double estimate, double shareError) {
        if (!woodruff) {
            return 1 / sample.densityAtQuantile(estimate);
        }
        double margin = NORMAL_975 * shareError;
        // One outlier would decide the slope, so the range stops short of the two extreme values where p allows.
        double first = sample.distribution(sample.values[0]);
        double last = sample.distribution(Math.nextDown(sample.values[sample.size() - 1]));
        double half = 0.5 / sample.size();
        double room = half + SortedValues.TIE_TOLERANCE;
        double from = Math.max(first + room < probability ? first + half : 0, probability - margin);
        double to = Math.min(last - room > probability ? last - half : 1, probability + margin);
        return to > from ? (sample.sorted.quantile(to) - sample.sorted.quantile(from)) / (to - from) : 0;
    }

    /** Woodruff's interval: the quantiles at p ± margin, widened where need be to hold the estimate. */
    Interval interval(DomainSample sample, double estimate, double margin) {
        return new Interval(
                Math.min(estimate, sample.sorted.quantile(Math.max(0, probability - margin))),
                Math.max(estimate, sample.sorted.quantile(Math.min(1, probability + margin))));
    }
}
