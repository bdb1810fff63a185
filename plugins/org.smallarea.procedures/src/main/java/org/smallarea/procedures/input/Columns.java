package org.smallarea.procedures.input;

import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.smallarea.estimation.indicator.Ordering;
import org.smallarea.procedures.InputException;
import org.smallarea.procedures.findings.Finding;
import org.smallarea.procedures.findings.Rows;
import org.smallarea.procedures.table.Column;
import org.smallarea.procedures.table.NumberColumn;
import org.smallarea.procedures.table.TextColumn;
import org.smallarea.procedures.text.Words;

/** The columns that a {@link Selection} has read, by the names that the user typed. Text levels are in key order. */
public final class Columns {
    private final Input input;
    private final Map<Key, Column> columns;
    private final int[] sourceRows;

    Columns(Input input, Map<Key, Column> columns, int[] sourceRows) {
        this.input = input;
        this.columns = columns;
        this.sourceRows = sourceRows;
    }

    enum Role {
        NUMBERS,
        TEXT,
        COVARIATE
    }

    /** Its methods are written out, because Java takes 30 ms to generate the first of their kind. */
    record Key(String name, Role role) {
        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Key key && name.equals(key.name) && role == key.role;
        }

        @Override
        public int hashCode() {
            return name.hashCode() + role.ordinal();
        }
    }

    /** The number of rows. */
    public int rowCount() {
        return sourceRows.length;
    }

    /** Each row's position in the input, counted from 0. */
    public int[] sourceRows() {
        return sourceRows;
    }

    /** A column that was read as numbers; NaN is a missing cell. Do not change the array. */
    public double[] numbers(String name) {
        return ((NumberColumn) column(name, Role.NUMBERS)).values();
    }

    /** A column that was read as text. */
    public TextColumn text(String name) {
        return (TextColumn) column(name, Role.TEXT);
    }

    /** Columns that were read as covariates. */
    public List<Column> covariates(List<String> names) {
        return names.stream().map(name -> column(name, Role.COVARIATE)).toList();
    }

    /** For a model's target and covariates, as far as they are numbers, the findings on codes for missing values. All its estimates rest on those. */
    public List<Finding> suspectCodes(String target, List<String> covariates) {
        return Stream.concat(
                        Stream.ofNullable(columns.get(new Key(target, Role.NUMBERS))), covariates(covariates).stream())
                .flatMap(column -> column instanceof NumberColumn numbers
                        ? Stream.of(SuspectCodes.of(input, numbers.name(), numbers.values())
                                .finding(Rows.ALL))
                        : Stream.empty())
                .toList();
    }

    /** The given rows, in the given order. */
    public Columns take(int[] rows) {
        Map<Key, Column> taken = new LinkedHashMap<>();
        columns.forEach((key, column) -> taken.put(key, column.take(rows)));
        return new Columns(input, taken, Ordering.take(sourceRows, rows));
    }

    /** Without the rows that have a missing cell, of which it warns. Refuses if no row is left. */
    public Columns withoutIncompleteRows() {
        int[] complete = completeRows(columns.keySet().stream().map(Key::name).toList());
        return complete.length == rowCount() ? this : take(complete);
    }

    /** The rows that have a value in all the named columns. Warns of the others, and refuses if there is no row. */
    public int[] completeRows(Collection<String> names) {
        Set<String> wanted = new HashSet<>(names);
        boolean[] incomplete = new boolean[rowCount()];
        Set<String> counts = new LinkedHashSet<>();
        columns.forEach((key, column) -> {
            int missing = wanted.contains(key.name()) ? markMissing(column, incomplete) : 0;
            if (missing > 0) {
                counts.add(Words.quote(key.name()) + " (" + Words.count(missing, "row") + ")");
            }
        });
        int[] complete =
                IntStream.range(0, rowCount()).filter(row -> !incomplete[row]).toArray();
        String where = "values are missing in " + Words.list(List.copyOf(counts)) + ".";
        if (complete.length == 0) {
            throw new InputException("No row of " + input.phrase() + " can be used: " + where
                    + " Fill them in, or choose other columns.");
        }
        if (complete.length < rowCount()) {
            input.warn("Left out " + Words.count(rowCount() - complete.length, "row") + " of " + input.phrase() + ": "
                    + where);
        }
        return complete;
    }

    private static int markMissing(Column column, boolean[] incomplete) {
        int missing = 0;
        for (int row = 0; row < incomplete.length; row++) {
            if (column.isMissing(row)) {
                incomplete[row] = true;
                missing++;
            }
        }
        return missing;
    }

    private Column column(String name, Role role) {
        return Objects.requireNonNull(columns.get(new Key(name, role)), () -> name + " was not read as " + role);
    }
}
