package org.smallarea.procedures.diagnostics;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.smallarea.procedures.Progress;
import org.smallarea.procedures.Tables;
import org.smallarea.procedures.fayherriot.FayHerriot;
import org.smallarea.procedures.fayherriot.FayHerriotSettings;
import org.smallarea.procedures.table.ColumnSpec;
import org.smallarea.procedures.table.NumberColumn;
import org.smallarea.procedures.table.Table;
import org.smallarea.procedures.table.TableBuilder;

/** Each check fires on data made to break its assumption, and stays quiet on data that meet it. */
class ChecksTest {
    private static final int WORLDS = 100;

    @ParameterizedTest
    @EnumSource(Criterion.class)
    void firesWhenItsAssumptionIsBroken(Criterion check) {
        World world = new World(1);
        world.indicator(check == Criterion.IMPOSSIBLE_RATES ? "head_count" : "mean");
        if (check == Criterion.IMPOSSIBLE_RATES) {
            world.change("estimates", "estimate", value -> value / 1000);
        }
        assertThat(status(world.diagnose(), check)).isEqualTo("pass");
        spoil(world, check);
        Diagnostics.Result result = world.diagnose();
        assertThat(status(result, check)).isEqualTo(Double.isFinite(check.check.failAbove()) ? "fail" : "warn");
        assertThat(result.verdict()).isNotEqualTo(Verdict.PASS);
        assertThat(String.join(" ", result.warnings())).contains(check.phrase);
    }

    @Test
    void soundModelsSeldomWarnAndNeverFail() {
        List<Verdict> verdicts = IntStream.range(0, WORLDS)
                .mapToObj(seed -> new World(seed).diagnose().verdict())
                .toList();
        assertQuiet(verdicts);
    }

    @Test
    void fittedAreaModelsWithVeryUnequalSamplingVariancesAreQuietToo() {
        List<Verdict> verdicts = new ArrayList<>();
        for (int seed = 0; seed < WORLDS; seed++) {
            FayHerriot.Result fit = FayHerriot.run(
                    new World(seed).areas,
                    FayHerriotSettings.of("domain", "estimate", "mse").withCovariates("x"),
                    Progress.NONE);
            verdicts.add(Diagnostics.run(
                            Map.of("estimates", fit.estimates(), "residuals", fit.residuals()),
                            DiagnosticsSettings.defaults(),
                            Progress.NONE)
                    .verdict());
        }
        assertQuiet(verdicts);
    }

    @Test
    void aMissingSquareShowsInTheResidualsOfAnAreaModel() {
        Table areas = new World(1).areas;
        double[] x = Tables.numbers(areas, "x");
        double[] curved = Tables.numbers(areas, "estimate");
        Arrays.setAll(curved, d -> curved[d] + 0.06 * (x[d] - 100) * (x[d] - 100));
        FayHerriot.Result fit = FayHerriot.run(
                areas.with(NumberColumn.of("estimate", curved)),
                FayHerriotSettings.of("domain", "estimate", "mse").withCovariates("x"),
                Progress.NONE);
        assertThat(status(
                        Diagnostics.run(
                                Map.of("estimates", fit.estimates(), "residuals", fit.residuals()),
                                DiagnosticsSettings.defaults(),
                                Progress.NONE),
                        Criterion.CURVATURE))
                .isEqualTo("fail");
    }

    @Test
    void anAreaCountsOnceHoweverManyPeriodsItHas() {
        TableBuilder residuals = new TableBuilder(Stream.concat(
                        Stream.of("level", "domain", "period").map(ColumnSpec::text),
                        Stream.of("fitted", "residual", "sampling_variance").map(ColumnSpec::number))
                .toList());
        World world = new World(1);
        for (int row = 0; row < 2 * 3 * 20; row++) {
            residuals.add(
                    row % 2 == 0 ? "unit" : "area",
                    "area " + row / 6,
                    "202" + row / 2 % 3,
                    row,
                    world.random.nextGaussian(),
                    1);
        }
        world.inputs.put("residuals", residuals.build());
        Table measures = world.diagnose().measures();
        assertThat(measures.column("value")
                        .number(Tables.row(measures, "subject", "combined_residuals", "measure", "count")))
                .isEqualTo(20);
    }

    @Test
    void aTrifleInAHugeSampleIsSignificantButPasses() {
        World world = new World(1);
        world.residuals(100_000, fitted -> Math.exp(0.04 * world.random.nextGaussian()));
        Diagnostics.Result result = world.diagnose();
        assertThat(result.measures()
                        .column("value")
                        .number(Tables.row(result.measures(), "measure", "normality_p_value")))
                .isLessThan(1e-6);
        assertThat(status(result, Criterion.SKEWNESS)).isEqualTo("pass");
    }

    @Test
    void disagreementWithADirectGiniOnlyWarnsAndInSmallSamplesIsNoEvidence() {
        World world = new World(1);
        world.indicator("gini");
        spoil(world, Criterion.MEAN_DIFFERENCE);
        assertThat(status(world.diagnose(), Criterion.MEAN_DIFFERENCE)).isEqualTo("warn");
        world.inputs.put(
                "direct", world.table("direct").with(NumberColumn.integers("sample_size", new double[World.AREAS])));
        assertThat(status(world.diagnose(), Criterion.MEAN_DIFFERENCE)).isEqualTo("not-run");
    }

    /** Fewer than ten tests at 1% each may fire by chance. */
    private static void assertQuiet(List<Verdict> verdicts) {
        assertThat(verdicts).doesNotContain(Verdict.FAIL);
        assertThat(Collections.frequency(verdicts, Verdict.WARN)).isLessThanOrEqualTo(WORLDS / 10);
    }

    private static void spoil(World world, Criterion check) {
        Random random = world.random;
        switch (check) {
            case UNRELIABLE_SHARE, RELATIVE_CV -> world.change("estimates", "mse", mse -> 400 * mse);
            case IMPOSSIBLE_RATES -> world.change("estimates", "estimate", rate -> rate - 0.09);
            case BROWN, INTERVAL_MISSES ->
                world.change("estimates", "estimate", value -> value + 15 * random.nextGaussian());
            case BIAS_SLOPE -> world.change("estimates", "estimate", value -> 100 + 3 * (value - 100));
            case MEAN_DIFFERENCE, TRUE_BIAS, SECOND_MODEL_MISSES ->
                world.change("estimates", "estimate", value -> 1.15 * value);
            case COVERAGE_SHORTFALL -> world.change("estimates", "mse", mse -> mse / 9);
            case SKEWNESS -> world.residuals(2000, fitted -> Math.exp(0.6 * random.nextGaussian()));
            case KURTOSIS ->
                world.residuals(2000, fitted -> random.nextGaussian() * (random.nextDouble() < 0.05 ? 6 : 1));
            case UNEQUAL_VARIANCE -> world.residuals(2000, fitted -> (0.2 + fitted) * random.nextGaussian());
            case CURVATURE -> world.residuals(2000, fitted -> 8 * fitted * (1 - fitted) + random.nextGaussian());
            case BOOTSTRAP_BIAS -> world.replicates(1);
        }
    }

    private static String status(Diagnostics.Result result, Criterion check) {
        return result.checks().column("status").text(Tables.row(result.checks(), "check", check.check.id()));
    }
}
