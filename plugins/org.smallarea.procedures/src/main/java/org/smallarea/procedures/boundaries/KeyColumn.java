package org.smallarea.procedures.boundaries;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.smallarea.procedures.InputException;
import org.smallarea.procedures.findings.Check;
import org.smallarea.procedures.findings.Finding;
import org.smallarea.procedures.findings.Rows;
import org.smallarea.procedures.input.Columns;
import org.smallarea.procedures.input.KeyMatch;
import org.smallarea.procedures.table.TextColumn;
import org.smallarea.procedures.text.KeyOrder;
import org.smallarea.procedures.text.Numbers;
import org.smallarea.procedures.text.Words;

/** Finds the column of the boundaries that names the domains. A wrong guess would give a map that looks right. */
final class KeyColumn {
    private static final Check ROW_NUMBER =
            Check.warning("row_number_key", "1 if the boundaries' key was guessed and only numbers their rows", 0);

    /** What mapping programs call the numbers that they give to rows. */
    private static final Set<String> COUNTERS =
            Set.of("fid", "ogc_fid", "oid", "objectid", "objectid_1", "gid", "cartodb_id", "rowid", "row");

    private KeyColumn() {}

    /** The column that matches the most domains. Refuses if another, with other cells, matches half as many. */
    static String find(List<String> names, Columns columns, List<String> domains) {
        Set<String> wanted = domains.stream().map(KeyMatch::form).collect(Collectors.toSet());
        Map<String, Long> matches = new LinkedHashMap<>();
        for (String name : names) {
            matches.put(
                    name,
                    columns.text(name).levels().stream()
                            .map(KeyMatch::form)
                            .filter(wanted::contains)
                            .count());
        }
        long most = matches.values().stream().max(Long::compare).orElse(0L);
        if (most == 0) {
            throw new InputException("No column of " + Boundaries.PORT.phrase() + " holds the domains, such as "
                    + Words.quote(domains.get(0)) + ". "
                    + (names.isEmpty() ? "" : "It has " + Words.quoteAll(names) + ". ")
                    + "Use the same names or codes in both tables.");
        }
        // A feature's own id yields to a property that matches as well.
        if (matches.values().stream().filter(count -> count == most).count() > 1
                || matches.getOrDefault(GeoJson.FEATURE_ID, 0L) < most) {
            matches.remove(GeoJson.FEATURE_ID);
        }
        matches.values().removeIf(count -> 2 * count < most);
        String best = matches.keySet().iterator().next();
        TextColumn cells = columns.text(best);
        for (String rival : matches.keySet()) {
            TextColumn other = columns.text(rival);
            if (!other.levels().equals(cells.levels()) || !Arrays.equals(other.codes(), cells.codes())) {
                throw new InputException("The columns " + Words.quoteAll(matches.keySet()) + " of "
                        + Boundaries.PORT.phrase() + " could each name the domains. Choose one under "
                        + Boundaries.KEY.label() + ".");
            }
        }
        return best;
    }

    /** Domains that are numbered match any column that counts rows, in whatever order the outlines are. */
    static Finding judge(TextColumn key, boolean guessed) {
        double first = key.number(0);
        boolean counts = COUNTERS.contains(Words.fold(key.name()))
                || ((first == 0 || first == 1)
                        && IntStream.range(0, key.size())
                                .allMatch(row -> Numbers.exact(first + row).equals(key.text(row))));
        return ROW_NUMBER
                .of(Boundaries.PORT.name(), guessed && counts ? 1 : 0)
                .says("The domains were matched with " + Words.quote(key.name())
                        + " of the boundaries, which seems only to number the rows. Unless the domains are numbered in just that way, areas take each other's place. Check a few, and then choose the column under "
                        + Boundaries.KEY.label() + ".")
                .lowers(Rows.ALL, "The outlines were matched by their row number, and may belong to other areas.");
    }

    /** Each key's name, from the column with the most different values among those whose title speaks of a name. */
    static Map<String, String> names(List<String> titles, Columns columns, TextColumn keys) {
        Map<String, String> names = new HashMap<>();
        titles.stream()
                .filter(title -> Words.fold(title).matches(".*(name|naam|nombre|nome).*|nom(_.*)?|(.*_)?nm|gen"))
                .map(columns::text)
                .filter(column -> 5 * column.levels().size() > 4 * keys.levels().size())
                .max(Comparator.comparingInt(column -> column.levels().size()))
                .ifPresent(column -> {
                    for (int row = 0; row < keys.size(); row++) {
                        String name = column.text(row);
                        if (name != null) {
                            names.merge(
                                    String.valueOf(keys.text(row)),
                                    name,
                                    (first, second) -> KeyOrder.compare(first, second) < 0 ? first : second);
                        }
                    }
                });
        return names;
    }
}
