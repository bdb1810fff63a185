package org.smallarea.cli.hard;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** What any table may hold, through every command. The truth is the same command's result on the sound files. */
class AnyTableTest {
    private static final String ALL = "org.smallarea.cli.hard.Office#all";
    private static final List<String> KEYS = List.of("district", "domain", "from", "to");
    private static final List<String> DISTRICTS = Office.COVARIATES.texts("district");
    private static final List<String> ODD_NAMES =
            List.of("007", "7", "Zürich", "a, b", "the \"Hill\"", "<b>x</b>", "=1+1");

    /** The numbers that each command uses, as port.column. A minus marks those that cannot be negative. */
    private static final Map<String, String> NUMBERS = Map.of(
            "direct",
            "survey.income -survey.weight",
            "quantile",
            "survey.income -survey.weight",
            "fay-herriot",
            "areas.estimate -areas.mse area-covariates.tertiary_share -area-covariates.households",
            "ebp",
            "survey.income survey.age census.age",
            "rates",
            "survey.age -survey.weight census.age",
            "transform",
            "data.income data.age",
            "benchmark",
            "estimates.estimate -estimates.mse targets.estimate -targets.mse -areas.people replicates.true_value",
            "diagnose",
            "estimates.estimate -estimates.mse direct.estimate -direct.mse residuals.residual replicates.estimate true-values.true_value",
            "compare",
            "estimates.estimate -estimates.mse earlier.estimate -earlier.mse replicates.true_value",
            "map",
            "estimates.estimate -estimates.mse direct.estimate -direct.mse");

    private static final Map<String, String> IDLE_SETTINGS = Map.of(
            "direct",
            "--fay-factor 0.5",
            "quantile",
            "--random-groups 5",
            "fay-herriot",
            "--robust-tuning 2",
            "ebp",
            "--upper-bound 100",
            "rates",
            "--national-name Land",
            "transform",
            "--compare-lambda 0.5",
            "benchmark",
            "--phi households",
            "diagnose",
            "--probabilities 0.8",
            "compare",
            "--list-size 1000",
            "map",
            "--period 2020");

    private static final Map<String, Outcome> WITHOUT_GAPS = new HashMap<>();

    static Stream<Arguments> ports() {
        return Office.all().stream()
                .flatMap(command -> command.inputs().keySet().stream().map(port -> Arguments.of(command, port)));
    }

    /** The tables that are joined to another by the district. */
    static Stream<Arguments> joinedPorts() {
        return ports().filter(pair -> ((Command) pair.get()[0]).inputs().size() > 1)
                .filter(pair -> !List.of("targets", "residuals").contains(pair.get()[1]));
    }

    static Stream<Arguments> numbers() {
        return Office.all().stream()
                .flatMap(command -> Stream.of(NUMBERS.get(command.name()).split(" "))
                        .map(entry -> entry.replaceFirst("^-", "").split("\\."))
                        .map(parts -> Arguments.of(command, parts[0], parts[1])));
    }

    static Stream<Arguments> columnFlags() {
        List<String> flags = List.of(
                "--target",
                "--domain",
                "--weight",
                "--strata",
                "--cluster",
                "--covariates",
                "--period",
                "--population-size",
                "--groups",
                "--share",
                "--boundary-key");
        return Office.all().stream()
                .flatMap(command ->
                        flags.stream().filter(command.flags()::containsKey).map(flag -> Arguments.of(command, flag)));
    }

    static Stream<Arguments> surveyColumns() {
        return Office.all().stream()
                .filter(command -> command.flags().containsKey("--target"))
                .flatMap(command -> Stream.of(
                                "--target", "--domain", "--weight", "--strata", "--cluster", "--covariates")
                        .filter(command.flags()::containsKey)
                        .flatMap(flag -> Stream.of(command.flags().get(flag).split(",")))
                        .map(column -> Arguments.of(
                                command, command.inputs().keySet().iterator().next(), column)));
    }

    @ParameterizedTest
    @MethodSource(ALL)
    void neitherTheOrderOfRowsNorTheThreadsMatter(Command command) {
        Outcome usual = threads(command, 1).run();
        Outcome shuffled = threads(command, 3).editAll(Sheet::shuffled).run();

        shuffled.hasTheNumbersOf(usual);
        assertThat(shuffled.drawing()).isEqualTo(usual.drawing());
    }

    @ParameterizedTest
    @MethodSource(ALL)
    void columnsOfIntegersGiveWhatTheSameDecimalsGive(Command command) {
        Command whole = command.editAll(sheet -> {
            Sheet rounded = sheet;
            for (String column : List.of("income", "weight", "estimate", "mse", "true_value", "residual")) {
                rounded = sheet.names().contains(column) ? rounded.compute(column, Math::rint) : rounded;
            }
            return rounded;
        });

        whole.run().hasTheNumbersOf(whole.runTyped("", List.of()).tables());
    }

    @ParameterizedTest
    @MethodSource(ALL)
    void oddNamesStayDistinctAndStayText(Command command) {
        List<String> sampled = Office.SURVEY.texts("district").stream()
                .distinct()
                .limit(ODD_NAMES.size())
                .toList();
        Outcome outcome = command.editAll(
                        keys(key -> sampled.contains(key) ? ODD_NAMES.get(sampled.indexOf(key)) : key))
                .run()
                .finished();

        assertThat(outcome.err()).doesNotContain("Matched keys");
        assertThat((outcome.report() + outcome.drawing()).contains("<b>x")).isFalse();
        if (command.name().equals("map")) {
            assertThat(outcome.statistic("matched_domains")).isEqualTo(DISTRICTS.size());
            assertThat(outcome.drawing()).contains("007", "Zürich", "&lt;b&gt;x");
        } else {
            Sheet result = outcome.tables()
                    .get(Map.of("transform", "transformed", "diagnose", "comparison")
                            .getOrDefault(command.name(), "estimates"));
            assertThat(result.texts(command.name().equals("transform") ? "district" : "domain"))
                    .containsAll(ODD_NAMES.stream()
                            .map(name -> name.replace("=", "'="))
                            .toList());
        }
    }

    @ParameterizedTest
    @MethodSource("joinedPorts")
    void aKeyThatIsTextHereAndANumberElsewhereIsMatched(Command command, String port) {
        Command coded =
                command.editAll(keys(key -> DISTRICTS.contains(key) ? "" + (101 + DISTRICTS.indexOf(key)) : key));

        coded.run().hasTheNumbersOf(coded.runTyped(port, KEYS).tables());
    }

    @ParameterizedTest
    @MethodSource("joinedPorts")
    void aKeyInAnotherCaseIsMatchedWithAWarning(Command command, String port) {
        String capitals = Office.DISTRICT.toUpperCase(Locale.ROOT);
        Outcome outcome = command.edit(port, keys(key -> key.equals(Office.DISTRICT) ? capitals : key))
                .run()
                .warned('"' + capitals + '"', '"' + Office.DISTRICT + '"');

        if (outcome.tables().containsKey("estimates")) {
            assertThat(outcome.estimates()
                            .where(row -> row.text("domain").equalsIgnoreCase(capitals))
                            .texts("sample_size"))
                    .isNotEmpty()
                    .doesNotContain("0", "");
        }
    }

    @ParameterizedTest
    @MethodSource("joinedPorts")
    void aKeyWithOuterSpacesIsMatchedWithAWarning(Command command, String port) {
        Command padded = command.edit(port, keys(key -> key.equals(Office.DISTRICT) ? key + " " : key));

        padded.run().warned('"' + Office.DISTRICT + " \"");
        assertThat(padded.runTyped("", List.of()).warnings())
                .anyMatch(warning -> warning.contains('"' + Office.DISTRICT + " \"") && warning.contains("Matched"));
    }

    @Test
    void aCurlyApostropheDoesNotSplitADomainInSilence() {
        Office.DIRECT
                .edit("survey", sheet -> sheet.with("district", row -> row.index() == 0 ? "L’Aquila" : "L'Aquila"))
                .run()
                .warned("L’Aquila", "apostrophe");
    }

    @ParameterizedTest
    @MethodSource("columnFlags")
    void anUnknownColumnIsRefusedWithTheNearestName(Command command, String flag) {
        String column = command.flags().get(flag).split(",")[0];

        command.with(flag + " " + column + "x").run().refused('"' + column + "x\"", "Did you mean \"" + column + '"');
    }

    @ParameterizedTest
    @MethodSource("numbers")
    void textInfinityAndImpossibleSignsAreRefused(Command command, String port, String column) {
        boolean signed = !NUMBERS.get(command.name()).contains("-" + port + "." + column);
        for (String cell : signed ? List.of("many", "Inf", "1e999") : List.of("many", "Inf", "1e999", "-3")) {
            Sheet.Row second = command.inputs().get(port).rows().get(1);

            command.edit(port, sheet -> sheet.set(second::equals, column, cell))
                    .run()
                    .refused('"' + column + '"', "line 3");
        }
    }

    /** No office has such numbers, but a wrong unit or a failed merge gives them. */
    @ParameterizedTest
    @MethodSource("numbers")
    @EnabledIfSystemProperty(named = Office.THOROUGH, matches = "true")
    void absurdNumbersGiveAResultOrARefusal(Command command, String port, String column) {
        SoftAssertions softly = new SoftAssertions();
        for (String cell : List.of("1e200", "1e18", "1e-200", "0", "-1e18", "")) {
            for (boolean everywhere : new boolean[] {false, true}) {
                Outcome outcome = command.edit(
                                port, sheet -> sheet.set(row -> everywhere || row.index() == 1, column, cell))
                        .run();
                softly.assertThatCode(outcome.exitCode() == 0 ? outcome::finished : () -> outcome.refused(". "))
                        .as("%s in %s", cell, everywhere ? "all rows" : "one row")
                        .doesNotThrowAnyException();
            }
        }
        softly.assertAll();
    }

    @ParameterizedTest
    @MethodSource("ports")
    void aTableWithoutRowsIsRefused(Command command, String port) {
        Outcome outcome = command.edit(port, sheet -> sheet.where(row -> false)).run();
        // A node gives an empty table of replicates unless it is asked for them.
        if (port.equals("replicates")) {
            outcome.warned("--save-replicates");
        } else {
            outcome.refused("no rows");
        }
    }

    @ParameterizedTest
    @MethodSource("surveyColumns")
    void rowsWithAMissingValueAreLeftOutAndCounted(Command command, String port, String column) {
        Predicate<Sheet.Row> gaps = row -> row.index() % 100 == 0;
        int count = Office.SURVEY.where(gaps).rows().size();
        Outcome outcome =
                command.edit(port, sheet -> sheet.set(gaps, column, "NA")).run();
        Outcome without = WITHOUT_GAPS.computeIfAbsent(
                command.toString(),
                line -> command.edit(port, sheet -> sheet.where(gaps.negate())).run());

        outcome.warned(count + " rows", '"' + column + '"');
        // A row without an answer still counts in the totals to which the weights were calibrated.
        if (!command.flags().containsKey("--calibration")) {
            outcome.hasTheNumbersOf(without);
        }
    }

    @ParameterizedTest
    @MethodSource(ALL)
    void aSettingThatDoesNotApplyIsNamed(Command command) {
        String idle = IDLE_SETTINGS.get(command.name());
        Map<String, Sheet> inputs = new LinkedHashMap<>(command.inputs());
        inputs.remove("replicates");
        Outcome outcome =
                new Command(command.name(), command.flags(), inputs).with(idle).run();

        assertThat(outcome.err()).contains(idle.split(" ")[0]);
    }

    private static Command threads(Command command, int threads) {
        return command.offers("--threads") ? command.with("--threads " + threads) : command;
    }

    private static UnaryOperator<Sheet> keys(UnaryOperator<String> change) {
        return sheet -> {
            Sheet changed = sheet;
            for (String key : KEYS) {
                changed = sheet.names().contains(key) ? changed.with(key, row -> change.apply(row.text(key))) : changed;
            }
            return changed;
        };
    }
}
