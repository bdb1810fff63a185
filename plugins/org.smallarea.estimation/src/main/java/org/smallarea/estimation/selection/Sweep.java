package org.smallarea.estimation.selection;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.smallarea.estimation.linear.Vectors;

/**
 * Cross products from which some terms are partialled out, by the sweep operator . A term enters or leaves
 * in p² steps, and a model that differs in k terms is judged in k³. The intercept is the first term, and is always in.
 */
final class Sweep {
    /** A term is collinear when the others leave less than this share of its variance. */
    private static final double COLLINEAR = 1e-8;

    /** It follows from those that have a larger standardised coefficient than this. */
    private static final double INVOLVED = 1e-3;

    private final double[][] matrix;
    private final double[] variances;
    private final BitSet swept = new BitSet();

    /** From a lower triangle. */
    Sweep(double[][] products) {
        matrix = new double[products.length][products.length];
        for (int i = 0; i < matrix.length; i++) {
            for (int j = 0; j <= i; j++) {
                matrix[i][j] = products[i][j];
                matrix[j][i] = products[i][j];
            }
        }
        flip(0);
        variances =
                IntStream.range(0, matrix.length).mapToDouble(i -> matrix[i][i]).toArray();
    }

    /** Takes a term in, unless it follows from those that are. */
    boolean add(int term) {
        boolean free = matrix[term][term] > COLLINEAR * variances[term];
        if (free) {
            flip(term);
        }
        return free;
    }

    /** The terms that are in and from which this one follows; none if it does not. */
    IntStream sources(int term) {
        return matrix[term][term] > COLLINEAR * variances[term]
                ? IntStream.empty()
                : swept.stream()
                        .filter(i -> i > 0
                                && Math.abs(matrix[i][term]) * Math.sqrt(variances[i] / variances[term]) > INVOLVED);
    }

    /** Makes these the terms that are in, as far as they are independent. */
    void moveTo(BitSet terms) {
        for (int term : difference(terms)) {
            if (swept.get(term)) {
                flip(term);
            } else {
                add(term);
            }
        }
    }

    /** The share of the last column's variance that these terms leave; infinite if they are collinear. It changes nothing. */
    double unexplained(BitSet terms) {
        int[] changed = difference(terms);
        int size = changed.length + 1;
        int[] at = Arrays.copyOf(changed, size);
        at[size - 1] = matrix.length - 1;
        double[][] block = new double[size][size];
        for (int i = 0; i < size; i++) {
            for (int j = 0; j <= i; j++) {
                block[i][j] = matrix[at[i]][at[j]];
            }
        }
        double[] column = new double[size];
        for (int k = 0; k < changed.length; k++) {
            if (!swept.get(at[k]) && !(block[k][k] > COLLINEAR * variances[at[k]])) {
                return Double.POSITIVE_INFINITY;
            }
            for (int i = k + 1; i < size; i++) {
                column[i] = block[i][k];
                double factor = column[i] / block[k][k];
                for (int j = k + 1; j <= i; j++) {
                    block[i][j] -= factor * column[j];
                }
            }
        }
        return Math.max(COLLINEAR, block[size - 1][size - 1] / variances[matrix.length - 1]);
    }

    /** The terms that must leave, and then those that must enter. */
    private int[] difference(BitSet terms) {
        BitSet leaving = (BitSet) swept.clone();
        leaving.andNot(terms);
        BitSet entering = (BitSet) terms.clone();
        entering.andNot(swept);
        return IntStream.concat(leaving.stream(), entering.stream()).toArray();
    }

    private void flip(int term) {
        double[] row = matrix[term].clone();
        double pivot = row[term];
        for (int i = 0; i < matrix.length; i++) {
            if (i != term) {
                Vectors.addScaled(matrix[i], -row[i] / pivot, row);
                matrix[i][term] = row[i] / Math.abs(pivot);
                matrix[term][i] = matrix[i][term];
            }
        }
        matrix[term][term] = -1 / pivot;
        swept.flip(term);
    }
}
