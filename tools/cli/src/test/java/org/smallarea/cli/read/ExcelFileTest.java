package org.smallarea.cli.read;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dhatim.fastexcel.VisibilityState;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.smallarea.procedures.InputException;

class ExcelFileTest {
    @TempDir
    Path folder;

    @Test
    void aTableIsFoundBetweenItsTitleAndItsNote() throws IOException {
        Reading reading = Reading.of(workbook(folder, book -> {
            Worksheet sheet = book.newWorksheet("Data");
            sheet.value(0, 1, "Survey 2025");
            row(sheet, 2, "", "district", "income", "weight");
            row(sheet, 3, "", "Zürich", 1.234, 2, "a remark beside the table");
            row(sheet, 4, "", "007", "NA");
            row(sheet, 5, "", 7, "12,5", 0.1 + 0.2);
            sheet.value(7, 1, "Source: survey");
        }));

        assertThat(reading.names()).containsExactly("district", "income", "weight");
        assertThat(reading.rows())
                .containsExactly(
                        List.of("Zürich", 1.234, 2.0), Arrays.asList("007", null, null), List.of("7", 12.5, 0.1 + 0.2));
        assertThat(reading.notices())
                .hasSize(2)
                .anyMatch(notice -> notice.contains("row 3"))
                .anyMatch(notice -> notice.contains("row 8"));
    }

    @Test
    void formatsTellCodesAndDatesFromNumbers() throws IOException {
        Reading reading = Reading.of(workbook(folder, book -> {
            Worksheet sheet = book.newWorksheet("Data");
            row(sheet, 0, "key", "value");
            row(sheet, 1, 7, 0.125);
            sheet.style(1, 0).format("000").set();
            sheet.style(1, 1).format("0%").set();
            sheet.value(2, 0, LocalDate.of(2025, 3, 31));
            sheet.style(2, 0).format("dd.mm.yyyy").set();
            sheet.value(2, 1, 5);
            sheet.style(2, 1).format("[Red]0\\d").set();
            sheet.value(3, 0, true);
            sheet.formula(3, 1, "1+1");
        }));

        assertThat(reading.rows())
                .containsExactly(List.of("007", 0.125), List.of("2025-03-31", 5.0), List.of("TRUE", "=1+1"));
    }

    @Test
    void paddingInAnAccountingFormatMakesNoDate() throws IOException {
        Reading reading = Reading.of(workbook(folder, book -> {
            Worksheet sheet = book.newWorksheet("Data");
            row(sheet, 0, "key", "value");
            row(sheet, 1, "a", 1845.5);
            sheet.style(1, 1).format("_-* #,##0.00\\ _D_M_-").set();
        }));

        assertThat(reading.rows()).containsExactly(List.of("a", 1845.5));
    }

    @Test
    void formulasWhoseValuesAreAllEmptyAreWarnedOf() throws IOException {
        Path file = workbook(folder, book -> {
            Worksheet sheet = book.newWorksheet("Data");
            row(sheet, 0, "key", "value", "other");
            row(sheet, 1, "a", "", 1);
            sheet.formula(1, 1, "1+1");
        });
        try (FileSystem zip = FileSystems.newFileSystem(file)) {
            Path sheet = zip.getPath("xl/worksheets/sheet1.xml");
            Files.writeString(sheet, Files.readString(sheet).replace("</f>", "</f><v></v>"));
        }

        assertThat(Reading.of(file).rows()).containsExactly(Arrays.asList("a", null, 1.0));
        assertThat(Reading.of(file).notices()).singleElement().asString().contains("1 formula without a saved value");
    }

    @Test
    void theFirstVisibleSheetIsReadUnlessAnotherIsNamed() throws IOException {
        Path file = workbook(folder, book -> {
            book.newWorksheet("Empty");
            for (String name : List.of("Hidden", "First", "Second")) {
                Worksheet sheet = book.newWorksheet(name);
                row(sheet, 0, "key", "value");
                row(sheet, 1, name, 1);
                sheet.setVisibilityState(name.equals("Hidden") ? VisibilityState.HIDDEN : VisibilityState.VISIBLE);
            }
        });

        assertThat(Reading.of(file).column(0)).containsExactly("First");
        assertThat(Reading.of(file).notices())
                .singleElement()
                .asString()
                .contains("\"First\" and \"Second\"", "--sheet");
        assertThat(Reading.of(file, "sheet", "second").column(0)).containsExactly("Second");
        assertThatThrownBy(() -> Reading.of(file, "sheet", "Third"))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("no sheet \"Third\"");
    }

    @Test
    void aWorkbookWithoutStylesIsRead() throws IOException {
        Path file = workbook(folder, book -> {
            Worksheet sheet = book.newWorksheet("Data");
            row(sheet, 0, "key", "value");
            row(sheet, 1, "a", 1.5);
        });
        try (FileSystem zip = FileSystems.newFileSystem(file)) {
            Files.delete(zip.getPath("xl/styles.xml"));
            for (Path list : List.of(zip.getPath("[Content_Types].xml"), zip.getPath("xl/_rels/workbook.xml.rels"))) {
                Files.writeString(list, Files.readString(list).replaceAll("<[^<]*styles.xml[^>]*>", ""));
            }
        }

        assertThat(Reading.of(file).rows()).containsExactly(List.of("a", 1.5));
    }

    static Path workbook(Path folder, Consumer<Workbook> content) throws IOException {
        Path file = folder.resolve("survey.xlsx");
        try (OutputStream out = Files.newOutputStream(file);
                Workbook book = new Workbook(out, "Test", "1.0")) {
            content.accept(book);
        }
        return file;
    }

    static void row(Worksheet sheet, int row, Object... cells) {
        for (int c = 0; c < cells.length; c++) {
            if (cells[c] instanceof Number number) {
                sheet.value(row, c, number);
            } else if (!cells[c].equals("")) {
                sheet.value(row, c, (String) cells[c]);
            }
        }
    }

    private static void edit(Path file, UnaryOperator<String> change) throws IOException {
        try (FileSystem zip = FileSystems.newFileSystem(file);
                Stream<Path> parts = Files.walk(zip.getPath("/"))) {
            for (Path part : parts.filter(Files::isRegularFile).toList()) {
                Files.writeString(part, change.apply(Files.readString(part)));
            }
        }
    }

    @Test
    void escapedCharactersAreDecodedOnce() throws IOException {
        Reading reading = Reading.of(workbook(folder, book -> {
            Worksheet sheet = book.newWorksheet("Data");
            row(sheet, 0, "key_x000D_", "value");
            row(sheet, 1, "North_x000D_", 1);
            row(sheet, 2, "a_x005F_x000D_", 2);
            row(sheet, 3, "_x0024_5", 3);
        }));
        assertThat(reading.names()).containsExactly("key", "value");
        assertThat(reading.column(0)).containsExactly("North", "a_x000D_", "$5");
    }

    /** The date stands below the rows in which the header is sought, so that some have been read before it is met. */
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void isoDatesAndStrictWorkbooksAreRead(boolean strict) throws IOException {
        Path file = workbook(folder, book -> {
            Worksheet sheet = book.newWorksheet("Data");
            row(sheet, 0, "key", "value");
            IntStream.rangeClosed(1, 200).forEach(r -> row(sheet, r, r == 150 ? 4444 : r == 151 ? 5555 : "Zürich", r));
        });
        edit(
                file,
                xml -> xml.replace("t=\"n\"><v>4444</v>", "t=\"d\"><v>2025-03-31T00:00:00</v>")
                        .replace("t=\"n\"><v>5555</v>", "t=\"d\"><v>2025-03-31T12:30:00Z</v>"));
        if (strict) {
            edit(
                    file,
                    xml -> xml.replaceAll(
                            "schemas.openxmlformats.org/(spreadsheetml|officeDocument)/2006/",
                            "purl.oclc.org/ooxml/$1/"));
        }
        Reading reading = Reading.of(file);
        assertThat(reading.column(0).subList(148, 152))
                .containsExactly("Zürich", "2025-03-31", "2025-03-31T12:30", "Zürich");
        assertThat(reading.column(1))
                .isEqualTo(
                        IntStream.rangeClosed(1, 200).mapToObj(r -> (double) r).toList());
        assertThat(reading.notices()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(ints = {27, 31, 36, 50, 58})
    void builtInEastAsianFormatsAreDates(int id) throws IOException {
        Path file = workbook(folder, book -> {
            Worksheet sheet = book.newWorksheet("Data");
            row(sheet, 0, "key", "value");
            row(sheet, 1, 45747, 1);
            sheet.style(1, 0).format("0.0000").set();
        });
        edit(
                file,
                xml -> xml.replaceAll("<numFmts.*</numFmts>", "")
                        .replaceAll("numFmtId=\"1\\d\\d\"", "numFmtId=\"" + id + "\""));
        assertThat(Reading.of(file).column(0)).containsExactly("2025-03-31");
    }
}
