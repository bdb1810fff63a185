package org.smallarea.estimation.fayherriot;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.smallarea.estimation.linear.Vectors;

/** The robust predictions, with the pseudo-linear MSE of Chambers, Chandra and Tzavidis (2011). */
public final class RobustFit extends ShrinkageFit {
    private final RobustModel model;
    private final double[] direct;
    private final WeightedFit regression;
    private final double[] effects;
    private final BitSet limited = new BitSet();

    RobustFit(RobustModel model, double[] direct, double areaVariance, WeightedFit regression, DMatrixRMaj covariance) {
        super(model.basis, areaVariance, regression.solution, covariance);
        this.model = model;
        this.direct = direct;
        this.regression = regression;
        this.effects = new double[direct.length];
        for (int cell : model.basis.sampled) {
            double samplingVariance = model.data.samplingVariances()[cell];
            double residual = direct[cell] - synthetic()[cell];
            effects[cell] = effect(residual, samplingVariance);
            shrink(cell, areaVariance, direct[cell], samplingVariance);
            if (residual != 0) {
                shrinkage[cell] = effects[cell] / residual;
            }
            predictions[cell] = synthetic()[cell] + effects[cell];
            double reach = model.limit * Math.sqrt(samplingVariance);
            if (Math.abs(predictions[cell] - direct[cell]) > reach) {
                predictions[cell] = direct[cell] - Math.copySign(reach, residual);
                limited.set(cell);
            }
        }
    }

    /** The effect before the prediction is moved towards the direct estimate. */
    @Override
    public double effect(int cell) {
        return effects[cell];
    }

    @Override
    public boolean isLimited(int cell) {
        return limited.get(cell);
    }

    /**
     * With θ = Ry, the MSE is σ² Σ (R − I)² + Σ R²ψ plus the squared bias, summed along a row. A row of R is
     * (1 − f) x′L + f in the cell's own place, where β = Ly and f is the cell's weight; so the sums need only L V L′.
     */
    @Override
    public Optional<ModelMse> analyticalMse() {
        Basis basis = model.basis;
        double variance = areaVariance();
        double[] samplingVariances = model.data.samplingVariances();
        double[] spread = new double[basis.sampled.length];
        Arrays.setAll(
                spread,
                area -> Math.pow(regression.weights[area], 2) * (variance + samplingVariances[basis.sampled[area]]));
        DMatrixRMaj sandwich = CommonOps_DDRM.mult(
                CommonOps_DDRM.mult(regression.inverse, basis.crossProducts(spread), null), regression.inverse, null);
        double[] mse = new double[direct.length];
        Arrays.setAll(mse, cell -> variance + Basis.quadratic(sandwich, basis.rows[cell]));
        for (int area = 0; area < spread.length; area++) {
            int cell = basis.sampled[area];
            double own = shrinkage[cell];
            double sampling = samplingVariances[cell];
            double leverage = regression.weights[area] * regression.syntheticVariance(cell);
            double free = (1 - own) * (1 - own) * (mse[cell] - 2 * variance * leverage)
                    + own * sampling * (own + 2 * (1 - own) * leverage);
            mse[cell] = !isLimited(cell)
                    ? free
                    : model.hasOrigin ? mseAsMultiple(cell) : mseGivenData(cell, mse[cell] - variance);
        }
        return Optional.of(ModelMse.of(mse));
    }

    @Override
    double varianceOfEstimate(double[] sampledPrecisions) {
        return 2 * model.inefficiency / Vectors.dot(sampledPrecisions, sampledPrecisions);
    }

    /**
     * Warnholz takes a limited prediction as a multiple of its direct estimate, which fails as that nears 0. But the
     * prediction lies c√ψ from the direct estimate, so its root MSE cannot exceed (1 + c)√ψ.
     */
    private double mseAsMultiple(int cell) {
        double sampling = model.data.samplingVariances()[cell];
        double ratio = predictions[cell] / direct[cell];
        double mse = (ratio - 1) * (ratio - 1) * (areaVariance() + Math.pow(synthetic()[cell], 2))
                + ratio * ratio * sampling;
        double bound = Math.pow(1 + model.limit, 2) * sampling;
        // Unlike Math.min, this gives the bound for the NaN of a direct estimate of 0.
        return mse < bound ? mse : bound;
    }

    /**
     * For a limited prediction, in a form that no shift of the data changes. Under the model, the mean squared error
     * given the data is that of the best predictor plus the squared distance from it. For an outlier that grows without
     * bound, whereas its error is just the sampling error and the c√ψ by which it was moved.
     *
     * @param syntheticVariance the variance of the regression part
     */
    private double mseGivenData(int cell, double syntheticVariance) {
        double sampling = model.data.samplingVariances()[cell];
        double rest = sampling / (areaVariance() + sampling);
        double distance = predictions[cell] - direct[cell] + rest * (direct[cell] - synthetic()[cell]);
        return Math.min(
                conditionalVariances[cell] + rest * rest * syntheticVariance + distance * distance,
                (1 + model.limit * model.limit) * sampling);
    }

    /** The u that solves H((r − u)/√ψ)/√ψ = H(u/σ)/σ. Only the term with the larger variance can be cut off. */
    private double effect(double residual, double samplingVariance) {
        double variance = areaVariance();
        double bound = model.tuning / Math.sqrt(Math.max(variance, samplingVariance));
        double pull = Math.max(-bound, Math.min(bound, residual / (variance + samplingVariance)));
        return variance <= samplingVariance ? variance * pull : residual - samplingVariance * pull;
    }
}
