package org.smallarea.procedures.fayherriot.checks;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import org.smallarea.estimation.indicator.Ordering;
import org.smallarea.estimation.spacetime.Neighbours;
import org.smallarea.estimation.spacetime.SpatialAutocorrelation;
import org.smallarea.procedures.fayherriot.model.Analysis;
import org.smallarea.procedures.fayherriot.neighbours.Neighbourhood;
import org.smallarea.procedures.fayherriot.periods.PanelLayout;

/** Whether neighbours resemble each other in one period: in the direct estimates, and in the residuals of the regression and of the model. */
public record SpatialPattern(
        String period, SpatialAutocorrelation direct, SpatialAutocorrelation regression, SpatialAutocorrelation model) {
    static List<SpatialPattern> of(Analysis analysis) {
        Neighbourhood map = analysis.model().input().neighbourhood();
        PanelLayout layout = analysis.model().input().layout();
        List<SpatialPattern> patterns = new ArrayList<>();
        for (int t = 0; map != null && layout != null && t < layout.periodCount(); t++) {
            int period = t;
            int[] cells = analysis.areas()
                    .cells(cell ->
                            layout.period()[cell] == period && analysis.data().isSampled(cell));
            if (cells.length > 0) {
                Neighbours among = map.weights().among(Ordering.take(layout.area(), cells));
                Neighbours weights = map.weights().isRowStandardised() ? among.rowStandardised() : among;
                Function<IntToDoubleFunction, SpatialAutocorrelation> test = value -> SpatialAutocorrelation.of(
                        Arrays.stream(cells).mapToDouble(value).toArray(), weights);
                patterns.add(new SpatialPattern(
                        layout.timeline().periods().get(t),
                        test.apply(cell -> analysis.areas().direct()[cell]),
                        test.apply(cell -> analysis.estimates().residual(cell)
                                + analysis.fit().effect(cell)),
                        test.apply(analysis.estimates()::standardisedResidual)));
            }
        }
        return patterns;
    }
}
