package org.smallarea.estimation.grid;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.Random;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.smallarea.estimation.indicator.IndicatorKind;
import org.smallarea.estimation.indicator.PovertyLine;
import org.smallarea.estimation.indicator.SortedValues;
import org.smallarea.estimation.quantile.OrderStatisticRule;
import org.smallarea.estimation.transformation.BackTransformation;
import org.smallarea.estimation.transformation.StandardFamily;

/** Histograms against the closed forms of the log-normal distribution, and against sorted values. */
class HistogramTest {
    private static final double DEVIATION = 0.6;
    private static final NormalDistribution NORMAL = new NormalDistribution(null, 0, 1);
    private static final Distribution.Size ENDLESS = new Distribution.Size(1e12, 1e12, true);
    private static final Bins BINS = new Bins(new InverseTable(
            new BackTransformation(StandardFamily.LOG.at(Double.NaN, 0), 1e9, false), 6, 8, DEVIATION, 0.7));

    @ParameterizedTest
    @ValueSource(doubles = {7, 7.03, 7.08, 4.321})
    void mixtureOfOneMeanIsTheLogNormalDistribution(double mean) {
        ExpectedUnits mixture = new ExpectedUnits().start(BINS, Errors.normal(BINS, DEVIATION, 2));
        mixture.add(6.9, 1);
        mixture.add(mixture.takeMeans(), mean - 6.9);
        Histogram histogram = new Histogram().clear(BINS);
        mixture.moveTo(histogram);

        Distribution found = new Distribution(OrderStatisticRule.R2).load(histogram, ENDLESS);
        double[] sums = new double[UnitTerms.COUNT];
        histogram.addTerms(new PovertyLine(Math.exp(mean - 0.4), false), sums);

        double fifth = NORMAL.inverseCumulativeProbability(0.8);
        assertThat(found.indicator(IndicatorKind.GINI, true))
                .isCloseTo(2 * NORMAL.cumulativeProbability(DEVIATION / Math.sqrt(2)) - 1, withinPercentage(0.03));
        assertThat(found.indicator(IndicatorKind.THEIL, true))
                .isCloseTo(DEVIATION * DEVIATION / 2, withinPercentage(0.08));
        assertThat(found.indicator(IndicatorKind.QUINTILE_SHARE, true))
                .isCloseTo(
                        NORMAL.cumulativeProbability(DEVIATION - fifth)
                                / NORMAL.cumulativeProbability(-fifth - DEVIATION),
                        withinPercentage(0.08));
        for (double p : new double[] {0.1, 0.25, 0.5, 0.75, 0.9}) {
            assertThat(found.quantile(p))
                    .isCloseTo(
                            Math.exp(mean + DEVIATION * NORMAL.inverseCumulativeProbability(p)),
                            withinPercentage(0.02));
        }
        assertThat(sums[UnitTerms.VALUE]).isCloseTo(Math.exp(mean + DEVIATION * DEVIATION / 2), withinPercentage(0.01));
        assertThat(sums[UnitTerms.POOR]).isCloseTo(NORMAL.cumulativeProbability(-0.4 / DEVIATION), within(1e-4));
    }

    /** The second component is so narrow that it is placed by its moments. */
    @Test
    void mixedErrorsGiveTheMixtureOfLogNormalDistributions() {
        double[] shares = {0.6, 0.3, 0.1};
        double[] means = {0.1, -0.33, 0.4};
        double[] deviations = {0.5, 0.16, 1.1};
        Bins bins = Bins.between(-10, 24, DEVIATION, Math::exp);
        ExpectedUnits units = new ExpectedUnits().start(bins, Errors.mixed(bins, shares, means, deviations));
        units.add(7.02, 1);
        Histogram histogram = new Histogram().clear(bins);
        units.moveTo(histogram);

        double[] sums = new double[UnitTerms.COUNT];
        histogram.addTerms(new PovertyLine(Math.exp(6.5), false), sums);

        double mean = 0;
        double poor = 0;
        for (int k = 0; k < shares.length; k++) {
            mean += shares[k] * Math.exp(7.02 + means[k] + deviations[k] * deviations[k] / 2);
            poor += shares[k] * NORMAL.cumulativeProbability((6.5 - 7.02 - means[k]) / deviations[k]);
        }
        assertThat(sums[UnitTerms.VALUE]).isCloseTo(mean, withinPercentage(0.01));
        assertThat(sums[UnitTerms.POOR]).isCloseTo(poor, within(2e-3));
    }

    @Test
    void meanBeyondTheBinsKeepsItsDistribution() {
        ExpectedUnits mixture = new ExpectedUnits().start(BINS, Errors.normal(BINS, DEVIATION, 1));
        mixture.add(-30, 1);
        Histogram histogram = new Histogram().clear(BINS);
        mixture.moveTo(histogram);

        Distribution found = new Distribution(OrderStatisticRule.R2).load(histogram, ENDLESS);

        assertThat(found.quantile(0.5)).isCloseTo(Math.exp(-30), withinPercentage(2));
        assertThat(found.indicator(IndicatorKind.GINI, true))
                .isCloseTo(2 * NORMAL.cumulativeProbability(DEVIATION / Math.sqrt(2)) - 1, withinPercentage(1));
    }

    /** A share of the units is zero, as in a two-part model, and a few lie beyond the bins. */
    @ParameterizedTest
    @ValueSource(doubles = {0, 0.15, 0.3})
    void countedUnitsGiveTheIndicatorsOfSortedOnes(double zeros) {
        Random random = new Random(5);
        int count = 50_000;
        double[] values = random.doubles(count)
                .map(u -> u < zeros ? 0 : u > 0.9998 ? 1e-9 * u : Math.exp(7 + 0.7 * random.nextGaussian()))
                .toArray();
        double[] weights = random.ints(count, 1, 7).asDoubleStream().toArray();
        Histogram whole = new Histogram().clear(BINS);
        for (int from = 0; from < count; from += count / 5) {
            Histogram part = new Histogram().clear(BINS);
            part.addUnits(values, weights, from, from + count / 5);
            whole.add(part);
        }

        Distribution found =
                new Distribution(OrderStatisticRule.R2).load(whole, new Distribution.Size(count, 0.8 * count, true));

        SortedValues sorted = SortedValues.sorting(values, weights);
        for (IndicatorKind kind : IndicatorKind.values()) {
            if (!kind.isAdditive()) {
                double expected = sorted.indicator(kind, new PovertyLine(Double.NaN, false));
                assertThat(found.indicator(kind, false))
                        .as("%s", kind)
                        .isCloseTo(expected, within(Double.isNaN(expected) ? 0 : 0.002 * expected));
            }
        }
        assertThat(whole.extreme(true)).isEqualTo(Arrays.stream(values).max().orElseThrow());
    }
}
