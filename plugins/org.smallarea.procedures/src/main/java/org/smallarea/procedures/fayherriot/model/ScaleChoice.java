package org.smallarea.procedures.fayherriot.model;

import java.util.Arrays;
import org.smallarea.estimation.diagnostics.Sample;
import org.smallarea.procedures.fayherriot.AreaTransformation;
import org.smallarea.procedures.fayherriot.BackTransformation;
import org.smallarea.procedures.fayherriot.FayHerriotSettings;
import org.smallarea.procedures.fayherriot.areas.Areas;
import org.smallarea.procedures.fayherriot.options.FayHerriotOptions;
import org.smallarea.procedures.results.Kind;

/**
 * The scale that the adaptive model picks for an indicator.
 *
 * @param reason why, as a sentence for the report
 */
public record ScaleChoice(AreaTransformation transformation, String reason) {
    /** A yes-or-no outcome has the largest variance that a value between 0 and 1 can have. Amounts have far less. */
    private static final double LEAST_DESIGN_EFFECT = 0.5;

    /** The choice, or the user's if there is one. */
    public static ScaleChoice of(FayHerriotSettings settings, Areas areas) {
        if (settings.isChanged(FayHerriotOptions.TRANSFORMATION)) {
            return new ScaleChoice(
                    settings.get(FayHerriotOptions.TRANSFORMATION), "The scale is the one that you set.");
        }
        double[] direct = areas.direct();
        double[] variances = areas.variances();
        if (areas.cells(cell -> direct[cell] < 0 || direct[cell] > 1).length == 0
                && (areas.kind().isFraction() || (areas.kind() == Kind.MEAN && variesLikeARate(areas)))) {
            return new ScaleChoice(
                    AreaTransformation.LOGIT,
                    "The indicator is a rate, so it gets a binomial model on the effective sample size, with the logit as its scale. A direct rate of 0 is then evidence like any other.");
        }
        // A mean of positive values never has a CV above 1. One area in twenty may, as the variances of quantiles are
        // erratic.
        int vague = areas.cells(cell -> variances[cell] > direct[cell] * direct[cell]).length;
        if (areas.cells(cell -> direct[cell] <= 0).length == 0
                && 20 * vague <= areas.cells(cell -> direct[cell] > 0).length) {
            return new ScaleChoice(
                    AreaTransformation.LOG,
                    "The indicator is a positive amount, whose errors grow with it, so the scale is the logarithm.");
        }
        return new ScaleChoice(
                AreaTransformation.IDENTITY,
                "Some direct estimates are 0 or less, or nearer to 0 than their standard error, so the scale is the indicator's own.");
    }

    /** The settings with this scale. A back-transformation that had no scale to apply to stays without effect. */
    FayHerriotSettings applyTo(FayHerriotSettings settings) {
        return settings.isChanged(FayHerriotOptions.TRANSFORMATION)
                ? settings
                : settings.withTransformation(transformation).withBackTransformation(BackTransformation.AUTOMATIC);
    }

    private static boolean variesLikeARate(Areas areas) {
        double[] effects = areas.sampleSizes().clone();
        Arrays.setAll(
                effects,
                cell -> effects[cell] * areas.variances()[cell] / (areas.direct()[cell] * (1 - areas.direct()[cell])));
        return Sample.of(effects).median() > LEAST_DESIGN_EFFECT;
    }
}
