package org.smallarea.procedures.fayherriot.publish;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.smallarea.estimation.spacetime.SpatialAutocorrelation;
import org.smallarea.procedures.fayherriot.checks.SpatialPattern;
import org.smallarea.procedures.fayherriot.neighbours.Neighbourhood;
import org.smallarea.procedures.report.Labels;
import org.smallarea.procedures.report.Section;
import org.smallarea.procedures.table.ColumnSpec;
import org.smallarea.procedures.table.TableBuilder;
import org.smallarea.procedures.text.Numbers;

/** Reports whether neighbours resemble each other, before and after the model, in each period. */
record NeighboursReport(List<SpatialPattern> patterns, Neighbourhood neighbourhood, boolean hasPeriod) {
    void addTo(Section section) {
        TableBuilder table = new TableBuilder(Stream.of(
                        Stream.of(ColumnSpec.text("period")).filter(column -> hasPeriod),
                        Stream.of(
                                ColumnSpec.text("values"),
                                ColumnSpec.number("Moran's I"),
                                ColumnSpec.text("p-value of I"),
                                ColumnSpec.number("Geary's C"),
                                ColumnSpec.text("p-value of C")))
                .flatMap(columns -> columns)
                .toList());
        for (SpatialPattern pattern : patterns) {
            List<String> key = hasPeriod ? List.of(pattern.period()) : List.of();
            addRow(table, key, "Direct estimates", pattern.direct());
            addRow(table, key, "Residuals of the regression", pattern.regression());
            addRow(table, key, "Standardised residuals of the model", pattern.model());
        }
        section.fact("Neighbours from", neighbourhood.source())
                .fact(
                        "Neighbours of an area, on average",
                        Numbers.readable(neighbourhood.weights().links()
                                / (double) neighbourhood.names().size()))
                .table(table.build())
                .note(
                        "Neighbours are alike when I is above 0 and C below 1; the p-values are one-sided. Spatial effects"
                                + " help when the residuals of the regression show this. Those of the model should not.");
    }

    private static void addRow(TableBuilder table, List<String> key, String values, SpatialAutocorrelation test) {
        List<Object> cells = new ArrayList<>(key);
        cells.addAll(List.of(values, test.moran(), pValue(test.moranP()), test.geary(), pValue(test.gearyP())));
        table.add(cells.toArray());
    }

    private static String pValue(double p) {
        return Double.isNaN(p) ? "–" : Labels.pValue(p);
    }
}
