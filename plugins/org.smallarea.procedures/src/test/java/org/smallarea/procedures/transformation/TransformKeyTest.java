package org.smallarea.procedures.transformation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.smallarea.estimation.transformation.Transformation;
import org.smallarea.procedures.Progress;
import org.smallarea.procedures.Shared;
import org.smallarea.procedures.Tables;
import org.smallarea.procedures.estimates.TransformationKind;
import org.smallarea.procedures.table.Table;
import org.smallarea.procedures.targetscale.Scale;

/** Every case of the answer key's transformation topic. Cells that the key marks as the peer's bugs are not held. */
class TransformKeyTest {
    /** Our figures, and what the key calls them. */
    private static final Map<String, String> KEY_COLUMNS = Map.of(
            "unit_skewness",
            "skewness",
            "unit_kurtosis",
            "kurtosis",
            "breusch_pagan_statistic",
            "breusch_pagan",
            "breusch_pagan_p_value",
            "breusch_pagan_p",
            "r2",
            "r2");

    private static final Map<String, TransformationKind> KINDS = Map.of(
            "untransformed", TransformationKind.NONE,
            "boxcox", TransformationKind.BOX_COX,
            "bickeldoksum", TransformationKind.BICKEL_DOKSUM,
            "logshiftopt", TransformationKind.LOG_SHIFT,
            "sqrtshift", TransformationKind.SQRT_SHIFT,
            "yeojohnson", TransformationKind.YEO_JOHNSON);

    private static final Map<String, ParameterMethod> METHODS = Map.of(
            "ml", ParameterMethod.ML,
            "skew", ParameterMethod.SKEWNESS,
            "kurt", ParameterMethod.KURTOSIS,
            "div.ks", ParameterMethod.KOLMOGOROV_SMIRNOV,
            "div.cvm", ParameterMethod.CRAMER_VON_MISES);

    @Test
    void formulasAndTheirDerivatives() {
        Table key = Shared.key("transformation/fixed_lambda_values");
        for (int row = 0; row < key.rowCount(); row++) {
            Transformation member = new Scale(kind(key, row), "", 0).family().at(number(key, "lambda", row), 0);
            double y = number(key, "y", row);
            assertClose(member.apply(y), key, "transformed", row, 1e-9);
            assertClose(member.logDerivative(y), key, "log_derivative", row, 1e-9);
            assertClose(member.inverse(number(key, "transformed", row)), key, "y", row, 1e-9);
        }
    }

    @Test
    void objectivesAtAFixedParameter() {
        Table key = Shared.key("transformation/fixed_lambda_objectives");
        Table data = Tables.mapped(Shared.data("University"), "nassets", y -> y / 1e4);
        for (int row = 0; row < key.rowCount(); row++) {
            for (String method : METHODS.keySet()) {
                if (!(method.equals("ml") && kind(key, row) == TransformationKind.SQRT_SHIFT)) {
                    TransformSettings settings = settings(kind(key, row))
                            .withMethod(METHODS.get(method))
                            .withLambda(number(key, "lambda", row));
                    double objective = run(data, settings).statistics().get("objective");
                    assertClose(objective, key, method, row, method.startsWith("div") ? 1e-6 : 1e-9);
                }
            }
        }
    }

    @ParameterizedTest
    @CsvSource({"university, 1, 0", "university_manly, 1e5, 0", "university_negative, 1000, 30"})
    void diagnosticsAtThePeersParameter(String name, double divisor, double subtracted) {
        Table key = Shared.key("transformation/" + name);
        Table data = Tables.mapped(Shared.data("University"), "nassets", y -> y / divisor - subtracted);
        for (int row = 0; row < key.rowCount(); row++) {
            TransformationKind kind = kind(key, row);
            ParameterMethod method = method(key, row);
            TransformSettings settings = settings(kind).withMethod(method == null ? ParameterMethod.ML : method);
            double lambda = number(key, "lambda", row);
            Transform.Result result = run(data, Double.isNaN(lambda) ? settings : settings.withLambda(lambda));
            for (String figure : KEY_COLUMNS.keySet()) {
                assertClose(result.statistics().get(figure), key, KEY_COLUMNS.get(figure), row, 1e-6);
            }
            assertThat(result.statistics().get("unit_normality_statistic"))
                    .isCloseTo(number(key, "shapiro_w", row), within(1e-5));
            assertClose(result.statistics().get("unit_normality_p_value"), key, "shapiro_p", row, 1e-3);
            assertClose(number(result.coefficients(), "estimate", 0), key, "intercept", row, 1e-6);
            assertClose(number(result.coefficients(), "estimate", 1), key, "slope", row, 1e-6);
            boolean wrongJacobian = method == ParameterMethod.ML
                    && (kind == TransformationKind.SQRT_SHIFT
                            || (kind == TransformationKind.YEO_JOHNSON && subtracted > 0));
            if (method != null && !wrongJacobian) {
                assertClose(result.statistics().get("objective"), key, "objective", row, 1e-6);
            }
        }
    }

    @ParameterizedTest
    @CsvSource({"university, 1, 0", "university_manly, 1e5, 0", "university_negative, 1000, 30"})
    void theSearchFindsTheBestKnownOptimum(String name, double divisor, double subtracted) {
        Table key = Shared.key("transformation/" + name);
        Table data = Tables.mapped(Shared.data("University"), "nassets", y -> y / divisor - subtracted);
        for (int row = 0; row < key.rowCount(); row++) {
            ParameterMethod method = method(key, row);
            if (method == null) {
                continue;
            }
            double from = number(key, "range_lower", row);
            double to = number(key, "range_upper", row);
            TransformSettings settings = settings(kind(key, row)).withMethod(method);
            // Only the paper's range for Manly on the raw assets is not our default.
            boolean ownRange = divisor > 1 || kind(key, row) != TransformationKind.MANLY;
            Map<String, Double> found = run(data, ownRange ? settings : settings.withLambdaRange(from, to))
                    .statistics();
            double best = number(key, "objective_best", row);
            // The two distances move in steps. The key allows 2% above the peer's; this is 0.01% above the best known.
            double slack = key.column("method").text(row).startsWith("div") ? 1e-4 : 1e-9;
            assertThat(found.get("lambda")).isBetween(from - 1e-9, to + 1e-9);
            assertThat(found.get("objective"))
                    .as("%s by %s", kind(key, row), method)
                    .isLessThanOrEqualTo(best + slack * Math.abs(best));
            if (method == ParameterMethod.ML) {
                assertThat(found.get("lambda")).isCloseTo(number(key, "lambda_best", row), within(1e-4 * (to - from)));
            }
        }
    }

    @Test
    void theCaseStudyOfTheTrafoPaper() {
        Transform.Result result = run(
                Shared.data("University"),
                TransformSettings.of("nassets").withCovariates("stfees").withMode(TransformMode.TRY_ALL));
        assertThat(result.labels().get("transformation")).isEqualTo("BOX_COX");
        assertThat(result.statistics().get("lambda")).isCloseTo(0.189424, within(5e-7));
        assertThat(number(result.transformed(), "nassets_transformed", 0)).isCloseTo(19.71248, within(5e-4));
        // The paper's table of Shapiro-Wilk p-values, in its order.
        Table ranking = result.comparison();
        List<Integer> rows = Stream.of("log-shift", "box-cox", "dual", "sqrt-shift", "log", "none")
                .map(kind -> Tables.row(ranking, "transformation", kind))
                .toList();
        assertThat(rows).isSorted();
        assertThat(rows.stream()
                        .mapToDouble(row -> number(ranking, "unit_normality_p_value", row))
                        .toArray())
                .containsExactly(new double[] {0.2132, 0.0527, 0.0519, 0.0139, 0.0004, 0}, within(5e-5));
    }

    @ParameterizedTest
    @CsvSource({"fit_boxcox, BOX_COX, 1e-6", "fit_dual, DUAL, 1e-6", "fit_logshift, LOG_SHIFT, 0.25"})
    void theMixedModelGivesTheParameterOfTheEbp(String name, TransformationKind kind, double tolerance) {
        TransformSettings settings = austria().withTransformation(kind);
        double exact = Shared.results("ebp/" + name)
                .getAsJsonObject("exact")
                .get("lambda")
                .getAsDouble();
        assertThat(run(Shared.data("eusilcA_smp"), settings).statistics().get("lambda"))
                .isCloseTo(exact, within(tolerance));
    }

    /** No scale makes these errors normal. The logarithm, whose skewness is −2.3, passes the most checks. */
    @Test
    void whereNothingPassesTheLikelihoodDecides() {
        Transform.Result result = run(Shared.data("eusilcA_smp"), austria().withMode(TransformMode.TRY_ALL));
        assertThat(result.labels().get("transformation")).isEqualTo("BOX_COX");
        assertThat(result.labels().get("reason")).startsWith("None of");
    }

    private static TransformSettings austria() {
        return TransformSettings.of("eqIncome")
                .withCovariates(("gender eqsize cash self_empl unempl_ben age_ben surv_ben sick_ben dis_ben rent"
                                + " fam_allow house_allow cap_inv tax_adj")
                        .split(" "))
                .withDomain("district")
                .withMethod(ParameterMethod.REML);
    }

    private static void assertClose(double actual, Table key, String column, int row, double tolerance) {
        double expected = number(key, column, row);
        assertThat(actual)
                .as("%s in row %d", column, row)
                .isCloseTo(expected, within(tolerance * Math.abs(expected) + 1e-14));
    }

    private static Transform.Result run(Table data, TransformSettings settings) {
        return Transform.run(data, settings, Progress.NONE);
    }

    private static TransformSettings settings(TransformationKind kind) {
        return TransformSettings.of("nassets").withCovariates("stfees").withTransformation(kind);
    }

    private static ParameterMethod method(Table key, int row) {
        return METHODS.get(String.valueOf(key.column("method").text(row)));
    }

    private static TransformationKind kind(Table key, int row) {
        String name = key.column("transformation").text(row);
        return KINDS.containsKey(name) ? KINDS.get(name) : TransformationKind.valueOf(name.toUpperCase(Locale.ROOT));
    }

    private static double number(Table table, String column, int row) {
        return table.column(column).number(row);
    }
}
