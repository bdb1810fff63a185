package org.smallarea.estimation.spacetime;

import java.util.Arrays;
import org.apache.commons.rng.sampling.distribution.NormalizedGaussianSampler;
import org.smallarea.estimation.fayherriot.AreaData;
import org.smallarea.estimation.fayherriot.AreaFit;
import org.smallarea.estimation.linear.Vectors;

/** What every fit gives. It keeps no factorisation, so that many bootstrap replicates can be held at once. */
public abstract sealed class PredictedCells implements AreaFit permits CorrelatedFit, ReplicateFit {
    final Model model;
    final double[] parameters;
    final Targets targets;

    /** g1 + g2 of each target. */
    final double[] leadingMse;

    private final Prediction parts;
    private final double[] predictions;
    private final double[] conditionalVariances;
    private final double[] coefficients;
    private final double[] standardErrors;
    private final double logLikelihood;

    PredictedCells(Fit fit, Targets targets) {
        this.targets = targets;
        model = fit.model;
        parameters = fit.top.parameters;
        parts = fit.top.regression.predict(fit.top.y);
        predictions = parts.estimates();
        leadingMse = fit.top.regression.conditionalVariances(targets);
        conditionalVariances = ofCells(leadingMse);
        Vectors.addScaled(leadingMse, 1, fit.top.regression.regressionVariances(targets));
        coefficients = fit.coefficients();
        standardErrors = fit.coefficientErrors();
        logLikelihood = fit.top.full;
    }

    /** The predictions, split into regression, area and time. */
    public Prediction parts() {
        return parts;
    }

    @Override
    public double[] coefficients() {
        return coefficients;
    }

    @Override
    public double[] standardErrors() {
        return standardErrors;
    }

    @Override
    public double[] synthetic() {
        return parts.synthetic();
    }

    @Override
    public double[] predictions() {
        return predictions;
    }

    @Override
    public double effect(int cell) {
        return parts.areaEffect()[cell] + parts.timeEffect()[cell];
    }

    @Override
    public double areaEffect(int cell) {
        return parts.areaEffect()[cell];
    }

    /** At known β it is g1/ψ. */
    @Override
    public double shrinkage(int cell) {
        return model.panel.sampled(cell) ? conditionalVariances[cell] / model.panel.variance[cell] : 0;
    }

    /** y − θ has the variance ψ − g1. */
    @Override
    public double surprise(AreaData data, int cell) {
        return (data.direct()[cell] - predictions[cell])
                / Math.sqrt(data.samplingVariances()[cell] - conditionalVariances[cell]);
    }

    @Override
    public double areaVariance() {
        return Parameter.AREA_VARIANCE.of(parameters);
    }

    @Override
    public double[] conditionalVariances() {
        return conditionalVariances;
    }

    @Override
    public double logLikelihood() {
        return logLikelihood;
    }

    @Override
    public int varianceParameterCount() {
        return model.parameters().size();
    }

    /** Each series starts from its stationary distribution, and passes through the steps between two periods. */
    @Override
    public double[] drawEffects(NormalizedGaussianSampler normal) {
        Panel panel = model.panel;
        double[] innovations = new double[panel.areas()];
        Arrays.setAll(innovations, d -> normal.sample());
        double[] effects = areaEffects(innovations);
        double rho = Parameter.RHO_TIME.of(parameters);
        double deviation = Math.sqrt(Parameter.TIME_VARIANCE.of(parameters) / (1 - rho * rho));
        double[] memory = new double[panel.time.length];
        Arrays.setAll(memory, t -> t == 0 ? 0 : Math.pow(rho, panel.time[t] - panel.time[t - 1]));
        double[] series = new double[memory.length];
        for (int d = 0; d < panel.areas(); d++) {
            double last = 0;
            for (int t = 0; t < series.length; t++) {
                last = memory[t] * last + deviation * Math.sqrt(1 - memory[t] * memory[t]) * normal.sample();
                series[t] = last;
            }
            for (int c = panel.start[d]; c < panel.start[d + 1]; c++) {
                effects[c] += series[panel.period[c]];
            }
        }
        return effects;
    }

    /** Each cell's σ₁A⁻¹ξ, for innovations ξ of variance 1. With A = I − ρ₁W, A⁻¹ = K⁻¹A′. */
    final double[] areaEffects(double[] innovations) {
        AreaPrecision precision = model.precision;
        double rho = Parameter.RHO_SPACE.of(parameters);
        double[] right = innovations.clone();
        Vectors.addScaled(right, -rho, precision.neighbours.transposedTimes(innovations));
        double[] byArea = precision.pattern.factorise(precision.at(rho)).solve(right);
        double deviation = Math.sqrt(Parameter.AREA_VARIANCE.of(parameters));
        return Arrays.stream(model.panel.area)
                .mapToDouble(d -> deviation * byArea[d])
                .toArray();
    }

    final double[] ofCells(double[] ofTargets) {
        return Arrays.copyOf(ofTargets, targets.cells());
    }
}
