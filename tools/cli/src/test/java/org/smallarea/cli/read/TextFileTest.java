package org.smallarea.cli.read;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.smallarea.procedures.InputException;

/** Each way of saving a table must give the table that is written out in {@link #ROWS}, or a refusal. */
class TextFileTest {
    private static final String CLEAN =
            "district,income,weight\nZürich,1234.5,2\n007,-0.25,\n\"A, \"\"b\"\"\",1000000,3\n";
    private static final String GERMAN =
            "district;income;weight\nZürich;1.234,5;2\n007;-0,25;.\n\"A, \"\"b\"\"\";1.000.000;3\n";
    private static final List<List<Object>> ROWS =
            List.of(List.of("Zürich", 1234.5, 2.0), Arrays.asList("007", -0.25, null), List.of("A, \"b\"", 1e6, 3.0));

    @TempDir
    Path folder;

    static List<String> spellings() {
        return List.of(
                CLEAN,
                GERMAN,
                CLEAN.strip(),
                "\ufeff" + CLEAN,
                CLEAN.replace("\n", "\r\n"),
                CLEAN.replace("\n", "\r"),
                CLEAN.replace("\n", "\r\r\n"),
                CLEAN.replace("\n", ",\n"),
                CLEAN.replace("\n", "\n,,\n\n"),
                CLEAN + "\u001a",
                "sep=;\r\n" + GERMAN,
                "sep=~\n" + GERMAN.replace(';', '~'),
                GERMAN.replace(';', '\t'),
                GERMAN.replace(';', '|'),
                GERMAN.replace("1.234", "1 234")
                        .replace("1.000.000", "1\u202f000\u202f000")
                        .replace('-', '\u2212'),
                CLEAN.replace("1234.5", "\"1,234.5\"").replace("1000000", "\"10,00,000\""),
                CLEAN.replace("1234.5", "1'234.50").replace("1000000", "+1E6").replace("-0.25", "-.25"),
                CLEAN.replace("25,", "25,NA").replace(",2\n", ", 2 \n"),
                CLEAN.replace("district,income", " district ,\u00a0income"),
                CLEAN.replace("007,-0.25,", "\"007\",\"-0.25\",\"NA\""),
                CLEAN.replace(",1234.5,", ", \"1234.5\" ,"));
    }

    @ParameterizedTest
    @MethodSource("spellings")
    void aSpellingGivesTheCleanTableWithoutNotices(String text) throws IOException {
        assertThat(read(text)).isEqualTo(new Reading(List.of("district", "income", "weight"), ROWS, List.of()));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Survey 2025\n",
                "Survey 2025,,\n,,\n",
                "Table 1, by district\n\n",
                "# made; by, a, tool\n",
                "\n\nSurvey\nDraft\n"
            })
    void aTitleIsSkippedWithANotice(String title) throws IOException {
        Reading reading = read(title + CLEAN);

        assertThat(reading.rows()).isEqualTo(ROWS);
        assertThat(reading.notices())
                .singleElement()
                .asString()
                .contains("line " + (title.lines().count() + 1), "--header-line");
    }

    @Test
    void theHeaderLineCanBeNamed() throws IOException {
        assertThat(read("who,what,how much\n" + CLEAN, "headerLine", "2")).isEqualTo(read(CLEAN));
    }

    @Test
    void aClosingNoteIsSkippedButNotOneAmongTheRows() throws IOException {
        Reading reading = read(CLEAN + ",,\nSource: survey,,\nDraft\n");

        assertThat(reading.rows()).isEqualTo(ROWS);
        assertThat(reading.notices()).singleElement().asString().contains("Source: survey", "line 6");
        assertRefused(CLEAN + "North\nBern,1,2\n", "\"North\" in line 5");
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-16", "x-UTF-16LE-BOM", "UTF-16LE", "UTF-16BE", "X-UTF-32LE-BOM"})
    void unicodeIsRecognised(String encoding) throws IOException {
        assertThat(Reading.of(file(CLEAN.getBytes(encoding)))).isEqualTo(read(CLEAN));
    }

    @Test
    void aWindowsCodePageIsNoticedEvenFarIntoTheFile() throws IOException {
        byte[] bytes = ("a,b\n" + "plain,1\n".repeat(50_000) + "Œuf €,2\n").getBytes("windows-1252");
        Reading reading = Reading.of(file(bytes));

        assertThat(reading.rows()).hasSize(50_001).last().isEqualTo(List.of("Œuf €", 2.0));
        assertThat(reading.notices()).singleElement().asString().contains("Windows-1252", "--encoding");
        assertThat(Reading.of(file("a,b\nŁódź,1".getBytes("windows-1250")), "encoding", "windows-1250")
                        .column(0))
                .containsExactly("Łódź");
    }

    /** The UTF-8 bytes C3 BC of ü are Ã¼ in Windows-1252, wherever the other byte stands. */
    @ParameterizedTest
    @CsvSource({"0, false", "50000, false", "50000, true"})
    void aMixtureIsReadAsWindows1252AndItsGarblingPointedOut(int between, boolean gzipped) throws IOException {
        String utf8 = "Z\u00c3\u00bcrich";
        for (List<String> ends : List.of(List.of(utf8, "Genève"), List.of("Genève", utf8))) {
            String text = "a,b\n" + ends.get(0) + ",1\n" + "plain,1\n".repeat(between) + ends.get(1) + ",2";
            byte[] bytes = text.getBytes(StandardCharsets.ISO_8859_1);
            Reading reading = Reading.of(file(gzipped ? gzip(bytes) : bytes));

            assertThat(reading.column(0))
                    .hasSize(between + 2)
                    .startsWith(ends.get(0))
                    .endsWith(ends.get(1));
            assertThat(reading.notices()).hasSize(2);
            assertThat(reading.notices().get(0)).contains("read as Windows-1252");
            assertThat(reading.notices().get(1)).contains("garbled", "\"ü\" was read as \"Ã¼\"");
        }
    }

    @Test
    void aUtf8LetterIsNoticedAcrossTheEdgeOfABuffer() throws IOException {
        for (int length = (1 << 16) - 12; length < (1 << 16) - 4; length++) {
            String text = "a,b\nè" + "x".repeat(length) + "\u00e2\u0082\u00ac,1";

            assertThat(Reading.of(file(text.getBytes(StandardCharsets.ISO_8859_1)))
                            .notices())
                    .last()
                    .asString()
                    .contains("\"€\" was read as \"â‚¬\"");
        }
    }

    @Test
    void bytesThatWindows1252LeavesOpenStayDistinct() throws IOException {
        byte[] bytes = "a,b\nx\u0081,1\nx\u008d,2\n".getBytes(StandardCharsets.ISO_8859_1);

        assertThat(Reading.of(file(bytes)).column(0)).containsExactly("x\u0081", "x\u008d");
    }

    @Test
    void aFileThatIsDeclaredToBeUtf8MustBeSo() throws IOException {
        Path named = file(CLEAN.getBytes("windows-1252"));
        assertThatThrownBy(() -> Reading.of(named, "encoding", "UTF-8")).hasMessageContaining("not UTF-8 text");

        Path marked = file(("\u00ef\u00bb\u00bf" + CLEAN).getBytes(StandardCharsets.ISO_8859_1));
        assertThatThrownBy(() -> Reading.of(marked)).hasMessageContaining("byte-order mark");
        assertThat(read("\ufeff" + CLEAN, "encoding", "windows-1250").notices())
                .singleElement()
                .asString()
                .contains("--encoding has no effect");
    }

    @ParameterizedTest
    @CsvSource({"UTF-8, 0", "UTF-16, 0", "x-UTF-16LE-BOM, 0", "UTF-16LE, 0", "windows-1252, 1"})
    void geoJsonIsDecodedLikeAnyText(String encoding, int notices) throws IOException {
        String json = "{\"features\": [{\"properties\": {\"name\": \"Zürich\"}, \"geometry\": null}]}";
        Reading reading = Reading.of(file(json.getBytes(encoding)));

        assertThat(reading.column(0)).containsExactly("Zürich");
        assertThat(reading.notices()).hasSize(notices);
    }

    @Test
    void aRowOfTotalsIsPointedOut() throws IOException {
        assertThat(read(CLEAN + "Total,1001234.25,5\n").notices())
                .singleElement()
                .asString()
                .contains("\"Total\"", "line 5");
    }

    @Test
    void gzipIsUnpackedAndRefusedIfCutOff() throws IOException {
        byte[] packed = gzip(GERMAN.getBytes(StandardCharsets.UTF_8));

        assertThat(Reading.of(file(packed)).rows()).isEqualTo(ROWS);
        Path cut = file(Arrays.copyOf(packed, packed.length - 12));
        assertThatThrownBy(() -> Reading.of(cut))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("ends too early");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "a;b\nx;1.234\ny;987",
                "a;b\nx;1,234",
                "a,b\nx,3.194\ny,712\nz,1.250",
                "a,b\nx,\"1,234\"",
                "a\tb\nx\t12.500",
                "a;b;c;d\nx;1,234;1.5;2,5"
            })
    void aMarkThatCouldMeanEitherIsRefused(String text) {
        assertRefused(text, "line 2", "column \"b\"", "--decimal survey=point", "--decimal survey=comma");
    }

    @Test
    void theFlagTheColumnOrTheFileSettlesTheMark() throws IOException {
        assertThat(read("a;b\nx;1.234", "decimal", "comma").column(1)).containsExactly(1234.0);
        assertThat(read("a;b\nx;1.234", "decimal", "point").column(1)).containsExactly(1.234);
        assertThat(read("a;b\nx;1.234\ny;0.125").column(1)).containsExactly(1.234, 0.125);
        assertThat(read("a;b\nx;1.234\ny;7,5").column(1)).containsExactly(1234.0, 7.5);
        assertThat(read("a;b;c\nx;1.234;7,5").column(1)).containsExactly(1234.0);
        assertThat(read("a,b\nx,1.234").column(1)).containsExactly(1.234);
        assertThat(read("a;b;code\nx;1.234;1.1").notices())
                .singleElement()
                .asString()
                .contains("read as 1.234");
    }

    @Test
    void threeDecimalsBesideWholeNumbersAreWarnedOf() throws IOException {
        Reading reading = read("a,b\nx,3.194\ny,712");

        assertThat(reading.column(1)).containsExactly(3.194, 712.0);
        assertThat(reading.notices()).singleElement().asString().contains("\"3.194\"", "--decimal survey=comma");
        assertThat(read("a,b\nx,3.190\ny,712.000\nz,0").notices()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"#DIV/0!", "#NAME?", "#WERT!", "Err:502"})
    void aFailedFormulaAmongKeysIsWarnedOf(String error) throws IOException {
        assertThat(read("a,b\n#1,1\n" + error + ",2").notices())
                .singleElement()
                .asString()
                .contains(error, "--missing");
        assertThat(read("a,b\n#1,1\n" + error + ",2", "missing", error).notices())
                .isEmpty();
    }

    @Test
    void aSecondRowOfColumnNamesIsPointedOut() throws IOException {
        assertThat(read("Keys,,Money,Design\ndistrict,year,income,weight\nx,2024,1,2")
                        .notices())
                .singleElement()
                .asString()
                .contains("--header-line survey=2");
    }

    @Test
    void aColumnWithBothMarksIsRefused() {
        assertRefused("a;b\nx;1.5\ny;2,5", "\"2,5\"", "line 3", "decimal point");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"12%", "€5", "-", "1.2.3", "1,23,4", "12d", "0x10", "1 2", "Infinity", "1e", "--1", "01.02.2024"
            })
    void whatIsNoNumberStaysText(String cell) throws IOException {
        assertThat(read("a;b\nx;1.5\ny;" + cell).column(1)).containsExactly(1.5, cell);
    }

    @Test
    void rowsThatDoNotFitTheHeaderAreRefused() {
        assertRefused(CLEAN + "Bern,1,5,2\n", "4 cells in line 5", "3 column names");
        assertRefused(CLEAN + "Bern,1", "2 cells in line 5");
        assertRefused("a,b\n\"1\",x,2\n\"2\",y,3\n\"3\",z,4\n", "3 cells in line 2");
    }

    @ParameterizedTest
    @ValueSource(strings = {"a,b\nx,\"1\ny,2\n", "a, \"b\"\nx,\"1\ny,2\n", "a,b\nx,\"1\"2\n"})
    void aStrayQuotationMarkSwallowsNoRows(String text) {
        assertRefused(text, "quotation mark", "line 2");
    }

    @Test
    void aCodeThatLooksMissingIsPointedOutAndCanBeKept() throws IOException {
        String provinces = "province,income\nNA,1\nRM,-99\n";

        assertThat(read(provinces).column(0)).containsExactly(null, "RM");
        assertThat(read(provinces).notices()).singleElement().asString().contains("\"province\"", "--missing");
        assertThat(read(provinces, "missing", "").column(0)).containsExactly("NA", "RM");
        assertThat(read(provinces.replace("NA", "\"NA\"")).column(0)).containsExactly("NA", "RM");
        assertThat(read(provinces, "missing", "-99").column(1)).containsExactly(1.0, null);
    }

    @Test
    void spacesAroundAKeyGoWithANoticeUnlessQuoted() throws IOException {
        Reading reading = read("a,b\nNorth ,1\n\" South\",2\n");

        assertThat(reading.column(0)).containsExactly("North", " South");
        assertThat(reading.notices()).singleElement().asString().contains("\"North \"");
    }

    @Test
    void aFlagWithoutEffectIsPointedOut() throws IOException {
        assertThat(read(CLEAN, "sheet", "Data").notices())
                .singleElement()
                .asString()
                .contains("--sheet has no effect");
    }

    @Test
    void geoJsonIsKnownBelowComments() throws IOException {
        String json = "{\"features\": [{\"properties\": {\"key\": \"a\"}, \"geometry\": null}]}";
        for (String comment : List.of("// made by hand, in 2024\n", "/* two\nlines */ ", "# note\r\n\r\n")) {
            assertThat(read(comment + json).column(0)).containsExactly("a");
        }
    }

    @Test
    void whatIsNoTableIsRefusedByName() {
        assertRefused(" \n\n", "is empty");
        assertRefused("SQLite format 3\0", "is an SQLite database");
        assertRefused("<?xml version=\"1.0\"?>\n<kml>", "is a KML file");
        assertRefused("PK\3\4 and nothing more", "zip archive or .xlsx workbook that is cut short");
        assertRefused("\0\0\0\0\1\2", "binary file of an unknown kind");
        assertRefused(",".repeat(2 * Block.WIDEST), "200,000 cells");
        assertThatThrownBy(() -> Reading.of(folder)).hasMessageContaining("is a folder");
        assertThatThrownBy(() -> Reading.of(folder.resolve("absent.csv"))).hasMessageContaining("does not exist");
    }

    private void assertRefused(String text, String... parts) {
        assertThatThrownBy(() -> read(text)).isInstanceOf(InputException.class).hasMessageContainingAll(parts);
    }

    private Reading read(String text, String... settings) throws IOException {
        return Reading.of(file(text.getBytes(StandardCharsets.UTF_8)), settings);
    }

    private static byte[] gzip(byte[] bytes) throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(packed)) {
            out.write(bytes);
        }
        return packed.toByteArray();
    }

    private Path file(byte[] bytes) throws IOException {
        return Files.write(folder.resolve("survey.csv"), bytes);
    }
}
