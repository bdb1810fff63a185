package org.smallarea.estimation.classic;

import org.smallarea.estimation.nestederror.NestedErrorFit;
import org.smallarea.estimation.sample.Grouping;

/**
 * Takes the correlation of the effects out of a column of the survey, so that ordinary least squares on such columns is
 * generalised least squares under the fitted variances, with errors of variance σ²ₑ. Each level uses that the inverse
 * root of I + ρcc′ is I − (1 − 1/√(1 + ρc′c)) cc′/c′c.
 */
final class Whitening {
    private final Grouping grouping;
    private final double areaRatio;
    private final int[] sizes;

    /** c, what is left of a column of ones in each sub-area once the sub-area's effect is taken out. */
    private final double[] left;

    /** c′c of each area. */
    private final double[] lengths;

    Whitening(Grouping grouping, NestedErrorFit fit) {
        this.grouping = grouping;
        areaRatio = fit.areaVariance() / fit.unitVariance();
        sizes = new int[grouping.subareaCount()];
        for (int subarea : grouping.subareaOfUnit()) {
            sizes[subarea]++;
        }
        left = new double[sizes.length];
        lengths = new double[grouping.areaCount()];
        for (int s = 0; s < sizes.length; s++) {
            left[s] = 1 / Math.sqrt(1 + sizes[s] * fit.subareaVariance() / fit.unitVariance());
            lengths[grouping.areaOfSubarea()[s]] += sizes[s] * left[s] * left[s];
        }
    }

    double[] apply(double[] column) {
        int[] subareas = grouping.subareaOfUnit();
        double[] sums = new double[sizes.length];
        double[] products = new double[lengths.length];
        for (int row = 0; row < column.length; row++) {
            int s = subareas[row];
            sums[s] += column[row];
            products[grouping.areaOf(row)] += left[s] * left[s] * column[row];
        }
        double[] white = new double[column.length];
        for (int row = 0; row < column.length; row++) {
            int s = subareas[row];
            int area = grouping.areaOf(row);
            double taken = 1 - 1 / Math.sqrt(1 + areaRatio * lengths[area]);
            white[row] =
                    column[row] - (1 - left[s]) * sums[s] / sizes[s] - taken * left[s] * products[area] / lengths[area];
        }
        return white;
    }
}
