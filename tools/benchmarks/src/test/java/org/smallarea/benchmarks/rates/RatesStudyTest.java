package org.smallarea.benchmarks.rates;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.smallarea.procedures.estimates.Model;
import org.smallarea.procedures.table.Table;

/** A short run of the study. Its limits are about three standard errors of 15 repetitions. */
class RatesStudyTest {
    @ParameterizedTest
    @EnumSource(names = {"MODEL_HOLDS", "CLUSTERS", "INFORMATIVE", "SEVERAL"})
    void sampledDistrictsGetHonestErrors(World.Case kind) {
        Table all = RatesStudy.run(List.of(kind), List.of(Model.ADAPTIVE), 15);
        Table sampled = all.filter(row -> "sampled".equals(all.column("domains").text(row)));
        assertThat(sampled.rowCount()).isPositive();
        for (int row = 0; row < sampled.rowCount(); row++) {
            assertThat(sampled.column("bias_percent").number(row)).isBetween(-7.0, 7.0);
            assertThat(sampled.column("mse_ratio").number(row)).isBetween(0.75, 1.4);
            assertThat(sampled.column("coverage_percent").number(row)).isBetween(91.0, 99.0);
        }
    }
}
