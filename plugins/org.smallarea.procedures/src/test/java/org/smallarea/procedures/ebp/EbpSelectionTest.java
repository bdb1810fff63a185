package org.smallarea.procedures.ebp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.smallarea.procedures.Tables;
import org.smallarea.procedures.estimates.Indicator;
import org.smallarea.procedures.estimates.TransformationKind;
import org.smallarea.procedures.table.Column;
import org.smallarea.procedures.table.ColumnSpec;
import org.smallarea.procedures.table.NumberColumn;
import org.smallarea.procedures.table.Table;
import org.smallarea.procedures.table.TextColumn;

/**
 * Log incomes follow x0, x1, the category "school" and the districts' a0, with large effects of the districts. The other
 * candidates are noise, of households and of districts, or have a fault.
 */
class EbpSelectionTest {
    private static final int DISTRICTS = 40;
    private static final int ROWS = DISTRICTS * 100;
    private static final Table CENSUS = census();
    private static final Table SURVEY = CENSUS.filter(row -> row % 4 == 0);
    private static final List<String> SOUND = CENSUS.specs().stream()
            .map(ColumnSpec::name)
            .filter(name -> name.matches("[xa]\\d+|school"))
            .toList();
    private static final EbpSettings SETTINGS = EbpSettings.of("income", "district")
            .withCovariates(SOUND.toArray(String[]::new))
            .withSelection(UnitSelection.STEPWISE)
            .withIndicators(Indicator.MEAN, Indicator.HEAD_COUNT)
            .withReplicates(2);

    /** Least squares that ignored the districts' effects would take most of their 60 useless figures for predictors. */
    @ParameterizedTest
    @EnumSource(names = {"STEPWISE", "ELASTIC_NET"})
    void findsTheTrueCovariatesForAnyThreadsAndRowOrder(UnitSelection selection) {
        Ebp.Result result =
                Country.run(SURVEY, CENSUS, SETTINGS.withSelection(selection).withThreads(1));
        assertThat(with(result, "chosen")).contains("x0", "x1", "school", "a0").hasSizeLessThanOrEqualTo(6);
        assertThat(with(result, "chosen").size() + with(result, "omitted").size())
                .isEqualTo(SOUND.size());
        Ebp.Result other = Country.run(
                Country.reversed(SURVEY),
                Country.reversed(CENSUS),
                SETTINGS.withSelection(selection).withThreads(3));
        Country.assertSame(other.estimates(), result.estimates(), 0);
        assertThat(Tables.texts(other.candidates(), "gain")).isEqualTo(Tables.texts(result.candidates(), "gain"));
    }

    /** On the scale of the incomes themselves, the product and the square would both matter. */
    @Test
    void choosesOnTheScaleOfTheModel() {
        EbpSettings settings =
                SETTINGS.withCovariates("x0", "x1", "school", "a0").withTerms("x0:x1", "x0^2");
        assertThat(with(Country.run(SURVEY, CENSUS, settings), "omitted")).containsExactly("x0:x1", "x0^2");
        assertThat(with(Country.run(SURVEY, CENSUS, settings.withTransformation(TransformationKind.NONE)), "chosen"))
                .contains("x0^2");
    }

    @Test
    void setsAsideAndNamesWhatCannotBeUsed() {
        Table survey = Country.with(faulty(SURVEY), "gaps", row -> row % 10 == 0 ? Double.NaN : row % 7);
        survey = Country.with(survey, "only_survey", row -> row % 3);
        Table census = Country.with(faulty(CENSUS), "gaps", row -> row % 7);
        census = Country.with(census, "x2", row -> CENSUS.column("x2").number(row) + 0.4);
        census = Country.with(census, "x3", row -> CENSUS.column("x3").number(row) * 12);
        census = Country.with(
                census, "x4", row -> row == 7 ? Double.NaN : CENSUS.column("x4").number(row));
        census = Country.renamed(census, "school", school -> school.equals("upper") ? "tertiary" : school);
        Ebp.Result result = Country.run(
                survey,
                census,
                SETTINGS.withCovariates("x0", "x1", "x2", "x3", "x4", "school", "same", "sum", "gaps", "only_survey")
                        .withTerms("log(x5)", "x0:school"));
        assertThat(with(result, "chosen")).containsExactly("x0", "x1");
        assertThat(with(result, "constant")).containsExactly("same");
        assertThat(with(result, "collinear")).containsExactly("sum");
        assertThat(with(result, "missing")).containsExactlyInAnyOrder("x4", "gaps", "only_survey");
        assertThat(with(result, "different")).containsExactly("x2", "x3", "school");
        assertThat(with(result, "unusable")).containsExactly("log(x5)", "x0:school");
        assertThat(Tables.texts(result.candidates(), "reason")).contains("It follows from \"x0\" and \"x1\".");
        assertThat(result.warnings()).anyMatch(warning -> warning.startsWith("Set aside as constant: \"same\"."));
        assertThat(result.report()).contains("Choice of covariates", "only_survey");
    }

    @Test
    void aSurveyThatFavoursSomeDomainsIsNoReasonToSetAside() {
        Table survey = CENSUS.filter(row -> row % (CENSUS.column("a0").number(row) > 0 ? 2 : 20) == 0);
        assertThat(with(Country.run(survey, CENSUS, SETTINGS.withCovariates("x0", "a0")), "chosen"))
                .containsExactly("x0", "a0");
    }

    @Test
    void theChosenCovariatesCanBeGivenBack() {
        UnaryOperator<Table> named = table -> Country.with(table, "age, in years", table.column("x0")::number);
        EbpSettings settings =
                SETTINGS.withCovariates("age, in years", "school", "x7", "a0").withTerms("max(x1, -9)");
        Ebp.Result first = Country.run(named.apply(SURVEY), named.apply(CENSUS), settings);
        String chosen = first.labels().get("chosen_covariates");
        assertThat(chosen).isEqualTo("\"age, in years\", school, a0, max(x1, -9)");
        Ebp.Result again = Country.run(
                named.apply(SURVEY),
                named.apply(CENSUS),
                settings.withCovariates("gone", "x8")
                        .withSelection(UnitSelection.NONE)
                        .withChosenCovariates(chosen));
        Country.assertSame(again.estimates(), first.estimates(), 0);
    }

    @Test
    void anInteractionBringsItsPartsAndABreakdownItsColumn() {
        UnaryOperator<Table> sides =
                table -> Country.with(table, "side", row -> table.column("x9").number(row) > 0 ? 1 : 0);
        Table survey = Country.with(
                SURVEY,
                "income",
                row -> SURVEY.column("income").number(row)
                        * Math.exp(
                                "upper".equals(SURVEY.column("school").text(row))
                                        ? 0.5 * SURVEY.column("x8").number(row)
                                        : 0));
        Ebp.Result result = Country.run(
                sides.apply(survey),
                sides.apply(CENSUS),
                SETTINGS.withCovariates("x0", "side", "x8:school").withBreakdown("side"));
        assertThat(with(result, "chosen")).containsExactly("x0", "side", "x8", "school", "x8:school");
    }

    @Test
    void choosesNothingWhereNothingHelps() {
        Ebp.Result result = Country.run(
                faulty(SURVEY),
                faulty(CENSUS),
                SETTINGS.withCovariates("same").withSelection(UnitSelection.ELASTIC_NET));
        assertThat(Tables.texts(result.coefficients(), "term")).containsExactly("(Intercept)");
        Country.assertSame(
                Country.run(
                                SURVEY,
                                CENSUS,
                                SETTINGS.withChosenCovariates(result.labels().get("chosen_covariates")))
                        .estimates(),
                result.estimates(),
                0);
        assertThatThrownBy(() -> Country.run(SURVEY, CENSUS, SETTINGS.withCovariates()))
                .hasMessageContaining("nothing to choose from");
        assertThatThrownBy(() -> Country.run(SURVEY, CENSUS, SETTINGS.withCovariates("x0", "shcool")))
                .hasMessageContaining("Did you mean \"school\"");
    }

    private static Table faulty(Table table) {
        return Country.with(
                Country.with(table, "same", row -> 0.1),
                "sum",
                row -> 3
                        + table.column("x0").number(row)
                        - 2 * table.column("x1").number(row));
    }

    private static List<String> with(Ebp.Result result, String status) {
        return Tables.texts(Country.where(result.candidates(), "status", status), "covariate");
    }

    private static Table census() {
        Random random = new Random(5);
        List<Column> columns = new ArrayList<>();
        columns.add(TextColumn.of(
                "district",
                IntStream.range(0, ROWS).mapToObj(row -> "d" + row / 100).toArray(String[]::new)));
        int[] schools = random.ints(ROWS, 0, 3).toArray();
        columns.add(TextColumn.of(
                "school",
                IntStream.of(schools)
                        .mapToObj(List.of("basic", "middle", "upper")::get)
                        .toArray(String[]::new)));
        for (int c = 0; c < 100; c++) {
            columns.add(NumberColumn.of(
                    "x" + c,
                    DoubleStream.generate(random::nextGaussian).limit(ROWS).toArray()));
        }
        Table table = Table.of(columns);
        for (int c = 0; c <= 61; c++) {
            double[] own =
                    DoubleStream.generate(random::nextGaussian).limit(DISTRICTS).toArray();
            table = Country.with(table, c == 61 ? "effect" : "a" + c, row -> own[row / 100]);
        }
        Table all = table;
        return Country.with(
                all,
                "income",
                row -> Math.exp(7
                        + 0.5 * all.column("x0").number(row)
                        - 0.15 * all.column("x1").number(row)
                        + 0.2 * schools[row]
                        + 0.4 * all.column("a0").number(row)
                        + 0.3 * all.column("effect").number(row)
                        + 0.4 * random.nextGaussian()));
    }
}
