package org.smallarea.procedures.boundaries;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.smallarea.estimation.parallel.Monitor;
import org.smallarea.procedures.Progress;
import org.smallarea.procedures.Shared;
import org.smallarea.procedures.Tables;
import org.smallarea.procedures.fayherriot.Effects;
import org.smallarea.procedures.fayherriot.FayHerriot;
import org.smallarea.procedures.fayherriot.FayHerriotSettings;
import org.smallarea.procedures.map.MapProcedure;
import org.smallarea.procedures.map.MapSettings;
import org.smallarea.procedures.run.Run;
import org.smallarea.procedures.table.NumberColumn;
import org.smallarea.procedures.table.Table;
import org.smallarea.procedures.table.TextColumn;

class ContiguityTest {
    private static final int SIDE = 6;

    private static Table table(List<String> outlines) {
        return Table.of(
                TextColumn.of(
                        "key",
                        IntStream.range(0, outlines.size())
                                .mapToObj(k -> "a" + k)
                                .toArray(String[]::new)),
                TextColumn.of("wkt", outlines.toArray(String[]::new)));
    }

    private static List<String> pairs(String... outlines) {
        MapSettings settings = MapSettings.defaults();
        Boundaries boundaries = Boundaries.read(
                new Run(new MapProcedure(), settings, Progress.NONE),
                table(List.of(outlines)),
                settings,
                List.of("a0"),
                Monitor.SILENT);
        Contiguity contiguity = new Contiguity(boundaries.shapes(), Monitor.SILENT);
        return IntStream.range(0, outlines.length)
                .boxed()
                .flatMap(i -> Arrays.stream(contiguity.neighbours(i))
                        .filter(j -> j > i)
                        .mapToObj(j -> i + "-" + j))
                .toList();
    }

    private static String box(double west, double south, double east, double north) {
        return String.format(
                Locale.ROOT,
                "POLYGON ((%1$f %2$f, %3$f %2$f, %3$f %4$f, %1$f %4$f, %1$f %2$f))",
                west,
                south,
                east,
                north);
    }

    /** A tilted wall of bricks of 0.1°, whose corners lie on the edges of others. Each is shrunk, shaken and rounded. */
    @ParameterizedTest
    @CsvSource({"12, 0, 0", "6, 0, 0", "4, 0, 0", "3, 0, 0", "12, 0.0001, 0", "6, 0.003, 0", "6, 0, 0.004"})
    void bricksTouchAsTheyWereLaid(int decimals, double shrunk, double shaken) {
        Random random = new Random(1);
        String[] bricks = new String[SIDE * SIDE];
        List<String> laid = new ArrayList<>();
        IntToDoubleFunction left = brick -> brick % SIDE + brick / SIDE % 2 / 2.0;
        for (int brick = 0; brick < bricks.length; brick++) {
            List<String> corners = new ArrayList<>();
            for (int corner = 0; corner < 4; corner++) {
                double x = left.applyAsDouble(brick)
                        + (corner % 3 == 0 ? shrunk : 1 - shrunk)
                        + shaken * random.nextDouble();
                double y = brick / SIDE + (corner < 2 ? shrunk : 1 - shrunk) + shaken * random.nextDouble();
                corners.add(String.format(
                        Locale.ROOT,
                        "%." + decimals + "f %." + decimals + "f",
                        30 + 0.1 * (x * Math.cos(0.37) - y * Math.sin(0.37)),
                        0.1 * (x * Math.sin(0.37) + y * Math.cos(0.37))));
            }
            bricks[brick] = "POLYGON ((" + String.join(", ", corners) + ", " + corners.get(0) + "))";
            for (int other = brick + 1; other < bricks.length; other++) {
                if (other / SIDE - brick / SIDE <= 1
                        && Math.abs(left.applyAsDouble(other) - left.applyAsDouble(brick)) <= 1) {
                    laid.add(brick + "-" + other);
                }
            }
        }
        assertThat(pairs(bricks)).hasSize(85).isEqualTo(laid);
    }

    @Test
    void areasThatAlmostMeetAcrossOthersOrAStraitAreNoNeighbours() {
        assertThat(pairs(
                        box(0, 0, 1, 1), box(1, 0, 2, 1), box(0, 1, 1.001, 2), box(1.001, 1, 2, 2), box(2.05, 0, 3, 2)))
                .containsExactly("0-1", "0-2", "1-2", "1-3", "2-3");
    }

    @Test
    void cornersThatAlmostMeetCountOnlyInAMapThatDoesNotFit() {
        assertThat(pairs(box(0, 0, 1, 1), box(1.000201, 1, 2, 2))).isEmpty();
        assertThat(pairs(box(0, 0, 1, 1), box(1.000201, 1, 2, 2), box(1.000201, 0, 2, 1)))
                .containsExactly("0-1", "0-2", "1-2");
    }

    @Test
    void areasMeetAtTheDateLineWhetherCutOrNot() {
        String west = box(170, 0, 175, 5);
        String east = box(-175, 0, -170, 5);
        assertThat(pairs(west, box(175, 0, 180, 5), box(-180, 0, -175, 5), east))
                .containsExactly("0-1", "1-2", "2-3");
        assertThat(pairs(west, box(175, 0, -175, 5), east, box(165, 1, 170, 4), box(10, 1, 12, 2)))
                .containsExactly("0-1", "0-3", "1-2");
        assertThat(pairs(box(-180, 0, -90, 5), box(-90, 0, 0, 5), box(0, 0, 90, 5), box(90, 0, 180, 5)))
                .containsExactly("0-1", "0-3", "1-2", "2-3");
    }

    @Test
    void aMapInPartsIsNamed() {
        Random random = new Random(2);
        Table boundaries = table(IntStream.range(0, 12)
                .map(k -> k < 9 ? k : k + 1)
                .mapToObj(x -> box(x, 0, x + 1, 1))
                .toList());
        Table areas = Table.of(
                boundaries.column("key"),
                NumberColumn.of("y", random.doubles(12, 10, 20).toArray()),
                NumberColumn.of("v", random.doubles(12, 1, 2).toArray()));
        assertThat(FayHerriot.run(
                                Map.of("areas", areas, "boundaries", boundaries),
                                FayHerriotSettings.of("key", "y", "v").withEffects(Effects.SPATIAL),
                                Progress.NONE)
                        .warnings())
                .anyMatch(warning -> warning.contains("falls into 2 parts")
                        && warning.contains("3 areas (\"a9\", \"a10\" and \"a11\")"));
    }

    /** The value is from the README beside the files. */
    @Test
    void theFieldsRoundedWallGivesTheEstimateOfItsTruePairs() throws IOException {
        Table boundaries = GeoJson.read(
                new StringReader(Files.readString(Shared.path("field/neighbours-rounded-borders/rounded.geojson"))),
                "It");
        FayHerriot.Result result = FayHerriot.run(
                Map.of("areas", Shared.data("../field/neighbours-rounded-borders/a"), "boundaries", boundaries),
                FayHerriotSettings.of("domain", "estimate", "v")
                        .withCovariates("x")
                        .withEffects(Effects.SPATIAL),
                Progress.NONE);
        assertThat(Tables.number(result.estimates(), "A22", "estimate", "estimate"))
                .isCloseTo(18.413, within(1e-3));
    }
}
