package org.smallarea.estimation.spacetime;

import static org.smallarea.estimation.spacetime.Parameter.AREA_VARIANCE;
import static org.smallarea.estimation.spacetime.Parameter.COUNT;
import static org.smallarea.estimation.spacetime.Parameter.RHO_SPACE;

import java.util.Arrays;
import java.util.List;
import org.smallarea.estimation.linear.Vectors;
import org.smallarea.estimation.parallel.Workers;
import org.smallarea.estimation.sparse.SymmetricPattern;

/**
 * How the prediction of each area effect responds to the parameters: the sums over all areas that the information
 * matrix and the second-order MSE need. They take a few sparse solves for each area, done for many areas at once.
 *
 * <p>For area d let n = M⁻¹e<sub>d</sub>. The error in its effect is a′θ plus sampling error, and Vₖa is, in every area
 * e, a number vₖ[e] times a shape bₖ over that area's cells:
 *
 * <ul>
 *   <li>σ₁²: v = n, b = 1
 *   <li>ρ₁: v = −σ₁²K⁻¹Un, b = 1
 *   <li>σ₂² and ρ₂: v = −σ₁²n, b = ΓₖR⁻¹1
 * </ul>
 *
 * <p>All arrays end in the index of the area.
 */
final class Sensitivity {
    /** Areas solved for at once: enough for SIMD, few enough for the cache. */
    private static final int LANES = 128;

    /** Numbers in one of a thread's four work arrays. */
    private static final int WORK_SIZE = 1 << 21;

    /** R⁻¹bₖ. */
    final double[][][] solvedShape;

    /** vₖ[d]. */
    final double[][] own;

    /** n′Z′R⁻¹Vₖa. */
    final double[][] feedback;

    /** a′Vₖa, the derivative of the variance of the error. */
    final double[][] slope;

    /** a′VₖV⁻¹Vₗa, for l ≤ k. */
    final double[][][] spread;

    /** a′Vₖₗa for σ₁² and ρ₁. */
    final double[] mixedCurvature;

    /** a′Vₖₗa for ρ₁ twice. */
    final double[] rhoCurvature;

    /** tr(V⁻¹VₖV⁻¹Vₖ) for ρ₁. */
    double rhoTrace;

    private final Covariance covariance;
    private final List<Parameter> parameters;
    private final double variance;
    private final int areas;
    private final boolean spatial;

    /** 1′R⁻¹bₖ. */
    private final double[][] load;

    /** bₖ′R⁻¹bₗ, for l ≤ k. */
    private final double[][][] overlap;

    /** Each area's share of {@link #rhoTrace}, over its precision H. */
    private final double[] rhoShares;

    Sensitivity(Covariance covariance, Workers workers) {
        this(
                covariance,
                covariance.model.panel.areas() >= LargeMap.FEWEST_AREAS && LargeMap.suits(covariance),
                workers);
    }

    Sensitivity(Covariance covariance, boolean byDifferences, Workers workers) {
        this.covariance = covariance;
        parameters = covariance.model.parameters();
        variance = covariance.areaVariance;
        areas = covariance.model.panel.areas();
        spatial = covariance.model.has(RHO_SPACE);
        solvedShape = new double[COUNT][areas][];
        own = new double[COUNT][areas];
        feedback = new double[COUNT][areas];
        slope = new double[COUNT][areas];
        load = new double[COUNT][areas];
        spread = new double[COUNT][COUNT][areas];
        overlap = new double[COUNT][COUNT][areas];
        mixedCurvature = new double[areas];
        rhoCurvature = new double[areas];
        rhoShares = new double[areas];
        for (int d = 0; d < areas; d++) {
            shapes(d);
        }
        if (byDifferences) {
            new LargeMap(covariance).fill(this, workers);
            return;
        }
        int lanes = spatial ? Math.min(Math.min(LANES, areas), Math.max(1, WORK_SIZE / areas)) : 1;
        int batches = spatial ? (areas + lanes - 1) / lanes : 1;
        workers.forEach(batches, () -> new Batch(lanes, workers), (batch, number) -> batch.run(number * lanes));
        rhoTrace = Vectors.dot(covariance.blocks.precision, rhoShares);
    }

    private void shapes(int area) {
        TimeBlocks blocks = covariance.blocks;
        double[] weights = blocks.weights[area];
        for (Parameter parameter : parameters) {
            int k = parameter.ordinal();
            double[] shape = new double[weights.length];
            Arrays.fill(shape, 1);
            if (parameter.isTemporal()) {
                shape = blocks.times(blocks.slope(parameter), area, weights);
            }
            solvedShape[k][area] = Dense.times(blocks.inverse[area], shape);
            load[k][area] = Vectors.dot(weights, shape);
            for (Parameter other : upTo(parameter)) {
                overlap[k][other.ordinal()][area] = Vectors.dot(shape, solvedShape[other.ordinal()][area]);
            }
        }
    }

    private List<Parameter> upTo(Parameter parameter) {
        return parameters.subList(0, parameters.indexOf(parameter) + 1);
    }

    /** tr(V⁻¹VₖV⁻¹Vₗ), for l ≤ k. */
    double trace(Parameter first, Parameter second) {
        if (first == RHO_SPACE && second == RHO_SPACE) {
            return rhoTrace;
        }
        int k = first.ordinal();
        int l = second.ordinal();
        TimeBlocks blocks = covariance.blocks;
        double sum = 0;
        for (int d = 0; d < areas; d++) {
            if (!first.isTemporal()) {
                sum += blocks.precision[d] * feedback[k][d];
            } else {
                sum += load[k][d] * slope[l][d];
            }
            if (second.isTemporal()) {
                sum += blocks.trace(blocks.slope(first), blocks.slope(second), d)
                        - 2 * variance * covariance.posteriorInverse(d) * overlap[k][l][d];
            }
        }
        return sum;
    }

    /**
     * The vectors of several areas side by side, as {@code [area e][lane]}. Without neighbours each vector is zero
     * outside its own area, so all areas share one lane.
     */
    private final class Batch {
        private final Workers workers;
        private final double[][] column;
        private final double[][] rhoColumn;
        private final double[][] solved;
        private final double[][] work;
        private final double[] ones = new double[areas];
        private int first;
        private int count;

        Batch(int lanes, Workers workers) {
            this.workers = workers;
            column = new double[areas][lanes];
            solved = new double[areas][lanes];
            rhoColumn = new double[spatial ? areas : 0][lanes];
            work = new double[spatial ? areas : 0][lanes];
            Arrays.fill(ones, 1);
        }

        void run(int from) {
            first = from;
            count = spatial ? Math.min(column[0].length, areas - from) : areas;
            for (double[] row : column) {
                Arrays.fill(row, 0);
            }
            for (int i = 0; i < count; i++) {
                column[first + i][lane(i)] = 1;
            }
            covariance.posterior.solveInPlace(column);
            if (spatial) {
                rhoColumn();
            }
            for (Parameter parameter : parameters) {
                workers.monitor().checkCancelled();
                respond(parameter);
            }
        }

        /** K⁻¹Un, and the forms in the second derivatives of σ₁²K⁻¹. */
        private void rhoColumn() {
            SymmetricPattern pattern = covariance.model.precision.pattern;
            pattern.multiply(covariance.priorSlope, column, work);
            for (int e = 0; e < areas; e++) {
                System.arraycopy(work[e], 0, rhoColumn[e], 0, work[e].length);
            }
            covariance.prior.solveInPlace(rhoColumn);
            addProducts(mixedCurvature, -1, ones, column, work);
            addProducts(rhoCurvature, 2 * variance, ones, rhoColumn, work);
            pattern.multiply(covariance.model.precision.square, column, work);
            addProducts(rhoCurvature, -2 * variance, ones, column, work);
        }

        private void respond(Parameter parameter) {
            int k = parameter.ordinal();
            double[][] source = source(parameter);
            double scale = scale(parameter);
            for (int e = 0; e < areas; e++) {
                Arrays.fill(solved[e], 0);
                Vectors.addScaled(solved[e], scale * load[k][e], source[e]);
            }
            covariance.posterior.solveInPlace(solved);
            for (int i = 0; i < count; i++) {
                int d = first + i;
                own[k][d] = scale * source[d][lane(i)];
                feedback[k][d] = solved[d][lane(i)];
                slope[k][d] = switch (parameter) {
                    case AREA_VARIANCE -> own[k][d] - variance * feedback[k][d];
                    case RHO_SPACE -> variance * mixedCurvature[d];
                    case TIME_VARIANCE, RHO_TIME -> -variance * feedback[k][d];
                };
            }
            for (Parameter other : upTo(parameter)) {
                int l = other.ordinal();
                addProducts(spread[k][l], scale * scale(other), overlap[k][l], source, source(other));
                addProducts(spread[k][l], -variance * scale(other), load[l], solved, source(other));
            }
            if (parameter == RHO_SPACE) {
                covariance.model.precision.pattern.multiply(covariance.priorSlope, solved, work);
                covariance.prior.solveInPlace(work);
                for (int i = 0; i < count; i++) {
                    rhoShares[first + i] = -variance * work[first + i][i];
                }
            }
        }

        private double[][] source(Parameter parameter) {
            return parameter == RHO_SPACE ? rhoColumn : column;
        }

        private double scale(Parameter parameter) {
            return parameter == AREA_VARIANCE ? 1 : -variance;
        }

        private int lane(int index) {
            return spatial ? index : 0;
        }

        /** Adds to each area of the batch a multiple of the weighted inner product of its two vectors. */
        private void addProducts(double[] target, double factor, double[] weights, double[][] a, double[][] b) {
            double[] sums = new double[spatial ? a[0].length : areas];
            for (int e = 0; e < areas; e++) {
                if (spatial) {
                    accumulate(sums, weights[e], a[e], b[e]);
                } else {
                    sums[e] = weights[e] * a[e][0] * b[e][0];
                }
            }
            for (int i = 0; i < count; i++) {
                target[first + i] += factor * sums[i];
            }
        }
    }

    private static void accumulate(double[] sums, double weight, double[] a, double[] b) {
        for (int lane = 0; lane < sums.length; lane++) {
            sums[lane] += weight * a[lane] * b[lane];
        }
    }
}
