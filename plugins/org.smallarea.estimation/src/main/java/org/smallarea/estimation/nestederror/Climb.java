package org.smallarea.estimation.nestederror;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.MatrixFeatures_DDRM;
import org.jspecify.annotations.Nullable;
import org.smallarea.estimation.indicator.Ordering;
import org.smallarea.estimation.nestederror.Covariates.Response;
import org.smallarea.estimation.parallel.Monitor;
import org.smallarea.estimation.transformation.Family;
import org.smallarea.estimation.univariate.Scan;

/**
 * The search for λ and the variances in a model so large that scanning them one within the other would take minutes. Its
 * likelihood is then close to a parabola, so Newton's method climbs it in all of them at once, from a coarse scan or from
 * an earlier fit. A variance is measured as log(1 + nθ) for a group of typical size n, in which the likelihood of a
 * balanced survey is concave. It remembers where it ended, and is for one thread.
 */
public final class Climb {
    private static final int AREAS = 0;
    private static final int SUBAREAS = 1;
    private static final int LAMBDA = 2;

    /** The ends of the coordinates, and their longest steps. That of λ is its share of the range. */
    private static final double[] HIGHEST = {13, 13, 1};

    private static final double[] LONGEST = {1, 1, 1.0 / 6};
    private static final double[] COARSE = {0, 0.25, 0.5, 1, 2, 3, 5, 8};

    /** The span of the differences. The step after one this short would be lost in their error. */
    private static final double SPAN = 1e-4;

    private static final int MOST_STEPS = 15;

    /** About how many likelihoods a fit takes, for the progress. */
    private static final double TYPICAL_COUNT = 80;

    private final Monitor monitor;
    private int count;

    /** Where the last climb ended, or the earlier fit; NaN before any. */
    double areaRatio = Double.NaN;

    double subareaRatio = Double.NaN;
    double lambda = Double.NaN;

    /** A search that starts from nothing. */
    public Climb(Monitor monitor) {
        this.monitor = monitor;
    }

    /** A search that starts from the fit to a similar response. */
    public Climb(NestedErrorFit near, double nearLambda) {
        this(Monitor.SILENT);
        areaRatio = near.areaVariance() / near.unitVariance();
        subareaRatio = near.subareaVariance() / near.unitVariance();
        lambda = nearLambda;
    }

    /**
     * Climbs to the highest likelihood.
     *
     * @param likelihoods gives that of each sub-area ratio
     * @param responses gives that of each λ
     * @param range without width, it fixes λ
     * @return false if the likelihood is no simple hill here. Only a scan will then do.
     */
    boolean toTop(
            Covariates covariates,
            DoubleFunction<AreaLikelihood> likelihoods,
            DoubleFunction<Response> responses,
            Family.Range range) {
        Surface surface = new Surface(covariates, likelihoods, responses, range);
        try {
            double[] point = Double.isNaN(areaRatio) ? surface.scan() : surface.remembered();
            for (int step = 0; step < MOST_STEPS; step++) {
                double[] next = surface.step(point);
                if (next == null || Math.max(next[AREAS], next[SUBAREAS]) == HIGHEST[AREAS]) {
                    return false;
                }
                double[] last = point;
                point = next;
                if (IntStream.range(0, next.length).allMatch(k -> Math.abs(next[k] - last[k]) < SPAN)) {
                    surface.remember(point);
                    return true;
                }
            }
        } catch (FitException e) {
            // The scan meets the same fault, and says what it is.
        }
        return false;
    }

    /** The likelihood over the three coordinates. What depends on one of them alone is kept for the length of a step. */
    private final class Surface {
        private final double typicalSubarea;
        private final DoubleFunction<AreaLikelihood> likelihoods;
        private final DoubleFunction<Response> responses;
        private final Family.Range range;
        private final int[] searched;
        private final Map<Double, AreaLikelihood> bySubareas = new HashMap<>();
        private final Map<Double, Response> byLambda = new HashMap<>();
        private final Map<List<Double>, Weighting> weightings = new HashMap<>();

        Surface(
                Covariates covariates,
                DoubleFunction<AreaLikelihood> likelihoods,
                DoubleFunction<Response> responses,
                Family.Range range) {
            this.likelihoods = likelihoods;
            this.responses = responses;
            this.range = range;
            typicalSubarea = covariates.units / (double) covariates.sizes.length;
            searched = IntStream.of(LAMBDA, SUBAREAS, AREAS)
                    .filter(k ->
                            k == AREAS || (k == SUBAREAS ? covariates.grouping.twoLevels() : range.to() > range.from()))
                    .toArray();
        }

        /** The best of a coarse grid along each coordinate in turn. */
        double[] scan() {
            double[] point = {1, 0, 0};
            for (int k : searched) {
                DoubleUnaryOperator along = value -> {
                    point[k] = value;
                    try {
                        return at(point);
                    } catch (FitException e) {
                        return Double.NEGATIVE_INFINITY;
                    }
                };
                if (k == LAMBDA) {
                    point[k] = Scan.maximum(along, 0, 1);
                } else {
                    double[] heights = Arrays.stream(COARSE).map(along).toArray();
                    point[k] = COARSE[Ordering.ascending(heights)[COARSE.length - 1]];
                }
                forget();
            }
            return point;
        }

        double[] remembered() {
            double[] point = {0, Math.log1p(typicalSubarea * subareaRatio), 0};
            point[AREAS] = Math.log1p(likelihood(point).typicalSize * areaRatio);
            point[LAMBDA] = range.to() > range.from() ? (lambda - range.from()) / (range.to() - range.from()) : 0;
            Arrays.setAll(point, k -> Math.max(0, Math.min(HIGHEST[k], point[k])));
            return point;
        }

        void remember(double[] point) {
            subareaRatio = Math.expm1(point[SUBAREAS]) / typicalSubarea;
            areaRatio = Math.expm1(point[AREAS]) / likelihood(point).typicalSize;
            lambda = lambdaAt(point[LAMBDA]);
        }

        /** Newton's next point, by differences; null where the likelihood does not bend down. */
        double @Nullable [] step(double[] point) {
            // A coordinate stays at an end that the likelihood rises towards.
            int[] free = Arrays.stream(searched)
                    .filter(k -> (point[k] > 0 && point[k] < HIGHEST[k])
                            || at(moved(point, k, point[k] > 0 ? -SPAN : SPAN)) > at(point))
                    .toArray();
            double[] centre = point.clone();
            for (int k : free) {
                centre[k] = Math.max(SPAN, Math.min(HIGHEST[k] - SPAN, point[k]));
            }
            double height = at(centre);
            double[] above = new double[point.length];
            double[] below = new double[point.length];
            for (int k : free) {
                above[k] = at(moved(centre, k, SPAN)) - height;
                below[k] = at(moved(centre, k, -SPAN)) - height;
            }
            DMatrixRMaj slope = new DMatrixRMaj(free.length, 1);
            DMatrixRMaj bend = new DMatrixRMaj(free.length, free.length);
            for (int i = 0; i < free.length; i++) {
                slope.set(i, SPAN * (above[free[i]] - below[free[i]]) / 2);
                bend.set(i, i, -above[free[i]] - below[free[i]]);
                for (int j = 0; j < i; j++) {
                    double both = at(moved(moved(centre, free[i], SPAN), free[j], SPAN)) - height;
                    bend.set(i, j, above[free[i]] + above[free[j]] - both);
                    bend.set(j, i, bend.get(i, j));
                }
            }
            forget();
            DMatrixRMaj step = new DMatrixRMaj(free.length, 1);
            if (free.length > 0
                    && !(MatrixFeatures_DDRM.isPositiveDefinite(bend) && CommonOps_DDRM.solve(bend, slope, step))) {
                return null;
            }
            double[] next = point.clone();
            for (int i = 0; i < free.length; i++) {
                int k = free[i];
                double length = Math.max(-LONGEST[k], Math.min(LONGEST[k], step.get(i)));
                next[k] = Math.max(0, Math.min(HIGHEST[k], centre[k] + length));
            }
            return next;
        }

        private double at(double[] point) {
            monitor.checkCancelled();
            monitor.progress(-Math.expm1(- ++count / TYPICAL_COUNT));
            AreaLikelihood likelihood = likelihood(point);
            return likelihood.logLikelihood(
                    weightings.computeIfAbsent(
                            List.of(point[AREAS], point[SUBAREAS]),
                            key -> likelihood.weighting(Math.expm1(point[AREAS]) / likelihood.typicalSize)),
                    byLambda.computeIfAbsent(point[LAMBDA], share -> responses.apply(lambdaAt(share))));
        }

        private AreaLikelihood likelihood(double[] point) {
            return bySubareas.computeIfAbsent(
                    point[SUBAREAS], at -> likelihoods.apply(Math.expm1(at) / typicalSubarea));
        }

        private double lambdaAt(double share) {
            return share == 1 ? range.to() : range.from() + share * (range.to() - range.from());
        }

        private void forget() {
            bySubareas.clear();
            byLambda.clear();
            weightings.clear();
        }

        private static double[] moved(double[] point, int coordinate, double distance) {
            double[] other = point.clone();
            other[coordinate] += distance;
            return other;
        }
    }
}
