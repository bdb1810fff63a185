package org.smallarea.estimation.classic;

import java.util.Arrays;
import org.apache.commons.rng.UniformRandomProvider;
import org.smallarea.estimation.indicator.Ordering;
import org.smallarea.estimation.linear.Vectors;
import org.smallarea.estimation.sample.Survey;

/**
 * The errors of the wild bootstrap (the emdi paper, appendix C.1): the sizes of the survey's conditional residuals,
 * centred and scaled to σₑ, each with a random sign.
 */
final class WildErrors {
    private final double[] sizes;
    private final double[] ascendingFitted;
    private final double[] sizesByFitted;

    WildErrors(Survey survey, FittedModel model) {
        double[] fitted = model.fit().conditionalFitted(survey);
        sizes = model.transform(survey.values());
        Vectors.addScaled(sizes, -1, fitted);
        double mean = Arrays.stream(sizes).sum() / sizes.length;
        Arrays.setAll(sizes, row -> Math.abs(sizes[row] - mean));
        double scale = Math.sqrt(model.fit().unitVariance() * (sizes.length - 1) / Vectors.dot(sizes, sizes));
        Arrays.setAll(sizes, row -> scale * sizes[row]);
        int[] order = Ordering.ascending(fitted);
        ascendingFitted = Ordering.take(fitted, order);
        sizesByFitted = Ordering.take(sizes, order);
    }

    /** A survey row keeps the size of its own residual. */
    double ofRow(int row, UniformRandomProvider random) {
        return random.nextBoolean() ? sizes[row] : -sizes[row];
    }

    /**
     * A census unit takes the size of the row with the nearest fitted value. Categorical covariates give many rows the
     * same fitted value: one of them is then drawn, since always taking the first would give a whole group one size.
     */
    double near(double fitted, UniformRandomProvider random) {
        int nearest = countBelow(fitted);
        if (nearest == sizes.length
                || (nearest > 0 && fitted - ascendingFitted[nearest - 1] < ascendingFitted[nearest] - fitted)) {
            nearest--;
        }
        double match = ascendingFitted[nearest];
        if ((nearest > 0 && ascendingFitted[nearest - 1] == match)
                || (nearest + 1 < sizes.length && ascendingFitted[nearest + 1] == match)) {
            nearest = random.nextInt(countBelow(match), countBelow(Math.nextUp(match)));
        }
        return random.nextBoolean() ? sizesByFitted[nearest] : -sizesByFitted[nearest];
    }

    private int countBelow(double value) {
        int low = 0;
        int high = ascendingFitted.length;
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (ascendingFitted[middle] < value) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }
}
