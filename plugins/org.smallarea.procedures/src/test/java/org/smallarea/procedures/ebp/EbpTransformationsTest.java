package org.smallarea.procedures.ebp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.descriptive.rank.Median;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.smallarea.estimation.transformation.Family;
import org.smallarea.estimation.transformation.Transformation;
import org.smallarea.procedures.Progress;
import org.smallarea.procedures.Tables;
import org.smallarea.procedures.estimates.Indicator;
import org.smallarea.procedures.estimates.TransformationKind;
import org.smallarea.procedures.table.NumberColumn;
import org.smallarea.procedures.table.Table;
import org.smallarea.procedures.table.TextColumn;
import org.smallarea.procedures.targetscale.Scale;

/** The EBP under every transformation, on populations that follow the model on that scale. */
class EbpTransformationsTest {
    private static final int AREAS = 20;
    private static final int UNITS = 8000;
    private static final int SAMPLED = 600;
    private static final double BOUND = 100;
    private static final double LINE = 25;

    /** The values that the bulk of each population lies between. They also fix the true shift. */
    private static final double[] TYPICAL = {12, 40, 80};

    private static final EbpSettings SETTINGS = EbpSettings.of("y", "area")
            .withCovariates("x")
            .withPovertyLine(LINE)
            .withIndicators(Indicator.MEAN, Indicator.HEAD_COUNT, Indicator.MEDIAN)
            .withSimulations(5);

    @ParameterizedTest
    @EnumSource(TransformationKind.class)
    void predictsThePopulationAndItsOwnError(TransformationKind kind) {
        Table census = population(kind);
        EbpSettings settings = kind == TransformationKind.FORMULA
                ? SETTINGS.withFormula("y^lambda")
                : SETTINGS.withTransformation(kind).withUpperBound(Scale.isBounded(kind) ? BOUND : 1);
        Ebp.Result result =
                Ebp.run(census.filter(row -> row < SAMPLED), census, settings.withReplicates(10), Progress.NONE);
        assertThat(result.statistics().get("failed_replicates")).isZero();
        assertThat(result.warnings()).noneMatch(warning -> warning.contains("below zero") || warning.contains("bias"));
        double[] y = Tables.numbers(census, "y");
        for (String indicator : List.of("mean", "head_count", "median")) {
            double squares = 0;
            double estimated = 0;
            for (int area = 0; area < AREAS; area++) {
                double error = Tables.number(result.estimates(), "a" + area, indicator, "estimate")
                        - truth(y, area, indicator);
                squares += error * error / AREAS;
                estimated += Tables.number(result.estimates(), "a" + area, indicator, "mse") / AREAS;
            }
            // With 30 units, an effect is off by 0.07/√30 = 0.013 of the width. That is up to 1 in the mean and,
            // as x spans 0.4 of the width, 0.032 in the head count. The effects themselves are five times that.
            assertThat(Math.sqrt(squares)).as(indicator).isLessThan(indicator.equals("head_count") ? 0.05 : 2);
            assertThat(estimated / squares).as(indicator).isBetween(0.33, 3.0);
        }
    }

    @Test
    void aFormulaGivesWhatTheSameBuiltInFamilyGives() {
        Table census = population(TransformationKind.BOX_COX);
        Table survey = census.filter(row -> row < SAMPLED);
        Table builtIn = Ebp.run(survey, census, SETTINGS.withReplicates(4), Progress.NONE)
                .estimates();
        Table own = Ebp.run(
                        survey,
                        census,
                        SETTINGS.withReplicates(4).withFormula("(y^lambda - 1) / lambda"),
                        Progress.NONE)
                .estimates();
        for (String column : List.of("estimate", "mse")) {
            assertThat(Tables.numbers(own, column)).containsExactly(Tables.numbers(builtIn, column), within(1e-4));
        }
    }

    @Test
    void aFormulaWhoseParameterIsAnAmountTakesItsOwnRange() {
        Table census = population(TransformationKind.LOG_SHIFT);
        Table survey = census.filter(row -> row < SAMPLED);
        EbpSettings plain = SETTINGS.withBootstrap(UnitBootstrapMethod.NONE).withLambdaRange(0, 200);
        double[] lambdas = Stream.of(
                        plain.withFormula("log(y + lambda)"), plain.withTransformation(TransformationKind.LOG_SHIFT))
                .mapToDouble(settings -> Ebp.run(survey, census, settings, Progress.NONE)
                        .statistics()
                        .get("lambda"))
                .toArray();
        assertThat(lambdas[0]).isCloseTo(30, within(15.0)).isCloseTo(lambdas[1], within(1e-4));
    }

    @Test
    void drawsBeyondAnUpperBoundAreCounted() {
        Table census =
                Tables.mapped(population(TransformationKind.NONE), "y", y -> Math.max(0, Math.min(BOUND, y + 50)));
        EbpSettings settings = SETTINGS.withTransformation(TransformationKind.ARCSIN)
                .withUpperBound(BOUND)
                .withBootstrap(UnitBootstrapMethod.NONE);
        Ebp.Result result = Ebp.run(census.filter(row -> row < SAMPLED), census, settings, Progress.NONE);
        assertThat(result.warnings()).anyMatch(warning -> warning.contains("edge"));
        assertThat(Arrays.stream(Tables.numbers(result.estimates(), "estimate"))
                        .max()
                        .orElseThrow())
                .isLessThanOrEqualTo(BOUND);
    }

    @Test
    void aHeapOfZerosIsWarnedOfWhereItBiasesTheMeanAndRefusedWhereItLeavesNoLikelihood() {
        Table census = Tables.mapped(population(TransformationKind.NONE), "y", y -> 100 * Math.max(0, y - 38));
        Table survey = census.filter(row -> row < SAMPLED);
        EbpSettings plain = SETTINGS.withBootstrap(UnitBootstrapMethod.NONE);
        assertThat(Ebp.run(survey, census, plain.withTransformation(TransformationKind.LOG), Progress.NONE)
                        .warnings())
                .anyMatch(warning -> warning.contains("share that bias"));
        assertThatThrownBy(() -> Ebp.run(
                        survey, census, plain.withTransformation(TransformationKind.BICKEL_DOKSUM), Progress.NONE))
                .hasMessageContaining("slope is infinite");
    }

    private static double truth(double[] y, int area, String indicator) {
        double[] own = IntStream.range(0, UNITS)
                .filter(i -> i % AREAS == area)
                .mapToDouble(i -> y[i])
                .toArray();
        return switch (indicator) {
            case "mean" -> Arrays.stream(own).average().orElseThrow();
            case "median" -> new Median().evaluate(own);
            default -> Arrays.stream(own).filter(value -> value < LINE).count() / (double) own.length;
        };
    }

    private static Table population(TransformationKind kind) {
        Family family = Scale.of(kind, "y^lambda", BOUND, TYPICAL).family();
        double lambda =
                switch (kind) {
                    case LOG_SHIFT, SQRT_SHIFT, JOHNSON -> 30;
                    case MANLY -> -0.01;
                    case MACKINNON_MAGEE -> 0.03;
                    case SINH_ARCSINH -> 0.9;
                    default -> 0.4;
                };
        Transformation scale = family.at(lambda, family.shift(TYPICAL));
        double low = scale.apply(TYPICAL[0]);
        double width = scale.apply(TYPICAL[2]) - low;
        Random random = new Random(1);
        double[] effects =
                DoubleStream.generate(random::nextGaussian).limit(AREAS).toArray();
        double[] x = random.doubles(UNITS, 0.2, 0.6).toArray();
        double[] y = new double[UNITS];
        Arrays.setAll(
                y, i -> scale.inverse(low + width * (x[i] + 0.06 * effects[i % AREAS] + 0.07 * random.nextGaussian())));
        return Table.of(
                TextColumn.of(
                        "area",
                        IntStream.range(0, UNITS).mapToObj(i -> "a" + i % AREAS).toArray(String[]::new)),
                NumberColumn.of("x", x),
                NumberColumn.of("y", y));
    }
}
