package org.smallarea.estimation.fayherriot;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.decomposition.TriangularSolver_DDRM;
import org.ejml.dense.row.decomposition.qr.QRDecompositionHouseholderColumn_DDRM;
import org.smallarea.estimation.indicator.Ordering;
import org.smallarea.estimation.linear.Vectors;

/**
 * The covariates in a basis Z = XT whose sampled rows are orthonormal. Normal equations in Z are as well conditioned
 * as their weights, whatever the units of the covariates, so the many weighted fits of a search need no QR of their own.
 */
final class Basis {
    /** The sampled cells. An "area" is a position in this array. */
    final int[] sampled;

    /** The sampled rows of Z, as {@code [term][area]}. */
    final double[][] columns;

    /** Z, as {@code [cell][term]}. */
    final double[][] rows;

    /** T, which is upper triangular. */
    final DMatrixRMaj transform;

    Basis(AreaData data) {
        int terms = data.termCount();
        sampled = data.sampledCells();
        QRDecompositionHouseholderColumn_DDRM decomposition = new QRDecompositionHouseholderColumn_DDRM();
        if (!decomposition.decompose(new DMatrixRMaj(data.sampledCovariates()))) {
            throw new FitFailedException("the covariates are collinear");
        }
        transform = decomposition.getR(null, true);
        // Solving for the columns of the identity inverts R in place of a general inversion.
        DMatrixRMaj triangle = transform.copy();
        for (int k = 0; k < terms; k++) {
            double[] unit = new double[terms];
            unit[k] = 1;
            TriangularSolver_DDRM.solveU(triangle.data, unit, terms);
            for (int j = 0; j < terms; j++) {
                transform.set(j, k, unit[j]);
            }
        }
        rows = new double[data.size()][];
        Arrays.setAll(rows, cell -> inBasis(data.covariates()[cell]));
        columns = new double[terms][sampled.length];
        for (int area = 0; area < sampled.length; area++) {
            for (int k = 0; k < terms; k++) {
                columns[k][area] = rows[sampled[area]][k];
            }
        }
    }

    int termCount() {
        return columns.length;
    }

    /** The entries of the sampled cells. */
    double[] ofSampled(double[] byCell) {
        return Ordering.take(byCell, sampled);
    }

    /** Z′ diag(w) Z over the sampled rows. */
    DMatrixRMaj crossProducts(double[] weights) {
        DMatrixRMaj products = new DMatrixRMaj(termCount(), termCount());
        for (int j = 0; j < termCount(); j++) {
            for (int k = 0; k <= j; k++) {
                double sum = Vectors.weightedDot(weights, columns[j], columns[k]);
                products.unsafe_set(j, k, sum);
                products.unsafe_set(k, j, sum);
            }
        }
        return products;
    }

    /** Z′ diag(w) y over the sampled rows. */
    double[] crossProducts(double[] weights, double[] response) {
        double[] products = new double[termCount()];
        for (int k = 0; k < products.length; k++) {
            products[k] = Vectors.weightedDot(weights, columns[k], response);
        }
        return products;
    }

    /** y − Zb over the sampled rows. */
    double[] residuals(double[] response, double[] solution) {
        double[] residuals = response.clone();
        for (int k = 0; k < solution.length; k++) {
            double[] column = columns[k];
            double coefficient = solution[k];
            for (int area = 0; area < residuals.length; area++) {
                residuals[area] -= coefficient * column[area];
            }
        }
        return residuals;
    }

    /** Zb for every cell. */
    double[] fitted(double[] solution) {
        double[] fitted = new double[rows.length];
        for (int cell = 0; cell < fitted.length; cell++) {
            fitted[cell] = Vectors.dot(rows[cell], solution);
        }
        return fitted;
    }

    /** β = Tb. */
    double[] coefficients(double[] solution) {
        return times(transform, solution);
    }

    /** The standard errors of β, from the covariance matrix of b. */
    double[] standardErrors(DMatrixRMaj covariance) {
        int terms = termCount();
        double[] errors = new double[terms];
        for (int j = 0; j < terms; j++) {
            errors[j] =
                    Math.sqrt(quadratic(covariance, Arrays.copyOfRange(transform.data, j * terms, (j + 1) * terms)));
        }
        return errors;
    }

    /** z = T′x. */
    double[] inBasis(double[] covariates) {
        double[] row = new double[covariates.length];
        for (int k = 0; k < row.length; k++) {
            for (int j = 0; j <= k; j++) {
                row[k] += covariates[j] * transform.unsafe_get(j, k);
            }
        }
        return row;
    }

    /** v′Av. */
    static double quadratic(DMatrixRMaj matrix, double[] vector) {
        double sum = 0;
        for (int j = 0; j < vector.length; j++) {
            for (int k = 0; k < vector.length; k++) {
                sum += vector[j] * matrix.unsafe_get(j, k) * vector[k];
            }
        }
        return sum;
    }

    /** Av. */
    static double[] times(DMatrixRMaj matrix, double[] vector) {
        double[] product = new double[matrix.numRows];
        for (int j = 0; j < product.length; j++) {
            for (int k = 0; k < vector.length; k++) {
                product[j] += matrix.unsafe_get(j, k) * vector[k];
            }
        }
        return product;
    }
}
