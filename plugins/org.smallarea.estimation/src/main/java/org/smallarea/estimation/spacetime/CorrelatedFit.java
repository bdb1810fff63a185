package org.smallarea.estimation.spacetime;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.smallarea.estimation.fayherriot.AreaBootstrap;
import org.smallarea.estimation.fayherriot.AreaModel;
import org.smallarea.estimation.fayherriot.FitFailedException;
import org.smallarea.estimation.fayherriot.ModelMse;
import org.smallarea.estimation.interval.MseError;
import org.smallarea.estimation.linear.Vectors;
import org.smallarea.estimation.parallel.Workers;

/** The fit of the survey itself, with its analytical MSE. */
public final class CorrelatedFit extends PredictedCells {
    /** A term of which less than this share is left after the covariates is one of them. */
    private static final double ROUNDING = 1e-9;

    final Fit fit;
    private final AnalyticalMse mse;

    CorrelatedFit(Fit fit, Targets targets, Workers workers) {
        super(fit, targets);
        this.fit = fit;
        mse = new AnalyticalMse(fit, targets, leadingMse, workers);
    }

    /** Whether the search reached a top. */
    public boolean converged() {
        return fit.converged();
    }

    /** The estimate of a parameter; NaN for the correlation of an effect whose variance is zero. */
    public double estimate(Parameter parameter) {
        return fit.identified(parameter) ? fit.value(parameter) : Double.NaN;
    }

    /** Its standard error; NaN if the parameter is idle, on its limit, or follows from the others. */
    public double standardError(Parameter parameter) {
        return mse.standardError(parameter);
    }

    /** The size of a correlation at which the autoregression breaks down. */
    public double range(Parameter correlation) {
        return model.range(correlation);
    }

    /** Whether a correlation has ended on the limit of the search. */
    public boolean atLimit(Parameter parameter) {
        return fit.atLimit(parameter);
    }

    @Override
    public Optional<ModelMse> analyticalMse() {
        return Optional.of(ModelMse.of(ofCells(mse.values())));
    }

    @Override
    public double[] intervalMse(double z, double[] estimated) {
        double[] rises = DistantFits.rises(fit, ofCells(leadingMse), z);
        double[] raised = new double[estimated.length];
        Arrays.setAll(
                raised, cell -> Math.max(mse.error(cell).raise(z, estimated[cell]), estimated[cell] + rises[cell]));
        return raised;
    }

    /** How uncertain the estimated MSE of a cell or change is. */
    MseError targetMseError(int target) {
        return mse.error(target);
    }

    /** The analytical MSE of the cells and then of the changes. */
    public double[] targetMse() {
        return mse.values();
    }

    /** Whether the correction for the uncertainty of ρ₁ in a target's analytical MSE was too large to trust. */
    public boolean isCorrectionCut(int target) {
        return mse.limited(target);
    }

    /**
     * For each period, how far all areas together lie from the model, in standard errors: 1′Py/√(1′P1) over the period's
     * cells, the test of a term for that period. It is 0 where the covariates have such a term.
     */
    public double[] periodShifts() {
        Panel panel = model.panel;
        double[] shifts = new double[panel.time.length];
        Arrays.setAll(shifts, t -> {
            double[] term = Arrays.stream(panel.period)
                    .mapToDouble(own -> own == t ? 1 : 0)
                    .toArray();
            Regression.Solution left = fit.top.regression.fit(term);
            double variance = Vectors.dot(left.residuals(), left.solved().cells());
            double whole =
                    Vectors.dot(term, fit.top.regression.covariance.solve(term).cells());
            return variance > ROUNDING * whole
                    ? Vectors.dot(term, fit.top.solution.solved().cells()) / Math.sqrt(variance)
                    : 0;
        });
        return shifts;
    }

    /**
     * Moves a bootstrap's survey along the covariates to the level of the real one. That changes no error on the model's
     * scale. But with ρ₁ near 1 all effects share a huge shift, which the intercept absorbs; left in, it would put the
     * replicate where errors on the original scale are of another size. The level is measured with ρ₁ = 0.
     */
    public UnaryOperator<AreaBootstrap.Draw> centring() {
        double[] plain = parameters.clone();
        plain[Parameter.RHO_SPACE.ordinal()] = 0;
        Regression regression = new Regression(new Covariance(model, plain));
        return draw -> {
            double[] excess = model.panel.filled(draw.direct());
            Vectors.addScaled(excess, -1, fit.top.y);
            double[] shift = regression.predict(excess).synthetic();
            AreaBootstrap.Draw moved =
                    new AreaBootstrap.Draw(draw.truth().clone(), draw.direct().clone());
            Vectors.addScaled(moved.truth(), -1, shift);
            Vectors.addScaled(moved.direct(), -1, shift);
            return moved;
        };
    }

    /** The model that bootstrap replicates fit: its search starts from these estimates. */
    public AreaModel replicateModel() {
        return (direct, monitor) -> {
            double[] y = model.panel.filled(direct);
            Fit refit = fit.refit(y, monitor);
            if (!refit.converged()) {
                throw new FitFailedException("the search for the variances and correlations did not converge");
            }
            return new ReplicateFit(
                    refit, targets, fit.top.regression.predict(y).estimates());
        };
    }
}
