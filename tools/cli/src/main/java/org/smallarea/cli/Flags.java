package org.smallarea.cli;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.smallarea.procedures.InputException;
import org.smallarea.procedures.export.WorkbookFormat;
import org.smallarea.procedures.export.Workbooks;
import org.smallarea.procedures.settings.Option;
import org.smallarea.procedures.settings.Settings;
import org.smallarea.procedures.settings.ValueType;
import org.smallarea.procedures.text.Words;

/**
 * The flags of one command. They are plain text here; the options check their own values. picocli's parser would take a
 * tenth of a second to load, because Java cannot archive its classes, so it serves only the {@link Help}.
 */
final class Flags {
    static final String OUT = "--out";

    private static final List<String> HELP = List.of("--help", "-h");

    private final String command;
    private final String synopsis;
    private final String description;
    private final Map<String, Flag> flags = new LinkedHashMap<>();

    /** How a flag takes values. */
    enum Kind {
        ONCE,
        REPEATABLE,
        /** Once, and "true" if it has no value. */
        SWITCH
    }

    record Flag(String name, Kind kind, String placeholder, String help) {}

    /** What the user typed. */
    record Given(Map<String, List<String>> byFlag) {
        /** The value of each occurrence of a flag. */
        List<String> values(String flag) {
            return byFlag.getOrDefault(flag, List.of());
        }

        Optional<Path> path(String flag) {
            try {
                return values(flag).stream()
                        .findFirst()
                        .filter(name -> !name.isEmpty())
                        .map(Path::of);
            } catch (InvalidPathException e) {
                throw new InputException(
                        "The flag " + flag + " needs the name of a file or folder: " + e.getMessage() + ".", e);
            }
        }

        /** The workbook to write beside the tables. */
        WorkbookFormat workbook() {
            List<String> words = values(Workbooks.FORMAT.flag());
            return words.isEmpty() ? WorkbookFormat.NONE : Workbooks.FORMAT.parse(words);
        }

        /** The settings, changed by those of their flags that were given. */
        <S extends Settings<S>> S applyTo(S settings) {
            S changed = settings;
            for (Option<?> option : settings.options()) {
                List<String> values = values(option.flag());
                if (!values.isEmpty()) {
                    changed = changed.withWords(option.key(), words(option, values));
                }
            }
            return changed;
        }
    }

    Flags(String command, String synopsis, String description) {
        this.command = "smallarea " + command;
        this.synopsis = synopsis;
        this.description = description;
    }

    /** Adds a flag with one value. */
    Flags add(String flag, String placeholder, String help) {
        return add(new Flag(flag, Kind.ONCE, placeholder, help));
    }

    /** Adds a flag that may be given several times. */
    Flags addRepeatable(String flag, String placeholder, String help) {
        return add(new Flag(flag, Kind.REPEATABLE, placeholder, help));
    }

    /** Adds the flag of an option. */
    Flags add(Option<?> option) {
        if (option.type() == ValueType.SWITCH) {
            return add(new Flag(option.flag(), Kind.SWITCH, "true|false", describe(option)));
        }
        Kind kind = option.type().isList() ? Kind.REPEATABLE : Kind.ONCE;
        return add(new Flag(option.flag(), kind, option.type().placeholder(), describe(option)));
    }

    private Flags add(Flag flag) {
        if (flags.put(flag.name(), flag) != null) {
            throw new IllegalArgumentException("Two flags are named " + flag.name());
        }
        return this;
    }

    /** What the arguments say; empty if they ask for the help, which is then shown. */
    Optional<Given> parse(List<String> arguments, Terminal terminal) {
        if (!Collections.disjoint(arguments, HELP)) {
            terminal.say(Help.of(command + " " + synopsis, description, flags.values()));
            return Optional.empty();
        }
        Map<String, List<String>> given = new HashMap<>();
        Deque<String> rest = new ArrayDeque<>(arguments);
        // A last "--" is the usual mark for the end of the flags.
        while (!rest.isEmpty() && !(rest.size() == 1 && rest.contains("--"))) {
            String word = rest.remove();
            Flag flag = flags.get(name(word));
            if (flag == null) {
                throw refusal(unknown(word));
            }
            if (flag.kind() != Kind.REPEATABLE && given.containsKey(flag.name())) {
                throw refusal("The flag " + flag.name() + " is given twice. Remove one.");
            }
            given.computeIfAbsent(flag.name(), name -> new ArrayList<>())
                    .add(
                            word.equals(flag.name())
                                    ? takeValue(flag, rest)
                                    : word.substring(flag.name().length() + 1));
        }
        return Optional.of(new Given(given));
    }

    /** A value may begin with a dash, as a negative number does, unless it is a flag or follows a switch. */
    private String takeValue(Flag flag, Deque<String> rest) {
        String next = rest.peek();
        if (flag.kind() == Kind.SWITCH) {
            return next == null || next.startsWith("-") ? "true" : rest.remove();
        }
        if (next == null || flags.containsKey(name(next))) {
            throw refusal("The flag " + flag.name() + " needs a value, as in " + flag.name() + " " + flag.placeholder()
                    + ".");
        }
        return rest.remove();
    }

    /** The help of an option with its choices, default and condition. */
    static String describe(Option<?> option) {
        StringBuilder text = new StringBuilder(option.help());
        if (!option.type().choices().isEmpty()) {
            text.append(" Choices: ")
                    .append(String.join(", ", option.type().choices()))
                    .append('.');
        }
        if (!option.condition().isEmpty()) {
            text.append(" Applies only ").append(option.condition()).append('.');
        }
        if (!option.defaultWords().isEmpty() && !option.defaultWords().equals(List.of("false"))) {
            text.append(" Default: ").append(String.join(", ", option.defaultWords()));
        } else if (option.isRequired()) {
            text.append(" Required.");
        }
        return text.toString();
    }

    /** The words of an option. An empty value gives none, which unsets it. */
    static List<String> words(Option<?> option, List<String> values) {
        List<String> words = new ArrayList<>();
        for (String value : values) {
            words.addAll(option.type().isList() ? Words.items(value) : List.of(value));
        }
        words.removeIf(String::isEmpty);
        return words;
    }

    /** A word without the value that may follow an equals sign. */
    private static String name(String word) {
        int sign = word.indexOf('=');
        return sign < 0 ? word : word.substring(0, sign);
    }

    private String unknown(String word) {
        if (!word.startsWith("-")) {
            return "No flag takes " + Words.quote(word) + ". Separate the items of a list by commas without"
                    + " spaces, and put a value that has spaces in quotation marks.";
        }
        List<String> known = new ArrayList<>(flags.keySet());
        known.addAll(HELP);
        return "There is no flag " + name(word) + ". Did you mean " + Words.nearest(name(word), known) + "?";
    }

    private InputException refusal(String complaint) {
        return new InputException(complaint + " See " + command + " --help.");
    }
}
