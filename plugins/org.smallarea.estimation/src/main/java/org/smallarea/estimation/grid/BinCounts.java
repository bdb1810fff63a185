package org.smallarea.estimation.grid;

import org.apache.commons.rng.UniformRandomProvider;
import org.smallarea.estimation.random.TabulatedNormal;

/**
 * Draws units straight into the {@link Bins}. Positions are whole numbers of 2⁻¹⁴ bins, and the unit error has the same
 * size in bins under every model, so a draw is twelve random bits, a look-up and an increment. For one thread.
 */
final class BinCounts {
    private static final int FRACTION_BITS = 14;
    private static final int BITS = TabulatedNormal.BITS;
    private static final int MASK = TabulatedNormal.SLICES - 1;
    private static final int PER_LONG = 5;

    /** The number of positions in a bin. */
    static final double POSITIONS = 1 << FRACTION_BITS;

    /**
     * The unit error's standard deviation, in positions. Taking a draw to lie anywhere in its bin adds a sixth of the
     * squared width to its variance, so that much is left out here (Sheppard's correction).
     */
    private static final double DEVIATION = POSITIONS * Math.sqrt(Bins.PER_DEVIATION * Bins.PER_DEVIATION - 1.0 / 6);

    private static final int[] ERRORS = TabulatedNormal.scaledMeans(DEVIATION);
    private static final int TABLE_REACH = (int) (TabulatedNormal.TAIL_START * DEVIATION);

    /** The number of units in each bin. */
    final int[] counts;

    /** No bin outside these two holds a unit. */
    int lowest = Integer.MAX_VALUE;

    int highest;

    BinCounts(int bins) {
        counts = new int[bins];
    }

    /** Draws the units whose means lie at {@code start} plus their positions, which run from 0 to {@code span}. */
    void draw(int[] positions, int from, int to, int start, int span, UniformRandomProvider random) {
        include(start - TABLE_REACH);
        include(start + span + TABLE_REACH);
        int[] tally = counts;
        // Finding five bins before any is counted lets the processor overlap them, which is three times as fast.
        for (int i = from; i < to; i += PER_LONG) {
            long bits = random.nextLong();
            int first = ERRORS[(int) bits & MASK];
            int second = ERRORS[(int) (bits >>> BITS) & MASK];
            int third = ERRORS[(int) (bits >>> 2 * BITS) & MASK];
            int fourth = ERRORS[(int) (bits >>> 3 * BITS) & MASK];
            int fifth = ERRORS[(int) (bits >>> 4 * BITS) & MASK];
            if (i + PER_LONG > to || first == 0 || second == 0 || third == 0 || fourth == 0 || fifth == 0) {
                drawSingly(positions, i, Math.min(to, i + PER_LONG), start, bits, random);
                continue;
            }
            first += start + positions[i];
            second += start + positions[i + 1];
            third += start + positions[i + 2];
            fourth += start + positions[i + 3];
            fifth += start + positions[i + 4];
            tally[first >> FRACTION_BITS]++;
            tally[second >> FRACTION_BITS]++;
            tally[third >> FRACTION_BITS]++;
            tally[fourth >> FRACTION_BITS]++;
            tally[fifth >> FRACTION_BITS]++;
        }
    }

    /** Forgets the range, once the caller has emptied its bins. */
    void reset() {
        lowest = Integer.MAX_VALUE;
        highest = 0;
    }

    /** The units of one set of bits, where they are fewer than five or one lies in a tail. */
    private void drawSingly(int[] positions, int from, int to, int start, long bits, UniformRandomProvider random) {
        for (int i = from; i < to; i++) {
            int slice = (int) (bits >>> (i - from) * BITS) & MASK;
            int position = start + positions[i] + ERRORS[slice];
            if (ERRORS[slice] == 0) {
                position += (int) (DEVIATION * TabulatedNormal.tail(slice, random));
                include(position);
            }
            counts[position >> FRACTION_BITS]++;
        }
    }

    private void include(int position) {
        lowest = Math.min(lowest, position >> FRACTION_BITS);
        highest = Math.max(highest, position >> FRACTION_BITS);
    }
}
