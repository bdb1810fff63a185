package org.smallarea.procedures.estimates;

import org.smallarea.procedures.settings.Choice;

/** By what measure of precision an estimate is rated reliable, caution or unreliable. */
public enum QualityRule implements Choice {
    /** Everything by its coefficient of variation. */
    CV,
    /** Shares by the width of their interval as well as their CV, and everything else by its CV. */
    RATES,
    /** By the standard error, against your own limits. */
    STANDARD_ERROR,
    /** By the distance from {@code lower} to {@code upper}, against your own limits. */
    INTERVAL_WIDTH
}
