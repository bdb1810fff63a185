package org.smallarea.procedures.ebp;

import org.smallarea.procedures.settings.Choice;

/** How the covariates of a model of units are chosen from those that the user lists. */
public enum UnitSelection implements Choice {
    /** All are used. */
    NONE,
    /** Adds and removes one at a time. */
    STEPWISE,
    /** An elastic net screens the candidates before a stepwise search. */
    ELASTIC_NET
}
