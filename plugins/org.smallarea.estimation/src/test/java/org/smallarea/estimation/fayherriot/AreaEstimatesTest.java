package org.smallarea.estimation.fayherriot;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.smallarea.estimation.interval.Interval;
import org.smallarea.estimation.parallel.Monitor;

/** Eleven areas with one sampling variance and no covariate, where everything has a closed form. The twelfth has no sample. */
class AreaEstimatesTest {
    private static final double Z = 1.959963984540054;

    /** Their mean is 0, and their variance 11. */
    private static final double[] DIRECT = {-5, -4, -3, -2, -1, 0, 1, 2, 3, 4, 5, Double.NaN};

    /** REML gives σ² = 11 − ψ. The MSE is γψ + (1 − γ)² (τ/m + 4τ/m), as Prasad and Rao have it. */
    @Test
    void estimatesAndMseFollowTheTextbook() {
        AreaEstimates result = estimate(Scale.IDENTITY, 4);
        double gamma = 7.0 / 11;
        assertThat(result.fit().areaVariance()).isCloseTo(7, within(1e-10));
        assertThat(result.values()[10]).isCloseTo(5 * gamma, within(1e-10));
        assertThat(result.mse().values()[10]).isCloseTo(4 * gamma + (1 - gamma) * (1 - gamma) * 5, within(1e-10));
        assertThat(result.mse().values()[11]).isCloseTo(7 + 1, within(1e-10));
        assertThat(result.standardisedResidual(10)).isCloseTo(5 * (1 - gamma) / 2, within(1e-10));
        assertThat(result.fit().surprise(result.data(), 10)).isCloseTo(5 / Math.sqrt(11), within(1e-10));
    }

    /** Student's 97.5% quantile on 10 degrees of freedom is 2.228. */
    @Test
    void withoutSamplingErrorAnUnsampledAreaGetsStudentsPredictionInterval() {
        AreaEstimates result = estimate(Scale.IDENTITY, 1e-9);
        assertThat(result.limits()[11].upper()).isCloseTo(2.228 * Math.sqrt(11 * (1 + 1.0 / 11)), within(0.02));
        assertThat(result.factors()[11]).isCloseTo(2.228 / Z, within(0.003));
    }

    @Test
    void limitsAreMadeOnTheModelsScale() {
        Interval plain = estimate(Scale.IDENTITY, 4).limits()[10];
        Interval logarithmic = estimate(Scale.LOG, 4).limits()[10];
        assertThat(Math.log(logarithmic.lower())).isCloseTo(plain.lower(), within(1e-10));
        assertThat(Math.log(logarithmic.upper())).isCloseTo(plain.upper(), within(1e-10));
    }

    /** Student's quantile on the 10 degrees of freedom of ten replicates. */
    @Test
    void theNoiseOfABootstrapWidensTheLimits() {
        AreaEstimates exact = estimate(Scale.IDENTITY, 4);
        double[] mse = exact.mse().values();
        AreaEstimates noisy = AreaEstimates.of(
                exact.back(),
                exact.fit(),
                AreaMse.of(exact.back(), exact.fit(), new AreaBootstrap.Result(mse, mse, 10)),
                Z);
        assertThat(noisy.limits()[5].upper() / exact.limits()[5].upper()).isCloseTo(2.228 / Z, within(0.003));
    }

    private static AreaEstimates estimate(Scale scale, double variance) {
        double[][] intercept =
                Stream.generate(() -> new double[] {1}).limit(DIRECT.length).toArray(double[][]::new);
        AreaData data = new AreaData(
                DIRECT,
                DoubleStream.generate(() -> variance).limit(DIRECT.length).toArray(),
                intercept);
        AreaFit fit = new IndependentModel(data, VarianceEstimator.REML).fit(DIRECT, Monitor.SILENT);
        BackTransform back = new BackTransform(scale, BackTransform.Correction.NONE, data);
        return AreaEstimates.of(
                back, fit, AreaMse.analytical(back, fit, fit.analyticalMse().orElseThrow()), Z);
    }
}
