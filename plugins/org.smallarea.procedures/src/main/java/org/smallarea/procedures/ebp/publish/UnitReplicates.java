package org.smallarea.procedures.ebp.publish;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.smallarea.estimation.ebp.Plan;
import org.smallarea.estimation.ebp.Prediction;
import org.smallarea.estimation.ebp.RegionResult;
import org.smallarea.estimation.ebp.UnitFit;
import org.smallarea.estimation.indicator.Ordering;
import org.smallarea.estimation.indicator.Population;
import org.smallarea.estimation.parallel.Workers;
import org.smallarea.procedures.InputException;
import org.smallarea.procedures.ebp.options.EbpOptions;
import org.smallarea.procedures.ebp.predict.PeriodResult;
import org.smallarea.procedures.ebp.read.Geography;
import org.smallarea.procedures.ebp.read.Region;
import org.smallarea.procedures.ebp.read.SurveyData;
import org.smallarea.procedures.results.ResultTables;
import org.smallarea.procedures.settings.Settings;
import org.smallarea.procedures.table.ColumnSpec;
import org.smallarea.procedures.table.Table;
import org.smallarea.procedures.table.TableBuilder;
import org.smallarea.procedures.text.Numbers;
import org.smallarea.procedures.text.Words;

/** The replicates table: each replicate's estimate and true value, and the direct estimate from its sample. */
public final class UnitReplicates {
    private static final long MOST_ROWS = 50_000_000;

    private final Settings<?> settings;
    private final SurveyData data;
    private final UnitFit fit;

    public UnitReplicates(Settings<?> settings, SurveyData data, UnitFit fit) {
        this.settings = settings;
        this.data = data;
        this.fit = fit;
    }

    public static List<ColumnSpec> columns(Settings<?> settings) {
        List<ColumnSpec> columns = new ArrayList<>(
                ResultTables.replicateColumns(settings.find(EbpOptions.PERIOD).isPresent()));
        columns.add(ColumnSpec.text("level"));
        return columns;
    }

    /** Refuses a table that no memory would hold, before the work starts. */
    public static void checkSize(Settings<?> settings, List<Geography.Period> periods, int indicators) {
        long rows =
                periods.stream().mapToLong(period -> period.regions().size()).sum()
                        * indicators
                        * settings.get(EbpOptions.REPLICATES);
        if (rows > MOST_ROWS) {
            throw new InputException("The replicates table would have " + Words.count(rows, "row") + "; the limit is "
                    + Numbers.count(MOST_ROWS) + ". Choose fewer indicators or replicates.");
        }
    }

    public Table table(List<PeriodResult> periods, List<String> indicators, Workers workers) {
        TableBuilder table = new TableBuilder(columns(settings));
        int[] numbers = fit.replicateNumbers();
        for (int b = 0; b < numbers.length; b++) {
            workers.monitor().checkCancelled();
            workers.monitor().progress(b / (double) numbers.length);
            int number = numbers[b];
            double[] sample = fit.sample(number);
            for (PeriodResult period : periods) {
                Population units = new Population(period.plan().quantileRule());
                double line = line(period, sample);
                for (PeriodResult.Row row : period.rows()) {
                    Region region = row.region();
                    RegionResult result = row.result();
                    double[] direct = direct(period.plan(), region.surveyRows(), result.weight(), sample, line, units);
                    for (int k = 0; k < period.plan().size(); k++) {
                        Prediction prediction = result.predictions().get(k);
                        List<@Nullable Object> cells = new ArrayList<>(List.of(number, region.name()));
                        if (period.key() != null) {
                            cells.add(period.key());
                        }
                        Collections.addAll(
                                cells,
                                indicators.get(period.first() + k),
                                prediction.replicateEstimates()[b],
                                prediction.replicateTruths()[b],
                                direct[k],
                                region.level());
                        table.add(cells.toArray());
                    }
                }
            }
        }
        return table.build();
    }

    /** A line that is found in each population is, for the direct estimate, found in each sample. */
    private double line(PeriodResult period, double[] sample) {
        int[] rows = period.period().surveyRows();
        return period.plan().lineRule().line(() -> data.median(sample, rows)).value();
    }

    /** Without survey weights, each row stands for an equal share of the region, which only a total notices. */
    private double[] direct(
            Plan plan, int[] rows, double regionWeight, double[] sample, double line, Population units) {
        if (rows.length == 0) {
            double[] missing = new double[plan.size()];
            Arrays.fill(missing, Double.NaN);
            return missing;
        }
        double[] weights = Ordering.take(data.indicatorWeights, rows);
        double scale = data.survey.weights() == null
                ? regionWeight / Arrays.stream(weights).sum()
                : 1;
        Arrays.setAll(weights, i -> scale * weights[i]);
        double[] lines = data.lines == null ? null : Ordering.take(data.lines, rows);
        return plan.evaluateAll(units.load(Ordering.take(sample, rows), weights, lines, line, 0, rows.length));
    }
}
