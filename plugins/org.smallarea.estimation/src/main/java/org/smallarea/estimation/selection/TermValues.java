package org.smallarea.estimation.selection;

/** The values of candidate terms in a survey, row by row, so that no matrix of them all need be held. */
public interface TermValues {
    /** The number of terms, without the intercept. */
    int count();

    /** Writes a row's terms, the first at {@code at}. */
    void fill(int row, double[] into, int at);
}
