package org.smallarea.estimation.logistic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.smallarea.estimation.random.StreamKey;
import org.smallarea.estimation.regression.Moments;

/** The draws behind a replicate have the moments that they are asked for. */
class DrawsTest {
    private static final int POINTS = 20_000;

    @ParameterizedTest
    @CsvSource({"40,0.02,1", "40,0.3,0.8", "300,0.05,4", "25,0.9,3", "5000,0.2,0.7", "1e9,0.4,2", "2000,0.1,30"})
    void aCountIsWholeAndHasItsMeanAndVariance(double units, double share, double dispersion) {
        double variance = dispersion * share * (1 - share);
        double[] counts = IntStream.range(0, POINTS)
                .mapToDouble(i -> Counts.quantile(units, share, variance, (i + 0.5) / POINTS))
                .toArray();
        assertThat(Arrays.stream(counts).allMatch(c -> c == Math.rint(c) && c >= 0 && c <= units))
                .isTrue();
        Moments moments = Moments.of(counts);
        assertThat(moments.mean() / (units * share)).isCloseTo(1, within(0.002));
        assertThat(moments.variance() / (units * variance)).isCloseTo(1, within(0.03));
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 3, 64, 200})
    void everySliceGetsOneDraw(int count) {
        Strata strata = new Strata(StreamKey.of(count), count);
        assertThat(IntStream.range(0, count)
                        .map(draw -> (int) (strata.uniform(draw) * count))
                        .sorted()
                        .toArray())
                .isEqualTo(IntStream.range(0, count).toArray());
    }

    /** Two random orders of n draws have a correlation with the variance 1/(n − 1). */
    @Test
    void theOrdersOfTwoKeysAreUnrelated() {
        int count = 100;
        double squares = 0;
        for (int pair = 0; pair < 500; pair++) {
            Strata first = new Strata(StreamKey.of(pair).and("a"), count);
            Strata second = new Strata(StreamKey.of(pair).and("b"), count);
            double correlation = IntStream.range(0, count)
                    .mapToDouble(draw -> 12 * (first.uniform(draw) - 0.5) * (second.uniform(draw) - 0.5))
                    .average()
                    .orElseThrow();
            squares += correlation * correlation / 500;
        }
        assertThat(squares * (count - 1)).isCloseTo(1, within(0.2));
    }
}
