package org.smallarea.estimation.nestederror;

import java.util.Arrays;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.decomposition.TriangularSolver_DDRM;
import org.ejml.dense.row.decomposition.chol.CholeskyDecompositionInner_DDRM;
import org.smallarea.estimation.linear.SparseBasis;
import org.smallarea.estimation.linear.Vectors;
import org.smallarea.estimation.sample.Grouping;

/** How much each unit moves the coefficients of a nested error model. */
public final class Influence {
    private Influence() {}

    /**
     * Cook's distances (β − β₍ᵢ₎)′X′V⁻¹X(β − β₍ᵢ₎)/p, where β₍ᵢ₎ is fitted without unit i at the same variances. Leaving
     * a unit out is giving it a coefficient of its own, so with a = (V⁻¹X)ᵢ and h = a′(X′V⁻¹X)⁻¹a the distance is h
     * (V⁻¹r)ᵢ² / (p (V⁻¹ᵢᵢ − h)²). NaN for a unit that has a coefficient to itself already.
     *
     * @param errors the residuals after both the regression and the predicted effects, which are σ²ₑ V⁻¹r
     */
    public static double[] cooksDistances(double[][] matrix, Grouping grouping, NestedErrorFit fit, double[] errors) {
        int terms = matrix[0].length;
        double[][] effects = predictedEffects(matrix, grouping, fit);
        int[] subarea = grouping.subareaOfUnit();
        double[] row = new double[terms];
        DMatrixRMaj root = new DMatrixRMaj(terms, terms);
        for (int i = 0; i < matrix.length; i++) {
            subtract(matrix[i], effects[subarea[i]], row);
            for (int t = 0; t < terms; t++) {
                for (int other = 0; matrix[i][t] != 0 && other < terms; other++) {
                    root.data[t * terms + other] += matrix[i][t] * row[other];
                }
            }
        }
        double[] distances = new double[matrix.length];
        if (!new CholeskyDecompositionInner_DDRM(true).decompose(root)) {
            Arrays.fill(distances, Double.NaN);
            return distances;
        }
        // In a large model most of a row is zeros, so L⁻¹ is applied to it and to its sub-area's effects apart.
        double[][] columns = SparseBasis.suits(matrix) ? solveAll(root, effects) : null;
        for (int i = 0; i < matrix.length; i++) {
            if (columns == null) {
                subtract(matrix[i], effects[subarea[i]], row);
                TriangularSolver_DDRM.solveL(root.data, row, terms);
            } else {
                System.arraycopy(effects[subarea[i]], 0, row, 0, terms);
                for (int t = 0; t < terms; t++) {
                    if (matrix[i][t] != 0) {
                        Vectors.addScaled(row, -matrix[i][t], columns[t]);
                    }
                }
            }
            double leverage = Vectors.dot(row, row);
            double left = 1
                    - fit.effectVariance(grouping.areaOf(i), grouping.subareaOfUnit()[i]) / fit.unitVariance()
                    - leverage;
            distances[i] = left > 1e-9
                    ? leverage * errors[i] * errors[i] / (terms * fit.unitVariance() * left * left)
                    : Double.NaN;
        }
        return distances;
    }

    private static void subtract(double[] first, double[] second, double[] difference) {
        for (int t = 0; t < difference.length; t++) {
            difference[t] = first[t] - second[t];
        }
    }

    /** Multiplies each vector by L⁻¹, and gives the columns of L⁻¹. */
    private static double[][] solveAll(DMatrixRMaj root, double[][] vectors) {
        double[][] columns = CommonOps_DDRM.identity(root.numRows).get2DData();
        Stream.concat(Stream.of(columns), Stream.of(vectors))
                .forEach(vector -> TriangularSolver_DDRM.solveL(root.data, vector, root.numRows));
        return columns;
    }

    /** The effects that the model would predict for each sub-area if a covariate were its residual. */
    private static double[][] predictedEffects(double[][] matrix, Grouping grouping, NestedErrorFit fit) {
        int[] area = grouping.areaOfSubarea();
        double[] sizes = new double[area.length];
        double[][] sums = new double[area.length][matrix[0].length];
        for (int i = 0; i < matrix.length; i++) {
            sizes[grouping.subareaOfUnit()[i]]++;
            Vectors.addScaled(sums[grouping.subareaOfUnit()[i]], 1, matrix[i]);
        }
        double[][] areaEffects = new double[grouping.areaCount()][matrix[0].length];
        for (int s = 0; s < area.length; s++) {
            double precision = 1 / (fit.unitVariance() + sizes[s] * fit.subareaVariance());
            Vectors.addScaled(areaEffects[area[s]], fit.areaEffectVariance(area[s]) * precision, sums[s]);
        }
        double[][] effects = new double[area.length][matrix[0].length];
        for (int s = 0; s < area.length; s++) {
            double shrinkage = grouping.twoLevels() ? fit.subareaShrinkage()[s] : 0;
            Vectors.addScaled(effects[s], 1 - shrinkage, areaEffects[area[s]]);
            Vectors.addScaled(effects[s], shrinkage / sizes[s], sums[s]);
        }
        return effects;
    }
}
