package org.smallarea.procedures.ebp.predict;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.smallarea.estimation.ebp.Plan;
import org.smallarea.estimation.ebp.RegionResult;
import org.smallarea.estimation.indicator.IndicatorKind;
import org.smallarea.procedures.ebp.read.Geography;
import org.smallarea.procedures.ebp.read.Region;
import org.smallarea.procedures.findings.Rows;

/**
 * The results of one period's regions, in their order, with the plan that gave them. Each further poverty line has a plan
 * and a result of its own, which follows the period's main one.
 *
 * @param first where the plan's indicators start among all of the run; 0 for the main result
 */
public record PeriodResult(Geography.Period period, Plan plan, int first, List<Row> rows) {
    /**
     * A region with its results.
     *
     * @param units how many the census has there
     */
    public record Row(Rows.Place place, Region region, double units, RegionResult result) {
        /** Whether an indicator means something there: one unit has no inequality. */
        public boolean measures(@Nullable IndicatorKind kind) {
            return units != 1 || kind == null || !kind.isInequality();
        }

        /** Whether the survey has more units there. */
        public boolean isOversampled() {
            return units < region.surveyRows().length;
        }
    }

    /** Its own among the names of all indicators. */
    public List<String> names(List<String> all) {
        return all.subList(first, first + plan.size());
    }

    /** The main results of the regions of all periods. */
    public static Stream<Row> rows(List<PeriodResult> periods) {
        return periods.stream().filter(period -> period.first == 0).flatMap(period -> period.rows.stream());
    }

    /** The period's key; null if there are no periods. */
    public @Nullable String key() {
        return period.name().isEmpty() ? null : period.name();
    }

    /** The poverty line, or its average over the simulated populations; NaN if there is no common one. */
    public double line() {
        return plan.findsLine() ? rows.get(0).result().foundLine() : plan.line().value();
    }
}
