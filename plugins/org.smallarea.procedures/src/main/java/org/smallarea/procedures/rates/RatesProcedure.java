package org.smallarea.procedures.rates;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.smallarea.procedures.ProcedureResult;
import org.smallarea.procedures.Progress;
import org.smallarea.procedures.ebp.EbpSettings;
import org.smallarea.procedures.ebp.covariates.UnitCovariates;
import org.smallarea.procedures.ebp.covariates.UnitInputs;
import org.smallarea.procedures.ebp.publish.EbpEstimates;
import org.smallarea.procedures.ebp.publish.UnitReplicates;
import org.smallarea.procedures.estimates.Layout;
import org.smallarea.procedures.input.Header;
import org.smallarea.procedures.results.ChecksTable;
import org.smallarea.procedures.results.EstimateOptions;
import org.smallarea.procedures.results.Estimates;
import org.smallarea.procedures.results.ReplicateOrigin;
import org.smallarea.procedures.results.ResultTables;
import org.smallarea.procedures.run.Port;
import org.smallarea.procedures.run.Procedure;
import org.smallarea.procedures.run.Run;
import org.smallarea.procedures.table.ColumnSpec;
import org.smallarea.procedures.table.TableSource;

/** Rates and Shares as the command line and KNIME see it. Internal. */
public final class RatesProcedure implements Procedure<RatesSettings> {
    static final Port SURVEY =
            Port.of("survey", "Survey", "A row per sampled unit, with the target, the domain and the covariates.");

    static final Port CENSUS = Port.of(
            "census",
            "Census",
            "A row per unit of the population, or per cell with its count, with the domain and the same covariates.");

    /** The procedure. */
    public RatesProcedure() {}

    @Override
    public String command() {
        return "rates";
    }

    @Override
    public String title() {
        return "Rates and Shares";
    }

    @Override
    public String description() {
        return "Predicts unemployment, illness or any other yes or no for every domain from a survey and a census, or"
                + " the shares of several categories.";
    }

    @Override
    public RatesSettings defaults() {
        return RatesSettings.DEFAULTS;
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
    public Map<String, List<ColumnSpec>> outputColumns(RatesSettings settings, Map<String, List<ColumnSpec>> inputs) {
        settings.check();
        EbpSettings shared = settings.forSharedSteps();
        UnitInputs.check(
                shared,
                new Header(SURVEY.phrase(), Procedure.connected(inputs, SURVEY)),
                new Header(CENSUS.phrase(), Procedure.connected(inputs, CENSUS)),
                inputs);
        Map<String, List<ColumnSpec>> columns = new HashMap<>();
        // The wide layout names its columns after the categories, which only the rows hold.
        if (settings.get(EstimateOptions.LAYOUT) != Layout.WIDE) {
            columns.put(Estimates.PORT.name(), EbpEstimates.shape(shared).columns());
        }
        columns.put(Port.SUMMARY.name(), Run.SUMMARY_COLUMNS);
        columns.put(ResultTables.COEFFICIENTS.name(), RatesReport.COEFFICIENT_COLUMNS);
        columns.put(ResultTables.RESIDUALS.name(), RatesReport.RESIDUAL_COLUMNS);
        columns.put(ResultTables.REPLICATES.name(), ReplicateOrigin.marked(UnitReplicates.columns(shared)));
        columns.put(ChecksTable.PORT.name(), ChecksTable.COLUMNS);
        columns.put(UnitCovariates.PORT.name(), UnitCovariates.COLUMNS);
        return columns;
    }

    @Override
    public ProcedureResult run(Map<String, TableSource> inputs, RatesSettings settings, Progress progress) {
        return new RatesRun(settings, progress)
                .run(
                        Procedure.connected(inputs, SURVEY),
                        Procedure.connected(inputs, CENSUS),
                        inputs.get(UnitInputs.AREA_COVARIATES.name()));
    }
}
