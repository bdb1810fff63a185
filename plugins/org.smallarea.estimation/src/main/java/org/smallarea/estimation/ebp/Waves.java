package org.smallarea.estimation.ebp;

import java.util.ArrayList;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.stream.IntStream;
import org.smallarea.estimation.census.Census;
import org.smallarea.estimation.census.UnitLayout;

/**
 * Divides a run into waves of blocks that fit into the memory. A block is one part, unless an indicator needs the units
 * of several at once.
 */
public final class Waves {
    /** Small blocks are taken together until they have this many units, so that threads seldom wait for each other. */
    private static final int WAVE_UNITS = 200_000;

    /** A run with more units than this, or with more than that in one part, is large: it is counted in bins. */
    private static final int SMALL_CENSUS = 100_000;

    private static final int SMALL_PART = 5_000;

    /** What a unit takes in its block, and in each thread that works on the block, without weights or lines. */
    private static final int SHARED_BYTES = 12;

    private static final int THREAD_BYTES = 16;
    private static final int SORT_BYTES = 22;

    final Slots slots;
    final boolean large;

    /** The positions that a part of cells takes at least, if it has so many units. */
    final long draws;

    private final Model model;
    private final Census census;
    private final List<Part> parts;
    private final List<int[]> partsOfRegion;
    private final Plan plan;
    private final long memory;
    private final boolean pools;

    /** What the replicates take that the results keep. */
    private final long keptBytes;

    /** What the division must know of a {@link UnitFit}. */
    record Model(int refits, boolean hasLaws, long mostExpanded, int bytesPerPosition) {}

    Waves(Model model, Census census, List<Part> parts, List<int[]> partsOfRegion, Plan plan, long memory) {
        this.model = model;
        this.census = census;
        this.parts = parts;
        this.partsOfRegion = partsOfRegion;
        this.plan = plan;
        this.memory = memory;
        slots = new Slots(plan.simulates() ? plan.simulations() : 0, model.refits(), plan.sums());
        pools = plan.pooled().length > 0;
        LongSummaryStatistics units = parts.stream()
                .mapToLong(part -> census.store().units(part.group()))
                .summaryStatistics();
        large = model.hasLaws() && (units.getSum() > SMALL_CENSUS || units.getMax() > SMALL_PART);
        draws = large ? Cells.DRAWS : model.mostExpanded();
        keptBytes = plan.keepReplicates() ? 2L * Double.BYTES * partsOfRegion.size() * plan.size() * model.refits() : 0;
    }

    /** Throws {@link TooLargeException} if no model with so many refits could be run. That needs no fit yet. */
    public static void requireMemory(
            int refits, Census census, List<Part> parts, List<int[]> partsOfRegion, Plan plan, long memory) {
        new Waves(new Model(refits, true, 0, 0), census, parts, partsOfRegion, plan, memory).all();
    }

    /** The waves in their order. Throws {@link TooLargeException} if one does not fit. */
    List<List<int[]>> all() {
        List<int[]> blocks;
        if (plan.findsLine()) {
            blocks = List.of(IntStream.range(0, parts.size()).toArray());
        } else if (pools) {
            blocks = Regions.connectedParts(parts.size(), partsOfRegion);
        } else {
            blocks = IntStream.range(0, parts.size())
                    .mapToObj(part -> new int[] {part})
                    .toList();
        }
        List<List<int[]>> waves = new ArrayList<>();
        long units = 0;
        long bytes = 0;
        for (int[] block : blocks) {
            units += units(List.of(block));
            bytes += sharedBytes(List.of(block));
            if (waves.isEmpty() || units > WAVE_UNITS || bytes > memory / 16) {
                waves.add(new ArrayList<>());
                units = units(List.of(block));
                bytes = sharedBytes(List.of(block));
            }
            waves.get(waves.size() - 1).add(block);
        }
        for (List<int[]> wave : waves) {
            long needed = sharedBytes(wave) + threadBytes(wave);
            if (needed > usable() || units(wave) > Integer.MAX_VALUE / 2) {
                throw new TooLargeException(units(wave), 5 * needed / 3 + keptBytes);
            }
        }
        return waves;
    }

    /** How many of the threads that are offered can work on a wave. */
    int threads(List<int[]> wave, int offered) {
        return (int) Math.max(1, Math.min(offered, (usable() - sharedBytes(wave)) / threadBytes(wave)));
    }

    /** Whether the rows of a wave that are on disk fit into the memory beside so many threads. Only refits read them often. */
    boolean canLoad(List<int[]> wave, int threads) {
        return model.refits() > 0
                && units(wave) * census.store().bytesToLoadRow()
                        <= usable() - sharedBytes(wave) - threads * threadBytes(wave);
    }

    private long usable() {
        return (memory - keptBytes) * 3 / 5;
    }

    /** The positions that blocks take at most. */
    long units(List<int[]> blocks) {
        long units = 0;
        for (int[] block : blocks) {
            for (int part : block) {
                int group = parts.get(part).group();
                long all = census.store().units(group);
                units += all <= draws ? all : Math.min(all, census.store().size(group) + draws);
            }
        }
        return units;
    }

    private long sharedBytes(List<int[]> blocks) {
        long outcomes = (long) Double.BYTES * slots.count() * (2 * plan.sums() + plan.size());
        return units(blocks) * (SHARED_BYTES + model.bytesPerPosition() + Double.BYTES * extraColumns())
                + outcomes * blocks.stream().mapToLong(block -> block.length).sum();
    }

    private long threadBytes(List<int[]> blocks) {
        long largest =
                blocks.stream().mapToLong(block -> units(List.of(block))).max().orElseThrow();
        // Formulas take the single units of a region if those have lines of their own.
        boolean single = !large || (!plan.custom().isEmpty() && census.layout().hasLine());
        return largest
                * (THREAD_BYTES
                        + (single
                                ? (pools || plan.findsLine() ? SORT_BYTES : 0) + 2L * Double.BYTES * extraColumns()
                                : 0)
                        + (large && pools && !census.layout().hasSize() ? Integer.BYTES : 0));
    }

    private int extraColumns() {
        UnitLayout layout = census.layout();
        return (layout.hasSize() ? 1 : 0)
                + (layout.hasLine() ? 1 : 0)
                + (layout.hasLink() ? 1 : 0)
                + (layout.hasCount() ? 5 : 0);
    }
}
