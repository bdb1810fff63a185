package org.smallarea.benchmarks.area;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.smallarea.benchmarks.Study;
import org.smallarea.procedures.Progress;
import org.smallarea.procedures.comparison.Comparison;
import org.smallarea.procedures.comparison.ComparisonSettings;
import org.smallarea.procedures.fayherriot.AreaTransformation;
import org.smallarea.procedures.fayherriot.FayHerriot;
import org.smallarea.procedures.fayherriot.FayHerriotSettings;
import org.smallarea.procedures.table.Column;
import org.smallarea.procedures.table.ColumnSpec;
import org.smallarea.procedures.table.NumberColumn;
import org.smallarea.procedures.table.Table;
import org.smallarea.procedures.table.TableBuilder;
import org.smallarea.procedures.table.TableSource;

/** Whether the ranks and chances of Comparison are as often right as they claim. */
public final class ComparisonStudy {
    private static final int LIST_SIZE = 20;

    /** Chances are judged in the bands below 10%, up to 50%, up to 90%, and above. */
    private static final double[] BANDS = {0.1, 0.5, 0.9};

    /** The estimates that are ranked. Without a model they are the direct ones. */
    record Case(String name, World world, @Nullable FayHerriotSettings model) {}

    static final List<Case> CASES = List.of(
            new Case(
                    "Fay-Herriot, with replicates",
                    World.NORMAL,
                    AreaStudies.PLAIN.withSaveReplicates(true).withReplicates(100)),
            new Case("Fay-Herriot, without", World.NORMAL, AreaStudies.PLAIN),
            new Case(
                    "Fay-Herriot of rates, with replicates",
                    World.ARCSINE,
                    AreaStudies.PLAIN
                            .withTransformation(AreaTransformation.ARCSIN)
                            .withSaveReplicates(true)
                            .withReplicates(100)),
            new Case("Direct estimates of rates", World.ARCSINE, null));

    private ComparisonStudy() {}

    /** The study, for the catalog. */
    public static List<Study> all() {
        return List.of(new Study(
                "comparison", "Ranks, chances and changes against the truth", 200, surveys -> run(CASES, surveys)));
    }

    /** For each case and claim: how many were made, and in percent how often they were claimed and found to be true. */
    static Table run(List<Case> cases, int surveys) {
        TableBuilder table = new TableBuilder(List.of(
                ColumnSpec.text("estimates"),
                ColumnSpec.text("claim"),
                ColumnSpec.integer("count"),
                ColumnSpec.number("claimed"),
                ColumnSpec.number("true")));
        for (Case trial : cases) {
            Map<String, double[]> claims = new TreeMap<>();
            for (int seed = 0; seed < surveys; seed++) {
                judge(trial, seed, claims);
            }
            claims.forEach((claim, sums) -> table.add(
                    trial.name(),
                    claim,
                    sums[0],
                    Math.rint(1000 * sums[1] / sums[0]) / 10,
                    Math.rint(1000 * sums[2] / sums[0]) / 10));
        }
        return table.build();
    }

    /** The earlier survey is of another population with the same covariates, so the two errors are independent. */
    private static void judge(Case trial, int seed, Map<String, double[]> claims) {
        Table survey = trial.world().draw(2L * seed);
        Table former = trial.world().draw(2L * seed + 1);
        Map<String, TableSource> inputs = new HashMap<>(estimate(trial, survey, seed));
        inputs.put(
                "earlier", Objects.requireNonNull(estimate(trial, former, seed).get("estimates")));
        Comparison.Result result =
                Comparison.run(inputs, ComparisonSettings.defaults().withListSize(LIST_SIZE), Progress.NONE);
        Table ranked = result.estimates();
        int[] rows = IntStream.range(0, ranked.rowCount())
                .filter(row -> !ranked.column("rank").isMissing(row))
                .toArray();
        Column truth = survey.column("truth");
        Column sizes = survey.column("population_size");
        double national = Arrays.stream(rows)
                        .mapToDouble(row -> truth.number(row) * sizes.number(row))
                        .sum()
                / Arrays.stream(rows).mapToDouble(sizes::number).sum();
        for (int i = 0; i < rows.length; i++) {
            int row = rows[i];
            long rank = 1
                    + Arrays.stream(rows)
                            .filter(other -> truth.number(other) > truth.number(row))
                            .count();
            add(
                    claims,
                    "the rank is in its interval",
                    0.95,
                    ranked.column("rank_lower").number(row) <= rank
                            && rank <= ranked.column("rank_upper").number(row));
            addChance(
                    claims,
                    "among the 20 highest",
                    ranked.column("probability_highest").number(row),
                    rank <= LIST_SIZE);
            addChance(
                    claims,
                    "above the nation",
                    ranked.column("probability_above").number(row),
                    truth.number(row) > national);
            double change = truth.number(row) - former.column("truth").number(row);
            add(
                    claims,
                    "the change is in its interval",
                    0.95,
                    result.changes().column("lower").number(i) <= change
                            && change <= result.changes().column("upper").number(i));
        }
    }

    private static Map<String, Table> estimate(Case trial, Table survey, int seed) {
        FayHerriotSettings model = trial.model();
        if (model != null) {
            Map<String, Table> tables = new HashMap<>(FayHerriot.run(
                            survey, model.withPopulationSize("population_size").withSeed(seed), Progress.NONE)
                    .tables());
            tables.keySet().retainAll(List.of("estimates", "replicates"));
            return tables;
        }
        return Map.of(
                "estimates",
                Table.of(
                        survey.column("domain"),
                        survey.column("population_size"),
                        NumberColumn.of("estimate", ((NumberColumn) survey.column("direct")).values()),
                        NumberColumn.of("mse", ((NumberColumn) survey.column("variance")).values())));
    }

    private static void addChance(Map<String, double[]> claims, String claim, double chance, boolean right) {
        add(
                claims,
                claim + ", band "
                        + (1
                                + Arrays.stream(BANDS)
                                        .filter(limit -> chance > limit)
                                        .count()),
                chance,
                right);
    }

    private static void add(Map<String, double[]> claims, String claim, double chance, boolean right) {
        double[] sums = claims.computeIfAbsent(claim, absent -> new double[3]);
        sums[0]++;
        sums[1] += chance;
        sums[2] += right ? 1 : 0;
    }
}
