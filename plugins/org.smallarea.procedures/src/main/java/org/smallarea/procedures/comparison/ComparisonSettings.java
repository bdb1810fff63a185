package org.smallarea.procedures.comparison;

import java.util.List;
import java.util.Map;
import org.smallarea.procedures.results.EstimateOptions;
import org.smallarea.procedures.results.EstimatesInput;
import org.smallarea.procedures.settings.Option;
import org.smallarea.procedures.settings.Settings;
import org.smallarea.procedures.settings.ValueType;

/** The settings of {@link Comparison}. */
public final class ComparisonSettings extends Settings<ComparisonSettings> {
    static final Option<String> INDICATOR = Option.of(
            "indicator",
            ValueType.TEXT,
            "Indicator",
            "The indicator to compare, such as head_count. Without it, each in turn.");

    static final Option<Double> THRESHOLD = Option.of(
            "threshold",
            ValueType.NUMBER,
            "Threshold",
            "Each area gets the chance that it lies above this value, such as 0.2 for a rate of 20%. Without it, above the national figure.");

    static final Option<Integer> LIST_SIZE = Option.of(
                    "listSize",
                    ValueType.INTEGER,
                    "Areas on the list",
                    "Each area gets the chance that it is among this many highest, and among this many lowest. Without it, a fifth of the areas.")
            .mustBe("at least 1", size -> size >= 1);

    static final Option<Double> CONFIDENCE_LEVEL = EstimateOptions.CONFIDENCE_LEVEL.withHelp(
            "How often the interval of a rank or a change should hold the true one.");

    private ComparisonSettings(Map<String, Object> values) {
        super(values);
    }

    /** The defaults: every indicator, against its national figure. */
    public static ComparisonSettings defaults() {
        return new ComparisonSettings(Map.of());
    }

    /** The only indicator to compare. */
    public ComparisonSettings withIndicator(String indicator) {
        return with(INDICATOR, indicator);
    }

    /** The value to compare each area with, in place of the national figure. */
    public ComparisonSettings withThreshold(double threshold) {
        return with(THRESHOLD, threshold);
    }

    /** How many areas the lists of the highest and of the lowest have; a fifth by default. */
    public ComparisonSettings withListSize(int areas) {
        return with(LIST_SIZE, areas);
    }

    /** The coverage of the intervals; 0.95 by default. */
    public ComparisonSettings withConfidenceLevel(double level) {
        return with(CONFIDENCE_LEVEL, level);
    }

    /** The rows to use from a table that has levels; "domain" by default. */
    public ComparisonSettings withLevel(String level) {
        return with(EstimatesInput.LEVEL_OPTION, level);
    }

    @Override
    public List<Option<?>> options() {
        return List.of(INDICATOR, THRESHOLD, LIST_SIZE, EstimatesInput.LEVEL_OPTION, CONFIDENCE_LEVEL);
    }

    @Override
    protected ComparisonSettings copy(Map<String, Object> changed) {
        return new ComparisonSettings(changed);
    }
}
