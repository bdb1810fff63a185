package org.smallarea.estimation.interval;

import java.util.Arrays;
import org.smallarea.estimation.diagnostics.Sample;

/** Finds the confidence level of a table's intervals, which the table does not state. */
public final class IntervalLevel {
    private static final double USUAL = 0.95;
    private static final int FEWEST = 10;
    private static final double CLOSE = 0.05;

    private IntervalLevel() {}

    /** The level of intervals, from their MSEs and the factors by which a model widened them, which may be NaN. */
    public static double of(double[] lower, double[] upper, double[] mse, double[] factors, double wanted) {
        double[] multiples = new double[mse.length];
        Arrays.setAll(
                multiples, i -> (upper[i] - lower[i]) / 2 / Math.sqrt(mse[i]) / (factors[i] > 1 ? factors[i] : 1));
        return of(multiples, wanted);
    }

    /**
     * The level: the usual 95% or the wanted one, whichever is nearer, unless half the intervals plainly have another
     * common one. If 95% is wanted, wider intervals are not taken for 99%, since Student's look the same.
     *
     * @param multiples each interval's half width over its standard error; those that are not finite are left out
     */
    static double of(double[] multiples, double wanted) {
        Sample sample = Sample.of(multiples);
        double level = distance(sample.median(), USUAL) < distance(sample.median(), wanted) ? USUAL : wanted;
        for (double common : wanted == USUAL ? new double[] {0.8, 0.9} : new double[] {0.8, 0.9, 0.99}) {
            if (sample.size() >= FEWEST
                    && distance(sample.median(), common) < distance(sample.median(), level)
                    && Math.max(distance(sample.quantile(0.25), common), distance(sample.quantile(0.75), common))
                            < CLOSE) {
                level = common;
            }
        }
        return level;
    }

    private static double distance(double multiple, double level) {
        return Math.abs(Math.log(multiple / CriticalValues.normal(level)));
    }
}
