package org.smallarea.procedures.input;

import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.DoublePredicate;
import java.util.stream.IntStream;
import org.smallarea.estimation.parallel.Monitor;
import org.smallarea.procedures.InputException;
import org.smallarea.procedures.settings.SharedOptions;
import org.smallarea.procedures.table.Column;
import org.smallarea.procedures.table.ColumnBuilder;
import org.smallarea.procedures.table.ColumnSpec;
import org.smallarea.procedures.table.RowCursor;
import org.smallarea.procedures.table.TextColumn;
import org.smallarea.procedures.text.Words;
import org.smallarea.procedures.text.YesOrNo;

/** The columns to read from an input in one pass, each in the role that it will play. */
public final class Selection {

    private final Input input;
    private final Map<Columns.Key, CellReader> readers = new LinkedHashMap<>();
    private final Set<String> verbatim = new HashSet<>();

    Selection(Input input) {
        this.input = input;
    }

    /** Reads a column as finite numbers. */
    public Selection numbers(String name) {
        return numbers(name, value -> true, "");
    }

    /** Reads a column as numbers that are not negative; {@code noun} says what they are, as in "a weight". */
    public Selection notNegative(String name, String noun) {
        return numbers(name, value -> value >= 0, "is negative. That cannot be " + noun + ": correct the cell.");
    }

    /** Reads a column as finite numbers that pass a test; {@code complaint} completes "which". */
    public Selection numbers(String name, DoublePredicate test, String complaint) {
        int column = input.header().index(name);
        Columns.Key key = new Columns.Key(name, Columns.Role.NUMBERS);
        NumberReader reader = (NumberReader) readers.computeIfAbsent(key, absent -> new NumberReader(name, column));
        // A second role for the same column adds its check to the first one's.
        if (!complaint.isEmpty()) {
            reader.check(test, complaint);
        }
        return this;
    }

    /** Reads a column as keys or categories, whatever its type. */
    public Selection text(String name) {
        readers.put(
                new Columns.Key(name, Columns.Role.TEXT),
                new TextReader(name, input.header().index(name)));
        return this;
    }

    /** Reads a column as text, and leaves it to the caller to join different spellings of a value. */
    public Selection verbatim(String name) {
        verbatim.add(name);
        return text(name);
    }

    /** Reads a column as finite numbers. Of a word such as "yes" it says {@code complaint}, which completes "which". */
    public Selection amounts(String name, String complaint) {
        numbers(name);
        ((NumberReader) Objects.requireNonNull(readers.get(new Columns.Key(name, Columns.Role.NUMBERS)))).ifAnswer =
                complaint;
        return this;
    }

    /**
     * Reads covariates, each as numbers or as categories.
     *
     * @param categorical those that are categories even though they hold numbers
     */
    public Selection covariates(List<String> names, List<String> categorical) {
        for (String name : categorical) {
            if (!names.contains(name)) {
                throw new InputException("Column " + Words.quote(name) + " is listed under "
                        + SharedOptions.CATEGORICAL.label() + " but is no covariate. Add it to the covariates too.");
            }
        }
        for (String name : names) {
            int column = input.header().index(name);
            CellReader reader;
            if (categorical.contains(name)) {
                reader = new TextReader(name, column);
            } else if (input.header().spec(name).type().isNumeric()) {
                reader = new NumberReader(name, column);
            } else {
                reader = new CovariateReader(input, name, column);
            }
            readers.put(new Columns.Key(name, Columns.Role.COVARIATE), reader);
        }
        return this;
    }

    /** Reads the chosen columns. Missing cells stay missing: see {@link Columns#withoutIncompleteRows}. */
    public Columns read(Monitor monitor) {
        return read(monitor, row -> {});
    }

    /** As {@link #read(Monitor)}, and shows each row to a caller that keeps further cells in its own way. */
    public Columns read(Monitor monitor, Consumer<RowCursor> visitor) {
        CellReader[] all = readers.values().toArray(CellReader[]::new);
        input.forEachRow(monitor, row -> {
            for (CellReader reader : all) {
                reader.read(row);
            }
            visitor.accept(row);
        });
        Map<Columns.Key, Column> columns = new LinkedHashMap<>();
        readers.forEach((key, reader) -> {
            Column column = reader.column();
            columns.put(
                    key,
                    column instanceof TextColumn texts && !verbatim.contains(key.name())
                            ? Spellings.settle(texts, input)
                            : column);
        });
        return new Columns(
                input, columns, IntStream.range(0, (int) input.rowCount()).toArray());
    }

    /** Collects one column while the rows go by. */
    interface CellReader {
        void read(RowCursor row);

        Column column();
    }

    private record Check(DoublePredicate test, String complaint) {}

    private final class NumberReader implements CellReader {
        private final ColumnBuilder cells;
        private final int column;
        private Check[] checks = {};
        private String ifAnswer = "";

        NumberReader(String name, int column) {
            this.cells = new ColumnBuilder(ColumnSpec.number(name));
            this.column = column;
        }

        void check(DoublePredicate test, String complaint) {
            checks = Arrays.copyOf(checks, checks.length + 1);
            checks[checks.length - 1] = new Check(test, complaint);
        }

        @Override
        public void read(RowCursor row) {
            if (!ifAnswer.isEmpty()
                    && Double.isNaN(row.number(column))
                    && YesOrNo.isEither(Objects.toString(row.text(column), ""))) {
                throw input.refusal(row, column, ifAnswer);
            }
            double value = input.number(row, column);
            for (Check check : checks) {
                if (!Double.isNaN(value) && !check.test.test(value)) {
                    throw input.refusal(row, column, check.complaint);
                }
            }
            cells.add(value);
        }

        @Override
        public Column column() {
            return cells.build();
        }
    }

    private static final class TextReader implements CellReader {
        private final ColumnBuilder cells;
        private final int column;

        TextReader(String name, int column) {
            this.cells = new ColumnBuilder(ColumnSpec.text(name));
            this.column = column;
        }

        @Override
        public void read(RowCursor row) {
            String text = row.text(column);
            cells.add(text == null || text.isBlank() ? null : text);
        }

        @Override
        public Column column() {
            return ((TextColumn) cells.build()).withOrderedLevels();
        }
    }
}
