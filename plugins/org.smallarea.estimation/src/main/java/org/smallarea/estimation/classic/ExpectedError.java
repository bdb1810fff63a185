package org.smallarea.estimation.classic;

import java.util.Arrays;
import java.util.List;
import org.smallarea.estimation.ebp.Part;
import org.smallarea.estimation.nestederror.NestedErrorFit;
import org.smallarea.estimation.sample.Survey;

/**
 * About how large a fitted model expects the error of a region's mean to be, in units of its σₑ. The bootstrap takes the
 * estimated area variance for the true one, so its errors are too small whenever that estimate is. An interval is therefore
 * widened to the size expected under the adjusted estimate, as Student's t widens a normal one. Only ratios of these numbers
 * are used, so the rough term for the error of the regression does no harm.
 */
final class ExpectedError {
    private final Survey survey;
    private final List<Part> parts;
    private final double[] weights;
    final double total;

    /** The parts of one area, and of one sub-area, must follow each other. */
    ExpectedError(Survey survey, List<Part> parts, double[] weights) {
        this.survey = survey;
        this.parts = parts;
        this.weights = weights;
        total = Arrays.stream(weights).reduce(0, Double::sum);
    }

    double under(NestedErrorFit fit) {
        double variance = (fit.unitVariance() + (survey.hidesInner() ? fit.subareaVariance() : 0)) / total;
        double inArea = 0;
        double synthetic = 0;
        double share = 0;
        for (int p = 0; p < parts.size(); p++) {
            Part part = parts.get(p);
            share += weights[p] / total;
            boolean areaEnds =
                    p + 1 == parts.size() || !parts.get(p + 1).areaName().equals(part.areaName());
            if (!areaEnds && parts.get(p + 1).subareaName().equals(part.subareaName())) {
                continue;
            }
            variance += survey.hidesInner() ? 0 : share * share * fit.subareaEffectVariance(part.subarea());
            inArea += share * (part.subarea() < 0 ? 1 : 1 - fit.subareaShrinkage()[part.subarea()]);
            share = 0;
            if (areaEnds) {
                variance += inArea * inArea * fit.areaEffectVariance(part.area());
                synthetic += inArea * (part.area() < 0 ? 1 : 1 - fit.areaShrinkage()[part.area()]);
                inArea = 0;
            }
        }
        double ofIntercept = fit.areaVariance() / survey.grouping().areaCount()
                + fit.subareaVariance() / survey.grouping().subareaCount()
                + fit.unitVariance() / survey.values().length;
        return Math.sqrt((variance + synthetic * synthetic * ofIntercept) / fit.unitVariance());
    }
}
