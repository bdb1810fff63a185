package org.smallarea.procedures.targetscale;

import org.smallarea.estimation.transformation.Family;
import org.smallarea.procedures.InputException;
import org.smallarea.procedures.estimates.TransformationKind;
import org.smallarea.procedures.formula.Formula;
import org.smallarea.procedures.settings.Option;
import org.smallarea.procedures.settings.Settings;
import org.smallarea.procedures.settings.ValueType;
import org.smallarea.procedures.text.Numbers;

/** The options that choose a transformation. Their keys are also the Transformation node's flow variables. */
public final class ScaleOptions {
    public static final Option<TransformationKind> TRANSFORMATION = Option.choice(
            "transformation",
            TransformationKind.BOX_COX,
            "Transformation",
            "The scale on which the model is fitted. Box-Cox suits most incomes, Yeo-Johnson values of both signs,"
                    + " and logit shares.");

    public static final Option<String> FORMULA = Option.of(
                    "formula",
                    ValueType.TEXT,
                    "Formula",
                    "Your own transformation of y, such as log(y + lambda), where lambda is estimated. "
                            + Formula.SYNTAX)
            .required()
            .appliesOnly(
                    "with the transformation formula",
                    settings -> settings.get(TRANSFORMATION) == TransformationKind.FORMULA);

    public static final Option<Double> LAMBDA = Option.of(
                    "lambda",
                    ValueType.NUMBER,
                    "Fixed parameter",
                    "Holds the transformation's parameter λ at this value. Without it, λ is estimated.")
            .appliesOnly("to a transformation with a parameter", ScaleOptions::hasParameter);

    public static final Option<Double> LAMBDA_MIN = limit("lambdaMin", "Lowest parameter", "starts");
    public static final Option<Double> LAMBDA_MAX = limit("lambdaMax", "Highest parameter", "ends");

    public static final Option<Double> UPPER_BOUND = Option.of(
                    "upperBound",
                    ValueType.NUMBER,
                    "Upper bound",
                    "The largest value that the target can take: 1 for shares, 100 for percentages, or the number of"
                            + " trials for counts.")
            .withDefault(1.0)
            .mustBe("above 0", bound -> bound > 0)
            .appliesOnly(
                    "to the transformations for shares", settings -> Scale.isBounded(settings.get(TRANSFORMATION)));

    private ScaleOptions() {}

    /** Whether the chosen transformation has a λ. Refuses a formula that cannot be read. */
    public static boolean hasParameter(Settings<?> settings) {
        return Scale.hasParameter(
                settings.get(TRANSFORMATION), settings.find(FORMULA).orElse("y"));
    }

    /** The family's own range with the user's limits in its place. Refuses one without width. */
    public static Family.Range range(Settings<?> settings, Family.Range own) {
        double from = settings.find(LAMBDA_MIN).orElse(own.from());
        double to = settings.find(LAMBDA_MAX).orElse(own.to());
        if (!(from < to) || !Double.isFinite(to - from)) {
            throw new InputException("The search for λ would run from " + Numbers.exact(from) + " to "
                    + Numbers.exact(to) + ". Set " + LAMBDA_MIN.label() + " below " + LAMBDA_MAX.label() + ".");
        }
        return new Family.Range(from, to);
    }

    /** The chosen family, for these values of the target. */
    public static Scale scale(Settings<?> settings, double[] values) {
        return Scale.of(
                settings.get(TRANSFORMATION), settings.find(FORMULA).orElse(""), settings.get(UPPER_BOUND), values);
    }

    private static Option<Double> limit(String key, String title, String verb) {
        return Option.of(
                        key,
                        ValueType.NUMBER,
                        title,
                        "Where the search for λ " + verb + ". Without it, the transformation's own range holds.")
                .appliesOnly(
                        "to a parameter that is estimated",
                        settings ->
                                hasParameter(settings) && settings.find(LAMBDA).isEmpty());
    }
}
