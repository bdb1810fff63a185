package org.smallarea.estimation.grid;

/**
 * The values at which the {@link Bins} meet, and the way from a value back to its bin. The leading bits of a
 * floating-point number are a rough logarithm, so a table of them finds the bin to within a step or two.
 */
final class BinEdges {
    private static final int GUIDES = 8192;

    /** Bin j holds the values from edge j up to, not including, edge j + 1. */
    final double[] values;

    final double floor;
    final double ceiling;

    /** Added to a value's height above the floor, so that the logarithm starts at the first edge. */
    private final double lift;

    private final long firstBits;
    private final int shift;
    private final char[] guides;

    BinEdges(Bins bins) {
        values = new double[bins.means.length + 1];
        floor = bins.valueAt(0);
        values[0] = floor;
        double firstStep = 0;
        for (int edge = 1; edge < values.length; edge++) {
            values[edge] = Math.max(values[edge - 1], bins.valueAt(edge));
            firstStep = firstStep > 0 ? firstStep : values[edge] - floor;
        }
        ceiling = values[values.length - 1];
        lift = firstStep;
        firstBits = Double.doubleToRawLongBits(lift);
        shift = Long.SIZE - Long.numberOfLeadingZeros(bits(ceiling) / GUIDES);
        guides = new char[(int) (bits(ceiling) >> shift) + 1];
        for (int guide = 0, bin = 0; guide < guides.length; guide++) {
            while (bin + 2 < values.length && bits(values[bin + 1]) >> shift < guide) {
                bin++;
            }
            guides[guide] = (char) bin;
        }
    }

    /** Whether a value has a bin. */
    boolean hold(double value) {
        return value > floor && value < ceiling;
    }

    /** The bin of a value that has one. */
    int binOf(double value) {
        int bin = guides[(int) (bits(value) >> shift)];
        // The first step is taken without a branch, which the processor could not foresee.
        bin += 1 - (int) (Double.doubleToRawLongBits(value - values[bin + 1]) >>> 63);
        while (value >= values[bin + 1]) {
            bin++;
        }
        return bin;
    }

    private long bits(double value) {
        return Double.doubleToRawLongBits(value - floor + lift) - firstBits;
    }
}
