package org.smallarea.procedures.ebp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.smallarea.procedures.Tables.number;
import static org.smallarea.procedures.Tables.texts;
import static org.smallarea.procedures.Tables.withCell;
import static org.smallarea.procedures.ebp.Country.CENSUS;
import static org.smallarea.procedures.ebp.Country.SURVEY;
import static org.smallarea.procedures.ebp.Country.run;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.smallarea.procedures.Shared;
import org.smallarea.procedures.Tables;
import org.smallarea.procedures.estimates.Indicator;
import org.smallarea.procedures.estimates.TransformationKind;
import org.smallarea.procedures.table.Table;

/** Codes for missing values, lines in another unit and keys in two spellings, in survey and census. */
class EbpCodesTest {
    private static final EbpSettings MEAN = Country.SETTINGS
            .withIndicators(Indicator.MEAN, Indicator.HEAD_COUNT)
            .withNational(true);

    private static Table resting(Ebp.Result result, String words) {
        Table estimates = result.estimates();
        return estimates.filter(
                row -> String.valueOf(estimates.column("note").text(row)).contains(words));
    }

    @Test
    void aCodeInTheSurveyLowersEveryRowUntilItIsDeclared() {
        for (String column : List.of("income", "age")) {
            Table survey = withCell(SURVEY, column, 3, "999999");
            Ebp.Result result = run(survey, CENSUS, MEAN);
            assertThat(result.warnings()).anyMatch(warning -> warning.contains(column + "=999999"));
            assertThat(texts(result.estimates(), "quality")).containsOnly("unreliable");
            Country.assertSame(
                    run(survey, CENSUS, MEAN.withMissingCodes(column + "=999999"))
                            .estimates(),
                    run(SURVEY.filter(row -> row != 3), CENSUS, MEAN).estimates(),
                    0);
        }
    }

    @Test
    void oneCodeInTheCensusLowersItsDomainAndTheWhole() {
        Table census = withCell(CENSUS, "age", 61, "-99");
        Table lowered = resting(run(SURVEY, census, MEAN), "codes for missing");
        assertThat(texts(lowered, "domain")).containsOnly("d2", "All");
        assertThat(texts(lowered, "quality")).doesNotContain("reliable");
        assertThatThrownBy(() -> run(SURVEY, census, MEAN.withMissingCodes("age=-99")))
                .hasMessageContaining("\"age\" (1 row)");
    }

    @Test
    void linesThatOnlyTheCensusHasAreHeldAgainstTheSurvey() {
        EbpSettings settings = EbpSettings.of("income", "district")
                .withCovariates("age")
                .withReplicates(8)
                .withIndicators(Indicator.MEAN, Indicator.HEAD_COUNT)
                .withPovertyLineColumn("people");
        assertThat(resting(
                                run(SURVEY, Tables.mapped(CENSUS, "people", size -> 800 + 50 * size), settings),
                                "another unit")
                        .rowCount())
                .isPositive();
        Table survey = Table.of(SURVEY.column("income"), SURVEY.column("district"), SURVEY.column("age"));
        assertThat(resting(
                                run(survey, Tables.mapped(CENSUS, "people", size -> 800 + 50 * size), settings),
                                "another unit")
                        .rowCount())
                .isZero();
        Ebp.Result result = run(survey, Tables.mapped(CENSUS, "people", size -> Math.log(800 + 50 * size)), settings);
        assertThat(result.warnings())
                .anyMatch(warning -> warning.contains("(--poverty-line-column) has the target's unit"));
        assertThat(texts(resting(result, "another unit"), "indicator")).containsOnly("head_count");
    }

    @Test
    void aCensusWithOneKeyInTwoSpellingsIsRefused() {
        Table census = withCell(Country.renamed(CENSUS, "district", key -> key.substring(1)), "district", 700, "12.0");
        assertThatThrownBy(() -> run(Country.renamed(SURVEY, "district", key -> key.substring(1)), census, MEAN))
                .hasMessageContaining("\"12\" beside \"12.0\"");
    }

    /** The values are those of nlme and the log-normal formulas, from the README beside the files. */
    @Test
    void theFieldsSurveyGivesItsRightValuesOnceTheCodeIsDeclared() {
        EbpSettings settings = EbpSettings.of("y", "dom")
                .withCovariates("x", "k")
                .withTransformation(TransformationKind.LOG)
                .withIndicators(Indicator.MEAN, Indicator.HEAD_COUNT)
                .withPovertyLine(6000)
                .withNational(true)
                .withReplicates(8)
                .withMissingCodes("y=9999999");
        Table estimates = run(
                        Shared.data("../field/missing-code-in-target/survey2"),
                        Shared.data("../field/missing-code-in-target/census"),
                        settings)
                .estimates();
        assertThat(number(estimates, "All", "mean", "estimate")).isCloseTo(10604.5, withinPercentage(0.01));
        assertThat(number(estimates, "All", "head_count", "estimate")).isCloseTo(0.239811, withinPercentage(0.01));
    }
}
