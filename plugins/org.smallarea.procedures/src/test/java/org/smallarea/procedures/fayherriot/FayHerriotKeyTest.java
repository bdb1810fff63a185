package org.smallarea.procedures.fayherriot;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.smallarea.procedures.Progress;
import org.smallarea.procedures.Shared;
import org.smallarea.procedures.Tables;
import org.smallarea.procedures.table.Table;

/** Every expected value here is from the answer key, with its corrected value where it marks a peer as wrong. */
class FayHerriotKeyTest {
    private static final double EXACT = 1e-6;
    private static final String ALL_SAMPLED = "eusilcA_fh";
    private static final String SOME_SAMPLED = "eusilcA_fh_oos";

    @ParameterizedTest
    @EnumSource(names = {"REML", "ML", "AMRL", "AMPL", "AMRL_YL", "AMPL_YL"})
    void everyLikelihoodMatchesWithAndWithoutUnsampledAreas(VarianceMethod method) {
        String id = method.name().toLowerCase(Locale.ROOT);
        FayHerriotSettings settings = Key.income().withMethod(method);
        for (Key key : List.of(
                Key.run("eusilc_" + id, SOME_SAMPLED, settings), Key.run("eusilc94_" + id, ALL_SAMPLED, settings))) {
            key.model(EXACT)
                    .relative("estimate", "FH", EXACT)
                    .relative("mse", Shared.key(key.name()).has("MSE_corrected") ? "MSE_corrected" : "MSE", EXACT)
                    .relative("shrinkage", "gamma", EXACT)
                    .statistic("log_likelihood", EXACT, "criteria", "loglike")
                    .statistic("aic", EXACT, "criteria", "AIC")
                    .statistic("bic", EXACT, "criteria", "BIC")
                    .statistic("kic", EXACT, "criteria", "KIC")
                    .statistic("synthetic_correlation", EXACT, "correlation_synthetic_direct")
                    .statistic("brown_statistic", EXACT, "brown", "W")
                    .statistic("brown_p_value", EXACT, "brown", "p")
                    .statistic("adjusted_r2", EXACT, "criteria", "AdjR2")
                    .statistic("fay_herriot_r2", EXACT, "criteria", "FH_R2");
        }
    }

    @ParameterizedTest
    @CsvSource({"milk_reml, REML", "milk_ml, ML", "milk_fh, MOMENTS"})
    void standardErrorsAndCategoriesMatch(String name, VarianceMethod method) {
        FayHerriotSettings settings = FayHerriotSettings.of("SmallArea", "yi", "unused")
                .withStandardError("SD")
                .withCovariates("MajorArea")
                .withCategorical("MajorArea")
                .withMethod(method);
        Key.run(name, "milk", settings)
                .parameters(EXACT)
                .relative("estimate", "FH", EXACT)
                .relative("mse", "MSE", EXACT)
                .statistic("log_likelihood", EXACT, "goodness", "loglike");
    }

    @Test
    void theLogScaleMatches() {
        FayHerriotSettings log = Key.income().withTransformation(AreaTransformation.LOG);
        Key.run("log_crude_reml", SOME_SAMPLED, log)
                .model(EXACT)
                .relative("estimate", "FH", EXACT)
                .relative("mse", "MSE_thesis", EXACT)
                .statistic("fay_herriot_r2", EXACT, "criteria", "FH_R2");
        Key.run("log_by_hand_amrl_yl", ALL_SAMPLED, log.withMethod(VarianceMethod.AMRL_YL))
                .model(EXACT)
                .relative("estimate", "FH_crude", EXACT)
                .relative("mse", "MSE_crude_thesis", EXACT);
        Key.run(
                        "log_sm_ml",
                        SOME_SAMPLED,
                        log.withMethod(VarianceMethod.ML).withBackTransformation(BackTransformation.SLUD_MAITI))
                .model(EXACT)
                .relative("estimate", "FH", EXACT)
                .relative("mse", "MSE_corrected", EXACT);
    }

    @Test
    void naiveRatesMatch() {
        Key.run("arcsin_naive", SOME_SAMPLED, arcsine(BackTransformation.NAIVE))
                .model(EXACT)
                .relative("estimate", "FH", EXACT);
        Key.run("logit_naive", SOME_SAMPLED, logit(BackTransformation.NAIVE))
                .model(EXACT)
                .relative("estimate", "FH", EXACT);
    }

    @Test
    void anAreaVarianceOfZeroIsExactAndPointsToTheAdjustedMethods() {
        Key key = Key.run(
                        "arcsin_naive_zero_variance",
                        SOME_SAMPLED,
                        arcsine(BackTransformation.NAIVE).withCovariates("cash", "age_ben", "rent", "house_allow"))
                .relative("estimate", "FH", EXACT);
        assertThat(key.result().statistics()).containsEntry("area_variance", 0.0);
        assertThat(key.result().warnings()).anyMatch(warning -> warning.contains("amrl-yl"));
        assertThat(Arrays.stream(key.ours("mse"))).allMatch(mse -> mse > 0);
    }

    @Test
    void biasCorrectedRatesMatch() {
        Key.run("logit_bc", SOME_SAMPLED, logit(BackTransformation.BIAS_CORRECTED))
                .absolute("estimate", "FH", 1e-4);
        Key key = Key.run("arcsin_bc", SOME_SAMPLED, arcsine(BackTransformation.BIAS_CORRECTED))
                .absolute("estimate", "FH_clamped", 1e-4);
        double[] ours = key.ours("estimate");
        double[] theirs = key.theirs("FH");
        double[] unsampled = key.theirs("Out");
        for (int row = 0; row < ours.length; row++) {
            if (unsampled[row] == 1) {
                assertThat(ours[row]).isCloseTo(theirs[row], within(1e-4));
            }
        }
    }

    /** The key's jackknife MSE misses the error of the coefficients, and is for information only. */
    @Test
    void theJackknifeKeepsTheEstimates() {
        Key.run(
                        "arcsin_naive_jackknife",
                        SOME_SAMPLED,
                        arcsine(BackTransformation.NAIVE).withJackknife(true))
                .absolute("estimate", "FH", 2e-4);
    }

    @Test
    void theBootstrapOfRatesMatchesWithinItsNoise() {
        bootstrap("arcsin_naive_boot", arcsine(BackTransformation.NAIVE), Set.of())
                .absolute("estimate", "FH", 2e-4);
        bootstrap("logit_bc_boot", logit(BackTransformation.BIAS_CORRECTED), Set.of())
                .absolute("estimate", "FH", 2e-4);
        bootstrap(
                "arcsin_bc_boot",
                arcsine(BackTransformation.BIAS_CORRECTED),
                Set.of("Mödling", "Urfahr-Umgebung", "Graz-Umgebung", "Kufstein", "Villach (Stadt)"));
    }

    /** The key is in thousands, because its peer fails in euros. */
    @Test
    void covariatesWithErrorsMatch() {
        Table areas = Shared.data(ALL_SAMPLED);
        for (String column : List.of("Mean", "Cash")) {
            areas = Tables.mapped(
                    Tables.mapped(areas, column, euros -> euros / 1e3), "Var_" + column, euros -> euros / 1e6);
        }
        FayHerriotSettings settings = Key.income()
                .withCovariates("Cash")
                .withMethod(VarianceMethod.YBARRA_LOHR)
                .withCovariateErrors("Cash=Var_Cash");
        new Key("fay-herriot/measurement_error", FayHerriot.run(areas, settings, Progress.NONE))
                .model(EXACT)
                .relative("estimate", "FH", EXACT)
                .relative("mse", "MSE", EXACT)
                .relative("shrinkage", "gamma", EXACT)
                .statistic("fay_herriot_r2", EXACT, "criteria", "FH_R2")
                .statistic("brown_statistic", EXACT, "brown", "W");
    }

    @ParameterizedTest
    @CsvSource({"ROBUST, reblup, pseudo", "ROBUST_BIAS_CORRECTED, reblupbc, pseudobc"})
    void robustFitsMatch(VarianceMethod method, String name, String mse) {
        Key key = Key.run("robust_" + name, ALL_SAMPLED, Key.income().withMethod(method))
                .model(1e-5)
                .relative("estimate", "FH", 1e-5)
                .relative("mse", "MSE", 1e-5)
                .statistic("brown_statistic", 1e-5, "brown", "W");
        new Key("fay-herriot/robust_reblup", key.result())
                .statistic("synthetic_correlation", 1e-5, "correlation_synthetic_direct");
        new Key("fay-herriot/robust_saerobust", key.result())
                .relative("estimate", name, 1e-5)
                .relative("mse", mse, 1e-5);
    }

    @Test
    void theCriteriaOfEveryFormulaMatch() {
        Table key = Shared.key("fay-herriot/selection_criteria");
        Map<String, String> columns = Map.of(
                "area_variance",
                "sigma2_u",
                "log_likelihood",
                "loglike",
                "aic",
                "AIC",
                "bic",
                "BIC",
                "kic",
                "KIC",
                "adjusted_r2",
                "AdjR2",
                "fay_herriot_r2",
                "FH_R2");
        for (int row = 0; row < key.rowCount(); row++) {
            Map<String, Double> ours = byLikelihood(Key.income()
                            .withCovariates(terms(key.column("formula").text(row))))
                    .statistics();
            for (Map.Entry<String, String> names : columns.entrySet()) {
                assertThat(ours.get(names.getKey()))
                        .isCloseTo(key.column(names.getValue()).number(row), withinPercentage(100 * EXACT));
            }
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"AIC", "BIC", "KIC"})
    void aBackwardSearchEndsAtTheSameFormula(Criterion criterion) {
        Table key = Shared.key("fay-herriot/selection_step");
        int row = Tables.row(key, "criterion", criterion.name());
        FayHerriot.Result result = byLikelihood(Key.income()
                .withCovariates(
                        terms(
                                "Mean ~ eqsize + cash + self_empl + unempl_ben + age_ben + surv_ben + sick_ben + dis_ben + rent + fam_allow"))
                .withSelection(CovariateSelection.BACKWARD)
                .withCriterion(criterion));
        assertThat(result.labels().get("covariates").split(","))
                .containsExactly(terms(key.column("final_formula").text(row)));
        assertThat(result.statistics().get(criterion.id()))
                .isCloseTo(key.column("final_value").number(row), withinPercentage(100 * EXACT));
        assertThat(result.statistics().get("area_variance"))
                .isCloseTo(key.column("sigma2_u").number(row), withinPercentage(1e-2));
    }

    @Test
    void theBootstrapCriteriaMatchWithinTheirNoise() {
        Table key = Shared.key("fay-herriot/selection_bootstrap");
        Map<String, Double> ours =
                byLikelihood(Key.income().withBootstrapCriteria(true)).statistics();
        for (Criterion criterion : Criterion.values()) {
            for (double expected : Tables.numbers(
                    key, criterion.name().substring(0, 3) + criterion.id().substring(3))) {
                assertThat(ours.get(criterion.id())).as(criterion.id()).isCloseTo(expected, within(3.0));
            }
        }
    }

    private static FayHerriot.Result byLikelihood(FayHerriotSettings settings) {
        return FayHerriot.run(Shared.data(ALL_SAMPLED), settings.withMethod(VarianceMethod.ML), Progress.NONE);
    }

    private static String[] terms(String formula) {
        return formula.split(" ~ ")[1].split(" \\+ ");
    }

    private static Key bootstrap(String name, FayHerriotSettings settings, Set<String> wrongInKey) {
        Key key = Key.run(
                name,
                SOME_SAMPLED,
                settings.withBootstrap(AreaBootstrapMethod.PARAMETRIC).withReplicates(400));
        double[] ours = key.ours("mse");
        double[] theirs = key.theirs("MSE");
        List<String> domains = Tables.texts(Shared.key(key.name()), "Domain");
        double[] ratios = IntStream.range(0, ours.length)
                .filter(row -> !wrongInKey.contains(domains.get(row)))
                .mapToDouble(row -> ours[row] / theirs[row])
                .sorted()
                .toArray();
        assertThat(ratios[ratios.length / 2]).as(name).isBetween(0.9, 1.1);
        assertThat((double) Arrays.stream(ratios)
                        .filter(ratio -> ratio > 1 / 1.5 && ratio < 1.5)
                        .count())
                .as(name)
                .isGreaterThanOrEqualTo(0.95 * ratios.length);
        return key;
    }

    private static FayHerriotSettings arcsine(BackTransformation back) {
        return logit(back).withTransformation(AreaTransformation.ARCSIN).withEffectiveSampleSize("n");
    }

    private static FayHerriotSettings logit(BackTransformation back) {
        return FayHerriotSettings.of("Domain", "MTMED", "Var_MTMED")
                .withCovariates("cash", "self_empl")
                .withMethod(VarianceMethod.ML)
                .withTransformation(AreaTransformation.LOGIT)
                .withBackTransformation(back);
    }
}
