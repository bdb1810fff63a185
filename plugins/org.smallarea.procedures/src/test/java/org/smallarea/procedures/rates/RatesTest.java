package org.smallarea.procedures.rates;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.smallarea.procedures.Tables.number;
import static org.smallarea.procedures.Tables.numbers;
import static org.smallarea.procedures.Tables.texts;
import static org.smallarea.procedures.rates.Labour.SETTINGS;

import com.google.gson.JsonObject;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.smallarea.procedures.Progress;
import org.smallarea.procedures.Shared;
import org.smallarea.procedures.Tables;
import org.smallarea.procedures.diagnostics.DiagnosticsProcedure;
import org.smallarea.procedures.direct.Direct;
import org.smallarea.procedures.direct.DirectSettings;
import org.smallarea.procedures.ebp.Ebp;
import org.smallarea.procedures.ebp.EbpSettings;
import org.smallarea.procedures.ebp.UnitSelection;
import org.smallarea.procedures.estimates.Indicator;
import org.smallarea.procedures.estimates.Model;
import org.smallarea.procedures.table.ColumnSpec;
import org.smallarea.procedures.table.Table;
import org.smallarea.procedures.table.TableBuilder;
import org.smallarea.procedures.table.TableSource;

class RatesTest {
    private static final Labour COUNTRY = Labour.of(-1.8, 0.6);
    private static final RatesSettings ACTIVITY = RatesSettings.of("activity", "district")
            .withCovariates("age", "sex")
            .withRatio(List.of("unemployed"), List.of("employed", "unemployed"))
            .withAddCounts(true)
            .withNational(true)
            .withReplicates(40);

    @Test
    void theClassicModelIsThatOfTheAnswerKey() {
        Rates.Result result = Rates.run(
                Shared.data("vietnam_persons_sample"),
                Shared.data("../populations/vietnam_persons"),
                RatesSettings.of("insured", "commune")
                        .withCovariates("age", "sex", "education", "log_spending")
                        .withModel(Model.CLASSIC)
                        .withReplicates(2),
                Progress.NONE);
        JsonObject key = Shared.results("rates/vietnam_insured");
        assertClose(
                result.statistics().get("area_variance"), key.get("sigma2_u").getAsDouble(), 1e-4);
        assertClose(result.statistics().get("log_likelihood"), key.get("loglik").getAsDouble(), 1e-6);
        for (int term = 0; term < 5; term++) {
            JsonObject own = key.getAsJsonArray("coefficients").get(term).getAsJsonObject();
            assertClose(
                    numbers(result.coefficients(), "estimate")[term],
                    own.get("estimate").getAsDouble(),
                    1e-4);
            assertClose(
                    numbers(result.coefficients(), "std_error")[term],
                    own.get("std_error").getAsDouble(),
                    1e-2);
        }
        Table rates = Shared.key("rates/vietnam_insured");
        assertThat(result.estimates().rowCount()).isEqualTo(rates.rowCount());
        for (int row = 0; row < rates.rowCount(); row++) {
            double ours = number(result.estimates(), rates.column("Domain").text(row), "rate", "estimate");
            assertClose(ours, rates.column("Rate").number(row), 1e-4);
        }
    }

    @Test
    void theEstimateDependsOnNeitherSeedNorReplicates() {
        assertThat(numbers(COUNTRY.run(SETTINGS.withSeed(5).withReplicates(3)).estimates(), "estimate"))
                .isEqualTo(numbers(COUNTRY.run(SETTINGS).estimates(), "estimate"));
    }

    @ParameterizedTest
    @CsvSource({"Yes,No", "TRUE,FALSE", "ja,nein", "1.0,0.0", "1. Sí,2. No", "Y,N"})
    void aYesIsUnderstoodHoweverItIsSpelled(String yes, String no) {
        Labour spelled = COUNTRY.answering(row -> COUNTRY.isJobless(row) ? (row % 2 == 0 ? yes : "yes") : no);
        Rates.Result result = spelled.run(SETTINGS);
        assertThat(numbers(result.estimates(), "estimate"))
                .isEqualTo(numbers(COUNTRY.run(SETTINGS).estimates(), "estimate"));
        assertThat(result.warnings()).noneMatch(warning -> warning.contains("kept apart"));
    }

    @Test
    void ofOneAndTwoEachGetsAShareUntilTheYesIsNamed() {
        Labour coded = COUNTRY.answering(row -> COUNTRY.isJobless(row) ? "1" : "2");
        Rates.Result both = coded.run(SETTINGS);
        assertThat(texts(both.estimates(), "indicator")).containsOnly("share_1", "share_2");
        assertThat(both.warnings()).anyMatch(warning -> warning.contains("--yes"));
        double rate = number(coded.run(SETTINGS.withYes("1")).estimates(), "d3", "rate", "estimate");
        assertClose(number(both.estimates(), "d3", "share_1", "estimate"), rate, 1e-3);
    }

    @Test
    void sharesCountsAndTheRatioAgree() {
        Table estimates = COUNTRY.run(ACTIVITY.withBreakdown("sex")).estimates();
        for (String domain : List.of("d0", "d23", "d5 / female", "All")) {
            double[] counts = Stream.of("employed", "unemployed", "inactive")
                    .mapToDouble(value -> number(estimates, domain, "count_" + value, "estimate"))
                    .toArray();
            double size = number(estimates, domain, "ratio", "population_size");
            assertClose(Arrays.stream(counts).sum(), size, 1e-12);
            assertClose(number(estimates, domain, "share_inactive", "estimate"), counts[2] / size, 1e-12);
            assertClose(number(estimates, domain, "ratio", "estimate"), counts[1] / (counts[0] + counts[1]), 1e-12);
            assertClose(
                    number(estimates, domain, "count_inactive", "mse"),
                    number(estimates, domain, "share_inactive", "mse") * size * size,
                    1e-9);
        }
        assertClose(
                number(estimates, "d5 / female", "count_unemployed", "estimate")
                        + number(estimates, "d5 / male", "count_unemployed", "estimate"),
                number(estimates, "d5", "count_unemployed", "estimate"),
                1e-12);
        assertThat(Tables.text(estimates, "All", "ratio", "kind")).isEqualTo("subgroup_share");
    }

    @Test
    void aCensusOfCellsGivesWhatItsUnitsGive() {
        Map<List<String>, Integer> counts = new HashMap<>();
        Table census = COUNTRY.census();
        for (int row = 0; row < census.rowCount(); row++) {
            int at = row;
            counts.merge(
                    Stream.of("district", "age", "sex")
                            .map(name -> census.column(name).text(at))
                            .toList(),
                    1,
                    Integer::sum);
        }
        TableBuilder cells = new TableBuilder(List.of(
                ColumnSpec.text("district"),
                ColumnSpec.number("age"),
                ColumnSpec.text("sex"),
                ColumnSpec.number("people")));
        counts.forEach((key, count) -> cells.add(key.get(0), Double.parseDouble(key.get(1)), key.get(2), count));
        Table ofCells = new Labour(COUNTRY.survey(), cells.build())
                .run(ACTIVITY.withCount("people"))
                .estimates();
        Table ofUnits = COUNTRY.run(ACTIVITY).estimates();
        for (String column : List.of("estimate", "mse", "population_size")) {
            assertThat(numbers(ofCells, column)).containsExactly(numbers(ofUnits, column), within(1e-7));
        }
    }

    @Test
    void theReplicatesTableGivesTheMse() {
        Rates.Result result = COUNTRY.run(ACTIVITY.withSaveReplicates(true));
        Table all = result.replicates();
        Table own = all.filter(row -> "d2".equals(all.column("domain").text(row))
                && "ratio".equals(all.column("indicator").text(row)));
        double[] truths = numbers(own, "true_value");
        double[] direct = numbers(own, "direct_estimate");
        double estimate = number(result.estimates(), "d2", "ratio", "estimate");
        double mse = Arrays.stream(truths)
                .map(truth -> Math.pow(truth - estimate, 2))
                .average()
                .orElseThrow();
        assertThat(truths).hasSize(40);
        assertClose(number(result.estimates(), "d2", "ratio", "mse"), mse, 1e-12);
        assertClose(Arrays.stream(direct).average().orElseThrow(), estimate, 0.25);
    }

    @Test
    void theAdaptiveModelFindsACurve() {
        Random random = new Random(1);
        Labour bent = COUNTRY.answering(row ->
                random.nextDouble() < (COUNTRY.survey().column("age").number(row) == 40 ? 0.6 : 0.1) ? "1" : "0");
        RatesSettings byAge = SETTINGS.withBreakdown("age").withNational(true);
        assertThat(number(bent.run(byAge).estimates(), "All / 40", "rate", "estimate"))
                .isCloseTo(0.6, within(0.1));
        Rates.Result straight = bent.run(byAge.withModel(Model.CLASSIC));
        assertThat(number(straight.estimates(), "All / 40", "rate", "estimate")).isLessThan(0.3);
        assertThat(straight.warnings()).anyMatch(warning -> warning.contains("misses the survey's own figure"));
        assertThat(Tables.text(straight.estimates(), "All / 40", "rate", "quality"))
                .isEqualTo("unreliable");
    }

    @Test
    void aSearchKeepsWhatPredictsTheAnswer() {
        Rates.Result result =
                COUNTRY.run(SETTINGS.withCovariates("age", "noise").withSelection(UnitSelection.STEPWISE));
        assertThat(texts(result.coefficients(), "term")).containsExactly("(Intercept)", "age");
    }

    @Test
    void diagnosticsTakesTheDirectMeanForTheRate() {
        Table direct = Direct.run(
                        COUNTRY.survey(),
                        DirectSettings.of("jobless", "district").withIndicators(Indicator.MEAN),
                        Progress.NONE)
                .estimates();
        Map<String, TableSource> inputs =
                Map.of("estimates", COUNTRY.run(SETTINGS).estimates(), "direct", direct);
        DiagnosticsProcedure diagnostics = new DiagnosticsProcedure();
        Table checks =
                diagnostics.run(inputs, diagnostics.defaults(), Progress.NONE).table("checks");
        assertThat(checks.column("status").text(Tables.row(checks, "check", "brown", "subject", "rate")))
                .isEqualTo("pass");
    }

    @Test
    void theEbpPointsHere() {
        EbpSettings settings = EbpSettings.of("jobless", "district")
                .withCovariates("age")
                .withIndicators(Indicator.MEAN)
                .withReplicates(2);
        assertThat(Ebp.run(COUNTRY.survey(), COUNTRY.census(), settings, Progress.NONE)
                        .warnings())
                .anyMatch(warning -> warning.contains("Rates and Shares"))
                .noneMatch(warning -> warning.contains("heap of zeros"));
        Table words =
                COUNTRY.answering(row -> COUNTRY.isJobless(row) ? "yes" : "no").survey();
        assertThatThrownBy(() -> Ebp.run(words, COUNTRY.census(), settings, Progress.NONE))
                .hasMessageContaining("Rates and Shares");
    }

    private static void assertClose(double actual, double expected, double share) {
        assertThat(actual).isCloseTo(expected, within(share * Math.abs(expected)));
    }
}
