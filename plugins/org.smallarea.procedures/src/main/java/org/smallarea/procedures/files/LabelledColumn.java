package org.smallarea.procedures.files;

import java.io.IOException;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.smallarea.procedures.table.ColumnSpec;
import org.smallarea.procedures.table.ColumnType;
import org.smallarea.procedures.text.Numbers;
import org.smallarea.procedures.text.Words;

/** What the stored values of a variable become: categories if they are labelled, dates, or else themselves. */
final class LabelledColumn {
    final Variable variable;

    /** The labelled numbers in ascending order, and which of them have been met. */
    private final double[] codes;

    private final BitSet met = new BitSet();
    private final Set<Double> others = new HashSet<>();
    private final Map<Object, String> names = new HashMap<>();
    private final String[] nameOfCode;
    private final @Nullable Calendar calendar;
    private boolean categories;
    private int labelledAmount = -1;

    /** With {@code asStored}, labels and dates are left aside. */
    LabelledColumn(Variable variable, boolean asStored) {
        this.variable = variable;
        calendar = asStored ? null : variable.calendar();
        Map<Object, String> labels = asStored ? Map.of() : variable.valueLabels();
        Map<String, Long> uses =
                labels.values().stream().collect(Collectors.groupingBy(Words::fold, Collectors.counting()));
        labels.forEach((value, label) -> {
            String stored = value instanceof Double number ? Numbers.exact(number) : value.toString();
            // Two districts may both be called Central, and must not become one.
            if (!label.isBlank() && !label.strip().equals(stored)) {
                names.put(
                        value,
                        uses.getOrDefault(Words.fold(label), 0L) > 1
                                ? label.strip() + " (" + stored + ")"
                                : label.strip());
            }
        });
        codes = names.keySet().stream()
                .filter(Double.class::isInstance)
                .mapToDouble(code -> (Double) code)
                .sorted()
                .toArray();
        nameOfCode = Arrays.stream(codes).mapToObj(names::get).toArray(String[]::new);
    }

    /** Whether further values could still make it categories. */
    boolean isOpen() {
        return calendar == null && others.size() < codes.length;
    }

    void meet(double value) {
        int code = Arrays.binarySearch(codes, value + 0.0);
        if (code >= 0) {
            met.set(code);
        } else if (!Double.isNaN(value)) {
            others.add(value);
        }
    }

    /** It holds categories if most of the different values have a label. An age with a label for "90 or more" is an amount. */
    ColumnSpec decide() {
        categories = isOpen() && (others.isEmpty() || met.cardinality() > others.size());
        boolean text = categories || calendar != null || variable.storage() == Variable.Storage.TEXT;
        return new ColumnSpec(
                variable.name(),
                text
                        ? ColumnType.TEXT
                        : variable.storage() == Variable.Storage.WHOLE ? ColumnType.INTEGER : ColumnType.NUMBER);
    }

    @Nullable
    String text(Records.Pass row, int column) throws IOException {
        if (variable.storage() == Variable.Storage.TEXT) {
            String text = row.text(column);
            return text.isEmpty() ? null : names.getOrDefault(text, text);
        }
        double value = row.number(column) + 0.0;
        if (Double.isNaN(value)) {
            return null;
        }
        int code = categories ? Arrays.binarySearch(codes, value) : -1;
        if (code >= 0) {
            return nameOfCode[code];
        }
        if (calendar != null) {
            return calendar.write(value);
        }
        return variable.storage() == Variable.Storage.FLOAT && value % 1 != 0
                ? Float.toString((float) value)
                : Numbers.exact(value);
    }

    /** A category gives its code, so that a labelled 0 and 1 can be a target, unless its label is a number itself. */
    double number(Records.Pass row, int column) throws IOException {
        if (variable.storage() == Variable.Storage.TEXT || calendar != null) {
            String text = text(row, column);
            return text == null ? Double.NaN : Numbers.parse(text);
        }
        double value = row.number(column);
        int code = codes.length == 0 ? -1 : Arrays.binarySearch(codes, value + 0.0);
        if (code >= 0 && categories) {
            double written = Numbers.parse(nameOfCode[code]);
            return Double.isNaN(written) ? value : written;
        }
        labelledAmount = Math.max(labelledAmount, code);
        return value;
    }

    /** A labelled value that has been read as an amount, as in {@code 98 ("Refused") in "age"}. */
    Optional<String> labelledAmount() {
        return labelledAmount < 0
                ? Optional.empty()
                : Optional.of(Numbers.exact(codes[labelledAmount]) + " (" + Words.quote(nameOfCode[labelledAmount])
                        + ") in " + Words.quote(variable.name()));
    }
}
