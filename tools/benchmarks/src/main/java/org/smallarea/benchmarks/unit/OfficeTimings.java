package org.smallarea.benchmarks.unit;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.smallarea.benchmarks.Inputs;
import org.smallarea.benchmarks.Timing;
import org.smallarea.procedures.Progress;
import org.smallarea.procedures.exampledata.ExampleData;
import org.smallarea.procedures.exampledata.ExampleDataSettings;

/** The runs that offices make: people and regions, censuses of cells, and wide models. */
public final class OfficeTimings {
    private static final String FILES = "ebp --survey {} --census {} --target income --domain district";
    private static final String PEOPLE = FILES
            + " --covariates household_size,settlement,age,education,employed,rooms,car"
            + " --household-size household_size --levels region --national";
    private static final String ADAPTIVE = " --model adaptive";
    private static final String CELLS = FILES + " --covariates sex,age,school,size --categorical sex,age,school"
            + " --count count --household-size size --levels region --national";

    /** The values of sex, age, school and size, which make 360 cells in each district. */
    private static final int[] CELL_VALUES = {2, 6, 5, 6};

    private static final int CELL_DISTRICTS = 1050;

    private OfficeTimings() {}

    /** The timings. */
    public static List<Timing> all() {
        return List.of(
                people("ebp-1m-people", 3, 1024, 1, " --replicates 50"),
                people("ebp-10m-people", 40, 2048, 10, ""),
                people("ebp-1m-people-adaptive", Double.NaN, 1024, 1, ADAPTIVE).atMostTimes(3, "ebp-1m-people"),
                people("ebp-10m-people-adaptive", Double.NaN, 2048, 10, ADAPTIVE)
                        .atMostTimes(3, "ebp-10m-people"),
                cells("ebp-cells", 1, " --replicates 50"),
                cells("ebp-cells-x100", 100, " --replicates 50").atMostTimes(1.3, "ebp-cells"),
                cells("ebp-cells-adaptive", 1, ADAPTIVE).atMostTimes(3, "ebp-cells"),
                new Wide("ebp-480-categories", 30_000, 200_000, 200, 1, 2, List.of(480))
                        .timing(2, 512, " --bootstrap none"),
                new Wide("ebp-133-terms", 100_000, 1_000_000, 400, 50, 12, List.of(31, 31, 31, 31))
                        .timing(20, 1024, " --sub-area ward --replicates 50"));
    }

    private static Timing people(String name, double loops, int heap, int millions, String flags) {
        return Timing.of(name, loops, heap, inputs -> {
            List<ExampleData.Result> made = new ArrayList<>();
            Supplier<ExampleData.Result> country = () -> {
                if (made.isEmpty()) {
                    made.add(ExampleData.run(
                            ExampleDataSettings.defaults().withHouseholds(millions * 1_000_000), Progress.NONE));
                }
                return made.get(0);
            };
            return Timing.arguments(
                    PEOPLE + flags,
                    inputs.table(
                            "example-survey-" + millions + "m.csv",
                            () -> country.get().survey()),
                    inputs.table(
                            "example-census-" + millions + "m.csv",
                            () -> country.get().census()));
        });
    }

    /** 378,000 cells with 34 million households, or a multiple of those. */
    private static Timing cells(String name, int times, String flags) {
        int perDistrict = Arrays.stream(CELL_VALUES).reduce(1, (a, b) -> a * b);
        String header = "region,district,sex,age,school,size,count,income";
        return Timing.of(
                name,
                Double.NaN,
                1024,
                inputs -> Timing.arguments(
                        CELLS + flags,
                        write(
                                inputs,
                                "cells-survey.csv",
                                header,
                                20_000,
                                (random, row) ->
                                        cell(random.nextInt(CELL_DISTRICTS), random.nextInt(perDistrict), 1, random)),
                        write(
                                inputs,
                                "cells-times-" + times + ".csv",
                                header,
                                CELL_DISTRICTS * perDistrict,
                                (random, row) -> cell(
                                        row / perDistrict,
                                        row % perDistrict,
                                        times * (1 + (int) (89.5 * random.nextExponential())),
                                        random))));
    }

    private static String cell(int district, int cell, int count, SplittableRandom random) {
        StringBuilder line = new StringBuilder("R" + district % 30 + ",D" + district);
        double mean = 9 + effect(district, 0.2);
        for (int k = 0, rest = cell; k < CELL_VALUES.length; rest /= CELL_VALUES[k++]) {
            line.append(',').append(1 + rest % CELL_VALUES[k]);
            mean += 0.05 * k * (rest % CELL_VALUES[k]);
        }
        return line + "," + count + "," + income(mean, random);
    }

    /** A country with many terms. {@code wards} counts those of one district. */
    private record Wide(
            String name, int sampled, int households, int districts, int wards, int numbers, List<Integer> categories) {
        Timing timing(double loops, int heap, String flags) {
            String covariates = IntStream.range(0, numbers + categories.size())
                    .mapToObj(k -> "x" + k)
                    .collect(Collectors.joining(","));
            String header = "district,ward," + covariates + ",income";
            return Timing.of(
                    name,
                    loops,
                    heap,
                    inputs -> Timing.arguments(
                            FILES + " --covariates " + covariates + flags,
                            write(inputs, name + "-survey.csv", header, sampled, this::row),
                            write(inputs, name + "-census.csv", header, households, this::row)));
        }

        private String row(SplittableRandom random, int row) {
            int ward = random.nextInt(districts * wards);
            StringBuilder line = new StringBuilder("D" + ward / wards + ",W" + ward);
            double mean = 9 + effect(ward / wards, 0.2) + (wards > 1 ? effect(districts + ward, 0.12) : 0);
            for (int k = 0; k < numbers; k++) {
                int value = random.nextInt(100);
                line.append(',').append(value);
                mean += (k % 2 == 0 ? 0.003 : -0.002) * value;
            }
            for (int count : categories) {
                int category = random.nextInt(count);
                line.append(",c").append(category);
                mean += effect(-1 - category, 0.1);
            }
            return line + "," + income(mean, random);
        }
    }

    private static double effect(int number, double deviation) {
        return deviation * new SplittableRandom(number).nextGaussian();
    }

    private static long income(double mean, SplittableRandom random) {
        return Math.round(Math.exp(mean + 0.45 * random.nextGaussian()));
    }

    private static Path write(
            Inputs inputs, String name, String header, int rows, BiFunction<SplittableRandom, Integer, String> line) {
        return inputs.file(name, out -> {
            SplittableRandom random = new SplittableRandom(-1_000_000L - rows);
            out.write((header + "\n").getBytes(StandardCharsets.UTF_8));
            for (int row = 0; row < rows; row++) {
                out.write((line.apply(random, row) + "\n").getBytes(StandardCharsets.UTF_8));
            }
        });
    }
}
