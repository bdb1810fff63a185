package org.smallarea.procedures.benchmarking;

import org.smallarea.procedures.settings.Choice;

/** How the areas' figures make up that of their group. */
public enum Aggregation implements Choice {
    /** As the column {@code kind} says: a sum for totals, a mean for means and shares, and none for the rest. */
    AUTOMATIC,
    /** The mean, weighted by the shares. */
    MEAN,
    /** The sum. */
    SUM
}
