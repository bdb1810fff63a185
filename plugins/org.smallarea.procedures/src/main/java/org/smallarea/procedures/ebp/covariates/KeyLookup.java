package org.smallarea.procedures.ebp.covariates;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.smallarea.procedures.InputException;
import org.smallarea.procedures.input.Input;
import org.smallarea.procedures.input.KeyMatch;
import org.smallarea.procedures.table.RowCursor;
import org.smallarea.procedures.text.KeyOrder;
import org.smallarea.procedures.text.Words;

/** Finds the cells of streamed rows among known keys, as {@link KeyMatch} would if it had them all at once. */
final class KeyLookup {
    /** A column with more values is not what it was taken for, and must not fill the memory. */
    private static final int MOST_REMEMBERED = 1 << 20;

    private final List<String> keys;
    private final Map<String, Integer> exact = new HashMap<>();
    private final Map<String, Integer> byForm = new HashMap<>();
    private final Map<String, Integer> seen = new HashMap<>();

    KeyLookup(List<String> keys) {
        this.keys = keys;
        for (int k = 0; k < keys.size(); k++) {
            exact.put(keys.get(k), k);
            byForm.merge(KeyMatch.form(keys.get(k)), k, (first, second) -> KeyMatch.NONE);
        }
    }

    /** A cell as text; null if it is missing or blank. */
    static @Nullable String cell(RowCursor row, int column) {
        String text = row.text(column);
        return text == null || text.isBlank() ? null : text;
    }

    /** The position of a cell among the keys, or {@link KeyMatch#NONE}. */
    int find(String cell) {
        Integer known = seen.get(cell);
        if (known != null) {
            return known;
        }
        int position = exact.getOrDefault(cell, byForm.getOrDefault(KeyMatch.form(cell), KeyMatch.NONE));
        if (seen.size() < MOST_REMEMBERED) {
            seen.put(cell, position);
        }
        return position;
    }

    /** The cells so far that are none of the keys, in key order. */
    List<String> unknown() {
        return seen.keySet().stream()
                .filter(cell -> find(cell) == KeyMatch.NONE)
                .sorted(KeyOrder::compare)
                .toList();
    }

    /** After a pass, warns of cells that were spelled differently, and refuses those that could be meant in two ways. */
    void confirm(Input rows, String column, Input home, String homeColumn, Consumer<String> warnings) {
        List<String> cells = seen.keySet().stream().sorted(KeyOrder::compare).toList();
        int[] partners = KeyMatch.match(
                KeyMatch.Keys.of(rows, column, cells), KeyMatch.Keys.of(home, homeColumn, keys), warnings);
        for (int c = 0; c < partners.length; c++) {
            if (partners[c] != find(cells.get(c))) {
                throw new InputException(
                        "The value " + Words.quote(cells.get(c)) + " in column " + Words.quote(column) + " of "
                                + rows.phrase() + " is too like another to tell which of " + home.phrase()
                                + " it means. Spell each the same way in both tables, as text.");
            }
        }
    }
}
