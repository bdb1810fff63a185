package org.smallarea.estimation.census;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CensusStoreTest {
    @ParameterizedTest
    @CsvSource({"1000000000,true", "5000,true", "5000,false", "900000,false"})
    void rowsComeBackByGroupInTheirOrder(long budget, boolean load, @TempDir Path folder) {
        List<List<Double>> expected =
                Stream.<List<Double>>generate(ArrayList::new).limit(5).toList();
        SplittableRandom random = new SplittableRandom(2);
        try (CensusStore store = new CensusStore(3, budget, folder)) {
            for (int row = 0; row < 60_000; row++) {
                int group = Math.max(0, random.nextInt(20) - 15);
                store.add(group, new double[] {row, -row, 0.5}, 1);
                Collections.addAll(expected.get(group), (double) row, (double) -row, 0.5);
            }
            store.finish();

            assertThat(store.bytesToLoadRow()).isEqualTo(budget < 1_000_000 ? 24 : 0);
            for (int group = 0; group < expected.size(); group++) {
                double[] read = new double[3 * store.size(group)];
                store.open(group, load)
                        .forEachPage((numbers, first, rows) -> System.arraycopy(numbers, 0, read, 3 * first, 3 * rows));
                assertThat(read)
                        .isEqualTo(expected.get(group).stream()
                                .mapToDouble(number -> number)
                                .toArray());
            }
        }
        assertThat(folder).isEmptyDirectory();
    }
}
