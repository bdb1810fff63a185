package org.smallarea.estimation.classic;

import org.jspecify.annotations.Nullable;
import org.smallarea.estimation.census.UnitLayout;
import org.smallarea.estimation.ebp.Block;
import org.smallarea.estimation.ebp.Plan;
import org.smallarea.estimation.grid.Bins;
import org.smallarea.estimation.grid.Distribution;
import org.smallarea.estimation.grid.Errors;
import org.smallarea.estimation.grid.ExpectedUnits;
import org.smallarea.estimation.grid.Histogram;
import org.smallarea.estimation.sample.Survey;

/**
 * The indicators of large regions in a simulation that draws their effects, but no unit. The noise of the units averages
 * out over the simulations, so the expected population serves in place of a drawn one. A part's means are gathered once
 * for each fit, and a simulation only shifts them. For one thread.
 */
final class ExpectedDraws {
    /** Beyond this {@link Distribution#concentration}, single units matter to the average too, and must be drawn. */
    private static final double MOST_CONCENTRATION = 1.0 / 500;

    /** A part with more units beyond the bins is drawn faster than it is integrated. */
    private static final int MOST_OUTSIDERS = 64;

    private final Plan plan;
    private final int[] pooled;
    private final ExpectedUnits mixture = new ExpectedUnits();
    private final Histogram histogram = new Histogram();
    private final Distribution distribution;

    ExpectedDraws(Plan plan) {
        this.plan = plan;
        pooled = plan.pooled();
        distribution = new Distribution(plan.quantileRule());
    }

    /** Whether the plan's indicators can be had in this way. A formula may well depend on single units. */
    static boolean serves(Plan plan, UnitLayout layout, Survey survey) {
        return plan.custom().isEmpty()
                && !plan.simulateAll()
                && !plan.findsLine()
                && !(layout.hasLink() && survey.hidesInner());
    }

    /** The units of a block under one fit. */
    final class Units {
        private final Block block;
        private final double[] fitted;
        private final double[] observed;
        private final Bins bins;
        private final Errors errors;
        private final ExpectedUnits.@Nullable Means[] means;

        /** {@code observed} holds the values of the survey's rows. */
        Units(Block block, double[] fitted, double[] observed, Bins bins, double deviation) {
            this.block = block;
            this.fitted = fitted;
            this.observed = observed;
            this.bins = bins;
            errors = Errors.normal(bins, deviation, 2);
            means = new ExpectedUnits.Means[block.parts.length];
        }

        /**
         * Writes the indicators of a region, each at {@code at} plus its number.
         *
         * @param effects what each part of the block adds to x′β
         * @return false, with nothing written, if its units must be drawn
         */
        boolean pool(Block.Pool pool, double[] effects, double[] outcomes, int at) {
            Distribution.Size size = block.size(pool.parts());
            if (size.effective() * MOST_CONCENTRATION < 1) {
                return false;
            }
            mixture.start(bins, errors);
            for (int part : pool.parts()) {
                if (means(part).outsiders() > MOST_OUTSIDERS) {
                    return false;
                }
            }
            histogram.clear(bins);
            for (int part : pool.parts()) {
                mixture.add(means(part), effects[part]);
                for (int i = block.firstLinked(part); i < block.starts[part + 1]; i++) {
                    histogram.add(observed[block.observedRow(part, i)], block.weights == null ? 1 : block.weights[i]);
                }
            }
            mixture.moveTo(histogram);
            if (!(distribution.load(histogram, size).concentration() <= MOST_CONCENTRATION)) {
                return false;
            }
            for (int indicator : pooled) {
                outcomes[at + indicator] =
                        distribution.indicator(plan.indicators().get(indicator), true);
            }
            return true;
        }

        /** The mixture must be empty unless the part has been asked for before. */
        private ExpectedUnits.Means means(int part) {
            ExpectedUnits.Means own = means[part];
            if (own == null) {
                mixture.add(fitted, block.weights, block.starts[part], block.firstLinked(part), 0);
                own = mixture.takeMeans();
                means[part] = own;
            }
            return own;
        }
    }
}
