package org.smallarea.procedures.ebp.assess;

import java.util.HashMap;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.smallarea.estimation.ebp.Prediction;
import org.smallarea.estimation.indicator.IndicatorKind;
import org.smallarea.estimation.interval.CriticalValues;
import org.smallarea.estimation.modelcheck.SteadyScale;
import org.smallarea.procedures.ebp.predict.PeriodResult;
import org.smallarea.procedures.findings.Check;
import org.smallarea.procedures.findings.Finding;
import org.smallarea.procedures.findings.Rows;

/** An error that the MSE lacks, set against each row's own standard error. */
final class Harm {
    /** With a further error of this many standard errors, a 95% interval holds the truth 90 times in 100. */
    static final double WARN_ABOVE = 0.65;

    /** With this many, three times in four. */
    static final double FAIL_ABOVE = 1.3;

    private final String name;
    private final Map<Rows.Place, Double> ratios = new HashMap<>();

    /**
     * The harm to one indicator.
     *
     * @param error the size of each row's further error, on the scale
     */
    Harm(PeriodResult period, int indicator, String name, SteadyScale scale, ToDoubleFunction<PeriodResult.Row> error) {
        this.name = name;
        double z = CriticalValues.normal(period.plan().level());
        boolean perUnit = period.plan().kind(indicator) == IndicatorKind.TOTAL && scale == SteadyScale.PLAIN;
        for (PeriodResult.Row row : period.rows()) {
            Prediction prediction = row.result().predictions().get(indicator);
            // The upper half of an interval is seldom cut off by the indicator's range.
            double half = scale.to(prediction.upper()) - scale.to(prediction.estimate());
            double ratio = Math.abs(error.applyAsDouble(row)) * (perUnit ? row.units() : 1) * z / half;
            if (Double.isFinite(ratio)) {
                ratios.put(row.place(), ratio);
            }
        }
    }

    /** A check whose value is such a harm. */
    static Check check(String id, String error) {
        return new Check(id, error + ", in standard errors of the estimate that it harms most", WARN_ABOVE, FAIL_ABOVE);
    }

    /** The finding, which lowers each row by its own harm. */
    Finding finding(Check check, String note) {
        return check.of(name, ratios.values().stream().max(Double::compare).orElse(Double.NaN))
                .lowers(above(WARN_ABOVE), note)
                .withholds(above(FAIL_ABOVE));
    }

    private Rows above(double limit) {
        return (place, indicator) -> indicator.equals(name) && ratios.getOrDefault(place, 0.0) > limit;
    }
}
