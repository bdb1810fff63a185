package org.smallarea.procedures.files;

import java.util.Optional;
import java.util.regex.Pattern;

/** Tells what a file is that cannot be read. */
public final class OtherFormats {
    /** Patterns for the first bytes, each followed by what they mean. */
    private static final String[] BY_START = {
        "\u00d0\u00cf\u0011\u00e0", "an Excel 97 workbook, or one with a password",
        "PAR1\u0015", "a Parquet file",
        "ARROW1\0|FEA1\0", "an Arrow or Feather file",
        "%PDF-", "a PDF document",
        "SQLite format 3\0.{52}GP", "a GeoPackage",
        "SQLite format 3\0", "an SQLite database",
        "\0\1\0\0Standard (Jet|ACE)", "an Access database",
        "RD[XAB]\\d\n|X\n\0\0\0", "an R data file",
        "\0{12}\u00c2\u00ea\u0081", "a SAS data set",
        "HEADER RECORD\\*{7}LIB", "a SAS transport file",
        ".{40}ASCII SPSS PORT FILE", "an SPSS portable file",
        "\u001c\0{7}ENCRYPTED", "an SPSS file with a password",
        "[f-p][\1\2]\1\0", "a file of Stata 7 or earlier",
        "\u0089HDF", "an HDF5 file",
        "MATLAB \\d", "a MATLAB file",
        "\u0080[\2-\5][\u0095c\\]}]", "a Python pickle",
        "\u0089PNG|\u00ff\u00d8\u00ff|GIF8[79]a|II\\*\0|MM\0\\*", "a picture",
        "\u00fd7zXZ|BZh\\d1AY|\\(\u00b5/\u00fd|7z\u00bc\u00af|Rar!\u001a|.{257}ustar[\0 ]",
                "an archive other than zip or gzip",
        "(\u00ef\u00bb\u00bf)?\\s*<(\\?xml.*<)?kml", "a KML file",
        "(?i)(\u00ef\u00bb\u00bf)?\\s*<(\\?xml|!doctype html|html)", "a web page or an XML file",
        "PK\3\4.{26}mimetypeapplication/vnd.oasis.opendocument", "an OpenDocument file"
    };

    private OtherFormats() {}

    /** What a file is, as in "a Parquet file", from its first bytes as ISO 8859-1. */
    public static Optional<String> of(String start) {
        for (int i = 0; i < BY_START.length; i += 2) {
            if (Pattern.compile(BY_START[i], Pattern.DOTALL).matcher(start).lookingAt()) {
                return Optional.of(BY_START[i + 1]);
            }
        }
        return Optional.empty();
    }
}
