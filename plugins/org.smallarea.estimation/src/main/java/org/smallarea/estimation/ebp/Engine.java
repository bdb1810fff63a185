package org.smallarea.estimation.ebp;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.smallarea.estimation.census.Census;
import org.smallarea.estimation.census.UnitLayout;
import org.smallarea.estimation.parallel.Monitor;
import org.smallarea.estimation.parallel.Workers;

/**
 * Predicts the indicators of a census. It takes a few blocks at a time and runs all their simulations and replicates,
 * so memory follows the largest block. A block is one part, unless an indicator needs the units of several at once.
 * Tasks are replicates and runs of simulations, so one huge block still uses all cores.
 */
public final class Engine {
    /** Small blocks are taken together until they have this many units, so that threads seldom wait for each other. */
    private static final int WAVE_UNITS = 200_000;

    /** A run with more units than this, or with more than that in one part, is large: it is counted in bins. */
    private static final int SMALL_CENSUS = 100_000;

    private static final int SMALL_PART = 5_000;

    /** The simulations of the point estimate are cut into at most this many tasks. */
    private static final int POINT_TASKS = 16;

    /** What a unit takes in its block, and in each thread that works on the block, without weights or lines. */
    private static final int SHARED_BYTES = 12;

    private static final int THREAD_BYTES = 16;
    private static final int SORT_BYTES = 22;

    private final UnitFit fit;
    private final Census census;
    private final List<Part> parts;
    private final Plan plan;
    private final Slots slots;
    private final Regions regions;
    private final long memory;
    private final boolean pools;
    private final boolean large;

    /** The positions that a part of cells takes at least, if it has so many units. */
    private final long draws;

    /**
     * Prepares a run.
     *
     * @param partsOfRegion the regions to give results for, each as ascending positions in {@code parts}
     * @param memory the size of the heap in bytes, of which the run takes about two thirds at most
     */
    public Engine(UnitFit fit, Census census, List<Part> parts, List<int[]> partsOfRegion, Plan plan, long memory) {
        this.fit = fit;
        this.census = census;
        this.parts = parts;
        this.plan = plan;
        this.memory = memory;
        slots = new Slots(plan.simulates() ? plan.simulations() : 0, fit.refits(), plan.sums());
        regions = new Regions(plan, slots, fit, parts, partsOfRegion);
        pools = plan.pooled().length > 0;
        LongSummaryStatistics units = parts.stream()
                .mapToLong(part -> census.store().units(part.group()))
                .summaryStatistics();
        large = fit.hasLaws() && (units.getSum() > SMALL_CENSUS || units.getMax() > SMALL_PART);
        draws = large ? Cells.DRAWS : fit.mostExpanded();
    }

    /** The results of the regions, in their order. Throws {@link TooLargeException} before any long work. */
    public List<RegionResult> run(Workers workers) {
        List<List<int[]>> waves = waves();
        long total = 0;
        for (List<int[]> wave : waves) {
            total += units(wave);
            long needed = sharedBytes(wave) + threadBytes(wave);
            if (needed > usable() || units(wave) > Integer.MAX_VALUE / 2) {
                throw new TooLargeException(units(wave), 3 * needed / 2);
            }
        }
        Supplier<Simulator> simulators = fit.simulators(plan, census.layout(), memory / 10, workers.part(0, 0));
        long done = 0;
        for (List<int[]> wave : waves) {
            runWave(wave, simulators, workers.part(done / (double) total, (done + units(wave)) / (double) total));
            done += units(wave);
        }
        return regions.results();
    }

    private void runWave(List<int[]> wave, Supplier<Simulator> simulators, Workers workers) {
        long free = usable() - sharedBytes(wave);
        int threads = (int) Math.max(1, Math.min(workers.threads(), free / threadBytes(wave)));
        boolean load = units(wave) * census.store().bytesToLoadRow() <= free - threads * threadBytes(wave);
        List<Block> blocks = wave.stream().map(this::block).toList();
        List<Runnable> preparations = new ArrayList<>();
        double[] coefficients = fit.coefficients();
        for (Block block : blocks) {
            IntStream.range(0, block.parts.length)
                    .forEach(
                            part -> preparations.add(() -> block.prepare(part, coefficients, load, workers.monitor())));
        }
        new Workers(threads, workers.monitor().part(0, 0))
                .forEach(preparations.size(), i -> preparations.get(i).run());

        int chunk = Math.max(4, (slots.simulations() + POINT_TASKS - 1) / POINT_TASKS);
        int perBlock = slots.replicates() + 1 + (slots.simulations() + chunk - 1) / chunk;
        // Large blocks go first and long tasks before short ones, so that the threads end together.
        List<Block> bySize = blocks.stream()
                .sorted(Comparator.comparingInt(block -> -block.size()))
                .toList();
        new Workers(threads, byUnits(bySize, workers.monitor()))
                .forEach(
                        bySize.size() * perBlock,
                        () -> new BlockWorker(simulators.get(), plan, slots, workers.monitor()),
                        (worker, task) -> {
                            Block block = bySize.get(task / perBlock);
                            int first = (task % perBlock - slots.replicates() - 1) * chunk;
                            if (task % perBlock < slots.replicates()) {
                                worker.replicate(block, task % perBlock);
                            } else if (first < 0) {
                                worker.predictExactly(block);
                            } else {
                                worker.simulate(block, first, Math.min(first + chunk, slots.simulations()));
                            }
                        });
        for (Block block : blocks) {
            for (int part = 0; part < block.parts.length; part++) {
                regions.add(block.partNumbers[part], block.sums[part], block.totalWeights[part]);
            }
        }
        regions.finishComplete(workers.part(1, 1));
    }

    /** Turns the share of tasks done into the share of units done. */
    private static Monitor byUnits(List<Block> blocks, Monitor monitor) {
        double[] before = new double[blocks.size() + 1];
        for (int b = 0; b < blocks.size(); b++) {
            before[b + 1] = before[b] + blocks.get(b).size();
        }
        return new Monitor() {
            @Override
            public void progress(double fraction) {
                double position = fraction * blocks.size();
                int block = Math.min((int) position, blocks.size() - 1);
                monitor.progress(
                        (before[block] + (position - block) * blocks.get(block).size()) / before[blocks.size()]);
            }

            @Override
            public void checkCancelled() {
                monitor.checkCancelled();
            }
        };
    }

    private Block block(int[] partNumbers) {
        Block block = new Block(census, parts, partNumbers, slots, draws, large);
        for (int part = 0; pools && part < partNumbers.length; part++) {
            for (int region : regions.regionsOf(partNumbers[part])) {
                if (regions.partsOf(region)[0] == partNumbers[part]) {
                    int[] positions = Arrays.stream(regions.partsOf(region))
                            .map(number -> Arrays.binarySearch(partNumbers, number))
                            .toArray();
                    block.add(new Block.Pool(positions, regions.outcomes(region).pooled));
                }
            }
        }
        return block;
    }

    private List<List<int[]>> waves() {
        List<int[]> blocks;
        if (plan.findsLine()) {
            blocks = List.of(IntStream.range(0, parts.size()).toArray());
        } else if (pools) {
            blocks = regions.connectedParts();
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
        return waves;
    }

    private long usable() {
        return memory * 3 / 5;
    }

    /** The positions that blocks take at most. */
    private long units(List<int[]> blocks) {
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
        return units(blocks) * (SHARED_BYTES + Double.BYTES * extraColumns())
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
