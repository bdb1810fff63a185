package org.smallarea.estimation.spacetime;

import static org.smallarea.estimation.spacetime.Parameter.AREA_VARIANCE;
import static org.smallarea.estimation.spacetime.Parameter.COUNT;
import static org.smallarea.estimation.spacetime.Parameter.RHO_SPACE;
import static org.smallarea.estimation.spacetime.Parameter.RHO_TIME;

import java.util.Arrays;
import org.smallarea.estimation.interval.MseError;
import org.smallarea.estimation.linear.Vectors;
import org.smallarea.estimation.parallel.Workers;

/**
 * The second-order MSE of cells and changes, sampled or not. Without neighbours it is g1 + g2 + 2g3 (Rao and Yu 1994),
 * with the information of the method used. With neighbours it follows Singh, Shukla and Kundu (2005): the information
 * is that of REML, and g4 and, after ML, the effect of the parameters' bias on g1 are subtracted. g4 leaves ρ₂
 * out: a slowly fading time effect is so like an area effect that the term would often exceed the MSE.
 */
final class AnalyticalMse {
    /**
     * The subtracted terms may change the MSE by this share at most. They are Taylor terms in ρ₁, and grow without
     * bound as the area variance, and with it the information about ρ₁, goes to zero.
     */
    private static final double LARGEST_CORRECTION = 0.5;

    private final Fit fit;
    private final Covariance covariance;
    private final Sensitivity sensitivity;
    private final Information information;
    private final double[][] inverse;

    /** J for a target with a cell that has no sample. */
    private final double[][] inverseForGaps;

    private final double[] bias;
    private final double[] mse;
    private final MseError[] errors;
    private final boolean[] limited;

    /** @param leading g1 + g2 of each target */
    AnalyticalMse(Fit fit, Targets targets, double[] leading, Workers workers) {
        this.fit = fit;
        covariance = fit.top.regression.covariance;
        sensitivity = new Sensitivity(covariance, workers);
        information = new Information(fit, sensitivity);
        boolean spatial = fit.model.has(RHO_SPACE);
        inverse = information.inverse((spatial || fit.model.restricted) && !information.isAbsorbed());
        inverseForGaps = withBoundedRho(inverse);
        bias = spatial && !fit.model.restricted ? information.biasOfMaximumLikelihood() : new double[COUNT];
        mse = leading.clone();
        errors = new MseError[mse.length];
        limited = new boolean[mse.length];
        Panel panel = fit.model.panel;
        long areas = Arrays.stream(panel.sampledCells())
                .map(cell -> panel.area[cell])
                .distinct()
                .count();
        double betweenAreas = Math.max(1, areas - (panel.time.length == 1 ? panel.terms.length : 1));
        double withinAreas = Math.max(1, panel.sampleSize - areas);
        for (int t = 0; t < mse.length; t++) {
            workers.monitor().checkCancelled();
            int change = t - targets.cells();
            boolean sampled = change < 0
                    ? panel.sampled(t)
                    : panel.sampled(targets.from()[change]) && panel.sampled(targets.to()[change]);
            addSecondOrder(
                    t,
                    new TargetError(covariance, targets, t),
                    sampled ? inverse : inverseForGaps,
                    change < 0 ? betweenAreas : withinAreas);
        }
    }

    /** The MSE of each target. */
    double[] values() {
        return mse;
    }

    /** How uncertain a target's estimated MSE is. */
    MseError error(int target) {
        return errors[target];
    }

    /** Whether a target's correction for the uncertainty of ρ₁ was too large to trust, and was cut. */
    boolean limited(int target) {
        return limited[target];
    }

    /** The standard error of a parameter's estimate; NaN if it is idle, on its limit, or follows from the others. */
    double standardError(Parameter parameter) {
        double variance = information.inverse(fit.model.restricted)[parameter.ordinal()][parameter.ordinal()];
        return variance > 0 ? Math.sqrt(variance) : Double.NaN;
    }

    /**
     * For this target, Vₖa is κ times that of the area effect (see {@link Sensitivity}) plus pₖ = Γₖλ in the area's own
     * cells, and g3 = Σ Jₖₗ a′VₖV⁻¹Vₗa.
     *
     * @param spread J
     * @param degrees the degrees of freedom of the variance on which the target mostly rests
     */
    private void addSecondOrder(int target, TargetError error, double[][] spread, double degrees) {
        TimeBlocks blocks = covariance.blocks;
        int d = error.area;
        double share = error.areaShare;
        double variance = covariance.areaVariance;
        double posterior = variance * covariance.posteriorInverse(d);
        double[][] local = new double[COUNT][];
        double[] load = new double[COUNT];
        double g3 = 0;
        double[][] forms = new double[COUNT][COUNT];
        double[] slope = new double[COUNT];
        for (Parameter parameter : fit.model.parameters()) {
            int k = parameter.ordinal();
            local[k] = parameter.isTemporal()
                    ? blocks.times(blocks.slope(parameter), d, error.remainder)
                    : new double[error.remainder.length];
            load[k] = Vectors.dot(blocks.weights[d], local[k]);
            double[] solved = Dense.times(blocks.inverse[d], local[k]);
            for (int l = 0; l <= k; l++) {
                if (local[l] != null) {
                    double form = Vectors.dot(local[l], solved)
                            - posterior * load[k] * load[l]
                            + share * (cross(local[k], load[k], l, d) + cross(local[l], load[l], k, d))
                            + share * share * sensitivity.spread[k][l][d];
                    g3 += (l == k ? 1 : 2) * spread[k][l] * form;
                    forms[k][l] = form;
                    forms[l][k] = form;
                }
            }
            slope[k] = Vectors.dot(error.remainder, local[k])
                    - 2 * share * posterior * load[k]
                    + share * share * sensitivity.slope[k][d];
        }
        int rho = RHO_SPACE.ordinal();
        errors[target] = error(slope, forms, spread, degrees);
        double correction = Vectors.dot(bias, slope)
                + share
                        * share
                        * (inverse[rho][AREA_VARIANCE.ordinal()] * sensitivity.mixedCurvature[d]
                                + inverse[rho][rho] * sensitivity.rhoCurvature[d] / 2);
        double uncorrected = mse[target] + 2 * Math.max(0, g3);
        double largest = LARGEST_CORRECTION * uncorrected;
        limited[target] = Math.abs(correction) > largest;
        mse[target] = uncorrected - Math.max(-largest, Math.min(largest, correction));
    }

    /**
     * With ∇ the slope of g1, the estimated MSE has the variance s² = ∇′J∇. It errs along d = J∇/s², where g1 bends by
     * −2 Σ dₖdₗ a′VₖV⁻¹Vₗa. So s grows as a mean square's does, less s times that bend.
     */
    private static MseError error(double[] slope, double[][] forms, double[][] spread, double degrees) {
        double[] direction = Dense.times(spread, slope);
        double variance = Vectors.dot(slope, direction);
        if (!(variance > 0)) {
            return MseError.NONE;
        }
        double deviation = Math.sqrt(variance);
        double bend = 2 * Vectors.dot(direction, Dense.times(forms, direction)) / variance;
        return new MseError(deviation, Math.sqrt(2 / degrees) - bend / deviation);
    }

    /**
     * Where no two samples of an area lie fewer than k steps apart, the data measure ρ₂ᵏ, and the J of ρ₂ grows without
     * bound towards ρ₂ = 0. The periods in between depend on ρ₂ itself. Its error is at most about the k-th root of that
     * of ρ₂ᵏ, so its variance is cut to that. The other parameters keep their regression on ρ₂, and their variance around it.
     */
    private double[][] withBoundedRho(double[][] spread) {
        int rho = RHO_TIME.ordinal();
        int lag = fit.model.panel.shortestLag;
        double variance = spread[rho][rho];
        double errorOfPower = lag * Math.pow(Math.abs(fit.value(RHO_TIME)), lag - 1) * Math.sqrt(variance);
        double bound = Math.pow(errorOfPower, 2.0 / lag);
        if (lag == 1 || variance <= bound) {
            return spread;
        }
        double[][] bounded = new double[COUNT][COUNT];
        for (int k = 0; k < COUNT; k++) {
            for (int l = 0; l < COUNT; l++) {
                double along = spread[k][rho] / variance * spread[rho][l];
                bounded[k][l] = (k == rho || l == rho ? 0 : spread[k][l] - along) + along * bound / variance;
            }
        }
        return bounded;
    }

    /** p′V⁻¹ times the Vₗa of the area effect. */
    private double cross(double[] local, double load, int l, int area) {
        return sensitivity.own[l][area] * Vectors.dot(local, sensitivity.solvedShape[l][area])
                - covariance.areaVariance * load * sensitivity.feedback[l][area];
    }
}
