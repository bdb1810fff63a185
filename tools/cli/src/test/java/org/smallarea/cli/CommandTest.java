package org.smallarea.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.contentOf;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.ToIntBiFunction;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.smallarea.procedures.catalog.Procedures;
import org.smallarea.procedures.run.Procedure;
import org.smallarea.procedures.settings.Option;
import org.smallarea.procedures.settings.SharedOptions;

/** The contract of the commands, mostly tried on Direct Estimation. Expected means are worked out by hand. */
class CommandTest {
    private static final String DIRECT =
            "direct --survey @survey.csv --target income --domain district --indicators mean ";

    @TempDir
    Path folder;

    private record Outcome(int exitCode, String out, String err) {}

    @BeforeEach
    void writeSurvey() throws IOException {
        Files.writeString(
                folder.resolve("survey.csv"), "district,income\n007,1\n007,3\n7,10\n7,20\n7,\n=1+1,4\n=1+1,8\n");
    }

    @Test
    void aRunSaysWhereItsFilesAreAndWarnsOnStandardError() {
        Outcome outcome = run(DIRECT + "--out @new/results");

        assertThat(outcome.exitCode).isZero();
        assertThat(outcome.out)
                .contains(
                        "estimates.csv",
                        folder.resolve("new/results/report.html").toString())
                .doesNotContain("Warning");
        assertThat(outcome.err).contains("Warning: Left out 1 row", "apostrophe");
        assertThat(text("new/results/estimates.csv")
                        .lines()
                        .map(line -> line.split(","))
                        .map(cells -> cells[0] + " " + cells[3]))
                .containsExactly("domain estimate", "007 2", "7 15", "'=1+1 6");
        assertThat(text("new/results/report.html")).startsWith("<!").contains("Left out 1 row");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "drect | Did you mean \"direct\"",
                "direct --target income --domain district --out @out | --survey",
                "direct --survey @survey.csv --domain district --out @out | --target",
                "direct --survey @absent.csv --target income --domain district --out @out | does not exist",
                "direct --settings @survey.csv --out @out | is not as a run saves it",
                "direct --settings @absent.json --out @out | does not exist",
                "DIRECT | --out results",
                "DIRECT --out @out --wieght w | Did you mean --weight",
                "DIRECT --out @out --weight incme | Did you mean \"income\"",
                "DIRECT --out @out median | No flag takes \"median\"",
                "DIRECT --out @out --target income | given twice",
                "DIRECT --out @out --poverty-line 1,5 | must be a number",
                "DIRECT --out @out --weight | --weight needs a value",
                "DIRECT --weight --out @out | --weight needs a value",
                "DIRECT --weight --out=@out | --weight needs a value",
                "DIRECT --out @out --weight=a=b | \"a=b\"",
                "DIRECT --out @out --poverty-line -x | must be a number",
                "DIRECT --out @out --poor-at-line --poor-at-line=false | given twice",
                "DIRECT --out @out --poor-at-line --wieght w | Did you mean --weight",
                "DIRECT --out @out --encoding klingon | the name of an encoding",
                "DIRECT --out @out --decimal census=comma | has no choice",
                "DIRECT --out @survey.csv/out | is a file"
            })
    void badInputExitsWithTwoAndWritesNothing(String command, String message) {
        Outcome outcome = run(command.replace("DIRECT", DIRECT));

        assertThat(outcome.exitCode).isEqualTo(2);
        assertThat(outcome.err).startsWith("Error: ").contains(message).doesNotContain("Exception", "\tat ");
        assertThat(outcome.out).isEmpty();
        assertThat(folder.resolve("out")).doesNotExist();
    }

    @Test
    void lackOfMemoryGetsAdviceAndADefectGetsItsTrace() {
        Outcome memory = capture((out, err) -> Main.exitCode(new Terminal(out, err, false), () -> {
            throw new OutOfMemoryError();
        }));
        Outcome defect = capture((out, err) -> Main.exitCode(new Terminal(out, err, false), () -> {
            throw new IllegalStateException();
        }));

        assertThat(memory.exitCode).isEqualTo(2);
        assertThat(memory.err).contains("JAVA_OPTS=-Xmx").doesNotContain("\tat ");
        assertThat(defect.exitCode).isEqualTo(1);
        assertThat(defect.err).contains("not in your data", "\tat ");
    }

    @Test
    void theBarIsWipedBeforeAMessage() {
        Outcome outcome = capture((out, err) -> {
            Terminal terminal = new Terminal(out, err, true);
            terminal.report(0.5, "Fitting");
            terminal.warn("a\u001b[2J");
            return 0;
        });

        assertThat(outcome.err).matches("\r\\[#{12}-{12}] 50% Fitting +\r +\rWarning: a\\?\\[2J\\R");
    }

    @Test
    void theHelpListsEveryCommandAndFlag() {
        assertThat(run("--help").out).contains(Procedures.commands());
        for (Procedure<?> procedure : Procedures.all()) {
            assertThat(run(procedure.command() + " --help").out)
                    .contains(procedure.defaults().options().stream()
                            .map(Option::flag)
                            .toList())
                    .contains("--out DIR")
                    .doesNotContain("%%");
        }
    }

    @Test
    void listsSplitAtCommasOutsideBracketsAndQuotes() {
        assertThat(Flags.words(SharedOptions.COVARIATES, List.of("a, max(b,c),\"d,e\"", "f")))
                .containsExactly("a", "max(b,c)", "d,e", "f");
    }

    @Test
    void aRefusalComesWithTheWarningsThatLedUpToIt() {
        Outcome outcome = run(DIRECT + "--strata income --out @out");

        assertThat(outcome.exitCode).isEqualTo(2);
        assertThat(outcome.err).containsSubsequence("Warning: Left out 1 row", "Error: ");
    }

    @Test
    void aColumnLikeNoOtherGetsNoGuess() {
        assertThat(run(DIRECT + "--weight zzzzzz --out @out").err)
                .contains("It has")
                .doesNotContain("Did you mean");
    }

    @Test
    void aFailedRunLeavesTheEarlierResults() {
        run(DIRECT + "--out @out");
        String before = text("out/estimates.csv");

        assertThat(run(DIRECT + "--weight district --out @out").exitCode).isEqualTo(2);
        assertThat(text("out/estimates.csv")).isEqualTo(before);
    }

    @Test
    void aFailedCheckStopsTheRunButLeavesItsReportAndNoEstimates() throws IOException {
        Files.writeString(folder.resolve("vague.csv"), "domain,estimate,mse\na,1,9\nb,-2,9\n");
        String diagnose = "diagnose --estimates @vague.csv --out @out";
        assertThat(run(diagnose).exitCode).isZero();
        assertThat(text("out/checked-estimates.csv")).contains("b,-2,9,unreliable");

        Outcome stopped = run(diagnose + " --stop-on-fail");
        assertThat(stopped.exitCode).isEqualTo(2);
        assertThat(stopped.err).contains("Error: These checks fail");
        assertThat(text("out/report.html")).contains("Not as they are", "--stop-on-fail");
        assertThat(folder.resolve("out/checked-estimates.csv")).doesNotExist();
    }

    @Test
    void aTableThatThisRunDidNotMakeIsRemoved() {
        String example = "example-data --households 400 --districts 8 --sample-size 40 --out @out";
        run(example + " --imputations 2");
        assertThat(folder.resolve("out/imputed-survey.csv")).exists();

        assertThat(run(example).err).isEmpty();
        assertThat(folder.resolve("out/imputed-survey.csv")).doesNotExist();
    }

    @Test
    void theSavedSettingsRepeatTheRunAndFlagsOverrideThem() {
        run(DIRECT + "--variance-method bootstrap --seed 5 --missing survey=20 --out @first");
        run("direct --settings @first/run-settings.json --out @again");
        run("direct --settings @first/run-settings.json --indicators total --out @other");

        for (String file : List.of("estimates.csv", "report.html", "run-settings.json")) {
            assertThat(text("again/" + file)).isEqualTo(text("first/" + file));
        }
        assertThat(text("other/estimates.csv")).containsPattern("\n7,total,[^,]*,10,");
        assertThat(run("fay-herriot --settings @first/run-settings.json --out @out").err)
                .contains("smallarea direct");
    }

    /** Never change this fixture: it stands for the files that users of that version have. */
    @Test
    void settingsOfTheFirstVersionStillRun() throws Exception {
        Path saved = Path.of(
                getClass().getResource("/settings-1.0.0/run-settings.json").toURI());

        assertThat(capture((out, err) -> Main.run(
                                out, err, "direct", "--settings", saved.toString(), "--out", folder.toString()))
                        .exitCode)
                .isZero();
        assertThat(text("estimates.csv"))
                .containsPattern("North,mean,[^,]*,1750,")
                .containsPattern("North,head_count,[^,]*,0.25,")
                .containsPattern("South,mean,[^,]*,5000,");
    }

    @Test
    void settingsThatPowerShellSavedAsUtf16StillRun() throws IOException {
        run(DIRECT + "--out @first");
        Files.writeString(folder.resolve("edited.json"), text("first/run-settings.json"), StandardCharsets.UTF_16);
        run("direct --settings @edited.json --out @again");

        assertThat(text("again/estimates.csv")).isEqualTo(text("first/estimates.csv"));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "\"format\": 1|\"format\": \"n/a\"|\"format\" must be a whole number",
                "\"direct\"|null|\"command\" must be a word",
                "\"direct\"|\"DIRECT\"|no command \"DIRECT\"",
                "\"income\"|null|\"target\" must be a word or a list of words",
                "\"reading\": {}|\"reading\": []|\"reading\" must stand between { and }",
                "\"reading\": {}|\"reading\": {},|goes wrong at line 9",
                "\"file\"|\"path\"|\"file\" is missing"
            })
    void aSlipInEditedSettingsIsNamed(String sound, String slip, String message) throws IOException {
        run(DIRECT + "--out @first");
        Files.writeString(
                folder.resolve("edited.json"), text("first/run-settings.json").replace(sound, slip));
        Outcome outcome = run("direct --settings @edited.json --out @out");

        assertThat(outcome.exitCode).isEqualTo(2);
        assertThat(outcome.err).contains(message);
    }

    @Test
    void settingsOfALaterFormatAreRefused() throws IOException {
        Files.writeString(folder.resolve("later.json"), "{\"format\": 2}");

        assertThat(run("direct --settings @later.json --out @out").err).contains("later version");
    }

    @Test
    void exampleDataNeverReplaceTheUsersOwn() {
        for (String command : List.of("example-data", "demo")) {
            assertThat(run(command + " --out @.").err).contains("survey.csv", "your own data");
        }
        assertThat(text("survey.csv")).startsWith("district,income");
    }

    @Test
    void theSettingsWithTheChosenCovariatesGiveTheSameModelWithoutASearch() {
        run("example-data --households 2000 --districts 24 --sample-size 400 --out @data");
        run(
                "ebp --survey @data/survey.csv --census @data/census.csv --area-covariates @data/area-covariates.csv --target income --domain district,settlement"
                        + " --covariates age,education,max(age,40),night_lights --selection stepwise --indicators mean --bootstrap none --out @first");
        Outcome outcome = run("ebp --settings @first/chosen-settings.json --out @again");

        assertThat(outcome.exitCode).as(outcome.err).isZero();
        assertThat(outcome.err).doesNotContain("has no effect");
        assertThat(text("again/estimates.csv")).contains(" / town").isEqualTo(text("first/estimates.csv"));
        assertThat(folder.resolve("again/candidates.csv")).doesNotExist();
    }

    @Test
    void theDemoMapsEveryDistrictAndItsSettingsRepeatIt() {
        Outcome outcome = run("demo --replicates 2 --out @demo");
        run("ebp --settings @demo/run-settings.json --out @again");

        assertThat(outcome.exitCode).as(outcome.err).isZero();
        assertThat(outcome.err).contains("[---", "%");
        assertThat(text("demo/estimates.csv").lines()).hasSize(1 + 96 * 10);
        assertThat(text("demo/map.svg")).contains("<svg");
        assertThat(text("again/estimates.csv")).isEqualTo(text("demo/estimates.csv"));
    }

    @Test
    void aRefusalSaysHowTheFileWasRead() throws IOException {
        Files.writeString(folder.resolve("survey.csv"), "district\nNorth,1\nSouth,2\n");

        assertThat(run(DIRECT + "--out @out").err).contains("There is no column", "Note:", "--header-line");
    }

    @Test
    void theLaunchersRehearsalRuns() {
        Outcome outcome = capture((out, err) -> Rehearsal.run(folder, err));

        assertThat(outcome.exitCode).as(outcome.err).isZero();
    }

    private Outcome run(String command) {
        return capture((out, err) -> Main.run(out, err, Rehearsal.arguments(command, folder)));
    }

    private static Outcome capture(ToIntBiFunction<PrintStream, PrintStream> work) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        int exitCode = work.applyAsInt(
                new PrintStream(out, true, StandardCharsets.UTF_8), new PrintStream(err, true, StandardCharsets.UTF_8));
        return new Outcome(exitCode, out.toString(StandardCharsets.UTF_8), err.toString(StandardCharsets.UTF_8));
    }

    private String text(String file) {
        return contentOf(folder.resolve(file).toFile(), StandardCharsets.UTF_8);
    }
}
