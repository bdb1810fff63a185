package org.smallarea.estimation.fayherriot;

import org.smallarea.estimation.indicator.Ordering;
import org.smallarea.estimation.parallel.Monitor;
import org.smallarea.estimation.parallel.Workers;
import org.smallarea.estimation.random.StreamKey;
import org.smallarea.estimation.regression.Collinearity;
import org.smallarea.estimation.selection.CovariateSearch;

/**
 * The criterion of some of the covariates. Every model has independent effects and is fitted by ML, since restricted
 * likelihoods of different covariates cannot be compared.
 *
 * @param data with all candidates, after the intercept
 */
public record AreaScore(AreaData data, InformationCriterion criterion, int replicates, StreamKey key)
        implements CovariateSearch.Score {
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
