package org.smallarea.estimation.nestederror;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.LinearSolverFactory_DDRM;
import org.ejml.interfaces.linsol.LinearSolverDense;
import org.smallarea.estimation.linear.Vectors;
import org.smallarea.estimation.sample.Grouping;

/**
 * You and Rao's (2002) pseudo-EBLUP, carried over to two levels of effects. The variances stay those of the unweighted
 * fit, and the coefficients solve Σ wx(y − x′β − û − v̂) = 0.
 *
 * <p>A sub-area's weighted mean has the variance τ = σ²ᵥ + σ²ₑ Σw²/(Σw)² around its area's effect, and γₛ = σ²ᵥ/τ. An
 * area's mean weighs those means by c = (1 − γₛ) Σw, the weight that their own effects leave, so its γ is
 * σ²ᵤ/(σ²ᵤ + Σc²τ/(Σc)²). With σ²ᵥ = 0 this is You and Rao's predictor, and with equal weights the EBLUP.
 */
public final class WeightedPredictor {
    private final double[][] matrix;
    private final Grouping grouping;
    private final double[] weights;
    private final int terms;

    /** Σw, Σw², Σwx/Σw and Σw²x by sub-area. */
    private final double[] totals;

    private final double[] squares;
    private final double[][] means;
    private final double[][] squareSums;

    /** Σ w xx′ and Σ w² xx′ over all units. */
    private final double[] cross;

    private final double[] squareCross;

    /** Prepares the sums. The weights must be positive. */
    public WeightedPredictor(double[][] matrix, Grouping grouping, double[] weights) {
        this.matrix = matrix;
        this.grouping = grouping;
        this.weights = weights;
        int[] subarea = grouping.subareaOfUnit();
        terms = matrix[0].length;
        totals = new double[grouping.subareaCount()];
        squares = new double[totals.length];
        for (int i = 0; i < matrix.length; i++) {
            totals[subarea[i]] += weights[i];
            squares[subarea[i]] += weights[i] * weights[i];
        }
        means = new double[totals.length][terms];
        squareSums = new double[totals.length][terms];
        cross = new double[terms * terms];
        squareCross = new double[terms * terms];
        for (int i = 0; i < matrix.length; i++) {
            Vectors.addScaled(means[subarea[i]], weights[i] / totals[subarea[i]], matrix[i]);
            Vectors.addScaled(squareSums[subarea[i]], weights[i] * weights[i], matrix[i]);
            Vectors.addOuter(cross, weights[i], matrix[i]);
            Vectors.addOuter(squareCross, weights[i] * weights[i], matrix[i]);
        }
    }

    /** The unweighted fit of these values, with its coefficients and effects replaced by the weighted ones. */
    public NestedErrorFit reweight(NestedErrorFit fit, double[] values) {
        Shrinkage shrinkage = new Shrinkage(fit);
        int[] subarea = grouping.subareaOfUnit();
        // Solving for the change from the unweighted coefficients keeps the digits that raw cross products would lose.
        double[] residuals = new double[totals.length];
        double[] right = new double[terms];
        for (int i = 0; i < matrix.length; i++) {
            double weighted = weights[i] * (values[i] - Vectors.dot(matrix[i], fit.coefficients()));
            residuals[subarea[i]] += weighted / totals[subarea[i]];
            Vectors.addScaled(right, weighted, matrix[i]);
        }
        for (int s = 0; s < totals.length; s++) {
            Vectors.addScaled(right, -totals[s] * residuals[s], shrinkage.absorbed[s]);
        }
        DMatrixRMaj inverse = invert(shrinkage.equations());
        double[] change = CommonOps_DDRM.mult(inverse, new DMatrixRMaj(right), null).data;
        double[] coefficients = fit.coefficients().clone();
        Vectors.addScaled(coefficients, 1, change);
        double[] areaResiduals = new double[grouping.areaCount()];
        for (int s = 0; s < totals.length; s++) {
            int area = grouping.areaOfSubarea()[s];
            residuals[s] -= Vectors.dot(means[s], change);
            areaResiduals[area] += shrinkage.left[s] / shrinkage.leftInArea[area] * residuals[s];
        }
        return new NestedErrorFit(
                coefficients,
                standardErrors(fit, shrinkage, inverse),
                fit.areaVariance(),
                fit.subareaVariance(),
                fit.unitVariance(),
                fit.logLikelihood(),
                shrinkage.ofAreas,
                areaResiduals,
                grouping.twoLevels() ? shrinkage.ofSubareas : new double[0],
                grouping.twoLevels() ? residuals : new double[0]);
    }

    /** What follows from a fit's variances alone. The coefficients solve Σ z(y − x′β) = 0 with z = w(x − a). */
    private final class Shrinkage {
        final double[] ofSubareas = new double[totals.length];
        final double[] ofAreas = new double[grouping.areaCount()];

        /** c, and its sum by area. */
        final double[] left = new double[totals.length];

        final double[] leftInArea = new double[ofAreas.length];

        /** x̄ of each area, weighted by c. */
        final double[][] areaMeans = new double[ofAreas.length][terms];

        /** a = γₛx̄ₛ + (1 − γₛ)γx̄, the part of a sub-area's covariates that the effects absorb. */
        final double[][] absorbed = new double[totals.length][terms];

        Shrinkage(NestedErrorFit fit) {
            int[] area = grouping.areaOfSubarea();
            double[] spread = new double[ofAreas.length];
            for (int s = 0; s < totals.length; s++) {
                double noise = fit.unitVariance() * squares[s] / (totals[s] * totals[s]);
                double variance = fit.subareaVariance() + noise;
                ofSubareas[s] = fit.subareaVariance() / variance;
                left[s] = totals[s] * (noise / variance);
                leftInArea[area[s]] += left[s];
                spread[area[s]] += left[s] * left[s] * variance;
            }
            Arrays.setAll(
                    ofAreas,
                    d -> fit.areaVariance() / (fit.areaVariance() + spread[d] / (leftInArea[d] * leftInArea[d])));
            for (int s = 0; s < totals.length; s++) {
                Vectors.addScaled(areaMeans[area[s]], left[s] / leftInArea[area[s]], means[s]);
            }
            for (int s = 0; s < totals.length; s++) {
                Vectors.addScaled(absorbed[s], ofSubareas[s], means[s]);
                Vectors.addScaled(absorbed[s], (1 - ofSubareas[s]) * ofAreas[area[s]], areaMeans[area[s]]);
            }
        }

        /** A = Σ zx′. */
        DMatrixRMaj equations() {
            DMatrixRMaj sum = DMatrixRMaj.wrap(terms, terms, cross.clone());
            for (int s = 0; s < totals.length; s++) {
                Vectors.addOuter(sum.data, -ofSubareas[s] * totals[s], means[s]);
            }
            for (int d = 0; d < ofAreas.length; d++) {
                Vectors.addOuter(sum.data, -ofAreas[d] * leftInArea[d], areaMeans[d]);
            }
            return sum;
        }
    }

    /** The roots of the diagonal of A⁻¹[σ²ₑ Σ zz′ + σ²ᵥ Σ (Σz)(Σz)′ + σ²ᵤ Σ (Σz)(Σz)′]A⁻¹, with Σz by sub-area and by area. */
    private double[] standardErrors(NestedErrorFit fit, Shrinkage shrinkage, DMatrixRMaj inverse) {
        DMatrixRMaj middle = new DMatrixRMaj(terms, terms);
        Vectors.addScaled(middle.data, fit.unitVariance(), squareCross);
        for (int s = 0; s < totals.length; s++) {
            // Completing the square: with b = Σw²x and q = Σw², the sub-area adds q(a − b/q)(a − b/q)′ − bb′/q.
            double[] offset = shrinkage.absorbed[s].clone();
            Vectors.addScaled(offset, -1 / squares[s], squareSums[s]);
            Vectors.addOuter(middle.data, fit.unitVariance() * squares[s], offset);
            Vectors.addOuter(middle.data, -fit.unitVariance() / squares[s], squareSums[s]);
            double[] kept = means[s].clone();
            Vectors.addScaled(kept, -1, shrinkage.absorbed[s]);
            Vectors.addOuter(middle.data, fit.subareaVariance() * totals[s] * totals[s], kept);
        }
        for (int d = 0; d < grouping.areaCount(); d++) {
            double kept = shrinkage.leftInArea[d] * (1 - shrinkage.ofAreas[d]);
            Vectors.addOuter(middle.data, fit.areaVariance() * kept * kept, shrinkage.areaMeans[d]);
        }
        DMatrixRMaj covariance = CommonOps_DDRM.mult(CommonOps_DDRM.mult(inverse, middle, null), inverse, null);
        double[] errors = new double[terms];
        Arrays.setAll(errors, t -> Math.sqrt(covariance.get(t, t)));
        return errors;
    }

    private DMatrixRMaj invert(DMatrixRMaj symmetric) {
        LinearSolverDense<DMatrixRMaj> solver = LinearSolverFactory_DDRM.chol(terms);
        if (!solver.setA(symmetric)) {
            throw new FitException(FitException.Reason.NOT_FINITE);
        }
        DMatrixRMaj inverse = new DMatrixRMaj(terms, terms);
        solver.invert(inverse);
        return inverse;
    }
}
