package org.smallarea.benchmarks.unit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.smallarea.benchmarks.Accuracy;
import org.smallarea.benchmarks.Study;
import org.smallarea.benchmarks.unit.Households.Kind;
import org.smallarea.estimation.indicator.IndicatorKind;
import org.smallarea.procedures.Progress;
import org.smallarea.procedures.benchmarking.Benchmarking;
import org.smallarea.procedures.benchmarking.BenchmarkingSettings;
import org.smallarea.procedures.ebp.Ebp;
import org.smallarea.procedures.ebp.EbpSettings;
import org.smallarea.procedures.ebp.UnitBootstrapMethod;
import org.smallarea.procedures.estimates.Indicator;
import org.smallarea.procedures.estimates.Model;
import org.smallarea.procedures.table.ColumnSpec;
import org.smallarea.procedures.table.NumberColumn;
import org.smallarea.procedures.table.Table;
import org.smallarea.procedures.table.TableBuilder;

/** Repeated samples from known populations: is the EBP unbiased, better than the direct estimate, and honest? */
public final class EbpStudy {
    /** With 39 replicates the 95% limit is exactly the second largest error, and a study stays affordable. */
    private static final EbpSettings UNLINED = EbpSettings.of("income", "district")
            .withCovariates("assets", "employed")
            .withReplicates(39)
            .withThreads(1);

    private static final EbpSettings AVERAGES =
            UNLINED.withPovertyLine(Households.POVERTY_LINE).withIndicators(Indicator.MEAN, Indicator.HEAD_COUNT);

    private static final EbpSettings WITH_GINI = AVERAGES.withIndicators(
                    Indicator.MEAN, Indicator.HEAD_COUNT, Indicator.GINI)
            .withSimulations(10);

    private static final Country FEW_DISTRICTS = new Country("16 sampled districts", 20, 6, 0.15, 150_000);

    private static final Map<String, String> COLUMN_OF_LEVEL = Map.of("domain", "district", "sub-area", "ward");

    private EbpStudy() {}

    /**
     * One estimator in one population. One that saves its replicates is benchmarked with them.
     *
     * @param relative whether indicators describe people, with a line of 60% of the population's own median
     */
    private record Trial(Households population, String method, EbpSettings settings, boolean relative) {
        Trial(Households population, String method, EbpSettings settings) {
            this(population, method, settings, false);
        }
    }

    /** The studies. */
    public static List<Study> all() {
        return List.of(
                new Study(
                        "ebp",
                        "The EBP and its two bootstraps where the model holds",
                        400,
                        count -> run(basic(), count)),
                new Study(
                        "ebp-designs",
                        "The EBP in smaller and larger surveys, with weaker and stronger area effects",
                        1000,
                        count -> run(designs(), count)),
                new Study(
                        "ebp-models", "The EBP's further models where each holds", 300, count -> run(models(), count)),
                new Study(
                        "ebp-weights",
                        "Survey weights with two levels of effects, in a simple and in an informative sample",
                        300,
                        count -> run(weights(), count)),
                new Study(
                        "ebp-benchmarked",
                        "The EBP's means after benchmarking to the true mean of the census",
                        1000,
                        count -> run(benchmarked(), count)),
                new Study(
                        "ebp-misspecified",
                        "The EBP with skewed errors, outliers or an informative sample",
                        200,
                        count -> run(misspecified(), count)),
                new Study(
                        "ebp-adaptive",
                        "The adaptive model beside the classic one, where that holds and where it does not",
                        200,
                        count -> run(adaptive(), count)),
                new Study("ebp-real", "Both models on real populations", 20, RealPopulationStudy::run),
                new Study(
                        "ebp-false-alarms",
                        "How often the EBP's checks lower a row where the model holds",
                        300,
                        FalseAlarmStudy::run),
                new Study(
                        "ebp-repeated",
                        "The EBP for repeated surveys against the EBP of one period",
                        1000,
                        RepeatedSurveyStudy::run));
    }

    private static List<Trial> basic() {
        Households plain = new Households(Kind.LOG, Errors.NORMAL);
        EbpSettings five = WITH_GINI.withIndicators(
                Indicator.MEAN, Indicator.HEAD_COUNT, Indicator.POVERTY_GAP, Indicator.GINI, Indicator.MEDIAN);
        return List.of(
                new Trial(plain, "parametric", five),
                new Trial(plain, "wild", WITH_GINI.withBootstrap(UnitBootstrapMethod.WILD)));
    }

    private static List<Trial> designs() {
        Households strong = logNormal(new Country("strong area effects", 40, 20, 0.3, 450_000));
        return List.of(
                new Trial(logNormal(FEW_DISTRICTS), "parametric", WITH_GINI),
                new Trial(
                        logNormal(new Country("80 sampled districts", 100, 2, 0.15, 250_000)), "parametric", WITH_GINI),
                new Trial(logNormal(new Country("weak area effects", 40, 6, 0.07, 350_000)), "parametric", WITH_GINI),
                new Trial(strong, "parametric", WITH_GINI),
                new Trial(strong, "unit key", AVERAGES.withUnitKey("household")));
    }

    private static Households logNormal(Country country) {
        return new Households(country, Kind.LOG, Errors.NORMAL);
    }

    private static List<Trial> models() {
        Households plain = new Households(Kind.LOG, Errors.NORMAL);
        return List.of(
                new Trial(plain, "unit key", AVERAGES.withUnitKey("household")),
                new Trial(plain, "survey weights", AVERAGES.withWeight("weight")),
                new Trial(
                        plain,
                        "people, provinces, simulated median, formula",
                        UNLINED.withHouseholdSize("people")
                                .withLevels("province")
                                .withSimulatedMedian(true)
                                .withSimulations(10)
                                .withIndicators(Indicator.HEAD_COUNT, Indicator.GINI)
                                .withCustomIndicators("own_mean = mean(y)"),
                        true),
                new Trial(new Households(Kind.WARDS, Errors.NORMAL), "two levels", AVERAGES.withSubArea("ward")),
                new Trial(
                        new Households(Kind.PANEL, Errors.NORMAL),
                        "repeated survey",
                        AVERAGES.withPeriod("year").withUnitKey("household")),
                new Trial(
                        new Households(Kind.LINEAR, Errors.NORMAL), "area means", UNLINED.withPopulationSize("size")));
    }

    private static List<Trial> weights() {
        List<Trial> trials = new ArrayList<>();
        for (Kind kind : List.of(Kind.WARDS, Kind.INFORMATIVE_WARDS, Kind.PANEL, Kind.INFORMATIVE_PANEL)) {
            Households population = new Households(kind, Errors.NORMAL);
            String model = kind.isPanel() ? "repeated survey" : "two levels";
            EbpSettings settings = kind.isPanel()
                    ? AVERAGES.withPeriod("year").withUnitKey("household")
                    : AVERAGES.withSubArea("ward");
            if (kind.isInformative()) {
                trials.add(new Trial(population, model, settings));
            }
            trials.add(new Trial(population, model + ", weights", settings.withWeight("weight")));
        }
        return trials;
    }

    private static List<Trial> benchmarked() {
        EbpSettings means =
                UNLINED.withIndicators(Indicator.MEAN).withReplicates(100).withSaveReplicates(true);
        return List.of(
                new Trial(new Households(Kind.LOG, Errors.NORMAL), "benchmarked", means),
                new Trial(logNormal(FEW_DISTRICTS), "benchmarked", means));
    }

    private static List<Trial> misspecified() {
        List<Trial> trials = new ArrayList<>();
        for (Errors errors : List.of(Errors.SKEWED, Errors.OUTLIERS)) {
            Households population = new Households(Kind.LOG, errors);
            trials.add(new Trial(population, "parametric", WITH_GINI));
            trials.add(new Trial(population, "wild", WITH_GINI.withBootstrap(UnitBootstrapMethod.WILD)));
        }
        Households informative = new Households(Kind.INFORMATIVE, Errors.NORMAL);
        trials.add(new Trial(informative, "parametric", AVERAGES));
        trials.add(new Trial(informative, "survey weights", AVERAGES.withWeight("weight")));
        return trials;
    }

    private static List<Trial> adaptive() {
        Households plain = new Households(Kind.LOG, Errors.NORMAL);
        EbpSettings adaptive = UNLINED.withModel(Model.ADAPTIVE)
                .withPovertyLine(Households.POVERTY_LINE)
                .withIndicators(Indicator.MEAN, Indicator.HEAD_COUNT, Indicator.GINI);
        return List.of(
                new Trial(plain, "classic", WITH_GINI.withSimulations(50)),
                new Trial(plain, "adaptive", adaptive),
                new Trial(new Households(Kind.LOG, Errors.SKEWED), "adaptive", adaptive),
                new Trial(new Households(Kind.LOG, Errors.OUTLIERS), "adaptive", adaptive),
                new Trial(
                        new Households(Kind.INFORMATIVE, Errors.NORMAL),
                        "adaptive, weights",
                        adaptive.withWeight("weight")),
                new Trial(
                        new Households(Kind.INFORMATIVE_WARDS, Errors.NORMAL),
                        "adaptive, weights, two levels",
                        adaptive.withWeight("weight").withSubArea("ward")));
    }

    private static Table run(List<Trial> trials, int repetitions) {
        TableBuilder table = new TableBuilder(Stream.concat(
                        Stream.of("data", "method", "indicator", "areas").map(ColumnSpec::text),
                        Stream.concat(Accuracy.COLUMNS.stream(), Stream.of(ColumnSpec.number("error_percent"))))
                .toList());
        for (Trial trial : trials) {
            Map<List<String>, Accuracy> groups = new TreeMap<>(Comparator.comparing(List::toString));
            IntStream.range(0, repetitions)
                    .parallel()
                    .mapToObj(repetition -> repeat(trial, repetition))
                    .forEachOrdered(tally -> tally.accept(groups));
            groups.forEach((key, accuracy) -> table.add(Stream.concat(
                            Stream.of(accuracy.after(
                                    List.of(trial.population().name(), trial.method(), key.get(0), key.get(1)))),
                            Stream.of(accuracy.errorPercent()))
                    .toArray()));
        }
        return table.build();
    }

    private static Table benchmark(Ebp.Result fit, Table census) {
        double mean = Arrays.stream(((NumberColumn) census.column("income")).values())
                .average()
                .orElseThrow();
        return Benchmarking.run(
                        new HashMap<>(fit.tables()),
                        BenchmarkingSettings.defaults().withTargetValue(mean),
                        Progress.NONE)
                .estimates()
                .with(fit.estimates().column("level"));
    }

    /** Runs one repetition, and gives what adds it to the sums. */
    private static Consumer<Map<List<String>, Accuracy>> repeat(Trial trial, int repetition) {
        Households.Draw draw = trial.population().draw(repetition);
        Table census = trial.population().asGiven(draw);
        Ebp.Result fit = Ebp.run(draw.survey(), census, trial.settings().withSeed(repetition), Progress.NONE);
        Table estimates = fit.tables().containsKey("replicates") ? benchmark(fit, draw.census()) : fit.estimates();

        Table lastYear = draw.survey()
                .filter(row -> draw.survey().column("year").number(row)
                        == draw.census().column("year").number(0));
        Indicators truth = new Indicators(draw.census(), trial.relative());
        Indicators direct = new Indicators(lastYear, trial.relative());
        return groups -> {
            for (int row = 0; row < estimates.rowCount(); row++) {
                String level = String.valueOf(estimates.column("level").text(row));
                String column = COLUMN_OF_LEVEL.getOrDefault(level, level);
                String name = String.valueOf(estimates.column("domain").text(row));
                String indicator = String.valueOf(estimates.column("indicator").text(row));
                String areas =
                        (estimates.column("sample_size").number(row) > 0 ? "sampled " : "unsampled ") + column + "s";
                IndicatorKind kind =
                        IndicatorKind.valueOf(indicator.replace("own_", "").toUpperCase(Locale.ROOT));
                groups.computeIfAbsent(List.of(indicator, areas), key -> new Accuracy())
                        .add(estimates, row, truth.of(column, name, kind), direct.of(column, name, kind));
            }
        };
    }
}
