package org.smallarea.procedures.ebp.publish;

import java.util.stream.IntStream;
import org.smallarea.procedures.ebp.covariates.UnitCovariates;
import org.smallarea.procedures.ebp.options.CovariateOptions;
import org.smallarea.procedures.ebp.read.CensusData;
import org.smallarea.procedures.report.Report;
import org.smallarea.procedures.run.Run;
import org.smallarea.procedures.table.Table;
import org.smallarea.procedures.text.Numbers;
import org.smallarea.procedures.text.Words;

/** What the results say of the covariates: how they were chosen, and how they compare in survey and census. */
public final class CovariateReport {
    private CovariateReport() {}

    /** Publishes what a search chose, if there was one. */
    public static void publish(UnitCovariates choice, Run run) {
        String chosen = choice.chosen();
        if (chosen == null) {
            return;
        }
        Table candidates = choice.candidates();
        long count = IntStream.range(0, candidates.rowCount())
                .filter(row -> "chosen".equals(candidates.column("status").text(row)))
                .count();
        run.output(UnitCovariates.PORT, candidates);
        run.label(CovariateOptions.CHOSEN_VARIABLE, chosen);
        run.report()
                .section("Choice of covariates")
                .paragraph("The search compared " + Words.count(choice.modelCount(), "model") + " and kept "
                        + Numbers.count(count) + " of "
                        + Words.count(candidates.rowCount(), "candidate")
                        + ". To have the same ones in a later run, give this list, which is also the flow variable "
                        + CovariateOptions.CHOSEN_VARIABLE + ", to " + CovariateOptions.CHOSEN.label() + ":")
                .paragraph(chosen)
                .table(candidates)
                .note(
                        "The gain is by how much a covariate improves the model's fit, less a penalty for its terms and for the number of"
                                + " candidates. The MSE takes the chosen covariates as given.");
    }

    /** Adds the comparison, if there is anything to compare. */
    public static void addTo(Report report, CensusData census) {
        Table comparison = census.comparison();
        if (comparison != null && comparison.rowCount() > 0) {
            report.section("Covariates in survey and census")
                    .table(comparison)
                    .note("The mean of a category is its share. The survey's figures use its weights, if there are any."
                            + " Large differences suggest that the two tables define a covariate differently.");
        }
    }
}
