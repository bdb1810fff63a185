package org.smallarea.estimation.diagnostics;

import org.smallarea.estimation.regression.Moments;
import org.smallarea.estimation.regression.TestResult;

/** The moments of some residuals, a test of their normality, and whether a departure from it matters. */
public record ResidualShape(Moments moments, TestResult normality) {
    /** A departure from normality counts if it is this unlikely by chance, and large enough to matter. */
    public static final double SIGNIFICANCE = 0.01;

    /** The skewness up to which a departure does not matter. */
    public static final double HARMLESS_SKEWNESS = 0.25;

    /** The distance of the kurtosis from 3 up to which a departure does not matter. */
    public static final double HARMLESS_KURTOSIS = 0.5;

    /** Whether skewness or tails are far enough from the normal ones to matter. */
    public static boolean isFarFromNormal(Moments moments) {
        return Math.abs(moments.skewness()) > HARMLESS_SKEWNESS || Math.abs(moments.kurtosis() - 3) > HARMLESS_KURTOSIS;
    }

    /** Whether the departure from normality is both beyond chance and large. A big survey finds the slightest one. */
    public boolean departsFromNormal() {
        return normality.pValue() < SIGNIFICANCE && isFarFromNormal(moments);
    }
}
