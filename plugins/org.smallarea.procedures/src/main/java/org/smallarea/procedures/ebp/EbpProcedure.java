package org.smallarea.procedures.ebp;

import java.util.List;
import java.util.Map;
import org.smallarea.procedures.ProcedureResult;
import org.smallarea.procedures.Progress;
import org.smallarea.procedures.ebp.covariates.UnitCovariates;
import org.smallarea.procedures.ebp.covariates.UnitInputs;
import org.smallarea.procedures.ebp.options.EbpOptions;
import org.smallarea.procedures.ebp.publish.EbpEstimates;
import org.smallarea.procedures.ebp.publish.UnitReplicates;
import org.smallarea.procedures.ebp.publish.UnitResiduals;
import org.smallarea.procedures.input.Header;
import org.smallarea.procedures.results.ChecksTable;
import org.smallarea.procedures.results.Estimates;
import org.smallarea.procedures.results.ReplicateOrigin;
import org.smallarea.procedures.results.ResultTables;
import org.smallarea.procedures.run.Port;
import org.smallarea.procedures.run.Procedure;
import org.smallarea.procedures.run.Run;
import org.smallarea.procedures.table.ColumnSpec;
import org.smallarea.procedures.table.TableSource;

/** The EBP as the command line and KNIME see it. Internal. */
public final class EbpProcedure implements Procedure<EbpSettings> {
    static final Port SURVEY =
            Port.of("survey", "Survey", "A row per sampled unit, with the target, the domain and the covariates.");

    static final Port CENSUS =
            Port.of("census", "Census", "A row per unit of the population, with the domain and the same covariates.");

    /** The procedure. */
    public EbpProcedure() {}

    @Override
    public String command() {
        return "ebp";
    }

    @Override
    public String title() {
        return "Empirical Best Prediction";
    }

    @Override
    public String description() {
        return "Predicts income, poverty and inequality for every domain from a survey and a census, also where the"
                + " survey has no households.";
    }

    @Override
    public EbpSettings defaults() {
        return EbpSettings.DEFAULTS;
    }

    @Override
    public List<Port> inputs() {
        return List.of(SURVEY, CENSUS, UnitInputs.AREA_COVARIATES);
    }

    @Override
    public List<Port> outputs() {
        return List.of(
                Estimates.PORT,
                Port.SUMMARY,
                ResultTables.COEFFICIENTS,
                ResultTables.RESIDUALS,
                ResultTables.REPLICATES,
                ChecksTable.PORT,
                UnitCovariates.PORT);
    }

    @Override
    public Map<String, List<ColumnSpec>> outputColumns(EbpSettings settings, Map<String, List<ColumnSpec>> inputs) {
        settings.check();
        UnitInputs.check(
                settings,
                new Header(SURVEY.phrase(), Procedure.connected(inputs, SURVEY)),
                new Header(CENSUS.phrase(), Procedure.connected(inputs, CENSUS)),
                inputs);
        return Map.of(
                Estimates.PORT.name(),
                EbpEstimates.shape(settings).columns(settings, EbpOptions.indicatorNames(settings)),
                Port.SUMMARY.name(),
                Run.SUMMARY_COLUMNS,
                ResultTables.COEFFICIENTS.name(),
                ResultTables.COEFFICIENT_COLUMNS,
                ResultTables.RESIDUALS.name(),
                UnitResiduals.columns(settings),
                ResultTables.REPLICATES.name(),
                ReplicateOrigin.marked(UnitReplicates.columns(settings)),
                ChecksTable.PORT.name(),
                ChecksTable.COLUMNS,
                UnitCovariates.PORT.name(),
                UnitCovariates.COLUMNS);
    }

    @Override
    public ProcedureResult run(Map<String, TableSource> inputs, EbpSettings settings, Progress progress) {
        TableSource survey = Procedure.connected(inputs, SURVEY);
        TableSource census = Procedure.connected(inputs, CENSUS);
        TableSource areas = inputs.get(UnitInputs.AREA_COVARIATES.name());
        return areas == null
                ? Ebp.run(survey, census, settings, progress)
                : Ebp.run(survey, census, areas, settings, progress);
    }
}
