package org.smallarea.estimation.classic;

import org.apache.commons.math3.special.Beta;
import org.smallarea.estimation.linear.Vectors;
import org.smallarea.estimation.nestederror.NestedErrorFit;
import org.smallarea.estimation.sample.Survey;

/**
 * The F test of area × period in the residuals y − x′β, after a fixed effect for each area and each period. Rows of one
 * sub-area or profile are correlated as fitted: their weight matrix is I − 11′γₛ/nₛ.
 *
 * @param variance the moment estimate of the variance of an area's effect in one period, beyond its lasting one
 */
public record PeriodInteraction(double pValue, double variance) {
    private static final PeriodInteraction UNTESTED = new PeriodInteraction(1, 0);

    /** The work for an area grows with the cube of the number of periods. */
    private static final int MOST_PERIODS = 120;

    /** A pivot, which counts rows, is zero below this. */
    private static final double TOLERANCE = 1e-7;

    /** The sum of squares that some columns explain, and their rank. */
    private record Explained(double squares, int rank) {}

    /**
     * Tests the unweighted fit. The p-value is 1 where the survey does not allow the test.
     *
     * @param periods each row's period, from 0 to {@code count} − 1
     */
    public static PeriodInteraction of(Survey survey, FittedModel model, int[] periods, int count) {
        if (count > MOST_PERIODS) {
            return UNTESTED;
        }
        NestedErrorFit fit = model.unweighted();
        double[] residuals = model.transform(survey.values());
        Vectors.addScaled(residuals, -1, survey.fitted(fit.coefficients()));
        int[] starts = survey.areaStarts();
        double[][] pooled = new double[count + 2][count + 2];
        double squares = 0;
        double trace = 0;
        int rank = 0;
        for (int area = 0; area + 1 < starts.length; area++) {
            double[][] products = products(survey, fit, residuals, periods, count, starts[area], starts[area + 1]);
            eliminate(products, 0);
            for (int k = 1; k < products.length; k++) {
                Vectors.addScaled(pooled[k], 1, products[k]);
                trace += k <= count ? products[k][k] : 0;
            }
            Explained own = explained(products);
            squares += own.squares();
            rank += own.rank();
        }
        int errorDegrees = residuals.length - (starts.length - 1) - rank - (fit.coefficients().length - 1);
        double errorSquares = pooled[count + 1][count + 1] - squares;
        Explained common = explained(pooled);
        int degrees = rank - common.rank();
        double between = squares - common.squares();
        if (degrees < 1 || errorDegrees < 1 || !(errorSquares > 0 && between > 0)) {
            return UNTESTED;
        }
        return new PeriodInteraction(
                Beta.regularizedBeta(errorSquares / (errorSquares + between), errorDegrees / 2.0, degrees / 2.0),
                Math.max(0, between / degrees - errorSquares / errorDegrees) * rank / trace);
    }

    /** The weighted cross-products, over some rows, of the columns: ones, a dummy for each period, the residuals. */
    private static double[][] products(
            Survey survey, NestedErrorFit fit, double[] residuals, int[] periods, int count, int from, int to) {
        int[] subareas = survey.grouping().subareaOfUnit();
        int last = count + 1;
        double[][] products = new double[last + 1][last + 1];
        double[] sums = new double[last + 1];
        for (int row = from; row < to; row++) {
            int period = 1 + periods[row];
            double residual = residuals[row];
            products[0][0]++;
            products[0][period]++;
            products[period][period]++;
            products[0][last] += residual;
            products[period][last] += residual;
            products[last][last] += residual * residual;
            sums[0]++;
            sums[period]++;
            sums[last] += residual;
            if (row + 1 == to || subareas[row + 1] != subareas[row]) {
                double share = fit.subareaVariance() / (fit.unitVariance() + sums[0] * fit.subareaVariance());
                for (int i = 0; i <= last; i++) {
                    for (int j = i; sums[i] != 0 && j <= last; j++) {
                        products[i][j] -= share * sums[i] * sums[j];
                    }
                    sums[i] = 0;
                }
            }
        }
        return products;
    }

    /** Eliminates the periods from cross-products. */
    private static Explained explained(double[][] products) {
        int last = products.length - 1;
        double before = products[last][last];
        int rank = 0;
        for (int period = 1; period < last; period++) {
            if (products[period][period] > TOLERANCE) {
                eliminate(products, period);
                rank++;
            }
        }
        return new Explained(before - products[last][last], rank);
    }

    /** Regresses the later columns on one, in the upper triangle of their cross-products. */
    private static void eliminate(double[][] products, int pivot) {
        for (int i = pivot + 1; i < products.length; i++) {
            double slope = products[pivot][i] / products[pivot][pivot];
            for (int j = i; j < products.length; j++) {
                products[i][j] -= slope * products[pivot][j];
            }
        }
    }
}
