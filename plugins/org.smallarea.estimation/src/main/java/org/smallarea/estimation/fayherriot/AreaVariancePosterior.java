package org.smallarea.estimation.fayherriot;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.smallarea.estimation.linear.Vectors;
import org.smallarea.estimation.parallel.Monitor;
import org.smallarea.estimation.regression.Moments;
import org.smallarea.estimation.univariate.Scan;

/**
 * The posterior of log σ in the normal model, with β integrated out under a flat prior. The prior of σ is √σ times a normal density
 * whose scale is the whole spread of the direct estimates, which σ cannot much exceed. The posterior never ends at 0.
 *
 * @param response of the sampled cells
 * @param variances theirs around the true value, without σ²
 */
record AreaVariancePosterior(Basis basis, double[] response, double[] variances, double priorScale) {
    /** Between the priors that are flat in σ and in σ². With few areas the first covers too seldom, and the second too often. */
    private static final double PRIOR_POWER = 0.5;

    /** The mode is sought from e⁻¹² to e² times the prior's scale. */
    private static final double LOWEST = -12;

    private static final double HIGHEST = 2;

    /** The sum over σ leaves out what is less likely than the mode by this logarithm. */
    private static final double NEGLIGIBLE = 7;

    /** In log σ. A step of 1.25 standard deviations sums a normal density to three digits. */
    private static final double LONGEST_STEP = 0.5;

    private static final double STEP_IN_DEVIATIONS = 1.25;

    /** A cell without which a coefficient is unknown would have a prior without bounds. */
    private static final double LEAST_FREEDOM = 0.01;

    /** The regression at one σ², and the logarithm of its posterior density. */
    record Node(double variance, WeightedFit fit, double logDensity) {
        /**
         * What all other cells say of a cell's true value.
         *
         * @param area its position among the sampled cells; negative without a sample
         * @param extra the variance of its effect beyond σ²
         */
        DirectLikelihood.Normal prior(double[] row, int area, double extra) {
            double mean = Vectors.dot(row, fit.solution);
            double error = Basis.quadratic(fit.inverse, row);
            if (area >= 0) {
                error /= Math.max(LEAST_FREEDOM, 1 - fit.weights[area] * error);
                mean -= error * fit.weights[area] * fit.residuals[area];
            }
            return new DirectLikelihood.Normal(mean, variance + extra + error);
        }
    }

    /** The posterior for some normal data, whose effects have the variance σ² + extra. */
    static AreaVariancePosterior of(Basis basis, AreaData data, double[] extra, double priorScale) {
        return new AreaVariancePosterior(
                basis,
                basis.ofSampled(data.direct()),
                data.ofSampled(cell -> data.samplingVariances()[cell] + extra[cell]),
                priorScale);
    }

    /** The scale of the prior. A regression without intercept may leave more than the spread around the mean. */
    static double priorScale(Basis basis, AreaData data) {
        double[] response = basis.ofSampled(data.direct());
        double spread = Math.max(
                Moments.of(response).variance(),
                WeightedFit.unweighted(basis, response).sumOfSquares() / response.length);
        return Math.sqrt(spread + data.median(cell -> data.samplingVariances()[cell]));
    }

    Node mode(Monitor monitor) {
        return at(Scan.maximum(
                log -> {
                    monitor.checkCancelled();
                    return at(log).logDensity;
                },
                LOWEST,
                HIGHEST));
    }

    /** Even steps in log σ over all that is not negligible, the mode first. */
    List<Node> nodes(Monitor monitor) {
        Node mode = mode(monitor);
        double centre = Math.log(Math.sqrt(mode.variance) / priorScale);
        double probe = 1 / Math.sqrt(2.0 * response.length);
        double fall = 2 * mode.logDensity - at(centre - probe).logDensity - at(centre + probe).logDensity;
        double step = fall > 0 ? Math.min(LONGEST_STEP, STEP_IN_DEVIATIONS * probe / Math.sqrt(fall)) : LONGEST_STEP;
        List<Node> nodes = new ArrayList<>(List.of(mode));
        for (int direction : new int[] {-1, 1}) {
            for (int k = 1; centre + direction * k * step > LOWEST; k++) {
                monitor.checkCancelled();
                Node node = at(centre + direction * k * step);
                if (!(node.logDensity > mode.logDensity - NEGLIGIBLE)) {
                    break;
                }
                nodes.add(node);
            }
        }
        return nodes;
    }

    private Node at(double logRatio) {
        double ratio = Math.exp(2 * logRatio);
        double variance = ratio * priorScale * priorScale;
        double[] weights = new double[response.length];
        Arrays.setAll(weights, area -> 1 / (variance + variances[area]));
        WeightedFit fit = new WeightedFit(basis, response, weights);
        return new Node(
                variance,
                fit,
                IndependentModel.logLikelihood(fit)
                        - fit.logDeterminant / 2
                        + (1 + PRIOR_POWER) * logRatio
                        - ratio / 2);
    }
}
