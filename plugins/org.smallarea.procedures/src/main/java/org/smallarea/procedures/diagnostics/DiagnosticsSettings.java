package org.smallarea.procedures.diagnostics;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.smallarea.procedures.results.EstimateOptions;
import org.smallarea.procedures.results.EstimatesInput;
import org.smallarea.procedures.settings.Option;
import org.smallarea.procedures.settings.Settings;
import org.smallarea.procedures.settings.ValueType;

/** The settings of {@link Diagnostics}. */
public final class DiagnosticsSettings extends Settings<DiagnosticsSettings> {
    static final Option<List<String>> INDICATORS = Option.list(
            "indicators",
            ValueType.TEXT,
            "Indicators",
            "The indicators that you mean to publish, such as mean, head_count. Without any, all are checked.");

    static final Option<Double> SIGNIFICANCE = Option.of(
                    "significance",
                    ValueType.NUMBER,
                    "Significance level",
                    "How often a test may fire by chance. It is divided by the number of indicators.")
            .withDefault(0.01)
            .mustBe("between 0 and 1, such as 0.01", level -> level > 0 && level < 1);

    static final Option<List<Double>> PROBABILITIES = Option.list(
                    "probabilities",
                    ValueType.NUMBER,
                    "Probabilities of the error quantiles",
                    "With replicates: the shares of the errors that the QAPE and MQAPE must cover.")
            .withDefault(List.of(0.5, 0.75, 0.9, 0.95))
            .mustBe(
                    "between 1 and 100 numbers above 0 and at most 1",
                    all -> !all.isEmpty() && all.size() <= 100 && all.stream().allMatch(p -> p > 0 && p <= 1));

    static final Option<Double> CONFIDENCE_LEVEL = EstimateOptions.CONFIDENCE_LEVEL.withHelp(
            "With true values: the level at which the estimates' intervals were made, and which they should reach.");

    static final Option<Boolean> STOP_ON_FAIL = Option.off(
            "stopOnFail",
            "Stop if a check fails",
            "Ends with an error that names the failed checks, so that nothing after it runs. The report is still saved, and the error says where.");

    private DiagnosticsSettings(Map<String, Object> values) {
        super(values);
    }

    /** The defaults: all indicators are checked. */
    public static DiagnosticsSettings defaults() {
        return new DiagnosticsSettings(Map.of());
    }

    /** The indicators to check. */
    public DiagnosticsSettings withIndicators(String... indicators) {
        return with(INDICATORS, List.of(indicators));
    }

    /** How often a test may fire by chance; 0.01 by default. */
    public DiagnosticsSettings withSignificance(double level) {
        return with(SIGNIFICANCE, level);
    }

    /** The probabilities of the QAPE and MQAPE. */
    public DiagnosticsSettings withProbabilities(double... probabilities) {
        return with(PROBABILITIES, Arrays.stream(probabilities).boxed().toList());
    }

    /** The level of the estimates' intervals; 0.95 by default. */
    public DiagnosticsSettings withConfidenceLevel(double level) {
        return with(CONFIDENCE_LEVEL, level);
    }

    /** Whether a failed check ends the run with a {@link org.smallarea.procedures.ChecksFailedException}, which holds the report. */
    public DiagnosticsSettings withStopOnFail(boolean stop) {
        return with(STOP_ON_FAIL, stop);
    }

    /** The rows to use from a table that has levels; "domain" by default. */
    public DiagnosticsSettings withLevel(String level) {
        return with(EstimatesInput.LEVEL_OPTION, level);
    }

    @Override
    public List<Option<?>> options() {
        return List.of(
                INDICATORS, EstimatesInput.LEVEL_OPTION, SIGNIFICANCE, PROBABILITIES, CONFIDENCE_LEVEL, STOP_ON_FAIL);
    }

    @Override
    protected DiagnosticsSettings copy(Map<String, Object> changed) {
        return new DiagnosticsSettings(changed);
    }
}
