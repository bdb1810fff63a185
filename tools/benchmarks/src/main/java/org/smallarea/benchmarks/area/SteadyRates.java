package org.smallarea.benchmarks.area;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.smallarea.estimation.random.StreamKey;
import org.smallarea.procedures.Progress;
import org.smallarea.procedures.direct.Direct;
import org.smallarea.procedures.direct.DirectSettings;
import org.smallarea.procedures.estimates.Indicator;
import org.smallarea.procedures.estimates.Model;
import org.smallarea.procedures.fayherriot.AreaTransformation;
import org.smallarea.procedures.fayherriot.Effects;
import org.smallarea.procedures.fayherriot.FayHerriot;
import org.smallarea.procedures.fayherriot.FayHerriotSettings;
import org.smallarea.procedures.fayherriot.Smoothing;
import org.smallarea.procedures.fayherriot.TimeEffects;
import org.smallarea.procedures.table.ColumnSpec;
import org.smallarea.procedures.table.Table;
import org.smallarea.procedures.table.TableBuilder;

/**
 * Whether the temporal model finds changes in rates that never change. Each year's rate is counted in a new sample of 60
 * areas, so the years could be shuffled at will.
 *
 * @param level the typical rate
 * @param clusterSize the units in a cluster, which share an effect; 1 for a simple random sample
 */
record SteadyRates(double level, int clusterSize) {
    private static final int AREAS = 60;
    private static final int YEARS = 6;

    private static final FayHerriotSettings TEMPORAL = FayHerriotSettings.defaults()
            .withCovariates("x")
            .withEffects(Effects.TEMPORAL)
            .withTimeEffects(TimeEffects.INDEPENDENT)
            .withThreads(1);

    static final Map<String, FayHerriotSettings> METHODS = new TreeMap<>(Map.of(
            "arcsin, smoothed",
                    TEMPORAL.withTransformation(AreaTransformation.ARCSIN).withSmoothing(Smoothing.ALL),
            "adaptive", TEMPORAL.withModel(Model.ADAPTIVE)));

    static Table run(List<SteadyRates> worlds, int repetitions) {
        TableBuilder table = new TableBuilder(List.of(
                ColumnSpec.number("rate"),
                ColumnSpec.integer("cluster_size"),
                ColumnSpec.text("method"),
                ColumnSpec.number("mean_standard_errors"),
                ColumnSpec.number("above_two_percent")));
        for (SteadyRates world : worlds) {
            List<Table> surveys = IntStream.range(0, repetitions)
                    .mapToObj(world::directEstimates)
                    .toList();
            METHODS.forEach((name, settings) -> {
                double[] sizes = surveys.stream()
                        .mapToDouble(direct -> timeVariance(direct, settings))
                        .toArray();
                table.add(
                        world.level,
                        world.clusterSize,
                        name,
                        Arrays.stream(sizes).average().orElseThrow(),
                        100.0 * Arrays.stream(sizes).filter(size -> size > 2).count() / repetitions);
            });
        }
        return table.build();
    }

    /** In its standard errors. */
    private static double timeVariance(Table direct, FayHerriotSettings settings) {
        TableBuilder covariates = new TableBuilder(List.of(ColumnSpec.text("domain"), ColumnSpec.number("x")));
        IntStream.range(0, AREAS).forEach(area -> covariates.add("a" + area, covariate(area)));
        Map<String, Double> figures = FayHerriot.run(direct, covariates.build(), settings, Progress.NONE)
                .statistics();
        return figures.getOrDefault("time_variance", 0.0) / figures.getOrDefault("time_variance_std_error", 1.0);
    }

    private Table directEstimates(int seed) {
        SplittableRandom random =
                new SplittableRandom(StreamKey.of(seed).and("steady rates").bits());
        TableBuilder survey = new TableBuilder(List.of(
                ColumnSpec.text("area"),
                ColumnSpec.integer("year"),
                ColumnSpec.integer("cluster"),
                ColumnSpec.number("y")));
        int cluster = 0;
        for (int area = 0; area < AREAS; area++) {
            double logit = Math.log(level / (1 - level)) + 0.4 * covariate(area) + 0.3 * random.nextGaussian();
            int size = 20 + 10 * (area % 7);
            for (int year = 0; year < YEARS; year++) {
                for (int drawn = 0; drawn < size; drawn += clusterSize, cluster++) {
                    double rate = 1 / (1 + Math.exp(-logit - 0.7 * random.nextGaussian()));
                    for (int unit = 0; unit < clusterSize; unit++) {
                        survey.add("a" + area, 2015 + year, cluster, random.nextDouble() < rate ? 1.0 : 0.0);
                    }
                }
            }
        }
        return Direct.run(
                        survey.build(),
                        DirectSettings.of("y")
                                .withDomain("area")
                                .withPeriod("year")
                                .withCluster("cluster")
                                .withIndicators(Indicator.MEAN)
                                .withThreads(1),
                        Progress.NONE)
                .estimates();
    }

    private static double covariate(int area) {
        return 3.0 * area / AREAS - 1.5;
    }
}
