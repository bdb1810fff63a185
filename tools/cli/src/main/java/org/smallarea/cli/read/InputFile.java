package org.smallarea.cli.read;

import java.io.IOException;
import java.io.InputStream;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.smallarea.procedures.InputException;
import org.smallarea.procedures.boundaries.GeoJson;
import org.smallarea.procedures.files.DataFile;
import org.smallarea.procedures.files.OtherFormats;
import org.smallarea.procedures.files.Part;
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
        try (InputStream bytes = Part.unpacked(Files.newInputStream(path))) {
            if (!Files.isRegularFile(path)) {
                throw refusal("is a pipe or device, which cannot be read twice. Save it to a file first.");
            }
            String start = new String(bytes.readNBytes(DataFile.OPENING), StandardCharsets.ISO_8859_1);
            refuseOtherFormats(start);
            if (DataFile.isJson(start)) {
                return geoJson();
            }
            Optional<TableSource> typed =
                    DataFile.couldBe(start) ? new DataFile(path, phrase(), settings).open() : Optional.empty();
            if (typed.isPresent()) {
                return new Typed(
                        typed.get(),
                        Stream.of(
                                        ReadSettings.SEPARATOR,
                                        ReadSettings.DECIMAL,
                                        ReadSettings.HEADER_LINE,
                                        ReadSettings.MISSING,
                                        ReadSettings.SHEET)
                                .filter(settings::isChanged)
                                .map(this::withoutEffect)
                                .toList());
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

    /** How a sentence begins that is about the file. */
    String phrase() {
        return "The file \"" + path + "\" (--" + port + ")";
    }

    String withoutEffect(Option<?> option) {
        return phrase() + " is of a kind on which " + option.flag() + " has no effect.";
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
        return DataFile.unreadable(phrase(), failure);
    }

    private TableSource geoJson() throws IOException {
        try (Decoder text = new Decoder(this, false)) {
            return new DataFile.Features(GeoJson.read(text, phrase()), text.notices());
        }
    }

    /** A file that declares its own types, with the notices on the flags that it has no use for. */
    private record Typed(TableSource table, List<String> unused) implements TableSource {
        @Override
        public List<ColumnSpec> specs() {
            return table.specs();
        }

        @Override
        public RowCursor open() {
            return table.open();
        }

        @Override
        public List<String> notices() {
            return Stream.concat(unused.stream(), table.notices().stream()).toList();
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
