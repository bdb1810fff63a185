package org.smallarea.procedures.results;

import java.util.Comparator;
import java.util.List;
import org.smallarea.procedures.findings.Finding;
import org.smallarea.procedures.findings.Status;
import org.smallarea.procedures.report.Labels;
import org.smallarea.procedures.report.Section;
import org.smallarea.procedures.run.Port;
import org.smallarea.procedures.table.ColumnSpec;
import org.smallarea.procedures.table.Table;
import org.smallarea.procedures.table.TableBuilder;

/** Findings as a table, the same for the models and for Diagnostics. */
public final class ChecksTable {
    public static final Port PORT = Port.of(
            "checks", "Checks", "A row per check: its value, its thresholds, pass, warn or fail, and what to try.");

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

    /** Lists the findings in a report, from the worst to the best. */
    public static void addTo(Section section, List<Finding> findings) {
        TableBuilder table = new TableBuilder(List.of(
                ColumnSpec.text("status"),
                ColumnSpec.text("subject"),
                ColumnSpec.text("check"),
                ColumnSpec.number("value"),
                ColumnSpec.number("warns_above"),
                ColumnSpec.number("fails_above"),
                ColumnSpec.number("p_value")));
        for (Finding finding : worstFirst(findings)) {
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
    }

    /** The findings from the worst to the best, and otherwise in their order. */
    public static List<Finding> worstFirst(List<Finding> findings) {
        return findings.stream()
                .sorted(Comparator.comparing(Finding::status).reversed())
                .toList();
    }
}
