package org.smallarea.knime.dialog;

import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.knime.node.parameters.updates.Effect;
import org.knime.node.parameters.widget.text.TextAreaWidget;
import org.smallarea.procedures.settings.Option;
import org.smallarea.procedures.settings.Settings;
import org.smallarea.procedures.text.Numbers;

/**
 * Copies between a dialog's fields and a procedure's settings, by name. Values reach the settings as the words of the
 * command line, so both are checked alike.
 *
 * <p>A number, switch or choice is a primitive or the procedure's enum, or an {@code Optional} of it if it may be unset.
 * A column or text is a {@code String}, empty when unset. A list is a {@code String[]} when it is picked from choices,
 * and a {@code String} when it is typed: with commas, or a line per item in a text area.
 */
public final class Fields {
    private Fields() {}

    /** The fields of a dialog, by name. */
    public static Map<String, Field> of(Class<?> dialog) {
        Map<String, Field> fields = new LinkedHashMap<>();
        for (Class<?> type = dialog; type != null; type = type.getSuperclass()) {
            for (Field field : type.getDeclaredFields()) {
                if (!Modifier.isStatic(field.getModifiers())) {
                    field.setAccessible(true);
                    fields.put(field.getName(), field);
                }
            }
        }
        return fields;
    }

    /**
     * The settings that a dialog holds. A field that the dialog hides while it does not apply keeps its value for
     * later, but is left out here: a warning about it would point to something that the user cannot see.
     * One that a flow variable sets is never left out.
     */
    public static <S extends Settings<S>> S read(ProcedureParameters dialog, S defaults, Overrides overrides) {
        Map<String, Field> fields = of(dialog.getClass());
        S settings = defaults;
        for (Option<?> option : defaults.options()) {
            Field field = field(fields, option);
            Optional<Double> unticked = overrides.number(option.key());
            Object value = unticked.isPresent() ? unticked : get(dialog, field);
            settings = settings.withWords(option.key(), words(value, option, field));
        }
        for (Option<?> option : defaults.options()) {
            if (!option.appliesTo(settings)
                    && field(fields, option).isAnnotationPresent(Effect.class)
                    && !overrides.keys().contains(option.key())) {
                settings = settings.withWords(option.key(), option.defaultWords());
            }
        }
        return settings;
    }

    /** Gives a newly placed node's fields the values that options have for new nodes, and leaves the other fields. */
    public static <S extends Settings<S>> void startAsNewNode(ProcedureParameters dialog, S defaults) {
        for (Option<?> option : defaults.options()) {
            startAsNewNode(dialog, defaults, option);
        }
    }

    private static <S extends Settings<S>, T> void startAsNewNode(
            ProcedureParameters dialog, S defaults, Option<T> option) {
        option.newNodeValue().ifPresent(value -> write(dialog, defaults.with(option, value), List.of(option)));
    }

    static void write(ProcedureParameters dialog, Settings<?> settings, List<Option<?>> options) {
        Map<String, Field> fields = of(dialog.getClass());
        for (Option<?> option : options) {
            Field field = field(fields, option);
            try {
                field.set(dialog, value(settings, option, field));
            } catch (IllegalAccessException e) {
                throw new IllegalStateException(e);
            }
        }
    }

    private static Object value(Settings<?> settings, Option<?> option, Field field) {
        List<String> words = settings.words(option);
        if (field.getType() == String[].class) {
            return words.toArray(String[]::new);
        }
        if (field.getType() == String.class) {
            return String.join(field.isAnnotationPresent(TextAreaWidget.class) ? "\n" : ", ", words);
        }
        return field.getType() == Optional.class ? settings.find(option) : settings.get(option);
    }

    private static List<String> words(@Nullable Object value, Option<?> option, Field field) {
        List<String> words = new ArrayList<>();
        if (value instanceof Optional<?> optional) {
            return words(optional.orElse(null), option, field);
        } else if (value instanceof String[] items) {
            words.addAll(Arrays.asList(items));
        } else if (value instanceof String text && option.type().isList()) {
            for (String item : text.split(field.isAnnotationPresent(TextAreaWidget.class) ? "\\R" : ",")) {
                words.add(item.strip());
            }
        } else if (value instanceof Double number) {
            words.add(Numbers.exact(number));
        } else if (value instanceof Enum<?> constant) {
            words.add(constant.name());
        } else if (value != null) {
            words.add(value.toString());
        }
        words.removeIf(String::isEmpty);
        return words;
    }

    private static @Nullable Object get(ProcedureParameters dialog, Field field) {
        try {
            return field.get(dialog);
        } catch (IllegalAccessException e) {
            throw new IllegalStateException(e);
        }
    }

    private static Field field(Map<String, Field> fields, Option<?> option) {
        Field field = fields.get(option.key());
        if (field == null) {
            throw new IllegalStateException("The dialog has no field for the option " + option.key());
        }
        return field;
    }
}
