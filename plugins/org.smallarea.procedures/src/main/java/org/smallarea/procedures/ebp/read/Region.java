package org.smallarea.procedures.ebp.read;

import java.util.Map;
import java.util.Set;

/**
 * A place that gets results.
 *
 * @param level one of {@link #LEVELS}, or the name of a column of larger regions; in a breakdown, followed by its columns
 * @param parts its ascending positions among the parts of its period
 * @param surveyRows the survey's rows that lie in it
 * @param partOf the place or group that holds all of it, by the name of a level or of a column of the breakdown
 */
public record Region(String level, String name, int[] parts, int[] surveyRows, Map<String, String> partOf) {
    public static final String DOMAIN = "domain";
    public static final String SUB_AREA = "sub-area";
    public static final String NATIONAL = "national";
    public static final Set<String> LEVELS = Set.of(DOMAIN, SUB_AREA, NATIONAL);
}
