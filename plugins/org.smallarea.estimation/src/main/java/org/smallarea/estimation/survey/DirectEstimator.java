package org.smallarea.estimation.survey;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToIntFunction;
import org.smallarea.estimation.indicator.LineRule;
import org.smallarea.estimation.indicator.PovertyLine;
import org.smallarea.estimation.interval.CriticalValues;
import org.smallarea.estimation.interval.Interval;
import org.smallarea.estimation.parallel.Workers;
import org.smallarea.estimation.quantile.QuantileRule;

/**
 * Estimates statistics in each domain of one sample.
 *
 * @param withWhole whether the whole sample follows the domains as one more
 * @param mostDegrees a limit on the degrees of freedom, from the method or the user
 */
public record DirectEstimator(
        SampleDesign design,
        Domains domains,
        boolean withWhole,
        List<Statistic> statistics,
        LineRule lineRule,
        CriticalValues criticalValues,
        double mostDegrees) {
    /** A standard error below this share of the estimate, or of 1 for an index, is rounding, not sampling. */
    static final double ROUNDING = 1e-13;

    private static final int TRUSTED_DEGREES = 8;

    /** A domain's facts, and its estimates in the order of the statistics. */
    public record DomainResult(DomainFacts facts, List<DirectEstimate> estimates) {}

    /** The poverty line of the full sample. */
    public PovertyLine line() {
        return lineRule.line(
                () -> domains.sample(domains.count(), design).sorted.quantile(0.5));
    }

    /** The estimates alone. */
    public List<DomainResult> withoutVariances(Workers workers) {
        PovertyLine line = line();
        return eachDomain(
                workers,
                units -> units.length,
                (domain, index) -> DirectEstimate.bare(statistics.get(index).of(domain.sample(), line)));
    }

    /** The estimates with variances by Taylor linearisation. */
    public List<DomainResult> linearised(Workers workers) {
        PovertyLine line = line();
        List<DomainDesign.LineError> lineErrors = lineRule.isEstimated() ? lineErrors(line) : List.of();
        return eachDomain(workers, units -> units.length, (domain, index) -> {
            Statistic statistic = statistics.get(index);
            DomainSample sample = domain.sample();
            double value = statistic.of(sample, line);
            if (!hasVariance(statistic, value, domain.facts())) {
                return DirectEstimate.bare(value);
            }
            statistic.linearise(sample, line, value, domain.influence());
            double lineSlope = lineRule.isEstimated() ? statistic.lineSlope(sample, line) : 0;
            double variance = domain.design().variance(domain.influence(), lineSlope, lineErrors);
            double simple = domain.design().simpleVariance(domain.influence());
            if (!(statistic instanceof QuantileStatistic quantile)) {
                return new DirectEstimate(
                        value,
                        statistic.lessBiased(sample, value),
                        rounded(variance, statistic, value),
                        simple,
                        skewness(statistic, domain),
                        Interval.NONE,
                        1);
            }
            // Clusters that by chance have equal shares below the quantile do not make it exact.
            double ofShare = Math.sqrt(variance) <= ROUNDING && !domain.facts().complete() ? simple : variance;
            // Nor must a small error shorten the range over which the slope is taken: that slope would be noise.
            double squaredSlope =
                    ofShare > 0 ? Math.pow(quantile.slope(sample, value, Math.sqrt(Math.max(ofShare, simple))), 2) : 1;
            Interval interval =
                    quantile.woodruff() ? woodruff(quantile, domain, value, ofShare, simple) : Interval.NONE;
            return new DirectEstimate(
                    value,
                    value,
                    rounded(squaredSlope * ofShare, statistic, value),
                    squaredSlope * simple,
                    0,
                    interval,
                    1);
        });
    }

    /**
     * The estimates with variances from replicate weights. An estimated line is found anew in each replicate. A
     * quantile jumps from value to value between replicates, so its interval is Woodruff's, from the replicates of F.
     *
     * @param aboutEstimate whether squares are taken about the full sample's estimate, and not the replicates' mean
     */
    public List<DomainResult> replicated(ReplicateScheme scheme, boolean aboutEstimate, Workers workers) {
        PovertyLine line = line();
        ReplicateCells cells = new ReplicateCells(this, withoutVariances(workers.part(0, 0.02)));
        ReplicateSums sums = ReplicateSums.of(cells, scheme, workers.part(0.02, 0.98));
        return eachDomain(workers.part(0.98, 1), scheme::mostClusters, (domain, index) -> {
            Statistic statistic = statistics.get(index);
            DomainSample sample = domain.sample();
            int cell = cells.ofStatistic(domain.number(), index);
            double value = sums.estimate(cell);
            if (!hasVariance(statistic, value, domain.facts())) {
                return DirectEstimate.bare(value);
            }
            statistic.linearise(sample, line, value, domain.influence());
            double simple = domain.design().simpleVariance(domain.influence());
            double inflation = domain.design().inflation();
            Interval interval = Interval.NONE;
            if (statistic instanceof QuantileStatistic quantile) {
                double scale = quantile.shareScale(sample, quantile.cut(sample, value));
                interval = woodruff(
                        quantile,
                        domain,
                        value,
                        scale * scale * inflation * sums.variance(cell + 1, aboutEstimate),
                        simple);
                simple *= Math.pow(quantile.slope(sample, value, Math.sqrt(simple)), 2);
            }
            double variance = rounded(inflation * sums.variance(cell, aboutEstimate), statistic, value);
            return new DirectEstimate(
                    value,
                    statistic.lessBiased(sample, value),
                    variance,
                    simple,
                    skewness(statistic, domain),
                    interval,
                    sums.usableShare(cell));
        });
    }

    /** The number of domains that are estimated. */
    int domainCount() {
        return domains.count() + (withWhole ? 1 : 0);
    }

    /** A domain while it is being estimated, with room for one statistic's linearised variable. */
    private record Domain(
            int number, DomainSample sample, DomainDesign design, DomainFacts facts, double[] influence) {}

    private interface Task {
        DirectEstimate estimate(Domain domain, int statistic);
    }

    private List<DomainResult> eachDomain(Workers workers, ToIntFunction<int[]> mostClusters, Task task) {
        DomainResult[] results = new DomainResult[domainCount()];
        workers.forEach(results.length, () -> DomainDesign.slots(design), (slots, index) -> {
            // From the end, so that the whole sample, which takes longest, starts first.
            int number = results.length - 1 - index;
            DomainSample sample = domains.sample(number, design);
            DomainDesign local = new DomainDesign(design, domains.units(number), sample, slots);
            DomainFacts facts = local.facts(mostDegrees, mostClusters.applyAsInt(domains.units(number)));
            Domain domain = new Domain(number, sample, local, facts, new double[sample.size()]);
            List<DirectEstimate> estimates = new ArrayList<>();
            for (int statistic = 0; statistic < statistics.size(); statistic++) {
                workers.monitor().checkCancelled();
                estimates.add(task.estimate(domain, statistic));
            }
            results[number] = new DomainResult(facts, estimates);
        });
        return List.of(results);
    }

    /** A few degrees of freedom are not trusted to show that the design beats a simple random sample. */
    private Interval woodruff(QuantileStatistic quantile, Domain domain, double value, double ofShare, double simple) {
        double degrees = domain.facts().degreesOfFreedom();
        double margin = criticalValues.at(degrees) * Math.sqrt(ofShare);
        if (degrees < TRUSTED_DEGREES) {
            margin = Math.max(margin, criticalValues.at(domain.sample().size() - 1.0) * Math.sqrt(simple));
        }
        return margin > 0 ? quantile.interval(domain.sample(), value, margin) : Interval.NONE;
    }

    /** The line is a share of the median, and so is its linearised variable. */
    private List<DomainDesign.LineError> lineErrors(PovertyLine line) {
        DomainSample whole = domains.sample(domains.count(), design);
        QuantileStatistic median = new QuantileStatistic(QuantileRule.R2, 0.5, false, false);
        double value = median.of(whole);
        double[] influence = new double[whole.size()];
        median.linearise(whole, line, value, influence);
        double density = whole.densityAtQuantile(value);
        double scale = density > 0 ? lineRule.number() / density : 0;
        Arrays.setAll(influence, i -> scale * influence[i]);
        return new DomainDesign(design, domains.units(domains.count()), whole, DomainDesign.slots(design))
                .lineErrors(influence);
    }

    private static double skewness(Statistic statistic, Domain domain) {
        return statistic.range().isSkewed() ? domain.sample().skewness(domain.influence()) : 0;
    }

    private static boolean hasVariance(Statistic statistic, double value, DomainFacts facts) {
        boolean extreme = statistic instanceof QuantileStatistic quantile && quantile.probability() % 1 == 0;
        return Double.isFinite(value) && !extreme && (statistic.isTotal() || !facts.singleCluster());
    }

    private static double rounded(double variance, Statistic statistic, double value) {
        double size = Math.max(Math.abs(value), statistic.range() == Statistic.Range.ANY ? 0 : 1);
        return Math.sqrt(variance) <= ROUNDING * size ? 0 : variance;
    }
}
