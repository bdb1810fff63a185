package org.smallarea.estimation.selection;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.smallarea.estimation.indicator.Ordering;
import org.smallarea.estimation.linear.Vectors;

/**
 * Picks the few steps of a search that can be the best, for a costly criterion that is the weighted sum of squares plus a
 * penalty of about 3 for each term. Among models with equally many terms, the penalty is then nearly the same.
 */
public final class Shortlist {
    private static final double PENALTY = 3;

    /** How many additions, and how many removals, are tried at most. */
    private static final int MOST = 3;

    /** No penalty is off by enough to make up for so much. */
    private static final double HOPELESS = 4;

    private Shortlist() {}

    /**
     * The positions of the neighbours that are worth scoring, in ascending order.
     *
     * @param rows X, as {@code [observation][term]}, with the intercept first
     * @param weights the precisions under the present model
     */
    public static IntStream of(
            double[][] rows, double[] response, double[] weights, int[] present, List<int[]> neighbours) {
        int[] used = IntStream.concat(
                        Arrays.stream(present), neighbours.stream().flatMapToInt(Arrays::stream))
                .distinct()
                .sorted()
                .toArray();
        double total = Arrays.stream(weights).sum();
        double[][] columns = new double[used.length + 1][];
        double[][] products = new double[columns.length][];
        for (int j = 0; j < columns.length; j++) {
            int term = j;
            double[] values = j == used.length
                    ? response
                    : Arrays.stream(rows).mapToDouble(row -> row[used[term]]).toArray();
            double mean = j == 0 ? 0 : Vectors.dot(weights, values) / total;
            columns[j] = IntStream.range(0, values.length)
                    .mapToDouble(i -> Math.sqrt(weights[i]) * (values[i] - mean))
                    .toArray();
            products[j] = IntStream.rangeClosed(0, j)
                    .mapToDouble(k -> Vectors.dot(columns[term], columns[k]))
                    .toArray();
        }
        Sweep sweep = new Sweep(products);
        sweep.moveTo(places(present, used));
        double whole = products[used.length][used.length];
        double[] rough = neighbours.stream()
                .mapToDouble(terms -> whole * sweep.unexplained(places(terms, used)) + PENALTY * terms.length)
                .toArray();
        int[] order = Ordering.ascending(rough);
        return Stream.of(true, false)
                .flatMapToInt(adds -> Arrays.stream(order)
                        .filter(i -> (neighbours.get(i).length > present.length) == adds
                                && rough[i] < rough[order[0]] + HOPELESS)
                        .limit(MOST))
                .sorted();
    }

    private static BitSet places(int[] terms, int[] used) {
        BitSet places = new BitSet();
        Arrays.stream(terms).forEach(term -> places.set(Arrays.binarySearch(used, term)));
        return places;
    }
}
