package org.smallarea.procedures.fayherriot.model;

import java.util.Arrays;
import java.util.Optional;
import org.smallarea.estimation.fayherriot.AreaData;
import org.smallarea.estimation.fayherriot.Scale;
import org.smallarea.estimation.fayherriot.VarianceFunction;
import org.smallarea.estimation.fayherriot.WorkingData;
import org.smallarea.estimation.parallel.Workers;
import org.smallarea.procedures.InputException;
import org.smallarea.procedures.fayherriot.areas.Areas;
import org.smallarea.procedures.fayherriot.options.FayHerriotOptions;

/** Puts direct estimates and their variances on the model's scale. */
public interface ModelScale {
    /** A variance below this share of the median is a zero with rounding noise. */
    double ROUNDING = 1e-12;

    /** The data of the model with these covariates. */
    AreaData data(double[][] covariates);

    /** Whether a cell came with a variance that can be used on the model's scale. */
    boolean hasVariance(int cell);

    /** The adaptive model's refinement of such data, once their covariates are known to have full rank. */
    default Optional<WorkingData> refine(AreaData data, Workers workers) {
        return Optional.empty();
    }

    /** The direct variances; NaN for those that are 0. */
    static double[] usableVariances(Areas areas) {
        double[] positive = Arrays.stream(areas.variances())
                .filter(variance -> variance > 0)
                .sorted()
                .toArray();
        double noise = positive.length == 0 ? 0 : ROUNDING * positive[positive.length / 2];
        return Arrays.stream(areas.variances())
                .map(variance -> variance > noise ? variance : Double.NaN)
                .toArray();
    }

    /** The usable variances, raised by what their few clusters hide. */
    static double[] unbiasedVariances(Areas areas) {
        double[] variances = usableVariances(areas);
        double[] kept = areas.varianceKept();
        Arrays.setAll(variances, cell -> kept[cell] > 0 ? variances[cell] / kept[cell] : variances[cell]);
        return variances;
    }

    /** The refusal to smooth all variances. */
    static InputException tooFewToSmooth() {
        return new InputException("Smoothing needs at least " + VarianceFunction.FEWEST_AREAS
                + " areas with a sample size and a variance above 0, but there are fewer. Set "
                + FayHerriotOptions.SMOOTHING.label() + " to none.");
    }

    /** Refuses direct estimates that the scale cannot take. */
    static void checkRange(Scale scale, Areas areas) {
        double[] values = areas.direct();
        int[] outside = areas.cells(cell ->
                scale.isRate() ? values[cell] < 0 || values[cell] > 1 : scale == Scale.LOG && values[cell] <= 0);
        if (outside.length > 0) {
            throw new InputException(
                    scale.isRate()
                            ? "The direct estimate is outside 0 to 1 in " + areas.describe(outside)
                                    + ", so it is no rate. Divide percentages by 100, or choose another transformation."
                            : "The direct estimate is 0 or less in " + areas.describe(outside)
                                    + ", which has no logarithm. Choose another transformation, or empty these cells so that the model alone predicts them.");
        }
    }
}
