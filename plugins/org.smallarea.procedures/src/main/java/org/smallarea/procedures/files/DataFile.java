package org.smallarea.procedures.files;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringReader;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.zip.ZipException;
import org.smallarea.procedures.InputException;
import org.smallarea.procedures.boundaries.GeoJson;
import org.smallarea.procedures.settings.Settings;
import org.smallarea.procedures.table.ColumnSpec;
import org.smallarea.procedures.table.RowCursor;
import org.smallarea.procedures.table.TableSource;
import org.smallarea.procedures.text.Words;

/**
 * A file that may be of Stata, SPSS or dBase, a Shapefile or GeoJSON, or a zip archive with one of those. Its first bytes decide.
 *
 * @param phrase how a sentence about it begins
 * @param settings with the options of {@link FileOptions}
 */
public record DataFile(Path path, String phrase, Settings<?> settings) {
    /** A format is told from so many bytes. */
    public static final int OPENING = 1 << 12;

    private static final Pattern DATA = Pattern.compile("(?is).*\\.(dta|z?sav|shp|geojson)");

    /** Whether a file that begins so is binary and of one of these formats, or an archive that may hold one. */
    public static boolean couldBe(String start) {
        return StataFile.begins(start)
                || SpssFile.begins(start)
                || Shapefile.begins(start)
                || DbaseFile.begins(start)
                || start.startsWith("PK\3\4");
    }

    /** Whether a file that begins so is JSON, in any encoding. */
    public static boolean isJson(String start) {
        return GeoJson.begins(start.replace("\0", "").replaceFirst("^[\u00ef\u00bb\u00bf\u00fe\u00ff]+", ""));
    }

    /** A refusal for a file that the system cannot give. */
    public static InputException unreadable(String phrase, IOException failure) {
        if (failure instanceof NoSuchFileException) {
            return new InputException(phrase + " does not exist. Check its name and folder.");
        }
        if (failure instanceof AccessDeniedException) {
            return new InputException(phrase + " may not be read. Check its permissions.");
        }
        String cause = failure instanceof EOFException ? "it ends too early" : failure.getMessage();
        return new InputException(phrase + " cannot be read: " + cause + ". Copy or save it again.", failure);
    }

    /** The table; empty if the file is of another format. */
    public Optional<TableSource> open() {
        try {
            if (Files.exists(path) && !Files.isRegularFile(path)) {
                throw new InputException(phrase + " is a folder or a device. Give the file itself.");
            }
            Part whole = new Part(path, null);
            String start = whole.start(OPENING);
            if (start.startsWith("PK\3\4")) {
                Optional<Part> member = member();
                return member.isEmpty() ? Optional.empty() : open(member.get());
            }
            if (settings.isChanged(FileOptions.MEMBER)) {
                throw new InputException(
                        phrase + " is no zip archive. Leave " + FileOptions.MEMBER.label() + " empty for it.");
            }
            return open(whole);
        } catch (IOException e) {
            throw damaged(e);
        }
    }

    /** What a file of another format is, if that can be told. */
    public Optional<String> otherFormat() {
        try {
            return OtherFormats.of(new Part(path, null).start(OPENING));
        } catch (IOException e) {
            throw damaged(e);
        }
    }

    InputException damaged(IOException failure) {
        return unreadable(phrase, failure);
    }

    private Optional<TableSource> open(Part part) throws IOException {
        String start = part.start(OPENING);
        Letters letters = new Letters(settings.find(FileOptions.ENCODING));
        if (isJson(start)) {
            return Optional.of(geoJson(part, start, letters));
        }
        if (Shapefile.begins(start)) {
            // The index begins like the shapes.
            Part shapes = part.name().toLowerCase(Locale.ROOT).endsWith(".shx")
                    ? part.sibling(".shp").orElse(part)
                    : part;
            return Optional.of(new RecordTable(this, new Shapefile(shapes, letters, phrase), letters));
        }
        Records records = StataFile.begins(start)
                ? new StataFile(part, letters)
                : SpssFile.begins(start)
                        ? new SpssFile(part, letters)
                        : DbaseFile.begins(start) ? new DbaseFile(part, letters) : null;
        if (records == null && part.entry() != null) {
            throw new InputException(phrase + " holds " + Words.quote(part.name())
                    + ", which cannot be read from an archive, or is damaged. Unpack it.");
        }
        return records == null ? Optional.empty() : Optional.of(new RecordTable(this, records, letters));
    }

    private TableSource geoJson(Part part, String start, Letters letters) throws IOException {
        try (InputStream source = part.open()) {
            byte[] bytes = source.readAllBytes();
            if (start.indexOf('\0') >= 0) {
                letters.declare(start.indexOf('\0') % 2 == 0 ? "UTF-16BE" : "UTF-16LE");
            }
            String text = letters.decode(bytes, 0, bytes.length).replaceFirst("^\ufeff", "");
            return new Features(
                    GeoJson.read(new StringReader(text), phrase),
                    letters.notice().map(sentence -> phrase + " " + sentence).stream()
                            .toList());
        }
    }

    /** The one data file of an archive. A workbook has none. */
    private Optional<Part> member() throws IOException {
        List<Part> parts;
        try {
            parts = Part.within(path);
        } catch (ZipException e) {
            throw new InputException(
                    phrase + " is a zip archive or .xlsx workbook that is cut short or damaged. Copy or save it again.",
                    e);
        }
        if (parts.stream()
                .anyMatch(part -> part.name().startsWith("xl/")
                        || part.name().equals("[Content_Types].xml")
                        || part.name().equals("mimetype"))) {
            return Optional.empty();
        }
        Optional<String> chosen = settings.find(FileOptions.MEMBER).map(Words::fold);
        List<Part> data = parts.stream()
                .filter(part -> DATA.matcher(part.name()).matches())
                .toList();
        List<Part> found = chosen.isEmpty()
                ? data
                : parts.stream()
                        .filter(part -> ("/" + Words.fold(part.name())).endsWith("/" + chosen.get()))
                        .toList();
        if (found.size() != 1) {
            throw new InputException(phrase + " is a zip archive with "
                    + Words.quoteAll((data.isEmpty() ? parts : data)
                            .stream().map(Part::name).toList())
                    + (data.isEmpty()
                            ? ". Unpack it: only Stata, SPSS, GeoJSON and Shapefiles are read from an archive."
                            : ". Choose one under " + FileOptions.MEMBER.label() + "."));
        }
        return Optional.of(found.get(0));
    }

    /** The features of a GeoJSON file, with what the user should know of its encoding. */
    public record Features(TableSource table, List<String> notices) implements TableSource {
        @Override
        public List<ColumnSpec> specs() {
            return table.specs();
        }

        @Override
        public RowCursor open() {
            return table.open();
        }
    }
}
