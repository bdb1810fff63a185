package org.smallarea.estimation.interval;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The rules of area models, against Student's, the normal and the exponential distribution. */
class AreaRulesTest {
    private static final double Z = 1.959963984540054;

    /** Student's 97.5% quantiles are from a table. B replicates have the relative noise 2/B. */
    @ParameterizedTest
    @CsvSource({"4, 2.776", "10, 2.228", "50, 2.009"})
    void aMeanSquareGetsStudentsQuantile(double degrees, double t) {
        Interval limits = new MeanSquareRule(Z, 2 / degrees).around(10, 4);
        assertThat((limits.upper() - 10) / 2).isCloseTo(t, within(0.003 * t));
        assertThat(limits.lower() + limits.upper()).isCloseTo(20, within(1e-12));
    }

    @Test
    void noMeanSquareCountsAsFewerThanFourDegrees() {
        assertThat(new MeanSquareRule(Z, 2).around(0, 1)).isEqualTo(new MeanSquareRule(Z, 0.5).around(0, 1));
    }

    /** A mean square on ν degrees of freedom has s = √(2/ν) M, and κ = √(2/ν). */
    @ParameterizedTest
    @CsvSource({"4, 2.776", "10, 2.228", "50, 2.009"})
    void theRaisedMseOfAMeanSquareGivesStudentsInterval(double degrees, double t) {
        double growth = Math.sqrt(2 / degrees);
        assertThat(Z * Math.sqrt(new MseError(3 * growth, growth).raise(Z, 3) / 3))
                .isCloseTo(t, within(0.003 * t));
    }

    @Test
    void withASteadyDeviationTheRaisedMseSolvesItsEquation() {
        double raised = new MseError(0.5, 0).raise(Z, 2);
        assertThat(raised * (raised - 2)).isCloseTo((Z * Z + 1) / 4 * 0.25, within(1e-12));
        assertThat(MseError.NONE.raise(Z, 2)).isEqualTo(2);
    }

    /** The logarithm of an exponential variable has the density exp(x − eˣ), and the quantiles log(−log(1 − p)). */
    @Test
    void aPosteriorsLimitsAreItsQuantiles() {
        double[] points =
                IntStream.rangeClosed(-120, 30).mapToDouble(i -> i / 10.0).toArray();
        PosteriorGrid grid = new PosteriorGrid(
                points,
                Arrays.stream(points).map(x -> Math.exp(x - Math.exp(x)) / 10).toArray());
        assertThat(grid.limits(0.025).lower()).isCloseTo(Math.log(-Math.log(0.975)), within(0.005));
        assertThat(grid.limits(0.025).upper()).isCloseTo(Math.log(-Math.log(0.025)), within(0.005));
        assertThat(grid.mean(Math::exp)).isCloseTo(1, within(1e-4));
        assertThat(grid.variance()).isCloseTo(Math.PI * Math.PI / 6, within(0.002));
    }

    @Test
    void aShareOfFewUnitsMayBeZeroOrOne() {
        assertThat(new Interval(0.01, 0.99).ofUnits(40)).isEqualTo(new Interval(0, 1));
        assertThat(new Interval(0.01, 0.99).ofUnits(60)).isEqualTo(new Interval(0.01, 0.99));
        assertThat(new Interval(0.01, 0.99).ofUnits(Double.NaN)).isEqualTo(new Interval(0.01, 0.99));
    }
}
