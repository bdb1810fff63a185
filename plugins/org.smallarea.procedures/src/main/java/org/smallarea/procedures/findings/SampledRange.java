package org.smallarea.procedures.findings;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import org.smallarea.procedures.input.MissingCodes;
import org.smallarea.procedures.text.Numbers;
import org.smallarea.procedures.text.Words;

/**
 * The range of a numeric covariate in the sample. A value more than that whole range beyond it is far: it is mostly a
 * code for a missing one, and nothing shows that the model holds there.
 */
public record SampledRange(String covariate, double least, double most) {
    private static final Check CHECK =
            Check.warning("far_covariate", "Domains with values far outside the sampled range", 0);

    /** The range of these values. */
    public static SampledRange of(String covariate, double[] sampled) {
        DoubleSummaryStatistics seen = Arrays.stream(sampled).summaryStatistics();
        return new SampledRange(covariate, seen.getMin(), seen.getMax());
    }

    /** How far a value lies outside the range; at most 0 inside. */
    public double distance(double value) {
        return Math.max(least - value, value - most);
    }

    /** Whether a value is far. */
    public boolean isFar(double value) {
        return distance(value) > most - least;
    }

    /**
     * The finding, which passes if there are no such domains.
     *
     * @param example one of the far values
     * @param where completes "in", as in "12 census rows of 2 domains: …"
     */
    public Finding finding(int domains, double example, String where, Rows rows) {
        return CHECK.of(covariate, domains)
                .says("Covariate " + Words.quote(covariate) + " runs from " + Numbers.readable(least) + " to "
                        + Numbers.readable(most) + " in the sample, but has values far outside that, such as "
                        + Numbers.readable(example) + ", in " + where
                        + ". The model takes them for amounts, and the MSE does not hold that error. If they are codes"
                        + " for a missing value, list them under " + MissingCodes.OPTION.label()
                        + ". If they are real, cap the covariate, or"
                        + " take its logarithm.")
                .lowers(rows, "Values of " + Words.quote(covariate) + " lie far outside the sampled range here.");
    }
}
