package org.smallarea.procedures.ebp.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.smallarea.estimation.classic.ClassicFit;
import org.smallarea.estimation.classic.FittedModel;
import org.smallarea.estimation.classic.ModelFitter;
import org.smallarea.estimation.modelcheck.ErrorShape;
import org.smallarea.estimation.nestederror.FitException;
import org.smallarea.estimation.nestederror.Residuals;
import org.smallarea.estimation.parallel.Monitor;
import org.smallarea.estimation.parallel.Workers;
import org.smallarea.estimation.sample.Survey;
import org.smallarea.estimation.transformation.BackTransformation;
import org.smallarea.estimation.transformation.Family;
import org.smallarea.procedures.InputException;
import org.smallarea.procedures.ebp.FitMethod;
import org.smallarea.procedures.ebp.UnitBootstrapMethod;
import org.smallarea.procedures.ebp.options.EbpOptions;
import org.smallarea.procedures.ebp.read.SurveyData;
import org.smallarea.procedures.estimates.TransformationKind;
import org.smallarea.procedures.results.EstimateOptions;
import org.smallarea.procedures.settings.Settings;
import org.smallarea.procedures.settings.SharedOptions;
import org.smallarea.procedures.targetscale.Scale;
import org.smallarea.procedures.targetscale.ScaleOptions;
import org.smallarea.procedures.text.Numbers;
import org.smallarea.procedures.text.Words;

/** The model of a run, fitted to the survey. It puts into words what can go wrong with a fit. */
public final class ClassicModel {

    public final SurveyData data;
    public final Scale scale;
    public final ModelFitter fitter;
    public final FittedModel fitted;

    private final Settings<?> settings;

    /** Fits the model, or refuses. */
    public ClassicModel(SurveyData data, Settings<?> settings) {
        this(data, settings, Monitor.SILENT);
    }

    /** The same, with progress. */
    public ClassicModel(SurveyData data, Settings<?> settings, Monitor monitor) {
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
            fitted = fitter.fit(values, monitor);
        } catch (FitException e) {
            throw new InputException(explain(e.reason()), e);
        }
        if (searchesLambda()) {
            refuseIfPresent(scale.unsuited(values, fitted.lambda()));
        }
    }

    /** Whether λ was estimated. */
    public boolean searchesLambda() {
        return scale.family().hasParameter()
                && settings.find(ScaleOptions.LAMBDA).isEmpty();
    }

    /** Where λ was searched. */
    public Family.Range range() {
        return ScaleOptions.range(settings, scale.family().range(data.survey.values()));
    }

    /** Refits the model to the replicates that the settings ask for. */
    public ClassicFit bootstrap(Workers workers) {
        boolean wild = settings.get(EbpOptions.BOOTSTRAP) == UnitBootstrapMethod.WILD;
        return new ClassicFit(
                fitter, fitted, EbpOptions.replicates(settings), wild, settings.get(SharedOptions.SEED), workers);
    }

    /** The shape of the errors. Assumptions are checked on the unweighted fit, for it is the one that they are about. */
    public ErrorShape errorShape() {
        return ErrorShape.of(data.survey.grouping(), residuals());
    }

    /** What the unweighted fit leaves unexplained. */
    public Residuals residuals() {
        return Residuals.of(data.survey, fitted.transform(data.survey.values()), fitted.unweighted());
    }

    /** The way out when the model does not hold. */
    public String remedy() {
        return data.periods == null && EbpOptions.hasUnits(settings)
                ? "Set " + EstimateOptions.MODEL.label() + " to adaptive, which allows for it."
                : "Look for a missing covariate, or compare scales with the Transformation node.";
    }

    /** What the user should know of the fit, though it is no reason to doubt the estimates. */
    public List<String> notices() {
        List<String> notices = new ArrayList<>();
        if (fitted.shift() != 0 && scale.shiftsOnlyToPositive()) {
            notices.add("Column " + target() + " has values at or below zero, so " + Numbers.readable(fitted.shift())
                    + " was added before the transformation, and taken off again afterwards.");
        }
        if (searchesLambda() && (fitted.lambda() == range().from() || fitted.lambda() == range().to())) {
            notices.add("The best λ, " + Numbers.readable(fitted.lambda())
                    + ", lies at the end of the range that is"
                    + " searched, so " + scale.phrase() + " may not suit " + target() + ". Compare others with the"
                    + " Transformation node.");
        }

        if (data.survey.grouping().twoLevels() && fitted.fit().subareaVariance() == 0) {
            notices.add("The variance between "
                    + (EbpOptions.repeated(settings) ? "units over time" : data.innerLevel() + "s")
                    + " is estimated as zero, so the results are those of a model without it.");
        }
        return notices;
    }

    private String explain(FitException.Reason reason) {
        String inner = EbpOptions.repeated(settings) ? "unit" : data.innerLevel();
        return switch (reason) {
            case TOO_FEW_UNITS -> "The survey has too few rows for the model. Use fewer covariates.";
            case AREAS_EXPLAINED ->
                "The variance between domains cannot be estimated: the survey has only one, or the"
                        + " covariates tell all of them apart. Use more domains, or leave out the covariates that are"
                        + " constant within a domain.";
            case NO_REPETITION ->
                "No " + (data.survey.grouping().twoLevels() ? inner : "domain") + " has more than one"
                        + " row in the survey, so its effect cannot be told from the unit error. "
                        + (EbpOptions.repeated(settings)
                                ? "Leave " + EbpOptions.UNIT_KEY.label()
                                        + " out, or give a survey that follows units over time."
                                : data.survey.hidesInner()
                                        ? "Leave " + EbpOptions.CLUSTER.label() + " out."
                                        : "Choose larger ones, or use Fay-Herriot on area-level data.");
            case NO_SUBAREAS ->
                "No domain has more than one " + inner + " in the survey, so the two effects cannot be"
                        + " told apart. "
                        + (data.survey.inner() == Survey.Inner.CLUSTER
                                ? "Leave " + EbpOptions.CLUSTER.label() + " out, or choose larger domains."
                                : "Use the model with one level of effects.");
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
