package org.smallarea.procedures.ebp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.smallarea.estimation.indicator.IndicatorKind;
import org.smallarea.estimation.indicator.PovertyLine;
import org.smallarea.estimation.indicator.SortedValues;
import org.smallarea.procedures.InputException;
import org.smallarea.procedures.Progress;
import org.smallarea.procedures.Tables;
import org.smallarea.procedures.estimates.Indicator;
import org.smallarea.procedures.estimates.Model;
import org.smallarea.procedures.estimates.TransformationKind;
import org.smallarea.procedures.table.NumberColumn;
import org.smallarea.procedures.table.Table;
import org.smallarea.procedures.table.TextColumn;

/** The adaptive model on censuses whose true values are known. */
class AdaptiveEbpTest {
    private static final EbpSettings ADAPTIVE = EbpSettings.of("income", "district")
            .withModel(Model.ADAPTIVE)
            .withCovariates("x")
            .withPovertyLine(Incomes.LINE)
            .withNational(true)
            .withIndicators(
                    Indicator.MEAN,
                    Indicator.HEAD_COUNT,
                    Indicator.POVERTY_GAP,
                    Indicator.GINI,
                    Indicator.QUANTILE_10,
                    Indicator.MEDIAN,
                    Indicator.TOTAL);
    private static final EbpSettings AVERAGES =
            ADAPTIVE.withIndicators(Indicator.MEAN, Indicator.HEAD_COUNT, Indicator.POVERTY_GAP);
    private static final EbpSettings SMALL = EbpSettings.of("income", "district")
            .withModel(Model.ADAPTIVE)
            .withCovariates("age", "school")
            .withPovertyLine(Country.LINE)
            .withReplicates(8);

    private static final Table SOUND = Incomes.census(1, Incomes.NORMAL);

    /** Heavy tails, a curve, and a spread that rises with x and differs between districts. */
    private static final Table REAL = Incomes.census(
            2,
            (district, x, random) -> 0.15 * x * x
                    + (district % 2 == 0 ? 0.2 : 0.35)
                            * Math.exp(0.25 * x)
                            * random.nextGaussian()
                            * (random.nextInt(10) == 0 ? 3 : 1));

    private static final Ebp.Result ON_REAL =
            Incomes.run(REAL, ADAPTIVE.withLevels("province").withSaveReplicates(true));

    @Test
    void itFindsWhatWasPutInAndSaysSo() {
        assertThat(ON_REAL.report())
                .contains(
                        "they are not normal",
                        "a bend in",
                        "it changes with",
                        "it differs by about",
                        "closer than the classic one");
        assertThat(ON_REAL.statistics().get("gain_over_classic")).isPositive();
        assertThat(ON_REAL.statistics().get("gain_over_direct")).isPositive();
    }

    @Test
    void itAddsNothingWhereTheClassicModelHolds() {
        Ebp.Result result = Incomes.run(SOUND, AVERAGES);

        assertThat(result.warnings()).isEmpty();
        assertThat(result.report())
                .contains("a normal distribution fits them", "no bend is clear", "does not show that it differs");
        assertThat(result.statistics().get("lambda")).isLessThan(0.15);
        assertThat(result.statistics().get("unit_normality_p_value")).isGreaterThan(0.01);
    }

    @Test
    void onALogScaleItsFiguresAreThoseThatMadeTheData() {
        Ebp.Result result = Incomes.run(SOUND, AVERAGES.withTransformation(TransformationKind.LOG));

        assertThat(result.coefficients().column("estimate").number(0)).isCloseTo(9, within(0.08));
        assertThat(result.coefficients().column("estimate").number(1)).isCloseTo(0.3, within(0.033));
        assertThat(result.coefficients().column("std_error").number(1)).isCloseTo(0.4 / Math.sqrt(1440), within(0.002));
        assertThat(result.statistics().get("unit_variance")).isCloseTo(0.16, within(0.018));
        assertThat(result.statistics().get("area_variance")).isBetween(0.01, 0.045);
    }

    @Test
    void itIsCloserThanTheClassicModelAndItsIntervalsHold() {
        Ebp.Result classic = Incomes.run(REAL, ADAPTIVE.withModel(Model.CLASSIC).withReplicates(39));

        assertThat(error(ON_REAL, "gini")).isLessThan(0.8 * error(classic, "gini"));
        assertThat(error(ON_REAL, "quantile_10")).isLessThan(error(classic, "quantile_10"));
        assertThat(Stream.of("mean", "head_count", "gini", "quantile_10", "median")
                        .flatMap(indicator -> districts().map(district -> holds(ON_REAL, REAL, district, indicator)))
                        .filter(held -> held)
                        .count())
                .isBetween(180L, 200L);
    }

    @Test
    void resultsAreCoherent() {
        Table estimates = ON_REAL.estimates();
        districts().forEach(district -> {
            assertThat(Tables.number(estimates, district, "quantile_10", "estimate"))
                    .isLessThan(Tables.number(estimates, district, "median", "estimate"));
            assertThat(Tables.number(estimates, district, "poverty_gap", "estimate"))
                    .isBetween(0.0, Tables.number(estimates, district, "head_count", "estimate"));
            assertThat(Tables.number(estimates, district, "head_count", "lower"))
                    .isBetween(0.0, 1.0);
        });
        for (String indicator : List.of("mean", "head_count")) {
            assertThat(Tables.number(estimates, "p0", indicator, "estimate"))
                    .isCloseTo(
                            districts()
                                            .limit(10)
                                            .mapToDouble(district ->
                                                    Tables.number(estimates, district, indicator, "estimate"))
                                            .sum()
                                    / 10,
                            withinPercentage(1e-9));
        }
    }

    @Test
    void theReplicatesGiveTheMse() {
        Table replicates = Country.where(Country.where(ON_REAL.replicates(), "domain", "d9"), "indicator", "median");
        double squares = IntStream.range(0, replicates.rowCount())
                .mapToDouble(row -> Math.pow(
                        replicates.column("estimate").number(row)
                                - replicates.column("true_value").number(row),
                        2))
                .average()
                .orElseThrow();

        assertThat(replicates.rowCount()).isEqualTo(200);
        assertThat(squares).isCloseTo(Tables.number(ON_REAL.estimates(), "d9", "median", "mse"), withinPercentage(30));
    }

    @Test
    void aFewNegativeOrExtremeIncomesLeaveThePovertyFigures() {
        Table survey = Incomes.survey(SOUND);
        double[] incomes = Tables.numbers(survey, "income").clone();
        incomes[7] = -20_000;
        incomes[300] = -500_000;
        incomes[900] = 30_000_000;

        Ebp.Result clean = Incomes.run(SOUND, AVERAGES);
        Ebp.Result spoilt = Ebp.run(survey.with(NumberColumn.of("income", incomes)), SOUND, AVERAGES, Progress.NONE);

        assertThat(spoilt.warnings()).anyMatch(warning -> warning.contains("2 negative values"));
        for (String indicator : List.of("head_count", "poverty_gap")) {
            assertThat(Tables.number(spoilt.estimates(), "All", indicator, "estimate"))
                    .isCloseTo(Tables.number(clean.estimates(), "All", indicator, "estimate"), withinPercentage(5));
        }
    }

    @Test
    void aHeapAtZeroGetsTwoParts() {
        Table census = Incomes.census(
                3,
                (district, x, random) -> random.nextDouble() < 1 / (1 + Math.exp(0.5 + x + 0.5 * (district % 3 - 1)))
                        ? Double.NEGATIVE_INFINITY
                        : 0.4 * random.nextGaussian());
        double zeros = Arrays.stream(Tables.numbers(census, "income"))
                        .filter(income -> income == 0)
                        .count()
                / (double) census.rowCount();

        Ebp.Result result = Incomes.run(census, AVERAGES.withCustomIndicators("none = mean(y == 0)"));

        assertThat(result.report()).contains("the chance of a 0");
        assertThat(Tables.number(result.estimates(), "All", "none", "estimate")).isCloseTo(zeros, within(0.035));
        assertThat(districts()
                        .filter(district -> holds(result, census, district, "mean"))
                        .count())
                .isGreaterThanOrEqualTo(35);
    }

    @Test
    void zerosThatGatherInSomeDistrictsLeaveTheOthersAndAnUndefinedRatioIsMissing() {
        Table census = Incomes.census(
                6,
                (district, x, random) -> random.nextDouble() < (district % 4 == 0 ? 0.98 : 0.02)
                        ? Double.NEGATIVE_INFINITY
                        : 0.4 * random.nextGaussian());

        Ebp.Result result = Incomes.run(census, ADAPTIVE.withIndicators(Indicator.MEAN, Indicator.QUINTILE_SHARE));

        assertThat(districts().filter(district -> !district.endsWith("9") && truth(census, district, "mean") > 1000))
                .hasSize(26)
                .allSatisfy(district -> assertThat(Tables.number(result.estimates(), district, "mean", "estimate"))
                        .isCloseTo(truth(census, district, "mean"), withinPercentage(20)));
        assertThat(Tables.number(result.estimates(), "d0", "quintile_share", "estimate"))
                .isNaN();
    }

    /** Four villages make up a district, so its inequality depends on how far they happen to differ. One is sampled heavily. */
    @Test
    void fewClustersOfUnequalSamplesKeepTheirVarianceAndTheGinisInterval() {
        Random effects = new Random(7);
        double[] villages = DoubleStream.generate(() -> 0.4 * effects.nextGaussian())
                .limit(160)
                .toArray();
        int[] household = {0};
        Table census = Incomes.census(
                        8, (district, x, random) -> villages[household[0]++ / 50] + 0.3 * random.nextGaussian())
                .with(TextColumn.of(
                        "village",
                        IntStream.range(0, 8000).mapToObj(row -> "v" + row / 50).toArray(String[]::new)));

        Ebp.Result result = Ebp.run(
                census.filter(row -> row % 50 < (row / 50 % 4 == 0 ? 25 : 4)),
                census,
                ADAPTIVE.withIndicators(Indicator.GINI)
                        .withCluster("village")
                        .withTransformation(TransformationKind.LOG),
                Progress.NONE);

        assertThat(result.statistics().get("cluster_variance")).isBetween(0.11, 0.22);
        assertThat(districts()
                        .filter(district -> holds(result, census, district, "gini"))
                        .count())
                .isGreaterThanOrEqualTo(35);
    }

    @Test
    void anExtremeCovariateInTheCensusPredictsNoTypicalIncomeBeyondTheSurveys() {
        double[] x = Tables.numbers(SOUND, "x").clone();
        Arrays.fill(x, 9 * Incomes.HOUSEHOLDS, 10 * Incomes.HOUSEHOLDS, 12);
        Table survey = Incomes.survey(SOUND);

        Ebp.Result result = Ebp.run(
                survey, SOUND.with(NumberColumn.of("x", x)), ADAPTIVE.withIndicators(Indicator.MEDIAN), Progress.NONE);

        assertThat(Tables.number(result.estimates(), "d9", "median", "estimate"))
                .isCloseTo(Arrays.stream(Tables.numbers(survey, "income")).max().orElseThrow(), withinPercentage(15));
    }

    @Test
    void aTotalOfLossesIsAsUncertainAsItsMean() {
        Table losses = Tables.mapped(REAL, "income", income -> -income);

        Table estimates = Incomes.run(losses, ADAPTIVE.withIndicators(Indicator.MEAN, Indicator.TOTAL))
                .estimates();

        districts()
                .forEach(district -> assertThat(Tables.number(estimates, district, "total", "mse"))
                        .isCloseTo(
                                Math.pow(Incomes.HOUSEHOLDS, 2) * Tables.number(estimates, district, "mean", "mse"),
                                withinPercentage(30)));
    }

    @Test
    void aFurtherPovertyLineGivesTheFiguresOfARunWithThatLine() {
        EbpSettings settings = SMALL.withIndicators(Indicator.HEAD_COUNT);

        assertThat(Tables.number(
                        Country.run(settings.withPovertyLines(1200)).estimates(), "d1", "head_count_1200", "estimate"))
                .isCloseTo(
                        Tables.number(
                                Country.run(settings.withPovertyLine(1200)).estimates(),
                                "d1",
                                "head_count",
                                "estimate"),
                        within(1e-12));
    }

    @Test
    void theQuantilesOfAScoreAreNeverReliable() {
        Table scores = Tables.mapped(SOUND, "income", income -> Math.min(5, Math.ceil(income / 3000)));

        Ebp.Result result =
                Incomes.run(scores, ADAPTIVE.withPovertyLine(2).withIndicators(Indicator.MEAN, Indicator.MEDIAN));

        assertThat(result.warnings()).anyMatch(warning -> warning.contains("only 5 different values"));
        assertThat(Incomes.of(result, "median", "quality")).doesNotContain("reliable");
        assertThat(Incomes.of(result, "mean", "quality")).contains("reliable");
    }

    /** Four clusters of ten with effects as large as the unit errors: a mean has (0.09/4 + 0.09/40)/(0.18/40) = 5.5 times the variance. */
    @Test
    void clustersWidenTheIntervalsAndTheirAbsenceIsWarnedOf() {
        Random effects = new Random(5);
        double[] villages =
                effects.doubles(160).map(unused -> 0.3 * effects.nextGaussian()).toArray();
        int[] household = {0};
        Table census = Incomes.census(
                        4, (district, x, random) -> villages[household[0]++ / 50] + 0.3 * random.nextGaussian())
                .with(TextColumn.of(
                        "village",
                        IntStream.range(0, 8000).mapToObj(row -> "v" + row / 50).toArray(String[]::new)));

        for (EbpSettings settings :
                List.of(AVERAGES, AVERAGES.withModel(Model.CLASSIC).withReplicates(50))) {
            Ebp.Result blind = Incomes.run(census, settings);
            Ebp.Result told = Incomes.run(census, settings.withCluster("village"));

            assertThat(blind.warnings()).anyMatch(warning -> warning.contains("--cluster"));
            assertThat(told.warnings()).noneMatch(warning -> warning.contains("--cluster"));
            assertThat(told.statistics().get("cluster_variance")).isPositive();
            assertThat(Tables.number(told.estimates(), "d0", "mean", "mse"))
                    .isGreaterThan(1.5 * Tables.number(blind.estimates(), "d0", "mean", "mse"));
        }
    }

    @Test
    void numbersDependOnNeitherThreadsNorRowOrderNorUnits() {
        EbpSettings settings = SMALL.withWeight("weight")
                .withHouseholdSize("people")
                .withLevels("province")
                .withIndicators(Indicator.HEAD_COUNT, Indicator.GINI);
        Table expected = Country.run(settings.withThreads(1)).estimates();

        Country.assertSame(
                Country.run(
                                Tables.shuffled(Country.SURVEY, 1),
                                Tables.shuffled(Country.CENSUS, 2),
                                settings.withThreads(3))
                        .estimates(),
                expected,
                0);
        Table rescaled = Tables.mapped(
                Tables.mapped(Country.SURVEY, "income", income -> 1000 * income), "weight", weight -> 7 * weight);
        Country.assertSame(
                Country.run(rescaled, Country.CENSUS, settings.withPovertyLine(1000 * Country.LINE))
                        .estimates(),
                expected,
                1e-6);
    }

    @Test
    void aLineColumnAndAFormulaAgreeWithTheirPlainForms() {
        Table lined = Country.CENSUS.with(NumberColumn.of(
                "line",
                DoubleStream.generate(() -> Country.LINE)
                        .limit(Country.CENSUS.rowCount())
                        .toArray()));
        EbpSettings settings = EbpSettings.of("income", "district")
                .withModel(Model.ADAPTIVE)
                .withCovariates("age")
                .withPovertyLineColumn("line")
                .withIndicators(Indicator.HEAD_COUNT)
                .withCustomIndicators("poor = mean(y < 900)");

        Table estimates = Country.run(Country.SURVEY, lined, settings).estimates();

        assertThat(Tables.number(estimates, "d1", "head_count", "estimate"))
                .isPositive()
                .isCloseTo(Tables.number(estimates, "d1", "poor", "estimate"), within(1e-12));
    }

    /** With or without a key, a domain that is sampled in full is known. */
    @Test
    void sampledUnitsKeepTheirValues() {
        Table survey = Country.CENSUS.filter(row -> row < Country.HOUSEHOLDS || row % 4 == 0);
        double mean = Arrays.stream(Tables.numbers(survey, "income"), 0, Country.HOUSEHOLDS)
                .average()
                .orElseThrow();

        for (EbpSettings settings : List.of(SMALL, SMALL.withUnitKey("id"), SMALL.withSubArea("ward"))) {
            assertThat(Tables.number(
                            Country.run(
                                            survey,
                                            Country.CENSUS,
                                            settings.withIndicators(Indicator.MEAN, Indicator.HEAD_COUNT))
                                    .estimates(),
                            "d1",
                            "mean",
                            "estimate"))
                    .isCloseTo(mean, withinPercentage(1e-9));
        }
    }

    @Test
    void whatItCannotDoIsRefusedWithTheWayOut() {
        assertThatThrownBy(() -> Country.run(SMALL.withPeriod("ward")))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("--period", "classic");
        assertThatThrownBy(() -> Country.run(SMALL.withPopulationSize("people")))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("--population-size", "classic");
        assertThat(Country.run(SMALL.withBootstrap(UnitBootstrapMethod.WILD)
                                .withSimulations(3)
                                .withIndicators(Indicator.HEAD_COUNT))
                        .warnings())
                .anyMatch(warning -> warning.contains("wild"))
                .anyMatch(warning -> warning.contains("--simulations"));
    }

    private static Stream<String> districts() {
        return IntStream.range(0, Incomes.DISTRICTS).mapToObj(district -> "d" + district);
    }

    private static double truth(Table census, String district, String indicator) {
        double[] incomes = Tables.numbers(Country.where(census, "district", district), "income");
        return SortedValues.sorting(
                        incomes, Arrays.stream(incomes).map(income -> 1).toArray())
                .indicator(
                        IndicatorKind.valueOf(indicator.toUpperCase(Locale.ROOT)),
                        new PovertyLine(Incomes.LINE, false));
    }

    private static boolean holds(Ebp.Result result, Table census, String district, String indicator) {
        double truth = truth(census, district, indicator);
        return Tables.number(result.estimates(), district, indicator, "lower") <= truth
                && truth <= Tables.number(result.estimates(), district, indicator, "upper");
    }

    private static double error(Ebp.Result result, String indicator) {
        return Math.sqrt(districts()
                .mapToDouble(district -> Math.pow(
                        Tables.number(result.estimates(), district, indicator, "estimate")
                                - truth(REAL, district, indicator),
                        2))
                .sum());
    }
}
