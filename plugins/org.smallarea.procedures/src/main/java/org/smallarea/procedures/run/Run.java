package org.smallarea.procedures.run;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.function.Supplier;
import org.smallarea.estimation.parallel.Monitor;
import org.smallarea.estimation.parallel.Workers;
import org.smallarea.procedures.ProcedureResult;
import org.smallarea.procedures.Progress;
import org.smallarea.procedures.findings.Finding;
import org.smallarea.procedures.input.Input;
import org.smallarea.procedures.input.MissingCodes;
import org.smallarea.procedures.report.Report;
import org.smallarea.procedures.settings.Option;
import org.smallarea.procedures.settings.Settings;
import org.smallarea.procedures.settings.SharedOptions;
import org.smallarea.procedures.table.ColumnSpec;
import org.smallarea.procedures.table.Table;
import org.smallarea.procedures.table.TableBuilder;
import org.smallarea.procedures.table.TableSource;

/** One run of a procedure: it opens the inputs, paces the progress, and collects what becomes the result. */
public final class Run {
    /** The columns of the summary table. */
    public static final List<ColumnSpec> SUMMARY_COLUMNS =
            List.of(ColumnSpec.text("statistic"), ColumnSpec.number("value"));

    private final String command;
    private final Settings<?> settings;
    private final Progress progress;
    private final Report report;
    private final List<Input> inputs = new ArrayList<>();
    private final Set<String> warnings = new LinkedHashSet<>();
    private final Map<String, Table> tables = new LinkedHashMap<>();
    private final Map<String, Double> statistics = new LinkedHashMap<>();
    private final Map<String, String> labels = new LinkedHashMap<>();
    private final Map<String, Supplier<byte[]>> files = new LinkedHashMap<>();
    private double reported = -1;

    /** Starts a run, and refuses settings that are incomplete. */
    public <S extends Settings<S>> Run(Procedure<S> procedure, S settings, Progress progress) {
        this.command = procedure.command();
        this.settings = settings;
        this.progress = progress;
        this.report = new Report(procedure.title());
        warnings.addAll(settings.check());
    }

    /** The table at an input port. The report lists its row count once it has been read. */
    public Input input(Port port, TableSource source) {
        Input input = new Input(port.phrase(), source, new MissingCodes(settings), this::warn);
        inputs.add(input);
        return input;
    }

    /** Starts a step that takes the progress bar from {@code from} to {@code to}, with the threads of the settings. */
    public Workers step(String name, double from, double to) {
        Monitor monitor = new Monitor() {
            @Override
            public void progress(double fraction) {
                advance(from + Math.min(1, fraction) * (to - from), name);
            }

            @Override
            public void checkCancelled() {
                if (progress.isCancelled()) {
                    throw new CancellationException("The run was cancelled.");
                }
            }
        };
        monitor.checkCancelled();
        monitor.progress(0);
        return new Workers(threads(), monitor);
    }

    /** Tells the user something that bears on the numbers. Merge warnings about many rows or domains into one. */
    public synchronized void warn(String message) {
        if (warnings.add(message)) {
            progress.warned(message);
        }
    }

    /** Warns of each finding that fires. */
    public void warn(List<Finding> findings) {
        for (Finding finding : findings) {
            if (finding.fires() && !finding.message().isEmpty()) {
                warn(finding.message());
            }
        }
    }

    /** Warns of each of these settings that was changed, for the run has no use for it {@code when}. */
    public void warnIfChanged(String when, Option<?>... options) {
        for (Option<?> option : options) {
            if (settings.isChanged(option)) {
                warn("The setting " + option.label() + " has no effect " + when + ".");
            }
        }
    }

    /** Adds a row to the summary table. A number that is not finite is a missing cell there, and no flow variable. */
    public void statistic(String name, double value) {
        statistics.put(name, value);
    }

    /** Adds a finding that is a word. */
    public void label(String name, String value) {
        labels.put(name, value);
    }

    /** Sets the table of an output port. */
    public void output(Port port, Table table) {
        tables.put(port.name(), table);
    }

    /** Adds a result that is neither table nor report. */
    public void file(String name, Supplier<byte[]> content) {
        files.put(name, content);
    }

    /** The report. Warnings and what reproduces the run are added to it by {@link #finish}. */
    public Report report() {
        return report;
    }

    /** Ends the run. */
    public ProcedureResult finish() {
        TableBuilder summary = new TableBuilder(SUMMARY_COLUMNS);
        statistics.forEach((name, value) -> summary.add(name, value));
        output(Port.SUMMARY, summary.build());
        statistics.values().removeIf(value -> !Double.isFinite(value));
        List<String> messages = List.copyOf(warnings);
        report.warnings(messages);
        Provenance.addTo(report, command, settings, inputs);
        advance(1, "Done");
        return new ProcedureResult(tables, statistics, labels, files, messages, report::html);
    }

    private synchronized void advance(double fraction, String step) {
        if (fraction >= reported) {
            reported = fraction;
            progress.report(fraction, step);
        }
    }

    private int threads() {
        boolean offered = settings.options().stream().anyMatch(o -> o.key().equals(SharedOptions.THREADS.key()));
        int chosen = offered ? settings.get(SharedOptions.THREADS) : 0;
        return chosen > 0 ? chosen : Runtime.getRuntime().availableProcessors();
    }
}
