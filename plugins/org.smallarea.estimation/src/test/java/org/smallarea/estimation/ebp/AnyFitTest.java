package org.smallarea.estimation.ebp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.smallarea.estimation.census.Census;
import org.smallarea.estimation.census.CensusStore;
import org.smallarea.estimation.census.UnitLayout;
import org.smallarea.estimation.grid.UnitTerms;
import org.smallarea.estimation.indicator.IndicatorKind;
import org.smallarea.estimation.indicator.LineRule;
import org.smallarea.estimation.interval.ErrorScale;
import org.smallarea.estimation.parallel.Workers;
import org.smallarea.estimation.quantile.OrderStatisticRule;
import org.smallarea.estimation.sample.Survey;

/** The engine under a fit that is no statistical model at all, so that every result can be worked out by hand. */
class AnyFitTest {
    private static final double[] ERRORS = {1, -2, 3};

    /** A unit's value is its covariate, plus the number of the simulation. A replicate's truth is off by its error. */
    private static final class Ruler implements UnitFit, Simulator {
        @Override
        public Survey survey() {
            throw new AssertionError("The engine needs no survey.");
        }

        @Override
        public double[] coefficients() {
            return new double[] {0, 1};
        }

        @Override
        public int refits() {
            return ERRORS.length;
        }

        @Override
        public int[] replicateNumbers() {
            return new int[] {1, 2, 3};
        }

        @Override
        public double[] sample(int number) {
            throw new AssertionError("The engine needs no sample.");
        }

        @Override
        public SurveyDraws surveyDraws() {
            throw new AssertionError("The engine checks nothing.");
        }

        @Override
        public Supplier<Simulator> simulators(Plan plan, UnitLayout layout, long memory, Workers workers) {
            return () -> this;
        }

        @Override
        public Function<Outcomes, Prediction> summary(Plan plan, List<Part> parts, double[] weights) {
            return new BootstrapSummary(plan, indicator -> List.of(new ErrorScale(value -> value, value -> value)), 2);
        }

        @Override
        public double[] drawTrue(Block block, int position) {
            return Arrays.stream(block.fitted)
                    .map(value -> value + 0.5 + ERRORS[position])
                    .toArray();
        }

        @Override
        public Conditional given(Block block, int position) {
            return new Conditional() {
                @Override
                public double[] expectedSums(int part) {
                    double[] sums = new double[UnitTerms.COUNT];
                    sums[UnitTerms.VALUE] = Arrays.stream(block.fitted, block.starts[part], block.starts[part + 1])
                            .map(value -> value + 0.5)
                            .sum();
                    return sums;
                }

                @Override
                public double[] draw(int part, int simulation) {
                    return Arrays.stream(block.fitted)
                            .map(value -> value + simulation)
                            .toArray();
                }
            };
        }
    }

    @Test
    void regionsPoolTheirPartsAndTheMseIsThatOfTheReplicates(@TempDir Path folder) {
        List<RegionResult> results = run(folder);

        assertThat(results.get(0).predictions())
                .extracting(Prediction::estimate)
                .startsWith(20.5, 20.5);
        assertThat(results.get(2).predictions())
                .extracting(Prediction::estimate)
                .startsWith(52.5, 30.5);
        assertThat(results.get(2).weight()).isEqualTo(5);
        assertThat(results.get(2).predictions().get(1).mse()).isCloseTo((1 + 4 + 9) / 3.0, within(1e-12));
    }

    /** Three replicates reach a level of one half at their second largest error, 2, and the summary doubles that. */
    @Test
    void theWideningReachesAllIntervalsButThoseOfInequality(@TempDir Path folder) {
        List<Prediction> predictions = run(folder).get(0).predictions();

        assertThat(predictions.get(0).upper()).isCloseTo(20.5 + 4, within(1e-12));
        assertThat(predictions).extracting(Prediction::intervalFactor).containsExactly(2.0, 2.0, 1.0);
    }

    private static List<RegionResult> run(Path folder) {
        try (CensusStore store = new CensusStore(1, 1 << 20, folder)) {
            for (double value : new double[] {30, 150, 10, 50, 20}) {
                store.add(value < 50 ? 0 : 1, new double[] {value}, 1);
            }
            store.finish();
            Census census = new Census(
                    store,
                    new UnitLayout(1, 0, false, false, false, false),
                    new int[] {1},
                    new int[0][],
                    new int[0],
                    new int[0]);
            List<Part> parts = List.of(new Part(0, -1, -1, "a", "", "", ""), new Part(1, -1, -1, "b", "", "", ""));
            Plan plan = new Plan(
                    List.of(IndicatorKind.MEAN, IndicatorKind.MEDIAN, IndicatorKind.GINI),
                    List.of(),
                    OrderStatisticRule.R2,
                    LineRule.UNUSED,
                    2,
                    false,
                    0.5,
                    false,
                    null);
            return new Engine(
                            new Ruler(),
                            census,
                            parts,
                            List.of(new int[] {0}, new int[] {1}, new int[] {0, 1}),
                            plan,
                            1 << 28)
                    .run(Workers.SERIAL);
        }
    }
}
