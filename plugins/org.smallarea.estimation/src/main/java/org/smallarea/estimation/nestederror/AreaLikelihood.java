package org.smallarea.estimation.nestederror;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.decomposition.TriangularSolver_DDRM;
import org.jspecify.annotations.Nullable;
import org.smallarea.estimation.linear.Vectors;
import org.smallarea.estimation.nestederror.Covariates.Response;
import org.smallarea.estimation.univariate.Scan;

/**
 * The likelihood as a function of θ = σ²ᵤ/σ²ₑ alone, for a fixed ratio φ = σ²ᵥ/σ²ₑ of the sub-area variance.
 *
 * <p>A sub-area of n units carries the weight n/(1 + nφ). An area then acts as if it had W units, the sum of its
 * sub-areas' weights, and enters the generalised sums of squares with its weighted mean times w = W/(1 + Wθ). So the
 * cost of a fit follows the number of areas, not of units.
 */
final class AreaLikelihood {
    /** The shrinkage factors of a typical area at which the score is looked at before its roots are sought. */
    private static final double[] SCAN = {0, 0.25, 0.6, 0.9, 0.999, 1 - 1e-10};

    /** A large model's sums within areas are differences, whose rounding would show closer to 1. */
    private static final double MOST_IF_LARGE = 1 - 1e-6;

    private static final int MOST_STEPS = 200;
    private static final int MOST_SECANT_STEPS = 10;
    private static final double FIRST_STEP = 0.01;

    /** A step that would raise the log-likelihood by less than this is lost in its rounding. */
    private static final double NEGLIGIBLE_GAIN = 1e-12;

    /** The squared ratio of Student's t with one degree of freedom to the normal quantile, at 95%, rounded. */
    private static final double MOST_INFLATION = 40;

    /** An error variance below this share of the response's is rounding. */
    private static final double ROUNDING = 1e-13;

    final double subareaRatio;

    /** W of each area. */
    final double[] sizes;

    /** Their mean. */
    final double typicalSize;

    private final Covariates covariates;
    private final boolean restricted;
    private final int terms;
    private final double[] subareaWeights;
    private final double[][] means;
    private final double[] within;
    private final double subareaLogDeterminant;

    private final BetweenSums between;

    /** The weightings at {@link #SCAN}, once a response has needed them. */
    private final AtomicReferenceArray<Weighting> scan = new AtomicReferenceArray<>(SCAN.length);

    AreaLikelihood(Covariates covariates, double subareaRatio, boolean restricted) {
        this.covariates = covariates;
        this.subareaRatio = subareaRatio;
        this.restricted = restricted;
        terms = covariates.terms;
        int[] area = covariates.grouping.areaOfSubarea();
        sizes = new double[covariates.grouping.areaCount()];
        subareaWeights = new double[area.length];
        double logDeterminant = 0;
        for (int s = 0; s < area.length; s++) {
            double inflation = 1 + covariates.sizes[s] * subareaRatio;
            subareaWeights[s] = covariates.sizes[s] / inflation;
            sizes[area[s]] += subareaWeights[s];
            logDeterminant += Math.log(inflation);
        }
        subareaLogDeterminant = logDeterminant;
        typicalSize = Arrays.stream(sizes).sum() / sizes.length;
        means = new double[sizes.length][terms];
        for (int s = 0; s < area.length; s++) {
            Vectors.addScaled(means[area[s]], subareaWeights[s] / sizes[area[s]], covariates.means[s]);
        }
        within = covariates.within.clone();
        BetweenSums ofSubareas = covariates.between;
        if (ofSubareas != null && !covariates.grouping.twoLevels()) {
            between = ofSubareas;
            return;
        }
        between = new BetweenSums(sizes, means, !covariates.grouping.twoLevels());
        if (ofSubareas != null) {
            // Sub-areas of one size share their weight, so their products were summed once.
            Vectors.addScaled(within, 1, ofSubareas.at(subareaRatio, false));
            Vectors.addScaled(within, -1, between.at(0, false));
            return;
        }
        for (int s = 0; covariates.grouping.twoLevels() && s < area.length; s++) {
            double[] deviation = covariates.means[s].clone();
            Vectors.addScaled(deviation, -1, means[area[s]]);
            BetweenSums.addProducts(within, subareaWeights[s], deviation);
        }
    }

    /**
     * The generalised least squares fit at one θ.
     *
     * @param coefficients of the orthonormal covariates
     * @param residualMeans each area's weighted mean residual
     * @param logLikelihood with σ²ₑ profiled out, and without the constant log|R| of REML
     * @param rise twice what the residuals add to the {@link #score}
     */
    record Point(
            Weighting weighting,
            double[] coefficients,
            double[] residualMeans,
            double unitVariance,
            double logLikelihood,
            double rise) {
        /** The derivative of the log-likelihood in θ. */
        double score() {
            return (rise - weighting.trace()) / 2;
        }
    }

    /** The fit at one θ. */
    Point at(double ratio, Response bySubarea) {
        return at(weighting(ratio), byArea(bySubarea));
    }

    /** The log-likelihood at the θ of a weighting. */
    double logLikelihood(Weighting weighting, Response bySubarea) {
        return at(weighting, byArea(bySubarea)).logLikelihood();
    }

    /** The θ ≥ 0 with the highest likelihood. */
    Point maximise(Response bySubarea) {
        Response response = byArea(bySubarea);
        Point left = at(scanned(0), response);
        Point best = left;
        List<Scan.Point> scores = new ArrayList<>(List.of(new Scan.Point(SCAN[0], left.score())));
        for (int i = 1; i < SCAN.length; i++) {
            left = at(scanned(i), response);
            scores.add(new Scan.Point(factor(i), left.score()));
        }
        Scan scan = new Scan(factor -> at(weighting(ratio(factor)), response).score(), scores);
        for (double root : scan.falls(1e-12, (from, to) -> 1e-13)) {
            Point candidate = at(weighting(ratio(root)), response);
            best = candidate.logLikelihood() > best.logLikelihood() ? candidate : best;
        }
        if (left.score() > 0 && left.logLikelihood() > best.logLikelihood()) {
            throw new FitException(FitException.Reason.PERFECT_FIT);
        }
        return best;
    }

    /**
     * The θ at which √θ times the likelihood is highest, which is never 0 (Chung et al. 2013). With two areas
     * there may be none; the variance of an area's mean is then held at {@link #MOST_INFLATION} times its estimate.
     *
     * @param least the θ at which the likelihood itself is highest
     */
    Point maximiseAdjusted(Response bySubarea, double least) {
        Response response = byArea(bySubarea);
        double most = MOST_INFLATION * (least + 1 / typicalSize);
        UnivariateFunction slope =
                ratio -> 0.5 + ratio * at(weighting(ratio), response).score();
        double ratio = slope.value(most) >= 0
                ? most
                : new BrentSolver(1e-12, 1e-13 * most, 0).solve(MOST_STEPS, slope, least, most);
        return at(weighting(ratio), response);
    }

    /**
     * Follows the maximum from one response to the next by the secant method, which mostly takes one or two steps. It
     * serves the search for λ, where each response is much like the last. For one thread.
     */
    final class Tracker {
        private @Nullable Weighting start;

        /** The slope of the score at the last maximum; NaN if it is not known. */
        private double curvature = Double.NaN;

        /** The highest log-likelihood of a response. */
        double logLikelihood(Response bySubarea) {
            Point point = start == null || start.ratio == 0 ? null : climb(start, byArea(bySubarea));
            if (point == null) {
                curvature = Double.NaN;
                point = maximise(bySubarea);
            }
            start = point.weighting();
            return point.logLikelihood();
        }

        private @Nullable Point climb(Weighting from, Response response) {
            Point last = at(from, response);
            for (int i = 0; i < MOST_SECANT_STEPS; i++) {
                double ratio = last.weighting().ratio;
                double step =
                        curvature < 0 ? -last.score() / curvature : Math.copySign(FIRST_STEP * ratio, last.score());
                if (curvature < 0 && step * last.score() < NEGLIGIBLE_GAIN) {
                    return last;
                }
                step = Math.max(step, -ratio / 2);
                Point next = at(weighting(ratio + step), response);
                curvature = (next.score() - last.score()) / step;
                if (!(curvature < 0)) {
                    break;
                }
                last = next;
            }
            return null;
        }
    }

    /** tr(Z′MZ)/n: the share of the area indicators that the covariates leave unexplained. Needs φ = 0. */
    double unexplainedShareOfAreas() {
        double trace = 0;
        for (int d = 0; d < sizes.length; d++) {
            trace += sizes[d] * (1 - sizes[d] * Vectors.dot(means[d], means[d]));
        }
        return trace / covariates.units;
    }

    private double ratio(double shrinkage) {
        return shrinkage / (1 - shrinkage) / typicalSize;
    }

    Weighting weighting(double ratio) {
        return new Weighting(ratio, sizes, within, between, terms, restricted);
    }

    private double factor(int position) {
        return covariates.isLarge() ? Math.min(SCAN[position], MOST_IF_LARGE) : SCAN[position];
    }

    private Weighting scanned(int position) {
        if (scan.get(position) == null) {
            scan.set(position, weighting(ratio(factor(position))));
        }
        return scan.get(position);
    }

    private Point at(Weighting weighting, Response response) {
        DMatrixRMaj root = weighting.root;
        double[] weights = weighting.weights;
        double[] coefficients = response.cross().clone();
        double total = response.squares() + addMeans(weights, response.means(), coefficients);
        TriangularSolver_DDRM.solveL(root.data, coefficients, terms);
        double residual = total - Vectors.dot(coefficients, coefficients);
        if (!(residual > ROUNDING * total)) {
            throw new FitException(
                    Double.isFinite(total) ? FitException.Reason.PERFECT_FIT : FitException.Reason.NOT_FINITE);
        }
        TriangularSolver_DDRM.solveTranL(root.data, coefficients, terms);
        double[] residualMeans = residualMeans(response.means(), coefficients);
        double squares = 0;
        for (int d = 0; d < sizes.length; d++) {
            squares += weights[d] * weights[d] * residualMeans[d] * residualMeans[d];
        }
        double logDeterminant = subareaLogDeterminant + weighting.logDeterminant;
        int freedom = covariates.units - (restricted ? terms : 0);
        double variance = residual / freedom;
        double logLikelihood = -(freedom * (Math.log(2 * Math.PI * variance) + 1) + logDeterminant) / 2;
        return new Point(weighting, coefficients, residualMeans, variance, logLikelihood, squares / variance);
    }

    /** Adds Σ w ȳ x̄ to {@code cross}, and returns Σ w ȳ². */
    private double addMeans(double[] weights, double[] responseMeans, double[] cross) {
        double squares = 0;
        for (int d = 0; d < sizes.length; d++) {
            Vectors.addScaled(cross, weights[d] * responseMeans[d], means[d]);
            squares += weights[d] * responseMeans[d] * responseMeans[d];
        }
        return squares;
    }

    private double[] residualMeans(double[] responseMeans, double[] coefficients) {
        double[] residuals = new double[sizes.length];
        for (int d = 0; d < sizes.length; d++) {
            residuals[d] = responseMeans[d] - Vectors.dot(means[d], coefficients);
        }
        return residuals;
    }

    /** Pools the sub-areas' means into areas, and moves their spread into the sums within. */
    private Response byArea(Response bySubarea) {
        if (!covariates.grouping.twoLevels()) {
            return bySubarea;
        }
        int[] area = covariates.grouping.areaOfSubarea();
        double[] areaMeans = new double[sizes.length];
        for (int s = 0; s < area.length; s++) {
            areaMeans[area[s]] += subareaWeights[s] * bySubarea.means()[s] / sizes[area[s]];
        }
        double[] cross = bySubarea.cross().clone();
        double squares = bySubarea.squares();
        for (int s = 0; s < area.length; s++) {
            // The weighted deviations of an area sum to zero, so the covariates need no centring here.
            double deviation = bySubarea.means()[s] - areaMeans[area[s]];
            Vectors.addScaled(cross, subareaWeights[s] * deviation, covariates.means[s]);
            squares += subareaWeights[s] * deviation * deviation;
        }
        return new Response(bySubarea.centre(), areaMeans, cross, squares);
    }
}
