package org.smallarea.estimation.fayherriot;

import java.util.Arrays;
import org.smallarea.estimation.diagnostics.Sample;
import org.smallarea.estimation.interval.PosteriorGrid;
import org.smallarea.estimation.linear.Vectors;
import org.smallarea.estimation.parallel.Workers;

/**
 * For each direct estimate, the normal observation on the model's scale that says the same about the true value: with
 * what the other areas say, it gives the mean and variance that the real likelihood gives. This is the expectation
 * propagation of Minka (2001). Every model of normal direct estimates can be fitted to these.
 *
 * @param extra the variance of each cell's effect beyond σ²
 * @param priorScale that of σ
 */
public record WorkingData(DirectLikelihood likelihood, AreaData data, double[] extra, double priorScale) {
    private static final int MOST_ROUNDS = 300;

    /** Of what the other areas say about each true value, in its standard deviations. */
    private static final double ACCURACY = 1e-5;

    /** From this round on, steps are shortened more and more, which ends cycles. */
    private static final int PLAIN_ROUNDS = 12;

    /** An outlier with an uncertain variance may even widen its posterior. It keeps this share of its usual weight 1/τ. */
    private static final double LEAST_PRECISION = 0.1;

    /**
     * Refines a first approximation, whose sampled covariates must have full rank.
     *
     * @param units the size of each cell's population, or NaN. The mean of N units scatters around the model's by the
     *     relative variance φ/N, so a small area has a larger effect.
     */
    public static WorkingData of(DirectLikelihood given, AreaData start, double[] units, Workers workers) {
        Basis basis = new Basis(start);
        DirectLikelihood likelihood = given.withoutSeparation(basis);
        double level = given.scale()
                .transform(Sample.of(basis.ofSampled(likelihood.direct())).mean());
        double[] extra = Arrays.stream(units)
                .map(size -> given.variances().dispersion() / size)
                .map(relative -> Double.isNaN(relative)
                        ? 0
                        : given.scale() == Scale.LOG ? Math.log1p(relative) : given.onScale(relative, level))
                .toArray();
        AreaData data =
                new AreaData(start.direct().clone(), start.samplingVariances().clone(), start.covariates());
        WorkingData working = new WorkingData(likelihood, data, extra, AreaVariancePosterior.priorScale(basis, start));
        DirectLikelihood.Normal[] before = new DirectLikelihood.Normal[basis.sampled.length];
        double[] changes = new double[before.length];
        Workers quiet = workers.part(0, 0);
        for (int round = 1; round <= MOST_ROUNDS; round++) {
            AreaVariancePosterior.Node mode = working.posterior(basis).mode(workers.monitor());
            double length = Math.min(1, Math.sqrt(PLAIN_ROUNDS / (double) round));
            quiet.forEachOfMany(before.length, area -> {
                int cell = basis.sampled[area];
                DirectLikelihood.Normal prior = mode.prior(basis.rows[cell], area, extra[cell]);
                working.match(cell, prior, length);
                double deviation = Math.sqrt(prior.variance());
                changes[area] = before[area] == null
                        ? 1
                        : (Math.abs(prior.mean() - before[area].mean())
                                        + Math.abs(deviation - Math.sqrt(before[area].variance())))
                                / deviation;
                before[area] = prior;
            });
            if (Arrays.stream(changes).allMatch(change -> change < ACCURACY)) {
                return working;
            }
            workers.monitor().progress(round / (round + 4.0));
        }
        throw new FitFailedException("the adaptive model did not converge");
    }

    AreaVariancePosterior posterior(Basis basis) {
        return AreaVariancePosterior.of(basis, data, extra, priorScale);
    }

    /** Moves a cell's observation part of the way to the one that matches. */
    private void match(int cell, DirectLikelihood.Normal prior, double length) {
        PosteriorGrid posterior = likelihood.posterior(cell, prior, data);
        double mean = Vectors.dot(posterior.masses(), posterior.points());
        double usual = 1
                / (prior.variance() + likelihood.onScale(likelihood.variances().relative()[cell], mean));
        double precision = Math.max(LEAST_PRECISION * usual, 1 / posterior.variance() - 1 / prior.variance());
        double value = mean + (mean - prior.mean()) / (precision * prior.variance());
        if (!Double.isFinite(value + precision)) {
            throw new FitFailedException("the numbers are too large or too small to compute with");
        }
        double kept = (1 - length) / data.samplingVariances()[cell];
        data.samplingVariances()[cell] = 1 / (kept + length * precision);
        data.direct()[cell] =
                (kept * data.direct()[cell] + length * precision * value) * data.samplingVariances()[cell];
    }
}
