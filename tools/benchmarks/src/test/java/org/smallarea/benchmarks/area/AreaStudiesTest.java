package org.smallarea.benchmarks.area;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.smallarea.procedures.Progress;
import org.smallarea.procedures.fayherriot.FayHerriot;
import org.smallarea.procedures.table.Table;

/** A small version of the studies. The truth is that of the simulation; the bands allow for its few repetitions. */
class AreaStudiesTest {
    private static final int REPETITIONS = 80;

    @Test
    void theMseAndTheIntervalsAreHonestWhereTheModelHolds() {
        assertHonest(pick(AreaStudies.methods(), World.NORMAL, "reml"));
        assertHonest(pick(AreaStudies.methods(), World.NORMAL, "reml, jackknife"));
        assertHonest(pick(AreaStudies.scales(), World.LOG_NORMAL, "chandra"));
        assertHonest(pick(AreaStudies.scales(), World.ARCSINE, "bias-corrected"));
        assertHonest(pick(AreaStudies.scales(), World.LOG_NORMAL, "crude, robust-bias-corrected"));
    }

    @Test
    void intervalsOfUnsampledAreasKeepTheirLevelWithFewAreas() {
        assertThat(pick(AreaStudies.methods(), World.FEW_AREAS, "reml")
                        .column("coverage_percent")
                        .number(1))
                .isBetween(94.0, 97.0);
    }

    @Test
    void smoothingMendsVariancesFromTinySamples() {
        assertThat(pick(AreaStudies.stress(), World.NOISY_VARIANCES, "reml")
                        .column("mse_ratio")
                        .number(0))
                .isLessThan(0.9);
        assertHonest(pick(AreaStudies.stress(), World.NOISY_VARIANCES, "reml, smoothed"));
    }

    @Test
    void theMseAfterBenchmarkingIsHonestForBothKindsOfTarget() {
        assertHonest(pick(AreaStudies.benchmarking(), World.NORMAL, "ratio, register, replicates"));
        assertHonest(pick(AreaStudies.benchmarking(), World.NORMAL, "ratio, survey, replicates"));
    }

    /** The first three rows are for targets from the survey. Few surveys leave the cities' ratio uncertain by a tenth. */
    @Test
    void theMseAfterBenchmarkingIsHonestWhereCitiesAreAlwaysSampled() {
        Table findings = CityStudy.run(50);
        assertThat(findings.column("mse_ratio").number(0)).isBetween(0.75, 1.3);
        assertThat(findings.column("mse_ratio").number(1)).isBetween(0.88, 1.12);
        assertThat(findings.column("mse_ratio").number(2)).isBetween(0.88, 1.12);
    }

    /** Each claim may miss by three standard errors of a binomial share. */
    @Test
    void ranksAndChancesAreAsOftenRightAsTheyClaim() {
        Table claims = ComparisonStudy.run(ComparisonStudy.CASES.subList(0, 1), 10);
        assertThat(claims.rowCount()).isEqualTo(10);
        for (int row = 0; row < claims.rowCount(); row++) {
            double claimed = claims.column("claimed").number(row);
            double slack = 3
                    * Math.sqrt(
                            claimed * (100 - claimed) / claims.column("count").number(row));
            assertThat(claims.column("true").number(row))
                    .as(claims.column("claim").text(row))
                    .isBetween(claimed - slack, claimed + slack);
        }
    }

    @Test
    void variancesThatFollowTheirEstimatesAreWarnedOfAndSoundOnesAreNot() {
        assertThat(warnings(World.INCOMES)).isGreaterThanOrEqualTo(15);
        assertThat(warnings(World.NOISY_VARIANCES)).isZero();
    }

    @Test
    void theAdaptiveModelIsUnbiasedForRareRatesAndSkewedIncomes() {
        for (World world : List.of(World.RARE, World.INCOMES)) {
            Table findings = pick(AreaStudies.adaptive(), world, "adaptive");
            assertThat(findings.column("bias_percent").number(0)).isBetween(-3.0, 3.0);
            assertThat(findings.column("coverage_percent").number(0)).isBetween(93.0, 97.0);
        }
    }

    @Test
    void theChecksSeldomLowerARowWhereTheModelHolds() {
        assertThat(CheckTrial.run(List.of(CheckTrial.of(World.NORMAL, "reml", AreaStudies.PLAIN)), 100)
                        .column("runs_lowered_percent")
                        .number(0))
                .isLessThanOrEqualTo(5);
    }

    /** Without any change, the estimate is 0 half of the time and on average 0.4 standard errors. */
    @Test
    void ratesThatNeverChangeGetNoTimeVariance() {
        Table findings = SteadyRates.run(List.of(new SteadyRates(0.06, 10)), 4);
        assertThat(findings.column("mean_standard_errors").number(0)).isLessThan(1.2);
        assertThat(findings.column("mean_standard_errors").number(1)).isLessThan(1.2);
    }

    private static long warnings(World world) {
        return IntStream.range(0, 20)
                .mapToObj(seed -> FayHerriot.run(world.draw(seed), AreaStudies.PLAIN, Progress.NONE)
                        .warnings())
                .filter(warnings -> warnings.stream().anyMatch(warning -> warning.contains("with their own estimates")))
                .count();
    }

    private static Table pick(List<Trial> trials, World world, String method) {
        return Trial.run(
                trials.stream()
                        .filter(trial ->
                                trial.world() == world && trial.method().equals(method))
                        .toList(),
                REPETITIONS);
    }

    private static void assertHonest(Table findings) {
        assertThat(findings.rowCount()).isEqualTo(2);
        assertThat(findings.column("gain_percent").number(0)).isGreaterThan(10);
        assertThat(findings.column("bias_percent").number(0)).isBetween(-0.7, 0.7);
        assertThat(findings.column("mse_ratio").number(0)).isBetween(0.9, 1.1);
        assertThat(findings.column("coverage_percent").number(0)).isBetween(93.0, 97.0);
        assertThat(findings.column("mse_ratio").number(1)).isBetween(0.85, 1.15);
        assertThat(findings.column("coverage_percent").number(1)).isBetween(92.0, 98.0);
    }
}
