package org.smallarea.procedures.fayherriot;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Collections;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.smallarea.procedures.Tables;
import org.smallarea.procedures.table.NumberColumn;
import org.smallarea.procedures.table.Table;
import org.smallarea.procedures.table.TextColumn;

/** Areas that follow the model, spoiled in one way at a time. Their median sample has about 55 rows. */
class AreaChecksTest {
    private static final Table AREAS = Districts.table();
    private static final FayHerriotSettings FROM_DIRECT =
            FayHerriotSettings.of("domain", "estimate", "mse").withCovariates("x", "kind");

    @Test
    void soundAreasPass() {
        assertThat(Districts.run(asDirect("mean", 20), FROM_DIRECT).warnings()).isEmpty();
    }

    @Test
    void variancesFromFewClustersNeedSmoothing() {
        FayHerriot.Result result = Districts.run(asDirect("mean", 2), FROM_DIRECT);

        assertThat(result.warnings())
                .anyMatch(warning -> warning.contains("degrees of freedom (2)") && warning.contains("--smoothing"));
        assertThat(Tables.texts(result.estimates(), "quality")).containsOnly("caution");
        assertThat(Districts.run(asDirect("mean", 2), FROM_DIRECT.withSmoothing(Smoothing.ALL))
                        .warnings())
                .noneMatch(warning -> warning.contains("degrees"));
    }

    @Test
    void aBiasedIndicatorIsNeverReliable() {
        FayHerriot.Result result = Districts.run(asDirect("quintile_share", 20), FROM_DIRECT);

        assertThat(result.warnings()).anyMatch(warning -> warning.contains("\"quintile_share\" are biased"));
        assertThat(Tables.texts(result.estimates(), "quality")).containsOnly("caution");
    }

    @Test
    void standardErrorsGivenAsVariancesAreWarnedOf() {
        assertThat(Districts.run(Tables.mapped(AREAS, "variance", Math::sqrt), Districts.INCOME)
                        .warnings())
                .anyMatch(warning -> warning.contains("--standard-error"));
    }

    @Test
    void aCodeInAnUnsampledAreasCovariateIsMarked() {
        FayHerriot.Result result = Districts.run(Tables.withCell(AREAS, "x", 39, "99999"), Districts.INCOME);

        assertThat(result.warnings())
                .anyMatch(warning -> warning.contains("far outside") && warning.contains("\"d39\""));
        assertThat(Tables.text(result.estimates(), "d39", "income", "quality")).isNotEqualTo("reliable");
        assertThat(Tables.text(result.estimates(), "d38", "income", "quality")).isEqualTo("reliable");
    }

    @Test
    void aShiftBetweenPeriodsIsWarnedOfUnderIndependentEffects() {
        int[] rows = IntStream.range(0, 2 * Districts.COUNT).toArray();
        Table flat = AREAS.take(
                        IntStream.of(rows).map(row -> row % Districts.COUNT).toArray())
                .with(NumberColumn.integers(
                        "year",
                        IntStream.of(rows)
                                .map(row -> 2024 + row / Districts.COUNT)
                                .asDoubleStream()
                                .toArray()));
        Table rising = flat.with(NumberColumn.of(
                "income",
                IntStream.of(rows)
                        .mapToDouble(row -> flat.column("income").number(row) + (row < Districts.COUNT ? 0 : 2500))
                        .toArray()));
        FayHerriotSettings byYear = Districts.INCOME.withPeriod("year");

        assertThat(Districts.run(rising, byYear).warnings())
                .anyMatch(warning -> warning.contains("All domains together"));
        assertThat(Districts.run(flat, byYear).warnings())
                .noneMatch(warning -> warning.contains("All domains together"));
    }

    private static Table asDirect(String indicator, double degrees) {
        return Table.of(
                TextColumn.of("domain", Tables.texts(AREAS, "district").toArray(String[]::new)),
                TextColumn.of(
                        "indicator",
                        Collections.nCopies(Districts.COUNT, indicator).toArray(String[]::new)),
                NumberColumn.of("estimate", Tables.numbers(AREAS, "income")),
                NumberColumn.of("mse", Tables.numbers(AREAS, "variance")),
                NumberColumn.of("sample_size", Tables.numbers(AREAS, "n")),
                NumberColumn.of(
                        "degrees_of_freedom",
                        DoubleStream.generate(() -> degrees)
                                .limit(Districts.COUNT)
                                .toArray()),
                AREAS.column("x"),
                AREAS.column("kind"));
    }
}
