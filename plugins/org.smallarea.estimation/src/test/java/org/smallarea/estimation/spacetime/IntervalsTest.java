package org.smallarea.estimation.spacetime;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.EnumSet;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.smallarea.estimation.fayherriot.AreaData;
import org.smallarea.estimation.fayherriot.AreaEstimates;
import org.smallarea.estimation.fayherriot.AreaMse;
import org.smallarea.estimation.fayherriot.BackTransform;
import org.smallarea.estimation.fayherriot.Scale;
import org.smallarea.estimation.parallel.Monitor;

/** The intervals of changes and of small maps, on a chain of twelve areas. */
class IntervalsTest {
    private static final double Z = 1.959963984540054;
    private static final int AREAS = 12;

    /**
     * Without sampling errors, the change into a period without a sample errs by the time variance and the error of the area's
     * mean. Both rest on a mean square with 12 degrees of freedom, for which Student's quantile is 2.179.
     */
    @Test
    void aChangeIsWidenedAsStudentsIntervalIs() {
        Random random = new Random(1);
        int cells = 3 * AREAS;
        double[] levels = random.doubles(AREAS, 0, 300).toArray();
        double[] direct = IntStream.range(0, cells)
                .mapToDouble(cell -> cell % 3 == 2 ? Double.NaN : levels[cell / 3] + random.nextGaussian())
                .toArray();
        AreaData data = data(direct, 1e-6);
        Panel panel = new Panel(
                AREAS,
                IntStream.range(0, cells).map(cell -> cell / 3).toArray(),
                IntStream.range(0, cells).map(cell -> cell % 3).toArray(),
                new int[] {0, 1, 2},
                data.covariates(),
                data.samplingVariances());
        CorrelatedFit fit = new CorrelatedModel(
                        new Model(panel, EnumSet.of(Parameter.AREA_VARIANCE, Parameter.TIME_VARIANCE), null, true),
                        new Targets(cells, new int[] {1}, new int[] {2}),
                        1)
                .fit(direct, Monitor.SILENT);
        BackTransform back = new BackTransform(Scale.IDENTITY, BackTransform.Correction.NONE, data);
        Changes changes = Changes.of(
                fit,
                AreaEstimates.of(
                        back,
                        fit,
                        AreaMse.analytical(back, fit, fit.analyticalMse().orElseThrow()),
                        Z),
                fit.targetMse(),
                Z);
        assertThat(changes.mse()[0]).isCloseTo(1.5 * fit.estimate(Parameter.TIME_VARIANCE), withinPercentage(1));
        assertThat((changes.limits()[0].upper() - changes.values()[0]) / Math.sqrt(changes.mse()[0]))
                .isCloseTo(2.179, withinPercentage(1));
    }

    /** No derivative at the top shows a second one, so on some maps the grid must widen an interval further. It never narrows one. */
    @Test
    void aDistantFitWidensSomeIntervalsOfASmallMap() {
        int[][] links = new int[AREAS][];
        Arrays.setAll(
                links,
                d -> IntStream.of(d - 1, d + 1)
                        .filter(other -> other >= 0 && other < AREAS)
                        .toArray());
        AreaPrecision chain = new AreaPrecision(
                new Neighbours(
                        links,
                        Arrays.stream(links)
                                .map(row -> Arrays.stream(row)
                                        .mapToDouble(other -> 1.0 / row.length)
                                        .toArray())
                                .toArray(double[][]::new)),
                Monitor.SILENT);
        Random random = new Random(2);
        int widened = 0;
        for (int survey = 0; survey < 10; survey++) {
            double[] direct = IntStream.range(0, AREAS)
                    .mapToDouble(d -> d == 5 ? Double.NaN : 0.3 * d + 1.2 * random.nextGaussian())
                    .toArray();
            AreaData data = data(direct, 1);
            Panel panel = new Panel(
                    AREAS,
                    IntStream.range(0, AREAS).toArray(),
                    new int[AREAS],
                    new int[1],
                    data.covariates(),
                    data.samplingVariances());
            CorrelatedFit fit = new CorrelatedModel(
                            new Model(panel, EnumSet.of(Parameter.AREA_VARIANCE, Parameter.RHO_SPACE), chain, true),
                            Targets.cellsOf(AREAS),
                            1)
                    .fit(direct, Monitor.SILENT);
            double[] raised = fit.intervalMse(Z, fit.targetMse());
            for (int d = 0; d < AREAS; d++) {
                double local = fit.targetMseError(d).raise(Z, fit.targetMse()[d]);
                assertThat(raised[d]).isGreaterThanOrEqualTo(local);
                widened += raised[d] > 1.05 * local ? 1 : 0;
            }
        }
        assertThat(widened).isPositive();
    }

    private static AreaData data(double[] direct, double variance) {
        return new AreaData(
                direct,
                Arrays.stream(direct).map(y -> Double.isNaN(y) ? y : variance).toArray(),
                Stream.generate(() -> new double[] {1}).limit(direct.length).toArray(double[][]::new));
    }
}
