package org.smallarea.procedures.diagnostics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.smallarea.procedures.Progress;
import org.smallarea.procedures.Tables;
import org.smallarea.procedures.fayherriot.FayHerriot;
import org.smallarea.procedures.fayherriot.FayHerriotSettings;
import org.smallarea.procedures.findings.Check;
import org.smallarea.procedures.results.ChecksTable;
import org.smallarea.procedures.results.ReplicateOrigin;
import org.smallarea.procedures.table.NumberColumn;
import org.smallarea.procedures.table.Table;
import org.smallarea.procedures.table.TextColumn;

/** The verdict reaches the estimates, and only the rows that it concerns. */
class CheckedEstimatesTest {
    private static final DiagnosticsSettings DEFAULTS = DiagnosticsSettings.defaults();
    private static final Table ESTIMATES = Table.of(
            TextColumn.of("domain", "007", "b", "c", "007", "b", "007"),
            TextColumn.of("level", "domain", "domain", "domain", "domain", "domain", "region"),
            TextColumn.of("indicator", "poor", "poor", "poor", "mean", "mean", "poor"),
            NumberColumn.of("estimate", 1.2, 0.5, 0.4, 1.2, 7, 0.5),
            TextColumn.of("quality", "reliable", "reliable", "caution", "reliable", "reliable", "reliable"),
            TextColumn.of("note", "Earlier.", null, null, null, null, null),
            TextColumn.of("kind", "share", "share", "share", "mean", "mean", "share"));

    private static Diagnostics.Result run(DiagnosticsSettings settings, Table checks) {
        return Diagnostics.run(
                Map.of("estimates", ESTIMATES.take(1, 2, 3, 4), "checks", checks), settings, Progress.NONE);
    }

    @Test
    void aFailedCheckLowersExactlyItsRowsAndLeavesTheRestAsItCame() {
        Diagnostics.Result result = Diagnostics.run(Map.of("estimates", ESTIMATES), DEFAULTS, Progress.NONE);
        Table checked = result.checkedEstimates();
        assertThat(checked.specs()).isEqualTo(ESTIMATES.specs());
        assertThat(Tables.texts(checked, "domain")).isEqualTo(Tables.texts(ESTIMATES, "domain"));
        assertThat(Tables.texts(checked, "quality"))
                .containsExactly("unreliable", "reliable", "caution", "reliable", "reliable", "reliable");
        assertThat(Tables.texts(checked, "note"))
                .containsExactly("Earlier. The rate is outside 0 to 1.", null, null, null, null, null);
        assertThat(result.report()).contains("Poor: withhold 1 estimate.");
    }

    @Test
    void aBiasLowersEveryRowAndASoundModelNone() {
        World world = new World(1);
        assertThat(Tables.texts(world.diagnose().checkedEstimates(), "note")).containsOnlyNulls();
        assertThat(Tables.texts(world.diagnose().checkedEstimates(), "quality")).containsOnly("reliable");
        world.inputs.keySet().retainAll(List.of("estimates", "direct"));
        world.change("estimates", "estimate", value -> 1.04 * value);
        Table checked = world.diagnose().checkedEstimates();
        assertThat(Tables.texts(checked, "quality")).containsOnly("caution");
        assertThat(Tables.texts(checked, "note")).allMatch(note -> note.contains("above or below the survey"));
    }

    @Test
    void checksThatCouldNotBeRunAreListedWithTheirReason() {
        Diagnostics.Result result = Diagnostics.run(Map.of("estimates", ESTIMATES), DEFAULTS, Progress.NONE);
        Table checks = result.checks();
        assertThat(Tables.texts(checks, "check"))
                .containsAll(
                        Stream.of(Criterion.values()).map(one -> one.check.id()).toList());
        assertThat(checks.column("advice").text(Tables.row(checks, "check", "skewness", "status", "not-run")))
                .isEqualTo("No residuals were given.");
        assertThat(result.statistics()).containsEntry("checks_not_run", 13.0);
        assertThat(result.report()).contains("What could not be checked", "No true values were given.");
    }

    @Test
    void theModelsOwnChecksCountForTheIndicatorsThatArePublished() {
        Check level = new Check("level", "Distance", 1, 2);
        Table checks = ChecksTable.of(List.of(
                level.of("poor", Double.POSITIVE_INFINITY).says("Try logs."),
                level.of("mean", 1.5),
                level.of("age", 9).tested(0.5, 0.01),
                level.notRun("x", "No sample.")));
        Diagnostics.Result result = run(DEFAULTS, checks);
        assertThat(result.verdict()).isEqualTo(Verdict.FAIL);
        assertThat(result.report()).contains("Try logs.", "No sample.");
        assertThat(run(DEFAULTS.withIndicators("mean"), checks).verdict()).isEqualTo(Verdict.WARN);
        assertThat(run(DEFAULTS, checks.take()).verdict()).isEqualTo(Verdict.PASS);
        assertThatThrownBy(() -> run(DEFAULTS, Tables.withCell(checks, "status", 1, "pass")))
                .hasMessageContaining("does not follow");
    }

    @Test
    void emptyReplicatesNameTheTickBoxAndThoseOfAnotherRunAreWarnedOf() {
        World world = new World(1);
        world.inputs.put("replicates", world.table("replicates").take());
        assertThat(world.diagnose().warnings()).anyMatch(warning -> warning.contains("Output the replicates"));
        FayHerriotSettings settings = FayHerriotSettings.of("domain", "estimate", "mse")
                .withSaveReplicates(true)
                .withReplicates(20);
        FayHerriot.Result fit = FayHerriot.run(world.areas, settings.withCovariates("x"), Progress.NONE);
        Table own = ReplicateOrigin.marked(fit.replicates(), fit.estimates());
        Table unmarked = Table.of(own.columns().subList(0, own.columns().size() - 1));
        Table other = FayHerriot.run(world.areas, settings, Progress.NONE).estimates();
        assertThat(warnings(fit.estimates(), own) + warnings(fit.estimates(), unmarked))
                .doesNotContain("another run");
        assertThat(warnings(other, own)).contains("\" come from another run");
        assertThat(warnings(Tables.mapped(other, "estimate", value -> 2 * value), unmarked))
                .contains("seem to come from another run");
    }

    private static String warnings(Table estimates, Table replicates) {
        return Diagnostics.run(Map.of("estimates", estimates, "replicates", replicates), DEFAULTS, Progress.NONE)
                .warnings()
                .toString();
    }
}
