package org.smallarea.procedures.ebp.covariates;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.smallarea.procedures.formula.Formula;

/** A formula over columns, such as {@code log(size)}. A name that is no plain word stands in quotation marks. */
record Expression(Formula formula, List<String> columns) {
    private static final Pattern NAME_OR_NUMBER = Pattern.compile(
            "`([^`]+)`|\"([^\"]+)\"|([\\p{L}_][\\p{L}\\p{N}_.]*+)(?!\\s*\\()|\\d[\\d.]*+(?:[eE][-+]?\\d+)?");

    private static final Pattern PLAIN = Pattern.compile("[A-Za-z_]\\w*");

    /** Reads a formula, or refuses it. */
    static Expression parse(String text) {
        List<String> columns = names(text).stream().distinct().toList();
        UnaryOperator<String> variable =
                name -> PLAIN.matcher(name).matches() ? name : "column_" + columns.indexOf(name) + "_";
        return new Expression(
                Formula.parse(
                        replace(text, variable), columns.stream().map(variable).toList()),
                columns);
    }

    /** The names of columns in a text, in their order. */
    static List<String> names(String text) {
        List<String> names = new ArrayList<>();
        replace(text, name -> {
            names.add(name);
            return name;
        });
        return names;
    }

    /** The text with each name of a column changed. */
    static String replace(String text, UnaryOperator<String> change) {
        return NAME_OR_NUMBER.matcher(text).replaceAll(match -> {
            for (int group = 1; group <= match.groupCount(); group++) {
                if (match.group(group) != null && !match.group().equals("pi")) {
                    return Matcher.quoteReplacement(change.apply(match.group(group)));
                }
            }
            return match.group();
        });
    }

    /** The parts between the signs that stand outside brackets and quotation marks. */
    static List<String> split(String text, char sign) {
        List<String> parts = new ArrayList<>();
        int depth = 0;
        int start = 0;
        boolean quoted = false;
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            quoted ^= c == '"' || c == '`';
            depth += quoted ? 0 : c == '(' ? 1 : c == ')' ? -1 : 0;
            if (c == sign && depth == 0 && !quoted) {
                parts.add(text.substring(start, i));
                start = i + 1;
            }
        }
        parts.add(text.substring(start));
        return parts.stream()
                .map(part -> part.strip().replaceAll("^[`\"]([^`\"]+)[`\"]$", "$1"))
                .toList();
    }
}
