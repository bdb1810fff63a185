package org.smallarea.procedures.ebp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.smallarea.procedures.Tables.number;
import static org.smallarea.procedures.ebp.Country.CENSUS;
import static org.smallarea.procedures.ebp.Country.SETTINGS;
import static org.smallarea.procedures.ebp.Country.SURVEY;
import static org.smallarea.procedures.ebp.Country.assertSame;
import static org.smallarea.procedures.ebp.Country.run;
import static org.smallarea.procedures.ebp.Country.where;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.smallarea.estimation.indicator.IndicatorKind;
import org.smallarea.estimation.indicator.PovertyLine;
import org.smallarea.estimation.indicator.SortedValues;
import org.smallarea.estimation.linear.Vectors;
import org.smallarea.procedures.Tables;
import org.smallarea.procedures.ebp.options.EbpOptions;
import org.smallarea.procedures.estimates.Indicator;
import org.smallarea.procedures.estimates.TransformationKind;
import org.smallarea.procedures.table.ColumnSpec;
import org.smallarea.procedures.table.NumberColumn;
import org.smallarea.procedures.table.Table;
import org.smallarea.procedures.table.TableBuilder;
import org.smallarea.procedures.table.TextColumn;

/** Each variant of the model against what follows from its definition. */
class EbpModelsTest {
    private static final EbpSettings POINT =
            SETTINGS.withBootstrap(UnitBootstrapMethod.NONE).withReplicates(200);
    private static final Indicator[] ADDITIVE = {
        Indicator.MEAN, Indicator.TOTAL, Indicator.HEAD_COUNT, Indicator.POVERTY_GAP, Indicator.POVERTY_SEVERITY
    };

    /** Three years of the census. In the third, the first ten households have moved to the second district. */
    private static final Table PANEL = panel();

    /** Every fourth household in the first two years, and every eighth in the third. */
    private static final Table PANEL_SURVEY = PANEL.filter(row -> row % 720 < 600 && row % (row < 1440 ? 4 : 8) == 0);

    static Stream<EbpSettings> models() {
        EbpSettings unlined = EbpSettings.of("income", "district").withCovariates("age", "school");
        return Stream.of(
                SETTINGS.withLambda(-0.4).withCapFactor(2),
                SETTINGS.withLambda(1.5).withHouseholdSize("people"),
                SETTINGS.withSubArea("ward").withUnitKey("id"),
                SETTINGS.withPeriod("year").withUnitKey("id"),
                unlined.withPovertyLineColumn("regional_line"),
                unlined.withPovertyLineColumn("own_line"));
    }

    @ParameterizedTest
    @MethodSource("models")
    void exactAveragesAreWhatPlainSimulationTendsTo(EbpSettings model) {
        boolean panel = model.find(EbpOptions.PERIOD).isPresent();
        EbpSettings settings = model.withIndicators(ADDITIVE)
                .withBootstrap(UnitBootstrapMethod.NONE)
                .withLevels("province");
        Table census = panel ? PANEL : where(PANEL, "year", "2021");
        Table survey = panel ? PANEL_SURVEY : SURVEY;

        Table exact = run(survey, census, settings).estimates();
        Table simulated = run(survey, census, settings.withPlainSimulation(true).withSimulations(2000))
                .estimates();

        double squares = 0;
        for (int row = 0; row < exact.rowCount(); row++) {
            double z = (simulated.column("estimate").number(row)
                            - exact.column("estimate").number(row))
                    / simulated.column("monte_carlo_error").number(row);
            assertThat(Math.abs(z)).as("row %d", row).isLessThan(4.5);
            squares += z * z;
        }
        assertThat(squares / exact.rowCount()).isBetween(0.3, 2.0);
        assertThat(Tables.numbers(exact, "monte_carlo_error")).containsOnly(0);
    }

    @Test
    void aTrendThatTheModelLacksIsWarnedOfUntilThePeriodIsACovariate() {
        double[] incomes = Tables.numbers(PANEL_SURVEY, "income").clone();
        Arrays.setAll(
                incomes,
                row -> incomes[row] * Math.pow(1.15, PANEL_SURVEY.column("year").number(row) - 2021));
        Table growing = PANEL_SURVEY.with(NumberColumn.of("income", incomes));
        Table lastYear = where(PANEL, "year", "2023");
        EbpSettings flat =
                POINT.withIndicators(Indicator.HEAD_COUNT).withPeriod("year").withUnitKey("id");

        assertThat(run(growing, lastYear, flat).warnings())
                .anyMatch(warning -> warning.contains("flatten") && warning.contains("\"2021\""));
        assertThat(Tables.texts(run(growing, lastYear, flat).estimates(), "note"))
                .allMatch(note -> note.contains("misses the change"));
        assertThat(run(PANEL_SURVEY, lastYear, flat).warnings()).noneMatch(warning -> warning.contains("flatten"));
        assertThat(run(
                                growing,
                                lastYear,
                                flat.withCovariates("age", "school", "year").withCategorical("year"))
                        .warnings())
                .noneMatch(warning -> warning.contains("flatten") || warning.contains("differ much"));
    }

    @Test
    void aConfidenceLevelWithoutABootstrapIsWarnedOf() {
        assertThat(run(
                                SURVEY,
                                CENSUS,
                                POINT.withIndicators(Indicator.HEAD_COUNT).withConfidenceLevel(0.9))
                        .warnings())
                .anyMatch(warning -> warning.contains("--confidence-level") && warning.contains("no effect"));
    }

    @Test
    void anIndicatorNamedLikeAColumnIsRefusedInTheWideLayout() {
        EbpSettings settings = POINT.withCustomIndicators("mean_cv = mean(y)").withWords("layout", List.of("wide"));

        assertThatThrownBy(() -> run(SURVEY, CENSUS, settings.withIndicators(Indicator.MEAN)))
                .hasMessageContaining("two columns called \"mean_cv\"");
    }

    /** The adjusted area variance exceeds the fitted one, and inequality does not depend on it. */
    @Test
    void theIntervalFactorWidensMeansAndNotInequality() {
        EbpSettings settings =
                POINT.withIndicators(Indicator.MEAN, Indicator.GINI).withSimulations(2);
        Table estimates = run(
                        SURVEY,
                        CENSUS,
                        settings.withBootstrap(UnitBootstrapMethod.PARAMETRIC).withReplicates(5))
                .estimates();

        assertThat(number(estimates, "d12", "mean", "interval_factor")).isGreaterThan(1);
        assertThat(number(estimates, "d12", "gini", "interval_factor")).isOne();
        assertThat(number(run(SURVEY, CENSUS, settings).estimates(), "d12", "mean", "interval_factor"))
                .isNaN();
    }

    @Test
    void stratifiedSimulationKeepsTheExpectationAndStatesItsSmallerError() {
        // A formula is simulated, while the built-in mean is exact.
        EbpSettings settings = POINT.withIndicators(Indicator.MEAN)
                .withCustomIndicators("simulated = mean(y)")
                .withSimulations(21);
        double sum = 0;
        double squares = 0;
        double stated = 0;
        double plain = 0;
        int seeds = 150;
        Table unsampled = where(CENSUS, "district", "d12");
        for (int seed = 0; seed < seeds; seed++) {
            EbpSettings seeded =
                    settings.withTransformation(TransformationKind.LOG).withSeed(seed);
            Table estimates = run(SURVEY, unsampled, seeded).estimates();
            double error =
                    number(estimates, "d12", "simulated", "estimate") - number(estimates, "d12", "mean", "estimate");
            sum += error;
            squares += error * error;
            stated += Math.pow(number(estimates, "d12", "simulated", "monte_carlo_error"), 2);
            plain += Math.pow(
                    number(
                            run(SURVEY, unsampled, seeded.withPlainSimulation(true))
                                    .estimates(),
                            "d12",
                            "simulated",
                            "monte_carlo_error"),
                    2);
        }
        assertThat(Math.abs(sum)).isLessThan(3 * Math.sqrt(squares));
        assertThat(stated / squares).isBetween(0.7, 1.4);
        assertThat(squares).isLessThan(plain / 3);
    }

    @Test
    void regionOfOneDomainIsThatDomainAndAveragesAddUp() {
        Table census = CENSUS.with(
                TextColumn.of("alone", Tables.texts(CENSUS, "district").toArray(String[]::new)));

        Table estimates = run(
                        SURVEY, census, SETTINGS.withLevels("alone", "province").withNational(true))
                .estimates();

        assertSame(where(estimates, "level", "alone"), where(estimates, "level", "domain"), 0);
        Table domains = where(estimates, "level", "domain");
        assertThat(number(estimates, "All", "head_count", "estimate"))
                .isCloseTo(
                        Arrays.stream(Tables.numbers(where(domains, "indicator", "head_count"), "estimate"))
                                .average()
                                .orElseThrow(),
                        within(1e-12));
        assertThat(number(estimates, "p4", "mean", "sample_size")).isEqualTo(15);
        assertThat(number(estimates, "All", "gini", "population_size")).isEqualTo(720);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void censusThatIsWhollyObservedGivesItsTrueValuesAtEveryLevel(boolean ofPeople) {
        // Odd and even districts make regions whose parts do not lie side by side.
        Table census = CENSUS.with(TextColumn.of(
                "side",
                IntStream.range(0, 720).mapToObj(row -> "s" + row / 60 % 2).toArray(String[]::new)));
        EbpSettings settings = EbpSettings.of("income", "district")
                .withCovariates("age")
                .withUnitKey("id")
                .withLevels("side")
                .withIndicators(Indicator.values())
                .withSimulatedMedian(true)
                .withSimulations(2)
                .withReplicates(3);

        Ebp.Result result = run(census, census, ofPeople ? settings.withHouseholdSize("people") : settings);

        Function<Table, SortedValues> truth = table -> SortedValues.sorting(
                Tables.numbers(table, "income"),
                Arrays.stream(Tables.numbers(table, "people"))
                        .map(size -> ofPeople ? size : 1)
                        .toArray());
        PovertyLine line = new PovertyLine(0.6 * truth.apply(census).quantile(0.5), false);
        assertThat(result.statistics().get("poverty_line")).isCloseTo(line.value(), within(1e-9));
        Map.of("d7", "district", "s1", "side").forEach((name, column) -> {
            for (Indicator indicator : Indicator.values()) {
                double expected = truth.apply(where(census, column, name))
                        .indicator(IndicatorKind.valueOf(indicator.name()), line);
                assertThat(number(result.estimates(), name, indicator.id(), "estimate"))
                        .as(indicator.id())
                        .isCloseTo(expected, withinPercentage(1e-9));
                assertThat(number(result.estimates(), name, indicator.id(), "cv"))
                        .isLessThan(1e-12);
            }
        });
    }

    @Test
    void linkedUnitsWithoutATransformationGiveTheEblupFromAreaMeans() {
        EbpSettings settings = EbpSettings.of("income", "district")
                .withCovariates("age")
                .withIndicators(Indicator.TOTAL)
                .withTransformation(TransformationKind.NONE)
                .withNational(true)
                .withReplicates(1000);
        TableBuilder means = new TableBuilder(
                List.of(ColumnSpec.text("district"), ColumnSpec.number("age"), ColumnSpec.integer("size")));
        for (int d = 1; d <= Country.DISTRICTS; d++) {
            means.add(
                    "d" + d,
                    Arrays.stream(Tables.numbers(where(CENSUS, "district", "d" + d), "age"))
                            .average()
                            .orElseThrow(),
                    60);
        }

        Table fromUnits = run(settings.withUnitKey("id")).estimates();
        Table fromMeans =
                run(SURVEY, means.build(), settings.withPopulationSize("size")).estimates();

        assertThat(Tables.numbers(fromMeans, "estimate"))
                .containsExactly(Tables.numbers(fromUnits, "estimate"), within(1e-3));
        assertSame(fromMeans, fromUnits, 0.15);
    }

    @Test
    void unitKeysThatCannotBeRightAreRefused() {
        EbpSettings settings = POINT.withUnitKey("id");

        assertThatThrownBy(() -> run(SURVEY, Tables.withCell(CENSUS, "id", 1, "1"), settings))
                .hasMessageContainingAll("\"1\"", "twice in the census");
        assertThatThrownBy(() -> run(Tables.withCell(SURVEY, "id", 1, "1"), CENSUS, settings))
                .hasMessageContainingAll("\"1\"", "twice in the survey");
        assertThatThrownBy(() -> run(Tables.withCell(SURVEY, "id", 0, "700"), CENSUS, settings))
                .hasMessageContainingAll("\"700\"", "another domain");
        assertThat(run(Tables.withCell(SURVEY, "id", 0, "x"), CENSUS, settings).warnings())
                .singleElement()
                .asString()
                .contains("1 sampled unit of 150");
    }

    @Test
    void columnThatHoldsOneLineIsThatLine() {
        EbpSettings settings = EbpSettings.of("income", "district")
                .withCovariates("age", "school")
                .withSimulations(6)
                .withReplicates(8);

        Table estimates = run(
                        SURVEY,
                        Tables.mapped(CENSUS, "weight", weight -> Country.LINE),
                        settings.withPovertyLineColumn("weight"))
                .estimates();

        assertSame(estimates, run(SETTINGS).estimates(), 1e-12);
    }

    @Test
    void defaultLineIsAShareOfEachPeriodsWeightedMedian() {
        Table survey = Table.of(
                TextColumn.of("district", "a", "a", "b", "b", "a", "a", "b", "b"),
                NumberColumn.integers("year", 1, 1, 1, 1, 2, 2, 2, 2),
                NumberColumn.of("weight", 1, 1, 1, 4, 1, 1, 1, 1),
                NumberColumn.of("income", 10, 20, 30, 40, 15, 25, 35, 55));

        Ebp.Result result = run(
                survey,
                survey,
                EbpSettings.of("income", "district")
                        .withWeight("weight")
                        .withPeriod("year")
                        .withMedianShare(0.5)
                        .withBootstrap(UnitBootstrapMethod.NONE));

        assertThat(result.statistics()).containsEntry("poverty_line_1", 20.0).containsEntry("poverty_line_2", 15.0);
    }

    @Test
    void repeatedSurveyCarriesAUnitsEffectOnlyWhileItStaysInItsDomain() {
        EbpSettings settings = POINT.withPeriod("year")
                .withUnitKey("id")
                .withTransformation(TransformationKind.NONE)
                .withIndicators(Indicator.MEAN);
        // Both were sampled in the first two years only. Household 5 has moved, and household 13 has stayed.
        Table two = PANEL.take(1440 + 4, 1440 + 12);

        Ebp.Result result = run(PANEL_SURVEY, two, settings.withCovariates());

        double intercept = result.coefficients().column("estimate").number(0);
        ToDoubleFunction<String> effect = name -> result.residuals()
                .column("residual")
                .number(Tables.row(
                        result.residuals(), "level", name.contains("/") ? "profile" : "area", "domain", name));
        assertThat(Math.abs(effect.applyAsDouble("d1 / 13"))).isGreaterThan(1);
        assertThat(number(result.estimates(), "d1", "mean", "estimate"))
                .isCloseTo(intercept + effect.applyAsDouble("d1") + effect.applyAsDouble("d1 / 13"), within(1e-4));
        assertThat(number(result.estimates(), "d2", "mean", "estimate"))
                .isCloseTo(intercept + effect.applyAsDouble("d2"), within(1e-4));
    }

    @Test
    void replicatesReproduceTheMseAndCarryADirectEstimateWhereThereIsASample() {
        Ebp.Result result = run(
                SETTINGS.withSaveReplicates(true).withReplicates(100).withIndicators(Indicator.TOTAL, Indicator.GINI));

        Table sampled = where(where(result.replicates(), "domain", "d4"), "indicator", "total");
        double[] errors = Tables.numbers(sampled, "estimate");
        double[] truths = Tables.numbers(sampled, "true_value");
        Vectors.addScaled(errors, -1, truths);
        assertThat(Vectors.dot(errors, errors) / 100)
                .isCloseTo(number(result.estimates(), "d4", "total", "mse"), withinPercentage(1e-9));
        assertThat(Arrays.stream(Tables.numbers(sampled, "direct_estimate")).sum())
                .isCloseTo(Arrays.stream(truths).sum(), withinPercentage(6));
        assertThat(Tables.texts(where(result.replicates(), "domain", "d12"), "direct_estimate"))
                .containsOnlyNulls();
    }

    private static Table panel() {
        Table years =
                CENSUS.take(IntStream.range(0, 3 * 720).map(row -> row % 720).toArray());
        Random random = new Random(5);
        String[] districts = Tables.texts(years, "district").toArray(String[]::new);
        Arrays.fill(districts, 1440, 1450, "d2");
        return Tables.mapped(years, "income", income -> income * Math.exp(0.2 * random.nextGaussian()))
                .with(TextColumn.of("district", districts))
                .with(NumberColumn.integers(
                        "year",
                        IntStream.range(0, 3 * 720)
                                .mapToDouble(row -> 2021 + row / 720)
                                .toArray()))
                .with(NumberColumn.of(
                        "regional_line",
                        IntStream.range(0, 3 * 720)
                                .mapToDouble(row -> row % 3 == 0 ? 900 : 1200)
                                .toArray()))
                .with(NumberColumn.of(
                        "own_line", random.doubles(3 * 720, 800, 1400).toArray()));
    }
}
