package org.smallarea.procedures.fayherriot;

import org.smallarea.procedures.settings.Choice;

/** From where an area borrows strength, beside the regression. */
public enum Effects implements Choice {
    /** From nowhere: every row has an effect of its own. */
    INDEPENDENT,
    /** From its neighbours, by a simultaneous autoregression. */
    SPATIAL,
    /** From its other periods: a lasting area effect plus effects over time (Rao and Yu). */
    TEMPORAL,
    /** From both. */
    SPATIO_TEMPORAL
}
