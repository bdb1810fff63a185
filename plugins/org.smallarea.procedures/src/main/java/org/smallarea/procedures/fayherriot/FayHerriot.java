package org.smallarea.procedures.fayherriot;

import java.util.Map;
import org.smallarea.procedures.ProcedureResult;
import org.smallarea.procedures.Progress;
import org.smallarea.procedures.fayherriot.areas.AreaColumns;
import org.smallarea.procedures.fayherriot.publish.ChangeTable;
import org.smallarea.procedures.results.ChecksTable;
import org.smallarea.procedures.results.Estimates;
import org.smallarea.procedures.results.ResultTables;
import org.smallarea.procedures.run.Port;
import org.smallarea.procedures.table.Table;
import org.smallarea.procedures.table.TableSource;

/**
 * Improves direct estimates with area-level covariates, and predicts areas without a sample.
 *
 * <pre>{@code
 * FayHerriot.Result result = FayHerriot.run(
 *         areas,
 *         FayHerriotSettings.of("district", "mean_income", "variance").withCovariates("employment_rate"),
 *         Progress.NONE);
 * }</pre>
 */
public final class FayHerriot {
    private FayHerriot() {}

    /** Runs on one table that has the direct estimates and the covariates. */
    public static Result run(TableSource areas, FayHerriotSettings settings, Progress progress) {
        return run(Map.of(AreaColumns.AREAS.name(), areas), settings, progress);
    }

    /** Runs on a table of direct estimates and a table of covariates, which are joined by key. */
    public static Result run(
            TableSource areas, TableSource areaCovariates, FayHerriotSettings settings, Progress progress) {
        return run(
                Map.of(AreaColumns.AREAS.name(), areas, AreaColumns.AREA_COVARIATES.name(), areaCovariates),
                settings,
                progress);
    }

    /**
     * Runs on tables that are named by their ports: {@code areas}, and any of {@code area-covariates},
     * {@code neighbours} and {@code boundaries}.
     */
    public static Result run(Map<String, TableSource> inputs, FayHerriotSettings settings, Progress progress) {
        return new Result(new FayHerriotProcedure().run(inputs, settings, progress));
    }

    /** The tables, report and warnings of a run. */
    public static final class Result extends ProcedureResult {
        private Result(ProcedureResult result) {
            super(result);
        }

        /** A row per area. */
        public Table estimates() {
            return table(Estimates.PORT.name());
        }

        /** The figures that describe the model. */
        public Table summary() {
            return table(Port.SUMMARY.name());
        }

        /** The coefficients, on the model's scale. */
        public Table coefficients() {
            return table(ResultTables.COEFFICIENTS.name());
        }

        /** The residuals and area effects, on the model's scale. */
        public Table residuals() {
            return table(ResultTables.RESIDUALS.name());
        }

        /** Each area's changes between periods, if the model has effects over time. */
        public Table changes() {
            return table(ChangeTable.PORT.name());
        }

        /** A row for each check of the model. */
        public Table checks() {
            return table(ChecksTable.PORT.name());
        }

        /** The bootstrap replicates, if the settings asked for them. */
        public Table replicates() {
            return table(ResultTables.REPLICATES.name());
        }
    }
}
