package org.smallarea.procedures.results;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.smallarea.estimation.parallel.Monitor;
import org.smallarea.procedures.InputException;
import org.smallarea.procedures.findings.Check;
import org.smallarea.procedures.findings.Finding;
import org.smallarea.procedures.findings.Rows;
import org.smallarea.procedures.findings.Status;
import org.smallarea.procedures.input.Columns;
import org.smallarea.procedures.input.Header;
import org.smallarea.procedures.input.Input;
import org.smallarea.procedures.input.Selection;
import org.smallarea.procedures.report.Labels;
import org.smallarea.procedures.report.Section;
import org.smallarea.procedures.run.Port;
import org.smallarea.procedures.table.ColumnSpec;
import org.smallarea.procedures.table.Table;
import org.smallarea.procedures.table.TableBuilder;
import org.smallarea.procedures.text.Words;

/** Findings as a table, the same for the models and for Diagnostics. */
public final class ChecksTable {
    public static final Port PORT = Port.of(
            "checks",
            "Checks",
            "A row per check: its value, its thresholds, pass, warn, fail or not-run, and what to try.");

    public static final List<ColumnSpec> COLUMNS = List.of(
            ColumnSpec.text("check"),
            ColumnSpec.text("subject"),
            ColumnSpec.number("value"),
            ColumnSpec.number("threshold"),
            ColumnSpec.number("fail_threshold"),
            ColumnSpec.number("p_value"),
            ColumnSpec.number("significance"),
            ColumnSpec.text("status"),
            ColumnSpec.text("advice"));

    /** Why a check was not run, if nothing more is known. */
    public static final String TOO_LITTLE = "The values are too few, or too alike.";

    private ChecksTable() {}

    /** A row for each finding, in their order. */
    public static Table of(List<Finding> findings) {
        TableBuilder table = new TableBuilder(COLUMNS);
        for (Finding finding : findings) {
            table.add(
                    finding.check().id(),
                    finding.subject(),
                    finding.value(),
                    finding.check().warnAbove(),
                    finding.check().failAbove(),
                    finding.pValue(),
                    finding.significance(),
                    finding.status().id(),
                    finding.status() == Status.PASS || finding.message().isEmpty() ? null : finding.message());
        }
        return table.build();
    }

    /** Refuses a table that holds no checks. */
    public static void require(Header header) {
        header.require(COLUMNS.stream().map(ColumnSpec::name).toList());
    }

    /** The findings of such a table. They lower no rows: whoever made them has done that. */
    public static List<Finding> read(Input input, Monitor monitor) {
        Selection selection = input.select();
        COLUMNS.forEach(spec -> {
            if (spec.type().isNumeric()) {
                selection.numbers(spec.name());
            } else {
                selection.text(spec.name());
            }
        });
        Columns columns = selection.read(monitor);
        List<Finding> findings = new ArrayList<>();
        for (int r = 0; r < columns.rowCount(); r++) {
            int row = r;
            UnaryOperator<String> text =
                    name -> Objects.requireNonNullElse(columns.text(name).text(row), "");
            // A table holds infinity as a missing cell.
            ToDoubleFunction<String> orInfinite = name ->
                    Double.isNaN(columns.numbers(name)[row]) ? Double.POSITIVE_INFINITY : columns.numbers(name)[row];
            String id = text.apply("check");
            String status = text.apply("status");
            Finding finding = new Finding(
                    new Check(
                            id,
                            "From the model: " + id.replace('_', ' '),
                            orInfinite.applyAsDouble("threshold"),
                            orInfinite.applyAsDouble("fail_threshold")),
                    text.apply("subject"),
                    status.equals(Status.NOT_RUN.id()) ? Double.NaN : orInfinite.applyAsDouble("value"),
                    columns.numbers("p_value")[row],
                    columns.numbers("significance")[row],
                    text.apply("advice"),
                    Rows.NONE,
                    Rows.ALL,
                    "");
            if (!finding.status().id().equals(status)) {
                throw new InputException(
                        "The check " + Words.quote(id) + " in " + input.phrase() + " has the status "
                                + Words.quote(status)
                                + ", which does not follow from its value and thresholds. Give the table as the model wrote it.");
            }
            findings.add(finding);
        }
        return findings;
    }

    /** Lists the findings in a report, from the worst to the best, and then what could not be checked. */
    public static void addTo(Section section, List<Finding> findings) {
        TableBuilder table = new TableBuilder(List.of(
                ColumnSpec.text("status"),
                ColumnSpec.text("subject"),
                ColumnSpec.text("check"),
                ColumnSpec.number("value"),
                ColumnSpec.number("warns_above"),
                ColumnSpec.number("fails_above"),
                ColumnSpec.number("p_value")));
        TableBuilder skipped = new TableBuilder(Stream.of("subject", "check", "why_it_was_not_run")
                .map(ColumnSpec::text)
                .toList());
        for (Finding finding : worstFirst(findings)) {
            if (finding.status() == Status.NOT_RUN) {
                skipped.add(
                        Labels.of(finding.subject()),
                        finding.check().title(),
                        finding.message().isEmpty() ? TOO_LITTLE : finding.message());
                continue;
            }
            table.add(
                    finding.status().id(),
                    Labels.of(finding.subject()),
                    finding.check().title(),
                    Math.rint(finding.value() * 1000) / 1000,
                    finding.check().warnAbove(),
                    finding.check().failAbove(),
                    finding.pValue());
        }
        section.note("A check with a p-value fires only if its value is too large to be chance as well.")
                .table(table.build());
        Table notRun = skipped.build();
        if (notRun.rowCount() > 0) {
            section.subheading("What could not be checked").table(notRun);
        }
    }

    /** The findings from the worst to the best, and otherwise in their order. */
    public static List<Finding> worstFirst(List<Finding> findings) {
        return findings.stream()
                .sorted(Comparator.comparing(Finding::status).reversed())
                .toList();
    }
}
