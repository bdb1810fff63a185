package org.smallarea.procedures.files;

import java.io.IOException;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.smallarea.procedures.text.Numbers;

/** A dBase table, such as holds the attributes of a Shapefile. */
final class DbaseFile implements Records {
    private static final int BLOCK = 32;

    /** A double holds every whole number of so many digits. A longer one is a code, and stays text. */
    private static final int EXACT_DIGITS = 15;

    /** The code pages of the usual language drivers. 0x57 means the writer's own, and so says nothing. */
    private static final Map<Integer, Integer> CODE_PAGES = Map.ofEntries(
            Map.entry(0x01, 437),
            Map.entry(0x02, 850),
            Map.entry(0x03, 1252),
            Map.entry(0x13, 932),
            Map.entry(0x26, 866),
            Map.entry(0x4d, 936),
            Map.entry(0x4e, 949),
            Map.entry(0x4f, 950),
            Map.entry(0x50, 874),
            Map.entry(0x64, 852),
            Map.entry(0x65, 866),
            Map.entry(0x7d, 1255),
            Map.entry(0x7e, 1256),
            Map.entry(0xc8, 1250),
            Map.entry(0xc9, 1251),
            Map.entry(0xca, 1254),
            Map.entry(0xcb, 1253),
            Map.entry(0xcc, 1257));

    private final Part part;
    private final Letters letters;
    private final List<Variable> variables = new ArrayList<>();
    private final List<Field> fields = new ArrayList<>();
    private final long rows;
    private final long start;
    private final int width;

    private record Field(char type, int offset, int width) {}

    DbaseFile(Part part, Letters letters) throws IOException {
        this.part = part;
        this.letters = letters;
        try (Bytes bytes = new Bytes(part.open(), ByteOrder.LITTLE_ENDIAN)) {
            bytes.skip(4);
            rows = bytes.unsigned(4);
            start = bytes.unsigned(2);
            width = (int) bytes.unsigned(2);
            int driver = bytes.raw(20).charAt(17);
            Optional<Part> named = part.sibling(".cpg");
            letters.declare(
                    named.isPresent()
                            ? named.get().start(BLOCK).replace("\u00ef\u00bb\u00bf", "")
                            : String.valueOf(CODE_PAGES.getOrDefault(driver, 0)));
            int offset = 1;
            while (bytes.position() + BLOCK < start && !bytes.takes("\r")) {
                String entry = bytes.raw(BLOCK);
                Field field = new Field(entry.charAt(11), offset, entry.charAt(16));
                Bytes.require(
                        "CNFDL".indexOf(field.type) >= 0, "a column is not of text, numbers, dates or truth values");
                fields.add(field);
                variables.add(Variable.plain(
                        letters.field(entry.substring(0, 11)),
                        "NF".indexOf(field.type) < 0
                                ? Variable.Storage.TEXT
                                : entry.charAt(17) == 0 && field.type == 'N'
                                        ? Variable.Storage.WHOLE
                                        : Variable.Storage.DOUBLE));
                offset += field.width;
            }
            Bytes.require(offset <= width && bytes.position() <= start, "its columns do not fit its rows");
        }
        retype();
    }

    /** Whether a file begins like one: a version, a date, and a first column of a known type. */
    static boolean begins(String start) {
        return start.length() > 2 * BLOCK
                && "\u0003\u0030\u0083".indexOf(start.charAt(0)) >= 0
                && start.charAt(2) <= 12
                && start.charAt(3) <= 31
                && start.charAt(BLOCK + 10) == 0
                && Character.isUpperCase(start.charAt(BLOCK + 11));
    }

    @Override
    public List<Variable> variables() {
        return variables;
    }

    @Override
    public DbasePass open() throws IOException {
        return new DbasePass(new Bytes(part.open(), ByteOrder.LITTLE_ENDIAN));
    }

    /** A column that claims whole numbers may hold long codes, or decimals after all. */
    private void retype() throws IOException {
        try (DbasePass pass = open()) {
            while (pass.next()) {
                for (int c = 0; c < variables.size(); c++) {
                    Variable variable = variables.get(c);
                    if (variable.storage() == Variable.Storage.WHOLE
                            && (Math.abs(pass.number(c)) % 1 > 0
                                    || Math.abs(pass.number(c)) >= Math.pow(10, EXACT_DIGITS))) {
                        variables.set(
                                c,
                                Variable.plain(
                                        variable.name(),
                                        pass.number(c) % 1 == 0 ? Variable.Storage.TEXT : Variable.Storage.DOUBLE));
                    }
                }
            }
        }
    }

    final class DbasePass implements Pass {
        private final Bytes bytes;
        private final byte[] row = new byte[width];
        private long read;

        private DbasePass(Bytes bytes) {
            this.bytes = bytes;
        }

        /** The number of rows up to the current one, with those that are marked as deleted. */
        long read() {
            return read;
        }

        @Override
        public boolean next() throws IOException {
            while (read < rows) {
                bytes.skip(read++ == 0 ? start : 0);
                bytes.fill(row, 0, width);
                if (row[0] != '*') {
                    return true;
                }
            }
            return false;
        }

        @Override
        public double number(int column) throws IOException {
            String text = text(column);
            double value = Numbers.parse(text.replace(',', '.'));
            Bytes.require(text.isEmpty() || !Double.isNaN(value), "a column of numbers holds text");
            return value;
        }

        @Override
        public String text(int column) {
            Field field = fields.get(column);
            String text = letters.field(row, field.offset, field.width).stripLeading();
            return switch (field.type) {
                case 'D' -> text.replaceFirst("^0+$", "").replaceFirst("^(\\d{4})(\\d\\d)(\\d\\d)$", "$1-$2-$3");
                case 'L' -> text.matches("[TtYy]") ? "TRUE" : text.matches("[FfNn]") ? "FALSE" : "";
                case 'C' -> text;
                default -> text.startsWith("*") || text.equalsIgnoreCase("nan") ? "" : text;
            };
        }

        @Override
        public double fractionRead() {
            return read / Math.max(1.0, rows);
        }

        @Override
        public void close() throws IOException {
            bytes.close();
        }
    }
}
