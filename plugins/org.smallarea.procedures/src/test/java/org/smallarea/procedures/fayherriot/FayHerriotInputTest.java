package org.smallarea.procedures.fayherriot;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.smallarea.procedures.Progress;
import org.smallarea.procedures.Tables;
import org.smallarea.procedures.table.ColumnSpec;
import org.smallarea.procedures.table.NumberColumn;
import org.smallarea.procedures.table.Table;
import org.smallarea.procedures.table.TableBuilder;
import org.smallarea.procedures.table.TextColumn;

/** Awkward inputs: what is refused, what is warned of, and how tables are joined. */
class FayHerriotInputTest {
    private static final Table AREAS = Districts.table();
    private static final FayHerriotSettings INCOME = Districts.INCOME;

    @ParameterizedTest
    @CsvSource(
            value = {"0", "1e-13", "NULL"},
            nullValues = "NULL")
    void aUselessVarianceIsSmoothedOrLeavesTheRegressionAlone(String variance) {
        Table areas = Tables.withCell(AREAS, "variance", 3, variance);
        FayHerriot.Result alone = Districts.run(areas, INCOME);
        assertThat(alone.warnings()).singleElement().asString().contains("\"d3\"", "--sample-size");
        assertThat(number(alone, "d3", "estimate")).isEqualTo(number(alone, "d3", "synthetic"));
        assertThat(number(alone, "d3", "mse")).isGreaterThan(alone.statistics().get("area_variance"));
        // The generated variances are exactly 4e7 / n, so the function restores the one that is gone.
        FayHerriot.Result smoothed = Districts.run(areas, INCOME.withSampleSize("n"));
        assertThat(smoothed.warnings()).singleElement().asString().contains("\"d3\"", "smoothed");
        assertThat(number(smoothed, "d3", "mse"))
                .isCloseTo(number(Districts.run(AREAS, INCOME), "d3", "mse"), withinPercentage(1e-6));
    }

    @Test
    void anEstimatesTableIsJoinedToItsCovariatesByKey() {
        TableBuilder direct = new TableBuilder(List.of(
                ColumnSpec.text("domain"),
                ColumnSpec.text("indicator"),
                ColumnSpec.number("estimate"),
                ColumnSpec.number("mse"),
                ColumnSpec.text("level")));
        for (int row = 0; row < Districts.COUNT - 4; row++) {
            String key = row == 5 ? " D5" : "d" + row;
            direct.add(
                            key,
                            "mean",
                            AREAS.column("income").number(row),
                            AREAS.column("variance").number(row),
                            "domain")
                    .add(key, "gini", 0.3, 0.01, "domain");
        }
        Table estimates = direct.add("All", "mean", 1e6, 1, "national").build();
        FayHerriotSettings settings =
                FayHerriotSettings.of("district").withCovariates("x", "kind").withPopulationSize("x_variance");
        FayHerriot.Result joined =
                FayHerriot.run(estimates, Tables.shuffled(AREAS, 2), settings.withIndicator("mean"), Progress.NONE);
        Table single = Districts.run(AREAS, INCOME).estimates();
        assertThat(joined.warnings()).singleElement().asString().contains("\" D5\"", "\"d5\"");
        assertThat(joined.estimates().rowCount()).isEqualTo(Districts.COUNT);
        for (String domain : List.of("d0", "d17", "d39")) {
            assertThat(Tables.number(joined.estimates(), domain, "mean", "mse"))
                    .isCloseTo(Tables.number(single, domain, "income", "mse"), withinPercentage(1e-8));
        }
        assertThat(Tables.number(joined.estimates(), "d39", "mean", "sample_size"))
                .isZero();
        assertThat(Tables.number(joined.estimates(), "d39", "mean", "population_size"))
                .isEqualTo(2e4);
        assertThatThrownBy(() -> FayHerriot.run(estimates, AREAS, settings.withIndicator("theil"), Progress.NONE))
                .hasMessageContainingAll("\"gini\"", "--indicator");
        assertThatThrownBy(() -> FayHerriot.run(
                        estimates, AREAS, FayHerriotSettings.of("x").withIndicator("mean"), Progress.NONE))
                .hasMessageContaining("no key in common");
    }

    @Test
    void keysStayAsTypedAndANumberMatchesItsText() {
        String[] names = {"007", "7", "<b>Wien</b>", "=1+1", "Mödling, \"Stadt\""};
        Table areas = AREAS;
        for (int row = 0; row < names.length; row++) {
            areas = Tables.withCell(areas, "district", row, names[row]);
        }
        FayHerriot.Result result = Districts.run(areas, INCOME);
        assertThat(Tables.texts(result.estimates(), "domain")).contains(names);
        assertThat(result.report()).contains("Brown", "QQ plot", "Coefficients").doesNotContain("<b>Wien");

        double[] codes = IntStream.range(0, Districts.COUNT).asDoubleStream().toArray();
        Table numbered = AREAS.with(NumberColumn.integers("district", codes));
        Table covariates = Table.of(
                TextColumn.of("district", Tables.texts(numbered, "district").toArray(String[]::new)),
                NumberColumn.of("z", Tables.numbers(AREAS, "x")));
        FayHerriot.Result joined =
                FayHerriot.run(numbered, covariates, INCOME.withCovariates("z", "kind"), Progress.NONE);
        assertThat(Tables.numbers(joined.estimates(), "estimate"))
                .containsExactly(Tables.numbers(Districts.run(AREAS, INCOME).estimates(), "estimate"));
    }

    @Test
    void covariatesWithoutAPeriodHoldForEveryPeriod() {
        Table panel = Table.of(
                TextColumn.of("district", "d0", "d0", "d1", "d1", "d2"),
                NumberColumn.integers("year", 2021, 2020, 2020, 2021, 2021),
                NumberColumn.of("income", 1, 5, 9, 2, 7),
                NumberColumn.of("variance", 1, 1, 1, 1, 1));
        Table estimates = FayHerriot.run(
                        panel, AREAS.take(0, 1, 2), INCOME.withCovariates("x").withPeriod("year"), Progress.NONE)
                .estimates();
        assertThat(Tables.texts(estimates, "period")).containsExactly("2020", "2021", "2020", "2021", "2020", "2021");
        assertThat(Tables.texts(estimates, "direct_estimate")).containsExactly("5", "1", "9", "2", null, "7");
        Districts.refused(panel, INCOME.withCovariates(), "\"d0\"", "twice", "--period");
    }

    @Test
    void anAreaWithoutCovariatesKeepsItsRowButGetsNoEstimate() {
        FayHerriot.Result result = Districts.run(Tables.withCell(AREAS, "x", 7, null), INCOME);
        assertThat(result.warnings()).singleElement().asString().contains("\"x\"", "\"d7\"");
        assertThat(number(result, "d7", "estimate")).isNaN();
        assertThat(Tables.text(result.estimates(), "d7", "income", "note")).contains("Covariates are missing");
        assertThat(number(result, "d8", "estimate"))
                .isEqualTo(number(Districts.run(AREAS.filter(row -> row != 7), INCOME), "d8", "estimate"));
    }

    @Test
    void unsampledAreasGetTheCrudeBackTransformationWithANote() {
        FayHerriotSettings log =
                INCOME.withTransformation(AreaTransformation.LOG).withMethod(VarianceMethod.ML);
        FayHerriot.Result chandra = Districts.run(AREAS, log.withBackTransformation(BackTransformation.CHANDRA));
        FayHerriot.Result crude = Districts.run(AREAS, log);
        assertThat(number(chandra, "d39", "estimate")).isEqualTo(number(crude, "d39", "estimate"));
        assertThat(number(chandra, "d39", "mse")).isEqualTo(number(crude, "d39", "mse"));
        assertThat(Tables.text(chandra.estimates(), "d39", "income", "note")).contains("crude");
    }

    @Test
    void aVagueLogarithmIsUnreliableAlthoughItsCrudeCvIsSmall() {
        TableBuilder totals = new TableBuilder(
                List.of(ColumnSpec.text("district"), ColumnSpec.number("income"), ColumnSpec.number("variance")));
        for (int d = 0; d < 30; d++) {
            double total = Math.exp(d % 2 == 0 ? 7 : 13);
            totals.add("d" + d, total, 0.01 * total * total);
        }
        FayHerriot.Result result = Districts.run(
                totals.add("unsampled", Double.NaN, Double.NaN).build(),
                FayHerriotSettings.of("district", "income", "variance").withTransformation(AreaTransformation.LOG));
        // The logarithms have a variance of 9, so the crude CV is about 3 exp(−4.5).
        assertThat(number(result, "unsampled", "cv")).isLessThan(0.05);
        assertThat(Tables.text(result.estimates(), "unsampled", "income", "quality"))
                .isEqualTo("unreliable");
        assertThat(Tables.text(result.estimates(), "d0", "income", "quality")).isEqualTo("reliable");
        assertThat(result.warnings()).anyMatch(warning -> warning.contains("uncertain in 1 area (\"unsampled\")"));
    }

    @Test
    void anMseThatItsCorrectionMakesNegativeIsReplacedAndMarked() {
        Table noisy = Tables.mapped(AREAS, "variance", variance -> 100 * variance);
        assertThat(Districts.run(noisy, INCOME).warnings()).first().asString().contains("estimated as 0", "amrl-yl");
        FayHerriot.Result result = Districts.run(noisy, INCOME.withMethod(VarianceMethod.AMRL));
        assertThat(result.statistics().get("area_variance")).isPositive();
        assertThat(Arrays.stream(Tables.numbers(result.estimates(), "mse"))).allMatch(mse -> mse > 0);
        assertThat(result.warnings()).first().asString().contains("no positive MSE");
    }

    @Test
    void dataThatCannotBeFittedAreRefusedByName() {
        Districts.refused(
                AREAS.with(NumberColumn.of("twice", Tables.numbers(Tables.mapped(AREAS, "x", x -> 2 * x + 1), "x"))),
                INCOME.withCovariates("x", "twice"),
                "\"x\" and \"twice\"",
                "collinear");
        Districts.refused(AREAS, INCOME.withCovariates("x_variance"), "\"x_variance\"", "constant");
        Districts.refused(Tables.withCell(AREAS, "kind", 39, "island"), INCOME, "\"island\"", "no sampled area");
        Districts.refused(AREAS.take(0, 1, 2, 39), INCOME, "3 coefficients", "3 areas");
        Districts.refused(AREAS.take(0, 1, 2, 3), INCOME.withMethod(VarianceMethod.AMRL), "at least 6");
        Districts.refused(AREAS.take(0, 1, 2, 3, 4, 1), INCOME, "\"d1\"", "twice");
        Districts.refused(AREAS.take(), INCOME, "no rows");
        Districts.refused(AREAS, INCOME.withCovariates("knd"), "Did you mean \"kind\"");
        Districts.refused(Tables.withCell(AREAS, "variance", 2, "-1"), INCOME, "\"variance\"", "row 3", "negative");
        Districts.refused(Tables.withCell(AREAS, "income", 2, "Infinity"), INCOME, "\"income\"", "row 3");
        Districts.refused(Tables.withCell(AREAS, "x", 2, "n/a"), INCOME, "\"x\"", "\"n/a\"");
        Districts.refused(Tables.withCell(AREAS, "district", 2, null), INCOME, "\"district\"", "row 3");
        Districts.refused(Tables.withCell(AREAS, "income", 2, "1e200"), INCOME, "cannot be fitted");
        Districts.refused(
                Tables.withCell(AREAS, "income", 2, "0"),
                INCOME.withTransformation(AreaTransformation.LOG),
                "\"d2\"",
                "logarithm");
        Districts.refused(AREAS, INCOME.withTransformation(AreaTransformation.LOGIT), "outside 0 to 1");
        Districts.refused(
                Tables.withCell(AREAS, "kind", 4, "vineyard"), INCOME.withJackknife(true), "\"d4\"", "--bootstrap");
    }

    @Test
    void settingsThatCannotWorkAreRefusedAndIdleOnesWarnedOf() {
        FayHerriotSettings log = INCOME.withTransformation(AreaTransformation.LOG);
        Districts.refused(AREAS, log.withBackTransformation(BackTransformation.SLUD_MAITI), "--method");
        Districts.refused(AREAS, log.withBackTransformation(BackTransformation.BIAS_CORRECTED), "crude");
        Districts.refused(
                AREAS, INCOME.withJackknife(true).withBootstrap(AreaBootstrapMethod.PARAMETRIC), "Choose one");
        Districts.refused(
                AREAS, INCOME.withSaveReplicates(true).withBootstrap(AreaBootstrapMethod.NONE), "needs a bootstrap");
        Districts.refused(AREAS, INCOME.withSmoothing(Smoothing.ALL), "--sample-size");
        Districts.refused(AREAS, INCOME.withMethod(VarianceMethod.YBARRA_LOHR), "--covariate-errors");
        Districts.refused(
                AREAS,
                INCOME.withMethod(VarianceMethod.YBARRA_LOHR).withCovariateErrors("kind=x_variance"),
                "categories");
        Districts.refused(
                AREAS,
                INCOME.withMethod(VarianceMethod.YBARRA_LOHR).withCovariateErrors("x_variance"),
                "covariate=variance_column");
        assertThat(Districts.run(AREAS, INCOME.withRobustTuning(2).withReplicates(9))
                        .warnings())
                .hasSize(2)
                .allMatch(warning -> warning.contains("no effect"));
    }

    private static double number(FayHerriot.Result result, String domain, String column) {
        return Tables.number(result.estimates(), domain, "income", column);
    }
}
