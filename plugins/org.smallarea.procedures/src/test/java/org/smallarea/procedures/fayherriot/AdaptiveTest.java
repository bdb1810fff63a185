package org.smallarea.procedures.fayherriot;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.smallarea.procedures.Tables;
import org.smallarea.procedures.direct.DirectSettings;
import org.smallarea.procedures.estimates.Model;
import org.smallarea.procedures.table.Column;
import org.smallarea.procedures.table.NumberColumn;
import org.smallarea.procedures.table.Table;

/** The adaptive model on generated surveys with known truth. */
class AdaptiveTest {
    private static final FayHerriotSettings CLASSIC =
            FayHerriotSettings.defaults().withCovariates("x");
    private static final FayHerriotSettings ADAPTIVE = CLASSIC.withModel(Model.ADAPTIVE);
    private static final DirectSettings BY_AREA = Villages.settings("area");
    private static final Villages VILLAGES = new Villages(1, 1);

    @Test
    void areasOfTwoClustersAreCoveredAndTheClassicModelNeverCallsThemReliable() {
        int covered = 0;
        for (int seed = 0; seed < 20; seed++) {
            Villages villages = new Villages(seed, 1);
            Table adaptive = villages.model(BY_AREA, ADAPTIVE.withIndicator("head_count"))
                    .estimates();
            for (int area = 0; area < Villages.THIN; area++) {
                covered += adaptive.column("lower").number(area) <= villages.rates[area]
                                && villages.rates[area]
                                        <= adaptive.column("upper").number(area)
                        ? 1
                        : 0;
            }
        }
        assertThat(covered / 20.0 / Villages.THIN).isBetween(0.91, 0.995);
        for (Smoothing smoothing : List.of(Smoothing.GAPS, Smoothing.ALL)) {
            List<String> notes = Tables.texts(
                    VILLAGES.model(BY_AREA, CLASSIC.withIndicator("mean").withSmoothing(smoothing))
                            .estimates(),
                    "note");
            assertThat(notes.subList(0, Villages.THIN)).allMatch(note -> note.contains("variances are noisy"));
            assertThat(notes.subList(Villages.THIN, Villages.AREAS))
                    .noneMatch(note -> note != null && note.contains("variances are noisy"));
        }
    }

    /** A domain that is a small part of its stratum keeps (c − 1)/c of its variance, and a whole stratum all. */
    @Test
    void directEstimationSaysHowMuchOfAVarianceItKeeps() {
        assertThat(Tables.number(VILLAGES.direct(BY_AREA), "a0", "mean", "variance_kept"))
                .isCloseTo(0.5, within(0.005));
        assertThat(Tables.number(VILLAGES.direct(BY_AREA.withStrata("area")), "a0", "mean", "variance_kept"))
                .isCloseTo(1, within(1e-12));
        assertThat(Tables.numbers(VILLAGES.model(BY_AREA, ADAPTIVE).estimates(), "cv"))
                .containsExactly(
                        Tables.numbers(
                                VILLAGES.model(BY_AREA.withStrata("area"), ADAPTIVE)
                                        .estimates(),
                                "cv"),
                        within(1e-6));
    }

    @Test
    void theScaleFollowsTheKindUnlessItIsSet() {
        assertThat(VILLAGES.model(BY_AREA, ADAPTIVE).report()).contains("binomial model", "the scale is the logarithm");
        Table own = VILLAGES.model(
                        BY_AREA, ADAPTIVE.withIndicator("mean").withTransformation(AreaTransformation.IDENTITY))
                .coefficients();
        assertThat(own.column("estimate").number(0)).isBetween(1500.0, 2200.0);
        Table signed = Tables.mapped(Districts.table(), "income", income -> income - 20000);
        assertThat(Districts.run(signed, Districts.INCOME.withModel(Model.ADAPTIVE))
                        .report())
                .contains("Some direct estimates are 0 or less");
    }

    @Test
    void aRateOfZeroIsEvidenceThatGrowsWithTheSample() {
        FayHerriotSettings settings = Districts.RATE.withSampleSize("n").withModel(Model.ADAPTIVE);
        Table zero = Tables.withCell(Tables.withCell(Districts.table(), "rate", 0, "0"), "rate_variance", 0, "0");
        double[] estimates = Stream.of("5", "50", "500")
                .mapToDouble(size -> Districts.run(Tables.withCell(zero, "n", 0, size), settings)
                        .estimates()
                        .column("estimate")
                        .number(0))
                .toArray();
        assertThat(estimates[0]).isGreaterThan(estimates[1]);
        assertThat(estimates[1]).isGreaterThan(estimates[2]);
        assertThat(estimates[2]).isPositive();
    }

    @Test
    void aCategoryWithoutAnyCaseGetsSmallRates() {
        Table areas = Districts.table();
        for (int row = 1; row < Districts.COUNT - 4; row += 2) {
            areas = Tables.withCell(Tables.withCell(areas, "rate", row, "0"), "rate_variance", row, "0");
        }
        Table estimates = Districts.run(
                        areas,
                        Districts.RATE
                                .withCovariates("kind")
                                .withSampleSize("n")
                                .withModel(Model.ADAPTIVE))
                .estimates();
        for (int row : new int[] {1, Districts.COUNT - 1}) {
            assertThat(estimates.column("estimate").number(row)).isBetween(1e-6, 0.01);
        }
    }

    /** The direct estimates lie on the regression, so REML finds the area variance 0. */
    @Test
    void anAreaVarianceOfZeroDoesNotEndInFalsePrecision() {
        Table areas = Districts.table();
        Table exact = areas.with(NumberColumn.of(
                "level",
                IntStream.range(0, Districts.COUNT)
                        .mapToDouble(row -> areas.column("income").isMissing(row)
                                ? Double.NaN
                                : 9000 + 2 * areas.column("x").number(row))
                        .toArray()));
        FayHerriotSettings settings = FayHerriotSettings.of("district", "level", "variance")
                .withCovariates("x")
                .withTransformation(AreaTransformation.IDENTITY);
        FayHerriot.Result classic = Districts.run(exact, settings);
        FayHerriot.Result adaptive = Districts.run(exact, settings.withModel(Model.ADAPTIVE));
        assertThat(classic.statistics().get("area_variance")).isZero();
        assertThat(adaptive.estimates().column("mse").number(39))
                .isGreaterThan(1.5 * classic.estimates().column("mse").number(39));
    }

    @Test
    void theUnitOfMoneyAndTheThreadsChangeNoCv() {
        FayHerriotSettings settings = Districts.INCOME.withSampleSize("n").withModel(Model.ADAPTIVE);
        Table millions = Tables.mapped(
                Tables.mapped(Districts.table(), "income", income -> income / 1e6),
                "variance",
                variance -> variance / 1e12);
        assertThat(Tables.numbers(
                        Districts.run(millions, settings.withThreads(1)).estimates(), "cv"))
                .containsExactly(
                        Tables.numbers(
                                Districts.run(Districts.table(), settings).estimates(), "cv"),
                        within(1e-7));
    }

    @Test
    void aSmallPopulationWidensAnUnsampledAreasInterval() {
        Table areas = Districts.table()
                .with(NumberColumn.of(
                        "units",
                        IntStream.range(0, Districts.COUNT)
                                .mapToDouble(row -> row == 39 ? 8 : 1e6)
                                .toArray()));
        FayHerriotSettings settings = Districts.INCOME.withSampleSize("n").withModel(Model.ADAPTIVE);
        Column with = Districts.run(areas, settings.withPopulationSize("units"))
                .estimates()
                .column("mse");
        Column without = Districts.run(areas, settings).estimates().column("mse");
        // The incomes of units have the variance 4e7.
        assertThat(with.number(39) - without.number(39)).isBetween(0.6 * 4e7 / 8, 1.6 * 4e7 / 8);
        assertThat(with.number(38) / without.number(38)).isCloseTo(1, within(0.01));
    }
}
