package org.smallarea.cli.read;

import java.util.List;
import java.util.Map;
import org.smallarea.procedures.files.FileOptions;
import org.smallarea.procedures.settings.Choice;
import org.smallarea.procedures.settings.Option;
import org.smallarea.procedures.settings.Settings;
import org.smallarea.procedures.settings.ValueType;

/** How one file is to be read, where the file itself does not say. */
public final class ReadSettings extends Settings<ReadSettings> {
    private static final List<String> MISSING_MARKS =
            List.of("NA", "N/A", "n/a", "#N/A", "NaN", "nan", "NULL", "null", ".", "..", ":");

    static final Option<String> ENCODING = FileOptions.ENCODING;
    static final Option<Separator> SEPARATOR = Option.of(
            "separator",
            ValueType.choice(Separator.class),
            "Separator",
            "What stands between the cells of a text file. Without it, the first lines decide.");
    static final Option<DecimalMark> DECIMAL = Option.of(
            "decimal",
            ValueType.choice(DecimalMark.class),
            "Decimal mark",
            "What stands before the decimals; the other mark may group thousands. Without it, the numbers decide.");
    static final Option<Integer> HEADER_LINE = Option.of(
                    "headerLine",
                    ValueType.INTEGER,
                    "Header line",
                    "The line, or the row of a sheet, that holds the column names. Without it, titles above them are skipped.")
            .mustBe("at least 1", line -> line >= 1);
    static final Option<List<String>> MISSING = Option.list(
                    "missing",
                    ValueType.TEXT,
                    "Missing marks",
                    "What stands for a missing value, besides an empty cell. Give \"\" for nothing else.")
            .withDefault(MISSING_MARKS);
    static final Option<String> SHEET = Option.of(
            "sheet",
            ValueType.TEXT,
            "Sheet",
            "The sheet of an Excel workbook. Without it, the first visible one that has cells.");

    /** Lets the file decide everything. */
    public static final ReadSettings DEFAULTS = new ReadSettings(Map.of());

    enum Separator implements Choice {
        // Where two fit a file equally well, the earlier wins: it is the less likely to be part of a text.
        TAB('\t'),
        SEMICOLON(';'),
        BAR('|'),
        COMMA(','),
        SPACE(' ');

        final char character;

        Separator(char character) {
            this.character = character;
        }
    }

    enum DecimalMark implements Choice {
        POINT('.'),
        COMMA(',');

        final char character;

        DecimalMark(char character) {
            this.character = character;
        }
    }

    private ReadSettings(Map<String, Object> values) {
        super(values);
    }

    /** Whether a cell would be trimmed or taken for missing if it were written without quotation marks. */
    public static boolean needsQuotes(String cell) {
        String text = FormulaGuard.remove(cell);
        return Block.trim(text).length() < text.length() || MISSING_MARKS.contains(text);
    }

    @Override
    public List<Option<?>> options() {
        return List.of(
                ENCODING, SEPARATOR, DECIMAL, HEADER_LINE, MISSING, SHEET, FileOptions.MEMBER, FileOptions.KEEP_CODES);
    }

    @Override
    protected ReadSettings copy(Map<String, Object> changed) {
        return new ReadSettings(changed);
    }
}
