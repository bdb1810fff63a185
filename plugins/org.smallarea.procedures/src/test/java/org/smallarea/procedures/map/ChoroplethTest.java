package org.smallarea.procedures.map;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.smallarea.procedures.InputException;
import org.smallarea.procedures.Progress;
import org.smallarea.procedures.Tables;
import org.smallarea.procedures.table.NumberColumn;
import org.smallarea.procedures.table.Table;
import org.smallarea.procedures.table.TextColumn;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;

class ChoroplethTest {
    private static final String LIGHTEST = "#ffffcc";
    private static final String DARKEST = "#253494";
    private static final String GREY = "#c9cdd1";
    private static final String MARKUP = "<b>Ö & \"co\"</b>";
    private static final MapSettings DEFAULTS = MapSettings.defaults();
    private static final MapSettings TWO_CLASSES =
            DEFAULTS.withClassification(Classification.EQUAL_INTERVAL).withClasses(2);

    private final Table estimates = Table.of(
            TextColumn.of("domain", "007", "7", MARKUP, "lost"),
            NumberColumn.of("estimate", 10, 30, 12, 50),
            NumberColumn.of("mse", 0.01, 400, 1, 1));
    private final Table squares = squares(MARKUP, "7", "empty", "007");

    @Test
    void coloursEachAreaByItsOwnKeyAndMarksWhatIsUnreliableOrMissing() throws Exception {
        Choropleth.Result result = Choropleth.run(estimates, squares, TWO_CLASSES, Progress.NONE);
        List<Element> panels = panels(result);
        assertThat(fills(panels.get(0)))
                .isEqualTo(Map.of("007: 10", LIGHTEST, "7: 30", DARKEST, MARKUP + ": 12", LIGHTEST, "empty: –", GREY));
        assertThat(fills(panels.get(1))).containsEntry("007: 1%", "#feedde").containsEntry("7: 66.7%", "#a63603");
        // The second of four squares in a row that is 8,000 wide, with north at the top.
        assertThat(paths(panels.get(0))
                        .filter(path -> path.getAttribute("fill").equals("url(#hatch)"))
                        .map(path -> path.getAttribute("d")))
                .containsExactly("M2000 2000l2000 0 0-2000-2000 0z");
        assertThat(Tables.texts(result.unmatched(), "key")).containsExactly("lost", "empty");
        assertThat(Tables.texts(result.unmatched(), "only_in")).containsExactly("estimates", "boundaries");
        assertThat(result.warnings()).hasSize(2);
        assertThat(result.report()).doesNotContain("<b>");
    }

    @Test
    void theChosenGeometryIsDrawnUnderTheTitle() throws Exception {
        Table two = squares.with(TextColumn.of("centre", "POINT (0 0)", "POINT (1 0)", "POINT (2 0)", "POINT (3 0)"));
        String outlines = squares.specs().get(1).name();
        Choropleth.Result result = Choropleth.run(
                estimates, two, TWO_CLASSES.withBoundaryGeometry(outlines).withTitle("Survey <2025>"), Progress.NONE);

        assertThat(fills(panels(result).get(0))).containsEntry("7: 30", DARKEST);
        assertThat(new String(result.files().get("map.svg").get(), StandardCharsets.UTF_8))
                .contains(">Survey &lt;2025&gt;</text>");
        assertThatThrownBy(() -> Choropleth.run(estimates, two, TWO_CLASSES, Progress.NONE))
                .hasMessageContaining("--boundary-geometry");
    }

    @Test
    void directAndModelShareOneScale() throws Exception {
        Table direct = Table.of(TextColumn.of("domain", "7", "007"), NumberColumn.of("estimate", 100, 10));
        List<Element> panels = panels(Choropleth.run(
                Map.of("estimates", estimates, "boundaries", squares, "direct", direct), TWO_CLASSES, Progress.NONE));
        assertThat(panels).hasSize(4);
        assertThat(fills(panels.get(0))).containsEntry("7: 100", DARKEST).containsEntry(MARKUP + ": –", GREY);
        assertThat(fills(panels.get(1))).containsEntry("7: 30", LIGHTEST);
    }

    @Test
    void drawsAnyColumnByPeriodOnAScaleThatDivergesAtZero() throws Exception {
        Table panel = Table.of(
                TextColumn.of("domain", "a", "b", "a", "b"),
                NumberColumn.integers("period", 9, 9, 10, 10),
                NumberColumn.of("area_effect", -1, 8, 2, -3));
        MapSettings settings = TWO_CLASSES.withColumn("area_effect");
        assertThat(fills(panels(Choropleth.run(panel, squares("a", "b"), settings, Progress.NONE))
                        .get(0)))
                .isEqualTo(Map.of("a: 2", "#542788", "b: -3", "#b35806"));
        assertThat(fills(panels(Choropleth.run(panel, squares("a", "b"), settings.withPeriod("9"), Progress.NONE))
                        .get(0)))
                .isEqualTo(Map.of("a: -1", "#b35806", "b: 8", "#542788"));
    }

    @Test
    void theDrawingDoesNotDependOnRowOrder() {
        assertThat(Choropleth.run(Tables.shuffled(estimates, 1), Tables.shuffled(squares, 2), DEFAULTS, Progress.NONE)
                        .svg())
                .isEqualTo(Choropleth.run(estimates, squares, DEFAULTS, Progress.NONE)
                        .svg());
    }

    @Test
    void limitsAreRoundAndEqualValuesNeedNone() {
        double[] values =
                IntStream.rangeClosed(0, 100).mapToDouble(i -> 1003 + 39.9 * i).toArray();
        assertThat(ColourScale.of(values, Classification.QUANTILE, 4, false).labels())
                .containsExactly("2,000", "3,000", "4,000");
        assertThat(ColourScale.of(new double[] {5, 5}, Classification.QUANTILE, 4, false)
                        .colours())
                .hasSize(1);
        assertThat(ColourScale.of(new double[] {Double.NaN}, Classification.EQUAL_INTERVAL, 4, false)
                        .limits())
                .isEmpty();
    }

    @Test
    void readsGeoJsonFromItsLinesWithHolesPartsHeightsAndNumericKeys() throws Exception {
        String json = """
                {"features": [
                 {"geometry": {"coordinates": [[[0,0,9],[400,0,9],[400,400,9],[0,400,9],[0,0,9]],
                   [[100,100],[200,100],[200,200],[100,100]]], "type": "Polygon"}, "properties": {"code": 7, "tags": [1]}},
                 {"properties": {"code": 8.0}, "geometry": {"type": "MultiPolygon", "coordinates":
                   [[[[500,0],[6e2,0],[600,100],[500,0]]], [[[700,0],[800,0],[800,100],[700,0]]]]}},
                 {"properties": {"code": 9}, "geometry": null}], "type": "FeatureCollection"}
                """;
        Table coded = Table.of(TextColumn.of("domain", "007", "008"), NumberColumn.of("estimate", 1, 2));
        Choropleth.Result result =
                Choropleth.run(coded, Table.of(TextColumn.of("line", json.split("\n"))), DEFAULTS, Progress.NONE);
        assertThat(paths(panels(result).get(0)).map(path -> path.getAttribute("d")))
                .containsExactly(
                        "M0 4000l4000 0 0-4000-4000 0zM1000 3000l1000-1000 0 1000z",
                        "M5000 4000l1000 0 0-1000zM7000 4000l1000 0 0-1000z");
        assertThat(result.warnings()).singleElement().asString().contains("Left out 1 row");
        String[] lines = json.split("\n", 2);
        assertThat(Choropleth.run(coded, Table.of(TextColumn.of(lines[0], lines[1])), DEFAULTS, Progress.NONE)
                        .svg())
                .isEqualTo(result.svg());
    }

    @Test
    void aCountryOnTheDateLineStaysInOnePieceAndDegreesAreNarrowed() throws Exception {
        Table islands = Table.of(
                TextColumn.of("name", "007", "7"),
                TextColumn.of(
                        "wkt",
                        "POLYGON ((178 59.5, 179 59.5, 179 60.5, 178 59.5))",
                        "SRID=4326;POLYGON ((-179 60, -178 60, -178 60.5, -179 60))"));
        // Four degrees of longitude at 60° north are as long as two of latitude.
        assertThat(panels(Choropleth.run(estimates, islands, DEFAULTS, Progress.NONE))
                        .get(0)
                        .getAttribute("viewBox"))
                .matches("0 0 800[01] 400[01]");
    }

    @Test
    void noOutlineHidesAnotherAndARepeatedOneIsFilled() throws Exception {
        Table nested = Table.of(
                TextColumn.of("name", "007", "007", "7", "whole"),
                TextColumn.of(
                        "wkt",
                        "POLYGON ((0 0, 1000 0, 1000 1000, 0 0))",
                        "POLYGON ((0 0, 1000 1000, 1000 0, 0 0))",
                        "POLYGON ((0 0, 2000 0, 2000 2000, 0 0))",
                        "POLYGON ((0 0, 1500 0, 1500 1500, 0 0))"));
        Element panel = panels(Choropleth.run(estimates, nested, DEFAULTS, Progress.NONE))
                .get(0);
        assertThat(paths(panel).filter(Element::hasChildNodes).map(Element::getTextContent))
                .containsExactly("whole: –", "7: 30", "007: 10");
        // Under SVG's default rule, rings that run the same way fill what they share.
        assertThat(panel.hasAttribute("fill-rule")).isFalse();
        assertThat(paths(panel).map(path -> path.getAttribute("d"))).contains("M0 8000l4000 0 0-4000z".repeat(2));
    }

    @Test
    void aGuessedKeyThatOnlyNumbersTheRowsWarns() {
        Table numbered = Table.of(TextColumn.of("domain", "1", "2", "3"), NumberColumn.of("estimate", 1, 2, 3));
        assertThat(Choropleth.run(numbered, squares("1", "2", "3"), DEFAULTS, Progress.NONE)
                        .warnings())
                .singleElement()
                .asString()
                .contains("only to number the rows");
        assertThat(Choropleth.run(numbered, squares("1", "2", "3"), DEFAULTS.withBoundaryKey("name"), Progress.NONE)
                        .warnings())
                .isEmpty();
        assertThat(Choropleth.run(numbered, squares("2", "1", "3"), DEFAULTS, Progress.NONE)
                        .warnings())
                .isEmpty();
    }

    @Test
    void aFeaturesIdLivesBesideAPropertyOfThatNameAndAreasShowTheirNames() throws Exception {
        String json = """
    // Exported for the census
    {"features": [
    {"id": 3.60610001001E14, "properties": {"id": "x", "NAME_2": "Ash"}, "geometry": {"type": "Polygon", "coordinates": [[[0,0],[1,0],[1,1],[0,0]]]}},
    {"properties": {"id": "y", "NAME_2": "Elm"}, "id": 5, "geometry": {"type": "Polygon", "coordinates": [[[1,0],[2,0],[2,1],[1,0]]]}}]}
    """;
        Table coded = Table.of(TextColumn.of("domain", "360610001001000", "5"), NumberColumn.of("estimate", 1, 2));
        Choropleth.Result result =
                Choropleth.run(coded, Table.of(TextColumn.of("line", json.split("\n"))), DEFAULTS, Progress.NONE);
        assertThat(fills(panels(result).get(0))).containsOnlyKeys("Ash (360610001001000): 1", "Elm (5): 2");
        assertThat(result.warnings()).isEmpty();
    }

    @Test
    void aTableOfPairsJoinsOutlinesToDomains() throws Exception {
        Table boundaries = squares("p", "q", "r", "7", "lost");
        Table pairs = Table.of(
                TextColumn.of("domain", "007", "007", "7"),
                TextColumn.of("boundary", "p", "q", "r"),
                TextColumn.of("name", "Coast", "Coast", null));
        Function<Table, Choropleth.Result> run = table -> Choropleth.run(
                Map.of("estimates", estimates, "boundaries", boundaries, "pairs", table), DEFAULTS, Progress.NONE);
        Element panel = panels(run.apply(pairs)).get(0);
        assertThat(fills(panel)).containsOnlyKeys("Coast (007): 10", "7: 30", "lost: 50", "7 (not paired): –");
        assertThat(paths(panel)
                        .filter(path -> path.getTextContent().startsWith("Coast"))
                        .map(path -> path.getAttribute("d")))
                .containsExactly("M0 1600l1600 0 0-1600-1600 0zM1600 1600l1600 0 0-1600-1600 0z");
        assertThat(run.apply(Tables.withCell(pairs, "boundary", 1, "s")).warnings())
                .anyMatch(warning -> warning.contains("lack 1 outline"));
        assertThatThrownBy(() -> run.apply(Tables.withCell(pairs, "boundary", 2, "q")))
                .hasMessageContaining("\"q\" is paired with several domains");
    }

    @Test
    void refusesWhatItCannotDraw() {
        assertRefused(squares, DEFAULTS.withBoundaryKey("nme"), "Did you mean \"name\"");
        assertRefused(squares, DEFAULTS.withColumn("estimat"), "Did you mean \"estimate\"");
        assertRefused(squares, DEFAULTS.withIndicator("gini"), "--indicator");
        assertRefused(squares, DEFAULTS.withPeriod("2020"), "no periods");
        assertRefused(squares("x", "y"), DEFAULTS, "No column");
        assertRefused(squares("x", "y"), DEFAULTS.withBoundaryKey("name"), "No domain");
        assertRefused(
                squares.with(TextColumn.of("row", "007", "x", "7", "y")), DEFAULTS, "could each name the domains");
        assertRefused(
                Tables.withCell(squares, "wkt", 1, "POINT (1 2)"),
                DEFAULTS,
                "\"7\" in the boundaries table has no polygon");
        assertRefused(Tables.withCell(squares, "wkt", 1, "POLYGON ((1 2, 3"), DEFAULTS, "cannot be read");
        assertRefused(Table.of(TextColumn.of("json", "{}", "{}")), DEFAULTS, "one FeatureCollection");
        assertRefused(Table.of(TextColumn.of("name", "7")), DEFAULTS, "holds outlines");
        assertRefused(
                Table.of(TextColumn.of("json", "{\"features\": [{\"geometry\": {")), DEFAULTS, "not valid GeoJSON");
        assertRefused(Table.of(TextColumn.of("json", "{\"type\": \"Topology\"}")), DEFAULTS, "TopoJSON");
    }

    private void assertRefused(Table boundaries, MapSettings settings, String words) {
        assertThatThrownBy(() -> Choropleth.run(estimates, boundaries, settings, Progress.NONE))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(words);
    }

    /** A row of squares, in metres. */
    private static Table squares(String... keys) {
        String[] outlines = IntStream.range(0, keys.length)
                .mapToObj(k ->
                        "POLYGON ((%1$d000 0, %2$d000 0, %2$d000 1000, %1$d000 1000, %1$d000 0))".formatted(k, k + 1))
                .toArray(String[]::new);
        return Table.of(TextColumn.of("name", keys), TextColumn.of("wkt", outlines));
    }

    private static List<Element> panels(Choropleth.Result result) throws Exception {
        Element root = DocumentBuilderFactory.newInstance()
                .newDocumentBuilder()
                .parse(new ByteArrayInputStream(result.svg().getBytes(StandardCharsets.UTF_8)))
                .getDocumentElement();
        return elements(root.getElementsByTagName("svg")).toList();
    }

    private static Map<String, String> fills(Element panel) {
        return paths(panel)
                .filter(Element::hasChildNodes)
                .collect(Collectors.toMap(Element::getTextContent, path -> path.getAttribute("fill")));
    }

    private static Stream<Element> paths(Element panel) {
        return elements(panel.getElementsByTagName("path"));
    }

    private static Stream<Element> elements(NodeList nodes) {
        return IntStream.range(0, nodes.getLength()).mapToObj(i -> (Element) nodes.item(i));
    }
}
