package org.smallarea.estimation.ebp;

/** Draws the values of the survey's own units from a fit. Any thread may call it. */
@FunctionalInterface
public interface SurveyDraws {
    /** The factor of {@link Variant#WIDER_ERRORS}. */
    double WIDENING = 1.1;

    /** What is drawn. Variants of one simulation share their random numbers. */
    enum Variant {
        /** The effects follow what the sample says of them. */
        AS_FITTED,
        /** The effects are new, as in domains without a sample. */
        NEW_EFFECTS,
        /** As fitted, with the unit errors stretched. */
        WIDER_ERRORS
    }

    /**
     * Fills the values of one simulated survey.
     *
     * @return a few of its scores, which have the mean 0 and which fitting would have set to 0. They may be left out,
     *     and the check is then less sensitive.
     */
    double[] draw(int simulation, Variant variant, double[] values);
}
