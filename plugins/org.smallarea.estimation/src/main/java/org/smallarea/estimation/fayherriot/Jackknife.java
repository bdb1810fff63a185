package org.smallarea.estimation.fayherriot;

import java.util.Arrays;
import org.smallarea.estimation.linear.Vectors;
import org.smallarea.estimation.parallel.InOrder;
import org.smallarea.estimation.parallel.Monitor;
import org.smallarea.estimation.parallel.Workers;

/**
 * The jackknife MSE of Jiang, Lahiri and Wan (2002): g₁ − (m − 1)/m Σ (g₁⁽ʲ⁾ − g₁) + (m − 1)/m Σ (θ⁽ʲ⁾ − θ)², where
 * both β and σ² are estimated without area j. It needs m fits, so its cost grows with the square of m.
 */
public final class Jackknife {
    private static final double ROUNDING = 1e-10;

    private Jackknife() {}

    /** A model whose parameters can be estimated without one area. */
    public interface Model<F extends AreaFit> extends AreaModel {
        /** The position that leaves no area out. */
        int NO_AREA = -1;

        /** The fewest sampled areas with which the parameters are finite. */
        default int fewestAreas(int terms) {
            return terms + 1;
        }

        @Override
        default F fit(double[] direct, Monitor monitor) {
            return fitWithout(NO_AREA, direct, monitor);
        }

        /**
         * Estimates the parameters without one area, and predicts every cell from its own data, that area too.
         *
         * @param leftOut a position among the sampled cells
         */
        F fitWithout(int leftOut, double[] direct, Monitor monitor);
    }

    /** The sampled cells without which some coefficient cannot be estimated: those whose leverage is 1. */
    public static int[] indispensableCells(AreaData data) {
        Basis basis = new Basis(data);
        return Arrays.stream(basis.sampled)
                .filter(cell -> Vectors.dot(basis.rows[cell], basis.rows[cell]) > 1 - ROUNDING)
                .toArray();
    }

    /** The MSE of a fit. Throws {@link FitFailedException} if the model cannot do without some area. */
    public static ModelMse mse(Model<?> model, AreaData data, AreaFit fit, Workers workers) {
        int areas = data.sampledCells().length;
        double share = (areas - 1.0) / areas;
        double[] plain = fit.conditionalVariances().clone();
        double[] bias = new double[data.size()];
        InOrder.run(areas, workers, area -> model.fitWithout(area, data.direct(), workers.monitor()), without -> {
            for (int cell = 0; cell < plain.length; cell++) {
                double change = without.predictions()[cell] - fit.predictions()[cell];
                plain[cell] += share * change * change;
                bias[cell] += share * (without.conditionalVariances()[cell] - fit.conditionalVariances()[cell]);
            }
        });
        double[] corrected = new double[plain.length];
        Arrays.setAll(corrected, cell -> plain[cell] - bias[cell]);
        ModelMse mse = ModelMse.of(corrected, plain);
        if (fit instanceof ShrinkageFit shrunk) {
            // Areas that happen to lie close to the regression hardly move it, but their variances are known.
            double[] values = mse.values();
            Arrays.setAll(values, cell -> Math.max(values[cell], shrunk.regressionError(cell)));
        }
        return mse;
    }
}
