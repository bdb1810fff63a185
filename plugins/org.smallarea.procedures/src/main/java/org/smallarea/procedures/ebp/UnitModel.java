package org.smallarea.procedures.ebp;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.smallarea.estimation.classic.ClassicFit;
import org.smallarea.estimation.classic.FittedModel;
import org.smallarea.estimation.classic.ModelFitter;
import org.smallarea.estimation.nestederror.FitException;
import org.smallarea.estimation.nestederror.NestedErrorFit;
import org.smallarea.estimation.parallel.Workers;
import org.smallarea.estimation.sample.Grouping;
import org.smallarea.estimation.transformation.BackTransformation;
import org.smallarea.estimation.transformation.Family;
import org.smallarea.estimation.transformation.search.MeanCheck;
import org.smallarea.procedures.InputException;
import org.smallarea.procedures.estimates.TransformationKind;
import org.smallarea.procedures.report.ResidualLevel;
import org.smallarea.procedures.run.Run;
import org.smallarea.procedures.settings.SharedOptions;
import org.smallarea.procedures.targetscale.Scale;
import org.smallarea.procedures.targetscale.ScaleOptions;
import org.smallarea.procedures.text.Numbers;
import org.smallarea.procedures.text.Words;

/** The model of a run, fitted to the survey. It puts into words what can go wrong with a fit. */
final class UnitModel {
    /** A run is refused when more than this share of its bootstrap fits fail. */
    private static final double MOST_FAILURES = 0.2;

    final SurveyData data;
    final Scale scale;
    final ModelFitter fitter;
    final FittedModel fitted;

    /** Whether the model is clearly off for the survey's own rows, so that none of its estimates can be trusted. */
    final boolean missesMean;

    /** Whether it is off for all rows of some period together. */
    final boolean missesTrend;

    /** Whether the domains change differently between periods, which makes the MSE too small. */
    final boolean missesOwnChanges;

    /** Whether the target seems cut off at its largest value. */
    final boolean topCoded;

    private final EbpSettings settings;

    UnitModel(SurveyData data, EbpSettings settings, Consumer<String> warnings) {
        this.data = data;
        this.settings = settings;
        double[] values = data.survey.values();
        scale = EbpOptions.hasUnits(settings)
                ? ScaleOptions.scale(settings, values)
                : Scale.of(TransformationKind.NONE, "", Double.NaN, values);
        if (Arrays.stream(values).allMatch(value -> value == values[0])) {
            throw refusal("has the same value in every row, so there is nothing to model. Choose another target.");
        }
        Optional<Double> fixed = EbpOptions.inForce(settings, ScaleOptions.LAMBDA);
        Family family = scale.family();
        refuseIfPresent(
                fixed.isPresent() || !family.hasParameter()
                        ? scale.unsuited(values, fixed.orElse(Double.NaN))
                        : scale.unsuited(values));
        boolean limited = settings.isChanged(ScaleOptions.LAMBDA_MIN) || settings.isChanged(ScaleOptions.LAMBDA_MAX);
        Optional<Double> capFactor = settings.find(EbpOptions.CAP_FACTOR);
        double cap = capFactor.orElse(Scale.CAP_FACTOR)
                * Arrays.stream(values).map(Math::abs).max().orElseThrow();
        try {
            fitter = new ModelFitter(
                    data.survey,
                    family,
                    sample -> fixed.map(lambda -> new Family.Range(lambda, lambda))
                            .orElseGet(() -> limited ? range() : family.range(sample)),
                    settings.get(EbpOptions.METHOD) == FitMethod.REML,
                    transformation -> new BackTransformation(transformation, cap, capFactor.isPresent()));
            fitted = fitter.fit(values);
        } catch (FitException e) {
            throw new InputException(explain(e.reason()), e);
        }
        if (searchesLambda()) {
            refuseIfPresent(scale.unsuited(values, fitted.lambda()));
        }
        warn(warnings);
        missesMean = warnOfMissedMean(warnings);
        missesTrend = PeriodCheck.warnOfTrend(data, fitted, warnings);
        missesOwnChanges = PeriodCheck.warnOfOwnChanges(data, fitted, warnings);
        topCoded = TargetCheck.warnOfTopCoding(data, settings, warnings);
        TargetCheck.warnOfLine(data, settings, warnings);
        TargetCheck.warnOfRepeats(data, settings, warnings);
    }

    /** Whether λ was estimated. */
    boolean searchesLambda() {
        return scale.family().hasParameter()
                && settings.find(ScaleOptions.LAMBDA).isEmpty();
    }

    /** Where λ was searched. */
    Family.Range range() {
        return ScaleOptions.range(settings, scale.family().range(data.survey.values()));
    }

    /** Refits the model to the replicates that the settings ask for. */
    ClassicFit bootstrap(Workers workers, Run run) {
        int count = EbpOptions.bootstraps(settings) ? settings.get(EbpOptions.REPLICATES) : 0;
        boolean wild = settings.get(EbpOptions.BOOTSTRAP) == UnitBootstrapMethod.WILD;
        ClassicFit bootstrap = new ClassicFit(fitter, fitted, count, wild, settings.get(SharedOptions.SEED), workers);
        int failed = count - bootstrap.refits();
        String failures =
                "The model could not be fitted to " + failed + " of the " + Words.count(count, "bootstrap sample");
        if (failed > MOST_FAILURES * count) {
            throw new InputException(failures + ", too many for an honest MSE. Choose another transformation or fix its"
                    + " parameter, use fewer covariates, or set " + EbpOptions.BOOTSTRAP.label() + " to none.");
        }
        if (failed > 0) {
            run.warn(failures + ". The MSE rests on the others, and may be too small.");
        }
        if (count > 0) {
            run.statistic("failed_replicates", failed);
        }
        return bootstrap;
    }

    private void warn(Consumer<String> warnings) {
        if (data.design.covariates().isEmpty()) {
            warnings.accept(
                    "The model has no covariates, so it takes nothing from the census but the sizes of the domains. Choose some under "
                            + SharedOptions.COVARIATES.label() + ".");
        }
        if (fitted.shift() != 0 && scale.shiftsOnlyToPositive()) {
            warnings.accept(
                    "Column " + target() + " has values at or below zero, so " + Numbers.readable(fitted.shift())
                            + " was added before the transformation, and taken off again afterwards.");
        }
        if (searchesLambda() && (fitted.lambda() == range().from() || fitted.lambda() == range().to())) {
            warnings.accept("The best λ, " + Numbers.readable(fitted.lambda())
                    + ", lies at the end of the range that is"
                    + " searched, so " + scale.phrase() + " may not suit " + target() + ". Compare others with the"
                    + " Transformation node.");
        }

        if (fitted.fit().areaVariance() == 0) {
            warnings.accept(
                    "The variance between domains is estimated as zero, so no domain's own sample counts, and the"
                            + " MSE is likely too small. No estimate is marked reliable. The survey may have too few domains or"
                            + " too few units in them.");
        }
        if (data.survey.grouping().twoLevels() && fitted.fit().subareaVariance() == 0) {
            warnings.accept("The variance between " + (data.survey.repeated() ? "units over time" : "sub-areas")
                    + " is estimated as zero, so the results are those of a model without it.");
        }
    }

    private boolean warnOfMissedMean(Consumer<String> warnings) {
        NestedErrorFit fit = fitted.unweighted();
        Grouping grouping = data.survey.grouping();
        double left = IntStream.range(0, data.survey.values().length)
                .mapToDouble(row -> fit.effectVariance(grouping.areaOf(row), grouping.subareaOfUnit()[row]))
                .average()
                .orElseThrow();
        MeanCheck check = MeanCheck.of(
                data.survey.values(), fitted.back(), fit.conditionalFitted(data.survey), fit.unitVariance() + left);
        boolean missed = check.large() && check.test().pValue() < ResidualLevel.SIGNIFICANCE;
        if (missed) {
            warnings.accept("Under " + scale.phrase() + ", the model gives the survey's own rows a mean of "
                    + Numbers.readable(check.expected()) + ", but their mean is " + Numbers.readable(check.observed())
                    + ". The estimates share that bias, and the MSE does not hold it. A heap of zeros is a common"
                    + " cause. Let the Transformation node recommend another scale.");
        }
        return missed;
    }

    private String explain(FitException.Reason reason) {
        String inner = data.survey.repeated() ? "unit" : "sub-area";
        return switch (reason) {
            case TOO_FEW_UNITS -> "The survey has too few rows for the model. Use fewer covariates.";
            case AREAS_EXPLAINED ->
                "The variance between domains cannot be estimated: the survey has only one, or the"
                        + " covariates tell all of them apart. Use more domains, or leave out the covariates that are"
                        + " constant within a domain.";
            case NO_REPETITION ->
                "No " + (data.survey.grouping().twoLevels() ? inner : "domain") + " has more than one"
                        + " row in the survey, so its effect cannot be told from the unit error. "
                        + (data.survey.repeated()
                                ? "Leave " + EbpOptions.UNIT_KEY.label()
                                        + " out, or give a survey that follows units over time."
                                : "Choose larger ones, or use Fay-Herriot on area-level data.");
            case NO_SUBAREAS ->
                "No domain has more than one " + inner + " in the survey, so the two effects cannot be"
                        + " told apart. Use the model with one level of effects.";
            case PERFECT_FIT ->
                "The covariates and the effects explain " + target() + " without any error, which no real"
                        + " model does. Leave out the covariates that the target is computed from.";
            case NOT_FINITE ->
                "The model for " + target() + " cannot be computed under " + scale.phrase() + ": numbers"
                        + " become too large, or its slope is infinite at a value such as 0. Check the survey for extreme"
                        + " values, or choose another transformation.";
            case NO_CONVERGENCE -> "The search for λ did not settle. Set " + ScaleOptions.LAMBDA.label() + ".";
        };
    }

    private void refuseIfPresent(Optional<String> complaint) {
        if (complaint.isPresent()) {
            throw refusal(complaint.get());
        }
    }

    private InputException refusal(String complaint) {
        return new InputException("Column " + target() + " " + complaint);
    }

    private String target() {
        return Words.quote(settings.get(SharedOptions.TARGET));
    }
}
