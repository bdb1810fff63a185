package org.smallarea.estimation.interval;

import java.util.function.DoubleUnaryOperator;
import org.smallarea.estimation.linear.Vectors;

/**
 * A distribution on a grid, whose equal-tailed limits are an interval rule of their own.
 *
 * @param points in ascending order, and spaced smoothly
 * @param masses the probability around each point; they sum to 1
 */
public record PosteriorGrid(double[] points, double[] masses) {
    /** The mean of a function. */
    public double mean(DoubleUnaryOperator function) {
        double sum = 0;
        for (int i = 0; i < points.length; i++) {
            sum += masses[i] * function.applyAsDouble(points[i]);
        }
        return sum;
    }

    /** The variance of the points. */
    public double variance() {
        double centre = Vectors.dot(masses, points);
        return mean(point -> (point - centre) * (point - centre));
    }

    /** The limits beyond each of which this probability lies. */
    public Interval limits(double tail) {
        return new Interval(limit(tail, 0, 1), limit(tail, points.length - 1, -1));
    }

    /** A point's mass reaches half-way to its neighbours. A tail falls about exponentially, so its logarithm is interpolated. */
    private double limit(double tail, int end, int direction) {
        double before = masses[end];
        for (int i = end + direction; i > 0 && i < points.length - 1; i += direction) {
            double after = before + masses[i];
            if (after >= tail) {
                double share = before > 0 ? Math.max(0, Math.log(tail / before) / Math.log(after / before)) : 1;
                return (points[i - direction] + points[i] + share * (points[i + direction] - points[i - direction]))
                        / 2;
            }
            before = after;
        }
        return points[points.length - 1 - end];
    }
}
