package org.smallarea.procedures;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Iterator;
import org.smallarea.procedures.table.ColumnSpec;
import org.smallarea.procedures.table.ColumnType;
import org.smallarea.procedures.table.Table;
import org.smallarea.procedures.table.TableBuilder;

/** The public data sets and the answer key, read where they lie. A test that asks for them is skipped without them. */
public final class Shared {
    private Shared() {}

    /** A data set such as "eusilcA_smp", without types, as the command line would read it. */
    public static Table data(String name) {
        return csv(path("data/" + name + ".csv"));
    }

    /** The rows of a case such as "ebp/fit_log". */
    public static Table key(String name) {
        return csv(path("reference/" + name + ".csv"));
    }

    /** The scalar results of a case. */
    public static JsonObject results(String name) {
        try {
            return JsonParser.parseString(Files.readString(path("reference/" + name + ".json")))
                    .getAsJsonObject()
                    .getAsJsonObject("results");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** A file of the shared folder. */
    public static Path path(String relative) {
        Path folder = Path.of(System.getProperty("smallarea.shared", "../../../shared"));
        assumeTrue(
                Files.isDirectory(folder.resolve("reference")),
                "Skipped: the answer key is not at " + folder + ". Point -Dsmallarea.shared to it.");
        return folder.resolve(relative);
    }

    /** Any CSV file, without types. */
    public static Table csv(Path file) {
        try (CsvReader<CsvRecord> reader = CsvReader.builder().ofCsvRecord(file)) {
            Iterator<CsvRecord> rows = reader.iterator();
            TableBuilder table = new TableBuilder(rows.next().getFields().stream()
                    .map(name -> new ColumnSpec(name, ColumnType.UNTYPED))
                    .toList());
            rows.forEachRemaining(row -> table.add(row.getFields().stream()
                    .map(cell -> cell.isEmpty() ? null : cell)
                    .toArray()));
            return table.build();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
