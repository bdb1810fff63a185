package org.smallarea.benchmarks.unit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.smallarea.benchmarks.Accuracy;
import org.smallarea.benchmarks.Study;
import org.smallarea.estimation.linear.Vectors;
import org.smallarea.procedures.Progress;
import org.smallarea.procedures.ebp.Ebp;
import org.smallarea.procedures.ebp.EbpSettings;
import org.smallarea.procedures.ebp.UnitSelection;
import org.smallarea.procedures.estimates.Indicator;
import org.smallarea.procedures.estimates.TransformationKind;
import org.smallarea.procedures.table.Column;
import org.smallarea.procedures.table.ColumnSpec;
import org.smallarea.procedures.table.NumberColumn;
import org.smallarea.procedures.table.Table;
import org.smallarea.procedures.table.TableBuilder;
import org.smallarea.procedures.text.Numbers;
import org.smallarea.procedures.text.Words;

/**
 * What it costs to choose the EBP's covariates, against knowing them. 60 domains have 100 households each, and 25 are
 * sampled in 50 of them. Of 200 candidates of households, whose neighbours in the list correlate by 0.7, six have effects,
 * from strong to barely visible. Of 100 candidates of domains, two have.
 */
public final class SelectionStudy {
    private static final int DOMAINS = 60;
    private static final int SAMPLED_DOMAINS = 50;
    private static final int SIZE = 100;
    private static final double CORRELATION = 0.7;
    private static final double LINE = 700;

    /** On the log scale, where the domains' effects have a standard deviation of 0.15 and the errors one of 0.45. */
    private static final List<Map.Entry<String, Double>> EFFECTS = List.of(
            Map.entry("x0", 0.3),
            Map.entry("x1", -0.2),
            Map.entry("x50", 0.15),
            Map.entry("x51", 0.1),
            Map.entry("x100", 0.06),
            Map.entry("x150", 0.03),
            Map.entry("a0", 0.15),
            Map.entry("a1", 0.06));

    private static final List<String> TRUE =
            EFFECTS.stream().map(Map.Entry::getKey).toList();
    private static final EbpSettings SETTINGS = EbpSettings.of("income", "domain")
            .withUnitKey("household")
            .withTransformation(TransformationKind.LOG)
            .withIndicators(Indicator.HEAD_COUNT)
            .withPovertyLine(LINE)
            .withReplicates(100)
            .withThreads(1);

    private SelectionStudy() {}

    /** The study. */
    public static List<Study> all() {
        return List.of(new Study(
                "ebp-selection",
                "The head count with covariates chosen from 300, against that with the true 8.",
                100,
                SelectionStudy::run));
    }

    private static Table run(int repetitions) {
        UnitSelection[] ways = UnitSelection.values();
        Accuracy[] accuracies =
                Stream.generate(Accuracy::new).limit(2L * ways.length).toArray(Accuracy[]::new);
        double[][] found = new double[ways.length][2];
        for (int repetition = 0; repetition < repetitions; repetition++) {
            Table census = census(new SplittableRandom(repetition));
            Table survey = census.filter(row -> row % 4 == 0 && row < SAMPLED_DOMAINS * SIZE);
            String[] candidates = census.specs().stream()
                    .map(ColumnSpec::name)
                    .filter(name -> name.matches("[xa]\\d+"))
                    .toArray(String[]::new);
            Table known = Ebp.run(survey, census, SETTINGS.withCovariates(TRUE.toArray(String[]::new)), Progress.NONE)
                    .estimates();
            for (UnitSelection way : ways) {
                Table estimates = known;
                List<String> chosen = TRUE;
                if (way != UnitSelection.NONE) {
                    Ebp.Result result = Ebp.run(
                            survey, census, SETTINGS.withCovariates(candidates).withSelection(way), Progress.NONE);
                    estimates = result.estimates();
                    chosen = Words.items(result.labels().getOrDefault("chosen_covariates", ""));
                }
                chosen.forEach(name -> found[way.ordinal()][TRUE.contains(name) ? 0 : 1]++);
                for (int domain = 0; domain < DOMAINS; domain++) {
                    double poor = IntStream.range(domain * SIZE, (domain + 1) * SIZE)
                            .filter(row -> census.column("income").number(row) < LINE)
                            .count();
                    accuracies[2 * way.ordinal() + (domain < SAMPLED_DOMAINS ? 0 : 1)].add(
                            estimates,
                            domain,
                            poor / SIZE,
                            known.column("estimate").number(domain));
                }
            }
        }
        TableBuilder table = new TableBuilder(Stream.concat(
                        Stream.of("covariates", "true_found", "false_found", "domains")
                                .map(ColumnSpec::text),
                        Accuracy.COLUMNS.stream())
                .toList());
        for (int row = 0; row < accuracies.length; row++) {
            table.add(accuracies[row].after(List.of(
                    row < 2 ? "true" : ways[row / 2].id(),
                    Numbers.readable(found[row / 2][0] / repetitions),
                    Numbers.readable(found[row / 2][1] / repetitions),
                    row % 2 == 0 ? "sampled" : "unsampled")));
        }
        return table.build();
    }

    private static Table census(SplittableRandom random) {
        int rows = DOMAINS * SIZE;
        List<Column> columns = new ArrayList<>();
        columns.add(NumberColumn.integers(
                "domain",
                IntStream.range(0, rows).map(row -> row / SIZE).asDoubleStream().toArray()));
        columns.add(NumberColumn.integers(
                "household", IntStream.range(0, rows).asDoubleStream().toArray()));
        double[] values = normals(random, rows);
        for (int c = 0; c < 200; c++) {
            double[] next = normals(random, rows);
            for (int row = 0; row < rows; row++) {
                next[row] = CORRELATION * values[row] + Math.sqrt(1 - CORRELATION * CORRELATION) * next[row];
            }
            values = next;
            columns.add(NumberColumn.of("x" + c, values));
        }
        for (int c = 0; c < 100; c++) {
            double[] own = normals(random, DOMAINS);
            columns.add(NumberColumn.of(
                    "a" + c,
                    IntStream.range(0, rows).mapToDouble(row -> own[row / SIZE]).toArray()));
        }
        Table table = Table.of(columns);
        double[] effects = normals(random, DOMAINS);
        double[] logs = normals(random, rows);
        Arrays.setAll(logs, row -> 7 + 0.15 * effects[row / SIZE] + 0.45 * logs[row]);
        EFFECTS.forEach(effect ->
                Vectors.addScaled(logs, effect.getValue(), ((NumberColumn) table.column(effect.getKey())).values()));
        return table.with(
                NumberColumn.of("income", Arrays.stream(logs).map(Math::exp).toArray()));
    }

    private static double[] normals(SplittableRandom random, int count) {
        return DoubleStream.generate(random::nextGaussian).limit(count).toArray();
    }
}
