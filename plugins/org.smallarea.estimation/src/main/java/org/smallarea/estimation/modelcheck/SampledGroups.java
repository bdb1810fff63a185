package org.smallarea.estimation.modelcheck;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.smallarea.estimation.ebp.Plan;
import org.smallarea.estimation.indicator.IndicatorKind;
import org.smallarea.estimation.indicator.Ordering;
import org.smallarea.estimation.indicator.Population;

/**
 * Groups of a survey's rows, such as its domains, whose indicators can be taken from any set of values.
 *
 * @param weights of each row in an indicator; null if all are equal
 * @param lines each row's own poverty line; null if the survey has none
 */
public record SampledGroups(Plan plan, List<int[]> groups, double @Nullable [] weights, double @Nullable [] lines) {
    /** Fewer units say nothing of a distribution. */
    public static final int FEWEST_UNITS = 4;

    /** The same for other groups. */
    public SampledGroups with(List<int[]> others) {
        return new SampledGroups(plan, List.copyOf(others), weights, lines);
    }

    /**
     * The indicators as {@code [group][indicator]}. A line that is found from the median takes that of the first group. A total is
     * given as its mean, since that of a sample says only how large the sample is.
     */
    public double[][] indicators(double[] values, Population units) {
        double[][] indicators = new double[groups.size()][];
        double line = plan.lineRule()
                .line(() -> load(0, values, Double.NaN, units).median())
                .value();
        for (int group = 0; group < indicators.length; group++) {
            indicators[group] = plan.evaluateAll(load(group, values, line, units));
            for (int k = 0; k < plan.size(); k++) {
                indicators[group][k] /= plan.kind(k) == IndicatorKind.TOTAL ? weightOf(groups.get(group)) : 1;
            }
        }
        return indicators;
    }

    private double weightOf(int[] rows) {
        return weights == null
                ? rows.length
                : Arrays.stream(Ordering.take(weights, rows)).sum();
    }

    private Population load(int group, double[] values, double line, Population units) {
        int[] rows = groups.get(group);
        return units.load(
                Ordering.take(values, rows),
                weights == null ? null : Ordering.take(weights, rows),
                lines == null ? null : Ordering.take(lines, rows),
                line,
                0,
                rows.length);
    }
}
