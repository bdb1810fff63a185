package org.smallarea.estimation.interval;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;

class PopulationShareRuleTest {
    /** Beta(1, b) has the quantiles 1 − (1 − p)^(1/b). */
    @Test
    void aLargePopulationGetsTheQuantilesOfTheBetaDistribution() {
        Interval limits = new PopulationShareRule(1e9, 0.9).around(0.1, 0.1 * 0.9 / 11);
        assertThat(limits.lower()).isCloseTo(1 - Math.pow(0.95, 1.0 / 9), within(1e-8));
        assertThat(limits.upper()).isCloseTo(1 - Math.pow(0.05, 1.0 / 9), within(1e-8));
    }

    /** Of 30 units with the probability 0.05, none has the answer one time in five. */
    @Test
    void aSmallPopulationMayHaveNoCaseOrOnlyCases() {
        PopulationShareRule rule = new PopulationShareRule(30, 0.95);
        assertThat(rule.around(0.05, 0.05 * 0.95 / 30).lower()).isZero();
        assertThat(rule.around(0.95, 0.05 * 0.95 / 30).upper()).isEqualTo(1);
        assertThat(rule.around(0.3, 0.3 * 0.7 / 30).lower()).isBetween(0.1, 0.2);
    }

    @Test
    void anErrorTooLargeForAShareGivesTheWholeRange() {
        assertThat(new PopulationShareRule(100, 0.95).around(0.4, 0.5)).isEqualTo(new Interval(0, 1));
    }
}
