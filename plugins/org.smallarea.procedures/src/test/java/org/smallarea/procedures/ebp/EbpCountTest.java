package org.smallarea.procedures.ebp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.smallarea.procedures.ebp.Country.CENSUS;
import static org.smallarea.procedures.ebp.Country.SETTINGS;
import static org.smallarea.procedures.ebp.Country.SURVEY;
import static org.smallarea.procedures.ebp.Country.assertSame;
import static org.smallarea.procedures.ebp.Country.run;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.smallarea.procedures.InputException;
import org.smallarea.procedures.Tables;
import org.smallarea.procedures.table.NumberColumn;
import org.smallarea.procedures.table.Table;
import org.smallarea.procedures.table.TextColumn;

/** A census of cells with counts. The truth is the same census with a row for each unit. */
class EbpCountTest {
    private static final EbpSettings COUNTED = SETTINGS.withCount("n");

    static Stream<EbpSettings> models() {
        return Stream.of(
                SETTINGS,
                SETTINGS.withHouseholdSize("people").withLevels("province").withCustomIndicators("top = largest(y)"),
                SETTINGS.withSubArea("ward").withBootstrap(UnitBootstrapMethod.WILD));
    }

    @ParameterizedTest
    @MethodSource("models")
    void smallCensusOfCellsGivesTheDigitsOfItsUnits(EbpSettings settings) {
        Table cells = counted(row -> row % 4);

        assertSame(
                run(SURVEY, cells, settings.withCount("n")).estimates(),
                run(SURVEY, expanded(cells), settings).estimates(),
                0);
    }

    @Test
    void emptyCellsHoldNobodyWhateverTheySay() {
        Table cells = counted(row -> row < 60 ? 0 : 2);
        Table odd = cells.with(NumberColumn.of(
                "age",
                IntStream.range(0, cells.rowCount())
                        .mapToDouble(row ->
                                row < 60 ? Double.NaN : cells.column("age").number(row))
                        .toArray()));

        Ebp.Result result = run(SURVEY, odd, COUNTED);

        assertThat(Tables.texts(result.estimates(), "domain")).contains("d2").doesNotContain("d1");
        assertThat(Tables.number(result.estimates(), "d2", "mean", "population_size"))
                .isEqualTo(120);
        assertThat(result.warnings()).anyMatch(text -> text.contains("counts are all 0: \"d1\""));
    }

    @ParameterizedTest
    @CsvSource({"2.5, whole number", "-9, suppressed cell", "3e9, between 0 and", "NaN, --drop-incomplete"})
    void whatIsNoCountIsRefused(double count, String advice) {
        assertThatThrownBy(() -> run(SURVEY, counted(row -> row == 7 ? count : 3), COUNTED))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("\"n\"", advice);
    }

    @Test
    void censusWithoutUnitsAndContradictorySettingsAreRefused() {
        assertThatThrownBy(() -> run(SURVEY, counted(row -> 0), COUNTED)).hasMessageContaining("Every count");
        assertThatThrownBy(() -> run(SURVEY, counted(row -> 1), COUNTED.withUnitKey("id")))
                .hasMessageContainingAll("--count", "--unit-key");
        assertThatThrownBy(() -> run(SURVEY, counted(row -> 1), COUNTED.withHouseholdSize("n")))
                .hasMessageContainingAll("--count", "--household-size");
    }

    @Test
    void cellsWithoutTheirCountAreNotTakenSilently() {
        // One row for each school and household size in each district.
        Set<String> seen = new HashSet<>();
        Table cells = counted(row -> 5 + row % 9)
                .filter(row -> seen.add(Stream.of("district", "school", "people")
                        .map(name -> CENSUS.column(name).text(row))
                        .collect(Collectors.joining("/"))));
        EbpSettings coarse = SETTINGS.withCovariates("school", "people");
        int rows = cells.rowCount();
        Table many = cells.take(
                        IntStream.range(0, 3 * rows).map(row -> row % rows).toArray())
                .with(TextColumn.of(
                        "district",
                        IntStream.range(0, 3 * rows)
                                .mapToObj(row -> cells.column("district").text(row % rows) + "b".repeat(row / rows))
                                .toArray(String[]::new)));

        Ebp.Result unnamed = run(SURVEY, many, coarse);

        assertThat(unnamed.warnings())
                .anyMatch(text ->
                        text.contains("its rows are cells") && text.contains("--count") && text.contains("\"n\""));
        assertThat(Tables.texts(unnamed.estimates(), "quality")).containsOnly("unreliable");
        assertThat(run(SURVEY, cells, SETTINGS.withCovariates("school")).warnings())
                .anyMatch(text -> text.contains("looks like a count"));
        for (Ebp.Result sound : List.of(
                run(SURVEY, many, coarse.withCount("n")),
                run(SURVEY, CENSUS, coarse),
                run(SURVEY, counted(row -> row + 1), coarse),
                run(SURVEY, counted(row -> 60 + row / 60), coarse))) {
            assertThat(sound.warnings()).noneMatch(text -> text.contains("--count"));
        }
    }

    @Test
    void comparisonWithTheSurveyAndFarValuesCountUnits() {
        Table old = counted(row -> CENSUS.column("age").number(row) > 65 ? 500 : 1);
        Table far = Tables.mapped(
                counted(row -> row == 0 ? 20 : 1),
                "age",
                age -> age == CENSUS.column("age").number(0) ? 300 : age);

        assertThat(run(SURVEY, old, COUNTED.withBootstrap(UnitBootstrapMethod.NONE))
                        .warnings())
                .anyMatch(text -> text.contains("differ much in \"age\""));
        assertThat(run(SURVEY, far, COUNTED).warnings()).anyMatch(text -> text.contains("20 census units"));
    }

    /** The country's census with a count "n" in each row. */
    static Table counted(IntToDoubleFunction count) {
        return CENSUS.with(NumberColumn.of(
                "n", IntStream.range(0, CENSUS.rowCount()).mapToDouble(count).toArray()));
    }

    static Table expanded(Table cells) {
        return cells.take(IntStream.range(0, cells.rowCount())
                .flatMap(row ->
                        IntStream.range(0, (int) cells.column("n").number(row)).map(unit -> row))
                .toArray());
    }
}
