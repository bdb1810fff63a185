package org.smallarea.procedures.fayherriot;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.smallarea.estimation.parallel.Monitor;
import org.smallarea.procedures.InputException;
import org.smallarea.procedures.ProcedureResult;
import org.smallarea.procedures.Progress;
import org.smallarea.procedures.boundaries.Boundaries;
import org.smallarea.procedures.fayherriot.areas.AreaColumns;
import org.smallarea.procedures.fayherriot.areas.AreaReader;
import org.smallarea.procedures.fayherriot.areas.Areas;
import org.smallarea.procedures.fayherriot.checks.Assessment;
import org.smallarea.procedures.fayherriot.model.Analysis;
import org.smallarea.procedures.fayherriot.model.AreaInput;
import org.smallarea.procedures.fayherriot.model.Replicates;
import org.smallarea.procedures.fayherriot.neighbours.NeighbourTable;
import org.smallarea.procedures.fayherriot.neighbours.Neighbourhood;
import org.smallarea.procedures.fayherriot.options.FayHerriotOptions;
import org.smallarea.procedures.fayherriot.publish.Publication;
import org.smallarea.procedures.input.Design;
import org.smallarea.procedures.input.Input;
import org.smallarea.procedures.input.KeyMatch;
import org.smallarea.procedures.run.Procedure;
import org.smallarea.procedures.run.Run;
import org.smallarea.procedures.table.TableSource;
import org.smallarea.procedures.text.Words;

/** The steps of one run, in order: read, fit and predict, assess, publish. */
final class FayHerriotRun {
    private final FayHerriotSettings settings;
    private final Run run;

    FayHerriotRun(FayHerriotProcedure procedure, FayHerriotSettings settings, Progress progress) {
        this.settings = settings;
        this.run = new Run(procedure, settings, progress);
    }

    ProcedureResult execute(Map<String, TableSource> inputs) {
        List<AreaInput> indicators = read(inputs);
        Replicates.checkSize(settings, indicators);
        List<Assessment> models = new ArrayList<>();
        for (AreaInput input : indicators) {
            double share = 0.8 / indicators.size();
            double start = 0.12 + share * models.size();
            try {
                models.add(Assessment.of(Analysis.of(
                        settings,
                        input,
                        (name, from, to) -> run.step(name, start + share * from, start + share * to))));
            } catch (InputException e) {
                throw indicators.size() == 1
                        ? e
                        : new InputException(
                                "For " + Words.quote(input.all().indicator()) + ": " + e.getMessage()
                                        + " To model one indicator only, name it under "
                                        + FayHerriotOptions.INDICATOR.label() + ".",
                                e);
            }
        }
        run.step("Making the tables", 0.92, 1);
        Publication.publish(models, settings, run);
        return run.finish();
    }

    private List<AreaInput> read(Map<String, TableSource> inputs) {
        Input areas = run.input(AreaColumns.AREAS, Procedure.connected(inputs, AreaColumns.AREAS));
        TableSource source = inputs.get(AreaColumns.AREA_COVARIATES.name());
        Input covariates = source == null ? null : run.input(AreaColumns.AREA_COVARIATES, source);
        AreaColumns names = new AreaColumns(settings, areas.header(), covariates == null ? null : covariates.header());
        List<Areas> indicators = new AreaReader(settings, names, run::warn)
                .read(areas, covariates, run.step("Reading the areas", 0, 0.1).monitor());
        Design.quantityNotice(indicators.get(0).covariates()).ifPresent(run.report()::advise);
        // The indicators of a table mostly have the same areas.
        Map<List<String>, Optional<Neighbourhood>> maps = new HashMap<>();
        List<AreaInput> read = new ArrayList<>();
        for (Areas all : indicators) {
            Optional<Neighbourhood> map = maps.computeIfAbsent(
                    all.domains().levels(),
                    keys -> Optional.ofNullable(
                            neighbours(inputs, KeyMatch.Keys.of(areas, names.domain.get(0), keys))));
            read.add(AreaInput.of(settings, all, map.orElse(null), run::warn));
        }
        return read;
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
