package org.smallarea.estimation.fayherriot;

import java.util.Arrays;
import java.util.Optional;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.decomposition.TriangularSolver_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.CholeskyDecomposition_F64;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;
import org.smallarea.estimation.linear.Vectors;
import org.smallarea.estimation.parallel.Monitor;
import org.smallarea.estimation.random.StreamKey;

/**
 * The model of Ybarra and Lohr (2008), for covariates that are themselves estimates with the error covariance C. With
 * w = 1/(σ² + β′Cβ + ψ), it repeats β = (Σ w (xx′ − C))⁻¹ Σ w x y and σ² = Σ (r² − ψ − β′Cβ)/(m − p).
 */
public final class MeasurementErrorModel implements Jackknife.Model<MeasurementErrorModel.Fit> {
    private static final int MOST_ITERATIONS = 1000;
    private static final double ACCURACY = 1e-11;

    /** From this iteration on, steps are shortened more and more, which ends cycles. */
    private static final int PLAIN_ITERATIONS = 30;

    private final AreaData data;
    private final Basis basis;
    private final CovariateErrors errors;

    /** The model for some cells, with the errors of their covariates. */
    public MeasurementErrorModel(AreaData data, CovariateErrors errors) {
        this.data = data;
        this.basis = new Basis(data);
        this.errors = errors;
    }

    @Override
    public Fit fitWithout(int leftOut, double[] direct, Monitor monitor) {
        double[] response = basis.ofSampled(direct);
        double[] weights = new double[response.length];
        Arrays.setAll(weights, area -> area == leftOut ? 0 : 1);
        int areas = response.length - (leftOut == NO_AREA ? 0 : 1);
        for (int iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
            monitor.checkCancelled();
            Step step = step(response, weights, areas);
            double length = iteration == 0 ? 1 : Math.min(1, PLAIN_ITERATIONS / (double) iteration);
            double change = 0;
            for (int area = 0; area < weights.length; area++) {
                if (area != leftOut) {
                    int cell = basis.sampled[area];
                    double weight = 1 / (step.variance() + step.noise()[area] + data.samplingVariances()[cell]);
                    change = Math.max(change, Math.abs(weight - weights[area]) / weight);
                    weights[area] = (1 - length) * weights[area] + length * weight;
                }
            }
            if (change < ACCURACY) {
                return new Fit(step, new WeightedFit(basis, response, weights), direct);
            }
        }
        throw new FitFailedException("the correction for the errors of the covariates did not converge");
    }

    /** The fitted covariates stand for the true ones, so a replicate observes them with fresh errors. */
    @Override
    public AreaModel forReplicate(StreamKey key) {
        double[][] observed = errors.addTo(data.covariates(), key.normal());
        return new MeasurementErrorModel(new AreaData(data.direct(), data.samplingVariances(), observed), errors);
    }

    /**
     * The parameters for some weights.
     *
     * @param noise β′Cβ of each sampled area
     * @param complete whether the errors leave enough variation in every direction of the covariates
     */
    private record Step(double[] solution, double variance, double[] noise, boolean complete) {}

    /** Solves Nz = λMz, and inverts M − N over the directions with 1 − λ > 1/m only. */
    private Step step(double[] response, double[] weights, int areas) {
        int terms = basis.termCount();
        CholeskyDecomposition_F64<DMatrixRMaj> cholesky = DecompositionFactory_DDRM.chol(terms, true);
        if (!cholesky.decompose(basis.crossProducts(weights))) {
            throw new FitFailedException("the areas that carry weight do not determine every coefficient");
        }
        DMatrixRMaj whitening = cholesky.getT(null);
        TriangularSolver_DDRM.invertLower(whitening.data, terms);
        DMatrixRMaj both = CommonOps_DDRM.multTransB(whitening, basis.transform, null);
        DMatrixRMaj noise = CommonOps_DDRM.multTransB(
                CommonOps_DDRM.mult(both, errors.weightedSum(basis.sampled, weights, terms), null), both, null);
        EigenDecomposition_F64<DMatrixRMaj> eigen = DecompositionFactory_DDRM.eig(terms, true, true);
        if (!eigen.decompose(noise)) {
            throw new FitFailedException("the errors of the covariates could not be decomposed");
        }
        double[] moments = basis.crossProducts(weights, response);
        double[] solution = new double[terms];
        boolean complete = true;
        for (int k = 0; k < terms; k++) {
            double signal = 1 - eigen.getEigenvalue(k).real;
            double[] direction = CommonOps_DDRM.multTransA(whitening, eigen.getEigenVector(k), null).data;
            boolean usable = signal > 1.0 / areas;
            double length = usable ? Vectors.dot(direction, moments) / signal : 0;
            complete &= usable;
            for (int j = 0; j < terms; j++) {
                solution[j] += length * direction[j];
            }
        }
        double[] coefficients = basis.coefficients(solution);
        double[] residuals = basis.residuals(response, solution);
        double[] areaNoise = new double[response.length];
        double excess = 0;
        for (int area = 0; area < response.length; area++) {
            int cell = basis.sampled[area];
            areaNoise[area] = errors.varianceOf(cell, coefficients);
            if (weights[area] > 0) {
                excess += residuals[area] * residuals[area] - data.samplingVariances()[cell] - areaNoise[area];
            }
        }
        return new Step(solution, Math.max(0, excess / (areas - terms)), areaNoise, complete);
    }

    /** The predictions, with γ = (σ² + β′Cβ)/(σ² + β′Cβ + ψ). There is no analytical MSE. */
    public final class Fit extends ShrinkageFit {
        private final boolean complete;

        private Fit(Step step, WeightedFit regression, double[] direct) {
            super(basis, step.variance(), step.solution(), regression.inverse);
            this.complete = step.complete();
            double[] coefficients = coefficients();
            for (int cell = 0; cell < direct.length; cell++) {
                double variance = step.variance() + errors.varianceOf(cell, coefficients);
                conditionalVariances[cell] = variance;
                if (data.isSampled(cell)) {
                    shrink(cell, variance, direct[cell], data.samplingVariances()[cell]);
                }
            }
        }

        /** σ² is an unweighted mean of squares, so this is 2 Σ τ²/m², which exceeds a likelihood's if the τ differ. */
        @Override
        double varianceOfEstimate(double[] sampledPrecisions) {
            return 2
                    * Arrays.stream(sampledPrecisions)
                            .map(precision -> Math.pow(sampledPrecisions.length * precision, -2))
                            .sum();
        }

        /** The errors of the covariates scatter it too. */
        @Override
        public double surprise(AreaData cells, int cell) {
            return (cells.direct()[cell] - synthetic()[cell])
                    * Math.sqrt((1 - shrinkage[cell]) / cells.samplingVariances()[cell]);
        }

        @Override
        public boolean usesAllCovariates() {
            return complete;
        }

        @Override
        public Optional<ModelMse> analyticalMse() {
            return Optional.empty();
        }
    }
}
