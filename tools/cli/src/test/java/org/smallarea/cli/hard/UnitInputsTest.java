package org.smallarea.cli.hard;

import static org.assertj.core.api.Assertions.assertThat;
import static org.smallarea.cli.hard.Office.DISTRICT;

import java.util.List;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Awkward surveys and censuses through the EBP, and through Transformation where it can meet them. */
class UnitInputsTest {
    private static final String MODELS = "org.smallarea.cli.hard.Office#unitModels";
    private static final String RATES = "org.smallarea.cli.hard.Office#rateModels";
    private static final String QUOTED = '"' + DISTRICT + '"';
    private static final Predicate<Sheet.Row> IN_DISTRICT = Sheet.is("district", DISTRICT);
    private static final Predicate<Sheet.Row> FIRST =
            Sheet.is("household", Office.SURVEY.texts("household").get(0));
    private static final UnaryOperator<Sheet> ONE_UNIT =
            sheet -> sheet.where(IN_DISTRICT.negate().or(FIRST));

    static List<Command> fits() {
        return Stream.concat(Office.unitModels().stream(), Stream.of(Office.TRANSFORM))
                .toList();
    }

    @ParameterizedTest
    @MethodSource(MODELS)
    void aDomainThatTheCensusLacksServesInTheFit(Command command) {
        Outcome outcome = command.edit("census", sheet -> sheet.where(IN_DISTRICT.negate()))
                .run()
                .warned(QUOTED, "census");

        assertThat(outcome.estimates().where(Sheet.is("domain", DISTRICT)).texts("estimate"))
                .allMatch(String::isEmpty);
        assertThat(outcome.tables().get("coefficients"))
                .isEqualTo(command.run().tables().get("coefficients"));
    }

    @ParameterizedTest
    @MethodSource("fits")
    void aDomainWithOneSampledUnitWorks(Command command) {
        Outcome outcome = command.edit(survey(command), ONE_UNIT).run().finished();

        assertThat(outcome.statistic("unit_variance")).isPositive();
        if (command.name().equals("ebp")) {
            assertThat(outcome.estimate(DISTRICT, "mean").number("sample_size")).isOne();
            assertThat(outcome.estimate(DISTRICT, "mean").number("mse")).isPositive();
        }
    }

    @ParameterizedTest
    @MethodSource(MODELS)
    void oneCensusUnitIsFewerThanWereSampledAndHasNoInequality(Command command) {
        Outcome outcome = command.with("--indicators mean,gini,quintile_share")
                .edit("census", ONE_UNIT)
                .run()
                .warned(QUOTED, "fewer");

        assertThat(outcome.estimate(DISTRICT, "mean").number("estimate")).isPositive();
        assertThat(outcome.estimate(DISTRICT, "quintile_share").text("estimate"))
                .isEmpty();
        assertThat(outcome.estimate(DISTRICT, "gini").text("quality")).isNotEqualTo("reliable");
    }

    @ParameterizedTest
    @MethodSource({MODELS, RATES})
    void gapsInTheCensusAreRefusedByColumnUnlessDropped(Command command) {
        Command gaps = command.edit(
                "census",
                sheet -> sheet.set(row -> row.index() % 100 == 50, "age", "")
                        .set(row -> row.index() % 250 == 7, "settlement", "NA"));

        gaps.run().refused("\"age\"", "10", "\"settlement\"", "4", "--drop-incomplete");
        gaps.with("--drop-incomplete true")
                .run()
                .warned("14 ")
                .hasTheNumbersOf(command.edit(
                                "census",
                                sheet -> sheet.where(row -> row.index() % 100 != 50 && row.index() % 250 != 7))
                        .run());
    }

    @ParameterizedTest
    @MethodSource({MODELS, RATES})
    void aCategoryThatTheSurveyLacksIsRefusedByName(Command command) {
        command.edit("census", sheet -> sheet.set(row -> row.index() == 900, "settlement", "camp"))
                .run()
                .refused("\"settlement\"", "\"camp\"");
    }

    @ParameterizedTest
    @MethodSource({MODELS, RATES})
    void aCovariateThatDiffersInTheCensusIsWarnedOfWithBothMeans(Command command) {
        command.edit(
                        "survey",
                        sheet -> sheet.with("rooms", row -> 2 + 2 * (row.index() % 2))
                                .with("weight", row -> 1)
                                .where(row -> row.index() < 200))
                .edit("census", sheet -> sheet.with("rooms", row -> 8 + 2 * (row.index() % 2)))
                .run()
                .warned("\"rooms\"", " 3", " 9");
    }

    @ParameterizedTest
    @MethodSource("fits")
    void incomesAtOrBelowZeroAreShiftedAndTheShiftIsReported(Command command) {
        for (String transformation : List.of("log", "box-cox")) {
            Outcome outcome = command.with("--transformation " + transformation)
                    .edit(
                            survey(command),
                            sheet -> sheet.set(row -> row.index() == 0, "income", -49)
                                    .set(row -> row.index() == 1, "income", 0))
                    .run();

            assertThat(outcome.warned("\"income\"", "50").statistic("shift")).isEqualTo(50);
        }
    }

    @Test
    void bothCommandsGiveTheShiftOfLogShift() {
        for (Command command : List.of(Office.EBP, Office.TRANSFORM)) {
            assertThat(command.with("--transformation log-shift --lambda 700")
                            .run()
                            .statistic("shift"))
                    .isEqualTo(700);
        }
    }

    @ParameterizedTest
    @MethodSource({"fits", RATES})
    void collinearAndConstantCovariatesAreRefusedByName(Command command) {
        Command more = command.editAll(
                sheet -> sheet.with("months", row -> 12 * row.number("age")).with("same", row -> 3));

        more.with("--covariates age,months").run().refused("\"age\"", "\"months\"");
        more.with("--covariates age,same").run().refused("\"same\"");
    }

    /** With λ = 1, Box-Cox ends at an income of 0, and a normal model of skewed incomes reaches below that. */
    @ParameterizedTest
    @MethodSource(MODELS)
    void drawsBeyondTheRangeAreSetToItsEdgeAndCounted(Command command) {
        Outcome outcome = command.with("--transformation box-cox --lambda 1 --indicators quantile_10,mean")
                .editAll(sheet -> sheet.compute("income", income -> income * income))
                .run()
                .warned("%", "transformed back");

        assertThat(outcome.estimates().rows()).allMatch(row -> row.number("estimate") >= 0);
    }

    /** Both area effects fall below −450 in 5.7% of the samples, which are then all zeros and have no fit. */
    @Test
    void bootstrapFitsThatFailAreCountedAndTooManyRefused() {
        Sheet units = Sheet.parse("district,income a,1 a,2 b,900 b,910");
        Command risky = Command.of("ebp")
                .with("--target income --domain district --lambda 1 --indicators mean --replicates 400")
                .input("survey", units)
                .input("census", units);
        Outcome outcome = risky.run();

        assertThat(outcome.statistic("failed_replicates")).isBetween(10.0, 40.0);
        outcome.warned((int) outcome.statistic("failed_replicates") + " of the 400");
        risky.with("--cap-factor 1")
                .editAll(sheet -> sheet.set(row -> row.index() == 3, "income", 899))
                .run()
                .refused("too many");
    }

    private static String survey(Command command) {
        return command.name().equals("ebp") ? "survey" : "data";
    }
}
