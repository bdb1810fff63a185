package org.smallarea.procedures.fayherriot;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.smallarea.procedures.Tables.numbers;
import static org.smallarea.procedures.Tables.texts;
import static org.smallarea.procedures.Tables.withCell;
import static org.smallarea.procedures.fayherriot.Districts.INCOME;
import static org.smallarea.procedures.fayherriot.Districts.run;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.smallarea.procedures.Progress;
import org.smallarea.procedures.Shared;
import org.smallarea.procedures.Tables;
import org.smallarea.procedures.table.Table;

/** Codes for missing values, codes for categories, and keys in two spellings. */
class AreaCodesTest {
    private static final Table AREAS = Districts.table();

    @Test
    void aCodeInASampledAreaLowersEveryRowUntilItIsDeclared() {
        for (String column : List.of("income", "x")) {
            Table coded = withCell(AREAS, column, 5, "-666666666");
            FayHerriot.Result result = run(coded, INCOME);
            assertThat(result.warnings()).anyMatch(warning -> warning.contains(column + "=-666666666"));
            assertThat(texts(result.estimates(), "quality")).containsOnly("unreliable");
            assertThat(numbers(
                            run(coded, INCOME.withMissingCodes(column + "=-666666666"))
                                    .estimates(),
                            "estimate"))
                    .containsExactly(numbers(
                            run(withCell(AREAS, column, 5, null), INCOME).estimates(), "estimate"));
        }
    }

    @Test
    void aCodeInAnAreaWithoutASampleLowersThatAreaAlone() {
        Table estimates = run(withCell(AREAS, "x", 38, "-99"), INCOME).estimates();
        Table lowered = estimates.filter(
                row -> String.valueOf(estimates.column("note").text(row)).contains("codes for missing"));
        assertThat(texts(lowered, "domain")).containsExactly("d38");
        assertThat(texts(lowered, "quality")).doesNotContain("reliable");
    }

    @Test
    void aFewWholeNumbersGetANoticeButNoWarning() {
        Table areas = Tables.mapped(AREAS, "noise", Math::rint);
        FayHerriot.Result result = run(areas, INCOME.withCovariates("x", "kind", "noise"));
        assertThat(result.report()).contains("were taken as quantities");
        assertThat(result.warnings()).noneMatch(warning -> warning.contains("noise"));
        assertThat(run(AREAS, INCOME.withCovariates("x", "kind", "noise")).report())
                .doesNotContain("were taken as quantities");
    }

    /** The value is from the README beside the files. */
    @Test
    void theFieldsKeyInScientificNotationFindsItsCovariates() {
        Table estimates = FayHerriot.run(
                        Map.of(
                                "areas",
                                Shared.data("../field/key-spellings/areas"),
                                "area-covariates",
                                Shared.data("../field/key-spellings/covariates")),
                        FayHerriotSettings.of("domain", "estimate", "v").withCovariates("x"),
                        Progress.NONE)
                .estimates();
        assertThat(texts(estimates, "domain")).containsOnlyOnce("1e+05").doesNotContain("100000");
        assertThat(Tables.number(estimates, "1e+05", "estimate", "estimate")).isCloseTo(32.8362, within(1e-4));
    }
}
