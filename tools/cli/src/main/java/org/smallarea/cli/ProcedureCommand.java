package org.smallarea.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.smallarea.cli.read.InputFile;
import org.smallarea.cli.read.ReadSettings;
import org.smallarea.procedures.ChecksFailedException;
import org.smallarea.procedures.InputException;
import org.smallarea.procedures.export.WorkbookFormat;
import org.smallarea.procedures.export.Workbooks;
import org.smallarea.procedures.run.Port;
import org.smallarea.procedures.run.Procedure;
import org.smallarea.procedures.settings.Option;
import org.smallarea.procedures.settings.Settings;

/** The command of a procedure. Its flags follow from the procedure's input ports and options. */
final class ProcedureCommand<S extends Settings<S>> {
    private static final String SETTINGS = "--settings";

    private final Procedure<S> procedure;

    ProcedureCommand(Procedure<S> procedure) {
        this.procedure = procedure;
    }

    void run(List<String> arguments, Terminal terminal) {
        flags().parse(arguments, terminal).ifPresent(given -> run(given, terminal));
    }

    private void run(Flags.Given given, Terminal terminal) {
        Job<S> job = job(given);
        for (Port port : procedure.inputs()) {
            if (!port.optional()) {
                Procedure.connected(job.inputs(), port);
            }
        }
        job.settings().check();
        Path folder = given.path(Flags.OUT)
                .orElseThrow(() -> new InputException("Give the folder for the results, as in --out results."));
        ResultFiles files = new ResultFiles(
                folder, job.inputs().values().stream().map(InputFile::path).toList());
        files.requireWritable(procedure);
        if (procedure.command().equals("example-data")) {
            files.requireNoRealData();
        }
        WorkbookFormat workbook = given.workbook();
        try {
            files.write(job, job.run(terminal), workbook, terminal);
        } catch (ChecksFailedException e) {
            files.write(job, e.result(), workbook, terminal);
            throw e;
        }
    }

    private Flags flags() {
        StringBuilder synopsis = new StringBuilder();
        for (Port port : procedure.inputs()) {
            synopsis.append(port.optional() ? "" : "--" + port.name() + " FILE ");
        }
        Flags flags = new Flags(procedure.command(), synopsis + "[flags] --out DIR", procedure.description());
        for (Port port : procedure.inputs()) {
            flags.add("--" + port.name(), "FILE", port.description() + (port.optional() ? "" : " Required."));
        }
        procedure.defaults().options().forEach(flags::add);
        flags.add(Flags.OUT, "DIR", "The folder for the tables and the report. It is created if need be. Required.");
        flags.add(Workbooks.FORMAT);
        flags.add(
                SETTINGS,
                "FILE",
                "Repeats the run that saved this " + SettingsFile.NAME + ". Other flags override it.");
        if (!procedure.inputs().isEmpty()) {
            for (Option<?> option : ReadSettings.DEFAULTS.options()) {
                flags.addRepeatable(option.flag(), "[INPUT=]" + option.type().placeholder(), Flags.describe(option));
            }
        }
        return flags;
    }

    private Job<S> job(Flags.Given given) {
        Job<S> saved = given.path(SETTINGS)
                .map(file -> SettingsFile.read(file, procedure))
                .orElseGet(() -> new Job<>(procedure, procedure.defaults(), Map.of()));
        Map<String, InputFile> inputs = new LinkedHashMap<>();
        for (Port port : procedure.inputs()) {
            Optional<InputFile> earlier = Optional.ofNullable(saved.inputs().get(port.name()));
            ReadSettings reading =
                    readSettings(earlier.map(InputFile::settings).orElse(ReadSettings.DEFAULTS), port, given);
            given.path("--" + port.name())
                    .or(() -> earlier.map(InputFile::path))
                    .ifPresent(path -> inputs.put(port.name(), new InputFile(port.name(), path, reading)));
        }
        return new Job<>(procedure, given.applyTo(saved.settings()), inputs);
    }

    /** A value such as {@code census=comma} holds for that input alone, and overrides one that holds for all. */
    private ReadSettings readSettings(ReadSettings start, Port port, Flags.Given given) {
        ReadSettings settings = start;
        for (Option<?> option : start.options()) {
            List<String> forAll = new ArrayList<>();
            List<String> own = new ArrayList<>();
            for (String value : given.values(option.flag())) {
                if (value.startsWith(port.name() + "=")) {
                    own.add(value.substring(port.name().length() + 1));
                } else if (procedure.inputs().stream().noneMatch(other -> value.startsWith(other.name() + "="))) {
                    forAll.add(value);
                }
            }
            if (!own.isEmpty() || !forAll.isEmpty()) {
                settings = settings.withWords(option.key(), Flags.words(option, own.isEmpty() ? forAll : own));
            }
        }
        return settings;
    }
}
