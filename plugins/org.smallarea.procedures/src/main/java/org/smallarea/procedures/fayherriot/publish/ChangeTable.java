package org.smallarea.procedures.fayherriot.publish;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.smallarea.estimation.spacetime.Changes;
import org.smallarea.estimation.spacetime.CorrelatedFit;
import org.smallarea.estimation.spacetime.Parameter;
import org.smallarea.estimation.spacetime.Targets;
import org.smallarea.procedures.fayherriot.areas.Areas;
import org.smallarea.procedures.fayherriot.checks.EffectChecks;
import org.smallarea.procedures.fayherriot.model.Analysis;
import org.smallarea.procedures.fayherriot.model.SpaceTime;
import org.smallarea.procedures.fayherriot.options.FayHerriotOptions;
import org.smallarea.procedures.run.Port;
import org.smallarea.procedures.table.ColumnSpec;
import org.smallarea.procedures.table.Table;
import org.smallarea.procedures.table.TableBuilder;

/** Makes the changes table: each estimate less that of another period, on the original scale. */
public final class ChangeTable {
    public static final Port PORT = Port.of(
                    "changes",
                    "Changes",
                    "With temporal effects, each area's change between two periods, with its own MSE and interval.")
            .asOptional();

    public static final List<ColumnSpec> COLUMNS = Stream.of(
                    Stream.of("domain", "period", "base_period", "indicator", "method")
                            .map(ColumnSpec::text),
                    Stream.of("estimate", "mse", "lower", "upper", "direct_estimate")
                            .map(ColumnSpec::number),
                    Stream.of(ColumnSpec.text("note")))
            .flatMap(columns -> columns)
            .toList();

    private ChangeTable() {}

    static Table of(Analysis analysis, SpaceTime model) {
        Areas areas = analysis.areas();
        Changes changes = model.changes();
        Targets targets = changes.targets();
        CorrelatedFit fit = model.fit();
        boolean frozen = fit.estimate(Parameter.TIME_VARIANCE) == 0;
        boolean fragile = EffectChecks.isFragile(fit, analysis.data());
        TableBuilder table = new TableBuilder(COLUMNS);
        for (int k = 0; k < targets.from().length; k++) {
            int from = targets.from()[k];
            int to = targets.to()[k];
            List<String> notes = new ArrayList<>();
            if (!analysis.data().isSampled(from) || !analysis.data().isSampled(to)) {
                notes.add("Not both periods have a direct estimate in the model.");
            }
            if (frozen) {
                notes.add("The time variance is 0: the MSE may be far too small.");
            } else if (fragile) {
                notes.add("The time variance is small beside the direct variances: the MSE may be too small.");
            }
            if (Double.isNaN(changes.mse()[k])) {
                notes.add("The precision cannot be estimated.");
            }
            if (fit.isCorrectionCut(targets.cells() + k) && !FayHerriotOptions.hasBootstrapMse(analysis.settings())) {
                notes.add(EffectChecks.ROUGH);
            }
            if (!fit.converged()) {
                notes.add("The model did not converge.");
            }
            table.add(
                    areas.domain(to),
                    areas.period(to),
                    areas.period(from),
                    areas.indicator(),
                    analysis.method(),
                    changes.values()[k],
                    changes.mse()[k],
                    changes.limits()[k].lower(),
                    changes.limits()[k].upper(),
                    areas.direct()[to] - areas.direct()[from],
                    notes.isEmpty() ? null : String.join(" ", notes));
        }
        return table.build();
    }
}
