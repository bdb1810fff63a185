package org.smallarea.estimation.benchmarking;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Aggregates that must meet their targets together. Nested ones, in the order from fine to coarse, are met in one pass.
 * Crossed ones, and shares that must sum to 1, are met in turn until nothing moves: with the ratio method that is
 * iterative proportional fitting. If the targets disagree, the last one is met and the earlier ones are moved.
 *
 * @param compositions the positions of shares that sum to 1, and must still do so at the end
 * @param crossed whether some aggregates overlap without one holding the other
 */
public record Margins(List<Constraint> constraints, List<Aggregate> compositions, boolean crossed) {
    private static final int MOST_PASSES = 1000;

    /** An aggregate, and how its areas share a gap. */
    public record Constraint(Aggregate aggregate, Adjuster adjuster) {}

    /**
     * Changes the values in place. Those of an aggregate with a missing value or target become missing.
     *
     * @param tolerance the relative change in a pass below which the values have settled
     */
    public void meet(double[] values, double[] targets, double tolerance) {
        boolean repeats = crossed || !compositions.isEmpty();
        for (int pass = 0; pass < MOST_PASSES; pass++) {
            double[] earlier = repeats ? values.clone() : values;
            for (int c = 0; c < targets.length; c++) {
                adjust(
                        values,
                        constraints.get(c).aggregate(),
                        constraints.get(c).adjuster(),
                        targets[c]);
            }
            for (Aggregate shares : compositions) {
                boolean negative = Arrays.stream(shares.areas()).anyMatch(share -> values[share] < 0);
                adjust(values, shares, negative ? Adjuster.difference() : Adjuster.ratio(), 1);
            }
            if (!repeats
                    || IntStream.range(0, values.length)
                            .noneMatch(i -> Math.abs(values[i] - earlier[i]) > tolerance * Math.abs(earlier[i]))) {
                return;
            }
        }
    }

    /** Adds to a set of positions all that move with them. */
    public void spread(BitSet moved) {
        int known;
        do {
            known = moved.cardinality();
            Stream.concat(constraints.stream().map(Constraint::aggregate), compositions.stream())
                    .forEach(aggregate -> {
                        if (aggregate.touches(moved)) {
                            Arrays.stream(aggregate.areas()).forEach(moved::set);
                        }
                    });
        } while (moved.cardinality() > known);
    }

    /** Only what lies within a set that {@link #spread} has completed. */
    public Margins within(BitSet moved) {
        return new Margins(
                constraints.stream()
                        .filter(one -> one.aggregate().touches(moved))
                        .toList(),
                compositions.stream().filter(one -> one.touches(moved)).toList(),
                crossed);
    }

    private static void adjust(double[] values, Aggregate aggregate, Adjuster adjuster, double target) {
        if (Double.isNaN(aggregate.of(values) + target)) {
            Arrays.stream(aggregate.areas()).forEach(area -> values[area] = Double.NaN);
        } else {
            adjuster.adjust(values, aggregate, target);
        }
    }
}
