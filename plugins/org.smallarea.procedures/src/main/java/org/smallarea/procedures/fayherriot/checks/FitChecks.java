package org.smallarea.procedures.fayherriot.checks;

import java.util.List;
import org.smallarea.estimation.fayherriot.AreaEstimates;
import org.smallarea.estimation.fayherriot.AreaMse;
import org.smallarea.estimation.fayherriot.Scale;
import org.smallarea.estimation.fayherriot.WeightingBias;
import org.smallarea.procedures.fayherriot.Smoothing;
import org.smallarea.procedures.fayherriot.VarianceMethod;
import org.smallarea.procedures.fayherriot.model.Analysis;
import org.smallarea.procedures.fayherriot.model.Replicates;
import org.smallarea.procedures.fayherriot.options.FayHerriotOptions;
import org.smallarea.procedures.findings.Check;
import org.smallarea.procedures.findings.Finding;
import org.smallarea.procedures.findings.Rows;
import org.smallarea.procedures.table.TextColumn;

/** Looks for trouble in the fit and its MSE. */
final class FitChecks extends Checks {
    /** An MSE on the log scale beyond which the true CV is above a half. */
    private static final double LARGEST_LOG_MSE = 0.25;

    static final Check ZERO_VARIANCE = any("zero_variance", "1 if the area variance is estimated as 0");
    static final String ZERO_NOTE = "The area variance is 0: the MSE may be too small.";

    FitChecks(Analysis analysis) {
        super(analysis);
    }

    @Override
    List<Finding> run() {
        if (analysis.spaceTime() == null) {
            checkIndependentFit();
        }
        Replicates bootstrap = analysis.bootstrap();
        if (bootstrap != null) {
            findings.add(ofIndicator(bootstrap.failures()));
        }
        AreaEstimates estimates = analysis.estimates();
        count(
                any("uncorrected_mse", "Areas whose MSE lacks its correction for bias"),
                estimates.mse().uncorrected()::get,
                where -> "The usual formula gives no positive MSE for " + where
                        + ", so a simpler one without its correction for bias was used there.");
        if (estimates.back().scale() == Scale.LOG) {
            // With the MSE M on the log scale, the true CV is √(exp M − 1). The crude MSE gives √M exp(−M/2), which
            // falls again beyond M = 1 and would call the vaguest estimates reliable.
            lower(
                    new Check("vague_logarithms", "Areas whose true CV is above a half", 0, 0),
                    cell -> estimates.mse().modelValues()[cell] > LARGEST_LOG_MSE,
                    where -> "The logarithm is so uncertain in " + where
                            + " that the MSE may be far too small. Judge them by their intervals. Look for better covariates; for totals, add the logarithm of the area's size.",
                    "The logarithm is very uncertain: the MSE may be far too small.");
        }
        if (areas.kind().isFraction()) {
            lower(
                    new Check("impossible_rates", "Rates outside 0 to 1", 0, 0),
                    cell -> estimates.values()[cell] < 0 || estimates.values()[cell] > 1,
                    where -> "The estimated rate is outside 0 to 1 in " + where + ". Set "
                            + FayHerriotOptions.TRANSFORMATION.label() + " to arcsin or logit.",
                    "The rate is outside 0 to 1.");
        }
        return findings;
    }

    private void checkIndependentFit() {
        if (settings.get(FayHerriotOptions.METHOD) == VarianceMethod.YBARRA_LOHR) {
            warn(
                    any("noisy_covariates", "1 if covariates vary no more than their errors"),
                    fit.usesAllCovariates() ? 0 : 1,
                    "The covariates vary between areas hardly more than their errors, so part of them was left out of the regression. Check the columns under "
                            + FayHerriotOptions.COVARIATE_ERRORS.label() + ", or drop the noisiest covariate.");
        }
        if (FayHerriotOptions.isRobust(settings)
                && analysis.model().back().scale() == Scale.IDENTITY
                && analysis.estimates().mse().method() == AreaMse.Method.ANALYTICAL) {
            count(
                    any("moved_estimates", "Estimates that the bias correction moved"),
                    fit::isLimited,
                    where -> "The bias correction moved the estimate of " + where
                            + ". The formula overstates the MSE of such an area unless it is a true outlier. Set "
                            + FayHerriotOptions.BOOTSTRAP.label()
                            + " to parametric if the area effects are about normal.");
        }
        lowerAll(
                ZERO_VARIANCE,
                fit.areaVariance() == 0 ? 1 : 0,
                "The area variance is estimated as 0, so the model takes the covariates to explain every difference between areas, and the MSE may be too small. An adjusted method keeps the variance above 0: set "
                        + FayHerriotOptions.METHOD.label() + " to amrl-yl or ampl.",
                ZERO_NOTE);
        TextColumn periods = areas.periods();
        if (periods != null) {
            checkShifts(
                    periods.levels(),
                    analysis.estimates()
                            .periodShifts(periods.codes(), periods.levels().size()));
        }
        if (settings.get(FayHerriotOptions.SMOOTHING) != Smoothing.ALL && !FayHerriotOptions.isPosterior(settings)) {
            WeightingBias bias = WeightingBias.of(data, fit, areas.sampleSizes());
            findings.add(Check.warning(
                            "weighting_bias",
                            "Lean towards the estimates with small variances, in standard errors",
                            0.15)
                    .of(areas.indicator(), Math.abs(bias.lean()))
                    .tested(bias.pValue(), 0.001)
                    .says("The direct variances " + (bias.correlation() > 0 ? "rise" : "fall")
                            + " with their own estimates, so the model leans towards the "
                            + (bias.lean() < 0 ? "low" : "high")
                            + " ones and its MSE may be too small. Give the sample sizes and set "
                            + FayHerriotOptions.SMOOTHING.label() + " to all, or try another transformation.")
                    .lowers(Rows.of(areas.indicator()), "The model leans towards the estimates with small variances."));
        }
    }
}
