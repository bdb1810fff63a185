package org.smallarea.procedures.fayherriot;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.smallarea.procedures.Progress;
import org.smallarea.procedures.Tables;
import org.smallarea.procedures.diagnostics.Diagnostics;
import org.smallarea.procedures.diagnostics.DiagnosticsSettings;
import org.smallarea.procedures.direct.DirectSettings;
import org.smallarea.procedures.estimates.Model;
import org.smallarea.procedures.table.Table;

/** The table of Direct Estimation, as it comes. */
class SeveralIndicatorsTest {
    private static final FayHerriotSettings PLAIN =
            FayHerriotSettings.defaults().withCovariates("x");
    private static final Villages VILLAGES = new Villages(2, 1);

    @ParameterizedTest
    @EnumSource(Model.class)
    void aRunWithTwoIndicatorsEqualsTwoSingleRuns(Model model) {
        FayHerriotSettings settings =
                PLAIN.withModel(model).withSaveReplicates(true).withReplicates(5);
        FayHerriot.Result both = VILLAGES.model(Villages.settings("area"), settings);
        assertThat(Tables.texts(both.estimates(), "indicator")).startsWith("mean", "head_count", "mean");
        for (String indicator : List.of("mean", "head_count")) {
            FayHerriot.Result single = VILLAGES.model(Villages.settings("area"), settings.withIndicator(indicator));
            for (String port : List.of("estimates", "coefficients", "residuals", "replicates")) {
                Table all = both.table(port);
                Table own = all.filter(
                        row -> indicator.equals(all.column("indicator").text(row)));
                own.specs()
                        .forEach(spec -> assertThat(Tables.texts(own, spec.name()))
                                .isEqualTo(Tables.texts(single.table(port), spec.name())));
            }
            single.statistics()
                    .forEach((name, value) ->
                            assertThat(both.statistics()).containsEntry(indicator + "_" + name, value));
        }
    }

    @ParameterizedTest
    @EnumSource(Model.class)
    void theDefaultsOfBothNodesGoTogether(Model model) {
        Table estimates = FayHerriot.run(
                        VILLAGES.direct(DirectSettings.of("income", "area")),
                        FayHerriotSettings.defaults().withModel(model),
                        Progress.NONE)
                .estimates();
        assertThat(Arrays.stream(Tables.numbers(estimates, "mse")).filter(mse -> mse > 0))
                .hasSize(10 * Villages.AREAS);
    }

    @Test
    void aRefusalNamesItsIndicator() {
        assertThatThrownBy(() ->
                        VILLAGES.model(Villages.settings("area"), PLAIN.withTransformation(AreaTransformation.ARCSIN)))
                .hasMessageContainingAll("For \"mean\"", "--indicator");
    }

    @Test
    void diagnosticsJudgesEachIndicatorsResidualsByThemselves() {
        List<List<String>> values = new ArrayList<>();
        for (FayHerriotSettings settings : List.of(PLAIN, PLAIN.withIndicator("mean"))) {
            FayHerriot.Result model = VILLAGES.model(Villages.settings("area"), settings);
            Table checks = Diagnostics.run(
                            Map.of("estimates", model.estimates(), "residuals", model.residuals()),
                            DiagnosticsSettings.defaults(),
                            Progress.NONE)
                    .checks();
            values.add(Tables.texts(
                    checks.filter(row ->
                            String.valueOf(checks.column("subject").text(row)).matches("(mean: )?combined_residuals")),
                    "value"));
        }
        assertThat(values.get(0)).isNotEmpty().isEqualTo(values.get(1));
    }

    @Test
    void domainsOfSeveralColumnsJoinByThoseColumns() {
        double[] expected =
                Tables.numbers(VILLAGES.model(Villages.settings("area"), PLAIN).estimates(), "estimate");
        for (FayHerriotSettings settings : List.of(
                FayHerriotSettings.of("region,part"),
                FayHerriotSettings.of("region").withFurtherDomains("part"))) {
            Table estimates = VILLAGES.model(Villages.settings("region", "part"), settings.withCovariates("x"))
                    .estimates();
            assertThat(estimates.column("domain").text(0)).isEqualTo("r0 / p0");
            assertThat(Tables.numbers(estimates, "estimate")).containsExactly(expected, within(1e-6));
        }
    }

    @Test
    void theYearIsACovariateEvenWhereNoTableHasARowForIt() {
        Villages panel = new Villages(3, 3);
        DirectSettings byYear = Villages.settings("area").withPeriod("year");
        FayHerriotSettings trend =
                PLAIN.withCovariates("x", "year").withIndicator("mean").withEffects(Effects.TEMPORAL);
        FayHerriot.Result result = panel.model(byYear, trend);
        assertThat(Tables.texts(result.coefficients(), "term")).containsExactly("(Intercept)", "x", "year");
        assertThat(Arrays.stream(Tables.numbers(result.estimates(), "estimate")).filter(value -> value > 0))
                .hasSize(3 * (Villages.AREAS + 1));
        assertThat(Tables.texts(
                        panel.model(byYear, trend.withPeriod("year").withCategorical("year"))
                                .coefficients(),
                        "term"))
                .contains("year=2021", "year=2022");
    }
}
