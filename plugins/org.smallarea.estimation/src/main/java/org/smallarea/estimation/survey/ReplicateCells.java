package org.smallarea.estimation.survey;

import java.util.List;
import org.smallarea.estimation.indicator.PovertyLine;
import org.smallarea.estimation.parallel.Monitor;

/**
 * The numbers that each replicate gives: for every domain its statistics, each quantile being followed by the
 * distribution function at the full sample's estimate.
 */
final class ReplicateCells {
    private static final int STATISTICS_PER_CHECK = 16;

    private final DirectEstimator estimator;
    private final int[] offsets;
    private final double[][] cuts;

    ReplicateCells(DirectEstimator estimator, List<DirectEstimator.DomainResult> fullSample) {
        this.estimator = estimator;
        List<Statistic> statistics = estimator.statistics();
        offsets = new int[statistics.size() + 1];
        for (int s = 0; s < statistics.size(); s++) {
            offsets[s + 1] = offsets[s] + (statistics.get(s) instanceof QuantileStatistic ? 2 : 1);
        }
        cuts = new double[fullSample.size()][statistics.size()];
        for (int domain = 0; domain < cuts.length; domain++) {
            DomainSample sample = estimator.domains().sample(domain, estimator.design());
            for (int s = 0; s < statistics.size(); s++) {
                if (statistics.get(s) instanceof QuantileStatistic quantile) {
                    cuts[domain][s] = quantile.cut(
                            sample, fullSample.get(domain).estimates().get(s).value());
                }
            }
        }
    }

    int unitCount() {
        return estimator.design().weights().length;
    }

    /** The cell of a statistic. */
    int ofStatistic(int domain, int statistic) {
        return domain * offsets[offsets.length - 1] + offsets[statistic];
    }

    double[] ofFullSample(Monitor monitor) {
        double[] cells = new double[ofStatistic(cuts.length, 0)];
        evaluate(estimator.design().weights(), new double[unitCount()], cells, monitor);
        return cells;
    }

    /** Fills the cells from one set of weights, with a workspace of the same length. */
    void evaluate(double[] weights, double[] gathered, double[] cells, Monitor monitor) {
        Domains domains = estimator.domains();
        List<Statistic> statistics = estimator.statistics();
        double[] sizes = estimator.design().sizes();
        PovertyLine line = estimator
                .lineRule()
                .line(() -> domains.sample(domains.count(), weights, sizes, gathered)
                        .sorted
                        .quantile(0.5));
        int cell = 0;
        for (int domain = 0; domain < cuts.length; domain++) {
            DomainSample sample = domains.sample(domain, weights, sizes, gathered);
            for (int s = 0; s < statistics.size(); s++) {
                if (s % STATISTICS_PER_CHECK == 0) {
                    monitor.checkCancelled();
                }
                cells[cell++] = statistics.get(s).of(sample, line);
                if (statistics.get(s) instanceof QuantileStatistic) {
                    cells[cell++] = sample.distribution(cuts[domain][s]);
                }
            }
        }
    }
}
