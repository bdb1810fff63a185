package org.smallarea.estimation.ebp;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.smallarea.estimation.grid.UnitTerms;
import org.smallarea.estimation.indicator.IndicatorKind;
import org.smallarea.estimation.indicator.LineRule;
import org.smallarea.estimation.indicator.Population;
import org.smallarea.estimation.indicator.PovertyLine;
import org.smallarea.estimation.indicator.Shares;
import org.smallarea.estimation.quantile.OrderStatisticRule;

/**
 * What to predict, and how.
 *
 * @param custom the user's own indicators, which follow the built-in ones in every result. Any thread may call them.
 * @param lineRule where the poverty line comes from. One from the survey's median must have been fixed.
 * @param simulations L
 * @param simulateAll whether the additive indicators are simulated too, and all without stratifying the area effect
 * @param level the coverage of the intervals
 * @param keepReplicates whether predictions keep each replicate's estimate and true value
 * @param shares the indicators of a target of categories, which has no others; null for a target of amounts
 */
public record Plan(
        List<IndicatorKind> indicators,
        List<ToDoubleFunction<Population>> custom,
        OrderStatisticRule quantileRule,
        LineRule lineRule,
        int simulations,
        boolean simulateAll,
        double level,
        boolean keepReplicates,
        @Nullable Shares shares) {

    /** An average over simulations or replicates is given only if at least this share of them is defined. */
    public static final double LEAST_DEFINED = 0.9;

    /** The plan for a target of categories. */
    public static Plan of(Shares shares, double level, boolean keepReplicates) {
        return new Plan(
                List.of(), List.of(), OrderStatisticRule.R2, LineRule.UNUSED, 0, false, level, keepReplicates, shares);
    }

    /** The number of indicators, built in and the user's. */
    public int size() {
        return shares != null ? shares.figures().size() : indicators.size() + custom.size();
    }

    /** How many sums make up a slot: those of {@link Slots#SUMS}, and then the count of each category. */
    public int sums() {
        return Slots.SUMS + (shares == null ? 0 : shares.categories());
    }

    /** What an indicator is; null for one of the user's. */
    public @Nullable IndicatorKind kind(int indicator) {
        return indicator < indicators.size() ? indicators.get(indicator) : null;
    }

    /** The line that all units of all populations share. Its value is NaN if there is none. */
    public PovertyLine line() {
        return lineRule.given();
    }

    /** Whether an indicator is computed without simulation. */
    public boolean isExact(int indicator) {
        return isAdditive(indicator)
                && !simulateAll
                && !(findsLine() && indicators.get(indicator).usesPovertyLine());
    }

    /** Whether any indicator is simulated. */
    public boolean simulates() {
        return !IntStream.range(0, size()).allMatch(this::isExact);
    }

    public boolean isAdditive(int indicator) {
        return shares != null
                || (indicator < indicators.size() && indicators.get(indicator).isAdditive());
    }

    /** The indicators that need all units of a region at once. */
    public int[] pooled() {
        return IntStream.range(0, size()).filter(k -> !isAdditive(k)).toArray();
    }

    /** Whether the line is found anew in each population. */
    public boolean findsLine() {
        return lineRule.source() == LineRule.Source.SIMULATED_MEDIAN;
    }

    /** The value of an indicator that is not additive. */
    double evaluate(int indicator, Population population) {
        double value = indicator < indicators.size()
                ? population.indicator(indicators.get(indicator))
                : custom.get(indicator - indicators.size()).applyAsDouble(population);
        return Double.isFinite(value) ? value : Double.NaN;
    }

    /** The value of an additive indicator, from the sums of the unit terms that start at {@code at}. */
    double evaluate(int indicator, double[] sums, int at, double weight) {
        if (shares != null) {
            return shares.evaluate(indicator, sums, at + Slots.SUMS);
        }
        // Quadrature can leave a share of zero or one a rounding error outside its range.
        return switch (indicators.get(indicator)) {
            case TOTAL -> sums[at + UnitTerms.VALUE];
            case MEAN -> sums[at + UnitTerms.VALUE] / weight;
            case HEAD_COUNT -> Math.min(1, Math.max(0, sums[at + UnitTerms.POOR] / weight));
            case POVERTY_GAP -> Math.max(0, sums[at + UnitTerms.GAP] / weight);
            case POVERTY_SEVERITY -> Math.max(0, sums[at + UnitTerms.SQUARED_GAP] / weight);
            default -> throw new IllegalArgumentException(indicators.get(indicator) + " is not additive");
        };
    }

    /** All indicators of a set of known values, such as a sample. */
    public double[] evaluateAll(Population units) {
        double[] sums = new double[sums()];
        double weight = 0;
        boolean hasLines = true;
        for (int i = 0; i < units.size(); i++) {
            UnitTerms.add(
                    units.value(i), units.weight(i), new PovertyLine(units.line(i), lineRule.inclusive()), sums, 0);
            if (shares != null) {
                sums[Slots.SUMS + (int) units.value(i)] += units.weight(i);
            }
            weight += units.weight(i);
            hasLines &= !Double.isNaN(units.line(i));
        }
        if (!hasLines) {
            Arrays.fill(sums, UnitTerms.POOR, UnitTerms.SQUARED_GAP + 1, Double.NaN);
        }
        double[] values = new double[size()];
        for (int k = 0; k < values.length; k++) {
            values[k] = isAdditive(k) ? evaluate(k, sums, 0, weight) : evaluate(k, units);
        }
        return values;
    }
}
