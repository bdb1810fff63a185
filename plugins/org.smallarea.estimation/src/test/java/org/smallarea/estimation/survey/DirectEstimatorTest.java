package org.smallarea.estimation.survey;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.smallarea.estimation.indicator.IndicatorKind;
import org.smallarea.estimation.indicator.LineRule;
import org.smallarea.estimation.indicator.PovertyLine;
import org.smallarea.estimation.interval.CriticalValues;
import org.smallarea.estimation.interval.Interval;
import org.smallarea.estimation.interval.IntervalRule;
import org.smallarea.estimation.parallel.Monitor;
import org.smallarea.estimation.parallel.Workers;
import org.smallarea.estimation.quantile.QuantileRule;
import org.smallarea.estimation.random.StreamKey;

/** The design-based formulas against their definitions: derivatives, all possible samples, and sums by hand. */
class DirectEstimatorTest {
    private static final Workers ONE = new Workers(1, Monitor.SILENT);
    private static final PovertyLine LINE = new PovertyLine(9, false);
    private static final Statistic TOTAL = new IndicatorStatistic(IndicatorKind.TOTAL);

    /** Rows drawn one by one, as many from each stratum. */
    private static DirectEstimator stratified(double[] values, int strata, double population, Statistic statistic) {
        int size = values.length / strata;
        Codes groups = new Codes(
                IntStream.range(0, values.length).map(unit -> unit / size).toArray(), strata);
        Stage stage = Stage.of(groups, Codes.distinct(values.length), filled(strata, population), false, null);
        SampleDesign design = new SampleDesign(
                List.of(stage),
                filled(values.length, population / size),
                filled(values.length, 1),
                SampleDesign.LonelyCluster.CERTAINTY);
        Domains domains =
                new Domains(Codes.distinct(values.length).of(), Codes.same(values.length), values, new double[0]);
        return new DirectEstimator(
                design,
                domains,
                false,
                List.of(statistic),
                LineRule.UNUSED,
                new CriticalValues(0.95),
                Double.POSITIVE_INFINITY);
    }

    private static double[] filled(int count, double value) {
        return DoubleStream.generate(() -> value).limit(count).toArray();
    }

    private static DirectEstimate only(List<DirectEstimator.DomainResult> results) {
        return results.get(0).estimates().get(0);
    }

    @Test
    void eachLinearisedVariableIsTheDerivativeInTheUnitsWeight() {
        double[] values = {2, 3, 5, 8, 13, 21};
        double[] companions = {4, 2, 7, 9, 20, 5};
        double[] weights = {1, 4, 2, 3, 1, 2};
        List<Statistic> statistics = new ArrayList<>(
                List.of(new RatioStatistic(), new ShareStatistic(5), new OwnLineStatistic(IndicatorKind.POVERTY_GAP)));
        Stream.of(IndicatorKind.values())
                .filter(kind -> kind.isAdditive() || kind == IndicatorKind.GINI || kind == IndicatorKind.THEIL)
                .map(IndicatorStatistic::new)
                .forEach(statistics::add);
        DomainSample sample = new DomainSample(values, companions, weights);
        for (Statistic statistic : statistics) {
            double estimate = statistic.of(sample, LINE);
            double[] influence = new double[values.length];
            statistic.linearise(sample, LINE, estimate, influence);
            for (int unit = 0; unit < values.length; unit++) {
                double[] moved = weights.clone();
                moved[unit] += 1e-6;
                double slope = (statistic.of(new DomainSample(values, companions, moved), LINE) - estimate) / 1e-6;
                assertThat(influence[unit]).as("%s", statistic).isCloseTo(slope, within(1e-6));
            }
        }
    }

    @Test
    void overAllSamplesATotalAndItsVarianceAreUnbiased() {
        double[] population = {1, 4, 6, 11, 28};
        double total = 0;
        double squares = 0;
        double variance = 0;
        for (int i = 0; i < 5; i++) {
            for (int j = 0; j < i; j++) {
                DirectEstimate estimate = only(stratified(new double[] {population[i], population[j]}, 1, 5, TOTAL)
                        .linearised(ONE));
                total += estimate.value() / 10;
                squares += Math.pow(estimate.value() - 50, 2) / 10;
                variance += estimate.variance() / 10;
            }
        }
        assertThat(total).isCloseTo(50, within(1e-12));
        assertThat(variance).isCloseTo(squares, within(1e-9));
    }

    /** Two of ten in each stratum: Σ (1 − 0.2) 5² (y₁ − y₂)² = 20 (9 + 25 + 1). */
    @Test
    void everyReplicationGivesTheTextbookVarianceOfATotal() {
        DirectEstimator estimator = stratified(new double[] {1, 4, 2, 7, 9, 8}, 3, 10, TOTAL);
        SampleDesign design = estimator.design();
        assertThat(only(estimator.linearised(ONE)).variance()).isCloseTo(700, within(1e-9));
        for (ReplicateScheme scheme : List.of(
                new Jackknife(design), new BalancedReplication(design, 0), new BalancedReplication(design, 0.5))) {
            assertThat(only(estimator.replicated(scheme, true, ONE)).variance()).isCloseTo(700, within(1e-9));
        }
        assertThat(only(estimator.replicated(new DesignBootstrap(design, 4000, StreamKey.of(1)), true, ONE))
                        .variance())
                .isCloseTo(700, withinPercentage(6));
    }

    /** For 1 to 100, F has the standard error 0.5/√99, and with t = 1.984 the limits lie at 0.5 ± 0.0997. */
    @Test
    void woodruffsLimitsAreTheQuantilesAtTheLimitsOfTheShare() {
        double[] values = IntStream.rangeClosed(1, 100).asDoubleStream().toArray();
        DirectEstimate median =
                only(stratified(values, 1, 1e12, new QuantileStatistic(QuantileRule.R2, 0.5, false, true))
                        .linearised(ONE));
        assertThat(median.value()).isEqualTo(50.5);
        assertThat(median.interval()).isEqualTo(new Interval(41, 60));
    }

    @Test
    void eachRangeHasTheRuleThatStaysWithinIt() {
        assertThat(Stream.of(Statistic.Range.values()).map(range -> range.rule(2)))
                .containsExactly(
                        new IntervalRule.Wilson(2),
                        new IntervalRule.Wilson(2),
                        new IntervalRule.Logarithmic(2),
                        new IntervalRule.Symmetric(2));
    }

    @Test
    void aNegativeSumOfReplicateWeightsStillGivesAMeanAndATotal() {
        DomainSample sample = new DomainSample(new double[] {2, 5}, new double[0], new double[] {1, -3});
        assertThat(TOTAL.of(sample, LINE)).isEqualTo(-13);
        assertThat(new IndicatorStatistic(IndicatorKind.MEAN).of(sample, LINE)).isEqualTo(6.5);
    }

    /** Estimates of 1, 2 and 3, each with the variance 2: B = 1, T = 10/3, λ = 0.4 and ν = 12.5. */
    @Test
    void imputationsArePooledByRubinsRules() {
        Pooled pooled = Pooled.of(Stream.of(1, 2, 3)
                .map(value -> new DirectEstimate(value, value, 2, 2, 0, Interval.NONE, 1))
                .toList());
        assertThat(new double[] {pooled.value(), pooled.variance(), pooled.rubinDegrees(), pooled.degreesOfFreedom(9)})
                .containsExactly(new double[] {2, 10.0 / 3, 12.5, 1 / (1 / 12.5 + 1 / 4.5)}, within(1e-12));
    }
}
