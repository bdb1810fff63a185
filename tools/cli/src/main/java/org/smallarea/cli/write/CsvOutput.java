package org.smallarea.cli.write;

import com.fasterxml.jackson.core.io.NumberOutput;
import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import de.siegmar.fastcsv.writer.QuoteStrategy;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.smallarea.cli.read.FormulaGuard;
import org.smallarea.cli.read.ReadSettings;
import org.smallarea.procedures.table.Column;
import org.smallarea.procedures.table.Table;
import org.smallarea.procedures.table.TextColumn;

/** Writes a table as CSV in UTF-8, with commas and decimal points, so that it reads back as the same table. */
public final class CsvOutput {
    private static final double LARGEST_WHOLE = 1e15;

    private CsvOutput() {}

    /** Writes the table, and leaves the stream open. */
    public static void write(Table table, OutputStream target) throws IOException {
        List<Column> columns = table.columns();
        String[][] levels = new String[columns.size()][];
        Set<String> protectedTexts = new HashSet<>();
        for (int c = 0; c < levels.length; c++) {
            if (columns.get(c) instanceof TextColumn texts) {
                levels[c] = texts.levels().stream().map(FormulaGuard::add).toArray(String[]::new);
                Arrays.stream(levels[c]).filter(ReadSettings::needsQuotes).forEach(protectedTexts::add);
            }
        }
        QuoteStrategy quotes = new QuoteStrategy() {
            @Override
            public boolean quoteValue(int line, int column, String cell) {
                return levels[column] != null && protectedTexts.contains(cell);
            }
        };
        try {
            CsvWriter csv = CsvWriter.builder()
                    .lineDelimiter(LineDelimiter.LF)
                    .quoteStrategy(quotes)
                    .build(target);
            csv.writeRecord(columns.stream()
                    .map(column -> FormulaGuard.add(column.name()))
                    .toList());
            @Nullable String[] cells = new String[levels.length];
            for (int row = 0; row < table.rowCount(); row++) {
                for (int c = 0; c < cells.length; c++) {
                    Column column = columns.get(c);
                    if (column.isMissing(row)) {
                        cells[c] = null;
                    } else {
                        cells[c] = column instanceof TextColumn texts
                                ? levels[c][texts.code(row)]
                                : text(column.number(row));
                    }
                }
                csv.writeRecord(cells);
            }
            csv.flush();
        } catch (UncheckedIOException e) {
            throw e.getCause();
        }
    }

    /** The first text of a table that is written with an apostrophe before it. */
    public static Optional<String> firstGuardedText(Table table) {
        for (Column column : table.columns()) {
            if (column instanceof TextColumn texts) {
                for (String level : texts.levels()) {
                    if (!FormulaGuard.add(level).equals(level)) {
                        return Optional.of(level);
                    }
                }
            }
        }
        return Optional.empty();
    }

    /** The shortest text that reads back as the same number. Java 17's own is several times slower. */
    private static String text(double value) {
        return value == Math.rint(value) && Math.abs(value) < LARGEST_WHOLE
                ? Long.toString((long) value)
                : NumberOutput.toString(value, true);
    }
}
