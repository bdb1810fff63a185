package org.smallarea.procedures.comparison;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.smallarea.procedures.Progress;
import org.smallarea.procedures.Tables;
import org.smallarea.procedures.results.ReplicateOrigin;
import org.smallarea.procedures.results.ResultTables;
import org.smallarea.procedures.table.NumberColumn;
import org.smallarea.procedures.table.Table;
import org.smallarea.procedures.table.TableBuilder;
import org.smallarea.procedures.table.TableSource;
import org.smallarea.procedures.table.TextColumn;

/** The expected chances are those of the normal distribution: Φ(1) = 0.8413 and Φ(1/√2) = 0.7602. */
class ComparisonTest {
    private static final ComparisonSettings DEFAULTS = ComparisonSettings.defaults();
    private static final Table AREAS = Table.of(
            TextColumn.of("domain", "007", "7", "<b>", "none"),
            TextColumn.of("indicator", "mean", "mean", "mean", "mean"),
            NumberColumn.of("estimate", 10, 11, -100, Double.NaN),
            NumberColumn.of("mse", 1, 1, 1, Double.NaN));

    private static Comparison.Result run(ComparisonSettings settings, Object... portsAndTables) {
        Map<String, TableSource> inputs = new HashMap<>(Map.of("estimates", AREAS));
        for (int i = 0; i < portsAndTables.length; i += 2) {
            inputs.put((String) portsAndTables[i], (Table) portsAndTables[i + 1]);
        }
        return Comparison.run(inputs, settings, Progress.NONE);
    }

    private static void assertFirst(Table table, String column, double tolerance, double... expected) {
        assertThat(Arrays.copyOf(Tables.numbers(table, column), expected.length))
                .containsExactly(expected, within(tolerance));
    }

    @Test
    void ranksAndChancesFollowFromIndependentNormalErrors() {
        Comparison.Result result = run(DEFAULTS.withThreshold(10));
        Table ranked = result.estimates();
        assertThat(Tables.texts(ranked, "rank")).containsExactly("2", "1", "3", null);
        assertFirst(ranked, "rank_lower", 0, 1, 1, 3);
        assertFirst(ranked, "rank_upper", 0, 2, 2, 3);
        assertFirst(ranked, "probability_above", 1e-4, 0.5, 0.8413, 0);
        assertFirst(ranked, "probability_highest", 0.015, 0.2398, 0.7602, 0);
        assertFirst(ranked, "probability_lowest", 0, 0, 0, 1);
        assertThat(result.warnings()).singleElement().asString().contains("\"none\"");
        assertThat(result.report()).contains("taken as independent", "&lt;b&gt;");
        assertThat(ranked.specs())
                .isEqualTo(new ComparisonProcedure()
                        .outputColumns(DEFAULTS, Map.of("estimates", ranked.specs()))
                        .get("estimates"));
        assertThat(Tables.number(
                        run(DEFAULTS, "estimates", Tables.shuffled(AREAS, 1)).estimates(),
                        "7",
                        "mean",
                        "probability_highest"))
                .isEqualTo(ranked.column("probability_highest").number(1));
    }

    @Test
    void errorsThatGoTogetherLeaveTheOrderSure() {
        TableBuilder replicates = new TableBuilder(ResultTables.replicateColumns(false));
        for (int row = 0; row < 80; row++) {
            double estimate = AREAS.column("estimate").number(row % 4);
            replicates.add(
                    1 + row / 4,
                    AREAS.column("domain").text(row % 4),
                    "mean",
                    estimate,
                    estimate + (row % 8 < 4 ? 1 : -1),
                    null);
        }
        Table all = replicates.build();
        assertFirst(run(DEFAULTS, "replicates", all).estimates(), "probability_highest", 0, 0, 1, 0);
        assertThat(run(DEFAULTS, "replicates", all.filter(row -> row < 40)).warnings())
                .anyMatch(warning -> warning.contains("fewer than 20"));
        assertThatThrownBy(() -> run(
                        DEFAULTS,
                        "replicates",
                        ReplicateOrigin.marked(all, Tables.mapped(AREAS, "estimate", value -> value + 1))))
                .hasMessageContaining("another run");
    }

    /** Of two equally large areas, one is above their mean exactly when it is above the other. */
    @Test
    void theNationalFigureIsTheTablesOwnOrTheMeanAndSharesTheAreasErrors() {
        Table two = AREAS.take(0, 1).with(NumberColumn.of("population_size", 5, 5));
        assertFirst(run(DEFAULTS, "estimates", two).estimates(), "probability_above", 0.015, 0.2398, 0.7602);
        Table withNation = AREAS.take(0, 1, 0).with(TextColumn.of("level", "domain", "domain", "national"));
        Table ranked = run(DEFAULTS, "estimates", withNation).estimates();
        assertThat(ranked.rowCount()).isEqualTo(2);
        assertFirst(ranked, "probability_above", 0.015, 0.5);
        assertThat(Tables.texts(
                        run(DEFAULTS, "estimates", two.with(TextColumn.of("kind", "total", "total")))
                                .estimates(),
                        "probability_above"))
                .containsOnlyNulls();
    }

    @Test
    void aChanceAgreesWithASkewedInterval() {
        Table skewed = AREAS.take(0, 1).with(NumberColumn.of("lower", 9, 10)).with(NumberColumn.of("upper", 13, 14));
        assertFirst(run(DEFAULTS.withThreshold(13), "estimates", skewed).estimates(), "probability_above", 1e-6, 0.025);
        assertFirst(run(DEFAULTS.withThreshold(9), "estimates", skewed).estimates(), "probability_above", 1e-6, 0.975);
    }

    @Test
    void changesSayWhatIsClearAndWhatElseMoved() {
        Table earlier = Table.of(
                TextColumn.of("domain", "007", "7", "old"),
                TextColumn.of("period", "2020", "2020", "2020"),
                TextColumn.of("indicator", "mean", "mean", "mean"),
                NumberColumn.of("estimate", 15, 8, 1),
                NumberColumn.of("mse", 3, 4, 1));
        Comparison.Result result = run(DEFAULTS, "earlier", earlier);
        Table changes = result.changes();
        assertThat(Tables.texts(changes, "domain")).containsExactly("007", "7", "<b>", "old");
        assertThat(Tables.texts(changes, "status")).containsExactly("fall", "unclear", "new", "gone");
        assertFirst(changes, "estimate", 0, -5, 3);
        assertFirst(changes, "upper", 1e-5, -5 + 2 * 1.959964);
        assertFirst(changes, "error_ratio", 1e-12, Math.sqrt(1 / 3.0), 0.5);
        assertFirst(changes, "rating_change", 0, 0, 1);
        assertThat(Tables.texts(changes, "quality")).startsWith("reliable", "caution");
        assertThat(result.statistics()).containsEntry("clear_falls", 1.0).containsEntry("gone_estimates", 1.0);
        assertThat(run(DEFAULTS, "earlier", Tables.mapped(earlier, "estimate", value -> 100 * value))
                        .warnings())
                .anyMatch(warning -> warning.contains("same unit"));
        assertThatThrownBy(() -> run(DEFAULTS, "earlier", earlier.take(2))).hasMessageContaining("no domain");
    }

    @Test
    void whatCannotBeAnsweredIsRefusedOrWarnedOf() {
        Table two = AREAS.with(TextColumn.of("indicator", "mean", "mean", "gini", "gini"));
        assertThatThrownBy(() -> run(DEFAULTS.withThreshold(1), "estimates", two))
                .hasMessageContaining("--indicator");
        assertThatThrownBy(() -> run(DEFAULTS.withListSize(3))).hasMessageContaining("--list-size");
        assertThat(run(DEFAULTS.withIndicator("mean"), "estimates", two)
                        .estimates()
                        .rowCount())
                .isEqualTo(2);
        Comparison.Result vague = run(DEFAULTS, "estimates", Tables.withCell(AREAS.take(0, 1), "mse", 0, null));
        assertThat(Tables.texts(vague.estimates(), "rank_lower")).containsExactly(null, "1");
        assertThat(vague.warnings()).singleElement().asString().contains("no precision");
        assertThat(run(DEFAULTS, "estimates", AREAS.take(0, 1).with(TextColumn.of("method", "direct", "direct")))
                        .warnings())
                .singleElement()
                .asString()
                .contains("by luck");
    }
}
