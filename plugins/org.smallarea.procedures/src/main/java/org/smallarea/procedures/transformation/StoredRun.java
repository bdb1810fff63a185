package org.smallarea.procedures.transformation;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.smallarea.procedures.InputException;
import org.smallarea.procedures.input.Input;
import org.smallarea.procedures.report.Section;
import org.smallarea.procedures.run.Run;
import org.smallarea.procedures.table.Table;
import org.smallarea.procedures.text.Words;

/** Applies the parameters of an earlier run, forward or back. */
final class StoredRun {
    private final Run run;
    private final Optional<String> target;
    private final boolean back;
    private final Input data;

    StoredRun(Run run, TransformSettings settings, Input data) {
        this.run = run;
        this.target = settings.find(TransformOptions.TARGET);
        this.back = settings.get(TransformOptions.MODE) == TransformMode.BACK;
        this.data = data;
    }

    void execute(Input stored) {
        List<Parameters> rows = Parameters.read(
                stored, run.step("Reading the parameters", 0, 0.05).monitor());
        List<Conversion> conversions = conversions(rows);
        Table table = Conversion.applyAll(
                conversions, data, run, run.step("Transforming", 0.05, 1).monitor(), true);
        run.output(TransformProcedure.TRANSFORMED, table);
        run.output(TransformProcedure.PARAMETERS, Parameters.table(rows));
        rows.stream().filter(Parameters::isTarget).forEach(row -> FittingRun.publish(run, row));

        Section verdict = run.report().verdict(back ? "Transformed back" : "Transformed");
        int made = data.header().specs().size();
        for (Conversion conversion : conversions) {
            verdict.paragraph(Words.quote(table.columns().get(made++).name()) + " holds "
                    + Words.quote(conversion.source()) + (back ? ", transformed back from " : ", transformed by ")
                    + conversion.parameters().title() + ".");
        }
        if (back) {
            verdict.note(CoefficientReading.BACK_TRANSFORMATION);
        }
        run.report().featured("Stored parameters").table(Parameters.table(rows));
    }

    /** A census has the covariates but no target, so a stored column may be absent. */
    private List<Conversion> conversions(List<Parameters> rows) {
        if (target.isPresent() && rows.stream().noneMatch(Parameters::isTarget)) {
            throw new InputException("The parameters table has no row for a target. Leave "
                    + TransformOptions.TARGET.label() + " empty, or give the whole table.");
        }
        List<Conversion> conversions = new ArrayList<>();
        List<String> absent = new ArrayList<>();
        for (Parameters row : rows) {
            String stored = row.column() + (back ? Conversion.FORWARD_ENDING : "");
            if (row.isTarget() && target.isPresent()) {
                conversions.add(new Conversion(data.header().spec(target.get()).name(), row, back));
            } else if (back && target.isPresent()) {
                continue;
            } else if (data.header().has(stored)) {
                conversions.add(new Conversion(data.header().spec(stored).name(), row, back));
            } else {
                absent.add(stored);
            }
        }
        if (conversions.isEmpty()) {
            throw new InputException("The data table has none of the stored columns: " + Words.quoteAll(absent)
                    + ". Name the column under " + TransformOptions.TARGET.label() + ".");
        }
        if (!absent.isEmpty()) {
            run.warn("Not transformed, because the data table has no such column: " + Words.quoteAll(absent) + ".");
        }
        return conversions;
    }
}
