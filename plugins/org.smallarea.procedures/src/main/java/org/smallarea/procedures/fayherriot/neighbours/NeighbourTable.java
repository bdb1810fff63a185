package org.smallarea.procedures.fayherriot.neighbours;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.smallarea.estimation.parallel.Monitor;
import org.smallarea.estimation.spacetime.Neighbours;
import org.smallarea.procedures.InputException;
import org.smallarea.procedures.input.Header;
import org.smallarea.procedures.input.Input;
import org.smallarea.procedures.input.KeyMatch;
import org.smallarea.procedures.table.ColumnSpec;
import org.smallarea.procedures.table.RowCursor;
import org.smallarea.procedures.text.KeyOrder;
import org.smallarea.procedures.text.Numbers;
import org.smallarea.procedures.text.Words;

/** Reads the neighbours table, which is a list of pairs or a square matrix. */
public final class NeighbourTable {
    /** Ten times the links of the largest map that can be fitted. */
    private static final int MOST_LINKS = 5_000_000;

    private static final String FORMS = " Give pairs in the columns from, to and optionally weight, or a square matrix"
            + " with a column named for each area, after a first column of the same names.";

    private final Input input;
    private final Header header;
    private final KeyMatch.Keys areas;
    private final Consumer<String> warnings;

    /** The number of each key as this table spells it. */
    private final Map<String, Integer> keys = new LinkedHashMap<>();

    private final List<Link> links = new ArrayList<>();

    private record Link(int from, int to, double weight) {}

    public NeighbourTable(Input input, KeyMatch.Keys areas, Consumer<String> warnings) {
        this.input = input;
        this.header = input.header();
        this.areas = areas;
        this.warnings = warnings;
    }

    public Neighbourhood read(Monitor monitor) {
        boolean named = header.has("from") && header.has("to");
        if (named || header.specs().size() == 2) {
            int from = named ? header.index("from") : 0;
            readPairs(from, named ? header.index("to") : 1, named && header.has("weight"), monitor);
            return build("a list of pairs", header.specs().get(from).type().isNumeric());
        }
        readMatrix(monitor);
        return build("a matrix", false);
    }

    private void readPairs(int from, int to, boolean weighted, Monitor monitor) {
        if (!weighted && header.specs().size() > 2) {
            warnings.accept("Only the columns from and to of " + input.phrase()
                    + " were read. If another holds weights, name" + " it weight.");
        }
        int weightColumn = weighted ? header.index("weight") : -1;
        input.forEachRow(monitor, row -> {
            int area = number(key(row, from));
            String neighbour = row.text(to);
            // A row without a partner lists an island.
            if (neighbour != null && !neighbour.isBlank()) {
                double weight = weighted ? weight(row, weightColumn) : 1;
                if (Double.isNaN(weight)) {
                    throw emptyCell(row, weightColumn);
                }
                add(area, number(neighbour), weight);
            }
        });
    }

    /** The rows are named in the first column or, if that too is an area's, follow the order of the columns. */
    private void readMatrix(Monitor monitor) {
        List<String> names = header.specs().stream().map(ColumnSpec::name).toList();
        int[] known = KeyMatch.match(
                new KeyMatch.Keys(input.phrase(), names.stream().distinct().toList(), false), areas, ignored -> {});
        if (Arrays.stream(known).allMatch(area -> area == KeyMatch.NONE) || known.length < names.size()) {
            throw new InputException("The columns of " + input.phrase() + " (" + Words.quoteAll(names) + ") are"
                    + " neither from and to nor the distinct names of areas." + FORMS);
        }
        int first = known[0] == KeyMatch.NONE ? 1 : 0;
        List<String> columns = names.subList(first, names.size());
        columns.forEach(this::number);
        Map<String, Integer> rows = new LinkedHashMap<>();
        InputException notSquare = new InputException("The matrix in " + input.phrase() + " is not square: its rows"
                + " must be the " + Words.count(columns.size(), "area") + " of its columns, each once." + FORMS);
        input.forEachRow(monitor, row -> {
            int area = rows.size();
            if (area == columns.size() || rows.put(first == 0 ? columns.get(area) : key(row, 0), area) != null) {
                throw notSquare;
            }
            for (int column = first; column < names.size(); column++) {
                add(area, column - first, weight(row, column));
            }
        });
        int[] columnOfRow = KeyMatch.match(
                new KeyMatch.Keys(
                        "the rows of " + input.phrase(),
                        List.copyOf(rows.keySet()),
                        header.specs().get(0).type().isNumeric()),
                new KeyMatch.Keys("its columns", columns, false),
                warnings);
        if (rows.size() < columns.size() || Arrays.stream(columnOfRow).anyMatch(column -> column == KeyMatch.NONE)) {
            throw notSquare;
        }
        links.replaceAll(link -> new Link(columnOfRow[link.from()], link.to(), link.weight()));
    }

    private String key(RowCursor row, int column) {
        String key = row.text(column);
        if (key == null || key.isBlank()) {
            throw emptyCell(row, column);
        }
        return key;
    }

    private InputException emptyCell(RowCursor row, int column) {
        return new InputException(
                "Column " + Words.quote(header.specs().get(column).name()) + " of " + input.phrase() + " is empty in "
                        + row.position() + ". Fill it in, or remove the row.");
    }

    private int number(String key) {
        return keys.computeIfAbsent(key, absent -> keys.size());
    }

    private double weight(RowCursor row, int column) {
        double weight = input.number(row, column);
        if (weight < 0) {
            throw input.refusal(row, column, "is negative. That cannot be a neighbour's weight: correct the cell.");
        }
        return weight;
    }

    private void add(int from, int to, double weight) {
        if (weight > 0) {
            links.add(new Link(from, to, weight));
        }
        if (links.size() > MOST_LINKS) {
            throw new InputException("There are more than " + Numbers.count(MOST_LINKS) + " pairs in " + input.phrase()
                    + ". Keep only each area's nearest neighbours.");
        }
    }

    private Neighbourhood build(String form, boolean numericKeys) {
        List<String> spelled = List.copyOf(keys.keySet());
        int[] area = KeyMatch.match(new KeyMatch.Keys(input.phrase(), spelled, numericKeys), areas, warnings);
        List<String> unknown = IntStream.range(0, area.length)
                .filter(key -> area[key] == KeyMatch.NONE)
                .mapToObj(spelled::get)
                .sorted(KeyOrder::compare)
                .toList();
        if (!unknown.isEmpty()) {
            throw new InputException("There is no row in " + areas.phrase() + " for " + Neighbourhood.describe(unknown)
                    + " of " + input.phrase() + ". Correct the spelling, add such an area without an estimate, or"
                    + " remove it from the neighbours.");
        }
        List<SortedMap<Integer, Double>> rows = rows(area);
        boolean weighted = links.stream().anyMatch(link -> link.from() != link.to() && link.weight() != 1);
        checkMutual(rows, weighted);
        Neighbours given = new Neighbours(
                rows.stream()
                        .map(row -> row.keySet().stream().mapToInt(to -> to).toArray())
                        .toArray(int[][]::new),
                rows.stream()
                        .map(row -> row.values().stream().mapToDouble(w -> w).toArray())
                        .toArray(double[][]::new));
        if (!weighted) {
            return new Neighbourhood(areas.values(), given.rowStandardised(), form + ", row-standardised", List.of());
        }
        if (!given.isRowStandardised()) {
            warnings.accept(
                    "The weights in " + input.phrase() + " do not add up to 1 for each area. They are used as given,"
                            + " so the spatial correlation need not lie between -1 and 1. To have neighbours weighted equally,"
                            + " leave the weights out.");
        }
        return new Neighbourhood(areas.values(), given, form + ", with its own weights", List.of());
    }

    private List<SortedMap<Integer, Double>> rows(int[] area) {
        List<SortedMap<Integer, Double>> rows = Stream.<SortedMap<Integer, Double>>generate(TreeMap::new)
                .limit(areas.values().size())
                .toList();
        Set<String> selves = new TreeSet<>(KeyOrder::compare);
        for (Link link : links) {
            int from = area[link.from()];
            int to = area[link.to()];
            if (from == to) {
                selves.add(areas.values().get(from));
            } else if (Objects.requireNonNullElse(rows.get(from).put(to, link.weight()), link.weight())
                    != link.weight()) {
                throw new InputException("The pair " + pair(from, to) + " is twice in " + input.phrase()
                        + ", with different weights. Keep one row for it.");
            }
        }
        if (!selves.isEmpty()) {
            warnings.accept("No area is its own neighbour, so such pairs were left out of " + input.phrase() + " for "
                    + Neighbourhood.describe(List.copyOf(selves)) + ".");
        }
        return rows;
    }

    /** A table without weights that names each pair once means both directions. */
    private void checkMutual(List<SortedMap<Integer, Double>> rows, boolean weighted) {
        List<Link> oneWay = new ArrayList<>();
        int all = 0;
        for (int from = 0; from < rows.size(); from++) {
            for (int to : rows.get(from).keySet()) {
                all++;
                if (!rows.get(to).containsKey(from)) {
                    oneWay.add(new Link(from, to, 1));
                }
            }
        }
        if (!weighted && oneWay.size() == all) {
            oneWay.forEach(link -> rows.get(link.to()).put(link.from(), 1.0));
        } else if (!oneWay.isEmpty()) {
            warnings.accept("There is no row for the other direction of " + Words.count(oneWay.size(), "pair") + " in "
                    + input.phrase() + ", such as "
                    + pair(oneWay.get(0).from(), oneWay.get(0).to())
                    + ". Such a pair holds one way only: add the other row if it should hold both ways.");
        }
    }

    private String pair(int from, int to) {
        return "from " + Words.quote(areas.values().get(from)) + " to "
                + Words.quote(areas.values().get(to));
    }
}
