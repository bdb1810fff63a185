package org.smallarea.estimation.regression;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.special.Beta;
import org.apache.commons.math3.special.Gamma;

/** Tests of a regression's form: whether its errors have one variance, and whether it is linear. */
public final class Specification {
    /** An added term counts if this share of its squared length is left after the other terms. */
    private static final double NEW_SHARE = 1e-14;

    private Specification() {}

    /**
     * Koenker's studentised Breusch-Pagan test: n R² of the squared residuals on some regressors, against χ² with p - 1
     * degrees of freedom. Undefined without a regressor.
     *
     * @param model the regressors on which the variance might depend, with an intercept: the covariates, or the fitted
     *     values
     */
    public static TestResult breuschPagan(LeastSquares model, double[] residuals) {
        double scale = LeastSquares.sumOfSquares(residuals);
        double[] squares = new double[residuals.length];
        Arrays.setAll(squares, i -> residuals[i] * residuals[i] / scale);
        if (model.columns() < 2 || !(Moments.of(squares).variance() > 0)) {
            return TestResult.UNDEFINED;
        }
        double statistic = Math.max(0, model.rows() * model.fit(squares).rSquared());
        return new TestResult(statistic, Gamma.regularizedGammaQ((model.columns() - 1) / 2.0, statistic / 2));
    }

    /**
     * Ramsey's RESET test of linearity: F for adding the squares and cubes of the fitted values. It does not depend on
     * the order of the rows. Undefined if the model already holds those terms, as one with a single factor does.
     */
    public static TestResult reset(LeastSquares model, LeastSquares.Fit fit) {
        return addedTerms(model, fit.residuals(), curvatureTerms(fit.fitted()));
    }

    /** The squares and the cubes of the standardised fitted values, as {@code [term][row]}. */
    public static double[][] curvatureTerms(double[] fitted) {
        Moments moments = Moments.of(fitted);
        double deviation = Math.sqrt(moments.variance());
        double[][] terms = new double[2][fitted.length];
        // Fitted values that differ by rounding alone would be standardised into noise.
        if (deviation > 1e-12 * Math.abs(moments.mean())) {
            for (int i = 0; i < fitted.length; i++) {
                double z = (fitted[i] - moments.mean()) / deviation;
                terms[0][i] = z * z;
                terms[1][i] = z * z * z;
            }
        }
        return terms;
    }

    /**
     * The F test for adding terms to a model. Terms that follow from the others add no degree of freedom.
     *
     * @param residuals the response's residuals under {@code model}
     * @param terms as {@code [term][row]}
     */
    public static TestResult addedTerms(LeastSquares model, double[] residuals, double[][] terms) {
        List<double[]> directions = new ArrayList<>();
        double[] rest = residuals.clone();
        for (double[] term : terms) {
            double[] direction = model.residuals(term);
            directions.forEach(earlier -> removeProjection(direction, earlier));
            if (LeastSquares.sumOfSquares(direction) > NEW_SHARE * LeastSquares.sumOfSquares(term)) {
                directions.add(direction);
                removeProjection(rest, direction);
            }
        }
        int added = directions.size();
        int left = model.rows() - model.columns() - added;
        double unexplained = Math.min(1, LeastSquares.sumOfSquares(rest) / LeastSquares.sumOfSquares(residuals));
        if (added == 0 || left < 1 || !(unexplained > 0)) {
            return TestResult.UNDEFINED;
        }
        return new TestResult(
                (1 - unexplained) / added / (unexplained / left),
                Beta.regularizedBeta(unexplained, left / 2.0, added / 2.0));
    }

    private static void removeProjection(double[] vector, double[] direction) {
        double product = 0;
        for (int i = 0; i < vector.length; i++) {
            product += vector[i] * direction[i];
        }
        double coefficient = product / LeastSquares.sumOfSquares(direction);
        for (int i = 0; i < vector.length; i++) {
            vector[i] -= coefficient * direction[i];
        }
    }
}
