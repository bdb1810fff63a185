package org.smallarea.procedures.fayherriot.publish;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.smallarea.procedures.estimates.Layout;
import org.smallarea.procedures.fayherriot.FayHerriotSettings;
import org.smallarea.procedures.fayherriot.areas.AreaColumns;
import org.smallarea.procedures.fayherriot.checks.Assessment;
import org.smallarea.procedures.fayherriot.model.Analysis;
import org.smallarea.procedures.fayherriot.model.CovariateChoice;
import org.smallarea.procedures.fayherriot.model.SpaceTime;
import org.smallarea.procedures.fayherriot.options.EffectOptions;
import org.smallarea.procedures.fayherriot.options.FayHerriotOptions;
import org.smallarea.procedures.report.Labels;
import org.smallarea.procedures.report.Section;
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

/** Writes assessed models to the run: their tables, summary, warnings and report. */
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
        columns.put(
                ResultTables.COEFFICIENTS.name(),
                Stream.concat(ResultTables.COEFFICIENT_COLUMNS.stream(), Stream.of(AreaTables.INDICATOR))
                        .toList());
        columns.put(ResultTables.RESIDUALS.name(), AreaTables.residualColumns(hasPeriod));
        columns.put(ResultTables.REPLICATES.name(), ReplicateOrigin.marked(ResultTables.replicateColumns(hasPeriod)));
        columns.put(ChangeTable.PORT.name(), ChangeTable.COLUMNS);
        columns.put(ChecksTable.PORT.name(), ChecksTable.COLUMNS);
        return columns;
    }

    /** Publishes a model for each indicator. With several, a name in the summary starts with its indicator. */
    public static void publish(List<Assessment> models, FayHerriotSettings settings, Run run) {
        List<Analysis> analyses = models.stream().map(Assessment::analysis).toList();
        List<AreaTables> tables = analyses.stream().map(AreaTables::new).toList();
        Estimates estimates = new Estimates(
                settings, AreaTables.shape(settings, analyses.get(0).areas().periods() != null));
        AreaTables.addRows(tables, estimates);
        Table published = estimates.publish(run, Stack.findings(models));
        run.output(
                ResultTables.COEFFICIENTS,
                Stack.tables(tables.stream()
                        .map(own -> own.named(own.coefficients()))
                        .toList()));
        run.output(
                ResultTables.RESIDUALS,
                Stack.tables(
                        tables.stream().map(own -> own.named(own.residuals())).toList()));
        if (settings.get(SharedOptions.SAVE_REPLICATES)) {
            run.output(
                    ResultTables.REPLICATES,
                    Stack.tables(analyses.stream()
                            .map(own -> new ReplicateTable(
                                            own.areas(),
                                            Objects.requireNonNull(own.bootstrap())
                                                    .kept())
                                    .build())
                            .map(own -> ReplicateOrigin.marked(own, published))
                            .toList()));
        }
        Section verdict = run.report().verdict("What the model gained, and whether it holds");
        if (models.size() > 1) {
            verdict.paragraph("Each of the " + models.size() + " indicators has a model of its own.");
        }
        models.forEach(model -> new Verdict(model).addTo(verdict));
        if (EffectOptions.inTime(settings)) {
            publishChanges(analyses, run);
        }
        describe(
                models.stream()
                        .map(model -> new AreaReport(model, model.analysis(), AreaSummary.of(model)))
                        .toList(),
                run);
    }

    private static void publishChanges(List<Analysis> analyses, Run run) {
        List<Table> tables = new ArrayList<>();
        for (Analysis analysis : analyses) {
            SpaceTime model = Objects.requireNonNull(analysis.spaceTime());
            Table changes = ChangeTable.of(analysis, model);
            tables.add(changes);
            String heading = "Each area over time"
                    + (analyses.size() == 1
                            ? ""
                            : ": " + Labels.of(analysis.areas().indicator()));
            new SeriesReport(
                            analysis.settings(),
                            analysis,
                            model.layout(),
                            model.fit().parts())
                    .addTo(run.report().featured(heading), changes);
        }
        run.output(ChangeTable.PORT, Stack.tables(tables));
    }

    private static void describe(List<AreaReport> reports, Run run) {
        Map<String, Set<String>> advice = new LinkedHashMap<>();
        for (AreaReport report : reports) {
            String indicator = report.analysis().areas().indicator();
            String prefix = reports.size() == 1 ? "" : indicator + "_";
            report.figures().forEach((name, value) -> run.statistic(prefix + name, value));
            CovariateChoice choice = report.analysis().model().choice();
            if (choice != null) {
                run.label(
                        prefix + "covariates",
                        String.join(",", choice.names(choice.search().chosen())));
            }
            report.advice()
                    .forEach(line -> advice.computeIfAbsent(line, absent -> new LinkedHashSet<>())
                            .add(indicator));
        }
        advice.forEach((line, indicators) -> run.report().advise(Stack.about(indicators, reports.size(), line)));
        if (reports.size() == 1) {
            reports.get(0).addTo(run.report()::section);
        } else {
            run.report()
                    .section("The models")
                    .chooser(
                            "Indicator",
                            reports.stream()
                                    .map(report ->
                                            Labels.of(report.analysis().areas().indicator()))
                                    .toList(),
                            (panel, i) -> reports.get(i).addTo(panel::subheading));
        }
    }
}
