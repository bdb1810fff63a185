package org.smallarea.estimation.regression;

import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.decomposition.TriangularSolver_DDRM;
import org.ejml.dense.row.decomposition.qr.QRDecompositionHouseholderColumn_DDRM;
import org.smallarea.estimation.linear.SparseBasis;

/** Finds columns of a model matrix that follow from earlier ones, whatever their units. */
public final class Collinearity {
    /** A column is dependent when less than this share of its length is left after the earlier ones. */
    private static final double TOLERANCE = 1e-7;

    /** A column takes part in a dependency when its coefficient, among columns of length 1, exceeds this. */
    private static final double INVOLVED = 1e-6;

    private Collinearity() {}

    /**
     * The first column that is a linear combination of earlier ones, after those that take part in the combination.
     * Empty if the columns are independent.
     *
     * @param matrix as {@code [row][column]}
     */
    public static int[] firstDependency(double[][] matrix) {
        int columns = matrix[0].length;
        if (columns == 0) {
            return new int[0];
        }
        if (SparseBasis.suits(matrix)) {
            SparseBasis basis = new SparseBasis(matrix);
            if (basis.isSound()) {
                return new int[0];
            }
            // A column that is only close to dependent is left to the decomposition, which has more digits.
            double[] combination = basis.firstCombination();
            if (combination[combination.length - 1] < TOLERANCE) {
                return involved(combination, combination.length - 1);
            }
        }
        // The extra rows hold a tiny diagonal, which keeps the decomposition going past an exact dependency.
        DMatrixRMaj scaled = new DMatrixRMaj(matrix.length + columns, columns);
        for (int c = 0; c < columns; c++) {
            double squares = 0;
            for (double[] row : matrix) {
                squares += row[c] * row[c];
            }
            double scale = squares > 0 ? 1 / Math.sqrt(squares) : 0;
            for (int r = 0; r < matrix.length; r++) {
                scaled.set(r, c, matrix[r][c] * scale);
            }
            scaled.set(matrix.length + c, c, TOLERANCE * TOLERANCE);
        }
        QRDecompositionHouseholderColumn_DDRM decomposition = new QRDecompositionHouseholderColumn_DDRM();
        decomposition.decompose(scaled);
        DMatrixRMaj triangle = decomposition.getR(null, true);
        for (int c = 0; c < columns; c++) {
            if (Math.abs(triangle.get(c, c)) < TOLERANCE) {
                return involved(triangle, c);
            }
        }
        return new int[0];
    }

    private static int[] involved(DMatrixRMaj triangle, int dependent) {
        if (dependent == 0) {
            return new int[] {0};
        }
        double[] combination = CommonOps_DDRM.extract(triangle, 0, dependent, dependent, dependent + 1).data;
        TriangularSolver_DDRM.solveU(
                CommonOps_DDRM.extract(triangle, 0, dependent, 0, dependent).data, combination, dependent);
        return involved(combination, dependent);
    }

    private static int[] involved(double[] combination, int dependent) {
        return IntStream.rangeClosed(0, dependent)
                .filter(c -> c == dependent || Math.abs(combination[c]) > INVOLVED)
                .toArray();
    }
}
