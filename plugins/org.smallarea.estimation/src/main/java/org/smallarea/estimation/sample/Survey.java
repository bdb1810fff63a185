package org.smallarea.estimation.sample;

import java.util.List;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;
import org.smallarea.estimation.linear.Vectors;

/**
 * A survey for the nested error model. Its rows are ordered by area, sub-area and then their values, so that the order
 * in which they arrived changes nothing. Names key the random streams.
 *
 * @param subareaNames unique within their area
 * @param matrix X as {@code [row][term]}, with the intercept first
 * @param weights the survey weights for a pseudo-EBP; null for an unweighted fit
 * @param inner what the sub-areas of the grouping are
 */
public record Survey(
        List<String> areaNames,
        List<String> subareaNames,
        Grouping grouping,
        double[][] matrix,
        double[] values,
        double @Nullable [] weights,
        Inner inner) {

    /** What the second level of a grouping is. */
    public enum Inner {
        /** Places that the census knows. Without a second level, each area is its own. */
        SUB_AREA,
        /** Units that are seen in several periods. */
        PROFILE,
        /** The clusters in which the survey was drawn. */
        CLUSTER
    }

    /** Whether the census does not say which units share an effect of the second level, so that each draws its own. */
    public boolean hidesInner() {
        return inner != Inner.SUB_AREA;
    }

    /** The weights, or 1 for each row. */
    public double[] weightsOrOnes() {
        return weights != null
                ? weights
                : DoubleStream.generate(() -> 1).limit(values.length).toArray();
    }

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
