package org.smallarea.procedures.fayherriot.model;

import java.util.Arrays;
import java.util.function.IntPredicate;
import org.smallarea.estimation.fayherriot.ArcsineVariances;
import org.smallarea.estimation.fayherriot.AreaData;
import org.smallarea.estimation.fayherriot.PooledVariances;
import org.smallarea.estimation.fayherriot.Scale;
import org.smallarea.estimation.fayherriot.VarianceFunction;
import org.smallarea.procedures.fayherriot.FayHerriotSettings;
import org.smallarea.procedures.fayherriot.Smoothing;
import org.smallarea.procedures.fayherriot.areas.Areas;
import org.smallarea.procedures.fayherriot.options.EffectOptions;
import org.smallarea.procedures.fayherriot.options.FayHerriotOptions;

/** Puts direct estimates and their variances on the model's scale, and deals with variances that cannot be used. */
final class ClassicScale implements ModelScale {

    private final FayHerriotSettings settings;
    private final Areas areas;
    private final Scale scale;
    private final double[] sampleSizes;
    private final double[] direct;

    /** The given variances on the model's scale; NaN where there is none to use. */
    private final double[] variances;

    ClassicScale(FayHerriotSettings settings, Areas areas) {
        this.settings = settings;
        this.areas = areas;
        this.scale = FayHerriotOptions.scale(settings);
        this.sampleSizes = areas.sampleSizes();
        ModelScale.checkRange(scale, areas);
        direct = new double[areas.size()];
        variances = new double[areas.size()];
        double[] effective = areas.effectiveSizes().orElse(null);
        double[] usable = ModelScale.usableVariances(areas);
        for (int cell = 0; cell < direct.length; cell++) {

            double variance = effective != null
                    ? 1 / (4 * effective[cell])
                    : scale.transformVariance(areas.direct()[cell], usable[cell]);
            direct[cell] = scale.transform(areas.direct()[cell]);
            variances[cell] =
                    Double.isFinite(variance) && variance > 0 && !Double.isNaN(direct[cell]) ? variance : Double.NaN;
            if (scale == Scale.LOGIT
                    && areas.direct()[cell] % 1 == 0
                    && Double.isNaN(variances[cell])
                    && sampleSizes[cell] > 0) {
                // With a smoothed variance, a rate of 0.001 would be a gross outlier: add half a unit to both counts.
                direct[cell] =
                        scale.transform((areas.direct()[cell] * sampleSizes[cell] + 0.5) / (sampleSizes[cell] + 1));
            }
        }
    }

    /** The covariates also inform the variance function. */
    @Override
    public AreaData data(double[][] covariates) {
        Smoothing smoothing = settings.get(FayHerriotOptions.SMOOTHING);
        int[] replaced = areas.cells(cell -> !Double.isNaN(direct[cell])
                && sampleSizes[cell] > 0
                && (smoothing == Smoothing.ALL || (smoothing == Smoothing.GAPS && Double.isNaN(variances[cell]))));
        double[] used = variances.clone();
        if (replaced.length > 0 || smoothing == Smoothing.ALL) {
            AreaData known =
                    new AreaData(only(cell -> variances[cell] > 0 && sampleSizes[cell] > 0), variances, covariates);
            if (known.sampledCells().length >= VarianceFunction.FEWEST_AREAS) {
                double[] smoothed = overTime(VarianceFunction.smooth(known, sampleSizes));
                Arrays.stream(replaced).forEach(cell -> used[cell] = smoothed[cell]);
            } else if (smoothing == Smoothing.ALL) {
                throw ModelScale.tooFewToSmooth();
            }
        }
        return new AreaData(only(cell -> used[cell] > 0), used, covariates);
    }

    @Override
    public boolean hasVariance(int cell) {
        return !Double.isNaN(variances[cell]);
    }

    private double[] overTime(double[] smoothed) {
        if (scale != Scale.ARCSINE
                || !EffectOptions.inTime(settings)
                || settings.get(FayHerriotOptions.SMOOTHING) != Smoothing.ALL
                || areas.effectiveSizes().isPresent()) {
            return smoothed;
        }
        PooledVariances pooled = PooledVariances.of(
                scale, areas.direct(), ModelScale.unbiasedVariances(areas), sampleSizes, areas.degrees(), false);
        return ArcsineVariances.correct(
                smoothed, pooled.pooled(), areas.direct(), areas.domains().codes());
    }

    private double[] only(IntPredicate keep) {
        double[] kept = new double[direct.length];
        Arrays.setAll(kept, cell -> keep.test(cell) ? direct[cell] : Double.NaN);
        return kept;
    }
}
