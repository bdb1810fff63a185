package org.smallarea.procedures.survey;

import java.util.Optional;

/**
 * How the target is read.
 *
 * @param categorical whether its values are categories
 * @param denominator the column by whose total the target's is divided, if any
 * @param lines the column with each row's own poverty line, if any
 */
public record Target(boolean categorical, Optional<String> denominator, Optional<String> lines) {
    /** A column of numbers on its own. */
    public static final Target NUMERIC = new Target(false, Optional.empty(), Optional.empty());

    /** The column that goes with the target. No run has both kinds. */
    Optional<String> companion() {
        return denominator.or(() -> lines);
    }
}
