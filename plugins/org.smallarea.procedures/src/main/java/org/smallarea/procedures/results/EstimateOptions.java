package org.smallarea.procedures.results;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import org.smallarea.estimation.indicator.IndicatorKind;
import org.smallarea.procedures.estimates.Indicator;
import org.smallarea.procedures.estimates.Layout;
import org.smallarea.procedures.estimates.Model;
import org.smallarea.procedures.estimates.QualityRule;
import org.smallarea.procedures.settings.Option;
import org.smallarea.procedures.settings.Settings;
import org.smallarea.procedures.settings.ValueType;

/** The options that shape an estimates table. */
public final class EstimateOptions {
    private static final String WITH_LIMITS = "with a rule by standard error or interval width";

    public static final Option<List<Indicator>> INDICATORS = Option.list(
                    "indicators", ValueType.choice(Indicator.class), "Indicators", "What to estimate for each domain.")
            .withDefault(List.copyOf(EnumSet.range(Indicator.MEAN, Indicator.QUANTILE_90)));

    /** Not among those of {@link #after}: a procedure that has both models lists it itself. */
    public static final Option<Model> MODEL = Option.choice(
                    "model",
                    Model.CLASSIC,
                    "Model",
                    "Classic is the textbook model. Adaptive lets the data choose what an expert would, and says in the report what it"
                            + " chose and why. A setting that you make overrides its choice.")
            .forNewNodes(Model.ADAPTIVE);

    public static final Option<Double> CONFIDENCE_LEVEL = Option.of(
                    "confidenceLevel",
                    ValueType.NUMBER,
                    "Confidence level",
                    "How often the interval from lower to upper should hold the true value.")
            .withDefault(0.95)
            .mustBe("between 0 and 1, such as 0.95", level -> level > 0 && level < 1);

    public static final Option<QualityRule> QUALITY_RULE = Option.choice(
                    "qualityRule",
                    QualityRule.CV,
                    "Rate the quality by",
                    "The CV alone withholds a small rate however narrow its interval, and passes a large one however wide. The rule for rates"
                            + " also looks at the width of a share's interval. Or set your own limits for the standard error or the width.")
            .forNewNodes(QualityRule.RATES);

    public static final Option<Double> CAUTION_ABOVE = limit(
            "cautionAbove",
            "Caution above",
            "An estimate with a larger standard error or width needs caution. For a share, 0.05 is 5 percentage points.");

    public static final Option<Double> UNRELIABLE_ABOVE = limit(
            "unreliableAbove",
            "Unreliable above",
            "An estimate with a larger standard error or width should not be published.");

    public static final Option<List<String>> LIMITS_FOR = Option.list(
                    "limitsFor",
                    ValueType.TEXT,
                    "These limits are for",
                    "The indicators that your limits are for, such as mean. Without any, they are for the shares, or for the only indicator."
                            + " The others are rated by their CV.")
            .appliesOnly(WITH_LIMITS, EstimateOptions::hasLimits);

    public static final Option<Integer> FEWEST_UNITS = fewest(
            "fewestUnits",
            "Fewest sampled units",
            "An estimate for a domain with fewer sampled units is unreliable, even if a model makes it precise.");

    public static final Option<Integer> FEWEST_CLUSTERS = fewest(
            "fewestClusters",
            "Fewest sampled clusters",
            "An estimate for a domain with fewer sampled clusters is unreliable.");

    public static final Option<Double> CAUTION_CV = threshold(
            "cautionCv",
            0.165,
            "Caution above CV",
            "An estimate with a larger coefficient of variation needs caution.");

    public static final Option<Double> UNRELIABLE_CV = threshold(
            "unreliableCv",
            0.333,
            "Unreliable above CV",
            "An estimate with a larger coefficient of variation should not be published.");

    public static final Option<Layout> LAYOUT = Option.choice(
            "layout",
            Layout.LONG,
            "Table layout",
            "Long gives a row per domain and indicator, which the other nodes read. Wide gives a row per domain.");

    private EstimateOptions() {}

    /** An estimator's own options, followed by those of its estimates table. */
    public static List<Option<?>> after(Option<?>... own) {
        List<Option<?>> all = new ArrayList<>(List.of(own));
        all.addAll(List.of(
                CONFIDENCE_LEVEL,
                QUALITY_RULE,
                CAUTION_CV,
                UNRELIABLE_CV,
                CAUTION_ABOVE,
                UNRELIABLE_ABOVE,
                LIMITS_FOR,
                FEWEST_UNITS,
                FEWEST_CLUSTERS,
                LAYOUT));
        return List.copyOf(all);
    }

    /** The formula behind an indicator. */
    public static IndicatorKind kind(Indicator indicator) {
        return IndicatorKind.valueOf(indicator.name());
    }

    /** Whether the rule rests on the office's own limits. */
    public static boolean hasLimits(Settings<?> settings) {
        QualityRule rule = settings.get(QUALITY_RULE);
        return rule == QualityRule.STANDARD_ERROR || rule == QualityRule.INTERVAL_WIDTH;
    }

    private static Option<Double> limit(String key, String title, String help) {
        return Option.of(key, ValueType.NUMBER, title, help)
                .mustBe("above 0", limit -> limit > 0)
                .required()
                .appliesOnly(WITH_LIMITS, EstimateOptions::hasLimits);
    }

    private static Option<Integer> fewest(String key, String title, String help) {
        return Option.of(key, ValueType.INTEGER, title, help).withDefault(0).mustBe("0 or more", count -> count >= 0);
    }

    private static Option<Double> threshold(String key, double value, String title, String help) {
        return Option.of(key, ValueType.NUMBER, title, help)
                .withDefault(value)
                .mustBe("a fraction above 0 and at most 5, such as 0.165 for 16.5%", cv -> cv > 0 && cv <= 5);
    }
}
