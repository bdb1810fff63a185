package org.smallarea.procedures.files;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.smallarea.procedures.text.Numbers;

/** The records ahead of the cases of an SPSS system file. */
final class SpssDictionary {
    /** A text wider than this is stored as several variables. */
    static final int SEGMENT = 255;

    /** The variables as the user knows them. */
    final List<Field> fields = new ArrayList<>();

    /** The field that begins at each slot of eight bytes; null where a text goes on. */
    final List<@Nullable Field> slots = new ArrayList<>();

    private final Bytes bytes;
    private final Map<Integer, String> extensions = new HashMap<>();

    /** A variable. Its texts are still the file's bytes. */
    static final class Field {
        final int slot;
        String name = "";
        String label = "";

        /** That of a text; 0 for a number. */
        int width;

        int format;
        final Map<Object, String> valueLabels = new HashMap<>();
        final Set<String> missingTexts = new HashSet<>();

        /** Pairs of the least and the greatest number of a range that is missing. */
        double[] missingRanges = {};

        Field(int slot) {
            this.slot = slot;
        }
    }

    /** Reads from the end of the header to the first case. */
    SpssDictionary(Bytes bytes) throws IOException {
        this.bytes = bytes;
        for (int type = bytes.integer(); type != 999; type = bytes.integer()) {
            switch (type) {
                case 2 -> readVariable();
                case 3 -> readValueLabels();
                case 6 -> bytes.skip(80 * bytes.unsigned(4));
                case 7 ->
                    extensions.merge(bytes.integer(), bytes.raw(bytes.unsigned(4) * bytes.unsigned(4)), String::concat);
                default -> throw new IOException("a record has an unknown type");
            }
        }
        bytes.skip(4);
        Bytes.require(
                !fields.isEmpty() && slots.size() <= Records.WIDEST_ROW / 8,
                "it has an impossible number of variables");
        for (int f = 0; f < fields.size(); f++) {
            int end = f + 1 < fields.size() ? fields.get(f + 1).slot : slots.size();
            Bytes.require(
                    end - fields.get(f).slot == Math.max(1, (fields.get(f).width + 7) / 8),
                    "a text does not fill its width");
        }
        joinSegments();
        Map<String, String> longNames = pairs(13);
        fields.forEach(field -> field.name = longNames.getOrDefault(field.name, field.name));
        readLongTextLabels();
        readLongTextMissing();
    }

    /** The name or number of the encoding; empty if the file gives none. */
    String encoding() throws IOException {
        try (Bytes machine = extension(3)) {
            machine.skip(machine.atEnd() ? 0 : 7 * Integer.BYTES);
            return extensions.getOrDefault(20, machine.atEnd() ? "" : String.valueOf(machine.integer()));
        }
    }

    private void readVariable() throws IOException {
        Field field = new Field(slots.size());
        field.width = bytes.integer();
        boolean labelled = bytes.integer() != 0;
        int missing = bytes.integer();
        Bytes.require(
                field.width >= -1 && field.width <= SEGMENT && missing >= -3 && missing <= 3 && missing != -1,
                "a variable has an unknown type");
        field.format = bytes.integer() >> 16 & 0xff;
        bytes.skip(4);
        field.name = bytes.raw(8).stripTrailing();
        if (labelled) {
            long length = bytes.unsigned(4);
            field.label = bytes.raw(length);
            bytes.skip(-length & 3);
        }
        DoubleStream.Builder ends = DoubleStream.builder();
        for (int i = 0; i < Math.abs(missing); i++) {
            if (field.width != 0) {
                field.missingTexts.add(bytes.raw(8));
            } else {
                double value = bytes.decimal();
                ends.add(value);
                // A negative count says that the first two are the ends of a range.
                if (missing > 0 || i == 2) {
                    ends.add(value);
                }
            }
        }
        field.missingRanges = ends.build().toArray();
        slots.add(field.width < 0 ? null : field);
        if (field.width >= 0) {
            fields.add(field);
        }
    }

    private void readValueLabels() throws IOException {
        Map<String, String> labels = new HashMap<>();
        for (long count = bytes.unsigned(4); count > 0; count--) {
            String value = bytes.raw(8);
            long length = bytes.unsigned(1);
            labels.put(value, bytes.raw(length));
            bytes.skip(-(length + 1) & 7);
        }
        Bytes.require(bytes.integer() == 4, "value labels belong to no variable");
        for (long count = bytes.unsigned(4); count > 0; count--) {
            int slot = bytes.integer() - 1;
            Field field = slot >= 0 && slot < slots.size() ? slots.get(slot) : null;
            if (field == null) {
                throw new IOException("value labels belong to no variable");
            }
            labels.forEach((value, label) -> field.valueLabels.put(
                    field.width > 0
                            ? value
                            : (Object) (ByteBuffer.wrap(value.getBytes(StandardCharsets.ISO_8859_1))
                                            .order(bytes.order())
                                            .getDouble()
                                    + 0.0),
                    label));
        }
    }

    /** A very long text has a segment for each 252 bytes of its width. */
    private void joinSegments() throws IOException {
        Map<String, String> widths = pairs(14);
        for (int f = 0; f < fields.size(); f++) {
            Field field = fields.get(f);
            double width = Numbers.parse(widths.getOrDefault(field.name, ""));
            if (width > SEGMENT) {
                int further = (int) Math.min(fields.size(), Math.ceil(width / 252) - 1);
                Bytes.require(
                        f + further < fields.size()
                                && fields.subList(f, f + further).stream()
                                        .allMatch(segment -> segment.width == SEGMENT),
                        "a long text lacks a segment");
                field.width = (int) Math.min(width, (double) SEGMENT * further + fields.get(f + further).width);
                fields.subList(f + 1, f + further + 1).clear();
            }
        }
    }

    private void readLongTextLabels() throws IOException {
        try (Bytes record = extension(21)) {
            while (!record.atEnd()) {
                Field field = named(record.raw(record.unsigned(4)));
                record.skip(4);
                for (long count = record.unsigned(4); count > 0; count--) {
                    field.valueLabels.put(record.raw(record.unsigned(4)), record.raw(record.unsigned(4)));
                }
            }
        }
    }

    private void readLongTextMissing() throws IOException {
        try (Bytes record = extension(22)) {
            while (!record.atEnd()) {
                Field field = named(record.raw(record.unsigned(4)));
                long count = record.unsigned(1);
                String length = record.raw(4);
                for (int i = 0; i < count; i++) {
                    // Some programs repeat the length, which is always 8, before each value.
                    record.takes(length);
                    field.missingTexts.add(record.raw(8));
                }
            }
        }
    }

    private Field named(String name) throws IOException {
        return fields.stream()
                .filter(field -> field.width > 0 && field.name.equalsIgnoreCase(name))
                .findFirst()
                .orElseThrow(() -> new IOException("a record belongs to no variable"));
    }

    private Bytes extension(int subtype) {
        return new Bytes(
                new ByteArrayInputStream(extensions.getOrDefault(subtype, "").getBytes(StandardCharsets.ISO_8859_1)),
                bytes.order());
    }

    /** The entries of a record such as SHORT=LongName, with tabs between them. */
    private Map<String, String> pairs(int subtype) {
        return Stream.of(extensions.getOrDefault(subtype, "").replace("\0", "").split("\t", -1))
                .map(entry -> entry.split("=", 2))
                .filter(entry -> entry.length == 2)
                .collect(Collectors.toMap(entry -> entry[0], entry -> entry[1], (first, second) -> first));
    }
}
