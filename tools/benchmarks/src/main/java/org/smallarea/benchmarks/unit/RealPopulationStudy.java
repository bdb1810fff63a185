package org.smallarea.benchmarks.unit;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.smallarea.benchmarks.Accuracy;
import org.smallarea.cli.read.InputFile;
import org.smallarea.cli.read.ReadSettings;
import org.smallarea.estimation.indicator.IndicatorKind;
import org.smallarea.estimation.indicator.PovertyLine;
import org.smallarea.estimation.indicator.SortedValues;
import org.smallarea.estimation.parallel.Monitor;
import org.smallarea.procedures.Progress;
import org.smallarea.procedures.ebp.Ebp;
import org.smallarea.procedures.ebp.EbpSettings;
import org.smallarea.procedures.estimates.Indicator;
import org.smallarea.procedures.estimates.Model;
import org.smallarea.procedures.input.Columns;
import org.smallarea.procedures.input.Input;
import org.smallarea.procedures.input.MissingCodes;
import org.smallarea.procedures.input.Selection;
import org.smallarea.procedures.table.Column;
import org.smallarea.procedures.table.ColumnSpec;
import org.smallarea.procedures.table.NumberColumn;
import org.smallarea.procedures.table.Table;
import org.smallarea.procedures.table.TableBuilder;

/** Both models on public data sets, each taken as a whole population, so that every domain's true value is known. */
final class RealPopulationStudy {
    private static final int SMALLEST_DOMAIN = 20;
    private static final double SAMPLED_DOMAINS = 0.8;
    private static final int UNITS_PER_CLUSTER = 10;
    private static final double POOR = 0.2;

    private static final Indicator[] INDICATORS = {
        Indicator.MEAN,
        Indicator.HEAD_COUNT,
        Indicator.POVERTY_GAP,
        Indicator.GINI,
        Indicator.MEDIAN,
        Indicator.QUANTILE_10,
        Indicator.QUANTILE_90
    };

    private static final List<Design> DESIGNS = List.of(
            new Design(
                    "United States earnings",
                    "populations/us_earnings.csv",
                    "state",
                    "earnings",
                    "education,experience,experience2",
                    0.07,
                    ""),
            new Design(
                    "Vietnamese spending",
                    "populations/vietnam_households.csv",
                    "commune",
                    "spending",
                    "sex,age,education,farm,urban,size",
                    0.2,
                    ""),
            new Design(
                    "Spanish spending",
                    "populations/spain_households.csv",
                    "group",
                    "spending",
                    "size,age,food_share",
                    0.07,
                    ""),
            new Design(
                    "Austrian incomes",
                    "data/eusilcA_pop.csv",
                    "district",
                    "eqIncome",
                    "gender,eqsize,cash,self_empl,unempl_ben,age_ben,surv_ben,sick_ben,dis_ben,rent,fam_allow,"
                            + "house_allow,cap_inv,tax_adj",
                    0.08,
                    ""),
            new Design(
                    "English grades",
                    "populations/english_pupils.csv",
                    "authority",
                    "gcse",
                    "gender,age",
                    0.15,
                    "school"));

    /** A population, and how a share of each domain's units or clusters is sampled. */
    private record Design(
            String name, String file, String domain, String target, String covariates, double share, String cluster) {}

    private final Design design;
    private final Table census;
    private final Map<String, List<List<Integer>>> clusters = new TreeMap<>();
    private final Map<String, SortedValues> truths = new HashMap<>();
    private final PovertyLine line;

    private RealPopulationStudy(Design design) {
        this.design = design;
        Path file = Path.of(System.getProperty("smallarea.shared", "../shared")).resolve(design.file());
        List<String> covariates = List.of(design.covariates().split(","));
        List<String> keys = Stream.of(design.domain(), design.cluster())
                .filter(key -> !key.isEmpty())
                .toList();
        Selection selection = new Input(
                        "the population",
                        new InputFile("population", file, ReadSettings.DEFAULTS).open(false),
                        new MissingCodes(EbpSettings.of(design.target(), design.domain())),
                        notice -> {})
                .select()
                .covariates(covariates, List.of())
                .numbers(design.target());
        keys.forEach(selection::text);
        Columns columns = selection.read(Monitor.SILENT);
        List<Column> kept = new ArrayList<>(columns.covariates(covariates));
        keys.forEach(key -> kept.add(columns.text(key)));
        kept.add(NumberColumn.of(design.target(), columns.numbers(design.target())));
        int[] codes = columns.text(design.domain()).codes();
        Map<Integer, Long> sizes =
                Arrays.stream(codes).boxed().collect(Collectors.groupingBy(code -> code, Collectors.counting()));
        census = Table.of(kept).filter(row -> sizes.getOrDefault(codes[row], 0L) >= SMALLEST_DOMAIN);
        List<Integer> rows = IntStream.range(0, census.rowCount()).boxed().toList();
        line = new PovertyLine(values(rows).quantile(POOR), false);
        grouped(rows, design.domain()).forEach((domain, own) -> {
            truths.put(domain, values(own));
            clusters.put(
                    domain,
                    design.cluster().isEmpty()
                            ? own.stream().map(List::of).toList()
                            : List.copyOf(grouped(own, design.cluster()).values()));
        });
    }

    static Table run(int surveys) {
        TableBuilder table = new TableBuilder(Stream.concat(
                        Stream.of("population", "model").map(ColumnSpec::text),
                        Stream.of(
                                        "error_percent",
                                        "coverage_percent",
                                        "lowest_coverage_percent",
                                        "reliable_percent",
                                        "reliable_coverage_percent")
                                .map(ColumnSpec::number))
                .toList());
        for (Design design : DESIGNS) {
            RealPopulationStudy study = new RealPopulationStudy(design);
            for (Model model : Model.values()) {
                study.score(
                        model,
                        IntStream.range(0, surveys)
                                .parallel()
                                .mapToObj(seed -> study.estimates(model, seed))
                                .toList(),
                        table);
            }
        }
        return table.build();
    }

    /** The error is the geometric mean, over the indicators, of the root MSE as a share of the mean true value. */
    private void score(Model model, List<Table> runs, TableBuilder table) {
        Map<String, Accuracy> byIndicator = new TreeMap<>();
        Accuracy all = new Accuracy();
        Accuracy reliable = new Accuracy();
        for (Table estimates : runs) {
            for (int row = 0; row < estimates.rowCount(); row++) {
                String indicator = String.valueOf(estimates.column("indicator").text(row));
                double truth = Objects.requireNonNull(
                                truths.get(estimates.column("domain").text(row)))
                        .indicator(IndicatorKind.valueOf(indicator.toUpperCase(Locale.ROOT)), line);
                byIndicator.computeIfAbsent(indicator, name -> new Accuracy()).add(estimates, row, truth, Double.NaN);
                all.add(estimates, row, truth, Double.NaN);
                if ("reliable".equals(estimates.column("quality").text(row))) {
                    reliable.add(estimates, row, truth, Double.NaN);
                }
            }
        }
        double error = Math.exp(byIndicator.values().stream()
                .mapToDouble(own -> Math.log(own.errorPercent()))
                .average()
                .orElseThrow());
        table.add(
                design.name(),
                model.id(),
                Math.rint(10 * error) / 10,
                all.coveragePercent(),
                byIndicator.values().stream()
                        .mapToDouble(Accuracy::coveragePercent)
                        .min()
                        .orElseThrow(),
                Math.rint(100.0 * reliable.count() / all.count()),
                reliable.coveragePercent());
    }

    private Table estimates(Model model, int seed) {
        EbpSettings settings = EbpSettings.of(design.target(), design.domain())
                .withModel(model)
                .withCovariates(design.covariates().split(","))
                .withPovertyLine(line.value())
                .withIndicators(INDICATORS)
                .withReplicates(100)
                .withThreads(1);
        return Ebp.run(
                        survey(new Random(7000 + seed)),
                        census,
                        design.cluster().isEmpty()
                                ? settings
                                : settings.withWeight("weight").withCluster(design.cluster()),
                        Progress.NONE)
                .estimates();
    }

    private Table survey(Random random) {
        List<Integer> rows = new ArrayList<>();
        List<Double> weights = new ArrayList<>();
        for (List<List<Integer>> domain :
                some(List.copyOf(clusters.values()), (int) (SAMPLED_DOMAINS * clusters.size()), random)) {
            List<List<Integer>> taken =
                    some(domain, (int) Math.max(2, Math.round(design.share() * domain.size())), random);
            for (List<Integer> cluster : taken) {
                List<Integer> members = some(cluster, UNITS_PER_CLUSTER, random);
                rows.addAll(members);
                weights.addAll(Collections.nCopies(
                        members.size(), (double) domain.size() / taken.size() * cluster.size() / members.size()));
            }
        }
        return census.take(rows.stream().mapToInt(row -> row).toArray())
                .with(NumberColumn.of(
                        "weight", weights.stream().mapToDouble(weight -> weight).toArray()));
    }

    private static <T> List<T> some(List<T> all, int count, Random random) {
        List<T> shuffled = new ArrayList<>(all);
        Collections.shuffle(shuffled, random);
        return shuffled.subList(0, Math.min(count, all.size()));
    }

    private Map<String, List<Integer>> grouped(List<Integer> rows, String column) {
        return rows.stream()
                .collect(Collectors.groupingBy(
                        row -> String.valueOf(census.column(column).text(row)), TreeMap::new, Collectors.toList()));
    }

    private SortedValues values(List<Integer> rows) {
        return SortedValues.sorting(
                rows.stream()
                        .mapToDouble(census.column(design.target())::number)
                        .toArray(),
                rows.stream().mapToDouble(row -> 1).toArray());
    }
}
