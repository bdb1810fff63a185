package org.smallarea.procedures.ebp.read;

import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.smallarea.estimation.census.CensusStore;
import org.smallarea.estimation.census.UnitLayout;
import org.smallarea.estimation.random.StreamKey;
import org.smallarea.estimation.sample.Survey;
import org.smallarea.procedures.ebp.options.EbpOptions;
import org.smallarea.procedures.findings.Check;
import org.smallarea.procedures.findings.Finding;
import org.smallarea.procedures.findings.Rows;
import org.smallarea.procedures.input.Input;
import org.smallarea.procedures.table.ColumnSpec;
import org.smallarea.procedures.table.RowCursor;
import org.smallarea.procedures.text.Words;

/** Notices a census of cells whose counts were not named. Each cell would pass for one unit, and every figure be wrong. */
final class UncountedCells {
    /** Its value is 1 for a column that looks like counts, and 2 for rows that cannot be units. */
    private static final Check CHECK =
            new Check("uncounted_cells", "Signs that the census's rows are cells and not units", 0, 1);

    private static final Pattern NAME = Pattern.compile(
            "(cell_?)?(n|counts?|freq|frequency)|pop|population|(n|num|number)?(_of)?_?(units|households)",
            Pattern.CASE_INSENSITIVE);

    /** Of so many pairs of like units that the survey leads one to expect, chance would never leave none. */
    private static final double EXPECTED_PAIRS = 100;

    /** Household sizes divide like units further, into about this many kinds at most. */
    private static final double SIZES = 10;

    private final Input input;
    private final UnitLayout layout;

    /** The first unused column that is named like a count; −1 if there is none. */
    private final int column;

    private boolean whole = true;
    private boolean varies;
    private double[] firstOfGroup = new double[0];
    private double sum;
    private long rows;

    /** {@code used} are the columns that the settings give a role. */
    UncountedCells(Input input, UnitLayout layout, int[] used) {
        this.input = input;
        this.layout = layout;
        List<ColumnSpec> specs = input.header().specs();
        column = IntStream.range(0, layout.hasCount() ? 0 : specs.size())
                .filter(c -> NAME.matcher(specs.get(c).name().strip()).matches()
                        && Arrays.stream(used).noneMatch(own -> own == c))
                .findFirst()
                .orElse(-1);
    }

    /** Looks at a row that is kept. */
    void count(int group, RowCursor row) {
        if (column < 0 || !whole) {
            return;
        }
        double value = row.number(column);
        if (Double.isNaN(value)) {
            return;
        }
        whole = value >= 0 && value == Math.rint(value);
        if (group >= firstOfGroup.length) {
            int known = firstOfGroup.length;
            firstOfGroup = Arrays.copyOf(firstOfGroup, 2 * group + 1);
            Arrays.fill(firstOfGroup, known, firstOfGroup.length, Double.NaN);
        }
        firstOfGroup[group] = Double.isNaN(firstOfGroup[group]) ? value : firstOfGroup[group];
        varies |= value != firstOfGroup[group];
        sum += value;
        rows++;
    }

    /** The finding; none if there is no sign. */
    Optional<Finding> finding(Survey survey, CensusStore store, int groups) {
        // A domain's own total does not vary within it, and row numbers add up to n(n ± 1)/2.
        boolean named = whole && varies && sum >= 2.0 * rows && Math.abs(2 * sum - (double) rows * rows) != rows;
        String name =
                column < 0 ? "" : Words.quote(input.header().specs().get(column).name());
        if (!layout.hasCount() && lacksLikeRows(survey, store, groups)) {
            return Optional.of(CHECK.of("census", 2)
                    .says("No two rows of a domain in " + input.phrase()
                            + " have the same covariates, though the survey's"
                            + " units often do. So its rows are cells, but each was taken for one unit, which makes every"
                            + " estimate wrong. Set " + EbpOptions.COUNT.label()
                            + " to the column that says how many units a"
                            + " row stands for" + (named ? ", which seems to be " + name + "." : "."))
                    .lowers(Rows.ALL, "Each cell of the census was taken for one unit."));
        }
        return named
                ? Optional.of(CHECK.of("census", 1)
                        .says("Column " + name + " of " + input.phrase()
                                + " looks like a count, but each row was taken for"
                                + " one unit. If a row stands for that many, set " + EbpOptions.COUNT.label()
                                + " to it, or"
                                + " every estimate is wrong. If not, rename the column or leave it out."))
                : Optional.empty();
    }

    private boolean lacksLikeRows(Survey survey, CensusStore store, int groups) {
        double pairs = IntStream.range(0, groups)
                .mapToDouble(group -> pairs(store.size(group)))
                .sum();
        return pairs * shareAlike(survey) >= EXPECTED_PAIRS * (layout.hasSize() ? SIZES : 1)
                && IntStream.range(0, groups).noneMatch(group -> hasLikeRows(store, group));
    }

    private boolean hasLikeRows(CensusStore store, int group) {
        Set<Long> seen = new HashSet<>();
        boolean[] found = {false};
        store.open(group, false).forEachPage((numbers, first, count) -> {
            for (int row = 0; row < count && !found[0]; row++) {
                found[0] = !seen.add(fingerprint(numbers, row * layout.width(), layout.line()));
            }
        });
        return found[0];
    }

    /** How often two of the survey's rows have the same covariates. Those of one domain may be one household, and are left out. */
    private static double shareAlike(Survey survey) {
        Map<Long, Integer> inEarlierAreas = new HashMap<>();
        int[] starts = survey.areaStarts();
        double alike = 0;
        double pairs = 0;
        for (int area = 0; area + 1 < starts.length; area++) {
            long[] own = IntStream.range(starts[area], starts[area + 1])
                    .mapToLong(row -> fingerprint(survey.matrix()[row], 0, survey.matrix()[row].length))
                    .toArray();
            alike += Arrays.stream(own)
                    .mapToDouble(key -> inEarlierAreas.getOrDefault(key, 0))
                    .sum();
            pairs += (double) own.length * starts[area];
            Arrays.stream(own).forEach(key -> inEarlierAreas.merge(key, 1, Integer::sum));
        }
        return alike / pairs;
    }

    private static long fingerprint(double[] numbers, int from, int count) {
        StreamKey key = StreamKey.of(0);
        for (int k = 0; k < count; k++) {
            key = numbers[from + k] == 0 ? key : key.and(k).and(Double.doubleToLongBits(numbers[from + k]));
        }
        return key.bits();
    }

    private static double pairs(double count) {
        return count * (count - 1) / 2;
    }
}
