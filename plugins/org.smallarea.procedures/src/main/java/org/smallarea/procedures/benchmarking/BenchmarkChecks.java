package org.smallarea.procedures.benchmarking;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.smallarea.procedures.findings.Check;
import org.smallarea.procedures.findings.Finding;
import org.smallarea.procedures.findings.Rows;
import org.smallarea.procedures.results.ReplicateOrigin;
import org.smallarea.procedures.text.Numbers;
import org.smallarea.procedures.text.Words;

/** What speaks against the benchmarked estimates, as findings. */
final class BenchmarkChecks {
    static final String FAR = "The gap to the target is too large to be chance.";

    private static final Check GAP = Check.warning("target_gap", "Largest gap to a target, in standard errors", 0);
    private static final Check UNMET = Check.warning("unmet_targets", "Targets that are not met", 0);
    private static final Check RANGE =
            new Check("out_of_range", "Values that benchmarking puts out of their range", 0, 0);
    private static final Check ORIGIN =
            Check.warning("foreign_replicates", "Whether the replicates seem to be another run's", 0);
    private static final Check UNPLACED =
            Check.warning("other_levels", "Rows of other levels that cannot follow the areas", 0);

    private final Outcome outcome;
    private final Places places;
    private final String farWarning;
    private final String unmetWarning;
    private final String unplacedWarning;

    private BenchmarkChecks(Outcome outcome) {
        this.outcome = outcome;
        places = outcome.places;
        farWarning = "The gap between the estimates and the target is too large to be chance for "
                + list(
                        gap -> gap.isBeyondChance(outcome.gaps.size()),
                        gap -> Numbers.readable(gap.before()) + " against ")
                + ". Check that both measure the same thing, in the same unit and for the same population, and that the"
                + " model fits. Benchmarking hides such a gap, and the MSE after it may be too small.";
        unmetWarning = "The targets disagree, so these were moved: "
                + list(gap -> !gap.isMet(), gap -> Numbers.readable(gap.after()) + " for ")
                + ". The wider target is met, and shares that summed to 1 still do.";
        unplacedWarning = "The table does not say which areas make up its rows of the level "
                + Words.quoteAll(outcome.unplaced.stream()
                        .mapToObj(places::level)
                        .distinct()
                        .toList())
                + ", or lacks some of them, so those rows were left as they are. Give the model's whole table, or an areas"
                + " table with a column for that level.";
    }

    /**
     * The findings of each indicator.
     *
     * @param ranges that of each cell
     * @param origins of the replicates, by indicator; empty without replicates
     */
    static List<Finding> of(Outcome outcome, IntFunction<ValueRange> ranges, Map<String, ReplicateOrigin> origins) {
        BenchmarkChecks checks = new BenchmarkChecks(outcome);
        Map<String, List<Gap>> gaps = outcome.gaps.stream()
                .collect(Collectors.groupingBy(gap -> gap.slice().indicator()));
        List<Finding> findings = new ArrayList<>();
        for (String indicator : outcome.places.indicators.levels()) {
            int[] cells =
                    outcome.places.where(cell -> outcome.places.indicator(cell).equals(indicator));
            if (gaps.containsKey(indicator)) {
                findings.addAll(checks.ofTargets(indicator, cells, gaps.get(indicator)));
            }
            if (Arrays.stream(cells).anyMatch(outcome.moved::get)) {
                findings.addAll(checks.ofValues(indicator, cells, ranges));
                ReplicateOrigin origin = origins.get(indicator);
                findings.add(
                        origin == null
                                ? ORIGIN.notRun(indicator, "No replicates were given.")
                                : ORIGIN.of(indicator, origin == ReplicateOrigin.SAME ? 0 : 1)
                                        .says(origin.message(List.of(indicator)))
                                        .lowers(
                                                checks.rows(cells, outcome.moved::get),
                                                "The MSE rests on replicates that seem to be another run's."));
            }
        }
        return findings;
    }

    private List<Finding> ofTargets(String indicator, int[] cells, List<Gap> gaps) {
        Finding largest = gaps.stream()
                .filter(gap -> !Double.isNaN(gap.pValue()))
                .max(Comparator.comparingDouble(Gap::standardised))
                .map(gap -> GAP.of(indicator, gap.standardised())
                        .tested(gap.pValue(), Gap.FALSE_ALARMS / outcome.gaps.size())
                        .says(farWarning)
                        .lowers(rows(cells, outcome.far::get), FAR))
                .orElse(GAP.notRun(indicator, "Without an MSE, a gap cannot be told from chance."));
        return List.of(
                largest,
                UNMET.of(indicator, gaps.stream().filter(gap -> !gap.isMet()).count())
                        .says(unmetWarning));
    }

    private List<Finding> ofValues(String indicator, int[] cells, IntFunction<ValueRange> ranges) {
        int[] outside = Arrays.stream(cells)
                .filter(cell -> outcome.moved.get(cell) && ranges.apply(cell).excludes(outcome.after[cell]))
                .toArray();
        boolean rate =
                Arrays.stream(outside).allMatch(cell -> ranges.apply(cell).likeRate());
        String where = rate ? "outside 0 to 1" : "below 0";
        return List.of(
                RANGE.of(indicator, outside.length)
                        .says("Benchmarking puts " + Words.quote(indicator) + " " + where + " in "
                                + Words.count(outside.length, "row") + " ("
                                + Words.quoteAll(Arrays.stream(outside)
                                        .mapToObj(places::domain)
                                        .distinct()
                                        .toList()) + "). Set "
                                + BenchmarkingOptions.METHOD.label() + " to " + (rate ? "bounded" : "ratio")
                                + " if the indicator cannot lie there.")
                        .lowers(places.rows(outside), "Benchmarking put this value " + where + "."),
                UNPLACED.of(
                                indicator,
                                Arrays.stream(cells)
                                        .filter(outcome.unplaced::get)
                                        .count())
                        .says(unplacedWarning)
                        .lowers(
                                rows(cells, outcome.unplaced::get),
                                "This row may no longer agree with the benchmarked areas."));
    }

    private Rows rows(int[] cells, IntPredicate touched) {
        return places.rows(Arrays.stream(cells).filter(touched).toArray());
    }

    private String list(Predicate<Gap> wanted, Function<Gap, String> figure) {
        return Words.list(outcome.gaps.stream()
                .filter(wanted)
                .map(gap -> gap.title() + " (" + figure.apply(gap)
                        + Numbers.readable(gap.target().value()) + ")")
                .toList());
    }
}
