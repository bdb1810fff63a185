package org.smallarea.estimation.nestederror;

import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.decomposition.TriangularSolver_DDRM;
import org.ejml.dense.row.decomposition.chol.CholeskyDecompositionInner_DDRM;
import org.jspecify.annotations.Nullable;
import org.smallarea.estimation.linear.Vectors;

/** The part of a generalised least squares fit at one θ that no response changes. It is most of the work. */
final class Weighting {
    /** θ. */
    final double ratio;

    /** w of each area. */
    final double[] weights;

    /** L, where LL′ = X′H⁻¹X and H is the covariance of the response over σ²ₑ. */
    final DMatrixRMaj root;

    /** The areas' part of log|H|, plus log|X′H⁻¹X| under REML. */
    final double logDeterminant;

    private final BetweenSums between;
    private final boolean restricted;

    /** Made when first needed, which triples the work. Threads may each make their own, which are equal. */
    private @Nullable Slope slope;

    private record Slope(DMatrixRMaj inverseRoot, double trace) {}

    /**
     * Weighs the areas.
     *
     * @param sizes W of each area
     * @param within the lower triangle of the cross products within areas
     */
    Weighting(double ratio, double[] sizes, double[] within, BetweenSums between, int terms, boolean restricted) {
        this.ratio = ratio;
        this.between = between;
        this.restricted = restricted;
        double[] cross = between.at(ratio, false);
        Vectors.addScaled(cross, 1, within);
        root = new DMatrixRMaj(terms, terms);
        for (int i = 0, start = 0; i < terms; start += ++i) {
            for (int j = 0; j <= i; j++) {
                root.data[i * terms + j] = cross[start + j];
                root.data[j * terms + i] = cross[start + j];
            }
        }
        if (!new CholeskyDecompositionInner_DDRM(true).decompose(root)) {
            throw new FitException(FitException.Reason.NOT_FINITE);
        }

        weights = new double[sizes.length];
        double logs = 0;
        for (int d = 0; d < sizes.length; d++) {
            weights[d] = sizes[d] / (1 + sizes[d] * ratio);
            logs += Math.log(1 + sizes[d] * ratio);
        }
        for (int t = 0; restricted && t < terms; t++) {
            logs += 2 * Math.log(root.data[t * terms + t]);
        }
        logDeterminant = logs;
    }

    /** L⁻¹. */
    DMatrixRMaj inverseRoot() {
        return slope().inverseRoot();
    }

    /** The derivative of {@link #logDeterminant} in θ. */
    double trace() {
        return slope().trace();
    }

    private Slope slope() {
        Slope own = slope;
        if (own == null) {
            DMatrixRMaj inverse = root.copy();
            TriangularSolver_DDRM.invertLower(inverse.data, root.numRows);
            double sum = 0;
            for (double weight : weights) {
                sum += weight;
            }
            own = new Slope(
                    inverse, restricted ? sum - fittedTrace(between.at(ratio, true), inverse.data, root.numRows) : sum);
            slope = own;
        }
        return own;
    }

    /** Σ w² x̄′(X′H⁻¹X)⁻¹x̄, by which REML's trace falls short of ML's. */
    private static double fittedTrace(double[] squared, double[] inverse, int terms) {
        double trace = 0;
        for (int k = 0; k < terms; k++) {
            for (int i = 0, start = 0; i <= k; start += ++i) {
                double sum = squared[start + i] * inverse[k * terms + i] / 2;
                for (int j = 0; j < i; j++) {
                    sum += squared[start + j] * inverse[k * terms + j];
                }
                trace += 2 * inverse[k * terms + i] * sum;
            }
        }
        return trace;
    }
}
