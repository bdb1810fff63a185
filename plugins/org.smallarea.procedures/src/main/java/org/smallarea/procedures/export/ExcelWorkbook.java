package org.smallarea.procedures.export;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.smallarea.procedures.Progress;
import org.smallarea.procedures.table.Column;
import org.smallarea.procedures.table.Table;

/** Writes sheets as Office Open XML. */
final class ExcelWorkbook {
    private static final int ROWS_PER_FLUSH = 5000;

    private ExcelWorkbook() {}

    static byte[] write(Map<String, Table> sheets, Progress progress) {
        ByteArrayOutputStream bytes = new CancellableBytes(progress);
        try (Workbook workbook = new Workbook(bytes, "Small Area Estimation for KNIME", null)) {
            for (Map.Entry<String, Table> sheet : sheets.entrySet()) {
                fill(workbook.newWorksheet(sheet.getKey()), sheet.getValue());
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    /** Excel would read text such as _x000D_ as the character with that number. */
    private static String escaped(String text) {
        return text.contains("_x") ? text.replaceAll("_(?=x\\p{XDigit}{4}_)", "_x005F_") : text;
    }

    private static void fill(Worksheet sheet, Table table) throws IOException {
        List<Column> columns = table.columns();
        sheet.freezePane(1, 1);
        for (int c = 0; c < columns.size(); c++) {
            sheet.width(c, Sheets.width(columns.get(c)));
            sheet.value(0, c, escaped(Sheets.printable(columns.get(c).name())));
            sheet.style(0, c).bold().fillColor("E6F1F8").set();
        }
        for (int row = 0; row < table.rowCount(); row++) {
            for (int c = 0; c < columns.size(); c++) {
                Object cell = Sheets.cell(columns.get(c), row);
                if (cell instanceof Double number) {
                    sheet.value(row + 1, c, number);
                } else if (cell instanceof String text) {
                    sheet.value(row + 1, c, escaped(text));
                }
            }
            if ((row + 1) % ROWS_PER_FLUSH == 0) {
                sheet.flush();
            }
        }
        sheet.finish();
    }
}
