package org.smallarea.procedures.files;

import java.io.BufferedInputStream;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.jspecify.annotations.Nullable;

/**
 * A file, or one within a zip archive.
 *
 * @param entry its name in the archive; null if it is the file itself
 */
public record Part(Path path, @Nullable String entry) {
    private static final int BUFFER = 1 << 16;

    /** The bytes of a stream, or what they unpack to if they are gzipped. */
    public static InputStream unpacked(InputStream raw) throws IOException {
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

    /** The files in an archive, without those that macOS adds. */
    static List<Part> within(Path archive) throws IOException {
        try (ZipFile zip = zip(archive)) {
            return zip.stream()
                    .filter(entry -> !entry.isDirectory() && !entry.getName().startsWith("__MACOSX/"))
                    .map(entry -> new Part(archive, entry.getName()))
                    .toList();
        }
    }

    /** The name, with the folders within an archive. */
    String name() {
        return entry != null ? entry : String.valueOf(path.getFileName());
    }

    /** The file beside this one whose name has another ending, in any case. */
    Optional<Part> sibling(String ending) throws IOException {
        String wanted = name().replaceFirst("\\.[^./]*$", "") + ending;
        if (entry != null) {
            return within(path).stream()
                    .filter(part -> part.name().equalsIgnoreCase(wanted))
                    .findFirst();
        }
        return Stream.of(
                        wanted,
                        wanted.substring(0, wanted.length() - ending.length()) + ending.toUpperCase(Locale.ROOT))
                .map(path::resolveSibling)
                .filter(Files::isRegularFile)
                .map(file -> new Part(file, null))
                .findFirst();
    }

    InputStream open() throws IOException {
        if (entry == null) {
            return unpacked(Files.newInputStream(path));
        }
        ZipFile zip = zip(path);
        ZipEntry found = zip.getEntry(entry);
        if (found == null) {
            zip.close();
            throw new IOException("the archive has changed");
        }
        return new FilterInputStream(zip.getInputStream(found)) {
            @Override
            public void close() throws IOException {
                zip.close();
            }
        };
    }

    /** Up to so many bytes from the start, as ISO 8859-1. */
    String start(int length) throws IOException {
        try (InputStream bytes = open()) {
            return new String(bytes.readNBytes(length), StandardCharsets.ISO_8859_1);
        }
    }

    /** Names that are not marked as UTF-8 may be in any encoding, and this one takes every byte. */
    private static ZipFile zip(Path archive) throws IOException {
        return new ZipFile(archive.toFile(), StandardCharsets.ISO_8859_1);
    }
}
