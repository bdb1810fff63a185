package org.smallarea.estimation.fayherriot;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.smallarea.estimation.univariate.Scan;

/**
 * Finds the variances at which an estimating equation falls through zero. Unequal sampling variances can give the
 * likelihood several maxima, so the whole range is scanned before each root is refined. Every bound is relative, so
 * the unit of the data does not matter.
 */
final class VarianceSearch {
    private static final double GRID_STEP = 4;
    private static final int MOST_STEPS = 200;
    private static final double ACCURACY = 1e-13;

    /** Below this share of the smallest sampling variance the equation is as good as linear. */
    private static final double LINEAR_SHARE = 1.0 / 16;

    private VarianceSearch() {}

    /**
     * The solutions in descending order, with 0 if the equation is not positive there. There is at least one.
     *
     * @param equation negative for large variances
     * @param start a variance of the size of the largest plausible one
     * @param positive whether the equation grows without bound towards 0, where it is then never evaluated
     */
    static double[] solutions(DoubleUnaryOperator equation, double start, double smallestVariance, boolean positive) {
        double upper = start;
        double upperValue = evaluate(equation, upper);
        for (int step = 0; upperValue > 0; step++) {
            checkSteps(step);
            upper *= GRID_STEP;
            upperValue = evaluate(equation, upper);
        }
        Deque<Scan.Point> grid = new ArrayDeque<>(List.of(new Scan.Point(upper, upperValue)));
        for (int step = 0; upper > 0; step++) {
            checkSteps(step);
            boolean linear = upper < LINEAR_SHARE * smallestVariance;
            if (linear && positive && upperValue > 0) {
                break;
            }
            upper = linear && !positive ? 0 : upper / GRID_STEP;
            upperValue = evaluate(equation, upper);
            grid.addFirst(new Scan.Point(upper, upperValue));
        }
        double[] roots =
                new Scan(variance -> evaluate(equation, variance), grid).falls(ACCURACY, (from, to) -> ACCURACY * to);
        double[] solutions = new double[roots.length + (upper == 0 && upperValue <= 0 ? 1 : 0)];
        Arrays.setAll(solutions, s -> s < roots.length ? roots[roots.length - 1 - s] : 0);
        return solutions;
    }

    private static double evaluate(DoubleUnaryOperator equation, double variance) {
        double value = equation.applyAsDouble(variance);
        if (!Double.isFinite(value)) {
            throw new FitFailedException("the numbers are too large or too small to compute with");
        }
        return value;
    }

    private static void checkSteps(int step) {
        if (step == MOST_STEPS) {
            throw new FitFailedException("the search for the area variance did not converge");
        }
    }
}
