package org.smallarea.procedures.ebp.assess;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.smallarea.estimation.indicator.IndicatorKind;
import org.smallarea.estimation.indicator.Ordering;
import org.smallarea.procedures.ebp.options.EbpOptions;
import org.smallarea.procedures.ebp.options.FurtherLines;
import org.smallarea.procedures.ebp.read.SurveyData;
import org.smallarea.procedures.estimates.Indicator;
import org.smallarea.procedures.findings.Check;
import org.smallarea.procedures.findings.Finding;
import org.smallarea.procedures.findings.LineUnit;
import org.smallarea.procedures.input.RepeatedRows;
import org.smallarea.procedures.results.EstimateOptions;
import org.smallarea.procedures.settings.Settings;
import org.smallarea.procedures.settings.SharedOptions;
import org.smallarea.procedures.table.TextColumn;
import org.smallarea.procedures.targetscale.Heap;
import org.smallarea.procedures.targetscale.ScaleOptions;
import org.smallarea.procedures.text.Numbers;
import org.smallarea.procedures.text.Words;

/** Looks in the survey's target for what a model fits without complaint, and then predicts wrongly. */
public final class TargetCheck {

    /** A target with fewer values is a score or a count, whose largest may well be common. */
    private static final int FEWEST_VALUES = 12;

    private static final String TARGET = "target";
    private static final Check TOP_CODING =
            Check.warning("top_coding", "Share of the survey in a heap at its largest value", 0);

    private static final Check REPEATS = Check.warning("repeated_rows", "Signs that rows repeat each other", 0);

    private static final Check STEPS =
            Check.warning("few_values", "Whether the target has only a few different values", 0);

    private TargetCheck() {}

    /** The findings. */
    public static List<Finding> of(SurveyData data, Settings<?> settings) {
        List<Finding> findings =
                new ArrayList<>(List.of(topCoding(data, settings), repeats(data, settings), steps(data, settings)));
        for (double line : FurtherLines.lines(settings)) {
            Set<String> names = FurtherLines.indicators(settings).stream()
                    .map(indicator -> FurtherLines.name(indicator, line))
                    .collect(Collectors.toSet());
            findings.add(LineUnit.of(
                    FurtherLines.OPTION,
                    settings.get(SharedOptions.TARGET),
                    data.survey.values(),
                    row -> line,
                    DoubleStream.of(line).summaryStatistics(),
                    (place, name) -> names.contains(name)));
        }
        return findings;
    }

    /** Both models spread their predictions between the steps of a score, where no quantile can lie. */
    private static Finding steps(SurveyData data, Settings<?> settings) {
        long values = Arrays.stream(data.survey.values())
                .distinct()
                .limit(FEWEST_VALUES)
                .count();
        Set<String> quantiles = EbpOptions.indicators(settings).stream()
                .filter(indicator -> EstimateOptions.kind(indicator).isQuantile())
                .map(Indicator::id)
                .collect(Collectors.toSet());
        // A tiny survey has few values whatever it measures.
        boolean score = values < FEWEST_VALUES && data.rowCount() >= 2 * FEWEST_VALUES;
        return STEPS.of(TARGET, score && !quantiles.isEmpty() ? 1 : 0)
                .says(
                        "Column " + target(settings) + " has only " + values
                                + " different values, as a score has. The model predicts"
                                + " values between them, so its quantiles are none that can occur. Rates and Shares (the command rates) estimates the share of each value.")
                .lowers(
                        (place, indicator) -> quantiles.contains(indicator),
                        "The target has too few values for a quantile.");
    }

    private static Finding topCoding(SurveyData data, Settings<?> settings) {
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
            return TOP_CODING.of(TARGET, 0);
        }
        Set<String> below = EbpOptions.indicators(settings).stream()
                .filter(indicator -> !dependsOnTop(EstimateOptions.kind(indicator)))
                .map(Indicator::id)
                .collect(Collectors.toCollection(HashSet::new));
        below.addAll(FurtherLines.kindsByName(settings).keySet());
        return TOP_CODING
                .of(TARGET, heap / (double) values.length)
                .says(Numbers.percent(heap / (double) values.length) + " of the values of " + target(settings)
                        + " are its largest, " + Numbers.exact(top)
                        + ", as when higher ones were cut off (top-coding). Means,"
                        + " upper quantiles and inequality are then too low, and the MSE does not hold that. Use the uncut"
                        + " values, or impute those at the top.")
                .lowers((place, indicator) -> !below.contains(indicator), "The survey's highest values seem cut off.");
    }

    /** Whether the highest values move an indicator. */
    private static boolean dependsOnTop(IndicatorKind kind) {
        return kind.isQuantile() ? kind.probability() > 0.5 : !kind.usesPovertyLine();
    }

    /** Rows that are copies of others. This depends on the table's order, so it must change no result. */
    private static Finding repeats(SurveyData data, Settings<?> settings) {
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
        return REPEATS.of(TARGET, found.isPresent() ? 1 : 0)
                .says(found.orElse("") + " The model takes each row for new evidence, so the MSE is too small. Keep"
                        + " one row for each household"
                        + (EbpOptions.hasUnits(settings)
                                ? " in survey and census, and choose " + EbpOptions.HOUSEHOLD_SIZE.label() + "."
                                : "."));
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

    private static String target(Settings<?> settings) {
        return Words.quote(settings.get(SharedOptions.TARGET));
    }
}
