package org.smallarea.estimation.ebp;

import java.util.Arrays;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;
import org.smallarea.estimation.ebp.BlockHistograms.Drawn;
import org.smallarea.estimation.grid.UnitTerms;
import org.smallarea.estimation.parallel.Monitor;

/** Runs the tasks of blocks: simulations of the point estimate, and whole replicates. For one thread. */
final class BlockWorker {
    private final Simulator simulator;
    private final Plan plan;
    private final Slots slots;
    private final BlockIndicators indicators;
    private final BlockHistograms histograms;
    private final Monitor monitor;

    BlockWorker(Simulator simulator, Plan plan, Slots slots, Monitor monitor) {
        this.simulator = simulator;
        this.plan = plan;
        this.slots = slots;
        this.monitor = monitor;
        indicators = new BlockIndicators(plan);
        histograms = new BlockHistograms(plan, monitor);
    }

    /** The exact sums of the point estimate. They are always needed, to say how much the cap and the edge matter. */
    void predictExactly(Block block) {
        writeExact(block, simulator.given(block, Simulator.SURVEY), Slots.EXACT, UnitTerms.COUNT);
    }

    /** Some of the simulations of the point estimate. */
    void simulate(Block block, int from, int to) {
        Simulations simulations = new Simulations(block, simulator.given(block, Simulator.SURVEY));
        for (int l = from; l < to; l++) {
            write(block, simulations.run(l, 1, slots.simulation(l)), slots.simulation(l));
        }
    }

    /** The true values of one replicate, and their estimates from its sample. */
    void replicate(Block block, int position) {
        double[] truth = simulator.drawTrue(block, position);
        if (plan.shares() != null) {
            int count = plan.shares().categories();
            for (int part = 0; part < block.parts.length; part++) {
                writeCounts(
                        block,
                        part,
                        Arrays.copyOfRange(truth, part * count, (part + 1) * count),
                        slots.truth(position));
            }
        } else {
            writeTruth(block, truth, position);
        }
        Simulator.Conditional units = simulator.given(block, position);
        if (slots.simulations() > 0) {
            average(block, new Simulations(block, units), slots.estimate(position));
        }
        if (!plan.simulateAll()) {
            writeExact(
                    block, units, slots.estimate(position), plan.findsLine() ? UnitTerms.VALUE + 1 : UnitTerms.COUNT);
        }
    }

    private void writeTruth(Block block, double[] values, int position) {
        int slot = slots.truth(position);
        Drawn counted = block.large ? new Drawn(block, values, simulator.trueLaw(block, position), slot, false) : null;
        double[] outcomes = new double[block.pools.size() * plan.size()];
        evaluate(block, values, counted, 1, slot, outcomes);
        write(block, outcomes, slot);
    }

    /**
     * Writes the pooled indicators of a whole population, and adds a share of its unit terms to a slot of each part.
     *
     * @param counted the same population, if the run is large
     */
    private void evaluate(
            Block block, double[] values, @Nullable Drawn counted, double share, int slot, double[] outcomes) {
        double line = plan.lineRule()
                .line(() -> counted == null ? indicators.median(block, values) : histograms.median(counted))
                .value();
        double[][] sums = new double[block.parts.length][];
        Arrays.setAll(sums, part -> indicators.sums(block, part, values, line));
        BitSet inBins = new BitSet();
        for (int pool = 0; pool < block.pools.size(); pool++) {
            sortUnlessLarge(block, pool, values, line, outcomes, inBins);
        }
        if (counted != null) {
            histograms.evaluate(counted, inBins, line, outcomes, sums);
        }
        for (int part = 0; part < sums.length; part++) {
            if (line <= 0) {
                // A median at or below zero gives no line that a gap could be a share of.
                Arrays.fill(sums[part], UnitTerms.POOR, UnitTerms.SQUARED_GAP + 1, Double.NaN);
            }
            sums[part][Slots.LINE] = line * block.totalWeights[part];
            for (int term = 0; term < Slots.SUMS; term++) {
                block.sums[part][slot * slots.width() + term] += share * sums[part][term];
            }
        }
    }

    /** Writes the pooled indicators of a region from its sorted units, or leaves it to be counted in bins. */
    private void sortUnlessLarge(
            Block block, int pool, double[] values, double line, double[] outcomes, BitSet inBins) {
        monitor.checkCancelled();
        if (BlockHistograms.takes(block.pools.get(pool), block)) {
            inBins.set(pool);
        } else {
            indicators.pool(block, block.pools.get(pool), values, line, outcomes, pool * plan.size());
        }
    }

    private void writeExact(Block block, Simulator.Conditional units, int slot, int terms) {
        for (int part = 0; part < block.parts.length; part++) {
            if (plan.shares() != null) {
                writeCounts(block, part, units.expectedSums(part), slot);
            } else {
                System.arraycopy(units.expectedSums(part), 0, block.sums[part], slot * slots.width(), terms);
            }
        }
    }

    private void writeCounts(Block block, int part, double[] counts, int slot) {
        System.arraycopy(counts, 0, block.sums[part], slot * slots.width() + Slots.SUMS, counts.length);
    }

    /** Writes the indicators' averages over all simulations into a slot. */
    private void average(Block block, Simulations simulations, int slot) {
        double[] totals = new double[block.pools.size() * plan.size()];
        int[] defined = new int[totals.length];
        for (int l = 0; l < slots.simulations(); l++) {
            double[] outcomes = simulations.run(l, 1.0 / slots.simulations(), slot);
            for (int at = 0; at < totals.length; at++) {
                if (!Double.isNaN(outcomes[at])) {
                    totals[at] += outcomes[at];
                    defined[at]++;
                }
            }
        }
        for (int at = 0; at < totals.length; at++) {
            totals[at] =
                    defined[at] >= Plan.LEAST_DEFINED * slots.simulations() ? totals[at] / defined[at] : Double.NaN;
        }
        write(block, totals, slot);
    }

    private void write(Block block, double[] outcomes, int slot) {
        for (int pool = 0; pool < block.pools.size(); pool++) {
            System.arraycopy(
                    outcomes, pool * plan.size(), block.pools.get(pool).outcomes(), slot * plan.size(), plan.size());
        }
    }

    /** The L populations of a block under one fit. */
    private final class Simulations {
        private final Block block;
        private final Simulator.Conditional units;
        private final double[] outcomes;

        /** The simulation that each part was last drawn for. */
        private final int[] drawn;

        private double[] values = new double[0];

        Simulations(Block block, Simulator.Conditional units) {
            this.block = block;
            this.units = units;
            outcomes = new double[block.pools.size() * plan.size()];
            drawn = new int[block.parts.length];
            Arrays.fill(drawn, -1);
        }

        /**
         * Draws one population, and adds a share of its sums to a slot if they are simulated.
         *
         * @return its pooled indicators, as {@code [pool · indicators + indicator]}, until the next call
         */
        double[] run(int simulation, double share, int slot) {
            if (plan.simulateAll() || plan.findsLine()) {
                for (int part = 0; part < drawn.length; part++) {
                    draw(part, simulation);
                }
                evaluate(block, values, block.large ? counted(simulation) : null, share, slot, outcomes);
                return outcomes;
            }
            double line = plan.line().value();
            BitSet inBins = new BitSet();
            for (int p = 0; p < block.pools.size(); p++) {
                monitor.checkCancelled();
                Block.Pool pool = block.pools.get(p);
                if (!units.shortcut(pool, simulation, outcomes, p * plan.size())) {
                    for (int part : pool.parts()) {
                        draw(part, simulation);
                    }
                    sortUnlessLarge(block, p, values, line, outcomes, inBins);
                }
            }
            if (!inBins.isEmpty()) {
                histograms.evaluate(counted(simulation), inBins, line, outcomes, null);
            }
            return outcomes;
        }

        /** Without refits, the spread of the simulations is that of the estimate, and each must be right by itself. */
        private Drawn counted(int simulation) {
            return new Drawn(block, values, units.law(simulation), simulation, slots.replicates() > 0);
        }

        private void draw(int part, int simulation) {
            if (drawn[part] != simulation) {
                monitor.checkCancelled();
                values = units.draw(part, simulation);
                drawn[part] = simulation;
            }
        }
    }
}
