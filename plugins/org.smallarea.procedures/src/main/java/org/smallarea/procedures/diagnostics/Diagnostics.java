package org.smallarea.procedures.diagnostics;

import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.smallarea.procedures.ProcedureResult;
import org.smallarea.procedures.Progress;
import org.smallarea.procedures.results.DirectEstimates;
import org.smallarea.procedures.run.Port;
import org.smallarea.procedures.table.Table;
import org.smallarea.procedures.table.TableSource;

/**
 * Checks a model's estimates against whatever evidence there is, and says whether they can be published.
 *
 * <pre>{@code
 * Verdict verdict = Diagnostics.run(estimates, direct, DiagnosticsSettings.defaults(), Progress.NONE).verdict();
 * }</pre>
 */
public final class Diagnostics {
    private Diagnostics() {}

    /** Checks estimates against the direct ones. */
    public static Result run(
            TableSource estimates, TableSource direct, DiagnosticsSettings settings, Progress progress) {
        return run(
                Map.of(DiagnosticsProcedure.ESTIMATES.name(), estimates, DirectEstimates.PORT.name(), direct),
                settings,
                progress);
    }

    /**
     * Runs on tables that are named by their ports: {@code estimates}, and any of {@code direct}, {@code second-model},
     * {@code residuals}, {@code replicates}, {@code true-values} and {@code checks}.
     */
    public static Result run(Map<String, TableSource> inputs, DiagnosticsSettings settings, Progress progress) {
        return new Result(new DiagnosticsProcedure().run(inputs, settings, progress));
    }

    /** The tables, report and warnings of a run. */
    public static final class Result extends ProcedureResult {
        private Result(ProcedureResult result) {
            super(result);
        }

        /** The worst outcome of any check. */
        public Verdict verdict() {
            return Verdict.valueOf(
                    Objects.requireNonNull(labels().get("verdict")).toUpperCase(Locale.ROOT));
        }

        /** A row per check. */
        public Table checks() {
            return table(DiagnosticsProcedure.CHECKS.name());
        }

        /** The estimates, with the verdict in their quality and note. */
        public Table checkedEstimates() {
            return table(CheckedEstimates.PORT.name());
        }

        /** The number of checks by outcome. */
        public Table summary() {
            return table(Port.SUMMARY.name());
        }

        /** The figures for each indicator and level of residuals. */
        public Table measures() {
            return table(DiagnosticsProcedure.MEASURES.name());
        }

        /** The figures for each domain. */
        public Table comparison() {
            return table(DiagnosticsProcedure.COMPARISON.name());
        }

        /** The QAPE of each domain, if there were replicates. */
        public Table errorQuantiles() {
            return table(DiagnosticsProcedure.ERROR_QUANTILES.name());
        }
    }
}
