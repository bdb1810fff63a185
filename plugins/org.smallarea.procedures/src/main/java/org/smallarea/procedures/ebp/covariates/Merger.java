package org.smallarea.procedures.ebp.covariates;

import java.util.BitSet;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.smallarea.procedures.input.ComputedColumn;
import org.smallarea.procedures.input.Input;
import org.smallarea.procedures.input.KeyMatch;
import org.smallarea.procedures.table.ColumnSpec;
import org.smallarea.procedures.table.RowCursor;
import org.smallarea.procedures.table.TextColumn;
import org.smallarea.procedures.text.KeyOrder;
import org.smallarea.procedures.text.Numbers;
import org.smallarea.procedures.text.Words;

/**
 * Merges the rare categories of one covariate, and those that only the census has. They become a category of their own if
 * together they are no longer rare, and otherwise join the commonest.
 */
final class Merger {
    /** A census with a larger share of rows in categories that the survey lacks codes the covariate differently. */
    private static final double MOST_UNKNOWN = 0.05;

    private final String name;
    private final List<String> levels;
    private final boolean[] rare;
    private final String target;

    /** {@code used} marks the survey's rows that have a value of the target. */
    Merger(String name, TextColumn sampled, BitSet used, int fewest) {
        this.name = name;
        levels = sampled.levels();
        int[] counts = new int[levels.size()];
        used.stream().filter(row -> !sampled.isMissing(row)).forEach(row -> counts[sampled.codes()[row]]++);
        rare = new boolean[counts.length];
        int together = 0;
        int commonest = 0;
        for (int level = 0; level < counts.length; level++) {
            rare[level] = counts[level] < fewest;
            together += rare[level] ? counts[level] : 0;
            commonest = counts[level] > counts[commonest] ? level : commonest;
        }
        String own = "other";
        while (levels.stream().anyMatch(own::equalsIgnoreCase)) {
            own += " rare";
        }
        target = together >= fewest ? own : levels.get(commonest);
    }

    /** Whether any of the survey's categories is merged. */
    boolean changesSurvey() {
        return !rareLevels().isEmpty();
    }

    /** The categories that remain, in key order. */
    List<String> merged() {
        return IntStream.range(0, rare.length)
                .mapToObj(this::category)
                .distinct()
                .sorted(KeyOrder::compare)
                .toList();
    }

    /** The merged column of the survey. */
    ComputedColumn inSurvey(Input survey, String column) {
        return new Merged(survey, column);
    }

    /** The merged column of the census, which after its pass says what was merged in both tables. */
    ComputedColumn inCensus(Input census, String column, Input survey, String surveyColumn, Faults faults) {
        return new Merged(census, column) {
            @Override
            public void afterPass(Consumer<String> warnings) {
                lookup.confirm(census, column, survey, surveyColumn, warnings);
                if (unknownRows > MOST_UNKNOWN * rows) {
                    faults.add(
                            name,
                            () -> "Column " + Words.quote(column) + " has " + Words.quoteAll(lookup.unknown()) + " in "
                                    + Numbers.percent(unknownRows / (double) rows)
                                    + " of the census's rows but never in the survey."
                                    + " That is too much to merge: code the covariate the same way in both tables, or leave it out.");
                }
                List<String> merged = Stream.concat(
                                rareLevels().stream().map(Words::quote),
                                lookup.unknown().stream().map(value -> Words.quote(value) + " (only in the census)"))
                        .toList();
                if (faults.refuses() && !merged.isEmpty()) {
                    warnings.accept("Merged rare categories of " + Words.quote(name) + " into " + Words.quote(target)
                            + ": " + Words.list(merged) + ".");
                }
            }
        };
    }

    private List<String> rareLevels() {
        return IntStream.range(0, rare.length)
                .filter(level -> !category(level).equals(levels.get(level)))
                .mapToObj(levels::get)
                .toList();
    }

    private String category(int level) {
        return level == KeyMatch.NONE || rare[level] ? target : levels.get(level);
    }

    private class Merged implements ComputedColumn {
        final KeyLookup lookup = new KeyLookup(levels);
        long rows;
        long unknownRows;

        private final ColumnSpec spec;
        private final int position;
        private @Nullable String current;

        Merged(Input input, String column) {
            spec = ColumnSpec.text(input.header().unusedName(column, "merged"));
            position = input.header().index(column);
        }

        @Override
        public ColumnSpec spec() {
            return spec;
        }

        @Override
        public void enter(RowCursor row) {
            String cell = KeyLookup.cell(row, position);
            current = null;
            if (cell != null) {
                int level = lookup.find(cell);
                rows++;
                unknownRows += level == KeyMatch.NONE ? 1 : 0;
                current = category(level);
            }
        }

        @Override
        public @Nullable String text(RowCursor row) {
            return current;
        }
    }
}
