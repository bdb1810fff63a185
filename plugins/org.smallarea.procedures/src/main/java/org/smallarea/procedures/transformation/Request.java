package org.smallarea.procedures.transformation;

import java.util.Optional;
import org.smallarea.estimation.parallel.Monitor;
import org.smallarea.estimation.transformation.Family;
import org.smallarea.estimation.transformation.search.ParameterSearch;
import org.smallarea.estimation.transformation.search.WorkingModel;
import org.smallarea.procedures.InputException;
import org.smallarea.procedures.estimates.TransformationKind;
import org.smallarea.procedures.targetscale.Scale;
import org.smallarea.procedures.targetscale.ScaleOptions;
import org.smallarea.procedures.text.Numbers;
import org.smallarea.procedures.text.Words;

/**
 * A model that the user asks for.
 *
 * @param fixed λ, if it is not to be estimated
 */
record Request(Scale scale, ParameterMethod method, Optional<Double> fixed, Family.Range range) {
    /** A family with its λ estimated in its own range. */
    static Request of(TransformationKind kind, String formula, TransformSettings settings, double[] values) {
        Scale scale = Scale.of(kind, formula, settings.get(TransformOptions.UPPER_BOUND), values);
        return new Request(
                scale,
                settings.get(TransformOptions.METHOD),
                Optional.empty(),
                scale.family().wideRange(values));
    }

    static Request first(TransformSettings settings, double[] values) {
        Request own = of(
                settings.get(TransformOptions.TRANSFORMATION),
                settings.find(TransformOptions.FORMULA).orElse(""),
                settings,
                values);
        if (!own.hasParameter()) {
            return own;
        }
        return new Request(
                own.scale, own.method, settings.find(TransformOptions.LAMBDA), ScaleOptions.range(settings, own.range));
    }

    static Request second(TransformSettings settings, double[] values) {
        Request own = of(
                settings.get(TransformOptions.COMPARE_WITH),
                settings.find(TransformOptions.COMPARE_FORMULA).orElse(""),
                settings,
                values);
        if (!own.hasParameter()) {
            return own;
        }
        return new Request(
                own.scale,
                settings.get(TransformOptions.COMPARE_METHOD),
                settings.find(TransformOptions.COMPARE_LAMBDA),
                own.range);
    }

    boolean hasParameter() {
        return scale.family().hasParameter();
    }

    boolean searches() {
        return hasParameter() && fixed.isEmpty();
    }

    ParameterSearch search(WorkingModel model, double[] values, Monitor monitor) {
        return new ParameterSearch(model, scale.family(), values, range, monitor);
    }

    /** The parameters that suit a model best. Refuses if the target has none. */
    Parameters estimate(Units units, ParameterSearch search) {
        String subject = "Column " + Words.quote(units.target()) + " ";
        scale.unsuited(units.values()).ifPresent(reason -> {
            throw new InputException(subject + reason);
        });
        double lambda = searches() ? search.minimum(method.criterion()).at() : fixed.orElse(Double.NaN);
        if (searches() && Double.isNaN(lambda)) {
            throw new InputException(subject + "cannot be fitted under " + scale.phrase() + " by " + method.phrase
                    + " with any λ from " + Numbers.readable(range.from()) + " to " + Numbers.readable(range.to())
                    + ": some value lies where the transformation or its slope is undefined. Choose another range,"
                    + " method or transformation.");
        }
        scale.unsuited(units.values(), lambda).ifPresent(reason -> {
            throw new InputException(subject + reason);
        });
        return new Parameters(
                units.target(), true, scale, lambda, scale.family().shift(units.values()));
    }
}
