package org.smallarea.procedures.rates;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.smallarea.procedures.Tables.number;
import static org.smallarea.procedures.Tables.texts;
import static org.smallarea.procedures.rates.Labour.SETTINGS;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.smallarea.procedures.estimates.Model;
import org.smallarea.procedures.table.Table;

/** What strains a logistic model ends with sound estimates and a warning, under both models. */
class RatesHardInputsTest {
    private static final Labour COUNTRY = Labour.of(-1.8, 0.6);

    @ParameterizedTest
    @EnumSource(Model.class)
    void aCategoryWithoutACase(Model model) {
        Labour country = COUNTRY.answering(row -> COUNTRY.isJobless(row) && !isMan(row) ? "1" : "0");
        Table estimates = sound(
                country,
                SETTINGS.withModel(model).withBreakdown("sex").withNational(true),
                "\"sex=male\" (separation)");
        // By the rule of three, no case among 400 leaves a rate of up to 3/400.
        assertThat(number(estimates, "All / male", "rate", "estimate")).isBetween(1e-5, 3 / 400.0);
        assertThat(number(estimates, "All / female", "rate", "estimate")).isBetween(0.15, 0.3);
    }

    @ParameterizedTest
    @EnumSource(Model.class)
    void aCovariateThatSettlesEveryAnswer(Model model) {
        Labour country = COUNTRY.answering(row -> COUNTRY.survey().column("age").number(row) > 45 ? "1" : "0");
        Table estimates = sound(country, SETTINGS.withModel(model).withNational(true), "\"age\" (separation)");
        assertThat(number(estimates, "All", "rate", "estimate")).isCloseTo(0.4, within(0.02));
    }

    @ParameterizedTest
    @EnumSource(Model.class)
    void domainsThatAreAllYesOrAllNo(Model model) {
        Table estimates = sound(
                COUNTRY.answering(row -> row / 40 % 2 == 0 ? "1" : "0"),
                SETTINGS.withModel(model),
                "all yes or all no");
        assertThat(number(estimates, "d0", "rate", "estimate")).isGreaterThan(0.95);
        assertThat(number(estimates, "d1", "rate", "estimate")).isLessThan(0.05);
        assertThat(number(estimates, "d23", "rate", "lower")).isLessThan(0.05);
        assertThat(number(estimates, "d23", "rate", "upper")).isGreaterThan(0.95);
    }

    @ParameterizedTest
    @CsvSource({"CLASSIC,1", "ADAPTIVE,1", "CLASSIC,4", "ADAPTIVE,4"})
    void aRareOutcome(Model model, int cases) {
        Labour country = COUNTRY.answering(row -> row % (800 / cases) == 77 ? "1" : "0");
        Table estimates = sound(country, SETTINGS.withModel(model).withNational(true), "only " + cases + " row");
        assertThat(number(estimates, "All", "rate", "estimate")).isBetween(0.5 * cases / 800, 2.0 * cases / 800);
        assertThat(texts(estimates, "quality")).doesNotContain("reliable");
    }

    @ParameterizedTest
    @EnumSource(Model.class)
    void aDomainWithoutACase(Model model) {
        Labour country = COUNTRY.answering(row -> COUNTRY.isJobless(row) && row >= 40 ? "1" : "0");
        Table estimates = sound(country, SETTINGS.withModel(model), "no case of \"1\" in");
        assertThat(number(estimates, "d0", "rate", "estimate"))
                .isBetween(0.02, 0.6 * number(estimates, "d23", "rate", "estimate"));
    }

    @ParameterizedTest
    @EnumSource(Model.class)
    void domainsThatDoNotDiffer(Model model) {
        Labour country = COUNTRY.answering(row -> row % 5 == 0 ? "1" : "0");
        RatesSettings settings = SETTINGS.withModel(model).withReplicates(200);
        Table estimates = sound(country, settings, "variance between domains");
        assertThat(country.run(settings).statistics().get("area_variance") == 0).isEqualTo(model == Model.CLASSIC);
        // A known rate would leave only the binomial variance of a district's 200 people.
        assertThat(number(estimates, "d23", "rate", "mse")).isGreaterThan(1.2 * 0.2 * 0.8 / 200);
    }

    @ParameterizedTest
    @EnumSource(Model.class)
    void aCategoryThatALaterQuestionNeverMeets(Model model) {
        Labour country = COUNTRY.answering(row -> isMan(row) ? (row % 4 < 2 ? "a" : "b") : row % 9 == 0 ? "c" : "d");
        Table estimates = sound(country, SETTINGS.withModel(model).withNational(true), "separation");
        assertThat(number(estimates, "All", "share_a", "estimate")).isCloseTo(0.25, within(0.04));
    }

    @ParameterizedTest
    @EnumSource(Model.class)
    void aSingleSampledDomain(Model model) {
        Labour country = new Labour(COUNTRY.survey().filter(row -> row < 40), COUNTRY.census());
        Table estimates = sound(country, SETTINGS.withModel(model), "sampled domain");
        assertThat(number(estimates, "d23", "rate", "mse")).isGreaterThan(2 * number(estimates, "d0", "rate", "mse"));
    }

    @Test
    void clustersThatAreTheDomains() {
        sound(COUNTRY, SETTINGS.withCluster("region"), "--cluster");
    }

    @Test
    void aCodeBesideYesAndNoIsPointedOut() {
        Labour country = COUNTRY.answering(row -> row % 20 == 0 ? "9" : COUNTRY.isJobless(row) ? "1" : "0");
        sound(country, SETTINGS, "\"9\" beside yes and no");
        assertThat(texts(country.run(SETTINGS.withMissingCodes("jobless=9")).estimates(), "indicator"))
                .containsOnly("rate");
    }

    @Test
    void whatHasNoRateIsRefused() {
        assertThatThrownBy(() -> COUNTRY.answering(row -> "no").run(SETTINGS)).hasMessageContaining("no in every row");
        assertThatThrownBy(() -> COUNTRY.run(RatesSettings.of("noise", "district")))
                .hasMessageContaining("(ebp)");
        RatesSettings activity = RatesSettings.of("activity", "district");
        assertThatThrownBy(() -> COUNTRY.run(activity.withYes("idle")))
                .hasMessageContainingAll("\"idle\"", "\"inactive\"");
        assertThatThrownBy(() -> COUNTRY.run(activity.withRatio(List.of("unemployed"), List.of("employed"))))
                .hasMessageContaining("--ratio-among");
    }

    private static boolean isMan(int row) {
        return "male".equals(COUNTRY.survey().column("sex").text(row));
    }

    private static Table sound(Labour country, RatesSettings settings, String warning) {
        Rates.Result result = country.run(settings);
        assertThat(result.warnings()).anyMatch(each -> each.contains(warning));
        Table estimates = result.estimates();
        for (int row = 0; row < estimates.rowCount(); row++) {
            double estimate = estimates.column("estimate").number(row);
            assertThat(estimate).isStrictlyBetween(0.0, 1.0);
            assertThat(estimates.column("mse").number(row)).isPositive();
            assertThat(estimates.column("lower").number(row)).isBetween(0.0, estimate);
            assertThat(estimates.column("upper").number(row)).isBetween(estimate, 1.0);
        }
        return estimates;
    }
}
