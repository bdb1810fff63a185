package org.smallarea.procedures.reader;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import org.smallarea.procedures.InputException;
import org.smallarea.procedures.ProcedureResult;
import org.smallarea.procedures.Progress;
import org.smallarea.procedures.files.DataFile;
import org.smallarea.procedures.files.FileOptions;
import org.smallarea.procedures.files.RecordTable;
import org.smallarea.procedures.input.Input;
import org.smallarea.procedures.run.Port;
import org.smallarea.procedures.run.Run;
import org.smallarea.procedures.run.Streaming;
import org.smallarea.procedures.table.ColumnBuilder;
import org.smallarea.procedures.table.ColumnSpec;
import org.smallarea.procedures.table.RowCursor;
import org.smallarea.procedures.table.Table;
import org.smallarea.procedures.table.TableBuilder;
import org.smallarea.procedures.table.TableSource;
import org.smallarea.procedures.text.Words;

/** Survey and Boundary Reader as the command line and KNIME see it. */
public final class ReaderProcedure implements Streaming<ReaderSettings> {
    private static final Port TABLE =
            Port.of("table", "Table", "The rows of the file. Outlines are well-known text in the column geometry.");
    private static final Port VARIABLES = Port.of(
            "variables",
            "Variables",
            "A row per column: what it was read as, its label, its value labels and its missing cells.");
    private static final List<ColumnSpec> VARIABLE_COLUMNS = List.of(
            ColumnSpec.text("name"),
            ColumnSpec.text("read_as"),
            ColumnSpec.text("label"),
            ColumnSpec.text("value_labels"),
            ColumnSpec.integer("missing_cells"));

    private final Function<String, Path> locator;

    /** Takes the file's name as a path. */
    public ReaderProcedure() {
        this(Path::of);
    }

    /** Finds the file in the caller's way, as KNIME does for its URLs. */
    public ReaderProcedure(Function<String, Path> locator) {
        this.locator = locator;
    }

    @Override
    public String command() {
        return "read";
    }

    @Override
    public String title() {
        return "Survey and Boundary Reader";
    }

    @Override
    public String description() {
        return "Reads a Stata or SPSS file, a Shapefile or GeoJSON as a table, and lists its variables.";
    }

    @Override
    public ReaderSettings defaults() {
        return new ReaderSettings(Map.of());
    }

    @Override
    public List<Port> inputs() {
        return List.of();
    }

    @Override
    public List<Port> outputs() {
        return List.of(TABLE, VARIABLES, Port.SUMMARY);
    }

    @Override
    public Map<String, List<ColumnSpec>> outputColumns(ReaderSettings settings, Map<String, List<ColumnSpec>> inputs) {
        settings.check();
        return Map.of(
                TABLE.name(),
                distinct(open(settings).specs()),
                VARIABLES.name(),
                VARIABLE_COLUMNS,
                Port.SUMMARY.name(),
                Run.SUMMARY_COLUMNS);
    }

    @Override
    public ProcedureResult run(Map<String, TableSource> inputs, ReaderSettings settings, Progress progress) {
        Run run = new Run(this, settings, progress);
        List<ColumnBuilder> columns = new ArrayList<>();
        read(settings, run, specs -> {
            specs.forEach(spec -> columns.add(new ColumnBuilder(spec)));
            return row -> {
                for (int c = 0; c < specs.size(); c++) {
                    if (specs.get(c).type().isNumeric()) {
                        columns.get(c).add(row.number(c));
                    } else {
                        columns.get(c).add(row.text(c));
                    }
                }
            };
        });
        run.output(TABLE, Table.of(columns.stream().map(ColumnBuilder::build).toList()));
        return run.finish();
    }

    @Override
    public ProcedureResult stream(
            ReaderSettings settings, Progress progress, Function<List<ColumnSpec>, Consumer<RowCursor>> sink) {
        Run run = new Run(this, settings, progress);
        read(settings, run, sink);
        return run.finish();
    }

    private void read(ReaderSettings settings, Run run, Function<List<ColumnSpec>, Consumer<RowCursor>> sink) {
        TableSource source = open(settings);
        if (!(source instanceof RecordTable)) {
            run.warnIfChanged("on GeoJSON", FileOptions.KEEP_CODES);
        }
        List<ColumnSpec> specs = distinct(source.specs());
        long[] missing = new long[specs.size()];
        Input input = run.input(Port.of("source", "Source", ""), source);
        input.forEachRow(
                run.step("Reading the file", 0, 1).monitor(), sink.apply(specs).andThen(row -> {
                    for (int c = 0; c < missing.length; c++) {
                        missing[c] +=
                                (specs.get(c).type().isNumeric() ? Double.isNaN(row.number(c)) : row.text(c) == null)
                                        ? 1
                                        : 0;
                    }
                }));
        TableBuilder variables = new TableBuilder(VARIABLE_COLUMNS);
        for (int c = 0; c < missing.length; c++) {
            String label = source instanceof RecordTable records ? records.label(c) : "";
            String values = source instanceof RecordTable records ? records.valueLabels(c) : "";
            variables.add(
                    specs.get(c).name(),
                    specs.get(c).type().isNumeric() ? "numbers" : "text",
                    label.isEmpty() ? null : label,
                    values.isEmpty() ? null : values,
                    missing[c]);
        }
        Table table = variables.build();
        run.output(VARIABLES, table);
        run.statistic("rows", input.rowCount());
        run.statistic("columns", specs.size());
        run.report()
                .featured("Variables")
                .paragraph("The file has " + Words.count(input.rowCount(), "row") + " and "
                        + Words.count(specs.size(), "column") + ".")
                .table(table);
    }

    private TableSource open(ReaderSettings settings) {
        String name = settings.get(ReaderSettings.FILE);
        String phrase = "The file \"" + name + "\"";
        try {
            DataFile file = new DataFile(locator.apply(name), phrase, settings);
            return file.open()
                    .orElseThrow(
                            () -> new InputException(
                                    phrase + " is "
                                            + file.otherFormat()
                                                    .map(format -> format + ", and ")
                                                    .orElse("")
                                            + "no Stata or SPSS file, Shapefile or GeoJSON. KNIME has readers of its own for CSV and Excel, and the other commands take those as they are."));
        } catch (InvalidPathException e) {
            throw new InputException(
                    phrase + " has a name that no file can have. Correct " + ReaderSettings.FILE.label() + ".", e);
        }
    }

    /** KNIME trims the names of columns, and takes neither an empty one nor one twice. */
    private static List<ColumnSpec> distinct(List<ColumnSpec> specs) {
        Set<String> taken = new HashSet<>();
        List<ColumnSpec> renamed = new ArrayList<>();
        for (ColumnSpec spec : specs) {
            String wanted =
                    spec.name().trim().isEmpty() ? "column" : spec.name().trim();
            String name = wanted;
            for (int number = 2; !taken.add(name); number++) {
                name = wanted + " (" + number + ")";
            }
            renamed.add(new ColumnSpec(name, spec.type()));
        }
        return renamed;
    }
}
