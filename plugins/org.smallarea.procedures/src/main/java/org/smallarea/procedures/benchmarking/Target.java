package org.smallarea.procedures.benchmarking;

import org.smallarea.procedures.text.Words;

/**
 * A figure that some areas of a slice must meet.
 *
 * @param level the column that names the group, or {@link #NATIONAL}
 * @param variance of the figure, where it is known; otherwise 0
 * @param degrees the degrees of freedom of that variance; NaN if they are not known
 * @param fromSurvey whether it is an estimate from the same survey, and not exact
 */
record Target(
        String level, String group, int[] areas, double value, double variance, double degrees, boolean fromSurvey) {
    /** The level of the target for all areas, as Direct Estimation calls it. */
    static final String NATIONAL = "national";

    /** For a message. */
    String title() {
        return level.equals(NATIONAL) ? "all areas" : Words.quote(group);
    }
}
