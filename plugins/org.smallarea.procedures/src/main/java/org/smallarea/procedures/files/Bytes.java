package org.smallarea.procedures.files;

import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;

/** Reads a binary file from start to end. A size that the file states takes memory only as its bytes arrive. */
final class Bytes implements Closeable {
    private static final int LONGEST_TEXT = 1 << 30;

    private final InputStream source;
    private final ByteBuffer buffer = ByteBuffer.allocate(1 << 16).flip();
    private long taken;

    Bytes(InputStream source, ByteOrder order) {
        this.source = source;
        buffer.order(order);
    }

    /** Refuses a file that breaks a rule of its format; {@code fault} says which. */
    static void require(boolean holds, String fault) throws IOException {
        if (!holds) {
            throw new IOException(fault);
        }
    }

    ByteOrder order() {
        return buffer.order();
    }

    void order(ByteOrder order) {
        buffer.order(order);
    }

    long position() {
        return taken - buffer.remaining();
    }

    boolean atEnd() throws IOException {
        return !buffer.hasRemaining() && !refill();
    }

    /** A whole number of 1, 2, 4 or 8 bytes that cannot be negative. */
    long unsigned(int size) throws IOException {
        need(size);
        long value =
                switch (size) {
                    case 1 -> Byte.toUnsignedLong(buffer.get());
                    case 2 -> Short.toUnsignedLong(buffer.getShort());
                    case 4 -> Integer.toUnsignedLong(buffer.getInt());
                    default -> buffer.getLong();
                };
        require(value >= 0, "a size is negative");
        return value;
    }

    int integer() throws IOException {
        need(Integer.BYTES);
        return buffer.getInt();
    }

    double decimal() throws IOException {
        need(Double.BYTES);
        return buffer.getDouble();
    }

    /** So many bytes as ISO 8859-1, which keeps each as it is until the encoding is known. */
    String raw(long length) throws IOException {
        require(length >= 0 && length <= LONGEST_TEXT, "a text has an impossible length");
        StringBuilder text = new StringBuilder();
        while (text.length() < length) {
            need(1);
            int count = (int) Math.min(buffer.remaining(), length - text.length());
            text.append(new String(buffer.array(), buffer.position(), count, StandardCharsets.ISO_8859_1));
            buffer.position(buffer.position() + count);
        }
        return text.toString();
    }

    /** Whether this text comes next, in which case it is passed. */
    boolean takes(String text) throws IOException {
        need(text.length());
        boolean found =
                text.equals(new String(buffer.array(), buffer.position(), text.length(), StandardCharsets.ISO_8859_1));
        buffer.position(buffer.position() + (found ? text.length() : 0));
        return found;
    }

    void expect(String text) throws IOException {
        require(takes(text), "a section is not where it belongs");
    }

    void fill(byte[] target, int from, int length) throws IOException {
        int done = 0;
        while (done < length) {
            need(1);
            int count = Math.min(buffer.remaining(), length - done);
            buffer.get(target, from + done, count);
            done += count;
        }
    }

    void skip(long length) throws IOException {
        require(length >= 0, "a size is negative");
        int buffered = (int) Math.min(buffer.remaining(), length);
        buffer.position(buffer.position() + buffered);
        source.skipNBytes(length - buffered);
        taken += length - buffered;
    }

    @Override
    public void close() throws IOException {
        source.close();
    }

    private void need(int count) throws IOException {
        while (buffer.remaining() < count) {
            if (!refill()) {
                throw new EOFException();
            }
        }
    }

    private boolean refill() throws IOException {
        buffer.compact();
        int count = source.readNBytes(buffer.array(), buffer.position(), buffer.remaining());
        buffer.position(buffer.position() + count).flip();
        taken += count;
        return count > 0;
    }
}
