package org.smallarea.procedures.transformation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.smallarea.procedures.transformation.Simulated.SETTINGS;
import static org.smallarea.procedures.transformation.Simulated.figure;
import static org.smallarea.procedures.transformation.Simulated.run;

import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.smallarea.procedures.CancelAfter;
import org.smallarea.procedures.InputException;
import org.smallarea.procedures.Progress;
import org.smallarea.procedures.Tables;
import org.smallarea.procedures.estimates.TransformationKind;
import org.smallarea.procedures.table.ColumnSpec;
import org.smallarea.procedures.table.NumberColumn;
import org.smallarea.procedures.table.Table;
import org.smallarea.procedures.targetscale.Scale;

/** Stored parameters, and awkward tables and settings. */
class TransformInputTest {
    private static final Table DATA = Simulated.incomes(80, 1, 0.5);
    private static final TransformSettings FORWARD =
            TransformSettings.defaults().withMode(TransformMode.FORWARD);
    private static final TransformSettings BACK = TransformSettings.defaults().withMode(TransformMode.BACK);

    @ParameterizedTest
    @EnumSource(TransformationKind.class)
    void storedParametersRepeatAndUndoEveryTransformation(TransformationKind kind) {
        Table data = Simulated.of(60, 2, 0, (x, e) -> Math.exp(x / 2 + e / 4) - (Scale.isBounded(kind) ? 0 : 4));
        TransformSettings settings = kind == TransformationKind.FORMULA
                ? SETTINGS.withFormula("1 / (y + 6 + lambda)")
                : SETTINGS.withTransformation(kind).withUpperBound(40);
        Transform.Result first = run(data, settings);
        Table other = data.take(7, 3, 11);
        Table forward = apply(other, first.parameters(), FORWARD).transformed();
        assertThat(Tables.numbers(forward, "y_transformed"))
                .containsExactly(Tables.numbers(first.transformed().take(7, 3, 11), "y_transformed"));
        assertThat(Tables.numbers(
                        apply(first.transformed(), first.parameters(), BACK).transformed(), "y_original"))
                .containsExactly(Tables.numbers(data, "y"), within(1e-7));
    }

    /** Box-Cox with λ = 1/2 is the square root, moved and stretched, which leaves the likelihood as it is. */
    @Test
    void theSecondModelTakesItsOwnFormulaAndParameter() {
        Table comparison = run(
                        DATA,
                        SETTINGS.withLambda(0.5)
                                .withCompareFormula("y ^ lambda")
                                .withCompareLambda(0.5))
                .table("comparison");
        double[] likelihoods = Tables.numbers(comparison, "log_likelihood");

        assertThat(Tables.texts(comparison, "transformation"))
                .hasSize(2)
                .contains("box-cox")
                .doesNotContain("none");
        assertThat(Tables.numbers(comparison, "lambda")).containsExactly(0.5, 0.5);
        assertThat(likelihoods[1]).isCloseTo(likelihoods[0], within(1e-4));
    }

    @Test
    void valuesThatCannotBeConvertedAreMissingWithAWarning() {
        Table stored = run(DATA, SETTINGS.withLambda(0.5)).parameters();
        Transform.Result back =
                apply(Table.of(NumberColumn.of("p", -3, 2, Double.NaN, 0, -2)), stored, BACK.withTarget("p"));
        assertThat(Tables.texts(back.transformed(), "p_original")).containsExactly(null, "4", null, "1", "0");
        assertThat(back.warnings()).singleElement().asString().contains("1 value of \"p\"", "-3 in row 1");
        Transform.Result forward = apply(Table.of(NumberColumn.of("y", 1, -1)), stored, FORWARD);
        assertThat(Tables.texts(forward.transformed(), "y_transformed")).containsExactly("0", null);
        assertThat(forward.statistics().get("values_lost")).isEqualTo(1);
    }

    @Test
    void aCensusGetsThePowersOfItsCovariates() {
        Table curved = Simulated.of(300, 3, 0, (x, e) -> 20 + 10 * Math.log(x) + e / 3);
        Table stored = run(
                        curved,
                        SETTINGS.withTransformation(TransformationKind.NONE).withCovariatePowers(PowerMethod.LADDER))
                .parameters();
        Transform.Result census = apply(Table.of(NumberColumn.of("x", 1, Math.E)), stored, FORWARD);
        assertThat(Tables.numbers(census.transformed(), "x_transformed")).containsExactly(0, 1);
        assertThat(census.warnings()).singleElement().asString().contains("no such column: \"y\"");
    }

    @Test
    void brokenParametersAreRefused() {
        Table stored = run(DATA, SETTINGS).parameters();
        assertRefused(() -> apply(DATA, Tables.withCell(stored, "lambda", 0, null), FORWARD), "\"lambda\"", "empty");
        assertRefused(() -> apply(DATA, Tables.withCell(stored, "transformation", 0, "boxcox"), FORWARD), "box-cox");
        assertRefused(() -> apply(DATA, stored.take(0, 0), FORWARD), "twice");
        assertRefused(() -> apply(DATA, DATA, FORWARD), "no column \"column\"");
        assertRefused(() -> apply(DATA, stored, BACK), "\"y_transformed\"", "--target");
        assertRefused(() -> apply(DATA, stored, SETTINGS), "--mode");
        assertRefused(() -> run(DATA, FORWARD), "--parameters");
    }

    @Test
    void incompleteRowsLeaveTheFitButStayInTheTable() {
        Table holes = Tables.withCell(Tables.withCell(DATA, "x", 0, null), "y", 1, null);
        Transform.Result result = run(holes, SETTINGS);
        assertThat(result.warnings()).anyMatch(warning -> warning.contains("Left out 2 rows"));
        assertThat(result.statistics().get("lambda"))
                .isEqualTo(figure(DATA.filter(row -> row > 1), SETTINGS, "lambda"));
        assertThat(result.transformed().column("y_transformed").isMissing(0)).isFalse();
        assertThat(result.transformed().column("y_transformed").isMissing(1)).isTrue();
        assertThat(Tables.texts(result.transformed(), "area")).isEqualTo(Tables.texts(DATA, "area"));
    }

    @Test
    void valuesAtOrBelowZeroAreShiftedAndTheShiftIsReported() {
        Transform.Result result = run(Tables.withCell(DATA, "y", 0, "-250"), SETTINGS);
        assertThat(result.statistics().get("shift")).isEqualTo(251);
        assertThat(result.transformed().column("y_transformed").number(0)).isZero();
    }

    @Test
    void aZeroLeavesNoLikelihoodUnderBickelDoksumButOtherMethodsWork() {
        Table data = Tables.withCell(DATA, "y", 0, "0");
        TransformSettings settings = SETTINGS.withTransformation(TransformationKind.BICKEL_DOKSUM);
        assertRefused(() -> run(data, settings), "slope is undefined");
        Transform.Result result = run(data, settings.withMethod(ParameterMethod.SKEWNESS));
        assertThat(result.statistics().get("unit_skewness")).isCloseTo(0, within(1e-9));
        assertThat(result.statistics()).doesNotContainKeys("log_likelihood", "lambda_lower");
    }

    @Test
    void unusableTablesAreRefused() {
        assertRefused(() -> run(DATA, SETTINGS.withTarget("yy")), "Did you mean \"y\"");
        assertRefused(() -> run(Tables.withCell(DATA, "y", 4, "many"), SETTINGS), "\"many\" in row 5");
        assertRefused(() -> run(Tables.withCell(DATA, "y", 4, "1e999"), SETTINGS), "not a finite number");
        assertRefused(() -> run(DATA.take(), SETTINGS), "no rows");
        assertRefused(() -> run(DATA.take(0, 1, 2, 3, 4), SETTINGS), "at least 6");
        assertRefused(() -> run(Tables.mapped(DATA, "y", y -> 7), SETTINGS), "constant");
        assertRefused(() -> run(Tables.mapped(DATA, "z", z -> 7), SETTINGS), "\"z\" is constant");
        assertRefused(() -> run(Simulated.of(50, 1, 0, (x, e) -> 2 * x), SETTINGS), "leaves no error");
        assertRefused(() -> run(DATA, SETTINGS.withDomain("x")), "Every domain has one row");
        assertRefused(() -> run(DATA, SETTINGS.withDomain("area").withCovariates("area")), "tell them all apart");
        assertRefused(() -> run(Tables.mapped(DATA, "y", y -> y * 1e250), SETTINGS), "power of ten");
    }

    @Test
    void unusableSettingsAreRefused() {
        assertRefused(() -> run(DATA, TransformSettings.defaults()), "--target");
        assertRefused(() -> run(DATA, SETTINGS.withCovariates("y")), "both the target and a covariate");
        assertRefused(() -> run(DATA, SETTINGS.withMethod(ParameterMethod.POOLED_SKEWNESS)), "--domain");
        assertRefused(() -> run(DATA, SETTINGS.withLambdaRange(1, 0)), "--lambda-min");
        assertRefused(() -> run(DATA, SETTINGS.withTransformation(TransformationKind.LOGIT)), "--upper-bound");
        assertRefused(
                () -> run(
                        DATA,
                        SETTINGS.withTransformation(TransformationKind.DUAL).withLambda(-1)),
                "λ above 0");
        assertRefused(() -> run(DATA, SETTINGS.withLambda(-4)), "last digits");
        assertRefused(() -> run(DATA, SETTINGS.withFormula("sin(y)")), "cannot be recovered");
        assertRefused(() -> run(DATA, SETTINGS.withFormula("log(income)")), "unknown name");
    }

    @Test
    void whatHasNoEffectOrEndsAtALimitIsWarnedOf() {
        assertThat(run(DATA, SETTINGS.withTransformation(TransformationKind.LOG).withLambda(1))
                        .warnings())
                .anyMatch(warning -> warning.contains("--lambda) has no effect"));
        Transform.Result cut = run(DATA, SETTINGS.withLambdaRange(1, 2));
        assertThat(cut.warnings()).anyMatch(warning -> warning.contains("end of its range, 1 to 2"));
        assertThat(cut.statistics()).containsEntry("lambda", 1.0).doesNotContainKey("lambda_lower");
        assertThat(run(DATA, SETTINGS.withCompareWith(TransformationKind.LOGIT)).warnings())
                .anyMatch(warning -> warning.startsWith("The second model was left out"));
    }

    @Test
    void theAnnouncedColumnsAreThoseOfTheRun() {
        Table taken = DATA.with(NumberColumn.of("y_transformed", Tables.numbers(DATA, "x")));
        Transform.Result result = run(taken, SETTINGS.withDomain("area"));
        Map<String, List<ColumnSpec>> announced =
                new TransformProcedure().outputColumns(SETTINGS.withDomain("area"), Map.of("data", taken.specs()));
        result.tables().forEach((name, table) -> assertThat(table.specs()).isEqualTo(announced.get(name)));
        assertThat(result.transformed().has("y_transformed_2")).isTrue();
    }

    @Test
    void markupInNamesStaysText() {
        Table data = DATA.with(NumberColumn.of("<b>x</b>", Tables.numbers(DATA, "x")));
        assertThat(run(data, SETTINGS.withCovariates("<b>x</b>")).report())
                .contains("&lt;b&gt;x")
                .doesNotContain("<b>x");
    }

    @Test
    void worksWithoutCovariates() {
        Transform.Result result = run(DATA, TransformSettings.of("y").withMode(TransformMode.TRY_ALL));
        assertThat(result.statistics())
                .containsKey("unit_normality_p_value")
                .doesNotContainKeys("breusch_pagan_statistic", "reset_statistic");
        assertThat(result.report()).contains("Recommendation");
    }

    @Test
    void cancelStopsTheSearch() {
        AtomicInteger asked = new AtomicInteger();
        Progress cancelling = new CancelAfter(20, asked);
        assertThatThrownBy(() -> Transform.run(DATA, SETTINGS, cancelling)).isInstanceOf(CancellationException.class);
        assertThat(asked).hasValue(21);
    }

    private static Transform.Result apply(Table data, Table stored, TransformSettings settings) {
        return Transform.run(data, stored, settings, Progress.NONE);
    }

    private static void assertRefused(Runnable run, String... words) {
        assertThatThrownBy(run::run).isInstanceOf(InputException.class).hasMessageContainingAll(words);
    }
}
