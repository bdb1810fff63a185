package org.smallarea.procedures.benchmarking;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.smallarea.estimation.indicator.Ordering;
import org.smallarea.estimation.parallel.Monitor;
import org.smallarea.procedures.InputException;
import org.smallarea.procedures.input.Columns;
import org.smallarea.procedures.input.Header;
import org.smallarea.procedures.input.Input;
import org.smallarea.procedures.input.KeyMatch;
import org.smallarea.procedures.input.Selection;
import org.smallarea.procedures.results.Estimates;
import org.smallarea.procedures.table.ColumnSpec;
import org.smallarea.procedures.table.TextColumn;
import org.smallarea.procedures.text.Words;

/** A table of ours that has been read. Any of its usual columns may be absent. */
final class KeyedRows {
    final Input input;
    private final Columns columns;
    private final Set<String> texts;

    /** Reads those of the columns that the table has. Of the numbers, only {@code signed} ones may be negative. */
    KeyedRows(Input input, List<String> texts, List<String> signed, List<String> unsigned, Monitor monitor) {
        Selection selection = input.select();
        Header header = input.header();
        texts.stream().filter(header::has).forEach(selection::text);
        signed.stream().filter(header::has).forEach(selection::numbers);
        unsigned.stream()
                .filter(header::has)
                .forEach(name -> selection.notNegative(name, "a variance, a size or a share"));
        this.input = input;
        this.texts = Set.copyOf(texts);
        this.columns = selection.read(monitor);
    }

    private KeyedRows(Input input, Columns columns, Set<String> texts) {
        this.texts = texts;
        this.input = input;
        this.columns = columns;
    }

    int size() {
        return columns.rowCount();
    }

    boolean has(String name) {
        return input.header().has(name);
    }

    /** Some of the rows, in ascending order. */
    KeyedRows take(int[] rows) {
        return rows.length == size() ? this : new KeyedRows(input, columns.take(rows), texts);
    }

    /** A column of numbers; all missing if the table lacks it. */
    double[] numbers(String name) {
        if (has(name)) {
            return columns.numbers(name);
        }
        double[] missing = new double[size()];
        Arrays.fill(missing, Double.NaN);
        return missing;
    }

    /** A column of text; all missing if the table lacks it, or it was not asked for. */
    TextColumn text(String name) {
        if (has(name) && texts.contains(name)) {
            return columns.text(name);
        }
        int[] missing = new int[size()];
        Arrays.fill(missing, TextColumn.MISSING);
        return new TextColumn(ColumnSpec.text(name), List.of(), missing);
    }

    /** The name of the column that holds a kind of group: its own, or the one in which a model gives its levels. */
    String groupColumn(String name) {
        return has(name) || !has(Estimates.PART_OF + name) ? name : Estimates.PART_OF + name;
    }

    /** That column. */
    TextColumn group(String name) {
        return text(groupColumn(name));
    }

    /** A column that places each row. If the table lacks it, every row has the same key. */
    TextColumn key(String name) {
        if (!has(name)) {
            return new TextColumn(ColumnSpec.text(name), List.of("estimate"), new int[size()]);
        }
        TextColumn column = columns.text(name);
        for (int row = 0; row < size(); row++) {
            if (column.isMissing(row)) {
                throw new InputException(
                        "Column " + Words.quote(name) + " of " + input.phrase() + " is empty in data row "
                                + (columns.sourceRows()[row] + 1) + ". Fill it in, or remove the row.");
            }
        }
        return column;
    }

    /** For each row, the code in another table's key that its own key matches, or {@link KeyMatch#NONE}. */
    int[] match(String name, KeyedRows other, String otherName, Consumer<String> warnings) {
        TextColumn own = key(name);
        KeyMatch.Keys keys = KeyMatch.Keys.of(input, name, own.levels());
        KeyMatch.Keys theirs =
                KeyMatch.Keys.of(other.input, otherName, other.key(otherName).levels());
        int[] partners = name.equals("indicator")
                ? KeyMatch.matchIndicators(keys, theirs, warnings)
                : KeyMatch.match(keys, theirs, warnings);
        return Ordering.take(partners, own.codes());
    }

    /** As {@link #match}, for a column that either table may lack: every row then has the code 0. */
    int[] matchIfPresent(String name, KeyedRows other, Consumer<String> warnings) {
        return has(name) && other.has(name) ? match(name, other, name, warnings) : new int[size()];
    }
}
