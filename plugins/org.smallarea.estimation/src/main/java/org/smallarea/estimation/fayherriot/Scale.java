package org.smallarea.estimation.fayherriot;

import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegrator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;
import org.smallarea.estimation.regression.Normality;

/** The scale on which the model is fitted. Sampling variances follow by the delta method. */
public enum Scale {
    IDENTITY,
    LOG,
    /** arcsin √p, which lies between 0 and π/2. */
    ARCSINE,
    LOGIT;

    /** Rates of exactly 0 and 1 have no logit, and are moved this far inwards. */
    public static final double LOGIT_MARGIN = 0.001;

    /** A normal distribution is integrated over this many standard deviations on each side. */
    private static final double REACH = 8;

    /** Beyond this logit a rate is 0 or 1 to 13 digits. */
    private static final double LOGIT_EDGE = 30;

    /** The widest stretch of the model's scale that one quadrature rule covers. */
    private static final double PANEL = 8;

    /** A direct estimate on the model's scale. */
    public double transform(double value) {
        return switch (this) {
            case IDENTITY -> value;
            case LOG -> Math.log(value);
            case ARCSINE -> Math.asin(Math.sqrt(value));
            case LOGIT -> Math.log(inside(value) / (1 - inside(value)));
        };
    }

    /** The sampling variance of a direct estimate on the model's scale. */
    public double transformVariance(double value, double variance) {
        return switch (this) {
            case IDENTITY -> variance;
            case LOG -> variance / (value * value);
            case ARCSINE -> variance / (4 * value * (1 - value));
            case LOGIT -> variance / Math.pow(inside(value) * (1 - inside(value)), 2);
        };
    }

    /** A value of the model's scale on the original one. */
    public double invert(double value) {
        return switch (this) {
            case IDENTITY -> value;
            case LOG -> Math.exp(value);
            case ARCSINE -> Math.pow(Math.sin(clamp(value)), 2);
            case LOGIT -> 1 / (1 + Math.exp(-value));
        };
    }

    /** The slope of {@link #invert}. */
    double slope(double value) {
        return switch (this) {
            case IDENTITY -> 1;
            case LOG -> Math.exp(value);
            case ARCSINE -> Math.sin(2 * clamp(value));
            case LOGIT -> invert(value) * invert(-value);
        };
    }

    /** V, to which the variance of a direct estimate is taken to be proportional: 1, θ² or θ(1 − θ). */
    double varianceFunction(double original) {
        return this == IDENTITY ? 1 : original * (this == LOG ? original : 1 - original);
    }

    /** The nearest value that the model's scale can take. */
    public double clamp(double value) {
        return this == ARCSINE ? Math.max(0, Math.min(Math.PI / 2, value)) : value;
    }

    /** Whether the original values lie between 0 and 1. */
    public boolean isRate() {
        return this == ARCSINE || this == LOGIT;
    }

    /** The mean of f(rate) when the rate is normal on the model's scale. Mass beyond the range counts as 0 or 1. */
    double expectedRate(double mean, double variance, DoubleUnaryOperator function) {
        double deviation = Math.sqrt(variance);
        double lowest = this == ARCSINE ? 0 : -LOGIT_EDGE;
        double highest = this == ARCSINE ? Math.PI / 2 : LOGIT_EDGE;
        double from = Math.max(-REACH, (lowest - mean) / deviation);
        double to = Math.min(REACH, (highest - mean) / deviation);
        if (variance == 0 || !(from < to)) {
            return function.applyAsDouble(invert(mean));
        }
        double sum = from > -REACH ? function.applyAsDouble(invert(lowest)) * Normality.upperTail(-from) : 0;
        sum += to < REACH ? function.applyAsDouble(invert(highest)) * Normality.upperTail(to) : 0;
        int panels = (int) Math.ceil((to - from) * deviation / PANEL);
        double half = (to - from) / panels / 2;
        for (int panel = 0; panel < panels; panel++) {
            double centre = from + (2 * panel + 1) * half;
            for (int i = 0; i < Legendre.RULE.getNumberOfPoints(); i++) {
                double z = centre + half * Legendre.RULE.getPoint(i);
                double density = Math.exp(-z * z / 2) / Math.sqrt(2 * Math.PI);
                sum += half
                        * Legendre.RULE.getWeight(i)
                        * density
                        * function.applyAsDouble(invert(mean + deviation * z));
            }
        }
        return sum;
    }

    private static double inside(double rate) {
        return rate == 0 ? LOGIT_MARGIN : rate == 1 ? 1 - LOGIT_MARGIN : rate;
    }

    /** Made on first use, which only models of rates pay for. */
    private static final class Legendre {
        static final GaussIntegrator RULE = new GaussIntegratorFactory().legendre(32);
    }
}
