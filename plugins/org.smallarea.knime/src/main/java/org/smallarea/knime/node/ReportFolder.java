package org.smallarea.knime.node;

import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.UUID;
import java.util.function.Supplier;
import org.knime.core.node.CanceledExecutionException;
import org.knime.core.node.ExecutionMonitor;
import org.smallarea.procedures.InputException;
import org.smallarea.procedures.text.Words;

/** Where a node saves its report and other files. Earlier ones are replaced only once all new ones are whole. */
record ReportFolder(Path path) {
    static final String REPORT = "report.html";

    /** Creates the folder that the user named by its path or URL. */
    static ReportFolder create(String name) {
        try {
            Path path = Locations.resolve(name)
                    .orElseThrow(() -> new InputException("The report cannot be saved in " + Words.quote(name)
                            + ". Give the full path of a folder " + Locations.ADVICE));
            return new ReportFolder(Files.createDirectories(path));
        } catch (IOException | URISyntaxException | InvalidPathException e) {
            throw failure(name, e);
        }
    }

    /** A new folder among the system's temporary files. KNIME's own are deleted when a scheduled run ends. */
    static ReportFolder temporary() {
        try {
            return new ReportFolder(Files.createTempDirectory("smallarea-report-"));
        } catch (IOException e) {
            throw failure(System.getProperty("java.io.tmpdir"), e);
        }
    }

    void save(String report, Map<String, Supplier<byte[]>> others, ExecutionMonitor monitor)
            throws CanceledExecutionException {
        Map<String, Supplier<byte[]>> files = new LinkedHashMap<>(others);
        files.put(REPORT, () -> report.getBytes(StandardCharsets.UTF_8));
        try {
            replace(files, monitor);
        } catch (IOException e) {
            throw failure(path.toString(), e);
        }
    }

    private void replace(Map<String, Supplier<byte[]>> files, ExecutionMonitor monitor)
            throws IOException, CanceledExecutionException {
        String unfinished = "." + UUID.randomUUID() + ".part";
        try {
            for (Map.Entry<String, Supplier<byte[]>> file : files.entrySet()) {
                Files.write(
                        path.resolve(file.getKey() + unfinished),
                        file.getValue().get());
                monitor.checkCanceled();
            }
            for (String name : files.keySet()) {
                Files.move(path.resolve(name + unfinished), path.resolve(name), StandardCopyOption.ATOMIC_MOVE);
            }
        } finally {
            for (String name : files.keySet()) {
                Files.deleteIfExists(path.resolve(name + unfinished));
            }
        }
    }

    private static InputException failure(String name, Exception cause) {
        return new InputException(
                "The report cannot be saved in " + Words.quote(name) + " (" + cause.getMessage()
                        + "). Choose a folder that you may write to and that has room, and close its files.",
                cause);
    }
}
