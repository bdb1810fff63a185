package org.smallarea.estimation.survey;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The design as one domain meets it: the variance of a linearised statistic, and the facts behind its precision. */
final class DomainDesign {
    private final DomainSample sample;
    private final List<Footprint> stages;

    /** See {@link #slots} for the last argument. */
    DomainDesign(SampleDesign design, int[] units, DomainSample sample, int[] slots) {
        this.sample = sample;
        this.stages = design.stages().stream()
                .map(stage -> new Footprint(design, stage, units, slots))
                .toList();
    }

    /** A workspace that one thread can use for one domain after another. */
    static int[] slots(SampleDesign design) {
        return new int[design.stages().get(design.stages().size() - 1).clusterCount()];
    }

    /**
     * The sampling error of an estimated poverty line at one stage.
     *
     * @param covarianceWeights see {@link Footprint#covarianceWeights}
     */
    record LineError(double variance, double[] covarianceWeights) {}

    /** The error of the line, from its linearised variable. This must be the design of the whole sample. */
    List<LineError> lineErrors(double[] influence) {
        List<LineError> errors = new ArrayList<>();
        for (Footprint stage : stages) {
            double[] totals = stage.totals(sample.weights, influence);
            double root = Math.sqrt(stage.inflation());
            Arrays.setAll(totals, c -> totals[c] * root);
            errors.add(new LineError(stage.variance(totals), stage.covarianceWeights(totals)));
        }
        return errors;
    }

    /**
     * V(a) + 2s Cov(a, b) + s² V(b), where a is the domain's own linearised variable, b the line's and s the slope in
     * the line. Only b reaches beyond the domain, and it is the same for all domains.
     *
     * @param line empty if the line is fixed
     */
    double variance(double[] influence, double slope, List<LineError> line) {
        double variance = 0;
        for (int s = 0; s < stages.size(); s++) {
            Footprint stage = stages.get(s);
            double[] totals = stage.totals(sample.weights, influence);
            double inflation = stage.inflation();
            variance += inflation * stage.variance(totals);
            if (slope != 0) {
                LineError error = line.get(s);
                double covariance = Math.sqrt(inflation) * stage.covariance(totals, error.covarianceWeights());
                variance += slope * (2 * covariance + slope * error.variance());
            }
        }
        return Math.max(0, variance);
    }

    /** The variance under simple random sampling, with replacement, of as many units from the domain. */
    double simpleVariance(double[] influence) {
        return sample.totalWeight() * sample.totalWeight() * sample.spread(influence) / sample.size();
    }

    /** The factor by which replicates make up for the strata that they cannot vary. */
    double inflation() {
        return stages.get(0).inflation();
    }

    /** The facts, given the most degrees of freedom that the method has, and what it knows of the clusters. */
    DomainFacts facts(double mostDegrees, int mostClusters) {
        int primary = 0;
        int degrees = 0;
        for (int s = 0; s < stages.size(); s++) {
            int[] counts = stages.get(s).primaryClusters(s == stages.size() - 1);
            primary += Arrays.stream(counts).sum();
            degrees += stages.get(s).degreesOfFreedom(counts);
        }
        primary = Math.min(primary, mostClusters);
        return new DomainFacts(
                sample.size(),
                stages.get(0).clusterCount(),
                sample.totalWeight(),
                sample.kishSize(),
                Math.min(mostDegrees, Math.min(degrees, Math.max(0, primary - 1))),
                primary <= 1,
                stages.stream().allMatch(Footprint::isComplete),
                stages.get(0).varianceKept());
    }
}
