package org.smallarea.estimation.fayherriot;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.decomposition.TriangularSolver_DDRM;
import org.ejml.dense.row.decomposition.chol.CholeskyDecompositionInner_DDRM;
import org.smallarea.estimation.linear.Vectors;

/** Weighted least squares of the sampled cells in a {@link Basis}. A weight of 0 leaves an area out. */
final class WeightedFit {
    /** A pivot that keeps less than this share of its diagonal entry is rounding noise. */
    private static final double SINGULAR = 1e-14;

    final double[] weights;

    /** Q = (Z′WZ)⁻¹. */
    final DMatrixRMaj inverse;

    /** log |Z′WZ|. */
    final double logDeterminant;

    /** b, the coefficients in the basis. */
    final double[] solution;

    /** r = y − Zb. */
    final double[] residuals;

    private final Basis basis;

    WeightedFit(Basis basis, double[] response, double[] weights) {
        int terms = basis.termCount();
        DMatrixRMaj products = basis.crossProducts(weights);
        DMatrixRMaj lower = products.copy();
        boolean regular = new CholeskyDecompositionInner_DDRM(true).decompose(lower);
        double logPivots = 0;
        for (int k = 0; k < terms; k++) {
            double pivot = lower.get(k, k) * lower.get(k, k);
            regular &= pivot > SINGULAR * products.get(k, k);
            logPivots += Math.log(pivot);
        }
        if (!regular) {
            throw new FitFailedException("the areas that carry weight do not determine every coefficient");
        }
        TriangularSolver_DDRM.invertLower(lower.data, terms);
        this.basis = basis;
        this.weights = weights;
        this.logDeterminant = logPivots;
        this.inverse = CommonOps_DDRM.multTransA(lower, lower, null);
        this.solution = Basis.times(inverse, basis.crossProducts(weights, response));
        this.residuals = basis.residuals(response, solution);
    }

    /** Ordinary least squares. */
    static WeightedFit unweighted(Basis basis, double[] response) {
        double[] ones = new double[response.length];
        Arrays.fill(ones, 1);
        return new WeightedFit(basis, response, ones);
    }

    /** Σ w r². */
    double sumOfSquares() {
        return Vectors.weightedDot(weights, residuals, residuals);
    }

    /** Σ w² h, with h = z′Qz. It is the trace of W − P. */
    double weightedLeverage() {
        double[] squares = new double[weights.length];
        for (int area = 0; area < squares.length; area++) {
            squares[area] = weights[area] * weights[area];
        }
        return Vectors.dot(inverse.data, basis.crossProducts(squares).data);
    }

    /** h = z′Qz, the variance of a cell's regression part. */
    double syntheticVariance(int cell) {
        return Basis.quadratic(inverse, basis.rows[cell]);
    }
}
