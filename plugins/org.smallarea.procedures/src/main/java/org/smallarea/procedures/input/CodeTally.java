package org.smallarea.procedures.input;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Looks in a stream of numbers for codes that stand for a missing value. A code has a telling shape, such as 9999999 or
 * −99, and stands apart from the ordinary values; the shorter it is, the farther. What is found does not depend on the
 * order of the numbers.
 */
public final class CodeTally {
    private static final int LONGEST = 12;

    /** One real extreme in 10,000 has so many digits and a code's shape, so the shape alone is evidence. */
    private static final int TELLING_DIGITS = 5;

    private static final double[] SHAPES = shapes();

    private final @Nullable Code[] shaped = new Code[SHAPES.length];
    private final End top = new End(1);
    private final End bottom = new End(-1);
    private boolean whole = true;

    /** No value from the one to the other can be a code, so that nearly every cell of a census costs two comparisons. */
    private double lowestOrdinary = Double.POSITIVE_INFINITY;

    private double highestOrdinary = Double.NEGATIVE_INFINITY;

    /** A value with the number of its rows, and the groups that they are in. */
    static final class Code {
        final double value;
        final BitSet groups = new BitSet();
        long count;

        /** Whether it can hardly be real. */
        boolean plain;

        Code(double value) {
            this.value = value;
        }

        void add(int group) {
            count++;
            groups.set(group);
        }
    }

    /** The two outermost values on one side that have no code's shape, times the sign that makes them the largest. */
    private static final class End {
        final int sign;
        Code last;
        double next = Double.NEGATIVE_INFINITY;

        End(int sign) {
            this.sign = sign;
            last = new Code(sign * Double.NEGATIVE_INFINITY);
        }

        void add(double value, int group) {
            if (sign * value > sign * last.value) {
                next = sign * last.value;
                last = new Code(value);
            }
            if (value == last.value) {
                last.add(group);
            } else if (sign * value > next) {
                next = sign * value;
            }
        }
    }

    /** Counts a number, or passes over NaN. A group, such as a domain, has a number from 0. */
    public void add(double value, int group) {
        whole &= !(Math.abs(value - Math.rint(value)) > 0);
        if (value < lowestOrdinary || value > highestOrdinary) {
            addOutlying(value, group);
        }
    }

    private void addOutlying(double value, int group) {
        int shape = Arrays.binarySearch(SHAPES, value);
        if (shape >= 0) {
            Code known = shaped[shape];
            Code code = known != null ? known : new Code(value);
            shaped[shape] = code;
            code.add(group);
            return;
        }
        top.add(value, group);
        bottom.add(value, group);
        // Further values only narrow the gap and widen the spread, so an end that is not far now never will be.
        highestOrdinary = mayBeFar(top, bottom) ? top.next : top.last.value;
        lowestOrdinary = mayBeFar(bottom, top) ? -bottom.next : bottom.last.value;
    }

    /** The codes beyond either end of the ordinary values. */
    List<Code> codes() {
        List<Code> found = new ArrayList<>();
        if (top.last.count == 0) {
            return found;
        }
        double most = isFar(top, bottom) ? top.next : top.last.value;
        double least = isFar(bottom, top) ? -bottom.next : bottom.last.value;
        for (End end : List.of(bottom, top)) {
            double edge = end == top ? most : least;
            if (edge != end.last.value) {
                end.last.plain = true;
                found.add(end.last);
            }
            List<Code> outwards = Stream.of(shaped)
                    .flatMap(Stream::ofNullable)
                    .sorted(Comparator.comparingDouble(code -> end.sign * code.value))
                    .toList();
            boolean beyond = false;
            for (Code code : outwards) {
                double gap = end.sign * (code.value - edge);
                double spread = end == top ? edge - least : most - edge;
                if (gap > 0 && (beyond || standsApart(code, gap, spread, least >= 0))) {
                    beyond = true;
                    code.plain = digits(code.value) >= TELLING_DIGITS || (digits(code.value) > 1 && gap > spread);
                    found.add(code);
                } else if (gap > 0) {
                    edge = code.value;
                }
            }
        }
        return found;
    }

    private static boolean mayBeFar(End end, End other) {
        return Math.abs(end.last.value) >= 10
                && end.sign * end.last.value - end.next > 5 * (end.next + other.sign * other.last.value);
    }

    /** A repeated value of any shape. One that is round, or the limit of an integer type, need not lie as far out. */
    private static boolean isFar(End end, End other) {
        double size = Math.abs(end.last.value);
        double spread = end.next + other.sign * other.last.value;
        boolean round = size >= 1000
                && (size % Math.pow(10, digits(size) - 1) == 0
                        || Long.bitCount((long) size) == 1
                        || Long.bitCount((long) size + 1) == 1);
        return mayBeFar(end, other)
                && end.last.count >= (round ? 2 : 3)
                && spread > 0
                && end.sign * end.last.value - end.next > (round ? 5 : 20) * spread;
    }

    /**
     * Whether a shaped value is a code.
     *
     * @param gap its distance from the nearest ordinary value
     * @param spread the range of the ordinary values
     * @param unsigned whether none of them is negative
     */
    private boolean standsApart(Code code, double gap, double spread, boolean unsigned) {
        double size = Math.abs(code.value);
        int digits = digits(size);
        if (digits == 1) {
            return spread > 0
                    && (code.value > 0
                            ? whole && gap >= Math.max(3, spread) && code.count >= (gap >= 2 * spread ? 2 : 3)
                            : unsigned
                                    && (gap > 3 * spread
                                            || (code.count >= 2 && spread >= 1000)
                                            || (code.count >= 3 && (gap >= 4 || gap >= size + 1 || !whole))));
        }
        if (digits >= TELLING_DIGITS || (code.value < 0 && unsigned)) {
            return true;
        }
        boolean nines = Math.pow(10, digits) - size <= 2;
        boolean heap = size % 1 == 0
                && gap >= 0.03 * size
                && (digits == 2 ? nines && code.count >= 5 : code.count >= (nines ? 2 : 5));
        return heap || gap > (nines ? 1 : 3) * spread;
    }

    /** Those before the decimal point. */
    static int digits(double value) {
        return 1 + (int) Math.log10(Math.max(1, Math.abs(value)));
    }

    /** −1 to −9 and 7 to 9; and with either sign 96 to 99, 66, 77, 88, 99.9, 99.99, their longer kin, and 11111 to 55555. */
    private static double[] shapes() {
        DoubleStream.Builder sizes = DoubleStream.builder();
        for (int digits = 2; digits <= LONGEST; digits++) {
            double nines = Math.pow(10, digits) - 1;
            DoubleStream.of(nines, nines - 1, nines - 2, nines - 3, (10 * nines + 9) / 10, (100 * nines + 99) / 100)
                    .forEach(sizes);
            for (int digit = digits < TELLING_DIGITS ? 6 : 1; digit < 9; digit++) {
                sizes.add(nines / 9 * digit);
            }
        }
        return DoubleStream.concat(
                        sizes.build().flatMap(size -> DoubleStream.of(size, -size)),
                        DoubleStream.of(7, 8, 9, -1, -2, -3, -4, -5, -6, -7, -8, -9))
                .sorted()
                .toArray();
    }
}
