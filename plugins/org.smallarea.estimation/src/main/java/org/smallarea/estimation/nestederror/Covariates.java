package org.smallarea.estimation.nestederror;

import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.decomposition.TriangularSolver_DDRM;
import org.ejml.dense.row.decomposition.qr.QRDecompositionHouseholderColumn_DDRM;
import org.jspecify.annotations.Nullable;
import org.smallarea.estimation.linear.SparseBasis;
import org.smallarea.estimation.linear.Vectors;
import org.smallarea.estimation.sample.Grouping;

/**
 * The model matrix X = QR, split into sub-area means and deviations from them. Fits work with the orthonormal Q, so
 * that covariates in any unit, or close to collinear, lose no digits in the cross products.
 */
final class Covariates {
    /** With this many sub-areas times squared terms, each trial of their variance takes some milliseconds. */
    private static final double MANY_PRODUCTS = 1e7;

    final Grouping grouping;
    final int units;
    final int terms;

    /** The number of units of each sub-area. */
    final double[] sizes;

    /** The means of Q by sub-area, as {@code [subarea][term]}. */
    final double[][] means;

    /** The lower triangle of the cross products of the deviations, row after row. */
    final double[] within;

    /** R⁻¹, which turns coefficients of Q into coefficients of X. */
    final DMatrixRMaj toOriginal;

    /** The products of the means; null unless the model is large. */
    final @Nullable BetweenSums between;

    /** Q less its means; empty if {@link #sparse} stands for Q. */
    private final double[][] deviations;

    private final @Nullable SparseBasis sparse;

    Covariates(double[][] matrix, Grouping grouping) {
        this.grouping = grouping;
        units = matrix.length;
        terms = matrix[0].length;
        int[] subarea = grouping.subareaOfUnit();
        sizes = new double[grouping.subareaCount()];
        for (int s : subarea) {
            sizes[s]++;
        }
        means = new double[sizes.length][terms];
        within = new double[terms * (terms + 1) / 2];
        sparse = SparseBasis.ifSuited(matrix);
        if (sparse == null) {
            deviations = new double[units][terms];
            toOriginal = decompose(matrix);
            boolean large = SparseBasis.suits(matrix)
                    || (grouping.twoLevels() && sizes.length * (double) terms * terms >= MANY_PRODUCTS);
            between = large ? new BetweenSums(sizes, means, false) : null;
            return;
        }
        deviations = new double[0][];
        toOriginal = sparse.toOriginal();
        for (int i = 0; i < units; i++) {
            sparse.addRow(i, 1 / sizes[subarea[i]], means[subarea[i]]);
        }
        between = new BetweenSums(sizes, means, false);
        // Q′Q is the identity, and what does not lie between the sub-areas lies within.
        for (int t = 0; t < terms; t++) {
            within[t * (t + 3) / 2] = 1;
        }
        Vectors.addScaled(within, -1, between.at(0, false));
    }

    /** Whether the model is so large that it is fitted by a {@link Climb}. */
    boolean isLarge() {
        return between != null;
    }

    /** Fills the means, the deviations and their products, and gives R⁻¹. */
    private DMatrixRMaj decompose(double[][] matrix) {
        QRDecompositionHouseholderColumn_DDRM decomposition = new QRDecompositionHouseholderColumn_DDRM();
        decomposition.decompose(new DMatrixRMaj(matrix));
        DMatrixRMaj orthonormal = decomposition.getQ(null, true);
        DMatrixRMaj lower = CommonOps_DDRM.transpose(decomposition.getR(null, true), null);
        TriangularSolver_DDRM.invertLower(lower.data, terms);
        int[] subarea = grouping.subareaOfUnit();
        for (int i = 0; i < units; i++) {
            System.arraycopy(orthonormal.data, i * terms, deviations[i], 0, terms);
            Vectors.addScaled(means[subarea[i]], 1 / sizes[subarea[i]], deviations[i]);
        }
        for (int i = 0; i < units; i++) {
            Vectors.addScaled(deviations[i], -1, means[subarea[i]]);
            BetweenSums.addProducts(within, 1, deviations[i]);
        }
        return CommonOps_DDRM.transpose(lower, null);
    }

    /** The sums of a response that any fit needs. Its overall mean is taken out first, which the intercept absorbs. */
    Response summarise(double[] values) {
        int[] subarea = grouping.subareaOfUnit();
        double centre = 0;
        for (double value : values) {
            centre += value / units;
        }
        if (!Double.isFinite(centre)) {
            throw new FitException(FitException.Reason.NOT_FINITE);
        }
        double[] responseMeans = new double[sizes.length];
        for (int i = 0; i < units; i++) {
            responseMeans[subarea[i]] += values[i] - centre;
        }
        for (int s = 0; s < sizes.length; s++) {
            responseMeans[s] /= sizes[s];
        }
        double[] cross = new double[terms];
        double squares = 0;
        if (sparse != null) {
            // The response's deviations sum to zero in each sub-area, so the covariates need no centring.
            double[] own = new double[units];
            for (int i = 0; i < units; i++) {
                own[i] = values[i] - centre - responseMeans[subarea[i]];
            }
            return new Response(centre, responseMeans, sparse.coordinates(own), Vectors.dot(own, own));
        }
        for (int i = 0; i < units; i++) {
            double deviation = values[i] - centre - responseMeans[subarea[i]];
            Vectors.addScaled(cross, deviation, deviations[i]);
            squares += deviation * deviation;
        }
        return new Response(centre, responseMeans, cross, squares);
    }

    /**
     * The sums of a response over a grouping.
     *
     * @param centre the overall mean, which the other sums leave out
     * @param means the mean of each group
     * @param cross the products of the response's and the covariates' deviations within groups
     * @param squares the sum of the squared deviations within groups
     */
    record Response(double centre, double[] means, double[] cross, double squares) {}
}
