package org.smallarea.procedures.fayherriot.publish;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.smallarea.procedures.fayherriot.checks.Assessment;
import org.smallarea.procedures.findings.Finding;
import org.smallarea.procedures.table.Column;
import org.smallarea.procedures.table.ColumnSpec;
import org.smallarea.procedures.table.ColumnType;
import org.smallarea.procedures.table.NumberColumn;
import org.smallarea.procedures.table.Table;
import org.smallarea.procedures.table.TextColumn;
import org.smallarea.procedures.text.Words;

/** Puts the results of several indicators together. */
final class Stack {
    private Stack() {}

    /** Tables with the same columns, one below the other. */
    static Table tables(List<Table> parts) {
        if (parts.size() == 1) {
            return parts.get(0);
        }
        return Table.of(parts.get(0).specs().stream()
                .map(spec -> column(
                        spec,
                        parts.stream().map(part -> part.column(spec.name())).toList()))
                .toList());
    }

    /** The findings of all models. A warning names the indicators that it is about, unless it is about all. */
    static List<Finding> findings(List<Assessment> models) {
        if (models.size() == 1) {
            return models.get(0).findings();
        }
        Map<String, Set<String>> warned = new HashMap<>();
        for (Assessment model : models) {
            model.findings().stream()
                    .filter(Finding::fires)
                    .forEach(finding -> warned.computeIfAbsent(finding.message(), message -> new LinkedHashSet<>())
                            .add(model.analysis().areas().indicator()));
        }
        List<Finding> all = new ArrayList<>();
        for (Assessment model : models) {
            String indicator = model.analysis().areas().indicator();
            for (Finding own : model.findings()) {
                all.add(new Finding(
                        own.check(),
                        own.subject().equals(indicator) ? indicator : indicator + ": " + own.subject(),
                        own.value(),
                        own.pValue(),
                        own.significance(),
                        own.fires()
                                ? about(warned.getOrDefault(own.message(), Set.of()), models.size(), own.message())
                                : own.message(),
                        own.rows(),
                        own.withheld(),
                        own.note()));
            }
        }
        return all;
    }

    /** A message about some of so many indicators. */
    static String about(Set<String> indicators, int count, String message) {
        return indicators.size() == count ? message : "For " + Words.quoteAll(indicators) + ": " + message;
    }

    private static Column column(ColumnSpec spec, List<Column> parts) {
        if (parts.get(0) instanceof NumberColumn) {
            double[] values = parts.stream()
                    .flatMapToDouble(part -> Arrays.stream(((NumberColumn) part).values()))
                    .toArray();
            return spec.type() == ColumnType.INTEGER
                    ? NumberColumn.integers(spec.name(), values)
                    : NumberColumn.of(spec.name(), values);
        }
        Map<String, Integer> levels = new LinkedHashMap<>();
        int[] codes = new int[parts.stream().mapToInt(Column::size).sum()];
        int row = 0;
        for (Column part : parts) {
            for (int own = 0; own < part.size(); own++) {
                codes[row++] = part.isMissing(own)
                        ? TextColumn.MISSING
                        : levels.computeIfAbsent(part.text(own), text -> levels.size());
            }
        }
        return new TextColumn(spec, List.copyOf(levels.keySet()), codes);
    }
}
