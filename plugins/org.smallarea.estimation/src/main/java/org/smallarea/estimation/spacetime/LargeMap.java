package org.smallarea.estimation.spacetime;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import org.smallarea.estimation.linear.Vectors;
import org.smallarea.estimation.parallel.Monitor;
import org.smallarea.estimation.parallel.Workers;
import org.smallarea.estimation.sparse.SparseCholesky;
import org.smallarea.estimation.sparse.SymmetricPattern;

/**
 * The sums of {@link Sensitivity} for a map in one period, from a dozen factorisations in place of five solves for each
 * area. With n = M⁻¹e and a sparse B, the diagonal of (M + tB)⁻¹ is M⁻¹ − t n′Bn + t² n′BM⁻¹Bn − …, so differences in t give
 * both forms for all areas at once. The forms with K⁻¹ come from the inverse of [M, tU; tU, K], whose blocks are
 * M⁻¹ + t²M⁻¹UK⁻¹UM⁻¹ and −tK⁻¹UM⁻¹. The differences keep about seven digits, of terms that are of the order of one
 * over the number of areas in the MSE.
 */
final class LargeMap {
    /** From here on, it is the faster way. */
    static final int FEWEST_AREAS = 5000;

    /** The factor of the matrix of twice the size takes some 150 bytes for each entry of the plain one. */
    private static final int MOST_FACTOR_ENTRIES = 8_000_000;

    /** The fourth root of the rounding error, which is the best step for a second difference. */
    private static final double STEP = 1e-4;

    /** With a weaker σ₁²H, M is so like K that their difference would lose too many digits. */
    private static final double WEAKEST_SIGNAL = 0.01;

    private static final int AREA = Parameter.AREA_VARIANCE.ordinal();
    private static final int RHO = Parameter.RHO_SPACE.ordinal();

    private final Covariance covariance;
    private final SymmetricPattern pattern;
    private final double[] prior;
    private final double[] posterior;

    /** H, as a matrix. */
    private final double[] precision;

    private final double rhoStep;
    private final double varianceStep;

    LargeMap(Covariance covariance) {
        this.covariance = covariance;
        AreaPrecision model = covariance.model.precision;
        pattern = model.pattern;
        double rho = Parameter.RHO_SPACE.of(covariance.parameters);
        prior = model.at(rho);
        precision = new double[prior.length];
        for (int d = 0; d < pattern.size(); d++) {
            precision[pattern.diagonal(d)] = covariance.blocks.precision[d];
        }
        posterior = plus(prior, covariance.areaVariance, precision);
        rhoStep = STEP * (model.rhoRange - Math.abs(rho));
        varianceStep = STEP
                * (covariance.areaVariance > 0
                        ? covariance.areaVariance
                        : 1 / Arrays.stream(precision).max().orElseThrow());
    }

    /** Whether the differences are precise enough for a model, and fit into memory. */
    static boolean suits(Covariance covariance) {
        double signal = covariance.areaVariance
                * Arrays.stream(covariance.blocks.precision).average().orElseThrow();
        return covariance.model.has(Parameter.RHO_SPACE)
                && !covariance.model.has(Parameter.TIME_VARIANCE)
                && covariance.model.precision.pattern.factorEntries() <= MOST_FACTOR_ENTRIES
                && (signal >= WEAKEST_SIGNAL
                        || Arrays.stream(covariance.parameters).allMatch(value -> value == 0));
    }

    /**
     * Fills the sums. With G = Z′V⁻¹Z, they follow from K⁻¹G = M⁻¹H and σ₁²M⁻¹HK⁻¹ = K⁻¹ − M⁻¹.
     */
    void fill(Sensitivity sums, Workers workers) {
        double[] slope = covariance.priorSlope;
        double[] square = covariance.model.precision.square;
        double variance = covariance.areaVariance;
        double s = varianceStep;
        double t = rhoStep;
        double squareStep = t * t / STEP;
        List<Supplier<double[]>> tasks = new ArrayList<>(List.of(() -> coupled(workers.monitor())));
        for (int sign : new int[] {1, -1}) {
            tasks.add(() -> inverse(plus(posterior, sign * s, precision)));
            tasks.add(() -> inverse(plus(posterior, sign * t, slope)));
            tasks.add(() -> inverse(plus(plus(posterior, sign * s, precision), sign * t, slope)));
            tasks.add(() -> inverse(plus(posterior, sign * squareStep, square)));
            tasks.add(() -> inverse(plus(prior, sign * t, slope)));
        }
        double[][] inverses = new double[tasks.size()][];
        workers.forEach(
                inverses.length, task -> inverses[task] = tasks.get(task).get());
        // The differences for H, U, both, W′W, and K with U.
        double[][] up = Arrays.copyOfRange(inverses, 1, 6);
        double[][] down = Arrays.copyOfRange(inverses, 6, 11);
        double[] coupled = inverses[0];
        double[] across = Arrays.copyOf(coupled, prior.length);
        for (int d = 0; d < pattern.size(); d++) {
            int at = pattern.diagonal(d);
            double own = covariance.posteriorInverse(d);
            double byH = (down[0][at] - up[0][at]) / (2 * s);
            double byU = (down[1][at] - up[1][at]) / (2 * t);
            double bendH = (up[0][at] + down[0][at]) / 2 - own;
            double bendU = (up[1][at] + down[1][at]) / 2 - own;
            double bendBoth = (up[2][at] + down[2][at]) / 2 - own;
            double throughPrior = (coupled[prior.length + d] - own) / (t * t);
            sums.own[AREA][d] = own;
            sums.own[RHO][d] = -variance * across[at];
            sums.feedback[AREA][d] = byH;
            sums.feedback[RHO][d] = byU - across[at];
            sums.slope[AREA][d] = own - variance * byH;
            sums.slope[RHO][d] = -variance * byU;
            sums.spread[AREA][AREA][d] = byH - variance * bendH / (s * s);
            sums.spread[RHO][AREA][d] = -variance * (bendBoth - bendH - bendU) / (2 * s * t);
            sums.spread[RHO][RHO][d] = variance * (throughPrior - bendU / (t * t));
            sums.mixedCurvature[d] = -byU;
            sums.rhoCurvature[d] = 2 * variance * (throughPrior - (down[3][at] - up[3][at]) / (2 * squareStep));
        }
        double[] twice = plus(plus(plus(down[1], -1, up[1]), 1, down[4]), -1, up[4]);
        sums.rhoTrace = Vectors.dot(twice, slope) / (2 * t) - 2 * Vectors.dot(across, slope);
    }

    /** K⁻¹UM⁻¹ in the pattern, followed by the diagonal of the first block. Area d has the rows 2d and 2d + 1. */
    private double[] coupled(Monitor monitor) {
        SymmetricPattern doubled = pattern.doubled();
        monitor.checkCancelled();
        double[] matrix = new double[doubled.entries()];
        pattern.forEachEntry((row, column, entry) -> {
            matrix[doubled.entry(2 * row, 2 * column)] = posterior[entry];
            matrix[doubled.entry(2 * row + 1, 2 * column + 1)] = prior[entry];
            matrix[doubled.entry(2 * row, 2 * column + 1)] = rhoStep * covariance.priorSlope[entry];
            matrix[doubled.entry(2 * row + 1, 2 * column)] = rhoStep * covariance.priorSlope[entry];
        });
        SparseCholesky factor = doubled.factorise(matrix);
        monitor.checkCancelled();
        double[] inverse = factor.selectedInverse();
        double[] parts = new double[prior.length + pattern.size()];
        pattern.forEachEntry((row, column, entry) ->
                parts[entry] = -inverse[doubled.entry(2 * row + 1, 2 * column)] / rhoStep);
        for (int d = 0; d < pattern.size(); d++) {
            parts[prior.length + d] = inverse[doubled.diagonal(2 * d)];
        }
        return parts;
    }

    private double[] inverse(double[] matrix) {
        return pattern.factorise(matrix).selectedInverse();
    }

    private static double[] plus(double[] matrix, double factor, double[] other) {
        double[] sum = matrix.clone();
        Vectors.addScaled(sum, factor, other);
        return sum;
    }
}
