package org.smallarea.procedures.ebp.covariates;

import org.smallarea.procedures.settings.Choice;

/**
 * What became of a candidate.
 *
 * @param reason whole sentences; empty if the status says all
 * @param gain by how much the criterion is lower with it than without; NaN if that was not tried
 */
record Verdict(Status status, String reason, double gain) {
    Verdict(Status status, String reason) {
        this(status, reason, Double.NaN);
    }

    /** In the order of the table. All but the first and the last are reasons to set a candidate aside. */
    enum Status implements Choice {
        CHOSEN(""),

        CONSTANT("constant"),
        COLLINEAR("collinear with others"),
        MISSING("missing"),
        DIFFERENT("different in survey and census"),
        UNUSABLE("otherwise unusable"),
        OMITTED("");

        /** Completes "Set aside as". */
        final String phrase;

        Status(String phrase) {
            this.phrase = phrase;
        }

        boolean setsAside() {
            return !phrase.isEmpty();
        }
    }
}
