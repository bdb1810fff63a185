package org.smallarea.estimation.ebp;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.smallarea.estimation.census.Census;
import org.smallarea.estimation.parallel.Monitor;
import org.smallarea.estimation.parallel.Workers;

/**
 * Predicts the indicators of a census. It takes a few blocks at a time and runs all their simulations and replicates,
 * so memory follows the largest block. Tasks are replicates and runs of simulations, so one huge block still uses all cores.
 */
public final class Engine {
    /** The simulations of the point estimate are cut into at most this many tasks. */
    private static final int POINT_TASKS = 16;

    /** Reading and ordering a block takes about as long as this many of its tasks. */
    private static final double PREPARATION_TASKS = 5;

    /** The share of a wave's progress at which its results are summed up. */
    private static final double SUMMING_UP = 0.98;

    private final UnitFit fit;
    private final Census census;
    private final List<Part> parts;
    private final Plan plan;
    private final Slots slots;
    private final Regions regions;
    private final long memory;
    private final Waves waves;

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
        waves = new Waves(
                new Waves.Model(fit.refits(), fit.hasLaws(), fit.mostExpanded(), fit.bytesPerPosition()),
                census,
                parts,
                partsOfRegion,
                plan,
                memory);
        slots = waves.slots;
        regions = new Regions(plan, slots, fit, parts, partsOfRegion);
    }

    /** The results of the regions, in their order. Throws {@link TooLargeException} before any long work. */
    public List<RegionResult> run(Workers workers) {
        List<List<int[]>> all = waves.all();
        long total = all.stream().mapToLong(waves::units).sum();
        Supplier<Simulator> simulators = fit.simulators(plan, census.layout(), memory / 10, workers.part(0, 0));
        long done = 0;
        for (List<int[]> wave : all) {
            runWave(wave, simulators, workers.part(done / (double) total, (done + waves.units(wave)) / (double) total));
            done += waves.units(wave);
        }
        return regions.results();
    }

    private void runWave(List<int[]> wave, Supplier<Simulator> simulators, Workers workers) {
        int threads = waves.threads(wave, workers.threads());
        boolean load = waves.canLoad(wave, threads);
        int chunk = Math.max(4, (slots.simulations() + POINT_TASKS - 1) / POINT_TASKS);
        int perBlock = slots.replicates() + 1 + (slots.simulations() + chunk - 1) / chunk;
        double prepared = SUMMING_UP * PREPARATION_TASKS / (PREPARATION_TASKS + perBlock);
        List<Block> blocks = wave.stream().map(this::block).toList();
        List<Runnable> preparations = new ArrayList<>();
        double[] coefficients = fit.coefficients();
        for (Block block : blocks) {
            IntStream.range(0, block.parts.length)
                    .forEach(
                            part -> preparations.add(() -> block.prepare(part, coefficients, load, workers.monitor())));
        }
        new Workers(threads, workers.monitor().part(0, prepared))
                .forEach(preparations.size(), i -> preparations.get(i).run());

        // Large blocks go first and long tasks before short ones, so that the threads end together.
        List<Block> bySize = blocks.stream()
                .sorted(Comparator.comparingInt(block -> -block.size()))
                .toList();
        new Workers(threads, byUnits(bySize, workers.monitor().part(prepared, SUMMING_UP)))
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
        regions.finishComplete(workers.part(SUMMING_UP, 1));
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
        Block block = new Block(census, parts, partNumbers, slots, waves.draws, waves.large);
        boolean pools = plan.pooled().length > 0;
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
}
