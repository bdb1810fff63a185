package org.smallarea.procedures.exampledata;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.smallarea.procedures.Tables.numbers;
import static org.smallarea.procedures.Tables.texts;

import com.google.gson.JsonParser;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.io.WKTReader;
import org.smallarea.procedures.InputException;
import org.smallarea.procedures.Progress;
import org.smallarea.procedures.Tables;
import org.smallarea.procedures.ebp.Ebp;
import org.smallarea.procedures.ebp.EbpSettings;
import org.smallarea.procedures.ebp.UnitBootstrapMethod;
import org.smallarea.procedures.estimates.Indicator;
import org.smallarea.procedures.estimates.TransformationKind;
import org.smallarea.procedures.table.Column;
import org.smallarea.procedures.table.ColumnSpec;
import org.smallarea.procedures.table.NumberColumn;
import org.smallarea.procedures.table.Table;

/** Expected values come from the model in the manual, or are summed from the census in the test. */
class ExampleDataTest {
    private static final ExampleDataSettings SMALL = ExampleDataSettings.defaults()
            .withHouseholds(20_000)
            .withDistricts(40)
            .withSampleSize(1_500);
    private static final ExampleData.Result COUNTRY = run(SMALL);

    @Test
    void tablesHaveTheColumnsThatWereAnnounced() {
        ExampleDataSettings settings = SMALL.withYears(2).withImputations(2).withReplicateWeights(3);
        Map<String, List<ColumnSpec>> made = new HashMap<>();
        run(settings).tables().forEach((port, table) -> made.put(port, table.specs()));

        assertThat(made).isEqualTo(new ExampleDataProcedure().outputColumns(settings, Map.of()));
    }

    @Test
    void onlyTheSeedChangesTheLastYear() {
        ExampleData.Result longer = run(SMALL.withYears(3).withThreads(1));
        Table lastYear =
                longer.survey().filter(row -> longer.survey().column("year").number(row) == 2025);

        assertThat(numbers(longer.census(), "income")).isEqualTo(numbers(COUNTRY.census(), "income"));
        assertThat(numbers(lastYear, "income")).isEqualTo(numbers(COUNTRY.survey(), "income"));
        assertThat(longer.areaCovariates().rowCount()).isEqualTo(3 * 40);
        assertThat(numbers(run(SMALL.withSeed(2)).census(), "income"))
                .isNotEqualTo(numbers(COUNTRY.census(), "income"));
    }

    @Test
    void trueValuesAreThoseOfTheCensus() {
        double line = COUNTRY.statistics().get("poverty_line");
        Map<String, double[]> incomes = byDistrict(COUNTRY.census(), "income");

        assertThat(incomes).hasSize(40);
        incomes.forEach((district, values) -> {
            assertThat(Tables.number(COUNTRY.trueValues(), district, "mean", "true_value"))
                    .isCloseTo(mean(values), within(1e-8));
            assertThat(Tables.number(COUNTRY.trueValues(), district, "head_count", "true_value"))
                    .isCloseTo(
                            Arrays.stream(values).filter(y -> y < line).count() / (double) values.length,
                            within(1e-12));
        });
    }

    @Test
    void theSurveyIsAWeightedSampleOfTheCensusThatMissesAnEighth() {
        Table survey = COUNTRY.survey();
        Table linked = COUNTRY.census()
                .take(Arrays.stream(numbers(survey, "household"))
                        .mapToInt(key -> (int) key - 1)
                        .toArray());
        Map<String, double[]> census = byDistrict(COUNTRY.census(), "income");

        linked.columns()
                .forEach(column -> assertThat(texts(survey, column.name())).isEqualTo(texts(linked, column.name())));
        assertThat((double) survey.rowCount()).isCloseTo(1_500, withinPercentage(3));
        assertThat(byDistrict(survey, "weight"))
                .hasSize(35)
                .allSatisfy((district, weights) ->
                        assertThat(Arrays.stream(weights).sum()).isCloseTo(census.get(district).length, within(0.01)));
        assertThat(byDistrict(survey, "cluster").values())
                .allMatch(clusters -> Arrays.stream(clusters).distinct().count() >= 2);
    }

    @Test
    void theFinitePopulationsAreCountsOfTheCensus() {
        Map<String, double[]> subAreas = byDistrict(COUNTRY.census(), "sub_area");
        Table survey = COUNTRY.survey();

        for (int row = 0; row < survey.rowCount(); row++) {
            double[] ofDistrict = subAreas.get(survey.column("district").text(row));
            double cluster = survey.column("cluster").number(row);
            assertThat(survey.column("stratum_clusters").number(row))
                    .isEqualTo(Arrays.stream(ofDistrict).distinct().count());
            assertThat(survey.column("cluster_households").number(row))
                    .isEqualTo(
                            Arrays.stream(ofDistrict).filter(s -> s == cluster).count());
        }
    }

    @Test
    void incomeFollowsTheDocumentedModel() {
        Table census = COUNTRY.census();
        Map<String, Double> effects = Map.of(
                "village",
                0.0,
                "town",
                0.08,
                "city",
                0.18,
                "none",
                0.0,
                "primary",
                0.1,
                "secondary",
                0.25,
                "tertiary",
                0.55);
        Map<String, Double> slopes =
                Map.of("age", 0.004, "household_size", -0.05, "employed", 0.3, "rooms", 0.07, "car", 0.15);
        double[] residuals = new double[census.rowCount()];
        Arrays.setAll(
                residuals,
                h -> Math.log(census.column("income").number(h))
                        - 8.75
                        - effects.get(census.column("settlement").text(h))
                        - effects.get(census.column("education").text(h))
                        - slopes.keySet().stream()
                                .mapToDouble(name ->
                                        slopes.get(name) * census.column(name).number(h))
                                .sum());
        double squares = 0;
        for (double[] district : byDistrict(census.with(NumberColumn.of("residual", residuals)), "residual")
                .values()) {
            double mean = mean(district);
            squares += Arrays.stream(district).map(e -> (e - mean) * (e - mean)).sum();
        }

        assertThat(Math.sqrt(squares / (residuals.length - 40))).isCloseTo(Math.hypot(0.4, 0.05), within(0.006));
        assertThat(mean(residuals)).isCloseTo(0, within(0.12));
    }

    @Test
    void neighboursAreExactlyTheDistrictsWhoseOutlinesTouch() throws Exception {
        List<String> names = texts(COUNTRY.boundaries(), "district");
        List<Geometry> shapes = new ArrayList<>();
        for (String outline : texts(COUNTRY.boundaries(), "geometry")) {
            shapes.add(new WKTReader().read(outline));
        }
        List<String> touching = new ArrayList<>();
        for (int a = 0; a < names.size(); a++) {
            assertThat(shapes.get(a).isValid()).isTrue();
            for (int b = 0; b < names.size(); b++) {
                if (a != b && shapes.get(a).intersects(shapes.get(b))) {
                    assertThat(shapes.get(a).touches(shapes.get(b))).isTrue();
                    touching.add(names.get(a) + " " + names.get(b));
                }
            }
        }
        Table pairs = COUNTRY.neighbours();

        assertThat(IntStream.range(0, pairs.rowCount())
                        .mapToObj(row -> pairs.column("from").text(row) + " "
                                + pairs.column("to").text(row)))
                .containsExactlyInAnyOrderElementsOf(touching);
        assertThat(JsonParser.parseString(new String(
                                COUNTRY.files().get("boundaries.geojson").get(), StandardCharsets.UTF_8))
                        .getAsJsonObject()
                        .getAsJsonArray("features"))
                .hasSize(40);
    }

    @Test
    void imputedCopiesDifferInSomeIncomesAndReplicateWeightsAverageToTheWeight() {
        Table imputed = run(SMALL.withImputations(2).withReplicateWeights(200)).imputedSurvey();
        int rows = COUNTRY.survey().rowCount();
        double[] income = numbers(imputed, "income");
        List<Column> replicates = imputed.columns().stream()
                .filter(c -> c.name().startsWith("replicate_weight_"))
                .toList();

        assertThat(imputed.rowCount()).isEqualTo(2 * rows);
        assertThat(IntStream.range(0, rows)
                                .filter(row -> income[row] != income[rows + row])
                                .count()
                        / (double) rows)
                .isCloseTo(0.15, within(0.03));
        assertThat(IntStream.range(0, rows)
                        .mapToDouble(row -> replicates.stream()
                                        .mapToDouble(c -> c.number(row))
                                        .average()
                                        .orElseThrow()
                                / imputed.column("weight").number(row))
                        .average()
                        .orElseThrow())
                .isCloseTo(1, within(0.01));
    }

    @Test
    void theSmallestCountryWorksAndASmallerOneIsRefused() {
        ExampleDataSettings smallest = ExampleDataSettings.defaults()
                .withHouseholds(320)
                .withDistricts(8)
                .withRegions(8)
                .withSampleSize(32);

        assertThat(texts(run(smallest).boundaries(), "region"))
                .doesNotHaveDuplicates()
                .hasSize(8);
        assertThatThrownBy(() -> run(smallest.withDistricts(9)))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("--households", "360");
    }

    private static ExampleData.Result run(ExampleDataSettings settings) {
        return ExampleData.run(settings, Progress.NONE);
    }

    private static double mean(double[] values) {
        return Arrays.stream(values).average().orElseThrow();
    }

    private static Map<String, double[]> byDistrict(Table table, String column) {
        Map<String, DoubleStream.Builder> groups = new HashMap<>();
        double[] values = numbers(table, column);
        List<String> districts = texts(table, "district");
        for (int row = 0; row < values.length; row++) {
            groups.computeIfAbsent(districts.get(row), absent -> DoubleStream.builder())
                    .add(values[row]);
        }
        return groups.entrySet().stream()
                .collect(Collectors.toMap(
                        Map.Entry::getKey, group -> group.getValue().build().toArray()));
    }

    /** A tenth of the errors has three times the spread, which alone gives a kurtosis of 3 · 9 / 1.8² = 8.3. */
    @Test
    void realisticIncomesHaveHeavyTailsAndChangeNothingElse() {
        ExampleDataSettings small = ExampleDataSettings.defaults()
                .withHouseholds(8000)
                .withDistricts(24)
                .withSampleSize(2000);
        ExampleData.Result plain = ExampleData.run(small, Progress.NONE);
        ExampleData.Result realistic = ExampleData.run(small.withRealisticIncomes(true), Progress.NONE);
        EbpSettings model = EbpSettings.of("income", "district")
                .withCovariates("household_size", "settlement", "age", "education", "employed", "rooms", "car")
                .withTransformation(TransformationKind.LOG)
                .withIndicators(Indicator.MEAN)
                .withBootstrap(UnitBootstrapMethod.NONE);

        assertThat(Tables.numbers(realistic.census(), "rooms")).isEqualTo(Tables.numbers(plain.census(), "rooms"));
        assertThat(Ebp.run(plain.survey(), plain.census(), model, Progress.NONE)
                        .statistics()
                        .get("unit_kurtosis"))
                .isBetween(2.6, 3.4);
        assertThat(Ebp.run(realistic.survey(), realistic.census(), model, Progress.NONE)
                        .statistics()
                        .get("unit_kurtosis"))
                .isGreaterThan(6);
    }
}
