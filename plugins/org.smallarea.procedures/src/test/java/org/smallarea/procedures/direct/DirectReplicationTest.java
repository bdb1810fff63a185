package org.smallarea.procedures.direct;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.smallarea.procedures.Tables.number;
import static org.smallarea.procedures.direct.Surveys.DESIGN;
import static org.smallarea.procedures.direct.Surveys.assertRefused;
import static org.smallarea.procedures.direct.Surveys.assertSame;
import static org.smallarea.procedures.direct.Surveys.clustered;
import static org.smallarea.procedures.direct.Surveys.column;
import static org.smallarea.procedures.direct.Surveys.estimates;
import static org.smallarea.procedures.direct.Surveys.run;
import static org.smallarea.procedures.direct.Surveys.typed;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.smallarea.procedures.Tables;
import org.smallarea.procedures.estimates.Indicator;
import org.smallarea.procedures.sampling.DesignVariance;
import org.smallarea.procedures.sampling.ReplicateType;
import org.smallarea.procedures.table.Table;

/** Variances from replicates. Expected values are sums worked out here, or identities that hold for totals. */
class DirectReplicationTest {
    private static final DirectSettings TOTALS = DESIGN.withIndicators(Indicator.TOTAL);

    @Test
    void everyReplicationGivesTheTextbookVarianceOfATwoStageTotal() {
        Table survey = clustered(1, 3, 4)
                .with(column("villages", 60, row -> 4 + row / 20))
                .with(column("homes", 60, row -> 12));
        DirectSettings settings = TOTALS.withFpc("villages", "homes");
        Table textbook = estimates(survey, settings);

        assertSame(estimates(survey, settings.withVarianceMethod(DesignVariance.JACKKNIFE)), textbook, 1e-9, "mse");
        assertSame(
                estimates(
                        survey,
                        settings.withVarianceMethod(DesignVariance.BOOTSTRAP).withReplicates(20_000)),
                textbook,
                0.04,
                "mse");
        assertRefused(
                survey,
                settings.withVarianceMethod(DesignVariance.RANDOM_GROUPS).withRandomGroups(2),
                "only the first stage");
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 0.5})
    void balancedReplicationIsExactForTotals(double fayFactor) {
        Table survey = clustered(2, 8, 2).with(column("fraction", 80, row -> 0.1 * (1 + row / 10)));
        DirectSettings settings = TOTALS.withFpc("fraction");

        assertSame(
                estimates(
                        survey, settings.withVarianceMethod(DesignVariance.BRR).withFayFactor(fayFactor)),
                estimates(survey, settings),
                1e-9,
                "mse");
    }

    @Test
    void asManyRandomGroupsAsClustersGiveTheTextbookVariance() {
        Table survey = clustered(3, 1, 12);

        assertSame(
                estimates(
                        survey,
                        TOTALS.withVarianceMethod(DesignVariance.RANDOM_GROUPS).withRandomGroups(12)),
                estimates(survey, TOTALS),
                1e-9,
                "mse");
    }

    @Test
    void smallRandomGroupsAreWarnedOf() {
        assertThat(run(clustered(3, 1, 60), TOTALS.withVarianceMethod(DesignVariance.RANDOM_GROUPS))
                        .warnings())
                .singleElement()
                .asString()
                .contains("Random groups", "3 domains");
    }

    @Test
    void methodsRefuseStrataOfTheWrongSize() {
        assertRefused(
                clustered(3, 2, 3),
                TOTALS.withVarianceMethod(DesignVariance.BRR),
                "two clusters",
                "stratum \"0\" has 3");
        assertRefused(
                clustered(3, 2, 3),
                TOTALS.withVarianceMethod(DesignVariance.RANDOM_GROUPS),
                "10 random groups",
                "--random-groups");
    }

    @Test
    void suppliedJackknifeWeightsTakeTheirFactorsFromTheStrata() {
        Table survey = withStratifiedJackknife();
        DirectSettings supplied = TOTALS.withVarianceMethod(DesignVariance.REPLICATE_WEIGHTS)
                .withReplicateWeights("jk*")
                .withReplicateMultipliers(true);
        DirectSettings jackknife = supplied.withReplicateType(ReplicateType.JACKKNIFE);

        assertSame(estimates(survey, jackknife), estimates(survey, TOTALS), 1e-9, "mse");
        assertSame(
                estimates(
                        survey, supplied.withReplicateType(ReplicateType.CUSTOM).withReplicateScales(0.75)),
                estimates(survey, TOTALS),
                1e-9,
                "mse");
        // The weights alone show that the 60 rows lie in 12 clusters, and the first 15 of them in 3.
        Table split = survey.with(column("domain", 60, row -> row < 15 ? 0 : 1));
        assertThat(Tables.numbers(estimates(split, supplied.withCluster().withStrata()), "degrees_of_freedom"))
                .containsExactly(2, 8, 11);
        assertThat(Tables.numbers(estimates(split, supplied.withCluster().withStrata()), "sampled_clusters"))
                .containsOnly(Double.NaN);
        assertThat(run(survey, jackknife.withStrata()).warnings())
                .anyMatch(warning -> warning.contains("look stratified"));
        // Taken as a bootstrap, a factor has the variance (1 + 3/9)/11.
        assertThat(run(survey, supplied).warnings())
                .anyMatch(warning -> warning.contains("vary 0.1212 times") && warning.contains("--replicate-type"));
        assertThat(run(survey, jackknife).warnings()).noneMatch(warning -> warning.contains("--replicate-type"));
        assertRefused(
                survey,
                jackknife.withReplicateMultipliers(false),
                "should sum to about the same",
                "--replicate-multipliers");
        assertRefused(survey, supplied.withReplicateType(ReplicateType.CUSTOM).withReplicateScales(1, 2), "12 of them");
        assertRefused(survey, supplied.withReplicateWeights("rep*"), "matches \"rep*\"");
    }

    @Test
    void anUnstratifiedJackknifeKeepsItsFactorWhenStrataAreChosen() {
        Table survey = clustered(4, 3, 4);
        for (int cluster = 0; cluster < 12; cluster++) {
            int deleted = cluster;
            survey = survey.with(column("jk" + cluster, 60, row -> row / 5 == deleted ? 0 : 12 / 11.0));
        }
        DirectSettings supplied = TOTALS.withVarianceMethod(DesignVariance.REPLICATE_WEIGHTS)
                .withReplicateWeights("jk*")
                .withReplicateMultipliers(true);

        assertSame(
                estimates(survey, supplied.withReplicateType(ReplicateType.JACKKNIFE)),
                estimates(
                        survey, supplied.withReplicateType(ReplicateType.CUSTOM).withReplicateScales(11 / 12.0)),
                1e-9,
                "mse");
    }

    @Test
    void theJackknifeOfAnExtractIgnoresTheReplicatesOfAbsentStrata() {
        Table extract = withStratifiedJackknife().filter(row -> row < 40);
        DirectSettings jackknife = TOTALS.withVarianceMethod(DesignVariance.REPLICATE_WEIGHTS)
                .withReplicateWeights("jk*")
                .withReplicateMultipliers(true)
                .withReplicateType(ReplicateType.JACKKNIFE);

        assertSame(estimates(extract, jackknife), estimates(extract, TOTALS), 1e-9, "mse");
    }

    @Test
    void aVarianceOfQuantilesWithoutQuantilesIsWarnedOf() {
        assertThat(run(clustered(4, 3, 4), TOTALS.withWords("quantileVariance", List.of("asymptotic")))
                        .warnings())
                .anyMatch(warning -> warning.contains("--quantile-variance") && warning.contains("no effect"));
    }

    @Test
    void aForgottenFayFactorIsWarnedOf() {
        Table survey = typed(
                "y r1 r2 r3 r4", "4 1.7 0.3 1.7 0.3", "6 0.3 1.7 0.3 1.7", "5 1.7 1.7 0.3 0.3", "9 0.3 0.3 1.7 1.7");
        DirectSettings settings = DirectSettings.of("y")
                .withIndicators(Indicator.TOTAL)
                .withVarianceMethod(DesignVariance.REPLICATE_WEIGHTS)
                .withReplicateWeights("r*")
                .withReplicateType(ReplicateType.BRR);

        assertThat(run(survey, settings).warnings()).anyMatch(warning -> warning.contains("vary 0.49 times"));
        assertThat(run(survey, settings.withFayFactor(0.3)).warnings())
                .noneMatch(warning -> warning.contains("--fay-factor"));
    }

    /** The replicate totals are 9, 11 and 13, about their mean 11. */
    @ParameterizedTest
    @CsvSource({
        "BOOTSTRAP, 0, 4",
        "BRR, 0, 2.6666666667",
        "BRR, 0.5, 10.6666666667",
        "JACKKNIFE, 0, 5.3333333333",
        "PAIRED_JACKKNIFE, 0, 8"
    })
    void eachTypeOfReplicateWeightsHasItsFactor(ReplicateType type, double fayFactor, double variance) {
        Table survey = typed("y r1 r2 r3", "4 1.5 0.5 1", "6 0.5 1.5 1.5");
        DirectSettings settings = DirectSettings.of("y")
                .withIndicators(Indicator.TOTAL)
                .withVarianceMethod(DesignVariance.REPLICATE_WEIGHTS)
                .withReplicateWeights("r1", "r2", "r3")
                .withReplicateType(type)
                .withFayFactor(fayFactor);

        assertThat(number(estimates(survey, settings), "All", "total", "mse")).isCloseTo(variance, within(1e-9));
    }

    @Test
    void suppliedWeightsRevealADomainInsideOneClusterDespiteRounding() {
        Table survey = typed(
                "d y w r1 r2 r3",
                "a 4 10.01 15.02 0 15.02",
                "a 6 20.03 30.04 0 30.05",
                "b 1 10 0 15 15",
                "b 3 10 15 15 0");
        Table estimates = estimates(
                survey,
                DirectSettings.of("y", "d")
                        .withWeight("w")
                        .withVarianceMethod(DesignVariance.REPLICATE_WEIGHTS)
                        .withReplicateWeights("r*"));

        assertThat(number(estimates, "a", "mean", "mse")).isNaN();
        assertThat(number(estimates, "b", "mean", "mse")).isCloseTo(1, within(1e-12));
    }

    @Test
    void calibrationRemovesTheVarianceOfWhatWasCalibrated() {
        Table survey = clustered(6, 2, 30);
        DirectSettings settings = TOTALS.withVarianceMethod(DesignVariance.CALIBRATED_BOOTSTRAP)
                .withCalibration("income", "size")
                .withCalibrationCodes("size");
        Table calibrated = estimates(survey, settings);
        Table plain = estimates(survey, TOTALS);

        assertThat(number(calibrated, "All", "total", "mse")).isLessThan(1e-10 * number(plain, "All", "total", "mse"));
        assertSame(calibrated, plain, 1e-15, "estimate");
    }

    @Test
    void givenCalibrationTotalsScaleTheReplicates() {
        Table survey = clustered(6, 2, 30).with(column("one", 300, row -> 1));
        DirectSettings settings =
                TOTALS.withVarianceMethod(DesignVariance.CALIBRATED_BOOTSTRAP).withCalibration("one");
        double population = Arrays.stream(Tables.numbers(survey, "weight")).sum();
        Direct.Result doubled = run(survey, settings.withCalibrationTotals("one=" + 2 * population));

        assertThat(number(doubled.estimates(), "All", "total", "mse"))
                .isCloseTo(4 * number(estimates(survey, settings), "All", "total", "mse"), withinPercentage(1e-3));
        assertThat(doubled.warnings()).anyMatch(warning -> warning.contains("miss the given totals"));
        assertRefused(survey, settings.withCalibrationTotals("ome=5"), "one=41000");
        assertRefused(survey, settings.withCalibrationTotals("one=-5"), "No weights can meet");
    }

    @Test
    void replicatesThatMissACategoryAreCountedOrRefused() {
        DirectSettings settings = TOTALS.withVarianceMethod(DesignVariance.CALIBRATED_BOOTSTRAP)
                .withCalibration("rare")
                .withCalibrationCodes("rare");
        Table survey = clustered(6, 2, 30);

        assertThat(run(survey.with(column("rare", 300, row -> row < 10 ? 1 : 0)), settings)
                        .warnings())
                .anyMatch(warning -> warning.contains("could not be calibrated"));
        assertRefused(
                survey.with(column("rare", 300, row -> row < 30 ? row / 5 : -1)),
                settings,
                "could not be calibrated",
                "\"rare\"");
    }

    @Test
    void theJackknifeWarnsOfQuantilesAndWhatIsBuiltOnThem() {
        DirectSettings settings = DESIGN.withVarianceMethod(DesignVariance.JACKKNIFE)
                .withIndicators(Indicator.MEAN, Indicator.HEAD_COUNT, Indicator.QUINTILE_SHARE, Indicator.MEDIAN);

        assertThat(run(clustered(7, 2, 10), settings).warnings())
                .singleElement()
                .asString()
                .contains("of head_count, quintile_share and median do");
        assertThat(run(
                                clustered(7, 2, 10),
                                settings.withPovertyLine(700).withIndicators(Indicator.HEAD_COUNT, Indicator.GINI))
                        .warnings())
                .isEmpty();
    }

    /** Three strata of four clusters, with a column of multipliers for deleting each cluster. */
    private static Table withStratifiedJackknife() {
        Table survey = clustered(4, 3, 4);
        for (int cluster = 0; cluster < 12; cluster++) {
            int deleted = cluster;
            survey = survey.with(
                    column("jk" + cluster, 60, row -> row / 5 == deleted ? 0 : row / 20 == deleted / 4 ? 4 / 3.0 : 1));
        }
        return survey;
    }
}
