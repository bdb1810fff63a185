package org.smallarea.estimation.fayherriot;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.special.Gamma;
import org.smallarea.estimation.diagnostics.Sample;

/**
 * Each area's relative variance a = ψ/V(y), drawn towards the pooled φ/n according to its own degrees of freedom ν. For a
 * rate, 1/a is the effective sample size and φ the design effect. As in Smyth (2004), the areas' true na scatter around
 * φ as an inverse χ² on ν₀ degrees of freedom, which are estimated from how much the direct variances scatter. An area's
 * error is then Student's t on ν₀ + ν degrees of freedom, with the squared scale [(ν₀ − 2)φ/n + νâ]/(ν₀ + ν).
 *
 * @param relative that squared scale; NaN for a cell that has no use
 * @param degrees ν₀ + ν; infinite for a variance that is taken as known
 * @param pooled φ/n; NaN where the variance is taken as known
 * @param dispersion φ; NaN if nothing was pooled
 * @param priorDegrees ν₀; NaN if nothing was pooled
 */
public record PooledVariances(
        double[] relative, double[] degrees, double[] pooled, double dispersion, double priorDegrees) {
    /** ν₀ − 2 is sought among 1, √e, e and so on up to e⁶, beyond which t is as good as normal. */
    private static final int STEPS = 13;

    /** Takes relative variances as known. */
    public static PooledVariances known(double[] relative) {
        return new PooledVariances(
                relative,
                filled(relative.length, Double.POSITIVE_INFINITY),
                filled(relative.length, Double.NaN),
                Double.NaN,
                Double.NaN);
    }

    /** Takes variances on the original scale as known. A rate of 0 or 1 has V = 0, so that of the mean rate stands in. */
    public static PooledVariances known(Scale scale, double[] direct, double[] variances) {
        double typical = scale.varianceFunction(Sample.of(direct).mean());
        double[] relative = new double[direct.length];
        Arrays.setAll(relative, cell -> {
            double own = scale.varianceFunction(direct[cell]);
            double ratio = variances[cell] / (own > 0 ? own : typical);
            return Double.isFinite(ratio + direct[cell]) ? ratio : Double.NaN;
        });
        return known(relative);
    }

    /**
     * Pools the variances of the cells that have a sample size. With too few of them, all are taken as known. But a rare
     * outcome leaves few variances above 0, and its zeros must count: a rate then has at least the design effect 1.
     *
     * @param variances unbiased and above 0, or NaN
     * @param ownDegrees ν; where it is NaN, n − 1
     * @param keepOwn false to give each cell the pooled variance alone
     */
    public static PooledVariances of(
            Scale scale, double[] direct, double[] variances, double[] sizes, double[] ownDegrees, boolean keepOwn) {
        int[] usable = IntStream.range(0, direct.length)
                .filter(cell -> sizes[cell] > 0
                        && variances[cell] > 0
                        && Double.isFinite(direct[cell])
                        && scale.varianceFunction(direct[cell]) > 0)
                .toArray();
        PooledVariances known = known(scale, direct, variances);
        boolean few = usable.length < VarianceFunction.FEWEST_AREAS;
        if (few && !(scale.isRate() && Arrays.stream(sizes).anyMatch(size -> size > 0))) {
            return known;
        }
        double[] own = new double[direct.length];
        double[] weights = new double[direct.length];
        double above = 0;
        double below = 0;
        for (int cell : usable) {
            double y = direct[cell];
            // y(1 − y) is too low by the variance of y.
            double unit = scale.varianceFunction(y) + (scale.isRate() ? variances[cell] : 0);
            own[cell] = sizes[cell] * variances[cell] / unit;
            double degrees = Double.isNaN(ownDegrees[cell]) ? sizes[cell] - 1 : ownDegrees[cell];
            // The variance of a rare outcome is known only as well as its count k, whose CV is that of χ² on 2k
            // degrees.
            weights[cell] =
                    Math.max(0.5, scale.isRate() ? Math.min(degrees, 2 * sizes[cell] * Math.min(y, 1 - y)) : degrees);
            // A sample with one case shows no clustering. For rates, only a ratio of two sums is free of that bias.
            double weight = Math.max(0.5, degrees) * (scale.isRate() ? unit : 1);
            above += weight * own[cell];
            below += weight;
        }
        double total = Arrays.stream(weights).sum();
        double dispersion = few && !(above > below) ? 1 : above / below;
        // The pooled variance is itself known on no more than all the degrees of freedom together.
        double prior = few
                ? 3
                : Math.max(3, keepOwn ? Math.min(total, priorDegrees(usable, own, weights, dispersion)) : total);
        for (int cell = 0; cell < direct.length; cell++) {
            if (sizes[cell] > 0 && !Double.isNaN(direct[cell])) {
                double weight = keepOwn ? weights[cell] : 0;
                known.degrees[cell] = prior + weight;
                known.relative[cell] = ((prior - 2) * dispersion + weight * own[cell]) / (prior + weight) / sizes[cell];
                known.pooled[cell] = dispersion / sizes[cell];
            }
        }
        return new PooledVariances(known.relative, known.degrees, known.pooled, dispersion, prior);
    }

    /** Whether any variance was pooled. */
    public boolean isPooled() {
        return !Double.isNaN(dispersion);
    }

    /** The likeliest ν₀. Each ratio nâ/φ is (ν₀ − 2)/ν₀ times Fisher's F on ν and ν₀ degrees of freedom. */
    private static double priorDegrees(int[] cells, double[] own, double[] degrees, double dispersion) {
        double best = Double.NaN;
        double highest = Double.NEGATIVE_INFINITY;
        for (int step = 0; step < STEPS; step++) {
            double prior = 2 + Math.exp(step / 2.0);
            double likelihood = -cells.length * Gamma.logGamma(prior / 2);
            for (int cell : cells) {
                double half = (degrees[cell] + prior) / 2;
                double odds = degrees[cell] * own[cell] / ((prior - 2) * dispersion);
                likelihood += Gamma.logGamma(half) + degrees[cell] / 2 * Math.log(odds) - half * Math.log1p(odds);
            }
            if (step == 0 || likelihood > highest) {
                highest = likelihood;
                best = prior;
            }
        }
        return best;
    }

    private static double[] filled(int size, double value) {
        double[] values = new double[size];
        Arrays.fill(values, value);
        return values;
    }
}
