package org.smallarea.procedures.ebp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.smallarea.procedures.Tables.number;
import static org.smallarea.procedures.Tables.text;
import static org.smallarea.procedures.Tables.withCell;
import static org.smallarea.procedures.ebp.Country.CENSUS;
import static org.smallarea.procedures.ebp.Country.SETTINGS;
import static org.smallarea.procedures.ebp.Country.SURVEY;
import static org.smallarea.procedures.ebp.Country.assertSame;
import static org.smallarea.procedures.ebp.Country.renamed;
import static org.smallarea.procedures.ebp.Country.run;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.smallarea.procedures.InputException;
import org.smallarea.procedures.Tables;
import org.smallarea.procedures.estimates.Indicator;
import org.smallarea.procedures.estimates.Layout;
import org.smallarea.procedures.estimates.TransformationKind;
import org.smallarea.procedures.table.NumberColumn;
import org.smallarea.procedures.table.Table;
import org.smallarea.procedures.table.TextColumn;

/** Awkward surveys and censuses. Each gives the right numbers, a warning that names it, or a refusal that does. */
class EbpHardInputsTest {
    private static final EbpSettings AVERAGES = EbpSettings.of("income", "district")
            .withCovariates("age", "school")
            .withPovertyLine(Country.LINE)
            .withIndicators(Indicator.MEAN, Indicator.HEAD_COUNT)
            .withBootstrap(UnitBootstrapMethod.NONE);

    @Test
    void cleanInputGivesNoWarningAndTheDeclaredColumns() {
        EbpSettings settings = SETTINGS.withSelection(UnitSelection.STEPWISE)
                .withSaveReplicates(true)
                .withLayout(Layout.WIDE)
                .withCustomIndicators("top = largest(y)");
        Ebp.Result result = run(settings);

        assertThat(result.warnings()).isEmpty();
        assertThat(new EbpProcedure()
                        .outputColumns(settings, Map.of("survey", SURVEY.specs(), "census", CENSUS.specs())))
                .isEqualTo(result.tables().entrySet().stream()
                        .collect(Collectors.toMap(
                                Map.Entry::getKey, entry -> entry.getValue().specs())));
    }

    @Test
    void oddDomainNamesStayDistinctAndAsTyped() {
        Map<String, String> names = Map.of("d1", "007", "d11", "7", "d2", "=1+1", "d3", "<b>Ærø, \"x\"</b>");
        UnaryOperator<String> rename = name -> names.getOrDefault(name, name);

        Ebp.Result result = run(renamed(SURVEY, "district", rename), renamed(CENSUS, "district", rename), AVERAGES);

        Table plain = run(AVERAGES).estimates();
        names.forEach((before, after) -> assertThat(number(result.estimates(), after, "mean", "estimate"))
                .isCloseTo(number(plain, before, "mean", "estimate"), withinPercentage(1e-6)));
        assertThat(result.report()).doesNotContain("<b>Ærø");
    }

    @Test
    void keyThatIsANumberInOneTableAndTextInTheOtherIsMatched() {
        Table survey = renamed(SURVEY, "district", name -> name.substring(1));
        survey = survey.with(NumberColumn.of("district", Tables.numbers(survey, "district")));

        Ebp.Result result = run(survey, renamed(CENSUS, "district", name -> "0" + name.substring(1)), AVERAGES);

        assertThat(result.warnings()).isEmpty();
        assertThat(number(result.estimates(), "03", "mean", "sample_size")).isEqualTo(15);
    }

    @Test
    void keysThatDifferInCaseOrSpacesAreMatchedWithAWarning() {
        Table census = renamed(
                renamed(CENSUS, "district", name -> name.equals("d3") ? "D3 " : name), "school", String::toUpperCase);

        Ebp.Result result = run(SURVEY, census, SETTINGS);

        assertThat(result.warnings()).anyMatch(warning -> warning.contains("\"D3 \" with \"d3\""));
        assertThat(number(result.estimates(), "D3 ", "gini", "mse"))
                .isEqualTo(number(run(SETTINGS).estimates(), "d3", "gini", "mse"));
    }

    @Test
    void incompleteSurveyRowsAreLeftOutWithAWarning() {
        Ebp.Result result = run(withCell(withCell(SURVEY, "income", 0, null), "school", 1, null), CENSUS, SETTINGS);

        assertThat(result.warnings())
                .singleElement()
                .asString()
                .contains("2 rows", "\"income\" (1 row)", "\"school\" (1 row)");
        assertSame(
                result.estimates(),
                run(SURVEY.filter(row -> row > 1), CENSUS, SETTINGS).estimates(),
                0);
    }

    @Test
    void incompleteCensusRowsAreRefusedUnlessTheUserDropsThem() {
        Table census = withCell(withCell(withCell(CENSUS, "age", 0, null), "age", 1, null), "school", 1, null);

        assertRefused(SURVEY, census, SETTINGS, "\"age\" (2 rows)", "\"school\" (1 row)", "--drop-incomplete");
        Ebp.Result result = run(SURVEY, census, SETTINGS.withDropIncomplete(true));
        assertThat(result.warnings()).singleElement().asString().contains("Left out 2 rows");
        assertSame(
                result.estimates(),
                run(SURVEY, CENSUS.filter(row -> row > 1), SETTINGS).estimates(),
                0);
    }

    @Test
    void badCellsAndColumnsAreRefusedByName() {
        assertRefused(SURVEY, CENSUS, SETTINGS.withCovariates("aeg"), "\"aeg\"", "Did you mean \"age\"");
        assertRefused(withCell(SURVEY, "income", 4, "n/a"), CENSUS, SETTINGS, "\"income\"", "\"n/a\"", "row 5");
        assertRefused(withCell(SURVEY, "age", 4, "old"), CENSUS, SETTINGS, "\"age\"", "\"old\"", "--categorical");
        assertRefused(SURVEY, withCell(CENSUS, "age", 6, "Infinity"), SETTINGS, "\"age\" of the census", "row 7");
        assertRefused(
                withCell(SURVEY, "weight", 0, "-2"), CENSUS, SETTINGS.withWeight("weight"), "\"weight\"", "\"-2\"");
        assertRefused(
                SURVEY,
                withCell(CENSUS, "people", 0, "0"),
                SETTINGS.withHouseholdSize("people"),
                "\"people\"",
                "above 0");
        assertRefused(SURVEY.take(), CENSUS, SETTINGS, "no rows in the survey");
        assertRefused(SURVEY, CENSUS.take(), SETTINGS, "no rows in the census");
        assertRefused(
                SURVEY,
                withCell(CENSUS, "school", 3, "tertiary"),
                SETTINGS,
                "\"school\"",
                "\"tertiary\" (1 row)",
                "Merge");
        assertRefused(
                SURVEY,
                withCell(CENSUS, "province", 3, "p2"),
                SETTINGS.withLevels("province"),
                "\"d1\"",
                "whole domains");
    }

    @Test
    void modelsThatCannotBeFittedAreRefusedWithTheCause() {
        UnaryOperator<Table> months = table ->
                table.with(NumberColumn.of("months", Tables.numbers(Tables.mapped(table, "age", x -> 12 * x), "age")));
        assertRefused(
                months.apply(SURVEY),
                months.apply(CENSUS),
                SETTINGS.withCovariates("age", "months"),
                "\"age\" and \"months\"",
                "collinear");
        assertRefused(Tables.mapped(SURVEY, "age", x -> 3), CENSUS, SETTINGS, "\"age\"", "constant");
        assertRefused(Tables.mapped(SURVEY, "income", y -> 3), CENSUS, SETTINGS, "\"income\"", "same value");
        assertRefused(Country.where(SURVEY, "district", "d1"), CENSUS, SETTINGS, "only one");
        assertRefused(SURVEY, CENSUS, SETTINGS.withCovariates("district"), "tell all of them apart");
        assertRefused(SURVEY.filter(row -> row % 15 == 0), CENSUS, SETTINGS.withCovariates("age"), "more than one row");
        assertRefused(SURVEY.take(0, 1, 20), CENSUS, SETTINGS.withCovariates("age"), "3 complete rows");
        assertRefused(
                SURVEY.with(NumberColumn.of("income", Tables.numbers(SURVEY, "age"))),
                CENSUS,
                SETTINGS.withTransformation(TransformationKind.NONE),
                "without any error");
    }

    @Test
    void settingsThatContradictAreRefusedAndIdleOnesWarn() {
        assertRefused(
                SURVEY, CENSUS, SETTINGS.withPovertyLineColumn("age"), "--poverty-line)", "--poverty-line-column");
        assertRefused(
                SURVEY,
                CENSUS,
                SETTINGS.withPeriod("year").withUnitKey("id").withSubArea("ward"),
                "--unit-key",
                "--sub-area");
        assertRefused(SURVEY, CENSUS, SETTINGS.withCovariates("income"), "cannot also be a covariate");
        assertRefused(SURVEY, CENSUS, AVERAGES.withPopulationSize("people"), "only the mean and the total");
        assertRefused(
                SURVEY,
                CENSUS,
                AVERAGES.withPopulationSize("people")
                        .withIndicators(Indicator.MEAN)
                        .withCovariates("age"),
                "several rows");
        assertThat(run(AVERAGES.withReplicates(9).withSimulations(9).withMedianShare(0.5))
                        .warnings())
                .hasSize(3)
                .allMatch(warning -> warning.contains("has no effect"));
    }

    @Test
    void surveyDomainThatTheCensusLacksServesInTheFit() {
        Ebp.Result result = run(SURVEY, CENSUS.filter(row -> row >= Country.HOUSEHOLDS), AVERAGES);

        assertThat(result.warnings()).singleElement().asString().contains("\"d1\"", "serve in the fit");
        assertThat(Tables.texts(result.estimates(), "domain")).doesNotContain("d1");
        assertThat(result.statistics().get("lambda"))
                .isEqualTo(run(AVERAGES).statistics().get("lambda"));
    }

    @Test
    void domainsOfOneUnitWork() {
        Ebp.Result result =
                run(SURVEY.filter(row -> row >= 14), CENSUS.filter(row -> row < 61 || row >= 120), SETTINGS);

        Table estimates = result.estimates();
        assertThat(number(estimates, "d1", "gini", "sample_size")).isEqualTo(1);
        assertThat(number(estimates, "d1", "gini", "mse")).isPositive();
        assertThat(number(estimates, "d2", "mean", "mse")).isPositive();
        for (String indicator : List.of("gini", "quintile_share")) {
            assertThat(number(estimates, "d2", indicator, "estimate")).isNaN();
            assertThat(text(estimates, "d2", indicator, "note")).contains("One census unit");
        }
        assertThat(result.warnings()).singleElement().asString().contains("fewer units than the survey", "\"d2\"");
    }

    @Test
    void covariateInAnotherUnitInTheCensusGetsAWarningWithBothMeans() {
        Ebp.Result result = run(
                Tables.mapped(SURVEY, "age", x -> x < 45 ? 30 : 60), Tables.mapped(CENSUS, "age", x -> 5), AVERAGES);

        assertThat(result.warnings())
                .anyMatch(
                        warning -> warning.matches(
                                ".*\"age\" \\(mean 4\\d.* in the survey, 5 in the census; standard deviation 1\\d.* and 0\\).*"));
    }

    @Test
    void incomesAtOrBelowZeroAreShiftedAndShiftedBack() {
        Table survey = withCell(SURVEY, "income", 0, "-49");
        EbpSettings log = AVERAGES.withTransformation(TransformationKind.LOG);

        Ebp.Result result = run(survey, CENSUS, log);

        assertThat(result.statistics()).containsEntry("shift", 50.0);
        assertThat(result.warnings()).anyMatch(warning -> warning.contains("50 was added"));
        Table byHand = run(Tables.mapped(survey, "income", y -> y + 50), CENSUS, log.withPovertyLine(Country.LINE + 50))
                .estimates();
        assertThat(number(result.estimates(), "d2", "mean", "estimate"))
                .isCloseTo(number(byHand, "d2", "mean", "estimate") - 50, within(0.01));
        assertThat(number(result.estimates(), "d2", "head_count", "estimate"))
                .isCloseTo(number(byHand, "d2", "head_count", "estimate"), within(1e-7));
    }

    @Test
    void drawsThatCannotBeTransformedBackAreCountedAtTheEdge() {
        // Box-Cox at λ = 1 is the model without a transformation, cut off at zero. So its share at the edge is that
        // model's head count at a line of zero.
        Ebp.Result result = run(AVERAGES.withLambda(1));

        Table negative = run(AVERAGES.withTransformation(TransformationKind.NONE)
                        .withPovertyLine(1e-9)
                        .withNational(true))
                .estimates();
        assertThat(result.statistics().get("share_at_edge"))
                .isCloseTo(number(negative, "All", "head_count", "estimate"), withinPercentage(1e-3));
        assertThat(result.warnings()).anyMatch(warning -> warning.contains("cannot be transformed back"));
    }

    @Test
    void poleOfANegativeLambdaIsCappedWithAWarning() {
        Ebp.Result result = run(SETTINGS.withLambda(-1));

        assertThat(result.warnings()).anyMatch(warning -> warning.contains("The cap of"));
        assertThat(text(result.estimates(), "d12", "mean", "note")).contains("cap");
        assertThat(text(result.estimates(), "d12", "mean", "quality")).isEqualTo("unreliable");
        assertThat(number(run(SETTINGS.withLambda(-1).withCapFactor(1)).estimates(), "d12", "mean", "estimate"))
                .isLessThan(number(result.estimates(), "d12", "mean", "estimate") / 2);
    }

    @Test
    void absurdCovariateInTheCensusIsNamedAndCanBeCapped() {
        Table census = withCell(CENSUS, "age", 0, "1e15");
        Ebp.Result uncapped = run(SURVEY, census, SETTINGS.withTransformation(TransformationKind.LOG));
        assertThat(uncapped.warnings())
                .anyMatch(warning -> warning.contains("far beyond") && warning.contains("\"d1\""));
        assertThat(text(uncapped.estimates(), "d1", "mean", "quality")).isEqualTo("unreliable");

        Ebp.Result result = run(
                SURVEY,
                census,
                AVERAGES.withTransformation(TransformationKind.LOG).withCapFactor(100));

        double cap = 100 * Arrays.stream(Tables.numbers(SURVEY, "income")).max().orElseThrow();
        double others = number(
                run(SURVEY, CENSUS.filter(row -> row > 0), AVERAGES.withTransformation(TransformationKind.LOG))
                        .estimates(),
                "d1",
                "mean",
                "estimate");
        assertThat(number(result.estimates(), "d1", "mean", "estimate"))
                .isCloseTo((cap + 59 * others) / 60, withinPercentage(1e-6));
        assertThat(result.warnings()).anyMatch(warning -> warning.contains("cap") && warning.contains("\"d1\""));
    }

    @Test
    void modelThatMissesTheSurveysOwnMeanGivesNothingToPublish() {
        double[] incomes = Tables.numbers(SURVEY, "income");
        Arrays.setAll(incomes, row -> row % 2 == 0 ? 0 : incomes[row]);

        Ebp.Result result = run(
                SURVEY.with(NumberColumn.of("income", incomes)),
                CENSUS,
                SETTINGS.withTransformation(TransformationKind.LOG));

        assertThat(result.warnings()).anyMatch(warning -> warning.contains("heap of zeros"));
        assertThat(Tables.texts(Country.where(result.estimates(), "indicator", "head_count"), "quality"))
                .containsOnly("unreliable");
    }

    @Test
    void areaVarianceOfZeroWarnsAndNothingIsReliable() {
        double[] alike = IntStream.range(0, SURVEY.rowCount())
                .mapToDouble(row -> 1000 + 30 * (row % 15))
                .toArray();

        Ebp.Result result = run(
                SURVEY.with(NumberColumn.of("income", alike)),
                CENSUS,
                SETTINGS.withCovariates().withTransformation(TransformationKind.LOG));

        assertThat(result.statistics()).containsEntry("area_variance", 0.0);
        assertThat(result.warnings()).anyMatch(warning -> warning.contains("estimated as zero"));
        assertThat(Tables.texts(result.estimates(), "quality")).doesNotContain("reliable");
    }

    @Test
    void bootstrapFitsThatFailAreCountedAndTooManyAreRefused() {
        // Draws below the range of Box-Cox are all set to 0, and a sample of nothing but zeros has no fit.
        EbpSettings settings = EbpSettings.of("income", "district")
                .withLambda(1)
                .withIndicators(Indicator.MEAN)
                .withReplicates(400);
        TextColumn districts = TextColumn.of("district", "a", "a", "b", "b");
        Table risky = Table.of(districts, NumberColumn.of("income", 1, 2, 900, 910));
        Table hopeless = Table.of(districts, NumberColumn.of("income", 1, 2, 899, 900));

        Ebp.Result result = run(risky, risky, settings);

        long failed = Math.round(result.statistics().get("failed_replicates"));
        // Both area effects fall below −450, which is 0.71 of their standard deviation, in 5.7% of the samples.
        assertThat(failed).isBetween(10L, 40L);
        assertThat(result.warnings()).anyMatch(warning -> warning.contains(failed + " of the 400 bootstrap samples"));
        assertRefused(hopeless, hopeless, settings.withCapFactor(1), "too many for an honest MSE");
    }

    private static void assertRefused(Table survey, Table census, EbpSettings settings, String... phrases) {
        assertThatThrownBy(() -> run(survey, census, settings))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll(phrases);
    }
}
