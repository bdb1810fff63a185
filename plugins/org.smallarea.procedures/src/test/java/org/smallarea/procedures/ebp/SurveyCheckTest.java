package org.smallarea.procedures.ebp;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.smallarea.procedures.Progress;
import org.smallarea.procedures.Tables;
import org.smallarea.procedures.estimates.Indicator;
import org.smallarea.procedures.estimates.TransformationKind;
import org.smallarea.procedures.table.NumberColumn;
import org.smallarea.procedures.table.Table;

/** Each departure is put into data that otherwise follow the model, and must lower the figures that it harms. */
class SurveyCheckTest {
    private static final Table SOUND = Incomes.census(1, Incomes.NORMAL);
    private static final EbpSettings LOG = Incomes.SETTINGS.withTransformation(TransformationKind.LOG);

    @Test
    void aModelThatHoldsPassesEveryCheck() {
        Ebp.Result result =
                Incomes.run(SOUND, Incomes.SETTINGS.withLevels("province").withNational(true));

        assertThat(result.warnings()).isEmpty();
        assertThat(Tables.texts(result.checks(), "status")).containsOnly("pass");
        assertThat(Tables.texts(result.checks(), "check"))
                .contains("survey_gap", "domain_gap", "regional_gap", "gap_spread", "unequal_spreads", "heavy_tails");
        assertThat(result.report()).contains("all are rated reliable").doesNotContain("held back");
    }

    /** The shift that one negative income forces changes the scale of all others. The mean stays right. */
    @Test
    void oneNegativeIncomeLowersThePovertyGapAndNotTheMean() {
        Table survey = Incomes.survey(SOUND);
        double[] incomes = Tables.numbers(survey, "income").clone();
        incomes[7] = -20_000;

        Ebp.Result result = Ebp.run(
                survey.with(NumberColumn.of("income", incomes)),
                SOUND,
                Incomes.SETTINGS.withNational(true),
                Progress.NONE);

        assertThat(Tables.text(result.estimates(), "All", "poverty_gap", "quality"))
                .isEqualTo("unreliable");
        assertThat(Tables.text(result.estimates(), "All", "poverty_gap", "note"))
                .contains("too high");
        assertThat(Tables.text(result.estimates(), "All", "mean", "quality")).isEqualTo("reliable");
        assertThat(Incomes.status(result, "survey_gap", "poverty_gap")).isEqualTo("fail");
        assertThat(result.warnings())
                .anyMatch(warning -> warning.matches(".*\"poverty_gap\" [0-9.]+% too high.*adaptive.*"));
        assertThat(result.report()).contains("held back", "Poverty gap", "withhold");
    }

    /** Spreads of 0.28 and 0.52 differ by 30% of their mean. That moves a Gini, and leaves a median where it is. */
    @Test
    void unequalSpreadsLowerTheGiniAndNotTheMedian() {
        Ebp.Result result = Incomes.run(
                Incomes.census(2, (district, x, random) -> (district % 2 == 0 ? 0.28 : 0.52) * random.nextGaussian()),
                LOG);

        assertThat(Incomes.status(result, "unequal_spreads", "gini")).isEqualTo("fail");
        assertThat(Incomes.status(result, "gap_spread", "gini")).isEqualTo("fail");
        assertThat(Incomes.of(result, "gini", "quality")).containsOnly("unreliable");
        assertThat(Incomes.of(result, "median", "quality")).containsOnly("reliable");
        String warning = result.warnings().stream()
                .filter(text -> text.contains("same spread"))
                .findFirst()
                .orElseThrow();
        assertThat(Double.parseDouble(warning.replaceAll(".* about ([0-9.]+)%.*", "$1")))
                .isBetween(24.0, 36.0);
    }

    @Test
    void aFewVeryRichLowerTheMeanAndNotTheMedian() {
        Ebp.Result result = Incomes.run(
                Incomes.census(
                        3, (district, x, random) -> 0.4 * random.nextGaussian() + (random.nextInt(200) == 0 ? 3.5 : 0)),
                LOG);

        assertThat(Incomes.status(result, "heavy_tails", "mean")).isIn("warn", "fail");
        assertThat(Tables.text(result.estimates(), "d3", "mean", "note")).contains("Extreme values");
        assertThat(Incomes.of(result, "median", "quality")).containsOnly("reliable");
    }

    /** The samples put the sampled districts of the rich province right. Nothing does that for its unsampled one. */
    @Test
    void aRegionThatTheModelMissesLowersItsUnsampledDomain() {
        Table census =
                Incomes.census(4, (district, x, random) -> 0.4 * random.nextGaussian() + (district < 10 ? 0.9 : 0));

        Ebp.Result result =
                Incomes.run(census, LOG.withIndicators(Indicator.MEAN).withLevels("province"));

        assertThat(Tables.text(result.estimates(), "d9", "mean", "note")).contains("this region");
        assertThat(Tables.text(result.estimates(), "d3", "mean", "quality")).isEqualTo("reliable");
        assertThat(result.warnings())
                .anyMatch(warning -> warning.contains("whole regions") && warning.contains("\"p0\""));
    }

    @Test
    void aCheckThatCannotBeMadeSaysSo() {
        Table lined = SOUND.with(NumberColumn.of(
                "line",
                DoubleStream.generate(() -> Incomes.LINE)
                        .limit(SOUND.rowCount())
                        .toArray()));
        EbpSettings settings = EbpSettings.of("income", "district")
                .withCovariates("x")
                .withReplicates(5)
                .withIndicators(Indicator.HEAD_COUNT)
                .withPovertyLineColumn("line");

        assertThat(Incomes.status(
                        Ebp.run(Incomes.survey(SOUND), lined, settings, Progress.NONE), "survey_gap", "head_count"))
                .isEqualTo("not-run");
        assertThat(Incomes.status(
                        Incomes.run(SOUND, LOG.withBootstrap(UnitBootstrapMethod.NONE)), "survey_gap", "predictions"))
                .isEqualTo("not-run");
    }
}
