package org.smallarea.estimation.sparse;

import java.util.Arrays;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.sparse.csc.decomposition.chol.CholeskyUpLooking_DSCC;
import org.smallarea.estimation.linear.Vectors;
import org.smallarea.estimation.parallel.Monitor;

/**
 * Where the entries of a sparse symmetric matrix and of its Cholesky factor lie. It is analysed once, and then serves
 * every matrix of that shape, on any thread. A matrix is an array of values: row after row, both triangles.
 */
public final class SymmetricPattern {
    /** Multiplications in one factorisation. A map of 100,000 areas with six neighbours each stays below it. */
    private static final double WORK_LIMIT = 2e10;

    /** The node that is eliminated at each step. */
    final int[] order;

    /** The factor by rows, without its diagonal: where each row starts, its columns, and their places in the factor. */
    final int[] factorRowStart;

    final int[] factorColumn;
    final int[] factorRowEntry;

    /** The place in the factor of each entry of the matrix. */
    final int[] factorEntry;

    private final int[][] rows;
    private final int[] rowStart;
    private final int[] diagonal;
    private final DMatrixSparseCSC upper;
    private final int[] upperEntry;

    /**
     * @param rows the ascending columns of each row, the diagonal included
     * @throws TooDenseException if a factorisation would be too much work
     */
    public SymmetricPattern(int[][] rows, Monitor monitor) {
        this(rows, MinimumDegree.order(rows, WORK_LIMIT, monitor));
    }

    private SymmetricPattern(int[][] rows, int[] order) {
        int size = rows.length;
        this.rows = rows;
        this.order = order;
        int[] step = new int[size];
        rowStart = new int[size + 1];
        diagonal = new int[size];
        for (int i = 0; i < size; i++) {
            step[order[i]] = i;
            rowStart[i + 1] = rowStart[i] + rows[i].length;
            diagonal[i] = rowStart[i] + Arrays.binarySearch(rows[i], i);
        }
        upperEntry = new int[(entries() + size) / 2];
        upper = new DMatrixSparseCSC(size, size, upperEntry.length);
        for (int column = 0; column < size; column++) {
            int node = order[column];
            for (int k = 0; k < rows[node].length; k++) {
                if (step[rows[node][k]] <= column) {
                    upper.nz_rows[upper.nz_length] = step[rows[node][k]];
                    upperEntry[upper.nz_length++] = rowStart[node] + k;
                }
            }
            upper.col_idx[column + 1] = upper.nz_length;
        }

        double[] identity = new double[entries()];
        Arrays.stream(diagonal).forEach(entry -> identity[entry] = 1);
        DMatrixSparseCSC factor = decompose(identity);
        factorEntry = new int[entries()];
        for (int i = 0; i < size; i++) {
            for (int k = 0; k < rows[i].length; k++) {
                int column = Math.min(step[i], step[rows[i][k]]);
                int row = Math.max(step[i], step[rows[i][k]]);
                factorEntry[rowStart[i] + k] =
                        Arrays.binarySearch(factor.nz_rows, factor.col_idx[column], factor.col_idx[column + 1], row);
            }
        }
        factorRowStart = new int[size + 1];
        factorColumn = new int[factor.col_idx[size] - size];
        factorRowEntry = new int[factorColumn.length];
        indexRows(factor);
    }

    private void indexRows(DMatrixSparseCSC factor) {
        for (int entry = 0; entry < factor.col_idx[size()]; entry++) {
            factorRowStart[factor.nz_rows[entry] + 1]++;
        }
        for (int row = 0; row < size(); row++) {
            factorRowStart[row + 1] += factorRowStart[row] - 1;
        }
        int[] next = factorRowStart.clone();
        for (int column = 0; column < size(); column++) {
            for (int entry = factor.col_idx[column] + 1; entry < factor.col_idx[column + 1]; entry++) {
                int place = next[factor.nz_rows[entry]]++;
                factorColumn[place] = column;
                factorRowEntry[place] = entry;
            }
        }
    }

    /** Hears an entry's row, column and place. */
    @FunctionalInterface
    public interface EntryVisitor {
        void visit(int row, int column, int entry);
    }

    /** Visits every entry, row after row. */
    public void forEachEntry(EntryVisitor visitor) {
        for (int row = 0; row < rows.length; row++) {
            for (int k = 0; k < rows[row].length; k++) {
                visitor.visit(row, rows[row][k], rowStart[row] + k);
            }
        }
    }

    /** The pattern in which each entry is a block of two by two, so that row i becomes 2i and 2i + 1. Its factor has four times the entries. */
    public SymmetricPattern doubled() {
        UnaryOperator<int[]> twice = nodes -> Arrays.stream(nodes)
                .flatMap(node -> IntStream.of(2 * node, 2 * node + 1))
                .toArray();
        return new SymmetricPattern(
                Arrays.stream(rows)
                        .map(twice)
                        .flatMap(row -> Stream.of(row, row))
                        .toArray(int[][]::new),
                twice.apply(order));
    }

    /** The number of entries in the Cholesky factor. */
    public int factorEntries() {
        return factorColumn.length + size();
    }

    /** The number of rows. */
    public int size() {
        return rows.length;
    }

    /** The length of a matrix's array of values. */
    public int entries() {
        return rowStart[rows.length];
    }

    /** The place of a row's diagonal entry. */
    public int diagonal(int row) {
        return diagonal[row];
    }

    /** The place of an entry, which must be in the pattern. */
    public int entry(int row, int column) {
        return rowStart[row] + Arrays.binarySearch(rows[row], column);
    }

    /** The product of a matrix and a vector. */
    public double[] multiply(double[] matrix, double[] vector) {
        double[] product = new double[size()];
        for (int i = 0; i < product.length; i++) {
            double sum = 0;
            for (int k = 0; k < rows[i].length; k++) {
                sum += matrix[rowStart[i] + k] * vector[rows[i][k]];
            }
            product[i] = sum;
        }
        return product;
    }

    /** Writes the product of a matrix and many vectors, which are held as {@code [row][vector]}. */
    public void multiply(double[] matrix, double[][] vectors, double[][] product) {
        for (int i = 0; i < product.length; i++) {
            double[] sum = product[i];
            Arrays.fill(sum, 0);
            for (int k = 0; k < rows[i].length; k++) {
                Vectors.addScaled(sum, matrix[rowStart[i] + k], vectors[rows[i][k]]);
            }
        }
    }

    /** Factorises a positive definite matrix. */
    public SparseCholesky factorise(double[] matrix) {
        return new SparseCholesky(this, decompose(matrix));
    }

    private DMatrixSparseCSC decompose(double[] matrix) {
        DMatrixSparseCSC permuted = upper.copy();
        for (int k = 0; k < upperEntry.length; k++) {
            permuted.nz_values[k] = matrix[upperEntry[k]];
        }
        CholeskyUpLooking_DSCC cholesky = new CholeskyUpLooking_DSCC();
        if (!cholesky.decompose(permuted)) {
            throw new ArithmeticException("The matrix is not positive definite");
        }
        return cholesky.getL();
    }
}
