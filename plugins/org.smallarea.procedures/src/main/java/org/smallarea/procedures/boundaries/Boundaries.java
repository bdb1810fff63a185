package org.smallarea.procedures.boundaries;

import java.io.IOException;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.geom.util.PolygonExtracter;
import org.locationtech.jts.io.ParseException;
import org.locationtech.jts.io.WKTReader;
import org.smallarea.estimation.parallel.Monitor;
import org.smallarea.procedures.InputException;
import org.smallarea.procedures.findings.Finding;
import org.smallarea.procedures.input.Columns;
import org.smallarea.procedures.input.Input;
import org.smallarea.procedures.input.KeyMatch;
import org.smallarea.procedures.input.Selection;
import org.smallarea.procedures.run.Port;
import org.smallarea.procedures.run.Run;
import org.smallarea.procedures.settings.Option;
import org.smallarea.procedures.settings.Settings;
import org.smallarea.procedures.settings.ValueType;
import org.smallarea.procedures.table.ColumnSpec;
import org.smallarea.procedures.table.RowCursor;
import org.smallarea.procedures.table.TableSource;
import org.smallarea.procedures.table.TextColumn;
import org.smallarea.procedures.text.KeyOrder;
import org.smallarea.procedures.text.Words;

/**
 * The outline of each area, in key order.
 *
 * @param keyColumn the column or property that gave the keys
 * @param keys the distinct keys, ready for {@link KeyMatch}
 * @param shapes a multipolygon per key
 * @param names the name of each key that has one
 * @param guess whether the key column was guessed and only numbers the rows
 */
public record Boundaries(
        String keyColumn, KeyMatch.Keys keys, List<Geometry> shapes, Map<String, String> names, Finding guess) {
    public static final Port PORT = Port.of(
            "boundaries",
            "Boundaries",
            "The outlines of the areas: a Shapefile or GeoJSON (in KNIME, from the Survey and Boundary Reader), or a table with a column of"
                    + " well-known text (WKT).");

    public static final Option<String> KEY = Option.of(
            "boundaryKey",
            ValueType.TEXT,
            "Boundary key",
            "The column or GeoJSON property that names each area. Without it, the one that matches the domains is"
                    + " taken.");

    public static final Option<String> GEOMETRY = Option.of(
            "boundaryGeometry",
            ValueType.COLUMN,
            "Geometry column",
            "The column with the outlines as WKT. It is needed only if there are several.");

    /** A multipolygon has three levels of brackets. The parser of WKT would overflow its stack on thousands. */
    private static final int DEEPEST = 100;

    private static final Pattern WKT = Pattern.compile(
            "\\s*(SRID=\\d+;)?\\s*((MULTI)?(POLYGON|POINT|LINESTRING)|GEOMETRYCOLLECTION)[\\sZM]*(\\(|EMPTY)",
            Pattern.CASE_INSENSITIVE);

    /**
     * Reads the table at {@link #PORT}. Rows with the same key make one area.
     *
     * @param settings with the options {@link #KEY} and {@link #GEOMETRY}
     * @param domains the keys that are looked for, by which the key column is found if the settings name none
     */
    public static Boundaries read(
            Run run, TableSource source, Settings<?> settings, List<String> domains, Monitor monitor) {
        Input input = run.input(PORT, unpacked(source));
        List<String> names =
                input.header().specs().stream().map(ColumnSpec::name).distinct().toList();
        Selection selection = input.select();
        names.forEach(selection::text);
        Columns columns = selection.read(monitor);
        String geometry = settings.find(GEOMETRY)
                .map(name -> input.header().spec(name).name())
                .orElseGet(() -> geometryColumn(names, columns));
        String key = settings.find(KEY)
                .map(name -> input.header().spec(name).name())
                .orElseGet(() -> KeyColumn.find(
                        names.stream().filter(name -> !name.equals(geometry)).toList(), columns, domains));
        Columns complete = columns.take(columns.completeRows(List.of(key, geometry)));
        TextColumn keys = complete.text(key);
        List<List<Polygon>> parts = new ArrayList<>();
        keys.levels().forEach(level -> parts.add(new ArrayList<>()));
        Set<String> repeated = new TreeSet<>(KeyOrder::compare);
        for (int row = 0; row < complete.rowCount(); row++) {
            monitor.checkCancelled();
            String name = String.valueOf(keys.text(row));
            List<Polygon> own = parts.get(keys.codes()[row]);
            if (!own.isEmpty()) {
                repeated.add(name);
            }
            own.addAll(polygons(String.valueOf(complete.text(geometry).text(row)), name));
        }
        if (!repeated.isEmpty()) {
            run.warn("The boundaries have several rows for " + Words.quoteAll(repeated) + ", which are taken as parts"
                    + " of one area. If they are different areas, choose a unique " + KEY.label() + ".");
        }
        DateLine.join(parts.stream().flatMap(List::stream).toList());
        GeometryFactory factory = new GeometryFactory();
        List<Geometry> shapes = parts.stream()
                .<Geometry>map(own -> factory.createMultiPolygon(own.toArray(Polygon[]::new)))
                .toList();
        return new Boundaries(
                key,
                KeyMatch.Keys.of(input, key, keys.levels()),
                shapes,
                KeyColumn.names(
                        names.stream()
                                .filter(name -> !name.equals(key) && !name.equals(geometry))
                                .toList(),
                        complete,
                        keys),
                KeyColumn.judge(columns.text(key), settings.find(KEY).isEmpty()));
    }

    /** What to call an area: its name with its key, or else its key. */
    public String label(int area) {
        String key = keys.values().get(area);
        String name = names.getOrDefault(key, key);
        return KeyMatch.form(name).equals(KeyMatch.form(key)) ? name : name + " (" + key + ")";
    }

    /** In KNIME a file comes as a row per line from the Line Reader, or in one cell from the JSON Reader. */
    private static TableSource unpacked(TableSource source) {
        try (RowCursor row = source.open()) {
            List<ColumnSpec> specs = source.specs();
            // The Line Reader may have taken the first line for the name of its column.
            if (specs.size() == 1 && GeoJson.couldOpen(specs.get(0).name())) {
                return geoJson(specs.get(0).name(), row, 0);
            }
            int columns = row.next() ? specs.size() : 0;
            for (int column = 0; column < columns; column++) {
                String cell = Objects.requireNonNullElse(row.text(column), "");
                if (columns == 1 ? GeoJson.couldOpen(cell) : GeoJson.begins(cell) && cell.contains("\"features\"")) {
                    return geoJson(cell, row, column);
                }
            }
            return source;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static TableSource geoJson(String firstLine, RowCursor rest, int column) throws IOException {
        StringBuilder text = new StringBuilder(firstLine);
        while (rest.next()) {
            text.append('\n').append(Objects.requireNonNullElse(rest.text(column), ""));
        }
        return GeoJson.read(new StringReader(text.toString()), "The text in " + PORT.phrase());
    }

    private static String geometryColumn(List<String> names, Columns columns) {
        List<String> found = names.stream()
                .filter(name -> columns.text(name).levels().stream()
                        .anyMatch(cell -> WKT.matcher(cell).lookingAt()))
                .toList();
        if (found.isEmpty()) {
            throw new InputException("No column of " + PORT.phrase() + " holds outlines. Give GeoJSON, or a column of"
                    + " well-known text such as POLYGON ((0 0, 1 0, 1 1, 0 0)).");
        }
        if (found.size() > 1) {
            throw new InputException("The columns " + Words.quoteAll(found) + " of " + PORT.phrase()
                    + " all hold geometries. Choose one under " + GEOMETRY.label() + ".");
        }
        return found.get(0);
    }

    private static List<Polygon> polygons(String text, String key) {
        String subject = "The outline of " + Words.quote(key) + " in " + PORT.phrase();
        if (depth(text) > DEEPEST) {
            throw new InputException(subject + " has more than " + DEEPEST + " levels of brackets. Export it as a"
                    + " polygon or multipolygon.");
        }
        WKTReader reader = new WKTReader();
        reader.setFixStructure(true);
        List<Polygon> polygons = new ArrayList<>();
        try {
            PolygonExtracter.getPolygons(reader.read(text.substring(text.indexOf(';') + 1)), polygons);
        } catch (ParseException | IllegalArgumentException e) {
            throw new InputException(
                    subject + " cannot be read: " + e.getMessage() + ". Export the boundaries again.", e);
        }
        polygons.removeIf(Polygon::isEmpty);
        if (polygons.isEmpty()) {
            throw new InputException(subject + " has no polygon. Points and lines cannot be used: remove the row.");
        }
        if (!polygons.stream().allMatch(polygon -> Double.isFinite(polygon.getLength()))) {
            throw new InputException(subject + " has a coordinate that is no finite number. Correct it.");
        }
        return polygons;
    }

    private static int depth(String text) {
        int deepest = 0;
        int depth = 0;
        for (int i = 0; i < text.length(); i++) {
            depth += text.charAt(i) == '(' ? 1 : text.charAt(i) == ')' ? -1 : 0;
            deepest = Math.max(deepest, depth);
        }
        return deepest;
    }
}
