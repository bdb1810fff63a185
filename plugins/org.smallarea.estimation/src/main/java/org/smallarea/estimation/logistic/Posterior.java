package org.smallarea.estimation.logistic;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.smallarea.estimation.logistic.Likelihood.Point;

/**
 * What the survey leaves open about the parameters. σᵤ lies on a grid, because its distribution is skewed and often
 * reaches 0. At each value the coefficients are normal and σᵥ is at its best, and the value's weight is the likelihood
 * with the coefficients integrated out by Laplace's method, as REML does, times a half-Cauchy prior (Gelman 2006).
 */
record Posterior(List<Level> levels) {
    /** The grid ends where the weight has fallen to exp(−5) of the largest. */
    private static final double NEGLIGIBLE = 5;

    /** At this σᵤ the odds of 19 areas in 20 lie within a factor of 7 of what their covariates say. */
    private static final double PRIOR_MEDIAN = 1;

    private static final int MOST_EACH_WAY = 15;

    /**
     * The model at one value of σᵤ.
     *
     * @param information that of the coefficients
     */
    record Level(Point point, Factor information, Probability probability, double weight) {
        static Level of(Point point, double weight) {
            int[] coefficients =
                    IntStream.range(0, point.parameters().length - 2).toArray();
            Factor information =
                    Factor.of(point.derivatives().information(coefficients)).orElseThrow(NotFittedException::new);
            return new Level(point, information, new Probability(point.clusterDeviation()), weight);
        }

        private double logLikelihood() {
            return point.derivatives().value - information.logDeterminant() / 2;
        }

        private double logWeight() {
            return logLikelihood() - Math.log1p(Math.pow(point.areaDeviation() / PRIOR_MEDIAN, 2));
        }
    }

    /**
     * The grid around a top at which σᵤ has this standard error. Its values are the midpoints of equal steps from 0.
     *
     * @param search one that leaves σᵤ where it is
     */
    static Posterior around(Point top, double standardError, Maximiser search) {
        int position = top.parameters().length - 2;
        double width = 1.25 * standardError;
        long middle = (long) (top.areaDeviation() / width);
        List<Level> levels = new ArrayList<>();
        double highest = Double.NEGATIVE_INFINITY;
        for (int direction = 1; direction >= -1; direction -= 2) {
            double[] start = top.parameters().clone();
            long step = direction > 0 ? middle : middle - 1;
            for (; step >= 0 && Math.abs(step - middle) < MOST_EACH_WAY; step += direction) {
                start[position] = (step + 0.5) * width;
                Level level = Level.of(search.from(start, Maximiser.ROUGH).point(), 1);
                levels.add(level);
                highest = Math.max(highest, level.logWeight());
                if (level.logWeight() < highest - NEGLIGIBLE) {
                    break;
                }
                start = level.point().parameters().clone();
            }
        }
        levels.sort(Comparator.comparingDouble(level -> level.point().areaDeviation()));
        double[] weights = levels.stream().mapToDouble(Level::logWeight).toArray();
        ClusterIntegral.normalise(weights, 0, weights.length);
        return new Posterior(IntStream.range(0, weights.length)
                .mapToObj(i -> new Level(
                        levels.get(i).point, levels.get(i).information, levels.get(i).probability, weights[i]))
                .toList());
    }

    /** Whether the lowest level is the most likely. The grid ends above 0 only where the weight is negligible. */
    boolean peaksAtZero() {
        return levels.stream()
                .allMatch(level -> level.logLikelihood() <= levels.get(0).logLikelihood());
    }

    /** The mean of σ²ᵤ. */
    double areaVariance() {
        return levels.stream()
                .mapToDouble(level -> level.weight * Math.pow(level.point.areaDeviation(), 2))
                .sum();
    }

    /** The level at a quantile of σᵤ. */
    Level at(double probability) {
        double below = 0;
        for (Level level : levels) {
            below += level.weight;
            if (probability < below) {
                return level;
            }
        }
        return levels.get(levels.size() - 1);
    }
}
