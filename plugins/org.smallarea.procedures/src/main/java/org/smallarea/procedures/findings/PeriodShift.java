package org.smallarea.procedures.findings;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.smallarea.estimation.regression.Normality;
import org.smallarea.procedures.settings.SharedOptions;
import org.smallarea.procedures.text.Words;

/** Effects last over all periods, so a model misses any common change that its covariates do not hold. */
public final class PeriodShift {
    private static final Check CHECK =
            Check.warning("period_shift", "Largest shift of a period from the model, in standard errors", 0);

    /** For all periods together. Among ten, a shift must be 3.5 standard errors. */
    private static final double SIGNIFICANCE = 0.005;

    private PeriodShift() {}

    /**
     * Tests the shifts, each of which is standard normal if the model holds.
     *
     * @param shifts each period's distance from the model
     * @param trend the same for a steady trend, which may show before any single period does; NaN if not known
     */
    public static Finding of(String column, List<String> periods, double[] shifts, double trend) {
        int tests = shifts.length + (Double.isNaN(trend) ? 0 : 1);
        DoubleUnaryOperator pValue = z -> Math.min(1, 2 * tests * Normality.upperTail(Math.abs(z)));
        List<String> missed = IntStream.range(0, shifts.length)
                .filter(t -> pValue.applyAsDouble(shifts[t]) < SIGNIFICANCE)
                .mapToObj(periods::get)
                .toList();
        double largest = DoubleStream.concat(Arrays.stream(shifts), DoubleStream.of(trend))
                .filter(Double::isFinite)
                .map(Math::abs)
                .max()
                .orElse(0);
        return CHECK.of(column, largest)
                .tested(pValue.applyAsDouble(largest), SIGNIFICANCE)
                .says("All domains together lie above or below the model in "
                        + Words.quoteAll(
                                missed.isEmpty() ? List.of(periods.get(0), periods.get(periods.size() - 1)) : missed)
                        + ", as with inflation. The model flattens such a change over time, and the MSE does not hold"
                        + " that. Add " + Words.quote(column) + " under " + SharedOptions.COVARIATES.label() + " and "
                        + SharedOptions.CATEGORICAL.label() + ".")
                .lowers(Rows.ALL, "The model misses the change between periods.");
    }
}
