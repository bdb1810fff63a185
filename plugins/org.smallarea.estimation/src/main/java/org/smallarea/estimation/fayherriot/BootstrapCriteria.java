package org.smallarea.estimation.fayherriot;

import org.apache.commons.rng.sampling.distribution.NormalizedGaussianSampler;
import org.smallarea.estimation.parallel.InOrder;
import org.smallarea.estimation.parallel.Monitor;
import org.smallarea.estimation.parallel.Workers;
import org.smallarea.estimation.random.StreamKey;

/**
 * The corrected and bootstrap forms of AIC and KIC (Marhuenda, Morales and Pardo 2014). Δ(y, η) is −2ℓ of the data y
 * under the parameters η; a star marks a replicate and its fit.
 */
public final class BootstrapCriteria {
    private final double deviance;
    private double corrected;
    private double first;
    private double second;
    private double symmetric;

    private BootstrapCriteria(double deviance) {
        this.deviance = deviance;
    }

    /** The criteria of a fit. Models that are compared should get the same key, so that they share their noise. */
    public static BootstrapCriteria of(IndependentFit fit, int replicates, StreamKey key, Workers workers) {
        BootstrapCriteria criteria = new BootstrapCriteria(-2 * fit.logLikelihood());
        InOrder.run(
                replicates, workers, number -> penalties(fit.model, fit, key.and(number), workers.monitor()), terms -> {
                    criteria.corrected += terms.corrected() / replicates;
                    criteria.first += terms.first() / replicates;
                    criteria.second += terms.second() / replicates;
                    criteria.symmetric += terms.symmetric() / replicates;
                });
        return criteria;
    }

    /** The value of one of the six. */
    public double value(InformationCriterion criterion) {
        return switch (criterion) {
            case AICC -> deviance + corrected;
            case AICB1 -> deviance + first;
            case AICB2 -> deviance + second;
            case KICC -> deviance + corrected + symmetric;
            case KICB1 -> deviance + first + symmetric;
            case KICB2 -> deviance + second + symmetric;
            default -> throw new IllegalArgumentException(criterion + " needs no bootstrap");
        };
    }

    /**
     * What one replicate adds to Δ(y, η), with n = x′(β* − β).
     *
     * @param corrected Σ [τ + n² − (y* − x′β*)²]/τ*
     * @param first Δ(y, η*) − Δ(y*, η*)
     * @param second 2 [Δ(y, η*) − Δ(y, η)]
     * @param symmetric Σ [log 2πτ + (τ* + n²)/τ] − Δ(y*, η*)
     */
    private record Penalties(double corrected, double first, double second, double symmetric) {}

    private static Penalties penalties(IndependentModel model, IndependentFit fit, StreamKey key, Monitor monitor) {
        NormalizedGaussianSampler normal = key.normal();
        int[] sampled = model.basis.sampled;
        double[] drawn = new double[sampled.length];
        for (int area = 0; area < drawn.length; area++) {
            drawn[area] =
                    fit.synthetic()[sampled[area]] + Math.sqrt(fit.totalVariance(sampled[area])) * normal.sample();
        }
        NearbyFit refit = NearbyFit.of(fit, drawn, monitor);
        double logRatios = 0;
        double ownSquares = 0;
        double dataSquares = 0;
        double expectedSquares = 0;
        double reverseSquares = 0;
        for (int area = 0; area < drawn.length; area++) {
            int cell = sampled[area];
            double synthetic = drawn[area] - refit.residuals()[area];
            double total = fit.totalVariance(cell);
            double refitted = refit.areaVariance() + model.samplingVariances[area];
            double shift = Math.pow(synthetic - fit.synthetic()[cell], 2);
            logRatios += Math.log(refitted / total);
            ownSquares += Math.pow(refit.residuals()[area], 2) / refitted;
            dataSquares += Math.pow(fit.data.direct()[cell] - synthetic, 2) / refitted;
            expectedSquares += (total + shift) / refitted;
            reverseSquares += (refitted + shift) / total;
        }
        return new Penalties(
                expectedSquares - ownSquares,
                dataSquares - ownSquares,
                2 * (logRatios + dataSquares - fit.regression.sumOfSquares()),
                reverseSquares - logRatios - ownSquares);
    }
}
