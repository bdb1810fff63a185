package org.smallarea.estimation.ebp;

import java.util.Arrays;
import org.smallarea.estimation.grid.UnitTerms;
import org.smallarea.estimation.parallel.Monitor;

/** Runs the tasks of blocks: simulations of the point estimate, and whole replicates. For one thread. */
final class BlockWorker {
    private final Simulator simulator;
    private final Plan plan;
    private final Slots slots;
    private final BlockIndicators indicators;
    private final Monitor monitor;

    BlockWorker(Simulator simulator, Plan plan, Slots slots, Monitor monitor) {
        this.simulator = simulator;
        this.plan = plan;
        this.slots = slots;
        this.monitor = monitor;
        indicators = new BlockIndicators(plan);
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
            writeTruth(block, truth, slots.truth(position));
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

    private void writeTruth(Block block, double[] values, int slot) {
        double line = indicators.line(block, values);
        indicators.addSums(block, values, line, 1, slot);
        for (Block.Pool pool : block.pools) {
            monitor.checkCancelled();
            indicators.pool(block, pool, values, line, pool.outcomes(), slot * plan.size());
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
            double line = plan.line().value();
            if (plan.simulateAll() || plan.findsLine()) {
                for (int part = 0; part < drawn.length; part++) {
                    draw(part, simulation);
                }
                line = indicators.line(block, values);
                indicators.addSums(block, values, line, share, slot);
            }
            for (int p = 0; p < block.pools.size(); p++) {
                monitor.checkCancelled();
                Block.Pool pool = block.pools.get(p);
                if (!units.shortcut(pool, simulation, outcomes, p * plan.size())) {
                    for (int part : pool.parts()) {
                        draw(part, simulation);
                    }
                    indicators.pool(block, pool, values, line, outcomes, p * plan.size());
                }
            }
            return outcomes;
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
