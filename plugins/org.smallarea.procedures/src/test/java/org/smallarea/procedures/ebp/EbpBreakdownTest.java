package org.smallarea.procedures.ebp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.smallarea.procedures.Progress;
import org.smallarea.procedures.Tables;
import org.smallarea.procedures.direct.Direct;
import org.smallarea.procedures.direct.DirectSettings;
import org.smallarea.procedures.estimates.Indicator;
import org.smallarea.procedures.estimates.TransformationKind;
import org.smallarea.procedures.settings.SharedOptions;
import org.smallarea.procedures.table.Table;
import org.smallarea.procedures.table.TextColumn;

/** Domains of several columns, and results for groups within domains. */
class EbpBreakdownTest {
    private static final EbpSettings BY_SCHOOL =
            Country.SETTINGS.withBreakdown("school").withLevels("province").withNational(true);

    @Test
    void aDomainOfTwoColumnsIsThatOfTheirJoinedValuesAndIsNamedAsInDirectEstimation() {
        Table expected = Country.run(joined(Country.SURVEY), joined(Country.CENSUS), domain("district, ward"))
                .estimates();
        Table listed = Country.run(domain("district,ward")).estimates();
        Country.assertSame(listed, expected, 0);
        Country.assertSame(
                Country.run(Country.SETTINGS.withFurtherDomains("ward")).estimates(), expected, 0);
        Table direct = Direct.run(
                        Country.SURVEY, DirectSettings.of("income").withDomain("district", "ward"), Progress.NONE)
                .estimates();
        assertThat(Tables.texts(
                        listed.filter(row -> listed.column("sample_size").number(row) > 0), "domain"))
                .isEqualTo(Tables.texts(direct, "domain"));
    }

    @Test
    void theColumnsOfADomainAreMatchedOneByOne() {
        Table census = Country.renamed(Country.CENSUS, "ward", ward -> "0" + ward);
        Table estimates =
                Country.run(Country.SURVEY, census, domain("district,ward")).estimates();
        assertThat(cell(estimates, "d1 / 02", "mean", "sample_size")).isEqualTo(5);
    }

    @Test
    void twoDomainsWithOneNameAreRefused() {
        Table survey = Country.renamed(
                Country.renamed(Country.SURVEY, "district", name -> name.equals("d2") ? "d1 / x" : name),
                "ward",
                ward -> ward.equals("2") ? "x / 1" : ward);
        assertThatThrownBy(() -> Country.run(survey, Country.CENSUS, domain("district,ward")))
                .hasMessageContaining("both be called \"d1 / x / 1\"");
    }

    @Test
    void aGroupGetsTheExactIndicatorsOfACensusThatHoldsOnlyIt() {
        Table groups = Country.run(BY_SCHOOL).estimates();
        Table alone = Country.run(
                        Country.SURVEY, Country.where(Country.CENSUS, "school", "upper"), BY_SCHOOL.withBreakdown())
                .estimates();
        Table whole = Country.run(BY_SCHOOL.withBreakdown()).estimates();
        for (String region : List.of("d1", "d12", "p2", "All")) {
            for (String indicator : List.of("mean", "head_count", "poverty_gap")) {
                double expected = cell(alone, region, indicator, "estimate");
                assertThat(cell(groups, region + " / upper", indicator, "estimate"))
                        .isCloseTo(expected, within(1e-7 * expected));
                double all = cell(whole, region, indicator, "estimate");
                assertThat(cell(groups, region, indicator, "estimate")).isCloseTo(all, within(1e-7 * all));
            }
        }
    }

    @Test
    void aGroupHasItsOwnSampleAtEveryLevel() {
        Table groups = Country.run(BY_SCHOOL.withSubArea("ward")).estimates();
        Table upper = Country.where(Country.SURVEY, "school", "upper");
        assertThat(cell(groups, "All", "mean", "sample_size")).isEqualTo(Country.SURVEY.rowCount());
        assertThat(cell(groups, "All / upper", "mean", "sample_size")).isEqualTo(upper.rowCount());
        assertThat(cell(groups, "p1 / upper", "mean", "sample_size"))
                .isEqualTo(Country.where(upper, "province", "p1").rowCount());
        assertThat(cell(groups, "d3 / upper", "mean", "sample_size"))
                .isEqualTo(Country.where(upper, "district", "d3").rowCount());
        assertThat(Tables.texts(groups, "level"))
                .contains("domain / school", "sub-area / school", "province / school", "national / school");
    }

    /** Groups with effects of their own would add the variance of the effects to that of the unit errors. */
    @Test
    void theGroupsOfAPlaceShareItsEffects() {
        EbpSettings settings = Country.SETTINGS
                .withSubArea("ward")
                .withTransformation(TransformationKind.LOG)
                .withIndicators(Indicator.GINI)
                .withSimulations(400)
                .withBootstrap(UnitBootstrapMethod.NONE);
        Table whole = Country.run(settings).estimates();
        Table divided = Country.run(settings.withBreakdown("school")).estimates();
        double difference = 0;
        for (String ward : List.of("d11 / 1", "d11 / 2", "d11 / 3", "d12 / 1", "d12 / 2", "d12 / 3")) {
            difference += (cell(divided, ward, "gini", "estimate") - cell(whole, ward, "gini", "estimate")) / 6;
        }
        assertThat(difference).isCloseTo(0, within(0.004));
    }

    @Test
    void severalColumnsGiveEachAloneAndAllTogetherForAnyThreadsAndRowOrder() {
        EbpSettings settings = Country.SETTINGS.withBreakdown("ward", "people");
        Table groups = Country.run(settings.withThreads(1)).estimates();
        assertThat(Tables.texts(groups, "domain")).contains("d1", "d1 / ward=1", "d1 / people=1", "d1 / 1 / 1");
        Country.assertSame(
                Country.run(Country.reversed(Country.SURVEY), Country.reversed(Country.CENSUS), settings.withThreads(3))
                        .estimates(),
                groups,
                0);
    }

    @Test
    void warnsOfGroupsThatTheModelCannotTellApart() {
        assertThat(Country.run(BY_SCHOOL.withCovariates("age")).warnings())
                .anyMatch(warning -> warning.startsWith("The model does not have \"school\""));
    }

    @Test
    void refusesWhatCannotBeBrokenDown() {
        assertThatThrownBy(() -> Country.run(Country.SETTINGS.withBreakdown("district")))
                .hasMessageContaining("stands twice");
        assertThatThrownBy(() -> Country.run(BY_SCHOOL.withLevels("school")))
                .hasMessageContaining("made of whole domains");
        assertThatThrownBy(() -> Country.run(BY_SCHOOL.withPopulationSize("people")))
                .hasMessageContaining("do not go together");
    }

    private static EbpSettings domain(String text) {
        return Country.SETTINGS.with(SharedOptions.DOMAIN, text);
    }

    /** With a column whose name holds a comma. */
    private static Table joined(Table table) {
        String[] names = new String[table.rowCount()];
        Arrays.setAll(
                names,
                row -> table.column("district").text(row) + " / "
                        + table.column("ward").text(row));
        return table.with(TextColumn.of("district, ward", names));
    }

    private static double cell(Table estimates, String domain, String indicator, String column) {
        Table row = Country.where(Country.where(estimates, "domain", domain), "indicator", indicator);
        assertThat(row.rowCount()).as(domain).isOne();
        return row.column(column).number(0);
    }
}
