package org.smallarea.estimation.fayherriot;

import java.util.Arrays;
import org.smallarea.estimation.linear.Vectors;
import org.smallarea.estimation.parallel.Monitor;

/**
 * The model of Fay and Herriot (1979): y = x′β + u + e, with independent area effects u ~ N(0, σ²) and sampling errors
 * e ~ N(0, ψ). Below, τ = σ² + ψ. Every step costs time in proportion to the number of areas.
 */
public final class IndependentModel implements Jackknife.Model<IndependentFit> {
    final AreaData data;
    final Basis basis;
    final VarianceEstimator estimator;
    final double[] samplingVariances;
    private final double smallestVariance;

    /** The model for some cells. */
    public IndependentModel(AreaData data, VarianceEstimator estimator) {
        this.data = data;
        this.basis = new Basis(data);
        this.estimator = estimator;
        this.samplingVariances = basis.ofSampled(data.samplingVariances());
        this.smallestVariance = Arrays.stream(samplingVariances).min().orElseThrow();
    }

    @Override
    public IndependentFit fitWithout(int leftOut, double[] direct, Monitor monitor) {
        double[] response = basis.ofSampled(direct);
        double start = WeightedFit.unweighted(basis, response).sumOfSquares() / (response.length - basis.termCount());
        double[] solutions = VarianceSearch.solutions(
                variance -> {
                    monitor.checkCancelled();
                    return equation(variance, regression(variance, response, leftOut), leftOut);
                },
                start + smallestVariance,
                smallestVariance,
                estimator.adjustment != VarianceEstimator.Adjustment.NONE);
        double best = solutions[0];
        WeightedFit bestFit = regression(best, response, leftOut);
        for (int s = 1; s < solutions.length; s++) {
            WeightedFit other = regression(solutions[s], response, leftOut);
            if (objective(solutions[s], other, leftOut) > objective(best, bestFit, leftOut)) {
                best = solutions[s];
                bestFit = other;
            }
        }
        return new IndependentFit(this, direct, best, bestFit);
    }

    @Override
    public int fewestAreas(int terms) {
        return estimator.fewestAreas(terms);
    }

    /** ℓ = −½ Σ [log 2πτ + r²/τ]. */
    static double logLikelihood(WeightedFit fit) {
        double sum = fit.sumOfSquares();
        for (double weight : fit.weights) {
            sum += weight > 0 ? Math.log(2 * Math.PI / weight) : 0;
        }
        return -sum / 2;
    }

    private WeightedFit regression(double variance, double[] response, int leftOut) {
        double[] weights = new double[response.length];
        for (int area = 0; area < weights.length; area++) {
            weights[area] = 1 / (variance + samplingVariances[area]);
        }
        if (leftOut != NO_AREA) {
            weights[leftOut] = 0;
        }
        return new WeightedFit(basis, response, weights);
    }

    /** The score ½ [Σ r²/τ² − tr P] and the derivative of the adjustment; ML has Σ 1/τ for tr P. */
    private double equation(double variance, WeightedFit fit, int leftOut) {
        int areas = areaCount(leftOut);
        if (estimator == VarianceEstimator.MOMENTS) {
            return fit.sumOfSquares() - (areas - basis.termCount());
        }
        double squares = 0;
        double precision = 0;
        for (int area = 0; area < fit.weights.length; area++) {
            double scaled = fit.weights[area] * fit.residuals[area];
            squares += scaled * scaled;
            precision += fit.weights[area];
        }
        double score = (squares - precision + (estimator.restricted ? fit.weightedLeverage() : 0)) / 2;
        double shrinkage = variance * precision;
        return switch (estimator.adjustment) {
            case NONE -> score;
            case LI_LAHIRI -> score + 1 / variance;
            case YOSHIMORI_LAHIRI ->
                score
                        + Vectors.weightedDot(samplingVariances, fit.weights, fit.weights)
                                / (areas * (1 + shrinkage * shrinkage) * Math.atan(shrinkage));
        };
    }

    private double objective(double variance, WeightedFit fit, int leftOut) {
        double likelihood = logLikelihood(fit) - (estimator.restricted ? fit.logDeterminant / 2 : 0);
        return switch (estimator.adjustment) {
            case NONE -> likelihood;
            case LI_LAHIRI -> likelihood + Math.log(variance);
            case YOSHIMORI_LAHIRI ->
                likelihood
                        + Math.log(Math.atan(
                                        variance * Arrays.stream(fit.weights).sum()))
                                / areaCount(leftOut);
        };
    }

    private int areaCount(int leftOut) {
        return samplingVariances.length - (leftOut == NO_AREA ? 0 : 1);
    }
}
