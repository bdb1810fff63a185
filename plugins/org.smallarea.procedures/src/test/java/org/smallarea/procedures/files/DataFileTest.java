package org.smallarea.procedures.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.smallarea.procedures.Tables.numbers;
import static org.smallarea.procedures.Tables.texts;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.smallarea.procedures.InputException;
import org.smallarea.procedures.ProcedureResult;
import org.smallarea.procedures.Progress;
import org.smallarea.procedures.Shared;
import org.smallarea.procedures.direct.Direct;
import org.smallarea.procedures.direct.DirectSettings;
import org.smallarea.procedures.direct.Surveys;
import org.smallarea.procedures.reader.ReaderProcedure;
import org.smallarea.procedures.reader.ReaderSettings;
import org.smallarea.procedures.table.Column;
import org.smallarea.procedures.table.ColumnSpec;
import org.smallarea.procedures.table.Table;
import org.smallarea.procedures.table.TableSource;

/** The files were written by R's haven, pandas and pyshp, with the scripts that lie beside them. */
class DataFileTest {
    private static final String[] SHAPEFILE = {"districts.shp", "districts.dbf", "districts.cpg"};

    @TempDir
    Path folder;

    private static byte[] bytes(String name) throws IOException {
        try (InputStream bytes = DataFileTest.class.getResourceAsStream(name)) {
            return bytes.readAllBytes();
        }
    }

    /** Copies files to the folder, and gives the first. */
    private Path copy(String... names) throws IOException {
        for (String name : names) {
            Files.write(folder.resolve(name), bytes(name));
        }
        return folder.resolve(names[0]);
    }

    private Path zip(String... names) throws IOException {
        Path archive = folder.resolve("archive.zip");
        try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(archive))) {
            for (String name : names) {
                zip.putNextEntry(new ZipEntry("data/" + name));
                zip.write(bytes(name));
            }
        }
        return archive;
    }

    private static ReaderSettings settings(Path file) {
        return ReaderSettings.of(file.toString());
    }

    private static ProcedureResult read(ReaderSettings settings) {
        return new ReaderProcedure().run(Map.of(), settings, Progress.NONE);
    }

    private static Table table(Path file) {
        return read(settings(file)).table("table");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "haven-114.dta",
                "haven-115.dta",
                "haven-117.dta",
                "haven-118.dta",
                "haven-119.dta",
                "haven-plain.sav",
                "haven.sav",
                "haven.zsav"
            })
    void havensFilesGiveTheCellsAndEstimatesOfTheSameCsv(String name) throws IOException {
        Table csv = Shared.csv(copy("survey.csv"));
        ProcedureResult result = read(settings(copy(name)));
        Table table = result.table("table");
        assertThat(table.columns()).hasSize(name.matches(".*11[45].*") ? 7 : 8);
        for (Column column : table.columns()) {
            List<String> expected = texts(csv, column.name()).stream()
                    .map(cell -> cell == null ? null : cell.strip())
                    .toList();
            assertThat(texts(table, column.name())).as(column.name()).isEqualTo(expected);
            assertThat(column.spec().type().isNumeric())
                    .isEqualTo(Set.of("income", "household_weight", "age").contains(column.name()));
        }
        assertThat(result.warnings()).singleElement().asString().contains("90 (\"90 or more\") in \"age\"");
        assertThat(texts(result.table("variables"), "label")).startsWith("District of residence");
        assertThat(texts(result.table("variables"), "value_labels"))
                .contains(name.endsWith("dta") ? ".a = Refused" : "9999999 = Refused");
        assertThat(numbers(result.table("variables"), "missing_cells")).startsWith(0, 0, 3);

        TableSource streamed = new DataFile(copy(name), "The file", settings(copy(name)))
                .open()
                .orElseThrow();
        DirectSettings direct = DirectSettings.of("income", "district")
                .withWeight("household_weight")
                .withCluster("village");
        Surveys.assertSame(
                Direct.run(streamed, direct, Progress.NONE).estimates(),
                Direct.run(csv, direct, Progress.NONE).estimates(),
                0,
                "estimate",
                "mse");
    }

    @ParameterizedTest
    @ValueSource(strings = {"114", "117", "118", "119"})
    void bigEndianFilesGiveEachTypeUpToItsLargestValue(String release) throws IOException {
        ProcedureResult result = read(settings(copy("big-endian-" + release + ".dta")));
        Table table = result.table("table");
        assertThat(texts(table, "tiny")).containsExactly("-127", "100", null);
        assertThat(texts(table, "small")).containsExactly("-300", "32740", null);
        assertThat(texts(table, "large")).containsExactly("70000", "2147483620", null);
        assertThat(numbers(table, "single")).containsExactly(0.1f, 2.5, Double.NaN);
        assertThat(texts(table, "month")).containsExactly("1959-12", "2025-03", null);
        assertThat(texts(table, "town")).containsExactly("Genève", "Bern", null);
        assertThat(result.warnings().toString().contains("read as Windows-1252"))
                .isEqualTo(Integer.parseInt(release) < 118);
    }

    @Test
    void codesCanBeKeptAndAnEncodingNamed() throws IOException {
        Table table = read(settings(copy("haven-118.dta")).withKeepCodes("District", "visited"))
                .table("table");
        assertThat(numbers(table, "district")).containsOnly(1, 2, 3, 4);
        assertThat(table.column("visited").number(0)).isEqualTo(65 * 365 + 17 + 60);
        assertThat(texts(table, "employed")).containsOnly("no", "yes");
        assertThat(read(settings(copy("haven.sav")).withKeepCodes("nothing")).warnings())
                .anyMatch(warning -> warning.contains("no column \"nothing\""));
        assertThat(texts(
                        read(settings(copy("big-endian-114.dta")).withEncoding("windows-1250"))
                                .table("table"),
                        "town"))
                .startsWith("Genčve");
    }

    @Test
    void aShapefileGivesItsAttributesAndPutsEachHoleInItsPolygon() throws IOException {
        for (Path file : List.of(copy(SHAPEFILE), zip(SHAPEFILE))) {
            Table table = table(file);
            assertThat(texts(table, "CODE")).containsExactly("1", "12345678901234567", "3");
            assertThat(texts(table, "NAME")).containsExactly("Łódź", "Lake", "Nowhere");
            assertThat(numbers(table, "SHARE")).containsExactly(0.25, Double.NaN, 1);
            assertThat(texts(table, "geometry"))
                    .containsExactly(
                            "MULTIPOLYGON (((5 0,5 1,6 1,6 0,5 0)),((0 0,0 4,4 4,4 0,0 0),(1 1,2 1,2 2,1 2,1 1)))",
                            "MULTIPOLYGON (((1 1,1 2,2 2,2 1,1 1)))",
                            null);
        }
    }

    @Test
    void aShapefileWhosePartsDoNotBelongTogetherIsRefused() throws IOException {
        assertThatThrownBy(() -> table(copy("districts.shp"))).hasMessageContaining("without its .dbf");
        byte[] shorter = bytes("districts.dbf");
        shorter[4] = 2;
        Files.write(folder.resolve("districts.DBF"), shorter);
        assertThatThrownBy(() -> table(copy("districts.shp"))).hasMessageContaining("more shapes than");
    }

    @Test
    void archivesAreOpenedAndAChoiceIsAskedFor() throws IOException {
        Path packed = folder.resolve("survey.sav.gz");
        try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(packed))) {
            out.write(bytes("haven.sav"));
        }
        assertThat(table(packed).rowCount()).isEqualTo(60);
        Path two = zip("haven.sav", "big-endian-118.dta", "write.R");
        assertThatThrownBy(() -> table(two))
                .hasMessageContainingAll("\"data/haven.sav\" and \"data/big-endian-118.dta\"", "--member");
        assertThat(read(settings(two).withMember("Big-Endian-118.dta"))
                        .table("table")
                        .rowCount())
                .isEqualTo(3);
        assertThatThrownBy(() -> table(zip("survey.csv"))).hasMessageContaining("Unpack it");
        assertThatThrownBy(() -> table(copy("survey.csv"))).hasMessageContaining("no Stata or SPSS file");
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16", "UTF-16LE", "windows-1252"})
    void geoJsonNeedsNoCharset(String encoding) throws IOException {
        String json = "{\"features\": [{\"properties\": {\"name\": \"Zürich\", \"name \": 1}, \"geometry\": null}]}";
        Table table = table(Files.write(folder.resolve("map.json"), json.getBytes(encoding)));
        assertThat(table.specs().stream().map(ColumnSpec::name)).containsExactly("name", "name (2)", "geometry");
        assertThat(texts(table, "name")).containsExactly("Zürich");
    }

    /** Any other exception would be shown as a defect of ours. A file that is cut short must never give fewer rows. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "haven-114.dta",
                "haven-117.dta",
                "big-endian-119.dta",
                "haven.sav",
                "haven.zsav",
                "districts.shp",
                "districts.dbf"
            })
    void aDamagedFileIsReadOrRefused(String name) throws IOException {
        copy(SHAPEFILE);
        Path file = copy(name);
        Path opened = name.startsWith("districts") ? folder.resolve(SHAPEFILE[0]) : file;
        int rows = table(opened).rowCount();
        byte[] sound = bytes(name);
        Random random = new Random(1);
        int refused = 0;
        int trials = Boolean.getBoolean("smallarea.thorough") ? 2000 : 100;
        for (int trial = 0; trial < trials; trial++) {
            boolean cut = trial % 4 == 0;
            byte[] spoilt = Arrays.copyOf(sound, cut ? random.nextInt(sound.length) : sound.length);
            for (int count = cut ? 0 : 1 + random.nextInt(3); count > 0; count--) {
                spoilt[(int) (spoilt.length * Math.pow(random.nextDouble(), 2))] =
                        (byte) new int[] {0, 0x7f, 0xff, random.nextInt()}[random.nextInt(4)];
            }
            Files.write(file, spoilt);
            try {
                int found = table(opened).rowCount();
                assertThat(cut ? found : rows).isEqualTo(rows);
            } catch (InputException e) {
                refused++;
            }
        }
        assertThat(refused).isGreaterThan(trials / 5);
    }
}
