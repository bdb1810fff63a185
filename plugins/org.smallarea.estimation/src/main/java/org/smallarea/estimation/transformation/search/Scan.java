package org.smallarea.estimation.transformation.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.univariate.BrentOptimizer;
import org.apache.commons.math3.optim.univariate.SearchInterval;
import org.apache.commons.math3.optim.univariate.UnivariateObjectiveFunction;
import org.smallarea.estimation.transformation.Family.Range;

/**
 * A function seen on a grid over a whole range, from which its global minimum and its roots are refined. The function
 * is +∞ where it is undefined.
 */
public final class Scan {
    /** How many of the grid's valleys are followed down. */
    private static final int VALLEYS = 6;

    private static final int ZOOMS = 4;
    private static final int ZOOM_PANELS = 20;

    /** The grid also halves its way towards the lower end, where a shift or a scale changes fastest. */
    private static final double NEAREST_SHARE = 1e-7;

    private final DoubleUnaryOperator function;
    private final double[] points;
    private final double[] values;

    /** A point and the function's value there. */
    public record Point(double at, double value) {}

    private Scan(DoubleUnaryOperator function, double[] points, double[] values) {
        this.function = function;
        this.points = points;
        this.values = values;
    }

    /** Evaluates on even panels. */
    public static Scan even(DoubleUnaryOperator function, Range range, int panels) {
        return at(function, range, evenShares(panels));
    }

    /** Evaluates on even panels, of which the first two are cut ever finer towards the lower end. */
    static Scan of(DoubleUnaryOperator function, Range range, int panels) {
        double ratio = Math.pow(NEAREST_SHARE, 4.0 / panels);
        DoubleStream crowded = DoubleStream.iterate(1.7 / panels, share -> share > NEAREST_SHARE, s -> s * ratio);
        return at(
                function,
                range,
                DoubleStream.concat(evenShares(panels), crowded).sorted());
    }

    public double[] points() {
        return points;
    }

    public double[] values() {
        return values;
    }

    /** The size of the function on the same grid. */
    Scan absolute() {
        return new Scan(
                x -> Math.abs(function.applyAsDouble(x)),
                points,
                Arrays.stream(values).map(Math::abs).toArray());
    }

    /** The lowest point of a smooth function. An end of the range is returned exactly. */
    Point smoothMinimum() {
        return lowest(valleys().mapToObj(this::descend).toList());
    }

    /** The lowest point of a function that moves in steps, by ever finer grids in its deepest valleys. */
    Point jaggedMinimum() {
        return lowest(valleys().mapToObj(valley -> zoom(valley, ZOOMS)).toList());
    }

    /** Where the function crosses a level, in ascending order. {@code known} is one more point for the grid. */
    List<Double> crossings(double level, Point known) {
        List<Point> grid = new ArrayList<>(
                IntStream.range(0, points.length).mapToObj(this::point).toList());
        grid.add(known);
        grid.sort(Comparator.comparingDouble(Point::at));
        List<Double> crossings = new ArrayList<>();
        for (int i = 1; i < grid.size(); i++) {
            Point left = grid.get(i - 1);
            Point right = grid.get(i);
            if (Double.isFinite(left.value + right.value) && (left.value < level) != (right.value < level)) {
                crossings.add(new BrentSolver(1e-15, 1e-14 * (right.at - left.at), 0)
                        .solve(Integer.MAX_VALUE, x -> function.applyAsDouble(x) - level, left.at, right.at));
            }
        }
        return crossings;
    }

    private static Scan at(DoubleUnaryOperator function, Range range, DoubleStream shares) {
        double[] points = shares.map(share -> (1 - share) * range.from() + share * range.to())
                .distinct()
                .sorted()
                .toArray();
        return new Scan(function, points, Arrays.stream(points).map(function).toArray());
    }

    private static DoubleStream evenShares(int panels) {
        return IntStream.rangeClosed(0, panels).mapToDouble(i -> i / (double) panels);
    }

    private IntStream valleys() {
        return IntStream.range(0, points.length)
                .filter(i ->
                        Double.isFinite(values[i]) && values[i] <= values[before(i)] && values[i] <= values[after(i)])
                .boxed()
                .sorted(Comparator.comparingDouble(i -> values[i]))
                .limit(VALLEYS)
                .mapToInt(i -> i);
    }

    private Point descend(int valley) {
        double from = points[before(valley)];
        double width = points[after(valley)] - from;
        if (!(width > 0)) {
            return point(valley);
        }
        double share = new BrentOptimizer(1e-8, 1e-8)
                .optimize(
                        MaxEval.unlimited(),
                        new UnivariateObjectiveFunction(s -> function.applyAsDouble(from + s * width)),
                        GoalType.MINIMIZE,
                        new SearchInterval(0, 1, (points[valley] - from) / width))
                .getPoint();
        Point found = new Point(from + share * width, function.applyAsDouble(from + share * width));
        return lowest(List.of(point(valley), found));
    }

    private Point zoom(int valley, int levels) {
        if (levels == 0) {
            return point(valley);
        }
        Scan finer = even(function, new Range(points[before(valley)], points[after(valley)]), ZOOM_PANELS);
        return finer.valleys()
                .limit(1)
                .mapToObj(deepest -> lowest(List.of(point(valley), finer.zoom(deepest, levels - 1))))
                .findFirst()
                .orElse(point(valley));
    }

    /** The first of the lowest; an undefined point if there is none. */
    private static Point lowest(List<Point> candidates) {
        return candidates.stream()
                .min(Comparator.comparingDouble(Point::value))
                .orElse(new Point(Double.NaN, Double.POSITIVE_INFINITY));
    }

    private Point point(int index) {
        return new Point(points[index], values[index]);
    }

    private static int before(int index) {
        return Math.max(0, index - 1);
    }

    private int after(int index) {
        return Math.min(points.length - 1, index + 1);
    }
}
