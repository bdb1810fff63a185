package org.smallarea.procedures.text;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/** Pieces of messages. */
public final class Words {
    private static final int LISTED = 8;
    private static final int LONGEST_QUOTE = 120;

    private Words() {}

    /** The user's text in quotation marks, shortened if it would swamp a message. */
    public static String quote(String text) {
        return "\"" + (text.length() > LONGEST_QUOTE ? text.substring(0, LONGEST_QUOTE) + "…" : text) + "\"";
    }

    /** The first few names in quotation marks, and how many more there are. */
    public static String quoteAll(Collection<String> names) {
        return list(names.stream().map(Words::quote).toList());
    }

    /** "a", "a and b", "a, b and c"; a long list ends with "and 12 more". */
    public static String list(List<String> items) {
        if (items.size() <= 1) {
            return String.join("", items);
        }
        int shown = items.size() > LISTED + 1 ? LISTED : items.size() - 1;
        String last = shown == items.size() - 1 ? items.get(shown) : Numbers.count(items.size() - shown) + " more";
        return String.join(", ", items.subList(0, shown)) + " and " + last;
    }

    /** Splits at commas, but not at those inside brackets, as in a formula, or inside quotation marks. */
    public static List<String> items(String list) {
        List<String> items = new ArrayList<>();
        int depth = 0;
        boolean quoted = false;
        int start = 0;
        for (int i = 0; i <= list.length(); i++) {
            if (i == list.length() || (list.charAt(i) == ',' && depth <= 0 && !quoted)) {
                String item = list.substring(start, i).strip();
                boolean enclosed = item.startsWith("\"") && item.indexOf('"', 1) == item.length() - 1;
                items.add(enclosed ? item.substring(1, item.length() - 1) : item);
                start = i + 1;
                depth = 0;
            } else if (list.charAt(i) == '"') {
                quoted = !quoted;
            } else if (!quoted) {
                depth += list.charAt(i) == '(' ? 1 : list.charAt(i) == ')' ? -1 : 0;
            }
        }
        return items;
    }

    /** "1 row" or "1,204 rows", for a noun whose plural ends in s. */
    public static String count(long number, String noun) {
        return Numbers.count(number) + " " + noun + (number == 1 ? "" : "s");
    }

    /** The candidate that the fewest typing slips turn into {@code typed}. There must be at least one. */
    public static String nearest(String typed, Collection<String> candidates) {
        String folded = fold(typed);
        return Collections.min(candidates, Comparator.comparingInt(name -> editDistance(folded, fold(name))));
    }

    /** Whether {@code typed} could be a slip for {@code name}: one holds the other, or at most half of it differs. */
    public static boolean resembles(String typed, String name) {
        String first = fold(typed);
        String second = fold(name);
        return !second.isEmpty()
                && (first.contains(second)
                        || second.contains(first)
                        || 2 * editDistance(first, second) <= Math.max(first.length(), second.length()) + 1);
    }

    /**
     * What remains when people say "the same": text without outer spaces or case, with accents in one Unicode form, and
     * with the apostrophes and hyphens that a word processor replaces.
     */
    public static String fold(String text) {
        return java.text.Normalizer.normalize(text, java.text.Normalizer.Form.NFC)
                .replace('\u00a0', ' ')
                .replace('\u2019', '\'')
                .replace('\u2013', '-')
                .strip()
                .toLowerCase(Locale.ROOT);
    }

    /** Text with a space for each control character that XML cannot hold. */
    public static String printable(String text) {
        char[] characters = text.toCharArray();
        for (int i = 0; i < characters.length; i++) {
            char c = characters[i];
            characters[i] = (c < ' ' && c != '\t' && c != '\n') || c >= '\ufffe' ? ' ' : c;
        }
        return new String(characters);
    }

    private static int editDistance(String first, String second) {
        int[] costs = IntStream.rangeClosed(0, second.length()).toArray();
        for (int i = 1; i <= first.length(); i++) {
            int diagonal = costs[0];
            costs[0] = i;
            for (int j = 1; j <= second.length(); j++) {
                int replaced = diagonal + (first.charAt(i - 1) == second.charAt(j - 1) ? 0 : 1);
                diagonal = costs[j];
                costs[j] = Math.min(replaced, Math.min(costs[j], costs[j - 1]) + 1);
            }
        }
        return costs[second.length()];
    }
}
