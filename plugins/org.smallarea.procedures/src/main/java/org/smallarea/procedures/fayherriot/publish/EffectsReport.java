package org.smallarea.procedures.fayherriot.publish;

import java.util.List;
import java.util.Set;
import org.smallarea.estimation.regression.Moments;
import org.smallarea.estimation.spacetime.CorrelatedFit;
import org.smallarea.estimation.spacetime.Parameter;
import org.smallarea.procedures.fayherriot.model.SpaceTime;
import org.smallarea.procedures.fayherriot.periods.PanelLayout;
import org.smallarea.procedures.report.Section;
import org.smallarea.procedures.table.ColumnSpec;
import org.smallarea.procedures.table.TableBuilder;

/** Adds the variances and correlations of a fit, and the size of each part of the estimates, to the report. */
record EffectsReport(CorrelatedFit fit, Set<Parameter> parameters, PanelLayout layout) {
    void addTo(Section section) {
        TableBuilder table = new TableBuilder(
                List.of(ColumnSpec.text("parameter"), ColumnSpec.number("estimate"), ColumnSpec.number("std_error")));
        parameters.forEach(p -> table.add(SpaceTime.title(p), fit.estimate(p), fit.standardError(p)));
        section.table(table.build())
                .note("The variances are those of the innovations: what is new in an area beyond its neighbours, or in"
                        + " a period beyond the one before.")
                .subheading("The parts of the estimates")
                .fact("Standard deviation of the regression part", spread(fit.synthetic()))
                .fact("Standard deviation of the area part", spread(fit.parts().areaEffect()));
        boolean inTime = parameters.contains(Parameter.TIME_VARIANCE);
        if (inTime) {
            List<String> periods = layout.timeline().periods();
            section.fact(
                            "Standard deviation of the time part",
                            spread(fit.parts().timeEffect()))
                    .fact(
                            "Periods",
                            periods.size() + ", from " + periods.get(0) + " to " + periods.get(periods.size() - 1));
        }
        section.note("On the model's scale, each estimate is the sum of these parts. The estimates table has them as"
                + (inTime ? " synthetic, area_effect and time_effect" : " synthetic and area_effect")
                + ", and Map can draw each.");
    }

    private static double spread(double[] values) {
        return Math.sqrt(Moments.of(values).variance());
    }
}
