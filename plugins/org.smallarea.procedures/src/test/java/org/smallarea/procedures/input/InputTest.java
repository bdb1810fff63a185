package org.smallarea.procedures.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.smallarea.estimation.parallel.Monitor;
import org.smallarea.procedures.InputException;
import org.smallarea.procedures.Tables;
import org.smallarea.procedures.direct.DirectSettings;
import org.smallarea.procedures.table.Column;
import org.smallarea.procedures.table.ColumnSpec;
import org.smallarea.procedures.table.ColumnType;
import org.smallarea.procedures.table.NumberColumn;
import org.smallarea.procedures.table.Table;
import org.smallarea.procedures.table.TextColumn;

class InputTest {
    private static final Table SURVEY = Table.of(
            untyped("District", "7", "007", null, "7"),
            untyped("income", "1", "2.5", "3", null),
            untyped("school", "b", "a", "c", "a"),
            untyped("rooms", "10", "2", "2", "3"));

    private final List<String> warnings = new ArrayList<>();

    @Test
    void aRoleDecidesHowAColumnIsRead() {
        Columns columns = select(SURVEY)
                .text(" district")
                .numbers("income")
                .covariates(List.of("school", "rooms"), List.of())
                .read(Monitor.SILENT);

        assertThat(columns.text(" district").levels()).containsExactly("007", "7");
        assertThat(Arrays.toString(columns.numbers("income"))).isEqualTo("[1.0, 2.5, 3.0, NaN]");
        assertThat(columns.covariates(List.of("school", "rooms")))
                .hasExactlyElementsOfTypes(TextColumn.class, NumberColumn.class);
    }

    @Test
    void incompleteRowsGoWithTheirCountsAndTheirCategories() {
        Columns columns = select(SURVEY)
                .text("District")
                .text("school")
                .numbers("income")
                .read(Monitor.SILENT)
                .withoutIncompleteRows();

        assertThat(columns.sourceRows()).containsExactly(0, 1);
        assertThat(columns.text("school").levels()).containsExactly("a", "b");
        assertThat(warnings)
                .singleElement()
                .asString()
                .contains("2 rows", "\"District\" (1 row)", "\"income\" (1 row)");
    }

    @Test
    void badCellsAndNamesAreRefusedWithTheirPlace() {
        assertRefused(() -> select(SURVEY).numbers("school"), "\"b\" in row 1");
        assertRefused(
                () -> select(Tables.withCell(SURVEY, "income", 1, "1e999")).numbers("income"), "not a finite number");
        assertRefused(
                () -> select(Tables.withCell(SURVEY, "rooms", 2, "2O")).covariates(List.of("rooms"), List.of()),
                "\"2O\" in row 3");
        assertRefused(() -> select(SURVEY).numbers("incme"), "Did you mean \"income\"");
        assertRefused(
                () -> select(SURVEY.with(untyped("INCOME", "1", "1", "1", "1"))).numbers("Income"), "2 columns called");
        assertRefused(() -> select(SURVEY.take()).numbers("income"), "no rows");
    }

    @Test
    void aLongColumnOfNumbersKeepsItsGapsAndRefusesALateSlip() {
        String[] cells = IntStream.range(0, 700)
                .mapToObj(row -> row == 650 ? null : "" + row)
                .toArray(String[]::new);
        Table table = Table.of(untyped("x", cells));
        Column read = select(table)
                .covariates(List.of("x"), List.of())
                .read(Monitor.SILENT)
                .covariates(List.of("x"))
                .get(0);

        assertThat(Tables.texts(Table.of(read), "x")).containsExactly(cells);
        assertRefused(
                () -> select(Tables.withCell(table, "x", 690, "69O")).covariates(List.of("x"), List.of()), "row 691");
    }

    @Test
    void amountsWithASignDoNotBecomeCategoriesSilently() {
        select(Table.of(untyped("rate", "12.5%", "7 %")))
                .covariates(List.of("rate"), List.of())
                .read(Monitor.SILENT);

        assertThat(warnings).singleElement().asString().contains("\"rate\"", "categories");
    }

    @Test
    void twoSpellingsOfOneNameStayApartWithAWarning() {
        Table table = Table.of(untyped("area", "North", "north", "Zürich", "Zu\u0308rich", "7", "007"));

        assertThat(select(table).text("area").read(Monitor.SILENT).text("area").levels())
                .hasSize(6);
        assertThat(warnings)
                .singleElement()
                .asString()
                .contains("\"North\" beside \"north\"", "Zürich")
                .doesNotContain("007");
    }

    @Test
    void aColumnInTwoRolesPassesBothChecks() {
        Table negative = Tables.withCell(SURVEY, "rooms", 0, "-1");

        assertRefused(() -> select(negative).notNegative("rooms", "a weight").numbers("rooms"), "a weight");
        assertRefused(
                () -> select(negative).notNegative("rooms", "a weight").numbers("rooms", Double::isFinite, "is odd."),
                "a weight");
    }

    @Test
    void theFirstCategoryIsTheReferenceUnlessThereIsNoIntercept() {
        List<String> names = List.of("school", "rooms");
        List<Column> covariates =
                select(SURVEY).covariates(names, List.of()).read(Monitor.SILENT).covariates(names);

        assertThat(new Design(covariates, true).terms())
                .extracting(Design.Term::name)
                .containsExactly("(Intercept)", "school=b", "school=c", "rooms");
        assertThat(new Design(covariates, true).matrix(2)).isDeepEqualTo(new double[][] {{1, 1, 0, 10}, {1, 0, 0, 2}});
        assertThat(new Design(covariates, false).matrix(2)).isDeepEqualTo(new double[][] {{0, 1, 0, 10}, {1, 0, 0, 2}});
    }

    @Test
    void dependentCovariatesAreNamedWhateverTheirUnits() {
        Column a = NumberColumn.of("a", 1, 2, 4, 8, 3);
        Column other = NumberColumn.of("other", 5, 1, 1, 2, 9);

        assertThatThrownBy(() -> requireIndependent(a, other, NumberColumn.of("b", 1e9, 2e9, 4e9, 8e9, 3e9)))
                .hasMessageContaining("\"a\" and \"b\" are collinear");
        assertThatThrownBy(() -> requireIndependent(a, NumberColumn.of("c", 3, 3, 3, 3, 3)))
                .hasMessageContaining("\"c\" is constant");
        assertThatThrownBy(() -> requireIndependent(TextColumn.of(
                        "id", IntStream.range(0, 501).mapToObj(i -> "k" + i).toArray(String[]::new))))
                .hasMessageContaining("501 categories");
    }

    private static void requireIndependent(Column... covariates) {
        Design design = new Design(List.of(covariates), true);
        design.requireIndependent(design.matrix(covariates[0].size()), "here");
    }

    private static void assertRefused(Supplier<Selection> selection, String message) {
        assertThatThrownBy(() -> selection.get().read(Monitor.SILENT))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
    }

    private Selection select(Table table) {
        return new Input("the survey table", table, new MissingCodes(DirectSettings.of("y")), warnings::add).select();
    }

    private static Column untyped(String name, String... cells) {
        TextColumn text = TextColumn.of(name, cells);
        return new TextColumn(new ColumnSpec(name, ColumnType.UNTYPED), text.levels(), text.codes());
    }
}
