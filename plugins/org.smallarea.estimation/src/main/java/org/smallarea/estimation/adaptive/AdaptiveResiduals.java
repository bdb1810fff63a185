package org.smallarea.estimation.adaptive;

import java.util.function.Function;
import org.smallarea.estimation.regression.Moments;
import org.smallarea.estimation.regression.Normality;
import org.smallarea.estimation.sample.Grouping;

/**
 * What the adaptive fit leaves unexplained, on its scale. Rows of a heap at 0 have NaN.
 *
 * @param scores each error as the normal number with the same probability below it under the model (Dunn and Smyth 1996).
 *     They are standard normal if the model holds, whatever the errors' shape and spread.
 * @param areaScores each area's effect over the standard deviation that its prediction has
 * @param shrinkage the share of an area effect's variance that its sample removes
 */
public record AdaptiveResiduals(
        double[] fitted,
        double[] errors,
        double[] scores,
        double[] areaEffects,
        double[] areaScores,
        double[] shrinkage) {
    private static final int DRAWS = 10;

    /** The residuals of a fit. */
    public static AdaptiveResiduals of(AdaptiveFit fit) {
        Posterior posterior = fit.posterior();
        Observations data = posterior.data();
        double[] levels = mean(posterior, Chain.Draw::level);
        double[] spreads = mean(posterior, Chain.Draw::spread);
        double offset = posterior.mean(draw -> draw.errors().mean());
        double[][] rows = new double[3][levels.length];
        for (int row = 0; row < levels.length; row++) {
            double deviation = Math.exp(posterior.draws().get(0).limits().hold(spreads[row]));
            double error = data.zeros()[row] ? Double.NaN : data.response()[row] - levels[row];
            double below = 0;
            for (int d = 0; d < DRAWS && !data.zeros()[row]; d++) {
                below += posterior
                                .draws()
                                .get(d * posterior.draws().size() / DRAWS)
                                .errors()
                                .below(error / deviation)
                        / DRAWS;
            }
            rows[0][row] = data.centre() + data.unit() * (levels[row] + offset * deviation);
            rows[1][row] = data.unit() * (error - offset * deviation);
            rows[2][row] =
                    data.zeros()[row] ? Double.NaN : Normality.quantile(Math.max(1e-15, Math.min(1 - 1e-15, below)));
        }
        double[][] areas = new double[3][data.grouping().areaCount()];
        for (int a = 0; a < areas[0].length; a++) {
            int area = a;
            Moments effect = Moments.of(posterior.draws().stream()
                    .mapToDouble(draw -> draw.level().areas()[area])
                    .toArray());
            double before = posterior.mean(draw -> Math.pow(
                    Math.hypot(
                            draw.level().areaDeviation(posterior.features().logSizes[area]),
                            draw.level().link()),
                    2));
            double removed = Math.max(0, before - effect.variance());
            areas[0][area] = data.unit() * effect.mean();
            areas[1][area] = removed > 0 ? effect.mean() / Math.sqrt(removed) : Double.NaN;
            areas[2][area] = removed / before;
        }
        return new AdaptiveResiduals(rows[0], rows[1], rows[2], areas[0], areas[1], areas[2]);
    }

    /** An equation's mean predictor for each row, with the effects. */
    private static double[] mean(Posterior posterior, Function<Chain.Draw, Equation.Draw> equation) {
        double[] means = posterior.features().predict(posterior.coefficients(equation));
        Grouping grouping = posterior.data().grouping();
        double effect = 0;
        for (int r = 0; r < means.length; r++) {
            int row = r;
            if (row == 0 || grouping.subareaOfUnit()[row] != grouping.subareaOfUnit()[row - 1]) {
                effect = posterior.mean(draw -> equation.apply(draw).effect(grouping, row));
            }
            means[row] += effect;
        }
        return means;
    }
}
