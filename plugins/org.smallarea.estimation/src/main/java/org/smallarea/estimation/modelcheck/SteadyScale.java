package org.smallarea.estimation.modelcheck;

import java.util.Arrays;

/** A scale on which a model's error in an indicator is about as large in a poor domain as in a rich one. */
public enum SteadyScale {
    /** For fractions. */
    ARCSINE,
    /** For amounts above zero. */
    LOG,
    PLAIN;

    /** The first of these that takes all values with room to spare; NaN is passed over. */
    public static SteadyScale of(boolean fraction, double... values) {
        if (fraction && Arrays.stream(values).noneMatch(value -> value < 0 || value > 1)) {
            return ARCSINE;
        }
        return Arrays.stream(values).noneMatch(value -> value <= 0) ? LOG : PLAIN;
    }

    /** A value on this scale. */
    public double to(double value) {
        return switch (this) {
            case ARCSINE -> Math.asin(Math.sqrt(Math.max(0, Math.min(1, value))));
            case LOG -> Math.log(value);
            case PLAIN -> value;
        };
    }

    /** A value, moved by a distance on this scale. */
    public double move(double value, double distance) {
        return distance == 0
                ? value
                : switch (this) {
                    case ARCSINE ->
                        value < 0 || value > 1
                                ? value
                                : Math.pow(Math.sin(Math.max(0, Math.min(Math.PI / 2, to(value) + distance))), 2);
                    case LOG -> value * Math.exp(distance);
                    case PLAIN -> value + distance;
                };
    }
}
