package org.smallarea.estimation.logistic;

import java.util.Optional;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.decomposition.TriangularSolver_DDRM;
import org.ejml.dense.row.decomposition.chol.CholeskyDecompositionInner_DDRM;
import org.smallarea.estimation.linear.Vectors;

/** The Cholesky factor L of an information matrix LL′. */
final class Factor {
    private final double[] lower;
    private final int size;

    private Factor(double[] lower, int size) {
        this.lower = lower;
        this.size = size;
    }

    /** Empty unless the matrix is positive definite. */
    static Optional<Factor> of(double[][] matrix) {
        DMatrixRMaj work = new DMatrixRMaj(matrix);
        return new CholeskyDecompositionInner_DDRM(true).decompose(work)
                ? Optional.of(new Factor(work.data, matrix.length)).filter(f -> Double.isFinite(f.logDeterminant()))
                : Optional.empty();
    }

    /** L⁻¹b. The products of such vectors are the forms a′(LL′)⁻¹b. */
    double[] whiten(double[] vector) {
        double[] result = vector.clone();
        TriangularSolver_DDRM.solveL(lower, result, size);
        return result;
    }

    /** L′⁻¹z, which gives standard normal numbers the covariance (LL′)⁻¹. */
    double[] colour(double[] vector) {
        double[] result = vector.clone();
        TriangularSolver_DDRM.solveTranL(lower, result, size);
        return result;
    }

    double[] solve(double[] vector) {
        return colour(whiten(vector));
    }

    /** The variance of a weighted sum of the parameters. */
    double variance(double[] weights) {
        double[] white = whiten(weights);
        return Vectors.dot(white, white);
    }

    /** The variance of one parameter. */
    double variance(int position) {
        double[] weights = new double[size];
        weights[position] = 1;
        return variance(weights);
    }

    double logDeterminant() {
        double sum = 0;
        for (int i = 0; i < size; i++) {
            sum += 2 * Math.log(lower[i * size + i]);
        }
        return sum;
    }
}
