package org.smallarea.procedures.benchmarking;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.smallarea.estimation.benchmarking.Aggregate;
import org.smallarea.estimation.indicator.Ordering;
import org.smallarea.procedures.InputException;
import org.smallarea.procedures.findings.Rows;
import org.smallarea.procedures.input.Header;
import org.smallarea.procedures.input.KeyMatch;
import org.smallarea.procedures.results.Estimates;
import org.smallarea.procedures.table.ColumnSpec;
import org.smallarea.procedures.table.TextColumn;

/**
 * The estimates table with its levels. A "cell" is a row of it. The areas are the cells that meet the targets: the
 * domains, or their parts if a margin such as sex runs through the domains.
 */
final class Places {
    static final String DOMAIN = "domain";

    final KeyedRows all;
    final KeyedRows areas;

    /** The cell of each row of {@link #areas}. */
    final int[] cellOfArea;

    /** The cells of the finest level below the areas; none if there is no such level. */
    final int[] parts;

    final TextColumn domains;
    final TextColumn indicators;
    final TextColumn periods;
    final double[] estimates;
    final double[] mse;

    private final TextColumn levels;
    private final Map<Key, Integer> cells = new HashMap<>();

    /** A cell, with the codes of its keys. */
    private record Key(String level, int domain, int period, int indicator) {}

    /** Sorts the cells of a table into levels, given the columns of groups that the table itself must supply. */
    Places(KeyedRows all, List<String> groups) {
        this.all = all;
        levels = all.text("level");
        int[] ofDomains = where(cell -> level(cell).equals(DOMAIN));
        if (ofDomains.length == 0) {
            throw new InputException(
                    "The estimates table has no row whose level is \"domain\". Give the estimates of the areas.");
        }
        TextColumn parents = all.text(Estimates.PART_OF + DOMAIN);
        int[] finest = levels.levels().stream()
                .map(level -> where(cell -> level(cell).equals(level)))
                .filter(own ->
                        own.length > ofDomains.length && Arrays.stream(own).noneMatch(parents::isMissing))
                .max(Comparator.comparingInt((int[] own) -> own.length)
                        .thenComparingInt(own -> level(own[0]).length()))
                .orElse(new int[0]);
        boolean divided = finest.length > 0
                && groups.stream()
                        .map(all::group)
                        .anyMatch(group -> Arrays.stream(ofDomains).anyMatch(group::isMissing)
                                && Arrays.stream(finest).noneMatch(group::isMissing));
        cellOfArea = divided ? finest : ofDomains;
        parts = divided ? new int[0] : finest;
        areas = all.take(cellOfArea);
        domains = all.key(DOMAIN);
        indicators = all.key("indicator");
        periods = all.key("period");
        estimates = all.numbers("estimate");
        mse = all.numbers("mse");
    }

    /** The columns that say in what larger places a row lies. */
    static List<String> partOfColumns(Header header) {
        return header.specs().stream()
                .map(ColumnSpec::name)
                .filter(name -> name.startsWith(Estimates.PART_OF))
                .toList();
    }

    int size() {
        return all.size();
    }

    String level(int cell) {
        return Objects.requireNonNullElse(levels.text(cell), DOMAIN);
    }

    String domain(int cell) {
        return domains.levels().get(domains.codes()[cell]);
    }

    String indicator(int cell) {
        return indicators.levels().get(indicators.codes()[cell]);
    }

    @Nullable
    String period(int cell) {
        return all.has("period") ? periods.text(cell) : null;
    }

    /** The same number for all cells of one indicator and period. */
    int sliceCode(int cell) {
        return indicators.codes()[cell] * periods.levels().size() + periods.codes()[cell];
    }

    /** The cell of each area of a slice. */
    int[] cells(Slice slice) {
        return Ordering.take(cellOfArea, slice.rows());
    }

    /** The cells that pass a test. */
    int[] where(IntPredicate test) {
        return IntStream.range(0, all.size()).filter(test).toArray();
    }

    /** How findings name some cells, which have one indicator. */
    Rows rows(int[] some) {
        return Rows.at(Arrays.stream(some)
                        .mapToObj(cell ->
                                new Rows.Place(level(cell), domain(cell), Objects.requireNonNullElse(period(cell), "")))
                        .collect(Collectors.toSet()))
                .and(some.length == 0 ? Rows.NONE : Rows.of(indicator(some[0])));
    }

    /** The cell that each row of another table is about, given the column with its period; or {@link KeyMatch#NONE}. */
    int[] cellsOf(KeyedRows other, String period, Consumer<String> warnings) {
        if (cells.isEmpty()) {
            for (int cell = 0; cell < size(); cell++) {
                cells.put(
                        new Key(
                                level(cell),
                                domains.codes()[cell],
                                periods.codes()[cell],
                                indicators.codes()[cell]),
                        cell);
            }
        }
        TextColumn level = other.text("level");
        int[] domain = other.match(DOMAIN, all, DOMAIN, warnings);
        int[] indicator = other.matchIfPresent("indicator", all, warnings);
        int[] when = other.has(period) && all.has("period")
                ? other.match(period, all, "period", warnings)
                : new int[other.size()];
        return IntStream.range(0, other.size())
                .map(row -> cells.getOrDefault(
                        new Key(
                                Objects.requireNonNullElse(level.text(row), DOMAIN),
                                domain[row],
                                when[row],
                                indicator[row]),
                        KeyMatch.NONE))
                .toArray();
    }

    /** The shares of all categories, for each place among some cells. None in a period where they do not all sum to 1. */
    List<Aggregate> compositions(int[] among, IntPredicate isCategory) {
        Map<Integer, Map<Integer, List<Integer>>> byPeriod = new TreeMap<>();
        for (int cell : among) {
            if (isCategory.test(cell)) {
                byPeriod.computeIfAbsent(periods.codes()[cell], period -> new TreeMap<>())
                        .computeIfAbsent(domains.codes()[cell], domain -> new ArrayList<>())
                        .add(cell);
            }
        }
        List<Aggregate> compositions = new ArrayList<>();
        for (Map<Integer, List<Integer>> places : byPeriod.values()) {
            List<Aggregate> own = places.values().stream()
                    .map(shares ->
                            Aggregate.sum(shares.stream().mapToInt(cell -> cell).toArray()))
                    .toList();
            // The shares may have been rounded to three decimals.
            if (own.stream().noneMatch(shares -> Math.abs(shares.of(estimates) - 1) > 0.005)) {
                own.stream()
                        .filter(shares -> shares.areas().length > 1 && !Double.isNaN(shares.of(estimates)))
                        .forEach(compositions::add);
            }
        }
        return compositions;
    }
}
