package org.smallarea.estimation.interval;

import org.smallarea.estimation.indicator.Ordering;
import org.smallarea.estimation.quantile.OrderStatisticRule;

/**
 * The central interval of simulated true values, widened to hold the estimate. A new value falls below the k-th smallest
 * of S with probability k/(S + 1), which is what quantiles of type 6 invert.
 */
public record PosteriorRule(double[] simulated, double level) implements IntervalRule {
    @Override
    public Interval around(double estimate, double mse) {
        if (Double.isNaN(mse)) {
            return Interval.NONE;
        }
        double[] sorted = Ordering.sorted(simulated);
        return new Interval(
                        OrderStatisticRule.R6.quantile(sorted, 0, sorted.length, (1 - level) / 2),
                        OrderStatisticRule.R6.quantile(sorted, 0, sorted.length, (1 + level) / 2))
                .including(new Interval(estimate, estimate));
    }
}
