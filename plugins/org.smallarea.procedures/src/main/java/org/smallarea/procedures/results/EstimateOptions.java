package org.smallarea.procedures.results;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import org.smallarea.estimation.indicator.IndicatorKind;
import org.smallarea.procedures.estimates.Indicator;
import org.smallarea.procedures.estimates.Layout;
import org.smallarea.procedures.estimates.Model;
import org.smallarea.procedures.settings.Option;
import org.smallarea.procedures.settings.ValueType;

/** The options that shape an estimates table. */
public final class EstimateOptions {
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
        all.addAll(List.of(CONFIDENCE_LEVEL, CAUTION_CV, UNRELIABLE_CV, LAYOUT));
        return List.copyOf(all);
    }

    /** The formula behind an indicator. */
    public static IndicatorKind kind(Indicator indicator) {
        return IndicatorKind.valueOf(indicator.name());
    }

    private static Option<Double> threshold(String key, double value, String title, String help) {
        return Option.of(key, ValueType.NUMBER, title, help)
                .withDefault(value)
                .mustBe("a fraction above 0 and at most 5, such as 0.165 for 16.5%", cv -> cv > 0 && cv <= 5);
    }
}
