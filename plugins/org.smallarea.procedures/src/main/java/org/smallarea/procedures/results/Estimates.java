package org.smallarea.procedures.results;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.smallarea.estimation.interval.CriticalValues;
import org.smallarea.estimation.interval.Interval;
import org.smallarea.estimation.interval.IntervalRule;
import org.smallarea.procedures.estimates.Layout;
import org.smallarea.procedures.findings.Finding;
import org.smallarea.procedures.findings.Rows;
import org.smallarea.procedures.findings.Status;
import org.smallarea.procedures.report.EstimatesOverview;
import org.smallarea.procedures.report.Reservation;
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
        return publish(run, Map.of());
    }

    /**
     * Publishes a model's estimates with its findings: those that fire warn, lower their rows and stand in the report's
     * headline, and all make up the table {@code checks}.
     */
    public Table publish(Run run, List<Finding> findings) {
        run.warn(findings);
        run.output(ChecksTable.PORT, ChecksTable.of(findings));
        ChecksTable.addTo(run.report().closing("All checks"), findings);
        return publish(run, lower(findings));
    }

    /** Lowers the rows that findings touch, and counts the rows that each note is on. */
    private Map<String, Reservation> lower(List<Finding> findings) {
        List<Finding> fired =
                ChecksTable.worstFirst(findings).stream().filter(Finding::fires).toList();
        Map<String, Reservation> reservations = new LinkedHashMap<>();
        for (int r = 0; r < rows.size() && !fired.isEmpty(); r++) {
            Estimate row = rows.get(r);
            Rows.Place place = row.place();
            for (Finding finding : fired) {
                if (finding.rows().hold(place, row.indicator)) {
                    boolean fails = finding.status() == Status.FAIL;
                    row.atBest(fails ? Quality.UNRELIABLE : Quality.CAUTION).note(finding.note());
                    reservations
                            .computeIfAbsent(finding.note(), Reservation::new)
                            .add(r, row.indicator, fails);
                }
            }
        }
        return reservations;
    }

    private Table publish(Run run, Map<String, Reservation> reservations) {
        Table table = toTable();
        run.output(PORT, settings.get(EstimateOptions.LAYOUT) == Layout.WIDE ? WideLayout.of(table) : table);
        EstimatesOverview.addTo(
                run.report(),
                table,
                List.copyOf(reservations.values()),
                settings.get(EstimateOptions.CONFIDENCE_LEVEL),
                settings.get(EstimateOptions.CAUTION_CV),
                settings.get(EstimateOptions.UNRELIABLE_CV));
        return table;
    }

    /** The table in the long layout. */
    public Table toTable() {
        TableBuilder table = new TableBuilder(shape.columns());
        IntervalRule symmetric = new IntervalRule.Symmetric(normalQuantile());
        double caution = settings.get(EstimateOptions.CAUTION_CV);
        double unreliable = settings.get(EstimateOptions.UNRELIABLE_CV);
        String[] qualities = Stream.of(Quality.values()).map(Quality::id).toArray(String[]::new);
        Map<String, Kind> byName = new HashMap<>();
        for (Estimate row : rows) {
            Kind kind = row.kind != null ? row.kind : byName.computeIfAbsent(row.indicator, Kind::byName);
            boolean estimated = Double.isFinite(row.value);
            double mse = estimated && row.mse >= 0 && Double.isFinite(row.mse) ? row.mse : Double.NaN;
            double cv = Math.sqrt(mse) / Math.abs(row.value);
            explainGaps(row, mse);
            boolean given = estimated && !Double.isNaN(row.lower);
            Interval limits = given ? new Interval(row.lower, row.upper) : symmetric.around(row.value, mse);
            Quality byCv = cv <= caution ? Quality.RELIABLE : cv <= unreliable ? Quality.CAUTION : Quality.UNRELIABLE;
            String quality = qualities[Math.max(byCv.ordinal(), row.best.ordinal())];
            List<@Nullable Object> cells = new ArrayList<>();
            cells.add(row.domain);
            if (shape.hasPeriod()) {
                cells.add(row.period);
            }
            Collections.addAll(cells, row.indicator, row.method, row.value, mse, cv);
            // An estimate outside its range is marked by its estimator; the interval must still hold it.
            cells.add(Math.max(limits.lower(), Math.min(row.least, row.value)));
            cells.add(Math.min(limits.upper(), Math.max(row.most, row.value)));
            Collections.addAll(cells, row.sampleSize, row.populationSize);
            cells.add(estimated && (row.precisionWanted || row.best == Quality.UNRELIABLE) ? quality : null);
            cells.add(row.note);
            for (ColumnSpec extra : shape.extras()) {
                cells.add(row.extras.get(extra.name()));
            }
            cells.add(kind.id());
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
