package org.smallarea.workflows;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.smallarea.cli.Main;
import org.smallarea.procedures.text.Numbers;

/** Installs the extension into a real KNIME and runs every workflow there. The command line gives the expected tables. */
@EnabledIfSystemProperty(named = Knime.HOME, matches = ".+")
class RealKnimeTest {
    /** Marks a file of the shared data in a command. The workflow reads it from its own data folder. */
    private static final String SHARED = "shared:";

    private static Knime knime;

    @TempDir
    Path folder;

    @BeforeAll
    static void install(@TempDir Path home) throws IOException, InterruptedException {
        knime = Knime.install(home);
    }

    @ParameterizedTest
    @MethodSource("org.smallarea.workflows.Project#workflows")
    void workflowRunsIsSavedReopensAndGivesTheTablesOfTheCommands(Path source) throws Exception {
        Path workflow = Project.copy(source, folder.resolve("workflow"));
        Path data = Files.createDirectories(workflow.resolve("data"));
        List<Path> inputs = runCommands(Files.readString(source.resolve(Workflows.COMMANDS)), data);

        knime.batch(workflow).mustSucceed();

        List<Path> tables = Workflows.files(data).stream()
                .filter(file -> file.toString().endsWith(".csv") && !inputs.contains(file))
                .toList();
        assertThat(tables).isNotEmpty();
        for (Path table : tables) {
            assertThat(cells(table))
                    .as(data.relativize(table).toString())
                    .containsExactlyElementsOf(cells(folder.resolve(data.relativize(table))));
        }

        // Saved to another place without executing, each node and its report must have come through the reopening.
        Path reopened = folder.resolve("reopened");
        knime.batch(workflow, "-noexecute", "-destDir=" + reopened).mustSucceed();
        assertThat(SavedNode.of(reopened)).hasSameSizeAs(SavedNode.of(source)).allSatisfy(node -> {
            assertThat(node.state()).isEqualTo("EXECUTED");
            if (node.isOurs()) {
                assertThat(node.file().resolveSibling("internal/report.html"))
                        .content()
                        .contains("</html>");
            }
        });
    }

    @Test
    void resultsSavedBeforeANodeGainedAnOutputAreKept() throws Exception {
        Path workflow = Project.copy(Project.WORKFLOWS.resolve("released/1.0.0/All nodes"), folder.resolve("workflow"));
        Files.createDirectories(workflow.resolve("data"));
        knime.batch(workflow).mustSucceed();
        // Release 1.0's Direct Estimation had two outputs.
        Path direct = workflow.resolve("Direct Estimation (#2)/settings.xml");
        String saved = Files.readString(direct);
        String earlier = saved.replaceFirst("(?s)<config key=\"port_3\">.*?</config>", "");
        assertThat(earlier).isNotEqualTo(saved);
        Files.writeString(direct, earlier);

        Path reopened = folder.resolve("reopened");
        knime.batch(workflow, "-noexecute", "-destDir=" + reopened).mustSucceed();

        assertThat(SavedNode.of(reopened)).extracting(SavedNode::state).containsOnly("EXECUTED");
        knime.batch(reopened, "-reset").mustSucceed();
    }

    @Test
    void flowVariablesDriveTheYearlyPipelineAndAFailedCheckStopsIt() throws Exception {
        Path workflow = Project.copy(Project.WORKFLOWS.resolve("examples/Yearly pipeline"), folder.resolve("workflow"));
        Path data = Files.createDirectories(workflow.resolve("data"));
        String commands = Files.readString(workflow.resolve(Workflows.COMMANDS));
        assertThat(commands).contains("--poverty-line 9000");
        runCommands(commands.replace("--poverty-line 9000", "--poverty-line 9500"), data);
        List<List<Object>> expected = cells(folder.resolve("published/estimates.csv"));

        knime.batch(workflow, "-nosave", "-workflow.variable=povertyLine,9500,double")
                .mustSucceed();
        assertThat(cells(data.resolve("published/estimates.csv"))).isEqualTo(expected);

        // Income is skewed, so without a transformation the model's errors are far from normal.
        Java failed = knime.batch(workflow, "-nosave", "-workflow.variable=transformation,NONE,String");
        assertThat(failed.exit()).isEqualTo(4);
        assertThat(failed.output()).contains("These checks fail");
        assertThat(cells(data.resolve("published/estimates.csv"))).isEqualTo(expected);
    }

    @Test
    void knimesOwnTestRunnerAcceptsTheWorkflowsOfTheNodes() throws Exception {
        assumeTrue(knime.hasBundle("org.knime.testing.application"), "KNIME's testing framework is not installed");
        assumeTrue(!OS.LINUX.isCurrentOs() || System.getenv("DISPLAY") != null, "KNIME's test runner needs a display");
        Path root = folder.resolve("workflows");
        for (Path source : Workflows.under(Project.WORKFLOWS.resolve("nodes"))) {
            if (!Files.readString(source.resolve(Workflows.COMMANDS)).contains(SHARED)) {
                Project.copy(source, root.resolve(source.getFileName()));
            }
        }
        Path report = folder.resolve("report.xml");

        knime.run(
                        "org.knime.testing.NGTestflowRunner",
                        "-root",
                        root.toString(),
                        "-xmlResult",
                        report.toString(),
                        "-loadSaveLoad",
                        "-deprecated",
                        "-ignoreNodeMessages")
                .mustSucceed();

        // The runner exits with 0 even when a test fails.
        assertThat(SavedNode.select(report, "//testsuite/@name")).hasSameSizeAs(Workflows.under(root));
        assertThat(SavedNode.select(report, "//failure/@message | //error/@type | //failure/@type"))
                .isEmpty();
    }

    /** Runs a command per line, and gives the copies of the shared files that they name. */
    private List<Path> runCommands(String commands, Path data) throws IOException, InterruptedException {
        List<Path> inputs = new ArrayList<>();
        for (String line : commands.lines().toList()) {
            List<String> command =
                    new ArrayList<>(List.of("-cp", System.getProperty("java.class.path"), Main.class.getName()));
            for (String word : line.split(" ")) {
                if (word.startsWith(SHARED)) {
                    Path file = Project.SHARED_DATA.resolve(word.substring(SHARED.length()));
                    assumeTrue(Files.exists(file), file + " is absent");
                    inputs.add(Files.copy(file, data.resolve(file.getFileName())));
                    command.add(file.toString());
                } else {
                    command.add(word);
                }
            }
            Java.run(folder, command).mustSucceed();
        }
        return inputs;
    }

    /** The rows of a file. Numbers are compared exactly, but not by how they are written. */
    private static List<List<Object>> cells(Path file) throws IOException {
        try (CsvReader<CsvRecord> rows = CsvReader.builder().ofCsvRecord(file)) {
            return rows.stream()
                    .map(row ->
                            row.getFields().stream().map(RealKnimeTest::cell).toList())
                    .toList();
        }
    }

    private static Object cell(String text) {
        double number = Numbers.parse(text);
        return Double.isNaN(number) ? text : (Object) (number + 0.0);
    }
}
