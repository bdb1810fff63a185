package org.smallarea.estimation.interval;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;
import org.smallarea.estimation.indicator.IndicatorKind;
import org.smallarea.estimation.transformation.BackTransformation;

/**
 * The scale on which an indicator's errors are about as large at one level as at another. The bootstrap draws each
 * area's effect anew, so its errors are an average over all levels; on this scale they carry over to the level that the
 * area has, and the interval stays within the indicator's range.
 */
public record ErrorScale(DoubleUnaryOperator to, DoubleUnaryOperator back) {
    private static final ErrorScale PLAIN = new ErrorScale(value -> value, value -> value);
    private static final ErrorScale LOG = new ErrorScale(Math::log, Math::exp);
    private static final ErrorScale ROOT = new ErrorScale(Math::sqrt, root -> Math.pow(Math.max(0, root), 2));
    private static final ErrorScale ARCSINE = new ErrorScale(
            share -> Math.asin(Math.sqrt(share)),
            angle -> Math.pow(Math.sin(Math.max(0, Math.min(Math.PI / 2, angle))), 2));

    /**
     * The scales for an indicator, the best first. The last takes every value.
     *
     * @param kind null for an indicator of the user's
     * @param weight the size of the region, by which a total exceeds a mean
     */
    public static List<ErrorScale> candidates(@Nullable IndicatorKind kind, BackTransformation model, double weight) {
        if (kind == null) {
            return List.of(PLAIN);
        }
        double size = kind == IndicatorKind.TOTAL ? weight : 1;
        return switch (kind) {
            case HEAD_COUNT, POVERTY_GAP, POVERTY_SEVERITY, GINI -> List.of(ARCSINE, ROOT, PLAIN);
            case THEIL -> List.of(ROOT, PLAIN);
            case QUINTILE_SHARE, QUINTILE_MEAN_RATIO -> List.of(LOG, PLAIN);
            default ->
                List.of(
                        new ErrorScale(value -> model.transformation().apply(value / size), t -> size * model.apply(t)),
                        PLAIN);
        };
    }
}
