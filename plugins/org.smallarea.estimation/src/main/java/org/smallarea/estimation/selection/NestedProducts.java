package org.smallarea.estimation.selection;

import java.util.Arrays;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import org.smallarea.estimation.linear.Vectors;
import org.smallarea.estimation.parallel.Monitor;
import org.smallarea.estimation.parallel.Workers;
import org.smallarea.estimation.sample.Grouping;

/**
 * The cross products Z′V⁻¹Z of Z = (1, terms, response) under the nested error model, as lower triangles, for each fold
 * of areas. With the variances of sub-areas and areas as multiples ρₛ and ρₐ of the units',
 *
 * <pre>Z′V⁻¹Z = W + Σₛ mₛ z̄ₛz̄ₛ′ − Σₐ tₐtₐ′ ρₐ / (1 + ρₐ Σₛ mₛ),   mₛ = nₛ / (1 + nₛρₛ),   tₐ = Σₛ mₛ z̄ₛ.</pre>
 *
 * The costly part, the terms' products W within sub-areas, is computed once for all variances and responses.
 */
final class NestedProducts {
    /** So many rows are multiplied at once. */
    private static final int BLOCK = 512;

    private final TermValues terms;
    private final Grouping grouping;
    private final int[] foldOfArea;
    private final Workers workers;
    private final int size;
    private final double[] counts;
    private final double[] centres;

    /** The means of Z in each sub-area, less those of all rows. */
    private final double[][] means;

    private final double[][][] within;

    NestedProducts(TermValues terms, Grouping grouping, int[] foldOfArea, Workers workers) {
        this.terms = terms;
        this.grouping = grouping;
        this.foldOfArea = foldOfArea;
        this.workers = workers.part(0, 0);
        size = terms.count() + 2;
        int[] subareas = grouping.subareaOfUnit();
        counts = new double[grouping.subareaCount()];
        means = new double[counts.length][size];
        centres = new double[size];
        double[] values = new double[size];
        for (int row = 0; row < subareas.length; row++) {
            terms.fill(row, values, 1);
            counts[subareas[row]]++;
            Vectors.addScaled(means[subareas[row]], 1, values);
            Vectors.addScaled(centres, 1.0 / subareas.length, values);
        }
        for (int s = 0; s < counts.length; s++) {
            for (int t = 1; t < size; t++) {
                means[s][t] = means[s][t] / counts[s] - centres[t];
            }
            means[s][0] = 1;
        }
        within = new double[Arrays.stream(foldOfArea).max().orElseThrow() + 1][][];
        for (int fold = 0; fold < within.length; fold++) {
            int own = fold;
            within[fold] = triangle(size);
            add(
                    within[fold],
                    IntStream.range(0, subareas.length)
                            .filter(row -> foldOfArea[grouping.areaOf(row)] == own)
                            .toArray(),
                    1,
                    this::deviations,
                    workers.monitor().part(fold / (double) within.length, (fold + 1.0) / within.length));
        }
    }

    /** The products of each fold, for a response and the two ratios of variances. */
    double[][][] of(double[] response, double areaRatio, double subareaRatio) {
        int last = size - 1;
        int[] subareas = grouping.subareaOfUnit();
        double centre = Arrays.stream(response).average().orElseThrow();
        Arrays.stream(means).forEach(own -> own[last] = 0);
        for (int row = 0; row < response.length; row++) {
            means[subareas[row]][last] += (response[row] - centre) / counts[subareas[row]];
        }
        double[][][] products = new double[within.length][][];
        Arrays.setAll(
                products,
                fold -> Arrays.stream(within[fold]).map(double[]::clone).toArray(double[][]::new));
        double[] values = new double[size];
        for (int row = 0; row < response.length; row++) {
            deviations(values, row);
            values[last] = response[row] - centre - means[subareas[row]][last];
            Vectors.addScaled(products[foldOfArea[grouping.areaOf(row)]][last], values[last], values);
        }
        double[] precisions = Arrays.stream(counts)
                .map(count -> count / (1 + count * subareaRatio))
                .toArray();
        double[][] totals = new double[grouping.areaCount()][size];
        for (int s = 0; s < counts.length; s++) {
            Vectors.addScaled(totals[grouping.areaOfSubarea()[s]], precisions[s], means[s]);
        }
        for (int fold = 0; fold < products.length; fold++) {
            int own = fold;
            add(
                    products[fold],
                    IntStream.range(0, counts.length)
                            .filter(s -> foldOfArea[grouping.areaOfSubarea()[s]] == own)
                            .toArray(),
                    1,
                    (into, s) -> Arrays.setAll(into, t -> Math.sqrt(precisions[s]) * means[s][t]),
                    workers.monitor());
            add(
                    products[fold],
                    IntStream.range(0, totals.length)
                            .filter(area -> foldOfArea[area] == own)
                            .toArray(),
                    -1,
                    (into, area) -> Arrays.setAll(
                            into, t -> Math.sqrt(areaRatio / (1 + areaRatio * totals[area][0])) * totals[area][t]),
                    workers.monitor());
        }
        return products;
    }

    /** The products of all folds together. */
    static double[][] sum(double[][][] folds) {
        double[][] sum = triangle(folds[0].length);
        for (double[][] fold : folds) {
            for (int i = 0; i < sum.length; i++) {
                Vectors.addScaled(sum[i], 1, fold[i]);
            }
        }
        return sum;
    }

    /** The products of some columns, in ascending order. */
    static double[][] take(double[][] products, int[] columns) {
        double[][] taken = triangle(columns.length);
        for (int i = 0; i < columns.length; i++) {
            double[] row = products[columns[i]];
            Arrays.setAll(taken[i], j -> row[columns[j]]);
        }
        return taken;
    }

    private static double[][] triangle(int size) {
        return IntStream.rangeClosed(1, size).mapToObj(double[]::new).toArray(double[][]::new);
    }

    /** A row's terms less the means of its sub-area, between two zeros. */
    private void deviations(double[] into, int row) {
        terms.fill(row, into, 1);
        double[] own = means[grouping.subareaOfUnit()[row]];
        for (int t = 1; t < size - 1; t++) {
            into[t] = into[t] - centres[t] - own[t];
        }
        into[0] = 0;
        into[size - 1] = 0;
    }

    /** Adds the outer products of some vectors, with a sign. Each sum is one thread's, so threads change no digit. */
    private void add(double[][] products, int[] items, double sign, ObjIntConsumer<double[]> vector, Monitor monitor) {
        double[][] block = new double[Math.min(BLOCK, items.length + 3)][size];
        for (int from = 0; from < items.length; from += BLOCK) {
            monitor.checkCancelled();
            monitor.progress(from / (double) items.length);
            int count = Math.min(BLOCK, items.length - from);
            for (int r = 0; r < count; r++) {
                vector.accept(block[r], items[from + r]);
            }
            for (int r = count; r % 4 != 0; r++) {
                Arrays.fill(block[r], 0);
            }
            workers.forEach(size, i -> {
                for (int r = 0; r < count; r += 4) {
                    addFour(products[i], sign, block[r], block[r + 1], block[r + 2], block[r + 3]);
                }
            });
        }
    }

    private static void addFour(double[] row, double sign, double[] a, double[] b, double[] c, double[] d) {
        int i = row.length - 1;
        double first = sign * a[i];
        double second = sign * b[i];
        double third = sign * c[i];
        double fourth = sign * d[i];
        for (int j = 0; j < row.length; j++) {
            row[j] += first * a[j] + second * b[j] + third * c[j] + fourth * d[j];
        }
    }
}
