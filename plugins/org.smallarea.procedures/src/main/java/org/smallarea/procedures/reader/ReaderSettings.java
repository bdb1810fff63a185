package org.smallarea.procedures.reader;

import java.util.List;
import java.util.Map;
import org.smallarea.procedures.files.FileOptions;
import org.smallarea.procedures.settings.Option;
import org.smallarea.procedures.settings.Settings;
import org.smallarea.procedures.settings.ValueType;

/** The settings of {@link ReaderProcedure}. */
public final class ReaderSettings extends Settings<ReaderSettings> {
    static final Option<String> FILE = Option.of(
                    "file",
                    ValueType.TEXT,
                    "File",
                    "A Stata or SPSS file, a Shapefile or GeoJSON, zipped or not. In KNIME give its full path, or one inside the workflow such as knime://knime.workflow/data/survey.dta.")
            .required();

    ReaderSettings(Map<String, Object> values) {
        super(values);
    }

    /** Reads a file as it describes itself. */
    public static ReaderSettings of(String file) {
        return new ReaderSettings(Map.of()).with(FILE, file);
    }

    /** The encoding of the file's text, in place of the one that it names. */
    public ReaderSettings withEncoding(String name) {
        return with(FileOptions.ENCODING, name);
    }

    /** The file to read from an archive that holds several. */
    public ReaderSettings withMember(String name) {
        return with(FileOptions.MEMBER, name);
    }

    /** The columns to read as the stored numbers; {@code *} stands for all. */
    public ReaderSettings withKeepCodes(String... columns) {
        return with(FileOptions.KEEP_CODES, List.of(columns));
    }

    @Override
    public List<Option<?>> options() {
        return List.of(FILE, FileOptions.MEMBER, FileOptions.KEEP_CODES, FileOptions.ENCODING);
    }

    @Override
    protected ReaderSettings copy(Map<String, Object> changed) {
        return new ReaderSettings(changed);
    }
}
