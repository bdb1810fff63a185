package org.smallarea.procedures.ebp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.smallarea.procedures.Tables;
import org.smallarea.procedures.estimates.Indicator;
import org.smallarea.procedures.estimates.Layout;
import org.smallarea.procedures.table.Column;
import org.smallarea.procedures.table.ColumnSpec;
import org.smallarea.procedures.table.Table;

/** Several poverty lines in one run. */
class EbpLinesTest {
    private static final EbpSettings ONE = Country.SETTINGS
            .withIndicators(Indicator.HEAD_COUNT, Indicator.GINI, Indicator.POVERTY_GAP)
            .withNational(true)
            .withSaveReplicates(true);

    @Test
    void eachLineGivesWhatARunOfItsOwnGives() {
        Ebp.Result all = Country.run(ONE.withPovertyLines(700.5, 1500));
        assertThat(Tables.texts(Country.where(all.estimates(), "domain", "d2"), "indicator"))
                .containsExactly(
                        "head_count",
                        "gini",
                        "poverty_gap",
                        "head_count_700.5",
                        "poverty_gap_700.5",
                        "head_count_1500",
                        "poverty_gap_1500");
        assertThat(Tables.texts(all.estimates(), "domain").subList(0, 7)).containsOnly("d1");
        assertThat(all.statistics()).containsEntry("poverty_line", Country.LINE);
        Ebp.Result main = Country.run(ONE);
        Ebp.Result alone = Country.run(ONE.withPovertyLine(1500));
        for (String name : List.of("head_count", "poverty_gap")) {
            Country.assertSame(rows(all.estimates(), name), rows(main.estimates(), name), 0);
            Country.assertSame(rows(all.estimates(), name + "_1500"), rows(alone.estimates(), name), 0);
            assertThat(Tables.texts(rows(all.estimates(), name + "_1500"), "kind"))
                    .isEqualTo(Tables.texts(rows(alone.estimates(), name), "kind"));
            Table expected = rows(alone.replicates(), name);
            for (Column column : rows(all.replicates(), name + "_1500").columns()) {
                if (!column.name().equals("indicator")) {
                    assertThat(Tables.texts(Table.of(column), column.name()))
                            .isEqualTo(Tables.texts(expected, column.name()));
                }
            }
        }
    }

    @Test
    void theWideLayoutHasTheDeclaredColumns() {
        EbpSettings settings = ONE.withPovertyLines(500).withLayout(Layout.WIDE);
        assertThat(Country.run(settings).estimates().specs())
                .contains(ColumnSpec.number("head_count_500_mse"))
                .isEqualTo(new EbpProcedure()
                        .outputColumns(
                                settings, Map.of("survey", Country.SURVEY.specs(), "census", Country.CENSUS.specs()))
                        .get("estimates"));
    }

    @Test
    void linesThatCannotBeMeantAreRefusedOrWarnedOf() {
        assertThatThrownBy(() -> ONE.withPovertyLines(500, 0)).hasMessageContaining("above 0");
        assertThatThrownBy(() -> ONE.withPovertyLines(500, 500)).hasMessageContaining("twice");
        assertThat(Country.run(ONE.withIndicators(Indicator.MEAN).withPovertyLines(500))
                        .warnings())
                .anyMatch(warning -> warning.contains("(--poverty-lines) has no effect"));
        assertThat(Country.run(ONE.withPovertyLines(2.15)).warnings()).anyMatch(warning -> warning.contains("2.15"));
    }

    private static Table rows(Table table, String indicator) {
        return Country.where(table, "indicator", indicator);
    }
}
