package org.smallarea.procedures.findings;

import java.util.DoubleSummaryStatistics;
import java.util.function.IntToDoubleFunction;
import org.smallarea.estimation.indicator.Ordering;
import org.smallarea.procedures.settings.Option;
import org.smallarea.procedures.text.Numbers;
import org.smallarea.procedures.text.Words;

/** A given poverty line that leaves almost none or almost all of the survey poor is mostly in another unit. */
public final class LineUnit {
    private static final Check CHECK =
            Check.warning("poverty_line_unit", "Given poverty lines that do not fit the target", 0);

    private static final String SUBJECT = "poverty_line";

    private static final double FEWEST_POOR = 0.005;
    private static final double MOST_POOR = 0.95;

    /** Lines that allow for prices and for the size of the household differ by a factor of 20 at most. */
    private static final double WIDEST_RATIO = 50;

    private LineUnit() {}

    /**
     * The finding.
     *
     * @param setting the option that gave the line or its column
     * @param lineOfRow the line for each of the survey's values
     * @param lines the range of all the lines that are used
     * @param rows the estimates that use them
     */
    public static Finding of(
            Option<?> setting,
            String target,
            double[] values,
            IntToDoubleFunction lineOfRow,
            DoubleSummaryStatistics lines,
            Rows rows) {
        int poor = 0;
        int penniless = 0;
        for (int row = 0; row < values.length; row++) {
            poor += values[row] < lineOfRow.applyAsDouble(row) ? 1 : 0;
            penniless += values[row] <= 0 ? 1 : 0;
        }
        // Those without anything are poor in any unit.
        double share = (poor - penniless) / (double) (values.length - penniless);
        boolean mixed = lines.getMax() > WIDEST_RATIO * lines.getMin();
        if (!mixed && !(share < FEWEST_POOR || share > MOST_POOR)) {
            return CHECK.of(SUBJECT, 0);
        }
        String line = "The poverty line of " + Numbers.readable(lines.getMin())
                + (lines.getMax() > lines.getMin() ? " to " + Numbers.readable(lines.getMax()) : "");
        return CHECK.of(SUBJECT, 1)
                .says(line
                        + (mixed
                                ? " differs widely between the rows"
                                : " lies above " + Numbers.count(poor) + " of the survey's "
                                        + Words.count(values.length, "value") + " of " + Words.quote(target)
                                        + ", whose median is "
                                        + Numbers.readable(Ordering.sorted(values)[values.length / 2]))
                        + ". Check that " + setting.label()
                        + " has the target's unit: the same currency, span of time, and person or household.")
                .lowers(rows, "The poverty line may be in another unit than the target.");
    }
}
