package org.smallarea.procedures.input;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.smallarea.procedures.InputException;
import org.smallarea.procedures.text.Numbers;
import org.smallarea.procedures.text.Words;

/**
 * Matches the keys of one table with those of another. Equal text always matches. A key without an equal partner
 * matches one that differs only in case, in outer spaces or in how a number is written, with a warning. So {@code 007}
 * and {@code 7} stay distinct wherever a table has both.
 */
public final class KeyMatch {
    /** The position of a key that has no partner. */
    public static final int NONE = -1;

    private KeyMatch() {}

    /**
     * The distinct keys of a table.
     *
     * @param phrase how a sentence names the table
     * @param numeric whether the column is declared as numbers, so that it cannot hold leading zeros
     */
    public record Keys(String phrase, List<String> values, boolean numeric) {
        /** The distinct values of an input's column. */
        public static Keys of(Input input, String column, List<String> values) {
            return new Keys(
                    input.phrase(), values, input.header().spec(column).type().isNumeric());
        }
    }

    /**
     * As {@link #match}, for the names of indicators. Direct Estimation calls a rate the mean of a column of 0 and 1, so
     * the two are partners where neither has one of its own name.
     */
    public static int[] matchIndicators(Keys keys, Keys partners, Consumer<String> warnings) {
        int[] match = match(keys, partners, warnings);
        for (List<String> pair : List.of(List.of("rate", "mean"), List.of("mean", "rate"))) {
            int own = keys.values().indexOf(pair.get(0));
            int other = partners.values().indexOf(pair.get(1));
            if (own >= 0
                    && other >= 0
                    && match[own] == NONE
                    && Arrays.stream(match).noneMatch(p -> p == other)) {
                match[own] = other;
                warnings.accept("Matched the indicator " + Words.quote(pair.get(0)) + " of " + keys.phrase() + " with "
                        + Words.quote(pair.get(1)) + " of " + partners.phrase()
                        + ". That is right if it is the mean of the same yes or no, as 1 and 0.");
            }
        }
        return match;
    }

    /**
     * For each of {@code keys}, the position of its partner in {@code partners}, or {@link #NONE}. No two keys get the
     * same partner. Refuses spellings that could be meant in more than one way.
     */
    public static int[] match(Keys keys, Keys partners, Consumer<String> warnings) {
        requireOneSpelling(keys);
        requireOneSpelling(partners);
        Map<String, Integer> positions = new HashMap<>();
        for (String partner : partners.values()) {
            positions.put(partner, positions.size());
        }
        int[] match = keys.values().stream()
                .mapToInt(key -> positions.getOrDefault(key, NONE))
                .toArray();
        if (match.length == positions.size() && Arrays.stream(match).allMatch(position -> position != NONE)) {
            return match;
        }
        Map<String, List<Integer>> keysByForm = byForm(keys.values());
        Map<String, List<Integer>> partnersByForm = byForm(partners.values());
        List<String> respelled = new ArrayList<>();
        keysByForm.forEach((form, own) -> {
            List<Integer> other = partnersByForm.getOrDefault(form, List.of());
            List<Integer> openKeys =
                    own.stream().filter(key -> match[key] == NONE).toList();
            List<Integer> openPartners = new ArrayList<>(other);
            own.forEach(key -> openPartners.remove(Integer.valueOf(match[key])));
            if (other.isEmpty() || (openKeys.isEmpty() && openPartners.isEmpty())) {
                return;
            }
            boolean isNumber = !Double.isNaN(Numbers.parse(form));
            boolean declaredNumber = isNumber && (keys.numeric() || partners.numeric());
            if (own.size() == 1 && other.size() == 1) {
                match[own.get(0)] = other.get(0);
                if (!declaredNumber) {
                    respelled.add(spellings(keys, own) + " with " + spellings(partners, other));
                }
            } else if (declaredNumber || !areDistinctCodes(keys, own, partners, other, isNumber)) {
                throw new InputException("The keys " + spellings(keys, own) + " of " + keys.phrase() + " and "
                        + spellings(partners, other) + " of " + partners.phrase() + " are too alike to tell which"
                        + " belong together. Spell each the same way in both tables, as text.");
            }
        });
        if (!respelled.isEmpty()) {
            warnings.accept("Matched keys that " + keys.phrase() + " and " + partners.phrase() + " spell differently: "
                    + Words.list(respelled) + ". If they are not the same, rename them.");
        }
        return match;
    }

    /** Refuses keys that have one whole number in two spellings. A column that is read into memory has had them joined. */
    public static void requireOneSpelling(Keys keys) {
        Collection<List<String>> twins = Spellings.sameNumbers(keys.values()).values();
        if (!twins.isEmpty()) {
            throw new InputException("The same number is written in several ways in " + keys.phrase() + ": "
                    + Spellings.describe(twins) + ". Spell each key in one way.");
        }
    }

    /** Whether the spellings are codes such as 007 and 7 that one table tells apart, and the other spells alike. */
    private static boolean areDistinctCodes(
            Keys keys, List<Integer> own, Keys partners, List<Integer> other, boolean isNumber) {
        Set<String> all = new HashSet<>(values(keys, own));
        all.addAll(values(partners, other));
        return isNumber
                && all.size() == Math.max(own.size(), other.size())
                && all.stream().map(Words::fold).distinct().count() == all.size();
    }

    private static Map<String, List<Integer>> byForm(List<String> values) {
        Map<String, List<Integer>> groups = new LinkedHashMap<>();
        for (int i = 0; i < values.size(); i++) {
            groups.computeIfAbsent(form(values.get(i)), form -> new ArrayList<>())
                    .add(i);
        }
        return groups;
    }

    /** What keys that may match have in common. Decimal arithmetic keeps long codes apart, which a double would not. */
    public static String form(String key) {
        int joint = key.indexOf(" / ");
        if (joint >= 0) {
            // A key made of several columns matches column by column.
            return form(key.substring(0, joint)) + " / " + form(key.substring(joint + 3));
        }
        String folded = Spellings.plain(Words.fold(key));
        boolean plainNumber = Double.isFinite(Numbers.parse(folded)) && folded.indexOf('e') < 0;
        return plainNumber ? new BigDecimal(folded).stripTrailingZeros().toPlainString() : folded;
    }

    private static List<String> values(Keys keys, List<Integer> positions) {
        return positions.stream().map(keys.values()::get).toList();
    }

    private static String spellings(Keys keys, List<Integer> positions) {
        return Words.quoteAll(values(keys, positions));
    }
}
