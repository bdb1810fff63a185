package org.smallarea.procedures.map;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.util.PolygonExtracter;
import org.smallarea.estimation.parallel.Monitor;
import org.smallarea.estimation.survey.Codes;
import org.smallarea.procedures.InputException;
import org.smallarea.procedures.boundaries.Boundaries;
import org.smallarea.procedures.input.Columns;
import org.smallarea.procedures.input.Header;
import org.smallarea.procedures.input.Input;
import org.smallarea.procedures.input.KeyMatch;
import org.smallarea.procedures.input.Selection;
import org.smallarea.procedures.run.Port;
import org.smallarea.procedures.table.ColumnSpec;
import org.smallarea.procedures.table.TextColumn;
import org.smallarea.procedures.text.KeyOrder;
import org.smallarea.procedures.text.Words;

/** The table that says which outlines belong to which domain, where their keys differ. */
final class KeyPairs {
    static final Port PORT = Port.of(
                    "pairs",
                    "Key pairs",
                    "Where the boundaries have other keys than the estimates: a row per outline, with its key in the column boundary and its domain in the column domain. A column name gives the name to show.")
            .asOptional();

    private static final String DOMAIN = "domain";
    private static final String BOUNDARY = "boundary";
    private static final String NAME = "name";

    private final Input input;
    private final Columns columns;

    /** The row of each boundary key. */
    private final int[] rows;

    KeyPairs(Input input, Monitor monitor) {
        this.input = input;
        Selection selection = input.select().text(DOMAIN).text(BOUNDARY);
        Columns read = (input.header().has(NAME) ? selection.text(NAME) : selection).read(monitor);
        columns = read.take(read.completeRows(List.of(DOMAIN, BOUNDARY)));
        TextColumn outlines = columns.text(BOUNDARY);
        int[] domains = columns.text(DOMAIN).codes();
        rows = new Codes(outlines.codes(), outlines.levels().size()).examples();
        for (int row = 0; row < domains.length; row++) {
            if (domains[row] != domains[rows[outlines.codes()[row]]]) {
                throw new InputException("The outline " + Words.quote(String.valueOf(outlines.text(row)))
                        + " is paired with several domains in " + input.phrase()
                        + ". It can show only one: remove the other rows.");
            }
        }
    }

    /** Refuses a table without the two columns. */
    static void require(Map<String, List<ColumnSpec>> inputs) {
        Optional.ofNullable(inputs.get(PORT.name()))
                .ifPresent(specs -> new Header(PORT.phrase(), specs).require(List.of(DOMAIN, BOUNDARY)));
    }

    /** The keys to look for in the boundaries. */
    List<String> boundaryKeys() {
        return columns.text(BOUNDARY).levels();
    }

    /** The boundaries under the keys of their domains. An outline that is not listed keeps its own. */
    Boundaries apply(Boundaries boundaries, Consumer<String> warnings) {
        int[] paired = KeyMatch.match(boundaries.keys(), KeyMatch.Keys.of(input, BOUNDARY, boundaryKeys()), warnings);
        Set<String> unknown = new LinkedHashSet<>(boundaryKeys());
        Set<String> taken =
                columns.text(DOMAIN).levels().stream().map(KeyMatch::form).collect(Collectors.toSet());
        Map<String, List<Geometry>> parts = new TreeMap<>(KeyOrder::compare);
        Map<String, String> names = new HashMap<>();
        for (int area = 0; area < paired.length; area++) {
            String own = boundaries.keys().values().get(area);
            String key = taken.contains(KeyMatch.form(own)) ? own + " (not paired)" : own;
            String name = boundaries.names().get(own);
            String given = null;
            if (paired[area] != KeyMatch.NONE) {
                unknown.remove(boundaryKeys().get(paired[area]));
                key = String.valueOf(columns.text(DOMAIN).text(rows[paired[area]]));
                given = input.header().has(NAME) ? columns.text(NAME).text(rows[paired[area]]) : null;
            }
            if (given != null) {
                names.put(key, given);
            } else if (name != null && !parts.containsKey(key)) {
                names.put(key, name);
            } else if (!input.header().has(NAME)) {
                // The name of one part is not that of the domain.
                names.remove(key);
            }
            PolygonExtracter.getPolygons(
                    boundaries.shapes().get(area), parts.computeIfAbsent(key, absent -> new ArrayList<>()));
        }
        if (!unknown.isEmpty()) {
            warnings.accept("The boundaries lack " + Words.count(unknown.size(), "outline") + " of " + input.phrase()
                    + ": " + Words.quoteAll(unknown) + ". Spell the keys as the boundaries do.");
        }
        GeometryFactory factory = new GeometryFactory();
        return new Boundaries(
                boundaries.keyColumn(),
                KeyMatch.Keys.of(input, DOMAIN, List.copyOf(parts.keySet())),
                parts.values().stream()
                        .<Geometry>map(own -> factory.createMultiPolygon(GeometryFactory.toPolygonArray(own)))
                        .toList(),
                names,
                boundaries.guess());
    }
}
