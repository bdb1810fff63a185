package org.smallarea.procedures.settings;

import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.smallarea.procedures.InputException;
import org.smallarea.procedures.text.Words;

/**
 * One setting: its key, title, help, default and check. The key is the field name in the KNIME dialog, the name under
 * which a flow variable sets it, and, with hyphens, the flag. Options with the same key are the same setting, so a
 * procedure may refine a shared one, with another default for instance.
 */
public final class Option<T> {
    private final String key;
    private final String title;
    private final String help;
    private final ValueType<T> type;
    private @Nullable T defaultValue;
    private @Nullable T newNodeValue;
    private boolean required;
    private Predicate<T> check = value -> true;
    private String expectation = "";
    private Predicate<Settings<?>> applies = settings -> true;
    private String condition = "";

    private Option(String key, ValueType<T> type, String title, String help) {
        this.key = key;
        this.type = type;
        this.title = title;
        this.help = help;
    }

    /** An option that may be left unset. */
    public static <T> Option<T> of(String key, ValueType<T> type, String title, String help) {
        return new Option<>(key, type, title, help);
    }

    /** A list that is empty by default. */
    public static <T> Option<List<T>> list(String key, ValueType<T> item, String title, String help) {
        return of(key, item.list(), title, help).withDefault(List.of());
    }

    /** A switch that is off by default. */
    public static Option<Boolean> off(String key, String title, String help) {
        return of(key, ValueType.SWITCH, title, help).withDefault(false);
    }

    /** A choice among the constants of an enum. */
    public static <E extends Enum<E> & Choice> Option<E> choice(String key, E defaultValue, String title, String help) {
        return of(key, ValueType.choice(defaultValue.getDeclaringClass()), title, help)
                .withDefault(defaultValue);
    }

    /** This option with a default. */
    public Option<T> withDefault(T value) {
        Option<T> changed = withHelp(help);
        changed.defaultValue = value;
        return changed;
    }

    /**
     * This option with a better value, which a newly placed node starts with. Commands, Java callers, settings files and
     * saved workflows that do not name the option keep the default.
     */
    public Option<T> forNewNodes(T value) {
        Option<T> changed = withHelp(help);
        changed.newNodeValue = value;
        return changed;
    }

    /** This option with another help text. */
    public Option<T> withHelp(String text) {
        Option<T> changed = new Option<>(key, type, title, text);
        changed.defaultValue = defaultValue;
        changed.newNodeValue = newNodeValue;
        changed.required = required;
        changed.check = check;
        changed.expectation = expectation;
        changed.applies = applies;
        changed.condition = condition;
        return changed;
    }

    /** This option, which the user must set wherever it applies. */
    public Option<T> required() {
        Option<T> changed = withHelp(help);
        changed.required = true;
        return changed;
    }

    /** This option with a check; {@code expected} completes "must be", as in "at least 1". */
    public Option<T> mustBe(String expected, Predicate<T> test) {
        Option<T> changed = withHelp(help);
        changed.expectation = expected;
        changed.check = test;
        return changed;
    }

    /**
     * This option, which has an effect only under other settings. A run warns when it is changed to no effect.
     *
     * @param when completes "applies only", as in "with a bootstrap"
     */
    public Option<T> appliesOnly(String when, Predicate<Settings<?>> test) {
        Option<T> changed = withHelp(help);
        changed.condition = when;
        changed.applies = test;
        return changed;
    }

    /** The settings key, such as {@code povertyLine}. */
    public String key() {
        return key;
    }

    /** The flag, such as {@code --poverty-line}. */
    public String flag() {
        StringBuilder flag = new StringBuilder("--");
        for (char c : key.toCharArray()) {
            flag.append(Character.isUpperCase(c) ? "-" + Character.toLowerCase(c) : c);
        }
        return flag.toString();
    }

    /** The name in the dialog. */
    public String title() {
        return title;
    }

    /** How messages name the setting, so that users of the node and of the command both find it. */
    public String label() {
        return Words.quote(title) + " (" + flag() + ")";
    }

    /** What the setting does, for someone who does not program. */
    public String help() {
        return help;
    }

    /** The kind of value. */
    public ValueType<T> type() {
        return type;
    }

    /** The value that holds until the user sets one. */
    public Optional<T> defaultValue() {
        return Optional.ofNullable(defaultValue);
    }

    /** The value that a newly placed node starts with, if it is not the default. */
    public Optional<T> newNodeValue() {
        return Optional.ofNullable(newNodeValue);
    }

    /** The default as words; none if there is no default. */
    public List<String> defaultWords() {
        return defaultValue().map(type.writer()).orElse(List.of());
    }

    /** Whether the user must set it wherever it applies. */
    public boolean isRequired() {
        return required;
    }

    /** When the option has an effect, as in "with a bootstrap"; empty if always. */
    public String condition() {
        return condition;
    }

    /** Whether the option has an effect under these settings. */
    public boolean appliesTo(Settings<?> settings) {
        return applies.test(settings);
    }

    /** The checked value of some words. */
    public T parse(List<String> words) {
        T value;
        try {
            value = type.parser().apply(words);
        } catch (IllegalArgumentException e) {
            throw new InputException("The setting " + label() + " " + e.getMessage(), e);
        }
        if (!check.test(value)) {
            throw new InputException("The setting " + label() + " must be " + expectation + ", not "
                    + Words.quote(String.join(",", words)) + ".");
        }
        return value;
    }
}
