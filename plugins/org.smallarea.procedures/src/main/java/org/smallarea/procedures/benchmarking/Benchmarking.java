package org.smallarea.procedures.benchmarking;

import java.util.Map;
import org.smallarea.procedures.ProcedureResult;
import org.smallarea.procedures.Progress;
import org.smallarea.procedures.results.ChecksTable;
import org.smallarea.procedures.results.Estimates;
import org.smallarea.procedures.results.ResultTables;
import org.smallarea.procedures.run.Port;
import org.smallarea.procedures.table.Table;
import org.smallarea.procedures.table.TableSource;

/**
 * Makes estimates add up to given figures, and measures their precision afterwards.
 *
 * <pre>{@code
 * Benchmarking.Result result =
 *         Benchmarking.run(estimates, BenchmarkingSettings.defaults().withTargetValue(20_140), Progress.NONE);
 * }</pre>
 */
public final class Benchmarking {
    private Benchmarking() {}

    /** Benchmarks an estimates table to the target value of the settings. */
    public static Result run(TableSource estimates, BenchmarkingSettings settings, Progress progress) {
        return run(Map.of(BenchmarkingProcedure.ESTIMATES.name(), estimates), settings, progress);
    }

    /** Runs on tables named by their ports: {@code estimates}, {@code targets}, {@code areas}, {@code replicates} and {@code changes}. */
    public static Result run(Map<String, TableSource> inputs, BenchmarkingSettings settings, Progress progress) {
        return new Result(new BenchmarkingProcedure().run(inputs, settings, progress));
    }

    /** The tables, report and warnings of a run. */
    public static final class Result extends ProcedureResult {
        private Result(ProcedureResult result) {
            super(result);
        }

        /** The benchmarked estimates. */
        public Table estimates() {
            return table(Estimates.PORT.name());
        }

        /** The figures that describe the run. */
        public Table summary() {
            return table(Port.SUMMARY.name());
        }

        /** Each target, with the aggregate before and after. */
        public Table aggregates() {
            return table(BenchmarkingProcedure.AGGREGATES.name());
        }

        /** A row per check. */
        public Table checks() {
            return table(ChecksTable.PORT.name());
        }

        /** The changes between periods, if the run was given changes, or replicates of several periods. */
        public Table changes() {
            return table(Changes.OUTPUT.name());
        }

        /** The benchmarked replicates, if the run was given replicates. */
        public Table replicates() {
            return table(ResultTables.REPLICATES.name());
        }
    }
}
