package org.smallarea.procedures.transformation;

import java.util.ArrayList;
import java.util.List;
import org.smallarea.estimation.diagnostics.ResidualShape;
import org.smallarea.estimation.regression.TestResult;
import org.smallarea.estimation.transformation.search.Assumptions;
import org.smallarea.estimation.transformation.search.MeanCheck;
import org.smallarea.procedures.text.Words;

/**
 * The verdict on one assumption. A large survey finds the slightest departure, so an assumption fails only if the
 * departure is both beyond chance and large.
 */
record Check(Assumption assumption, TestResult test, boolean large) {
    /** A pattern matters if it explains more than this share of the residuals, or of their squares. */
    static final double HARMLESS_SHARE = 0.01;

    /** Below this, p-values stop telling departures apart, and the statistic takes over. */
    private static final double TINY = 1e-180;

    enum Status {
        PASS,
        WARN,
        FAIL,
        UNTESTED
    }

    enum Assumption {
        NORMALITY(
                "normal errors",
                "Look for outliers and for a heap of equal values, such as zeros. The EBP's wild"
                        + " bootstrap allows for errors that are not normal."),
        EQUAL_VARIANCE("equal variance", "Look for a covariate or a group along which the spread changes."),
        LINEARITY(
                "linearity",
                "Let " + TransformOptions.COVARIATE_POWERS.label()
                        + " straighten the covariates, or add interactions."),
        MEAN(
                "the observed mean",
                "Transformed back, the model misses the mean of its own data, and so would its"
                        + " predictions. Choose a milder transformation, or one whose inverse has no pole, such as log-shift."),
        AREA_NORMALITY(
                "normal area effects",
                "Look for outlying areas, and for an area-level covariate that explains" + " them.");

        final String phrase;
        final String advice;

        Assumption(String phrase, String advice) {
            this.phrase = phrase;
            this.advice = advice;
        }
    }

    static List<Check> all(Assumptions found, MeanCheck mean, boolean mixed, int rows) {
        List<Check> checks = new ArrayList<>(List.of(
                new Check(Assumption.NORMALITY, found.normality(), ResidualShape.isFarFromNormal(found.errors())),
                // The statistics are n R² and, with two added terms, about n R²/2.
                new Check(
                        Assumption.EQUAL_VARIANCE,
                        found.equalVariance(),
                        found.equalVariance().statistic() > HARMLESS_SHARE * rows),
                new Check(
                        Assumption.LINEARITY,
                        found.linearity(),
                        2 * found.linearity().statistic() > HARMLESS_SHARE * rows)));
        if (mixed) {
            checks.add(new Check(
                    Assumption.AREA_NORMALITY,
                    found.effectNormality(),
                    ResidualShape.isFarFromNormal(found.effects())));
        }
        checks.add(new Check(Assumption.MEAN, mean.test(), mean.large()));
        return checks;
    }

    static String phrases(List<Check> checks) {
        return Words.list(checks.stream().map(check -> check.assumption.phrase).toList());
    }

    Status status() {
        if (!test.isDefined()) {
            return Status.UNTESTED;
        }
        return test.pValue() >= ResidualShape.SIGNIFICANCE ? Status.PASS : large ? Status.FAIL : Status.WARN;
    }

    /** −log p; 0 if there was nothing to test. */
    double evidence() {
        if (!test.isDefined()) {
            return 0;
        }
        return test.pValue() > TINY ? -Math.log(test.pValue()) : test.statistic() - Math.log(TINY);
    }
}
