package org.smallarea.procedures.fayherriot;

import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.smallarea.estimation.parallel.Monitor;
import org.smallarea.procedures.ProcedureResult;
import org.smallarea.procedures.Progress;
import org.smallarea.procedures.boundaries.Boundaries;
import org.smallarea.procedures.fayherriot.areas.AreaColumns;
import org.smallarea.procedures.fayherriot.areas.AreaReader;
import org.smallarea.procedures.fayherriot.areas.Areas;
import org.smallarea.procedures.fayherriot.checks.Assessment;
import org.smallarea.procedures.fayherriot.model.Analysis;
import org.smallarea.procedures.fayherriot.model.AreaInput;
import org.smallarea.procedures.fayherriot.neighbours.NeighbourTable;
import org.smallarea.procedures.fayherriot.neighbours.Neighbourhood;
import org.smallarea.procedures.fayherriot.publish.Publication;
import org.smallarea.procedures.input.Design;
import org.smallarea.procedures.input.Input;
import org.smallarea.procedures.input.KeyMatch;
import org.smallarea.procedures.run.Procedure;
import org.smallarea.procedures.run.Run;
import org.smallarea.procedures.table.TableSource;

/** The steps of one run, in order: read, fit and predict, assess, publish. */
final class FayHerriotRun {
    private final FayHerriotSettings settings;
    private final Run run;

    FayHerriotRun(FayHerriotProcedure procedure, FayHerriotSettings settings, Progress progress) {
        this.settings = settings;
        this.run = new Run(procedure, settings, progress);
    }

    ProcedureResult execute(Map<String, TableSource> inputs) {
        AreaInput input = read(inputs);
        Analysis analysis =
                Analysis.of(settings, input, (name, from, to) -> run.step(name, 0.12 + 0.8 * from, 0.12 + 0.8 * to));
        run.step("Making the tables", 0.92, 1);
        Publication.publish(Assessment.of(analysis), run);
        return run.finish();
    }

    private AreaInput read(Map<String, TableSource> inputs) {
        Input areas = run.input(AreaColumns.AREAS, Procedure.connected(inputs, AreaColumns.AREAS));
        TableSource source = inputs.get(AreaColumns.AREA_COVARIATES.name());
        Input covariates = source == null ? null : run.input(AreaColumns.AREA_COVARIATES, source);
        AreaColumns names = new AreaColumns(settings, areas.header(), covariates == null ? null : covariates.header());
        Areas all = new AreaReader(settings, names, run::warn)
                .read(areas, covariates, run.step("Reading the areas", 0, 0.1).monitor());
        Design.quantityNotice(all.covariates()).ifPresent(run.report()::advise);
        return AreaInput.of(
                settings,
                all,
                neighbours(
                        inputs,
                        KeyMatch.Keys.of(areas, names.domain, all.domains().levels())),
                run::warn);
    }

    private @Nullable Neighbourhood neighbours(Map<String, TableSource> inputs, KeyMatch.Keys areas) {
        Neighbourhood.checkPorts(settings, inputs);
        Monitor monitor = run.step("Reading the neighbours", 0.1, 0.12).monitor();
        TableSource outlines = inputs.get(Neighbourhood.BOUNDARIES.name());
        if (outlines != null) {
            return Neighbourhood.touching(
                    Boundaries.read(run, outlines, settings, areas.values(), monitor), areas, run::warn, monitor);
        }
        run.warnIfChanged("here: it applies only with boundaries", Boundaries.KEY, Boundaries.GEOMETRY);
        TableSource table = inputs.get(Neighbourhood.NEIGHBOURS.name());
        return table == null
                ? null
                : new NeighbourTable(run.input(Neighbourhood.NEIGHBOURS, table), areas, run::warn).read(monitor);
    }
}
