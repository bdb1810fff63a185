package org.smallarea.estimation.nestederror;

import java.util.Arrays;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.smallarea.estimation.linear.Vectors;
import org.smallarea.estimation.nestederror.AreaLikelihood.Point;
import org.smallarea.estimation.nestederror.Covariates.Response;
import org.smallarea.estimation.nestederror.FitException.Reason;
import org.smallarea.estimation.parallel.Monitor;
import org.smallarea.estimation.sample.Grouping;
import org.smallarea.estimation.transformation.Family;
import org.smallarea.estimation.univariate.Scan;

/**
 * The nested error model for one set of covariates, ready to be fitted to any number of responses by any thread. Its
 * methods throw {@link FitException}.
 */
public final class NestedErrorModel {
    /** The largest shrinkage factor of a typical sub-area that the search tries. */
    private static final double MOST_SHRINKAGE = 1 - 1e-6;

    private static final int MOST_ROUNDS = 50;

    /** The search for λ has settled when a round moves it by less than this share of its range. */
    private static final double SETTLED = 1e-6;

    private final Covariates covariates;
    private final boolean restricted;
    private final AreaLikelihood oneLevel;

    /**
     * Prepares the fits.
     *
     * @param matrix X as {@code [unit][term]}, with independent columns of which the first is the intercept
     * @param restricted whether to fit by REML, and not by ML
     */
    public NestedErrorModel(double[][] matrix, Grouping grouping, boolean restricted) {
        require(matrix.length > matrix[0].length + 1, Reason.TOO_FEW_UNITS);
        require(matrix.length > grouping.subareaCount(), Reason.NO_REPETITION);
        require(!grouping.twoLevels() || grouping.subareaCount() > grouping.areaCount(), Reason.NO_SUBAREAS);
        this.covariates = new Covariates(matrix, grouping);
        this.restricted = restricted;
        this.oneLevel = new AreaLikelihood(covariates, 0, restricted);
        require(oneLevel.unexplainedShareOfAreas() > 1e-9, Reason.AREAS_EXPLAINED);
    }

    /** Fits a response. */
    public NestedErrorFit fit(double[] values) {
        return fit(values, new Climb(Monitor.SILENT));
    }

    /** The same, with the search that a large model takes. */
    public NestedErrorFit fit(double[] values, Climb climb) {
        return fit(values, false, climb);
    }

    /** Fits a response with an area variance that is larger the less certain it is, and never 0. */
    public NestedErrorFit fitAdjusted(double[] values) {
        return fitAdjusted(values, new Climb(Monitor.SILENT));
    }

    /** The same, with the search that a large model takes. */
    public NestedErrorFit fitAdjusted(double[] values, Climb climb) {
        return fit(values, true, climb);
    }

    private NestedErrorFit fit(double[] values, boolean adjusted, Climb climb) {
        Response response = covariates.summarise(values);
        boolean climbed = covariates.isLarge()
                && climb.toTop(covariates, this::withSubareaRatio, lambda -> response, new Family.Range(0, 0));
        AreaLikelihood likelihood = climbed ? withSubareaRatio(climb.subareaRatio) : bestSubareaRatio(response);
        Point top = climbed ? likelihood.at(climb.areaRatio, response) : likelihood.maximise(response);
        Point point = adjusted ? likelihood.maximiseAdjusted(response, top.weighting().ratio) : top;
        double variance = point.unitVariance();

        DMatrixRMaj toOriginal = covariates.toOriginal;
        DMatrixRMaj coefficients = CommonOps_DDRM.mult(toOriginal, new DMatrixRMaj(point.coefficients()), null);
        coefficients.data[0] += response.centre();
        DMatrixRMaj spread =
                CommonOps_DDRM.multTransB(toOriginal, point.weighting().inverseRoot(), null);
        CommonOps_DDRM.elementMult(spread, spread);
        double[] errors = CommonOps_DDRM.sumRows(spread, null).data;
        Arrays.setAll(errors, t -> Math.sqrt(variance * errors[t]));

        int subareas = covariates.grouping.twoLevels() ? covariates.sizes.length : 0;
        double[] subareaResiduals = new double[subareas];
        Arrays.setAll(
                subareaResiduals, s -> response.means()[s] - Vectors.dot(covariates.means[s], point.coefficients()));
        return new NestedErrorFit(
                coefficients.data,
                errors,
                point.weighting().ratio * variance,
                likelihood.subareaRatio * variance,
                variance,
                point.logLikelihood() + constant(),
                shrinkage(likelihood.sizes, likelihood.sizes.length, point.weighting().ratio),
                point.residualMeans(),
                shrinkage(covariates.sizes, subareas, likelihood.subareaRatio),
                subareaResiduals);
    }

    /** The highest log-likelihood of a response. */
    public double logLikelihood(double[] values) {
        Response response = covariates.summarise(values);
        return bestSubareaRatio(response).maximise(response).logLikelihood() + constant();
    }

    /** The log-likelihood of the scaled response as a function of λ; −∞ where it cannot be fitted. For one thread. */
    public DoubleUnaryOperator profile(Family family, double[] values) {
        return profile(family.scaled(values), this::logLikelihood);
    }

    /**
     * The profile for a chart. A large model holds the ratios of the variances at those of its fit, which leaves the top
     * where it is.
     */
    public DoubleUnaryOperator profile(Family family, double[] values, NestedErrorFit fit) {
        if (!covariates.isLarge()) {
            return profile(family, values);
        }
        AreaLikelihood likelihood = withSubareaRatio(fit.subareaVariance() / fit.unitVariance());
        Weighting weighting = likelihood.weighting(fit.areaVariance() / fit.unitVariance());
        return profile(
                family.scaled(values),
                response -> likelihood.logLikelihood(weighting, covariates.summarise(response)) + constant());
    }

    /** The λ with the highest {@link #profile}. */
    public double bestLambda(Family family, Family.Range range, double[] values) {
        return bestLambda(family, range, values, new Climb(Monitor.SILENT));
    }

    /** The same, with the search that a large model takes. */
    public double bestLambda(Family family, Family.Range range, double[] values, Climb climb) {
        Family.ScaledValues scaled = family.scaled(values);
        double[] buffer = new double[values.length];
        DoubleFunction<Response> responses = at -> {
            scaled.fill(at, buffer);
            return covariates.summarise(buffer);
        };
        if (covariates.isLarge() && climb.toTop(covariates, this::withSubareaRatio, responses, range)) {
            return climb.lambda;
        }
        AreaLikelihood likelihood = oneLevel;
        double lambda = Double.NaN;

        // λ and the sub-area variance hardly depend on each other, so searching them in turn settles in a few rounds.
        for (int round = 0; round < MOST_ROUNDS; round++) {
            AreaLikelihood.Tracker tracker = likelihood.new Tracker();
            double previous = lambda;
            lambda = Scan.maximum(
                    profile(scaled, response -> tracker.logLikelihood(covariates.summarise(response))),
                    range.from(),
                    range.to());
            if (!covariates.grouping.twoLevels()
                    || Math.abs(lambda - previous) <= SETTLED * (range.to() - range.from())) {
                return lambda;
            }
            likelihood = bestSubareaRatio(responses.apply(lambda));
        }
        throw new FitException(Reason.NO_CONVERGENCE);
    }

    private DoubleUnaryOperator profile(Family.ScaledValues scaled, ToDoubleFunction<double[]> likelihood) {
        double[] buffer = new double[covariates.units];
        return lambda -> {
            scaled.fill(lambda, buffer);
            try {
                return likelihood.applyAsDouble(buffer);
            } catch (FitException e) {
                // An extreme λ may overflow. If every λ fails, the fit at the λ that is returned says why.
                return Double.NEGATIVE_INFINITY;
            }
        };
    }

    private AreaLikelihood bestSubareaRatio(Response response) {
        if (!covariates.grouping.twoLevels()) {
            return oneLevel;
        }
        double shrinkage = Scan.maximum(
                factor -> withSubareaShrinkage(factor).maximise(response).logLikelihood(), 0, MOST_SHRINKAGE);
        require(shrinkage < MOST_SHRINKAGE, Reason.PERFECT_FIT);
        return withSubareaShrinkage(shrinkage);
    }

    private AreaLikelihood withSubareaRatio(double ratio) {
        return ratio == 0 ? oneLevel : new AreaLikelihood(covariates, ratio, restricted);
    }

    private AreaLikelihood withSubareaShrinkage(double factor) {
        double typicalSize = covariates.units / (double) covariates.sizes.length;
        return new AreaLikelihood(covariates, factor / (1 - factor) / typicalSize, restricted);
    }

    /** −log|R|, which the restricted likelihood of X has and that of the orthonormal Q has not. */
    private double constant() {
        double sum = 0;
        for (int t = 0; restricted && t < covariates.terms; t++) {
            sum += Math.log(Math.abs(covariates.toOriginal.get(t, t)));
        }
        return sum;
    }

    private static double[] shrinkage(double[] sizes, int count, double ratio) {
        double[] factors = new double[count];
        Arrays.setAll(factors, g -> sizes[g] * ratio / (1 + sizes[g] * ratio));
        return factors;
    }

    private static void require(boolean holds, Reason reason) {
        if (!holds) {
            throw new FitException(reason);
        }
    }
}
