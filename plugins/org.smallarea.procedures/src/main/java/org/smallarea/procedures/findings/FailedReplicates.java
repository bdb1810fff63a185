package org.smallarea.procedures.findings;

import org.smallarea.procedures.InputException;
import org.smallarea.procedures.text.Words;

/** Bootstrap samples to which the model cannot be fitted. They are the extreme ones, so the rest show too small an error. */
public final class FailedReplicates {
    private static final Check CHECK =
            Check.warning("failed_replicates", "Share of the bootstrap samples that could not be fitted", 0);

    /** Beyond the share of errors that a 95% interval leaves out, its limits are unknown. */
    private static final double LOWERS_ABOVE = 0.05;

    private static final double REFUSED_ABOVE = 0.2;

    private FailedReplicates() {}

    /**
     * The finding. Refuses a run in which too many fail.
     *
     * @param remedy a sentence on what to try then
     */
    public static Finding of(int failed, int count, String remedy) {
        String failures =
                "The model could not be fitted to " + failed + " of the " + Words.count(count, "bootstrap sample");
        double share = failed / (double) count;
        if (share > REFUSED_ABOVE) {
            throw new InputException(failures + ", too many for an honest MSE. " + remedy);
        }
        return CHECK.of("bootstrap", share)
                .says(failures + ". The MSE rests on the others, and may be too small.")
                .lowers(share > LOWERS_ABOVE ? Rows.ALL : Rows.NONE, "Many bootstrap samples could not be fitted.");
    }
}
