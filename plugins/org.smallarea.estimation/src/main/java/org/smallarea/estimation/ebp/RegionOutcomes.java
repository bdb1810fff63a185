package org.smallarea.estimation.ebp;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.smallarea.estimation.grid.UnitTerms;
import org.smallarea.estimation.linear.Vectors;

/** The outcomes of one region, gathered part by part, and the predictions that follow from them. */
final class RegionOutcomes {
    /** The indicators that are not additive, as {@code [slot · indicators + indicator]}. Tasks write them directly. */
    final double[] pooled;

    private final Plan plan;
    private final Slots slots;
    private final UnitFit fit;
    private final List<Part> parts = new ArrayList<>();
    private final List<Double> weights = new ArrayList<>();
    private final double[] sums;
    private double weight;

    RegionOutcomes(Plan plan, Slots slots, UnitFit fit) {
        this.fit = fit;
        this.plan = plan;
        this.slots = slots;
        pooled = new double[plan.pooled().length == 0 ? 0 : slots.count() * plan.size()];
        sums = new double[slots.count() * slots.width()];
    }

    /** Adds the sums of a part. */
    void add(Part part, double[] partSums, double partWeight) {
        parts.add(part);
        weights.add(partWeight);
        Vectors.addScaled(sums, 1, partSums);
        weight += partWeight;
    }

    RegionResult result() {
        Function<Outcomes, Prediction> summary = fit.summary(
                plan, parts, weights.stream().mapToDouble(each -> each).toArray());
        List<Prediction> predictions = new ArrayList<>();
        for (int k = 0; k < plan.size(); k++) {
            boolean exact = plan.isExact(k);
            predictions.add(summary.apply(new Outcomes(
                    k,
                    exact ? values(k, Slots.EXACT, 1)[0] : Double.NaN,
                    values(k, slots.simulation(0), exact ? 0 : slots.simulations()),
                    values(k, slots.estimate(0), slots.replicates()),
                    values(k, slots.truth(0), slots.replicates()))));
        }
        double line = 0;
        for (int l = 0; l < slots.simulations(); l++) {
            line += sums[slots.simulation(l) * slots.width() + Slots.LINE] / weight / slots.simulations();
        }
        return new RegionResult(
                predictions,
                weight,
                Math.max(0, sums[UnitTerms.AT_EDGE] / weight),
                Math.max(0, sums[UnitTerms.EXTREME] / weight),
                sums[UnitTerms.EXTREME_VALUE] / Math.abs(sums[UnitTerms.VALUE]),
                line);
    }

    private double[] values(int indicator, int firstSlot, int count) {
        double[] values = new double[count];
        for (int i = 0; i < count; i++) {
            values[i] = plan.isAdditive(indicator)
                    ? plan.evaluate(indicator, sums, (firstSlot + i) * slots.width(), weight)
                    : pooled[(firstSlot + i) * plan.size() + indicator];
        }
        return values;
    }
}
