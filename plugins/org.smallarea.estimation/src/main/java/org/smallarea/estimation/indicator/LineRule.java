package org.smallarea.estimation.indicator;

import java.util.function.DoubleSupplier;

/**
 * Where the poverty line comes from.
 *
 * @param number the line if it is fixed, and its share of the median if it is taken from one
 * @param inclusive whether a value exactly on the line counts as poor
 */
public record LineRule(Source source, double number, boolean inclusive) {
    /** For indicators that need no line. */
    public static final LineRule UNUSED = new LineRule(Source.NONE, Double.NaN, false);

    /** The kinds of line. */
    public enum Source {
        NONE,
        FIXED,
        /** Each unit has its own. */
        COLUMN,
        SURVEY_MEDIAN,
        /** The median of each simulated population. */
        SIMULATED_MEDIAN
    }

    /** Whether the line is a share of a median, and so has an error of its own. */
    public boolean isEstimated() {
        return source == Source.SURVEY_MEDIAN || source == Source.SIMULATED_MEDIAN;
    }

    /** The line of all units, asking for the median only if it is needed. Its value is NaN if they share none. */
    public PovertyLine line(DoubleSupplier median) {
        return new PovertyLine(isEstimated() ? number * median.getAsDouble() : number, inclusive);
    }

    /** The line that holds before any median is known. */
    public PovertyLine given() {
        return line(() -> Double.NaN);
    }
}
