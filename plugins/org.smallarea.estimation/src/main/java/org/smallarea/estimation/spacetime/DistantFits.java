package org.smallarea.estimation.spacetime;

import org.smallarea.estimation.linear.Vectors;

/**
 * Guards the intervals of a small map against a false top. With few areas, a large ρ₁ with a small variance can fit as
 * well as the reverse and yet claim a quarter of the MSE, which no derivative at the top shows. So each area takes
 * M = g1 + g2 at the parameters that maximise ℓ + a log M on a grid. Near the top that moves them by aJ∇M/M, and M by
 * as²/M; with a = (z² + 1)/4, that is the rise of {@link org.smallarea.estimation.interval.MseError}.
 */
final class DistantFits {
    /** With more, the likelihood is close to a parabola, and the grid would cost seconds for nothing. */
    private static final int MOST_AREAS = 200;

    private static final double[] CORRELATIONS = {-0.6, -0.3, 0, 0.3, 0.6, 0.8, 0.95};

    /** The variances of the grid, as multiples of the one from which the search starts. */
    private static final double LARGEST_VARIANCE = 4;

    private static final double VARIANCE_STEP = 1.3;
    private static final int VARIANCES = 17;

    /** A log-likelihood this far below the top is made up by no MSE. */
    private static final double HOPELESS = 10;

    private DistantFits() {}

    /**
     * By how much each cell's M lies above that of the fit; 0 for a model over time or a large map.
     *
     * @param leading the fit's g1 + g2 of each cell
     */
    static double[] rises(Fit fit, double[] leading, double z) {
        Model model = fit.model;
        double[] rises = new double[leading.length];
        if (model.has(Parameter.TIME_VARIANCE) || model.panel.areas() > MOST_AREAS) {
            return rises;
        }
        Targets cells = Targets.cellsOf(leading.length);
        double power = (z * z + 1) / 4;
        double largest = LARGEST_VARIANCE * Parameter.AREA_VARIANCE.of(Fit.startingValues(model, fit.top.y));
        double[] gains = new double[leading.length];
        for (double share : CORRELATIONS) {
            for (int step = 0; step < VARIANCES; step++) {
                double[] parameters = new double[Parameter.COUNT];
                parameters[Parameter.AREA_VARIANCE.ordinal()] = largest / Math.pow(VARIANCE_STEP, step);
                parameters[Parameter.RHO_SPACE.ordinal()] = model.correlation(Parameter.RHO_SPACE, share);
                Likelihood other = fit.top.at(parameters);
                double loss = fit.top.objective - other.objective;
                if (loss < HOPELESS) {
                    double[] mse = other.regression.conditionalVariances(cells);
                    Vectors.addScaled(mse, 1, other.regression.regressionVariances(cells));
                    for (int cell = 0; cell < mse.length; cell++) {
                        double gain = power * Math.log(mse[cell] / leading[cell]) - loss;
                        if (gain > gains[cell]) {
                            gains[cell] = gain;
                            rises[cell] = mse[cell] - leading[cell];
                        }
                    }
                }
            }
        }
        return rises;
    }
}
