package org.smallarea.cli.read;

import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.smallarea.procedures.files.Part;

/**
 * The characters of a text file. UTF-8 turns into Windows-1252 at the first byte that is not UTF-8, provided that all
 * before it was ASCII, which the two share. Otherwise {@link InputFiles} starts again.
 */
final class Decoder extends Reader {
    /**
     * Follows the text on a line of its own, where it counts as blank. Found inside a cell, it shows that a quotation
     * mark was left open and has swallowed the rest of the file.
     */
    static final char END = '\u001a';

    private final CharBuffer tail;
    private final InputFile file;
    private final FileChannel channel;
    private final InputStream source;
    private final ByteBuffer bytes = ByteBuffer.allocate(1 << 16).flip();
    private final CharsetDecoder decoder;
    private final Optional<Charset> marked;
    private final Optional<Charset> named;
    private final boolean guessed;
    private @Nullable Windows1252 fallback;
    private boolean onlyAscii = true;
    private boolean ended;

    /** With {@code withEnd}, a line with {@link #END} follows the text. */
    Decoder(InputFile file, boolean withEnd) throws IOException {
        this.tail = CharBuffer.wrap(withEnd ? "\n" + END : "");
        this.file = file;
        this.channel = FileChannel.open(file.path());
        this.source = Part.unpacked(Channels.newInputStream(channel));
        try {
            refill();
        } catch (IOException e) {
            source.close();
            throw e;
        }
        this.marked = byteOrderMark();
        this.named = file.settings().find(ReadSettings.ENCODING).map(Charset::forName);
        Optional<Charset> known = marked.or(() -> named).or(this::unmarkedUtf16);
        this.decoder = known.orElse(StandardCharsets.UTF_8).newDecoder();
        this.guessed = known.isEmpty();
        this.fallback = file.isNotUtf8() ? new Windows1252() : null;
    }

    @Override
    public int read(char[] target, int offset, int length) throws IOException {
        CharBuffer chars = CharBuffer.wrap(target, offset, length);
        while (true) {
            int before = bytes.position();
            CoderResult result =
                    fallback == null ? decoder.decode(bytes, chars, ended) : fallback.decode(bytes, chars, ended);
            int count = chars.position() - offset;
            onlyAscii &= bytes.position() - before == count;
            if (count > 0 || result.isOverflow()) {
                return count;
            } else if (result.isError()) {
                fallBack();
            } else if (ended) {
                return tail.hasRemaining() ? tail.read(chars) : -1;
            } else {
                refill();
            }
        }
    }

    double fractionRead() throws IOException {
        return channel.position() / Math.max(1.0, channel.size());
    }

    List<String> notices() {
        if (marked.isPresent()
                && named.isPresent()
                && !marked.get().name().startsWith(named.get().name())) {
            return List.of(file.phrase() + " begins with the byte-order mark of " + marked.get() + ", so "
                    + ReadSettings.ENCODING.flag() + " has no effect on it.");
        }
        return fallback == null ? List.of() : fallback.notices(file);
    }

    @Override
    public void close() throws IOException {
        source.close();
    }

    private void fallBack() {
        if (!guessed) {
            throw file.refusal("has bytes that are not " + decoder.charset() + " text"
                    + (marked.isPresent()
                            ? ", although it begins with that encoding's byte-order mark. Save all of it as UTF-8."
                            : ". Save it as UTF-8, or name its encoding, as in "
                                    + file.flag(ReadSettings.ENCODING, "windows-1250") + "."));
        }
        if (!onlyAscii) {
            throw new InputFiles.NotUtf8(file);
        }
        fallback = new Windows1252();
    }

    private void refill() throws IOException {
        bytes.compact();
        int count = source.readNBytes(bytes.array(), bytes.position(), bytes.remaining());
        ended = count == 0;
        bytes.position(bytes.position() + count).flip();
    }

    private Optional<Charset> byteOrderMark() {
        String start = new String(bytes.array(), 0, Math.min(4, bytes.limit()), StandardCharsets.ISO_8859_1);
        // UTF-32LE comes first, because its mark begins with that of UTF-16LE.
        String[][] marks = {
            {"\u00ff\u00fe\0\0", "UTF-32LE"},
            {"\0\0\u00fe\u00ff", "UTF-32BE"},
            {"\u00ef\u00bb\u00bf", "UTF-8"},
            {"\u00ff\u00fe", "UTF-16LE"},
            {"\u00fe\u00ff", "UTF-16BE"}
        };
        for (String[] mark : marks) {
            if (start.startsWith(mark[0])) {
                bytes.position(mark[0].length());
                return Optional.of(Charset.forName(mark[1]));
            }
        }
        return Optional.empty();
    }

    /** In UTF-16 one byte of every digit and separator is zero, which no byte of other text is. */
    private Optional<Charset> unmarkedUtf16() {
        int length = Math.min(bytes.limit(), 1024);
        int[] zeros = new int[2];
        for (int i = 0; i < length; i++) {
            zeros[i % 2] += bytes.get(i) == 0 ? 1 : 0;
        }
        return Math.abs(zeros[0] - zeros[1]) * 20 <= length
                ? Optional.empty()
                : Optional.of(zeros[1] > zeros[0] ? StandardCharsets.UTF_16LE : StandardCharsets.UTF_16BE);
    }
}
