package org.smallarea.procedures.fayherriot;

import org.smallarea.procedures.settings.Choice;

/** The scale on which the model is fitted. */
public enum AreaTransformation implements Choice {
    /** The scale of the direct estimates. The adaptive model takes it as no choice, and picks the scale itself. */
    NONE,
    /** The logarithm, for positive and skewed figures such as wealth. */
    LOG,
    /** The arcsine of the square root, for rates. It copes with rates of 0 and 1. */
    ARCSIN,
    /** The log odds, for rates. */
    LOGIT,
    /** The scale of the direct estimates, in the adaptive model too. */
    IDENTITY
}
