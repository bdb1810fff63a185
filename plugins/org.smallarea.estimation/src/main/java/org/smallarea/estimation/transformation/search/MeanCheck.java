package org.smallarea.estimation.transformation.search;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import org.smallarea.estimation.grid.Expectation;
import org.smallarea.estimation.grid.GridWeights;
import org.smallarea.estimation.grid.InverseTable;
import org.smallarea.estimation.grid.UnitTerms;
import org.smallarea.estimation.indicator.PovertyLine;
import org.smallarea.estimation.regression.Moments;
import org.smallarea.estimation.regression.Normality;
import org.smallarea.estimation.regression.TestResult;
import org.smallarea.estimation.transformation.BackTransformation;

/**
 * Whether a model, transformed back, gives the mean of its own sample. Residuals can look normal while it does not: a
 * heap of zeros under a logarithm, or a tail that reaches a pole of the inverse, can multiply a predicted mean.
 *
 * @param expected the model's mean of the sampled units
 * @param test z for the difference, against the standard error of the sample's mean
 * @param distance the size of the difference, in standard deviations of the values
 */
public record MeanCheck(double observed, double expected, TestResult test, double distance) {
    /** About 3% of the mean, for incomes. */
    public static final double HARMLESS = 0.05;

    /**
     * Compares the means.
     *
     * @param fitted x′β + u of each unit, on the model's scale
     * @param variance what is left of a unit's variance around that
     */
    public static MeanCheck of(double[] values, BackTransformation back, double[] fitted, double variance) {
        double deviation = Math.sqrt(variance);
        DoubleSummaryStatistics spread = Arrays.stream(fitted).summaryStatistics();
        PovertyLine none = new PovertyLine(Double.NaN, false);
        GridWeights grid =
                new GridWeights(new InverseTable(back, spread.getMin(), spread.getMax(), deviation, deviation), none);
        double[] sums = new double[UnitTerms.COUNT];
        new Expectation().add(new Expectation.Units(fitted, null, 0, fitted.length, 0, deviation), grid, none, sums);
        Moments moments = Moments.of(values);
        double expected = sums[UnitTerms.VALUE] / values.length;
        double distance = (expected - moments.mean()) / moments.sampleDeviation(values.length);
        double z = distance * Math.sqrt(values.length);
        TestResult test = Double.isFinite(z)
                ? new TestResult(Math.abs(z), 2 * Normality.upperTail(Math.abs(z)))
                : TestResult.UNDEFINED;
        return new MeanCheck(moments.mean(), expected, test, Math.abs(distance));
    }

    /** Whether the difference is more than {@link #HARMLESS}. */
    public boolean large() {
        return distance > HARMLESS;
    }
}
