package org.smallarea.estimation.indicator;

import java.util.Arrays;

/** The order of rows by their values, without boxing. */
public final class Ordering {
    private static final int SHORT_RUN = 12;

    private Ordering() {}

    /** Compares two rows by their numbers, as a {@link java.util.Comparator} would. */
    @FunctionalInterface
    public interface RowComparator {
        /** Negative, zero or positive as the first row comes before, with or after the second. */
        int compare(int first, int second);
    }

    /** The positions of the values from the smallest to the largest. Ties keep their order. */
    public static int[] ascending(double[] values) {
        return by(values.length, (a, b) -> Double.compare(values[a], values[b]));
    }

    /** Finite values in ascending order. */
    public static double[] sorted(double[] values) {
        double[] sorted = new double[values.length];
        new BucketSort().sort(values, 0, values.length, sorted);
        return sorted;
    }

    /** Rows 0 to {@code count - 1} in the comparator's order. Ties keep their order. */
    public static int[] by(int count, RowComparator comparator) {
        int[] order = new int[count];
        Arrays.setAll(order, i -> i);
        mergeSort(order.clone(), order, 0, count, comparator);
        return order;
    }

    /** The values at the given positions. */
    public static double[] take(double[] values, int[] positions) {
        double[] taken = new double[positions.length];
        for (int i = 0; i < taken.length; i++) {
            taken[i] = values[positions[i]];
        }
        return taken;
    }

    /** The codes at the given positions. */
    public static int[] take(int[] codes, int[] positions) {
        int[] taken = new int[positions.length];
        for (int i = 0; i < taken.length; i++) {
            taken[i] = codes[positions[i]];
        }
        return taken;
    }

    /** Sorts a range of {@code target}; {@code spare} must hold the same rows on entry. */
    private static void mergeSort(int[] spare, int[] target, int from, int to, RowComparator comparator) {
        if (to - from <= SHORT_RUN) {
            for (int i = from + 1; i < to; i++) {
                int row = target[i];
                int j = i;
                for (; j > from && comparator.compare(target[j - 1], row) > 0; j--) {
                    target[j] = target[j - 1];
                }
                target[j] = row;
            }
            return;
        }
        int middle = (from + to) >>> 1;
        mergeSort(target, spare, from, middle, comparator);
        mergeSort(target, spare, middle, to, comparator);
        int left = from;
        int right = middle;
        for (int i = from; i < to; i++) {
            boolean fromLeft = right == to || (left < middle && comparator.compare(spare[left], spare[right]) <= 0);
            target[i] = fromLeft ? spare[left++] : spare[right++];
        }
    }

    /** For each code from 0 to {@code count} − 1, the ascending positions that have it. Negative codes are left out. */
    public static int[][] positions(int[] codes, int count) {
        int[] sizes = new int[count];
        Arrays.stream(codes).filter(code -> code >= 0).forEach(code -> sizes[code]++);
        int[][] positions = Arrays.stream(sizes).mapToObj(int[]::new).toArray(int[][]::new);
        for (int at = codes.length - 1; at >= 0; at--) {
            if (codes[at] >= 0) {
                positions[codes[at]][--sizes[codes[at]]] = at;
            }
        }
        return positions;
    }
}
