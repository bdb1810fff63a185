package org.smallarea.procedures.fayherriot.options;

import java.util.List;
import java.util.stream.Stream;
import org.smallarea.estimation.fayherriot.BackTransform;
import org.smallarea.estimation.fayherriot.InformationCriterion;
import org.smallarea.estimation.fayherriot.Scale;
import org.smallarea.estimation.random.StreamKey;
import org.smallarea.procedures.InputException;
import org.smallarea.procedures.boundaries.Boundaries;
import org.smallarea.procedures.ebp.options.DomainOptions;
import org.smallarea.procedures.estimates.Model;
import org.smallarea.procedures.fayherriot.AreaBootstrapMethod;
import org.smallarea.procedures.fayherriot.AreaTransformation;
import org.smallarea.procedures.fayherriot.BackTransformation;
import org.smallarea.procedures.fayherriot.CovariateSelection;
import org.smallarea.procedures.fayherriot.Criterion;
import org.smallarea.procedures.fayherriot.Effects;
import org.smallarea.procedures.fayherriot.Smoothing;
import org.smallarea.procedures.fayherriot.VarianceMethod;
import org.smallarea.procedures.input.MissingCodes;
import org.smallarea.procedures.results.EstimateOptions;
import org.smallarea.procedures.settings.Option;
import org.smallarea.procedures.settings.Settings;
import org.smallarea.procedures.settings.SharedOptions;
import org.smallarea.procedures.settings.ValueType;
import org.smallarea.procedures.text.Words;

/** The options of Fay-Herriot. */
public final class FayHerriotOptions {
    public static final Option<String> DOMAIN = SharedOptions.DOMAIN
            .withDefault("domain")
            .withHelp("The column that names each area. With an estimates table as the areas, it is the key of the"
                    + " area covariates. A command may list several, as in region,settlement.");

    public static final Option<String> PERIOD = SharedOptions.PERIOD.withHelp(
            "The column that names each row's year, date or wave. An estimates table brings its own: then this"
                    + " is the column of the area covariates, if they differ by period.");

    public static final Option<String> INDICATOR = Option.of(
            "indicator",
            ValueType.TEXT,
            "Indicator",
            "Picks one indicator of an estimates table, such as mean; without it, each gets a model. For any other table it"
                    + " names the result.");

    public static final Option<String> ESTIMATE = Option.of(
                    "estimate",
                    ValueType.COLUMN,
                    "Direct estimate",
                    "The column of direct estimates. An area whose cell is empty gets the regression estimate.")
            .withDefault("estimate");

    public static final Option<String> VARIANCE = Option.of(
            "variance",
            ValueType.COLUMN,
            "Variance",
            "The column of the direct estimates' variances. An estimates table brings its own.");

    public static final Option<String> STANDARD_ERROR = Option.of(
            "standardError", ValueType.COLUMN, "Standard error", "A column of standard errors, in place of variances.");

    public static final Option<String> SAMPLE_SIZE = Option.of(
            "sampleSize",
            ValueType.COLUMN,
            "Sample size",
            "The column of sample sizes, which smoothing needs. An estimates table brings its own.");

    public static final Option<String> POPULATION_SIZE = Option.of(
            "populationSize",
            ValueType.COLUMN,
            "Population size",
            "The column of population sizes, in either table. It is passed on for Benchmarking.");

    public static final Option<List<String>> COVARIATES = SharedOptions.COVARIATES.withHelp(
            "The columns that predict the indicator, in either table. Text columns are taken as categories.");

    public static final Option<Boolean> NO_INTERCEPT =
            Option.off("noIntercept", "Leave out the intercept", "Fits the regression without a constant term.");

    public static final Option<VarianceMethod> METHOD = Option.choice(
            "method",
            VarianceMethod.REML,
            "Method",
            "How the variance between areas is estimated. The adjusted likelihoods (ampl, amrl, ampl-yl, amrl-yl)"
                    + " never give 0, which helps with few areas. Ybarra-Lohr allows for covariates with errors, and"
                    + " the robust methods for outlying areas.");

    public static final Option<List<String>> COVARIATE_ERRORS = Option.list(
                    "covariateErrors",
                    ValueType.TEXT,
                    "Errors of the covariates",
                    "For each covariate that is an estimate, its name and the column of its variances, as"
                            + " income=income_variance. The errors of two may be related: income*rent=covariance.")
            .required()
            .appliesOnly("with the method ybarra-lohr", settings -> settings.get(METHOD) == VarianceMethod.YBARRA_LOHR);

    public static final Option<Double> ROBUST_TUNING = Option.of(
                    "robustTuning",
                    ValueType.NUMBER,
                    "Robust tuning constant",
                    "An area loses weight when its residual exceeds this many standard deviations.")
            .withDefault(1.345)
            .mustBe("between 0.5 and 100", tuning -> tuning >= 0.5 && tuning <= 100)
            .appliesOnly("with a robust method", FayHerriotOptions::isRobust);

    public static final Option<Double> ROBUST_LIMIT = Option.of(
                    "robustLimit",
                    ValueType.NUMBER,
                    "Limit of the bias correction",
                    "How many standard errors an estimate may lie from its direct estimate.")
            .withDefault(1.0)
            .mustBe("above 0", limit -> limit > 0)
            .appliesOnly(
                    "with the method robust-bias-corrected",
                    settings -> settings.get(METHOD) == VarianceMethod.ROBUST_BIAS_CORRECTED);

    public static final Option<CovariateSelection> SELECTION = Option.choice(
            "selection",
            CovariateSelection.NONE,
            "Choose among the covariates",
            "Takes the covariates as candidates, and keeps those with the lowest criterion. The elastic net screens"
                    + " them first, and suits many or closely related candidates.");

    public static final Option<Criterion> CRITERION = Option.choice(
                    "criterion",
                    Criterion.KICB2,
                    "Criterion",
                    "What the choice of covariates minimises. AIC, BIC and KIC are quick; the others use a bootstrap"
                            + " and suit few areas better.")
            .appliesOnly("when covariates are chosen", settings -> settings.get(SELECTION) != CovariateSelection.NONE);

    public static final Option<Boolean> BOOTSTRAP_CRITERIA = Option.off(
                    "bootstrapCriteria",
                    "Report the bootstrap criteria",
                    "Adds AICc, AICb1, AICb2, KICc, KICb1 and KICb2 of the final model to the summary.")
            .appliesOnly(
                    "with independent effects, and a method that is neither robust nor ybarra-lohr",
                    settings -> settings.get(EffectOptions.EFFECTS) == Effects.INDEPENDENT
                            && !isRobust(settings)
                            && settings.get(METHOD) != VarianceMethod.YBARRA_LOHR);

    public static final Option<AreaTransformation> TRANSFORMATION = Option.choice(
            "transformation",
            AreaTransformation.NONE,
            "Transformation",
            "The scale of the model: log for positive, skewed figures; arcsin or logit for rates. With none, the adaptive model picks the scale from the kind of the indicator; identity keeps it from that.");

    public static final Option<BackTransformation> BACK_TRANSFORMATION = Option.choice(
                    "backTransformation",
                    BackTransformation.AUTOMATIC,
                    "Back-transformation",
                    "How estimates return to the original scale. Automatic is crude for the log and bias-corrected for"
                            + " rates. Slud-Maiti and Chandra need the log and ML.")
            .appliesOnly("with a transformation", settings -> scale(settings) != Scale.IDENTITY);

    public static final Option<String> EFFECTIVE_SAMPLE_SIZE = Option.of(
                    "effectiveSampleSize",
                    ValueType.COLUMN,
                    "Effective sample size",
                    "The column of sample sizes divided by the design effect. Without it they follow from the"
                            + " variances.")
            .appliesOnly(
                    "with the arcsin transformation, or the adaptive model's logit",
                    settings -> scale(settings) == Scale.ARCSINE
                            || (isAdaptive(settings) && scale(settings) == Scale.LOGIT));

    public static final Option<Smoothing> SMOOTHING = Option.choice(
            "smoothing",
            Smoothing.GAPS,
            "Smooth the variances",
            "Which direct variances are replaced by a function of the sample size: those that are zero or missing"
                    + " (gaps), all, or none. Choose all when samples are small. With gaps, the adaptive model also draws each other variance towards the smoothed one.");

    public static final Option<Boolean> JACKKNIFE = Option.off(
            "jackknife", "Jackknife MSE", "Estimates the MSE by leaving out one area at a time, not by formula.");

    public static final Option<AreaBootstrapMethod> BOOTSTRAP = Option.choice(
            "bootstrap",
            AreaBootstrapMethod.AUTOMATIC,
            "Bootstrap",
            "Estimates the MSE by simulation, not by formula. Automatic does so only for spatio-temporal effects."
                    + " Non-parametric is for spatial effects whose errors are not normal.");

    public static final Option<Integer> REPLICATES =
            SharedOptions.REPLICATES.appliesOnly("with a bootstrap", FayHerriotOptions::draws);

    public static final Option<Long> SEED = SharedOptions.SEED.appliesOnly(
            "with a bootstrap or the elastic net",
            settings -> draws(settings) || settings.get(SELECTION) == CovariateSelection.ELASTIC_NET);

    public static final List<Option<?>> ALL = EstimateOptions.after(
            DOMAIN,
            DomainOptions.FURTHER_DOMAINS,
            PERIOD,
            INDICATOR,
            ESTIMATE,
            VARIANCE,
            STANDARD_ERROR,
            SAMPLE_SIZE,
            POPULATION_SIZE,
            COVARIATES,
            SharedOptions.CATEGORICAL,
            MissingCodes.OPTION,
            NO_INTERCEPT,
            EstimateOptions.MODEL,
            EffectOptions.EFFECTS,
            EffectOptions.TIME_EFFECTS,
            EffectOptions.BASE_PERIOD,
            EffectOptions.PERIOD_ORDER,
            Boundaries.KEY,
            Boundaries.GEOMETRY,
            METHOD,
            COVARIATE_ERRORS,
            ROBUST_TUNING,
            ROBUST_LIMIT,
            SELECTION,
            CRITERION,
            BOOTSTRAP_CRITERIA,
            TRANSFORMATION,
            BACK_TRANSFORMATION,
            EFFECTIVE_SAMPLE_SIZE,
            SMOOTHING,
            JACKKNIFE,
            BOOTSTRAP,
            REPLICATES,
            EffectOptions.PLAIN_BOOTSTRAP,
            SharedOptions.SAVE_REPLICATES,
            SEED,
            SharedOptions.THREADS);

    private FayHerriotOptions() {}

    /** Whether the data choose the scale, and the variances are pooled. */
    public static boolean isAdaptive(Settings<?> settings) {
        return settings.get(EstimateOptions.MODEL) == Model.ADAPTIVE;
    }

    /** Whether the adaptive model is also free to fit in its own way, for no setting asks for a classic fit, MSE or correction. */
    public static boolean isPosterior(Settings<?> settings) {
        return isAdaptive(settings)
                && !hasBootstrapMse(settings)
                && Stream.of(EffectOptions.EFFECTS, METHOD, JACKKNIFE, BOOTSTRAP_CRITERIA, BACK_TRANSFORMATION)
                        .noneMatch(option -> option.appliesTo(settings) && settings.isChanged(option));
    }

    /** The scale of the model. */
    public static Scale scale(Settings<?> settings) {
        return switch (settings.get(TRANSFORMATION)) {
            case NONE, IDENTITY -> Scale.IDENTITY;
            case LOG -> Scale.LOG;
            case ARCSIN -> Scale.ARCSINE;
            case LOGIT -> Scale.LOGIT;
        };
    }

    /** How predictions return from that scale. */
    public static BackTransform.Correction correction(Settings<?> settings) {
        Scale scale = scale(settings);
        return switch (scale == Scale.IDENTITY ? BackTransformation.NAIVE : settings.get(BACK_TRANSFORMATION)) {
            case AUTOMATIC ->
                isAdaptive(settings)
                        ? BackTransform.Correction.POSTERIOR_MEAN
                        : scale.isRate() ? BackTransform.Correction.INTEGRATED : BackTransform.Correction.CRUDE;
            case NAIVE -> BackTransform.Correction.NONE;
            case CRUDE -> BackTransform.Correction.CRUDE;
            case SLUD_MAITI -> BackTransform.Correction.SLUD_MAITI;
            case CHANDRA -> BackTransform.Correction.CHANDRA;
            case BIAS_CORRECTED -> BackTransform.Correction.INTEGRATED;
        };
    }

    /** What a choice of covariates minimises. */
    public static InformationCriterion criterion(Settings<?> settings) {
        return InformationCriterion.valueOf(settings.get(CRITERION).name());
    }

    /** Whether outlying areas cannot sway the fit. */
    public static boolean isRobust(Settings<?> settings) {
        return settings.get(METHOD) == VarianceMethod.ROBUST
                || settings.get(METHOD) == VarianceMethod.ROBUST_BIAS_CORRECTED;
    }

    /** Whether the MSE comes from a bootstrap. */
    public static boolean hasBootstrapMse(Settings<?> settings) {
        AreaBootstrapMethod method = settings.get(BOOTSTRAP);
        return method == AreaBootstrapMethod.AUTOMATIC
                ? settings.get(EffectOptions.EFFECTS) == Effects.SPATIO_TEMPORAL
                : method != AreaBootstrapMethod.NONE;
    }

    /** The stream of the bootstrap criteria. The chosen model then has the value that the search saw. */
    public static StreamKey criteriaKey(Settings<?> settings) {
        return StreamKey.of(settings.get(SEED)).and("criteria");
    }

    /** Whether the run has a bootstrap of any kind. */
    private static boolean draws(Settings<?> settings) {
        return hasBootstrapMse(settings)
                || settings.get(SharedOptions.SAVE_REPLICATES)
                || settings.get(BOOTSTRAP_CRITERIA)
                || (CRITERION.appliesTo(settings) && criterion(settings).needsBootstrap());
    }

    /** Refuses settings that contradict each other. */
    public static void checkCombination(Settings<?> settings) {
        EffectOptions.checkCombination(settings);
        refuseBoth(settings.isChanged(VARIANCE) && settings.isChanged(STANDARD_ERROR), VARIANCE, STANDARD_ERROR);
        refuseBoth(settings.get(JACKKNIFE) && hasBootstrapMse(settings), JACKKNIFE, BOOTSTRAP);
        if (settings.get(SharedOptions.SAVE_REPLICATES) && settings.get(BOOTSTRAP) == AreaBootstrapMethod.NONE) {
            throw new InputException("The setting " + SharedOptions.SAVE_REPLICATES.label() + " needs a bootstrap. Set "
                    + BOOTSTRAP.label() + " to automatic or parametric.");
        }
        if (settings.get(NO_INTERCEPT) && settings.get(COVARIATES).isEmpty()) {
            throw new InputException("A model without an intercept needs covariates. Choose some under "
                    + COVARIATES.label() + ", or keep the intercept.");
        }
        checkBackTransformation(settings);
        checkSelection(settings);
        for (String name : settings.get(SharedOptions.CATEGORICAL)) {
            if (!settings.get(COVARIATES).contains(name)) {
                throw new InputException("Column " + Words.quote(name) + " is listed under "
                        + SharedOptions.CATEGORICAL.label() + " but is no covariate. Add it to the covariates too.");
            }
        }
    }

    private static void checkSelection(Settings<?> settings) {
        if (settings.get(SELECTION) == CovariateSelection.NONE) {
            return;
        }
        if (settings.get(COVARIATES).isEmpty()) {
            throw new InputException(
                    "There are no covariates to choose among. List the candidates under " + COVARIATES.label() + ".");
        }
        if (settings.get(NO_INTERCEPT) || settings.get(METHOD) == VarianceMethod.YBARRA_LOHR) {
            throw new InputException("Covariates are chosen for a model with an intercept and exact covariates. Set "
                    + SELECTION.label() + " to none, or keep the intercept and use a method other than ybarra-lohr.");
        }
    }

    private static void checkBackTransformation(Settings<?> settings) {
        Scale scale = scale(settings);
        BackTransformation back = settings.get(BACK_TRANSFORMATION);
        if (scale == Scale.IDENTITY || back == BackTransformation.AUTOMATIC || back == BackTransformation.NAIVE) {
            return;
        }
        if (scale.isRate() != (back == BackTransformation.BIAS_CORRECTED)) {
            throw new InputException("The back-transformation " + back.id() + " does not go with the transformation "
                    + settings.get(TRANSFORMATION).id() + ". Set " + BACK_TRANSFORMATION.label() + " to "
                    + (scale.isRate() ? "bias-corrected or naive." : "crude, slud-maiti, chandra or naive."));
        }
        if (scale == Scale.LOG && back != BackTransformation.CRUDE && settings.get(METHOD) != VarianceMethod.ML) {
            throw new InputException("The back-transformation " + back.id() + " is derived for maximum likelihood. Set "
                    + METHOD.label() + " to ml, or choose the crude back-transformation.");
        }
    }

    private static void refuseBoth(boolean both, Option<?> first, Option<?> second) {
        if (both) {
            throw new InputException(
                    "The settings " + first.label() + " and " + second.label() + " do the same job. Choose one.");
        }
    }
}
