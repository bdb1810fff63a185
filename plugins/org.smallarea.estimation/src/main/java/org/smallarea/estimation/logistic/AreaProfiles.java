package org.smallarea.estimation.logistic;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.smallarea.estimation.census.Census;
import org.smallarea.estimation.census.UnitLayout;
import org.smallarea.estimation.ebp.Part;
import org.smallarea.estimation.parallel.Monitor;

/**
 * What the census says of each area as a whole: the logarithm of its population, and the mean of each scaled term. An
 * area that the census lacks has NaN.
 */
final class AreaProfiles {
    /** The logarithm of the population takes the place of the intercept. */
    static final int LOG_SIZE = 0;

    /** Means are rounded to this, so that they do not depend on the order in which the rows were summed. */
    static final double RESOLUTION = 0x1p-20;

    private final Map<String, double[]> profiles = new HashMap<>();
    private final double[] unknown;

    /** Knows the areas of these parts. */
    AreaProfiles(Terms terms, Census census, List<Part> parts, Monitor monitor) {
        unknown = new double[terms.given()];
        Arrays.fill(unknown, Double.NaN);
        for (Part part : parts) {
            monitor.checkCancelled();
            add(census, part, profiles.computeIfAbsent(part.areaName(), name -> new double[terms.given()]));
        }
        for (double[] sums : profiles.values()) {
            for (int term = 1; term < sums.length; term++) {
                sums[term] = Math.rint(terms.scaled(term, sums[term] / sums[0]) / RESOLUTION) * RESOLUTION;
            }
            sums[LOG_SIZE] = Math.log(sums[0]);
        }
    }

    double[] of(String area) {
        return profiles.getOrDefault(area, unknown);
    }

    private static void add(Census census, Part part, double[] sums) {
        UnitLayout layout = census.layout();
        int[] numeric = census.numericTerms();
        int[][] categorical = census.categoryTerms();
        census.store().open(part.group(), false).forEachPage((numbers, first, rows) -> {
            for (int row = 0, at = 0; row < rows; row++, at += layout.width()) {
                double count = layout.hasCount() ? numbers[at + layout.count()] : 1;
                sums[0] += count;
                for (int c = 0; c < numeric.length; c++) {
                    sums[numeric[c]] += count * numbers[at + c];
                }
                for (int c = 0; c < categorical.length; c++) {
                    int term = categorical[c][(int) numbers[at + numeric.length + c]];
                    if (term >= 0) {
                        sums[term] += count;
                    }
                }
            }
        });
    }
}
