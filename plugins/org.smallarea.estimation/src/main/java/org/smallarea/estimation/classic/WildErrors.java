package org.smallarea.estimation.classic;

import java.util.Arrays;
import org.apache.commons.rng.UniformRandomProvider;
import org.smallarea.estimation.grid.Histogram;
import org.smallarea.estimation.grid.InverseTable;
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
        int nearest = nearest(fitted);
        double match = ascendingFitted[nearest];
        if ((nearest > 0 && ascendingFitted[nearest - 1] == match)
                || (nearest + 1 < sizes.length && ascendingFitted[nearest + 1] == match)) {
            nearest = random.nextInt(countBelow(match), countBelow(Math.nextUp(match)));
        }
        return random.nextBoolean() ? sizesByFitted[nearest] : -sizesByFitted[nearest];
    }

    /** Adds all the values that {@link #near} can give units with this mean, each with its share of their weight. */
    void addExpected(double mean, double weight, InverseTable table, Histogram histogram) {
        double match = ascendingFitted[nearest(mean)];
        int from = countBelow(match);
        int to = countBelow(Math.nextUp(match));
        for (int row = from; row < to; row++) {
            histogram.add(table.apply(mean - sizesByFitted[row]), weight / (2 * (to - from)));
            histogram.add(table.apply(mean + sizesByFitted[row]), weight / (2 * (to - from)));
        }
    }

    private int nearest(double fitted) {
        int above = countBelow(fitted);
        return above == sizes.length
                        || (above > 0 && fitted - ascendingFitted[above - 1] < ascendingFitted[above] - fitted)
                ? above - 1
                : above;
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
