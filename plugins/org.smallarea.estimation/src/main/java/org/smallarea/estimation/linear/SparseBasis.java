package org.smallarea.estimation.linear;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.decomposition.TriangularSolver_DDRM;
import org.jspecify.annotations.Nullable;

/**
 * X = QR for a large model matrix, without ever forming Q. R is the Cholesky factor of X′X, whose cost follows the
 * numbers that are not zero, so a covariate of hundreds of categories costs a row no more than one of two. Cross products
 * lose twice the digits that a decomposition of X loses. Full columns are therefore centred first, and the factor stops
 * at a column that is close to collinear. Immutable.
 */
public final class SparseBasis {
    /** Decomposing X itself takes about a second from this many rows times squared columns on. */
    private static final double LARGE = 2e8;

    private static final int FEWEST_COLUMNS = 40;

    /** The least share of a column's squared length that must be left after the earlier ones: centred, and as it is. */
    private static final double LEAST_LEFT = 1e-6;

    private static final double LEAST_LEFT_OF_RAW = 1e-12;

    private final int columns;
    private final double[] centres;
    private final double[] lengths;

    /** The centred X: where each row starts, and the column and the value of each number that is not zero. */
    private final int[] starts;

    private final int[] positions;
    private final double[] numbers;

    /** R′ of the centred X, as far as it goes, row after row. */
    private final double[] root;

    private final int independent;

    /** R⁻¹ of the centred X, row after row; empty if it has none. */
    private final double[] inverse;

    /** Decomposes {@code [row][column]}. */
    public SparseBasis(double[][] matrix) {
        columns = matrix[0].length;
        centres = new double[columns];
        lengths = new double[columns];
        int[] filled = new int[columns];
        boolean intercept = true;
        for (double[] row : matrix) {
            intercept &= row[0] == 1;
            for (int c = 0; c < columns; c++) {
                centres[c] += row[c];
                lengths[c] += row[c] * row[c];
                filled[c] += row[c] == 0 ? 0 : 1;
            }
        }
        int count = 0;
        for (int c = 0; c < columns; c++) {
            boolean centred = intercept && c > 0 && filled[c] > matrix.length / 2;
            centres[c] = centred ? centres[c] / matrix.length : 0;
            lengths[c] = Math.sqrt(lengths[c]);
            count = Math.addExact(count, centred ? matrix.length : filled[c]);
        }
        starts = new int[matrix.length + 1];
        positions = new int[count];
        numbers = new double[count];
        root = new double[columns * columns];
        for (int row = 0; row < matrix.length; row++) {
            store(row, matrix[row]);
        }
        independent = factor();
        inverse = isSound() ? invert() : new double[0];
    }

    /** Whether a matrix is large enough to be worth it. */
    public static boolean suits(double[][] matrix) {
        return matrix[0].length >= FEWEST_COLUMNS && matrix.length * Math.pow(matrix[0].length, 2) >= LARGE;
    }

    /** The basis of a matrix that {@link #suits} it and whose columns are far from collinear; null for any other. */
    public static @Nullable SparseBasis ifSuited(double[][] matrix) {
        SparseBasis basis = suits(matrix) ? new SparseBasis(matrix) : null;
        return basis != null && basis.isSound() ? basis : null;
    }

    /** Whether no column is close to collinear with earlier ones. Only then is there a Q. */
    public boolean isSound() {
        return independent == columns;
    }

    /**
     * The first column that is close to collinear, as a combination of the earlier ones, all scaled to the length 1. Its
     * own place at the end holds the length of what they leave of it.
     */
    public double[] firstCombination() {
        double[] combination = new double[columns];
        for (int c = independent - 1; c >= 0; c--) {
            double rest = root[independent * columns + c];
            for (int later = c + 1; later < independent; later++) {
                rest -= root[later * columns + c] * combination[later];
            }
            combination[c] = rest / root[c * columns + c];
        }
        combination[independent] = -1;
        double[] left = times(combination);
        combination[0] -= Vectors.dot(centres, combination);
        double length = lengths[independent] > 0 ? lengths[independent] : 1;
        double[] scaled = new double[independent + 1];
        Arrays.setAll(
                scaled,
                c -> (c < independent ? combination[c] * lengths[c] : Math.sqrt(Vectors.dot(left, left))) / length);
        return scaled;
    }

    /** R⁻¹, which turns coefficients of Q into coefficients of X. */
    public DMatrixRMaj toOriginal() {
        double[] whole = inverse.clone();
        for (int c = 1; c < columns; c++) {
            for (int k = c; centres[c] != 0 && k < columns; k++) {
                whole[k] -= centres[c] * inverse[c * columns + k];
            }
        }
        return DMatrixRMaj.wrap(columns, columns, whole);
    }

    /** Q′y. */
    public double[] coordinates(double[] response) {
        double[] cross = new double[columns];
        for (int row = 0; row < response.length; row++) {
            for (int at = starts[row]; at < starts[row + 1]; at++) {
                cross[positions[at]] += numbers[at] * response[row];
            }
        }
        TriangularSolver_DDRM.solveL(root, cross, columns);
        return cross;
    }

    /** Qc. */
    public double[] fitted(double[] coordinates) {
        double[] coefficients = coordinates.clone();
        TriangularSolver_DDRM.solveTranL(root, coefficients, columns);
        return times(coefficients);
    }

    /** Adds a multiple of a row of Q to {@code target}. */
    public void addRow(int row, double factor, double[] target) {
        for (int at = starts[row]; at < starts[row + 1]; at++) {
            double scaled = factor * numbers[at];
            for (int k = positions[at], start = k * columns; k < columns; k++) {
                target[k] += scaled * inverse[start + k];
            }
        }
    }

    private double[] times(double[] coefficients) {
        double[] products = new double[starts.length - 1];
        for (int row = 0; row < products.length; row++) {
            double sum = 0;
            for (int at = starts[row]; at < starts[row + 1]; at++) {
                sum += numbers[at] * coefficients[positions[at]];
            }
            products[row] = sum;
        }
        return products;
    }

    /** Keeps a row, and adds its products to the lower triangle of X′X. */
    private void store(int row, double[] values) {
        int end = starts[row];
        for (int c = 0; c < columns; c++) {
            if (values[c] != centres[c]) {
                positions[end] = c;
                numbers[end++] = values[c] - centres[c];
            }
        }
        starts[row + 1] = end;
        for (int at = starts[row]; at < end; at++) {
            for (int other = starts[row], start = positions[at] * columns; other <= at; other++) {
                root[start + positions[other]] += numbers[at] * numbers[other];
            }
        }
    }

    /** Cholesky's method, by rows. Unlike a library's it says at which column it stopped, and leaves that row filled. */
    private int factor() {
        for (int c = 0; c < columns; c++) {
            double squares = root[c * columns + c];
            for (int j = 0; j <= c; j++) {
                double rest = root[c * columns + j];
                for (int k = 0; k < j; k++) {
                    rest -= root[c * columns + k] * root[j * columns + k];
                }
                if (j == c && !(rest > Math.max(LEAST_LEFT * squares, LEAST_LEFT_OF_RAW * lengths[c] * lengths[c]))) {
                    return c;
                }
                root[c * columns + j] = j == c ? Math.sqrt(rest) : rest / root[j * columns + j];
            }
        }
        return columns;
    }

    private double[] invert() {
        DMatrixRMaj lower = DMatrixRMaj.wrap(columns, columns, root.clone());
        TriangularSolver_DDRM.invertLower(lower.data, columns);
        return CommonOps_DDRM.transpose(lower, null).data;
    }
}
