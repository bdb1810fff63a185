package org.smallarea.procedures.ebp.read;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.smallarea.procedures.ebp.options.DomainOptions;
import org.smallarea.procedures.input.KeyMatch;
import org.smallarea.procedures.table.TextColumn;
import org.smallarea.procedures.text.KeyOrder;
import org.smallarea.procedures.text.Words;

/** Divides regions by the values of columns such as sex: by each column alone, and by all of them together. */
final class Breakdown {
    private final List<TextColumn> columns;

    /** For each column, the survey's code of each of the census's values. */
    private final List<Map<String, Integer>> codes;

    /** Whether two columns share a value, such as "yes", which alone would not tell their groups apart. */
    private final boolean valuesRepeat;

    Breakdown(List<TextColumn> columns, List<Map<String, Integer>> codes, Consumer<String> warnings) {
        this.columns = columns;
        this.codes = codes;
        List<String> values =
                codes.stream().flatMap(own -> own.keySet().stream()).toList();
        valuesRepeat = Set.copyOf(values).size() < values.size();
        for (int c = 0; c < columns.size(); c++) {
            List<String> levels = columns.get(c).levels();
            Set<Integer> counted = Set.copyOf(codes.get(c).values());
            List<String> absent = IntStream.range(0, levels.size())
                    .filter(code -> !counted.contains(code))
                    .mapToObj(levels::get)
                    .toList();
            if (!absent.isEmpty()) {
                warnings.accept("Column " + Words.quote(columns.get(c).name()) + " has " + Words.quoteAll(absent)
                        + " in the survey but never in the census, so the breakdown has no results for that. If the"
                        + " census codes the column differently, make the two agree.");
            }
        }
    }

    /** What keys the random streams of the units with these values: the survey's spelling, where it has one. */
    String cell(List<String> values) {
        List<String> spelled = new ArrayList<>();
        for (int c = 0; c < values.size(); c++) {
            int code = code(c, values);
            spelled.add(code < 0 ? values.get(c) : columns.get(c).levels().get(code));
        }
        return String.join("\n", spelled);
    }

    /**
     * The groups within some regions.
     *
     * @param values those of each part of the regions' period
     */
    List<Region> divide(List<Region> regions, List<List<String>> values) {
        List<int[]> ways = new ArrayList<>();
        IntStream.range(0, columns.size()).forEach(c -> ways.add(new int[] {c}));
        if (columns.size() > 1) {
            ways.add(IntStream.range(0, columns.size()).toArray());
        }
        List<Region> groups = new ArrayList<>();
        for (int[] way : ways) {
            regions.forEach(region -> divide(region, way, values, groups));
        }
        return groups;
    }

    private void divide(Region region, int[] way, List<List<String>> values, List<Region> groups) {
        Map<String, List<Integer>> parts = new TreeMap<>(KeyOrder::compare);
        for (int part : region.parts()) {
            List<String> own = values.get(part);
            String name = joined(
                    way, c -> (valuesRepeat && way.length == 1 ? columns.get(c).name() + "=" : "") + own.get(c));
            parts.computeIfAbsent(name, absent -> new ArrayList<>()).add(part);
        }
        parts.forEach((name, members) -> {
            IntStream rows = Arrays.stream(region.surveyRows());
            for (int c : way) {
                int code = code(c, values.get(members.get(0)));
                rows = rows.filter(row -> columns.get(c).codes()[row] == code);
            }
            Map<String, String> partOf = new HashMap<>(region.partOf());
            Arrays.stream(way)
                    .forEach(c -> partOf.put(
                            columns.get(c).name(), values.get(members.get(0)).get(c)));
            groups.add(new Region(
                    region.level() + joined(way, c -> columns.get(c).name()),
                    region.name() + name,
                    members.stream().mapToInt(part -> part).toArray(),
                    rows.toArray(),
                    partOf));
        });
    }

    private int code(int column, List<String> values) {
        return codes.get(column).getOrDefault(values.get(column), KeyMatch.NONE);
    }

    private static String joined(int[] way, IntFunction<String> word) {
        return Arrays.stream(way)
                .mapToObj(c -> DomainOptions.JOINT + word.apply(c))
                .collect(Collectors.joining());
    }
}
