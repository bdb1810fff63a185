package org.smallarea.cli.read;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Function;
import org.smallarea.procedures.ChecksFailedException;
import org.smallarea.procedures.InputException;
import org.smallarea.procedures.table.TableSource;

/**
 * Does work on the tables of several files. Only its last byte proves that a file is UTF-8, and a census is too large to
 * be read just for that. So a file counts as UTF-8 until it shows otherwise, and the work then starts again.
 */
public final class InputFiles {
    private InputFiles() {}

    /** A file has a byte that is not UTF-8, after letters that were already given out as UTF-8. */
    static final class NotUtf8 extends InputException {
        private static final long serialVersionUID = 1L;

        private final String port;

        NotUtf8(InputFile file) {
            super(file.phrase() + " mixes UTF-8 with another encoding. Save all of it as UTF-8.");
            this.port = file.port();
        }
    }

    /**
     * The result of the work, which may be started once more for each file and must leave nothing behind if it fails.
     *
     * @param files by the name of their port
     * @param readAhead whether a second thread may read while the first works on the rows
     */
    public static <T> T read(
            Map<String, InputFile> files, boolean readAhead, Function<Map<String, TableSource>, T> work) {
        Map<String, TableSource> tables = new LinkedHashMap<>();
        try {
            files.forEach((port, file) -> tables.put(port, file.open(readAhead)));
            return work.apply(tables);
        } catch (NotUtf8 e) {
            Map<String, InputFile> corrected = new LinkedHashMap<>(files);
            corrected.computeIfPresent(e.port, (port, file) -> new InputFile(port, file.path(), file.settings(), true));
            return read(corrected, readAhead, work);
        } catch (ChecksFailedException e) {
            throw e;
        } catch (InputException e) {
            // How a file was read may be the cause: an unknown column may stand on another sheet.
            StringBuilder message = new StringBuilder(String.valueOf(e.getMessage()));
            for (TableSource table : tables.values()) {
                table.notices().forEach(notice -> message.append("\nNote: ").append(notice));
            }
            throw new InputException(message.toString(), e);
        }
    }
}
