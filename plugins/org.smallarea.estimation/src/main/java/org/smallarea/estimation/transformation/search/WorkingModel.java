package org.smallarea.estimation.transformation.search;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.smallarea.estimation.linear.Vectors;
import org.smallarea.estimation.nestederror.FitException;
import org.smallarea.estimation.nestederror.NestedErrorFit;
import org.smallarea.estimation.nestederror.NestedErrorModel;
import org.smallarea.estimation.regression.LeastSquares;
import org.smallarea.estimation.regression.Moments;
import org.smallarea.estimation.sample.Grouping;

/**
 * The linear model, or the mixed model with an effect per area, for any number of responses. Immutable. Its methods
 * throw {@link FitException}.
 */
public final class WorkingModel {
    /** Residuals whose squares are below this share of the response's variance are rounding. */
    private static final double ROUNDING = 1e-20;

    private final double[][] matrix;
    private final int @Nullable [] areas;
    private final boolean restricted;
    private final LeastSquares linear;
    private final @Nullable NestedErrorModel mixed;
    private final @Nullable NestedErrorModel fullMixed;

    /**
     * Prepares the fits.
     *
     * @param matrix X as {@code [unit][term]}, with independent columns of which the first is the intercept
     * @param areas each unit's area, numbered from 0 without gaps; null for the linear model
     * @param restricted whether to use REML, and not ML
     */
    public WorkingModel(double[][] matrix, int @Nullable [] areas, boolean restricted) {
        this.matrix = matrix;
        this.areas = areas;
        this.restricted = restricted;
        linear = new LeastSquares(matrix);
        fullMixed = areas == null ? null : new NestedErrorModel(matrix, Grouping.ofAreas(areas), false);
        mixed = areas == null || !restricted ? fullMixed : new NestedErrorModel(matrix, Grouping.ofAreas(areas), true);
    }

    /**
     * One response's fit. In the linear model the arrays by area are empty, and the area variance is 0.
     *
     * @param regression x′β of each unit
     * @param residuals y − x′β − u of each unit
     * @param areaEffects the predicted u of each area
     * @param shrinkage γ of each area
     * @param rSquared the share of the variance that the covariates explain; the marginal R² of a mixed model
     */
    public record Fit(
            double[] coefficients,
            double[] standardErrors,
            double[] regression,
            double[] residuals,
            double[] areaEffects,
            double[] shrinkage,
            double areaVariance,
            double unitVariance,
            double rSquared) {

        /** The variance of a unit around x′β + u: that of the error, and on average what is left in u. */
        public double conditionalVariance() {
            return unitVariance
                    + areaVariance * (1 - Arrays.stream(shrinkage).average().orElse(1));
        }

        /** Each predicted effect over its standard deviation √(γσ²ᵤ); none if the area variance is 0. */
        public double[] standardisedEffects() {
            double[] standardised = new double[areaVariance > 0 ? areaEffects.length : 0];
            Arrays.setAll(standardised, d -> areaEffects[d] / Math.sqrt(shrinkage[d] * areaVariance));
            return standardised;
        }
    }

    /** The same kind of model on other covariates. */
    public WorkingModel with(double[][] covariates) {
        return new WorkingModel(covariates, areas, restricted);
    }

    public boolean isMixed() {
        return areas != null;
    }

    /** The units less the coefficients. */
    public int degreesOfFreedom() {
        return linear.rows() - linear.columns();
    }

    public Fit fit(double[] values) {
        if (mixed == null || areas == null) {
            LeastSquares.Fit fit = linear.fit(values);
            requireError(fit.residuals(), values);
            return new Fit(
                    fit.coefficients(),
                    fit.standardErrors(),
                    fit.fitted(),
                    fit.residuals(),
                    new double[0],
                    new double[0],
                    0,
                    fit.residualVariance(),
                    fit.rSquared());
        }
        NestedErrorFit fit = mixed.fit(values);
        double[] effects = new double[fit.areaShrinkage().length];
        Arrays.setAll(effects, fit::areaEffect);
        double[] regression = new double[values.length];
        double[] residuals = new double[values.length];
        for (int i = 0; i < values.length; i++) {
            regression[i] = Vectors.dot(matrix[i], fit.coefficients());
            residuals[i] = values[i] - regression[i] - effects[areas[i]];
        }
        double explained = Moments.of(regression).variance() * values.length / (values.length - 1);
        return new Fit(
                fit.coefficients(),
                fit.standardErrors(),
                regression,
                residuals,
                effects,
                fit.areaShrinkage(),
                fit.areaVariance(),
                fit.unitVariance(),
                explained / (explained + fit.totalVariance()));
    }

    /** The highest log-likelihood, restricted if the model is, give or take a constant that depends on X alone. */
    public double logLikelihood(double[] values) {
        return mixed != null
                ? mixed.logLikelihood(values)
                : linearLikelihood(values, restricted ? degreesOfFreedom() : values.length);
    }

    /** The highest log-likelihood without restriction. */
    public double fullLogLikelihood(double[] values) {
        return fullMixed != null ? fullMixed.logLikelihood(values) : linearLikelihood(values, values.length);
    }

    /**
     * Fuller and Battese's transformation v − (1 − √(1 − γ)) v̄, which makes the errors of the mixed model independent
     * with one variance. Least squares and its tests then hold on the result. The linear model needs none.
     */
    double[] decorrelate(double[] values, Fit fit) {
        if (areas == null) {
            return values;
        }
        double[] sums = new double[fit.shrinkage().length];
        int[] sizes = new int[sums.length];
        for (int i = 0; i < values.length; i++) {
            sums[areas[i]] += values[i];
            sizes[areas[i]]++;
        }
        Arrays.setAll(sums, d -> (1 - Math.sqrt(1 - fit.shrinkage()[d])) * sums[d] / sizes[d]);
        double[] independent = new double[values.length];
        for (int i = 0; i < values.length; i++) {
            independent[i] = values[i] - sums[areas[i]];
        }
        return independent;
    }

    /** Least squares on the decorrelated columns of a matrix. */
    LeastSquares decorrelated(double[][] covariates, Fit fit) {
        if (areas == null) {
            return covariates == matrix ? linear : new LeastSquares(covariates);
        }
        double[][] independent = new double[covariates.length][covariates[0].length];
        for (int c = 0; c < covariates[0].length; c++) {
            double[] column = decorrelate(column(covariates, c), fit);
            for (int i = 0; i < column.length; i++) {
                independent[i][c] = column[i];
            }
        }
        return new LeastSquares(independent);
    }

    double[][] matrix() {
        return matrix;
    }

    LeastSquares linear() {
        return linear;
    }

    static double[] column(double[][] matrix, int column) {
        double[] values = new double[matrix.length];
        Arrays.setAll(values, i -> matrix[i][column]);
        return values;
    }

    private double linearLikelihood(double[] values, int freedom) {
        double squares = requireError(linear.residuals(values), values);
        return -freedom * (Math.log(2 * Math.PI * squares / freedom) + 1) / 2;
    }

    /** The residual sum of squares, if it is finite and more than rounding. */
    private static double requireError(double[] residuals, double[] values) {
        double squares = LeastSquares.sumOfSquares(residuals);
        if (!Double.isFinite(squares)) {
            throw new FitException(FitException.Reason.NOT_FINITE);
        }
        double variance = Moments.of(values).variance();
        if (variance == 0 || squares <= ROUNDING * values.length * variance) {
            throw new FitException(FitException.Reason.PERFECT_FIT);
        }
        return squares;
    }
}
