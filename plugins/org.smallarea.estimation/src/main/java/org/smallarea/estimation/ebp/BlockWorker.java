package org.smallarea.estimation.ebp;

import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.smallarea.estimation.census.UnitLayout;
import org.smallarea.estimation.grid.UnitTerms;
import org.smallarea.estimation.nestederror.NestedErrorFit;
import org.smallarea.estimation.parallel.Monitor;
import org.smallarea.estimation.random.StreamKey;

/** Runs the tasks of blocks: simulations of the point estimate, and whole replicates. For one thread. */
final class BlockWorker {
    private final Bootstrap bootstrap;
    private final Plan plan;
    private final Slots slots;
    private final IntFunction<ModelTables> tables;
    private final Populations populations;
    private final BlockIndicators indicators;
    private final @Nullable BinnedDraws binned;
    private final ExactSums exact;
    private final Monitor monitor;
    private double[] fitted = new double[0];

    /** {@code tables} gives those of the survey's model at 0, and those of the replicates from 1 on. */
    BlockWorker(
            Bootstrap bootstrap,
            Plan plan,
            Slots slots,
            UnitLayout layout,
            IntFunction<ModelTables> tables,
            Monitor monitor) {
        this.bootstrap = bootstrap;
        this.plan = plan;
        this.slots = slots;
        this.tables = tables;
        this.monitor = monitor;
        populations = new Populations(bootstrap);
        indicators = new BlockIndicators(plan);
        binned = BinnedDraws.ifEnough(plan, layout);
        exact = new ExactSums(plan.line(), bootstrap.survey().repeated());
    }

    /** The exact sums of the point estimate. They are always needed, to say how much the cap and the edge matter. */
    void predictExactly(Block block) {
        populations.begin(block, 0);
        writeExact(block, bootstrap.original().fit(), tables.apply(0), block.fitted, Slots.EXACT, UnitTerms.COUNT);
    }

    /** Some of the simulations of the point estimate. */
    void simulate(Block block, int from, int to) {
        populations.begin(block, 0);
        Simulations simulations = new Simulations(block, 0, bootstrap.original().fit(), tables.apply(0), block.fitted);
        for (int l = from; l < to; l++) {
            write(block, simulations.run(l, 1, slots.simulation(l)), slots.simulation(l));
        }
    }

    /** The true values of one replicate, and their estimates from its sample. */
    void replicate(Block block, int position) {
        Bootstrap.Replicate replicate = bootstrap.replicates().get(position);
        NestedErrorFit fit = replicate.model().fit();
        ModelTables own = tables.apply(position + 1);
        populations.begin(block, replicate.number());
        writeTruth(block, replicate.number(), slots.truth(position));

        fitted = fitted.length < block.size() ? new double[block.size()] : fitted;
        block.predict(fit.coefficients(), populations.values, fitted);
        if (slots.simulations() > 0) {
            average(block, new Simulations(block, replicate.number(), fit, own, fitted), slots.estimate(position));
        }
        if (!plan.simulateAll()) {
            int terms = plan.findsLine() ? UnitTerms.VALUE + 1 : UnitTerms.COUNT;
            writeExact(block, fit, own, fitted, slots.estimate(position), terms);
        }
    }

    private void writeTruth(Block block, int number, int slot) {
        for (int part = 0; part < block.parts.length; part++) {
            populations.drawTrue(block, part, number, tables.apply(0).inverse());
        }
        double line = indicators.line(block, populations.values);
        indicators.addSums(block, populations.values, line, 1, slot);
        for (Block.Pool pool : block.pools) {
            monitor.checkCancelled();
            indicators.pool(block, pool, populations.values, line, pool.outcomes(), slot * plan.size());
        }
    }

    private void writeExact(Block block, NestedErrorFit fit, ModelTables own, double[] means, int slot, int terms) {
        for (int part = 0; part < block.parts.length; part++) {
            double[] sums = exact.of(block, part, fit, own.weights(), means, populations.observed, monitor);
            System.arraycopy(sums, 0, block.sums[part], slot * Slots.SUMS, terms);
        }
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

    /** The L populations of a block under one model. */
    private final class Simulations {
        private final Block block;
        private final NestedErrorFit fit;
        private final ModelTables own;
        private final double[] means;
        private final double[][] areaDraws;
        private final StreamKey[] keys;
        private final double[] outcomes;

        /** The stream and the shared effect of each part, in the current simulation. */
        private final StreamKey[] streams;

        private final double[] effects;

        Simulations(Block block, int number, NestedErrorFit fit, ModelTables own, double[] means) {
            this.block = block;
            this.fit = fit;
            this.own = own;
            this.means = means;
            outcomes = new double[block.pools.size() * plan.size()];
            if (binned != null) {
                binned.begin(block, means, own.bins());
            }
            areaDraws = new double[block.parts.length][];
            keys = new StreamKey[block.parts.length];
            streams = new StreamKey[keys.length];
            effects = new double[keys.length];
            StreamKey areas = bootstrap.stream("area effect", number);
            StreamKey units = bootstrap.stream("population", number);
            for (int part = 0; part < keys.length; part++) {
                String area = block.parts[part].areaName();
                areaDraws[part] = part > 0 && area.equals(block.parts[part - 1].areaName())
                        ? areaDraws[part - 1]
                        : AreaDraws.draw(areas.and(area), slots.simulations(), !plan.simulateAll());
                keys[part] = block.parts[part].within(units);
            }
        }

        /**
         * Draws one population, and adds a share of its sums to a slot if they are simulated.
         *
         * @return its pooled indicators, as {@code [pool · indicators + indicator]}, until the next call
         */
        double[] run(int simulation, double share, int slot) {
            if (binned != null) {
                runBinned(binned, simulation);
                return outcomes;
            }
            for (int part = 0; part < keys.length; part++) {
                drawValues(part, simulation);
            }
            double line = indicators.line(block, populations.values);
            if (plan.simulateAll() || plan.findsLine()) {
                indicators.addSums(block, populations.values, line, share, slot);
            }
            for (int pool = 0; pool < block.pools.size(); pool++) {
                monitor.checkCancelled();
                indicators.pool(block, block.pools.get(pool), populations.values, line, outcomes, pool * plan.size());
            }
            return outcomes;
        }

        private void runBinned(BinnedDraws draws, int simulation) {
            for (int part = 0; part < keys.length; part++) {
                streams[part] = keys[part].and(simulation);
                effects[part] =
                        populations.drawShared(block.parts[part], fit, areaDraws[part][simulation], streams[part]);
            }
            for (int p = 0; p < block.pools.size(); p++) {
                monitor.checkCancelled();
                Block.Pool pool = block.pools.get(p);
                if (!draws.pool(pool, effects, streams, outcomes, p * plan.size())) {
                    for (int part : pool.parts()) {
                        drawValues(part, simulation);
                    }
                    indicators.pool(block, pool, populations.values, Double.NaN, outcomes, p * plan.size());
                }
            }
        }

        private void drawValues(int part, int simulation) {
            monitor.checkCancelled();
            populations.drawConditional(
                    block, part, fit, own.inverse(), means, areaDraws[part][simulation], keys[part].and(simulation));
        }
    }
}
