package org.smallarea.cli.read;

import java.io.BufferedOutputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Scanner;
import java.util.regex.Pattern;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;

/** Rewrites what our Excel library does not know: the names of Strict Open XML, and cells that hold ISO dates. */
final class PlainWorkbook {
    private static final Pattern DATE_CELL = Pattern.compile("^((?:\\w+:)?c\\s(?:[^>]*\\s)?t=[\"'])d([\"'])");
    private static final Pattern MIDNIGHT = Pattern.compile("T00:00(:00(\\.0+)?)?Z?$");
    private static final Pattern WHOLE_MINUTE = Pattern.compile("(T\\d\\d:\\d\\d):00(\\.0+)?Z?$");

    private PlainWorkbook() {}

    /** The same workbook in the usual form, with those dates as text. */
    static byte[] of(Path file) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipFile zip = new ZipFile(file.toFile(), StandardCharsets.ISO_8859_1);
                ZipOutputStream copy = new ZipOutputStream(bytes)) {
            copy.setLevel(Deflater.BEST_SPEED);
            for (ZipEntry entry : Collections.list(zip.entries())) {
                if (entry.getName().endsWith(".xml") || entry.getName().endsWith(".rels")) {
                    copy.putNextEntry(new ZipEntry(entry.getName()));
                    rewrite(zip.getInputStream(entry), new BufferedOutputStream(copy));
                }
            }
        }
        return bytes.toByteArray();
    }

    /** Goes from tag to tag. Only ASCII is changed, so the bytes of other letters pass through. */
    private static void rewrite(InputStream part, OutputStream target) throws IOException {
        try (Scanner tags = new Scanner(part, StandardCharsets.ISO_8859_1).useDelimiter("(?=<)")) {
            boolean inDate = false;
            while (tags.hasNext()) {
                String piece = tags.next();
                if (piece.startsWith("<")) {
                    String tag = piece.substring(1);
                    String changed = DATE_CELL.matcher(tag).replaceFirst("$1str$2");
                    inDate = (inDate && !tag.matches("(?s)(\\w+:)?c[\\s>].*")) || !changed.equals(tag);
                    if (inDate) {
                        changed = WHOLE_MINUTE
                                .matcher(MIDNIGHT.matcher(changed).replaceFirst(""))
                                .replaceFirst("$1");
                    }
                    piece = "<"
                            + changed.replace(
                                            "purl.oclc.org/ooxml/spreadsheetml/",
                                            "schemas.openxmlformats.org/spreadsheetml/2006/")
                                    .replace(
                                            "purl.oclc.org/ooxml/officeDocument/",
                                            "schemas.openxmlformats.org/officeDocument/2006/");
                }
                target.write(piece.getBytes(StandardCharsets.ISO_8859_1));
            }
            if (tags.ioException() != null) {
                throw tags.ioException();
            }
        }
        target.flush();
    }
}
