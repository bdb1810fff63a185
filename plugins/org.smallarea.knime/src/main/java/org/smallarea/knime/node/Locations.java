package org.smallarea.knime.node;

import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.Optional;
import org.knime.core.util.FileUtil;
import org.smallarea.procedures.InputException;
import org.smallarea.procedures.text.Words;

/** Finds what the user names by a full path or by one of KNIME's URLs. */
public final class Locations {
    static final String ADVICE = "on this computer, or one that starts with knime://knime.workflow/.";

    private Locations() {}

    /** The file to read. Windows copies a path with quotation marks around it. */
    public static Path ofFile(String name) {
        String refusal = "The file " + Words.quote(name) + " cannot be found. Give the full path of a file " + ADVICE;
        try {
            return resolve(name.strip().replaceAll("^\"|\"$", "")).orElseThrow(() -> new InputException(refusal));
        } catch (IOException | URISyntaxException e) {
            throw new InputException(refusal, e);
        }
    }

    /** Empty if the place is not on this computer, or its path is not a full one. */
    static Optional<Path> resolve(String name) throws IOException, URISyntaxException {
        boolean isUrl = name.contains("://") || name.startsWith("file:");
        return Optional.ofNullable(isUrl ? FileUtil.resolveToPath(FileUtil.toURL(name)) : Path.of(name))
                .filter(Path::isAbsolute);
    }
}
