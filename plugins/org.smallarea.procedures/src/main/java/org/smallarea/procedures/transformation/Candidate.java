package org.smallarea.procedures.transformation;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.smallarea.estimation.regression.TestResult;
import org.smallarea.estimation.transformation.BackTransformation;
import org.smallarea.estimation.transformation.Family;
import org.smallarea.estimation.transformation.Transformation;
import org.smallarea.estimation.transformation.search.Assumptions;
import org.smallarea.estimation.transformation.search.MeanCheck;
import org.smallarea.estimation.transformation.search.ParameterSearch;
import org.smallarea.estimation.transformation.search.WorkingModel;
import org.smallarea.procedures.InputException;
import org.smallarea.procedures.estimates.TransformationKind;
import org.smallarea.procedures.results.BreuschPagan;
import org.smallarea.procedures.targetscale.Scale;
import org.smallarea.procedures.text.Words;

/**
 * One transformation with its tests. It keeps nothing per row, so that all transformations fit in memory at once.
 *
 * @param objective the method's criterion at λ; NaN without a parameter
 * @param logLikelihood of the target on its own scale, so comparable between transformations; NaN where the
 *     transformation's slope is infinite at some value
 * @param rows the number of rows in the fit
 */
record Candidate(
        Request request,
        Parameters parameters,
        double objective,
        double logLikelihood,
        double rSquared,
        Assumptions assumptions,
        MeanCheck mean,
        int rows,
        List<Check> checks) {

    /** λ is at an end of its range if it is within this share of the range. */
    private static final double EDGE = 1e-7;

    /** Estimates and tests. Refuses a transformation that the target cannot take. */
    static Candidate of(Request request, Units units, WorkingModel model, ParameterSearch search) {
        Parameters parameters = request.estimate(units, search);
        double[] transformed = transform(parameters, units);
        if (!ParameterSearch.keepsDigits(transformed)) {
            throw new InputException("Under " + parameters.title() + " the values of " + Words.quote(units.target())
                    + " differ only in their last digits. Divide them by a power of ten first, or choose tukey, which"
                    + " is Box-Cox without the constant.");
        }
        WorkingModel.Fit fit = model.fit(transformed);
        Transformation member = request.scale().family().at(parameters.lambda(), parameters.shift());
        double logLikelihood = model.fullLogLikelihood(transformed)
                + Arrays.stream(units.values()).map(member::logDerivative).sum();
        Assumptions assumptions = Assumptions.of(model, transformed, fit);
        double[] fitted = new double[transformed.length];
        double sign = parameters.sign();
        Arrays.setAll(fitted, i -> sign * (transformed[i] - fit.residuals()[i]));
        double cap = Scale.CAP_FACTOR
                * Arrays.stream(units.values()).map(Math::abs).max().orElseThrow();
        MeanCheck mean = MeanCheck.of(
                units.values(), new BackTransformation(member, cap, false), fitted, fit.conditionalVariance());
        return new Candidate(
                request,
                parameters,
                request.hasParameter()
                        ? search.objective(request.method().criterion(), parameters.lambda())
                        : Double.NaN,
                Double.isFinite(logLikelihood) ? logLikelihood : Double.NaN,
                fit.rSquared(),
                assumptions,
                mean,
                transformed.length,
                Check.all(assumptions, mean, model.isMixed(), transformed.length));
    }

    static double[] transform(Parameters parameters, Units units) {
        return Arrays.stream(units.values()).map(parameters.forward()).toArray();
    }

    TransformationKind kind() {
        return parameters.scale().kind();
    }

    List<Check> failures() {
        return checks.stream()
                .filter(check -> check.status() == Check.Status.FAIL)
                .toList();
    }

    /** The evidence against all assumptions together: minus the logarithm of the product of the p-values. */
    double evidence() {
        return checks.stream().mapToDouble(Check::evidence).sum();
    }

    boolean missesTheMean() {
        return failures().stream().anyMatch(check -> check.assumption() == Check.Assumption.MEAN);
    }

    /** Whether the search ended at a limit beyond which the family goes on. */
    boolean stoppedAtEdge() {
        Family.Range range = request.range();
        double margin = EDGE * (range.to() - range.from());
        double lambda = parameters.lambda();
        return request.searches()
                && (lambda > range.to() - margin
                        || (lambda < range.from() + margin
                                && request.scale().family().allows(lambda - 2 * margin)));
    }

    /** The figures of the summary and comparison tables, by name. */
    Map<String, Double> figures() {
        Map<String, Double> figures = new LinkedHashMap<>();
        figures.put("lambda", parameters.lambda());
        figures.put("shift", parameters.totalShift());
        figures.put("checks_failed", (double) failures().size());
        figures.put("log_likelihood", logLikelihood);
        figures.put("r2", rSquared);
        figures.put("unit_skewness", assumptions.errors().skewness());
        figures.put("unit_kurtosis", assumptions.errors().kurtosis());
        put(figures, "unit_normality", assumptions.normality());
        figures.putAll(BreuschPagan.COVARIATES.figures(assumptions.equalVariance()));
        put(figures, "reset", assumptions.linearity());
        figures.put("area_skewness", assumptions.effects().skewness());
        figures.put("area_kurtosis", assumptions.effects().kurtosis());
        put(figures, "area_normality", assumptions.effectNormality());
        figures.put("back_transformed_mean", mean.expected());
        figures.put("mean_p_value", mean.test().pValue());
        return figures;
    }

    private static void put(Map<String, Double> figures, String name, TestResult test) {
        figures.put(name + "_statistic", test.statistic());
        figures.put(name + "_p_value", test.pValue());
    }
}
