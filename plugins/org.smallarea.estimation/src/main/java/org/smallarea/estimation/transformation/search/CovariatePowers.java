package org.smallarea.estimation.transformation.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.smallarea.estimation.linear.Vectors;
import org.smallarea.estimation.parallel.Monitor;
import org.smallarea.estimation.regression.Collinearity;
import org.smallarea.estimation.regression.LeastSquares;
import org.smallarea.estimation.regression.Specification;
import org.smallarea.estimation.regression.TestResult;
import org.smallarea.estimation.transformation.Family.Range;
import org.smallarea.estimation.transformation.StandardFamily;
import org.smallarea.estimation.univariate.Scan;

/**
 * Powers of covariates that straighten a regression: Box and Tidwell's (1962), and the best rungs of Mosteller and
 * Tukey's (1977) ladder.
 *
 * <p>The target's λ and the powers are found in turn. While one is sought, the model also holds the derivative in each
 * other power (x log x at first), so the turns converge like Gauss-Newton steps and do not zigzag.
 */
public final class CovariatePowers {
    /** The ladder of powers; 0 stands for the logarithm. */
    public static final List<Double> LADDER = List.of(-2.0, -1.0, -0.5, 0.0, 0.5, 1.0, 2.0);

    /** Where a power is sought. */
    public static final Range RANGE = new Range(-3, 3);

    /** A covariate gets a power if its test has a p-value below this. */
    public static final double LEVEL = 0.05;

    private static final int FEWEST_VALUES = 5;
    private static final int MOST_ROUNDS = 25;
    private static final int PANELS = 24;
    private static final double SETTLED = 1e-4;

    private final WorkingModel model;
    private final Function<WorkingModel, double[]> target;
    private final Monitor monitor;
    private final Map<Integer, Covariate> byColumn = new TreeMap<>();

    /** The covariates whose power is being sought. */
    private final List<Covariate> bent = new ArrayList<>();

    /**
     * What was found for one column of the model matrix. Both powers are 1 unless the test asks for another.
     *
     * @param test F for adding x log x, beside the same terms of the other covariates
     */
    public record Finding(int column, double shift, TestResult test, double boxTidwell, double ladder) {}

    /** The findings, and whether the powers settled. */
    public record Result(List<Finding> findings, boolean settled) {}

    private CovariatePowers(WorkingModel model, Function<WorkingModel, double[]> target, Monitor monitor) {
        this.model = model;
        this.target = target;
        this.monitor = monitor;
    }

    /**
     * Looks at every column with at least five different values.
     *
     * @param target the transformed target that suits a model best
     */
    public static Result find(WorkingModel model, Function<WorkingModel, double[]> target, Monitor monitor) {
        return new CovariatePowers(model, target, monitor).find();
    }

    private Result find() {
        for (int c = 1; c < model.matrix()[0].length; c++) {
            double[] values = WorkingModel.column(model.matrix(), c);
            if (Arrays.stream(values).distinct().limit(FEWEST_VALUES).count() == FEWEST_VALUES) {
                byColumn.put(c, new Covariate(c, values));
            }
        }
        List<Covariate> all = List.copyOf(byColumn.values());
        bent.addAll(all);
        Response first = response();
        all.forEach(covariate -> covariate.test = test(covariate, first));
        bent.removeIf(covariate -> !(covariate.test.pValue() < LEVEL));
        double moved = bent.isEmpty() ? 0 : 1;
        for (int round = 0; round < MOST_ROUNDS && moved > SETTLED; round++) {
            Response response = response();
            moved = 0;
            for (Covariate covariate : bent) {
                double power = Scan.even(squares(covariate, response), RANGE.from(), RANGE.to(), PANELS)
                        .smoothMinimum()
                        .at();
                moved = Math.max(moved, Math.abs(power - covariate.power));
                covariate.power = power;
                covariate.boxTidwell = power;
            }
        }
        while (!bent.isEmpty()) {
            Covariate covariate = bent.get(0);
            DoubleUnaryOperator squares = squares(covariate, response());
            covariate.power = LADDER.stream()
                    .min(Comparator.comparingDouble(squares::applyAsDouble))
                    .orElseThrow();
            bent.remove(0);
        }
        return new Result(all.stream().map(Covariate::finding).toList(), moved <= SETTLED);
    }

    private TestResult test(Covariate covariate, Response response) {
        LeastSquares others = model.decorrelated(matrix(covariate, true), response.fit);
        double[][] term = {model.decorrelate(covariate.derivative(), response.fit)};
        return Specification.addedTerms(others, others.residuals(response.values), term);
    }

    /** The residual sum of squares as a function of one covariate's power, by Frisch and Waugh's theorem. */
    private DoubleUnaryOperator squares(Covariate covariate, Response response) {
        LeastSquares others = model.decorrelated(matrix(covariate, false), response.fit);
        double[] rest = others.residuals(response.values);
        return power -> {
            monitor.checkCancelled();
            double[] whole = model.decorrelate(covariate.at(power), response.fit);
            double[] term = others.residuals(whole);
            double length = LeastSquares.sumOfSquares(term);
            if (!(length > 1e-12 * LeastSquares.sumOfSquares(whole))) {
                return Double.MAX_VALUE;
            }
            double[] left = rest.clone();
            Vectors.addScaled(left, -Vectors.dot(rest, term) / length, term);
            return LeastSquares.sumOfSquares(left);
        };
    }

    private Response response() {
        WorkingModel widened = model.with(matrix(null, true));
        double[] values = target.apply(widened);
        WorkingModel.Fit fit = widened.fit(values);
        return new Response(model.decorrelate(values, fit), fit);
    }

    /** The model matrix at the present powers, with the derivatives of all that are sought but the one in hand. */
    private double[][] matrix(@Nullable Covariate inHand, boolean keepItsColumn) {
        monitor.checkCancelled();
        List<double[]> columns = new ArrayList<>();
        for (int c = 0; c < model.matrix()[0].length; c++) {
            if (keepItsColumn || inHand == null || c != inHand.column) {
                Covariate covariate = byColumn.get(c);
                columns.add(covariate == null ? WorkingModel.column(model.matrix(), c) : covariate.at(covariate.power));
            }
        }
        int needed = columns.size();
        bent.stream().filter(covariate -> covariate != inHand).forEach(other -> columns.add(other.derivative()));
        while (true) {
            double[][] matrix = new double[columns.get(0).length][columns.size()];
            for (int i = 0; i < matrix.length; i++) {
                for (int c = 0; c < columns.size(); c++) {
                    matrix[i][c] = columns.get(c)[i];
                }
            }
            if (columns.size() == needed) {
                return matrix;
            }
            // A derivative that the data cannot carry only slows the search by its absence.
            int[] dependent = matrix.length > columns.size() + 3
                    ? Collinearity.firstDependency(matrix)
                    : new int[] {columns.size() - 1};
            if (dependent.length == 0) {
                return matrix;
            }
            columns.remove(Math.max(needed, dependent[dependent.length - 1]));
        }
    }

    /** The decorrelated target, and the fit whose variances decorrelate. */
    private record Response(double[] values, WorkingModel.Fit fit) {}

    /** A covariate as u = log((x + s)/g), with g the geometric mean. Its powers then keep their digits in any unit. */
    private static final class Covariate {
        private final int column;
        private final double shift;
        private final double[] logs;
        private TestResult test = TestResult.UNDEFINED;
        private double power = 1;
        private double boxTidwell = 1;

        Covariate(int column, double[] values) {
            this.column = column;
            shift = StandardFamily.TUKEY.shift(values);
            double[] raw = Arrays.stream(values).map(x -> Math.log(x + shift)).toArray();
            double mean = Arrays.stream(raw).sum() / raw.length;
            logs = Arrays.stream(raw).map(log -> log - mean).toArray();
        }

        /** (exp(au) − 1)/a. */
        double[] at(double a) {
            return Arrays.stream(logs).map(StandardFamily.MANLY.at(a, 0)::apply).toArray();
        }

        /** Its derivative in a, at the present power. */
        double[] derivative() {
            return Arrays.stream(logs)
                    .map(u -> Math.abs(power) < SETTLED
                            ? u * u / 2
                            : (u * Math.exp(power * u) - Math.expm1(power * u) / power) / power)
                    .toArray();
        }

        Finding finding() {
            return new Finding(column, shift, test, boxTidwell, power);
        }
    }
}
