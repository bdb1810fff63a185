package org.smallarea.procedures.estimates;

import org.smallarea.procedures.settings.Choice;

/** How much of a model the data choose. */
public enum Model implements Choice {
    /** The textbook model, exactly as the settings describe it. */
    CLASSIC,
    /** The data choose what an expert would, and the report says what and why. A setting that is made overrides it. */
    ADAPTIVE
}
