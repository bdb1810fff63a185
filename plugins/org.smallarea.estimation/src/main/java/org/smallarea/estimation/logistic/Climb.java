package org.smallarea.estimation.logistic;

/** Newton's steps to the top of a concave function of a standardised effect, kept safe by bisection. */
final class Climb {
    /** The top is only the centre of a quadrature, so this share of a standard deviation is near enough. */
    private static final double NEAR = 1e-3;

    private static final double LONGEST_LOGITS = 2;
    private static final int MOST_STEPS = 60;

    double position;

    private final double longest;
    private double below = Double.NEGATIVE_INFINITY;
    private double above = Double.POSITIVE_INFINITY;
    private int steps;

    /** A climb for an effect that is {@code deviation} times the position. */
    Climb(double start, double deviation) {
        position = start;
        longest = LONGEST_LOGITS / deviation;
    }

    /** Moves on from a position with these derivatives; false, without moving, if that is the top. */
    boolean step(double slope, double curvature) {
        if (!(Math.abs(slope) > NEAR * Math.sqrt(curvature)) || ++steps > MOST_STEPS) {
            return false;
        }
        if (slope > 0) {
            below = position;
        } else {
            above = position;
        }
        double next = position + Math.max(-longest, Math.min(longest, slope / curvature));
        position = next > below && next < above ? next : (below + above) / 2;
        return true;
    }
}
