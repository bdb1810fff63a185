package org.smallarea.procedures.benchmarking;

import java.util.Arrays;
import org.smallarea.procedures.results.Estimate;

/**
 * The values that the indicator of a slice can take, as its kind says or its estimates suggest.
 *
 * @param isRate whether it is known to lie between 0 and 1
 * @param likeRate whether it is, or is a mean whose estimates all lie there
 * @param positive whether no estimate was negative
 * @param positiveLimits whether every estimate had a lower limit, and none was negative
 */
record ValueRange(boolean isRate, boolean likeRate, boolean positive, boolean positiveLimits) {
    static ValueRange of(Slice slice, BenchmarkingSettings settings, double[] estimates, double[] lowerLimits) {
        double[] before = slice.take(estimates);
        boolean isRate =
                slice.kind().isFraction() || settings.get(BenchmarkingOptions.METHOD) == BenchmarkMethod.BOUNDED;
        boolean positive = Arrays.stream(before).noneMatch(value -> value < 0);
        return new ValueRange(
                isRate,
                isRate
                        || (slice.isMean(settings)
                                && positive
                                && Arrays.stream(before).noneMatch(value -> value > 1)),
                positive,
                Arrays.stream(slice.take(lowerLimits)).allMatch(limit -> limit >= 0));
    }

    boolean excludes(double value) {
        return ((likeRate || positive) && value < 0) || (likeRate && value > 1);
    }

    /** Cuts the interval of a row to the range. */
    void cut(Estimate row) {
        row.range(isRate || positiveLimits ? 0 : Double.NEGATIVE_INFINITY, isRate ? 1 : Double.POSITIVE_INFINITY);
    }
}
