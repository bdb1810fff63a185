package org.smallarea.procedures.files;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.zip.DataFormatException;
import java.util.zip.Inflater;

/** An SPSS system file: .sav, plain or compressed, or .zsav. */
final class SpssFile implements Records {
    private static final int SLOT = 8;
    private static final double SYSTEM_MISSING = -Double.MAX_VALUE;
    private static final long SPACES = 0x2020202020202020L;

    private final Part part;
    private final Letters letters;
    private final List<Variable> variables = new ArrayList<>();
    private final List<Set<String>> missingTexts = new ArrayList<>();
    private final SpssDictionary dictionary;
    private final ByteOrder order;

    /** 0 for none, 1 for a code per cell, and 2 for zlib on top of that. */
    private final int compression;

    /** Negative if the file does not say. */
    private final int cases;

    private final double bias;
    private final long start;

    SpssFile(Part part, Letters letters) throws IOException {
        this.part = part;
        this.letters = letters;
        try (Bytes bytes = new Bytes(part.open(), ByteOrder.LITTLE_ENDIAN)) {
            bytes.skip(64);
            int layout = bytes.integer();
            order = layout == 2 || layout == 3 ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN;
            bytes.order(order);
            bytes.skip(4);
            compression = bytes.integer();
            Bytes.require(compression >= 0 && compression <= 2, "its compression is unknown");
            bytes.skip(4);
            cases = bytes.integer();
            bias = bytes.decimal();
            bytes.skip(84);
            dictionary = new SpssDictionary(bytes);
            start = bytes.position();
        }
        letters.declare(dictionary.encoding());
        for (SpssDictionary.Field field : dictionary.fields) {
            Map<Object, String> labels = new HashMap<>();
            field.valueLabels.forEach((value, label) ->
                    labels.put(value instanceof String text ? letters.field(text) : value, letters.field(label)));
            variables.add(new Variable(
                    letters.field(field.name),
                    letters.field(field.label),
                    field.width > 0 ? Variable.Storage.TEXT : Variable.Storage.DOUBLE,
                    labels,
                    field.width > 0 ? null : Calendar.ofSpss(field.format)));
            missingTexts.add(field.missingTexts.stream().map(letters::field).collect(Collectors.toSet()));
        }
    }

    /** Whether a file begins like one. */
    static boolean begins(String start) {
        return start.startsWith("$FL2") || start.startsWith("$FL3");
    }

    @Override
    public List<Variable> variables() {
        return variables;
    }

    @Override
    public Pass open() throws IOException {
        Bytes bytes = new Bytes(part.open(), order);
        try {
            bytes.skip(start);
            return new SpssPass(compression == 2 ? new Bytes(new Inflating(bytes), order) : bytes);
        } catch (IOException e) {
            bytes.close();
            throw e;
        }
    }

    private final class SpssPass implements Pass {
        private final Bytes bytes;
        private final ByteBuffer row =
                ByteBuffer.allocate(SLOT * dictionary.slots.size()).order(order);
        private final byte[] codes = new byte[SLOT];
        private int used = SLOT;
        private long read;

        SpssPass(Bytes bytes) {
            this.bytes = bytes;
        }

        @Override
        public boolean next() throws IOException {
            if (read == cases) {
                return false;
            }
            for (int at = 0; at < row.capacity(); at += SLOT) {
                int code = compression > 0 ? nextCode() : bytes.atEnd() ? 252 : 253;
                switch (code) {
                    case 252 -> {
                        if (at > 0 || cases > 0) {
                            throw new EOFException();
                        }
                        return false;
                    }
                    case 253 -> bytes.fill(row.array(), at, SLOT);
                    case 254 -> row.putLong(at, SPACES);
                    case 255 -> row.putDouble(at, SYSTEM_MISSING);
                    default -> row.putDouble(at, code - bias);
                }
            }
            read++;
            return true;
        }

        /** Codes come in blocks of eight, each followed by the cells that no code can stand for. 252 is the end. */
        private int nextCode() throws IOException {
            int code = 0;
            while (code == 0) {
                if (used == SLOT) {
                    if (bytes.atEnd()) {
                        return 252;
                    }
                    bytes.fill(codes, 0, SLOT);
                    used = 0;
                }
                code = Byte.toUnsignedInt(codes[used++]);
            }
            return code;
        }

        @Override
        public double number(int column) {
            SpssDictionary.Field field = dictionary.fields.get(column);
            double value = row.getDouble(SLOT * field.slot);
            for (int i = 0; i < field.missingRanges.length; i += 2) {
                if (value >= field.missingRanges[i] && value <= field.missingRanges[i + 1]) {
                    return Double.NaN;
                }
            }
            return value == SYSTEM_MISSING ? Double.NaN : value;
        }

        @Override
        public String text(int column) {
            SpssDictionary.Field field = dictionary.fields.get(column);
            byte[] joined = new byte[field.width];
            for (int at = 0; at < joined.length; at += SpssDictionary.SEGMENT) {
                // Each segment is padded by one byte.
                row.get(
                        SLOT * field.slot + at + at / SpssDictionary.SEGMENT,
                        joined,
                        at,
                        Math.min(SpssDictionary.SEGMENT, joined.length - at));
            }
            String text = letters.field(joined, 0, joined.length);
            return missingTexts.get(column).contains(text) ? "" : text;
        }

        @Override
        public double fractionRead() {
            return cases > 0 ? read / (double) cases : 0;
        }

        @Override
        public void close() throws IOException {
            bytes.close();
        }
    }

    /** The blocks of a .zsav file, unpacked one after the other. */
    private static final class Inflating extends InputStream {
        private final Bytes packed;
        private final Inflater inflater = new Inflater();
        private final byte[] input = new byte[1 << 15];
        private final long end;
        private int filled;

        Inflating(Bytes packed) throws IOException {
            this.packed = packed;
            packed.skip(Long.BYTES);
            end = packed.unsigned(Long.BYTES);
            packed.skip(Long.BYTES);
        }

        @Override
        public int read() throws IOException {
            byte[] one = new byte[1];
            return read(one, 0, 1) < 0 ? -1 : Byte.toUnsignedInt(one[0]);
        }

        @Override
        public int read(byte[] target, int from, int length) throws IOException {
            int count = 0;
            while (count == 0 && length > 0) {
                int left = inflater.getRemaining();
                if (left == 0 && packed.position() >= end && (inflater.finished() || filled == 0)) {
                    return -1;
                }
                if (inflater.finished()) {
                    inflater.reset();
                    inflater.setInput(input, filled - left, left);
                }
                count = inflate(target, from, length);
                if (count == 0 && !inflater.finished()) {
                    Bytes.require(inflater.needsInput() && packed.position() < end, "a compressed block breaks off");
                    filled = (int) Math.min(input.length, end - packed.position());
                    packed.fill(input, 0, filled);
                    inflater.setInput(input, 0, filled);
                }
            }
            return count;
        }

        @Override
        public void close() throws IOException {
            inflater.end();
            packed.close();
        }

        private int inflate(byte[] target, int from, int length) throws IOException {
            try {
                return inflater.inflate(target, from, length);
            } catch (DataFormatException e) {
                throw new IOException("a compressed block is spoilt", e);
            }
        }
    }
}
