package org.smallarea.estimation.classic;

import org.jspecify.annotations.Nullable;
import org.smallarea.estimation.census.UnitLayout;
import org.smallarea.estimation.ebp.Block;
import org.smallarea.estimation.ebp.Plan;
import org.smallarea.estimation.grid.BinnedPopulation;
import org.smallarea.estimation.grid.Bins;
import org.smallarea.estimation.indicator.IndicatorKind;
import org.smallarea.estimation.random.StreamKey;

/** A block's simulated units by their bins alone, and the indicators of its regions from those. For one thread. */
final class BinnedDraws {
    private final int[] pooled;
    private final IndicatorKind[] kinds;
    private final BinnedPopulation population;
    private int[] positions = new int[0];
    private Bins.Units[] units = new Bins.Units[0];

    private BinnedDraws(Plan plan) {
        pooled = plan.pooled();
        kinds = plan.indicators().toArray(new IndicatorKind[0]);
        population = new BinnedPopulation(plan.quantileRule());
    }

    /** Null unless counts are all that a run needs: no unit has a weight or a value of its own, and no formula asks for one. */
    static @Nullable BinnedDraws ifEnough(Plan plan, UnitLayout layout) {
        boolean enough = plan.custom().isEmpty()
                && !plan.simulateAll()
                && !plan.findsLine()
                && !layout.hasSize()
                && !layout.hasLink();
        return enough ? new BinnedDraws(plan) : null;
    }

    /** Starts the simulations of a block whose units have these x′β, under the model that the bins are for. */
    void begin(Block block, double[] fitted, Bins bins) {
        population.use(bins);
        positions = positions.length < block.size() ? new int[block.size()] : positions;
        units = new Bins.Units[block.parts.length];
        for (int part = 0; part < units.length; part++) {
            units[part] = bins.place(fitted, block.starts[part], block.starts[part + 1], positions);
        }
    }

    /**
     * Draws a region, and writes its indicators each at {@code at} plus its number. A part that lies in several regions
     * is drawn for each, from the same stream.
     *
     * @param effects what each part of the block adds to x′β
     * @param keys the stream of each part
     * @return false, with nothing written, if a unit might fall outside the bins. That is decided before the draw, so
     *     that it selects no outcomes.
     */
    boolean pool(Block.Pool pool, double[] effects, StreamKey[] keys, double[] outcomes, int at) {
        for (int part : pool.parts()) {
            if (!population.covers(units[part], effects[part])) {
                return false;
            }
        }
        for (int part : pool.parts()) {
            population.draw(units[part], effects[part], keys[part].uniform());
        }
        population.finish();
        for (int indicator : pooled) {
            outcomes[at + indicator] = population.indicator(kinds[indicator]);
        }
        return true;
    }
}
