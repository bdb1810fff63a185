package org.smallarea.estimation.fayherriot;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import org.smallarea.estimation.interval.Interval;
import org.smallarea.estimation.interval.PosteriorGrid;
import org.smallarea.estimation.linear.Vectors;
import org.smallarea.estimation.parallel.Workers;
import org.smallarea.estimation.regression.Normality;

/**
 * The adaptive model with independent effects. Each true value gets its posterior under the real likelihood of its direct
 * estimate, averaged over the area variance and the coefficients. The estimate is its mean on the original scale, the MSE
 * its variance, and the interval runs between its quantiles.
 */
public final class PosteriorFit implements AreaFit {
    /** No area pulls on the common level as if it lay more standard deviations from the model. Chance never gets so far. */
    private static final double STRONGEST_PULL = 5;

    private final WorkingData working;
    private final AreaData data;
    private final Basis basis;
    private final List<AreaVariancePosterior.Node> nodes;
    private final double[] weights;
    private final double areaVariance;
    private final double shift;
    private final double gap;
    private final double[] solution;
    private final double[] synthetic;
    private final double[] predictions;
    private final double[] variances;
    private final double[] values;
    private final double[] mse;
    private final Interval[] limits;
    private final double z;

    /** The gap δ between the model and the survey's level, and the share of it that is closed. */
    private record Level(double gap, double trust) {}

    /** Fits and predicts, with intervals for a normal quantile. */
    public PosteriorFit(WorkingData working, double z, Workers workers) {
        this.working = working;
        this.z = z;
        data = working.data();
        basis = new Basis(data);
        nodes = working.posterior(basis).nodes(workers.monitor());
        double top = nodes.get(0).logDensity();
        double[] densities = nodes.stream()
                .mapToDouble(node -> Math.exp(node.logDensity() - top))
                .toArray();
        double total = Arrays.stream(densities).sum();
        weights = Arrays.stream(densities).map(density -> density / total).toArray();
        areaVariance = Vectors.dot(
                weights,
                nodes.stream().mapToDouble(AreaVariancePosterior.Node::variance).toArray());
        Level level = level(working, basis, nodes.get(0));
        gap = level.gap;
        shift = level.gap * level.trust;
        solution = new double[basis.termCount()];
        Arrays.setAll(
                solution, term -> shift * Arrays.stream(basis.columns[term]).sum());
        for (int k = 0; k < weights.length; k++) {
            Vectors.addScaled(solution, weights[k], nodes.get(k).fit().solution);
        }
        synthetic = basis.fitted(solution);
        predictions = new double[data.size()];
        variances = new double[data.size()];
        values = new double[data.size()];
        mse = new double[data.size()];
        limits = new Interval[data.size()];
        double tail = Normality.upperTail(z);
        workers.forEachOfMany(data.size(), cell -> predict(cell, tail));
    }

    /**
     * The results on the original scale.
     *
     * @param units for a share, the size of each cell's population; otherwise NaN
     */
    public AreaEstimates estimates(BackTransform back, double[] units) {
        Interval[] original = new Interval[limits.length];
        double[] factors = new double[limits.length];
        for (int cell = 0; cell < limits.length; cell++) {
            original[cell] =
                    limits[cell].back(back.scale()::invert, values[cell]).ofUnits(units[cell]);
            factors[cell] = (limits[cell].upper() - limits[cell].lower()) / (2 * z * Math.sqrt(variances[cell]));
        }
        return new AreaEstimates(
                back,
                this,
                values,
                new AreaMse(AreaMse.Method.POSTERIOR, mse, variances, new BitSet(), 0),
                original,
                factors);
    }

    /** By how much the regression was moved on the model's scale to meet the survey's level. */
    public double shift() {
        return shift;
    }

    /**
     * In skewed data a high estimate comes with a high variance, so weights from the areas' own variances lean low. The
     * shift δ makes the direct estimates agree with the model's on average, under weights from the pooled variances alone.
     * It is itself noisy, with the standard error s, so the share δ²/(δ² + s²) of it is taken.
     */
    private static Level level(WorkingData working, Basis basis, AreaVariancePosterior.Node mode) {
        DirectLikelihood likelihood = working.likelihood();
        Scale scale = likelihood.scale();
        double[] gaps = new double[basis.sampled.length];
        double[] scores = new double[gaps.length];
        double response = 0;
        double reach = 0;
        for (int area = 0; area < basis.sampled.length; area++) {
            int cell = basis.sampled[area];
            DirectLikelihood.Normal prior = mode.prior(basis.rows[cell], area, working.extra()[cell]);
            reach += Math.sqrt(prior.variance()) / gaps.length;
            double total =
                    prior.variance() + likelihood.onScale(likelihood.variances().pooled()[cell], prior.mean());
            double estimate = likelihood.posterior(cell, prior, working.data()).mean(scale::invert);
            double pull = (likelihood.direct()[cell] - estimate) / scale.slope(prior.mean()) / Math.sqrt(total);
            if (Double.isFinite(pull)) {
                double own = working.data().samplingVariances()[cell];
                scores[area] = mode.fit().weights[area] * mode.fit().residuals[area];
                gaps[area] = Math.max(-STRONGEST_PULL, Math.min(STRONGEST_PULL, pull)) / Math.sqrt(total);
                response += own / (own + prior.variance()) / total;
            }
        }
        double gap = Arrays.stream(gaps).sum();
        // The scores sum to 0, so what follows them is no noise in the gap.
        Vectors.addScaled(gaps, -Vectors.dot(gaps, scores) / Vectors.dot(scores, scores), scores);
        // Where the direct estimates are all but exact, the response is next to nothing, and the quotient has no
        // meaning.
        Level level = new Level(
                Math.max(-reach, Math.min(reach, gap / response)), gap * gap / (gap * gap + Vectors.dot(gaps, gaps)));
        return Double.isFinite(level.gap + level.trust) ? level : new Level(0, 0);
    }

    /** The data do not say in which areas the gap belongs, so its square adds to the variance of each. */
    private void predict(int cell, double tail) {
        int area = Arrays.binarySearch(basis.sampled, cell);
        DirectLikelihood.Normal[] priors = new DirectLikelihood.Normal[weights.length];
        double[] means = new double[weights.length];
        double within = 0;
        for (int k = 0; k < priors.length; k++) {
            DirectLikelihood.Normal prior = nodes.get(k).prior(basis.rows[cell], area, working.extra()[cell]);
            priors[k] = new DirectLikelihood.Normal(prior.mean() + shift, prior.variance() + gap * gap);
            DirectLikelihood.Normal guess =
                    area < 0 ? priors[k] : priors[k].given(data.direct()[cell], data.samplingVariances()[cell]);
            means[k] = guess.mean();
            within += weights[k] * guess.variance();
        }
        DirectLikelihood.Normal guess = new DirectLikelihood.Normal(
                Vectors.dot(weights, means), within + new PosteriorGrid(means, weights).variance());
        PosteriorGrid posterior = working.likelihood().posterior(cell, priors, weights, guess, DirectLikelihood.FINE);
        double[] original = Arrays.stream(posterior.points())
                .map(working.likelihood().scale()::invert)
                .toArray();
        predictions[cell] = Vectors.dot(posterior.masses(), posterior.points());
        variances[cell] = posterior.variance();
        values[cell] = Vectors.dot(posterior.masses(), original);
        mse[cell] = new PosteriorGrid(original, posterior.masses()).variance();
        limits[cell] = posterior.limits(tail);
    }

    @Override
    public double[] coefficients() {
        return basis.coefficients(solution);
    }

    /** Over all σ: the mean of the variances, and the mean squared distance from the coefficients. */
    @Override
    public double[] standardErrors() {
        double[] coefficients = coefficients();
        double[] squares = new double[coefficients.length];
        for (int k = 0; k < weights.length; k++) {
            double[] own = basis.coefficients(nodes.get(k).fit().solution);
            double[] errors = basis.standardErrors(nodes.get(k).fit().inverse);
            for (int term = 0; term < squares.length; term++) {
                squares[term] +=
                        weights[k] * (errors[term] * errors[term] + Math.pow(own[term] - coefficients[term], 2));
            }
        }
        return Arrays.stream(squares).map(Math::sqrt).toArray();
    }

    @Override
    public double[] synthetic() {
        return synthetic;
    }

    @Override
    public double[] predictions() {
        return predictions;
    }

    @Override
    public double shrinkage(int cell) {
        return data.isSampled(cell)
                ? effectVariance(cell) / (effectVariance(cell) + data.samplingVariances()[cell])
                : 0;
    }

    @Override
    public double effectVariance(int cell) {
        return areaVariance + working.extra()[cell];
    }

    @Override
    public double areaVariance() {
        return areaVariance;
    }

    /** The whole posterior variance, for no parameter is ever taken as known. */
    @Override
    public double[] conditionalVariances() {
        return variances;
    }

    @Override
    public Optional<ModelMse> analyticalMse() {
        return Optional.of(ModelMse.of(variances));
    }

    @Override
    public double logLikelihood() {
        return Double.NaN;
    }
}
