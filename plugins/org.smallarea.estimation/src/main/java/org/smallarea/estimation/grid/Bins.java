package org.smallarea.estimation.grid;

import java.util.function.DoubleUnaryOperator;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;
import org.smallarea.estimation.random.TabulatedNormal;

/**
 * The transformed scale cut into bins of 1/32 of the unit error's standard deviation, with the average
 * back-transformed value of each.
 */
public final class Bins {
    private static final int PER_CELL = 4;
    private static final int MOST = 1 << 15;

    /** Bins per standard deviation of the unit error. */
    static final int PER_DEVIATION = PER_CELL * InverseTable.RESOLUTION;

    /** The two Gauss nodes of a bin lie this far from its middle. */
    static final double NODE = 0.5 / Math.sqrt(3);

    final double[] means;

    /** By how much two units of a bin differ on average, halved: a sixth of its width. */
    final double[] spreads;

    private final DoubleUnaryOperator back;
    private final double origin;
    private final double width;
    private final double positionsPerUnit;

    /** Made when first needed. Threads may each make their own, which are equal. */
    private @Nullable BinEdges edges;

    /** The bins of a table. */
    public Bins(InverseTable table) {
        this(table::apply, table.origin, table.step / PER_CELL, PER_CELL * table.cells);
    }

    private Bins(DoubleUnaryOperator back, double origin, double width, int count) {
        this.back = back;
        this.origin = origin;
        this.width = width;
        positionsPerUnit = BinCounts.POSITIONS / width;
        means = new double[count];
        spreads = new double[means.length];
        for (int bin = 0; bin < means.length; bin++) {
            double lower = valueAt(bin + 0.5 - NODE);
            double upper = valueAt(bin + 0.5 + NODE);
            means[bin] = (lower + upper) / 2;
            spreads[bin] = (upper - lower) / (12 * NODE);
        }
    }

    /** Bins between two transformed values, for any way back that never falls. They are wider only if they would be too many. */
    public static Bins between(double from, double to, double unitDeviation, DoubleUnaryOperator back) {
        int count = (int) Math.min(MOST, Math.ceil((to - from) / unitDeviation * PER_DEVIATION));
        return new Bins(back, from, (to - from) / count, count);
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
        return units.least() + effect - reach > origin && units.most() + effect + reach < origin + means.length * width;
    }

    /** Draws units that the bins cover. */
    void draw(Units units, double effect, UniformRandomProvider random, BinCounts target) {
        int start = positionsIn(units.least() + effect - origin);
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
        return (t - origin) / width;
    }

    /** The value at a position that is counted in bins. */
    double valueAt(double position) {
        return back.applyAsDouble(origin + position * width);
    }
}
