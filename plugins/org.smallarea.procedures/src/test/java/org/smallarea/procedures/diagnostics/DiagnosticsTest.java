package org.smallarea.procedures.diagnostics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.google.gson.JsonObject;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.smallarea.procedures.ChecksFailedException;
import org.smallarea.procedures.InputException;
import org.smallarea.procedures.Progress;
import org.smallarea.procedures.Shared;
import org.smallarea.procedures.Tables;
import org.smallarea.procedures.run.Procedure;
import org.smallarea.procedures.table.ColumnSpec;
import org.smallarea.procedures.table.NumberColumn;
import org.smallarea.procedures.table.Table;
import org.smallarea.procedures.table.TextColumn;

class DiagnosticsTest {
    private static final DiagnosticsSettings DEFAULTS = DiagnosticsSettings.defaults();

    private final World world = new World(1);

    @Test
    void brownsTestIsTheAnswerKeys() {
        Table key = Shared.key("fay-herriot/eusilc_reml");
        JsonObject expected = Shared.results("fay-herriot/eusilc_reml").getAsJsonObject("brown");
        Diagnostics.Result result = Diagnostics.run(
                renamed(key, "FH", "MSE"),
                renamed(Shared.data("eusilcA_fh_oos"), "Mean", "Var_Mean"),
                DEFAULTS,
                Progress.NONE);
        assertThat(measure(result, "brown_statistic"))
                .isCloseTo(expected.get("W").getAsDouble(), withinPercentage(1e-4));
        assertThat(measure(result, "brown_degrees_of_freedom"))
                .isEqualTo(expected.get("df").getAsDouble());
        assertThat(measure(result, "brown_p_value")).isCloseTo(expected.get("p").getAsDouble(), within(1e-6));
    }

    /** Errors of 1 + 0.2 k for k from −5 to 5 have a bias of 0.85 times their RMSE, and t = 5 on 10 degrees: p = 0.0005. */
    @Test
    void theSignificanceLevelDecidesWhetherAProblemCounts() {
        TextColumn domains = TextColumn.of("domain", "abcdefghijk".split(""));
        Table truth = Table.of(
                domains,
                NumberColumn.of(
                        "true_value", DoubleStream.generate(() -> 100).limit(11).toArray()));
        Table model = Table.of(
                domains,
                NumberColumn.of(
                        "estimate",
                        DoubleStream.iterate(100, y -> y + 0.2).limit(11).toArray()));

        Map.of(0.001, "fail", 0.0001, "pass").forEach((level, status) -> {
            Table checks = Diagnostics.run(
                            Map.of("estimates", model, "true-values", truth),
                            DEFAULTS.withSignificance(level),
                            Progress.NONE)
                    .checks();
            assertThat(checks.column("status").text(Tables.row(checks, "check", "true_bias")))
                    .isEqualTo(status);
        });
    }

    @Test
    void errorQuantilesAndAccuracyFollowTheirDefinitions() {
        Table model = Table.of(
                TextColumn.of("domain", "007", "7"), NumberColumn.of("estimate", 10, 20), NumberColumn.of("mse", 1, 1));
        Table replicates = Table.of(
                TextColumn.of("domain", "7", "007", "7", "007"),
                NumberColumn.of("estimate", 23, 11, 16, 8),
                NumberColumn.of("true_value", 20, 10, 20, 10));
        Table truth = Table.of(TextColumn.of("domain", "7", "007"), NumberColumn.of("true_value", 27, 11));
        Diagnostics.Result result = Diagnostics.run(
                Map.of("estimates", model, "replicates", replicates, "true-values", truth),
                DEFAULTS.withProbabilities(0.75),
                Progress.NONE);
        // The absolute errors are 1 and 2 in the first domain, and 3 and 4 in the second.
        assertThat(Tables.texts(result.errorQuantiles(), "domain")).containsExactly("007", "7");
        assertThat(Tables.numbers(result.errorQuantiles(), "qape")).containsExactly(2, 4);
        assertThat(Tables.numbers(result.errorQuantiles(), "relative_qape")).containsExactly(0.2, 0.2);
        assertThat(measure(result, "mqape")).isEqualTo(3);
        assertThat(measure(result, "relative_mqape")).isEqualTo(0.2);
        // The errors against the truth are −1 and −7, and the intervals reach 1.96.
        assertThat(measure(result, "bias")).isEqualTo(-4);
        assertThat(measure(result, "rmse")).isEqualTo(5);
        assertThat(measure(result, "coverage")).isEqualTo(0.5);
    }

    @Test
    void resultsDependNeitherOnRowOrderNorOnTheUnitOfMoney() {
        Table expected = world.diagnose().checks();
        for (String port : List.of("estimates", "direct", "second-model")) {
            world.change(port, "estimate", value -> value * 1e6);
            world.change(port, "mse", value -> value * 1e12);
        }
        world.change("true-values", "true_value", value -> value * 1e6);
        world.change("residuals", "fitted", value -> value * 1e-9);
        world.inputs.replaceAll((port, table) -> Tables.shuffled((Table) table, port.hashCode()));
        Table actual = world.diagnose().checks();
        assertThat(Tables.texts(actual, "status")).isEqualTo(Tables.texts(expected, "status"));
        assertThat(Tables.numbers(actual, "value")).containsExactly(Tables.numbers(expected, "value"), within(1e-9));
    }

    @Test
    void outputsHaveTheColumnsThatWerePromised() {
        Map<String, List<ColumnSpec>> promised =
                new DiagnosticsProcedure().outputColumns(DEFAULTS, Procedure.columnsOf(world.inputs));
        Map<String, Table> tables = world.diagnose().tables();
        assertThat(tables).containsOnlyKeys(promised.keySet());
        tables.forEach((port, table) -> assertThat(table.specs()).isEqualTo(promised.get(port)));
    }

    @Test
    void aPipelineCanStopOnTheVerdict() {
        world.change("estimates", "estimate", value -> 2 * value);
        Diagnostics.Result result = world.diagnose();
        assertThat(result.labels()).containsEntry("verdict", "fail");
        assertThat(result.statistics().get("checks_failed"))
                .isEqualTo(Collections.frequency(Tables.texts(result.checks(), "status"), "fail"))
                .isPositive();
        assertThatThrownBy(() -> Diagnostics.run(world.inputs, DEFAULTS.withStopOnFail(true), Progress.NONE))
                .hasMessageContaining("mean difference")
                .isInstanceOfSatisfying(ChecksFailedException.class, stop -> {
                    assertThat(stop.result().report()).contains("Not as they are");
                    assertThat(stop.result().tables()).containsKey("checks").doesNotContainKey("checked-estimates");
                });
    }

    @Test
    void estimatesWithoutPrecisionFailAndMissingEvidenceIsNamed() {
        Table bare = Table.of(TextColumn.of("domain", "a"), NumberColumn.of("estimate", 1));
        Diagnostics.Result result =
                Diagnostics.run(Map.of("estimates", bare), DEFAULTS.withProbabilities(0.3), Progress.NONE);
        assertThat(result.verdict()).isEqualTo(Verdict.FAIL);
        assertThat(String.join(" ", result.warnings())).contains("nothing here can show a bias", "--probabilities");
        assertThat(result.report()).contains("Not as they are");
    }

    @Test
    void oneDomainAndConstantResidualsGiveAReport() {
        world.residuals(50, fitted -> 0);
        world.inputs.put("estimates", world.table("estimates").take(3));
        Diagnostics.Result result = world.diagnose();
        assertThat(String.join(" ", result.warnings())).contains("too few or too alike", "199 domains");
        assertThat(result.report()).contains("Against the true values");
    }

    @Test
    void nationalRowsArePassedOverAndKeysAreMatchedAcrossTypes() {
        Table model = Table.of(NumberColumn.integers("domain", 1, 2), NumberColumn.of("estimate", 11, 22));
        Table direct = Table.of(
                TextColumn.of("domain", "2", "1", "1"),
                TextColumn.of("level", "domain", "national", "domain"),
                NumberColumn.of("estimate", 20, 99, 10));
        assertThat(Tables.numbers(
                        Diagnostics.run(model, direct, DEFAULTS, Progress.NONE).comparison(), "direct_estimate"))
                .containsExactly(10, 20);
    }

    @Test
    void aRegionAndADomainOfOneNameStayApart() {
        Table model = Table.of(
                TextColumn.of("domain", "Wien", "Wien"),
                TextColumn.of("level", "region", "domain"),
                NumberColumn.of("estimate", 1, 2));
        Table direct = Tables.mapped(model, "estimate", value -> 10 * value);
        assertThat(Tables.numbers(
                        Diagnostics.run(model, direct, DEFAULTS, Progress.NONE).comparison(), "direct_estimate"))
                .containsExactly(20);
        assertThat(Tables.numbers(
                        Diagnostics.run(model, direct, DEFAULTS.withLevel("region"), Progress.NONE)
                                .comparison(),
                        "direct_estimate"))
                .containsExactly(10);
        assertThatThrownBy(() -> Diagnostics.run(model, direct, DEFAULTS.withLevel("state"), Progress.NONE))
                .hasMessageContaining("\"domain\" and \"region\"");
    }

    @Test
    void refusesTablesThatCannotBeCompared() {
        world.indicator("mean");
        Table model = world.table("estimates");
        Table direct = world.table("direct");
        assertRefused(model.take(0, 1, 1), direct, "\"area 1\" has more than one row");
        assertRefused(model.take(), direct, "no rows");
        assertRefused(Tables.withCell(model, "mse", 2, "-1"), direct, "negative");
        assertRefused(Tables.withCell(model, "estimate", 2, "high"), direct, "\"high\" in row 3");
        assertRefused(model, Tables.withCell(direct.take(0), "indicator", 0, "gini"), "no indicator");
        assertRefused(model, Tables.withCell(direct.take(0), "domain", 0, "elsewhere"), "no domain");
        assertRefused(model, direct.take(0, 1).with(TextColumn.of("period", "2020", "2021")), "several periods");
        assertRefused(
                Table.of(TextColumn.of("domain", "a"), TextColumn.of("mean_quality", "reliable")), direct, "--layout");
        assertThatThrownBy(() -> Diagnostics.run(model, direct, DEFAULTS.withIndicators("maen"), Progress.NONE))
                .hasMessageContaining("Did you mean \"mean\"");
    }

    private static void assertRefused(Table model, Table direct, String words) {
        assertThatThrownBy(() -> Diagnostics.run(model, direct, DEFAULTS, Progress.NONE))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(words);
    }

    private static Table renamed(Table key, String estimate, String mse) {
        return Table.of(
                key.column("Domain"),
                NumberColumn.of("estimate", Tables.numbers(key, estimate)),
                NumberColumn.of("mse", Tables.numbers(key, mse)));
    }

    private static double measure(Diagnostics.Result result, String name) {
        return result.measures()
                .column("value")
                .number(Tables.row(result.measures(), "estimator", "model", "measure", name));
    }
}
