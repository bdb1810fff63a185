package org.smallarea.cli.read;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.smallarea.procedures.settings.Option;
import org.smallarea.procedures.table.ColumnSpec;
import org.smallarea.procedures.table.ColumnType;
import org.smallarea.procedures.table.RowCursor;
import org.smallarea.procedures.table.TableSource;

/** The table in a file: it finds the header below any titles, and streams the rows beneath it. */
final class FileTable implements TableSource {
    /** The header is looked for among this many rows. */
    private static final int SAMPLE_ROWS = 60;

    private final InputFile file;
    private final Format format;
    private final boolean readAhead;
    private final List<ColumnSpec> specs = new ArrayList<>();
    private final Set<String> notices = new LinkedHashSet<>();
    private final long headerLine;
    private final int namedWidth;

    FileTable(InputFile file, Format format, boolean readAhead) throws IOException {
        this.file = file;
        this.format = format;
        this.readAhead = readAhead;
        Optional<Integer> chosen = file.settings().find(ReadSettings.HEADER_LINE);
        Block sample = sample(chosen.orElse(1));
        if (sample.rows == 0) {
            throw file.refusal(chosen.map(line -> "has nothing in or below " + format.rowNoun() + " " + line
                            + ". Check " + ReadSettings.HEADER_LINE.flag() + ".")
                    .orElse("is empty. Give a table with column names and rows."));
        }
        int header = chosen.isPresent() ? 0 : firstRowBelowTitles(sample);
        this.headerLine = sample.line(header);
        this.namedWidth = sample.span(header);
        for (int column = 0; column < sample.width(header); column++) {
            String name = Block.trim(sample.text(sample.firstCell(header) + column));
            specs.add(new ColumnSpec(FormulaGuard.remove(name), ColumnType.UNTYPED));
        }
        for (Option<?> option : format.unusedOptions()) {
            if (file.settings().isChanged(option)) {
                notices.add(file.withoutEffect(option));
            }
        }
        if (header > 0) {
            notices.add(file.phrase() + " has its column names in " + format.rowNoun() + " " + headerLine
                    + "; what stands above them was skipped. If that is wrong, give "
                    + file.flag(ReadSettings.HEADER_LINE, "N") + ".");
        }
        if (chosen.isEmpty() && isAboveNames(sample, header)) {
            String below = String.valueOf(sample.line(header + 1));
            notices.add(file.phrase()
                    + " seems to have two rows of column names, and the first was used. For the second, give "
                    + file.flag(ReadSettings.HEADER_LINE, below) + ".");
        }
    }

    @Override
    public List<ColumnSpec> specs() {
        return Collections.unmodifiableList(specs);
    }

    @Override
    public RowCursor open() {
        try {
            return new FileCursor(this, new Blocks(format.open(), readAhead));
        } catch (IOException e) {
            throw file.unreadable(e);
        }
    }

    @Override
    public List<String> notices() {
        return List.copyOf(notices);
    }

    InputFile file() {
        return file;
    }

    Format format() {
        return format;
    }

    long headerLine() {
        return headerLine;
    }

    /** The number of columns up to the last that has a name. */
    int namedWidth() {
        return namedWidth;
    }

    void notice(String message) {
        notices.add(message);
    }

    /** The first rows from a line on, beginning with one that is not blank. */
    private Block sample(long firstLine) throws IOException {
        Block sample = new Block();
        try (Format.Pass pass = format.open()) {
            while (sample.rows < SAMPLE_ROWS && (sample.rows < 3 || !sample.isFull()) && pass.readRow(sample)) {
                if (sample.rows == 1 && (sample.line(0) < firstLine || sample.span(0) == 0)) {
                    sample.clear();
                }
            }
            notices.addAll(pass.notices());
        }
        return sample;
    }

    /** A title ends before the table's last column, and is sparse or has an empty line beneath it. */
    private static int firstRowBelowTitles(Block sample) {
        int[] spans = new int[sample.rows];
        for (int row = 0; row < sample.rows; row++) {
            spans[row] = sample.span(row);
        }
        int widest = widestRepeated(spans);
        for (int row = 0; row < sample.rows; row++) {
            boolean setApart = row + 1 < sample.rows && spans[row + 1] == 0;
            boolean isComment =
                    spans[row] > 0 && sample.text(sample.firstCell(row)).startsWith("# ");
            boolean isTitle = spans[row] < widest && (setApart || 2 * sample.filled(row) <= widest);
            if (spans[row] > 0 && !isTitle && !isComment) {
                return row;
            }
        }
        return 0;
    }

    /** Headings that span several columns leave gaps, and the row below has a word in each column, unlike the next. */
    private static boolean isAboveNames(Block sample, int row) {
        return row + 2 < sample.rows
                && sample.filled(row) < sample.filled(row + 1)
                && !hasNumber(sample, row + 1)
                && hasNumber(sample, row + 2);
    }

    private static boolean hasNumber(Block sample, int row) {
        return IntStream.range(sample.firstCell(row), sample.firstCell(row + 1))
                .anyMatch(cell -> sample.text(cell).matches("\\s*-?\\d.*"));
    }

    /** The largest span that two rows reach, so that one row with a stray separator does not count. */
    private static int widestRepeated(int[] spans) {
        int[] sorted = spans.clone();
        Arrays.sort(sorted);
        return sorted[Math.max(0, sorted.length - 2)];
    }
}
