package org.smallarea.procedures.ebp.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.smallarea.estimation.adaptive.AdaptiveFit;
import org.smallarea.estimation.adaptive.CrossValidation;
import org.smallarea.estimation.adaptive.TargetScale;
import org.smallarea.estimation.ebp.Plan;
import org.smallarea.estimation.ebp.UnitFit;
import org.smallarea.estimation.indicator.IndicatorKind;
import org.smallarea.estimation.modelcheck.SurveyComparison;
import org.smallarea.estimation.parallel.Workers;
import org.smallarea.estimation.transformation.BackTransformation;
import org.smallarea.procedures.InputException;
import org.smallarea.procedures.ebp.UnitBootstrapMethod;
import org.smallarea.procedures.ebp.options.CustomIndicator;
import org.smallarea.procedures.ebp.options.EbpOptions;
import org.smallarea.procedures.ebp.read.CensusData;
import org.smallarea.procedures.ebp.read.Geography;
import org.smallarea.procedures.ebp.read.SurveyData;
import org.smallarea.procedures.settings.Settings;
import org.smallarea.procedures.settings.SharedOptions;
import org.smallarea.procedures.targetscale.ScaleOptions;
import org.smallarea.procedures.text.Words;

/**
 * The adaptive model of a run.
 *
 * @param validation null if the survey is too small to be split
 * @param notices what the user should know of the fit
 */
public record AdaptiveModel(
        AdaptiveFit fit,
        SurveyData data,
        Geography.Period period,
        @Nullable CrossValidation validation,
        List<String> notices) {
    /**
     * Fits the model, or refuses.
     *
     * @param classic the classic model of the same settings: the rival, and the source of a scale that the user chose
     */
    public static AdaptiveModel of(
            ClassicModel classic, CensusData census, Plan plan, Settings<?> settings, Workers workers) {
        SurveyData data = classic.data;
        double[] values = data.survey.values();
        String target = Words.quote(settings.get(SharedOptions.TARGET));
        if (TargetScale.isDegenerate(values)) {
            throw new InputException("Column " + target
                    + " has fewer than three different values besides 0, too few to find their distribution. "
                    + SurveyData.USE_RATES);
        }
        double cap = settings.find(EbpOptions.CAP_FACTOR).orElse(TargetScale.CAP_FACTOR);
        BackTransformation back = classic.fitted.back();
        TargetScale rival =
                new TargetScale(back.transformation(), classic.fitted.lambda(), 1, -back.cap(), back.cap(), false);
        Geography.Period period = census.periods().get(0);
        AdaptiveFit.Spec spec = new AdaptiveFit.Spec(
                choosesScale(settings) ? null : rival.limited(values, cap),
                cap,
                plan.simulations(),
                EbpOptions.replicates(settings),
                settings.get(SharedOptions.SEED));
        AdaptiveFit fit = AdaptiveFit.of(data.survey, census.census(), period.parts(), spec, workers.part(0, 0.7));

        List<String> notices = new ArrayList<>();
        long negative = Arrays.stream(values)
                .filter(value -> value < fit.scale().least())
                .count();
        if (negative > 0) {
            notices.add("Column " + target + " has " + Words.count(negative, "negative value") + ", too few to model. "
                    + "They count as 0, and no value below 0 is predicted.");
        }
        if (settings.get(EbpOptions.BOOTSTRAP) == UnitBootstrapMethod.WILD) {
            notices.add("The choice of the wild bootstrap under " + EbpOptions.BOOTSTRAP.label()
                    + " has no effect here: the adaptive model fits the errors' shape itself.");
        }
        return new AdaptiveModel(
                fit,
                data,
                period,
                CrossValidation.of(fit, rival, data.groups(plan, period.surveyRows()), workers.part(0.7, 1))
                        .orElse(null),
                notices);
    }

    /** The fit with the errors that its survey shows in the indicators of a plan. */
    public UnitFit allowingForGaps(Plan plan, Workers workers) {
        SurveyComparison comparison = new SurveyComparison(
                fit, data.groups(plan, period.surveyRows()), period.domainRows(), List.of(), workers);
        return fit.allowingFor(comparison, plan, indicator -> {
            IndicatorKind kind = plan.kind(indicator);
            return kind != null
                    ? kind.usesPovertyLine()
                    : plan.custom().get(indicator - plan.indicators().size()) instanceof CustomIndicator custom
                            && custom.kind().isFraction();
        });
    }

    /** Whether the user left the scale to the model. */
    public static boolean choosesScale(Settings<?> settings) {
        return Stream.of(
                        EbpOptions.TRANSFORMATION,
                        ScaleOptions.LAMBDA,
                        ScaleOptions.LAMBDA_MIN,
                        ScaleOptions.LAMBDA_MAX)
                .noneMatch(settings::isChanged);
    }
}
