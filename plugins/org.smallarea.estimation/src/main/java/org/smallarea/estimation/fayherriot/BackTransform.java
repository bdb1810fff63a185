package org.smallarea.estimation.fayherriot;

import java.util.Arrays;
import java.util.stream.IntStream;

/** Brings the predictions of a fit, and their MSE, back to the original scale. */
public record BackTransform(Scale scale, Correction correction, AreaData data) {
    /** How the bias of a plain inversion is corrected. */
    public enum Correction {
        NONE,
        /** On the log scale, exp(θ + MSE/2). */
        CRUDE,
        /** On the log scale, for an {@link IndependentFit}. Unsampled cells get the crude one. */
        SLUD_MAITI,
        /** Slud and Maiti's, times a factor for the error of the parameters. */
        CHANDRA,
        /** For rates, the mean of the rate given the data. Unsampled cells get no correction. */
        INTEGRATED,
        /** For {@link WorkingData}: the mean given the data in every cell, under the whole MSE. */
        POSTERIOR_MEAN
    }

    /** The estimates on the original scale. */
    public double[] estimates(AreaFit fit) {
        double[] predictions = fit.predictions();
        double[] estimates = new double[predictions.length];
        if (scale == Scale.LOG && correction != Correction.NONE) {
            double[] variances = fit.predictionVariances();
            Arrays.setAll(estimates, cell -> Math.exp(predictions[cell] + variances[cell] / 2));
            if (correction == Correction.SLUD_MAITI || correction == Correction.CHANDRA) {
                SludMaiti sludMaiti = sludMaiti(fit);
                for (int cell : data.sampledCells()) {
                    estimates[cell] = sludMaiti.estimate(cell);
                }
            }
        } else {
            Arrays.setAll(estimates, cell -> scale.invert(predictions[cell]));
            boolean all = correction == Correction.POSTERIOR_MEAN && scale.isRate();
            if (all || correction == Correction.INTEGRATED) {
                double[] variances = all ? fit.predictionVariances() : fit.conditionalVariances();
                for (int cell : all ? IntStream.range(0, estimates.length).toArray() : data.sampledCells()) {
                    estimates[cell] = Math.min(1, scale.expectedRate(predictions[cell], variances[cell], rate -> rate));
                }
            }
        }
        return estimates;
    }

    /**
     * Carries an MSE from the model's scale over. For the log it is multiplied by exp 2θ. For rates it is integrated,
     * because the delta method gives 0 at the ends of the range.
     */
    public double[] mse(AreaFit fit, double[] modelMse) {
        double[] mse = modelMse.clone();
        double[] predictions = fit.predictions();
        for (int cell = 0; cell < mse.length; cell++) {
            if (scale == Scale.LOG) {
                mse[cell] *= Math.exp(2 * predictions[cell]);
            } else if (scale.isRate()) {
                double estimate = scale.invert(predictions[cell]);
                mse[cell] = scale.expectedRate(
                        scale.clamp(predictions[cell]), mse[cell], rate -> (rate - estimate) * (rate - estimate));
            }
        }
        return mse;
    }

    /** The analytical MSE on the original scale: Slud and Maiti's own for their estimate, and else {@link #mse}. */
    public ModelMse analyticalMse(AreaFit fit, ModelMse modelMse) {
        double[] carried = mse(fit, modelMse.values());
        if (correction != Correction.SLUD_MAITI && correction != Correction.CHANDRA) {
            return new ModelMse(carried, modelMse.uncorrected());
        }
        SludMaiti sludMaiti = sludMaiti(fit);
        double[] own = carried.clone();
        for (int cell : data.sampledCells()) {
            own[cell] = sludMaiti.mse(cell);
        }
        return ModelMse.of(own, carried);
    }

    /** A simulated direct estimate on the original scale, where that of a survey is unbiased. */
    double direct(int cell, double truth, double drawn) {
        if (correction == Correction.POSTERIOR_MEAN && scale == Scale.LOGIT) {
            return scale.invert(truth) + scale.slope(truth) * (drawn - truth);
        }
        // exp would add the factor exp(ψ/2).
        return scale.invert(drawn - (scale == Scale.LOG ? data.samplingVariances()[cell] / 2 : 0));
    }

    private SludMaiti sludMaiti(AreaFit fit) {
        return new SludMaiti((IndependentFit) fit, correction == Correction.CHANDRA);
    }
}
