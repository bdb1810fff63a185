package org.smallarea.procedures.input;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.smallarea.procedures.settings.Option;
import org.smallarea.procedures.settings.Settings;
import org.smallarea.procedures.settings.ValueType;
import org.smallarea.procedures.table.RowCursor;
import org.smallarea.procedures.text.Numbers;
import org.smallarea.procedures.text.Words;

/** The numbers that the user has declared to stand for a missing value, by column. They hold in every input. */
public final class MissingCodes {
    /** Says of a column that none of its numbers is a code. */
    static final String NONE = "none";

    public static final Option<List<String>> OPTION = Option.list(
                    "missingCodes",
                    ValueType.TEXT,
                    "Codes for missing values",
                    "Numbers that stand for a missing value, each with its column, as in income=9999999, age=-99. An entry such as hours=none says that all numbers of that column are real.")
            .mustBe(
                    "entries such as income=9999999 or hours=none, separated by commas",
                    entries -> entries.stream().allMatch(MissingCodes::isEntry));

    private final List<String> entries;

    /** Those of the settings; none if the procedure has no such option. */
    public MissingCodes(Settings<?> settings) {
        entries = settings.options().contains(OPTION) ? settings.get(OPTION) : List.of();
    }

    /** Refuses an entry whose column is in none of the tables. */
    public static void require(Settings<?> settings, Header... tables) {
        for (String entry : settings.get(OPTION)) {
            if (Stream.of(tables).noneMatch(table -> table.has(column(entry)))) {
                tables[0].index(column(entry));
            }
        }
    }

    /** Whether the user has vouched for the numbers of a column. */
    boolean areReal(Header header, String name) {
        return codes(header, header.index(name)).anyMatch(Double::isNaN);
    }

    /** A cursor that gives the codes as missing cells. */
    RowCursor hide(Header header, RowCursor rows) {
        if (entries.isEmpty()) {
            return rows;
        }
        double[][] codes = new double[header.specs().size()][];
        Arrays.setAll(codes, column -> codes(header, column).toArray());
        return new Hiding(rows, codes);
    }

    private DoubleStream codes(Header header, int column) {
        return entries.stream()
                .filter(entry -> header.has(column(entry)) && header.index(column(entry)) == column)
                .mapToDouble(entry -> Numbers.parse(code(entry)));
    }

    private static boolean isEntry(String entry) {
        return entry.indexOf('=') > 0
                && (Double.isFinite(Numbers.parse(code(entry)))
                        || Words.fold(code(entry)).equals(NONE));
    }

    private static String column(String entry) {
        return entry.substring(0, entry.lastIndexOf('='));
    }

    private static String code(String entry) {
        return entry.substring(entry.lastIndexOf('=') + 1);
    }

    private static final class Hiding implements RowCursor {
        private final RowCursor rows;
        private final double[][] codes;

        Hiding(RowCursor rows, double[][] codes) {
            this.rows = rows;
            this.codes = codes;
        }

        @Override
        public boolean next() {
            return rows.next();
        }

        @Override
        public @Nullable String text(int column) {
            return codes[column].length > 0 && isCode(column, rows.number(column)) ? null : rows.text(column);
        }

        @Override
        public double number(int column) {
            double value = rows.number(column);
            return isCode(column, value) ? Double.NaN : value;
        }

        @Override
        public String position() {
            return rows.position();
        }

        @Override
        public double fractionRead() {
            return rows.fractionRead();
        }

        @Override
        public void close() {
            rows.close();
        }

        private boolean isCode(int column, double value) {
            for (double code : codes[column]) {
                if (code == value) {
                    return true;
                }
            }
            return false;
        }
    }
}
