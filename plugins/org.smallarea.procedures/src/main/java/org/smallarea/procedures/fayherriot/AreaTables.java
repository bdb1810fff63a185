package org.smallarea.procedures.fayherriot;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.smallarea.estimation.fayherriot.AreaFit;
import org.smallarea.estimation.fayherriot.Scale;
import org.smallarea.estimation.indicator.Ordering;
import org.smallarea.procedures.results.Estimate;
import org.smallarea.procedures.results.Estimates;
import org.smallarea.procedures.results.Kind;
import org.smallarea.procedures.results.Quality;
import org.smallarea.procedures.results.ResultTables;
import org.smallarea.procedures.run.Run;
import org.smallarea.procedures.table.Column;
import org.smallarea.procedures.table.ColumnSpec;
import org.smallarea.procedures.table.NumberColumn;
import org.smallarea.procedures.table.Table;
import org.smallarea.procedures.table.TextColumn;

/** Makes the estimates, coefficients and residuals tables. */
final class AreaTables {
    static final String SHRINKAGE = "shrinkage";
    static final String AREA_EFFECT = "area_effect";
    static final String TIME_EFFECT = "time_effect";

    private static final String DIRECT = "direct_estimate";
    private static final String DIRECT_VARIANCE = "direct_variance";
    private static final String SYNTHETIC = "synthetic";
    private static final String RESIDUAL = "standardised_residual";

    private final FayHerriotSettings settings;
    private final AreaColumns names;
    private final Analysis analysis;

    AreaTables(FayHerriotSettings settings, AreaColumns names, Analysis analysis) {
        this.settings = settings;
        this.names = names;
        this.analysis = analysis;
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
                                Estimates.INTERVAL_FACTOR)
                        .filter(name -> !name.equals(TIME_EFFECT) || EffectOptions.inTime(settings))
                        .map(ColumnSpec::number)
                        .toList());
    }

    /** The columns of the residuals table. */
    static List<ColumnSpec> residualColumns(boolean hasPeriod) {
        List<ColumnSpec> columns = new ArrayList<>(ResultTables.residualColumns(hasPeriod));
        columns.add(ColumnSpec.number("sampling_variance"));
        return columns;
    }

    /**
     * A row for every cell that was read.
     *
     * @param modelled the positions among {@code all} of the cells of the analysis
     */
    Estimates estimates(Areas all, int[] modelled, ModelKind kind, RowNotes notes, Run run) {
        Estimates estimates = new Estimates(settings, shape(settings, all.periods() != null));
        Analysis.Limits limits = analysis.limits(estimates.normalQuantile());
        double[] sampleSizes = all.numbers(names.sampleSize);
        double[] populationSizes = all.numbers(names.populationSize);
        boolean isRate = all.kind().isFraction();
        // Only a share is modelled on the scale of rates.
        Kind meaning = all.kind() == Kind.MEAN && analysis.back().scale().isRate() ? Kind.SHARE : all.kind();
        if (isRate) {
            markImpossibleRates(notes, run);
        }
        String method = kind.name();
        int cell = 0;
        for (int position = 0; position < all.size(); position++) {
            boolean unsampled = Double.isNaN(sampleSizes[position]) && Double.isNaN(all.direct()[position]);
            Estimate row = estimates
                    .add(all.domain(position), all.indicator(), method)
                    .kind(meaning)
                    .period(all.period(position))
                    .sampleSize(unsampled ? 0 : Math.rint(sampleSizes[position]))
                    .populationSize(populationSizes[position])
                    .extra(DIRECT, all.direct()[position])
                    .extra(DIRECT_VARIANCE, all.variances()[position]);
            if (cell < modelled.length && modelled[cell] == position) {
                fill(row, cell, limits);
                kind.complete(analysis.fit(), cell, row);
                notes.applyTo(cell++, row);
            } else {
                row.note("Covariates are missing, so the model cannot estimate this area.");
            }
            if (isRate) {
                row.range(0, 1);
            }
        }
        return estimates;
    }

    Table coefficients() {
        AreaFit fit = analysis.fit();
        return ResultTables.coefficients(analysis.design().terms(), fit.coefficients(), fit.standardErrors());
    }

    /** The sampling errors and then the effects of the sampled cells. An effect is divided by their spread. */
    Table residuals() {
        Areas areas = analysis.areas();
        int[] sampled = analysis.data().sampledCells();
        int[] twice =
                IntStream.concat(Arrays.stream(sampled), Arrays.stream(sampled)).toArray();
        int[] levels = new int[twice.length];
        Arrays.fill(levels, sampled.length, twice.length, 1);
        double[] effects = analysis.ofSampled(analysis::effect);
        double spread = Math.sqrt(
                Arrays.stream(effects).map(effect -> effect * effect).average().orElseThrow());
        List<Column> columns = new ArrayList<>();
        columns.add(new TextColumn(ColumnSpec.text("level"), List.of("unit", "area"), levels));
        columns.add(keys("domain", areas.domains(), twice));
        TextColumn periods = areas.periods();
        if (periods != null) {
            columns.add(keys("period", periods, twice));
        }
        AreaFit fit = analysis.fit();
        columns.add(stacked("fitted", cell -> fit.predictions()[cell], cell -> fit.synthetic()[cell]));
        columns.add(stacked("residual", analysis::residual, analysis::effect));
        columns.add(stacked(RESIDUAL, analysis::standardisedResidual, cell -> analysis.effect(cell) / spread));
        columns.add(
                stacked("sampling_variance", cell -> analysis.data().samplingVariances()[cell], cell -> Double.NaN));
        return Table.of(columns);
    }

    private void fill(Estimate row, int cell, Analysis.Limits limits) {
        Scale scale = analysis.back().scale();
        double estimate = analysis.estimates()[cell];
        row.value(estimate)
                .mse(analysis.precision().mse()[cell])
                .extra(SYNTHETIC, scale.invert(analysis.fit().synthetic()[cell]))
                .extra(AREA_EFFECT, analysis.effect(cell))
                .extra(RESIDUAL, analysis.standardisedResidual(cell));
        if (analysis.precision().method().equals("none")) {
            row.withoutPrecision();
        } else {
            row.interval(limits.lower()[cell], limits.upper()[cell])
                    .extra(Estimates.INTERVAL_FACTOR, limits.factors()[cell]);
        }
    }

    private void markImpossibleRates(RowNotes notes, Run run) {
        double[] values = analysis.estimates();
        int[] outside = analysis.areas().cells(cell -> values[cell] < 0 || values[cell] > 1);
        if (outside.length > 0) {
            run.warn("The estimated rate is outside 0 to 1 in "
                    + analysis.areas().describe(outside) + ". Set " + FayHerriotOptions.TRANSFORMATION.label()
                    + " to arcsin or logit.");
            notes.add(outside, "The rate is outside 0 to 1.", Quality.UNRELIABLE);
        }
    }

    private Column stacked(String name, IntToDoubleFunction ofError, IntToDoubleFunction ofEffect) {
        double[] first = analysis.ofSampled(ofError);
        double[] both = Arrays.copyOf(first, 2 * first.length);
        System.arraycopy(analysis.ofSampled(ofEffect), 0, both, first.length, first.length);
        return NumberColumn.of(name, both);
    }

    private static Column keys(String name, TextColumn keys, int[] cells) {
        return new TextColumn(ColumnSpec.text(name), keys.levels(), Ordering.take(keys.codes(), cells));
    }
}
