package org.smallarea.procedures.fayherriot;

import org.smallarea.procedures.settings.Choice;

/** How predictions return from the model's scale. */
public enum BackTransformation implements Choice {
    /** Crude for the log, and bias-corrected for rates. */
    AUTOMATIC,
    /** The plain inverse of the transformation. */
    NAIVE,
    /** For the log: exp(prediction + MSE / 2). */
    CRUDE,
    /** For the log, fitted by ML: Slud and Maiti's correction and MSE. */
    SLUD_MAITI,
    /** For the log, fitted by ML: Slud and Maiti's, with a factor for the error of the parameters. */
    CHANDRA,
    /** For rates: the mean of the rate given the data. */
    BIAS_CORRECTED
}
