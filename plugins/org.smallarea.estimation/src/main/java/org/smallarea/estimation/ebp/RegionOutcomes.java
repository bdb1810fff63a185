package org.smallarea.estimation.ebp;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.smallarea.estimation.grid.UnitTerms;
import org.smallarea.estimation.indicator.IndicatorKind;
import org.smallarea.estimation.indicator.Ordering;
import org.smallarea.estimation.interval.ErrorScale;
import org.smallarea.estimation.interval.Interval;
import org.smallarea.estimation.interval.ReplicateRule;
import org.smallarea.estimation.linear.Vectors;

/** The outcomes of one region, gathered part by part, and the predictions that follow from them. */
final class RegionOutcomes {
    /** The indicators that are not additive, as {@code [slot · indicators + indicator]}. Tasks write them directly. */
    final double[] pooled;

    private final Plan plan;
    private final Slots slots;
    private final Bootstrap bootstrap;
    private final ExpectedError expectedError;
    private final double[] sums;
    private double weight;

    RegionOutcomes(Plan plan, Slots slots, Bootstrap bootstrap) {
        this.bootstrap = bootstrap;
        expectedError = new ExpectedError(bootstrap.survey());
        this.plan = plan;
        this.slots = slots;
        pooled = new double[plan.pooled().length == 0 ? 0 : slots.count() * plan.size()];
        sums = new double[slots.count() * Slots.SUMS];
    }

    /** Adds the sums of a part. */
    void add(Part part, double[] partSums, double partWeight) {
        expectedError.add(part, partWeight);
        Vectors.addScaled(sums, 1, partSums);
        weight += partWeight;
    }

    RegionResult result() {
        double widening = Math.max(
                1,
                expectedError.under(bootstrap.adjusted())
                        / expectedError.under(bootstrap.original().fit()));
        List<Prediction> predictions = new ArrayList<>();
        for (int k = 0; k < plan.size(); k++) {
            predictions.add(predict(k, widening));
        }
        double line = 0;
        for (int l = 0; l < slots.simulations(); l++) {
            line += sums[slots.simulation(l) * Slots.SUMS + Slots.LINE] / weight / slots.simulations();
        }
        return new RegionResult(
                predictions,
                weight,
                Math.max(0, sums[UnitTerms.AT_EDGE] / weight),
                Math.max(0, sums[UnitTerms.EXTREME] / weight),
                sums[UnitTerms.EXTREME_VALUE] / Math.abs(sums[UnitTerms.VALUE]),
                line);
    }

    /** {@code widening} allows for the uncertain area variance: see {@link ExpectedError}. */
    private Prediction predict(int indicator, double widening) {
        boolean exact = plan.isExact(indicator);
        double[] simulated = values(indicator, slots.simulation(0), exact ? 0 : slots.simulations());
        double[] defined =
                Arrays.stream(simulated).filter(value -> !Double.isNaN(value)).toArray();
        double estimate = exact ? values(indicator, Slots.EXACT, 1)[0] : mean(defined, simulated.length);

        double[] estimates = values(indicator, slots.estimate(0), slots.replicates());
        double[] truths = values(indicator, slots.truth(0), slots.replicates());
        int[] usable = IntStream.range(0, truths.length)
                .filter(b -> !Double.isNaN(estimates[b] - truths[b]))
                .toArray();
        double[] usableEstimates = Ordering.take(estimates, usable);
        double[] usableTruths = Ordering.take(truths, usable);
        double[] squares = new double[usable.length];
        Arrays.setAll(squares, b -> Math.pow(usableEstimates[b] - usableTruths[b], 2));
        double mse = mean(squares, truths.length);

        IndicatorKind kind =
                indicator < plan.indicators().size() ? plan.indicators().get(indicator) : null;
        // Inequality hardly depends on the area's effect, so neither does its interval on the area variance.
        double factor = kind != null && kind.isInequality() ? 1 : widening;
        List<ErrorScale> scales =
                ErrorScale.candidates(kind, bootstrap.original().back(), weight);
        Interval limits =
                new ReplicateRule(scales, usableEstimates, usableTruths, factor, plan.level()).around(estimate, mse);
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
        double mean = mean(defined, defined.length);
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

    private double[] values(int indicator, int firstSlot, int count) {
        double[] values = new double[count];
        for (int i = 0; i < count; i++) {
            values[i] = plan.isAdditive(indicator)
                    ? plan.evaluate(indicator, sums, (firstSlot + i) * Slots.SUMS, weight)
                    : pooled[(firstSlot + i) * plan.size() + indicator];
        }
        return values;
    }

    private static double mean(double[] defined, int outOf) {
        double sum = 0;
        for (double value : defined) {
            sum += value;
        }
        return defined.length >= Plan.LEAST_DEFINED * outOf ? sum / defined.length : Double.NaN;
    }
}
