package org.smallarea.estimation.survey;

/**
 * What a domain's sample consists of.
 *
 * @param clusters those of the first stage
 * @param kishSize (Σw)²/Σw²
 * @param singleCluster whether all units entered the sample by one draw, so that only a total has a variance
 * @param complete whether its strata were sampled in full
 * @param varianceKept the share of its true value that the linearised variance of a mean has on average
 */
public record DomainFacts(
        int units,
        int clusters,
        double totalWeight,
        double kishSize,
        double degreesOfFreedom,
        boolean singleCluster,
        boolean complete,
        double varianceKept) {}
