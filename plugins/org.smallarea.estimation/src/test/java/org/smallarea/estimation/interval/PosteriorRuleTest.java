package org.smallarea.estimation.interval;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class PosteriorRuleTest {
    private static final double[] ONE_TO_199 =
            IntStream.range(0, 199).mapToDouble(i -> 1 + i * 7 % 199).toArray();

    /** 199 values cut the line into 200 equally likely pieces, of which five are left out on either side. */
    @Test
    void theLimitsLeaveTheSameShareOnEitherSide() {
        Interval limits = new PosteriorRule(ONE_TO_199, 0.95).around(100, 1);

        assertThat(limits.lower()).isCloseTo(5, within(1e-9));
        assertThat(limits.upper()).isCloseTo(195, within(1e-9));
    }

    @Test
    void theyHoldTheEstimateAndNeedAnMse() {
        assertThat(new PosteriorRule(ONE_TO_199, 0.95).around(198, 1).upper()).isEqualTo(198);
        assertThat(new PosteriorRule(ONE_TO_199, 0.95).around(100, Double.NaN).isKnown())
                .isFalse();
    }
}
