package org.smallarea.estimation.logistic;

/**
 * Terms that the adaptive model added.
 *
 * @param term the survey's term that a curve bends; 0 for the others
 * @param evidence the logarithm of how much more likely they make the survey
 */
public record Addition(Kind kind, int term, double evidence) {
    /** What was added. */
    public enum Kind {
        /** The effect of a numeric covariate may bend at its quintiles, or at each value if it has few. */
        CURVE,
        /** The area's census mean of the linear predictor. */
        MEAN_PREDICTOR,
        /** The area's census mean of each term, and the logarithm of its population. */
        MEANS
    }
}
