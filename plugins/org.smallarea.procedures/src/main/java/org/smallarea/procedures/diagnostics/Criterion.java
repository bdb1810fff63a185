package org.smallarea.procedures.diagnostics;

import java.util.Locale;
import org.smallarea.estimation.diagnostics.ResidualShape;
import org.smallarea.procedures.findings.Check;
import org.smallarea.procedures.findings.Finding;
import org.smallarea.procedures.findings.Rows;

/**
 * What is checked. A check's value is the size of a problem; one with a p-value fires only if that is significant too.
 * The limits are this product's conventions, and the manual lists them.
 */
enum Criterion {
    UNRELIABLE_SHARE(
            "unreliable estimates",
            "Share of estimates that are unreliable or missing",
            0.1,
            0.5,
            "Many estimates cannot be published. Add covariates that explain more, merge small domains, or, if precision"
                    + " was not estimated, estimate it."),
    IMPOSSIBLE_RATES(
            "impossible rates",
            "Rates outside 0 to 1",
            0,
            0,
            "The rate is outside 0 to 1. Fit them on the arcsin or logit scale, and benchmark them within bounds."),
    BROWN(
            "Brown's test",
            "Brown's W per domain",
            1,
            2,
            "Model and survey differ by more than their errors allow. Look for a missing covariate, try another"
                    + " transformation, and see that the direct variances reflect the survey's design."),
    BIAS_SLOPE(
            "bias regression",
            "Slope of the bias regression, beyond that of a sound model",
            0.1,
            0.5,
            "The model's estimates are spread too much or too little. Try another transformation, and see that the"
                    + " covariates are measured alike in survey and census."),
    MEAN_DIFFERENCE(
            "mean difference",
            "Mean difference from the direct estimates, relative",
            0.02,
            0.1,
            "The model lies above or below the survey throughout. Use the same poverty line and weights in both, try"
                    + " another transformation, or benchmark the estimates."),
    INTERVAL_MISSES(
            "interval overlap",
            "Share of intervals that miss the direct ones",
            0.05,
            0.25,
            "Model and direct estimate disagree, in too many domains for chance. Look at those that the comparison table marks,"
                    + " for outliers or a local cause that no covariate holds."),
    RELATIVE_CV(
            "gain in precision",
            "Median of the model's CV over the direct one",
            1,
            Double.POSITIVE_INFINITY,
            "The model is less precise than the survey alone. Find better covariates, or publish the direct estimates."),
    SECOND_MODEL_MISSES(
            "agreement with the second model",
            "Share of intervals that miss the second model's",
            0.05,
            Double.POSITIVE_INFINITY,
            "The two models disagree by more than their errors allow, so one of them is wrong. Prefer the one that agrees"
                    + " better with the direct estimates."),
    SKEWNESS(
            "skewness",
            "Size of the skewness",
            ResidualShape.HARMLESS_SKEWNESS,
            1,
            "The residuals are skewed. Let Transformation recommend a scale, such as Box-Cox or log-shift."),
    KURTOSIS(
            "kurtosis",
            "Distance of the kurtosis from 3",
            ResidualShape.HARMLESS_KURTOSIS,
            7,
            "The tails of the residuals are not normal. Look for outliers and a missing categorical covariate. Use the"
                    + " wild bootstrap in the EBP, or a robust fit in Fay-Herriot."),
    UNEQUAL_VARIANCE(
            "equal variances",
            "Ratio of the residuals' spread at high and low fitted values",
            1.2,
            2,
            "The residuals' variance changes with the fitted value. Try a log or Box-Cox transformation."),
    CURVATURE(
            "linearity",
            "Share of the residuals' variance that a curve explains",
            0.01,
            0.1,
            "The relation is not linear. Transform a covariate or the target, or add a square or an interaction."),
    BOOTSTRAP_BIAS(
            "bootstrap bias",
            "Bias in the bootstrap, as a share of the RMSE",
            0.25,
            0.5,
            "The estimator is biased even where its model holds. Use a bias-corrected back-transformation, or more"
                    + " simulations."),
    TRUE_BIAS(
            "true bias",
            "Bias against the true values, as a share of the RMSE",
            0.5,
            0.8,
            "Most of the error is common to all domains. See that the true values are defined as the estimates are, then"
                    + " try another transformation, or benchmark."),
    COVERAGE_SHORTFALL(
            "coverage",
            "Shortfall of the intervals' coverage",
            0.05,
            0.2,
            "The intervals hold the true value too seldom. Look for a missing covariate, and use a bootstrap MSE, the"
                    + " wild one if the errors have heavy tails.");

    /** How a sentence names the check. */
    final String phrase;

    final Check check;
    final String advice;

    Criterion(String phrase, String title, double warnAbove, double failAbove, String advice) {
        this.phrase = phrase;
        this.check = new Check(name().toLowerCase(Locale.ROOT), title, warnAbove, failAbove);
        this.advice = advice;
    }

    /** The finding, with the rows that it lowers. Their note is the first sentence of the advice. */
    Finding of(String subject, double value, Rows rows) {
        return check.of(subject, value).says(advice).lowers(rows, advice.substring(0, advice.indexOf('.') + 1));
    }
}
