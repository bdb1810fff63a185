package org.smallarea.estimation.fayherriot;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.smallarea.estimation.interval.PosteriorGrid;
import org.smallarea.estimation.linear.Vectors;
import org.smallarea.estimation.parallel.Workers;

/** The parts of the adaptive model, against brute force and against simulations with known truth. */
class AdaptiveModelTest {
    private static final double Z = 1.959963984540054;

    /** The reference sums the exact binomial model over a grid of μ, σ and each area's logit, with the same prior. */
    @Test
    void thePosteriorOfRatesAgreesWithBruteForce() {
        double[] cases = {0, 0, 1, 2, 2, 3, 4, 4, 5, 7, 9, 12, Double.NaN};
        double size = 30;
        double[] rates = Arrays.stream(cases).map(count -> count / size).toArray();
        DirectLikelihood likelihood = new DirectLikelihood(
                Scale.LOGIT,
                rates,
                PooledVariances.known(Arrays.stream(rates)
                        .map(rate -> Double.isNaN(rate) ? rate : 1 / size)
                        .toArray()));
        double[] unknown = filled(cases.length, Double.NaN);
        double[][] intercept =
                Stream.generate(() -> new double[] {1}).limit(cases.length).toArray(double[][]::new);
        WorkingData working = WorkingData.of(likelihood, likelihood.approximate(intercept), unknown, Workers.SERIAL);
        AreaEstimates result = new PosteriorFit(working, Z, Workers.SERIAL)
                .estimates(
                        new BackTransform(Scale.LOGIT, BackTransform.Correction.POSTERIOR_MEAN, working.data()),
                        unknown);

        double[] logits =
                IntStream.rangeClosed(-280, 160).mapToDouble(i -> i / 25.0).toArray();
        double[][] exact = bruteForce(cases, size, logits, working.priorScale());
        for (int area : new int[] {0, 5, 11, 12}) {
            PosteriorGrid grid = new PosteriorGrid(
                    Arrays.stream(logits).map(Scale.LOGIT::invert).toArray(), exact[area]);
            double error = Math.sqrt(grid.variance());
            assertThat(result.values()[area]).isCloseTo(grid.mean(rate -> rate), within(0.1 * error));
            assertThat(Math.sqrt(result.mse().values()[area])).isCloseTo(error, within(0.08 * error));
            assertThat(result.limits()[area].lower())
                    .isCloseTo(grid.limits(0.025).lower(), within(0.15 * error));
            assertThat(result.limits()[area].upper())
                    .isCloseTo(grid.limits(0.025).upper(), within(0.25 * error));
        }
    }

    /** The true variances are 5/n times an inverse χ² on 8 degrees of freedom with mean 1, and are estimated on 6. */
    @Test
    void poolingRecoversTheLevelAndTheScatterOfTheVariances() {
        Random random = new Random(3);
        double[] variances = DoubleStream.generate(() -> 5.0 / 20 * 6 / chiSquare(random, 8) * chiSquare(random, 6) / 6)
                .limit(5000)
                .toArray();
        PooledVariances pooled =
                PooledVariances.of(Scale.IDENTITY, filled(5000, 1), variances, filled(5000, 20), filled(5000, 6), true);
        assertThat(pooled.dispersion()).isCloseTo(5, within(0.2));
        assertThat(pooled.priorDegrees()).isBetween(6.0, 10.0);
        assertThat(pooled.degrees()[0]).isEqualTo(pooled.priorDegrees() + 6);
    }

    @Test
    void aVarianceKeepsItsOwnValueAccordingToItsDegreesOfFreedom() {
        double[] variances = {1e-4, 1e-4, 1, 1, 1, 1, 1, 1};
        double[] degrees = {1, 500, 500, 500, 500, 500, 500, 500};
        PooledVariances pooled =
                PooledVariances.of(Scale.IDENTITY, filled(8, 1), variances, filled(8, 600), degrees, true);
        assertThat(pooled.relative()[0]).isGreaterThan(0.2);
        assertThat(pooled.relative()[1]).isLessThan(0.01);
    }

    /** With one unit the angle is 0 or π/2. With many cases, Anscombe's expansion holds from both sides of the switch. */
    @Test
    void theVarianceOfAnArcsineIsTheBinomialOne() {
        assertThat(ArcsineVariances.inflation(1, 0.3)).isCloseTo(Math.PI * Math.PI * 0.3 * 0.7, within(1e-12));
        assertThat(ArcsineVariances.inflation(200, 0.1999))
                .isCloseTo(ArcsineVariances.inflation(200, 0.2001), within(0.001));
        assertThat(ArcsineVariances.inflation(50, 0.03)).isBetween(1.45, 1.7);
    }

    private static double[][] bruteForce(double[] cases, double size, double[] logits, double priorScale) {
        double[][] likelihoods = Arrays.stream(cases)
                .mapToObj(count -> Arrays.stream(logits)
                        .map(x -> Double.isNaN(count) ? 1 : Math.exp(count * x - size * Math.log1p(Math.exp(x))))
                        .toArray())
                .toArray(double[][]::new);
        double[][] masses = new double[cases.length][logits.length];
        double total = 0;
        for (int m = -45; m <= 5; m++) {
            for (int s = 1; s <= 70; s++) {
                double mean = m / 10.0;
                double sigma = s / 20.0;
                double[] prior = Arrays.stream(logits)
                        .map(x -> Math.exp(-Math.pow((x - mean) / sigma, 2) / 2) / sigma)
                        .toArray();
                double[] marginals = Arrays.stream(likelihoods)
                        .mapToDouble(own -> Vectors.dot(own, prior))
                        .toArray();
                double weight = Math.sqrt(sigma)
                        * Math.exp(-Math.pow(sigma / priorScale, 2) / 2)
                        * Arrays.stream(marginals).reduce(1, (a, b) -> a * b);
                total += weight;
                for (int area = 0; area < cases.length; area++) {
                    for (int i = 0; i < logits.length; i++) {
                        masses[area][i] += weight * prior[i] * likelihoods[area][i] / marginals[area];
                    }
                }
            }
        }
        double sum = total;
        return Arrays.stream(masses)
                .map(own -> Arrays.stream(own).map(mass -> mass / sum).toArray())
                .toArray(double[][]::new);
    }

    private static double chiSquare(Random random, int degrees) {
        return DoubleStream.generate(random::nextGaussian)
                .limit(degrees)
                .map(x -> x * x)
                .sum();
    }

    private static double[] filled(int size, double value) {
        return DoubleStream.generate(() -> value).limit(size).toArray();
    }
}
