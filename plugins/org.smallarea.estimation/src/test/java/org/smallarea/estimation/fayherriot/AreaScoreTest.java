package org.smallarea.estimation.fayherriot;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.smallarea.estimation.parallel.Monitor;
import org.smallarea.estimation.parallel.Workers;
import org.smallarea.estimation.random.StreamKey;
import org.smallarea.estimation.selection.CovariateSearch;

/** The short cuts for many areas, against the full fit and the full search. */
class AreaScoreTest {
    private static final int AREAS = 250;
    private static final int CANDIDATES = 24;

    @ParameterizedTest
    @ValueSource(doubles = {1, 0})
    void aNearbyFitIsTheFullOne(double deviation) {
        AreaData data = data(1, deviation);
        IndependentModel model = new IndependentModel(data, VarianceEstimator.ML);
        Random random = new Random(2);
        double[] other = Arrays.stream(data.direct())
                .map(y -> y + 0.3 * random.nextGaussian())
                .toArray();
        NearbyFit nearby = NearbyFit.of(model.fit(data.direct(), Monitor.SILENT), other, Monitor.SILENT);
        IndependentFit full = model.fit(other, Monitor.SILENT);
        assertThat(nearby.areaVariance()).isCloseTo(full.areaVariance(), within(1e-6));
        assertThat(nearby.residuals()).containsExactly(full.regression.residuals, within(1e-6));
    }

    @Test
    void theShortlistLeadsWhereTheFullSearchDoes() {
        AreaScore score = new AreaScore(data(3, 1), InformationCriterion.KICB2, 100, StreamKey.of(1));
        int[] owners = IntStream.range(-1, CANDIDATES).toArray();
        CovariateSearch.Result quick = new CovariateSearch(owners, AREAS / 2, score, Workers.SERIAL).forward();
        CovariateSearch.Result full = new CovariateSearch(owners, AREAS / 2, score::of, Workers.SERIAL).forward();
        assertThat(quick.chosen()).isEqualTo(full.chosen());
        assertThat(quick.chosen().stream()).contains(2, 9);
        assertThat(3 * quick.modelCount()).isLessThan(full.modelCount());
    }

    private static AreaData data(long seed, double deviation) {
        Random random = new Random(seed);
        double[][] rows = new double[AREAS][];
        Arrays.setAll(
                rows,
                area -> IntStream.rangeClosed(0, CANDIDATES)
                        .mapToDouble(term -> term == 0 ? 1 : random.nextGaussian())
                        .toArray());
        double[] variances = random.doubles(AREAS, 0.3, 3).toArray();
        double[] direct = new double[AREAS];
        Arrays.setAll(
                direct,
                area -> rows[area][3]
                        - 0.5 * rows[area][10]
                        + Math.sqrt(deviation * deviation + variances[area]) * random.nextGaussian());
        return new AreaData(direct, variances, rows);
    }
}
