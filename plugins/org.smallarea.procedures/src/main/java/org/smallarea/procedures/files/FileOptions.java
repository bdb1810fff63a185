package org.smallarea.procedures.files;

import java.nio.charset.Charset;
import java.util.List;
import org.smallarea.procedures.settings.Option;
import org.smallarea.procedures.settings.ValueType;

/** How a data file is to be read, where it does not say. Commands and the reader node offer the same. */
public final class FileOptions {
    public static final Option<String> ENCODING = Option.of(
                    "encoding",
                    ValueType.TEXT,
                    "Encoding",
                    "The encoding of the file's text, such as windows-1250. Without it: the one that the file names, UTF-8 or UTF-16, or else Windows-1252.")
            .mustBe("the name of an encoding, such as UTF-8 or windows-1250", FileOptions::isEncoding);

    public static final Option<String> MEMBER = Option.of(
            "member",
            ValueType.TEXT,
            "File in the archive",
            "The file to read from a zip archive that holds several, such as districts.shp.");

    public static final Option<List<String>> KEEP_CODES = Option.list(
            "keepCodes",
            ValueType.TEXT,
            "Columns that keep their codes",
            "Columns of a Stata or SPSS file to read as the stored numbers, without value labels or dates. A * alone stands for all.");

    private FileOptions() {}

    private static boolean isEncoding(String name) {
        try {
            return Charset.isSupported(name);
        } catch (IllegalArgumentException e) {
            return false;
        }
    }
}
