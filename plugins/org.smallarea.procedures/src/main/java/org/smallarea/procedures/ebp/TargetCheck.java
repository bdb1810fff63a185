package org.smallarea.procedures.ebp;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.smallarea.estimation.indicator.Ordering;
import org.smallarea.procedures.input.RepeatedRows;
import org.smallarea.procedures.settings.SharedOptions;
import org.smallarea.procedures.table.TextColumn;
import org.smallarea.procedures.targetscale.Heap;
import org.smallarea.procedures.targetscale.ScaleOptions;
import org.smallarea.procedures.text.Numbers;
import org.smallarea.procedures.text.Words;

/** Looks in the survey's target for what a model fits without complaint, and then predicts wrongly. */
final class TargetCheck {

    /** A target with fewer values is a score or a count, whose largest may well be common. */
    private static final int FEWEST_VALUES = 12;

    /** A poverty line is suspect when the share of the survey's rows below it lies outside these. */
    private static final double FEWEST_POOR = 0.005;

    private static final double MOST_POOR = 0.95;

    private TargetCheck() {}

    /** Warns of a heap at the largest value, and says whether there is one. */
    static boolean warnOfTopCoding(SurveyData data, EbpSettings settings, Consumer<String> warnings) {
        double[] values = data.survey.values();
        double top = Double.NEGATIVE_INFINITY;
        for (double value : values) {
            top = Math.max(top, value);
        }
        int heap = 0;
        int domain = -1;
        boolean widespread = false;
        for (int row = 0; row < values.length; row++) {
            if (values[row] == top) {
                widespread |= heap > 0 && data.domains.codes()[row] != domain;
                domain = data.domains.codes()[row];
                heap++;
            }
        }
        // A heap in one domain may be one household's members, and a share cannot pass its bound.
        if (!Heap.is(heap, values.length)
                || !widespread
                || EbpOptions.inForce(settings, ScaleOptions.UPPER_BOUND).orElse(Double.NaN) == top
                || !standsOut(Ordering.sorted(values), heap)) {
            return false;
        }
        warnings.accept(Numbers.percent(heap / (double) values.length) + " of the values of " + target(settings)
                + " are its largest, " + Numbers.exact(top) + ", as when higher ones were cut off (top-coding). Means,"
                + " upper quantiles and inequality are then too low, and the MSE does not hold that. Use the uncut"
                + " values, or impute those at the top.");
        return true;
    }

    /** Warns of a given line that leaves almost none or almost all of the survey poor. */
    static void warnOfLine(SurveyData data, EbpSettings settings, Consumer<String> warnings) {
        Optional<Double> given = EbpOptions.inForce(settings, EbpOptions.POVERTY_LINE);
        double[] lines = data.lines;
        if (given.isEmpty() && lines == null) {
            return;
        }
        double[] values = data.survey.values();
        double common = given.orElse(Double.NaN);
        int poor = 0;
        for (int row = 0; row < values.length; row++) {
            poor += values[row] < (lines == null ? common : lines[row]) ? 1 : 0;
        }
        double share = poor / (double) values.length;
        if (share < FEWEST_POOR || share > MOST_POOR) {
            warnings.accept("The poverty line" + (lines == null ? " of " + Numbers.readable(common) : "")
                    + " lies above " + Numbers.count(poor) + " of the survey's " + Words.count(values.length, "value")
                    + " of " + target(settings) + ", whose median is "
                    + Numbers.readable(Ordering.sorted(values)[values.length / 2]) + ". Check that "
                    + (lines == null ? EbpOptions.POVERTY_LINE : EbpOptions.POVERTY_LINE_COLUMN).label()
                    + " has the target's unit: the same currency, span of time, and person or household.");
        }
    }

    /** Warns of rows that are copies of others. This depends on the table's order, so it must change no result. */
    static void warnOfRepeats(SurveyData data, EbpSettings settings, Consumer<String> warnings) {
        double[] positions = new double[data.rowCount()];
        for (int row = 0; row < positions.length; row++) {
            positions[row] = data.sourceRows[row];
        }
        int[] rows = Ordering.ascending(positions);
        List<TextColumn> keys = new ArrayList<>(List.of(data.domains));
        if (data.periods != null) {
            keys.add(data.periods);
        }
        Optional<String> found = new RepeatedRows(rows, keys, data.survey.values(), data.survey.weights())
                .describe(settings.get(SharedOptions.TARGET));
        if (found.isPresent()) {
            warnings.accept(found.get() + " The model takes each row for new evidence, so the MSE is too small. Keep"
                    + " one row for each household"
                    + (EbpOptions.hasUnits(settings)
                            ? " in survey and census, and choose " + EbpOptions.HOUSEHOLD_SIZE.label() + "."
                            : "."));
        }
    }

    /** Whether the target has many values, and the heap is more than twice that of the next one, as rounding is not. */
    private static boolean standsOut(double[] sorted, int heap) {
        int distinct = 1;
        int next = 0;
        int below = sorted.length - heap;
        for (int i = 0; i < below; i++) {
            distinct += sorted[i] == sorted[i + 1] ? 0 : 1;
            next += sorted[i] == sorted[below - 1] ? 1 : 0;
        }
        return distinct >= FEWEST_VALUES && heap > 2 * next;
    }

    private static String target(EbpSettings settings) {
        return Words.quote(settings.get(SharedOptions.TARGET));
    }
}
