package org.smallarea.estimation.interval;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;

/** The interval after benchmarking, against values worked out here. */
class BenchmarkedRuleTest {
    private static final Interval SKEWED = new Interval(7, 14);

    private static void assertLimits(Interval interval, double lower, double upper) {
        assertThat(new double[] {interval.lower(), interval.upper()})
                .containsExactly(new double[] {lower, upper}, within(1e-3));
    }

    @Test
    void theEstimatorsIntervalMovesShrinksAndGrowsWithItsSkew() {
        IntervalRule rule = new BenchmarkedRule(2, SKEWED, 10, 4, 1.5, 0);
        assertLimits(rule.around(10, 4), 7, 14);
        assertLimits(rule.around(20, 1), 18.5, 22);
        assertLimits(rule.around(20, 8), 20 - 5, 20 + Math.sqrt(32));
    }

    /** Student's 97.5% point with 20 degrees of freedom is 2.086. */
    @Test
    void onlyWhatTheReplicatesAddIsWidenedForTheirNoise() {
        IntervalRule rule = new BenchmarkedRule(1.959964, SKEWED, 10, 4, 1, 2.0 / 20);
        assertLimits(rule.around(10, 4), 7, 14);
        assertLimits(rule.around(10, 5), 10 - Math.hypot(3, 2.086), 10 + Math.hypot(4, 2.086));
    }

    @Test
    void withoutAnIntervalTheModelsFactorWidensItsOwnPartOfTheMse() {
        assertLimits(new BenchmarkedRule(2, Interval.NONE, 10, 4, 2, 0).around(10, 13), 0, 20);
        assertLimits(new BenchmarkedRule(2, Interval.NONE, 10, 4, 2, 0).around(10, 1), 6, 14);
    }

    @Test
    void aTablesLevelIsTheUsualOrTheWantedOneUnlessItPlainlyHasAnother() {
        assertThat(IntervalLevel.of(all(1.65), 0.95)).isEqualTo(0.9);
        assertThat(IntervalLevel.of(all(2.1), 0.9)).isEqualTo(0.95);
        assertThat(IntervalLevel.of(all(1.75), 0.9)).isEqualTo(0.9);
        assertThat(IntervalLevel.of(all(2.57), 0.95)).isEqualTo(0.95);
        assertThat(IntervalLevel.of(all(1.44), 0.95)).isEqualTo(0.95);
        assertThat(IntervalLevel.of(new double[] {1.65}, 0.95)).isEqualTo(0.95);
    }

    private static double[] all(double multiple) {
        return DoubleStream.generate(() -> multiple).limit(20).toArray();
    }
}
