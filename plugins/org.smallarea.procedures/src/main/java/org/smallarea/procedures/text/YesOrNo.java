package org.smallarea.procedures.text;

import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The ways in which files spell yes and no. 1 and 2 are not among them, since either may be the yes. */
public final class YesOrNo {
    private static final Set<String> YES = words(
            "yes y true t ja j oui si sí sì sim tak ya evet kyllä да так نعم 是 wahr vrai verdadero verdadeiro vero waar");
    private static final Set<String> NO =
            words("no n false f nein nee nej nei non não nao nie tidak hayır ei нет ні لا 否 falsch faux falso onwaar");

    /** The code in a labelled value such as "2. No" or "[1] Yes". */
    private static final Pattern CODE = Pattern.compile("^[\\[(]?\\d+[\\]).:= -]+(?=\\p{L})");

    private YesOrNo() {}

    /** Whether a value says yes. */
    public static boolean isYes(String value) {
        return Numbers.parse(value.strip()) == 1 || YES.contains(word(value));
    }

    /** Whether a value says yes or no. */
    public static boolean isEither(String value) {
        return isYes(value) || Numbers.parse(value.strip()) == 0 || NO.contains(word(value));
    }

    private static String word(String value) {
        return CODE.matcher(Words.fold(value)).replaceFirst("");
    }

    private static Set<String> words(String list) {
        return Stream.of(list.split(" ")).map(Words::fold).collect(Collectors.toUnmodifiableSet());
    }
}
