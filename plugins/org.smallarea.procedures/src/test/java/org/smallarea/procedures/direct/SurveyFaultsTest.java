package org.smallarea.procedures.direct;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.smallarea.procedures.Tables.number;
import static org.smallarea.procedures.Tables.numbers;
import static org.smallarea.procedures.Tables.text;
import static org.smallarea.procedures.Tables.texts;
import static org.smallarea.procedures.Tables.withCell;
import static org.smallarea.procedures.direct.Surveys.DESIGN;
import static org.smallarea.procedures.direct.Surveys.assertRefused;
import static org.smallarea.procedures.direct.Surveys.assertSame;
import static org.smallarea.procedures.direct.Surveys.column;
import static org.smallarea.procedures.direct.Surveys.estimates;
import static org.smallarea.procedures.direct.Surveys.run;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.smallarea.estimation.linear.Vectors;
import org.smallarea.procedures.Shared;
import org.smallarea.procedures.Tables;
import org.smallarea.procedures.estimates.Indicator;
import org.smallarea.procedures.sampling.Centring;
import org.smallarea.procedures.sampling.DesignVariance;
import org.smallarea.procedures.sampling.ReplicateType;
import org.smallarea.procedures.table.Table;

/** What real survey files hold, and would give a wrong number that looks right. */
class SurveyFaultsTest {
    private static final int ROWS = 800;
    private static final Table SURVEY = Surveys.clustered(5, 20, 8);
    private static final DirectSettings MEAN = DESIGN.withIndicators(Indicator.MEAN);

    private static Table field(String name) {
        return Shared.data("../field/" + name + "/survey");
    }

    @Test
    void aCodeLowersWhatRestsOnItUntilItIsDeclared() {
        int row = texts(SURVEY, "domain").indexOf("1");
        Table coded = withCell(SURVEY, "income", row, "9999999.0");
        DirectSettings settings =
                DESIGN.withIndicators(Indicator.MEDIAN, Indicator.HEAD_COUNT).withQualityThresholds(1, 1);
        Direct.Result result = run(coded, settings);
        assertThat(result.warnings()).singleElement().asString().contains("9999999 in 1 row", "income=9999999");
        assertThat(texts(result.estimates(), "quality"))
                .containsExactly(
                        "reliable",
                        "unreliable",
                        "unreliable",
                        "unreliable",
                        "reliable",
                        "unreliable",
                        "unreliable",
                        "unreliable");
        assertThat(text(estimates(coded, settings.withPovertyLine(600)), "0", "head_count", "quality"))
                .isEqualTo("reliable");

        Direct.Result declared = run(coded, settings.withMissingCodes("Income=9999999", "size=-9"));
        assertSame(
                declared.estimates(), estimates(withCell(SURVEY, "income", row, null), settings), 0, "estimate", "mse");
        assertThat(declared.warnings()).singleElement().asString().startsWith("Left out 1 row");
        assertThat(run(coded, settings.withMissingCodes("income=none")).warnings())
                .isEmpty();
        assertRefused(coded, settings.withMissingCodes("incme=9"), "Did you mean \"income\"");
    }

    private static Table withReplicates(Table survey) {
        Random random = new Random(6);
        double[] weights = numbers(survey, "weight");
        Table wide = survey;
        for (int r = 1; r <= 12; r++) {
            wide = wide.with(column("w" + r, ROWS, row -> weights[row] * (1 + random.nextGaussian())));
        }
        return wide;
    }

    @Test
    void negativeReplicateWeightsEnterTheFormulaAsTheyAre() {
        Table survey = withReplicates(SURVEY);
        double[] incomes = numbers(survey, "income");
        ToDoubleFunction<String> mean = name -> Vectors.dot(numbers(survey, name), incomes)
                / Arrays.stream(numbers(survey, name)).sum();
        double variance = IntStream.rangeClosed(1, 12)
                .mapToDouble(r -> Math.pow(mean.applyAsDouble("w" + r) - mean.applyAsDouble("weight"), 2) / 11)
                .sum();
        Direct.Result result = run(survey, supplied("w*").withCentring(Centring.FULL_SAMPLE));
        assertThat(number(result.estimates(), "All", "mean", "mse")).isCloseTo(variance, within(1e-9 * variance));
        assertThat(result.warnings()).isEmpty();
    }

    private static DirectSettings supplied(String pattern) {
        return MEAN.withVarianceMethod(DesignVariance.REPLICATE_WEIGHTS).withReplicateWeights(pattern);
    }

    @Test
    void aColumnThatAPatternCaughtByMistakeIsNamed() {
        Table survey = withReplicates(SURVEY);
        assertRefused(survey.with(column("wave", ROWS, row -> 2)), supplied("w*"), "\"wave\" is no replicate weight");
        assertRefused(
                survey.with(column("w2020", ROWS, row -> 5000)), supplied("w*"), "\"w2020\" is no replicate weight");
        assertRefused(
                withCell(survey.with(column("work", ROWS, row -> 1)), "work", 0, "yes"),
                supplied("w*"),
                "\"work\"",
                "Narrow the pattern");
        Direct.Result result = run(survey.with(column("weeks", ROWS, row -> row % 21)), supplied("w*"));
        assertThat(result.warnings()).singleElement().asString().contains("\"weeks\" stood out");
        assertThat(texts(result.estimates(), "quality")).doesNotContain("reliable");
    }

    /** Stratum 0 is taken whole and stratum 1 by half; the others by one cluster in 100. */
    @Test
    void weightsBeyondTheCorrectionAreNeverACensus() {
        Table survey = SURVEY.with(column("domain", ROWS, row -> Math.min(2, row / 40)))
                .with(column("N", ROWS, row -> row < 40 ? 8 : row < 80 ? 16 : 800));
        Table implied = survey.with(column("weight", ROWS, row -> row < 40 ? 1 : row < 80 ? 2 : 100));
        Direct.Result sound = run(implied, MEAN.withFpc("N"));
        assertThat(sound.warnings()).isEmpty();
        assertThat(text(sound.estimates(), "0", "mean", "note")).startsWith("Every unit was surveyed");

        Direct.Result result = run(Tables.mapped(implied, "weight", weight -> 10 * weight), MEAN.withFpc("N"));
        assertThat(texts(result.estimates(), "quality"))
                .containsExactly("unreliable", "caution", "reliable", "reliable");
        assertThat(number(result.estimates(), "0", "mean", "mse")).isZero();
        assertThat(text(result.estimates(), "0", "mean", "note")).doesNotContain("Every unit");
        assertThat(numbers(result.checks(), "value")).contains(new double[] {1, 1 - 0.5 / 0.95}, within(1e-12));
    }

    @Test
    void aClusterInSeveralSpellingsIsOneCluster() {
        Table survey = withCell(withCell(SURVEY, "cluster", 500, "100.0"), "cluster", 501, "1e+02");
        Direct.Result result = run(survey, MEAN);
        assertSame(result.estimates(), estimates(SURVEY, MEAN), 0, "mse");
        assertThat(result.warnings()).singleElement().asString().contains("\"100\" beside", "\"1e+02\"", "\"100.0\"");
        Direct.Result codes = run(withCell(withCell(SURVEY, "domain", 0, "1.1"), "domain", 1, "1.10"), MEAN);
        assertThat(texts(codes.estimates(), "domain")).contains("1.1", "1.10");
        assertThat(codes.warnings()).anyMatch(warning -> warning.contains("kept apart"));
    }

    @Test
    void theMeanOfZerosAndOnesIsAShare() {
        Table survey = SURVEY.with(column("income", ROWS, row -> row % 150 == 0 ? 0 : 1));
        Table mean = estimates(survey, MEAN);
        Table shares = estimates(survey, DESIGN.withShares(true));
        assertSame(mean, shares.filter(row -> row % 2 == 1), 0, "estimate", "mse", "lower", "upper");
        assertThat(Arrays.stream(numbers(mean, "upper"))).allMatch(upper -> upper <= 1);
        assertThat(texts(mean, "kind")).containsOnly("share");
    }

    @Test
    void aQuintileShareOnAHeapIsNotReliable() {
        DirectSettings settings = DESIGN.withIndicators(Indicator.QUINTILE_SHARE);
        assertThat(text(estimates(SURVEY, settings), "All", "quintile_share", "quality"))
                .isEqualTo("reliable");
        assertThat(texts(
                        estimates(Tables.mapped(SURVEY, "income", income -> Math.max(900, income)), settings),
                        "quality"))
                .containsOnly("unreliable");
    }

    @Test
    void noListedCategoryOccursOnlyInSuppressedDomains() {
        Table survey = Surveys.typed("y d", "a big", "b big", "a big", "a small", "rare small");
        DirectSettings settings =
                DirectSettings.of("y", "d").withShares(true).withNational(true).withMinimumUnits(3);
        Direct.Result result = run(survey, settings);
        assertThat(texts(result.estimates(), "indicator")).containsOnly("share_a", "share_b");
        assertThat(result.report()).doesNotContainPattern("[Ss]hare[^<]{0,9}rare");
        assertThat(texts(estimates(survey, settings.withMinimumUnits(9)), "indicator"))
                .containsOnly("share");
    }

    /** Dividing each income by its line leaves every poverty indicator as it is, at a common line of 1. */
    @Test
    void ownLinesGiveTheFiguresOfIncomesDividedByThem() {
        Table survey = SURVEY.with(column("z", ROWS, row -> 500 + 100 * (row % 4)));
        double[] incomes = numbers(survey, "income");
        Table relative = survey.with(column("income", ROWS, row -> incomes[row] / (500 + 100 * (row % 4))));
        DirectSettings poverty =
                DESIGN.withIndicators(Indicator.HEAD_COUNT, Indicator.POVERTY_GAP, Indicator.POVERTY_SEVERITY);
        for (DesignVariance method : List.of(DesignVariance.TAYLOR, DesignVariance.JACKKNIFE)) {
            Direct.Result result =
                    run(survey, poverty.withVarianceMethod(method).withPovertyLineColumn("z"));
            assertSame(
                    result.estimates(),
                    estimates(relative, poverty.withVarianceMethod(method).withPovertyLine(1)),
                    1e-9,
                    "estimate",
                    "mse",
                    "lower",
                    "upper");
            assertThat(result.warnings()).isEmpty();
        }
        assertRefused(survey, poverty.withPovertyLineColumn("z").withPovertyLine(1), "not both");
    }

    @Test
    void linesInAnotherUnitWarnAndLowerThePovertyFigures() {
        DirectSettings settings =
                DESIGN.withIndicators(Indicator.MEAN, Indicator.HEAD_COUNT).withPovertyLineColumn("z");
        for (IntToDoubleFunction line :
                List.<IntToDoubleFunction>of(row -> 6.4, row -> 7200, row -> row < 200 ? 60000 : 600)) {
            Direct.Result result = run(SURVEY.with(column("z", ROWS, line)), settings);
            assertThat(result.warnings())
                    .anyMatch(warning -> warning.contains("(--poverty-line-column) has the target's unit"));
            assertThat(text(result.estimates(), "All", "head_count", "quality")).isNotEqualTo("reliable");
            assertThat(text(result.estimates(), "All", "mean", "quality")).isEqualTo("reliable");
        }
    }

    /** The values are those of R's survey, from the README beside each file. */
    @Test
    void theFieldsSurveysGiveTheirRightValues() {
        DirectSettings design = DirectSettings.of("y")
                .withWeight("w")
                .withStrata("h")
                .withCluster("psu")
                .withIndicators(Indicator.MEAN);
        assertThat(number(estimates(field("key-spellings"), design), "All", "mean", "mse"))
                .isCloseTo(967527, within(1.0));
        assertThat(number(
                        estimates(field("missing-code-in-target"), design.withMissingCodes("y=9999999")),
                        "All",
                        "mean",
                        "estimate"))
                .isCloseTo(16417, within(1.0));
        assertThat(number(
                        estimates(
                                field("certainty-clusters-zero-mse"),
                                design.withDomain("dom").withFpc("N", "M")),
                        "D1",
                        "mean",
                        "mse"))
                .isCloseTo(1063900, within(50.0));
        DirectSettings differences = DirectSettings.of("y", "dom")
                .withWeight("PWGTP")
                .withIndicators(Indicator.MEAN)
                .withVarianceMethod(DesignVariance.REPLICATE_WEIGHTS)
                .withReplicateWeights("PWGTP*")
                .withReplicateType(ReplicateType.BRR)
                .withFayFactor(0.5)
                .withCentring(Centring.FULL_SAMPLE);
        assertThat(numbers(estimates(field("negative-replicate-weights"), differences), "mse"))
                .containsExactly(new double[] {16391500, 14144300, 17465700}, within(50.0));
    }
}
