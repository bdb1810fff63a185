package org.smallarea.procedures.files;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.smallarea.procedures.text.Numbers;

/** A Stata .dta file of release 113 to 119. */
final class StataFile implements Records {
    private static final int LONG_TEXT = 32768;
    private static final int DOUBLE = 65526;
    private static final int FLOAT = 65527;
    private static final int LONG = 65528;
    private static final int INT = 65529;
    private static final int BYTE = 65530;
    private static final int LONGEST_FIXED_TEXT = 2045;
    private static final int MOST_VARIABLES = 120_000;

    /** The plain missing value of the type long. Those from .a to .z follow it. */
    private static final int MISSING_LONG = 2_147_483_621;

    private final Part part;
    private final Letters letters;
    private final List<Variable> variables = new ArrayList<>();

    /** The texts of any length, by variable and observation. They follow the rows. */
    private final Map<List<Long>, String> longTexts = new HashMap<>();

    private final boolean tagged;
    private final int release;
    private final ByteOrder order;
    private final long rows;
    private final int[] types;
    private final int[] offsets;
    private final long start;

    StataFile(Part part, Letters letters) throws IOException {
        this.part = part;
        this.letters = letters;
        try (Bytes bytes = new Bytes(part.open(), ByteOrder.LITTLE_ENDIAN)) {
            tagged = bytes.takes("<stata_dta><header><release>");
            release = tagged ? (int) Numbers.parse(bytes.raw(3)) : (int) bytes.unsigned(1);
            Bytes.require(!tagged || (release >= 117 && release <= 119), "it is not of release 113 to 119");
            tags(bytes, "</release><byteorder>");
            order = (tagged ? bytes.raw(3).equals("MSF") : bytes.raw(3).charAt(0) == 1)
                    ? ByteOrder.BIG_ENDIAN
                    : ByteOrder.LITTLE_ENDIAN;
            bytes.order(order);
            letters.declare(release >= 118 ? "UTF-8" : "");
            tags(bytes, "</byteorder><K>");
            long count = bytes.unsigned(release == 119 ? 4 : 2);
            Bytes.require(count > 0 && count <= MOST_VARIABLES, "it has an impossible number of variables");
            tags(bytes, "</K><N>");
            rows = bytes.unsigned(release >= 118 ? 8 : 4);
            skipTitle(bytes);
            types = new int[(int) count];
            offsets = new int[types.length + 1];
            readTypes(bytes);
            List<String> names = fields(bytes, "</variable_types><varnames>", nameWidth());
            tags(bytes, "</varnames><sortlist>");
            bytes.skip((count + 1) * (release == 119 ? 4 : 2));
            List<String> formats =
                    fields(bytes, "</sortlist><formats>", release >= 118 ? 57 : release == 113 ? 12 : 49);
            List<String> labelSets = fields(bytes, "</formats><value_label_names>", nameWidth());
            List<String> labels = fields(bytes, "</value_label_names><variable_labels>", release >= 118 ? 321 : 81);
            skipCharacteristics(bytes);
            start = bytes.position();
            Bytes.require(rows <= Long.MAX_VALUE / WIDEST_ROW, "it has an impossible number of rows");
            bytes.skip(rows * offsets[types.length]);
            readLongTexts(bytes);
            Map<String, Map<Object, String>> valueLabels = readValueLabels(bytes);
            for (int v = 0; v < types.length; v++) {
                boolean text = types[v] <= LONG_TEXT;
                Variable.Storage storage = text
                        ? Variable.Storage.TEXT
                        : types[v] == DOUBLE
                                ? Variable.Storage.DOUBLE
                                : types[v] == FLOAT ? Variable.Storage.FLOAT : Variable.Storage.WHOLE;
                variables.add(new Variable(
                        names.get(v),
                        labels.get(v),
                        storage,
                        text ? Map.of() : valueLabels.getOrDefault(labelSets.get(v), Map.of()),
                        text ? null : Calendar.ofStata(formats.get(v))));
            }
        }
    }

    /** Whether a file begins like one. */
    static boolean begins(String start) {
        return start.startsWith("<stata_dta>")
                || (start.length() > 3
                        && start.charAt(0) >= 113
                        && start.charAt(0) <= 115
                        && (start.startsWith("\1\1", 1) || start.startsWith("\2\1", 1)));
    }

    @Override
    public List<Variable> variables() {
        return variables;
    }

    @Override
    public Pass open() throws IOException {
        return new StataPass(new Bytes(part.open(), order));
    }

    private int nameWidth() {
        return release >= 118 ? 129 : 33;
    }

    /** From release 117 on, the sections stand between tags. */
    private void tags(Bytes bytes, String tags) throws IOException {
        if (tagged) {
            bytes.expect(tags);
        }
    }

    private void skipTitle(Bytes bytes) throws IOException {
        tags(bytes, "</N><label>");
        bytes.skip(tagged ? bytes.unsigned(release >= 118 ? 2 : 1) : 81);
        tags(bytes, "</label><timestamp>");
        bytes.skip(tagged ? bytes.unsigned(1) : 18);
        tags(bytes, "</timestamp></header><map>");
        bytes.skip(tagged ? 14 * Long.BYTES : 0);
        tags(bytes, "</map><variable_types>");
    }

    private void readTypes(Bytes bytes) throws IOException {
        for (int v = 0; v < types.length; v++) {
            int code = (int) bytes.unsigned(tagged ? 2 : 1);
            // The older releases number the types from byte, 251, up to double.
            types[v] = tagged || code < 251 ? code : BYTE - (code - 251);
            int width =
                    switch (types[v]) {
                        case LONG_TEXT, DOUBLE -> 8;
                        case FLOAT, LONG -> 4;
                        case INT -> 2;
                        case BYTE -> 1;
                        default -> types[v];
                    };
            offsets[v + 1] = offsets[v] + width;
            Bytes.require(
                    width > 0 && width <= LONGEST_FIXED_TEXT && offsets[v + 1] <= WIDEST_ROW,
                    "a variable has an unknown type");
        }
    }

    private List<String> fields(Bytes bytes, String opening, int width) throws IOException {
        tags(bytes, opening);
        List<String> fields = new ArrayList<>();
        while (fields.size() < types.length) {
            fields.add(letters.field(bytes.raw(width)));
        }
        return fields;
    }

    private void skipCharacteristics(Bytes bytes) throws IOException {
        tags(bytes, "</variable_labels><characteristics>");
        while (tagged ? bytes.takes("<ch>") : bytes.unsigned(1) != 0) {
            bytes.skip(bytes.unsigned(4));
            tags(bytes, "</ch>");
        }
        bytes.expect(tagged ? "</characteristics><data>" : "\0\0\0\0");
    }

    private void readLongTexts(Bytes bytes) throws IOException {
        tags(bytes, "</data><strls>");
        while (tagged && bytes.takes("GSO")) {
            List<Long> key = List.of(bytes.unsigned(4), bytes.unsigned(release == 117 ? 4 : 8));
            bytes.skip(1);
            longTexts.put(key, bytes.raw(bytes.unsigned(4)));
        }
        tags(bytes, "</strls><value_labels>");
    }

    private Map<String, Map<Object, String>> readValueLabels(Bytes bytes) throws IOException {
        Map<String, Map<Object, String>> sets = new HashMap<>();
        while (tagged ? bytes.takes("<lbl>") : !bytes.atEnd()) {
            long length = bytes.unsigned(4);
            String name = letters.field(bytes.raw(nameWidth()));
            bytes.skip(3);
            byte[] content = bytes.raw(length).getBytes(StandardCharsets.ISO_8859_1);
            ByteBuffer table = ByteBuffer.wrap(content).order(order);
            int count = length < 8 ? -1 : table.getInt(0);
            Bytes.require(count >= 0 && 8 + 8L * count <= length, "a list of value labels is cut short");
            Map<Object, String> labels = new HashMap<>();
            for (int i = 0; i < count; i++) {
                long text = 8 + 8L * count + Integer.toUnsignedLong(table.getInt(8 + 4 * i));
                Bytes.require(text <= length, "a value label lies outside its list");
                int value = table.getInt(8 + 4 * (count + i));
                Object code =
                        value > MISSING_LONG ? "." + (char) ('a' + value - MISSING_LONG - 1) : (Object) (double) value;
                labels.put(code, letters.field(content, (int) text, (int) (length - text)));
            }
            sets.put(name, labels);
            tags(bytes, "</lbl>");
        }
        tags(bytes, "</value_labels></stata_dta>");
        return sets;
    }

    private final class StataPass implements Pass {
        private final Bytes bytes;
        private final ByteBuffer row =
                ByteBuffer.allocate(offsets[types.length]).order(order);
        private long read;

        StataPass(Bytes bytes) {
            this.bytes = bytes;
        }

        @Override
        public boolean next() throws IOException {
            if (read == rows) {
                return false;
            }
            bytes.skip(read++ == 0 ? start : 0);
            bytes.fill(row.array(), 0, row.capacity());
            return true;
        }

        /** The top of each type's range holds the missing values, from . to .z. */
        @Override
        public double number(int column) {
            int at = offsets[column];
            return switch (types[column]) {
                case BYTE -> below(row.get(at), 101);
                case INT -> below(row.getShort(at), 32_741);
                case LONG -> below(row.getInt(at), MISSING_LONG);
                case FLOAT -> below(row.getFloat(at), 0x1p127);
                default -> below(row.getDouble(at), 0x1p1023);
            };
        }

        @Override
        public String text(int column) throws IOException {
            int at = offsets[column];
            if (types[column] != LONG_TEXT) {
                return letters.field(row.array(), at, types[column]);
            }
            int split = release == 117 ? 4 : release == 118 ? 2 : 3;
            List<Long> key = List.of(unsigned(at, split), unsigned(at + split, 8 - split));
            Bytes.require(row.getLong(at) == 0 || longTexts.containsKey(key), "a long text is missing");
            return letters.field(longTexts.getOrDefault(key, ""));
        }

        @Override
        public double fractionRead() {
            return read / Math.max(1.0, rows);
        }

        @Override
        public void close() throws IOException {
            bytes.close();
        }

        private long unsigned(int at, int size) {
            long value = 0;
            for (int i = 0; i < size; i++) {
                value = value << 8
                        | Byte.toUnsignedLong(row.get(order == ByteOrder.BIG_ENDIAN ? at + i : at + size - 1 - i));
            }
            return value;
        }
    }

    private static double below(double value, double firstMissing) {
        return value < firstMissing ? value : Double.NaN;
    }
}
