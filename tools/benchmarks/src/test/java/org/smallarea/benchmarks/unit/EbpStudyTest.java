package org.smallarea.benchmarks.unit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.smallarea.procedures.table.NumberColumn;
import org.smallarea.procedures.table.Table;

/** A small version of the study. The truth is that of the simulation; the bands allow for its few repetitions. */
class EbpStudyTest {
    @Test
    void bothBootstrapsAreHonestWhereTheModelHolds() {
        Table findings = run("ebp", 20);

        assertThat(findings.rowCount()).isPositive();
        for (int row = 0; row < findings.rowCount(); row++) {
            String group = findings.column("method").text(row) + ", "
                    + findings.column("indicator").text(row) + ", "
                    + findings.column("areas").text(row);
            assertThat(findings.column("bias_percent").number(row)).as(group).isBetween(-10.0, 10.0);
            assertThat(findings.column("mse_ratio").number(row)).as(group).isBetween(0.7, 1.4);
            assertThat(findings.column("coverage_percent").number(row))
                    .as(group)
                    .isBetween(90.0, 99.0);
        }
    }

    @Test
    void furtherModelsAreUnbiasedAndHonest() {
        Table all = run("ebp-models", 12);
        Table sampled = all.filter(row -> all.column("areas").text(row).matches("sampled (district|ward)s"));

        assertThat(sampled.rowCount()).isGreaterThan(5);
        for (int row = 0; row < sampled.rowCount(); row++) {
            String what = sampled.column("method").text(row) + ", "
                    + sampled.column("indicator").text(row);
            assertThat(sampled.column("bias_percent").number(row)).as(what).isBetween(-6.0, 6.0);
            assertThat(sampled.column("gain_percent").number(row)).as(what).isGreaterThan(25);
            assertThat(sampled.column("mse_ratio").number(row)).as(what).isBetween(0.7, 1.4);
            assertThat(sampled.column("coverage_percent").number(row)).as(what).isBetween(90.0, 99.0);
        }
    }

    @Test
    void earlierPeriodsMakeTheTypicalDomainMorePrecise() {
        Table table = run("ebp-repeated", 100);

        assertThat(((NumberColumn) table.column("mse_median")).values())
                .hasSize(3)
                .satisfies(ratios ->
                        assertThat(Arrays.stream(ratios).min().orElseThrow()).isGreaterThan(1));
    }

    private static Table run(String name, int repetitions) {
        return EbpStudy.all().stream()
                .filter(study -> study.name().equals(name))
                .findFirst()
                .orElseThrow()
                .run()
                .apply(repetitions);
    }

    @Test
    void theAdaptiveModelIsUnbiasedWhereTheClassicOneIsNot() {
        Table all = run("ebp-adaptive", 4);
        Table sampled = all.filter(row -> all.column("areas").text(row).equals("sampled districts")
                && all.column("indicator").text(row).equals("mean"));

        assertThat(((NumberColumn) sampled.column("bias_percent")).values())
                .hasSize(6)
                .containsOnly(new double[] {0}, within(6.0));
        assertThat(Arrays.stream(((NumberColumn) sampled.column("coverage_percent")).values())
                        .min()
                        .orElseThrow())
                .isGreaterThan(87);
    }
}
