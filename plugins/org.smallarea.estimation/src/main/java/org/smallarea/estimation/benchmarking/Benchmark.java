package org.smallarea.estimation.benchmarking;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.smallarea.estimation.indicator.Ordering;

/**
 * Benchmarks a table with several levels, as one list of values. The areas meet their targets. Then the parts of each
 * area are made to add up to it, and the larger places are added up anew.
 *
 * @param parts a constraint for each of {@code parents}, which is the position of the area that its parts must meet
 */
public record Benchmark(Margins areas, Margins parts, int[] parents, List<Whole> wholes) {
    /** For the estimates, which must meet their targets but for rounding. */
    public static final double EXACT = 1e-13;

    /** A position whose value is an aggregate of others. */
    public record Whole(int position, Aggregate aggregate) {}

    /** The benchmarked values, for a target per constraint of the areas. */
    public double[] apply(double[] estimates, double[] targets, double tolerance) {
        double[] values = estimates.clone();
        areas.meet(values, targets, tolerance);
        parts.meet(values, Ordering.take(values, parents), tolerance);
        addUp(values);
        return values;
    }

    /** Sets each whole to its aggregate. */
    public void addUp(double[] values) {
        wholes.forEach(whole -> values[whole.position()] = whole.aggregate().of(values));
    }

    /** Adds to a set of areas their parts, and the wholes that hold any of them. */
    public void follow(BitSet moved) {
        for (int p = 0; p < parents.length; p++) {
            if (moved.get(parents[p])) {
                Arrays.stream(parts.constraints().get(p).aggregate().areas()).forEach(moved::set);
            }
        }
        wholes.stream().filter(whole -> whole.aggregate().touches(moved)).forEach(whole -> moved.set(whole.position()));
    }
}
