package org.smallarea.procedures.results;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.smallarea.estimation.interval.CriticalValues;
import org.smallarea.estimation.interval.Interval;
import org.smallarea.estimation.interval.IntervalRule;
import org.smallarea.procedures.estimates.Layout;
import org.smallarea.procedures.findings.Finding;
import org.smallarea.procedures.report.EstimatesOverview;
import org.smallarea.procedures.run.Port;
import org.smallarea.procedures.run.Run;
import org.smallarea.procedures.settings.Settings;
import org.smallarea.procedures.table.ColumnSpec;
import org.smallarea.procedures.table.Table;
import org.smallarea.procedures.table.TableBuilder;

/** Builds the estimates table: it derives the CV, the interval and the quality, the same way for every estimator. */
public final class Estimates {
    /** The port of the estimates table. */
    public static final Port PORT = Port.of(
            "estimates",
            "Estimates",
            "A row per domain and indicator: the estimate, its precision, and whether it can be published.");

    /** The column of a model that says by what factor the uncertainty of its variances widens an interval. */
    public static final String INTERVAL_FACTOR = "interval_factor";

    /** The column with the number of a domain's sampled clusters. Set it with {@link Estimate#extra} even if it is not shown. */
    public static final String SAMPLED_CLUSTERS = "sampled_clusters";

    /** Starts the name of a column that says in which region, domain or group of a breakdown a row lies. */
    public static final String PART_OF = "part_of_";
    /** The column of Direct Estimation that says what share of its true value a variance has on average. */
    public static final String VARIANCE_KEPT = "variance_kept";

    private final Settings<?> settings;
    private final Shape shape;
    private final List<Estimate> rows = new ArrayList<>();

    /**
     * The columns that differ between estimators.
     *
     * @param hasPeriod whether {@code period} follows {@code domain}
     * @param extras the estimator's own columns, which stand between {@code note} and {@code kind}
     */
    public record Shape(boolean hasPeriod, List<ColumnSpec> extras) {
        /** The columns of the long layout. */
        public List<ColumnSpec> columns() {
            List<ColumnSpec> columns = new ArrayList<>(ResultTables.keys(hasPeriod));
            Stream.of("indicator", "method").map(ColumnSpec::text).forEach(columns::add);
            Stream.of("estimate", "mse", "cv", "lower", "upper")
                    .map(ColumnSpec::number)
                    .forEach(columns::add);
            columns.add(ColumnSpec.integer("sample_size"));
            columns.add(ColumnSpec.number("population_size"));
            Stream.of("quality", "note").map(ColumnSpec::text).forEach(columns::add);
            columns.addAll(extras);
            columns.add(ColumnSpec.text(Kind.COLUMN));
            return columns;
        }

        /** The columns of the layout that the settings choose, for the given indicators in the order of their rows. */
        public List<ColumnSpec> columns(Settings<?> settings, List<String> indicators) {
            return settings.get(EstimateOptions.LAYOUT) == Layout.WIDE
                    ? WideLayout.columns(columns(), indicators)
                    : columns();
        }
    }

    /** An empty table. The settings must have the options of {@link EstimateOptions#after}. */
    public Estimates(Settings<?> settings, Shape shape) {
        this.settings = settings;
        this.shape = shape;
    }

    /** Whether a cell of the column {@code level} marks an area, and not a region, a sub-area or the nation. */
    public static boolean isDomainLevel(@Nullable String level) {
        return level == null || level.equals("domain");
    }

    /** The z of the interval estimate ± z √MSE, for the confidence level of the settings. */
    public double normalQuantile() {
        return normalQuantile(settings);
    }

    /** The same z, for another table of the run. */
    public static double normalQuantile(Settings<?> settings) {
        return CriticalValues.normal(settings.get(EstimateOptions.CONFIDENCE_LEVEL));
    }

    /** Adds a row, to be filled. Rows keep their order: add them by domain, in key order. */
    public Estimate add(String domain, String indicator, String method) {
        Estimate row = new Estimate(domain, indicator, method);
        rows.add(row);
        return row;
    }

    /**
     * Sets the run's estimates table, and opens its report with what can be published.
     *
     * @return the table in the long layout
     */
    public Table publish(Run run) {
        return lowerAndPublish(run, List.of());
    }

    /**
     * Publishes a model's estimates with its findings: those that fire warn, lower their rows and stand in the report's
     * headline, and all make up the table {@code checks}.
     */
    public Table publish(Run run, List<Finding> findings) {
        run.warn(findings);
        run.output(ChecksTable.PORT, ChecksTable.of(findings));
        ChecksTable.addTo(run.report().closing("All checks"), findings);
        return lowerAndPublish(run, findings);
    }

    private Table lowerAndPublish(Run run, List<Finding> findings) {
        Rating rating = rating();
        Reservations reservations = new Reservations(findings);
        reservations.addOwn(rows);
        for (int r = 0; r < rows.size() && reservations.anyFires(); r++) {
            Estimate row = rows.get(r);
            reservations.apply(
                    r,
                    row.place(),
                    row.indicator,
                    (best, note) -> row.atBest(best).note(note));
        }
        rating.warnings().forEach(run::warn);
        Table table = toTable(rating);
        run.output(PORT, settings.get(EstimateOptions.LAYOUT) == Layout.WIDE ? WideLayout.of(table) : table);
        EstimatesOverview.addTo(
                run.report(),
                table,
                reservations.all(),
                settings.get(EstimateOptions.CONFIDENCE_LEVEL),
                rating.explanation());
        return table;
    }

    /** Settles each row's kind, and applies the part of the rule that is about the sample. */
    private Rating rating() {
        Map<String, Kind> kinds = new LinkedHashMap<>();
        for (Estimate row : rows) {
            if (row.kind == null) {
                row.kind = kinds.computeIfAbsent(row.indicator, Kind::byName);
            } else {
                kinds.putIfAbsent(row.indicator, row.kind);
            }
        }
        Rating rating = new Rating(settings, kinds);
        rows.stream().filter(row -> Double.isFinite(row.value)).forEach(rating::requireSample);
        return rating;
    }

    /** The table in the long layout. */
    public Table toTable() {
        return toTable(rating());
    }

    private Table toTable(Rating rating) {
        TableBuilder table = new TableBuilder(shape.columns());
        IntervalRule symmetric = new IntervalRule.Symmetric(normalQuantile());
        String[] qualities = Stream.of(Quality.values()).map(Quality::id).toArray(String[]::new);
        for (Estimate row : rows) {
            boolean estimated = Double.isFinite(row.value);
            double mse = estimated && row.mse >= 0 && Double.isFinite(row.mse) ? row.mse : Double.NaN;
            double cv = Math.sqrt(mse) / Math.abs(row.value);
            explainGaps(row, mse);
            if (row.remark != null) {
                row.note(row.remark);
            }
            Interval limits = estimated && !Double.isNaN(row.lower)
                    ? new Interval(row.lower, row.upper)
                    : symmetric.around(row.value, mse);
            // An estimate outside its range is marked by its estimator; the interval must still hold it.
            double lower = Math.max(limits.lower(), Math.min(row.least, row.value));
            double upper = Math.min(limits.upper(), Math.max(row.most, row.value));
            Quality byPrecision = rating.of(row.indicator, row.value, mse, upper - lower);
            String quality = qualities[Math.max(byPrecision.ordinal(), row.best.ordinal())];
            List<@Nullable Object> cells = new ArrayList<>();
            cells.add(row.domain);
            if (shape.hasPeriod()) {
                cells.add(row.period);
            }
            Collections.addAll(cells, row.indicator, row.method, row.value, mse, cv, lower, upper);
            Collections.addAll(cells, row.sampleSize, row.populationSize);
            cells.add(estimated && (row.precisionWanted || row.best == Quality.UNRELIABLE) ? quality : null);
            cells.add(row.note);
            for (ColumnSpec extra : shape.extras()) {
                cells.add(row.extras.get(extra.name()));
            }
            cells.add(Objects.requireNonNull(row.kind).id());
            table.add(cells.toArray());
        }
        return table.build();
    }

    /** No cell is empty without a note. */
    private static void explainGaps(Estimate row, double mse) {
        if (row.value == 0 && !Double.isNaN(mse)) {
            row.note("An estimate of 0 has no CV.");
        }
        if (row.note == null && Double.isNaN(mse)) {
            row.note(
                    Double.isFinite(row.value) ? "The precision cannot be estimated." : "Not defined for this domain.");
        }
    }
}
