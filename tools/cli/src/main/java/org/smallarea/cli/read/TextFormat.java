package org.smallarea.cli.read;

import de.siegmar.fastcsv.reader.CsvCallbackHandler;
import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.RecordType;
import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.smallarea.cli.read.ReadSettings.Separator;
import org.smallarea.procedures.InputException;
import org.smallarea.procedures.files.FileOptions;
import org.smallarea.procedures.settings.Option;

/** CSV and its relatives: text in which a separator parts the cells. */
final class TextFormat implements Format {
    private static final int SAMPLE_LINES = 40;
    private static final int SAMPLE_CHARS = 1 << 20;
    private static final Pattern DECLARATION = Pattern.compile("(?i)\"?sep=([^\"\r\n])\"?[,;\t]*(\r\n|\r|\n)");

    private final InputFile file;
    private final int declarationLength;
    private final char separator;
    private final boolean spacesAroundQuotes;

    TextFormat(InputFile file) throws IOException {
        this.file = file;
        String sample = sample(file);
        if (sample.indexOf('\0') >= 0) {
            throw file.refusal(
                    "is no text: it is a binary file of an unknown kind, or a damaged one. Save the table as CSV or .xlsx.");
        }
        Matcher declaration = DECLARATION.matcher(sample);
        boolean declared = declaration.lookingAt();
        this.declarationLength = declared ? declaration.start(2) : 0;
        this.separator = file.settings()
                .find(ReadSettings.SEPARATOR)
                .map(chosen -> chosen.character)
                .orElseGet(() -> declared ? declaration.group(1).charAt(0) : likeliestSeparator(sample));
        this.spacesAroundQuotes = separator != ' ' && hasSpacesAroundQuotes(sample, separator);
    }

    @Override
    public Pass open() throws IOException {
        Decoder text = new Decoder(file, true);
        // The declaration's line break stays, so that lines keep their numbers.
        text.skip(declarationLength);
        return new TextPass(text);
    }

    @Override
    public String rowNoun() {
        return "line";
    }

    @Override
    public boolean impliesDecimalPoint() {
        return separator == ',';
    }

    @Override
    public boolean hasFixedColumns() {
        return false;
    }

    @Override
    public List<Option<?>> unusedOptions() {
        return List.of(ReadSettings.SHEET, FileOptions.MEMBER, FileOptions.KEEP_CODES);
    }

    private static String sample(InputFile file) throws IOException {
        StringBuilder sample = new StringBuilder();
        try (Reader text = new Decoder(file, true)) {
            char[] buffer = new char[1 << 12];
            int lines = 0;
            while (lines < 2 * SAMPLE_LINES && sample.length() < SAMPLE_CHARS) {
                int count = text.read(buffer);
                if (count < 0) {
                    break;
                }
                sample.append(buffer, 0, count);
                for (int i = 0; i < count; i++) {
                    lines += buffer[i] == '\n' || buffer[i] == '\r' ? 1 : 0;
                }
            }
        }
        return sample.toString();
    }

    /** Whether quoted cells are padded, as in {@code 1, "North"}. That needs FastCSV's slower, more lenient parser. */
    private static boolean hasSpacesAroundQuotes(String sample, char separator) {
        boolean opening = true;
        for (int at = sample.indexOf('"'); at >= 0; at = sample.indexOf('"', at + 1)) {
            int step = opening ? -1 : 1;
            int beyond = at + step;
            while (beyond >= 0 && beyond < sample.length() && sample.charAt(beyond) == ' ') {
                beyond += step;
            }
            char neighbour = beyond < 0 || beyond == sample.length() ? '\n' : sample.charAt(beyond);
            if (beyond != at + step && (neighbour == separator || neighbour == '\n' || neighbour == '\r')) {
                return true;
            }
            opening = !opening;
        }
        return false;
    }

    /** The separator of which the most lines have one and the same number, outside quotation marks. */
    private static char likeliestSeparator(String sample) {
        char[] chars = sample.toCharArray();
        char best = ',';
        int bestAgreement = 0;
        for (Separator candidate : Separator.values()) {
            int agreement = candidate == Separator.SPACE ? 0 : agreement(chars, candidate.character);
            if (agreement > bestAgreement) {
                best = candidate.character;
                bestAgreement = agreement;
            }
        }
        return best;
    }

    private static int agreement(char[] sample, char candidate) {
        Map<Integer, Integer> linesByCount = new HashMap<>();
        int agreement = 0;
        int count = 0;
        boolean quoted = false;
        char previous = '\n';
        for (int i = 0; i <= sample.length; i++) {
            char c = i < sample.length ? sample[i] : '\n';
            if (c == '"') {
                // A quotation mark inside a bare cell, as in 12" pipe, opens nothing.
                quoted = !quoted && !Character.isLetterOrDigit(previous);
            } else if (!quoted && c == candidate) {
                count++;
            } else if (!quoted && count > 0 && (c == '\n' || c == '\r')) {
                int lines = linesByCount.getOrDefault(count, 0) + 1;
                linesByCount.put(count, lines);
                agreement = Math.max(agreement, lines);
                count = 0;
            }
            previous = c;
        }
        return agreement;
    }

    /** Takes the cells from FastCSV as ranges of its buffer, and so makes no strings. */
    private final class TextPass extends CsvCallbackHandler<Block> implements Pass {
        private final Decoder text;
        private final Iterator<Block> rows;
        private Block block = new Block();
        private long line;

        TextPass(Decoder text) {
            this.text = text;
            this.rows = CsvReader.builder()
                    .fieldSeparator(separator)
                    .allowExtraFields(true)
                    .allowMissingFields(true)
                    .trimWhitespacesAroundQuotes(spacesAroundQuotes)
                    .build(this, text)
                    .iterator();
        }

        @Override
        public boolean readRow(Block target) throws IOException {
            block = target;
            try {
                return rows.hasNext() && rows.next() == target;
            } catch (UncheckedIOException e) {
                throw e.getCause();
            } catch (CsvParseException e) {
                if (e.getCause() instanceof Error error) {
                    throw error;
                }
                if (e.getCause() instanceof InputException refusal) {
                    throw refusal;
                }
                throw file.refusal("has a quotation mark out of place in or after line " + line + ". A cell with"
                        + " quotation marks must stand between two, and double those inside it.");
            }
        }

        @Override
        public double fractionRead() throws IOException {
            return text.fractionRead();
        }

        @Override
        public List<String> notices() {
            return text.notices();
        }

        @Override
        public void close() throws IOException {
            text.close();
        }

        @Override
        protected void beginRecord(long startingLine) {
            line = startingLine;
        }

        @Override
        protected void addField(char[] buffer, int offset, int length, boolean quoted) {
            if (quoted && length > 0 && buffer[offset + length - 1] == Decoder.END) {
                throw new CsvParseException("A quotation runs to the end of the file");
            }
            block.addCell(buffer, offset, length, quoted ? Block.QUOTED : Block.BARE);
        }

        @Override
        protected Block buildRecord() {
            block.endRow(line);
            return block;
        }

        @Override
        protected RecordType getRecordType() {
            return RecordType.DATA;
        }

        @Override
        protected int getFieldCount() {
            return block.width(block.rows - 1);
        }

        @Override
        protected void setComment(char[] buffer, int offset, int length) {}

        @Override
        protected void setEmpty() {}
    }
}
