package org.smallarea.procedures.ebp.assess;

import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.smallarea.estimation.ebp.RegionResult;
import org.smallarea.estimation.indicator.IndicatorKind;
import org.smallarea.estimation.transformation.BackTransformation;
import org.smallarea.procedures.ebp.options.EbpOptions;
import org.smallarea.procedures.ebp.predict.PeriodResult;
import org.smallarea.procedures.findings.Check;
import org.smallarea.procedures.findings.Finding;
import org.smallarea.procedures.findings.Rows;
import org.smallarea.procedures.text.Numbers;
import org.smallarea.procedures.text.Words;

/** Looks for regions whose predictions rest on the cap, on the edge of the range, or on too few defined values. */
public final class PredictionCheck {
    /** Draws that cannot be transformed back matter above this share of a region. */
    public static final Check EDGE =
            Check.warning("values_at_edge", "Largest share of a region that cannot be transformed back", 0.01);

    /** Draws that reach the cap move an estimate above the first share of a region's mean, and decide it above the second. */
    public static final Check EXTREME = new Check(
            "extreme_predictions",
            "Largest share of a region's total from values far beyond the survey's",
            0.001,
            0.05);

    private static final Check UNDEFINED =
            Check.warning("undefined_indicator", "Estimates that have no value in some simulated populations", 0);
    private static final Check OVERSAMPLED =
            Check.warning("census_too_small", "Regions with fewer units in the census than in the survey", 0);

    private final List<PeriodResult> periods;

    private PredictionCheck(List<PeriodResult> periods) {
        this.periods = periods;
    }

    /** The findings on predictions of the named indicators. */
    public static List<Finding> of(List<PeriodResult> periods, List<String> indicators, BackTransformation back) {
        PredictionCheck check = new PredictionCheck(periods);
        // The indicators of further poverty lines are always defined, and feel no extremes.
        List<String> main = periods.get(0).names(indicators);
        return List.of(check.extreme(main, back), check.edge(), check.oversampled(), check.undefined(main));
    }

    /** The same for a fit whose predictions never leave their range. */
    public static List<Finding> of(List<PeriodResult> periods, List<String> indicators) {
        PredictionCheck check = new PredictionCheck(periods);
        return List.of(check.oversampled(), check.undefined(periods.get(0).names(indicators)));
    }

    /** Whether extreme values move an indicator. A formula, which has no kind, may use them. */
    public static boolean feelsExtremes(@Nullable IndicatorKind kind) {
        return kind == null || !(kind.isQuantile() || kind.usesPovertyLine());
    }

    private Finding extreme(List<String> indicators, BackTransformation back) {
        Rows moved = (place, name) ->
                indicators.contains(name) && feelsExtremes(periods.get(0).plan().kind(indicators.indexOf(name)));
        boolean any = IntStream.range(0, indicators.size())
                .anyMatch(k -> feelsExtremes(periods.get(0).plan().kind(k)));
        String limit = Numbers.readable(back.cap());
        return EXTREME.of("predictions", any ? largest(RegionResult::extremePart) : 0)
                .says((back.isCapped()
                                ? "The cap of " + limit + " on predicted values lowers the mean in "
                                : "Predicted values above " + limit
                                        + ", far beyond any in the survey, raise the mean in ")
                        + names(where(row -> row.result().extremePart() > EXTREME.warnAbove()))
                        + ". Look for extreme covariates in the census, choose a transformation with a lighter tail, or set "
                        + EbpOptions.CAP_FACTOR.label() + ".")
                .lowers(
                        Rows.at(where(row -> row.result().extremePart() > EXTREME.failAbove()))
                                .and(moved),
                        "Extreme predictions, not the data, decide this figure.");
    }

    private Finding edge() {
        return EDGE.of("predictions", largest(RegionResult::shareAtEdge))
                .says("More than " + Numbers.percent(EDGE.warnAbove())
                        + " of the predicted values cannot be transformed back, and"
                        + " were set to the edge of the range, in "
                        + names(where(row -> row.result().shareAtEdge() > EDGE.warnAbove()))
                        + ". Try another transformation, such as log-shift or dual.");
    }

    private Finding oversampled() {
        Set<Rows.Place> places = where(PeriodResult.Row::isOversampled);
        return OVERSAMPLED
                .of("census", places.size())
                .says("The census has fewer units than the survey in " + names(places)
                        + ". Check that the census is complete.");
    }

    private Finding undefined(List<String> indicators) {
        Map<String, Set<Rows.Place>> places = new LinkedHashMap<>();
        for (String name : indicators) {
            int k = indicators.indexOf(name);
            IndicatorKind kind = periods.get(0).plan().kind(k);
            places.put(
                    name,
                    where(row -> row.measures(kind)
                            && row.result().predictions().get(k).isPartlyUndefined()));
        }
        places.values().removeIf(Set::isEmpty);
        return UNDEFINED
                .of("predictions", places.values().stream().mapToInt(Set::size).sum())
                .says(
                        "Some simulated populations leave an indicator undefined, as zero or negative incomes or very few units"
                                + " do to a ratio: " + Words.quoteAll(places.keySet())
                                + ". The notes of those rows say how many.")
                .lowers(
                        (place, name) -> places.getOrDefault(name, Set.of()).contains(place),
                        "Some simulated populations leave it undefined.");
    }

    private Set<Rows.Place> where(Predicate<PeriodResult.Row> test) {
        return PeriodResult.rows(periods)
                .filter(test)
                .map(PeriodResult.Row::place)
                .collect(Collectors.toCollection(LinkedHashSet::new));
    }

    private double largest(ToDoubleFunction<RegionResult> share) {
        return PeriodResult.rows(periods)
                .map(PeriodResult.Row::result)
                .mapToDouble(share)
                .filter(value -> value > 0)
                .max()
                .orElse(0);
    }

    private static String names(Set<Rows.Place> places) {
        return Words.quoteAll(places.stream().map(Rows.Place::domain).distinct().toList());
    }
}
