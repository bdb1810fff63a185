package org.smallarea.procedures.transformation;

import java.util.List;
import org.smallarea.procedures.estimates.TransformationKind;
import org.smallarea.procedures.input.MissingCodes;
import org.smallarea.procedures.settings.Option;
import org.smallarea.procedures.settings.Settings;
import org.smallarea.procedures.settings.SharedOptions;
import org.smallarea.procedures.settings.ValueType;
import org.smallarea.procedures.targetscale.Scale;
import org.smallarea.procedures.targetscale.ScaleOptions;

/** The options of Transformation. */
final class TransformOptions {
    private static final String FITTING = "when a transformation is estimated";

    static final Option<TransformMode> MODE = Option.choice(
            "mode",
            TransformMode.ESTIMATE,
            "Task",
            "Estimate one transformation, try all and take the recommended one, or apply the parameters of an earlier"
                    + " run to this table, forward or back.");

    static final Option<String> TARGET = Option.of(
            "target",
            ValueType.COLUMN,
            "Target",
            "The column to transform. With stored parameters it is needed only if the column has another name, as"
                    + " predictions have.");

    static final Option<List<String>> COVARIATES =
            SharedOptions.COVARIATES.appliesOnly(FITTING, TransformOptions::fits);

    static final Option<List<String>> CATEGORICAL =
            SharedOptions.CATEGORICAL.appliesOnly(FITTING, TransformOptions::fits);

    static final Option<String> DOMAIN = Option.of(
                    "domain",
                    ValueType.COLUMN,
                    "Domain",
                    "The column that names each row's area. With it the model has an effect per area, as the EBP's has.")
            .appliesOnly(FITTING, TransformOptions::fits);

    static final Option<TransformationKind> TRANSFORMATION =
            ScaleOptions.TRANSFORMATION.appliesOnly("in the mode estimate", TransformOptions::choosesOne);

    static final Option<String> FORMULA = ScaleOptions.FORMULA.appliesOnly(
            ScaleOptions.FORMULA.condition(),
            settings -> choosesOne(settings) && ScaleOptions.FORMULA.appliesTo(settings));

    static final Option<Double> LAMBDA = ScaleOptions.LAMBDA.appliesOnly(
            "in the mode estimate, " + ScaleOptions.LAMBDA.condition(),
            settings -> choosesOne(settings) && ScaleOptions.hasParameter(settings));

    static final Option<Double> LAMBDA_MIN = ScaleOptions.LAMBDA_MIN.appliesOnly(LAMBDA.condition(), LAMBDA::appliesTo);
    static final Option<Double> LAMBDA_MAX = ScaleOptions.LAMBDA_MAX.appliesOnly(LAMBDA.condition(), LAMBDA::appliesTo);

    static final Option<TransformationKind> COMPARE_WITH = Option.choice(
                    "compareWith",
                    TransformationKind.NONE,
                    "Compare with",
                    "The transformation of the second model, which the report shows beside the first.")
            .appliesOnly(FITTING, TransformOptions::fits);

    static final Option<String> COMPARE_FORMULA = Option.of(
                    "compareFormula", ValueType.TEXT, "Second model's formula", "The formula of the second model.")
            .required()
            .appliesOnly(
                    "in a comparison with a formula",
                    settings -> fits(settings) && settings.get(COMPARE_WITH) == TransformationKind.FORMULA);

    static final Option<Double> COMPARE_LAMBDA = Option.of(
                    "compareLambda",
                    ValueType.NUMBER,
                    "Second model's fixed parameter",
                    "Holds the second model's λ at this value. Without it, λ is estimated.")
            .appliesOnly("to a second model with a parameter", TransformOptions::secondHasParameter);

    static final Option<ParameterMethod> COMPARE_METHOD = Option.choice(
                    "compareMethod",
                    ParameterMethod.ML,
                    "Second model's method",
                    "How the second model's λ is estimated.")
            .appliesOnly(
                    "to a second model whose parameter is estimated",
                    settings -> secondHasParameter(settings)
                            && settings.find(COMPARE_LAMBDA).isEmpty());

    static final Option<ParameterMethod> METHOD = Option.choice(
                    "method",
                    ParameterMethod.ML,
                    "Method",
                    "How λ is estimated. The likelihood weighs all assumptions at once, and the EBP uses REML."
                            + " Skewness minds outliers less, and the distances look at the whole distribution.")
            .appliesOnly(
                    "when a parameter, or the variance between domains, is estimated", TransformOptions::usesMethod);

    static final Option<Double> UPPER_BOUND = ScaleOptions.UPPER_BOUND.appliesOnly(
            ScaleOptions.UPPER_BOUND.condition(),
            settings -> fits(settings)
                    && (!choosesOne(settings)
                            || ScaleOptions.UPPER_BOUND.appliesTo(settings)
                            || Scale.isBounded(settings.get(COMPARE_WITH))));

    static final Option<PowerMethod> COVARIATE_POWERS = Option.choice(
                    "covariatePowers",
                    PowerMethod.NONE,
                    "Powers of covariates",
                    "Tests each numeric covariate for a curved effect, and replaces those that have one by a power:"
                            + " a rung of the ladder of powers, or Box and Tidwell's estimate.")
            .appliesOnly(FITTING, TransformOptions::fits);

    static final List<Option<?>> ALL = List.of(
            MODE,
            TARGET,
            COVARIATES,
            CATEGORICAL,
            DOMAIN,
            MissingCodes.OPTION,
            TRANSFORMATION,
            FORMULA,
            UPPER_BOUND,
            METHOD,
            LAMBDA,
            LAMBDA_MIN,
            LAMBDA_MAX,
            COVARIATE_POWERS,
            COMPARE_WITH,
            COMPARE_FORMULA,
            COMPARE_METHOD,
            COMPARE_LAMBDA,
            SharedOptions.THREADS);

    private TransformOptions() {}

    static boolean fits(Settings<?> settings) {
        return choosesOne(settings) || settings.get(MODE) == TransformMode.TRY_ALL;
    }

    static boolean choosesOne(Settings<?> settings) {
        return settings.get(MODE) == TransformMode.ESTIMATE;
    }

    private static boolean secondHasParameter(Settings<?> settings) {
        return fits(settings)
                && Scale.hasParameter(
                        settings.get(COMPARE_WITH),
                        settings.find(COMPARE_FORMULA).orElse("y"));
    }

    private static boolean usesMethod(Settings<?> settings) {
        boolean searches = !choosesOne(settings)
                || (LAMBDA.appliesTo(settings) && settings.find(LAMBDA).isEmpty());
        return fits(settings) && (searches || settings.find(DOMAIN).isPresent());
    }
}
