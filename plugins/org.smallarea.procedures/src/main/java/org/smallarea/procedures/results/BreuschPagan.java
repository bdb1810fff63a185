package org.smallarea.procedures.results;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.smallarea.estimation.regression.TestResult;

/** Against what the variance of residuals was tested. It is one test, but its result depends on the regressors. */
public enum BreuschPagan {
    /** All covariates of the model. */
    COVARIATES,
    /** The fitted values alone. */
    FITTED;

    /** The result under names that say the regressors, and under the plain ones, which do not. */
    public Map<String, Double> figures(TestResult test) {
        Map<String, Double> figures = new LinkedHashMap<>();
        for (String prefix : List.of("breusch_pagan", "breusch_pagan_" + name().toLowerCase(Locale.ROOT))) {
            figures.put(prefix + "_statistic", test.statistic());
            figures.put(prefix + "_p_value", test.pValue());
        }
        return figures;
    }
}
