package org.smallarea.cli;

import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.smallarea.cli.write.Content;
import org.smallarea.cli.write.CsvOutput;
import org.smallarea.cli.write.OutputFolder;
import org.smallarea.procedures.ProcedureResult;
import org.smallarea.procedures.exampledata.ExampleDataProcedure;
import org.smallarea.procedures.export.WorkbookFormat;
import org.smallarea.procedures.export.Workbooks;
import org.smallarea.procedures.run.Port;
import org.smallarea.procedures.run.Procedure;
import org.smallarea.procedures.table.ColumnSpec;
import org.smallarea.procedures.text.Words;

/** Saves the result of a run as files, and tells the user of its warnings and where the files are. */
final class ResultFiles {
    private static final String REPORT = "report.html";

    private final Path path;
    private final OutputFolder folder;
    private final Map<String, Content> files = new LinkedHashMap<>();

    ResultFiles(Path path, List<Path> inputs) {
        this.path = path;
        this.folder = new OutputFolder(path, inputs);
    }

    /** Refuses before the run what would fail after it. */
    void requireWritable(Procedure<?> procedure) {
        List<String> names = new ArrayList<>(List.of(REPORT, SettingsFile.NAME));
        procedure.outputs().stream().filter(port -> !port.optional()).forEach(port -> names.add(fileName(port.name())));
        folder.requireWritable(names);
    }

    /** The example data have the names that people give their own, so they replace only earlier example data. */
    void requireNoRealData() {
        ExampleDataProcedure example = new ExampleDataProcedure();
        Map<String, List<ColumnSpec>> columns = example.outputColumns(example.defaults(), Map.of());
        for (Port port : example.outputs()) {
            // The imputed survey has as many further columns as were asked for.
            String header = Objects.requireNonNull(columns.get(port.name())).stream()
                    .map(ColumnSpec::name)
                    .takeWhile(name -> !name.startsWith("replicate_"))
                    .collect(Collectors.joining(","));
            folder.requireAbsentOrBeginning(fileName(port.name()), header);
        }
        folder.requireAbsentOrBeginning(
                "boundaries.geojson",
                "{\"type\":\"FeatureCollection\",\"features\":[\n{\"type\":\"Feature\",\"properties\":{\"district\"");
    }

    /** The file of a port's table. */
    static String fileName(String port) {
        return port + ".csv";
    }

    /** Adds the tables and drawings of a result to what will be written, in place of any with the same name. */
    void include(ProcedureResult result) {
        result.tables().forEach((port, table) -> files.put(fileName(port), out -> CsvOutput.write(table, out)));
        includeFiles(result.files());
    }

    void includeFiles(Map<String, Supplier<byte[]>> contents) {
        contents.forEach((name, content) -> files.put(name, out -> out.write(content.get())));
    }

    void write(Job<?> job, ProcedureResult result, WorkbookFormat workbook, Terminal terminal) {
        result.warnings().forEach(terminal::warn);
        terminal.announce(1, "Writing the results");
        include(result);
        includeFiles(Workbooks.withFiles(result, workbook, terminal));
        job.keeping(result)
                .ifPresent(kept -> files.put(SettingsFile.CHOSEN, out -> SettingsFile.write(kept, List.of(), out)));
        files.put(REPORT, out -> out.write(result.report().getBytes(StandardCharsets.UTF_8)));
        List<String> names = List.copyOf(files.keySet());
        // The record comes last: a file that is newer than it has been changed by the user.
        files.put(SettingsFile.NAME, out -> SettingsFile.write(job, names, out));
        Set<String> remaining =
                new LinkedHashSet<>(folder.replace(files, SettingsFile.NAME, SettingsFile::listedFiles));
        for (Port port : job.procedure().outputs()) {
            if (!files.containsKey(fileName(port.name())) && Files.exists(path.resolve(fileName(port.name())))) {
                remaining.add(fileName(port.name()));
            }
        }
        if (!remaining.isEmpty()) {
            terminal.warn("The folder also holds " + Words.quoteAll(remaining) + ", which this run did not write.");
        }
        warnOfGuardedText(result, terminal);
        terminal.say("Tables:   " + path.toAbsolutePath().normalize());
        terminal.say("          " + String.join(", ", names.subList(0, names.size() - 1)));
        terminal.say("Report:   " + path.resolve(REPORT).toAbsolutePath().normalize());
        terminal.say(
                "Settings: " + path.resolve(SettingsFile.NAME).toAbsolutePath().normalize());
    }

    private static void warnOfGuardedText(ProcedureResult result, Terminal terminal) {
        result.tables().values().stream()
                .flatMap(table -> CsvOutput.firstGuardedText(table).stream())
                .findFirst()
                .ifPresent(text -> terminal.warn("A spreadsheet would run text such as " + Words.quote(text) + " as a"
                        + " formula, so in the CSV files an apostrophe stands before it. These commands take it off"
                        + " again when they read the files."));
    }
}
