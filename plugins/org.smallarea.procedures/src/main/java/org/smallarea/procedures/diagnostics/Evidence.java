package org.smallarea.procedures.diagnostics;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.smallarea.estimation.parallel.Monitor;
import org.smallarea.estimation.parallel.Workers;
import org.smallarea.procedures.findings.Finding;
import org.smallarea.procedures.input.Header;
import org.smallarea.procedures.input.Input;
import org.smallarea.procedures.results.ChecksTable;
import org.smallarea.procedures.results.DirectEstimates;
import org.smallarea.procedures.results.Estimates;
import org.smallarea.procedures.results.EstimatesInput;
import org.smallarea.procedures.results.Quality;
import org.smallarea.procedures.results.ReplicateOrigin;
import org.smallarea.procedures.run.Port;
import org.smallarea.procedures.run.Procedure;
import org.smallarea.procedures.run.Run;
import org.smallarea.procedures.table.TableSource;
import org.smallarea.procedures.text.Words;

/** The model's estimates, and what the other inputs say about each of its rows. */
final class Evidence {
    private static final String ESTIMATE = "estimate";
    private static final String TRUE_VALUE = "true_value";

    final EstimatesInput model;
    final CheckedEstimates copy;
    final List<String> indicators;
    final Estimator first;
    final double[] sampleSizes;
    final double[] degreesOfFreedom;
    final @Nullable Estimator direct;
    final @Nullable Estimator second;
    final double @Nullable [] truth;
    final @Nullable Replicates replicates;

    private final double normalQuantile;

    /**
     * The replicates table.
     *
     * @param ofRow the positions of the replicates of each of the model's rows
     */
    record Replicates(double[] estimates, double[] trueValues, int[][] ofRow) {}

    Evidence(Map<String, TableSource> inputs, DiagnosticsSettings settings, Run run) {
        normalQuantile = Estimates.normalQuantile(settings);
        Input estimates =
                run.input(DiagnosticsProcedure.ESTIMATES, Procedure.connected(inputs, DiagnosticsProcedure.ESTIMATES));
        copy = new CheckedEstimates(estimates.header());
        model = EstimatesInput.read(
                estimates,
                settings.get(EstimatesInput.LEVEL_OPTION),
                run.step("Reading the estimates", 0, 0.1).monitor(),
                copy.rows,
                ESTIMATE,
                DirectEstimates.ESTIMATE,
                DirectEstimates.VARIANCE);
        List<String> chosen = settings.get(DiagnosticsSettings.INDICATORS).stream()
                .map(typed -> model.choose(DiagnosticsSettings.INDICATORS, typed, model.indicators()))
                .distinct()
                .toList();
        indicators = chosen.isEmpty() ? model.indicators() : chosen;
        first = estimator(Measures.MODEL, model);
        Workers reading = run.step("Reading the evidence", 0.1, 0.6);
        Optional<DirectEstimates> survey =
                DirectEstimates.of(model, inputs, run, reading.part(0, 0.1).monitor());
        sampleSizes = survey.map(DirectEstimates::sampleSizes).orElse(model.numbers("sample_size"));
        degreesOfFreedom = survey.map(DirectEstimates::degreesOfFreedom).orElse(new double[model.size()]);
        direct = survey.map(own -> new Estimator(
                                "direct", own.estimates(), own.variances(), own.lower(), own.upper(), own.qualities())
                        .withIntervals(normalQuantile))
                .orElse(null);
        second = open(inputs, DiagnosticsProcedure.SECOND_MODEL, run)
                .map(input -> model.readRelated(input, reading.part(0.1, 0.2).monitor(), ESTIMATE))
                .map(rows -> estimator("second_model", rows).at(model.partnersIn(rows, run::warn)))
                .orElse(null);
        truth = open(inputs, DiagnosticsProcedure.TRUE_VALUES, run)
                .map(input -> readTruth(input, run, reading.part(0.2, 0.3).monitor()))
                .orElse(null);
        replicates = ReplicateOrigin.open(inputs, DiagnosticsProcedure.REPLICATES, run)
                .map(input -> readReplicates(input, run, reading.part(0.3, 1).monitor()))
                .orElse(null);
        warnOfGaps(settings, run);
    }

    /** Direct Estimation on a census gives true values too, under the name "estimate". */
    static String truthColumn(Header header) {
        return header.has(TRUE_VALUE) || !header.has(ESTIMATE) ? TRUE_VALUE : ESTIMATE;
    }

    private static Optional<Input> open(Map<String, TableSource> inputs, Port port, Run run) {
        return Optional.ofNullable(inputs.get(port.name())).map(source -> run.input(port, source));
    }

    private Estimator estimator(String name, EstimatesInput rows) {
        return new Estimator(
                        name,
                        rows.numbers(ESTIMATE),
                        rows.numbers("mse"),
                        rows.numbers("lower"),
                        rows.numbers("upper"),
                        rows.qualities())
                .withIntervals(normalQuantile);
    }

    private double[] readTruth(Input input, Run run, Monitor monitor) {
        String column = truthColumn(input.header());
        EstimatesInput rows = model.readRelated(input, monitor, column);
        return EstimatesInput.at(rows.numbers(column), model.partnersIn(rows, run::warn));
    }

    private Replicates readReplicates(Input input, Run run, Monitor monitor) {
        EstimatesInput rows = model.readRepeated(input, monitor, ESTIMATE, TRUE_VALUE, ReplicateOrigin.COLUMN);
        int[][] ofRow = model.repeatsIn(rows, run::warn);
        indicators.stream()
                .collect(Collectors.groupingBy(
                        indicator -> ReplicateOrigin.of(
                                model.rowsOf(indicator),
                                first.estimates(),
                                first.mse(),
                                row -> ofRow[row],
                                rows::numbers),
                        TreeMap::new,
                        Collectors.toList()))
                .tailMap(ReplicateOrigin.SAME, false)
                .forEach((origin, names) -> run.warn(origin.message(names)
                        + " The error quantiles and the bootstrap bias describe that other run."));
        return new Replicates(rows.numbers(ESTIMATE), rows.numbers(TRUE_VALUE), ofRow);
    }

    /** A check that could not be made must not pass for one that passed. */
    private void warnOfGaps(DiagnosticsSettings settings, Run run) {
        if (direct == null && truth == null) {
            run.warn("Without the direct estimates or true values, nothing here can show a bias. Connect the estimates"
                    + " of Direct Estimation (--direct).");
        }
        if (direct != null) {
            warnOfUncovered(run, "direct estimate", direct.estimates());
        }
        if (second != null) {
            warnOfUncovered(run, "estimate of the second model", second.estimates());
        }
        if (truth != null) {
            warnOfUncovered(run, "true value", truth);
        }
        if (replicates == null) {
            run.warnIfChanged("without replicates", DiagnosticsSettings.PROBABILITIES);
        }
        if (truth == null) {
            run.warnIfChanged("without true values", DiagnosticsSettings.CONFIDENCE_LEVEL);
        }
    }

    /** The findings of the model itself, but for those about indicators that are not to be published. */
    List<Finding> modelFindings(Map<String, TableSource> inputs, Run run) {
        return open(inputs, DiagnosticsProcedure.MODEL_CHECKS, run).filter(Input::hasRows).stream()
                .flatMap(input ->
                        ChecksTable.read(
                                input,
                                run.step("Reading the model's checks", 0.6, 0.6).monitor())
                                .stream())
                .filter(finding -> isPublished(finding.subject().split(": ", 2)[0]))
                .toList();
    }

    /** Whether the subject of a check is an indicator that is to be published, or no indicator at all. */
    boolean isPublished(String subject) {
        return indicators.contains(subject) || !model.indicators().contains(subject);
    }

    /** How many of the checked estimates came rated below reliable. */
    long lowered() {
        return indicators.stream()
                .flatMapToInt(name -> Arrays.stream(model.rowsOf(name)))
                .filter(row ->
                        first.qualities()[row] == Quality.CAUTION || first.qualities()[row] == Quality.UNRELIABLE)
                .count();
    }

    private void warnOfUncovered(Run run, String noun, double[] values) {
        List<String> uncovered = indicators.stream()
                .filter(indicator -> Arrays.stream(model.rowsOf(indicator)).allMatch(row -> Double.isNaN(values[row])))
                .toList();
        if (!uncovered.isEmpty()) {
            run.warn("There is no " + noun + " for " + Words.quoteAll(uncovered) + ", so those checks were not made.");
        }
    }
}
