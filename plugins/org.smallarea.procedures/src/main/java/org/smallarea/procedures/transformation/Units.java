package org.smallarea.procedures.transformation;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.smallarea.estimation.nestederror.FitException;
import org.smallarea.estimation.parallel.Monitor;
import org.smallarea.estimation.transformation.search.WorkingModel;
import org.smallarea.procedures.InputException;
import org.smallarea.procedures.findings.Finding;
import org.smallarea.procedures.input.Columns;
import org.smallarea.procedures.input.Design;
import org.smallarea.procedures.input.Input;
import org.smallarea.procedures.input.Selection;
import org.smallarea.procedures.table.TextColumn;
import org.smallarea.procedures.text.Numbers;
import org.smallarea.procedures.text.Words;

/**
 * The complete rows that the models are fitted to.
 *
 * @param target the target's name, as the table spells it
 * @param names the name of each column of the matrix
 * @param domains null in a linear model
 */
record Units(
        String target,
        double[] values,
        Design design,
        List<String> names,
        double[][] matrix,
        @Nullable TextColumn domains) {

    /** The tests need this many rows beyond one per coefficient. */
    private static final int SPARE_ROWS = 3;

    static Units read(Input data, TransformSettings settings, Monitor monitor, Consumer<List<Finding>> findings) {
        String target = settings.get(TransformOptions.TARGET);
        List<String> covariates = settings.get(TransformOptions.COVARIATES);
        Optional<String> domain = settings.find(TransformOptions.DOMAIN);
        Selection selection =
                data.select().numbers(target).covariates(covariates, settings.get(TransformOptions.CATEGORICAL));
        domain.ifPresent(selection::text);
        Columns columns = selection.read(monitor).withoutIncompleteRows();
        findings.accept(columns.suspectCodes(target, covariates));
        double[] values = columns.numbers(target);
        Design design = new Design(columns.covariates(covariates), true);
        if (values.length < design.terms().size() + SPARE_ROWS) {
            throw new InputException("There are too few rows: " + Words.count(values.length, "complete row") + " for "
                    + Words.count(design.terms().size(), "coefficient") + ". The checks need at least "
                    + (design.terms().size() + SPARE_ROWS) + ". Add rows, or leave out covariates.");
        }
        if (Arrays.stream(values).allMatch(value -> value == values[0])) {
            throw new InputException("Column " + Words.quote(target) + " is constant (always "
                    + Numbers.exact(values[0]) + "), so there is nothing to model. Choose another target.");
        }
        double[][] matrix = design.matrix(values.length);
        design.requireIndependent(matrix, "in " + data.phrase());
        return new Units(
                data.header().spec(target).name(),
                values,
                design,
                design.terms().stream().map(Design.Term::name).toList(),
                matrix,
                domain.map(columns::text).orElse(null));
    }

    WorkingModel model(ParameterMethod method) {
        // The variances of a mixed model are by REML, unless the user asks for ML.
        boolean restricted = method == ParameterMethod.REML || (domains != null && method != ParameterMethod.ML);
        return new WorkingModel(matrix, domains == null ? null : domains.codes(), restricted);
    }

    double[] column(int index) {
        return Arrays.stream(matrix).mapToDouble(row -> row[index]).toArray();
    }

    /** Why a model cannot be fitted, and the way out. */
    String explain(FitException failure) {
        String withoutDomain = " Choose another domain, or leave it out for a linear model.";
        return switch (failure.reason()) {
            case AREAS_EXPLAINED ->
                "The effects of the domains cannot be estimated: there is only one, or the covariates tell them all"
                        + " apart." + withoutDomain;
            case NO_REPETITION ->
                "Every domain has one row, so its effect cannot be told from the error." + withoutDomain;
            case PERFECT_FIT ->
                "The model leaves no error in " + Words.quote(target)
                        + ", so there is nothing to check. Leave out the covariate from which it follows.";
            default ->
                "The model cannot be fitted to " + Words.quote(target)
                        + ": its values are too large or too far apart. Divide them by a power of ten.";
        };
    }
}
