package org.smallarea.procedures.input;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.smallarea.procedures.table.ColumnBuilder;
import org.smallarea.procedures.table.TextColumn;
import org.smallarea.procedures.text.Words;

/** One value in several spellings within a column of keys or categories. */
final class Spellings {
    /** A column with more distinct values holds codes that a machine made, not names that people typed. */
    private static final int MOST_COMPARED = 20_000;

    /** How programs write a whole number that they hold as a decimal one. Codes such as 007, 1.10 and 1E3 do not match. */
    private static final Pattern WRITTEN_OUT =
            Pattern.compile("-?(0|[1-9]\\d*)(\\.0+|\\.\\d+[eE]\\+?\\d\\d?|[eE]\\+\\d\\d?)");

    private Spellings() {}

    /** The plain digits of 101.0, 1e+05 or 3.6061E4. Any other key stays as it is. */
    static String plain(String key) {
        if ((key.indexOf('.') < 0 && key.indexOf('+') < 0)
                || !WRITTEN_OUT.matcher(key).matches()) {
            return key;
        }
        BigDecimal number = new BigDecimal(key).stripTrailingZeros();
        return number.scale() > 0 ? key : number.toPlainString();
    }

    /** The groups of keys that are one whole number, by its plain digits. */
    static Map<String, List<String>> sameNumbers(List<String> keys) {
        Map<String, List<String>> groups = new LinkedHashMap<>();
        for (String key : keys) {
            String plain = plain(key);
            if (!plain.equals(key)) {
                groups.computeIfAbsent(plain, absent -> new ArrayList<>()).add(key);
            }
        }
        for (int k = 0; k < keys.size() && !groups.isEmpty(); k++) {
            List<String> group = groups.get(keys.get(k));
            if (group != null) {
                group.add(0, keys.get(k));
            }
        }
        groups.values().removeIf(group -> group.size() < 2);
        return groups;
    }

    /** The column with each whole number in one spelling. Warns of what it joins, and of what it keeps apart. */
    static TextColumn settle(TextColumn column, Input input) {
        String subject = "Column " + Words.quote(column.name()) + " of " + input.phrase();
        Map<String, List<String>> twins = sameNumbers(column.levels());
        TextColumn settled = column;
        if (!twins.isEmpty()) {
            ColumnBuilder cells = new ColumnBuilder(column.spec());
            List<String> joined = column.levels().stream()
                    .map(key -> twins.containsKey(plain(key)) ? plain(key) : key)
                    .toList();
            for (int code : column.codes()) {
                cells.add(code == TextColumn.MISSING ? null : joined.get(code));
            }
            settled = ((TextColumn) cells.build()).withOrderedLevels();
            input.warn(subject + " writes the same number in several ways: " + describe(twins.values())
                    + ". They were taken as one. If they are not the same, rename them.");
        }
        List<List<String>> alike = settled.levels().size() > MOST_COMPARED ? List.of() : lookalikes(settled.levels());
        if (!alike.isEmpty()) {
            input.warn(subject
                    + " has values that differ only in case, outer spaces, closing zeros or how an accent, apostrophe or hyphen is stored: "
                    + describe(alike) + ". They were kept apart. If they are the same, spell them alike.");
        }
        return settled;
    }

    static String describe(Collection<List<String>> groups) {
        return Words.list(groups.stream()
                .map(group -> group.stream().map(Words::quote).collect(Collectors.joining(" beside ")))
                .toList());
    }

    /** A slip such as "north" among "North" would make an area or a category of its own. */
    private static List<List<String>> lookalikes(List<String> levels) {
        Map<String, String> spellings = new HashMap<>();
        List<List<String>> pairs = new ArrayList<>();
        for (String level : levels) {
            boolean decimal = level.indexOf('.') > 0 && !level.startsWith("0");
            String earlier = spellings.putIfAbsent(decimal ? KeyMatch.form(level) : Words.fold(level), level);
            if (earlier != null) {
                pairs.add(List.of(earlier, level));
            }
        }
        return pairs;
    }
}
