package org.smallarea.procedures.benchmarking;

import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.smallarea.procedures.InputException;
import org.smallarea.procedures.input.Input;
import org.smallarea.procedures.input.KeyMatch;
import org.smallarea.procedures.run.Run;
import org.smallarea.procedures.table.TextColumn;
import org.smallarea.procedures.text.Words;

/** Each estimate's groups, share and φ, from the areas table if it has the column and else from the estimates. */
final class AreaFacts {
    private final KeyedRows estimates;
    private final @Nullable KeyedRows areas;

    /** Each estimate's row in the areas table, or {@link KeyMatch#NONE}. */
    private final int[] areaRows;

    AreaFacts(BenchmarkingSettings settings, KeyedRows estimates, @Nullable KeyedRows areas, Run run) {
        this.estimates = estimates;
        this.areas = areas;
        this.areaRows = areas == null
                ? new int[0]
                : join(settings.get(BenchmarkingOptions.DOMAIN), periodColumn(settings), estimates, areas, run);
    }

    /** The name of the period in the areas table. */
    static String periodColumn(BenchmarkingSettings settings) {
        return settings.find(BenchmarkingOptions.PERIOD).orElse("period");
    }

    /** The columns of numbers that the settings name. */
    static List<String> numberColumns(BenchmarkingSettings settings) {
        return Stream.of(BenchmarkingOptions.SHARE, BenchmarkingOptions.PHI)
                .filter(option -> option.appliesTo(settings))
                .map(settings::get)
                .toList();
    }

    double[] numbers(String name) {
        if (areas == null || !areas.has(name)) {
            return estimates.numbers(name);
        }
        double[] values = areas.numbers(name);
        return Arrays.stream(areaRows)
                .mapToDouble(row -> row == KeyMatch.NONE ? Double.NaN : values[row])
                .toArray();
    }

    TextColumn text(String name) {
        if (areas == null || !areas.has(name)) {
            return estimates.group(name);
        }
        TextColumn column = areas.text(name);
        int[] codes = Arrays.stream(areaRows)
                .map(row -> row == KeyMatch.NONE ? TextColumn.MISSING : column.codes()[row])
                .toArray();
        return new TextColumn(column.spec(), column.levels(), codes).withOrderedLevels();
    }

    /** The table that has a column. */
    Input source(String name) {
        return areas == null || !areas.has(name) ? estimates.input : areas.input;
    }

    /** By domain, and by period if both tables have one. */
    private static int[] join(String key, String period, KeyedRows estimates, KeyedRows areas, Run run) {
        int[] domains = areas.match(key, estimates, "domain", run::warn);
        boolean byPeriod = areas.has(period) && estimates.has("period");
        int[] periods = byPeriod ? areas.match(period, estimates, "period", run::warn) : new int[areas.size()];
        TextColumn names = areas.key(key);
        Map<List<Integer>, Integer> rows = new HashMap<>();
        Set<String> absent = new LinkedHashSet<>();
        for (int row = 0; row < areas.size(); row++) {
            String name = names.levels().get(names.codes()[row]);
            if (domains[row] == KeyMatch.NONE) {
                absent.add(name);
            } else if (periods[row] != KeyMatch.NONE && rows.put(List.of(domains[row], periods[row]), row) != null) {
                throw new InputException(
                        "Area " + Words.quote(name) + " is twice in " + areas.input.phrase() + ". Keep one row for it"
                                + (estimates.has("period") && !byPeriod
                                        ? ", or choose its column under " + BenchmarkingOptions.PERIOD.label()
                                        : "")
                                + ".");
            }
        }
        if (rows.isEmpty()) {
            throw new InputException("Column " + Words.quote(key) + " of " + areas.input.phrase() + " ("
                    + Words.quoteAll(names.levels()) + ") names no domain of " + estimates.input.phrase()
                    + ". Choose the column that does under " + BenchmarkingOptions.DOMAIN.label() + ".");
        }
        if (!absent.isEmpty()) {
            run.warn("There is no estimate for " + Words.count(absent.size(), "area") + " of " + areas.input.phrase()
                    + " ("
                    + Words.quoteAll(absent) + "), so the others are made to meet the targets alone. That is sound only"
                    + " if the targets leave these areas out too.");
        }
        int[] ownDomains = estimates.key("domain").codes();
        int[] ownPeriods = byPeriod ? estimates.key("period").codes() : new int[estimates.size()];
        return IntStream.range(0, estimates.size())
                .map(row -> rows.getOrDefault(List.of(ownDomains[row], ownPeriods[row]), KeyMatch.NONE))
                .toArray();
    }
}
