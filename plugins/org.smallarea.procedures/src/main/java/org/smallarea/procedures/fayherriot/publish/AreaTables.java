package org.smallarea.procedures.fayherriot.publish;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.smallarea.estimation.fayherriot.AreaEstimates;
import org.smallarea.estimation.fayherriot.AreaFit;
import org.smallarea.estimation.indicator.Ordering;
import org.smallarea.procedures.fayherriot.FayHerriotSettings;
import org.smallarea.procedures.fayherriot.areas.Areas;
import org.smallarea.procedures.fayherriot.model.Analysis;
import org.smallarea.procedures.fayherriot.model.SpaceTime;
import org.smallarea.procedures.fayherriot.options.EffectOptions;
import org.smallarea.procedures.results.Estimate;
import org.smallarea.procedures.results.Estimates;
import org.smallarea.procedures.results.Kind;
import org.smallarea.procedures.results.ResultTables;
import org.smallarea.procedures.table.Column;
import org.smallarea.procedures.table.ColumnSpec;
import org.smallarea.procedures.table.NumberColumn;
import org.smallarea.procedures.table.Table;
import org.smallarea.procedures.table.TextColumn;
import org.smallarea.procedures.text.KeyOrder;

/** Makes the estimates, coefficients and residuals tables. */
final class AreaTables {
    private static final String SHRINKAGE = "shrinkage";
    private static final String AREA_EFFECT = "area_effect";
    private static final String TIME_EFFECT = "time_effect";
    private static final String DIRECT = "direct_estimate";
    private static final String DIRECT_VARIANCE = "direct_variance";
    private static final String SYNTHETIC = "synthetic";
    private static final String RESIDUAL = "standardised_residual";

    static final ColumnSpec INDICATOR = ColumnSpec.text("indicator");

    private final Analysis analysis;
    private final AreaEstimates result;
    private final Areas all;
    private final int[] modelled;
    private final double[] sampleSizes;
    private final double[] clusters;
    private final double[] populationSizes;

    AreaTables(Analysis analysis) {
        this.analysis = analysis;
        result = analysis.estimates();
        all = analysis.model().input().all();
        modelled = all.complete();
        sampleSizes = all.sampleSizes();
        clusters = all.numbers(Estimates.SAMPLED_CLUSTERS);
        populationSizes = all.populationSizes();
    }

    /** The columns of the estimates table. */
    static Estimates.Shape shape(FayHerriotSettings settings, boolean hasPeriod) {
        return new Estimates.Shape(
                hasPeriod,
                Stream.of(
                                DIRECT,
                                DIRECT_VARIANCE,
                                SYNTHETIC,
                                SHRINKAGE,
                                AREA_EFFECT,
                                TIME_EFFECT,
                                RESIDUAL,
                                Estimates.INTERVAL_FACTOR,
                                Estimates.SAMPLED_CLUSTERS)
                        .filter(name -> !name.equals(TIME_EFFECT) || EffectOptions.inTime(settings))
                        .map(name -> name.equals(Estimates.SAMPLED_CLUSTERS)
                                ? ColumnSpec.integer(name)
                                : ColumnSpec.number(name))
                        .toList());
    }

    /** The columns of the residuals table. */
    static List<ColumnSpec> residualColumns(boolean hasPeriod) {
        List<ColumnSpec> columns = new ArrayList<>(ResultTables.residualColumns(hasPeriod));
        columns.add(ColumnSpec.number("sampling_variance"));
        columns.add(INDICATOR);
        return columns;
    }

    /** Adds a row for every cell that was read, by domain, period and indicator. */
    static void addRows(List<AreaTables> indicators, Estimates estimates) {
        record Row(AreaTables of, int position) {}
        List<Row> rows = new ArrayList<>();
        indicators.forEach(tables ->
                IntStream.range(0, tables.all.size()).forEach(position -> rows.add(new Row(tables, position))));
        if (indicators.size() > 1) {
            rows.sort(Comparator.comparing((Row row) -> row.of.all.domain(row.position), KeyOrder::compare)
                    .thenComparing(row -> String.valueOf(row.of.all.period(row.position)), KeyOrder::compare));
        }
        rows.forEach(row -> row.of.addRow(estimates, row.position));
    }

    private void addRow(Estimates estimates, int position) {
        // Only a share is modelled on the scale of rates.
        Kind kind = all.kind() == Kind.MEAN && result.back().scale().isRate() ? Kind.SHARE : all.kind();
        int cell = Arrays.binarySearch(modelled, position);
        boolean unsampled = Double.isNaN(sampleSizes[position]) && Double.isNaN(all.direct()[position]);
        Estimate row = estimates
                .add(all.domain(position), all.indicator(), analysis.method())
                .kind(kind)
                .period(all.period(position))
                .sampleSize(unsampled ? 0 : Math.rint(sampleSizes[position]))
                .populationSize(populationSizes[position])
                .extra(Estimates.SAMPLED_CLUSTERS, unsampled ? 0 : clusters[position])
                .extra(DIRECT, all.direct()[position])
                .extra(DIRECT_VARIANCE, all.variances()[position]);
        if (cell >= 0) {
            fill(row, cell);
            explain(row, cell);
        } else {
            row.note("Covariates are missing, so the model cannot estimate this area.");
        }
        if (all.kind().isFraction()) {
            row.range(0, 1);
        }
    }

    /** A table of this model, with the column that tells it from those of other indicators. */
    Table named(Table table) {
        return table.with(new TextColumn(INDICATOR, List.of(all.indicator()), new int[table.rowCount()]));
    }

    Table coefficients() {
        AreaFit fit = analysis.fit();
        return ResultTables.coefficients(analysis.model().design().terms(), fit.coefficients(), fit.standardErrors());
    }

    /** The sampling errors and then the effects of the sampled cells. An effect is divided by their spread. */
    Table residuals() {
        Areas areas = analysis.areas();
        int[] sampled = analysis.data().sampledCells();
        int[] twice =
                IntStream.concat(Arrays.stream(sampled), Arrays.stream(sampled)).toArray();
        int[] levels = new int[twice.length];
        Arrays.fill(levels, sampled.length, twice.length, 1);
        double spread = result.effectSpread();
        List<Column> columns = new ArrayList<>();
        columns.add(new TextColumn(ColumnSpec.text("level"), List.of("unit", "area"), levels));
        columns.add(keys("domain", areas.domains(), twice));
        TextColumn periods = areas.periods();
        if (periods != null) {
            columns.add(keys("period", periods, twice));
        }
        AreaFit fit = analysis.fit();
        columns.add(stacked("fitted", cell -> fit.predictions()[cell], cell -> fit.synthetic()[cell]));
        columns.add(stacked("residual", result::residual, fit::effect));
        columns.add(stacked(RESIDUAL, result::standardisedResidual, cell -> fit.effect(cell) / spread));
        columns.add(
                stacked("sampling_variance", cell -> analysis.data().samplingVariances()[cell], cell -> Double.NaN));
        return Table.of(columns);
    }

    private void fill(Estimate row, int cell) {
        AreaFit fit = result.fit();
        row.value(result.values()[cell])
                .mse(result.mse().values()[cell])
                .interval(result.limits()[cell].lower(), result.limits()[cell].upper())
                .extra(SYNTHETIC, result.synthetic(cell))
                .extra(SHRINKAGE, fit.shrinkage(cell))
                .extra(AREA_EFFECT, fit.areaEffect(cell))
                .extra(RESIDUAL, result.standardisedResidual(cell))
                .extra(Estimates.INTERVAL_FACTOR, result.factors()[cell]);
        SpaceTime spaceTime = analysis.spaceTime();
        if (spaceTime != null) {
            row.extra(TIME_EFFECT, spaceTime.fit().parts().timeEffect()[cell]);
        }
    }

    /** The notes that say how a row was made. Those that lower its quality come from the findings. */
    private void explain(Estimate row, int cell) {
        if (!result.data().isSampled(cell)) {
            row.note(
                    Double.isNaN(analysis.areas().direct()[cell])
                            ? "No direct estimate: predicted by the model alone."
                            : "The direct variance is zero or missing: predicted by the model alone.");
            switch (result.back().correction()) {
                case SLUD_MAITI, CHANDRA -> row.note("Without a sample the crude back-transformation is used.");
                case INTEGRATED -> row.note("Without a sample the naive back-transformation is used.");
                default -> {}
            }
        } else if (!analysis.model().scale().hasVariance(cell)) {
            row.note("The direct variance is zero or missing: a smoothed one was used.");
        }
        if (result.fit().isLimited(cell)) {
            row.note("The bias correction moved this estimate towards the direct one.");
        }
        if (result.mse().uncorrected().get(cell)) {
            row.note("The MSE lacks its correction for bias, which would leave it negative or undefined.");
        }
    }

    private Column stacked(String name, IntToDoubleFunction ofError, IntToDoubleFunction ofEffect) {
        double[] first = analysis.data().ofSampled(ofError);
        double[] both = Arrays.copyOf(first, 2 * first.length);
        System.arraycopy(analysis.data().ofSampled(ofEffect), 0, both, first.length, first.length);
        return NumberColumn.of(name, both);
    }

    private static Column keys(String name, TextColumn keys, int[] cells) {
        return new TextColumn(ColumnSpec.text(name), keys.levels(), Ordering.take(keys.codes(), cells));
    }
}
