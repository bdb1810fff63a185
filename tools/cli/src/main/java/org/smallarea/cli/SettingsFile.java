package org.smallarea.cli;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import com.google.gson.stream.JsonWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.smallarea.cli.read.InputFile;
import org.smallarea.cli.read.ReadSettings;
import org.smallarea.procedures.InputException;
import org.smallarea.procedures.catalog.Procedures;
import org.smallarea.procedures.run.Procedure;
import org.smallarea.procedures.run.Provenance;
import org.smallarea.procedures.settings.Option;
import org.smallarea.procedures.settings.Settings;
import org.smallarea.procedures.settings.SharedOptions;
import org.smallarea.procedures.text.Words;

/**
 * The file in which a run saves what repeats it. It holds the defaults too, so that it gives the same run when a later
 * version has other defaults. Every later version must read every earlier format.
 */
final class SettingsFile {
    static final String NAME = "run-settings.json";

    /** The same run with the covariates that it chose, and without the search. */
    static final String CHOSEN = "chosen-settings.json";

    private static final int FORMAT = 1;
    private static final int LARGEST_BYTES = 1 << 24;

    private SettingsFile() {}

    /** Writes a job, and the names of the files that it gave. */
    static void write(Job<?> job, List<String> files, OutputStream target) throws IOException {
        JsonWriter json = new JsonWriter(new OutputStreamWriter(target, StandardCharsets.UTF_8));
        json.setIndent("  ");
        json.beginObject().name("format").value(FORMAT).name("version").value(Provenance.VERSION);
        json.name("command").value(job.procedure().command());
        json.name("inputs").beginObject();
        for (InputFile input : job.inputs().values()) {
            json.name(input.port())
                    .beginObject()
                    .name("file")
                    .value(input.path().toAbsolutePath().toString());
            write(json.name("reading"), input.settings(), false);
            json.endObject();
        }
        json.endObject();
        write(json.name("settings"), job.settings(), true);
        write(json.name("results"), files);
        json.endObject().flush();
        target.write('\n');
    }

    /** The job in a file. The path of an input may be relative to the file's folder. */
    static <S extends Settings<S>> Job<S> read(Path file, Procedure<S> procedure) {
        String phrase = "The settings file \"" + file + "\"";
        try {
            JsonObject saved = parse(file);
            String format = word(saved, "format");
            if (!format.matches("\\d{1,9}")) {
                throw new JsonParseException("\"format\" must be a whole number");
            }
            if (Integer.parseInt(format) > FORMAT) {
                throw new InputException(
                        phrase + " comes from a later version than " + Provenance.VERSION + ". Update this one.");
            }
            String command = word(saved, "command");
            if (!Procedures.commands().contains(command)) {
                throw new JsonParseException("there is no command " + Words.quote(command));
            }
            if (!command.equals(procedure.command())) {
                throw new InputException(
                        phrase + " is for another command. Run: smallarea " + command + " --settings ...");
            }
            Map<String, InputFile> inputs = new LinkedHashMap<>();
            JsonObject ports = group(saved, "inputs");
            for (String port : ports.keySet()) {
                if (procedure.inputs().stream().noneMatch(known -> known.name().equals(port))) {
                    throw new JsonParseException("the command has no input " + Words.quote(port));
                }
                JsonObject parts = group(ports, port);
                Path path = file.resolveSibling(word(parts, "file"));
                inputs.put(port, new InputFile(port, path, read(group(parts, "reading"), ReadSettings.DEFAULTS)));
            }
            return new Job<>(procedure, read(group(saved, "settings"), procedure.defaults()), inputs);
        } catch (NoSuchFileException e) {
            throw new InputException(phrase + " does not exist. Check its name and folder.", e);
        } catch (IOException | JsonParseException | InvalidPathException e) {
            throw new InputException(
                    phrase + " is not as a run saves it: " + e.getMessage() + ". Correct it, or give the " + NAME
                            + " of a run.",
                    e);
        }
    }

    /** The files that the run wrote which saved this file; none if there is no such file. */
    static List<String> listedFiles(Path file) {
        try {
            return Files.exists(file) ? words(parse(file), "results") : List.of();
        } catch (IOException | InputException | JsonParseException e) {
            return List.of();
        }
    }

    private static void write(JsonWriter json, Settings<?> settings, boolean withDefaults) throws IOException {
        json.beginObject();
        for (Option<?> option : settings.options()) {
            List<String> words = settings.words(option);
            boolean matters =
                    settings.isChanged(option) || (withDefaults && option.appliesTo(settings) && !words.isEmpty());
            // The number of threads belongs to the machine, and changes no result.
            if (matters && !option.key().equals(SharedOptions.THREADS.key())) {
                json.name(option.key());
                if (option.type().isList()) {
                    write(json, words);
                } else {
                    json.value(words.get(0));
                }
            }
        }
        json.endObject();
    }

    private static void write(JsonWriter json, List<String> words) throws IOException {
        json.beginArray();
        for (String word : words) {
            json.value(word);
        }
        json.endArray();
    }

    private static <S extends Settings<S>> S read(JsonObject saved, S defaults) {
        S settings = defaults;
        for (String key : saved.keySet()) {
            settings = settings.withWords(key, words(saved, key));
        }
        return settings;
    }

    private static List<String> words(JsonObject object, String name) {
        JsonElement value = member(object, name);
        List<JsonElement> items = value.isJsonArray() ? value.getAsJsonArray().asList() : List.of(value);
        if (!items.stream().allMatch(JsonElement::isJsonPrimitive)) {
            throw new JsonParseException(Words.quote(name) + " must be a word or a list of words");
        }
        return items.stream().map(JsonElement::getAsString).toList();
    }

    private static JsonObject parse(Path file) throws IOException {
        if (Files.size(file) > LARGEST_BYTES) {
            throw new JsonParseException("it is far too large");
        }
        JsonElement content;
        try {
            content = JsonParser.parseString(new InputFile("settings", file, ReadSettings.DEFAULTS).text());
        } catch (JsonParseException e) {
            Matcher line = Pattern.compile("at line \\d+").matcher(String.valueOf(e.getMessage()));
            throw new JsonParseException(
                    "its JSON breaks off or goes wrong" + (line.find() ? " " + line.group() : ""), e);
        }
        if (!content.isJsonObject()) {
            throw new JsonParseException("it does not begin with {");
        }
        return content.getAsJsonObject();
    }

    private static String word(JsonObject object, String name) {
        JsonElement member = member(object, name);
        if (!member.isJsonPrimitive()) {
            throw new JsonParseException(Words.quote(name) + " must be a word");
        }
        return member.getAsString();
    }

    private static JsonObject group(JsonObject object, String name) {
        JsonElement member = member(object, name);
        if (!member.isJsonObject()) {
            throw new JsonParseException(Words.quote(name) + " must stand between { and }");
        }
        return member.getAsJsonObject();
    }

    private static JsonElement member(JsonObject object, String name) {
        JsonElement member = object.get(name);
        if (member == null) {
            throw new JsonParseException(Words.quote(name) + " is missing");
        }
        return member;
    }
}
