package org.smallarea.estimation.ebp;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.smallarea.estimation.indicator.IndicatorKind;
import org.smallarea.estimation.indicator.Ordering;
import org.smallarea.estimation.interval.ErrorScale;
import org.smallarea.estimation.interval.Interval;
import org.smallarea.estimation.interval.ReplicateRule;

/**
 * A region's predictions from a bootstrap: the MSE is the mean squared error of the refits.
 *
 * @param scales those on which an indicator's errors are steady
 * @param widening by how much the uncertain area variance widens an interval
 */
public record BootstrapSummary(Plan plan, IntFunction<List<ErrorScale>> scales, double widening)
        implements Function<Outcomes, Prediction> {
    @Override
    public Prediction apply(Outcomes outcomes) {
        boolean exact = plan.isExact(outcomes.indicator());
        double[] simulated = outcomes.simulated();
        double[] defined = outcomes.defined();
        double estimate = exact ? outcomes.expected() : Outcomes.mean(defined, simulated.length);
        double[] estimates = outcomes.estimates();
        double[] truths = outcomes.truths();
        int[] usable = IntStream.range(0, truths.length)
                .filter(b -> !Double.isNaN(estimates[b] - truths[b]))
                .toArray();
        double[] usableEstimates = Ordering.take(estimates, usable);
        double[] usableTruths = Ordering.take(truths, usable);
        double[] squares = new double[usable.length];
        Arrays.setAll(squares, b -> Math.pow(usableEstimates[b] - usableTruths[b], 2));
        double mse = Outcomes.mean(squares, truths.length);

        IndicatorKind kind = plan.kind(outcomes.indicator());
        // Inequality hardly depends on the area's effect, so neither does its interval on the area variance.
        double factor = kind != null && kind.isInequality() ? 1 : widening;

        Interval limits = new ReplicateRule(
                        scales.apply(outcomes.indicator()), usableEstimates, usableTruths, factor, plan.level())
                .around(estimate, mse);
        return new Prediction(
                estimate,
                mse,
                limits.lower(),
                limits.upper(),
                Double.isNaN(mse) ? Double.NaN : factor,
                exact ? 0 : simulationError(simulated, defined),
                simulated.length - defined.length,
                truths.length - usable.length,
                plan.keepReplicates() ? estimates : new double[0],
                plan.keepReplicates() ? truths : new double[0]);
    }

    /**
     * Two simulations share each stratum of the area effect, so their squared difference estimates twice its variance
     * without bias. One without a partner has the variance of all.
     */
    private double simulationError(double[] simulated, double[] defined) {
        if (defined.length < 2) {
            return Double.NaN;
        }
        double mean = Outcomes.mean(defined, defined.length);
        double variance = Arrays.stream(defined)
                        .map(value -> (value - mean) * (value - mean))
                        .sum()
                / (defined.length - 1);
        double squares = 0;
        int paired = 0;
        for (int l = 1; !plan.simulateAll() && l < simulated.length; l += 2) {
            double difference = simulated[l] - simulated[l - 1];
            if (!Double.isNaN(difference)) {
                squares += difference * difference;
                paired += 2;
            }
        }
        return Math.sqrt(squares + (defined.length - paired) * variance) / defined.length;
    }
}
