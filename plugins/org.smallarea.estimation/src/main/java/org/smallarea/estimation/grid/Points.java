package org.smallarea.estimation.grid;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.smallarea.estimation.indicator.Population;

/** Weighted values that stand for a {@link Histogram} in the user's formulas, beside single units. For one thread. */
public final class Points {
    /** Multiples of the golden ratio fill the unit interval evenly. */
    private static final double GOLDEN = 0.6180339887498949;

    private double[] values = new double[64];
    private double[] weights = new double[values.length];
    private double[] lines = new double[values.length];
    private boolean[] beyond = new boolean[values.length];
    private int size;

    /** Forgets all points. */
    public void clear() {
        size = 0;
    }

    /** Adds one unit. */
    public void addUnit(double value, double weight, double line) {
        add(value, weight, line, false);
    }

    /**
     * Adds a population. Each bin is cut into pieces with a point in each, whose place moves from piece to piece and
     * from one population to the next. A threshold in a formula then cuts off the right weight on average.
     *
     * @param number any number that differs between populations
     */
    public void add(Histogram histogram, double line, int pieces, int number) {
        double offset = number * Math.sqrt(2) % 1;
        for (int bin = histogram.lowest; bin <= histogram.highest; bin++) {
            for (int piece = 0; piece < pieces && histogram.masses[bin] > 0; piece++) {
                offset += offset + GOLDEN < 1 ? GOLDEN : GOLDEN - 1;
                double value = histogram.bins().valueAt(bin + (piece + offset) / pieces);
                add(value, histogram.masses[bin] / pieces, line, value < histogram.least || value > histogram.most);
            }
        }
        for (int atom = 0; atom < histogram.atoms; atom++) {
            double value = histogram.atomValues[atom];
            add(value, histogram.atomMasses[atom], line, value < histogram.least || value > histogram.most);
        }
        if (histogram.least <= histogram.most) {
            addUnit(histogram.least, 0, line);
            addUnit(histogram.most, 0, line);
        }
    }

    /** Hands the points to a population, with the quantiles that it is to give. */
    public Population into(Population population, DoubleUnaryOperator quantiles) {
        return population.load(values, weights, lines, Double.NaN, 0, size).standingFor(quantiles, beyond);
    }

    private void add(double value, double weight, double line, boolean isBeyond) {
        if (size == values.length) {
            values = Arrays.copyOf(values, 2 * size);
            weights = Arrays.copyOf(weights, 2 * size);
            lines = Arrays.copyOf(lines, 2 * size);
            beyond = Arrays.copyOf(beyond, 2 * size);
        }
        values[size] = value;
        weights[size] = weight;
        lines[size] = line;
        beyond[size++] = isBeyond;
    }
}
