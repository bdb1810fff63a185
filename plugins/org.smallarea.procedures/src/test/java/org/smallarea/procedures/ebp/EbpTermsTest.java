package org.smallarea.procedures.ebp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.smallarea.procedures.Progress;
import org.smallarea.procedures.Tables;
import org.smallarea.procedures.estimates.Indicator;
import org.smallarea.procedures.table.Column;
import org.smallarea.procedures.table.Table;
import org.smallarea.procedures.table.TextColumn;

/** Computed terms, area covariates and merged categories give what the same columns give when a user makes them. */
class EbpTermsTest {
    private static final EbpSettings SETTINGS = Country.SETTINGS
            .withIndicators(Indicator.MEAN, Indicator.HEAD_COUNT, Indicator.GINI)
            .withReplicates(2);
    private static final Table AREAS = Country.with(
            Table.of(TextColumn.of(
                    "district",
                    IntStream.rangeClosed(1, Country.DISTRICTS)
                            .mapToObj(d -> "d" + d)
                            .toArray(String[]::new))),
            "night lights",
            row -> lights("d" + (row + 1)));

    @Test
    void formulasAndInteractionsAreThoseComputedByHand() {
        UnaryOperator<Table> byHand = table -> {
            Column age = table.column("age");
            Table more = Country.with(
                    table, "log", row -> Math.log(table.column("people").number(row)));
            more = Country.with(
                    more,
                    "product",
                    row -> age.number(row) * table.column("people").number(row));
            for (String level : List.of("middle", "upper")) {
                more = Country.with(
                        more, level, row -> level.equals(table.column("school").text(row)) ? age.number(row) : 0);
            }
            return more;
        };
        Table expected = run(byHand, SETTINGS.withCovariates("age", "school", "log", "product", "middle", "upper"))
                .estimates();
        Ebp.Result result = Country.run(SETTINGS.withTerms("log(people)", "age*people", "age:school"));
        Country.assertSame(result.estimates(), expected, 1e-9);
        assertThat(Tables.texts(result.coefficients(), "term"))
                .endsWith("log(people)", "age*people", "age:school=middle", "age:school=upper");
        assertThat(Tables.texts(
                        Country.run(SETTINGS.withCovariates("school:age")).coefficients(), "term"))
                .contains("age", "school=upper", "school=upper:age");
    }

    @Test
    void termsFollowTheCensusOwnNamesAndSpellings() {
        Table census = Country.with(Country.CENSUS, "years", Country.CENSUS.column("age")::number);
        census = Country.renamed(
                Country.with(census, "age", row -> 0), "school", school -> school.toUpperCase(Locale.ROOT));
        EbpSettings settings = SETTINGS.withCovariates("sqrt(age)", "school").withTerms("age:school");
        Country.assertSame(
                Country.run(Country.SURVEY, census, settings.withCensusCovariates("sqrt(years)", "school"))
                        .estimates(),
                Country.run(settings).estimates(),
                0);
    }

    @Test
    void refusesTermsThatCannotBeComputed() {
        assertThatThrownBy(() -> Country.run(SETTINGS.withTerms("log(people - 1)")))
                .hasMessageContainingAll("cannot be computed in row", "\"people\" is \"1\"");
        assertThatThrownBy(() -> Country.run(SETTINGS.withTerms("log(school)")))
                .hasMessageContaining("which is no number");
        assertThatThrownBy(() -> Country.run(SETTINGS.withTerms("log(income)")))
                .hasMessageContaining("cannot be part of");
        assertThatThrownBy(() -> Country.run(SETTINGS.withTerms("log(peopel)")))
                .hasMessageContaining("Did you mean \"people\"");
        assertThatThrownBy(() -> Country.run(SETTINGS.withTerms("lg(people)")))
                .hasMessageContaining("unknown function");
    }

    @Test
    void aFormulaHidesNoCodeForAMissingValue() {
        Table census = Country.with(
                Country.CENSUS,
                "age",
                row -> row % 40 == 1 ? 999 : Country.CENSUS.column("age").number(row));
        EbpSettings settings = SETTINGS.withCovariates("log(age)");
        assertThat(Country.run(Country.SURVEY, census, settings).warnings())
                .anyMatch(warning -> warning.contains("enter age=999"));
        assertThatThrownBy(() -> Country.run(Country.SURVEY, census, settings.withMissingCodes("age=999")))
                .hasMessageContaining("missing in \"log(age)\" (18 rows)");
    }

    @Test
    void areaCovariatesAreThoseJoinedByHand() {
        Table expected = run(
                        table -> Country.with(
                                table,
                                "lights",
                                row -> Math.log(lights(table.column("district").text(row)))),
                        SETTINGS.withCovariates("age", "school", "lights"))
                .estimates();
        EbpSettings settings = SETTINGS.withTerms("log(\"night lights\")");
        Country.assertSame(run(Country.reversed(AREAS), settings).estimates(), expected, 1e-9);
        Table otherKey = Table.of(
                TextColumn.of("code", Tables.texts(AREAS, "district").toArray(String[]::new)),
                AREAS.column("night lights"));
        Country.assertSame(run(otherKey, settings.withAreaKey("code")).estimates(), expected, 1e-9);
        assertThatThrownBy(() -> run(otherKey, settings)).hasMessageContaining("--area-key");
    }

    @Test
    void areaCovariatesMustHaveEachAreaOnce() {
        EbpSettings settings = SETTINGS.withCovariates("age", "night lights");
        assertThatThrownBy(() -> run(AREAS.filter(row -> row < 11), settings))
                .hasMessageContaining("for \"d12\" of the census table");
        assertThatThrownBy(() -> run(AREAS.take(0, 1, 1), settings)).hasMessageContaining("\"d2\" stands twice");
        assertThat(run(AREAS, SETTINGS).warnings())
                .anyMatch(warning -> warning.startsWith("No column of the area covariates"));
    }

    @Test
    void rareCategoriesJoinTheCommonestOrMakeOneOfTheirOwn() {
        // Of the survey's rows, 3 have "a" and 3 have "b". Only the census has "c".
        EbpSettings settings = SETTINGS.withCovariates("age", "job");
        Ebp.Result own = run(table -> jobs(table, "a", "b", "c"), settings.withMergeBelow(5));
        Country.assertSame(
                own.estimates(),
                run(table -> jobs(table, "other", "other", "other"), settings).estimates(),
                1e-9);
        assertThat(own.warnings())
                .contains(
                        "Merged rare categories of \"job\" into \"other\": \"a\", \"b\" and \"c\" (only in the census).");
        Country.assertSame(
                run(table -> jobs(table, "a", "b", "c"), settings.withMergeBelow(7))
                        .estimates(),
                run(table -> jobs(table, "farm", "farm", "farm"), settings).estimates(),
                1e-9);
    }

    @Test
    void aCensusWithOtherCodesIsNotMergedAway() {
        Table census = Country.renamed(Country.CENSUS, "school", school -> school.equals("upper") ? "3" : school);
        assertThatThrownBy(() -> Country.run(Country.SURVEY, census, SETTINGS.withMergeBelow(5)))
                .hasMessageContaining("too much to merge");
    }

    private static Table jobs(Table table, String first, String second, String third) {
        String[] jobs = new String[table.rowCount()];
        Arrays.setAll(jobs, row -> {
            int id = (int) table.column("id").number(row) - 1;
            return id % 200 == 0 && id < 600
                    ? first
                    : id % 200 == 4 && id < 600 ? second : id % 200 == 1 ? third : id % 3 == 0 ? "shop" : "farm";
        });
        return table.with(TextColumn.of("job", jobs));
    }

    private static double lights(String district) {
        return 2 + Math.sin(Integer.parseInt(district.substring(1)));
    }

    private static Ebp.Result run(UnaryOperator<Table> change, EbpSettings settings) {
        return Country.run(change.apply(Country.SURVEY), change.apply(Country.CENSUS), settings);
    }

    private static Ebp.Result run(Table areas, EbpSettings settings) {
        return Ebp.run(Country.SURVEY, Country.CENSUS, areas, settings, Progress.NONE);
    }
}
