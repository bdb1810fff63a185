package org.smallarea.estimation.modelcheck;

import org.smallarea.estimation.indicator.Ordering;
import org.smallarea.estimation.regression.Normality;
import org.smallarea.estimation.regression.TestResult;
import org.smallarea.estimation.sample.Survey;

/** Whether rows that follow each other in a table have like errors, as the rows of one cluster do. */
public final class SerialCorrelation {
    /** Above this share of rising, or of falling, neighbours the table is sorted by its values, which says nothing of clusters. */
    private static final double SORTED = 0.75;

    private SerialCorrelation() {}

    /**
     * The correlation of the signs of neighbours' errors within areas. Signs are not moved by an outlier, and under
     * independence the mean of m products has the variance 1/m.
     *
     * @param order the rows as the table has them
     */
    public static TestResult of(Survey survey, double[] errors, int[] order) {
        double median = Ordering.sorted(errors)[errors.length / 2];
        double products = 0;
        int pairs = 0;
        int rising = 0;

        for (int i = 1; i < order.length; i++) {
            int first = order[i - 1];
            int second = order[i];
            if (survey.grouping().areaOf(first) == survey.grouping().areaOf(second)
                    && survey.values()[first] != survey.values()[second]) {
                products += Math.signum(errors[first] - median) * Math.signum(errors[second] - median);
                pairs++;
                rising += survey.values()[second] > survey.values()[first] ? 1 : 0;
            }
        }
        if (pairs == 0 || Math.max(rising, pairs - rising) > SORTED * pairs) {
            return TestResult.UNDEFINED;
        }
        // For normal errors with the correlation ρ, that of their signs is (2/π) arcsin ρ.
        return new TestResult(
                Math.sin(Math.PI / 2 * products / pairs), Normality.upperTail(products / Math.sqrt(pairs)));
    }
}
