package org.smallarea.estimation.adaptive;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.junit.jupiter.api.Test;
import org.smallarea.estimation.linear.Vectors;
import org.smallarea.estimation.random.StreamKey;
import org.smallarea.estimation.regression.Moments;
import org.smallarea.estimation.sample.Grouping;

/** The sampler's parts against dense algebra and known distributions. */
class AdaptivePartsTest {
    @Test
    void productsWithTheEffectsIntegratedOutAreThoseOfTheFullCovariance() {
        int[] groups = {0, 0, 1, 1, 1, 2, 3, 3};
        Grouping grouping = Grouping.ofSubareas(groups, new int[] {0, 0, 1, 1});
        double[] groupWeights = {0.5, 1.2, 1, 0.8};
        Random random = new Random(1);
        double[] precisions = random.doubles(8, 0.5, 2).toArray();
        double[] column = random.doubles(8).toArray();
        double[] residuals = random.doubles(8).toArray();
        Effects effects = new Effects(grouping, groupWeights, new double[2], new Effects.Prior(1, 0, false));
        effects.areaDeviation = 0.7;
        effects.innerDeviation = 0.4;
        Entries covariance = (i, j) -> (i == j ? 1 / precisions[i] : 0)
                + (groups[i] == groups[j] ? 0.16 / groupWeights[groups[i]] : 0)
                + (grouping.areaOf(i) == grouping.areaOf(j) ? 0.49 : 0);
        RealMatrix dense = new Array2DRowRealMatrix(8, 8);
        IntStream.range(0, 64).forEach(cell -> dense.setEntry(cell / 8, cell % 8, covariance.at(cell / 8, cell % 8)));
        double[] solved = MatrixUtils.inverse(dense).operate(column);

        double[] products = new double[2];
        effects.weigh(precisions, residuals);
        effects.multiply(column, residuals, new double[4], products);

        assertThat(products)
                .containsExactly(
                        new double[] {Vectors.dot(solved, column), Vectors.dot(solved, residuals)}, within(1e-12));
    }

    private interface Entries {
        double at(int row, int column);
    }

    /** A tenth with the mean 1 and the deviation 3: the variance is 0.9 + 0.1 · 10 − 0.1² = 1.89. */
    @Test
    void theMixtureFindsTheComponentsThatMadeTheErrors() {
        Mixture truth = new Mixture(new double[] {0.9, 0.1}, new double[] {0, 1}, new double[] {1, 3});
        Chance chance = new Chance(StreamKey.of(1));
        Mixture.Histogram errors = new Mixture.Histogram();
        IntStream.range(0, 200_000).forEach(i -> errors.add(truth.draw(chance), 1));

        Mixture found = Stream.iterate(Mixture.start(2), mixture -> mixture.improved(errors))
                .skip(300)
                .findFirst()
                .orElseThrow();

        assertThat(truth.moment(2)).isCloseTo(1.89, within(1e-12));
        assertThat(found.shares).containsExactly(truth.shares, within(0.01));
        assertThat(found.means).containsExactly(truth.means, within(0.08));
        assertThat(found.deviations).containsExactly(truth.deviations, within(0.08));
    }

    /** The gamma distribution of shape 2 has the mean 2 and the variance 2. */
    @Test
    void theSliceSamplerKeepsItsDistribution() {
        Chance chance = new Chance(StreamKey.of(2));
        Moments moments = Moments.of(DoubleStream.iterate(1, last -> chance.slice(x -> Math.log(x) - x, last, 0, 30))
                .limit(50_000)
                .toArray());

        assertThat(moments.mean()).isCloseTo(2, within(0.04));
        assertThat(moments.variance()).isCloseTo(2, within(0.12));
    }
}
