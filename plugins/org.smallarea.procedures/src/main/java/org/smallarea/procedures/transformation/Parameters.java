package org.smallarea.procedures.transformation;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.smallarea.estimation.parallel.Monitor;
import org.smallarea.estimation.transformation.FormulaFamily;
import org.smallarea.estimation.transformation.Transformation;
import org.smallarea.procedures.InputException;
import org.smallarea.procedures.estimates.TransformationKind;
import org.smallarea.procedures.input.Input;
import org.smallarea.procedures.settings.ValueType;
import org.smallarea.procedures.table.ColumnSpec;
import org.smallarea.procedures.table.RowCursor;
import org.smallarea.procedures.table.Table;
import org.smallarea.procedures.table.TableBuilder;
import org.smallarea.procedures.targetscale.Scale;
import org.smallarea.procedures.text.Numbers;
import org.smallarea.procedures.text.Words;

/**
 * All it takes to repeat or undo the transformation of one column: a row of the parameters table.
 *
 * @param column the name of the column on its original scale
 * @param lambda NaN for a transformation without a parameter
 */
record Parameters(String column, boolean isTarget, Scale scale, double lambda, double shift) {
    static final List<ColumnSpec> COLUMNS = List.of(
            ColumnSpec.text("column"),
            ColumnSpec.text("role"),
            ColumnSpec.text("transformation"),
            ColumnSpec.number("lambda"),
            ColumnSpec.number("shift"),
            ColumnSpec.number("reference"),
            ColumnSpec.text("formula"));

    private static final String TARGET = "target";
    private static final String COVARIATE = "covariate";

    /** A value comes back only if transforming it again gives the same to this share. */
    private static final double ROUND_TRIP = 1e-6;

    static Table table(List<Parameters> rows) {
        TableBuilder table = new TableBuilder(COLUMNS);
        for (Parameters row : rows) {
            table.add(
                    row.column,
                    row.isTarget ? TARGET : COVARIATE,
                    row.scale.kind().id(),
                    row.lambda,
                    row.shift,
                    row.scale.reference(),
                    row.scale.formula().isEmpty() ? null : row.scale.formula());
        }
        return table.build();
    }

    /** Reads a parameters table, which the user may have edited. */
    static List<Parameters> read(Input input, Monitor monitor) {
        input.header().require(COLUMNS.stream().map(ColumnSpec::name).toList());
        List<Parameters> rows = new ArrayList<>();
        input.forEachRow(monitor, row -> {
            Parameters read = read(input, row);
            if (rows.stream()
                    .anyMatch(other -> other.column.equals(read.column) || (other.isTarget && read.isTarget))) {
                throw new InputException("The parameters table has a second target, or a column twice, in "
                        + row.position() + ". Give the parameters of one run.");
            }
            rows.add(read);
        });
        return rows;
    }

    /** The transformation, a formula as the user typed it. Not finite outside its domain. */
    DoubleUnaryOperator forward() {
        Transformation member = scale.family().at(lambda, shift);
        double sign = sign();
        return y -> sign * member.apply(y);
    }

    /** The inverse of {@link #forward}; NaN for what that cannot give. */
    DoubleUnaryOperator back() {
        Transformation member = scale.family().at(lambda, shift);
        double sign = sign();
        return t -> {
            double y = member.inverse(sign * t);
            // Next to a shift or a bound, the doubles are too far apart to give t back. Then t must lie between them.
            double step = 4 * Math.ulp(y);
            boolean between = !(member.apply(y - step) > sign * t)
                    && !(member.apply(y + step) < sign * t)
                    && Double.isFinite(member.apply(y - step) + member.apply(y + step));
            return between || Math.abs(member.apply(y) - sign * t) <= ROUND_TRIP * Math.abs(t) + 1e-14 ? y : Double.NaN;
        };
    }

    /** The shift as summaries give it. The parameters table keeps λ and the further shift apart. */
    double totalShift() {
        return scale.totalShift(lambda, shift);
    }

    /** −1 for a formula that falls. */
    double sign() {
        return scale.family() instanceof FormulaFamily formula ? formula.sign(lambda) : 1;
    }

    /** A short name, such as "box-cox, λ = 0.19". */
    String title() {
        return (scale.formula().isEmpty() ? scale.kind().id() : scale.formula())
                + (Double.isNaN(lambda) ? "" : ", λ = " + Numbers.readable(lambda));
    }

    private static Parameters read(Input input, RowCursor row) {
        String role = text(input, row, "role");
        if (!role.equals(TARGET) && !role.equals(COVARIATE)) {
            throw input.refusal(row, input.header().index("role"), "is neither target nor covariate. Correct it.");
        }
        TransformationKind kind;
        try {
            kind = ValueType.choice(TransformationKind.class)
                    .parser()
                    .apply(List.of(text(input, row, "transformation")));
        } catch (IllegalArgumentException e) {
            throw new InputException("Column \"transformation\" of " + input.phrase() + " " + e.getMessage(), e);
        }
        Scale scale = new Scale(
                kind,
                kind == TransformationKind.FORMULA ? text(input, row, "formula") : "",
                Scale.hasReference(kind) ? number(input, row, "reference") : Double.NaN);
        if (kind != TransformationKind.FORMULA && scale.reference() <= 0) {
            throw input.refusal(row, input.header().index("reference"), "is not above 0. Correct it.");
        }
        double lambda = scale.family().hasParameter() ? number(input, row, "lambda") : Double.NaN;
        if (!scale.family().allows(lambda)) {
            throw input.refusal(
                    row, input.header().index("lambda"), "is too low for " + scale.phrase() + ". Correct it.");
        }
        return new Parameters(
                text(input, row, "column"), role.equals(TARGET), scale, lambda, number(input, row, "shift"));
    }

    private static String text(Input input, RowCursor row, String column) {
        String text = row.text(input.header().index(column));
        if (text == null || text.isBlank()) {
            throw new InputException("Column " + Words.quote(column) + " of " + input.phrase() + " is empty in "
                    + row.position() + ". Fill it in, or give the table as Transformation made it.");
        }
        return text;
    }

    private static double number(Input input, RowCursor row, String column) {
        text(input, row, column);
        return input.number(row, input.header().index(column));
    }
}
