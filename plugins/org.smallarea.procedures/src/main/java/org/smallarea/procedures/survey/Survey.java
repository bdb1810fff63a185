package org.smallarea.procedures.survey;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.smallarea.estimation.indicator.Ordering;
import org.smallarea.estimation.survey.Codes;
import org.smallarea.estimation.survey.WeightMatrix;
import org.smallarea.procedures.InputException;
import org.smallarea.procedures.input.Columns;
import org.smallarea.procedures.input.Input;
import org.smallarea.procedures.input.RepeatedRows;
import org.smallarea.procedures.input.Selection;
import org.smallarea.procedures.run.Port;
import org.smallarea.procedures.run.Run;
import org.smallarea.procedures.sampling.DesignVariance;
import org.smallarea.procedures.settings.Option;
import org.smallarea.procedures.settings.Settings;
import org.smallarea.procedures.settings.SharedOptions;
import org.smallarea.procedures.table.TableSource;
import org.smallarea.procedures.table.TextColumn;
import org.smallarea.procedures.text.KeyOrder;
import org.smallarea.procedures.text.Numbers;
import org.smallarea.procedures.text.Words;

/** A survey in memory. A row that cannot be used for estimates is kept, because it still counts in the design. */
public final class Survey {
    /** The port of the survey. */
    public static final Port PORT =
            Port.of("survey", "Survey", "A row per sampled household or person, with the columns of its design.");

    private static final int MOST_CATEGORIES = 1000;

    /** What imputation programs call the number of a completed data set. */
    private static final List<String> IMPUTATION_NAMES =
            List.of("imputation", "imputation_", "_imputation_", ".imp", "_mi_m", "implicate");

    final Input input;
    final Settings<?> settings;
    final SurveyColumns names;
    final Columns columns;
    final WeightMatrix replicateWeights;
    final boolean[] usable;
    private final List<String> categories;

    /** Reads the survey at its port. */
    public Survey(Run run, TableSource source, Settings<?> settings, Target target) {
        input = run.input(PORT, source);
        this.settings = settings;
        names = new SurveyColumns(settings, target, input.header());
        replicateWeights = new WeightMatrix(names.replicateWeights.size());
        ReplicateReader replicates = new ReplicateReader(input, names, replicateWeights);
        columns = select(input).read(run.step("Reading the survey", 0, 0.4).monitor(), replicates);
        usable = new boolean[columns.rowCount()];
        for (int row : columns.completeRows(names.named())) {
            usable[row] = true;
        }
        leaveOut(
                run,
                replicates::isIncomplete,
                "a replicate weight is missing (" + Words.quoteAll(replicates.withGaps()) + ")");
        for (Option<String> option : List.of(SharedOptions.WEIGHT, SharedOptions.HOUSEHOLD_SIZE)) {
            settings.find(option).ifPresent(name -> {
                double[] factors = columns.numbers(name);
                leaveOut(run, row -> factors[row] == 0, Words.quote(name) + " is 0");
            });
        }
        categories = target.categorical() ? findCategories() : List.of();
        for (String name : IMPUTATION_NAMES) {
            if (input.header().has(name) && names.named().stream().noneMatch(name::equalsIgnoreCase)) {
                run.warn("The survey has a column " + Words.quote(name)
                        + ". If it numbers stacked imputations, choose it under " + SurveyOptions.IMPUTATION.label()
                        + ": otherwise each row counts several times.");
            }
        }
        warnOfRepeats(run);
    }

    /** The categories of a categorical target, in key order. Its values are their positions. */
    public List<String> categories() {
        return categories;
    }

    /** Whether a value that is used lies below zero. */
    boolean hasNegativeValues() {
        return !names.target.categorical()
                && Stream.concat(names.targets.stream(), names.target.denominator().stream())
                        .map(columns::numbers)
                        .anyMatch(values ->
                                IntStream.range(0, usable.length).anyMatch(row -> usable[row] && values[row] < 0));
    }

    /** Whether the target holds both 0 and 1 and nothing else, so that its mean is a share. */
    public boolean isBinary() {
        if (names.target.categorical()) {
            return false;
        }
        int seen = 0;
        for (String target : names.targets) {
            double[] values = columns.numbers(target);
            for (int row = 0; row < values.length && seen < 4; row++) {
                seen |= !usable[row] ? 0 : values[row] == 0 ? 1 : values[row] == 1 ? 2 : 4;
            }
        }
        return seen == 3;
    }

    /** A column of numbers in the rows that are used. */
    double[] used(String column) {
        double[] cells = columns.numbers(column);
        double[] kept = new double[cells.length];
        int count = 0;
        for (int row = 0; row < cells.length; row++) {
            kept[count] = cells[row];
            count += usable[row] ? 1 : 0;
        }
        return count == kept.length ? kept : Arrays.copyOf(kept, count);
    }

    /** A target column in some rows. */
    double[] values(String target, int[] rows) {
        if (!names.target.categorical()) {
            return Ordering.take(columns.numbers(target), rows);
        }
        TextColumn column = columns.text(target);
        int[] positions = column.levels().stream()
                .mapToInt(level -> Collections.binarySearch(categories, level, KeyOrder::compare))
                .toArray();
        return Arrays.stream(rows)
                .mapToDouble(row -> column.isMissing(row) ? Double.NaN : positions[column.codes()[row]])
                .toArray();
    }

    /** A column of factors in some rows: 1 if it is not chosen, and 0 where a cell is missing. */
    double[] factors(Option<String> option, int[] rows) {
        double[] factors = new double[rows.length];
        Optional<double[]> given = settings.find(option).map(columns::numbers);
        Arrays.fill(factors, 1);
        given.ifPresent(cells -> Arrays.setAll(factors, i -> Double.isNaN(cells[rows[i]]) ? 0 : cells[rows[i]]));
        return factors;
    }

    /** The combinations of some key columns that occur in some rows, in key order. A missing cell is a class too. */
    Codes classify(List<String> keys, int[] rows) {
        Codes codes = Codes.same(rows.length);
        for (String key : keys) {
            TextColumn column = columns.text(key);
            int[] shifted = new int[rows.length];
            Arrays.setAll(shifted, i -> column.codes()[rows[i]] + 1);
            codes = codes.cross(new Codes(shifted, column.levels().size() + 1));
        }
        return codes;
    }

    /** The cells of some key columns in one row, joined. */
    String name(List<String> keys, int row) {
        return keys.stream().map(key -> columns.text(key).text(row)).collect(Collectors.joining(" / "));
    }

    private Selection select(Input input) {
        Selection selection = input.select();
        names.keys().forEach(selection::text);
        names.targets.forEach(names.target.categorical() ? selection::text : selection::numbers);
        names.target.denominator().ifPresent(selection::numbers);
        names.target
                .lines()
                .ifPresent(name -> selection.numbers(
                        name, line -> line > 0, "is not above 0, as every poverty line must be. Correct the cell."));
        settings.find(SharedOptions.WEIGHT).ifPresent(name -> selection.notNegative(name, "a weight"));
        settings.find(SharedOptions.HOUSEHOLD_SIZE).ifPresent(name -> selection.notNegative(name, "a household size"));
        for (String name : settings.get(SurveyOptions.FPC)) {
            selection.numbers(
                    name,
                    size -> size > 0,
                    "is neither a number of clusters nor a sampling fraction: those are above 0. Correct the cell.");
        }
        return selection.covariates(
                SurveyOptions.applying(settings, SurveyOptions.CALIBRATION),
                SurveyOptions.applying(settings, SurveyOptions.CALIBRATION_CODES));
    }

    private void leaveOut(Run run, IntPredicate test, String reason) {
        int leftOut = 0;
        int kept = 0;
        for (int row = 0; row < usable.length; row++) {
            if (usable[row] && test.test(row)) {
                usable[row] = false;
                leftOut++;
            }
            kept += usable[row] ? 1 : 0;
        }
        if (kept == 0) {
            throw new InputException("No row of " + PORT.phrase() + " can be used: in each, " + reason
                    + ". Correct the cells, or choose other columns.");
        }
        if (leftOut > 0) {
            run.warn("Left out " + Words.count(leftOut, "row") + " of " + PORT.phrase() + " in which " + reason + ".");
        }
    }

    /** Clusters, and the replicate weights that stand for them, already allow for rows that repeat each other. */
    private void warnOfRepeats(Run run) {
        if (names.target.categorical()
                || !settings.get(SurveyOptions.CLUSTER).isEmpty()
                || !names.replicateWeights.isEmpty()
                || settings.get(SurveyOptions.VARIANCE_METHOD) == DesignVariance.NONE) {
            return;
        }
        String target = names.targets.get(0);
        RepeatedRows repeated = new RepeatedRows(
                IntStream.range(0, usable.length).filter(row -> usable[row]).toArray(),
                names.keys().stream().map(columns::text).toList(),
                columns.numbers(target),
                settings.find(SharedOptions.WEIGHT).map(columns::numbers).orElse(null));
        repeated.describe(target)
                .ifPresent(finding -> run.warn(finding
                        + " Each row counts as drawn on its own, so the variances are too small. Choose the household's key under "
                        + SurveyOptions.CLUSTER.label() + ", or remove the copies."));
    }

    private List<String> findCategories() {
        Set<String> found = new TreeSet<>(KeyOrder::compare);
        int[] rows =
                IntStream.range(0, usable.length).filter(row -> usable[row]).toArray();
        for (String target : names.targets) {
            found.addAll(columns.text(target).take(rows).levels());
        }
        if (found.size() > MOST_CATEGORIES) {
            throw new InputException("Column " + Words.quote(names.targets.get(0)) + " has "
                    + Numbers.count(found.size()) + " different values, too many for shares. Group them into at most "
                    + Numbers.count(MOST_CATEGORIES) + " categories.");
        }
        return List.copyOf(found);
    }
}
