package org.smallarea.procedures.ebp.publish;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;
import org.smallarea.estimation.ebp.Plan;
import org.smallarea.estimation.ebp.Prediction;
import org.smallarea.estimation.ebp.UnitFit;
import org.smallarea.estimation.indicator.Ordering;
import org.smallarea.estimation.indicator.Population;
import org.smallarea.estimation.parallel.Workers;
import org.smallarea.procedures.InputException;
import org.smallarea.procedures.ebp.options.EbpOptions;
import org.smallarea.procedures.ebp.predict.PeriodResult;
import org.smallarea.procedures.ebp.read.Geography;
import org.smallarea.procedures.ebp.read.Resources;
import org.smallarea.procedures.ebp.read.SurveyData;
import org.smallarea.procedures.results.ResultTables;
import org.smallarea.procedures.settings.Settings;
import org.smallarea.procedures.table.Column;
import org.smallarea.procedures.table.ColumnSpec;
import org.smallarea.procedures.table.NumberColumn;
import org.smallarea.procedures.table.Table;
import org.smallarea.procedures.table.TableBuilder;
import org.smallarea.procedures.table.TextColumn;
import org.smallarea.procedures.text.Numbers;
import org.smallarea.procedures.text.Words;

/** The replicates table: each replicate's estimate and true value, and the direct estimate from its sample. */
public final class UnitReplicates {
    private static final long MOST_ROWS = 50_000_000;

    /** A row keeps three numbers until it is written, and the rest of the run needs as much again. */
    private static final long HEAP_PER_ROW = 2 * 3 * Double.BYTES;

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

    /** Refuses a table that the memory would not hold, before the work starts. */
    public static void checkSize(Settings<?> settings, List<Geography.Period> periods, int indicators) {
        long rows =
                periods.stream().mapToLong(period -> period.regions().size()).sum()
                        * indicators
                        * settings.get(EbpOptions.REPLICATES);
        checkSize(rows, Resources.ofThisProcess().memory());
    }

    static void checkSize(long rows, long memory) {
        String table = "The replicates table would have " + Words.count(rows, "row");
        String advice = " fewer indicators or replicates, or turn " + EbpOptions.SAVE_REPLICATES.label() + " off.";
        if (rows > MOST_ROWS) {
            throw new InputException(table + "; the limit is " + Numbers.count(MOST_ROWS) + ". Choose" + advice);
        }
        if (rows * HEAP_PER_ROW > memory) {
            throw new InputException(table + ", for which Java needs about "
                    + Numbers.count((rows * HEAP_PER_ROW >> 20) + 1) + " MB; it has " + Numbers.count(memory >> 20)
                    + " MB. Give it more (-Xmx), choose" + advice);
        }
    }

    /**
     * The table, replicate after replicate. It holds only the direct estimates. Its other cells are looked up in the
     * results while it is written.
     */
    public Table table(List<PeriodResult> periods, List<String> indicators, Workers workers) {
        List<Prediction> predictions = new ArrayList<>();
        List<ColumnSpec> specs = columns(settings);
        TableBuilder keys = new TableBuilder(
                specs.stream().filter(spec -> !spec.type().isNumeric()).toList());
        for (PeriodResult period : periods) {
            for (PeriodResult.Row row : period.rows()) {
                for (int k = 0; k < period.plan().size(); k++) {
                    predictions.add(row.result().predictions().get(k));
                    keys.add(Stream.of(
                                    row.region().name(),
                                    period.key(),
                                    indicators.get(period.first() + k),
                                    row.region().level())
                            .filter(Objects::nonNull)
                            .toArray());
                }
            }
        }
        int width = predictions.size();
        int[] numbers = fit.replicateNumbers();
        double[][] direct = new double[numbers.length][];
        workers.forEach(numbers.length, b -> direct[b] = direct(periods, fit.sample(numbers[b]), width));

        Iterator<Column> texts = keys.build().columns().iterator();
        Iterator<IntToDoubleFunction> figures = List.<IntToDoubleFunction>of(
                        row -> numbers[row / width],
                        row -> predictions.get(row % width).replicateEstimates()[row / width],
                        row -> predictions.get(row % width).replicateTruths()[row / width],
                        row -> direct[row / width][row % width])
                .iterator();
        int rows = width * numbers.length;
        return Table.of(specs.stream()
                .<Column>map(spec -> spec.type().isNumeric()
                        ? finite(spec, rows, figures.next())
                        : repeated((TextColumn) texts.next(), rows))
                .toList());
    }

    private static NumberColumn finite(ColumnSpec spec, int rows, IntToDoubleFunction figure) {
        return new NumberColumn(spec, rows, row -> {
            double value = figure.applyAsDouble(row);
            return Double.isFinite(value) ? value : Double.NaN;
        });
    }

    private static TextColumn repeated(TextColumn once, int rows) {
        return new TextColumn(once.spec(), once.levels(), rows, row -> once.code(row % once.size()));
    }

    /** The direct estimates of one replicate, in the order of its rows. */
    private double[] direct(List<PeriodResult> periods, double[] sample, int width) {
        double[] all = new double[width];
        int filled = 0;
        for (PeriodResult period : periods) {
            Population units = new Population(period.plan().quantileRule());
            double line = line(period, sample);
            for (PeriodResult.Row row : period.rows()) {
                double[] own = direct(
                        period.plan(), row.region().surveyRows(), row.result().weight(), sample, line, units);
                System.arraycopy(own, 0, all, filled, own.length);
                filled += own.length;
            }
        }
        return all;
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
