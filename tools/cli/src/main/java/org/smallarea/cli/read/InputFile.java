package org.smallarea.cli.read;

import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.GZIPInputStream;
import org.smallarea.procedures.InputException;
import org.smallarea.procedures.boundaries.GeoJson;
import org.smallarea.procedures.files.OtherFormats;
import org.smallarea.procedures.settings.Option;
import org.smallarea.procedures.table.ColumnSpec;
import org.smallarea.procedures.table.RowCursor;
import org.smallarea.procedures.table.TableSource;

/**
 * A file at an input port, and how to read it.
 *
 * @param port the name of the port, which is also its flag
 * @param isNotUtf8 whether an earlier attempt has shown that
 */
public record InputFile(String port, Path path, ReadSettings settings, boolean isNotUtf8) {
    private static final int BUFFER = 1 << 16;
    /** The format is told from so many bytes. */
    private static final int OPENING = 1 << 12;

    /** A file of which nothing has been read yet. */
    public InputFile(String port, Path path, ReadSettings settings) {
        this(port, path, settings, false);
    }

    /**
     * The table in the file. Its first bytes decide the format, not its name. {@link InputFiles#read} also copes
     * with a file that turns out late not to be UTF-8.
     *
     * @param readAhead whether a second thread may read while the first works on the rows
     */
    public TableSource open(boolean readAhead) {
        if (Files.isDirectory(path)) {
            throw refusal("is a folder. Give the file itself.");
        }
        try (InputStream bytes = unpacked(Files.newInputStream(path))) {
            if (!Files.isRegularFile(path)) {
                throw refusal("is a pipe or device, which cannot be read twice. Save it to a file first.");
            }
            String start = new String(bytes.readNBytes(OPENING), StandardCharsets.ISO_8859_1);
            refuseOtherFormats(start);
            if (GeoJson.begins(start.replace("\0", "").replaceFirst("^[\u00ef\u00bb\u00bf\u00fe\u00ff]+", ""))) {
                return geoJson();
            }
            Format format = start.startsWith("PK\3\4") ? new ExcelFormat(this) : new TextFormat(this);
            return new FileTable(this, format, readAhead);
        } catch (IOException e) {
            throw unreadable(e);
        }
    }

    /** All the text of a small file that is no table, in whichever encoding an editor saved it. */
    public String text() throws IOException {
        try (Decoder decoder = new Decoder(this, false)) {
            StringWriter text = new StringWriter();
            decoder.transferTo(text);
            return text.toString();
        } catch (InputFiles.NotUtf8 e) {
            return new InputFile(port, path, settings, true).text();
        }
    }

    /** The bytes of a stream, or what they unpack to if they are gzipped. */
    static InputStream unpacked(InputStream raw) throws IOException {
        InputStream bytes = new BufferedInputStream(raw);
        try {
            bytes.mark(2);
            boolean gzipped = (bytes.read() | bytes.read() << 8) == GZIPInputStream.GZIP_MAGIC;
            bytes.reset();
            return gzipped ? new GZIPInputStream(bytes, BUFFER) : bytes;
        } catch (IOException e) {
            raw.close();
            throw e;
        }
    }

    /** How a sentence begins that is about the file. */
    String phrase() {
        return "The file \"" + path + "\" (--" + port + ")";
    }

    /** How the user sets an option for this file alone. */
    String flag(Option<?> option, String value) {
        return option.flag() + " " + port + "=" + value;
    }

    /** A refusal; {@code complaint} follows the name of the file. */
    InputException refusal(String complaint) {
        return new InputException(phrase() + " " + complaint);
    }

    InputException unreadable(IOException failure) {
        if (failure instanceof NoSuchFileException) {
            return refusal("does not exist. Check its name and folder.");
        }
        if (failure instanceof AccessDeniedException) {
            return refusal("may not be read. Check its permissions.");
        }
        String cause = failure instanceof EOFException ? "it ends too early" : failure.getMessage();
        return new InputException(phrase() + " cannot be read: " + cause + ". Copy or save it again.", failure);
    }

    private TableSource geoJson() throws IOException {
        try (Decoder text = new Decoder(this, false)) {
            return new Features(GeoJson.read(text, phrase()), text.notices());
        }
    }

    private record Features(TableSource table, List<String> notices) implements TableSource {
        @Override
        public List<ColumnSpec> specs() {
            return table.specs();
        }

        @Override
        public RowCursor open() {
            return table.open();
        }
    }

    private void refuseOtherFormats(String start) {
        // Most files are plain text, and a small job should not wait for all those patterns.
        if (start.chars().allMatch(c -> c >= ' ' || c == '\t' || c == '\n' || c == '\r')
                && !start.contains("<")
                && !start.contains("%PDF")
                && !start.contains("*****")
                && !start.contains("SPSS")) {
            return;
        }
        OtherFormats.of(start).ifPresent(format -> {
            throw refusal(
                    "is " + format
                            + ", which cannot be read. Save the table as CSV or as a plain .xlsx workbook, or the boundaries as GeoJSON.");
        });
    }
}
