package org.smallarea.estimation.grid;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.smallarea.estimation.indicator.IndicatorKind;
import org.smallarea.estimation.indicator.Population;
import org.smallarea.estimation.quantile.OrderStatisticRule;
import org.smallarea.estimation.random.StreamKey;
import org.smallarea.estimation.random.TabulatedNormal;
import org.smallarea.estimation.regression.Normality;
import org.smallarea.estimation.transformation.BackTransformation;
import org.smallarea.estimation.transformation.StandardFamily;

class BinnedPopulationTest {
    /** The same normal numbers go both ways, so the average difference has little noise and shows a tiny bias. */
    @ParameterizedTest
    @CsvSource({"0,5,100000,R2", "0,40,20000,R7", "0.6,266,3000,R2", "1.3,266,3000,R6", "-0.1,3000,400,R2"})
    void countsGiveTheAverageThatSortedValuesGive(double lambda, int size, int simulations, OrderStatisticRule rule) {
        InverseTable table = new InverseTable(
                new BackTransformation(StandardFamily.BOX_COX.at(lambda, 0), 1e4, false), 0, 1, 0.4, 0.45);
        Bins bins = new Bins(table);
        double[] fitted = new SplittableRandom(1).doubles(size, 0.3, 1).toArray();
        List<IndicatorKind> kinds = Stream.of(IndicatorKind.values())
                .filter(kind -> !kind.isAdditive())
                .toList();
        double[] counted = new double[kinds.size()];
        double[] squares = new double[kinds.size()];
        double[] sorted = new double[kinds.size()];
        BinnedPopulation binned = new BinnedPopulation(rule);
        Population population = new Population(rule);
        binned.use(bins);
        Bins.Units units = bins.place(fitted, 0, size, new int[size]);
        double[] values = new double[size];

        for (int l = 0; l < simulations; l++) {
            double effect = 0.1 * l / simulations;
            double[] errors = errorsBehind(StreamKey.of(l), size);
            assertThat(binned.covers(units, effect)).isTrue();
            binned.draw(units, effect, StreamKey.of(l).uniform());
            binned.finish();
            Arrays.setAll(values, i -> table.apply(fitted[i] + effect + 0.4 * errors[i]));
            population.load(values, null, null, 1, 0, size);
            for (int k = 0; k < counted.length; k++) {
                double exact = population.indicator(kinds.get(k));
                double difference = binned.indicator(kinds.get(k)) - exact;
                sorted[k] += exact;
                counted[k] += exact + difference;
                squares[k] += difference * difference;
            }
        }

        for (int k = 0; k < counted.length; k++) {
            double noise = Math.sqrt(squares[k]);
            assertThat(noise / sorted[k]).isLessThan(5e-4);
            assertThat(counted[k]).as(kinds.get(k).name()).isCloseTo(sorted[k], within(2e-5 * sorted[k] + 4 * noise));
        }
    }

    /** Exactly normal numbers that lie in the slices which a stream chooses, five from each 64 bits. */
    private static double[] errorsBehind(StreamKey key, int size) {
        UniformRandomProvider random = key.uniform();
        UniformRandomProvider withinSlice = key.and("within").uniform();
        double[] errors = new double[size];
        long bits = 0;
        for (int i = 0; i < size; i++) {
            bits = i % 5 == 0 ? random.nextLong() : bits >>> 12;
            int slice = (int) bits & 4095;
            errors[i] = slice < 12 || slice >= 4084
                    ? TabulatedNormal.tail(slice, random)
                    : Normality.quantile((slice + withinSlice.nextDouble()) / 4096);
        }
        return errors;
    }
}
