package org.smallarea.procedures.ebp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.smallarea.procedures.ebp.Country.CENSUS;
import static org.smallarea.procedures.ebp.Country.SETTINGS;
import static org.smallarea.procedures.ebp.Country.SURVEY;
import static org.smallarea.procedures.ebp.Country.assertSame;
import static org.smallarea.procedures.ebp.Country.run;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.smallarea.procedures.InputException;
import org.smallarea.procedures.Progress;
import org.smallarea.procedures.Tables;
import org.smallarea.procedures.ebp.read.Resources;
import org.smallarea.procedures.estimates.Indicator;
import org.smallarea.procedures.estimates.TransformationKind;
import org.smallarea.procedures.table.Table;

/** What must not change the numbers: threads, row order, the rest of the census, the unit of money, the memory. */
class EbpInvarianceTest {
    static Stream<EbpSettings> models() {
        return Stream.of(
                SETTINGS,
                SETTINGS.withBootstrap(UnitBootstrapMethod.WILD).withCovariates("school"),
                SETTINGS.withWeight("weight").withHouseholdSize("people").withLevels("province"),
                SETTINGS.withWeight("weight").withSubArea("ward"),
                SETTINGS.withSubArea("ward").withUnitKey("id").withPlainSimulation(true));
    }

    @ParameterizedTest
    @MethodSource("models")
    void threadsAndRowOrderChangeNoDigit(EbpSettings settings) {
        Table expected = run(settings.withNational(true).withThreads(1)).estimates();

        Table shuffled = run(
                        Tables.shuffled(SURVEY, 1),
                        Tables.shuffled(CENSUS, 2),
                        settings.withNational(true).withThreads(5))
                .estimates();

        assertSame(shuffled, expected, 0);
    }

    @ParameterizedTest
    @MethodSource("models")
    void partOfTheCensusGivesTheNumbersOfTheWhole(EbpSettings settings) {
        Table whole = run(settings).estimates();

        Table part =
                run(SURVEY, Country.where(CENSUS, "province", "p4"), settings).estimates();

        assertSame(part, whole.filter(row -> whole.column("domain").text(row).matches("(d1[012]|p4)( / .)?")), 0);
    }

    @ParameterizedTest
    @EnumSource(names = {"NONE", "LOG", "BOX_COX", "LOG_SHIFT"})
    void unitOfMoneyAndScaleOfWeightsChangeNoCv(TransformationKind kind) {
        EbpSettings settings = SETTINGS.withTransformation(kind)
                .withWeight("weight")
                .withIndicators(Indicator.MEAN, Indicator.HEAD_COUNT, Indicator.GINI, Indicator.MEDIAN);
        Table survey = Tables.mapped(Tables.mapped(SURVEY, "income", y -> y / 1000), "weight", w -> w * 77);

        Table scaled = run(
                        Tables.mapped(survey, "age", x -> x * 365),
                        Tables.mapped(CENSUS, "age", x -> x * 365),
                        settings.withPovertyLine(Country.LINE / 1000))
                .estimates();

        assertThat(Tables.numbers(scaled, "cv"))
                .containsExactly(Tables.numbers(run(settings).estimates(), "cv"), within(1e-6));
    }

    @Test
    void askingForLargerRegionsLeavesTheDomainsAsTheyAre() {
        Table withRegions =
                run(SETTINGS.withLevels("province").withNational(true)).estimates();

        assertSame(Country.where(withRegions, "level", "domain"), run(SETTINGS).estimates(), 0);
    }

    @Test
    void anotherSeedChangesWhatIsSimulatedAndNothingElse() {
        Table first = run(SETTINGS).estimates();
        Table second = run(SETTINGS.withSeed(2).withSimulations(7)).estimates();

        assertThat(Tables.number(second, "d3", "poverty_gap", "estimate"))
                .isEqualTo(Tables.number(first, "d3", "poverty_gap", "estimate"));
        assertThat(Tables.number(second, "d3", "gini", "estimate"))
                .isNotEqualTo(Tables.number(first, "d3", "gini", "estimate"));
    }

    @Test
    void censusOnDiskGivesTheNumbersOfOneInMemory(@TempDir Path folder) throws IOException {
        Table large = large();

        Table spilled = new EbpRun(SETTINGS, Progress.NONE, new Resources(400_000, folder))
                .run(SURVEY, large, null)
                .table("estimates");

        assertSame(spilled, run(SURVEY, large, SETTINGS).estimates(), 0);
        assertThat(folder).isEmptyDirectory();
    }

    @Test
    void unusableTemporaryFolderIsRefusedOnlyWhenItIsNeeded(@TempDir Path folder) {
        Resources resources = new Resources(400_000, folder.resolve("absent"));

        assertThat(new EbpRun(SETTINGS, Progress.NONE, resources)
                        .run(SURVEY, CENSUS, null)
                        .table("estimates")
                        .rowCount())
                .isEqualTo(120);
        assertThatThrownBy(() -> new EbpRun(SETTINGS, Progress.NONE, resources).run(SURVEY, large(), null))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("temporary folder", "absent", "more memory");
    }

    @Test
    void regionTooLargeForTheMemoryIsRefusedWithAdvice(@TempDir Path folder) {
        EbpRun run = new EbpRun(SETTINGS.withNational(true), Progress.NONE, new Resources(400_000, folder));

        assertThatThrownBy(() -> run.run(SURVEY, large(), null))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("14,400 census units", "-Xmx");
        assertThat(folder).isEmptyDirectory();
    }

    @Test
    void cancelStopsTheRunAndLeavesNoFile(@TempDir Path folder) {
        List<Double> fractions = Collections.synchronizedList(new ArrayList<>());
        Progress progress = new Progress() {
            @Override
            public void report(double fraction, String step) {
                fractions.add(fraction);
            }

            @Override
            public boolean isCancelled() {
                return !fractions.isEmpty() && fractions.get(fractions.size() - 1) > 0.5;
            }
        };

        assertThatThrownBy(
                        () -> new EbpRun(SETTINGS, progress, new Resources(400_000, folder)).run(SURVEY, large(), null))
                .isInstanceOf(CancellationException.class);
        assertThat(fractions).isSorted().allMatch(fraction -> fraction < 0.7);
        assertThat(folder).isEmptyDirectory();
    }

    private static Table large() {
        return CENSUS.take(IntStream.range(0, 20 * CENSUS.rowCount())
                .map(row -> row % CENSUS.rowCount())
                .toArray());
    }
}
