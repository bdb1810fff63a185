package org.smallarea.procedures.benchmarking;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.smallarea.estimation.indicator.Ordering;
import org.smallarea.procedures.InputException;
import org.smallarea.procedures.input.KeyMatch;
import org.smallarea.procedures.results.Estimates;
import org.smallarea.procedures.run.Run;
import org.smallarea.procedures.table.TextColumn;
import org.smallarea.procedures.text.Words;

/** Finds the targets of each slice: those of the finest groups first, and the national one last. */
final class Targets {
    /** Stands between the values of a key that has several columns. */
    private static final String JOINT = " / ";

    private final BenchmarkingSettings settings;
    private final Run run;
    private final List<Level> levels = new ArrayList<>();
    private final Map<Slice.Key, List<Integer>> rowsOfSlice = new HashMap<>();
    private final boolean[] national;
    private final double[] values;
    private final double[] variances;
    private final double[] degrees;
    private final boolean byIndicator;
    private final boolean byPeriod;
    private boolean crossed;

    /**
     * One column of groups.
     *
     * @param groups for each row of the estimates
     * @param groupOfTarget for each row of the targets table, the code of its group, or {@link KeyMatch#NONE}
     */
    private record Level(String name, TextColumn groups, int[] groupOfTarget) {}

    Targets(BenchmarkingSettings settings, Run run, KeyedRows estimates, AreaFacts facts, @Nullable KeyedRows table) {
        this.settings = settings;
        this.run = run;
        this.national = new boolean[table == null ? 0 : table.size()];
        this.values = table == null ? new double[0] : table.numbers("estimate");
        this.variances = table == null ? new double[0] : table.numbers("mse");
        this.degrees = table == null ? new double[0] : table.numbers("degrees_of_freedom");
        this.byIndicator = table != null && table.has("indicator") && estimates.has("indicator");
        this.byPeriod = table != null && table.has("period") && estimates.has("period");
        if (table == null) {
            return;
        }
        int[] indicators = table.matchIfPresent("indicator", estimates, run::warn);
        int[] periods = table.matchIfPresent("period", estimates, run::warn);
        TextColumn level = table.text("level");
        for (int row = 0; row < table.size(); row++) {
            national[row] = Target.NATIONAL.equals(level.text(row));
            rowsOfSlice
                    .computeIfAbsent(new Slice.Key(indicators[row], periods[row]), key -> new ArrayList<>())
                    .add(row);
        }
        BitSet offered = new BitSet();
        for (TextColumn groups : groupColumns(estimates, facts, table)) {
            String name = groups.name().replaceFirst("^" + Estimates.PART_OF, "");
            TextColumn named = table.key("domain");
            int[] partners = KeyMatch.match(
                    KeyMatch.Keys.of(table.input, "domain", named.levels()),
                    facts.source(name).header().has(name)
                            ? KeyMatch.Keys.of(facts.source(name), name, groups.levels())
                            : new KeyMatch.Keys(estimates.input.phrase(), groups.levels(), false),
                    run::warn);
            // A table with several levels may use a name twice, as for a city that is also a region.
            boolean ownLevel = level.levels().contains(name);
            int[] groupOfTarget = Ordering.take(partners, named.codes());
            for (int row = 0; row < groupOfTarget.length; row++) {
                if (ownLevel ? name.equals(level.text(row)) : Estimates.isDomainLevel(level.text(row))) {
                    offered.set(row);
                } else {
                    groupOfTarget[row] = KeyMatch.NONE;
                }
            }
            levels.add(new Level(name, groups, groupOfTarget));
        }
        levels.sort(
                Comparator.comparingInt((Level one) -> -one.groups().levels().size())
                        .thenComparing(Level::name));
        warnOfStrangers(table, offered);
    }

    /** Refuses targets that do not say which of several indicators or periods they are for. */
    void requireUnambiguous(List<Slice> slices) {
        boolean single = settings.isChanged(BenchmarkingOptions.TARGET_VALUE);
        List<String> indicators =
                slices.stream().map(Slice::indicator).distinct().toList();
        if ((single || !byIndicator) && indicators.size() > 1) {
            throw new InputException("The estimates have the indicators " + Words.quoteAll(indicators)
                    + ", and the target does not say which it is for. Choose one under "
                    + BenchmarkingOptions.INDICATOR.label()
                    + ", or give all targets in a table with the column \"indicator\".");
        }
        if ((single || !byPeriod)
                && slices.stream().map(slice -> slice.key().period()).distinct().count() > 1) {
            throw new InputException("The estimates have several periods, and the target does not say which it is for."
                    + " Give all targets in a table with the column \"period\", or keep the rows of one period.");
        }
    }

    /** Whether the groups of the slices so far cut across each other, as regions and sexes do. */
    boolean cross() {
        return crossed;
    }

    /** Whether the slice has any target. */
    boolean cover(Slice slice) {
        return settings.isChanged(BenchmarkingOptions.TARGET_VALUE)
                || !rows(slice).isEmpty();
    }

    List<Target> of(Slice slice) {
        List<Integer> rows = rows(slice);
        List<Target> targets = new ArrayList<>();
        Map<Integer, int[]> taken = new HashMap<>();
        for (int l = 0; l < levels.size(); l++) {
            Map<Integer, List<Integer>> members = members(slice, levels.get(l));
            if (l > 0) {
                crossed |= !isNested(slice, levels.get(l - 1), levels.get(l));
            }
            addGroups(slice, levels.get(l), members, rows, taken, targets);
        }
        int[] all = slice.areas(area -> true);
        Optional<Double> value = settings.find(BenchmarkingOptions.TARGET_VALUE);
        if (value.isPresent()) {
            targets.add(target(Target.NATIONAL, "All areas", all, value.get(), Double.NaN, Double.NaN));
        } else if (levels.isEmpty() || settings.get(BenchmarkingOptions.NATIONAL_TARGET)) {
            int row = nationalRow(slice, rows);
            if (!Double.isNaN(values[row])) {
                targets.add(target(Target.NATIONAL, "All areas", all, values[row], variances[row], degrees[row]));
            }
        }
        return targets;
    }

    private void addGroups(
            Slice slice,
            Level level,
            Map<Integer, List<Integer>> members,
            List<Integer> rows,
            Map<Integer, int[]> taken,
            List<Target> targets) {
        Map<Integer, Integer> rowOfGroup = new HashMap<>();
        for (int row : rows) {
            int group = level.groupOfTarget()[row];
            if (group != KeyMatch.NONE && rowOfGroup.put(group, row) != null) {
                throw new InputException("There are two targets for " + slice.title() + " of "
                        + Words.quote(level.groups().levels().get(group)) + ". Keep one.");
            }
        }
        List<String> without = new ArrayList<>();
        members.forEach((group, list) -> {
            String name = level.groups().levels().get(group);
            Integer row = rowOfGroup.get(group);
            if (row == null || Double.isNaN(values[row])) {
                without.add(name);
                return;
            }
            int[] areas = list.stream().mapToInt(area -> area).toArray();
            int[] earlier = taken.put(row, areas);
            if (earlier == null) {
                targets.add(target(level.name(), name, areas, values[row], variances[row], degrees[row]));
            } else if (!Arrays.equals(earlier, areas)) {
                throw new InputException(
                        "The target " + Words.quote(name) + " could be for a group of two levels. Rename one of them.");
            }
        });
        if (!without.isEmpty()) {
            run.warn("There is no target for " + slice.title() + " of " + Words.quoteAll(without) + " in column "
                    + Words.quote(level.name()) + ", so no figure is met there.");
        }
    }

    private int nationalRow(Slice slice, List<Integer> rows) {
        List<Integer> found = rows.size() == 1 && levels.isEmpty()
                ? rows
                : rows.stream().filter(row -> national[row]).toList();
        if (found.size() != 1) {
            throw new InputException("The targets table has " + Words.count(rows.size(), "row") + " for "
                    + slice.title()
                    + ", and not exactly one has the level \"national\". "
                    + (levels.isEmpty()
                            ? "If they are for groups, choose their column under " + BenchmarkingOptions.GROUPS.label()
                            : "Add that row, or switch off " + BenchmarkingOptions.NATIONAL_TARGET.label())
                    + ".");
        }
        return found.get(0);
    }

    private List<Integer> rows(Slice slice) {
        Slice.Key key = new Slice.Key(
                byIndicator ? slice.key().indicator() : 0,
                byPeriod ? slice.key().period() : 0);
        return rowsOfSlice.getOrDefault(key, List.of());
    }

    private Target target(String level, String group, int[] areas, double value, double variance, double freedom) {
        TargetSource source = settings.get(BenchmarkingOptions.TARGET_SOURCE);
        // A survey's estimate for a group with a single cluster has no MSE, but is no more exact for that.
        boolean estimated = variance > 0
                || (!level.equals(Target.NATIONAL)
                        && Arrays.stream(variances).anyMatch(other -> other > 0)
                        && Double.isNaN(variance));
        boolean fromSurvey = source == TargetSource.AUTOMATIC ? estimated : source == TargetSource.SURVEY;
        boolean known = fromSurvey && variance > 0;
        return new Target(level, group, areas, value, known ? variance : 0, known ? freedom : Double.NaN, fromSurvey);
    }

    private static Map<Integer, List<Integer>> members(Slice slice, Level level) {
        int[] missing = slice.areas(area -> level.groups().isMissing(slice.rows()[area]));
        if (missing.length > 0) {
            throw new InputException("Column " + Words.quote(level.name()) + " gives no group for "
                    + slice.describe(missing) + ". Fill it in, or add these areas to the areas table.");
        }
        Map<Integer, List<Integer>> members = new TreeMap<>();
        for (int area = 0; area < slice.size(); area++) {
            members.computeIfAbsent(level.groups().codes()[slice.rows()[area]], group -> new ArrayList<>())
                    .add(area);
        }
        return members;
    }

    private static boolean isNested(Slice slice, Level fine, Level coarse) {
        Map<Integer, Integer> parents = new HashMap<>();
        return Arrays.stream(slice.rows())
                .allMatch(row -> parents.computeIfAbsent(
                                fine.groups().codes()[row],
                                group -> coarse.groups().codes()[row])
                        == coarse.groups().codes()[row]);
    }

    /**
     * The columns that the settings name. Those that name no target by themselves are joined, as Direct Estimation joins
     * the columns of its domains. If the settings name none and no target is for all areas, the model's own levels serve.
     */
    private List<TextColumn> groupColumns(KeyedRows estimates, AreaFacts facts, KeyedRows table) {
        List<String> names = settings.get(BenchmarkingOptions.GROUPS);
        Set<String> named =
                table.text("domain").levels().stream().map(Words::fold).collect(Collectors.toSet());
        Predicate<TextColumn> hasTarget =
                groups -> groups.levels().stream().map(Words::fold).anyMatch(named::contains);
        if (names.isEmpty()) {
            boolean forAll = named.size() < 2 || table.text("level").levels().contains(Target.NATIONAL);
            return Places.partOfColumns(estimates.input.header()).stream()
                    .map(estimates::text)
                    .filter(groups -> !forAll && hasTarget.test(groups))
                    .toList();
        }
        List<TextColumn> columns = names.stream().map(facts::text).toList();
        List<TextColumn> lone = columns.stream().filter(hasTarget.negate()).toList();
        if (lone.size() < 2) {
            return columns;
        }
        @Nullable String[] keys = new String[estimates.size()];
        Arrays.setAll(
                keys,
                row -> lone.stream().anyMatch(column -> column.isMissing(row))
                        ? null
                        : lone.stream().map(column -> column.text(row)).collect(Collectors.joining(JOINT)));
        TextColumn joined = TextColumn.of(
                        lone.stream()
                                .map(column -> column.name().replaceFirst("^" + Estimates.PART_OF, ""))
                                .collect(Collectors.joining(JOINT)),
                        keys)
                .withOrderedLevels();
        return hasTarget.test(joined)
                ? Stream.concat(columns.stream().filter(hasTarget), Stream.of(joined))
                        .toList()
                : columns;
    }

    private void warnOfStrangers(KeyedRows targets, BitSet offered) {
        if (levels.isEmpty()) {
            return;
        }
        TextColumn named = targets.key("domain");
        List<String> strangers = offered.stream()
                .filter(row -> levels.stream().allMatch(level -> level.groupOfTarget()[row] == KeyMatch.NONE))
                .mapToObj(row -> named.levels().get(named.codes()[row]))
                .distinct()
                .toList();
        if (!strangers.isEmpty()) {
            run.warn("No area belongs to " + Words.quoteAll(strangers)
                    + " of the targets table, so these targets were not used.");
        }
    }
}
