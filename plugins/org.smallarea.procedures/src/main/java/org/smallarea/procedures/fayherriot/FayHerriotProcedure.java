package org.smallarea.procedures.fayherriot;

import java.util.List;
import java.util.Map;
import org.smallarea.procedures.ProcedureResult;
import org.smallarea.procedures.Progress;
import org.smallarea.procedures.fayherriot.areas.AreaColumns;
import org.smallarea.procedures.fayherriot.neighbours.Neighbourhood;
import org.smallarea.procedures.fayherriot.publish.ChangeTable;
import org.smallarea.procedures.fayherriot.publish.Publication;
import org.smallarea.procedures.input.Header;
import org.smallarea.procedures.results.ChecksTable;
import org.smallarea.procedures.results.Estimates;
import org.smallarea.procedures.results.ResultTables;
import org.smallarea.procedures.run.Port;
import org.smallarea.procedures.run.Procedure;
import org.smallarea.procedures.table.ColumnSpec;
import org.smallarea.procedures.table.TableSource;

/** Fay-Herriot as the command line and KNIME see it. */
public final class FayHerriotProcedure implements Procedure<FayHerriotSettings> {

    @Override
    public String command() {
        return "fay-herriot";
    }

    @Override
    public String title() {
        return "Fay-Herriot";
    }

    @Override
    public String description() {
        return "Improves direct estimates with area-level covariates, and predicts areas without a sample.";
    }

    @Override
    public FayHerriotSettings defaults() {
        return FayHerriotSettings.defaults();
    }

    @Override
    public List<Port> inputs() {
        return List.of(
                AreaColumns.AREAS, AreaColumns.AREA_COVARIATES, Neighbourhood.NEIGHBOURS, Neighbourhood.BOUNDARIES);
    }

    @Override
    public List<Port> outputs() {
        return List.of(
                Estimates.PORT,
                Port.SUMMARY,
                ResultTables.COEFFICIENTS,
                ResultTables.RESIDUALS,
                ResultTables.REPLICATES,
                ChangeTable.PORT,
                ChecksTable.PORT);
    }

    @Override
    public Map<String, List<ColumnSpec>> outputColumns(
            FayHerriotSettings settings, Map<String, List<ColumnSpec>> inputs) {
        settings.check();
        Neighbourhood.checkPorts(settings, inputs);
        List<ColumnSpec> covariates = inputs.get(AreaColumns.AREA_COVARIATES.name());
        AreaColumns names = new AreaColumns(
                settings,
                new Header(AreaColumns.AREAS.phrase(), Procedure.connected(inputs, AreaColumns.AREAS)),
                covariates == null ? null : new Header(AreaColumns.AREA_COVARIATES.phrase(), covariates));
        return Publication.columns(settings, names);
    }

    @Override
    public ProcedureResult run(Map<String, TableSource> inputs, FayHerriotSettings settings, Progress progress) {
        return new FayHerriotRun(this, settings, progress).execute(inputs);
    }
}
