package org.smallarea.estimation.fayherriot;

import java.util.List;
import java.util.stream.IntStream;
import org.smallarea.estimation.indicator.Ordering;
import org.smallarea.estimation.parallel.Monitor;
import org.smallarea.estimation.parallel.Workers;
import org.smallarea.estimation.random.StreamKey;
import org.smallarea.estimation.regression.Collinearity;
import org.smallarea.estimation.selection.CovariateSearch;
import org.smallarea.estimation.selection.Shortlist;

/**
 * The criterion of some of the covariates. Every model has independent effects and is fitted by ML, since restricted
 * likelihoods of different covariates cannot be compared.
 *
 * @param data with all candidates, after the intercept
 */
public record AreaScore(AreaData data, InformationCriterion criterion, int replicates, StreamKey key)
        implements CovariateSearch.Score {
    /** With more neighbours than this, and many areas, only the likely steps get a bootstrap. */
    private static final int MOST_NEIGHBOURS = 20;

    @Override
    public double of(int[] terms, Monitor monitor) {
        AreaData chosen = data.withTerms(terms);
        double[][] matrix = chosen.sampledCovariates();
        if (matrix.length <= chosen.termCount() || Collinearity.firstDependency(matrix).length > 0) {
            return Double.POSITIVE_INFINITY;
        }
        IndependentFit fit = new IndependentModel(chosen, VarianceEstimator.ML).fit(data.direct(), monitor);
        return criterion.needsBootstrap()
                ? BootstrapCriteria.of(fit, replicates, key, new Workers(1, monitor))
                        .value(criterion)
                : criterion.of(fit, matrix.length);
    }

    @Override
    public IntStream shortlist(int[] terms, List<int[]> neighbours, Monitor monitor) {
        int[] sampled = data.sampledCells();
        if (!criterion.needsBootstrap()
                || sampled.length < NearbyFit.MANY_AREAS
                || neighbours.size() <= MOST_NEIGHBOURS) {
            return IntStream.range(0, neighbours.size());
        }
        IndependentFit fit =
                new IndependentModel(data.withTerms(terms), VarianceEstimator.ML).fit(data.direct(), monitor);
        return Shortlist.of(
                data.sampledCovariates(),
                Ordering.take(data.direct(), sampled),
                fit.regression.weights,
                terms,
                neighbours);
    }

    /** Runs a search's elastic net, with the weights 1/τ of the model that has only an intercept. */
    public CovariateSearch.Result elasticNet(CovariateSearch search, Monitor monitor) {
        IndependentFit plain =
                new IndependentModel(data.withTerms(new int[] {0}), VarianceEstimator.ML).fit(data.direct(), monitor);
        return search.elasticNet(
                data.sampledCovariates(),
                Ordering.take(data.direct(), data.sampledCells()),
                plain.regression.weights,
                key.and("folds"));
    }
}
