package org.smallarea.estimation.grid;

import org.smallarea.estimation.transformation.BackTransformation;

/**
 * A back-transformation as one cubic per cell of an even grid, which costs a draw three multiplications in place of a
 * power. A cubic that misses the function by more than a millionth is not used: there, and outside the grid, the
 * function itself is called. So the table serves any transformation, a user's formula too.
 */
public final class InverseTable {
    /** Cells per standard deviation of the unit error. */
    static final int RESOLUTION = 8;

    /** How far the grid reaches beyond the survey's fitted values, in standard deviations. */
    private static final int MARGIN = 20;

    private static final int MOST_CELLS = 8192;

    /** For the middle of a cell. The error at its ends is almost three times as large. */
    private static final double TOLERANCE = 3e-7;

    final BackTransformation exact;
    final double origin;
    final double step;
    final int cells;

    private final double perStep;
    private final double[] cubics;

    /**
     * A table around the fitted values of a model.
     *
     * @param unitDeviation the standard deviation of the unit error
     * @param totalDeviation that of all random terms together
     */
    public InverseTable(
            BackTransformation exact, double lowest, double highest, double unitDeviation, double totalDeviation) {
        this.exact = exact;
        step = unitDeviation / RESOLUTION;
        perStep = 1 / step;
        cells = (int) Math.min(MOST_CELLS, Math.ceil((highest - lowest + 2 * MARGIN * totalDeviation) / step));
        origin = (lowest + highest - cells * step) / 2;
        cubics = new double[4 * cells];
        for (int cell = 0; cell < cells; cell++) {
            fitCubic(cell);
        }
        for (double corner : exact.corners()) {
            double position = position(corner);
            if (position >= 0 && position < cells) {
                cubics[4 * (int) position] = Double.NaN;
            }
        }
    }

    /** The value on the scale of the target. */
    public double apply(double t) {
        double position = (t - origin) * perStep;
        if (position >= 0 && position < cells) {
            int cell = (int) position;
            double value = cubic(4 * cell, position - cell);
            if (!Double.isNaN(value)) {
                return value;
            }
        }
        return exact.apply(t);
    }

    /** The number of cells. */
    public int cells() {
        return cells;
    }

    /** Whether a cell has a cubic, which then has no corner either. */
    boolean isCubic(int cell) {
        return !Double.isNaN(cubics[4 * cell]);
    }

    /** Where t lies, in cells from the origin. */
    double position(double t) {
        return (t - origin) * perStep;
    }

    private double cubic(int at, double fraction) {
        return cubics[at] + fraction * (cubics[at + 1] + fraction * (cubics[at + 2] + fraction * cubics[at + 3]));
    }

    /** Interpolates at the Gauss nodes, by divided differences. The error then averages to zero over the cell. */
    private void fitCubic(int cell) {
        double[] x = Quadrature.NODES;
        double y0 = exactAt(cell + x[0]);
        double y1 = exactAt(cell + x[1]);
        double y2 = exactAt(cell + x[2]);
        double y3 = exactAt(cell + x[3]);
        double d01 = (y1 - y0) / (x[1] - x[0]);
        double d12 = (y2 - y1) / (x[2] - x[1]);
        double d23 = (y3 - y2) / (x[3] - x[2]);
        double second = (d12 - d01) / (x[2] - x[0]);
        double third = ((d23 - d12) / (x[3] - x[1]) - second) / (x[3] - x[0]);
        int at = 4 * cell;
        cubics[at] = y0 - x[0] * (d01 - x[1] * (second - x[2] * third));
        cubics[at + 1] = d01 - second * (x[0] + x[1]) + third * (x[0] * x[1] + x[0] * x[2] + x[1] * x[2]);
        cubics[at + 2] = second - third * (x[0] + x[1] + x[2]);
        cubics[at + 3] = third;
        double middle = exactAt(cell + 0.5);
        if (!(Math.abs(cubic(at, 0.5) - middle) <= TOLERANCE * (Math.abs(middle) + Math.abs(y3 - y0)))) {
            cubics[at] = Double.NaN;
        }
    }

    private double exactAt(double position) {
        return exact.apply(origin + position * step);
    }
}
