package org.smallarea.procedures.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.smallarea.estimation.indicator.Ordering;
import org.smallarea.procedures.text.KeyOrder;
import org.smallarea.procedures.text.Numbers;

/** A column of text, held as its distinct values (the levels) and one code per row. */
public final class TextColumn implements Column {
    /** The code of a missing cell. */
    public static final int MISSING = -1;

    private final ColumnSpec spec;
    private final List<String> levels;
    private final int size;
    private final int[] codes;

    /** Gives the codes of a column that holds none. */
    private final @Nullable IntUnaryOperator lookUp;

    private volatile int @Nullable [] lookedUp;

    /** A column from codes that are positions in {@code levels}. It keeps the array, which must not be changed. */
    public TextColumn(ColumnSpec spec, List<String> levels, int[] codes) {
        this.spec = spec;
        this.levels = List.copyOf(levels);
        this.codes = codes;
        size = codes.length;
        lookUp = null;
    }

    /** Internal. A column that holds no codes but looks each up, so that a huge table can be written row by row. */
    public TextColumn(ColumnSpec spec, List<String> levels, int size, IntUnaryOperator codeOfRow) {
        this.spec = spec;
        this.levels = List.copyOf(levels);
        this.size = size;
        codes = new int[0];
        lookUp = codeOfRow;
    }

    /** A column of text, in which null stands for a missing cell. */
    public static TextColumn of(String name, @Nullable String... cells) {
        ColumnBuilder builder = new ColumnBuilder(ColumnSpec.text(name));
        for (String cell : cells) {
            builder.add(cell);
        }
        return (TextColumn) builder.build();
    }

    /** The distinct values. */
    public List<String> levels() {
        return levels;
    }

    /** Each row's position in {@link #levels}, or {@link #MISSING}. The array is the column's own: do not change it. */
    public int[] codes() {
        int[] all = lookUp == null ? codes : lookedUp;
        if (all == null) {
            all = IntStream.range(0, size).map(this::code).toArray();
            lookedUp = all;
        }
        return all;
    }

    /** Internal. One of the {@link #codes}. */
    public int code(int row) {
        return lookUp == null ? codes[row] : lookUp.applyAsInt(row);
    }

    /** The same cells with just the levels that occur, in {@link KeyOrder}. Codes then do not depend on row order. */
    public TextColumn withOrderedLevels() {
        boolean[] used = new boolean[levels.size()];
        for (int code : codes()) {
            if (code != MISSING) {
                used[code] = true;
            }
        }
        int[] newCode = new int[levels.size()];
        List<String> ordered = new ArrayList<>();
        for (int level : Ordering.by(levels.size(), (a, b) -> KeyOrder.compare(levels.get(a), levels.get(b)))) {
            if (used[level]) {
                newCode[level] = ordered.size();
                ordered.add(levels.get(level));
            }
        }
        int[] recoded = new int[size];
        for (int row = 0; row < size; row++) {
            recoded[row] = code(row) == MISSING ? MISSING : newCode[code(row)];
        }
        return new TextColumn(spec, ordered, recoded);
    }

    @Override
    public ColumnSpec spec() {
        return spec;
    }

    @Override
    public int size() {
        return size;
    }

    @Override
    public boolean isMissing(int row) {
        return code(row) == MISSING;
    }

    @Override
    public @Nullable String text(int row) {
        return isMissing(row) ? null : levels.get(code(row));
    }

    @Override
    public double number(int row) {
        return isMissing(row) ? Double.NaN : Numbers.parse(levels.get(code(row)));
    }

    /** The given rows, with the levels that remain, in {@link KeyOrder}. */
    @Override
    public TextColumn take(int[] rows) {
        return new TextColumn(
                        spec,
                        levels,
                        lookUp == null
                                ? Ordering.take(codes, rows)
                                : Arrays.stream(rows).map(lookUp).toArray())
                .withOrderedLevels();
    }
}
