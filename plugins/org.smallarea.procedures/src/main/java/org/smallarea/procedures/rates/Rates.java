package org.smallarea.procedures.rates;

import org.smallarea.procedures.ProcedureResult;
import org.smallarea.procedures.Progress;
import org.smallarea.procedures.ebp.covariates.UnitCovariates;
import org.smallarea.procedures.results.ChecksTable;
import org.smallarea.procedures.results.Estimates;
import org.smallarea.procedures.results.ResultTables;
import org.smallarea.procedures.run.Port;
import org.smallarea.procedures.table.Table;
import org.smallarea.procedures.table.TableSource;

/**
 * Predicts a rate, or the shares of a few categories, for every domain of a census, from a model fitted to a survey.
 *
 * <pre>{@code
 * Rates.Result result = Rates.run(
 *         survey, census, RatesSettings.of("unemployed", "district").withCovariates("age", "sex"), Progress.NONE);
 * }</pre>
 */
public final class Rates {
    private Rates() {}

    /** Runs on a survey and a census. The census is read once, or twice to choose covariates, and need not fit in memory. */
    public static Result run(TableSource survey, TableSource census, RatesSettings settings, Progress progress) {
        return new Result(new RatesRun(settings, progress).run(survey, census, null));
    }

    /** Runs with a table of area covariates, which is joined to survey and census. */
    public static Result run(
            TableSource survey,
            TableSource census,
            TableSource areaCovariates,
            RatesSettings settings,
            Progress progress) {
        return new Result(new RatesRun(settings, progress).run(survey, census, areaCovariates));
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

        /** The figures that describe the model. */
        public Table summary() {
            return table(Port.SUMMARY.name());
        }

        /** The coefficients, on the logit scale. */
        public Table coefficients() {
            return table(ResultTables.COEFFICIENTS.name());
        }

        /** The predicted effects of the domains, on the logit scale. */
        public Table residuals() {
            return table(ResultTables.RESIDUALS.name());
        }

        /** What the model checked, and found. */
        public Table checks() {
            return table(ChecksTable.PORT.name());
        }

        /** What became of each candidate, if the settings asked for a choice among the covariates. */
        public Table candidates() {
            return table(UnitCovariates.PORT.name());
        }

        /** The replicates, if the settings asked for them. */
        public Table replicates() {
            return table(ResultTables.REPLICATES.name());
        }
    }
}
