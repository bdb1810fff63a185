package org.smallarea.procedures.files;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.smallarea.procedures.input.Header;
import org.smallarea.procedures.input.MissingCodes;
import org.smallarea.procedures.table.ColumnSpec;
import org.smallarea.procedures.table.RowCursor;
import org.smallarea.procedures.table.TableSource;
import org.smallarea.procedures.text.KeyOrder;
import org.smallarea.procedures.text.Numbers;
import org.smallarea.procedures.text.Words;

/** A file of typed rows as a table. Its rows are streamed. */
public final class RecordTable implements TableSource {
    /** Whether a labelled column holds categories is decided on so many rows. */
    private static final int DECIDING_ROWS = 100_000;

    private final DataFile file;
    private final Records records;
    private final Letters letters;
    private final LabelledColumn[] columns;
    private final List<ColumnSpec> specs;

    RecordTable(DataFile file, Records records, Letters letters) throws IOException {
        this.file = file;
        this.records = records;
        this.letters = letters;
        List<Variable> variables = records.variables();
        Header header = new Header(
                file.phrase().replaceFirst("^The", "the"),
                variables.stream()
                        .map(variable -> ColumnSpec.text(variable.name()))
                        .toList());
        List<String> kept = file.settings().get(FileOptions.KEEP_CODES);
        // A command gives one list to all its files, so a name need not be in each.
        Set<Integer> stored =
                kept.stream().filter(header::has).map(header::index).collect(Collectors.toSet());
        columns = IntStream.range(0, variables.size())
                .mapToObj(c -> new LabelledColumn(variables.get(c), kept.contains("*") || stored.contains(c)))
                .toArray(LabelledColumn[]::new);
        int[] open = IntStream.range(0, columns.length)
                .filter(c -> columns[c].isOpen())
                .toArray();
        try (Records.Pass pass = records.open()) {
            for (int row = 0; open.length > 0 && row < DECIDING_ROWS && pass.next(); row++) {
                for (int column : open) {
                    if (columns[column].isOpen()) {
                        columns[column].meet(pass.number(column));
                    }
                }
            }
        }
        specs = Stream.of(columns).map(LabelledColumn::decide).toList();
    }

    @Override
    public List<ColumnSpec> specs() {
        return specs;
    }

    /** What a column holds, in the words of the file; may be empty. */
    public String label(int column) {
        return columns[column].variable.label();
    }

    /** The file's value labels of a column, as in "1 = male; 2 = female"; may be empty. */
    public String valueLabels(int column) {
        return columns[column].variable.valueLabels().entrySet().stream()
                .map(entry -> (entry.getKey() instanceof Double code ? Numbers.exact(code) : entry.getKey()) + " = "
                        + entry.getValue())
                .sorted(KeyOrder::compare)
                .collect(Collectors.joining("; "));
    }

    @Override
    public List<String> notices() {
        List<String> notices = new ArrayList<>();
        letters.notice().ifPresent(sentence -> notices.add(file.phrase() + " " + sentence));
        List<String> amounts = Stream.of(columns)
                .flatMap(column -> column.labelledAmount().stream())
                .toList();
        if (!amounts.isEmpty()) {
            notices.add(file.phrase() + " has labels on some amounts, which were read as numbers: "
                    + Words.list(amounts) + ". If they stand for missing values, list them under "
                    + MissingCodes.OPTION.label() + " when you estimate.");
        }
        List<String> unknown = file.settings().get(FileOptions.KEEP_CODES).stream()
                .filter(name -> !name.equals("*") && !new Header("", specs).has(name))
                .toList();
        if (!unknown.isEmpty()) {
            notices.add(file.phrase() + " has no column " + Words.quoteAll(unknown) + ", which is listed under "
                    + FileOptions.KEEP_CODES.label() + ".");
        }
        return notices;
    }

    @Override
    public RowCursor open() {
        try {
            return new Cursor(records.open());
        } catch (IOException e) {
            throw file.damaged(e);
        }
    }

    private final class Cursor implements RowCursor {
        private final Records.Pass pass;
        private long row;

        Cursor(Records.Pass pass) {
            this.pass = pass;
        }

        @Override
        public boolean next() {
            try {
                row++;
                return pass.next();
            } catch (IOException e) {
                throw file.damaged(e);
            }
        }

        @Override
        public @Nullable String text(int column) {
            try {
                return columns[column].text(pass, column);
            } catch (IOException e) {
                throw file.damaged(e);
            }
        }

        @Override
        public double number(int column) {
            try {
                return columns[column].number(pass, column);
            } catch (IOException e) {
                throw file.damaged(e);
            }
        }

        @Override
        public String position() {
            return "row " + row;
        }

        @Override
        public double fractionRead() {
            return pass.fractionRead();
        }

        @Override
        public void close() {
            try {
                pass.close();
            } catch (IOException e) {
                throw file.damaged(e);
            }
        }
    }
}
