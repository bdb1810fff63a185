package org.smallarea.estimation.selection;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.smallarea.estimation.parallel.Workers;
import org.smallarea.estimation.random.StreamKey;

/** Scores whose best subsets are known by construction. */
class CovariateSearchTest {
    /** The intercept, three numbers, and a categorical covariate with two terms. */
    private static final int[] COVARIATE_OF_TERM = {-1, 0, 1, 2, 3, 3};

    /** Terms 1 and 2 help only together, the category helps by itself, and each term costs 1. */
    private static final CovariateSearch.Score PAIR = (terms, monitor) -> {
        List<Integer> in = Arrays.stream(terms).boxed().toList();
        return terms.length - (in.containsAll(List.of(1, 2)) ? 10 : 0) - (in.containsAll(List.of(4, 5)) ? 3 : 0);
    };

    @Test
    void aForwardSearchTakesACategoryWholeAndMissesAPair() {
        assertThat(search(6).forward().chosen().stream()).containsExactly(3);
    }

    @Test
    void searchesFromAllCovariatesFindThePair() {
        assertThat(search(6).backward().chosen().stream()).containsExactly(0, 1, 3);
        assertThat(search(6).stepwise().chosen().stream()).containsExactly(0, 1, 3);
    }

    @Test
    void noStepwiseSearchStartsFromTooManyTerms() {
        assertThat(search(5).stepwise().chosen().stream()).containsExactly(3);
    }

    @Test
    void theElasticNetFindsTheSignalAmongMoreCandidatesThanRows() {
        Random random = new Random(1);
        double[][] rows = new double[40][];
        Arrays.setAll(
                rows,
                row -> DoubleStream.generate(random::nextGaussian).limit(61).toArray());
        double[] response = Arrays.stream(rows)
                .mapToDouble(row -> 3 * row[8] - 3 * row[30] + random.nextGaussian())
                .toArray();
        CovariateSearch search = new CovariateSearch(
                IntStream.range(-1, 60).toArray(), 10, (terms, monitor) -> -terms.length, Workers.SERIAL);
        BitSet kept = search.elasticNet(
                        rows, response, DoubleStream.generate(() -> 1).limit(40).toArray(), StreamKey.of(1))
                .chosen();
        assertThat(kept.stream()).contains(7, 29).hasSizeLessThan(10);
    }

    private static CovariateSearch search(int mostTerms) {
        return new CovariateSearch(COVARIATE_OF_TERM, mostTerms, PAIR, Workers.SERIAL);
    }
}
