package org.smallarea.estimation.grid;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.smallarea.estimation.indicator.PovertyLine;
import org.smallarea.estimation.transformation.BackTransformation;
import org.smallarea.estimation.transformation.StandardFamily;
import org.smallarea.estimation.transformation.Transformation;

class ExpectationTest {
    private static final NormalDistribution NORMAL = new NormalDistribution();

    /** The fitted values 9 and 10.3 lie on the grid; −40 and 30 lie far outside it. */
    @ParameterizedTest
    @CsvSource({"9,0.3", "10.3,0.7", "9,1.4", "-40,0.5", "30,0.5"})
    void logScaleGivesTheMomentsOfTheLogNormalDistribution(double mean, double deviation) {
        double line = Math.exp(mean - 0.8 * deviation);
        double[] sums = expect(StandardFamily.LOG.at(0, 0), 1e90, mean, deviation, line);

        // E[yᵏ; y < z] = exp(kμ + k²s²/2) Φ(t − ks), with t = (log z − μ)/s.
        IntToDoubleFunction below = k -> Math.exp(k * mean + k * k * deviation * deviation / 2)
                * NORMAL.cumulativeProbability(-0.8 - k * deviation)
                / Math.pow(line, k);
        assertThat(sums[UnitTerms.VALUE]).isCloseTo(Math.exp(mean + deviation * deviation / 2), withinPercentage(1e-4));
        assertThat(sums[UnitTerms.POOR]).isCloseTo(below.applyAsDouble(0), withinPercentage(1e-4));
        assertThat(sums[UnitTerms.GAP])
                .isCloseTo(below.applyAsDouble(0) - below.applyAsDouble(1), withinPercentage(1e-4));
        assertThat(sums[UnitTerms.SQUARED_GAP])
                .isCloseTo(
                        below.applyAsDouble(0) - 2 * below.applyAsDouble(1) + below.applyAsDouble(2),
                        withinPercentage(1e-4));
    }

    @ParameterizedTest
    @CsvSource({"-1,0.6", "-0.3,2.5", "2,0.2", "0.5,-1.5"})
    void poleAndEdgeAgreeWithAVeryFineSum(double lambda, double mean) {
        Transformation transformation = StandardFamily.BOX_COX.at(lambda, 0);
        double[] sums = expect(transformation, 500, mean, 0.4, 1.1);

        double[] fine = new double[UnitTerms.COUNT];
        BackTransformation back = new BackTransformation(transformation, 500, true);
        double step = 1e-5;
        for (double z = -7; z < 7; z += step) {
            UnitTerms.addDrawn(
                    back.apply(mean + 0.4 * z), step * NORMAL.density(z), new PovertyLine(1.1, false), back, fine);
        }
        assertThat(fine[UnitTerms.AT_EDGE] + fine[UnitTerms.EXTREME]).isGreaterThan(0.01);
        assertThat(sums[UnitTerms.VALUE]).isCloseTo(fine[UnitTerms.VALUE], withinPercentage(1e-4));
        assertThat(Arrays.copyOfRange(sums, 1, UnitTerms.EXTREME_VALUE))
                .containsExactly(Arrays.copyOfRange(fine, 1, UnitTerms.EXTREME_VALUE), within(5e-6));
    }

    @ParameterizedTest
    @ValueSource(doubles = {-1, -0.2, 0, 0.6, 2})
    void tableIsTheInverseToAMillionth(double lambda) {
        BackTransformation back = new BackTransformation(StandardFamily.BOX_COX.at(lambda, 0), 1e4, true);
        InverseTable table = new InverseTable(back, 0, 1, 0.3, 0.35);

        new SplittableRandom(1).doubles(100_000, -9, 10).forEach(t -> {
            if (Math.abs(table.apply(t) - back.apply(t)) > 3e-6 * back.apply(t)) {
                assertThat(table.apply(t)).as("at %s", t).isEqualTo(back.apply(t));
            }
        });
    }

    @ParameterizedTest
    @CsvSource({
        "BOX_COX,-0.001,true",
        "BOX_COX,0,false",
        "BOX_COX,0.6,false",
        "DUAL,0.5,false",
        "NONE,0,false",
        "LOG_SHIFT,900,false",
        "YEO_JOHNSON,2.5,true",
        "YEO_JOHNSON,1.5,false"
    })
    void onlyAnInfiniteMeanIsCappedUnasked(StandardFamily family, double lambda, boolean capped) {
        assertThat(new BackTransformation(family.at(lambda, 40), 1e4, false).isCapped())
                .isEqualTo(capped);
    }

    private static double[] expect(
            Transformation transformation, double cap, double mean, double deviation, double line) {
        InverseTable table =
                new InverseTable(new BackTransformation(transformation, cap, true), 0, 11, deviation * 0.9, deviation);
        PovertyLine povertyLine = new PovertyLine(line, false);
        double[] sums = new double[UnitTerms.COUNT];
        new Expectation()
                .add(
                        new Expectation.Units(
                                new double[] {mean - 1, mean - 1}, new double[] {0.25, 0.75}, 0, 2, 1, deviation),
                        new GridWeights(table, povertyLine),
                        povertyLine,
                        sums);
        return sums;
    }
}
