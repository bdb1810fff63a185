package org.smallarea.procedures.boundaries;

import com.google.gson.stream.JsonReader;
import com.google.gson.stream.JsonToken;
import com.google.gson.stream.MalformedJsonException;
import java.io.BufferedReader;
import java.io.EOFException;
import java.io.IOException;
import java.io.Reader;
import java.nio.CharBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.smallarea.procedures.InputException;
import org.smallarea.procedures.input.KeyMatch;
import org.smallarea.procedures.table.Column;
import org.smallarea.procedures.table.NumberColumn;
import org.smallarea.procedures.table.Table;
import org.smallarea.procedures.table.TextColumn;
import org.smallarea.procedures.text.Numbers;

/** Reads GeoJSON (RFC 7946) as a table: a row per feature, a column per property, and the geometry as WKT. */
public final class GeoJson {
    private static final String GEOMETRY = "geometry";
    private static final String ID = "id";

    /** The column of the features' own id, where a property has that name. */
    static final String FEATURE_ID = "id (feature)";

    /** JSON has no comments, but people and programs put some at the top. */
    private static final Pattern COMMENTS = Pattern.compile("(?s)(?:\\s++|(?://|#)[^\\r\\n]*+|/\\*.*?\\*/)*+");

    private static final int LONGEST_COMMENTS = 1 << 12;

    private final JsonReader json;
    private final List<Map<String, String>> features = new ArrayList<>();
    private final Set<String> names = new LinkedHashSet<>();
    /** The properties that are text somewhere. The others are numbers. */
    private final Set<String> texts = new HashSet<>(Set.of(GEOMETRY));

    private GeoJson(Reader reader) {
        json = new JsonReader(reader);
    }

    /** Whether the start of a text is a brace and a member's name, perhaps after comments. */
    public static boolean begins(String start) {
        String rest = start.substring(commentsEnd(start));
        return rest.startsWith("{")
                && (rest.substring(1).isBlank()
                        || rest.substring(1).stripLeading().startsWith("\""));
    }

    /** Whether a line could be the first of such a text. */
    static boolean couldOpen(String line) {
        return Stream.of("{", "//", "/*", "# ").anyMatch(line.stripLeading()::startsWith);
    }

    private static int commentsEnd(CharSequence text) {
        Matcher comments = COMMENTS.matcher(text);
        return comments.lookingAt() ? comments.end() : 0;
    }

    /**
     * The features of a collection. Refuses anything else.
     *
     * @param subject begins the sentence of a refusal, as in "The file x"
     */
    public static Table read(Reader reader, String subject) throws IOException {
        BufferedReader text = new BufferedReader(reader);
        CharBuffer start = CharBuffer.allocate(LONGEST_COMMENTS);
        text.mark(LONGEST_COMMENTS + 1);
        text.read(start);
        text.reset();
        text.skip(commentsEnd(start.flip()));
        GeoJson file = new GeoJson(text);
        try {
            file.readCollection();
        } catch (MalformedJsonException | EOFException | IllegalStateException e) {
            throw new InputException(
                    subject + " is not valid GeoJSON: it breaks off or goes wrong in feature "
                            + Numbers.count(file.features.size() + 1L)
                            + ". Export all areas again as one FeatureCollection.",
                    e);
        }
        if (file.features.isEmpty()) {
            throw new InputException(subject + " is JSON without features. Export the boundaries as a GeoJSON"
                    + " FeatureCollection; TopoJSON must be converted first.");
        }
        return file.table();
    }

    private void readCollection() throws IOException {
        json.beginObject();
        while (json.hasNext()) {
            if (json.nextName().equals("features")) {
                json.beginArray();
                while (json.hasNext()) {
                    features.add(readFeature());
                }
                json.endArray();
            } else {
                json.skipValue();
            }
        }
        json.endObject();
        // Fails if a second document follows, whose areas would be lost.
        json.peek();
    }

    private Map<String, String> readFeature() throws IOException {
        Map<String, String> cells = new HashMap<>();
        json.beginObject();
        while (json.hasNext()) {
            String member = json.nextName();
            if (member.equals("properties") && json.peek() != JsonToken.NULL) {
                json.beginObject();
                while (json.hasNext()) {
                    String name = json.nextName();
                    readCell(name.equals(GEOMETRY) ? "geometry (property)" : name, cells);
                }
                json.endObject();
            } else if (member.equals(GEOMETRY) && json.peek() != JsonToken.NULL) {
                cells.put(GEOMETRY, readGeometry());
            } else if (member.equals(ID)) {
                readCell(FEATURE_ID, cells);
            } else {
                json.skipValue();
            }
        }
        json.endObject();
        return cells;
    }

    private void readCell(String name, Map<String, String> cells) throws IOException {
        JsonToken token = json.peek();
        if (token == JsonToken.STRING || token == JsonToken.NUMBER) {
            String text = token == JsonToken.NUMBER ? KeyMatch.form(json.nextString()) : json.nextString();
            names.add(name);
            cells.put(name, text);
            // A long code would lose digits as a number.
            if (token == JsonToken.STRING || text.length() > 15) {
                texts.add(name);
            }
        } else {
            json.skipValue();
        }
    }

    private String readGeometry() throws IOException {
        String type = "";
        StringBuilder body = new StringBuilder();
        json.beginObject();
        while (json.hasNext()) {
            switch (json.nextName()) {
                case "type" -> type = json.nextString().toUpperCase(Locale.ROOT);
                case "coordinates" -> readCoordinates(body);
                case "geometries" -> {
                    StringJoiner parts = new StringJoiner(",", "(", ")").setEmptyValue("EMPTY");
                    json.beginArray();
                    while (json.hasNext()) {
                        parts.add(readGeometry());
                    }
                    json.endArray();
                    body.append(parts);
                }
                default -> json.skipValue();
            }
        }
        json.endObject();
        return type.equals("POINT") ? "POINT (" + body + ")" : type + " " + body;
    }

    /** Copies the digits as they stand, and leaves out heights. */
    private void readCoordinates(StringBuilder text) throws IOException {
        json.beginArray();
        if (!json.hasNext()) {
            text.append("EMPTY");
        } else if (json.peek() == JsonToken.BEGIN_ARRAY) {
            for (char mark = '('; json.hasNext(); mark = ',') {
                readCoordinates(text.append(mark));
            }
            text.append(')');
        } else {
            text.append(json.nextString()).append(' ').append(json.nextString());
            while (json.hasNext()) {
                json.skipValue();
            }
        }
        json.endArray();
    }

    private Table table() {
        names.add(GEOMETRY);
        List<Column> columns = new ArrayList<>();
        for (String name : names) {
            String title = name.equals(FEATURE_ID) && !names.contains(ID) ? ID : name;
            TextColumn column = TextColumn.of(
                    title, features.stream().map(cells -> cells.get(name)).toArray(String[]::new));
            columns.add(
                    texts.contains(name)
                            ? column
                            : NumberColumn.of(
                                    title,
                                    IntStream.range(0, column.size())
                                            .mapToDouble(column::number)
                                            .toArray()));
        }
        return Table.of(columns);
    }
}
