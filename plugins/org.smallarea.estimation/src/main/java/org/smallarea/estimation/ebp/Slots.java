package org.smallarea.estimation.ebp;

import org.smallarea.estimation.grid.UnitTerms;

/**
 * The places in which a run's outcomes for one region are kept: the exact prediction, each simulation of the point
 * estimate, and each replicate's estimate and true value. Every task writes its own, so no order of tasks matters.
 */
record Slots(int simulations, int replicates) {
    static final int EXACT = 0;

    /** The sums of a slot: the unit terms, then the poverty line times the weight where it is found from the median. */
    static final int SUMS = UnitTerms.COUNT + 1;

    static final int LINE = UnitTerms.COUNT;

    int simulation(int simulation) {
        return 1 + simulation;
    }

    int estimate(int replicate) {
        return 1 + simulations + replicate;
    }

    int truth(int replicate) {
        return 1 + simulations + replicates + replicate;
    }

    int count() {
        return 1 + simulations + 2 * replicates;
    }
}
