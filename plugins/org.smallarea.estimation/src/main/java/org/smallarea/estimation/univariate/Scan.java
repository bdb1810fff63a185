package org.smallarea.estimation.univariate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.univariate.BrentOptimizer;
import org.apache.commons.math3.optim.univariate.SearchInterval;
import org.apache.commons.math3.optim.univariate.UnivariateObjectiveFunction;
import org.apache.commons.math3.optim.univariate.UnivariatePointValuePair;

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

    /** The panels, Brent's tolerance and half the span of the closing parabola of {@link #maximum}, as shares. */
    private static final int HILL_PANELS = 6;

    private static final double HILL_TOLERANCE = 1e-5;
    private static final double HILL_SPAN = 5e-5;

    private final DoubleUnaryOperator function;
    private final double[] points;
    private final double[] values;

    /** A point and the function's value there. */
    public record Point(double at, double value) {}

    /** A function whose values at some ascending points are known. */
    public Scan(DoubleUnaryOperator function, Collection<Point> grid) {
        this(
                function,
                grid.stream().mapToDouble(Point::at).toArray(),
                grid.stream().mapToDouble(Point::value).toArray());
    }

    private Scan(DoubleUnaryOperator function, double[] points, double[] values) {
        this.function = function;
        this.points = points;
        this.values = values;
    }

    /** Evaluates on even panels. */
    public static Scan even(DoubleUnaryOperator function, double from, double to, int panels) {
        return at(function, from, to, evenShares(panels));
    }

    /** Evaluates on even panels, of which the first two are cut ever finer towards the lower end. */
    public static Scan of(DoubleUnaryOperator function, double from, double to, int panels) {
        double ratio = Math.pow(NEAREST_SHARE, 4.0 / panels);
        DoubleStream crowded = DoubleStream.iterate(1.7 / panels, share -> share > NEAREST_SHARE, s -> s * ratio);
        return at(
                function,
                from,
                to,
                DoubleStream.concat(evenShares(panels), crowded).sorted());
    }

    /**
     * Where a smooth function that is costly, such as a profile likelihood, is highest. A coarse grid picks the highest
     * hill, and only that is climbed. An end of the range is returned exactly.
     */
    public static double maximum(DoubleUnaryOperator function, double from, double to) {
        DoubleUnaryOperator depth = share -> -function.applyAsDouble(from + share * (to - from));
        Scan scan = even(depth, 0, 1, HILL_PANELS);
        Point start = lowest(
                IntStream.rangeClosed(0, HILL_PANELS).mapToObj(scan::point).toList());
        Point top = brent(
                depth,
                Math.max(0, start.at - 1.0 / HILL_PANELS),
                Math.min(1, start.at + 1.0 / HILL_PANELS),
                start.at,
                HILL_TOLERANCE,
                HILL_TOLERANCE / 100);
        double share = top.value < start.value || (start.at > 0 && start.at < 1) ? polish(depth, top) : start.at;
        return share == 1 ? to : from + share * (to - from);
    }

    public double[] points() {
        return points;
    }

    public double[] values() {
        return values;
    }

    /** The size of the function on the same grid. */
    public Scan absolute() {
        return new Scan(
                x -> Math.abs(function.applyAsDouble(x)),
                points,
                Arrays.stream(values).map(Math::abs).toArray());
    }

    /** The lowest point of a smooth function. An end of the range is returned exactly. */
    public Point smoothMinimum() {
        return lowest(valleys().mapToObj(this::descend).toList());
    }

    /** The lowest point of a function that moves in steps, by ever finer grids in its deepest valleys. */
    public Point jaggedMinimum() {
        return lowest(valleys().mapToObj(valley -> zoom(valley, ZOOMS)).toList());
    }

    /** Where the function crosses a level, in ascending order. {@code known} is one more point for the grid. */
    public List<Double> crossings(double level, Point known) {
        List<Point> grid = new ArrayList<>(
                IntStream.range(0, points.length).mapToObj(this::point).toList());
        grid.add(known);
        grid.sort(Comparator.comparingDouble(Point::at));
        Scan above = new Scan(
                x -> function.applyAsDouble(x) - level,
                grid.stream()
                        .map(point -> new Point(point.at, point.value - level))
                        .toList());
        double[] heights = above.values;
        return above.roots(
                        i -> Double.isFinite(heights[i] + heights[i + 1]) && (heights[i] < 0) != (heights[i + 1] < 0),
                        1e-15,
                        (left, right) -> 1e-14 * (right - left))
                .boxed()
                .toList();
    }

    /**
     * Where the function falls through zero, in ascending order. Of a score, these are the maxima of its likelihood.
     *
     * @param absolute the absolute accuracy, given the ends of a panel
     */
    public double[] falls(double relative, DoubleBinaryOperator absolute) {
        return roots(i -> values[i] > 0 && values[i + 1] <= 0, relative, absolute)
                .toArray();
    }

    private DoubleStream roots(IntPredicate panels, double relative, DoubleBinaryOperator absolute) {
        return IntStream.range(0, points.length - 1)
                .filter(panels)
                .mapToDouble(i -> new BrentSolver(relative, absolute.applyAsDouble(points[i], points[i + 1]), 0)
                        .solve(Integer.MAX_VALUE, forCommonsMath(function), points[i], points[i + 1]));
    }

    private static Point brent(
            DoubleUnaryOperator function, double from, double to, double start, double relative, double absolute) {
        UnivariatePointValuePair found = new BrentOptimizer(relative, absolute)
                .optimize(
                        MaxEval.unlimited(),
                        new UnivariateObjectiveFunction(forCommonsMath(function)),
                        GoalType.MINIMIZE,
                        new SearchInterval(from, to, start));
        return new Point(found.getPoint(), found.getValue());
    }

    /**
     * Next to an extreme the values differ by rounding only, so comparing them finds just half of the digits. The vertex
     * of a parabola through points further apart has more, and so does not move with the order of rows or the unit.
     */
    private static double polish(DoubleUnaryOperator function, Point bottom) {
        double span = Math.min(HILL_SPAN, Math.min(bottom.at, 1 - bottom.at) / 1000);
        double below = function.applyAsDouble(bottom.at - span) - bottom.value;
        double above = function.applyAsDouble(bottom.at + span) - bottom.value;
        double step = span * (below - above) / (2 * (below + above));
        return below + above > 0 && Math.abs(step) < span ? bottom.at + step : bottom.at;
    }

    private static Scan at(DoubleUnaryOperator function, double from, double to, DoubleStream shares) {
        double[] points = shares.map(share -> (1 - share) * from + share * to)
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
        double share = brent(
                        s -> function.applyAsDouble(from + s * width),
                        0,
                        1,
                        (points[valley] - from) / width,
                        1e-8,
                        1e-8)
                .at;
        Point found = new Point(from + share * width, function.applyAsDouble(from + share * width));
        return lowest(List.of(point(valley), found));
    }

    private Point zoom(int valley, int levels) {
        if (levels == 0) {
            return point(valley);
        }
        Scan finer = even(function, points[before(valley)], points[after(valley)], ZOOM_PANELS);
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

    /** In one place only: Java 17 crashes on archiving a class with two equal references to an interface that old. */
    private static UnivariateFunction forCommonsMath(DoubleUnaryOperator function) {
        return function::applyAsDouble;
    }
}
