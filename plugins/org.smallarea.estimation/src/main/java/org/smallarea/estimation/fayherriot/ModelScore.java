package org.smallarea.estimation.fayherriot;

import java.util.Arrays;
import org.smallarea.estimation.diagnostics.Sample;

/**
 * The figures by which models of the same cells are compared.
 *
 * @param relativeErrors the root of the analytical MSE over the estimate, in each sampled cell
 */
public record ModelScore(int parameters, double likelihood, double aic, double bic, double[] relativeErrors) {
    /** Of a fit that has a likelihood and an analytical MSE. */
    public static ModelScore of(BackTransform back, AreaFit fit) {
        int sampled = back.data().sampledCells().length;
        double[] estimates = back.estimates(fit);
        double[] mse = back.mse(fit, fit.analyticalMse().orElseThrow().values());
        return new ModelScore(
                fit.coefficients().length + fit.varianceParameterCount(),
                fit.logLikelihood(),
                InformationCriterion.AIC.of(fit, sampled),
                InformationCriterion.BIC.of(fit, sampled),
                back.data().ofSampled(cell -> Math.sqrt(mse[cell]) / Math.abs(estimates[cell])));
    }

    /** The median share by which the relative errors lie below some others. */
    public double gain(double[] reference) {
        double[] ratios = new double[reference.length];
        Arrays.setAll(ratios, area -> relativeErrors[area] / reference[area]);
        return 1 - Sample.of(ratios).median();
    }
}
