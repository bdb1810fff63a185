package org.smallarea.procedures.ebp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.smallarea.procedures.ebp.Country.SETTINGS;
import static org.smallarea.procedures.ebp.Country.SURVEY;
import static org.smallarea.procedures.ebp.Country.assertSame;
import static org.smallarea.procedures.ebp.Country.run;
import static org.smallarea.procedures.ebp.EbpCountTest.counted;
import static org.smallarea.procedures.ebp.EbpCountTest.expanded;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.smallarea.procedures.Tables;
import org.smallarea.procedures.ebp.options.EbpOptions;
import org.smallarea.procedures.estimates.Indicator;
import org.smallarea.procedures.estimates.Model;
import org.smallarea.procedures.estimates.TransformationKind;
import org.smallarea.procedures.table.NumberColumn;
import org.smallarea.procedures.table.Table;

/**
 * Runs that are counted in bins. The truth is a small run of the same domain, which draws and sorts every unit: "d1" has
 * 4,110 units, and a run is large only if it holds "d2" too, which has 6,000.
 */
class EbpLargeRunTest {
    private static final Table CELLS = Tables.mapped(
            counted(row -> row < 60 ? 1 + row % 4 * 45 : row < 120 ? 100 : 0), "weight", w -> w < 4 ? 800 : 1200);
    private static final Table UNITS = expanded(CELLS);
    private static final Table SMALL = Country.where(UNITS, "district", "d1");
    private static final String FORMULAS =
            "top = log(largest(y)); bottom = smallest(y); rich = mean(y > 2 * quantile(0.5));"
                    + " share = sum(y * (y <= quantile(0.4))) / sum(y); short = mean(log(y / z))";
    private static final EbpSettings ALL = EbpSettings.of("income", "district")
            .withCovariates("age", "school")
            .withTransformation(TransformationKind.LOG)
            .withIndicators(Indicator.values());

    static Stream<EbpSettings> models() {
        return Stream.of(
                ALL.withQuantileDefinition(QuantileRule.R7),
                ALL.withHouseholdSize("people").withWeight("people").withSubArea("ward"),
                ALL.withHouseholdSize("people").withCustomIndicators(FORMULAS).withSimulatedMedian(true),
                ALL.withCustomIndicators(FORMULAS).withPovertyLineColumn("weight"));
    }

    @ParameterizedTest
    @MethodSource("models")
    void unitsAndCellsGiveTheEstimatesOfSortedDraws(EbpSettings model) {
        EbpSettings settings = model.withBootstrap(UnitBootstrapMethod.NONE).withSimulations(100);
        // A simulated median is that of the whole census, so there the two large runs are held against each other.
        Table sorted = run(SURVEY, settings.isChanged(EbpOptions.SIMULATED_MEDIAN) ? UNITS : SMALL, settings)
                .estimates();

        for (Table found : List.of(
                run(SURVEY, UNITS, settings).estimates(),
                run(SURVEY, CELLS, settings.withCount("n")).estimates())) {
            for (String indicator : EbpOptions.indicatorNames(settings)) {
                double expected = Tables.number(sorted, "d1", indicator, "estimate");
                double noise = Math.hypot(
                        Tables.number(sorted, "d1", indicator, "monte_carlo_error"),
                        Tables.number(found, "d1", indicator, "monte_carlo_error"));
                assertThat(Tables.number(found, "d1", indicator, "estimate"))
                        .as(indicator)
                        .isCloseTo(expected, within(4 * noise + 1e-10 * Math.abs(expected)));
            }
        }
    }

    /**
     * The adaptive model learns from the census's domains, so its truth is the large run that draws every unit. Both runs
     * share their parameters and effects, and a simulation of one differs from the other's by the noise of the units.
     */
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void adaptiveCellsGiveTheEstimatesAndTheMseOfTheirUnits(boolean heap) {
        // Errors that grow with age and have outliers, and perhaps a heap at zero.
        Random random = new Random(3);
        Table survey = Country.CENSUS.with(NumberColumn.of(
                "income",
                IntStream.range(0, Country.CENSUS.rowCount())
                        .mapToDouble(row -> heap && random.nextInt(20) == 0
                                ? 0
                                : Country.CENSUS.column("income").number(row)
                                        * Math.exp(Math.pow(
                                                        Country.CENSUS
                                                                        .column("age")
                                                                        .number(row)
                                                                / 70,
                                                        2)
                                                * (random.nextInt(10) == 0 ? 1.5 : 0.4)
                                                * random.nextGaussian()))
                        .toArray()));
        EbpSettings settings = EbpSettings.of("income", "district")
                .withCovariates("age", "school")
                .withModel(Model.ADAPTIVE)
                .withHouseholdSize("people")
                .withNational(true)
                .withCustomIndicators("top = log(largest(y)); rich = mean(y > 2 * quantile(0.5))");

        Table units = run(survey, UNITS, settings).estimates();
        Table cells = run(survey, CELLS, settings.withCount("n")).estimates();

        for (String domain : List.of("d1", "d2", "All")) {
            for (String indicator : EbpOptions.indicatorNames(settings)) {
                double mse = Tables.number(units, domain, indicator, "mse");
                assertThat(Tables.number(cells, domain, indicator, "estimate"))
                        .as("%s of %s", indicator, domain)
                        .isCloseTo(
                                Tables.number(units, domain, indicator, "estimate"),
                                within(0.1 * Math.sqrt(mse) * (indicator.equals("top") ? 4 : 1)));
                if (heap && indicator.equals("quintile_share")) {
                    // It has a pole where a fifth has nothing, so the one simulation nearest to that makes its MSE.
                    continue;
                }
                assertThat(Tables.number(cells, domain, indicator, "mse"))
                        .as("MSE of %s of %s", indicator, domain)
                        .isCloseTo(mse, withinPercentage(indicator.equals("top") ? 50 : 20));
            }
        }
    }

    /** Under the logarithm no effect moves inequality, so its true values vary by the noise of the units alone. */
    @ParameterizedTest
    @MethodSource("bootstraps")
    void cellsHaveTheNoiseOfTheirUnits(UnitBootstrapMethod bootstrap) {
        int replicates = 600;
        EbpSettings settings = ALL.withCovariates()
                .withIndicators(Indicator.GINI, Indicator.QUINTILE_SHARE)
                .withHouseholdSize("people")
                .withBootstrap(bootstrap)
                .withReplicates(replicates)
                .withSimulations(1)
                .withSaveReplicates(true);
        Table survey = Country.renamed(SURVEY, "district", name -> name.equals("d1") ? "d0" : name);

        // Wild errors take few values here, and bins spread their ties. So both runs must then be large.
        Table sorted = run(survey, bootstrap == UnitBootstrapMethod.WILD ? UNITS : SMALL, settings)
                .replicates();
        Table cells = run(survey, CELLS, settings.withCount("n")).replicates();

        for (String indicator : List.of("gini", "quintile_share")) {
            double[] expected = truths(sorted, indicator);
            double[] found = truths(cells, indicator);
            assertThat(mean(found))
                    .isCloseTo(mean(expected), within(4 * deviation(expected) * Math.sqrt(2.0 / replicates)));
            // The ratio of two such standard deviations has a standard error of 4%.
            assertThat(deviation(found)).isCloseTo(deviation(expected), withinPercentage(14));
        }
    }

    static Stream<UnitBootstrapMethod> bootstraps() {
        return Stream.of(UnitBootstrapMethod.PARAMETRIC, UnitBootstrapMethod.WILD);
    }

    @Test
    void unitsKeepTheirTrueValuesAndSoTheirMse() {
        EbpSettings settings = SETTINGS.withHouseholdSize("people").withSimulations(20);

        Table large = run(SURVEY, UNITS, settings).estimates();

        Table small = run(SURVEY, SMALL, settings).estimates();
        assertThat(Tables.number(large, "d1", "head_count", "mse"))
                .isEqualTo(Tables.number(small, "d1", "head_count", "mse"));
        for (String indicator : List.of("gini", "median", "quantile_10", "quintile_share")) {
            assertThat(Tables.number(large, "d1", indicator, "mse"))
                    .isCloseTo(Tables.number(small, "d1", indicator, "mse"), withinPercentage(10));
        }
    }

    @Test
    void threadsAndRowOrderChangeNoDigit() {
        EbpSettings settings = SETTINGS.withCount("n")
                .withHouseholdSize("people")
                .withLevels("province")
                .withNational(true);
        Table cells = counted(row -> row < 300 ? 1 + row % 7 * 50 : 1);

        for (EbpSettings each : List.of(settings, settings.withCustomIndicators(FORMULAS))) {
            assertSame(
                    run(Tables.shuffled(SURVEY, 1), Tables.shuffled(cells, 2), each.withThreads(5))
                            .estimates(),
                    run(SURVEY, cells, each.withThreads(1)).estimates(),
                    0);
        }
    }

    @Test
    void billionsOfUnitsAreCountedExactlyAndARegionHoldsItsLargest() {
        Ebp.Result result = run(
                SURVEY,
                counted(row -> 2_000_000_001),
                SETTINGS.withCount("n")
                        .withNational(true)
                        .withCustomIndicators("top = largest(y)")
                        .withSaveReplicates(true));

        assertThat(Tables.number(result.estimates(), "All", "gini", "population_size"))
                .isEqualTo(720 * 2_000_000_001.0);
        assertThat(Tables.number(result.estimates(), "All", "gini", "estimate")).isBetween(0.2, 0.4);
        Table first = Country.where(Country.where(result.replicates(), "replicate", "1"), "indicator", "top");
        double[] tops = Tables.numbers(first, "true_value");
        assertThat(tops[12]).isEqualTo(Arrays.stream(tops, 0, 12).max().orElseThrow());
    }

    private static double[] truths(Table replicates, String indicator) {
        return Tables.numbers(
                Country.where(Country.where(replicates, "domain", "d1"), "indicator", indicator), "true_value");
    }

    private static double mean(double[] values) {
        return Arrays.stream(values).average().orElseThrow();
    }

    private static double deviation(double[] values) {
        double mean = mean(values);
        return Math.sqrt(mean(Arrays.stream(values)
                .map(value -> (value - mean) * (value - mean))
                .toArray()));
    }
}
