package org.smallarea.procedures.ebp.assess;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.smallarea.estimation.classic.OmittedTerms;
import org.smallarea.estimation.classic.PeriodInteraction;
import org.smallarea.estimation.indicator.Ordering;
import org.smallarea.estimation.modelcheck.SerialCorrelation;
import org.smallarea.estimation.nestederror.NestedErrorFit;
import org.smallarea.estimation.regression.TestResult;
import org.smallarea.estimation.transformation.search.MeanCheck;
import org.smallarea.procedures.ebp.fit.ClassicModel;
import org.smallarea.procedures.ebp.options.EbpOptions;
import org.smallarea.procedures.ebp.read.SurveyData;
import org.smallarea.procedures.findings.Check;
import org.smallarea.procedures.findings.Finding;
import org.smallarea.procedures.findings.PeriodShift;
import org.smallarea.procedures.findings.Rows;
import org.smallarea.procedures.table.TextColumn;
import org.smallarea.procedures.text.Numbers;
import org.smallarea.procedures.text.Words;

/** Looks for what the classic fit misses in its own survey as a whole. */
public final class FitCheck {
    private static final Check MEAN = new Check(
            "sample_mean",
            "Distance from the survey's own mean, in standard deviations of the target",
            MeanCheck.HARMLESS,
            MeanCheck.HARMLESS);
    private static final Check NO_AREA_VARIANCE =
            Check.warning("zero_area_variance", "Variances between domains that are estimated as zero", 0);
    private static final Check OWN_CHANGES = Check.warning(
            "domain_changes", "Variance of the domains' own changes, as a share of that of their units", 0.005);

    /** With ten rows in a cluster, this correlation adds a quarter to the variance of a mean. */
    private static final Check CLUSTERS =
            Check.warning("unnamed_clusters", "Correlation of the errors of neighbouring rows", 0.03);

    private static final double MEAN_SIGNIFICANCE = 0.01;
    private static final double CHANGES_SIGNIFICANCE = 0.001;

    private FitCheck() {}

    /** The findings. */
    public static List<Finding> of(ClassicModel model) {
        List<Finding> findings = new ArrayList<>(List.of(areaVariance(model), mean(model)));
        TextColumn periods = model.data.periods;
        if (periods != null && periods.levels().size() > 1) {
            OmittedTerms omitted = new OmittedTerms(model.data.survey, model.fitted);
            findings.add(PeriodShift.of(
                    periods.name(),
                    periods.levels(),
                    omitted.ofGroups(periods.codes(), periods.levels().size()),
                    omitted.score(
                            Arrays.stream(periods.codes()).asDoubleStream().toArray())));
            findings.add(ownChanges(model, periods));
        }
        return findings;
    }

    /** Looks for clusters in a survey that names none. This depends on the table's order, so it is only a warning, and in no table. */
    public static List<Finding> clusters(ClassicModel model) {
        SurveyData data = model.data;
        if (data.survey.grouping().twoLevels() || data.periods != null) {
            return List.of();
        }
        TestResult test = SerialCorrelation.of(
                data.survey,
                model.residuals().errors(),
                Ordering.ascending(
                        Arrays.stream(data.sourceRows).asDoubleStream().toArray()));
        return List.of(CLUSTERS.of("unit_errors", test.statistic())
                .tested(test.pValue(), CHANGES_SIGNIFICANCE)
                .says(
                        test.isDefined()
                                ? "Rows that follow each other in the survey are more alike than the model allows (a correlation of "
                                        + Numbers.readable(Math.rint(100 * test.statistic()) / 100)
                                        + "), as when it was drawn in villages, blocks or schools. The intervals are then too narrow. Name that column under "
                                        + EbpOptions.CLUSTER.label() + "."
                                : "The order of the survey's rows shows nothing of its clusters."));
    }

    private static Finding areaVariance(ClassicModel model) {
        return NO_AREA_VARIANCE
                .of("area_effects", model.fitted.fit().areaVariance() == 0 ? 1 : 0)
                .says("The variance between domains is estimated as zero, so no domain's own sample counts, and the"
                        + " MSE is likely too small. No estimate is marked reliable. The survey may have too few domains or"
                        + " too few units in them.")
                .lowers(Rows.ALL, "The variance between domains was estimated as zero.");
    }

    private static Finding mean(ClassicModel model) {
        MeanCheck check = model.fitted.meanCheck(model.data.survey);
        return MEAN.of("unit_errors", check.distance())
                .tested(check.test().pValue(), MEAN_SIGNIFICANCE)
                .says(
                        "Under " + model.scale.phrase() + ", the model gives the survey's own rows a mean of "
                                + Numbers.readable(check.expected()) + ", but their mean is "
                                + Numbers.readable(check.observed())
                                + ". The estimates share that bias, and the MSE does not hold it. "
                                + (model.data.isYesOrNo()
                                        ? SurveyData.USE_RATES
                                        : "A heap of zeros is a common cause. Let the Transformation node recommend another scale."))
                .lowers(Rows.ALL, "The model misses the survey's own mean.");
    }

    private static Finding ownChanges(ClassicModel model, TextColumn periods) {
        PeriodInteraction test = PeriodInteraction.of(
                model.data.survey,
                model.fitted,
                periods.codes(),
                periods.levels().size());
        NestedErrorFit fit = model.fitted.unweighted();
        double share = test.variance() / (fit.unitVariance() + fit.subareaVariance());
        return OWN_CHANGES
                .of(periods.name(), share)
                .tested(test.pValue(), CHANGES_SIGNIFICANCE)
                .says("The domains change differently between the periods of " + Words.quote(periods.name())
                        + ", with " + Numbers.percent(share)
                        + " of the variance of their units, but the model takes them"
                        + " to move together. The estimates miss each domain's own change, and the MSE is too small."
                        + " Make one run for each period, or use Fay-Herriot with temporal effects.")
                .lowers(Rows.ALL, "The domains change differently over time, so the MSE is too small.");
    }
}
