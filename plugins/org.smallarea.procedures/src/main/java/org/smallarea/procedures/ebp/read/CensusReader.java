package org.smallarea.procedures.ebp.read;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.smallarea.estimation.census.CensusStore;
import org.smallarea.estimation.census.UnitLayout;
import org.smallarea.estimation.parallel.Monitor;
import org.smallarea.procedures.InputException;
import org.smallarea.procedures.ebp.options.DomainOptions;
import org.smallarea.procedures.ebp.options.EbpOptions;
import org.smallarea.procedures.input.Input;
import org.smallarea.procedures.input.KeyMatch;
import org.smallarea.procedures.settings.Option;
import org.smallarea.procedures.settings.Settings;
import org.smallarea.procedures.table.RowCursor;
import org.smallarea.procedures.text.KeyOrder;
import org.smallarea.procedures.text.Numbers;
import org.smallarea.procedures.text.Words;

/** Streams the census into a store, one group for each domain, sub-area, period and cell of the breakdown that occurs. */
final class CensusReader {
    private static final int ABSENT = -1;

    final Input input;
    final UnitLayout layout;
    final CensusCovariates covariates;
    final UnitLinks links;
    final CensusValues values;
    final UncountedCells cells;

    /** The groups, in the order of their numbers in the store. */
    final List<Group> groups = new ArrayList<>();

    private final Settings<?> settings;
    private final int domain;
    private final int subarea;
    private final int period;
    private final int size;
    private final int line;
    private final int unitKey;
    private final int count;
    private final int[] levels;
    private final int[] breakdown;
    private final Option<String> sizeOption;
    private final Map<Object, Group> byKey = new HashMap<>();

    /** The larger regions of each domain, sub-area and period, which all its groups must share. */
    private final Map<List<String>, List<String>> regionsOfPlace = new HashMap<>();

    private final long[] missing;
    private final IntConsumer markMissing = this::markMissing;
    private boolean complete;
    private long incompleteRows;
    private long incompleteUnits;
    private final Set<String> domainsOfEmptyCells = new HashSet<>();

    /**
     * The units that share their keys. A key that is not used is empty.
     *
     * @param regions the group's value in each column of larger regions
     * @param cell its value in each column of the breakdown
     */
    record Group(int number, String domain, String subarea, String period, List<String> regions, List<String> cell) {}

    CensusReader(Input input, SurveyData survey, Settings<?> settings) {
        this.input = input;
        this.settings = settings;
        covariates = new CensusCovariates(input, survey, EbpOptions.censusCovariates(settings));
        links = new UnitLinks(survey);
        domain = input.header().index(EbpOptions.censusDomain(settings));
        subarea = index(EbpOptions.SUB_AREA);
        period = index(EbpOptions.PERIOD);
        sizeOption = EbpOptions.hasUnits(settings) ? EbpOptions.HOUSEHOLD_SIZE : EbpOptions.POPULATION_SIZE;
        size = index(sizeOption);
        line = index(EbpOptions.POVERTY_LINE_COLUMN);
        unitKey = index(EbpOptions.UNIT_KEY);
        count = index(EbpOptions.COUNT);
        levels = settings.get(EbpOptions.LEVELS).stream()
                .mapToInt(input.header()::index)
                .toArray();
        breakdown = settings.get(DomainOptions.BREAKDOWN).stream()
                .mapToInt(input.header()::index)
                .toArray();
        layout = new UnitLayout(
                covariates.numericTerms().length,
                covariates.categoricalCount(),
                size != ABSENT,
                line != ABSENT,
                unitKey != ABSENT,
                count != ABSENT);
        missing = new long[input.header().specs().size()];
        values = new CensusValues(input, layout, covariates.numericColumns(), size, line);
        cells = new UncountedCells(
                input,
                layout,
                IntStream.concat(Arrays.stream(covariates.numericColumns()), IntStream.of(size, line, unitKey))
                        .toArray());
    }

    /** Completes "which" for a cell of an option's column that must be positive. */
    static String notPositive(Option<String> option) {
        return "is not above 0, as every "
                + option.title().toLowerCase(Locale.ROOT).replace(" column", "")
                + " must be. Correct the cell, or remove the row.";
    }

    /** Reads all rows. Refuses incomplete ones, unless the settings leave them out. */
    void read(CensusStore store, Monitor monitor, Consumer<String> warnings) {
        double[] numbers = new double[layout.width()];
        String[] regions = new String[levels.length];
        input.forEachRow(monitor, row -> read(row, store, numbers, regions));
        store.finish();
        for (int level = 0; level < levels.length; level++) {
            int column = level;
            KeyMatch.requireOneSpelling(new KeyMatch.Keys(
                    input.phrase(),
                    groups.stream()
                            .map(group -> group.regions().get(column))
                            .distinct()
                            .toList(),
                    false));
        }
        if (incompleteRows == 0) {
            checkEmptyDomains(warnings);
            return;
        }
        String where = "values are missing in "
                + Words.list(IntStream.range(0, missing.length)
                        .filter(column -> missing[column] > 0)
                        .mapToObj(column ->
                                Words.quote(input.header().specs().get(column).name()) + " ("
                                        + Words.count(missing[column], "row") + ")")
                        .toList())
                + ".";
        if (groups.isEmpty()) {
            throw new InputException("No row of " + input.phrase() + " can be used: " + where + " Fill them in.");
        }
        if (!settings.get(EbpOptions.DROP_INCOMPLETE)) {
            throw new InputException(
                    "In " + input.phrase() + ", " + where + " Nothing can be predicted for those units."
                            + " Fill the values in, or choose " + EbpOptions.DROP_INCOMPLETE.label() + ".");
        }
        warnings.accept("Left out " + Words.count(incompleteRows, "row") + " of " + input.phrase()
                + (count != ABSENT && missing[count] == 0 ? ", with " + Words.count(incompleteUnits, "unit") : "")
                + ": " + where + " Results and population sizes describe the other rows.");
        checkEmptyDomains(warnings);
    }

    private void checkEmptyDomains(Consumer<String> warnings) {
        if (domainsOfEmptyCells.isEmpty()) {
            return;
        }
        if (groups.isEmpty()) {
            throw new InputException("Every count in " + input.phrase() + " is 0, so it has no units. Choose another"
                    + " column under " + EbpOptions.COUNT.label() + ".");
        }
        domainsOfEmptyCells.removeIf(String::isBlank);
        groups.forEach(group -> domainsOfEmptyCells.remove(group.domain()));
        if (!domainsOfEmptyCells.isEmpty()) {
            warnings.accept("There is no estimate for " + Words.count(domainsOfEmptyCells.size(), "domain")
                    + " whose counts are all 0: "
                    + Words.quoteAll(domainsOfEmptyCells.stream()
                            .sorted(KeyOrder::compare)
                            .toList()) + ".");
        }
    }

    private void read(RowCursor row, CensusStore store, double[] numbers, String[] regions) {
        complete = true;
        long units = count == ABSENT ? 1 : units(row);
        if (units == 0) {
            // Published tables list empty cells too. They hold nobody, whatever their other columns say.
            String key = row.text(domain);
            domainsOfEmptyCells.add(key == null ? "" : key);
            return;
        }
        if (layout.hasCount()) {
            numbers[layout.count()] = units;
        }
        covariates.read(row, numbers, markMissing);
        String domainKey = key(row, domain);
        String subareaKey = key(row, subarea);
        String periodKey = key(row, period);
        for (int level = 0; level < levels.length; level++) {
            regions[level] = key(row, levels[level]);
        }
        List<String> cell = breakdown.length == 0 ? List.of() : cell(row);
        if (layout.hasSize()) {
            numbers[layout.size()] = positive(row, size, sizeOption);
        }
        if (layout.hasLine()) {
            numbers[layout.line()] = positive(row, line, EbpOptions.POVERTY_LINE_COLUMN);
        }
        if (!complete) {
            incompleteRows++;
            incompleteUnits += units;
            return;
        }
        Object key = subarea == ABSENT && period == ABSENT && cell.isEmpty()
                ? domainKey
                : List.of(domainKey, subareaKey, periodKey, cell);
        Group group = byKey.get(key);
        if (group == null) {
            List<String> larger = regionsOfPlace.computeIfAbsent(
                    List.of(domainKey, subareaKey, periodKey), place -> List.of(regions));
            group = new Group(groups.size(), domainKey, subareaKey, periodKey, larger, cell);
            groups.add(group);
            byKey.put(key, group);
        }
        for (int level = 0; level < levels.length; level++) {
            if (!regions[level].equals(group.regions().get(level))) {
                throw input.refusal(
                        row,
                        levels[level],
                        "is not " + Words.quote(group.regions().get(level))
                                + ", as in other rows of the domain " + Words.quote(domainKey)
                                + ". A larger region must be"
                                + " made of whole domains: correct the cell, or choose finer domains.");
            }
        }
        if (layout.hasLink()) {
            numbers[layout.link()] = links.add(row.text(unitKey), group.number());
        }
        covariates.count(group.number(), numbers, units);
        values.count(group.number(), numbers, units);
        cells.count(group.number(), row);
        store.add(group.number(), numbers, units);
    }

    /** The count of a row; 1 if it is missing, which makes the row incomplete. */
    private long units(RowCursor row) {
        double value = input.number(row, count);
        if (Double.isNaN(value)) {
            markMissing(count);
            return 1;
        }
        if (value < 0 || value > Integer.MAX_VALUE) {
            throw input.refusal(
                    row,
                    count,
                    "is no count of units, which lies between 0 and " + Numbers.count(Integer.MAX_VALUE)
                            + ". If it is a code for a suppressed cell, put your best guess there.");
        }
        if (value != Math.rint(value)) {
            throw input.refusal(
                    row,
                    count,
                    "is not a whole number, as a count of units must be. Round projected counts,"
                            + " and turn shares into counts: the precision of an estimate depends on how many units there are.");
        }
        return (long) value;
    }

    private List<String> cell(RowCursor row) {
        String[] values = new String[breakdown.length];
        for (int c = 0; c < values.length; c++) {
            values[c] = key(row, breakdown[c]);
        }
        return List.of(values);
    }

    private String key(RowCursor row, int column) {
        if (column == ABSENT) {
            return "";
        }
        String text = row.text(column);
        if (text == null || text.isBlank()) {
            markMissing(column);
            return "";
        }
        return text;
    }

    private double positive(RowCursor row, int column, Option<String> option) {
        double value = input.number(row, column);
        if (Double.isNaN(value)) {
            markMissing(column);
        } else if (value <= 0) {
            throw input.refusal(row, column, notPositive(option));
        }
        return value;
    }

    private void markMissing(int column) {
        missing[column]++;
        complete = false;
    }

    private int index(Option<String> option) {
        return EbpOptions.inForce(settings, option).map(input.header()::index).orElse(ABSENT);
    }
}
