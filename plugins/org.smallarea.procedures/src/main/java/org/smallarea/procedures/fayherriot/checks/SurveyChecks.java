package org.smallarea.procedures.fayherriot.checks;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.smallarea.estimation.diagnostics.Sample;
import org.smallarea.estimation.fayherriot.AreaEstimates;
import org.smallarea.estimation.fayherriot.Scale;
import org.smallarea.estimation.fayherriot.SurveyAgreement;
import org.smallarea.estimation.regression.Moments;
import org.smallarea.estimation.regression.Normality;
import org.smallarea.estimation.regression.TestResult;
import org.smallarea.procedures.fayherriot.VarianceMethod;
import org.smallarea.procedures.fayherriot.model.Analysis;
import org.smallarea.procedures.fayherriot.options.FayHerriotOptions;
import org.smallarea.procedures.findings.Check;
import org.smallarea.procedures.findings.Finding;
import org.smallarea.procedures.findings.Rows;
import org.smallarea.procedures.report.Labels;
import org.smallarea.procedures.results.EstimateOptions;
import org.smallarea.procedures.text.Numbers;

/**
 * Sets the model against its survey: overall, in its spread, along its regression, and area by area. A check fires only
 * if the fault is beyond chance, and large enough to harm an interval. The levels add up to 2.5%.
 */
final class SurveyChecks extends Checks {
    private static final double LEVEL = 0.003;
    private static final double OUTLIER_LEVEL = 0.005;
    private static final double SHORTFALL_LEVEL = 0.002;

    /** With a bias of so many root MSEs, a 95% interval covers 93%; with a bias of 1, it covers 83%. */
    private static final double HARMLESS_BIAS = 0.4;

    /** With a single area's bias of so many, its interval covers 89%. */
    private static final double HARMLESS_OWN_BIAS = 0.75;

    /** With errors so many times as large as it assumes, a 95% interval covers 90%. */
    private static final double HARMLESS_SPREAD = 1.2;

    /** That of Student's t on 7 degrees of freedom, which lies beyond three standard deviations 3.5 times as often as the normal does. */
    private static final double HARMLESS_KURTOSIS = 5;

    private static final String TOO_FEW = "There are too few sampled areas for this check, or they are too much alike.";

    private final SurveyAgreement agreement;

    SurveyChecks(Analysis analysis) {
        super(analysis);
        agreement = new SurveyAgreement(analysis.estimates());
    }

    @Override
    List<Finding> run() {
        checkLevel();
        checkSpread();
        checkTails();
        if (analysis.spaceTime() == null
                && areas.periods() == null
                && settings.get(FayHerriotOptions.METHOD) != VarianceMethod.YBARRA_LOHR) {
            checkRegression();
        }
        return findings;
    }

    /** Any bias shows here, be it from the back-transformation, the scale or the weights. */
    private void checkLevel() {
        SurveyAgreement.Difference gap = agreement.difference(areas.direct());
        String side = gap.inErrors() < 0 ? "below" : "above";
        boolean transformed = analysis.model().back().scale() != Scale.IDENTITY;
        add(
                new Check(
                        "mean_difference",
                        "Mean difference from the direct estimates, in standard errors of an estimate",
                        HARMLESS_BIAS,
                        1),
                Math.abs(gap.inErrors()),
                gap.pValue(),
                LEVEL,
                "On average the model lies " + Labels.percent(Math.abs(gap.relative())) + " " + side
                        + " the direct estimates, and its MSE does not hold that. "
                        + (transformed ? "The transformation or its way back may be biased here. " : "")
                        + remedy("Try another transformation, or benchmark the estimates."),
                Rows.of(areas.indicator()),
                "The model lies " + side + " the survey on average.");
    }

    private void checkSpread() {
        double[] sizes = areas.sampleSizes();
        boolean sized = Arrays.stream(data.sampledCells()).allMatch(cell -> sizes[cell] > 0);
        // An area without a sample counts among the small ones.
        checkHalves(
                "spread_by_size",
                "smaller samples",
                "larger samples",
                cell -> !data.isSampled(cell) ? 0 : sized ? sizes[cell] : 1 / data.samplingVariances()[cell]);
        if (!areas.covariates().isEmpty()) {
            checkHalves("spread_by_level", "lower values", "higher values", cell -> fit.synthetic()[cell]);
        }
        TestResult shortfall = agreement.shortfall();
        add(
                Check.warning(
                        "spread_shortfall",
                        "Spread that the direct variances call for, over the spread that is seen",
                        HARMLESS_SPREAD),
                shortfall.statistic(),
                shortfall.pValue(),
                SHORTFALL_LEVEL,
                "The direct estimates differ less than their own variances allow, so those are too large. The model then smooths real differences away, and its MSE may be too small. Check the variances, and whether they need a finite population correction.",
                Rows.of(areas.indicator()),
                "The direct variances are too large for the spread of the estimates.");
    }

    private void checkHalves(String id, String below, String above, IntToDoubleFunction figure) {
        SurveyAgreement.Spread spread = agreement.spread(figure);
        String half = "Areas with " + (spread.above() ? above : below);
        add(
                Check.warning(
                        id,
                        "Spread around the model, over the assumed one, with " + below + " or " + above,
                        HARMLESS_SPREAD),
                spread.ratio(),
                spread.pValue(),
                LEVEL,
                half + " scatter " + Numbers.readable(Math.rint(10 * spread.ratio()) / 10)
                        + " times as much around the model as it assumes, so their intervals are too narrow. "
                        + remedy("Try another transformation, or model them on their own."),
                areas.rows(areas.cells(cell -> spread.holds(figure.applyAsDouble(cell)))),
                half + " vary more than the model assumes.");
    }

    private void checkTails() {
        double[] surprises = agreement.surprises();
        double limit = -Normality.quantile(OUTLIER_LEVEL / 2 / surprises.length);
        AreaEstimates estimates = analysis.estimates();
        // An outlier comes to no harm if its estimate stays near its direct one.
        lower(
                any("outlying_areas", "Areas far from the model, and pulled towards it"),
                cell -> Math.abs(fit.surprise(data, cell)) > limit
                        && !fit.isLimited(cell)
                        && Math.abs(data.direct()[cell] - fit.predictions()[cell])
                                > HARMLESS_OWN_BIAS * Math.sqrt(estimates.mse().modelValues()[cell]),
                where -> "The direct estimate lies much further from the model than chance allows in " + where
                        + ". If it is right, the model's estimate is pulled too far in. Look for an error in the data, or for a covariate that explains it.",
                "The direct estimate lies far from the model, which may not hold here.");
        Sample sample = Sample.of(surprises);
        add(
                Check.warning("heavy_tails", "Kurtosis of the direct estimates around the model", HARMLESS_KURTOSIS),
                Moments.of(sample.values()).kurtosis(),
                Normality.test(sample.values()).pValue(),
                LEVEL,
                "Some areas lie far from the model, more often than it assumes. An area without a sample may do so too, and nothing would show it. Look for a covariate that explains the outlying areas.",
                areas.rows(areas.cells(cell -> !data.isSampled(cell))),
                "Some areas lie far from the model, and one without a sample may too.");
    }

    private void checkRegression() {
        if (!areas.covariates().isEmpty()) {
            double centre = data.median(cell -> fit.synthetic()[cell]);
            checkTerm(
                    "linearity",
                    "a curve",
                    Arrays.stream(fit.synthetic())
                            .map(value -> (value - centre) * (value - centre))
                            .toArray(),
                    "The direct estimates follow a curve, and the regression a line. Transform a covariate, add its square, or try another transformation.",
                    "The regression misses a curve here.");
        }
        double[] sizes = areas.populationSizes();
        if (Arrays.stream(sizes).allMatch(size -> size > 0)) {
            checkTerm(
                    "size_effect",
                    "the size of the areas",
                    Arrays.stream(sizes).map(Math::log).toArray(),
                    "Small and large areas differ in a way that the covariates miss. Add the logarithm of the population size as a covariate.",
                    "The regression misses how areas of this size differ.");
        }
    }

    private void checkTerm(String id, String name, double[] term, String message, String note) {
        SurveyAgreement.OmittedTerm omitted = agreement.omitted(term);
        add(
                Check.warning(
                        id,
                        "Largest bias from leaving out " + name + ", in standard errors of an estimate",
                        HARMLESS_OWN_BIAS),
                Arrays.stream(omitted.biases()).max().orElseThrow(),
                omitted.pValue(),
                LEVEL,
                message,
                areas.rows(areas.cells(cell -> omitted.pValue() < LEVEL && omitted.biases()[cell] > HARMLESS_OWN_BIAS)),
                note);
    }

    private void add(Check check, double value, double pValue, double level, String message, Rows rows, String note) {
        findings.add(
                Double.isNaN(value + pValue)
                        ? check.notRun(areas.indicator(), TOO_FEW)
                        : check.of(areas.indicator(), value)
                                .tested(pValue, level)
                                .says(message)
                                .lowers(rows, note));
    }

    private String remedy(String otherwise) {
        return FayHerriotOptions.isAdaptive(settings)
                ? otherwise
                : "Set " + EstimateOptions.MODEL.label() + " to adaptive. " + otherwise.replace("Try", "Or try");
    }
}
