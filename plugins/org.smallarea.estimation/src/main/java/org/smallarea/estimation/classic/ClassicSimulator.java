package org.smallarea.estimation.classic;

import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.smallarea.estimation.census.UnitLayout;
import org.smallarea.estimation.ebp.AreaDraws;
import org.smallarea.estimation.ebp.Block;
import org.smallarea.estimation.ebp.Law;
import org.smallarea.estimation.ebp.Plan;
import org.smallarea.estimation.ebp.Simulator;
import org.smallarea.estimation.grid.Errors;
import org.smallarea.estimation.grid.ExpectedUnits;
import org.smallarea.estimation.nestederror.NestedErrorFit;
import org.smallarea.estimation.parallel.Monitor;
import org.smallarea.estimation.random.StreamKey;

/** Draws the units of blocks under the classic fit and its refits. For one thread. */
final class ClassicSimulator implements Simulator {
    private final ClassicFit model;
    private final Plan plan;
    private final IntFunction<ModelTables> tables;
    private final Populations populations;
    private final @Nullable BinnedDraws binned;
    private final @Nullable ExpectedDraws expected;
    private final ExpectedUnits mixture = new ExpectedUnits();
    private final ExactSums exact;
    private final Monitor monitor;
    private double[] fitted = new double[0];

    /** {@code tables} gives those of the fit at a position. */
    ClassicSimulator(ClassicFit model, Plan plan, UnitLayout layout, IntFunction<ModelTables> tables, Monitor monitor) {
        this.model = model;
        this.plan = plan;
        this.tables = tables;
        this.monitor = monitor;
        populations = new Populations(model);
        binned = BinnedDraws.ifEnough(plan, layout);
        expected = ExpectedDraws.serves(plan, layout, model.survey()) ? new ExpectedDraws(plan) : null;
        exact = new ExactSums(plan.line(), model.survey().hidesInner());
    }

    @Override
    public double[] drawTrue(Block block, int position) {
        int number = model.at(position).number();
        populations.begin(block, number);
        for (int part = 0; part < block.parts.length; part++) {
            populations.drawTrue(block, part, number, tables.apply(SURVEY).inverse());
        }
        return populations.values;
    }

    @Override
    public Law trueLaw(Block block, int position) {
        int number = model.at(position).number();
        ModelTables own = tables.apply(SURVEY);
        return new ClassicLaw(
                own,
                block.fitted,
                part -> populations.trueShared(block.parts[part], number),
                Errors.normal(own.bins(), populations.deviation(model.original().fit()), 1),
                model.wild(),
                part -> block.parts[part].within(model.stream("true population", number)),
                mixture);
    }

    @Override
    public Conditional given(Block block, int position) {
        ClassicFit.Replicate replicate = model.at(position);
        NestedErrorFit fit = replicate.model().fit();
        populations.begin(block, replicate.number());
        if (position != SURVEY) {
            fitted = fitted.length < block.size() ? new double[block.size()] : fitted;
            block.predict(fit.coefficients(), populations.values, fitted);
        }
        return new Units(
                block, replicate.number(), fit, tables.apply(position), position == SURVEY ? block.fitted : fitted);
    }

    private final class Units implements Conditional {
        private final Block block;
        private final int number;
        private final NestedErrorFit fit;
        private final ModelTables own;
        private final double[] means;
        private final double[][] areaDraws;
        private final StreamKey[] keys;
        private final StreamKey[] places;

        /** The stream and the shared effect of each part, in the simulation that is counted in bins. */
        private final StreamKey[] streams;

        private final double[] effects;
        private int counted = -1;
        private boolean placed;
        private ExpectedDraws.@Nullable Units undrawn;

        Units(Block block, int number, NestedErrorFit fit, ModelTables own, double[] means) {
            this.block = block;
            this.number = number;
            this.fit = fit;
            this.own = own;
            this.means = means;
            areaDraws = new double[block.parts.length][];
            keys = new StreamKey[areaDraws.length];
            places = new StreamKey[areaDraws.length];
            streams = new StreamKey[areaDraws.length];
            effects = new double[areaDraws.length];
        }

        @Override
        public double[] expectedSums(int part) {
            return exact.of(block, part, fit, own.weights(), means, populations.observed, monitor);
        }

        @Override
        public double[] draw(int part, int simulation) {
            prepare();
            populations.drawConditional(
                    block,
                    part,
                    fit,
                    own.inverse(),
                    means,
                    areaDraws[part][simulation],
                    places[part].and(simulation),
                    keys[part].and(simulation));
            return populations.values;
        }

        @Override
        public boolean shortcut(Block.Pool pool, int simulation, double[] outcomes, int at) {
            prepare();
            if (undrawn != null) {
                drawEffects(simulation);
                if (undrawn.pool(pool, effects, outcomes, at)) {
                    return true;
                }
            }
            if (binned == null || block.hasRest(pool.parts())) {
                return false;
            }
            if (!placed) {
                binned.begin(block, means, own.bins());
                placed = true;
            }
            drawEffects(simulation);
            return binned.pool(pool, effects, streams, outcomes, at);
        }

        @Override
        public Law law(int simulation) {
            prepare();
            drawEffects(simulation);
            return new ClassicLaw(
                    own,
                    means,
                    part -> effects[part],
                    Errors.normal(own.bins(), populations.deviation(fit), 1),
                    null,
                    part -> streams[part],
                    mixture);
        }

        private void drawEffects(int simulation) {
            for (int part = 0; counted != simulation && part < keys.length; part++) {
                streams[part] = keys[part].and(simulation);
                effects[part] = populations.drawShared(
                        block.parts[part], fit, areaDraws[part][simulation], places[part].and(simulation));
            }
            counted = simulation;
        }

        /** Makes what all simulations share. A run of exact indicators never needs it. */
        private void prepare() {
            if (areaDraws[0] != null) {
                return;
            }
            if (expected != null && block.large) {
                undrawn =
                        expected.new Units(block, means, populations.observed, own.bins(), populations.deviation(fit));
            }
            StreamKey areas = model.stream("area effect", number);
            StreamKey units = model.stream("population", number);
            for (int part = 0; part < keys.length; part++) {
                String area = block.parts[part].areaName();
                areaDraws[part] = part > 0 && area.equals(block.parts[part - 1].areaName())
                        ? areaDraws[part - 1]
                        : AreaDraws.draw(areas.and(area), plan.simulations(), !plan.simulateAll());
                keys[part] = block.parts[part].within(units);
                places[part] = block.parts[part].ofPlace(units);
            }
        }
    }
}
