package org.smallarea.procedures.fayherriot;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.smallarea.procedures.Tables;
import org.smallarea.procedures.estimates.Model;
import org.smallarea.procedures.table.ColumnSpec;
import org.smallarea.procedures.table.NumberColumn;
import org.smallarea.procedures.table.Table;
import org.smallarea.procedures.table.TableBuilder;

/** 200 areas that follow the model, spoiled in one way at a time. The last 20 have no sample, and the odd ones a small one. */
class SurveyChecksTest {
    private static final int AREAS = 200;
    private static final int SAMPLED = 180;
    private static final FayHerriotSettings PLAIN =
            FayHerriotSettings.of("domain", "direct", "variance").withCovariates("x");

    @Test
    void aSoundModelLowersNothingAndTheReportSaysSo() {
        FayHerriot.Result result = Districts.run(areas((area, effect) -> effect), PLAIN);
        assertThat(result.warnings()).isEmpty();
        assertThat(Tables.texts(result.estimates(), "quality")).containsOnly("reliable");
        assertThat(result.report())
                .doesNotContain("held back")
                .contains(
                        "all are rated reliable", "lowers the typical CV by", "It holds as far as its survey can tell");
    }

    @Test
    void anOutlierLowersItsOwnRowAndThoseWithoutASample() {
        FayHerriot.Result result = Districts.run(areas((area, effect) -> area == 7 ? 16 : effect), PLAIN);
        assertThat(noted(result, "may not hold here")).containsExactly(7);
        assertThat(noted(result, "one without a sample may too"))
                .isEqualTo(IntStream.range(SAMPLED, AREAS).boxed().toList());
        assertThat(result.report()).contains("held back", "It does not hold throughout");
    }

    @Test
    void smallAreasThatVaryMoreAreLoweredWithTheUnsampledOnes() {
        FayHerriot.Result result = Districts.run(areas((area, effect) -> area % 2 == 1 ? 4 * effect : effect), PLAIN);
        assertThat(noted(result, "smaller samples vary more"))
                .isEqualTo(IntStream.range(0, AREAS)
                        .filter(area -> area % 2 == 1 || area >= SAMPLED)
                        .boxed()
                        .toList());
    }

    @Test
    void aCurveLowersTheEndsOfTheCovariatesRange() {
        List<Integer> lowered = noted(
                Districts.run(areas((area, effect) -> effect + 1.5 * Math.pow(covariate(area), 2)), PLAIN),
                "misses a curve");
        assertThat(lowered).isNotEmpty().noneMatch(area -> Math.abs(Math.abs(covariate(area)) - 1.15) < 0.2);
    }

    @Test
    void anEffectOfThePopulationSizeIsFound() {
        Table areas = areas((area, effect) -> effect + area % 5 - 2)
                .with(NumberColumn.of(
                        "population_size",
                        IntStream.range(0, AREAS)
                                .mapToDouble(area -> 1000 << area % 5)
                                .toArray()));
        assertThat(noted(Districts.run(areas, PLAIN), "areas of this size"))
                .isNotEmpty()
                .noneMatch(area -> area % 5 == 2);
    }

    @Test
    void variancesThatAreTooLargeAreFound() {
        Table areas = Tables.mapped(areas((area, effect) -> effect), "variance", variance -> 10 * variance);
        assertThat(noted(Districts.run(areas, PLAIN), "too large for the spread"))
                .hasSize(AREAS);
    }

    /** The errors are unbiased on the original scale, so the naive way back from the log is low by the factor exp(−M/2) and more. */
    @Test
    void aBiasedBackTransformationLowersEveryRow() {
        Table sound = areas((area, effect) -> effect);
        Random random = new Random(4);
        double[] direct = IntStream.range(0, AREAS)
                .mapToDouble(area -> Math.exp(
                        5 + covariate(area) / 5 + 0.1 * random.nextGaussian() + 0.4 * random.nextGaussian() - 0.08))
                .toArray();
        Table areas = Table.of(
                sound.column("domain"),
                sound.column("x"),
                NumberColumn.of("direct", direct),
                NumberColumn.of(
                        "variance", Arrays.stream(direct).map(y -> 0.16 * y * y).toArray()));
        FayHerriotSettings log =
                PLAIN.withTransformation(AreaTransformation.LOG).withMethod(VarianceMethod.AMRL_YL);
        assertThat(noted(
                        Districts.run(areas, log.withBackTransformation(BackTransformation.NAIVE)),
                        "below the survey on average"))
                .hasSize(AREAS);
        assertThat(noted(Districts.run(areas, PLAIN.withModel(Model.ADAPTIVE)), "below the survey on average"))
                .isEmpty();
    }

    @Test
    void anEffectiveSampleFarAboveTheRealOneIsLowered() {
        Table areas = Tables.withCell(Districts.table(), "rate_variance", 3, "1e-6");
        FayHerriotSettings rate = Districts.RATE
                .withIndicator("head_count")
                .withSampleSize("n")
                .withTransformation(AreaTransformation.ARCSIN);
        assertThat(noted(Districts.run(areas, rate), "too small to be believed"))
                .containsExactly(3);
    }

    private static List<Integer> noted(FayHerriot.Result result, String phrase) {
        Table estimates = result.estimates();
        List<Integer> rows = IntStream.range(0, estimates.rowCount())
                .filter(row ->
                        String.valueOf(estimates.column("note").text(row)).contains(phrase))
                .boxed()
                .toList();
        assertThat(rows)
                .noneMatch(row -> "reliable".equals(estimates.column("quality").text(row)));
        return rows;
    }

    private static double covariate(int area) {
        return area * 37 % AREAS / 50.0 - 2;
    }

    private static Table areas(BiFunction<Integer, Double, Double> effects) {
        Random random = new Random(1);
        TableBuilder table = new TableBuilder(Stream.concat(
                        Stream.of(ColumnSpec.text("domain")),
                        Stream.of("x", "direct", "variance", "sample_size").map(ColumnSpec::number))
                .toList());
        for (int area = 0; area < AREAS; area++) {
            double size = area >= SAMPLED ? Double.NaN : area % 2 == 1 ? 15 : 60;
            double truth = 50 + 3 * covariate(area) + effects.apply(area, random.nextGaussian());
            table.add(
                    "a" + area, covariate(area), truth + Math.sqrt(45 / size) * random.nextGaussian(), 45 / size, size);
        }
        return table.build();
    }
}
