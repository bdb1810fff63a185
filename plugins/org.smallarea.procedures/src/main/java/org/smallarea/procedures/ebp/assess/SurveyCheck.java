package org.smallarea.procedures.ebp.assess;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;
import org.smallarea.estimation.ebp.UnitFit;
import org.smallarea.estimation.modelcheck.ErrorShape;
import org.smallarea.estimation.modelcheck.SampledGroups;
import org.smallarea.estimation.modelcheck.SimulatedSurveys;
import org.smallarea.estimation.modelcheck.SteadyScale;
import org.smallarea.estimation.modelcheck.SurveyComparison;
import org.smallarea.estimation.parallel.Workers;
import org.smallarea.procedures.ebp.predict.PeriodResult;
import org.smallarea.procedures.ebp.read.Region;
import org.smallarea.procedures.ebp.read.SurveyData;
import org.smallarea.procedures.findings.Check;
import org.smallarea.procedures.findings.Finding;
import org.smallarea.procedures.results.Kind;
import org.smallarea.procedures.text.Numbers;
import org.smallarea.procedures.text.Words;

/**
 * Holds each indicator against the survey: its value there against what the model gives for the same units. A gap counts
 * if it is beyond chance, and then lowers the rows whose intervals it would spoil.
 *
 * <p>Chance is judged in two stages. First the model must be refuted, by tests that together allow 4% false alarms.
 * Once it is, the question is only which figures it harms, and each gap is tested at 5% in the direction that it has.
 */
public final class SurveyCheck {
    private static final double GAPS_LEVEL = 0.015;
    private static final double OTHER_LEVEL = 0.005;
    private static final double ONCE_REFUTED = 0.1;

    private static final Check OVERALL = Harm.check("survey_gap", "The model's gap to the survey");
    private static final Check WITHIN = Harm.check("domain_gap", "The model's gap to the survey within domains");
    private static final Check REGIONAL = Harm.check("regional_gap", "The model's gap to the survey in a region");
    private static final Check SPREAD = Harm.check("gap_spread", "The spread of the domains' gaps to the survey");
    private static final Check SPREADS =
            Harm.check("unequal_spreads", "The error from spreads that differ between domains");
    private static final Check TAILS = Harm.check("heavy_tails", "The error from extreme values");

    private final PeriodResult period;
    private final SurveyComparison comparison;
    private final List<PeriodResult.Row> regions;
    private final List<Candidate> candidates = new ArrayList<>();

    /**
     * A finding before its level is known.
     *
     * @param budget the false alarms that all tests with this cause may give together
     * @param tests how many of those this one stands for
     * @param cause the start of the warning
     * @param detail this indicator's part of it
     */
    private record Candidate(Finding finding, double pValue, double budget, int tests, String cause, String detail) {}

    private SurveyCheck(UnitFit fit, SurveyData data, PeriodResult period, Workers workers) {
        this.period = period;
        regions = period.rows().stream()
                .filter(row -> !isSmall(row) && !row.region().level().equals(Region.NATIONAL))
                .toList();
        comparison = new SurveyComparison(
                fit,
                data.groups(period.plan(), period.period().surveyRows()),
                period.period().domainRows(),
                regions.stream().map(row -> row.region().surveyRows()).toList(),
                workers);
    }

    /**
     * The findings.
     *
     * @param indicators the names and kinds, in the order of the plan
     * @param shape of the fit's errors, if it takes them for normal with one spread
     * @param remedy the sentence that ends each warning
     */
    public static List<Finding> of(
            UnitFit fit,
            SurveyData data,
            List<PeriodResult> periods,
            Map<String, Kind> indicators,
            @Nullable ErrorShape shape,
            String remedy,
            Workers workers) {
        List<Candidate> all = new ArrayList<>();
        for (int p = 0; p < periods.size(); p++) {
            PeriodResult period = periods.get(p);
            if (period.period().surveyRows().length >= SampledGroups.FEWEST_UNITS) {
                SurveyCheck check = new SurveyCheck(
                        fit, data, period, workers.part(p / (double) periods.size(), (p + 1.0) / periods.size()));
                int indicator = 0;
                for (String name : period.names(List.copyOf(indicators.keySet()))) {
                    check.new OfIndicator(indicator++, name, indicators.getOrDefault(name, Kind.OTHER))
                            .addAll(shape, data.survey.values());
                }
                all.addAll(check.candidates);
            }
        }
        return decide(all, remedy);
    }

    /** Says that nothing was compared. */
    public static List<Finding> notRun(String reason) {
        return List.of(OVERALL.notRun("predictions", reason));
    }

    private static List<Finding> decide(List<Candidate> all, String remedy) {
        Map<String, Integer> tests = new HashMap<>();
        all.forEach(one -> tests.merge(one.cause(), one.tests(), Integer::sum));
        ToDoubleFunction<Candidate> strict = one -> one.budget() / Math.max(1, tests.getOrDefault(one.cause(), 1));
        boolean refuted = all.stream().anyMatch(one -> one.pValue() < strict.applyAsDouble(one));
        Function<Candidate, Finding> tested = one -> one.finding()
                .tested(one.pValue(), refuted ? ONCE_REFUTED / Math.max(1, one.tests()) : strict.applyAsDouble(one));
        Map<String, Map<String, String>> details = new HashMap<>();
        for (Candidate one : all) {
            if (tested.apply(one).fires()) {
                details.computeIfAbsent(one.cause(), cause -> new LinkedHashMap<>())
                        .putIfAbsent(one.finding().subject(), one.detail());
            }
        }
        return all.stream()
                .map(one -> {
                    Finding finding = tested.apply(one);
                    return finding.says(
                            finding.fires()
                                    ? one.cause()
                                            + Words.list(List.copyOf(details.getOrDefault(one.cause(), Map.of())
                                                    .values()))
                                            + ". Estimates whose intervals are too narrow for that are rated lower. "
                                            + remedy
                                    : "The survey has too few units for this, or lacks a column that it needs.");
                })
                .toList();
    }

    private final class OfIndicator {
        private final int indicator;
        private final String name;
        private final Kind kind;
        private final SimulatedSurveys.Gap overall;
        private final SteadyScale scale;

        OfIndicator(int indicator, String name, Kind kind) {
            this.indicator = indicator;
            this.name = name;
            this.kind = kind;
            overall = comparison.overall(indicator);
            scale = SteadyScale.of(
                    kind.isFraction(),
                    DoubleStream.concat(
                                    DoubleStream.of(overall.observed(), overall.expected()),
                                    period.rows().stream()
                                            .mapToDouble(row -> row.result()
                                                    .predictions()
                                                    .get(indicator)
                                                    .estimate()))
                            .toArray());
        }

        void addAll(@Nullable ErrorShape shape, double[] values) {
            boolean adds = kind.adding() != Kind.Adding.NONE;
            addGap(OVERALL, overall, row -> adds || !isSmall(row) || kind != Kind.INEQUALITY);
            if (!adds) {
                addGap(WITHIN, comparison.withinDomains(indicator), SurveyCheck.this::isSmall);
            }
            if (!regions.isEmpty()) {
                addRegions();
            }
            SimulatedSurveys.Spread spread = comparison.spread(indicator, scale);
            add(
                    SPREAD,
                    row -> spread.deviation() * ownShare(row),
                    spread.pValue(),
                    1,
                    "The domains differ more in this figure than the model allows.",
                    "The survey's domains differ more than the model allows in ");
            if (shape != null) {
                double moved = shape.spreads().statistic() * comparison.sensitivity(indicator, scale);
                add(
                        SPREADS,
                        row -> moved * ownShare(row),
                        shape.spreads().pValue(),
                        0,
                        "Values are more spread out in some domains than in others, which the model ignores.",
                        "The model gives all domains the same spread, but theirs differ by about "
                                + Numbers.percent(Math.max(
                                        0,
                                        shape.spreads().isDefined()
                                                ? shape.spreads().statistic()
                                                : 0))
                                + ". That harms ");
            }
            if (shape != null && !kind.isFraction() && kind != Kind.QUANTILE && kind != Kind.RATIO) {
                double excess =
                        shape.kurtosis() > 3 && scale == SteadyScale.LOG ? comparison.excessVariance(values) : 0;
                add(
                        TAILS,
                        row -> Math.sqrt(excess / row.units()),
                        shape.normality().pValue(),
                        0,
                        "Extreme values are more common than the model allows.",
                        "The survey has more extreme values than normal errors give. That harms ");
            }
        }

        private void addGap(Check check, SimulatedSurveys.Gap gap, Predicate<PeriodResult.Row> touched) {
            String size = describe(gap);
            Finding finding = new Harm(period, indicator, name, scale, row -> touched.test(row) ? gap.on(scale) : 0)
                    .finding(check, "In the survey's own rows, the model puts this figure " + direction(gap) + ".");
            candidates.add(new Candidate(
                    finding,
                    gap.pValue(),
                    GAPS_LEVEL,
                    1,
                    "Applied to the survey's own rows, the model puts ",
                    Words.quote(name) + " " + size));
        }

        /** A region's gap touches the rows that lie in it. */
        private void addRegions() {
            int tests = 2 * regions.size();
            double least = Double.NaN;
            List<String> names = new ArrayList<>();
            Map<PeriodResult.Row, Double> errors = new IdentityHashMap<>();
            for (int r = 0; r < regions.size(); r++) {
                SimulatedSurveys.Gap sampled = comparison.inRegion(indicator, r, true);
                SimulatedSurveys.Gap unsampled = comparison.inRegion(indicator, r, false);
                double pValue = Math.min(sampled.pValue(), unsampled.pValue());
                least = Double.isNaN(least) || pValue < least ? pValue : least;
                if (pValue < ONCE_REFUTED / tests) {
                    Region region = regions.get(r).region();
                    names.add(region.name());
                    for (PeriodResult.Row row : period.rows()) {
                        if (Arrays.stream(row.region().parts())
                                .allMatch(part -> Arrays.binarySearch(region.parts(), part) >= 0)) {
                            errors.merge(
                                    row,
                                    Math.abs((row.region().surveyRows().length > 0 ? sampled : unsampled).on(scale)),
                                    Math::max);
                        }
                    }
                }
            }
            Finding finding = new Harm(period, indicator, name, scale, row -> errors.getOrDefault(row, 0.0))
                    .finding(REGIONAL, "The model misses the survey's figure for this region.");
            candidates.add(new Candidate(
                    finding,
                    least,
                    OTHER_LEVEL,
                    tests,
                    "The model misses the survey's own figure in whole regions: ",
                    Words.quote(name) + " in " + Words.quoteAll(names)));
        }

        /** {@code tests} is 0 where all indicators share one test. */
        private void add(
                Check check,
                ToDoubleFunction<PeriodResult.Row> error,
                double pValue,
                int tests,
                String note,
                String cause) {
            candidates.add(new Candidate(
                    new Harm(period, indicator, name, scale, error).finding(check, note),
                    pValue,
                    OTHER_LEVEL,
                    tests,
                    cause,
                    Words.quote(name)));
        }
    }

    /** Whether a row lies within one domain. */
    private boolean isSmall(PeriodResult.Row row) {
        return domainsIn(row) == 1;
    }

    /** The domains' own errors average out in a larger region. */
    private double ownShare(PeriodResult.Row row) {
        return 1 / Math.sqrt(domainsIn(row));
    }

    private long domainsIn(PeriodResult.Row row) {
        int[] parts = row.region().parts();
        return parts.length == 1
                ? 1
                : Arrays.stream(parts)
                        .mapToObj(part -> period.period().parts().get(part).areaName())
                        .distinct()
                        .count();
    }

    private static String describe(SimulatedSurveys.Gap gap) {
        double share = Math.abs(gap.expected() / gap.observed() - 1);
        return (gap.observed() > 0 && Double.isFinite(share) ? Numbers.percent(share) + " " : "") + direction(gap);
    }

    private static String direction(SimulatedSurveys.Gap gap) {
        return gap.expected() > gap.observed() ? "too high" : "too low";
    }
}
