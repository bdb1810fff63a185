package org.smallarea.procedures.fayherriot;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.smallarea.procedures.Tables;
import org.smallarea.procedures.table.NumberColumn;
import org.smallarea.procedures.table.Table;

/** For each iterative search, data on which it does not reach its end. None may pass its last step off as a result. */
class ConvergenceTest {
    private static final FayHerriotSettings PLAIN = FayHerriotSettings.of("area", "y", "psi");
    private static final FayHerriotSettings NOISY =
            PLAIN.withCovariates("x").withMethod(VarianceMethod.YBARRA_LOHR).withCovariateErrors("x=error");

    /** The scan would have to cross 130 orders of magnitude. */
    @Test
    void theSearchForTheAreaVariance() {
        Districts.refused(
                Tables.withCell(Districts.table(), "income", 2, "1e70"),
                Districts.INCOME,
                "the search for the area variance did not converge",
                "extreme values");
    }

    /** Without one of three areas, the adjusted likelihood rises for ever, and only rounding would end the search. */
    @Test
    void aJackknifeWithoutATop() {
        Districts.refused(
                areas(new double[] {1, 5, 12}, 1, 1, 1),
                PLAIN.withMethod(VarianceMethod.AMPL).withJackknife(true),
                "takes from 4",
                "not 3");
    }

    /** Two outliers pull at the coefficient of their category from both sides, with all but the same force. */
    @Test
    void theRobustRegression() {
        Districts.refused(tugOfWar(1.0001), robust(), "the robust regression did not converge");
    }

    /** With less even forces it takes thousands of steps, and must still solve both equations of Sinha and Rao. */
    @Test
    void aSlowRobustRegressionEndsAtItsRoot() {
        Table areas = tugOfWar(1.1);
        FayHerriot.Result result = Districts.run(areas, robust());
        double variance = result.statistics().get("area_variance");
        double ofVariance = 0;
        double ofCategory = 0;
        for (int row = 0; row < areas.rowCount(); row++) {
            double total = variance + areas.column("psi").number(row);
            double residual = areas.column("y").number(row)
                    - result.estimates().column("synthetic").number(row);
            double huber = Math.max(-1.345, Math.min(1.345, residual / Math.sqrt(total)));
            // The mean of H² under normality, by quadrature.
            ofVariance += (huber * huber - 0.7101645483) / total;
            ofCategory += row < 2 ? huber / Math.sqrt(total) : 0;
        }
        assertThat(new double[] {ofVariance, ofCategory}).containsExactly(new double[2], within(1e-7));
    }

    /** The errors are as large as the spread of the covariate, which drops out and comes back in turn. */
    @Test
    void theCorrectionForErrorsInTheCovariates() {
        Table areas = areas(new double[] {15, 7, 2, 14, 4, 6}, 100, 1, 0.001, 0.01, 100, 1)
                .with(NumberColumn.of("x", 1, 8, 2, 1, 9, 7))
                .with(NumberColumn.of("error", 8, 8, 0, 6, 7, 6));
        Districts.refused(areas, NOISY, "the errors of the covariates did not converge");
    }

    @Test
    void theVarianceFunction() {
        Table areas = areas(new double[] {6, 1, 17, 15, 7, 6}, 1e-5, 0.1, 1e-4, 1e-3, 1e-4, 10)
                .with(NumberColumn.of("n", 21, 6, 3, 7, 21, 14));
        Districts.refused(
                areas,
                PLAIN.withSampleSize("n").withSmoothing(Smoothing.ALL),
                "the variance function did not converge");
    }

    /** Only the tiny difference of two candidates tells anything, and coordinate descent creeps along it. */
    @Test
    void theElasticNet() {
        double[] direct = {1, 1, 2, 2, 4, 4, 8, 8};
        double[] first = {1, -1, 2, -2, 3, -3, 4, -4};
        double[] second = new double[first.length];
        Arrays.setAll(second, row -> first[row] + 1e-4 * direct[row]);
        Table areas = areas(direct, 1, 1, 1, 1, 1, 1, 1, 1)
                .with(NumberColumn.of("first", first))
                .with(NumberColumn.of("second", second));
        Districts.refused(
                areas,
                PLAIN.withCovariates("first", "second").withSelection(CovariateSelection.ELASTIC_NET),
                "the elastic net did not converge");
    }

    /** The areas differ so much more than the years that rounding hides the top of the likelihood, or makes false ones. */
    @ParameterizedTest
    @CsvSource({"1e6", "1e9"})
    void theSearchForCorrelatedEffects(double spread) {
        FayHerriot.Result result = Lattice.run(farApart(spread), Lattice.TEMPORAL);
        assertThat(result.warnings()).anyMatch(warning -> warning.contains("did not converge"));
        assertThat(Tables.texts(result.estimates(), "quality")).containsOnly("unreliable");
        assertThat(Tables.texts(result.changes(), "note")).allMatch(note -> note.contains("did not converge"));
    }

    @Test
    void theSameInTheBootstrap() {
        Districts.refused(
                farApart(1e9),
                Lattice.TEMPORAL.withBootstrap(AreaBootstrapMethod.PARAMETRIC).withReplicates(10),
                "of the 10 bootstrap samples, too many");
    }

    private static Table farApart(double spread) {
        double[] direct = Tables.numbers(Lattice.areas(3), "y");
        Arrays.setAll(direct, row -> direct[row] + spread * (row / 3));
        return Lattice.areas(3).with(NumberColumn.of("y", direct));
    }

    private static FayHerriotSettings robust() {
        return PLAIN.withCovariates("pair").withMethod(VarianceMethod.ROBUST);
    }

    private static Table tugOfWar(double secondVariance) {
        double[] direct = IntStream.range(0, 30)
                .mapToDouble(row -> row == 0 ? 50 : row == 1 ? -50 : 2 * Math.sin(row))
                .toArray();
        double[] variances = IntStream.range(0, 30)
                .mapToDouble(row -> row == 1 ? secondVariance : 1)
                .toArray();
        return areas(direct, variances)
                .with(NumberColumn.of(
                        "pair",
                        IntStream.range(0, 30)
                                .mapToDouble(row -> row < 2 ? 1 : 0)
                                .toArray()));
    }

    private static Table areas(double[] direct, double... variances) {
        return Table.of(
                NumberColumn.integers(
                        "area",
                        IntStream.range(0, direct.length).asDoubleStream().toArray()),
                NumberColumn.of("y", direct),
                NumberColumn.of("psi", variances));
    }
}
