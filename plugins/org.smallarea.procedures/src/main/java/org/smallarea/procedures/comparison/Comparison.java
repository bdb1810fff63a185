package org.smallarea.procedures.comparison;

import java.util.Map;
import org.smallarea.procedures.ProcedureResult;
import org.smallarea.procedures.Progress;
import org.smallarea.procedures.run.Port;
import org.smallarea.procedures.table.Table;
import org.smallarea.procedures.table.TableSource;

/**
 * Ranks areas and says how sure the ranks are, and finds what has changed since an earlier table.
 *
 * <pre>{@code
 * Table ranked = Comparison.run(estimates, ComparisonSettings.defaults().withListSize(20), Progress.NONE).estimates();
 * }</pre>
 */
public final class Comparison {
    private Comparison() {}

    /** Ranks the areas of an estimates table, whose errors are taken as independent. */
    public static Result run(TableSource estimates, ComparisonSettings settings, Progress progress) {
        return run(Map.of(ComparisonProcedure.ESTIMATES.name(), estimates), settings, progress);
    }

    /** Runs on tables named by their ports: {@code estimates}, and any of {@code earlier} and {@code replicates}. */
    public static Result run(Map<String, TableSource> inputs, ComparisonSettings settings, Progress progress) {
        return new Result(new ComparisonProcedure().run(inputs, settings, progress));
    }

    /** The tables, report and warnings of a run. */
    public static final class Result extends ProcedureResult {
        private Result(ProcedureResult result) {
            super(result);
        }

        /** The estimates with their ranks and chances. */
        public Table estimates() {
            return table(ComparisonProcedure.RANKED.name());
        }

        /** The figures that describe the run. */
        public Table summary() {
            return table(Port.SUMMARY.name());
        }

        /** The changes, if the run was given an earlier table. */
        public Table changes() {
            return table(ChangesSince.PORT.name());
        }
    }
}
