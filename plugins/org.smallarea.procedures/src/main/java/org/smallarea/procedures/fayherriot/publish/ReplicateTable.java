package org.smallarea.procedures.fayherriot.publish;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.smallarea.procedures.fayherriot.areas.Areas;
import org.smallarea.procedures.fayherriot.model.Replicates;
import org.smallarea.procedures.table.Column;
import org.smallarea.procedures.table.ColumnSpec;
import org.smallarea.procedures.table.NumberColumn;
import org.smallarea.procedures.table.Table;
import org.smallarea.procedures.table.TextColumn;

/** Makes the replicates table: a row for each replicate that succeeded and each cell. */
record ReplicateTable(Areas areas, List<Replicates.Kept> replicates) {
    Table build() {
        double[] numbers = new double[replicates.size() * areas.size()];
        Arrays.setAll(numbers, row -> row / areas.size() + 1);
        List<Column> columns = new ArrayList<>();
        columns.add(NumberColumn.integers("replicate", numbers));
        columns.add(repeated("domain", areas.domains()));
        TextColumn periods = areas.periods();
        if (periods != null) {
            columns.add(repeated("period", periods));
        }
        columns.add(new TextColumn(ColumnSpec.text("indicator"), List.of(areas.indicator()), new int[numbers.length]));
        columns.add(stacked("estimate", Replicates.Kept::estimates));
        columns.add(stacked("true_value", Replicates.Kept::truth));
        columns.add(stacked("direct_estimate", Replicates.Kept::direct));
        return Table.of(columns);
    }

    private Column stacked(String name, Function<Replicates.Kept, double[]> part) {
        double[] values = new double[replicates.size() * areas.size()];
        for (int b = 0; b < replicates.size(); b++) {
            System.arraycopy(part.apply(replicates.get(b)), 0, values, b * areas.size(), areas.size());
        }
        return NumberColumn.of(name, values);
    }

    private Column repeated(String name, TextColumn keys) {
        int[] codes = new int[replicates.size() * areas.size()];
        Arrays.setAll(codes, row -> keys.codes()[row % areas.size()]);
        return new TextColumn(ColumnSpec.text(name), keys.levels(), codes);
    }
}
