package org.smallarea.estimation.grid;

import org.smallarea.estimation.indicator.PovertyLine;
import org.smallarea.estimation.transformation.BackTransformation;

/** The terms of one unit whose sums give the additive indicators, by their positions in an array. */
public final class UnitTerms {
    /** The value itself. */
    public static final int VALUE = 0;

    /** 1 if the unit is poor. */
    public static final int POOR = 1;

    /** Its relative poverty gap. */
    public static final int GAP = 2;

    /** The square of that. */
    public static final int SQUARED_GAP = 3;

    /** 1 if the draw could not be transformed back and was set to the edge of the range. */
    public static final int AT_EDGE = 4;

    /** 1 if the draw reaches the cap. */
    public static final int EXTREME = 5;

    /** The size of such a draw. */
    public static final int EXTREME_VALUE = 6;

    /** The number of terms. */
    public static final int COUNT = 7;

    private UnitTerms() {}

    /** Adds the terms of a known value, times a weight, to the sums that start at {@code at}. */
    public static void add(double value, double weight, PovertyLine line, double[] sums, int at) {
        sums[at + VALUE] += weight * value;
        if (line.isPoor(value)) {
            double gap = line.gap(value);
            sums[at + POOR] += weight;
            sums[at + GAP] += weight * gap;
            sums[at + SQUARED_GAP] += weight * gap * gap;
        }
    }

    /** As {@link #add}, for a value that was transformed back. */
    static void addDrawn(double value, double weight, PovertyLine line, BackTransformation back, double[] sums) {
        add(value, weight, line, sums, 0);
        sums[AT_EDGE] += back.isAtEdge(value) ? weight : 0;
        if (back.isExtreme(value)) {
            sums[EXTREME] += weight;
            sums[EXTREME_VALUE] += weight * Math.abs(value);
        }
    }
}
