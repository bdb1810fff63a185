package org.smallarea.procedures.fayherriot.model;

import java.util.Arrays;
import java.util.function.IntPredicate;
import org.smallarea.estimation.fayherriot.AreaData;
import org.smallarea.estimation.fayherriot.Scale;
import org.smallarea.estimation.fayherriot.VarianceFunction;
import org.smallarea.procedures.InputException;
import org.smallarea.procedures.fayherriot.FayHerriotSettings;
import org.smallarea.procedures.fayherriot.Smoothing;
import org.smallarea.procedures.fayherriot.areas.Areas;
import org.smallarea.procedures.fayherriot.options.FayHerriotOptions;

/** Puts direct estimates and their variances on the model's scale, and deals with variances that cannot be used. */
public final class ModelScale {
    /** A variance below this share of the median is a zero with rounding noise. */
    private static final double ROUNDING = 1e-12;

    private final FayHerriotSettings settings;
    private final Areas areas;
    private final Scale scale;
    private final double[] sampleSizes;
    private final double[] direct;

    /** The given variances on the model's scale; NaN where there is none to use. */
    private final double[] variances;

    ModelScale(FayHerriotSettings settings, Areas areas) {
        this.settings = settings;
        this.areas = areas;
        this.scale = FayHerriotOptions.scale(settings);
        this.sampleSizes = areas.sampleSizes();
        checkRange();
        direct = new double[areas.size()];
        variances = new double[areas.size()];
        double[] effective = areas.effectiveSizes().orElse(null);
        double[] positive = Arrays.stream(areas.variances())
                .filter(variance -> variance > 0)
                .sorted()
                .toArray();
        double noise = positive.length == 0 ? 0 : ROUNDING * positive[positive.length / 2];
        for (int cell = 0; cell < direct.length; cell++) {
            double given = areas.variances()[cell] > noise ? areas.variances()[cell] : Double.NaN;
            double variance = effective != null
                    ? 1 / (4 * effective[cell])
                    : scale.transformVariance(areas.direct()[cell], given);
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

    /** The data of the model with these covariates, which also inform the variance function. */
    AreaData data(double[][] covariates) {
        Smoothing smoothing = settings.get(FayHerriotOptions.SMOOTHING);
        int[] replaced = areas.cells(cell -> !Double.isNaN(direct[cell])
                && sampleSizes[cell] > 0
                && (smoothing == Smoothing.ALL || (smoothing == Smoothing.GAPS && Double.isNaN(variances[cell]))));
        double[] used = variances.clone();
        if (replaced.length > 0 || smoothing == Smoothing.ALL) {
            AreaData known =
                    new AreaData(only(cell -> variances[cell] > 0 && sampleSizes[cell] > 0), variances, covariates);
            if (known.sampledCells().length >= VarianceFunction.FEWEST_AREAS) {
                double[] smoothed = VarianceFunction.smooth(known, sampleSizes);
                Arrays.stream(replaced).forEach(cell -> used[cell] = smoothed[cell]);
            } else if (smoothing == Smoothing.ALL) {
                throw new InputException("Smoothing needs at least " + VarianceFunction.FEWEST_AREAS
                        + " areas with a sample size and a variance above 0, but there are "
                        + known.sampledCells().length + ". Set " + FayHerriotOptions.SMOOTHING.label() + " to none.");
            }
        }
        return new AreaData(only(cell -> used[cell] > 0), used, covariates);
    }

    /** Whether a cell came with a variance that can be used on the model's scale. */
    public boolean hasVariance(int cell) {
        return !Double.isNaN(variances[cell]);
    }

    private double[] only(IntPredicate keep) {
        double[] kept = new double[direct.length];
        Arrays.setAll(kept, cell -> keep.test(cell) ? direct[cell] : Double.NaN);
        return kept;
    }

    private void checkRange() {
        double[] values = areas.direct();
        int[] outside = areas.cells(cell ->
                scale.isRate() ? values[cell] < 0 || values[cell] > 1 : scale == Scale.LOG && values[cell] <= 0);
        if (outside.length > 0) {
            throw new InputException(
                    scale.isRate()
                            ? "The direct estimate is outside 0 to 1 in " + areas.describe(outside) + ", so it is no"
                                    + " rate. Divide percentages by 100, or choose another transformation."
                            : "The direct estimate is 0 or less in " + areas.describe(outside) + ", which has no"
                                    + " logarithm. Choose another transformation, or empty these cells so that the"
                                    + " model alone predicts them.");
        }
    }
}
