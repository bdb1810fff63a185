package org.smallarea.benchmarks.rates;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.smallarea.benchmarks.Accuracy;
import org.smallarea.benchmarks.Study;
import org.smallarea.estimation.random.StreamKey;
import org.smallarea.procedures.Progress;
import org.smallarea.procedures.estimates.Model;
import org.smallarea.procedures.rates.Rates;
import org.smallarea.procedures.rates.RatesSettings;
import org.smallarea.procedures.table.ColumnSpec;
import org.smallarea.procedures.table.Table;
import org.smallarea.procedures.table.TableBuilder;

/** Rates and Shares against known truth. Every repetition has a new population. */
public final class RatesStudy {
    private RatesStudy() {}

    /** The studies. */
    public static List<Study> all() {
        return List.of(new Study(
                "rates",
                "Rates and Shares: bias, MSE and coverage of a rate, and of several shares",
                100,
                repetitions -> run(List.of(World.Case.values()), List.of(Model.values()), repetitions)));
    }

    static Table run(List<World.Case> cases, List<Model> models, int repetitions) {
        TableBuilder table = new TableBuilder(Stream.concat(
                        Stream.of("case", "model", "indicator", "domains").map(ColumnSpec::text),
                        Accuracy.COLUMNS.stream())
                .toList());
        for (World.Case kind : cases) {
            Map<List<String>, Accuracy> scores = new LinkedHashMap<>();
            for (int repetition = 0; repetition < repetitions; repetition++) {
                World world = new World(
                        kind, StreamKey.of(kind.ordinal()).and(repetition).bits());
                for (Model model : models) {
                    RatesSettings settings = settings(kind).withModel(model).withSeed(repetition);
                    Table estimates = Rates.run(world.survey, world.census, settings, Progress.NONE)
                            .estimates();
                    for (int row = 0; row < estimates.rowCount(); row++) {
                        String name = String.valueOf(estimates.column("domain").text(row));
                        String indicator =
                                String.valueOf(estimates.column("indicator").text(row));
                        int place = name.startsWith("d") ? Integer.parseInt(name.substring(1)) : World.DISTRICTS;
                        String domains = place == World.DISTRICTS
                                ? "national"
                                : estimates.column("sample_size").number(row) > 0 ? "sampled" : "unsampled";
                        double truth = value(indicator, world.counts[place]);
                        double direct = value(indicator, world.direct[place]);
                        scores.computeIfAbsent(
                                        List.of(kind.title, model.id(), indicator, domains), key -> new Accuracy())
                                .add(estimates, row, truth, direct);
                    }
                }
            }
            scores.forEach((key, accuracy) -> table.add(accuracy.after(key)));
        }
        return table.build();
    }

    private static RatesSettings settings(World.Case kind) {
        RatesSettings settings = RatesSettings.of("activity", "district")
                .withCovariates("age", "sex")
                .withCount("people")
                .withNational(true)
                .withThreads(1);
        return switch (kind) {
            case SEVERAL -> settings.withRatio(List.of("unemployed"), List.of("employed", "unemployed"));
            case CLUSTERS -> settings.withYes("unemployed").withCluster("cluster");
            case INFORMATIVE -> settings.withYes("unemployed").withWeight("weight");
            default -> settings.withYes("unemployed");
        };
    }

    private static double value(String indicator, double[] counts) {
        return indicator.startsWith("share_")
                ? counts[World.ACTIVITIES.indexOf(indicator.substring("share_".length()))]
                        / Arrays.stream(counts).sum()
                : counts[1] / (counts[0] + counts[1]);
    }
}
