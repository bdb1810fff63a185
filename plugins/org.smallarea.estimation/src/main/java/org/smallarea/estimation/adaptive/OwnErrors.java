package org.smallarea.estimation.adaptive;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import org.smallarea.estimation.ebp.Part;
import org.smallarea.estimation.ebp.Plan;
import org.smallarea.estimation.indicator.IndicatorKind;
import org.smallarea.estimation.modelcheck.SimulatedSurveys;
import org.smallarea.estimation.modelcheck.SteadyScale;
import org.smallarea.estimation.modelcheck.SurveyComparison;
import org.smallarea.estimation.random.StreamKey;

/**
 * What the model still gets wrong in each indicator, by its own survey: a gap that all domains share, and one of each
 * domain's own. Each counts as far as it is beyond chance, and is added to the simulations as a random error. The common
 * gap of a measure of inequality is also corrected. Other estimates are not moved, since they must stay coherent.
 */
final class OwnErrors {
    /** The prior mean of a domain's own error on the log scale. In the arcsine, a change of that size is about half as large. */
    private static final double TYPICAL = 0.15;

    private static final int POINTS = 200;

    private final List<OfIndicator> indicators = new ArrayList<>();
    private final StreamKey key;

    /** A gap that all domains share: by how much it is corrected, and the standard deviation of what is left. */
    private record Common(double shift, double deviation) {
        /** The share of the squared gap that chance does not explain is taken to be real. */
        static Common of(SimulatedSurveys.Gap gap, SteadyScale scale, boolean corrected, boolean irregular) {
            double size = gap.on(scale);
            double chance = Math.pow(gap.standardError() / (gap.observed() - gap.expected()), 2) * (irregular ? 1 : 4);
            if (!(chance < 1 && Double.isFinite(size))) {
                return new Common(0, 0);
            }
            return corrected
                    ? new Common((1 - chance) * size, Math.abs(size) * Math.sqrt((1 - chance) * chance))
                    : new Common(0, Math.abs(size) * Math.sqrt(1 - chance));
        }
    }

    /** {@code perUnit} if the errors are those of a mean, and the indicator its total. */
    private record OfIndicator(SteadyScale scale, Common inDomain, Common inWhole, double own, boolean perUnit) {}

    /** An indicator's simulations after the correction, and the same with the random errors. */
    record Moved(double[] corrected, double[] truths) {}

    /**
     * Estimates the errors.
     *
     * @param fractions which indicators lie between 0 and 1
     * @param irregular whether the errors are not normal. The model is then an approximation for certain, and only the size of
     *     its error is open. Otherwise an error must be two standard errors to count.
     */
    OwnErrors(SurveyComparison comparison, Plan plan, IntPredicate fractions, boolean irregular, StreamKey key) {
        this.key = key;
        for (int k = 0; k < plan.size(); k++) {
            SimulatedSurveys.Gap whole = comparison.overall(k);
            SimulatedSurveys.Gap within = plan.isAdditive(k) ? whole : comparison.withinDomains(k);
            IndicatorKind kind = plan.kind(k);
            SteadyScale scale = SteadyScale.of(
                    fractions.test(k) || kind == IndicatorKind.GINI,
                    whole.observed(),
                    whole.expected(),
                    within.observed(),
                    within.expected());
            SimulatedSurveys.Spread spread = comparison.spread(k, scale);
            double variance = irregular ? expected(spread, scale) : spread.variance() - 2 * spread.standardError();
            boolean corrected = kind != null && kind.isInequality();
            indicators.add(new OfIndicator(
                    scale,
                    Common.of(within, scale, corrected, irregular),
                    Common.of(whole, scale, corrected, irregular),
                    variance > 0 ? Math.sqrt(variance) : 0,
                    kind == IndicatorKind.TOTAL && scale == SteadyScale.PLAIN));
        }
    }

    /** Moves the simulations of an indicator in a region. The parts of one domain must follow each other. */
    Moved apply(int indicator, double[] simulated, List<Part> parts, double[] weights) {
        OfIndicator error = indicators.get(indicator);
        double[] errors = new double[simulated.length];
        double total = Arrays.stream(weights).sum();
        // 1 for a single domain, and near 0 for a nation.
        double single = 0;
        for (int p = 0, next = 0; p < parts.size(); p = next) {
            double share = 0;
            for (;
                    next < parts.size()
                            && parts.get(next).areaName().equals(parts.get(p).areaName());
                    next++) {
                share += weights[next] / total;
            }
            single += share * share;
            Chance chance = new Chance(key.and(indicator).and(parts.get(p).areaName()));
            for (int s = 0; error.own() > 0 && s < errors.length; s++) {
                errors[s] += error.own() * share * chance.normal();
            }
        }
        double shift = single * error.inDomain().shift()
                + (1 - single) * error.inWhole().shift();
        double deviation = single * error.inDomain().deviation()
                + (1 - single) * error.inWhole().deviation();
        Chance shared = new Chance(key.and(indicator));
        double units = error.perUnit() ? total : 1;
        Arrays.setAll(
                errors,
                s -> error.scale().move(simulated[s], shift + units * (errors[s] + deviation * shared.normal())));
        return new Moved(
                Arrays.stream(simulated)
                        .map(value -> error.scale().move(value, shift))
                        .toArray(),
                errors);
    }

    /** The posterior mean of a variance whose estimate is normal, under an exponential prior for its root. */
    private static double expected(SimulatedSurveys.Spread spread, SteadyScale scale) {
        double z = spread.variance() / spread.standardError();
        double typical =
                switch (scale) {
                    case LOG -> TYPICAL;
                    case ARCSINE -> TYPICAL / 2;
                    case PLAIN -> Double.POSITIVE_INFINITY;
                };
        double widest = Math.sqrt(Math.max(0, z) + 6);
        double sum = 0;
        double total = 0;
        for (int point = 0; point < POINTS; point++) {
            double variance = Math.pow((point + 0.5) / POINTS * widest, 2);
            double height = Math.exp(-(variance - z) * (variance - z) / 2)
                    * Math.exp(-Math.sqrt(variance * spread.standardError()) / typical);
            sum += height * variance;
            total += height;
        }
        return sum / total * spread.standardError();
    }
}
