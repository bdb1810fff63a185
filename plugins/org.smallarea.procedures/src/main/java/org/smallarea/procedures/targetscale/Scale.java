package org.smallarea.procedures.targetscale;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.apache.commons.math3.stat.descriptive.rank.Median;
import org.smallarea.estimation.regression.Moments;
import org.smallarea.estimation.transformation.Family;
import org.smallarea.estimation.transformation.FormulaFamily;
import org.smallarea.estimation.transformation.ReferencedFamily;
import org.smallarea.estimation.transformation.StandardFamily;
import org.smallarea.estimation.transformation.Transformation;
import org.smallarea.procedures.InputException;
import org.smallarea.procedures.estimates.TransformationKind;
import org.smallarea.procedures.formula.Formula;
import org.smallarea.procedures.text.Numbers;
import org.smallarea.procedures.text.Words;

/**
 * A family of transformations with all that it needs besides λ and the shift.
 *
 * @param formula the user's formula; empty for a built-in family
 * @param reference the upper bound of a share or count, Moschopoulos's mean, or the value from which a formula's
 *     inverse is followed; NaN for the other families
 */
public record Scale(TransformationKind kind, String formula, double reference) {
    /** Where the mean would be infinite, values that are transformed back are capped at this many times the largest. */
    public static final double CAP_FACTOR = 100;

    private static final List<String> VARIABLES = List.of("y", "lambda");

    /** A formula's inverse must give each value back to this share of the values' range. */
    private static final double ROUND_TRIP = 1e-5;

    /** The family for these values of the target. */
    public static Scale of(TransformationKind kind, String formula, double upperBound, double[] values) {
        return switch (kind) {
            case FORMULA -> new Scale(kind, formula.strip(), typicalValue(values));
            case MOSCHOPOULOS -> new Scale(kind, "", Moments.of(values).mean() + StandardFamily.TUKEY.shift(values));
            default -> new Scale(kind, "", isBounded(kind) ? upperBound : Double.NaN);
        };
    }

    /** Whether the family is for values between 0 and an upper bound. */
    public static boolean isBounded(TransformationKind kind) {
        return switch (kind) {
            case FOLDED, LOGIT, ARCSIN, ANSCOMBE, LAUBSCHER, FREEMAN_TUKEY_BINOMIAL -> true;
            default -> false;
        };
    }

    /** The families for which a dialog shows the upper bound. */
    public static TransformationKind[] boundedKinds() {
        return Arrays.stream(TransformationKind.values())
                .filter(Scale::isBounded)
                .toArray(TransformationKind[]::new);
    }

    /** The families for which a dialog shows λ: those that have one, and the formula, which may. */
    public static TransformationKind[] kindsWithParameter() {
        return Arrays.stream(TransformationKind.values())
                .filter(kind -> hasParameter(kind, "y + lambda"))
                .toArray(TransformationKind[]::new);
    }

    /** Whether the family needs a {@link #reference}. */
    public static boolean hasReference(TransformationKind kind) {
        return isBounded(kind) || kind == TransformationKind.MOSCHOPOULOS || kind == TransformationKind.FORMULA;
    }

    /** Whether the family has a λ. Refuses a formula that cannot be read. */
    public static boolean hasParameter(TransformationKind kind, String formula) {
        return new Scale(kind, formula, 1).family().hasParameter();
    }

    /** The family, all of whose members increase. */
    public Family family() {
        if (kind != TransformationKind.FORMULA) {
            return hasReference(kind)
                    ? new ReferencedFamily(ReferencedFamily.Shape.valueOf(kind.name()), reference)
                    : StandardFamily.valueOf(kind.name());
        }
        Formula parsed = Formula.parse(formula, VARIABLES);
        if (!parsed.uses("y")) {
            throw new InputException("The formula " + Words.quote(formula)
                    + " does not use y. Write y for the target, as in log(y + 1).");
        }
        return new FormulaFamily(
                parsed::evaluate, (y, lambda) -> parsed.derivative(0, y, lambda), parsed.uses("lambda"), reference);
    }

    /** All that is added to the values before they are transformed. The parameter of a shifted family is part of it. */
    public double totalShift(double lambda, double shift) {
        return kind == TransformationKind.LOG_SHIFT || kind == TransformationKind.SQRT_SHIFT ? shift + lambda : shift;
    }

    /** Whether a shift, if there is one, answers values at or below zero. Some families always shift. */
    public boolean shiftsOnlyToPositive() {
        return switch (kind) {
            case LOG_NEG, SQRT_NEG, JOHNSON, SINH_ARCSINH -> false;
            default -> true;
        };
    }

    /** How a sentence names the family. */
    public String phrase() {
        return kind == TransformationKind.FORMULA
                ? "the formula " + Words.quote(formula)
                : "the transformation " + kind.id();
    }

    /** Why no member can take these values, as the rest of a sentence about the target; empty if one may. */
    public Optional<String> unsuited(double[] values) {
        boolean open = kind == TransformationKind.LOGIT;
        double[] outside = Arrays.stream(values)
                .filter(y -> isBounded(kind) && (y < 0 || y > reference || (open && (y == 0 || y == reference))))
                .toArray();
        if (outside.length == 0) {
            return Optional.empty();
        }
        return Optional.of("has " + some(outside) + " not " + (open ? "strictly " : "") + "between 0 and "
                + Numbers.exact(reference) + ", as " + phrase() + " needs. Set " + ScaleOptions.UPPER_BOUND.label()
                + (open ? ", or choose anscombe, which takes the bounds themselves." : ", or choose another."));
    }

    /** Why the member with this λ cannot take these values, likewise; empty if it can. */
    public Optional<String> unsuited(double[] values, double lambda) {
        return unsuited(values).or(() -> unsuitedMember(values, lambda));
    }

    private Optional<String> unsuitedMember(double[] values, double lambda) {
        Family family = family();
        String member = phrase() + (family.hasParameter() ? " with λ = " + Numbers.readable(lambda) : "");
        if (!family.allows(lambda)) {
            return Optional.of("cannot take " + member + ", which does not exist. Choose a λ above 0.");
        }
        Transformation transformation = family.at(lambda, family.shift(values));
        double[] undefined = Arrays.stream(values)
                .filter(y -> !Double.isFinite(transformation.apply(y)))
                .toArray();
        if (undefined.length > 0) {
            return Optional.of("has " + some(undefined) + " for which " + member
                    + " is undefined or too large. Choose another parameter or transformation.");
        }
        double[] sorted = kind == TransformationKind.FORMULA
                ? Arrays.stream(values).sorted().toArray()
                : new double[0];
        double[] lost = Arrays.stream(sorted)
                .filter(y -> !(Math.abs(transformation.inverse(transformation.apply(y)) - y)
                        <= ROUND_TRIP * (sorted[sorted.length - 1] - sorted[0])))
                .toArray();
        return lost.length == 0
                ? Optional.empty()
                : Optional.of("has " + some(lost) + " that cannot be recovered from " + member
                        + ". A formula must rise, or fall, all the way from the smallest value to the largest.");
    }

    /** The median, unless it is the smallest value, as with many zeros: the inverse is followed from inside. */
    private static double typicalValue(double[] values) {
        double median = new Median().evaluate(values);
        return Arrays.stream(values).anyMatch(y -> y < median)
                ? median
                : Moments.of(values).mean();
    }

    private static String some(double[] values) {
        return Words.count(values.length, "value") + " (" + (values.length > 1 ? "such as " : "")
                + Numbers.exact(Arrays.stream(values).min().orElseThrow()) + ")";
    }
}
