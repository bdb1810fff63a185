package org.smallarea.benchmarks.area;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.smallarea.benchmarks.Timing;
import org.smallarea.procedures.table.ColumnSpec;
import org.smallarea.procedures.table.Table;
import org.smallarea.procedures.table.TableBuilder;

/** Fay-Herriot as a whole process. Ten times the areas may take at most ten times as long. */
public final class AreaTimings {
    private AreaTimings() {}

    /** The timings, for the catalog. */
    public static List<Timing> all() {
        return List.of(
                timing("fay-herriot-50k", 50_000, 1),
                timing("fay-herriot-500k", 500_000, Double.NaN).atMostTimes(10, "fay-herriot-50k"),
                Timing.of(
                        "fay-herriot-adaptive-50k",
                        Double.NaN,
                        2048,
                        inputs -> Timing.arguments(
                                "fay-herriot --model adaptive --areas {} --estimate direct --variance variance --covariates x",
                                inputs.table(
                                        "rates-50000.csv",
                                        () -> new World("rates", 50_000, World.COUNTS.mechanism()).draw(1)))),
                search("fay-herriot-stepwise", "stepwise", 20, 2),
                search("fay-herriot-elastic-net", "elastic-net", 200, 5));
    }

    /** Sampled areas with three covariates, of which one matters. */
    public static Table areas(int count) {
        SplittableRandom random = new SplittableRandom(count);
        List<ColumnSpec> columns = new ArrayList<>(List.of(ColumnSpec.text("domain")));
        Stream.of("direct", "variance", "x1", "x2", "x3")
                .map(ColumnSpec::number)
                .forEach(columns::add);
        TableBuilder table = new TableBuilder(columns);
        for (int d = 0; d < count; d++) {
            World.Area area = World.NORMAL.mechanism().draw(random.nextGaussian(), 10 + random.nextInt(91), random);
            table.add(
                    "area " + d,
                    area.direct(),
                    area.variance(),
                    area.covariate(),
                    random.nextGaussian(),
                    random.nextDouble());
        }
        return table.build();
    }

    /** 400 areas, and candidates that share a common factor. One in ten of them matters. */
    private static Table candidates(int count) {
        SplittableRandom random = new SplittableRandom(count);
        List<ColumnSpec> columns = new ArrayList<>(
                List.of(ColumnSpec.text("domain"), ColumnSpec.number("direct"), ColumnSpec.number("variance")));
        IntStream.range(0, count).forEach(c -> columns.add(ColumnSpec.number("x" + c)));
        TableBuilder table = new TableBuilder(columns);
        for (int d = 0; d < 400; d++) {
            double factor = 0.7 * random.nextGaussian();
            double[] values = DoubleStream.generate(() -> factor + random.nextGaussian())
                    .limit(count)
                    .toArray();
            double signal = IntStream.range(0, count / 10)
                    .mapToDouble(c -> values[10 * c] * (c % 2 == 0 ? 0.2 : -0.1))
                    .sum();
            World.Area area = World.NORMAL.mechanism().draw(signal, 10 + random.nextInt(91), random);
            table.add(Stream.concat(
                            Stream.of("area " + d, area.direct(), area.variance()),
                            Arrays.stream(values).boxed())
                    .toArray());
        }
        return table.build();
    }

    private static Timing search(String name, String selection, int count, double targetLoops) {
        String names = IntStream.range(0, count).mapToObj(c -> "x" + c).collect(Collectors.joining(","));
        return Timing.of(
                name,
                targetLoops,
                2048,
                inputs -> Timing.arguments(
                        "fay-herriot --areas {} --estimate direct --variance variance --selection " + selection
                                + " --covariates " + names,
                        inputs.table("candidates-" + count + ".csv", () -> candidates(count))));
    }

    private static Timing timing(String name, int count, double targetLoops) {
        return Timing.of(
                name,
                targetLoops,
                2048,
                inputs -> Timing.arguments(
                        "fay-herriot --areas {} --estimate direct --variance variance --covariates x1,x2,x3",
                        inputs.table("areas-" + count + ".csv", () -> areas(count))));
    }
}
