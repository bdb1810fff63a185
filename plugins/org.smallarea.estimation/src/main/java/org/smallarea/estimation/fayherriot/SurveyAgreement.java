package org.smallarea.estimation.fayherriot;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import org.apache.commons.math3.special.Beta;
import org.apache.commons.math3.special.Gamma;
import org.smallarea.estimation.linear.Vectors;
import org.smallarea.estimation.regression.Moments;
import org.smallarea.estimation.regression.Normality;
import org.smallarea.estimation.regression.TestResult;

/** Tests of an area model against the direct estimates to which it was fitted. */
public final class SurveyAgreement {
    /** A sum below this share of its terms is a zero with rounding noise. */
    private static final double ROUNDING = 1e-6;

    /** With fewer sampled cells, no spread or shape can be judged. */
    private static final int FEWEST_CELLS = 10;

    /** A surprise of this size is one area's own trouble, and says nothing of the spread of the others. */
    private static final double OUTLYING = 4;

    private final AreaEstimates estimates;
    private final AreaData data;
    private final AreaFit fit;

    /**
     * The mean of the model's estimates less that of the direct ones, over the sampled cells and on the original scale.
     *
     * @param relative over the mean size of the direct estimates
     * @param inErrors over the mean root MSE
     */
    public record Difference(double relative, double inErrors, double pValue) {}

    /**
     * The half of the cells whose direct estimates scatter more around the model.
     *
     * @param ratio the root mean square of their surprises, which should be 1
     * @param above whether it is the half above the median
     */
    public record Spread(double ratio, double pValue, double median, boolean above) {
        /** Whether a value belongs to that half. */
        public boolean holds(double value) {
            return above ? value > median : value <= median;
        }
    }

    /**
     * A term that the regression lacks.
     *
     * @param biases by how many root MSEs each cell's estimate would move if the term were added
     */
    public record OmittedTerm(double[] biases, double pValue) {}

    public SurveyAgreement(AreaEstimates estimates) {
        this.estimates = estimates;
        data = estimates.data();
        fit = estimates.fit();
    }

    /** How far each sampled cell lies from what the others say, in standard deviations. */
    public double[] surprises() {
        return data.ofSampled(cell -> fit.surprise(data, cell));
    }

    /**
     * A fit with an intercept makes the scores (y − θ)/ψ sum to 0. The part of the differences that follows the scores
     * therefore cancels, and only the rest is noise in their mean.
     */
    public Difference difference(double[] direct) {
        double[] gaps = data.ofSampled(cell -> estimates.values()[cell] - direct[cell]);
        double[] scores = data.ofSampled(cell -> estimates.residual(cell) / data.samplingVariances()[cell]);
        double mean = Moments.of(gaps).mean();
        double length = Vectors.dot(scores, scores);
        if (Math.abs(Arrays.stream(scores).sum()) < ROUNDING * Math.sqrt(length)) {
            Vectors.addScaled(gaps, -Vectors.dot(gaps, scores) / length, scores);
        }
        int freedom = gaps.length - data.termCount() - 1;
        double t = mean / Math.sqrt(Moments.of(gaps).variance() / freedom);
        double p = gaps.length < FEWEST_CELLS || freedom < 1
                ? Double.NaN
                : Double.isNaN(t) ? 1 : tailOfF(t * t, 1, freedom);
        return new Difference(
                mean
                        / Moments.of(data.ofSampled(cell -> Math.abs(direct[cell])))
                                .mean(),
                mean
                        / Moments.of(data.ofSampled(
                                        cell -> Math.sqrt(estimates.mse().values()[cell])))
                                .mean(),
                p);
    }

    /** Fisher's two-sided test of the surprises below and above the median of a figure. */
    public Spread spread(IntToDoubleFunction figure) {
        double median = data.median(figure);
        double[] squares = new double[2];
        int[] counts = new int[2];
        for (int cell : data.sampledCells()) {
            int half = figure.applyAsDouble(cell) > median ? 1 : 0;
            double surprise = fit.surprise(data, cell);
            if (Math.abs(surprise) < OUTLYING) {
                squares[half] += surprise * surprise;
                counts[half]++;
            }
        }
        int wide = squares[1] / counts[1] > squares[0] / counts[0] ? 1 : 0;
        double meanSquare = squares[wide] / counts[wide];
        double share = 1 - data.termCount() / (double) (counts[0] + counts[1]);
        double p = Math.min(counts[0], counts[1]) < FEWEST_CELLS / 2 || !(meanSquare > 0)
                ? Double.NaN
                : Math.min(
                        1,
                        2
                                * tailOfF(
                                        meanSquare * counts[1 - wide] / squares[1 - wide],
                                        share * counts[wide],
                                        share * counts[1 - wide]));
        return new Spread(Math.sqrt(meanSquare), p, median, wide == 1);
    }

    /** By what factor the direct estimates scatter less than the model and their own variances say, and the χ² probability of so little. */
    public TestResult shortfall() {
        double[] surprises = surprises();
        int freedom = surprises.length - data.termCount();
        double squares = Vectors.dot(surprises, surprises);
        return surprises.length < FEWEST_CELLS || !Double.isFinite(squares)
                ? TestResult.UNDEFINED
                : new TestResult(Math.sqrt(freedom / squares), Gamma.regularizedGammaP(freedom / 2.0, squares / 2));
    }

    /** Under independent effects, the test of one more term in the regression, with the weights 1/τ. */
    public OmittedTerm omitted(double[] term) {
        Basis basis = new Basis(data);
        double[] weights = data.ofSampled(cell -> 1 / (fit.effectVariance(cell) + data.samplingVariances()[cell]));
        double[] own = basis.ofSampled(term);
        WeightedFit known = new WeightedFit(basis, own, weights);
        double information = known.sumOfSquares();
        double[] biases = new double[term.length];
        if (weights.length < FEWEST_CELLS
                || !(information > ROUNDING * ROUNDING * Vectors.weightedDot(weights, own, own))) {
            return new OmittedTerm(biases, Double.NaN);
        }
        double slope = Vectors.weightedDot(weights, known.residuals, basis.ofSampled(data.direct())) / information;
        double[] explained = basis.fitted(known.solution);
        Arrays.setAll(
                biases,
                cell -> Math.abs(slope * (term[cell] - explained[cell]))
                        * (1 - fit.shrinkage(cell))
                        / Math.sqrt(estimates.mse().modelValues()[cell]));
        return new OmittedTerm(biases, 2 * Normality.upperTail(Math.abs(slope) * Math.sqrt(information)));
    }

    private static double tailOfF(double ratio, double above, double below) {
        return Double.isInfinite(ratio)
                ? 0
                : Beta.regularizedBeta(below / (below + above * ratio), below / 2, above / 2);
    }
}
