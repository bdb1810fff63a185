package org.smallarea.estimation.ebp;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;
import org.smallarea.estimation.grid.Distribution;
import org.smallarea.estimation.grid.Histogram;
import org.smallarea.estimation.grid.Points;
import org.smallarea.estimation.indicator.IndicatorKind;
import org.smallarea.estimation.indicator.Population;
import org.smallarea.estimation.indicator.PovertyLine;
import org.smallarea.estimation.parallel.Monitor;
import org.smallarea.estimation.quantile.OrderStatisticRule;

/**
 * Computes the indicators of large regions from one population of a block, without sorting it. Each part is counted in
 * bins once, and added to the regions that it lies in. For one thread.
 */
final class BlockHistograms {
    /** Fewer units are sorted. That costs little more, and the ranks of single units still matter. */
    private static final int FEWEST_UNITS = 1024;

    /** A formula's threshold then cuts a piece of a bin whose weight is a third of the units' own noise. */
    private static final double ROOT_OF_UNITS_PER_PIECE = 60;

    private static final int MOST_PIECES = 16;

    private final Plan plan;
    private final int[] pooled;
    private final Monitor monitor;
    private final Histogram ofPart = new Histogram();
    private final Histogram rest = new Histogram();
    private final List<Histogram> spare = new ArrayList<>();
    private final Distribution distribution;
    private final Distribution counted = new Distribution(OrderStatisticRule.R2);
    private final Points points = new Points();
    private final Population population;

    /**
     * One population.
     *
     * @param values the draws, at least of the parts that are asked for
     * @param number differs between the populations of a block
     * @param averaged whether it is only one of many in an average, so that a little more noise does no harm
     */
    record Drawn(Block block, double[] values, Law law, int number, boolean averaged) {}

    BlockHistograms(Plan plan, Monitor monitor) {
        this.monitor = monitor;
        this.plan = plan;
        pooled = plan.pooled();
        distribution = new Distribution(plan.quantileRule());
        population = new Population(plan.quantileRule());
    }

    /** Whether a region is counted in bins. */
    static boolean takes(Block.Pool pool, Block block) {
        return block.large
                && (block.hasRest(pool.parts()) || block.size(pool.parts()).units() >= FEWEST_UNITS);
    }

    /** The median of the whole block. */
    double median(Drawn drawn) {
        int[] parts = IntStream.range(0, drawn.block().parts.length).toArray();
        ofPart.clear(drawn.law().bins());
        for (int part : parts) {
            addDraws(drawn, part);
            addRest(drawn, part, Double.NaN, null);
        }
        return distribution.load(ofPart, drawn.block().size(parts)).valueAt(0.5);
    }

    /**
     * Writes the pooled indicators of the wanted regions, as {@code [pool · indicators + indicator]}.
     *
     * @param sums if given, each part's get the unit terms of the weight that its draws do not carry
     */
    void evaluate(Drawn drawn, BitSet wanted, double line, double[] outcomes, double @Nullable [][] sums) {
        Block block = drawn.block();
        @Nullable Histogram[] open = new Histogram[block.pools.size()];
        for (int part = 0; part < block.parts.length; part++) {
            int[] pools = Arrays.stream(block.poolsOf(part)).filter(wanted::get).toArray();
            if (pools.length == 0 && sums == null) {
                continue;
            }
            monitor.checkCancelled();
            ofPart.clear(drawn.law().bins());
            if (pools.length > 0) {
                addDraws(drawn, part);
            }
            addRest(drawn, part, line, sums == null ? null : sums[part]);
            for (int pool : pools) {
                int[] parts = block.pools.get(pool).parts();
                if (parts.length == 1) {
                    write(drawn, parts, ofPart, line, outcomes, pool * plan.size());
                    continue;
                }
                Histogram sum = open[pool];
                if (sum == null) {
                    sum = (spare.isEmpty() ? new Histogram() : spare.remove(spare.size() - 1))
                            .clear(drawn.law().bins());
                    open[pool] = sum;
                }
                sum.add(ofPart);
                if (part == parts[parts.length - 1]) {
                    write(drawn, parts, sum, line, outcomes, pool * plan.size());
                    spare.add(sum);
                }
            }
        }
    }

    private void addDraws(Drawn drawn, int part) {
        Block block = drawn.block();
        ofPart.addUnits(drawn.values(), block.drawnWeights(), block.starts[part], block.starts[part + 1]);
    }

    private void addRest(Drawn drawn, int part, double line, double @Nullable [] sums) {
        forEachRest(drawn, part, line, !plan.custom().isEmpty(), own -> {
            ofPart.add(rest);
            if (sums != null) {
                rest.addTerms(new PovertyLine(own, plan.line().inclusive()), sums);
            }
        });
    }

    private void write(Drawn drawn, int[] parts, Histogram histogram, double line, double[] outcomes, int at) {
        Distribution.Size size = drawn.block().size(parts);
        distribution.load(histogram, size);
        if (!plan.custom().isEmpty()) {
            gatherPoints(drawn, parts, histogram, line, size.units());
            points.into(
                    population,
                    probability -> probability == 0 || probability == 1
                            ? histogram.extreme(probability == 1)
                            : distribution.quantile(probability));
        }
        for (int indicator : pooled) {
            IndicatorKind kind = plan.kind(indicator);
            outcomes[at + indicator] =
                    kind == null ? plan.evaluate(indicator, population) : distribution.indicator(kind, false);
        }
    }

    private void gatherPoints(Drawn drawn, int[] parts, Histogram histogram, double line, double units) {
        Block block = drawn.block();
        int pieces = drawn.averaged()
                ? 1
                : (int) Math.min(MOST_PIECES, Math.ceil(Math.sqrt(units) / ROOT_OF_UNITS_PER_PIECE));
        points.clear();
        double[] lines = block.lines;
        if (lines == null) {
            points.add(histogram, line, pieces, drawn.number());
            return;
        }
        // A formula may set a value against its own line, which the bins of a region do not keep.
        double[] weights = block.drawnWeights();
        for (int part : parts) {
            for (int i = block.starts[part]; i < block.starts[part + 1]; i++) {
                points.addUnit(drawn.values()[i], weights == null ? 1 : weights[i], lines[i]);
            }
            forEachRest(drawn, part, line, true, own -> points.add(rest, own, pieces, drawn.number() + part));
        }
    }

    /**
     * Fills {@link #rest} with what a part has not drawn, for each run of cells that share a line, and hands that line on.
     *
     * @param withExtremes whether the largest and the smallest of those units are drawn too
     */
    private void forEachRest(Drawn drawn, int part, double commonLine, boolean withExtremes, DoubleConsumer visitor) {
        Block block = drawn.block();
        Cells cells = block.cells;
        if (cells == null || !block.hasRest(part)) {
            return;
        }
        Law law = drawn.law();
        UniformRandomProvider random = law.stream(part).uniform();
        for (int from = block.starts[part], to = from; from < block.starts[part + 1]; from = to) {
            to = block.endOfLine(from, block.starts[part + 1]);
            if (Arrays.stream(cells.restCounts(), from, to).noneMatch(count -> count > 0)) {
                continue;
            }
            if (withExtremes) {
                law.addExpected(part, from, to, cells.restCounts(), rest.clear(law.bins()));
                counted.load(rest, block.size(new int[] {part}));
            }
            law.addExpected(part, from, to, cells.restWeights(), rest.clear(law.bins()));
            if (withExtremes) {
                rest.include(counted.drawExtreme(false, random));
                rest.include(counted.drawExtreme(true, random));
            }
            visitor.accept(block.lines == null ? commonLine : block.lines[from]);
        }
    }
}
