package org.smallarea.estimation.interval;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.smallarea.estimation.indicator.IndicatorKind;
import org.smallarea.estimation.transformation.BackTransformation;
import org.smallarea.estimation.transformation.StandardFamily;

/** Each rule against the equation that defines it, or a value worked out here. */
class IntervalRuleTest {
    private static final BackTransformation LOG_MODEL = new BackTransformation(StandardFamily.LOG.at(0, 0), 1e9, false);

    private static void assertLimits(Interval interval, double lower, double upper) {
        assertThat(new double[] {interval.lower(), interval.upper()})
                .containsExactly(new double[] {lower, upper}, within(1e-9));
    }

    /** With 1 degree of freedom t = tan(π level/2), and with 2 it is level √(2/(1 − level²)). */
    @Test
    void criticalValuesAreThoseOfTheClosedForms() {
        CriticalValues values = new CriticalValues(0.95);
        assertThat(values.normal()).isCloseTo(1.959964, within(1e-6));
        assertThat(values.at(1)).isCloseTo(Math.tan(Math.PI * 0.475), within(1e-8));
        assertThat(values.at(2)).isCloseTo(0.95 * Math.sqrt(2 / (1 - 0.95 * 0.95)), within(1e-8));
        assertThat(values.at(0)).isEqualTo(values.at(1));
    }

    @Test
    void symmetricLimitsLieCriticalErrorsAway() {
        assertLimits(new IntervalRule.Symmetric(2).around(10, 9), 4, 16);
        assertThat(new IntervalRule.Symmetric(2).around(10, Double.NaN).isKnown())
                .isFalse();
    }

    @Test
    void logarithmicLimitsLieAFactorAway() {
        assertLimits(new IntervalRule.Logarithmic(2).around(6, 9), 6 / Math.E, 6 * Math.E);
        assertLimits(new IntervalRule.Logarithmic(2).around(-6, 9), -12, 0);
    }

    /** For p = 0.1, n = 36 and c = 2, (p − π)² = π(1 − π)/9 is 10π² − 2.8π + 0.09 = 0. */
    @Test
    void wilsonsLimitsSolveTheScoreEquation() {
        IntervalRule.Wilson rule = new IntervalRule.Wilson(2);
        double root = Math.sqrt(2.8 * 2.8 - 3.6);
        assertLimits(rule.around(0.1, 0.09 / 36), (2.8 - root) / 20, (2.8 + root) / 20);
        assertLimits(rule.ofSize(0, 36), 0, 0.1);
        assertLimits(rule.ofSize(1, 36), 0.9, 1);
        assertLimits(rule.around(1.5, 0.01), 1.3, 1.7);
    }

    @Test
    void hallsLimitsPutTheCubicAtTheNormalQuantiles() {
        for (double k : new double[] {0, 0.4, -0.7}) {
            Interval interval = new IntervalRule.Hall(2, k).around(10, 9);
            DoubleUnaryOperator cubic = t -> t + k * t * t / 3 + k * k * t * t * t / 27 + k / 6;
            assertThat(cubic.applyAsDouble((10 - interval.lower()) / 3)).isCloseTo(2, within(1e-9));
            assertThat(cubic.applyAsDouble((10 - interval.upper()) / 3)).isCloseTo(-2, within(1e-9));
        }
    }

    @Test
    void wideningKeepsWhatWasHeld() {
        assertLimits(new Interval(2, 4).stretched(1.5), 2, 6);
        assertLimits(new Interval(2, 4).stretched(0.5), 1, 4);
        assertLimits(new Interval(2, 4).back(x -> x * x, 3), 3, 16);
    }

    /** 99 errors of 0.001 to 0.099 on a scale, of which the 95th bounds a hundredth with probability 0.95. */
    private static Interval replicated(
            @Nullable IndicatorKind kind, DoubleUnaryOperator back, double estimate, double factor) {
        double[] truths = IntStream.rangeClosed(1, 99)
                .mapToDouble(b -> 0.5 + b % 7 / 10.0)
                .toArray();
        double[] estimates = new double[99];
        Arrays.setAll(estimates, b -> back.applyAsDouble(truths[b] + (b % 2 == 0 ? 1 : -1) * (b + 1) / 1000.0));
        Arrays.setAll(truths, b -> back.applyAsDouble(truths[b]));
        return new ReplicateRule(ErrorScale.candidates(kind, LOG_MODEL, 50), estimates, truths, factor, 0.95)
                .around(estimate, 1);
    }

    @Test
    void replicatesBoundTheErrorOnEachIndicatorsOwnScale() {
        DoubleUnaryOperator share = angle -> Math.pow(Math.sin(angle), 2);
        Map.<IndicatorKind, DoubleUnaryOperator>of(
                        IndicatorKind.HEAD_COUNT,
                        share,
                        IndicatorKind.GINI,
                        share,
                        IndicatorKind.THEIL,
                        root -> root * root,
                        IndicatorKind.QUINTILE_SHARE,
                        Math::exp,
                        IndicatorKind.MEAN,
                        Math::exp,
                        IndicatorKind.TOTAL,
                        t -> 50 * Math.exp(t))
                .forEach((kind, back) -> assertLimits(
                        replicated(kind, back, back.applyAsDouble(0.3), 1),
                        back.applyAsDouble(0.205),
                        back.applyAsDouble(0.395)));
        assertLimits(replicated(IndicatorKind.HEAD_COUNT, share, 0, 1), 0, share.applyAsDouble(0.095));
    }

    @Test
    void theFactorWidensAndAValueOffTheScaleTakesTheNext() {
        assertLimits(replicated(null, x -> x, 3, 2), 2.81, 3.19);
        assertLimits(replicated(IndicatorKind.QUINTILE_SHARE, x -> x, -3, 1), -3.095, -2.905);
    }

    @Test
    void fewReplicatesUseStudentsQuantile() {
        IntervalRule rule = new ReplicateRule(
                ErrorScale.candidates(null, LOG_MODEL, 1), new double[] {1, 7}, new double[2], 1, 0.95);
        double margin = 5 * 0.95 * Math.sqrt(2 / (1 - 0.95 * 0.95));
        assertThat(rule.around(0, 25).upper()).isCloseTo(margin, within(1e-6));
        assertThat(rule.around(0, Double.NaN).isKnown()).isFalse();
    }
}
