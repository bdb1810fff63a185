package org.smallarea.estimation.census;

import java.util.Arrays;
import java.util.function.ObjIntConsumer;

/**
 * A stored census, and how its rows meet the model and the survey.
 *
 * @param numericTerms the term of the model that each numeric covariate is
 * @param categoryTerms for each categorical covariate, the term of each code; −1 for the reference category
 * @param observedRow for each link, the survey row that holds the unit's value; −1 if there is none
 * @param profile for each link, the unit's sub-area in a model for repeated surveys; −1 if there is none
 */
public record Census(
        CensusStore store,
        UnitLayout layout,
        int[] numericTerms,
        int[][] categoryTerms,
        int[] observedRow,
        int[] profile) {

    /** Fills {@code fitted} with x′β of each row, in the order of the rows. Term 0 is the intercept. */
    public void predict(CensusStore.Rows rows, double[] coefficients, double[] fitted) {
        double[] slopes = new double[numericTerms.length];
        Arrays.setAll(slopes, c -> coefficients[numericTerms[c]]);
        int width = layout.width();
        rows.forEachPage((numbers, first, count) -> {
            addSlopes(numbers, count, width, coefficients[0], slopes, fitted, first);
            for (int c = 0; c < categoryTerms.length; c++) {
                int[] terms = categoryTerms[c];
                for (int row = 0, at = slopes.length + c; row < count; row++, at += width) {
                    int term = terms[(int) numbers[at]];
                    fitted[first + row] += term < 0 ? 0 : coefficients[term];
                }
            }
        });
    }

    /** Hands each row's terms, with the intercept first, and its position to a visitor. The array is only lent. */
    public void forEachUnit(CensusStore.Rows rows, int termCount, ObjIntConsumer<double[]> visitor) {
        double[] terms = new double[termCount];
        int width = layout.width();
        rows.forEachPage((numbers, first, count) -> {
            for (int row = 0; row < count; row++) {
                Arrays.fill(terms, 0);
                terms[0] = 1;
                for (int c = 0; c < numericTerms.length; c++) {
                    terms[numericTerms[c]] = numbers[row * width + c];
                }
                for (int c = 0; c < categoryTerms.length; c++) {
                    // The reference category has no term, and sets the intercept once more.
                    terms[Math.max(0, categoryTerms[c][(int) numbers[row * width + numericTerms.length + c]])] = 1;
                }
                visitor.accept(terms, first + row);
            }
        });
    }

    /** One number of each row. */
    public double[] column(CensusStore.Rows rows, int count, int position) {
        double[] column = new double[count];
        int width = layout.width();
        rows.forEachPage((numbers, first, inPage) -> {
            for (int row = 0; row < inPage; row++) {
                column[first + row] = numbers[row * width + position];
            }
        });
        return column;
    }

    private static void addSlopes(
            double[] numbers, int count, int width, double intercept, double[] slopes, double[] fitted, int first) {
        for (int row = 0; row < count; row++) {
            double sum = intercept;
            for (int c = 0, at = row * width; c < slopes.length; c++) {
                sum += slopes[c] * numbers[at + c];
            }
            fitted[first + row] = sum;
        }
    }
}
