package org.smallarea.procedures.ebp.publish;

import org.smallarea.procedures.ebp.read.CensusData;
import org.smallarea.procedures.report.Report;
import org.smallarea.procedures.table.Table;

/** The report's comparison of survey and census. */
public final class CovariateReport {
    private CovariateReport() {}

    /** Adds the section, if there is anything to compare. */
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
