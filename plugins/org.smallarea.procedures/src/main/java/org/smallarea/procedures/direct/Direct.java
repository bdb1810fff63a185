package org.smallarea.procedures.direct;

import java.util.Map;
import org.smallarea.procedures.ProcedureResult;
import org.smallarea.procedures.Progress;
import org.smallarea.procedures.results.ChecksTable;
import org.smallarea.procedures.results.Estimates;
import org.smallarea.procedures.run.Port;
import org.smallarea.procedures.survey.Survey;
import org.smallarea.procedures.table.Table;
import org.smallarea.procedures.table.TableSource;

/**
 * Estimates indicators by domain from a survey alone.
 *
 * <pre>{@code
 * Direct.Result result = Direct.run(
 *         survey,
 *         DirectSettings.of("income", "district").withWeight("weight").withStrata("region").withCluster("village"),
 *         Progress.NONE);
 * }</pre>
 */
public final class Direct {
    private Direct() {}

    /** Runs on a survey. */
    public static Result run(TableSource survey, DirectSettings settings, Progress progress) {
        return new Result(new DirectProcedure().run(Map.of(Survey.PORT.name(), survey), settings, progress));
    }

    /** The tables, report and warnings of a run. */
    public static final class Result extends ProcedureResult {
        private Result(ProcedureResult result) {
            super(result);
        }

        /** A row per domain and indicator. */
        public Table estimates() {
            return table(Estimates.PORT.name());
        }

        /** The poverty line, and the figures that describe the design. */
        public Table summary() {
            return table(Port.SUMMARY.name());
        }

        /** A row per check of the survey's values and weights. */
        public Table checks() {
            return table(ChecksTable.PORT.name());
        }
    }
}
