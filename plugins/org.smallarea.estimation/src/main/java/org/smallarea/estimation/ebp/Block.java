package org.smallarea.estimation.ebp;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.smallarea.estimation.census.Census;
import org.smallarea.estimation.census.CensusStore;
import org.smallarea.estimation.census.UnitLayout;
import org.smallarea.estimation.indicator.Ordering;
import org.smallarea.estimation.parallel.Monitor;

/**
 * Parts that are simulated together, side by side in one set of arrays. A part's units are ordered by their values,
 * those that the survey knows last, so that the order of the census rows changes no draw.
 *
 * <p>In a census of cells, a position in the arrays is a cell of like units. A simulator that gives one value for it
 * gives the mean of its units.
 */
public final class Block {
    final int[] partNumbers;
    public final Part[] parts;

    /** Where each part starts, followed by the number of units. */
    public final int[] starts;

    /** x′β of the model fitted to the survey. */
    public final double[] fitted;

    /** The household size times the count; null if the census has neither. */
    public final double @Nullable [] weights;

    /** The whole number of units at each position, from 1 to 2³¹ − 1; null if that is 1 everywhere. */
    public final double @Nullable [] counts;

    public final double @Nullable [] lines;

    /** The links of the last units of each part. */
    public final int[][] links;

    public final double[] totalWeights;

    /** The sums of each part, as {@code [part][slot · width + term]}. */
    final double[][] sums;

    /** The regions that lie in this block and have pooled indicators. */
    final List<Pool> pools = new ArrayList<>();

    private final Census census;
    private final CensusStore.Rows[] rows;
    private final int[][] order;

    /** A region by the positions of its parts in the block, and where its pooled indicators go. */
    public record Pool(int[] parts, double[] outcomes) {}

    Block(Census census, List<Part> allParts, int[] partNumbers, Slots slots, long mostExpanded) {
        this.census = census;
        this.partNumbers = partNumbers;
        parts = Arrays.stream(partNumbers).mapToObj(allParts::get).toArray(Part[]::new);
        starts = new int[parts.length + 1];
        boolean cells = false;
        for (int p = 0; p < parts.length; p++) {
            starts[p + 1] = starts[p] + (int) positions(census, parts[p], mostExpanded);
            cells |= units(p) > size(p);
        }
        fitted = new double[size()];
        weights = cells || census.layout().hasSize() ? new double[size()] : null;
        counts = cells ? new double[size()] : null;
        lines = census.layout().hasLine() ? new double[size()] : null;
        links = new int[parts.length][];
        totalWeights = new double[parts.length];
        sums = new double[parts.length][slots.count() * slots.width()];
        rows = new CensusStore.Rows[parts.length];
        order = new int[parts.length][];
    }

    /** The positions that a part takes in a block. */
    static long positions(Census census, Part part, long mostExpanded) {
        long units = census.store().units(part.group());
        return units <= mostExpanded ? units : census.store().size(part.group());
    }

    /** The number of units of a part. */
    public long units(int part) {
        return census.store().units(parts[part].group());
    }

    /** The number of units at a position. */
    public int count(int position) {
        return counts == null ? 1 : (int) counts[position];
    }

    public int size() {
        return starts[parts.length];
    }

    public int size(int part) {
        return starts[part + 1] - starts[part];
    }

    /** Where the units of a part that the survey knows start. */
    public int firstLinked(int part) {
        return starts[part + 1] - links[part].length;
    }

    /** The survey row that holds the value of a linked unit; −1 if it was not observed in this period. */
    public int observedRow(int part, int unit) {
        return census.observedRow()[links[part][unit - firstLinked(part)]];
    }

    /** The sub-area that a linked unit is in a model for repeated surveys. */
    public int profile(int part, int unit) {
        return census.profile()[links[part][unit - firstLinked(part)]];
    }

    /** Reads and orders the units of one part. Different parts may be prepared at once. */
    void prepare(int part, double[] coefficients, boolean load, Monitor monitor) {
        UnitLayout layout = census.layout();
        int count = census.store().size(parts[part].group());
        rows[part] = census.store().open(parts[part].group(), load);
        double[] predicted = new double[count];
        census.predict(rows[part], coefficients, predicted);
        double[] sizes = layout.hasSize() ? census.column(rows[part], count, layout.size()) : null;
        double[] ownLines = layout.hasLine() ? census.column(rows[part], count, layout.line()) : null;
        double[] linkOfRow = layout.hasLink() ? census.column(rows[part], count, layout.link()) : null;
        double[] ownCounts = layout.hasCount() ? census.column(rows[part], count, layout.count()) : null;
        double[] ranks = linkOfRow == null
                ? null
                : Arrays.stream(linkOfRow).map(this::rankOfLink).toArray();
        order[part] = orderBy(
                Stream.of(ranks, ownLines, predicted, sizes, ownCounts)
                        .filter(Objects::nonNull)
                        .toArray(double[][]::new),
                monitor);

        if (ownCounts != null && size(part) > count) {
            order[part] = Arrays.stream(order[part])
                    .flatMap(row -> IntStream.range(0, (int) ownCounts[row]).map(unit -> row))
                    .toArray();
            Arrays.fill(ownCounts, 1);
        }
        gather(part, predicted, fitted);
        if (ownCounts != null && counts != null) {
            gather(part, ownCounts, counts);
        }
        for (int i = starts[part]; weights != null && i < starts[part + 1]; i++) {
            weights[i] = count(i) * (sizes == null ? 1 : sizes[order[part][i - starts[part]]]);
        }
        if (ownLines != null && lines != null) {
            gather(part, ownLines, lines);
        }
        totalWeights[part] = weights == null
                ? size(part)
                : Arrays.stream(weights, starts[part], starts[part + 1]).sum();
        links[part] = linkOfRow == null || ranks == null
                ? new int[0]
                : Arrays.stream(order[part])
                        .filter(row -> ranks[row] >= 0)
                        .map(row -> (int) linkOfRow[row])
                        .toArray();
    }

    /** Fills {@code target} with x′β of all units. {@code spare} must hold the largest part. */
    public void predict(double[] coefficients, double[] spare, double[] target) {
        for (int part = 0; part < parts.length; part++) {
            predict(part, coefficients, spare, target);
        }
    }

    /** The same for the units of one part. */
    public void predict(int part, double[] coefficients, double[] spare, double[] target) {
        census.predict(rows[part], coefficients, spare);
        gather(part, spare, target);
    }

    /** Orders links by what they point to, since their own numbers follow the order of the rows. */
    private double rankOfLink(double link) {
        if (link == UnitLayout.NO_LINK) {
            return -1;
        }
        int profile = census.profile()[(int) link];
        // A link to nothing, such as a unit that has moved to another domain, ranks as −1 like no link.
        return profile >= 0 ? profile : census.observedRow()[(int) link];
    }

    private void gather(int part, double[] byRow, double[] target) {
        int[] positions = order[part];
        int start = starts[part];
        for (int i = 0; i < positions.length; i++) {
            target[start + i] = byRow[positions[i]];
        }
    }

    private static int[] orderBy(double[][] keys, Monitor monitor) {
        int[] comparisons = new int[1];
        return Ordering.by(keys[0].length, (a, b) -> {
            if ((++comparisons[0] & 0xfffff) == 0) {
                monitor.checkCancelled();
            }
            for (double[] key : keys) {
                if (key[a] != key[b]) {
                    return key[a] < key[b] ? -1 : 1;
                }
            }
            return 0;
        });
    }
}
