package org.smallarea.procedures.fayherriot.publish;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.smallarea.procedures.estimates.Layout;
import org.smallarea.procedures.fayherriot.FayHerriotSettings;
import org.smallarea.procedures.fayherriot.areas.AreaColumns;
import org.smallarea.procedures.fayherriot.checks.Assessment;
import org.smallarea.procedures.fayherriot.model.Analysis;
import org.smallarea.procedures.fayherriot.model.CovariateChoice;
import org.smallarea.procedures.fayherriot.model.Replicates;
import org.smallarea.procedures.fayherriot.model.SpaceTime;
import org.smallarea.procedures.fayherriot.options.EffectOptions;
import org.smallarea.procedures.fayherriot.options.FayHerriotOptions;
import org.smallarea.procedures.results.ChecksTable;
import org.smallarea.procedures.results.EstimateOptions;
import org.smallarea.procedures.results.Estimates;
import org.smallarea.procedures.results.ReplicateOrigin;
import org.smallarea.procedures.results.ResultTables;
import org.smallarea.procedures.run.Port;
import org.smallarea.procedures.run.Run;
import org.smallarea.procedures.settings.SharedOptions;
import org.smallarea.procedures.table.ColumnSpec;
import org.smallarea.procedures.table.Table;

/** Writes an assessed model to the run: its tables, its summary, its warnings and its report. */
public final class Publication {
    private Publication() {}

    /** The columns of each output, by the name of its port. */
    public static Map<String, List<ColumnSpec>> columns(FayHerriotSettings settings, AreaColumns names) {
        boolean hasPeriod = names.period != null;
        Map<String, List<ColumnSpec>> columns = new LinkedHashMap<>();
        // The wide layout names its columns after the indicator, which an estimates table holds in its rows.
        if (!names.isEstimatesTable || settings.get(EstimateOptions.LAYOUT) == Layout.LONG) {
            String indicator = settings.find(FayHerriotOptions.INDICATOR).orElse(names.estimate);
            columns.put(
                    Estimates.PORT.name(), AreaTables.shape(settings, hasPeriod).columns(settings, List.of(indicator)));
        }
        columns.put(Port.SUMMARY.name(), Run.SUMMARY_COLUMNS);
        columns.put(ResultTables.COEFFICIENTS.name(), ResultTables.COEFFICIENT_COLUMNS);
        columns.put(ResultTables.RESIDUALS.name(), AreaTables.residualColumns(hasPeriod));
        columns.put(ResultTables.REPLICATES.name(), ReplicateOrigin.marked(ResultTables.replicateColumns(hasPeriod)));
        columns.put(ChangeTable.PORT.name(), ChangeTable.COLUMNS);
        columns.put(ChecksTable.PORT.name(), ChecksTable.COLUMNS);
        return columns;
    }

    /** Publishes a model. */
    public static void publish(Assessment assessment, Run run) {
        Analysis analysis = assessment.analysis();
        FayHerriotSettings settings = analysis.settings();
        AreaTables tables = new AreaTables(analysis);
        Estimates estimates = new Estimates(
                settings, AreaTables.shape(settings, analysis.areas().periods() != null));
        tables.addRows(estimates);
        Table published = estimates.publish(run, assessment.findings());
        run.output(ResultTables.COEFFICIENTS, tables.coefficients());
        run.output(ResultTables.RESIDUALS, tables.residuals());
        Replicates bootstrap = analysis.bootstrap();
        if (bootstrap != null && settings.get(SharedOptions.SAVE_REPLICATES)) {
            run.output(
                    ResultTables.REPLICATES,
                    ReplicateOrigin.marked(new ReplicateTable(analysis.areas(), bootstrap.kept()).build(), published));
        }
        SpaceTime model = analysis.spaceTime();
        if (model != null && EffectOptions.inTime(settings)) {
            Table changes = ChangeTable.of(analysis, model);
            run.output(ChangeTable.PORT, changes);
            new SeriesReport(settings, analysis, model.layout(), model.fit().parts())
                    .addTo(run.report().featured("Each area over time"), changes);
        }
        CovariateChoice choice = analysis.model().choice();
        if (choice != null) {
            run.label(
                    "covariates", String.join(",", choice.names(choice.search().chosen())));
        }
        AreaReport report = new AreaReport(assessment, analysis, AreaSummary.of(assessment));
        report.figures().forEach(run::statistic);
        report.advice().forEach(run.report()::advise);
        report.addTo(run.report()::section);
    }
}
