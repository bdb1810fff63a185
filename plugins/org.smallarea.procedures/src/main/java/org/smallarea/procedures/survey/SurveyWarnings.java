package org.smallarea.procedures.survey;

import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.smallarea.procedures.run.Run;
import org.smallarea.procedures.sampling.DesignVariance;
import org.smallarea.procedures.sampling.ReplicateType;
import org.smallarea.procedures.settings.Settings;
import org.smallarea.procedures.text.Words;

/** The warnings that follow from the estimates of all domains together. */
final class SurveyWarnings {
    private static final int FEWEST_PER_GROUP = 25;

    private SurveyWarnings() {}

    static void addTo(Run run, Settings<?> settings, List<Measure> measures, List<DomainOutcome> outcomes) {
        boolean jackknife = settings.get(SurveyOptions.VARIANCE_METHOD) == DesignVariance.JACKKNIFE
                || SurveyOptions.isSupplied(settings, ReplicateType.JACKKNIFE)
                || SurveyOptions.isSupplied(settings, ReplicateType.PAIRED_JACKKNIFE);
        List<String> rough = measures.stream()
                .filter(measure -> !measure.smooth())
                .map(Measure::indicator)
                .toList();
        if (jackknife && !rough.isEmpty()) {
            run.warn(
                    "The delete-one jackknife is inconsistent for quantiles and what is built on them: the variances of "
                            + Words.list(rough)
                            + " do not settle on the true ones, however large the sample. Use Taylor"
                            + " linearisation or the bootstrap for those.");
        }
        if (SurveyOptions.RANDOM_GROUPS.appliesTo(settings)) {
            long fewest = (long) FEWEST_PER_GROUP * settings.get(SurveyOptions.RANDOM_GROUPS);
            warn(
                    run,
                    outcomes,
                    domain -> domain.withheld().isEmpty() && domain.facts().units() < fewest,
                    "Random groups of under " + FEWEST_PER_GROUP
                            + " rows give poor variances, often far too small for the inequality indicators. Prefer Taylor linearisation in ");
        }
        if (settings.get(SurveyOptions.VARIANCE_METHOD) != DesignVariance.NONE) {
            warn(
                    run,
                    outcomes,
                    domain -> domain.withheld().isEmpty() && domain.facts().singleCluster(),
                    "One row or one cluster cannot show a variance, so no estimate is reliable in ");
        }
        warn(
                run,
                outcomes,
                domain -> !domain.withheld().isEmpty() && !domain.suppressed(),
                "Some imputations have no rows, and so there are no estimates, in ");
        boolean shares = measures.get(0).indicator().startsWith("share_");
        warn(
                run,
                outcomes,
                DomainOutcome::suppressed,
                "For confidentiality, " + (shares ? "only the categories of published domains are listed, and " : "")
                        + "the estimates are suppressed in ");
        for (int m = 0; m < measures.size(); m++) {
            int measure = m;
            warn(
                    run,
                    outcomes,
                    domain -> domain.withheld().isEmpty()
                            && domain.estimates(measure).stream().anyMatch(e -> !Double.isFinite(e.value())),
                    "The indicator " + measures.get(m).indicator() + " is not defined in ");
        }
        if (settings.get(SurveyOptions.NATIONAL)) {
            Map<String, Long> suppressed = outcomes.stream()
                    .filter(DomainOutcome::suppressed)
                    .collect(Collectors.groupingBy(DomainOutcome::period, Collectors.counting()));
            warn(
                    run,
                    outcomes,
                    domain ->
                            domain.suppressed() && !domain.whole() && suppressed.getOrDefault(domain.period(), 0L) == 1,
                    "Do not publish the whole survey's rows with all the others. Subtraction would reveal the means, totals and shares of the only suppressed ");
        }
    }

    private static void warn(Run run, List<DomainOutcome> outcomes, Predicate<DomainOutcome> test, String opening) {
        List<String> names =
                outcomes.stream().filter(test).map(DomainOutcome::label).toList();
        if (!names.isEmpty()) {
            run.warn(opening + (names.size() == 1 ? "domain " : Words.count(names.size(), "domain") + ": ")
                    + Words.quoteAll(names) + ".");
        }
    }
}
