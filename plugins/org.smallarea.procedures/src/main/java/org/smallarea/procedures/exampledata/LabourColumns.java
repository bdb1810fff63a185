package org.smallarea.procedures.exampledata;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.smallarea.estimation.synthetic.Activity;
import org.smallarea.estimation.synthetic.Country;
import org.smallarea.estimation.synthetic.Households;
import org.smallarea.procedures.table.ColumnSpec;
import org.smallarea.procedures.table.Table;
import org.smallarea.procedures.table.TextColumn;

/** The columns of sex and activity, which survey and census get on request. */
final class LabourColumns {
    private static final ColumnSpec SEX = ColumnSpec.text("sex");
    private static final ColumnSpec ACTIVITY = ColumnSpec.text("activity");

    private final List<TextColumn> columns = new ArrayList<>();

    LabourColumns(Country country, Households all, int yearsAgo, ExampleDataSettings settings) {
        if (settings.get(ExampleDataSettings.LABOUR_FORCE)) {
            Activity activity = Activity.of(country, all, yearsAgo);
            columns.add(new TextColumn(SEX, List.of("female", "male"), activity.sex()));
            columns.add(new TextColumn(ACTIVITY, List.of("employed", "unemployed", "inactive"), activity.status()));
        }
    }

    /** The columns of a table that gets them. */
    static List<ColumnSpec> after(List<ColumnSpec> own, ExampleDataSettings settings) {
        return settings.get(ExampleDataSettings.LABOUR_FORCE)
                ? Stream.concat(own.stream(), Stream.of(SEX, ACTIVITY)).toList()
                : own;
    }

    Table addTo(Table census) {
        return Table.of(
                Stream.concat(census.columns().stream(), columns.stream()).toList());
    }

    Table addTo(Table survey, int[] households) {
        return Table.of(
                Stream.concat(survey.columns().stream(), columns.stream().map(column -> column.take(households)))
                        .toList());
    }
}
