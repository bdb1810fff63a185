package org.smallarea.benchmarks.area;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.smallarea.benchmarks.Accuracy;
import org.smallarea.benchmarks.Study;
import org.smallarea.estimation.diagnostics.Sample;
import org.smallarea.estimation.random.StreamKey;
import org.smallarea.procedures.Progress;
import org.smallarea.procedures.benchmarking.Benchmarking;
import org.smallarea.procedures.benchmarking.BenchmarkingSettings;
import org.smallarea.procedures.benchmarking.TargetSource;
import org.smallarea.procedures.fayherriot.FayHerriot;
import org.smallarea.procedures.table.ColumnSpec;
import org.smallarea.procedures.table.Table;
import org.smallarea.procedures.table.TableBuilder;

/**
 * Benchmarking where sampled and unsampled areas differ. Each of six regions has a rich city with 40% of its people,
 * which is always sampled, and 29 small areas, of which five are drawn at random.
 */
public final class CityStudy {
    private static final int REGIONS = 6;
    private static final int SMALL = 29;
    private static final int DRAWN = 5;
    private static final double CITY_SHARE = 0.4;
    private static final double CITY_VARIANCE = 0.03;
    private static final double SMALL_VARIANCE = 1;
    private static final double OUTSIDE_VARIANCE = 0.02;
    private static final List<String> AREAS = List.of("cities", "small, sampled", "unsampled");

    /** Where the regions' targets come from. */
    enum Source {
        SURVEY("the survey, with its estimated variance"),
        SURVEY_WITHOUT_VARIANCE("the survey, without a variance"),
        OUTSIDE("another source, with a variance of 0.02");

        final String phrase;

        Source(String phrase) {
            this.phrase = phrase;
        }
    }

    private CityStudy() {}

    /** The study, for the catalog. */
    public static List<Study> all() {
        return List.of(new Study(
                "benchmarking-cities",
                "The MSE after benchmarking where cities are always sampled",
                1000,
                CityStudy::run));
    }

    static Table run(int surveys) {
        Accuracy[][] found = new Accuracy[Source.values().length][AREAS.size()];
        Arrays.stream(found).forEach(own -> Arrays.setAll(own, kind -> new Accuracy()));
        int[] alarms = new int[found.length];
        for (int seed = 0; seed < surveys; seed++) {
            SplittableRandom random = new SplittableRandom(StreamKey.of(seed).bits());
            Table survey = draw(random);
            FayHerriot.Result fit = FayHerriot.run(
                    survey,
                    AreaStudies.PLAIN
                            .withSaveReplicates(true)
                            .withReplicates(100)
                            .withSeed(seed),
                    Progress.NONE);
            for (Source source : Source.values()) {
                Benchmarking.Result result = Benchmarking.run(
                        Map.of(
                                "estimates",
                                fit.estimates(),
                                "replicates",
                                fit.replicates(),
                                "areas",
                                survey,
                                "targets",
                                targets(survey, source, random)),
                        BenchmarkingSettings.defaults().withGroups("region").withTargetSource(TargetSource.SURVEY),
                        Progress.NONE);
                alarms[source.ordinal()] += result.statistics().getOrDefault("gaps_beyond_chance", 0.0) > 0 ? 1 : 0;
                for (int row = 0; row < survey.rowCount(); row++) {
                    double direct = survey.column("direct").number(row);
                    found[source.ordinal()][row % (SMALL + 1) == 0 ? 0 : Double.isNaN(direct) ? 2 : 1].add(
                            result.estimates(), row, survey.column("truth").number(row), direct);
                }
            }
        }
        TableBuilder table = new TableBuilder(Stream.concat(
                        Stream.of("targets", "runs_with_an_alarm", "areas").map(ColumnSpec::text),
                        Accuracy.COLUMNS.stream())
                .toList());
        for (Source source : Source.values()) {
            for (int kind = 0; kind < AREAS.size(); kind++) {
                table.add(found[source.ordinal()][kind].after(
                        List.of(source.phrase, alarms[source.ordinal()] + " of " + surveys, AREAS.get(kind))));
            }
        }
        return table.build();
    }

    /** The areas in key order, each region's city first. The model holds, with an area variance of 1. */
    private static Table draw(SplittableRandom random) {
        TableBuilder table = new TableBuilder(Stream.concat(
                        Stream.of("domain", "region").map(ColumnSpec::text),
                        Stream.of("truth", "direct", "variance", "x", "population_size")
                                .map(ColumnSpec::number))
                .toList());
        for (int d = 0; d < REGIONS * (SMALL + 1); d++) {
            int place = d % (SMALL + 1);
            double x = 0.5 * random.nextGaussian() + (place == 0 ? 3 : 0);
            double truth = 20 + 2 * x + random.nextGaussian();
            // The small areas are exchangeable, so the first five are a random sample.
            double variance = place == 0 ? CITY_VARIANCE : place <= DRAWN ? SMALL_VARIANCE : Double.NaN;
            table.add(
                    "a" + d,
                    "r" + d / (SMALL + 1),
                    truth,
                    truth + Math.sqrt(variance) * random.nextGaussian(),
                    variance,
                    x,
                    place == 0 ? CITY_SHARE : (1 - CITY_SHARE) / SMALL);
        }
        return table.build();
    }

    /** The survey's target is the unbiased estimator of its design, with the usual variance of two stages. */
    private static Table targets(Table survey, Source source, SplittableRandom random) {
        TableBuilder table = new TableBuilder(List.of(
                ColumnSpec.text("domain"),
                ColumnSpec.number("estimate"),
                ColumnSpec.number("mse"),
                ColumnSpec.number("degrees_of_freedom")));
        for (int region = 0; region < REGIONS; region++) {
            int city = region * (SMALL + 1);
            if (source == Source.OUTSIDE) {
                double truth = IntStream.rangeClosed(city, city + SMALL)
                        .mapToDouble(d -> survey.column("truth").number(d)
                                * survey.column("population_size").number(d))
                        .sum();
                table.add(
                        "r" + region,
                        truth + Math.sqrt(OUTSIDE_VARIANCE) * random.nextGaussian(),
                        OUTSIDE_VARIANCE,
                        null);
                continue;
            }
            Sample small = Sample.of(IntStream.rangeClosed(city + 1, city + DRAWN)
                    .mapToDouble(survey.column("direct")::number)
                    .toArray());
            double fraction = (double) DRAWN / SMALL;
            double variance = CITY_SHARE * CITY_SHARE * CITY_VARIANCE
                    + Math.pow(1 - CITY_SHARE, 2)
                            * ((1 - fraction) * Math.pow(small.standardDeviation(), 2) + fraction * SMALL_VARIANCE)
                            / DRAWN;
            table.add(
                    "r" + region,
                    CITY_SHARE * survey.column("direct").number(city) + (1 - CITY_SHARE) * small.mean(),
                    source == Source.SURVEY ? variance : Double.NaN,
                    DRAWN - 1);
        }
        return table.build();
    }
}
