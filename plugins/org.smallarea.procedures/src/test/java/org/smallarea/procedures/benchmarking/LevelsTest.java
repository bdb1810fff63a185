package org.smallarea.procedures.benchmarking;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.smallarea.procedures.Progress;
import org.smallarea.procedures.Tables;
import org.smallarea.procedures.ebp.Ebp;
import org.smallarea.procedures.ebp.EbpSettings;
import org.smallarea.procedures.estimates.Indicator;
import org.smallarea.procedures.exampledata.ExampleData;
import org.smallarea.procedures.exampledata.ExampleDataSettings;
import org.smallarea.procedures.results.ResultTables;
import org.smallarea.procedures.table.ColumnSpec;
import org.smallarea.procedures.table.NumberColumn;
import org.smallarea.procedures.table.Table;
import org.smallarea.procedures.table.TableBuilder;
import org.smallarea.procedures.table.TableSource;
import org.smallarea.procedures.table.TextColumn;

/** Benchmarking with a model's own levels, margins that cross, shares and changes. */
class LevelsTest {
    private static final BenchmarkingSettings DEFAULTS = BenchmarkingSettings.defaults();
    private static final ExampleData.Result DATA = ExampleData.run(
            ExampleDataSettings.defaults()
                    .withHouseholds(3000)
                    .withDistricts(24)
                    .withSampleSize(600),
            Progress.NONE);
    private static final EbpSettings MODEL = EbpSettings.of("income", "district")
            .withCovariates("education", "rooms", "car")
            .withIndicators(Indicator.MEAN, Indicator.GINI)
            .withWords("levels", List.of("region"))
            .withWords("national", List.of("true"))
            .withWords("breakdown", List.of("car"))
            .withSimulations(5)
            .withReplicates(10)
            .withSaveReplicates(true);
    private static final Ebp.Result FIT = Ebp.run(DATA.survey(), DATA.census(), MODEL, Progress.NONE);

    private static Table rows(Table table, String level, String indicator) {
        return table.filter(row -> level.equals(table.column("level").text(row))
                && indicator.equals(table.column("indicator").text(row)));
    }

    /** The means of a level, raised by 1%, 2% and so on. */
    private static Table targets(String level) {
        Table own = rows(FIT.estimates(), level, "mean");
        return Table.of(
                own.column("domain"),
                own.column("indicator"),
                NumberColumn.of(
                        "estimate",
                        IntStream.range(0, own.rowCount())
                                .mapToDouble(row -> own.column("estimate").number(row) * (1.01 + row / 100.0))
                                .toArray()));
    }

    private static Benchmarking.Result run(BenchmarkingSettings settings, Map<String, TableSource> inputs) {
        return Benchmarking.run(inputs, settings, Progress.NONE);
    }

    /** Each row of a level is the mean of the finest rows that share its value in the columns. */
    private static void assertAddsUp(Table estimates, String level, String... columns) {
        Table parts = rows(estimates, "domain / car", "mean");
        Table wholes = rows(estimates, level, "mean");
        assertThat(wholes.rowCount()).isPositive();
        for (int w = 0; w < wholes.rowCount(); w++) {
            int whole = w;
            Table own = parts.filter(row -> Stream.of(columns)
                    .allMatch(name -> parts.column(name)
                            .text(row)
                            .equals(wholes.column(name).text(whole))));
            double sum = IntStream.range(0, own.rowCount())
                    .mapToDouble(row -> own.column("estimate").number(row)
                            * own.column("population_size").number(row))
                    .sum();
            assertThat(sum / wholes.column("population_size").number(w))
                    .isCloseTo(wholes.column("estimate").number(w), withinPercentage(1e-8));
        }
    }

    @Test
    void everyLevelIsKeptAndAddsUpToTargetsForTheModelsOwnRegions() {
        Benchmarking.Result result = run(
                DEFAULTS,
                Map.of("estimates", FIT.estimates(), "replicates", FIT.replicates(), "targets", targets("region")));
        Table after = result.estimates();
        assertThat(after.rowCount()).isEqualTo(FIT.estimates().rowCount());
        assertThat(Tables.numbers(rows(after, "region", "mean"), "estimate"))
                .containsExactly(Tables.numbers(targets("region"), "estimate"), within(1e-7));
        assertAddsUp(after, "domain", "part_of_domain");
        assertAddsUp(after, "region / car", "part_of_region", "part_of_car");
        assertAddsUp(after, "national");
        assertThat(Tables.numbers(rows(after, "region", "mean"), "mse")).containsOnly(0);
        assertThat(Tables.numbers(rows(after, "national", "mean"), "mse")).containsOnly(0);
        assertThat(Tables.numbers(rows(after, "region", "gini"), "estimate"))
                .isEqualTo(Tables.numbers(rows(FIT.estimates(), "region", "gini"), "estimate"));
        // The model's MSE is that of its replicates, so the one after is their plain mean squared error.
        for (String level : List.of("domain", "national / car")) {
            Table first = rows(after, level, "mean");
            Table all = rows(result.replicates(), level, "mean");
            Table own = all.filter(row ->
                    all.column("domain").text(row).equals(first.column("domain").text(0)));
            double squares = IntStream.range(0, 10)
                    .mapToDouble(b -> Math.pow(
                            own.column("estimate").number(b)
                                    - own.column("true_value").number(b),
                            2))
                    .sum();
            assertThat(first.column("mse").number(0)).isCloseTo(squares / 10, withinPercentage(1e-6));
        }
    }

    @Test
    void aBreakdownServesAsAMarginAndANationalRowGetsItsTargetsMse() {

        Table cars = rows(FIT.estimates(), "national / car", "mean");
        Table byCar = Table.of(
                TextColumn.of("domain", Tables.texts(cars, "part_of_car").toArray(String[]::new)),
                NumberColumn.of("estimate", 15_000, 21_000));
        Table after = run(
                        DEFAULTS.withGroups("car").withIndicator("mean"),
                        Map.of("estimates", FIT.estimates(), "targets", byCar.with(NumberColumn.of("mse", 4e4, 9e4))))
                .estimates();
        assertThat(Tables.numbers(rows(after, "national / car", "mean"), "estimate"))
                .containsExactly(new double[] {15_000, 21_000}, within(1e-7));
        assertThat(Tables.numbers(rows(after, "national / car", "mean"), "mse")).containsExactly(4e4, 9e4);
        assertAddsUp(after, "domain", "part_of_domain");
    }

    @Test
    void aRegionWhoseAreasAreUnknownIsFlaggedUntilAnAreasTableNamesThem() {
        Table all = FIT.estimates();
        Table plain = Table.of(all.columns().stream()
                        .filter(column -> !column.name().startsWith("part_of_"))
                        .toList())
                .filter(row -> !all.column("level").text(row).contains("/"));
        BenchmarkingSettings settings = DEFAULTS.withIndicator("mean")
                .withTargetValue(1.01 * Tables.numbers(rows(all, "national", "mean"), "estimate")[0]);
        Benchmarking.Result alone = run(settings, Map.of("estimates", plain));
        assertThat(alone.warnings()).singleElement().asString().contains("level \"region\"");
        assertThat(Tables.texts(rows(alone.estimates(), "region", "mean"), "quality"))
                .doesNotContain("reliable");
        Table placed = run(settings.withDomain("district"), Map.of("estimates", plain, "areas", DATA.areaCovariates()))
                .estimates();
        assertThat(Tables.numbers(rows(placed, "region", "mean"), "estimate"))
                .containsExactly(
                        Tables.numbers(
                                Tables.mapped(rows(all, "region", "mean"), "estimate", value -> 1.01 * value),
                                "estimate"),
                        within(1e-6));
    }

    @Test
    void replicatesOfAnotherRunAreRefused() {
        Table other = Ebp.run(DATA.survey(), DATA.census(), MODEL.withCovariates("rooms"), Progress.NONE)
                .replicates();
        assertThatThrownBy(() -> run(
                        DEFAULTS,
                        Map.of("estimates", FIT.estimates(), "replicates", other, "targets", targets("region"))))
                .hasMessageContaining("come from another run");
        Table unmarked = Table.of(other.columns().subList(0, other.columns().size() - 1));
        Benchmarking.Result result = run(
                DEFAULTS,
                Map.of(
                        "estimates",
                        FIT.estimates(),
                        "replicates",
                        Tables.mapped(unmarked, "estimate", value -> 2 * value),
                        "targets",
                        targets("region")));
        assertThat(result.warnings()).anyMatch(warning -> warning.contains("seem to come from another run"));
    }

    /** A table whose rows and columns are proportional is met by the products of its margins. */
    @Test
    void marginsThatCrossAreMetTogether() {
        TableBuilder cells = new TableBuilder(Stream.concat(
                        Stream.of("domain", "region", "sex", "age", "indicator").map(ColumnSpec::text),
                        Stream.of(ColumnSpec.number("estimate")))
                .toList());
        for (int cell = 0; cell < 8; cell++) {
            cells.add(
                    "c" + cell,
                    cell < 4 ? "north" : "south",
                    cell % 4 < 2 ? "f" : "m",
                    cell % 2 == 0 ? "young" : "old",
                    "total",
                    (cell < 4 ? 1 : 3) * (1 + cell % 4));
        }
        Table targets = Table.of(
                TextColumn.of("domain", "north", "south", "f / young", "f / old", "m / young", "m / old"),
                NumberColumn.of("estimate", 40, 60, 10, 20, 40, 30));
        Table table = cells.build();
        BenchmarkingSettings settings = DEFAULTS.withGroups("region", "sex", "age");
        assertThat(Tables.numbers(
                        run(settings, Map.of("estimates", table, "targets", targets))
                                .estimates(),
                        "estimate"))
                .containsExactly(new double[] {4, 8, 16, 12, 6, 12, 24, 18}, within(1e-9));
        Table uneven = Tables.withCell(table, "estimate", 0, "9");
        Table met =
                run(settings, Map.of("estimates", uneven, "targets", targets)).aggregates();
        assertThat(Tables.numbers(met, "aggregate_after"))
                .hasSize(6)
                .containsExactly(Tables.numbers(met, "target"), within(1e-9));
        assertThat(run(settings, Map.of("estimates", uneven, "targets", Tables.withCell(targets, "estimate", 0, "50")))
                        .warnings())
                .singleElement()
                .asString()
                .contains("disagree");
    }

    @Test
    void sharesStillSumToOneEvenIfOnlyOneHasATarget() {
        Table shares = Table.of(
                TextColumn.of("domain", "a", "a", "a", "b", "b", "b"),
                TextColumn.of("indicator", "share_x", "share_y", "share_z", "share_x", "share_y", "share_z"),
                NumberColumn.of("estimate", 0.1, 0.3, 0.6, 0.7, 0.2, 0.1),
                NumberColumn.of("population_size", 1, 1, 1, 3, 3, 3));
        Table targets = Table.of(
                TextColumn.of("indicator", "share_x", "share_y", "share_z"),
                NumberColumn.of("estimate", 0.4, 0.35, 0.25));
        for (BenchmarkMethod method : List.of(BenchmarkMethod.RATIO, BenchmarkMethod.BOUNDED)) {
            for (Table given : List.of(targets, targets.take(0))) {
                double[] after = Tables.numbers(
                        run(DEFAULTS.withMethod(method), Map.of("estimates", shares, "targets", given))
                                .estimates(),
                        "estimate");
                assertThat(new double[] {
                            after[0] + after[1] + after[2],
                            after[3] + after[4] + after[5],
                            (after[0] + 3 * after[3]) / 4
                        })
                        .containsExactly(new double[] {1, 1, 0.4}, within(1e-10));
            }
        }
    }

    @Test
    void changesAreThoseOfTheBenchmarkedEstimates() {
        Table panel = Table.of(
                TextColumn.of("domain", "a", "a", "b", "b"),
                TextColumn.of("period", "1", "2", "1", "2"),
                TextColumn.of("indicator", "mean", "mean", "mean", "mean"),
                NumberColumn.of("estimate", 10, 12, 20, 26),
                NumberColumn.of("mse", 9, 9, 9, 9),
                NumberColumn.of("population_size", 1, 1, 1, 1));
        Table targets = Table.of(TextColumn.of("period", "1", "2"), NumberColumn.of("estimate", 16, 22));
        Table changes = Table.of(
                TextColumn.of("domain", "a", "b"),
                TextColumn.of("period", "2", "2"),
                TextColumn.of("base_period", "1", "1"),
                NumberColumn.of("estimate", 2, 6),
                NumberColumn.of("mse", 1, 2));
        BenchmarkingSettings settings = DEFAULTS.withMethod(BenchmarkMethod.DIFFERENCE);
        Table after = run(settings, Map.of("estimates", panel, "targets", targets, "changes", changes))
                .changes();
        assertThat(Tables.numbers(after, "estimate")).containsExactly(4, 8);
        assertThat(Tables.numbers(after, "mse")).containsExactly(5, 6);
        assertThatThrownBy(() -> run(
                        settings,
                        Map.of(
                                "estimates",
                                panel,
                                "targets",
                                targets,
                                "changes",
                                Tables.withCell(changes, "estimate", 1, "5"))))
                .hasMessageContaining("\"b\" from 1 to 2");

        // The errors are ±(3, 4) in a and ±(1, 0) in b. Exact targets take ±2 off each, which leaves changes of ±1.
        TableBuilder replicates = new TableBuilder(ResultTables.replicateColumns(true));
        for (int row = 0; row < 8; row++) {
            replicates.add(
                    1 + row / 4,
                    row % 4 < 2 ? "a" : "b",
                    "" + (1 + row % 2),
                    "mean",
                    15 + new int[] {3, 4, 1, 0}[row % 4] * (row < 4 ? 1 : -1),
                    15,
                    null);
        }
        Table measured = run(settings, Map.of("estimates", panel, "targets", targets, "replicates", replicates.build()))
                .changes();
        assertThat(Tables.numbers(measured, "estimate")).containsExactly(4, 8);
        assertThat(Tables.numbers(measured, "mse")).containsExactly(1, 1);
    }
}
