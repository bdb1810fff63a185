package org.smallarea.procedures.report;

import java.util.LinkedHashMap;
import java.util.Map;
import org.smallarea.estimation.diagnostics.ResidualShape;
import org.smallarea.estimation.diagnostics.Sample;
import org.smallarea.estimation.regression.Moments;
import org.smallarea.estimation.regression.Normality;
import org.smallarea.estimation.regression.TestResult;

/** The residuals of one level of a model, with their moments and a test of normality. */
public final class ResidualLevel {

    final String name;
    final double[] residuals;
    final double[] fitted;
    final Sample sample;
    private final Moments moments;
    private final TestResult normality;

    private ResidualLevel(String name, double[] residuals, double[] fitted) {
        this.name = name;
        this.residuals = residuals;
        this.fitted = fitted;
        sample = Sample.of(residuals);
        moments = Moments.of(sample.values());
        normality = Normality.test(sample.values());
    }

    /** Residuals under a plural name such as "Area effects". Those that are not finite are left out. */
    public static ResidualLevel of(String name, double[] residuals) {
        return new ResidualLevel(name, residuals, new double[0]);
    }

    /** Residuals that are also plotted against the fitted values. */
    public static ResidualLevel of(String name, double[] residuals, double[] fitted) {
        return new ResidualLevel(name, residuals, fitted);
    }

    /** The moments and the test as rows of a summary table, with names that start with the prefix. */
    public Map<String, Double> figures(String prefix) {
        Map<String, Double> figures = new LinkedHashMap<>();
        figures.put(prefix + "_skewness", moments.skewness());
        figures.put(prefix + "_kurtosis", moments.kurtosis());
        figures.put(prefix + "_normality_statistic", normality.statistic());
        figures.put(prefix + "_normality_p_value", normality.pValue());
        return figures;
    }

    /** The number of residuals. */
    public int count() {
        return sample.size();
    }

    /** Skewness and kurtosis. */
    public Moments moments() {
        return moments;
    }

    /** The result of the test that {@link #testName} names. */
    public TestResult normality() {
        return normality;
    }

    /** Shapiro-Wilk as far as its p-value holds, and Anderson-Darling for more residuals. */
    public String testName() {
        return count() <= Normality.SHAPIRO_WILK_LIMIT ? "Shapiro-Wilk" : "Anderson-Darling";
    }

    /** Whether the departure from normality matters. */
    public boolean departsFromNormal() {
        return new ResidualShape(moments, normality).departsFromNormal();
    }

    /** What the test and the moments say, in a sentence. */
    String verdict() {
        if (!normality.isDefined()) {
            return name + " are too few, or too alike, to test.";
        }
        if (!departsFromNormal()) {
            return name
                    + (normality.pValue() < ResidualShape.SIGNIFICANCE
                            ? " differ detectably from a normal distribution, but their skewness and tails are close to it."
                            : " are consistent with a normal distribution.");
        }
        String how = Math.abs(moments.skewness()) > ResidualShape.HARMLESS_SKEWNESS
                ? "are skewed to the " + (moments.skewness() > 0 ? "right" : "left")
                : "have " + (moments.kurtosis() > 3 ? "heavier" : "lighter") + " tails than a normal distribution";
        return name + " " + how + ".";
    }
}
