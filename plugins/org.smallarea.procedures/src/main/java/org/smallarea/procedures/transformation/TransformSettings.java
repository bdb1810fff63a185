package org.smallarea.procedures.transformation;

import java.util.List;
import java.util.Map;
import org.smallarea.procedures.InputException;
import org.smallarea.procedures.estimates.TransformationKind;
import org.smallarea.procedures.input.MissingCodes;
import org.smallarea.procedures.settings.Option;
import org.smallarea.procedures.settings.Settings;
import org.smallarea.procedures.settings.SharedOptions;
import org.smallarea.procedures.text.Words;

/** The settings of {@link Transform}. Immutable. */
public final class TransformSettings extends Settings<TransformSettings> {
    private TransformSettings(Map<String, Object> values) {
        super(values);
    }

    /** Nothing chosen yet. */
    public static TransformSettings defaults() {
        return new TransformSettings(Map.of());
    }

    /** Box-Cox of a column, by maximum likelihood. */
    public static TransformSettings of(String target) {
        return defaults().withTarget(target);
    }

    /** What the run does. */
    public TransformSettings withMode(TransformMode mode) {
        return with(TransformOptions.MODE, mode);
    }

    /** The column to transform. */
    public TransformSettings withTarget(String column) {
        return with(TransformOptions.TARGET, column);
    }

    /** The columns that predict the target. */
    public TransformSettings withCovariates(String... columns) {
        return with(TransformOptions.COVARIATES, List.of(columns));
    }

    /** The covariates whose numbers stand for categories. */
    public TransformSettings withCategorical(String... columns) {
        return with(TransformOptions.CATEGORICAL, List.of(columns));
    }

    /** The column of areas, which makes the model a mixed one. */
    public TransformSettings withDomain(String column) {
        return with(TransformOptions.DOMAIN, column);
    }

    /** The transformation. */
    public TransformSettings withTransformation(TransformationKind kind) {
        return with(TransformOptions.TRANSFORMATION, kind);
    }

    /** The largest possible share or count. */
    public TransformSettings withUpperBound(double bound) {
        return with(TransformOptions.UPPER_BOUND, bound);
    }

    /** How λ is estimated. */
    public TransformSettings withMethod(ParameterMethod method) {
        return with(TransformOptions.METHOD, method);
    }

    /** Holds λ at a value. */
    public TransformSettings withLambda(double lambda) {
        return with(TransformOptions.LAMBDA, lambda);
    }

    /** Straightens curved effects by powers of the covariates. */
    public TransformSettings withCovariatePowers(PowerMethod method) {
        return with(TransformOptions.COVARIATE_POWERS, method);
    }

    /** The second model's transformation. */
    public TransformSettings withCompareWith(TransformationKind kind) {
        return with(TransformOptions.COMPARE_WITH, kind);
    }

    /** How the second model's λ is estimated. */
    public TransformSettings withCompareMethod(ParameterMethod method) {
        return with(TransformOptions.COMPARE_METHOD, method);
    }

    /** Holds the second model's λ at a value. */
    public TransformSettings withCompareLambda(double lambda) {
        return with(TransformOptions.COMPARE_LAMBDA, lambda);
    }

    /** Your own transformation, as a formula in y and lambda. */
    public TransformSettings withFormula(String formula) {
        return withTransformation(TransformationKind.FORMULA).with(TransformOptions.FORMULA, formula);
    }

    /** The second model's transformation, as a formula in y and lambda. */
    public TransformSettings withCompareFormula(String formula) {
        return withCompareWith(TransformationKind.FORMULA).with(TransformOptions.COMPARE_FORMULA, formula);
    }

    /** Where λ is sought. */
    public TransformSettings withLambdaRange(double lowest, double highest) {
        return with(TransformOptions.LAMBDA_MIN, lowest).with(TransformOptions.LAMBDA_MAX, highest);
    }

    /** How many processor cores to use; 0 means all. */
    public TransformSettings withThreads(int threads) {
        return with(SharedOptions.THREADS, threads);
    }

    /** The numbers that stand for a missing value, each as {@code column=number}. */
    public TransformSettings withMissingCodes(String... entries) {
        return with(MissingCodes.OPTION, List.of(entries));
    }

    @Override
    public List<Option<?>> options() {
        return TransformOptions.ALL;
    }

    @Override
    protected TransformSettings copy(Map<String, Object> changed) {
        return new TransformSettings(changed);
    }

    @Override
    protected void checkCombination() {
        if (!TransformOptions.fits(this)) {
            return;
        }
        String target = get(TransformOptions.TARGET);
        if (get(TransformOptions.COVARIATES).stream().anyMatch(name -> name.equals(target))) {
            throw new InputException("Column " + Words.quote(target)
                    + " is both the target and a covariate. Take it out of the covariates.");
        }
        for (Option<ParameterMethod> option : List.of(TransformOptions.METHOD, TransformOptions.COMPARE_METHOD)) {
            if (option.appliesTo(this)
                    && get(option) == ParameterMethod.POOLED_SKEWNESS
                    && find(TransformOptions.DOMAIN).isEmpty()) {
                throw new InputException("The method pooled-skewness pools the errors with the area effects, so it"
                        + " needs " + TransformOptions.DOMAIN.label() + ". Set it, or choose skewness.");
            }
        }
    }
}
