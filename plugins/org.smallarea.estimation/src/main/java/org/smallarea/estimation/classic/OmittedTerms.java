package org.smallarea.estimation.classic;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.smallarea.estimation.linear.Vectors;
import org.smallarea.estimation.nestederror.NestedErrorFit;
import org.smallarea.estimation.regression.LeastSquares;
import org.smallarea.estimation.sample.Survey;

/** Tests columns that the model lacks, by generalised least squares under the fitted variances. */
public final class OmittedTerms {
    /** A column follows from the model's own when less than this share of its squared length is left after them. */
    private static final double TOLERANCE = 1e-10;

    private final Whitening whitening;
    private final LeastSquares regression;
    private final double[] residuals;
    private final double unitVariance;

    /** Prepares the tests for the unweighted fit. */
    public OmittedTerms(Survey survey, FittedModel model) {
        NestedErrorFit fit = model.unweighted();
        whitening = new Whitening(survey.grouping(), fit);
        double[][] matrix = survey.matrix();
        double[][] white = new double[matrix.length][matrix[0].length];
        double[] column = new double[matrix.length];
        for (int term = 0; term < matrix[0].length; term++) {
            for (int row = 0; row < column.length; row++) {
                column[row] = matrix[row][term];
            }
            double[] whitened = whitening.apply(column);
            for (int row = 0; row < column.length; row++) {
                white[row][term] = whitened[row];
            }
        }
        regression = new LeastSquares(white);
        residuals = regression.residuals(whitening.apply(model.transform(survey.values())));
        unitVariance = fit.unitVariance();
    }

    /**
     * The coefficient that a column z would get, in standard errors: z′Py / √(z′Pz), where P = V⁻¹ − V⁻¹X(X′V⁻¹X)⁻¹X′V⁻¹.
     * It is standard normal if the model holds, and 0 for a column that the model has already.
     */
    public double score(double[] column) {
        double[] white = whitening.apply(column);
        double[] own = regression.residuals(white);
        double length = Vectors.dot(own, own);
        return length > TOLERANCE * Vectors.dot(white, white)
                ? Vectors.dot(own, residuals) / Math.sqrt(unitVariance * length)
                : 0;
    }

    /** The {@link #score} of an indicator column for each of some groups of rows. */
    public double[] ofGroups(int[] groups, int count) {
        return IntStream.range(0, count)
                .mapToDouble(own -> score(Arrays.stream(groups)
                        .mapToDouble(group -> group == own ? 1 : 0)
                        .toArray()))
                .toArray();
    }
}
