package org.smallarea.estimation.modelcheck;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.smallarea.estimation.ebp.SurveyDraws;
import org.smallarea.estimation.ebp.UnitFit;
import org.smallarea.estimation.parallel.Workers;
import org.smallarea.estimation.regression.Moments;

/** A fit against one survey: all its rows together, its domains, and its larger regions. */
public final class SurveyComparison {
    /** With so many simulations a test's limit is 5% above that of infinitely many. */
    private static final int SIMULATIONS = 64;

    /** Variants share their random numbers, so a few show what wider errors do. */
    private static final int WIDENED = 4;

    /** More domains or regions would cost memory and tell nothing new, so an even sample of them serves. */
    private static final int MOST_GROUPS = 2000;

    private final SimulatedSurveys fitted;
    private final SimulatedSurveys widened;
    private final @Nullable SimulatedSurveys unsampled;
    private final int[] domains;
    private final int[] regions;

    /**
     * Simulates the survey.
     *
     * @param whole the rows that are compared, as the only group
     */
    public SurveyComparison(
            UnitFit fit, SampledGroups whole, List<int[]> domainRows, List<int[]> regionRows, Workers workers) {
        List<int[]> groups = new ArrayList<>(whole.groups());
        regions = add(regionRows, groups);
        SampledGroups large = whole.with(groups);
        domains = Arrays.stream(add(domainRows, groups))
                .filter(group -> group >= 0)
                .toArray();
        SampledGroups all = whole.with(groups);
        double[] values = fit.survey().values();
        SurveyDraws draws = fit.surveyDraws();
        fitted = new SimulatedSurveys(
                values, draws, all, SurveyDraws.Variant.AS_FITTED, SIMULATIONS, workers.part(0, 0.8));
        widened = new SimulatedSurveys(
                values, draws, all, SurveyDraws.Variant.WIDER_ERRORS, WIDENED, workers.part(0.8, 0.8));
        unsampled = large.groups().size() == 1
                ? null
                : new SimulatedSurveys(
                        values, draws, large, SurveyDraws.Variant.NEW_EFFECTS, SIMULATIONS, workers.part(0.8, 1));
    }

    /** The gap in all rows together. */
    public SimulatedSurveys.Gap overall(int indicator) {
        return fitted.gap(indicator, new int[1], true);
    }

    /** The gap in a typical domain, which differs from the overall one for a quantile or a measure of inequality. */
    public SimulatedSurveys.Gap withinDomains(int indicator) {
        return fitted.gap(indicator, domains, true);
    }

    /** The gap in a region, for domains with or without a sample. */
    public SimulatedSurveys.Gap inRegion(int indicator, int region, boolean sampled) {
        return regions[region] < 0 || unsampled == null
                ? SimulatedSurveys.Gap.UNKNOWN
                : (sampled ? fitted : unsampled).gap(indicator, new int[] {regions[region]}, false);
    }

    /** How far the domains' gaps differ. */
    public SimulatedSurveys.Spread spread(int indicator, SteadyScale scale) {
        return fitted.spread(indicator, domains, scale);
    }

    /** How far a domain's indicator moves when the logarithm of its errors' spread moves by 1. */
    public double sensitivity(int indicator, SteadyScale scale) {
        return Math.abs(scale.to(widened.mean(indicator, domains, WIDENED))
                        - scale.to(fitted.mean(indicator, domains, WIDENED)))
                / Math.log(SurveyDraws.WIDENING);
    }

    /** The variance of the survey's values that the model lacks, over their squared mean. A mean of N units has 1/N of it. */
    public double excessVariance(double[] values) {
        Moments moments = Moments.of(values);
        return Math.max(0, moments.variance() - fitted.expectedVariance()) / (moments.mean() * moments.mean());
    }

    /** Adds the candidates that are large enough, and gives the position of each; −1 if it is left out. */
    private static int[] add(List<int[]> candidates, List<int[]> groups) {
        long step = 1
                + candidates.stream()
                                .filter(rows -> rows.length >= SampledGroups.FEWEST_UNITS)
                                .count()
                        / (MOST_GROUPS + 1);
        int[] positions = new int[candidates.size()];
        int seen = 0;
        for (int c = 0; c < positions.length; c++) {
            boolean taken = candidates.get(c).length >= SampledGroups.FEWEST_UNITS && seen++ % step == 0;
            positions[c] = taken ? groups.size() : -1;
            if (taken) {
                groups.add(candidates.get(c));
            }
        }
        return positions;
    }
}
