package org.smallarea.estimation.logistic;

import org.smallarea.estimation.random.StreamKey;
import org.smallarea.estimation.regression.Normality;

/**
 * One coordinate of a Latin hypercube (McKay, Beckman and Conover 1979): of {@code count} draws, one falls in each slice
 * of equal probability, in a random order of the key's own. That takes most of the noise out of their variance. Any draw
 * can be had without the others.
 */
record Strata(StreamKey key, int count) {
    private static final int ROUNDS = 6;

    double uniform(int draw) {
        double within = ((key.and(-1 - draw).bits() >>> 32) + 0.5) * 0x1p-32;
        return (slice(draw) + within) / count;
    }

    double normal(int draw) {
        return Normality.quantile(Math.min(uniform(draw), 1 - 0x1p-53));
    }

    /** A Feistel network permutes a power of 4. Repeated until it lands below the count, it permutes those numbers. */
    private int slice(int draw) {
        int half = (33 - Integer.numberOfLeadingZeros(count)) / 2;
        int mask = (1 << half) - 1;
        int number = draw;
        do {
            for (int round = 0; round < ROUNDS; round++) {
                int right = number & mask;
                int mixed = (int) key.and((long) right * ROUNDS + round).bits() & mask;
                number = (right << half) | ((number >>> half) ^ mixed);
            }
        } while (number >= count);
        return (int) ((number + (key.bits() >>> 1) % count) % count);
    }
}
