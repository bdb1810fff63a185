package org.smallarea.cli.read;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.ZipFile;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.jspecify.annotations.Nullable;
import org.smallarea.procedures.InputException;
import org.smallarea.procedures.files.FileOptions;
import org.smallarea.procedures.settings.Option;
import org.smallarea.procedures.text.Numbers;
import org.smallarea.procedures.text.Words;

/** One sheet of an .xlsx workbook. A formula gives the value that Excel saved with it. */
final class ExcelFormat implements Format {
    private static final int ROWS_OF_A_SHEET = 1 << 20;
    /** What is no code in a number format: text in quotation marks, colours, locales, escapes, padding and fill. */
    private static final Pattern LITERALS = Pattern.compile("\"[^\"]*\"|\\[[^]]*]|[\\\\_*].");

    private static final Pattern DATE_PARTS = Pattern.compile("(?i)[yd]");

    /** How a workbook writes a character that XML cannot hold, such as a carriage return. */
    private static final Pattern ESCAPE = Pattern.compile("_x(\\p{XDigit}{4})_");

    private final InputFile file;
    private final boolean hasFormats;
    private final String sheetName;
    private final List<String> notices = new ArrayList<>();

    /** The rewritten workbook, once the library has failed on the file itself. */
    private volatile byte @Nullable [] plain;

    ExcelFormat(InputFile file) throws IOException {
        this.file = file;
        this.hasFormats = hasFormats();
        this.sheetName = retrying(this::chooseSheet);
    }

    private String chooseSheet() throws IOException {
        try (ReadableWorkbook workbook = workbook()) {
            Optional<String> chosen = file.settings().find(ReadSettings.SHEET);
            return chosen.isPresent() ? named(workbook, chosen.get()) : firstWithCells(workbook);
        }
    }

    private interface Attempt<T> {
        T run() throws IOException;
    }

    /** Tries the file as it is, and then its rewritten form. */
    private <T> T retrying(Attempt<T> attempt) {
        try {
            try {
                return attempt.run();
            } catch (IOException | RuntimeException e) {
                if (plain != null || e instanceof InputException) {
                    throw e;
                }
                plain = PlainWorkbook.of(file.path());
                return attempt.run();
            }
        } catch (IOException | RuntimeException e) {
            throw damaged(e);
        }
    }

    @Override
    public Pass open() throws IOException {
        return new SheetPass();
    }

    @Override
    public String rowNoun() {
        return "row";
    }

    @Override
    public boolean impliesDecimalPoint() {
        return false;
    }

    @Override
    public boolean hasFixedColumns() {
        return true;
    }

    @Override
    public List<Option<?>> unusedOptions() {
        return List.of(ReadSettings.ENCODING, ReadSettings.SEPARATOR, FileOptions.MEMBER, FileOptions.KEEP_CODES);
    }

    private ReadableWorkbook workbook() throws IOException {
        ReadingOptions options = new ReadingOptions(hasFormats, false);
        byte[] rewritten = plain;
        return rewritten == null
                ? new ReadableWorkbook(file.path().toFile(), options)
                : new ReadableWorkbook(new ByteArrayInputStream(rewritten), options);
    }

    /** A plain export may have no styles, and the library fails if it is asked for them. */
    private boolean hasFormats() {
        try (ZipFile zip = new ZipFile(file.path().toFile(), StandardCharsets.ISO_8859_1)) {
            return zip.stream()
                    .anyMatch(entry -> entry.getName().toLowerCase(Locale.ROOT).contains("styles"));
        } catch (IOException e) {
            throw damaged(e);
        }
    }

    private String named(ReadableWorkbook workbook, String wanted) {
        List<String> names = workbook.getSheets().map(Sheet::getName).toList();
        return names.stream()
                .filter(name -> Words.fold(name).equals(Words.fold(wanted)))
                .findFirst()
                .orElseThrow(() -> file.refusal(
                        "has no sheet " + Words.quote(wanted) + ". It has " + Words.quoteAll(names) + "."));
    }

    private String firstWithCells(ReadableWorkbook workbook) throws IOException {
        List<String> names = new ArrayList<>();
        for (Sheet sheet : workbook.getSheets().toList()) {
            if (sheet.getVisibility() == SheetVisibility.VISIBLE) {
                try (Stream<Row> rows = sheet.openStream()) {
                    if (rows.anyMatch(row -> row.getFirstNonEmptyCell().isPresent())) {
                        names.add(sheet.getName());
                    }
                }
            }
        }
        if (names.isEmpty()) {
            throw file.refusal("has no visible sheet with cells. Give a table with column names and rows.");
        }
        if (names.size() > 1) {
            notices.add(file.phrase() + " has the sheets " + Words.quoteAll(names)
                    + ". The first was read; for another, give " + file.flag(ReadSettings.SHEET, "NAME") + ".");
        }
        return names.get(0);
    }

    /** East Asian and Thai date formats are built in, and so stand in the file only by their number. Some show the time alone. */
    private static String format(Cell cell, double number) {
        String format = cell.getDataFormatString();
        if (format != null) {
            return format;
        }
        int id = Objects.requireNonNullElse(cell.getDataFormatId(), 0);
        boolean date =
                (id >= 27 && id <= 36) || (id >= 50 && id <= 58) || (id >= 71 && id <= 74) || id == 77 || id == 81;
        return date && number >= 1 ? "ymd" : "";
    }

    private static String unescaped(String text) {
        return text.contains("_x")
                ? ESCAPE.matcher(text)
                        .replaceAll(escape ->
                                Matcher.quoteReplacement(Character.toString(Integer.parseInt(escape.group(1), 16))))
                : text;
    }

    /** The library reports a broken workbook with whatever exception its parser meets. */
    private InputException damaged(Exception failure) {
        return failure instanceof InputException refusal
                ? refusal
                : new InputException(
                        file.phrase() + " is a zip archive, but no sound .xlsx workbook. Unpack it, or save the"
                                + " table again as CSV or .xlsx.",
                        failure);
    }

    private final class SheetPass implements Pass {
        private @Nullable ReadableWorkbook workbook;
        private Iterator<Row> rows = Collections.emptyIterator();
        private boolean date1904;
        private boolean reading;
        private final Map<String, Boolean> dateFormats = new HashMap<>();
        private int lastRow;
        private int emptyFormulas;
        private boolean hasCalculatedFormula;

        /** The next row, if any. After a failure it opens the workbook again, and goes on where it was. */
        private Optional<Row> next() throws IOException {
            if (!reading) {
                close();
                ReadableWorkbook opened = workbook();
                workbook = opened;
                date1904 = opened.isDate1904();
                int done = lastRow;
                rows = opened.findSheet(sheetName)
                        .orElseThrow()
                        .openStream()
                        .dropWhile(row -> done > 0 && row.getRowNum() <= done)
                        .iterator();
            }
            reading = false;
            Optional<Row> row = rows.hasNext() ? Optional.of(rows.next()) : Optional.empty();
            reading = true;
            return row;
        }

        @Override
        public boolean readRow(Block block) {
            try {
                Row row = retrying(this::next).orElse(null);
                if (row == null) {
                    noticeEmptyFormulas();
                    return false;
                }
                // A workbook leaves empty rows out, but they set titles and notes apart.
                if (block.rows > 0 && row.getRowNum() > lastRow + 1) {
                    block.endRow(row.getRowNum() - 1);
                }
                for (Cell cell : row) {
                    add(cell, block);
                }
                lastRow = row.getRowNum();
                block.endRow(lastRow);
                return true;
            } catch (RuntimeException e) {
                throw damaged(e);
            }
        }

        private void add(@Nullable Cell cell, Block block) {
            Object value = cell == null ? null : cell.getValue();
            if (cell != null && cell.getType() == CellType.FORMULA) {
                hasCalculatedFormula |= value != null;
                emptyFormulas += value == null && cell.getRawValue() != null ? 1 : 0;
            }
            if (cell != null && value instanceof Number number) {
                addNumber(number.doubleValue(), format(cell, number.doubleValue()), block);
            } else if (value instanceof Boolean truth) {
                block.addCell(truth ? "TRUE" : "FALSE", Block.BARE);
            } else if (cell != null
                    && value == null
                    && cell.getType() == CellType.FORMULA
                    && cell.getRawValue() == null) {
                // A formula that was never calculated is not a missing value.
                block.addCell("=" + cell.getFormula(), Block.BARE);
            } else {
                block.addCell(value == null ? "" : unescaped(value.toString()), Block.BARE);
            }
        }

        /** A program that writes formulas may leave their values empty, which looks like a formula that gives "". */
        private void noticeEmptyFormulas() {
            if (emptyFormulas > 0 && !hasCalculatedFormula) {
                notices.add(file.phrase() + " has " + Words.count(emptyFormulas, "formula")
                        + " without a saved value, read as missing. If the sheet"
                        + " was never calculated, open it in a spreadsheet program and save it.");
            }
            emptyFormulas = 0;
        }

        /** A date and a code with leading zeros are numbers in a workbook, and only their format tells. */
        private void addNumber(double number, String format, Block block) {
            String text = Numbers.exact(number);
            if (dateFormats.computeIfAbsent(
                    format,
                    f -> DATE_PARTS.matcher(LITERALS.matcher(f).replaceAll("")).find())) {
                block.addCell(date(number), Block.BARE);
            } else if (format.length() > text.length() && format.matches("0+") && text.matches("\\d+")) {
                block.addCell(format.substring(text.length()) + text, Block.NUMBER);
            } else {
                block.addCell(text, Block.NUMBER);
            }
        }

        private String date(double days) {
            LocalDateTime start = date1904 ? LocalDateTime.of(1904, 1, 1, 0, 0) : LocalDateTime.of(1899, 12, 30, 0, 0);
            LocalDateTime time = start.plusSeconds(Math.round(days * TimeUnit.DAYS.toSeconds(1)));
            return time.toLocalTime().equals(LocalTime.MIDNIGHT)
                    ? time.toLocalDate().toString()
                    : time.toString();
        }

        /** The length of a sheet is not known ahead. */
        @Override
        public double fractionRead() {
            return Math.min(1, lastRow / (double) ROWS_OF_A_SHEET);
        }

        @Override
        public List<String> notices() {
            return notices;
        }

        @Override
        public void close() throws IOException {
            if (workbook != null) {
                workbook.close();
            }
        }
    }
}
