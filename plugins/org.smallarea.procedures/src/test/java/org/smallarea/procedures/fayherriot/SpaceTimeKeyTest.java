package org.smallarea.procedures.fayherriot;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.io.IOException;
import java.io.Reader;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.smallarea.estimation.diagnostics.Sample;
import org.smallarea.procedures.Progress;
import org.smallarea.procedures.Shared;
import org.smallarea.procedures.Tables;
import org.smallarea.procedures.boundaries.GeoJson;
import org.smallarea.procedures.table.ColumnSpec;
import org.smallarea.procedures.table.Table;
import org.smallarea.procedures.table.TableBuilder;
import org.smallarea.procedures.table.TableSource;

/** The spatial and temporal cases of the answer key, each as given, and shuffled in other units. */
class SpaceTimeKeyTest {
    private static final Map<String, String> PARAMETERS = Map.of(
            "sig2_v", "area_variance",
            "sig2_u", "time_variance",
            "rho", "rho_time",
            "sigma21", "area_variance",
            "rho1", "rho_space",
            "sigma22", "time_variance",
            "rho2", "rho_time");

    @ParameterizedTest
    @CsvSource({"REML,1", "ML,1", "REML,1e-3", "ML,1e6"})
    void spatialEffectsOfTheDistricts(VarianceMethod method, double unit) {
        FayHerriotSettings settings = Key.income().withEffects(Effects.SPATIAL).withMethod(method);
        Key key = new Key(
                "fay-herriot/spatial_" + method.id(),
                run(rescaled("eusilcA_fh", "Mean", "Var_Mean", unit), "eusilcA_prox", settings));
        compareCells(key, unit, 1e-6, 1e-6);
        key.statistic("rho_space", 1e-6, "rho");
        if (unit == 1) {
            key.model(1e-6)
                    .statistic("log_likelihood", 1e-6, "criteria", "loglike")
                    .statistic("aic", 1e-6, "criteria", "AIC")
                    .statistic("bic", 1e-6, "criteria", "BIC")
                    .statistic("fay_herriot_r2", 1e-6, "criteria", "FH_R2")
                    .statistic("synthetic_correlation", 1e-6, "correlation_synthetic_direct")
                    .statistic("brown_statistic", 1e-6, "brown", "W");
            assertThat(key.result().warnings()).isEmpty();
        }
    }

    @ParameterizedTest
    @CsvSource({"REML,1", "ML,1", "REML,1e4"})
    void spatialEffectsOfTheGrapes(VarianceMethod method, double unit) {
        FayHerriotSettings settings = FayHerriotSettings.of("id", "grapehect", "var")
                .withCovariates("area", "workdays")
                .withNoIntercept(true)
                .withEffects(Effects.SPATIAL)
                .withMethod(method);
        Key key = new Key(
                "fay-herriot/grapes_spatial_" + method.id(),
                run(rescaled("grapes", "grapehect", "var", unit), "grapesprox", settings));
        compareCells(key, unit, 1e-6, 1e-6);
        key.statistic("rho_space", 1e-6, "rho");
        if (unit == 1) {
            key.parameters(1e-6).statistic("aic", 1e-6, "goodness", "AIC").statistic("bic", 1e-6, "goodness", "BIC");
        }
    }

    @Test
    void moranAndGeary() {
        Map<String, Double> ours =
                run(Shared.data("eusilcA_fh"), "eusilcA_prox", Key.income()).statistics();
        double[] values = Tables.numbers(Shared.key("fay-herriot/spatial_tests"), "value");
        double[] pValues = Tables.numbers(Shared.key("fay-herriot/spatial_tests"), "p_value");
        assertThat(ours.get("moran_statistic")).isCloseTo(values[0], withinPercentage(1e-4));
        assertThat(ours.get("geary_statistic")).isCloseTo(values[1], withinPercentage(1e-4));
        assertThat(ours.get("moran_p_value")).isCloseTo(pValues[0], withinPercentage(1e-4));
        assertThat(ours.get("geary_p_value")).isCloseTo(pValues[1], withinPercentage(1e-4));
    }

    @ParameterizedTest
    @CsvSource({"REML,1", "ML,1", "REML,1e-5", "ML,1e5"})
    void raoYu(VarianceMethod method, double unit) {
        FayHerriotSettings settings = panel("X").withEffects(Effects.TEMPORAL).withMethod(method);
        Key key = new Key(
                "fay-herriot/panel_raoyu_" + method.id(),
                FayHerriot.run(rescaled("panel", "Y", "Var", unit), settings, Progress.NONE));
        compareCells(key, unit, 1e-5, 1e-5);
        compareParameters(key, unit, 1e-5);
    }

    @ParameterizedTest
    @CsvSource({"REML,1", "ML,1", "REML,1e3"})
    void raoYuWithAnAreaVarianceOfZero(VarianceMethod method, double unit) {
        FayHerriotSettings settings =
                panel("X1", "X2").withEffects(Effects.TEMPORAL).withMethod(method);
        Key key = new Key(
                "fay-herriot/spacetime_raoyu_" + method.id(),
                FayHerriot.run(rescaled("spacetime", "Y", "Var", unit), settings, Progress.NONE));
        compareCells(key, unit, 1e-4, 1e-4);
        assertThat(key.result().statistics().get("area_variance")).isZero();
        assertThat(key.result().warnings()).singleElement().asString().contains("area variance is estimated as 0");
    }

    @ParameterizedTest
    @CsvSource({"st,AR1,1", "s,INDEPENDENT,1", "st,AR1,1e6", "s,INDEPENDENT,1e-3"})
    void spatioTemporal(String name, TimeEffects time, double unit) {
        FayHerriotSettings settings = panel("X1", "X2")
                .withEffects(Effects.SPATIO_TEMPORAL)
                .withTimeEffects(time)
                .withBootstrap(AreaBootstrapMethod.NONE);
        Key key = new Key(
                "fay-herriot/spacetime_" + name,
                run(rescaled("spacetime", "Y", "Var", unit), "spacetimeprox", settings));
        compareCells(key, unit, 1e-6, Double.NaN);
        compareParameters(key, unit, 1e-6);
        if (unit == 1) {
            key.statistic("aic", 1e-6, "goodness", "AIC").statistic("bic", 1e-6, "goodness", "BIC");
        }
    }

    /** The formula sheet found 0.98 to 1.04 for the four, with 500 replicates. */
    @ParameterizedTest
    @CsvSource({"PARAMETRIC,true", "PARAMETRIC,false", "NON_PARAMETRIC,true", "NON_PARAMETRIC,false"})
    void spatialBootstrapsAgreeWithTheAnalyticalMse(AreaBootstrapMethod bootstrap, boolean plain) {
        FayHerriotSettings settings = Key.income()
                .withEffects(Effects.SPATIAL)
                .withBootstrap(bootstrap)
                .withPlainBootstrap(plain);
        Key key = new Key("fay-herriot/spatial_reml", run(Shared.data("eusilcA_fh"), "eusilcA_prox", settings));
        double[] ratios = key.ours("mse");
        double[] analytical = key.theirs("MSE");
        Arrays.setAll(ratios, row -> ratios[row] / analytical[row]);
        assertThat(Sample.of(ratios).median()).isBetween(0.93, 1.07);
    }

    /** The published pairs lack six whose outlines are at distance 0, and Murtal's, whose 1.8 km of border are 20 cm apart. */
    @Test
    void theBoundariesOfTheDistrictsGiveTheirNeighbours() throws IOException {
        try (Reader file = Files.newBufferedReader(Shared.path("data/austria_districts.geojson"))) {
            FayHerriot.Result result = FayHerriot.run(
                    Map.of("areas", Shared.data("eusilcA_fh"), "boundaries", GeoJson.read(file, "The file")),
                    Key.income().withEffects(Effects.SPATIAL),
                    Progress.NONE);
            Table published = Shared.data("eusilcA_prox");
            TableBuilder pairs = new TableBuilder(List.of(ColumnSpec.text("from"), ColumnSpec.text("to")));
            for (int row = 0; row < published.rowCount(); row++) {
                pairs.add(
                        published.column("from").text(row),
                        published.column("to").text(row));
            }
            Map.of(
                            "Murtal",
                            "Graz-Umgebung",
                            "Leoben",
                            "Graz-Umgebung",
                            "Südoststeiermark",
                            "Graz-Umgebung",
                            "Mattersburg",
                            "Eisenstadt-Umgebung",
                            "Hollabrunn",
                            "Tulln",
                            "Krems (Land)",
                            "Sankt Pölten (Land)",
                            "Krems an der Donau (Stadt)",
                            "Sankt Pölten (Land)")
                    .forEach((one, other) -> pairs.add(one, other).add(other, one));
            FayHerriot.Result listed = FayHerriot.run(
                    Map.of("areas", Shared.data("eusilcA_fh"), "neighbours", pairs.build()),
                    Key.income().withEffects(Effects.SPATIAL),
                    Progress.NONE);
            assertThat(Tables.numbers(result.estimates(), "estimate"))
                    .containsExactly(Tables.numbers(listed.estimates(), "estimate"));
        }
    }

    private static FayHerriotSettings panel(String... covariates) {
        return FayHerriotSettings.of("Area", "Y", "Var").withPeriod("Time").withCovariates(covariates);
    }

    private static Table rescaled(String data, String estimate, String variance, double unit) {
        Table table = unit == 1 ? Shared.data(data) : Tables.shuffled(Shared.data(data), 5);
        return Tables.mapped(Tables.mapped(table, estimate, y -> y * unit), variance, psi -> psi * unit * unit);
    }

    private static FayHerriot.Result run(Table areas, String neighbours, FayHerriotSettings settings) {
        Map<String, TableSource> inputs =
                Map.of("areas", areas, "neighbours", Tables.shuffled(Shared.data(neighbours), 3));
        return FayHerriot.run(inputs, settings, Progress.NONE);
    }

    private static void compareCells(Key key, double unit, double tolerance, double mseTolerance) {
        Table expected = Shared.key(key.name());
        Table ours = key.result().estimates();
        assertThat(ours.rowCount()).isEqualTo(expected.rowCount());
        for (int row = 0; row < expected.rowCount(); row++) {
            int own = expected.has("Time")
                    ? Tables.row(
                            ours,
                            "domain",
                            expected.column("Area").text(row),
                            "period",
                            expected.column("Time").text(row))
                    : Tables.row(ours, "domain", expected.column("Domain").text(row));
            assertThat(ours.column("estimate").number(own) / unit)
                    .isCloseTo(expected.column("FH").number(row), withinPercentage(100 * tolerance));
            if (expected.has("MSE")) {
                assertThat(ours.column("mse").number(own) / (unit * unit))
                        .isCloseTo(expected.column("MSE").number(row), withinPercentage(100 * mseTolerance));
            }
        }
    }

    private static void compareParameters(Key key, double unit, double tolerance) {
        for (JsonElement element : Shared.results(key.name()).getAsJsonArray("variance_components")) {
            JsonObject row = element.getAsJsonObject();
            String name = PARAMETERS.get(row.get("term").getAsString());
            double scale = name.startsWith("rho") ? 1 : unit * unit;
            assertThat(key.result().statistics().get(name) / scale)
                    .as(name)
                    .isCloseTo(row.get("estimate").getAsDouble(), withinPercentage(100 * tolerance));
            assertThat(key.result().statistics().get(name + "_std_error") / scale)
                    .as(name)
                    .isCloseTo(row.get("std_error").getAsDouble(), withinPercentage(100 * tolerance));
        }
        int term = 0;
        Table ours = key.result().coefficients();
        for (JsonElement element : Shared.results(key.name()).getAsJsonArray("coefficients")) {
            JsonObject row = element.getAsJsonObject();
            double error = row.get("std_error").getAsDouble();
            assertThat(ours.column("estimate").number(term) / unit)
                    .isCloseTo(row.get("estimate").getAsDouble(), within(tolerance * error));
            assertThat(ours.column("std_error").number(term++) / unit).isCloseTo(error, within(tolerance * error));
        }
        if (unit == 1) {
            key.statistic("log_likelihood", tolerance, "goodness", "loglike");
        }
    }
}
