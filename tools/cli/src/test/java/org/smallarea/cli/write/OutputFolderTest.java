package org.smallarea.cli.write;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.contentOf;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.smallarea.procedures.InputException;

class OutputFolderTest {
    private static final String RECORD = "record";

    @TempDir
    Path folder;

    @Test
    void aFullDiskLeavesTheEarlierResultsAndNothingElse() throws IOException {
        write(List.of(), "old", "a.csv", "b.csv");
        Map<String, String> before = contents();
        Map<String, Content> files = files("new", "a.csv");
        files.put("b.csv", out -> {
            out.write('x');
            throw new IOException("No space left on device");
        });

        assertThatThrownBy(() -> replace(List.of(), files))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("No space left", "Earlier results");
        assertThat(contents()).isEqualTo(before);
    }

    @Test
    void aFileThatCannotBeMovedInUndoesTheSwap() throws IOException {
        write(List.of(), "old", "a.csv");
        try (Staging staging = new Staging(folder)) {
            staging.add("a.csv", out -> out.write('x'));
            staging.add("b.csv", out -> out.write('x'));
            Files.writeString(folder.resolve("b.csv"), "in the way");

            assertThatThrownBy(() -> staging.commit(List.of("a.csv"))).isInstanceOf(IOException.class);
        }

        assertThat(contents()).isEqualTo(Map.of("a.csv", "old", "b.csv", "in the way", RECORD, "a.csv"));
    }

    @Test
    void leftoversOfTheLastRunGoButTheUsersFilesStay() throws IOException {
        write(List.of(), "old", "a.csv", "stale.csv", "edited.csv");
        Files.writeString(folder.resolve("notes.txt"), "mine");
        Files.setLastModifiedTime(
                folder.resolve("edited.csv"), FileTime.fromMillis(System.currentTimeMillis() + 60_000));

        assertThat(write(List.of(), "new", "a.csv")).containsExactly("edited.csv");
        assertThat(contents())
                .isEqualTo(Map.of("a.csv", "new", "edited.csv", "old", "notes.txt", "mine", RECORD, "a.csv"));
    }

    @Test
    void aRecordCannotNameFilesOutsideTheFolder() throws IOException {
        Path outside = Files.writeString(folder.resolve("outside.csv"), "mine");
        folder = Files.createDirectory(folder.resolve("results"));
        Files.writeString(folder.resolve(RECORD), "../outside.csv\n" + outside);

        write(List.of(), "new", "a.csv");

        assertThat(outside).hasContent("mine");
    }

    @Test
    void aRunThatReadsTheLastOneKeepsItsFiles() throws IOException {
        write(List.of(), "old", "estimates.csv", "residuals.csv");

        assertThat(write(List.of(folder.resolve("estimates.csv")), "new", "checks.csv"))
                .containsExactly("residuals.csv");
        assertThat(contents()).containsOnlyKeys("estimates.csv", "residuals.csv", "checks.csv", RECORD);
    }

    @Test
    void anInputIsNeverOverwrittenUnderAnyName() throws IOException {
        write(List.of(), "old", "estimates.csv");
        Path link = Files.createLink(folder.resolve("other.csv"), folder.resolve("estimates.csv"));

        assertThatThrownBy(() -> write(List.of(link), "new", "estimates.csv"))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("overwrite the input");
        assertThat(folder.resolve("estimates.csv")).hasContent("old");
    }

    @ParameterizedTest
    @CsvSource({"leaving, old", "left, new"})
    void aSwapThatWasKilledIsUndoneOrFinished(String aside, String expected) throws IOException {
        Path killed = folder.resolve(Staging.PREFIX + "killed");
        Files.writeString(Files.createDirectories(killed.resolve(aside)).resolve("a.csv"), "old");
        Files.writeString(Files.createDirectories(killed.resolve(Staging.NEW)).resolve("a.csv"), "new");

        new Staging(folder).close();

        assertThat(contents()).isEqualTo(Map.of("a.csv", expected));
    }

    @Test
    void aSecondRunWaitsUntilTheFirstHasWrittenAll() throws Exception {
        Thread second = new Thread(() -> write(List.of(), "second", "a.csv", "b.csv"));
        Map<String, Content> files = files("first", "a.csv", "c.csv");
        files.put("c.csv", out -> {
            second.start();
            while (second.isAlive() && second.getState() != Thread.State.WAITING) {
                Thread.onSpinWait();
            }
        });
        replace(List.of(), files);
        second.join();
        assertThat(contents()).isEqualTo(Map.of("a.csv", "second", "b.csv", "second", RECORD, "a.csv\nb.csv"));
    }

    private List<String> write(List<Path> inputs, String text, String... names) {
        return replace(inputs, files(text, names));
    }

    private List<String> replace(List<Path> inputs, Map<String, Content> files) {
        return new OutputFolder(folder, inputs)
                .replace(
                        files,
                        RECORD,
                        record -> Files.exists(record) ? text(record).lines().toList() : List.of());
    }

    private static Map<String, Content> files(String text, String... names) {
        Map<String, Content> files = new LinkedHashMap<>();
        for (String name : names) {
            files.put(name, out -> out.write(text.getBytes(StandardCharsets.UTF_8)));
        }
        files.put(RECORD, out -> out.write(String.join("\n", names).getBytes(StandardCharsets.UTF_8)));
        return files;
    }

    private Map<String, String> contents() throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            return files.collect(Collectors.toMap(file -> file.getFileName().toString(), OutputFolderTest::text));
        }
    }

    private static String text(Path file) {
        return contentOf(file.toFile());
    }
}
