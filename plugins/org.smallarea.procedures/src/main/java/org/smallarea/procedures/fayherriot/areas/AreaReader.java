package org.smallarea.procedures.fayherriot.areas;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.smallarea.estimation.indicator.Ordering;
import org.smallarea.estimation.parallel.Monitor;
import org.smallarea.procedures.InputException;
import org.smallarea.procedures.fayherriot.FayHerriotSettings;
import org.smallarea.procedures.fayherriot.options.FayHerriotOptions;
import org.smallarea.procedures.input.Columns;
import org.smallarea.procedures.input.Input;
import org.smallarea.procedures.input.KeyMatch;
import org.smallarea.procedures.input.Selection;
import org.smallarea.procedures.results.Estimates;
import org.smallarea.procedures.results.EstimatesInput;
import org.smallarea.procedures.results.Kind;
import org.smallarea.procedures.settings.SharedOptions;
import org.smallarea.procedures.table.Column;
import org.smallarea.procedures.table.ColumnSpec;
import org.smallarea.procedures.table.ColumnType;
import org.smallarea.procedures.table.NumberColumn;
import org.smallarea.procedures.table.TextColumn;
import org.smallarea.procedures.text.Numbers;
import org.smallarea.procedures.text.Words;

/** Reads the areas table, splits it by indicator, and joins the area covariates to it by key. */
public final class AreaReader {
    /** The MSE needs the cube of a variance, which overflows beyond this. */
    private static final double LARGEST_VARIANCE = 1e100;

    private static final String TOO_LARGE =
            "is too large to compute with. Empty the cell if it marks a missing value, or else use a larger unit.";

    private final FayHerriotSettings settings;
    private final AreaColumns names;
    private final Consumer<String> warnings;

    public AreaReader(FayHerriotSettings settings, AreaColumns names, Consumer<String> warnings) {
        this.settings = settings;
        this.names = names;
        this.warnings = warnings;
    }

    /** For each indicator, every cell that either table has, complete or not. */
    public List<Areas> read(Input areas, @Nullable Input covariates, Monitor monitor) {
        List<Columns> indicators = byIndicator(readAreas(areas, monitor.part(0, 0.5)));
        CellJoin.Side right = covariates == null
                ? null
                : CellJoin.Side.of(
                        covariates,
                        select(covariates, names.covariateDomain, names.covariatePeriod, true)
                                .read(monitor.part(0.5, 1)),
                        names.covariateDomain,
                        names.covariatePeriod);
        return indicators.stream()
                .map(own -> join(CellJoin.Side.of(areas, own, names.domain, names.period), right))
                .toList();
    }

    private Areas join(CellJoin.Side left, CellJoin.@Nullable Side right) {
        Columns own = left.rows();
        Columns other = right == null ? own : right.rows();
        CellJoin join = right == null ? CellJoin.of(left) : CellJoin.of(left, right, warnings);
        List<Column> terms = new ArrayList<>();
        for (String name : settings.get(FayHerriotOptions.COVARIATES)) {
            if (names.periodCovariates.contains(name)) {
                terms.add(asCovariate(name, Objects.requireNonNull(join.periods())));
                continue;
            }
            boolean joined = names.isInCovariates(name);
            terms.add(spread((joined ? other : own).covariates(List.of(name)).get(0), join.rows(joined)));
        }
        Map<String, double[]> numbers = new HashMap<>();
        for (String name : names.numbers()) {
            boolean joined = names.isInCovariates(name);
            numbers.put(name, spread((joined ? other : own).numbers(name), join.rows(joined)));
        }
        return new Areas(
                names,
                indicator(own),
                Kind.of(indicator(own), hasKind() ? own.text(Kind.COLUMN).text(0) : null, warnings),
                join.domains(),
                join.periods(),
                spread(own.numbers(names.estimate), join.areaRows()),
                spread(variances(own), join.areaRows()),
                terms,
                numbers);
    }

    /** Periods that are all numbers give a trend, unless their column is text or they are listed as codes. */
    private Column asCovariate(String name, TextColumn periods) {
        double[] numbers = periods.levels().stream().mapToDouble(Numbers::parse).toArray();
        boolean categories = settings.get(SharedOptions.CATEGORICAL).contains(name)
                || Arrays.stream(numbers).anyMatch(Double::isNaN)
                || (names.areas.has(name) && names.areas.spec(name).type() == ColumnType.TEXT);
        return categories
                ? new TextColumn(ColumnSpec.text(name), periods.levels(), periods.codes())
                : NumberColumn.of(name, Ordering.take(numbers, periods.codes()));
    }

    private Columns readAreas(Input areas, Monitor monitor) {
        Selection selection = select(areas, names.domain, names.period, false).numbers(names.estimate);
        if (names.variance != null) {
            selection
                    .notNegative(names.variance, "a variance")
                    .numbers(names.variance, value -> value <= LARGEST_VARIANCE, TOO_LARGE);
        }
        if (names.standardError != null) {
            selection
                    .notNegative(names.standardError, "a standard error")
                    .numbers(names.standardError, value -> value * value <= LARGEST_VARIANCE, TOO_LARGE);
        }
        if (names.isEstimatesTable) {
            selection.text("indicator");
            if (hasKind()) {
                selection.text(Kind.COLUMN);
            }
            if (areas.header().has("level")) {
                selection.text("level");
            }
        }
        return selection.read(monitor);
    }

    /** The keys of a table, and those of the columns that may be in either table which are taken from this one. */
    private Selection select(Input input, List<String> domain, @Nullable String period, boolean isCovariates) {
        Selection selection = input.select();
        domain.forEach(selection::text);
        if (period != null) {
            selection.text(period);
        }
        List<String> covariates = settings.get(FayHerriotOptions.COVARIATES);
        Predicate<String> here =
                name -> !names.periodCovariates.contains(name) && names.isInCovariates(name) == isCovariates;
        selection.covariates(
                covariates.stream().filter(here).toList(),
                settings.get(SharedOptions.CATEGORICAL).stream().filter(here).toList());
        for (String name : names.numbers().stream().filter(here).toList()) {
            if (names.errors.stream()
                    .anyMatch(error -> !error.isVariance() && error.column().equals(name))) {
                selection.numbers(name);
            } else {
                selection.notNegative(name, "a size or a variance");
            }
        }
        return selection;
    }

    private List<Columns> byIndicator(Columns rows) {
        if (!names.isEstimatesTable) {
            return List.of(rows);
        }
        TextColumn column = rows.text("indicator");
        List<String> present = EstimatesInput.inUsualOrder(column.levels());
        Optional<String> chosen = settings.find(FayHerriotOptions.INDICATOR);
        List<String> found = present.stream()
                .filter(level -> chosen.isEmpty() || Words.fold(level).equals(Words.fold(chosen.get())))
                .toList();
        if (found.isEmpty() || (chosen.isPresent() && found.size() > 1)) {
            throw new InputException(chosen.map(name -> "There is no single indicator " + Words.quote(name) + " in ")
                            .orElse("There is no indicator in ")
                    + names.areas.phrase() + ", which has " + (present.isEmpty() ? "none" : Words.quoteAll(present))
                    + ". Choose one under " + FayHerriotOptions.INDICATOR.label() + ".");
        }
        return found.stream()
                .map(name -> ofIndicator(rows, column, column.levels().indexOf(name)))
                .toList();
    }

    private Columns ofIndicator(Columns rows, TextColumn column, int code) {
        // Direct Estimation adds rows for the whole survey, which are no areas.
        TextColumn level = names.areas.has("level") ? rows.text("level") : null;
        int[] areas = IntStream.range(0, rows.rowCount())
                .filter(row -> column.codes()[row] == code)
                .filter(row -> level == null || Estimates.isDomainLevel(level.text(row)))
                .toArray();
        if (areas.length == 0) {
            throw new InputException(
                    "No row of " + names.areas.phrase() + " has the level \"domain\". Estimate by area first.");
        }
        return rows.take(areas);
    }

    private boolean hasKind() {
        return names.isEstimatesTable
                && names.areas.has(Kind.COLUMN)
                && !settings.get(FayHerriotOptions.COVARIATES).contains(Kind.COLUMN);
    }

    private String indicator(Columns rows) {
        return names.isEstimatesTable
                ? rows.text("indicator").levels().get(0)
                : settings.find(FayHerriotOptions.INDICATOR).orElse(names.estimate);
    }

    private double[] variances(Columns rows) {
        if (names.variance != null) {
            return rows.numbers(names.variance);
        }
        double[] variances = new double[rows.rowCount()];
        double[] errors = names.standardError == null ? null : rows.numbers(names.standardError);
        Arrays.setAll(variances, row -> errors == null ? Double.NaN : errors[row] * errors[row]);
        return variances;
    }

    private static double[] spread(double[] values, int[] rows) {
        double[] byCell = new double[rows.length];
        for (int cell = 0; cell < rows.length; cell++) {
            byCell[cell] = rows[cell] == KeyMatch.NONE ? Double.NaN : values[rows[cell]];
        }
        return byCell;
    }

    private static Column spread(Column column, int[] rows) {
        if (column instanceof TextColumn text) {
            int[] codes = Arrays.stream(rows)
                    .map(row -> row == KeyMatch.NONE ? TextColumn.MISSING : text.codes()[row])
                    .toArray();
            return new TextColumn(text.spec(), text.levels(), codes).withOrderedLevels();
        }
        return NumberColumn.of(column.name(), spread(((NumberColumn) column).values(), rows));
    }
}
