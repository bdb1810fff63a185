package org.smallarea.estimation.grid;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.smallarea.estimation.indicator.PovertyLine;

/**
 * The expected sums of the {@link UnitTerms} over units that are normal on the transformed scale, without simulation.
 * The units' means are spread onto the grid, smoothed with the normal density, and multiplied with the {@link
 * GridWeights}. A unit costs a few multiplications, and the error is below a millionth. For one thread.
 */
public final class Expectation {
    /** The normal density is cut off this many standard deviations from its mean. */
    private static final double REACH = 8.5;

    /** Fewer units with a poverty line of their own are integrated one by one, which is then faster than new weights. */
    private static final int WORTH_WEIGHTS = 32;

    private static final double PEAK = 1 / Math.sqrt(2 * Math.PI);

    private double[] moments = new double[0];
    private double[] masses = new double[0];
    private double[] density = new double[0];
    private double[] kernel = new double[0];

    /**
     * Units whose transformed values are normal with mean {@code fitted[i] + offset} and one standard deviation.
     *
     * @param weights null if each unit counts once
     */
    public record Units(
            double[] fitted, double @Nullable [] weights, int from, int to, double offset, double deviation) {}

    /** Adds the units' expected terms under a poverty line, which need not be that of {@code grid}, to {@code sums}. */
    public void add(Units units, GridWeights grid, PovertyLine line, double[] sums) {
        if (Double.compare(line.value(), grid.line.value()) == 0) {
            addOnGrid(units, grid, sums);
        } else if (units.to() - units.from() >= WORTH_WEIGHTS) {
            addOnGrid(units, new GridWeights(grid.table, line), sums);
        } else {
            for (int i = units.from(); i < units.to(); i++) {
                addOne(units, i, grid.table, line, sums);
            }
        }
    }

    private void addOnGrid(Units units, GridWeights grid, double[] sums) {
        InverseTable table = grid.table;
        int reach = (int) Math.min(table.cells, Math.ceil(REACH * units.deviation() / table.step));
        reserve(table.cells + Lagrange.POINTS);
        double[] fitted = units.fitted();
        double[] weights = units.weights();
        int margin = reach + Lagrange.POINTS;
        int first = table.cells;
        int last = -1;
        for (int i = units.from(); i < units.to(); i++) {
            double position = table.position(fitted[i] + units.offset());
            if (position >= margin && position < table.cells - margin) {
                int cell = (int) position;
                Lagrange.addMass(weights == null ? 1 : weights[i], position - cell, moments, Lagrange.POINTS * cell);
                first = Math.min(first, cell);
                last = Math.max(last, cell);
            } else {
                addOne(units, i, table, grid.line, sums);
            }
        }
        if (last < first) {
            return;
        }
        for (int cell = first; cell <= last; cell++) {
            if (moments[Lagrange.POINTS * cell] != 0) {
                Lagrange.spread(moments, Lagrange.POINTS * cell, masses, cell);
            }
        }
        Arrays.fill(moments, Lagrange.POINTS * first, Lagrange.POINTS * (last + 1), 0);
        int end = last + Lagrange.POINTS;
        smooth(first, end, reach, table.step, units.deviation());
        for (int term = 0; term < UnitTerms.COUNT; term++) {
            sums[term] += withDensity(grid.weights[term], first - reach, end + reach);
        }
        Arrays.fill(density, first - reach, end + reach, 0);
    }

    /** Moves the masses into the density. */
    private void smooth(int from, int to, int reach, double step, double deviation) {
        // Neighbouring values of a normal density differ by a factor that itself changes by a constant factor.
        double factor = Math.exp(-step * step / (2 * deviation * deviation));
        double change = factor * factor;
        double height = PEAK / deviation;
        for (int k = 0; k <= reach; k++) {
            kernel[reach + k] = height;
            kernel[reach - k] = height;
            height *= factor;
            factor *= change;
        }
        for (int point = from; point < to; point++) {
            if (masses[point] != 0) {
                addKernel(masses[point], point - reach, 2 * reach + 1);
                masses[point] = 0;
            }
        }
    }

    private void addKernel(double mass, int start, int length) {
        for (int k = 0; k < length; k++) {
            density[start + k] += mass * kernel[k];
        }
    }

    private double withDensity(double[] weights, int from, int to) {
        double sum = 0;
        for (int point = from; point < to; point++) {
            sum += weights[point] * density[point];
        }
        return sum;
    }

    /** Integrates for one unit, in panels of one standard deviation. */
    private static void addOne(Units units, int unit, InverseTable table, PovertyLine line, double[] sums) {
        double mean = units.fitted()[unit] + units.offset();
        double deviation = units.deviation();
        double[] weights = units.weights();
        double weight = weights == null ? 1 : weights[unit];
        if (Math.ulp(mean) > 1e-8 * deviation) {
            // The spread is lost in the rounding of so large a mean.
            UnitTerms.addDrawn(table.apply(mean), weight, line, table.exact, sums);
            return;
        }
        Quadrature quadrature = new Quadrature(table, line.value(), (t, width, value) -> {
            double z = (t - mean) / deviation;
            double mass = weight * width * PEAK / deviation * Math.exp(-z * z / 2);
            UnitTerms.addDrawn(value, mass, line, table.exact, sums);
        });
        for (double z = -REACH; z < REACH; z++) {
            quadrature.panel(mean + z * deviation, mean + (z + 1) * deviation);
        }
    }

    private void reserve(int points) {
        if (masses.length < points) {
            moments = new double[Lagrange.POINTS * points];
            masses = new double[points];
            density = new double[points];
            kernel = new double[points];
        }
    }
}
