package org.smallarea.estimation.logistic;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.smallarea.estimation.linear.Vectors;

/**
 * The columns of a logistic model: the survey's terms, centred and scaled, and those that the adaptive model adds. An
 * added column is computed from its row when it is needed, so that a hundred candidates take no memory.
 */
final class Terms {
    /** A column that the adaptive model adds. */
    sealed interface Added {}

    /** max(0, x − knot), where x is a term of the survey after scaling. */
    record Hinge(int term, double knot) implements Added {}

    /**
     * A weighted sum of what {@link AreaProfiles} knows of an area, centred and scaled. It is held within the range of
     * the sampled areas, beyond which the survey says nothing.
     */
    record OfArea(double[] loadings, double centre, double scale, double least, double most) implements Added {
        double of(double[] profile) {
            double sum = Vectors.dot(loadings, profile);
            return Double.isNaN(sum) ? 0 : (Math.max(least, Math.min(most, sum)) - centre) / scale;
        }
    }

    final double[] centres;

    /** The standard deviation of each term; for one with only two values, their distance. */
    final double[] scales;

    final List<Added> added;

    private Terms(double[] centres, double[] scales, List<Added> added) {
        this.centres = centres;
        this.scales = scales;
        this.added = List.copyOf(added);
    }

    /** The terms of a model matrix whose first column is the intercept. */
    static Terms of(double[][] matrix) {
        double[] centres = new double[matrix[0].length];
        double[] scales = new double[centres.length];
        scales[0] = 1;
        double[] column = new double[matrix.length];
        for (int term = 1; term < centres.length; term++) {
            double least = Double.POSITIVE_INFINITY;
            double most = Double.NEGATIVE_INFINITY;
            for (int row = 0; row < column.length; row++) {
                column[row] = matrix[row][term];
                least = Math.min(least, column[row]);
                most = Math.max(most, column[row]);
                centres[term] += column[row] / column.length;
            }
            double variance = 0;
            boolean twoValues = true;
            for (double value : column) {
                variance += Math.pow((value - centres[term]) / (most - least), 2) / column.length;
                twoValues &= value == least || value == most;
            }
            scales[term] = (most - least) * (twoValues ? 1 : Math.sqrt(variance));
        }
        return new Terms(centres, scales, List.of());
    }

    Terms with(List<? extends Added> more) {
        List<Added> all = new ArrayList<>(added);
        all.addAll(more);
        return new Terms(centres, scales, all);
    }

    /** The number of the survey's own terms. */
    int given() {
        return centres.length;
    }

    int count() {
        return given() + added.size();
    }

    double scaled(int term, double value) {
        return (value - centres[term]) / scales[term];
    }

    /** Fills the columns that are the same throughout an area, and sets the others to 0. */
    void startArea(double[] profile, double[] columns) {
        Arrays.fill(columns, 0);
        for (int a = 0; a < added.size(); a++) {
            if (added.get(a) instanceof OfArea column) {
                columns[given() + a] = column.of(profile);
            }
        }
    }

    /** Fills the other columns from a row of the model matrix. */
    void fill(double[] row, double[] columns) {
        for (int term = 0; term < centres.length; term++) {
            columns[term] = (row[term] - centres[term]) / scales[term];
        }
        for (int a = 0; a < added.size(); a++) {
            if (added.get(a) instanceof Hinge hinge) {
                columns[centres.length + a] = Math.max(0, columns[hinge.term()] - hinge.knot());
            }
        }
    }

    /** The coefficients of the survey's terms as they were before centring and scaling. */
    double[] unscaled(double[] coefficients) {
        double[] plain = new double[given()];
        Arrays.setAll(plain, term -> coefficients[term] / scales[term]);
        plain[0] -= Vectors.dot(plain, centres);
        return plain;
    }
}
