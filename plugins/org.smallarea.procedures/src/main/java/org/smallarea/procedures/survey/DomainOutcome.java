package org.smallarea.procedures.survey;

import java.util.List;
import org.smallarea.estimation.survey.DirectEstimate;
import org.smallarea.estimation.survey.DirectEstimator;
import org.smallarea.estimation.survey.DomainFacts;
import org.smallarea.procedures.findings.Rows;

/**
 * What was estimated for one domain in one period.
 *
 * @param period empty if the survey has none
 * @param whole whether this is the whole survey
 * @param imputations its results in the completed data sets that have the domain
 * @param withheld why it gets no estimates; empty if it gets them
 * @param suppressed whether that reason is confidentiality
 * @param comparisons the procedure's further statistics, averaged over the imputations
 */
public record DomainOutcome(
        String domain,
        String period,
        boolean whole,
        List<DirectEstimator.DomainResult> imputations,
        String withheld,
        boolean suppressed,
        double[] comparisons) {
    /** The sample behind the estimates. Where imputations differ, the least favourable of each fact. */
    public DomainFacts facts() {
        return imputations.stream()
                .map(DirectEstimator.DomainResult::facts)
                .reduce((first, second) -> new DomainFacts(
                        Math.min(first.units(), second.units()),
                        Math.min(first.clusters(), second.clusters()),
                        first.totalWeight(),
                        Math.min(first.kishSize(), second.kishSize()),
                        Math.min(first.degreesOfFreedom(), second.degreesOfFreedom()),
                        first.singleCluster() || second.singleCluster(),
                        first.complete() && second.complete(),
                        Math.min(first.varianceKept(), second.varianceKept())))
                .orElseThrow();
    }

    /** The sum of the weights, averaged over the imputations. */
    double populationSize() {
        return imputations.stream()
                .mapToDouble(result -> result.facts().totalWeight())
                .average()
                .orElseThrow();
    }

    /** One measure in each imputation. */
    List<DirectEstimate> estimates(int measure) {
        return imputations.stream()
                .map(result -> result.estimates().get(measure))
                .toList();
    }

    Rows.Place place() {
        return new Rows.Place(whole ? "national" : "domain", domain, period);
    }

    /** How a message names it. */
    public String label() {
        return period.isEmpty() ? domain : domain + ", " + period;
    }
}
