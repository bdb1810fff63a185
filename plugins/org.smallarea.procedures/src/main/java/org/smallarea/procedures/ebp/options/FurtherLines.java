package org.smallarea.procedures.ebp.options;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.smallarea.procedures.estimates.Indicator;
import org.smallarea.procedures.results.EstimateOptions;
import org.smallarea.procedures.results.Kind;
import org.smallarea.procedures.settings.Option;
import org.smallarea.procedures.settings.Settings;
import org.smallarea.procedures.settings.ValueType;
import org.smallarea.procedures.text.Numbers;

/** Poverty lines beside the main one. Each repeats the chosen indicators of poverty, under names that end in the line. */
public final class FurtherLines {
    private static final int MOST = 50;

    public static final Option<List<Double>> OPTION = Option.list(
                    "povertyLines",
                    ValueType.NUMBER,
                    "Further poverty lines",
                    "More lines, separated by commas, such as 500, 1200. Each repeats the chosen indicators of poverty under a"
                            + " name such as head_count_500. Write decimals with a point.")
            .mustBe(
                    "at most " + MOST + " numbers above 0",
                    lines -> lines.size() <= MOST && lines.stream().allMatch(line -> line > 0))
            .appliesOnly(
                    "to the head count, poverty gap and poverty severity",
                    settings -> !indicators(settings).isEmpty());

    private FurtherLines() {}

    /** The lines in force. */
    public static List<Double> lines(Settings<?> settings) {
        return EbpOptions.inForce(settings, OPTION).orElse(List.of());
    }

    /** The indicators that each line repeats. */
    public static List<Indicator> indicators(Settings<?> settings) {
        return EbpOptions.indicators(settings).stream()
                .filter(indicator -> EstimateOptions.kind(indicator).usesPovertyLine())
                .toList();
    }

    /** What the results call an indicator at a further line. */
    public static String name(Indicator indicator, double line) {
        return indicator.id() + "_" + Numbers.exact(line);
    }

    /** The names and kinds of the further indicators, line by line. */
    public static Map<String, Kind> kindsByName(Settings<?> settings) {
        Map<String, Kind> kinds = new LinkedHashMap<>();
        for (double line : lines(settings)) {
            indicators(settings).forEach(indicator -> kinds.put(name(indicator, line), Kind.byName(indicator.id())));
        }
        return kinds;
    }
}
