package org.smallarea.estimation.fayherriot;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.smallarea.estimation.interval.MseError;
import org.smallarea.estimation.linear.Vectors;

/** A fit with independent area effects, whose prediction is a weighted mean of the direct estimate and the regression. */
public abstract class ShrinkageFit implements AreaFit {
    final double[] shrinkage;
    final double[] predictions;
    final double[] conditionalVariances;

    private final Basis basis;
    private final double areaVariance;
    private final double[] solution;
    private final DMatrixRMaj covariance;
    private final double[] synthetic;
    private final double[] precisions;

    /** 1 − γ = ψ/τ. */
    private final double[] rests;

    /** Starts with the regression alone in every cell. A subclass then calls {@link #shrink} for the sampled ones. */
    ShrinkageFit(Basis basis, double areaVariance, double[] solution, DMatrixRMaj covariance) {
        this.basis = basis;
        this.areaVariance = areaVariance;
        this.solution = solution;
        this.covariance = covariance;
        this.synthetic = basis.fitted(solution);
        this.predictions = synthetic.clone();
        this.shrinkage = new double[synthetic.length];
        this.precisions = new double[synthetic.length];
        this.rests = new double[synthetic.length];
        this.conditionalVariances = new double[synthetic.length];
        Arrays.fill(conditionalVariances, areaVariance);
    }

    /**
     * θ = x′β + γ (y − x′β), and g₁ = γψ.
     *
     * @param variance that of the true value around the regression part
     */
    final void shrink(int cell, double variance, double direct, double samplingVariance) {
        double weight = variance / (variance + samplingVariance);
        shrinkage[cell] = weight;
        precisions[cell] = 1 / (variance + samplingVariance);
        rests[cell] = samplingVariance * precisions[cell];
        predictions[cell] = synthetic[cell] + weight * (direct - synthetic[cell]);
        conditionalVariances[cell] = weight * samplingVariance;
    }

    /** The large-sample variance of the estimate of σ², given 1/τ of the sampled areas. */
    abstract double varianceOfEstimate(double[] sampledPrecisions);

    @Override
    public final double areaVariance() {
        return areaVariance;
    }

    @Override
    public final double shrinkage(int cell) {
        return shrinkage[cell];
    }

    /** g₂ = (1 − γ)² h, what the error of β adds to a cell's MSE. */
    final double regressionError(int cell) {
        return Math.pow(1 - shrinkage[cell], 2) * Basis.quadratic(covariance, basis.rows[cell]);
    }

    @Override
    public final double[] coefficients() {
        return basis.coefficients(solution);
    }

    @Override
    public final double[] standardErrors() {
        return basis.standardErrors(covariance);
    }

    @Override
    public final double[] synthetic() {
        return synthetic;
    }

    @Override
    public final double[] predictions() {
        return predictions;
    }

    @Override
    public final double[] conditionalVariances() {
        return conditionalVariances;
    }

    /**
     * With a sample, the slope of the MSE in σ² is (1 − γ)², and falls by the share 2/τ as σ² rises. Without one it is
     * about 1 + h S₂/S₁. The standard deviation of the estimate of σ² is that for m − p areas, and rises as it would were
     * their τ equal.
     */
    @Override
    public final double[] intervalMse(double z, double[] mse) {
        int areas = basis.sampled.length;
        double perDegree = areas / (double) (areas - basis.termCount());
        double[] sampled = basis.ofSampled(precisions);
        double typicalPrecision =
                Vectors.dot(sampled, sampled) / Arrays.stream(sampled).sum();
        double deviation = Math.sqrt(perDegree * varianceOfEstimate(sampled));
        double[] equal = new double[areas];
        Arrays.fill(equal, 1);
        double growth = Math.sqrt(perDegree * varianceOfEstimate(equal));
        double[] raised = new double[mse.length];
        for (int cell = 0; cell < raised.length; cell++) {
            double slope = precisions[cell] > 0
                    ? rests[cell] * rests[cell]
                    : 1 + Basis.quadratic(covariance, basis.rows[cell]) * typicalPrecision;
            raised[cell] =
                    new MseError(slope * deviation, growth - 2 * deviation * precisions[cell]).raise(z, mse[cell]);
        }
        return raised;
    }

    @Override
    public double logLikelihood() {
        return Double.NaN;
    }
}
