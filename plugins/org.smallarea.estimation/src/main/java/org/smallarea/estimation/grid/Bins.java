package org.smallarea.estimation.grid;

import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;
import org.smallarea.estimation.random.TabulatedNormal;

/**
 * The grid of an {@link InverseTable} cut into bins of 1/32 of the unit error's standard deviation, with the average
 * back-transformed value of each.
 */
public final class Bins {
    private static final int PER_CELL = 4;

    /** Bins per standard deviation of the unit error. */
    static final int PER_DEVIATION = PER_CELL * InverseTable.RESOLUTION;

    /** The two Gauss nodes of a bin lie this far from its middle. */
    static final double NODE = 0.5 / Math.sqrt(3);

    final double[] means;

    /** By how much two units of a bin differ on average, halved: a sixth of its width. */
    final double[] spreads;

    private final InverseTable table;
    private final double width;
    private final double positionsPerUnit;

    /** Made when first needed. Threads may each make their own, which are equal. */
    private @Nullable BinEdges edges;

    /** The bins of a table. */
    public Bins(InverseTable table) {
        this.table = table;
        width = table.step / PER_CELL;
        positionsPerUnit = BinCounts.POSITIONS / width;
        means = new double[PER_CELL * table.cells];
        spreads = new double[means.length];
        for (int bin = 0; bin < means.length; bin++) {
            double lower = valueAt(bin + 0.5 - NODE);
            double upper = valueAt(bin + 0.5 + NODE);
            means[bin] = (lower + upper) / 2;
            spreads[bin] = (upper - lower) / (12 * NODE);
        }
    }

    /**
     * Units that share their effects.
     *
     * @param positions from {@code from} to {@code to}, how far each x′β lies above the least, for {@link BinCounts}
     * @param least the smallest x′β
     * @param most the largest
     */
    public record Units(int[] positions, int from, int to, double least, double most) {}

    /** Places a range of units by their x′β, and keeps that in the same range of {@code positions}. */
    public Units place(double[] fitted, int from, int to, int[] positions) {
        double least = Double.POSITIVE_INFINITY;
        double most = Double.NEGATIVE_INFINITY;
        for (int i = from; i < to; i++) {
            least = Math.min(least, fitted[i]);
            most = Math.max(most, fitted[i]);
        }
        for (int i = from; i < to; i++) {
            positions[i] = positionsIn(fitted[i] - least);
        }
        return new Units(positions, from, to, least, most);
    }

    /** Whether every draw of the units, with their effect, has a bin. */
    boolean covers(Units units, double effect) {
        double reach = (TabulatedNormal.LARGEST * PER_DEVIATION + 1) * width;
        return units.least() + effect - reach > table.origin
                && units.most() + effect + reach < table.origin + means.length * width;
    }

    /** Draws units that the bins cover. */
    void draw(Units units, double effect, UniformRandomProvider random, BinCounts target) {
        int start = positionsIn(units.least() + effect - table.origin);
        target.draw(
                units.positions(), units.from(), units.to(), start, positionsIn(units.most() - units.least()), random);
    }

    private int positionsIn(double distance) {
        return (int) (distance * positionsPerUnit + 0.5);
    }

    BinEdges edges() {
        BinEdges own = edges;
        if (own == null) {
            own = new BinEdges(this);
            edges = own;
        }
        return own;
    }

    /** The bins in one unit of the transformed scale. */
    double perUnit() {
        return 1 / width;
    }

    /** Where a transformed value lies, counted in bins. */
    double position(double t) {
        return (t - table.origin) / width;
    }

    /** The value at a position that is counted in bins. */
    double valueAt(double position) {
        return table.apply(table.origin + position * width);
    }
}
