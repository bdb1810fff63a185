package org.smallarea.procedures.transformation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.smallarea.estimation.parallel.Monitor;
import org.smallarea.estimation.regression.TestResult;
import org.smallarea.estimation.transformation.search.CovariatePowers;
import org.smallarea.procedures.estimates.TransformationKind;
import org.smallarea.procedures.input.Input;
import org.smallarea.procedures.run.Run;
import org.smallarea.procedures.table.ColumnSpec;
import org.smallarea.procedures.table.Table;
import org.smallarea.procedures.table.TableBuilder;
import org.smallarea.procedures.targetscale.Scale;
import org.smallarea.procedures.text.Numbers;
import org.smallarea.procedures.text.Words;

/** Replaces the covariates that have a curved effect by powers of them. */
final class Straightening {
    static final List<ColumnSpec> COLUMNS = List.of(
            ColumnSpec.text("covariate"),
            ColumnSpec.number("shift"),
            ColumnSpec.number("f_value"),
            ColumnSpec.number("p_value"),
            ColumnSpec.number("box_tidwell_power"),
            ColumnSpec.number("ladder_power"));

    private final Run run;
    private final Input data;
    private final PowerMethod method;
    private final List<Parameters> applied = new ArrayList<>();

    Straightening(Run run, Input data, PowerMethod method) {
        this.run = run;
        this.data = data;
        this.method = method;
    }

    /** The parameters of the covariates that got a power. */
    List<Parameters> applied() {
        return applied;
    }

    /** The units with their covariates replaced. The target follows {@code request} meanwhile. */
    Units straighten(Units units, Request request, Monitor monitor) {
        CovariatePowers.Result result = CovariatePowers.find(
                units.model(request.method()),
                model -> Candidate.transform(
                        request.estimate(units, request.search(model, units.values(), monitor)), units),
                monitor);
        if (result.findings().isEmpty()) {
            run.warn("The setting " + TransformOptions.COVARIATE_POWERS.label()
                    + " has no effect here: no covariate is a number with five or more different values.");
        }
        if (!result.settled()) {
            run.warn("The search for the powers of the covariates did not settle, so they are approximate. Leave out"
                    + " covariates that are closely related to others.");
        }
        TableBuilder table = new TableBuilder(COLUMNS);
        List<String> names = new ArrayList<>(units.names());
        double[][] matrix = Arrays.stream(units.matrix()).map(double[]::clone).toArray(double[][]::new);
        for (CovariatePowers.Finding finding : result.findings()) {
            int column = finding.column();
            String name = data.header().spec(names.get(column)).name();
            TestResult test = finding.test();
            table.add(name, finding.shift(), test.statistic(), test.pValue(), finding.boxTidwell(), finding.ladder());
            double power = method == PowerMethod.LADDER ? finding.ladder() : finding.boxTidwell();
            if (power != 1) {
                Parameters parameters = raise(name, power, finding.shift());
                DoubleUnaryOperator forward = parameters.forward();
                Arrays.stream(matrix).forEach(row -> row[column] = forward.applyAsDouble(row[column]));
                names.set(column, Conversion.newName(data.header().specs(), name, false));
            }
        }
        units.design().requireIndependent(matrix, "once they are raised to their powers");
        Table found = table.build();
        run.output(TransformProcedure.POWERS, found);
        report(found);
        return new Units(units.target(), units.values(), units.design(), names, matrix, units.domains());
    }

    private Parameters raise(String name, double power, double shift) {
        if (power == CovariatePowers.RANGE.from() || power == CovariatePowers.RANGE.to()) {
            run.warn("The power of " + Words.quote(name) + " is at an end of its range, " + Numbers.exact(power)
                    + ". Its effect may rise and fall, which no power describes: add its square as a covariate.");
        }
        Parameters parameters =
                new Parameters(name, false, new Scale(TransformationKind.TUKEY, "", Double.NaN), power, shift);
        applied.add(parameters);
        return parameters;
    }

    private void report(Table found) {
        List<String> changed = applied.stream()
                .map(p -> Words.quote(p.column())
                        + (p.lambda() == 0 ? " as its logarithm" : " to the power " + Numbers.readable(p.lambda())))
                .toList();
        run.report()
                .section("Powers of the covariates")
                .paragraph(
                        changed.isEmpty()
                                ? "No covariate needs a power."
                                : "Both models take " + Words.list(changed) + ".")
                .table(found)
                .note("A p-value below 0.05 points to a curved effect, and only then is a power sought. The power 0 is"
                        + " the logarithm, and 1 leaves a covariate as it is. A negative power is negated, so that the"
                        + " order of the values stays. Tests and intervals treat the powers as known.");
    }
}
