package org.smallarea.estimation.nestederror;

import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.decomposition.TriangularSolver_DDRM;
import org.ejml.dense.row.decomposition.qr.QRDecompositionHouseholderColumn_DDRM;
import org.smallarea.estimation.linear.Vectors;
import org.smallarea.estimation.sample.Grouping;

/**
 * The model matrix X = QR, split into sub-area means and deviations from them. Fits work with the orthonormal Q, so
 * that covariates in any unit, or close to collinear, lose no digits in the cross products.
 */
final class Covariates {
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

    private final double[][] deviations;

    Covariates(double[][] matrix, Grouping grouping) {
        this.grouping = grouping;
        units = matrix.length;
        terms = matrix[0].length;
        QRDecompositionHouseholderColumn_DDRM decomposition = new QRDecompositionHouseholderColumn_DDRM();
        decomposition.decompose(new DMatrixRMaj(matrix));
        DMatrixRMaj orthonormal = decomposition.getQ(null, true);
        DMatrixRMaj lower = CommonOps_DDRM.transpose(decomposition.getR(null, true), null);
        TriangularSolver_DDRM.invertLower(lower.data, terms);
        toOriginal = CommonOps_DDRM.transpose(lower, null);

        int[] subarea = grouping.subareaOfUnit();
        sizes = new double[grouping.subareaCount()];
        for (int s : subarea) {
            sizes[s]++;
        }
        means = new double[sizes.length][terms];
        deviations = new double[units][terms];
        for (int i = 0; i < units; i++) {
            System.arraycopy(orthonormal.data, i * terms, deviations[i], 0, terms);
            Vectors.addScaled(means[subarea[i]], 1 / sizes[subarea[i]], deviations[i]);
        }
        within = new double[terms * (terms + 1) / 2];
        for (int i = 0; i < units; i++) {
            Vectors.addScaled(deviations[i], -1, means[subarea[i]]);
            BetweenSums.addProducts(within, 1, deviations[i]);
        }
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
