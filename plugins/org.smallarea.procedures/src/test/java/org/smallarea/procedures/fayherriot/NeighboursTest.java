package org.smallarea.procedures.fayherriot;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.smallarea.procedures.fayherriot.Lattice.SPATIAL;
import static org.smallarea.procedures.fayherriot.Lattice.pairs;
import static org.smallarea.procedures.fayherriot.Lattice.table;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.smallarea.procedures.InputException;
import org.smallarea.procedures.Progress;
import org.smallarea.procedures.Tables;
import org.smallarea.procedures.table.Table;
import org.smallarea.procedures.table.TextColumn;

/** Every way to give the same neighbours has the same result as the plain list of pairs. */
class NeighboursTest {
    private static final Table AREAS = Lattice.areas(1);
    private static final FayHerriot.Result EXPECTED = Lattice.run(AREAS, SPATIAL);

    @Test
    void pairsInOneDirectionOrTwiceOrUnderOtherNames() {
        assertSame(table("from,to", once()));
        assertSame(table("district,neighbour", plus(pairs(), "1,2")));
        assertSame(Tables.shuffled(table("From,To,Weight", each(pairs(), ",1")), 1));
    }

    @Test
    void weightsThatAreTheSharesOfEachRow() {
        List<String> lines = pairs().stream()
                .map(pair -> pair + "," + 1.0 / degree(pair.split(",")[0]))
                .toList();
        assertSame(table("from,to,weight", lines));
    }

    @Test
    void aMatrixWithOrWithoutRowNames() {
        String names = row(Integer::toString);
        List<String> cells = areas(one -> row(other -> Lattice.touch(one, other) ? "1" : other % 2 == 0 ? "0" : ""));
        assertSame(table(names, cells));
        assertSame(Tables.shuffled(table("area," + names, areas(one -> one + "," + cells.get(one - 1))), 2));
        assertRefused(table(names, cells.subList(1, cells.size())), "not square");
        assertRefused(table("a,b,c", List.of("1,2,3")), "neither from and to nor");
    }

    @Test
    void boundariesThatTouch() {
        List<String> squares = areas(d -> String.format(
                Locale.ROOT,
                "POLYGON ((%1$d %2$d, %3$d %2$d, %3$d %4$d, %1$d %4$d, %1$d %2$d))",
                (d - 1) % 5,
                (d - 1) / 5,
                (d - 1) % 5 + 1,
                (d - 1) / 5 + 1));
        Table boundaries = Table.of(
                TextColumn.of("code", areas(Integer::toString).toArray(String[]::new)),
                TextColumn.of("shape", squares.toArray(String[]::new)));
        assertSame(FayHerriot.run(
                Map.of("areas", AREAS, "boundaries", boundaries), SPATIAL.withBoundaryKey("code"), Progress.NONE));
        assertThat(Tables.texts(
                        FayHerriot.run(Map.of("areas", AREAS, "boundaries", boundaries), SPATIAL, Progress.NONE)
                                .estimates(),
                        "note"))
                .allMatch(note -> note.contains("matched by their row number"));
        Table twoShapes = boundaries.with(TextColumn.of(
                "seat", areas(d -> "POLYGON ((0 0, 1 0, 1 1, 0 0))").toArray(String[]::new)));
        assertSame(FayHerriot.run(
                Map.of("areas", AREAS, "boundaries", twoShapes),
                SPATIAL.withBoundaryGeometry("shape").withBoundaryKey("code"),
                Progress.NONE));
        assertThatThrownBy(
                        () -> FayHerriot.run(Map.of("areas", AREAS, "boundaries", twoShapes), SPATIAL, Progress.NONE))
                .hasMessageContaining("--boundary-geometry");
        assertThat(FayHerriot.run(
                                Map.of("areas", AREAS, "boundaries", boundaries.filter(row -> row != 6)),
                                SPATIAL,
                                Progress.NONE)
                        .warnings())
                .anyMatch(warning -> warning.startsWith("The boundaries lack 1 area (\"7\")"));
        assertThatThrownBy(() -> FayHerriot.run(
                        Map.of("areas", AREAS, "boundaries", boundaries, "neighbours", table("from,to", pairs())),
                        SPATIAL,
                        Progress.NONE))
                .hasMessageContaining("only one");
    }

    @Test
    void largerWeightsGiveTheSameModelWithASmallerCorrelation() {
        FayHerriot.Result small = Lattice.run(AREAS, table("from,to,weight", each(pairs(), ",2")), SPATIAL);
        FayHerriot.Result large = Lattice.run(AREAS, table("from,to,weight", each(pairs(), ",2000")), SPATIAL);
        assertThat(Tables.numbers(large.estimates(), "mse"))
                .containsExactly(Tables.numbers(small.estimates(), "mse"), within(1e-7));
        assertThat(large.statistics().get("rho_space") * 1000)
                .isCloseTo(small.statistics().get("rho_space"), within(1e-7));
        assertThat(small.warnings()).anyMatch(warning -> warning.contains("do not add up to 1"));
    }

    /** With no link in or out, the island's effect is the usual γr. */
    @Test
    void anIslandIsShrunkLikeAnIndependentArea() {
        List<String> lines = pairs().stream()
                .filter(pair -> !List.of(pair.split(",")).contains("1"))
                .toList();
        FayHerriot.Result result = Lattice.run(AREAS, table("from,to", plus(lines, "1,")), SPATIAL);
        double variance = result.statistics().get("area_variance");
        double share = variance / (variance + AREAS.column("psi").number(0));
        Table estimates = result.estimates();
        double residual =
                AREAS.column("y").number(0) - estimates.column("synthetic").number(0);
        assertThat(estimates.column("area_effect").number(0)).isCloseTo(share * residual, within(1e-10));
        assertThat(estimates.column("shrinkage").number(0)).isCloseTo(share, within(1e-10));
        assertThat(result.warnings()).singleElement().asString().contains("no neighbour for 1 area (\"1\")");
    }

    @Test
    void oddPairsAreWarnedOf() {
        assertThat(Lattice.run(AREAS, table("from,to", plus(pairs(), "3,3", "1,25")), SPATIAL)
                        .warnings())
                .anyMatch(warning -> warning.contains("its own neighbour") && warning.contains("\"3\""))
                .anyMatch(warning -> warning.contains("from \"1\" to \"25\""));
    }

    @Test
    void wrongPairsAreRefused() {
        List<String> weighted = each(pairs(), ",0.125");
        assertRefused(table("from,to", plus(pairs(), "1,Atlantis")), "1 area (\"Atlantis\")");
        assertRefused(table("from,to", plus(pairs(), ",4")), "\"from\" of the neighbours table is empty");
        assertRefused(table("from,to,weight", plus(weighted, "1,9,-1")), "is negative");
        assertRefused(table("from,to,weight", plus(weighted, "1,9,")), "\"weight\" of the neighbours table is empty");
        assertRefused(table("from,to,weight", plus(weighted, "1,9,near")), "not a finite number");
        assertRefused(table("from,to,weight", plus(weighted, "1,2,0.5")), "different weights");
        assertRefused(table("from,to,weight", each(pairs(), ",0")), "No two areas are neighbours");
        assertRefused(table("from,to", List.of()), "no rows");
        assertThatThrownBy(() -> FayHerriot.run(AREAS, SPATIAL, Progress.NONE)).hasMessageContaining("--neighbours");
    }

    private static void assertSame(Table neighbours) {
        assertSame(Lattice.run(AREAS, neighbours, SPATIAL));
    }

    private static void assertSame(FayHerriot.Result result) {
        assertThat(result.warnings()).isEmpty();
        for (String column : List.of("estimate", "mse")) {
            assertThat(Tables.numbers(result.estimates(), column))
                    .containsExactly(Tables.numbers(EXPECTED.estimates(), column), within(1e-8));
        }
    }

    private static void assertRefused(Table neighbours, String message) {
        assertThatThrownBy(() -> Lattice.run(AREAS, neighbours, SPATIAL))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
    }

    private static List<String> once() {
        return pairs().stream()
                .filter(pair -> pair.split(",")[0].compareTo(pair.split(",")[1]) < 0)
                .toList();
    }

    private static long degree(String area) {
        return pairs().stream().filter(pair -> pair.startsWith(area + ",")).count();
    }

    private static List<String> each(List<String> lines, String ending) {
        return lines.stream().map(line -> line + ending).toList();
    }

    private static List<String> plus(List<String> lines, String... more) {
        return Stream.concat(lines.stream(), Stream.of(more)).toList();
    }

    private static List<String> areas(IntFunction<String> text) {
        return IntStream.rangeClosed(1, Lattice.AREAS).mapToObj(text).toList();
    }

    private static String row(IntFunction<String> cell) {
        return String.join(",", areas(cell));
    }
}
