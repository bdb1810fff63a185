package org.smallarea.estimation.regression;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.decomposition.TriangularSolver_DDRM;
import org.ejml.dense.row.decomposition.qr.QRDecompositionHouseholderColumn_DDRM;
import org.jspecify.annotations.Nullable;
import org.smallarea.estimation.linear.SparseBasis;
import org.smallarea.estimation.linear.Vectors;

/**
 * Ordinary least squares on one model matrix X = QR, decomposed once for any number of responses. Immutable. For
 * weighted least squares, multiply each row and its response by the root of its weight first.
 */
public final class LeastSquares {
    /** A unit whose leverage is this close to 1 has a coefficient to itself, and no residual. */
    private static final double FULL_LEVERAGE = 1e-10;

    private final int rows;
    private final int columns;
    /** Q, row by row; empty for a matrix so large that {@link #sparse} stands for it. */
    private final double[] basis;

    private final @Nullable SparseBasis sparse;

    private final DMatrixRMaj inverseTriangle;
    private final double[] centredSquares;

    /**
     * Decomposes a model matrix.
     *
     * @param design {@code [row][column]} with the intercept's column, more rows than columns, and no dependent column
     *     (see {@link Collinearity})
     */
    public LeastSquares(double[][] design) {
        rows = design.length;
        columns = design[0].length;
        sparse = SparseBasis.ifSuited(design);
        if (sparse != null) {
            basis = new double[0];
            inverseTriangle = sparse.toOriginal();
        } else {
            QRDecompositionHouseholderColumn_DDRM decomposition = new QRDecompositionHouseholderColumn_DDRM();
            if (rows <= columns || !decomposition.decompose(new DMatrixRMaj(design))) {
                throw new IllegalArgumentException("The model matrix needs full rank and more rows than columns");
            }
            basis = decomposition.getQ(null, true).data;
            inverseTriangle = CommonOps_DDRM.identity(columns);
            TriangularSolver_DDRM.solveU(
                    decomposition.getR(null, true).data,
                    0,
                    columns,
                    columns,
                    inverseTriangle.data,
                    0,
                    columns,
                    columns);
        }
        centredSquares = new double[columns];
        double[] column = new double[rows];
        for (int c = 0; c < columns; c++) {
            for (int r = 0; r < rows; r++) {
                column[r] = design[r][c];
            }
            centredSquares[c] = Moments.of(column).variance() * rows;
        }
    }

    /**
     * One response's fit.
     *
     * @param residualVariance RSS / (n - p)
     * @param rSquared 1 - RSS / TSS, with TSS about the mean
     */
    public record Fit(
            double[] coefficients,
            double[] standardErrors,
            double[] fitted,
            double[] residuals,
            double residualVariance,
            double rSquared,
            double adjustedRSquared) {}

    public int rows() {
        return rows;
    }

    public int columns() {
        return columns;
    }

    public Fit fit(double[] response) {
        double[] coordinates = coordinates(response);
        double[] residuals = remainder(response, coordinates);
        double squares = sumOfSquares(residuals);
        double variance = squares / (rows - columns);
        double[] fitted = new double[rows];
        for (int r = 0; r < rows; r++) {
            fitted[r] = response[r] - residuals[r];
        }
        double[] coefficients = new double[columns];
        double[] standardErrors = new double[columns];
        for (int c = 0; c < columns; c++) {
            for (int k = c; k < columns; k++) {
                coefficients[c] += inverseTriangle.get(c, k) * coordinates[k];
            }
            standardErrors[c] = Math.sqrt(variance * inverseDiagonal(c));
        }
        double unexplained = squares / (Moments.of(response).variance() * rows);
        double adjusted = 1 - unexplained * (rows - 1) / (rows - columns);
        return new Fit(coefficients, standardErrors, fitted, residuals, variance, 1 - unexplained, adjusted);
    }

    /** The residuals alone, (I - QQ')y. */
    public double[] residuals(double[] response) {
        return remainder(response, coordinates(response));
    }

    /** The diagonal of the hat matrix, hᵢ. */
    public double[] leverages() {
        double[] leverages = new double[rows];
        for (int r = 0; r < rows; r++) {
            double[] row =
                    sparse == null ? Arrays.copyOfRange(basis, r * columns, (r + 1) * columns) : new double[columns];
            if (sparse != null) {
                sparse.addRow(r, 1, row);
            }
            leverages[r] = sumOfSquares(row);
        }
        return leverages;
    }

    /** Cook's distances, eᵢ² hᵢ / (p s² (1 - hᵢ)²). NaN for a unit with a leverage of 1. */
    public double[] cooksDistances(Fit fit) {
        double[] distances = leverages();
        for (int r = 0; r < rows; r++) {
            double leverage = distances[r];
            double deleted = fit.residuals()[r] / (1 - leverage);
            distances[r] = 1 - leverage < FULL_LEVERAGE
                    ? Double.NaN
                    : deleted * deleted * leverage / (columns * fit.residualVariance());
        }
        return distances;
    }

    /**
     * Each column's variance inflation factor, 1 / (1 - R²) of its regression on the others. The model needs an
     * intercept, whose own entry is NaN.
     */
    public double[] varianceInflation() {
        double[] factors = new double[columns];
        for (int c = 0; c < columns; c++) {
            factors[c] = centredSquares[c] > 0 ? centredSquares[c] * inverseDiagonal(c) : Double.NaN;
        }
        return factors;
    }

    public static double sumOfSquares(double[] values) {
        double sum = 0;
        for (double value : values) {
            sum += value * value;
        }
        return sum;
    }

    /** A diagonal element of (X'X)⁻¹. */
    private double inverseDiagonal(int column) {
        double sum = 0;
        for (int k = column; k < columns; k++) {
            sum += inverseTriangle.get(column, k) * inverseTriangle.get(column, k);
        }
        return sum;
    }

    private double[] coordinates(double[] response) {
        if (sparse != null) {
            return sparse.coordinates(response);
        }
        double[] coordinates = new double[columns];
        for (int r = 0; r < rows; r++) {
            for (int c = 0; c < columns; c++) {
                coordinates[c] += basis[r * columns + c] * response[r];
            }
        }
        return coordinates;
    }

    private double[] remainder(double[] response, double[] coordinates) {
        if (sparse != null) {
            double[] residuals = response.clone();
            Vectors.addScaled(residuals, -1, sparse.fitted(coordinates));
            return residuals;
        }
        double[] residuals = new double[rows];
        for (int r = 0; r < rows; r++) {
            double fitted = 0;
            for (int c = 0; c < columns; c++) {
                fitted += basis[r * columns + c] * coordinates[c];
            }
            residuals[r] = response[r] - fitted;
        }
        return residuals;
    }
}
