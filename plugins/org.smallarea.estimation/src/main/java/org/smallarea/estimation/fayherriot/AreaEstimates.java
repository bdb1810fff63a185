package org.smallarea.estimation.fayherriot;

import java.util.Arrays;
import org.apache.commons.math3.stat.correlation.PearsonsCorrelation;
import org.smallarea.estimation.interval.Interval;
import org.smallarea.estimation.interval.IntervalRule;
import org.smallarea.estimation.interval.MeanSquareRule;

/**
 * What an area model says of each cell, on the original scale.
 *
 * @param factors by how much the uncertain variances of the model widen each interval
 */
public record AreaEstimates(
        BackTransform back, AreaFit fit, double[] values, AreaMse mse, Interval[] limits, double[] factors) {
    /** With intervals for a normal quantile. They are made on the model's scale, and hold their estimates. */
    public static AreaEstimates of(BackTransform back, AreaFit fit, AreaMse mse, double z) {
        Scale scale = back.scale();
        double[] values = back.estimates(fit);
        double[] raised = fit.intervalMse(z, mse.modelValues());
        IntervalRule rule = new MeanSquareRule(z, mse.relativeNoise());
        Interval[] limits = new Interval[values.length];
        double[] factors = new double[values.length];
        for (int cell = 0; cell < values.length; cell++) {
            limits[cell] = rule.around(scale.clamp(fit.predictions()[cell]), raised[cell])
                    .back(scale::invert, values[cell]);
            factors[cell] = Math.sqrt(raised[cell] / mse.modelValues()[cell]);
        }
        return new AreaEstimates(back, fit, values, mse, limits, factors);
    }

    /** The cells on the model's scale. */
    public AreaData data() {
        return back.data();
    }

    /** The regression part, on the original scale. */
    public double synthetic(int cell) {
        return back.scale().invert(fit.synthetic()[cell]);
    }

    /** The direct estimate less the regression part and the effects, on the model's scale; NaN without a sample. */
    public double residual(int cell) {
        return data().direct()[cell] - fit.synthetic()[cell] - fit.effect(cell);
    }

    /** The residual over the sampling standard deviation. */
    public double standardisedResidual(int cell) {
        return residual(cell) / Math.sqrt(data().samplingVariances()[cell]);
    }

    /** The root mean square of the sampled cells' effects. */
    public double effectSpread() {
        return Math.sqrt(Arrays.stream(data().ofSampled(fit::effect))
                .map(effect -> effect * effect)
                .average()
                .orElseThrow());
    }

    /** The correlation of the regression part with the direct estimates, on the model's scale. */
    public double syntheticCorrelation() {
        return new PearsonsCorrelation()
                .correlation(
                        data().ofSampled(cell -> fit.synthetic()[cell]),
                        data().ofSampled(cell -> data().direct()[cell]));
    }

    /**
     * Under independent effects, each period's mean residual against that of all, with the weights 1/τ and in standard errors.
     *
     * @param period each cell's, from 0 to {@code count - 1}
     */
    public double[] periodShifts(int[] period, int count) {
        double[] sums = new double[count];
        double[] precisions = new double[count];
        for (int cell : data().sampledCells()) {
            double precision = 1 / (fit.effectVariance(cell) + data().samplingVariances()[cell]);
            sums[period[cell]] += precision * (data().direct()[cell] - fit.synthetic()[cell]);
            precisions[period[cell]] += precision;
        }
        double total = Arrays.stream(precisions).sum();
        double overall = Arrays.stream(sums).sum() / total;
        double[] shifts = new double[count];
        Arrays.setAll(
                shifts,
                t -> precisions[t] > 0 && precisions[t] < total
                        ? (sums[t] / precisions[t] - overall) / Math.sqrt(1 / precisions[t] - 1 / total)
                        : 0);
        return shifts;
    }
}
