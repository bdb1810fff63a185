package org.smallarea.estimation.adaptive;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.function.DoubleUnaryOperator;

/** From the model's response to the target, as a table with straight lines between its points. */
final class WayBack {
    private static final int CELLS = 8192;

    /** The table reaches so far beyond the survey's responses, in their standard deviations. The function is flat beyond. */
    private static final double MARGIN = 10;

    private final double origin;
    private final double perStep;
    private final double[] points = new double[CELLS + 2];

    /** The inverse of the scale, after a correction of the response. */
    WayBack(TargetScale scale, Observations data, DoubleUnaryOperator correction) {
        DoubleSummaryStatistics seen = Arrays.stream(data.response()).summaryStatistics();
        origin = seen.getMin() - MARGIN;
        perStep = CELLS / (seen.getMax() + MARGIN - origin);
        Arrays.setAll(
                points,
                point -> scale.inverse(
                        data.centre() + data.unit() * correction.applyAsDouble(origin + point / perStep)));
    }

    /** The responses between which it is not flat. */
    double start() {
        return origin;
    }

    double end() {
        return origin + CELLS / perStep;
    }

    double apply(double response) {
        double position = (response - origin) * perStep;
        position = position > 0 ? position < CELLS ? position : CELLS : 0;
        int cell = (int) position;
        return points[cell] + (position - cell) * (points[cell + 1] - points[cell]);
    }
}
