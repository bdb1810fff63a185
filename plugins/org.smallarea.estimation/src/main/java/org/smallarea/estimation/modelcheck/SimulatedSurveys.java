package org.smallarea.estimation.modelcheck;

import java.util.Arrays;
import org.apache.commons.math3.special.Beta;
import org.jspecify.annotations.Nullable;
import org.smallarea.estimation.ebp.SurveyDraws;
import org.smallarea.estimation.indicator.Population;
import org.smallarea.estimation.linear.Vectors;
import org.smallarea.estimation.parallel.Workers;
import org.smallarea.estimation.regression.Collinearity;
import org.smallarea.estimation.regression.LeastSquares;
import org.smallarea.estimation.regression.Moments;

/**
 * The indicators of a survey beside those of the same units drawn from a fit. Comparing like with like cancels the bias
 * that a Gini or a quantile has in a small sample (a predictive check: Gelman, Meng and Stern 1996).
 */
public final class SimulatedSurveys {
    /** The scores hold only to first order, so at least this share of the variance is taken to be left after them. */
    private static final double LEAST_LEFT = 0.1;

    private final SampledGroups groups;
    private final double[][] observed;

    /** As {@code [simulation][group][indicator]}. */
    private final double[][][] simulated;

    /** The regression on a constant and the scores; null if the simulations are too few for it. */
    private final @Nullable LeastSquares onScores;

    private final double[] variances;

    /**
     * The survey's value of an indicator, and the model's for the same units.
     *
     * @param standardError of their difference if the model holds
     */
    public record Gap(double observed, double expected, double standardError, double pValue) {
        static final Gap UNKNOWN = new Gap(Double.NaN, Double.NaN, Double.NaN, Double.NaN);

        /** By how much the survey's value lies above the model's. */
        public double on(SteadyScale scale) {
            return scale.to(observed) - scale.to(expected);
        }
    }

    /**
     * How far the groups' gaps differ beyond chance.
     *
     * @param variance the moment estimate of the variance of a group's own gap, which may be negative
     */
    public record Spread(double variance, double standardError, double pValue) {
        static final Spread UNKNOWN = new Spread(Double.NaN, Double.NaN, Double.NaN);

        /** The standard deviation. */
        public double deviation() {
            return Math.sqrt(Math.max(0, variance));
        }
    }

    /** Draws {@code count} surveys. */
    public SimulatedSurveys(
            double[] values,
            SurveyDraws draws,
            SampledGroups groups,
            SurveyDraws.Variant variant,
            int count,
            Workers workers) {
        this.groups = groups;
        observed = groups.indicators(values, new Population(groups.plan().quantileRule()));
        simulated = new double[count][][];
        variances = new double[count];
        double[][] design = new double[count][];
        workers.forEach(count, () -> new Population(groups.plan().quantileRule()), (units, s) -> {
            double[] drawn = new double[values.length];
            double[] scores = draws.draw(s, variant, drawn);
            simulated[s] = groups.indicators(drawn, units);
            variances[s] = Moments.of(drawn).variance();
            design[s] = new double[1 + (variant == SurveyDraws.Variant.AS_FITTED ? scores.length : 0)];
            design[s][0] = 1;
            System.arraycopy(scores, 0, design[s], 1, design[s].length - 1);
        });
        onScores = count > design[0].length + 1 && Collinearity.firstDependency(design).length == 0
                ? new LeastSquares(design)
                : null;
    }

    /** The variance that the model gives the survey's values. */
    public double expectedVariance() {
        return Moments.of(variances).mean();
    }

    /**
     * The gap in an indicator, averaged over some groups by their sizes. Fitting has closed the part of a chance gap
     * that the scores explain, so its standard error is that of what a regression on them leaves.
     *
     * @param whole whether the groups make up the survey, so that the scores apply
     */
    public Gap gap(int indicator, int[] chosen, boolean whole) {
        double[] averages = averages(indicator, chosen);
        double[] drawn = Arrays.copyOfRange(averages, 1, averages.length);
        Moments moments = Moments.of(drawn);
        if (onScores == null || !(moments.variance() > 0)) {
            return Gap.UNKNOWN;
        }
        int freedom = drawn.length - (whole ? onScores.columns() : 1);
        double total = moments.variance() * drawn.length;
        double left =
                whole ? Math.max(LEAST_LEFT * total, LeastSquares.sumOfSquares(onScores.residuals(drawn))) : total;
        double expected = whole ? onScores.fit(drawn).coefficients()[0] : moments.mean();
        double error = Math.sqrt(left / freedom * (1 + 1.0 / drawn.length));
        return new Gap(averages[0], expected, error, 2 * upperTail(Math.abs(averages[0] - expected) / error, freedom));
    }

    /** The mean of an indicator over some groups, in the first {@code count} simulations. */
    public double mean(int indicator, int[] chosen, int count) {
        return Arrays.stream(averages(indicator, chosen), 1, 1 + count)
                .average()
                .orElseThrow();
    }

    /**
     * The sum of the groups' squared standardised gaps, after the gap that they share, against that of the simulations.
     * The survey is standardised as one of them, so that they are exchangeable if the model holds. The cube root of such
     * a sum is close to normal (Wilson and Hilferty 1931).
     */
    public Spread spread(int indicator, int[] chosen, SteadyScale scale) {
        int count = simulated.length + 1;
        double[] squares = new double[count];
        double[] sums = new double[count];
        double precision = 0;
        int used = 0;
        for (int group : chosen) {
            double[] values = values(indicator, group);
            Arrays.setAll(values, s -> scale.to(values[s]));
            Moments moments = Moments.of(values);
            if (moments.variance() > 0 && Double.isFinite(moments.variance())) {
                used++;
                precision += 1 / moments.variance();
                for (int s = 0; s < count; s++) {
                    double gap = values[s] - moments.mean();
                    sums[s] += gap / moments.variance();
                    squares[s] += gap * gap / moments.variance();
                }
            }
        }
        if (used < 2) {
            return Spread.UNKNOWN;
        }
        for (int s = 0; s < count; s++) {
            squares[s] -= sums[s] * sums[s] / precision;
        }
        Moments plain = Moments.of(Arrays.copyOfRange(squares, 1, count));
        Moments roots =
                Moments.of(Arrays.stream(squares, 1, count).map(Math::cbrt).toArray());
        double z = (Math.cbrt(squares[0]) - roots.mean()) / roots.sampleDeviation(count - 1);
        return new Spread(
                (squares[0] - plain.mean()) / precision,
                Math.sqrt(plain.variance()) / precision,
                upperTail(z, count - 2));
    }

    /** The survey's average and then each simulation's, over the groups in which all are defined. */
    private double[] averages(int indicator, int[] chosen) {
        double[] sums = new double[simulated.length + 1];
        double units = 0;
        for (int group : chosen) {
            double[] values = values(indicator, group);
            if (Double.isFinite(Vectors.dot(values, values))) {
                Vectors.addScaled(sums, groups.groups().get(group).length, values);
                units += groups.groups().get(group).length;
            }
        }
        for (int s = 0; s < sums.length; s++) {
            sums[s] /= units;
        }
        return sums;
    }

    private double[] values(int indicator, int group) {
        double[] values = new double[simulated.length + 1];
        for (int s = 0; s < values.length; s++) {
            values[s] = (s == 0 ? observed : simulated[s - 1])[group][indicator];
        }
        return values;
    }

    private static double upperTail(double t, int freedom) {
        double tail = Beta.regularizedBeta(freedom / (freedom + t * t), freedom / 2.0, 0.5) / 2;
        return t > 0 ? tail : 1 - tail;
    }
}
