package org.smallarea.estimation.ebp;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.smallarea.estimation.census.Census;
import org.smallarea.estimation.census.CensusStore;
import org.smallarea.estimation.census.UnitLayout;
import org.smallarea.estimation.grid.Distribution;
import org.smallarea.estimation.indicator.Ordering;
import org.smallarea.estimation.parallel.Monitor;

/**
 * Parts that are simulated together, side by side in one set of arrays. A part's units are ordered by their values,
 * those that the survey knows last, so that the order of the census rows changes no draw.
 *
 * <p>In a census of cells, a position in the arrays may hold several like units: see {@link UnitFit#mostExpanded} and
 * {@link Cells}.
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

    /** The number of units at each position, which is whole where that is a whole cell; null if it is 1 everywhere. */
    public final double @Nullable [] counts;

    public final double @Nullable [] lines;

    /** The links of the last units of each part. */
    public final int[][] links;

    public final double[] totalWeights;

    /** The sums of each part, as {@code [part][slot · width + term]}. */
    final double[][] sums;

    /** The regions that lie in this block and have pooled indicators. */
    final List<Pool> pools = new ArrayList<>();

    /** Whether the run is so large that its populations are counted in bins, and not sorted. */
    public final boolean large;

    /** Null unless draws stand for the units of cells. */
    final @Nullable Cells cells;

    private final long draws;
    private final long[] units;
    private final double[] squaredWeights;
    private final int[][] poolsOfPart;
    private final Census census;
    private final CensusStore.Rows[] rows;
    private final int[][] order;

    /** A region by the positions of its parts in the block, and where its pooled indicators go. */
    public record Pool(int[] parts, double[] outcomes) {}

    /**
     * An empty block.
     *
     * @param draws a part of cells takes at least this many positions, or one for each of its units if those are fewer
     */
    Block(Census census, List<Part> allParts, int[] partNumbers, Slots slots, long draws, boolean large) {
        this.census = census;
        this.partNumbers = partNumbers;
        this.draws = draws;
        this.large = large;
        parts = Arrays.stream(partNumbers).mapToObj(allParts::get).toArray(Part[]::new);
        units = Stream.of(parts)
                .mapToLong(part -> census.store().units(part.group()))
                .toArray();
        starts = new int[parts.length + 1];
        boolean several = false;
        for (int p = 0; p < parts.length; p++) {
            starts[p + 1] = starts[p] + positions(p);
            several |= units[p] > size(p);
        }
        fitted = new double[size()];
        weights = several || census.layout().hasSize() ? new double[size()] : null;
        counts = several ? new double[size()] : null;
        cells = several && large ? new Cells(size()) : null;
        lines = census.layout().hasLine() ? new double[size()] : null;
        links = new int[parts.length][];
        totalWeights = new double[parts.length];
        squaredWeights = new double[parts.length];
        sums = new double[parts.length][slots.count() * slots.width()];
        rows = new CensusStore.Rows[parts.length];
        order = new int[parts.length][];
        poolsOfPart = new int[parts.length][0];
    }

    /** Adds a region that has pooled indicators. */
    void add(Pool pool) {
        for (int part : pool.parts()) {
            poolsOfPart[part] = Arrays.copyOf(poolsOfPart[part], poolsOfPart[part].length + 1);
            poolsOfPart[part][poolsOfPart[part].length - 1] = pools.size();
        }
        pools.add(pool);
    }

    /** The positions in {@link #pools} of the regions that a part lies in. */
    int[] poolsOf(int part) {
        return poolsOfPart[part];
    }

    /** The number of units of a part. */
    public long units(int part) {
        return units[part];
    }

    /** How many units some parts have together. */
    public Distribution.Size size(int[] someParts) {
        double count = 0;
        double weight = 0;
        double squares = 0;
        for (int part : someParts) {
            count += units[part];
            weight += totalWeights[part];
            squares += squaredWeights[part];
        }
        return new Distribution.Size(
                count, weight * weight / squares, census.layout().hasSize());
    }

    /** Whether any of some parts has more units than it draws. */
    public boolean hasRest(int... someParts) {
        for (int part : someParts) {
            if (cells != null && units[part] > size(part)) {
                return true;
            }
        }
        return false;
    }

    /** The weight of the unit that is drawn at each position; null if it is 1. */
    double @Nullable [] drawnWeights() {
        return cells == null ? weights : cells.drawnWeights();
    }

    /** The household sizes, in parts that draw all their units; null if the census has none. */
    public double @Nullable [] sizes() {
        return census.layout().hasSize() ? weights : null;
    }

    /** Where the positions end that have the poverty line of the one at {@code from}. */
    public int endOfLine(int from, int limit) {
        int to = lines == null ? limit : from + 1;
        while (lines != null && to < limit && lines[to] == lines[from]) {
            to++;
        }
        return to;
    }

    /** The number of units of a whole cell. */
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

        if (ownCounts != null) {
            repeat(part, ownCounts);
        }
        gather(part, predicted, fitted);
        if (ownCounts != null && counts != null) {
            gather(part, ownCounts, counts);
        }
        weigh(part, sizes);
        if (ownLines != null && lines != null) {
            gather(part, ownLines, lines);
        }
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

    private int positions(int part) {
        int count = census.store().size(parts[part].group());
        if (units[part] == count || units[part] <= draws) {
            return (int) units[part];
        }
        CensusStore.Rows own = census.store().open(parts[part].group(), false);
        return Arrays.stream(census.column(own, count, census.layout().count()))
                .mapToInt(each -> Cells.positions(each, units[part], draws))
                .sum();
    }

    /** Gives each row of cells its positions, and divides its count among them. */
    private void repeat(int part, double[] ownCounts) {
        int[] repeated = new int[size(part)];
        int filled = 0;
        for (int row : order[part]) {
            int times = Cells.positions(ownCounts[row], units[part], draws);
            Arrays.fill(repeated, filled, filled + times, row);
            filled += times;
            ownCounts[row] /= times;
        }
        order[part] = repeated;
    }

    private void weigh(int part, double @Nullable [] sizes) {
        if (weights == null) {
            totalWeights[part] = size(part);
            squaredWeights[part] = size(part);
            return;
        }
        double squares = 0;
        for (int i = starts[part]; i < starts[part + 1]; i++) {
            double count = counts == null ? 1 : counts[i];
            double size = sizes == null ? 1 : sizes[order[part][i - starts[part]]];
            weights[i] = count * size;
            squares += count * size * size;
            if (cells != null) {
                cells.divide(i, count, weights[i]);
            }
        }
        squaredWeights[part] = squares;
        double total = Arrays.stream(weights, starts[part], starts[part + 1]).sum();
        // Dividing a count among positions must not leave a population of 999.9999999999999.
        boolean whole =
                cells != null && (sizes == null || Arrays.stream(sizes).allMatch(size -> size == Math.rint(size)));
        totalWeights[part] = whole ? Math.rint(total) : total;
    }

    /** Fills a part's range of each target with what a function makes of each unit's terms. */
    public void evaluate(int part, int termCount, BiConsumer<double[], double[]> function, double[][] targets) {
        double[][] byRow = new double[targets.length][census.store().size(parts[part].group())];
        double[] results = new double[targets.length];
        census.forEachUnit(rows[part], termCount, (terms, row) -> {
            function.accept(terms, results);
            for (int k = 0; k < results.length; k++) {
                byRow[k][row] = results[k];
            }
        });
        for (int k = 0; k < targets.length; k++) {
            gather(part, byRow[k], targets[k]);
        }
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
