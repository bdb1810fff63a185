package org.smallarea.procedures.files;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A column as its file describes it.
 *
 * @param label what it holds, in the words of the file; may be empty
 * @param valueLabels by the stored value: a Double, or a String in a column of text
 * @param calendar how a stored number is written, if it stands for a date
 */
record Variable(
        String name,
        String label,
        Storage storage,
        Map<Object, String> valueLabels,
        @Nullable Calendar calendar) {
    enum Storage {
        WHOLE,
        FLOAT,
        DOUBLE,
        TEXT
    }

    static Variable plain(String name, Storage storage) {
        return new Variable(name, "", storage, Map.of(), null);
    }
}
