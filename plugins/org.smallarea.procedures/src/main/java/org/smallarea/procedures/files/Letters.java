package org.smallarea.procedures.files;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.smallarea.procedures.text.Words;

/** Decodes the texts of a binary file: as the user says, or else as the file says, or else as UTF-8 or Windows-1252. */
final class Letters {
    private static final Charset WESTERN = Charset.forName("windows-1252");

    private final Optional<Charset> chosen;
    private Optional<Charset> known;
    private @Nullable String doubtful;

    Letters(Optional<String> encoding) {
        chosen = encoding.map(Charset::forName);
        known = chosen;
    }

    /** Takes the file's own word, such as UTF-8, 1250 or 88592. One that Java does not know counts as none. */
    void declare(String name) {
        String word = name.strip().toUpperCase(Locale.ROOT).replaceFirst("^(ANSI|OEM) ", "");
        String usual = word.equals("65001") ? "UTF-8" : word.replaceFirst("^(8859-?|2859)(?=\\d)", "ISO-8859-");
        known = chosen.or(() -> Stream.of("windows-" + usual, "MS" + usual, "CP" + usual, usual)
                .filter(spelling -> spelling.matches("[A-Za-z][\\w.:-]*") && Charset.isSupported(spelling))
                .map(Charset::forName)
                .findFirst());
    }

    /** The text of a field that ends at its first zero byte, without the spaces that pad it. */
    String field(byte[] bytes, int from, int length) {
        int end = from;
        while (end < from + length && bytes[end] != 0) {
            end++;
        }
        while (end > from && bytes[end - 1] == ' ') {
            end--;
        }
        boolean ascii = true;
        for (int i = from; i < end; i++) {
            ascii &= bytes[i] >= 0;
        }
        return ascii
                ? new String(bytes, from, end - from, StandardCharsets.ISO_8859_1)
                : decode(bytes, from, end - from);
    }

    /** The same for bytes that were kept as ISO 8859-1. */
    String field(String raw) {
        return field(raw.getBytes(StandardCharsets.ISO_8859_1), 0, raw.length());
    }

    /** A sentence on the letters that had to be guessed, which follows the name of the file. */
    Optional<String> notice() {
        return Optional.ofNullable(doubtful)
                .map(example -> known.map(charset -> "has text that is not " + charset)
                                .orElse("does not name its encoding, and was read as Windows-1252")
                        + ", as in " + Words.quote(example)
                        + ". If that looks wrong, name the encoding under " + FileOptions.ENCODING.label() + ".");
    }

    String decode(byte[] bytes, int from, int length) {
        CharsetDecoder decoder = known.orElse(StandardCharsets.UTF_8).newDecoder();
        CharBuffer text = CharBuffer.allocate((int) (length * decoder.maxCharsPerByte()) + 1);
        // A field's width may cut its last letter in half, which is no sign of a wrong encoding.
        if (!decoder.decode(ByteBuffer.wrap(bytes, from, length), text, known.isEmpty())
                .isError()) {
            return text.flip().toString();
        }
        String guess = new String(bytes, from, length, known.orElse(WESTERN));
        doubtful = doubtful == null ? guess : doubtful;
        return guess;
    }
}
