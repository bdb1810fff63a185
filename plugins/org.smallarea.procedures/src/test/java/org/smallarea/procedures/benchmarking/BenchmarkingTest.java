package org.smallarea.procedures.benchmarking;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.smallarea.procedures.InputException;
import org.smallarea.procedures.Progress;
import org.smallarea.procedures.Tables;
import org.smallarea.procedures.results.ResultTables;
import org.smallarea.procedures.table.ColumnSpec;
import org.smallarea.procedures.table.NumberColumn;
import org.smallarea.procedures.table.Table;
import org.smallarea.procedures.table.TableBuilder;
import org.smallarea.procedures.table.TableSource;
import org.smallarea.procedures.table.TextColumn;

/** Four areas, small enough to work every expected value out by hand. Their weighted mean is 30. */
class BenchmarkingTest {
    private static final BenchmarkingSettings DEFAULTS = BenchmarkingSettings.defaults();
    private static final BenchmarkingSettings DIFFERENCE = DEFAULTS.withMethod(BenchmarkMethod.DIFFERENCE);

    private static final Table ESTIMATES = Table.of(
            TextColumn.of("domain", "007", "7", "<b>", "=x"),
            TextColumn.of("indicator", "mean", "mean", "mean", "mean"),
            NumberColumn.of("estimate", 10, 20, 30, 40),
            NumberColumn.of("mse", 4, 4, 1, 1),
            NumberColumn.of("population_size", 100, 200, 300, 400));

    private static final Table AREAS = Table.of(
            TextColumn.of("domain", "=x", "<b>", "7", "007"),
            TextColumn.of("region", "west", "west", "east", "east"),
            TextColumn.of("crossed", "a", "b", "a", "c"),
            NumberColumn.of("phi", 4, 3, 1, 1));

    private static final Table REGIONS = Table.of(
            TextColumn.of("domain", "east", "west", "All"),
            TextColumn.of("level", "domain", "domain", "national"),
            NumberColumn.of("estimate", 18, 35, 31));

    @Test
    void eachMethodSharesTheGapByItsFormulaWhateverTheSumOfTheShares() {
        BenchmarkingSettings settings = DEFAULTS.withTargetValue(33);
        assertValues(run(settings), "estimate", 11, 22, 33, 44);
        assertValues(run(settings.withMethod(BenchmarkMethod.DIFFERENCE)), "estimate", 13, 23, 33, 43);
        // The weighted mean of the MSEs is 1.9, and that of share/φ, which is 100, 200, 100, 100, is 120.
        assertValues(run(settings.withMethod(BenchmarkMethod.MSE)), "adjustment", 12 / 1.9, 12 / 1.9, 3 / 1.9, 3 / 1.9);
        assertValues(
                run(settings.withMethod(BenchmarkMethod.PHI).withPhi("phi"), "areas", AREAS),
                "adjustment",
                2.5,
                5,
                2.5,
                2.5);
    }

    /** The estimates add up to 100. */
    @Test
    void theAggregationOverridesWhatTheIndicatorSuggests() {
        assertValues(run(DIFFERENCE.withAggregation(Aggregation.SUM).withTargetValue(108)), "estimate", 12, 22, 32, 42);
        Table totals = ESTIMATES.with(TextColumn.of("indicator", "total", "total", "total", "total"));
        Table means = run(DIFFERENCE.withAggregation(Aggregation.MEAN).withTargetValue(33), "estimates", totals)
                .estimates();
        assertThat(Tables.numbers(means, "adjustment")).containsExactly(new double[] {3, 3, 3, 3}, within(1e-12));
    }

    @Test
    void aModelWithFewAreasAndNoIntervalFactorIsWarnedOf() {
        Table modelled = ESTIMATES
                .with(TextColumn.of(
                        "method", "fay-herriot-reml", "fay-herriot-reml", "fay-herriot-reml", "fay-herriot-reml"))
                .with(NumberColumn.of("direct_variance", 5, 5, 2, Double.NaN));
        assertThat(run(DEFAULTS.withTargetValue(31), "estimates", modelled).warnings())
                .anyMatch(warning -> warning.contains("only 3 direct estimates") && warning.contains("too narrow"));
        assertThat(run(DEFAULTS.withTargetValue(31)).warnings()).noneMatch(warning -> warning.contains("too narrow"));
        Table whole = modelled.with(NumberColumn.of("interval_factor", 1.1, 1.1, 1.1, 1.5));
        assertThat(run(DEFAULTS.withTargetValue(31), "estimates", whole).warnings())
                .noneMatch(warning -> warning.contains("too narrow"));
    }

    /** Each estimate rises by 1, and so does each MSE. Only the model's part of it is widened. */
    @Test
    void theModelsIntervalFactorCarriesOverAtAnyLevel() {
        Table modelled = ESTIMATES.with(NumberColumn.of("interval_factor", 2, 1, 3, Double.NaN));
        Benchmarking.Result result =
                run(DIFFERENCE.withTargetValue(31).withConfidenceLevel(0.9), "estimates", modelled);
        double z = 1.6448536269514722;
        assertValues(result, "mse", 5, 5, 2, 2);
        assertValues(
                result,
                "upper",
                11 + z * Math.sqrt(17),
                21 + z * Math.sqrt(5),
                31 + z * Math.sqrt(10),
                41 + z * Math.sqrt(2));
    }

    @Test
    void withoutReplicatesTheMseGrowsByTheSquaredAdjustmentAndSaysSo() {
        Benchmarking.Result result = run(DEFAULTS.withTargetValue(33));
        assertValues(result, "mse", 5, 8, 10, 17);
        assertThat(Tables.texts(result.estimates(), "note")).allMatch(note -> note.contains("squared adjustment"));
    }

    @Test
    void groupsMeetTheirTargetsAndIgnoreTheNationalRowUnlessAsked() {
        BenchmarkingSettings settings = DIFFERENCE.withGroups("region");
        Benchmarking.Result result = run(settings, "areas", AREAS, "targets", REGIONS);
        assertValues(result, "adjustment", 18 - 50 / 3.0, 18 - 50 / 3.0, 35 - 250 / 7.0, 35 - 250 / 7.0);
        assertThat(result.warnings()).isEmpty();
        // The regions' targets average 29.9, so each is moved by 1.1.
        for (BenchmarkingSettings nested : List.of(settings.withNationalTarget(true), settings.withTargetValue(31))) {
            result = run(nested, "areas", AREAS, "targets", REGIONS);
            assertThat(Tables.numbers(result.aggregates(), "aggregate_after"))
                    .containsExactly(new double[] {19.1, 36.1, 31}, within(1e-12));
            assertThat(result.warnings()).anyMatch(warning -> warning.contains("disagree") && warning.contains("east"));
        }
        assertValues(run(DIFFERENCE, "targets", REGIONS), "adjustment", 1, 1, 1, 1);
    }

    @Test
    void aGroupWithoutATargetIsLeftAsItIsWithAWarning() {
        Benchmarking.Result result = run(DIFFERENCE.withGroups("region"), "areas", AREAS, "targets", REGIONS.take(1));
        assertValues(result, "estimate", 10, 20, 30 + 35 - 250 / 7.0, 40 + 35 - 250 / 7.0);
        assertThat(Tables.text(result.estimates(), "7", "mean", "note")).isEqualTo("Not benchmarked.");
        assertThat(result.warnings()).anyMatch(warning -> warning.contains("east"));
    }

    @Test
    void severalIndicatorsAndPeriodsAreBenchmarkedApart() {
        TableBuilder estimates = new TableBuilder(List.of(
                ColumnSpec.text("domain"),
                ColumnSpec.text("period"),
                ColumnSpec.text("indicator"),
                ColumnSpec.number("estimate"),
                ColumnSpec.number("population_size")));
        TableBuilder targets = new TableBuilder(
                List.of(ColumnSpec.integer("period"), ColumnSpec.text("indicator"), ColumnSpec.number("estimate")));
        for (int year = 2020; year <= 2021; year++) {
            for (String indicator : List.of("mean", "total", "gini")) {
                estimates.add("a", "" + year, indicator, 2, 1).add("b", "" + year, indicator, 6, 3);
                targets.add(year, indicator, year == 2020 ? 10 : 20);
            }
        }
        Benchmarking.Result result = Benchmarking.run(
                Map.of("estimates", estimates.build(), "targets", targets.build()), DEFAULTS, Progress.NONE);
        assertThat(Tables.numbers(result.estimates(), "estimate"))
                .containsExactly(new double[] {4, 2.5, 2, 8, 5, 2, 12, 7.5, 6, 24, 15, 6}, within(1e-12));
        assertThat(result.warnings()).singleElement().asString().contains("gini");
        Table yearly = Table.of(
                TextColumn.of("domain", "a", "b", "a", "b"),
                NumberColumn.integers("year", 2020, 2020, 2021, 2021),
                NumberColumn.of("people", 1, 1, 3, 1));
        Map<String, TableSource> inputs = Map.of(
                "estimates",
                result.estimates(),
                "targets",
                Table.of(NumberColumn.integers("period", 2020, 2021), NumberColumn.of("estimate", 1, 1)),
                "areas",
                yearly);
        BenchmarkingSettings byYear = DEFAULTS.withIndicator("mean").withShare("people");
        assertThat(Tables.numbers(
                        Benchmarking.run(inputs, byYear.withPeriod("year"), Progress.NONE)
                                .aggregates(),
                        "aggregate_before"))
                .containsExactly(new double[] {8, 12}, within(1e-12));
        refused(() -> Benchmarking.run(inputs, byYear, Progress.NONE), "twice", "--period");
        refused(() -> Benchmarking.run(result.estimates(), DEFAULTS.withTargetValue(1), Progress.NONE), "--indicator");
        refused(
                () -> Benchmarking.run(
                        result.estimates(), DEFAULTS.withTargetValue(1).withIndicator("mean"), Progress.NONE),
                "periods");
    }

    @Test
    void aRatePushedOutOfItsRangeIsMarkedAndTheBoundedMethodKeepsItIn() {
        Table rates = ESTIMATES.with(NumberColumn.of("estimate", 0.01, 0.5, 0, 0.99));
        Benchmarking.Result pushed = Benchmarking.run(rates, DIFFERENCE.withTargetValue(0.6), Progress.NONE);
        assertThat(pushed.warnings()).anyMatch(warning -> warning.contains("\"=x\"") && warning.contains("bounded"));
        assertThat(Tables.text(pushed.estimates(), "=x", "mean", "note")).contains("outside 0 to 1");
        BenchmarkingSettings bounded = DEFAULTS.withMethod(BenchmarkMethod.BOUNDED);
        // Three times the odds 1/99, 1, 0 and 99.
        double[] expected = {3 / 102.0, 0.75, 0, 297 / 298.0};
        Benchmarking.Result kept = Benchmarking.run(
                rates, bounded.withTargetValue(0.1 * expected[0] + 0.15 + 0.4 * expected[3]), Progress.NONE);
        assertValues(kept, "estimate", expected);
        assertValues(kept, "lower", 0, 0, 0, 0);
        assertValues(kept, "upper", 1, 1, 1, 1);
        refused(() -> Benchmarking.run(rates, bounded.withTargetValue(0.8), Progress.NONE), "cannot be met");
        refused(() -> run(bounded.withTargetValue(0.5)), "for rates");
    }

    @Test
    void aReplicateIsBenchmarkedToItsTruthPlusAnErrorLikeTheTargets() {
        BenchmarkingSettings settings = DIFFERENCE.withTargetValue(31);
        // The errors are ±(10, 0, 0, 0), with the mean ±1.
        Table replicates = replicates(new double[] {20, 20, 30, 40, 0, 20, 30, 40});
        // The first area's squared error falls from 100 to 81, and its MSE of 4 with it. The others had no error.
        assertValues(run(settings, "replicates", replicates), "mse", 4 * 0.81, 1, 1, 1);
        // The direct estimates add ±0.6 to the aggregate, which is all of a target's variance of 0.36. The adjustment
        // is
        // then ∓0.4, and the first area's error ±9.6.
        Table estimated = Table.of(NumberColumn.of("estimate", 31), NumberColumn.of("mse", 0.36));
        Benchmarking.Result survey = run(DIFFERENCE, "replicates", replicates, "targets", estimated);
        assertValues(survey, "mse", 4 * 0.96 * 0.96, 0.16, 0.16, 0.16);
        // A target that is twice as precise has half that error, and a variance of 10 more adds 10.
        assertValues(
                run(DIFFERENCE, "replicates", replicates, "targets", estimated.with(NumberColumn.of("mse", 0.09))),
                "mse",
                4 * 0.93 * 0.93,
                0.49,
                0.49,
                0.49);
        assertValues(
                run(DIFFERENCE, "replicates", replicates, "targets", estimated.with(NumberColumn.of("mse", 10.36))),
                "mse",
                4 + (92.16 + 10 - 100),
                10.16,
                10.16,
                10.16);
        refused(() -> run(settings, "replicates", replicates.take(0, 1, 2, 3, 4, 5, 6)), "lacks rows", "=x");
        refused(() -> run(settings, "replicates", replicates.take(0, 1, 2, 3, 3)), "twice");
    }

    @Test
    void aRatioFarBeyondChanceScalesTheErrorsAndIsNeverReliable() {
        Table replicates = replicates(new double[] {20, 20, 30, 40, 0, 20, 30, 40});
        Benchmarking.Result near = run(DEFAULTS.withTargetValue(30 + 1e-6), "replicates", replicates);
        Benchmarking.Result far = run(DEFAULTS.withTargetValue(360), "replicates", replicates);

        assertThat(Tables.numbers(far.estimates(), "cv"))
                .containsExactly(Tables.numbers(near.estimates(), "cv"), within(1e-7));
        assertThat(Tables.texts(near.estimates(), "quality")).contains("reliable");
        assertThat(Tables.texts(far.estimates(), "quality")).doesNotContain("reliable");
    }

    @Test
    void anAdjustmentOfZeroChangesNothing() {
        Table skewed = ESTIMATES
                .with(NumberColumn.of("lower", 8, 17, 29, 39))
                .with(NumberColumn.of("upper", 16, 25, 33, 43))
                .with(NumberColumn.of("interval_factor", 1.2, 1, 1, 1));
        Table replicates = replicates(new double[] {20, 20, 30, 40, 0, 20, 30, 40});
        for (BenchmarkMethod method : List.of(BenchmarkMethod.RATIO, BenchmarkMethod.DIFFERENCE, BenchmarkMethod.MSE)) {
            BenchmarkingSettings settings = DEFAULTS.withTargetValue(30).withMethod(method);
            for (Benchmarking.Result result : List.of(
                    run(settings, "estimates", skewed), run(settings, "estimates", skewed, "replicates", replicates))) {
                Stream.of("estimate", "mse", "lower", "upper")
                        .forEach(column -> assertValues(result, column, Tables.numbers(skewed, column)));
            }
        }
        Table nearly =
                run(DIFFERENCE.withTargetValue(30.001), "estimates", skewed).estimates();
        assertThat(Tables.number(nearly, "007", "mean", "upper")).isCloseTo(16.001, within(1e-5));
    }

    @Test
    void theKindAndNotTheNameSaysHowAnIndicatorAddsUp() {
        Table own = ESTIMATES.with(TextColumn.of("kind", "total", "total", "total", "total"));
        Benchmarking.Result result = run(DEFAULTS.withTargetValue(110), "estimates", own);
        assertValues(result, "estimate", 11, 22, 33, 44);
        assertThat(Tables.texts(result.estimates(), "kind")).containsOnly("total");
        refused(
                () -> run(
                        DEFAULTS.withTargetValue(33),
                        "estimates",
                        own.with(TextColumn.of("kind", "ratio", "ratio", "ratio", "ratio"))),
                "cannot be benchmarked");
        assertThat(run(
                                DEFAULTS.withTargetValue(31),
                                "estimates",
                                own.with(TextColumn.of("kind", "town", "town", "town", "town")))
                        .warnings())
                .singleElement()
                .asString()
                .contains("\"kind\"");
    }

    @Test
    void theHeadlineCarriesItsOwnReservationsAndThoseOfItsInput() {
        Table flagged = ESTIMATES
                .with(TextColumn.of("quality", "caution", "caution", "caution", "reliable"))
                .with(TextColumn.of(
                        "note",
                        "No sample. The model misses the trend.",
                        "The model misses the trend.",
                        "The model misses the trend.",
                        "No sample."));
        Benchmarking.Result result = run(DEFAULTS.withTargetValue(33), "estimates", flagged);
        assertThat(result.report())
                .contains(
                        "flag 3 estimates. The model misses the trend.",
                        "flag 4 estimates. The gap to the target is too large")
                .doesNotContain("estimate. No sample.", "estimates. MSE approximated");
        assertThat(result.checks().column("status").text(Tables.row(result.checks(), "check", "target_gap")))
                .isEqualTo("warn");
    }

    @Test
    void emptyReplicatesNameTheTickBox() {
        Benchmarking.Result result = run(DEFAULTS.withTargetValue(31), "replicates", replicates(new double[0]));
        assertThat(result.warnings()).singleElement().asString().contains("Output the replicates");
        assertValues(result, "mse", 4 + 1 / 9.0, 4 + 4 / 9.0, 2, 1 + 16 / 9.0);
    }

    @Test
    void aGapBeyondChanceIsWarnedOf() {
        // The standard error of the aggregate is √(0.04 + 0.16 + 0.09 + 0.16) = 0.67.
        assertThat(run(DEFAULTS.withTargetValue(31)).warnings()).isEmpty();
        Benchmarking.Result result = run(DEFAULTS.withTargetValue(33));
        assertThat(result.aggregates().column("gap_std_error").number(0)).isCloseTo(Math.sqrt(0.45), within(1e-12));
        assertThat(result.warnings()).singleElement().asString().contains("too large to be chance");
        assertThat(result.report()).contains("The largest adjustments", "&lt;b&gt;");
    }

    @Test
    void resultsDependOnNeitherRowOrderNorUnit() {
        Table thousands =
                Tables.mapped(Tables.mapped(ESTIMATES, "estimate", value -> value / 1e3), "mse", mse -> mse / 1e6);
        for (BenchmarkMethod method : List.of(BenchmarkMethod.RATIO, BenchmarkMethod.DIFFERENCE, BenchmarkMethod.MSE)) {
            Table plain = run(DEFAULTS.withMethod(method).withTargetValue(31)).estimates();
            Table scaled = Benchmarking.run(
                            Tables.shuffled(thousands, 3),
                            DEFAULTS.withMethod(method).withTargetValue(0.031),
                            Progress.NONE)
                    .estimates();
            assertThat(Tables.texts(scaled, "domain")).isEqualTo(Tables.texts(plain, "domain"));
            assertThat(Tables.numbers(scaled, "cv")).containsExactly(Tables.numbers(plain, "cv"), within(1e-12));
        }
    }

    @Test
    void badInputIsRefusedByName() {
        BenchmarkingSettings settings = DEFAULTS.withTargetValue(31);
        refused(() -> run(DEFAULTS), "--target-value");
        refused(() -> run(settings.withShare("populaton_size")), "Did you mean \"population_size\"");
        refused(() -> run(settings.withIndicator("median")), "only \"mean\"");
        refused(() -> run(DEFAULTS.withTargetValue(-1)), "one sign");
        refused(() -> run(DEFAULTS, "targets", REGIONS.take(0, 1)), "--groups");
        refused(() -> run(settings, "targets", REGIONS), "Keep one of them");
        refused(() -> run(DEFAULTS.withGroups("region"), "areas", AREAS, "targets", REGIONS.take(0, 0)), "two targets");

        refused(
                () -> run(DEFAULTS.withGroups("region"), "areas", AREAS.take(0, 1, 2), "targets", REGIONS),
                "no group",
                "007");
        refused(() -> run(settings, "areas", AREAS.take(0, 1, 2, 3, 0)), "twice", "=x");
        Map<Table, String> tables = Map.of(
                ESTIMATES.take(0, 1, 1), "more than one row",
                ESTIMATES.take(), "no rows",
                Tables.withCell(ESTIMATES, "estimate", 2, null), "no estimate",
                Tables.withCell(ESTIMATES, "estimate", 2, "Infinity"), "not a finite number",
                Tables.withCell(ESTIMATES, "mse", 2, "-1"), "negative",
                Tables.withCell(ESTIMATES, "population_size", 2, null), "no share",
                Tables.withCell(ESTIMATES, "domain", 2, null), "empty",
                ESTIMATES.with(TextColumn.of("indicator", "gini", "gini", "gini", "gini")), "--aggregation");
        tables.forEach((table, message) -> refused(() -> Benchmarking.run(table, settings, Progress.NONE), message));
        assertThat(run(settings.withPhi("phi")).warnings())
                .singleElement()
                .asString()
                .contains("no effect");
    }

    private static Table replicates(double[] estimates) {
        TableBuilder table = new TableBuilder(ResultTables.replicateColumns(false));
        for (int row = 0; row < estimates.length; row++) {
            int area = row % 4;
            double direct = area == 3 ? Double.NaN : row < 4 ? 25 : 23;
            table.add(
                    row / 4 + 1,
                    ESTIMATES.column("domain").text(area),
                    "mean",
                    estimates[row],
                    10 * (area + 1),
                    direct);
        }
        return table.build();
    }

    private static Benchmarking.Result run(BenchmarkingSettings settings, Object... portsAndTables) {
        Map<String, TableSource> inputs = new HashMap<>(Map.of("estimates", ESTIMATES));
        for (int i = 0; i < portsAndTables.length; i += 2) {
            inputs.put((String) portsAndTables[i], (Table) portsAndTables[i + 1]);
        }
        return Benchmarking.run(inputs, settings, Progress.NONE);
    }

    private static void assertValues(Benchmarking.Result result, String column, double... expected) {
        double[] actual = Tables.texts(ESTIMATES, "domain").stream()
                .mapToDouble(domain -> Tables.number(result.estimates(), domain, "mean", column))
                .toArray();
        assertThat(actual).containsExactly(expected, within(1e-11));
    }

    private static void refused(Runnable action, String... parts) {
        assertThatThrownBy(action::run).isInstanceOf(InputException.class).hasMessageContainingAll(parts);
    }
}
