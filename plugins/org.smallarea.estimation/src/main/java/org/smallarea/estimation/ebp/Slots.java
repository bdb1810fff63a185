package org.smallarea.estimation.ebp;

import org.smallarea.estimation.grid.UnitTerms;

/**
 * The places in which a run's outcomes for one region are kept: the exact prediction, each simulation of the point
 * estimate, and each replicate's estimate and true value. Every task writes its own, so no order of tasks matters.
 *
 * @param width the number of sums in a slot, {@link Plan#sums}
 */
public record Slots(int simulations, int replicates, int width) {
    public static final int EXACT = 0;

    /** The sums of a slot: the unit terms, then the poverty line times the weight where it is found from the median. */
    public static final int SUMS = UnitTerms.COUNT + 1;

    public static final int LINE = UnitTerms.COUNT;

    public int simulation(int simulation) {
        return 1 + simulation;
    }

    public int estimate(int replicate) {
        return 1 + simulations + replicate;
    }

    public int truth(int replicate) {
        return 1 + simulations + replicates + replicate;
    }

    public int count() {
        return 1 + simulations + 2 * replicates;
    }
}
