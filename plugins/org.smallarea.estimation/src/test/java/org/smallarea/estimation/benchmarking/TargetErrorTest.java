package org.smallarea.estimation.benchmarking;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;

/** A sampled area of about 100 and an unsampled one of about 0, with equal weights, in two replicates. */
class TargetErrorTest {
    private static final Aggregate MEAN = Aggregate.mean(new int[] {0, 1}, new double[] {1, 1});

    /** The sampling error adds ±1 to the mean, and the model's error in the other area ±2. The direct variance is 4. */
    private static final ReplicateValues REPLICATES = new ReplicateValues(
            new double[][] {{101, 0}, {99, 0}},
            new double[][] {{100, -4}, {100, 4}},
            new double[][] {{102, Double.NaN}, {98, Double.NaN}});

    private static void assertParts(double variance, double shown, double rest) {
        TargetError error = TargetError.ofSurvey(MEAN, REPLICATES, variance, 0);
        assertThat(error.shown()).containsExactly(new double[] {shown, -shown}, within(1e-12));
        assertThat(error.rest()).isCloseTo(rest, within(1e-12));
    }

    @Test
    void aTargetSharesTheErrorsOfBothAreasButNotTheirDifferenceInLevel() {
        assertParts(20, 3, 11);
    }

    /** The unsampled area needs a variance of 4 for its error, and 0.5² × 4 for the sampled one to stand in for it. */
    @Test
    void aMorePreciseTargetSharesLess() {
        assertParts(1 + 5 * 0.25, 1.5, 0);
        assertParts(0.25, 0.5, 0);
    }

    /** The replicates' gaps are ±0.5, so with the stand-in variance of 1 a real gap of 3 shows 9 − 1.25 more. */
    @Test
    void anUnknownVarianceIsTheLeastPossibleOrWhatTheGapShows() {
        assertParts(0, 3, 1);
        assertThat(TargetError.ofSurvey(MEAN, REPLICATES, 0, 3).rest()).isCloseTo(1 + 9 - 1.25, within(1e-12));
    }
}
