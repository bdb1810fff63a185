package org.smallarea.estimation.adaptive;

/**
 * A term that the adaptive model may use.
 *
 * @param term the survey's term that it is made of; −1 if it is made of the index or the census's size
 *
 */
public record Feature(Kind kind, int term) {
    /** How it is made. The index is what a plain regression predicts. */
    public enum Kind {
        /** A term of the survey, or the intercept. */
        LINEAR,
        INDEX,
        INDEX_BEND,
        BEND,
        /** Whether a term is above its smallest value, which many units have. */
        STEP,
        /** A term times the index. */
        INTERACTION,
        /** The logarithm of the domain's size in the census. */
        DOMAIN_SIZE,
        DOMAIN_INDEX,
        DOMAIN_MEAN;

        /** Whether all units of a domain share it. */
        public boolean isOfDomain() {
            return compareTo(DOMAIN_SIZE) >= 0;
        }
    }
}
