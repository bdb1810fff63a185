package org.smallarea.estimation.classic;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.smallarea.estimation.nestederror.Climb;
import org.smallarea.estimation.nestederror.FitException;
import org.smallarea.estimation.nestederror.NestedErrorFit;
import org.smallarea.estimation.nestederror.NestedErrorModel;
import org.smallarea.estimation.nestederror.WeightedPredictor;
import org.smallarea.estimation.parallel.Monitor;
import org.smallarea.estimation.sample.Survey;
import org.smallarea.estimation.transformation.BackTransformation;
import org.smallarea.estimation.transformation.Family;
import org.smallarea.estimation.transformation.Transformation;

/** Fits the transformation and the model to a survey's values, or to a bootstrap's. Any thread may call it. */
public final class ModelFitter {
    private final Survey survey;
    private final Family family;
    private final Function<double[], Family.Range> range;
    private final Function<Transformation, BackTransformation> back;
    private final NestedErrorModel model;
    private final @Nullable WeightedPredictor weighted;

    /**
     * Prepares the fits. It and they throw {@link FitException}.
     *
     * @param range where to search for λ on given values; a range without width fixes it
     * @param restricted whether to fit by REML, and not by ML
     * @param back gives the way back from a transformation, with its cap
     */
    public ModelFitter(
            Survey survey,
            Family family,
            Function<double[], Family.Range> range,
            boolean restricted,
            Function<Transformation, BackTransformation> back) {
        this.survey = survey;
        this.family = family;
        this.range = range;
        this.back = back;
        this.model = new NestedErrorModel(survey.matrix(), survey.grouping(), restricted);
        double[] weights = survey.weights();
        this.weighted = weights == null ? null : new WeightedPredictor(survey.matrix(), survey.grouping(), weights);
    }

    /** The survey whose covariates it fits to. */
    public Survey survey() {
        return survey;
    }

    /** Whether λ is estimated. */
    boolean searchesLambda() {
        if (!family.hasParameter()) {
            return false;
        }
        Family.Range search = range.apply(survey.values());
        return search.from() != search.to();
    }

    /** The log-likelihood of the survey as a function of λ. For one thread. */
    public DoubleUnaryOperator profile(FittedModel fitted) {
        return model.profile(family, survey.values(), fitted.unweighted());
    }

    /** The survey's fit on the same scale, with the {@link NestedErrorModel#fitAdjusted adjusted} area variance. */
    NestedErrorFit adjusted(FittedModel fitted) {
        double[] transformed = fitted.transform(survey.values());
        NestedErrorFit fit = model.fitAdjusted(transformed, new Climb(fitted.unweighted(), fitted.lambda()));
        return weighted == null ? fit : weighted.reweight(fit, transformed);
    }

    /** Finds the shift and λ for these values, and fits the model on that scale. */
    public FittedModel fit(double[] values, Monitor monitor) {
        return fit(values, new Climb(monitor));
    }

    /** The same for values that were drawn from a model. */
    FittedModel refit(double[] values, FittedModel source) {
        return fit(values, new Climb(source.unweighted(), source.lambda()));
    }

    private FittedModel fit(double[] values, Climb climb) {
        double shift = family.shift(values);
        double lambda = Double.NaN;
        boolean searched = false;
        if (family.hasParameter()) {
            Family.Range search = range.apply(values);
            searched = search.from() != search.to();
            lambda = searched ? model.bestLambda(family, search, values, climb) : search.from();
        }
        Transformation transformation = family.at(lambda, shift);
        // Where the slope is infinite at a value there is no likelihood, and the search has returned an arbitrary λ.
        if (searched
                && !Double.isFinite(
                        Arrays.stream(values).map(transformation::logDerivative).sum())) {
            throw new FitException(FitException.Reason.NOT_FINITE);
        }
        double[] transformed = new double[values.length];
        for (int row = 0; row < values.length; row++) {
            transformed[row] = transformation.apply(values[row]);
        }
        NestedErrorFit unweighted = model.fit(transformed, climb);
        NestedErrorFit fit = weighted == null ? unweighted : weighted.reweight(unweighted, transformed);
        double lowest = Double.POSITIVE_INFINITY;
        double highest = Double.NEGATIVE_INFINITY;
        for (double fitted : survey.fitted(fit.coefficients())) {
            lowest = Math.min(lowest, fitted);
            highest = Math.max(highest, fitted);
        }
        return new FittedModel(back.apply(transformation), lambda, shift, fit, unweighted, lowest, highest);
    }
}
