package org.smallarea.procedures.ebp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.smallarea.procedures.Tables.number;
import static org.smallarea.procedures.ebp.Country.SETTINGS;
import static org.smallarea.procedures.ebp.Country.run;

import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.smallarea.estimation.indicator.Population;
import org.smallarea.estimation.quantile.OrderStatisticRule;
import org.smallarea.procedures.InputException;
import org.smallarea.procedures.Tables;
import org.smallarea.procedures.ebp.options.CustomIndicator;
import org.smallarea.procedures.estimates.Indicator;
import org.smallarea.procedures.results.Kind;
import org.smallarea.procedures.table.Table;

/** The user's own indicators. */
class CustomIndicatorTest {
    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "sum(y); TOTAL",
                "sum(y < z) / 1000; TOTAL",
                "sum(y) - z * sum(1); TOTAL",
                "sum(y) + 1; OTHER",
                "mean(y > 2*z); SHARE",
                "1 - mean(y < z); SHARE",
                "mean((y > z) * (y < 2 * z)); SHARE",
                "mean(if(y < z, 1, 0)); SHARE",
                "sum(y < z) / sum(1); SHARE",
                "100 * mean(y < z); MEAN",
                "z * mean(y < z); MEAN",
                "mean(y) / z; MEAN",
                "sum(y) / sum(1); MEAN",
                "mean(log(y)); MEAN",
                "exp(mean(log(y))); OTHER",
                "max(mean(y), 1000); OTHER",
                "mean(y < 0.6 * quantile(0.5)); OTHER",
                "mean(y / mean(y) * log(y / mean(y))); OTHER",
                "quantile(0.9) / quantile(0.1); RATIO",
                "sum(y * (y < z)) / sum(y < z); RATIO",
                "quantile(0.95); QUANTILE",
                "largest(y); QUANTILE",
                "quantile(0.75) - quantile(0.25); OTHER"
            })
    void theKindFollowsFromTheFormula(String formula, Kind kind) {
        assertThat(CustomIndicator.parseAll("own = " + formula).get(0).kind()).isEqualTo(kind);
    }

    @Test
    void formulasGiveTheBuiltInIndicatorsWithTheirMse() {
        Table estimates = run(SETTINGS.withHouseholdSize("people")
                        .withPlainSimulation(true)
                        .withIndicators(Indicator.THEIL, Indicator.POVERTY_GAP, Indicator.TOTAL, Indicator.QUANTILE_90)
                        .withCustomIndicators("""
                                own_theil = mean(y / mean(y) * log(y / mean(y))); own_total = sum(y)
                                own_poverty_gap = mean(max(0, 1 - y / z))
                                own_quantile_90 = quantile(0.9); none = largest(y) - quantile(1) + smallest(y) - quantile(0)
                                """))
                .estimates();

        for (String indicator : List.of("theil", "total", "poverty_gap", "quantile_90")) {
            for (String column : List.of("estimate", "mse")) {
                assertThat(number(estimates, "d11", "own_" + indicator, column))
                        .isCloseTo(number(estimates, "d11", indicator, column), withinPercentage(1e-8));
            }
        }
        assertThat(number(estimates, "d11", "none", "estimate")).isCloseTo(0, within(1e-9));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "mean(y)|Write a name",
                "gini = mean(y)|has that name",
                "a = y + mean(y)|inside a summary",
                "a = mean(y|not closed",
                "a = quantile(90)|between 0 and 1",
                "a = mean(income)|income"
            })
    void badFormulasAreRefused(String formula, String phrase) {
        assertThatThrownBy(() -> run(SETTINGS.withCustomIndicators(formula)))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll(formula, phrase);
    }

    @Test
    void anyJumbleOfFormulaPiecesIsReadOrRefused() {
        List<String> pieces = List.of(
                "mean(",
                "sum(",
                "largest(",
                "quantile(",
                "log(",
                "(",
                ")",
                ")",
                ")",
                "y",
                "y",
                "z",
                "0.5",
                "+",
                "/",
                ",",
                ";",
                "b=",
                "summary1",
                " ");
        Population units = new Population(OrderStatisticRule.R2).load(new double[] {3, 1, 2}, null, null, 2, 0, 3);
        Random random = new Random(1);
        int read = 0;
        int refused = 0;
        for (int trial = 0; trial < 20_000; trial++) {
            String formula = random.ints(1 + random.nextInt(6), 0, pieces.size())
                    .mapToObj(pieces::get)
                    .collect(Collectors.joining());
            try {
                CustomIndicator.parseAll("a = " + formula + ")").forEach(indicator -> indicator.applyAsDouble(units));
                read++;
            } catch (InputException e) {
                refused++;
            }
        }
        assertThat(read).isGreaterThan(50);
        assertThat(refused).isGreaterThan(50);
        assertThatThrownBy(() -> CustomIndicator.parseAll("a = " + "mean(".repeat(3000) + "y" + ")".repeat(3000)))
                .hasMessageContaining("more than 50 summaries");
    }

    @Test
    void indicatorThatIsOftenUndefinedIsMissingWithANote() {
        Ebp.Result result = run(SETTINGS.withIndicators().withCustomIndicators("odd = mean(log(y - 2000))"));

        assertThat(number(result.estimates(), "d1", "odd", "estimate")).isNaN();
        assertThat(Tables.text(result.estimates(), "d1", "odd", "note")).contains("Undefined in 6 of 6");
        assertThat(result.warnings()).anyMatch(warning -> warning.contains("\"odd\""));
    }
}
