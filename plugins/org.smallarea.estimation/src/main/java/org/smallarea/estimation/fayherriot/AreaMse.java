package org.smallarea.estimation.fayherriot;

import java.util.Arrays;
import java.util.BitSet;

/**
 * The MSE of each cell.
 *
 * @param values on the original scale
 * @param modelValues on the model's scale, where the intervals are made
 * @param uncorrected the cells whose MSE lacks its correction for bias
 * @param relativeNoise the variance that simulation adds to the MSE, over its square
 */
public record AreaMse(Method method, double[] values, double[] modelValues, BitSet uncorrected, double relativeNoise) {
    /** How it was estimated. */
    public enum Method {
        ANALYTICAL,
        JACKKNIFE,
        BOOTSTRAP,
        CORRECTED_BOOTSTRAP,
        POSTERIOR
    }

    /** By the model's formula. */
    public static AreaMse analytical(BackTransform back, AreaFit fit, ModelMse formula) {
        ModelMse mse = back.analyticalMse(fit, formula);
        return new AreaMse(Method.ANALYTICAL, mse.values(), formula.values(), mse.uncorrected(), 0);
    }

    /** Carried over from the model's scale. */
    public static AreaMse carried(Method method, BackTransform back, AreaFit fit, ModelMse mse) {
        return new AreaMse(method, back.mse(fit, mse.values()), mse.values(), mse.uncorrected(), 0);
    }

    /** The mean squared errors of the replicates. */
    public static AreaMse of(BackTransform back, AreaFit fit, AreaBootstrap.Result result) {
        double[] mse = result.mse().clone();
        // Far beyond the end of the arcsine's range, estimate and truth are cut to the same rate in every replicate.
        if (Arrays.stream(mse).anyMatch(value -> value == 0)) {
            double[] carried = back.mse(fit, result.modelMse());
            Arrays.setAll(mse, cell -> mse[cell] == 0 ? carried[cell] : mse[cell]);
        }
        return new AreaMse(Method.BOOTSTRAP, mse, result.modelMse(), new BitSet(), 2.0 / result.successes());
    }
}
