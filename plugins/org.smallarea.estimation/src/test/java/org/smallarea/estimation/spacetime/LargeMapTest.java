package org.smallarea.estimation.spacetime;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.EnumSet;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.smallarea.estimation.parallel.Monitor;
import org.smallarea.estimation.parallel.Workers;

/** The differences against the solves for each area, which the dense model of {@link CorrelatedModelTest} checks. */
class LargeMapTest {
    private static final int SIDE = 9;

    @ParameterizedTest
    @CsvSource({"1, 0.6", "0.05, -0.4", "30, 0.95", "0, 0"})
    void differencesGiveWhatTheSolvesGive(double variance, double rho) {
        int areas = SIDE * SIDE;
        Random random = new Random(5);
        int[][] links = new int[areas][];
        Arrays.setAll(
                links,
                d -> IntStream.of(d - SIDE, d - 1, d + 1, d + SIDE)
                        .filter(other -> other >= 0 && other < areas)
                        .toArray());
        Neighbours map = new Neighbours(
                        links,
                        Arrays.stream(links)
                                .map(row -> Arrays.stream(row)
                                        .mapToDouble(other -> 1)
                                        .toArray())
                                .toArray(double[][]::new))
                .rowStandardised();
        double[] sampling = IntStream.range(0, areas)
                .mapToDouble(d -> d % 7 == 0 ? Double.NaN : 0.3 + 2 * random.nextDouble())
                .toArray();
        Panel panel = new Panel(
                areas,
                IntStream.range(0, areas).toArray(),
                new int[areas],
                new int[1],
                Stream.generate(() -> new double[] {1}).limit(areas).toArray(double[][]::new),
                sampling);
        double[] parameters = new double[Parameter.COUNT];
        parameters[Parameter.AREA_VARIANCE.ordinal()] = variance;
        parameters[Parameter.RHO_SPACE.ordinal()] = rho;
        Covariance covariance = new Covariance(
                new Model(
                        panel,
                        EnumSet.of(Parameter.AREA_VARIANCE, Parameter.RHO_SPACE),
                        new AreaPrecision(map, Monitor.SILENT),
                        true),
                parameters);
        assertThat(LargeMap.suits(covariance)).isTrue();

        Sensitivity solved = new Sensitivity(covariance, false, Workers.SERIAL);
        Sensitivity differenced = new Sensitivity(covariance, true, Workers.SERIAL);
        for (Parameter parameter : covariance.model.parameters()) {
            int k = parameter.ordinal();
            assertClose(differenced.slope[k], solved.slope[k]);
            assertClose(differenced.own[k], solved.own[k]);
            assertClose(differenced.feedback[k], solved.feedback[k]);
            assertClose(differenced.spread[k][0], solved.spread[k][0]);
            assertClose(differenced.spread[k][k], solved.spread[k][k]);
        }
        assertClose(differenced.mixedCurvature, solved.mixedCurvature);
        assertClose(differenced.rhoCurvature, solved.rhoCurvature);
        assertThat(differenced.rhoTrace).isCloseTo(solved.rhoTrace, within(1e-4 * Math.max(1, solved.rhoTrace)));
    }

    private static void assertClose(double[] actual, double[] expected) {
        assertThat(actual)
                .containsExactly(
                        expected,
                        within(1e-7
                                + 1e-3
                                        * Arrays.stream(expected)
                                                .map(Math::abs)
                                                .max()
                                                .orElseThrow()));
    }
}
