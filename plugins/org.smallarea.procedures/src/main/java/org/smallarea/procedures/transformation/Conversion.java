package org.smallarea.procedures.transformation;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.smallarea.estimation.parallel.Monitor;
import org.smallarea.procedures.findings.Rows;
import org.smallarea.procedures.input.CodeTally;
import org.smallarea.procedures.input.Header;
import org.smallarea.procedures.input.Input;
import org.smallarea.procedures.input.SuspectCodes;
import org.smallarea.procedures.run.Run;
import org.smallarea.procedures.table.Column;
import org.smallarea.procedures.table.ColumnBuilder;
import org.smallarea.procedures.table.ColumnSpec;
import org.smallarea.procedures.table.RowCursor;
import org.smallarea.procedures.table.Table;
import org.smallarea.procedures.text.Numbers;
import org.smallarea.procedures.text.Words;

/**
 * One column of the data that is transformed, or transformed back.
 *
 * @param source the name of the column in the data
 */
record Conversion(String source, Parameters parameters, boolean back) {
    static final String FORWARD_ENDING = "_transformed";

    /** A name for the new column that no other has: income_transformed, and from that income_original. */
    static String newName(List<ColumnSpec> taken, String source, boolean back) {
        String stem = back && source.endsWith(FORWARD_ENDING)
                ? source.substring(0, source.length() - FORWARD_ENDING.length())
                : source;
        String wanted = stem + (back ? "_original" : FORWARD_ENDING);
        Header header = new Header("", taken);
        String name = wanted;
        for (int number = 2; header.has(name); number++) {
            name = wanted + "_" + number;
        }
        return name;
    }

    /** The data as they are, and a new column for each conversion. Warns of values that cannot be converted and, under {@code stored} parameters, of codes for missing ones. */
    static Table applyAll(List<Conversion> conversions, Input data, Run run, Monitor monitor, boolean stored) {
        List<ColumnSpec> specs = new ArrayList<>(data.header().specs());
        List<ColumnBuilder> copies = specs.stream().map(ColumnBuilder::new).toList();
        List<Converter> converters = new ArrayList<>();
        for (Conversion conversion : conversions) {
            specs.add(ColumnSpec.number(newName(specs, conversion.source, conversion.back)));
            converters.add(new Converter(conversion, data, specs.get(specs.size() - 1)));
        }
        data.forEachRow(monitor, row -> {
            for (int c = 0; c < copies.size(); c++) {
                if (specs.get(c).type().isNumeric()) {
                    copies.get(c).add(row.number(c));
                } else {
                    copies.get(c).add(row.text(c));
                }
            }
            converters.forEach(converter -> converter.read(row));
        });
        run.statistic("values_lost", converters.stream().mapToInt(c -> c.lost).sum());
        return Table.of(Stream.concat(
                        copies.stream().map(ColumnBuilder::build),
                        converters.stream().map(converter -> converter.finish(run, stored)))
                .toList());
    }

    private static final class Converter {
        private final Conversion conversion;
        private final Input data;
        private final int column;
        private final DoubleUnaryOperator function;
        private final ColumnBuilder cells;
        private final CodeTally tally = new CodeTally();
        private int lost;
        private String firstLost = "";

        Converter(Conversion conversion, Input data, ColumnSpec spec) {
            this.conversion = conversion;
            this.data = data;
            column = data.header().index(conversion.source);
            function = conversion.back ? conversion.parameters.back() : conversion.parameters.forward();
            cells = new ColumnBuilder(spec);
        }

        void read(RowCursor row) {
            double value = data.number(row, column);
            tally.add(value, 0);
            double converted = Double.isNaN(value) ? value : function.applyAsDouble(value);
            if (!Double.isNaN(value) && !Double.isFinite(converted) && lost++ == 0) {
                firstLost = Numbers.exact(value) + " in " + row.position();
            }
            cells.add(Double.isFinite(converted) ? converted + 0.0 : Double.NaN);
        }

        Column finish(Run run, boolean stored) {
            if (stored && !conversion.back) {
                run.warn(List.of(SuspectCodes.of(data, conversion.source, tally).finding(Rows.NONE)));
            }
            Column made = cells.build();
            if (lost > 0) {
                run.warn("Column " + Words.quote(made.name()) + " is missing for " + Words.count(lost, "value") + " of "
                        + Words.quote(conversion.source) + " that "
                        + conversion.parameters.scale().phrase()
                        + " cannot " + (conversion.back ? "give" : "take") + ", first " + firstLost + ".");
            }
            return made;
        }
    }
}
