package org.smallarea.procedures.ebp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.smallarea.procedures.ebp.Country.run;
import static org.smallarea.procedures.ebp.Country.where;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.smallarea.procedures.Tables;
import org.smallarea.procedures.estimates.Indicator;
import org.smallarea.procedures.estimates.TransformationKind;
import org.smallarea.procedures.table.ColumnSpec;
import org.smallarea.procedures.table.NumberColumn;
import org.smallarea.procedures.table.Table;
import org.smallarea.procedures.table.TableBuilder;

/** Each fault is put into data that are drawn from the model, on which a run must be quiet. */
class EbpWarningsTest {
    private static final int DOMAINS = 60;
    private static final int UNITS = 20;

    private static final EbpSettings MEANS = EbpSettings.of("income", "district")
            .withCovariates("x", "car")
            .withTransformation(TransformationKind.LOG)
            .withIndicators(Indicator.MEAN)
            .withReplicates(10);
    private static final EbpSettings YEARS = MEANS.withPeriod("year");
    private static final Table SOUND = where(panel(1, 0, 0, 0), "year", "2021");

    @Test
    void aTrendIsFoundWhereEachDomainIsSampledInOneYear() {
        Table growing = panel(2, 0.15, 0, 0);
        Ebp.Result result = run(rolling(growing), growing, YEARS);

        assertThat(result.warnings()).singleElement().asString().contains("flatten", "\"year\"");
        assertThat(Tables.texts(result.estimates(), "quality")).doesNotContain("reliable");
        assertThat(run(
                                rolling(growing),
                                growing,
                                YEARS.withCovariates("x", "car", "year").withCategorical("year"))
                        .warnings())
                .isEmpty();
    }

    @Test
    void soundRepeatedSurveysAreQuiet() {
        for (int seed = 1; seed <= 4; seed++) {
            Table fresh = panel(seed, 0, 0, 0);
            Table lasting = panel(seed, 0, 0, 0.35);
            Table rotating = lasting.filter(row -> (row % UNITS + row / (DOMAINS * UNITS)) % 3 > 0);
            assertThat(run(fresh, fresh, YEARS).warnings()).isEmpty();
            assertThat(run(rolling(fresh), fresh, YEARS).warnings()).isEmpty();
            assertThat(run(rotating, lasting, YEARS.withUnitKey("id")).warnings())
                    .isEmpty();
        }
    }

    /** The changes have 0.2² / 0.4² = 25% of the units' variance, which 118 degrees of freedom give to ±4 points. */
    @Test
    void domainsThatChangeDifferentlyAreFoundWithOrWithoutProfiles() {
        for (double profile : new double[] {0, 0.3}) {
            Table apart = panel(3, 0, 0.2, profile);
            EbpSettings settings = YEARS.withCovariates("x", "car", "year").withCategorical("year");
            Ebp.Result result = run(apart, apart, profile > 0 ? settings.withUnitKey("id") : settings);

            assertThat(result.warnings()).first().asString().contains("change differently", "Fay-Herriot");
            assertThat(Double.parseDouble(result.warnings().get(0).replaceAll(".* with ([0-9.]+)%.*", "$1")))
                    .isBetween(15.0, 35.0);
            assertThat(Tables.texts(result.estimates(), "note")).allMatch(note -> note.contains("MSE is too small"));
            assertThat(Tables.texts(result.estimates(), "quality")).doesNotContain("reliable");
        }
    }

    @Test
    void aCommonTrendIsNotTakenForTheDomainsOwnChanges() {
        Table growing = panel(4, 0.3, 0, 0);

        assertThat(run(growing, growing, YEARS).warnings())
                .noneMatch(warning -> warning.contains("change differently"))
                .first()
                .asString()
                .contains("flatten");
    }

    @Test
    void aCodeInTheCensusIsNamedWithItsDomainsAndLowersOnlyThose() {
        Table coded = withValue(SOUND, "car", 9, row -> row < 2 * UNITS && row % 4 == 0);
        Ebp.Result result = run(SOUND, coded, MEANS.withNational(true));

        assertThat(result.warnings())
                .anySatisfy(warning -> assertThat(warning)
                        .contains("\"car\" runs from 0 to 1", "such as 9,", "10 census rows", "\"d0\" and \"d1\"."));
        assertThat(Tables.text(result.estimates(), "d1", "mean", "note")).contains("\"car\" lie far outside");
        assertThat(Tables.text(result.estimates(), "d1", "mean", "quality")).isNotEqualTo("reliable");
        assertThat(Tables.text(result.estimates(), "d2", "mean", "quality")).isEqualTo("reliable");
        assertThat(run(SOUND, withValue(SOUND, "x", -99, row -> row < 5), MEANS).warnings())
                .anyMatch(warning -> warning.contains("such as -99,"));
    }

    @Test
    void aFewFarValuesAreALongTail() {
        assertThat(run(SOUND, withValue(SOUND, "car", 2.5, row -> row % 10 == 0), MEANS)
                        .warnings())
                .noneMatch(warning -> warning.contains("far outside"));
    }

    /** The census is half 700 and half 900, so its mean is 800 and its standard deviation 100. */
    @Test
    void theReportComparesEachCovariate() {
        Table census = withValue(Tables.mapped(SOUND, "x", x -> 700), "x", 900, row -> row % 2 == 0);
        String report = run(SOUND, census, MEANS.withTransformation(TransformationKind.NONE))
                .report();

        assertThat(report.substring(report.indexOf("Covariates in survey and census")))
                .containsSubsequence(">x<", ">800", ">100", ">car<");
    }

    @Test
    void spreadsThatDifferAreQuoted() {
        assertThat(run(SOUND, Tables.mapped(SOUND, "x", x -> 0), MEANS).warnings())
                .singleElement()
                .asString()
                .containsPattern("standard deviation [01][.0-9]* and 0\\)");
    }

    @Test
    void topCodingLowersTheRowsThatDependOnTheTop() {
        Table cut = Tables.mapped(SOUND, "income", income -> Math.min(income, 18_000));
        Ebp.Result result = run(cut, SOUND, MEANS.withIndicators(Indicator.MEAN, Indicator.GINI, Indicator.HEAD_COUNT));

        assertThat(result.warnings()).anyMatch(warning -> warning.contains("top-coding") && warning.contains("18000"));
        for (String indicator : List.of("mean", "gini")) {
            assertThat(Tables.texts(where(result.estimates(), "indicator", indicator), "quality"))
                    .doesNotContain("reliable");
        }
        assertThat(Tables.texts(where(result.estimates(), "indicator", "head_count"), "note"))
                .noneMatch(note -> note != null && note.contains("cut off"));
    }

    @Test
    void theTopOfAScoreIsNoHeap() {
        Table scores = Tables.mapped(SOUND, "income", income -> Math.min(5, Math.ceil(income / 2000)));

        assertThat(run(scores, SOUND, MEANS).warnings()).noneMatch(warning -> warning.contains("top-coding"));
    }

    @Test
    void aLineInAnotherUnitIsWarnedOf() {
        EbpSettings poverty = MEANS.withIndicators(Indicator.HEAD_COUNT);

        assertThat(run(SOUND, SOUND, poverty.withPovertyLine(6000)).warnings()).isEmpty();
        for (double line : new double[] {6000 / 12.0, 6000 * 12}) {
            assertThat(run(SOUND, SOUND, poverty.withPovertyLine(line)).warnings())
                    .anyMatch(warning -> warning.contains("--poverty-line") && warning.contains("target's unit"));
        }
        Table monthly = SOUND.with(NumberColumn.of(
                "line",
                IntStream.range(0, SOUND.rowCount()).mapToDouble(row -> 500).toArray()));
        assertThat(run(monthly, monthly, poverty.withPovertyLineColumn("line")).warnings())
                .anyMatch(warning -> warning.contains("--poverty-line-column") && warning.contains("target's unit"));
    }

    @Test
    void personsWhoRepeatTheirHouseholdAreWarnedOfAndChangeNoResult() {
        Table persons = SOUND.take(
                IntStream.range(0, 2 * SOUND.rowCount()).map(row -> row / 2).toArray());
        Ebp.Result result = run(persons, persons, MEANS);
        Ebp.Result shuffled = run(Tables.shuffled(persons, 1), persons, MEANS);

        assertThat(result.warnings())
                .singleElement()
                .asString()
                .contains("50% of the survey's rows", "--household-size");
        Country.assertSame(result.estimates(), shuffled.estimates(), 0);
        assertThat(Tables.texts(result.estimates(), "quality"))
                .isEqualTo(Tables.texts(shuffled.estimates(), "quality"));
    }

    @Test
    void roundedIncomesAreNoRepeatsThoughTheModelSortsThem() {
        Table rounded = Tables.mapped(SOUND, "income", income -> 1000 * Math.ceil(income / 1000));

        assertThat(run(rounded, SOUND, MEANS).warnings()).isEmpty();
    }

    private static Table withValue(Table table, String column, double value, IntPredicate rows) {
        double[] cells = Tables.numbers(table, column).clone();
        Arrays.setAll(cells, row -> rows.test(row) ? value : cells[row]);
        return table.with(NumberColumn.of(column, cells));
    }

    /** Each domain in one of the years. */
    private static Table rolling(Table panel) {
        return panel.filter(row -> row / UNITS % 3 == row / (DOMAINS * UNITS));
    }

    /**
     * Three years of log-normal incomes. Domains have a standard deviation of 0.15, and units of 0.4.
     *
     * @param change the standard deviation of a domain's effect in one year
     * @param profile that of the part of a unit's error that lasts
     */
    private static Table panel(long seed, double trend, double change, double profile) {
        Random random = new Random(seed);
        double[] areas = IntStream.range(0, DOMAINS)
                .mapToDouble(d -> 0.15 * random.nextGaussian())
                .toArray();
        double[] units = IntStream.range(0, DOMAINS * UNITS)
                .mapToDouble(u -> profile * random.nextGaussian())
                .toArray();
        TableBuilder table = new TableBuilder(List.of(
                ColumnSpec.integer("id"),
                ColumnSpec.text("district"),
                ColumnSpec.integer("year"),
                ColumnSpec.number("x"),
                ColumnSpec.number("car"),
                ColumnSpec.number("income")));
        for (int year = 0; year < 3; year++) {
            for (int domain = 0; domain < DOMAINS; domain++) {
                double level = 9 + trend * year + areas[domain] + change * random.nextGaussian();
                for (int unit = domain * UNITS; unit < (domain + 1) * UNITS; unit++) {
                    double x = random.nextGaussian();
                    double car = random.nextInt(2);
                    double error = units[unit] + Math.sqrt(0.16 - profile * profile) * random.nextGaussian();
                    table.add(unit, "d" + domain, 2021 + year, x, car, Math.exp(level + 0.3 * x + 0.2 * car + error));
                }
            }
        }
        return table.build();
    }
}
