package org.smallarea.procedures.diagnostics;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.smallarea.estimation.parallel.Monitor;
import org.smallarea.procedures.ChecksFailedException;
import org.smallarea.procedures.ProcedureResult;
import org.smallarea.procedures.Progress;
import org.smallarea.procedures.findings.Finding;
import org.smallarea.procedures.findings.Rows;
import org.smallarea.procedures.findings.Status;
import org.smallarea.procedures.input.Header;
import org.smallarea.procedures.report.Labels;
import org.smallarea.procedures.results.ChecksTable;
import org.smallarea.procedures.results.DirectEstimates;
import org.smallarea.procedures.results.EstimatesInput;
import org.smallarea.procedures.results.Reservations;
import org.smallarea.procedures.run.Port;
import org.smallarea.procedures.run.Procedure;
import org.smallarea.procedures.run.Run;
import org.smallarea.procedures.table.ColumnSpec;
import org.smallarea.procedures.table.Table;
import org.smallarea.procedures.table.TableSource;

/** Diagnostics as the command line and KNIME see it. */
public final class DiagnosticsProcedure implements Procedure<DiagnosticsSettings> {
    static final Port ESTIMATES = Port.of(
            "estimates", "Estimates", "The estimates to judge, from any model: the columns domain, estimate and mse.");

    static final Port SECOND_MODEL = Port.of(
                    "second-model", "Second model", "The estimates of another model, to set beside the first.")
            .asOptional();

    static final Port RESIDUALS =
            Port.of("residuals", "Residuals", "The residuals of the model.").asOptional();

    static final Port REPLICATES = Port.of(
                    "replicates",
                    "Replicates",
                    "The bootstrap replicates of the model, for the quantiles of its error.")
            .asOptional();

    static final Port TRUE_VALUES = Port.of(
                    "true-values",
                    "True values",
                    "The truth, where a census or simulation gives it: the columns domain, indicator and true_value.")
            .asOptional();

    static final Port MODEL_CHECKS = Port.of(
                    "checks",
                    "The model's checks",
                    "The checks that the model made itself, so that the verdict includes them.")
            .asOptional();
    static final Port CHECKS = ChecksTable.PORT;

    static final Port MEASURES = Port.of(
            "measures", "Measures", "The tests and measures of accuracy for each indicator and level of residuals.");

    static final Port COMPARISON = Port.of(
            "comparison", "Comparison", "Each estimate beside the direct one, the second model's and the true value.");

    static final Port ERROR_QUANTILES = Port.of(
                    "error-quantiles", "Error quantiles", "With replicates, each domain's quantiles of absolute error.")
            .asOptional();

    @Override
    public String command() {
        return "diagnose";
    }

    @Override
    public String title() {
        return "Diagnostics";
    }

    @Override
    public String description() {
        return "Checks whether a model's estimates can be published, and says what to try if not.";
    }

    @Override
    public DiagnosticsSettings defaults() {
        return DiagnosticsSettings.defaults();
    }

    @Override
    public List<Port> inputs() {
        return List.of(ESTIMATES, DirectEstimates.PORT, SECOND_MODEL, RESIDUALS, REPLICATES, TRUE_VALUES, MODEL_CHECKS);
    }

    @Override
    public List<Port> outputs() {
        return List.of(CHECKS, Port.SUMMARY, MEASURES, COMPARISON, ERROR_QUANTILES, CheckedEstimates.PORT);
    }

    @Override
    public Map<String, List<ColumnSpec>> outputColumns(
            DiagnosticsSettings settings, Map<String, List<ColumnSpec>> inputs) {
        settings.check();
        Header estimates = new Header(ESTIMATES.phrase(), Procedure.connected(inputs, ESTIMATES));
        EstimatesInput.require(estimates, "estimate");
        DirectEstimates.require(inputs);
        header(inputs, SECOND_MODEL).ifPresent(header -> EstimatesInput.require(header, "estimate"));
        header(inputs, RESIDUALS).ifPresent(ResidualChecks::column);
        header(inputs, REPLICATES).ifPresent(header -> EstimatesInput.require(header, "estimate", "true_value"));
        header(inputs, TRUE_VALUES).ifPresent(header -> EstimatesInput.require(header, Evidence.truthColumn(header)));
        header(inputs, MODEL_CHECKS).ifPresent(ChecksTable::require);
        boolean hasPeriod = estimates.has("period");
        return Map.of(
                CHECKS.name(),
                ChecksTable.COLUMNS,
                CheckedEstimates.PORT.name(),
                CheckedEstimates.columns(estimates),
                Port.SUMMARY.name(),
                Run.SUMMARY_COLUMNS,
                MEASURES.name(),
                Measures.COLUMNS,
                COMPARISON.name(),
                DomainTables.comparisonColumns(hasPeriod),
                ERROR_QUANTILES.name(),
                DomainTables.quantileColumns(hasPeriod));
    }

    @Override
    public ProcedureResult run(Map<String, TableSource> inputs, DiagnosticsSettings settings, Progress progress) {
        outputColumns(settings, Procedure.columnsOf(inputs));
        Run run = new Run(this, settings, progress);
        Evidence evidence = new Evidence(inputs, settings, run);
        Checks checks = new Checks();
        List<Finding> ofModel = evidence.modelFindings(inputs, run);
        Measures measures = new Measures();
        DomainTables tables = new DomainTables(evidence.model);
        List<String> indicators = evidence.indicators;
        double significance = settings.get(DiagnosticsSettings.SIGNIFICANCE);
        List<IndicatorChecks> parts = new ArrayList<>();
        Monitor monitor = run.step("Checking the estimates", 0.6, 0.8).monitor();
        for (String indicator : indicators) {
            IndicatorChecks part = new IndicatorChecks(evidence, indicator, settings, run, monitor);
            part.record(
                    checks.about(indicator, significance / indicators.size(), Rows.of(indicator)), measures, tables);
            parts.add(part);
            monitor.progress((double) parts.size() / indicators.size());
        }
        run.report()
                .section("The evidence")
                .chooser(
                        "Indicator",
                        indicators.stream().map(Labels::of).toList(),
                        (panel, i) -> parts.get(i).addTo(panel));
        TableSource residuals = inputs.get(RESIDUALS.name());
        if (residuals != null) {
            new ResidualChecks(run, run.input(RESIDUALS, residuals))
                    .record(checks, significance, measures, evidence::isPublished);
        } else {
            checks.notRun(
                    Checks.ALL,
                    "No residuals were given.",
                    Criterion.SKEWNESS,
                    Criterion.KURTOSIS,
                    Criterion.UNEQUAL_VARIANCE,
                    Criterion.CURVATURE);
        }
        IndicatorChecks.recordGaps(checks, evidence, parts);
        checks.addAll(ofModel);
        Reservations reservations = new Reservations(checks.findings());
        Table checked = evidence.copy.lowered(reservations);
        conclude(run, checks);
        checks.addTo(run.report(), reservations.all(), evidence.lowered());
        run.output(CHECKS, ChecksTable.of(checks.findings()));
        run.output(MEASURES, measures.build());
        run.output(COMPARISON, tables.comparison());
        if (evidence.replicates != null) {
            run.output(ERROR_QUANTILES, tables.quantiles());
        }
        if (checks.verdict() == Verdict.FAIL && settings.get(DiagnosticsSettings.STOP_ON_FAIL)) {
            throw new ChecksFailedException(
                    failures(checks) + " The run stops, as " + DiagnosticsSettings.STOP_ON_FAIL.label()
                            + " asks. The report says what to try.",
                    run.finish());
        }
        run.output(CheckedEstimates.PORT, checked);
        return run.finish();
    }

    private static void conclude(Run run, Checks checks) {
        if (checks.count(Status.FAIL) > 0) {
            run.warn(failures(checks));
        }
        if (checks.count(Status.WARN) > 0) {
            run.warn("These checks warn: " + checks.describe(Status.WARN) + ".");
        }
        run.label("verdict", checks.verdict().id());
        run.statistic("checks_passed", checks.count(Status.PASS));
        run.statistic("checks_warned", checks.count(Status.WARN));
        run.statistic("checks_failed", checks.count(Status.FAIL));
        run.statistic("checks_not_run", checks.count(Status.NOT_RUN));
    }

    private static String failures(Checks checks) {
        return "These checks fail: " + checks.describe(Status.FAIL) + ".";
    }

    private static Optional<Header> header(Map<String, List<ColumnSpec>> inputs, Port port) {
        return Optional.ofNullable(inputs.get(port.name())).map(columns -> new Header(port.phrase(), columns));
    }
}
