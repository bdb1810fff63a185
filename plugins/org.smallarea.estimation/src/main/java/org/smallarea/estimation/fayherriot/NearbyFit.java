package org.smallarea.estimation.fayherriot;

import java.util.Arrays;
import java.util.Optional;
import org.smallarea.estimation.linear.Vectors;
import org.smallarea.estimation.parallel.Monitor;

/**
 * The fit of a bootstrap replicate.
 *
 * @param residuals of the sampled cells, from the regression
 */
record NearbyFit(double areaVariance, double[] residuals) {
    /** With so many areas the likelihood has one top, and a replicate's lies close to the survey's. */
    static final int MANY_AREAS = 200;

    private static final int MOST_STEPS = 40;

    /** In standard errors of the parameters. */
    private static final double ACCURACY = 1e-6;

    /** Fits the model of {@code start} to other direct estimates of its sampled cells. */
    static NearbyFit of(IndependentFit start, double[] response, Monitor monitor) {
        monitor.checkCancelled();
        boolean near = start.model.estimator == VarianceEstimator.ML && response.length >= MANY_AREAS;
        return (near ? climb(start, response) : Optional.<NearbyFit>empty()).orElseGet(() -> {
            double[] direct = start.data.direct().clone();
            for (int area = 0; area < response.length; area++) {
                direct[start.model.basis.sampled[area]] = response[area];
            }
            IndependentFit fit = start.model.fit(direct, monitor);
            return new NearbyFit(fit.areaVariance(), fit.regression.residuals);
        });
    }

    /**
     * Fisher scoring from the survey's fit. Its (Z′WZ)⁻¹, scaled by the sum of the weights, serves every step, so that one
     * costs mp and not mp². Empty if that does not converge.
     */
    private static Optional<NearbyFit> climb(IndependentFit start, double[] response) {
        Basis basis = start.model.basis;
        double[] sampling = start.model.samplingVariances;
        double[] residuals = basis.residuals(response, start.regression.solution);
        double[] weights = new double[response.length];
        double[] scaled = new double[response.length];
        double[] score = new double[basis.termCount()];
        double variance = start.areaVariance();
        double first = 0;
        for (int step = 0; step < MOST_STEPS; step++) {
            double sum = 0;
            double information = 0;
            for (int area = 0; area < weights.length; area++) {
                weights[area] = 1 / (variance + sampling[area]);
                scaled[area] = weights[area] * residuals[area];
                sum += weights[area];
                information += weights[area] * weights[area];
            }
            first = step == 0 ? sum : first;
            Arrays.fill(score, 0);
            for (int area = 0; area < weights.length; area++) {
                Vectors.addScaled(score, scaled[area], basis.rows[basis.sampled[area]]);
            }
            double[] move = Basis.times(start.regression.inverse, score);
            for (int term = 0; term < move.length; term++) {
                Vectors.addScaled(residuals, -move[term] * first / sum, basis.columns[term]);
            }
            double squares = 0;
            for (int area = 0; area < weights.length; area++) {
                double weighted = weights[area] * residuals[area];
                squares += weighted * weighted;
            }
            double change = Math.max(-variance, (squares - sum) / information);
            variance += change;
            if (change * change * information / 2 + Vectors.dot(move, score) < ACCURACY * ACCURACY) {
                return Optional.of(new NearbyFit(variance, residuals));
            }
        }
        return Optional.empty();
    }
}
