package org.smallarea.estimation.spacetime;

import java.util.Arrays;
import org.smallarea.estimation.fayherriot.AreaEstimates;
import org.smallarea.estimation.fayherriot.Scale;
import org.smallarea.estimation.interval.Interval;
import org.smallarea.estimation.interval.IntervalRule;
import org.smallarea.estimation.interval.MeanSquareRule;

/**
 * Each estimate less that of another period, on the original scale. The arrays follow the changes among the targets.
 *
 * @param mse NaN where it is not positive
 */
public record Changes(Targets targets, double[] values, double[] mse, Interval[] limits) {
    /**
     * From each target's MSE on the model's scale. After a transformation, the errors of the two estimates keep the
     * correlation that they have on the model's scale, as in the delta method.
     */
    public static Changes of(CorrelatedFit fit, AreaEstimates cells, double[] modelMse, double z) {
        Targets targets = fit.targets;
        double[] mse = modelMse.clone();
        double[] ofCells = cells.mse().values();
        for (int k = 0; k < targets.from().length && cells.back().scale() != Scale.IDENTITY; k++) {
            int from = targets.from()[k];
            int to = targets.to()[k];
            int target = targets.cells() + k;
            double correlation =
                    (modelMse[from] + modelMse[to] - modelMse[target]) / (2 * Math.sqrt(modelMse[from] * modelMse[to]));
            mse[target] =
                    ofCells[from] + ofCells[to] - 2 * Math.min(1, correlation) * Math.sqrt(ofCells[from] * ofCells[to]);
        }
        return of(fit, cells, new TargetBootstrap.Mse(mse, modelMse), z);
    }

    /** From each target's MSE on both scales. */
    public static Changes of(CorrelatedFit fit, AreaEstimates cells, TargetBootstrap.Mse both, double z) {
        Targets targets = fit.targets;
        double[] values = Arrays.copyOfRange(targets.of(cells.values()), targets.cells(), targets.count());
        IntervalRule rule = new MeanSquareRule(z, cells.mse().relativeNoise());
        double[] mse = new double[values.length];
        Interval[] limits = new Interval[values.length];
        for (int k = 0; k < values.length; k++) {
            int target = targets.cells() + k;
            double model = both.model()[target];
            mse[k] = both.original()[target] > 0 ? both.original()[target] : Double.NaN;
            limits[k] =
                    rule.around(values[k], mse[k] * fit.targetMseError(target).raise(z, model) / model);
        }
        return new Changes(targets, values, mse, limits);
    }
}
