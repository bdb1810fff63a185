package org.smallarea.estimation.sample;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.smallarea.estimation.linear.Vectors;

/**
 * A survey for the nested error model. Its rows are ordered by area, sub-area and then their values, so that the order
 * in which they arrived changes nothing. Names key the random streams.
 *
 * @param subareaNames unique within their area
 * @param matrix X as {@code [row][term]}, with the intercept first
 * @param weights the survey weights for a pseudo-EBP; null for an unweighted fit
 * @param repeated whether the sub-areas are units seen in several periods, so that a census has one for each unit
 */
public record Survey(
        List<String> areaNames,
        List<String> subareaNames,
        Grouping grouping,
        double[][] matrix,
        double[] values,
        double @Nullable [] weights,
        boolean repeated) {

    /** x′β of each row. */
    public double[] fitted(double[] coefficients) {
        double[] fitted = new double[matrix.length];
        for (int row = 0; row < fitted.length; row++) {
            fitted[row] = Vectors.dot(matrix[row], coefficients);
        }
        return fitted;
    }

    /** The first row of each area, followed by the number of rows. */
    public int[] areaStarts() {
        int[] starts = new int[grouping.areaCount() + 1];
        for (int row = 0; row < values.length; row++) {
            starts[grouping.areaOf(row) + 1] = row + 1;
        }
        return starts;
    }
}
