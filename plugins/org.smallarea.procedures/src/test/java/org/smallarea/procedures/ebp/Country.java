package org.smallarea.procedures.ebp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.smallarea.procedures.Progress;
import org.smallarea.procedures.Tables;
import org.smallarea.procedures.table.ColumnSpec;
import org.smallarea.procedures.table.NumberColumn;
import org.smallarea.procedures.table.Table;
import org.smallarea.procedures.table.TableBuilder;
import org.smallarea.procedures.table.TextColumn;

/**
 * A small country whose log incomes follow the nested error model. It has 12 districts "d1" to "d12" of 60 households
 * in three wards, and three districts make a province. Every fourth household of all but the last two is sampled.
 */
final class Country {
    static final int DISTRICTS = 12;
    static final int HOUSEHOLDS = 60;
    static final double LINE = 900;

    static final EbpSettings SETTINGS = EbpSettings.of("income", "district")
            .withCovariates("age", "school")
            .withPovertyLine(LINE)
            .withSimulations(6)
            .withReplicates(8);

    static final Table CENSUS = census();
    static final Table SURVEY = CENSUS.filter(row -> row % 4 == 0 && row < (DISTRICTS - 2) * HOUSEHOLDS);

    private Country() {}

    static Ebp.Result run(EbpSettings settings) {
        return run(SURVEY, CENSUS, settings);
    }

    static Ebp.Result run(Table survey, Table census, EbpSettings settings) {
        return Ebp.run(survey, census, settings, Progress.NONE);
    }

    /** The table with a function applied to a column of text. */
    static Table renamed(Table table, String column, UnaryOperator<String> function) {
        return table.with(TextColumn.of(
                column, Tables.texts(table, column).stream().map(function).toArray(String[]::new)));
    }

    /** The table with a further column of numbers. */
    static Table with(Table table, String column, IntToDoubleFunction value) {
        return table.with(NumberColumn.of(
                column, IntStream.range(0, table.rowCount()).mapToDouble(value).toArray()));
    }

    /** The rows from the last to the first. */
    static Table reversed(Table table) {
        return table.take(IntStream.range(0, table.rowCount())
                .map(row -> table.rowCount() - 1 - row)
                .toArray());
    }

    /** The rows with a given text in a column. */
    static Table where(Table table, String column, String value) {
        return table.filter(row -> value.equals(table.column(column).text(row)));
    }

    /** Asserts that two estimates tables have the same rows, with numbers equal to a relative tolerance. */
    static void assertSame(Table actual, Table expected, double tolerance) {
        assertThat(Tables.texts(actual, "domain")).isNotEmpty().isEqualTo(Tables.texts(expected, "domain"));
        for (String column : List.of("estimate", "mse", "lower", "upper", "sample_size", "population_size")) {
            for (int row = 0; row < expected.rowCount(); row++) {
                double value = expected.column(column).number(row);
                assertThat(actual.column(column).number(row))
                        .as(
                                "%s of %s in %s",
                                column,
                                expected.column("indicator").text(row),
                                expected.column("domain").text(row))
                        .isCloseTo(value, within(Double.isNaN(value) ? 0 : tolerance * Math.abs(value)));
            }
        }
    }

    private static Table census() {
        Random random = new Random(11);
        TableBuilder table = new TableBuilder(List.of(
                ColumnSpec.integer("id"),
                ColumnSpec.text("province"),
                ColumnSpec.text("district"),
                ColumnSpec.integer("ward"),
                ColumnSpec.number("age"),
                ColumnSpec.text("school"),
                ColumnSpec.integer("people"),
                ColumnSpec.number("weight"),
                ColumnSpec.number("income")));
        for (int district = 0; district < DISTRICTS; district++) {
            double areaEffect = 0.25 * random.nextGaussian();
            double wardEffect = 0;
            for (int household = 0; household < HOUSEHOLDS; household++) {
                wardEffect = household % 20 == 0 ? 0.2 * random.nextGaussian() : wardEffect;
                double age = 20 + 50 * random.nextDouble();
                int school = random.nextInt(3);
                double log = 6.5 + 0.01 * age + 0.2 * school + areaEffect + wardEffect + 0.35 * random.nextGaussian();
                table.add(
                        district * HOUSEHOLDS + household + 1,
                        "p" + (district / 3 + 1),
                        "d" + (district + 1),
                        household / 20 + 1,
                        age,
                        List.of("basic", "middle", "upper").get(school),
                        1 + random.nextInt(4),
                        2 + 4 * random.nextDouble(),
                        Math.exp(log));
            }
        }
        return table.build();
    }
}
