package org.smallarea.estimation.adaptive;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.smallarea.estimation.linear.Vectors;
import org.smallarea.estimation.regression.Moments;

/**
 * One equation's draws in a form that costs a census unit one multiplication, however many features there are. A draw's
 * predictor is exact for the mean of each part. Within the part it is taken as a multiple of the mean predictor, which
 * leaves out a share of the unit's variance of about the features over the survey's rows.
 */
final class Projection {
    /** The mean coefficients of the units' own features. */
    final double[] coefficients;

    private final List<Equation.Draw> draws;
    private final double[] slopes;

    Projection(Posterior posterior, Function<Chain.Draw, Equation.Draw> equation) {
        Features features = posterior.features();
        draws = posterior.draws().stream().map(equation).toList();
        double[] all = posterior.coefficients(equation);
        coefficients = Arrays.copyOf(all, features.ofUnits.all.size());
        double[] predicted = features.predict(Arrays.copyOf(coefficients, all.length));
        double centre = Moments.of(predicted).mean();
        Arrays.setAll(predicted, row -> predicted[row] - centre);
        double[] products = new double[coefficients.length];
        Arrays.setAll(products, k -> k == 0 ? 0 : Vectors.dot(features.columns[k], predicted));
        double length = Vectors.dot(products, coefficients);
        slopes = draws.stream()
                .mapToDouble(draw -> length > 0 ? Vectors.dot(products, draw.coefficients()) / length : 1)
                .toArray();
    }

    Equation.Draw draw(int number) {
        return draws.get(number);
    }

    /** By how much a draw stretches the differences between a part's units. */
    double slope(int number) {
        return slopes[number];
    }
}
