package org.smallarea.procedures.quantile;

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
 * Estimates any quantiles by domain from a survey.
 *
 * <pre>{@code
 * Quantile.Result result = Quantile.run(
 *         survey,
 *         QuantileSettings.of("wealth", "region").withProbabilities(0.5, 0.99).withDefinition(SampleQuantile.STATA),
 *         Progress.NONE);
 * }</pre>
 */
public final class Quantile {
    private Quantile() {}

    /** Runs on a survey. */
    public static Result run(TableSource survey, QuantileSettings settings, Progress progress) {
        return new Result(new QuantileProcedure().run(Map.of(Survey.PORT.name(), survey), settings, progress));
    }

    /** The tables, report and warnings of a run. */
    public static final class Result extends ProcedureResult {
        private Result(ProcedureResult result) {
            super(result);
        }

        /** A row per domain and probability. */
        public Table estimates() {
            return table(Estimates.PORT.name());
        }

        /** The figures that describe the design. */
        public Table summary() {
            return table(Port.SUMMARY.name());
        }

        /** A row per check of the survey's values and weights. */
        public Table checks() {
            return table(ChecksTable.PORT.name());
        }
    }
}
