package org.smallarea.procedures.table;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.smallarea.estimation.indicator.Ordering;
import org.smallarea.procedures.text.Numbers;

/** A column of numbers, in which NaN stands for a missing cell. */
public final class NumberColumn implements Column {
    private final ColumnSpec spec;
    private final int size;
    private final double[] values;

    /** Gives the cells of a column that holds none. */
    private final @Nullable IntToDoubleFunction lookUp;

    private volatile double @Nullable [] lookedUp;

    NumberColumn(ColumnSpec spec, double[] values) {
        this.spec = spec;
        this.values = values;
        size = values.length;
        lookUp = null;
    }

    /** Internal. A column that holds no cells but looks each up, so that a huge table can be written row by row. */
    public NumberColumn(ColumnSpec spec, int size, IntToDoubleFunction cells) {
        this.spec = spec;
        this.size = size;
        values = new double[0];
        lookUp = cells;
    }

    /** A column of decimal numbers. It keeps the array, which must not be changed afterwards. */
    public static NumberColumn of(String name, double... values) {
        return new NumberColumn(ColumnSpec.number(name), values);
    }

    /** A column of whole numbers. It keeps the array, which must not be changed afterwards. */
    public static NumberColumn integers(String name, double... values) {
        return new NumberColumn(ColumnSpec.integer(name), values);
    }

    /** The cells. The array is the column's own: do not change it. */
    public double[] values() {
        double[] all = lookUp == null ? values : lookedUp;
        if (all == null) {
            all = IntStream.range(0, size).mapToDouble(this::number).toArray();
            lookedUp = all;
        }
        return all;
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
        return Double.isNaN(number(row));
    }

    @Override
    public @Nullable String text(int row) {
        return isMissing(row) ? null : Numbers.exact(number(row));
    }

    @Override
    public double number(int row) {
        return lookUp == null ? values[row] : lookUp.applyAsDouble(row);
    }

    @Override
    public NumberColumn take(int[] rows) {
        return new NumberColumn(
                spec,
                lookUp == null
                        ? Ordering.take(values, rows)
                        : Arrays.stream(rows).mapToDouble(lookUp).toArray());
    }
}
