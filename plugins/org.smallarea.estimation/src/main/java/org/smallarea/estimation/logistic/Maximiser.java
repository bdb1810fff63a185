package org.smallarea.estimation.logistic;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.smallarea.estimation.linear.Vectors;
import org.smallarea.estimation.logistic.Likelihood.Point;

/**
 * Newton's method for a likelihood with penalties.
 *
 * @param precisions for each parameter, that of a normal prior around 0; 0 for none
 * @param repelling whether log σ is added for each free standard deviation, which keeps it off 0 (Chung and others 2013)
 * @param free the ascending positions of the parameters that move: all coefficients, and perhaps standard deviations
 */
record Maximiser(Likelihood likelihood, double[] precisions, boolean repelling, int[] free) {
    /** Tolerances for g′H⁻¹g, the squared distance to the top in standard errors. */
    static final double EXACT = 1e-10;

    static final double ROUGH = 1e-3;

    /** Nearer than this a step is trusted, since the quadrature's own error may exceed what it gains. */
    private static final double TRUSTED = 1e-2;

    private static final int MOST_STEPS = 60;
    private static final int MOST_HALVINGS = 12;
    private static final double LONGEST_STEP = 5;

    /**
     * Where a search ended.
     *
     * @param point its derivatives include the penalties
     * @param step the one that would come next
     */
    record Top(Point point, double logLikelihood, double[] step, boolean reached) {}

    /** A search over the coefficients, and over the standard deviations that are named. */
    static Maximiser of(Likelihood likelihood, double[] precisions, boolean repelling, boolean area, boolean cluster) {
        int count = likelihood.terms.count();
        return new Maximiser(
                likelihood,
                precisions,
                repelling,
                IntStream.range(0, count + 2)
                        .filter(i -> i < count || (i == count ? area : cluster))
                        .toArray());
    }

    Top from(double[] start, double tolerance) {
        Point point = at(start);
        for (int steps = 0; ; steps++) {
            double[] step = step(point.derivatives());
            double distance = Vectors.dot(step, point.derivatives().gradient);
            Optional<Point> next =
                    distance > tolerance && steps < MOST_STEPS ? along(point, step, distance) : Optional.empty();
            if (next.isEmpty()) {
                Derivatives penalty = new Derivatives(start.length);
                penalise(point.parameters(), penalty);
                return new Top(point, point.derivatives().value - penalty.value, step, distance < TRUSTED);
            }
            point = next.get();
        }
    }

    Point at(double[] parameters) {
        Point point = likelihood.at(parameters);
        penalise(parameters, point.derivatives());
        return point;
    }

    private void penalise(double[] parameters, Derivatives sums) {
        for (int i = 0; i < parameters.length; i++) {
            sums.value -= precisions[i] * parameters[i] * parameters[i] / 2;
            sums.gradient[i] -= precisions[i] * parameters[i];
            sums.information[i][i] += precisions[i];
        }
        for (int i : free) {
            if (repelling && isDeviation(i)) {
                sums.value += Math.log(parameters[i]);
                sums.gradient[i] += 1 / parameters[i];
                sums.information[i][i] += 1 / (parameters[i] * parameters[i]);
            }
        }
    }

    private boolean isDeviation(int position) {
        return position >= likelihood.terms.count();
    }

    /** Far from the top the likelihood need not be concave in σ. Its diagonal is then raised until it is. */
    private double[] step(Derivatives sums) {
        double[] step = new double[sums.gradient.length];
        double[] gradient =
                Arrays.stream(free).mapToDouble(i -> sums.gradient[i]).toArray();
        for (double damping = 0; damping < 1e12; damping = 4 * damping + 0.01) {
            double[][] information = sums.information(free);
            for (int i = 0; i < free.length; i++) {
                double size = Math.abs(information[i][i]);
                information[i][i] += damping * (isDeviation(free[i]) ? size + 1 : 1e-4 * size + 1e-8);
            }
            Optional<Factor> factor = Factor.of(information);
            if (factor.isPresent()) {
                double[] solved = factor.get().solve(gradient);
                IntStream.range(0, free.length).forEach(i -> step[free[i]] = solved[i]);
                return step;
            }
        }
        Arrays.fill(step, Double.NaN);
        return step;
    }

    private Optional<Point> along(Point point, double[] step, double distance) {
        double share = 1;
        for (int i : free) {
            double own = point.parameters()[i];
            double longest = !isDeviation(i) ? LONGEST_STEP : step[i] < 0 && repelling ? 0.75 * own : 0.5 + own;
            share = Math.min(share, longest / Math.abs(step[i]));
        }
        for (int halvings = 0; halvings < MOST_HALVINGS; halvings++, share /= 2) {
            double[] moved = point.parameters().clone();
            Vectors.addScaled(moved, share, step);
            // The likelihood is the same at −σ as at σ.
            Arrays.setAll(moved, i -> isDeviation(i) ? Math.abs(moved[i]) : moved[i]);
            Point next = at(moved);
            if (next.derivatives().value > point.derivatives().value - (distance < TRUSTED ? TRUSTED : 0)) {
                return Optional.of(next);
            }
        }
        return Optional.empty();
    }
}
