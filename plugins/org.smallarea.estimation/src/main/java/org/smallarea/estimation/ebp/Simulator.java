package org.smallarea.estimation.ebp;

/** Draws the units of blocks under a fit. For one thread: each call ends the use of what the last one gave. */
public interface Simulator {
    /** The position of the fit to the survey itself. Those of the refits count from 0. */
    int SURVEY = -1;

    /** The distribution of a block's units under one fit, given the sample that it was fitted to. */
    Conditional given(Block block, int position);

    /**
     * Draws the true population of a replicate, and gives the values of the block's units. For a target of categories it
     * gives their counts, part after part.
     */
    double[] drawTrue(Block block, int position);

    /** What that population was drawn from. Asked only of a fit that {@link UnitFit#hasLaws}. */
    default Law trueLaw(Block block, int position) {
        throw new UnsupportedOperationException("This fit has no laws");
    }

    /** What a fit says about the units of a block. */
    interface Conditional {
        /** The expected sums of a part's {@link org.smallarea.estimation.grid.UnitTerms}, or the counts of its categories. */
        double[] expectedSums(int part);

        /** Draws a part of one simulated population into its range of the block's values, and gives those. */
        double[] draw(int part, int simulation);

        /** What a simulation's population is drawn from. Asked only of a fit that {@link UnitFit#hasLaws}. */
        default Law law(int simulation) {
            throw new UnsupportedOperationException("This fit has no laws");
        }

        /**
         * Writes the pooled indicators of a simulated region, each at {@code at} plus its number, if this fit has a
         * faster way to them than drawing every value. It is not asked if the plan needs every value anyway.
         *
         * @return false, with nothing written, if it has none
         */
        default boolean shortcut(Block.Pool pool, int simulation, double[] outcomes, int at) {
            return false;
        }
    }
}
