package org.smallarea.procedures.direct;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.smallarea.estimation.indicator.IndicatorKind;
import org.smallarea.estimation.indicator.LineRule;
import org.smallarea.estimation.quantile.QuantileRule;
import org.smallarea.estimation.survey.IndicatorStatistic;
import org.smallarea.estimation.survey.OwnLineStatistic;
import org.smallarea.estimation.survey.QuantileStatistic;
import org.smallarea.estimation.survey.RatioStatistic;
import org.smallarea.estimation.survey.ShareStatistic;
import org.smallarea.estimation.survey.Statistic;
import org.smallarea.procedures.ProcedureResult;
import org.smallarea.procedures.Progress;
import org.smallarea.procedures.estimates.Indicator;
import org.smallarea.procedures.estimates.Layout;
import org.smallarea.procedures.results.ChecksTable;
import org.smallarea.procedures.results.EstimateOptions;
import org.smallarea.procedures.results.Estimates;
import org.smallarea.procedures.run.Port;
import org.smallarea.procedures.run.Procedure;
import org.smallarea.procedures.run.Run;
import org.smallarea.procedures.sampling.QuantileVariance;
import org.smallarea.procedures.settings.SharedOptions;
import org.smallarea.procedures.survey.DirectRowWriter;
import org.smallarea.procedures.survey.Measure;
import org.smallarea.procedures.survey.Survey;
import org.smallarea.procedures.survey.SurveyEstimation;
import org.smallarea.procedures.survey.SurveyOptions;
import org.smallarea.procedures.survey.SurveyProcedure;
import org.smallarea.procedures.survey.Target;
import org.smallarea.procedures.table.ColumnSpec;
import org.smallarea.procedures.table.TableSource;

/** Direct Estimation as the command line and KNIME see it. */
public final class DirectProcedure implements SurveyProcedure<DirectSettings> {
    private static final String METHOD = "direct";

    @Override
    public String command() {
        return "direct";
    }

    @Override
    public String title() {
        return "Direct Estimation";
    }

    @Override
    public String description() {
        return "Estimates income, poverty and inequality by domain from a survey alone, with variances that follow its design.";
    }

    @Override
    public DirectSettings defaults() {
        return DirectSettings.defaults();
    }

    @Override
    public Map<String, List<ColumnSpec>> outputColumns(DirectSettings settings, Map<String, List<ColumnSpec>> inputs) {
        SurveyProcedure.check(settings, target(settings), inputs);
        // The wide layout names its columns after the categories, which only the rows hold.
        if (settings.get(DirectSettings.SHARES) && settings.get(EstimateOptions.LAYOUT) == Layout.WIDE) {
            return Map.of(Port.SUMMARY.name(), Run.SUMMARY_COLUMNS, ChecksTable.PORT.name(), ChecksTable.COLUMNS);
        }
        List<String> indicators = measures(settings, List.of(), false).stream()
                .map(Measure::indicator)
                .toList();
        return Map.of(
                Estimates.PORT.name(),
                DirectRowWriter.shape(settings, false).columns(settings, indicators),
                Port.SUMMARY.name(),
                Run.SUMMARY_COLUMNS,
                ChecksTable.PORT.name(),
                ChecksTable.COLUMNS);
    }

    @Override
    public ProcedureResult run(Map<String, TableSource> inputs, DirectSettings settings, Progress progress) {
        Run run = new Run(this, settings, progress);
        Survey survey = new Survey(run, Procedure.connected(inputs, Survey.PORT), settings, target(settings));
        List<Measure> measures = measures(settings, survey.categories(), survey.isBinary());
        if (!SurveyOptions.isWeighted(settings)
                && measures.stream().anyMatch(measure -> measure.statistic().isTotal())) {
            run.warn("Without " + SharedOptions.WEIGHT.label() + ", a total is only the sum over the sampled rows.");
        }
        if (measures.stream().noneMatch(measure -> measure.statistic() instanceof QuantileStatistic)) {
            run.warnIfChanged("without a quantile among the indicators", SurveyOptions.QUANTILE_VARIANCE);
        }
        new SurveyEstimation(run, survey, measures, line(settings), List.of()).publish(false);
        return run.finish();
    }

    private static Target target(DirectSettings settings) {
        return new Target(
                settings.get(DirectSettings.SHARES),
                settings.find(DirectSettings.DENOMINATOR),
                settings.find(DirectSettings.LINE_COLUMN).filter(column -> DirectSettings.usesLine(settings)));
    }

    private static LineRule line(DirectSettings settings) {
        if (target(settings).lines().isPresent()) {
            return new LineRule(LineRule.Source.COLUMN, Double.NaN, settings.get(SharedOptions.POOR_AT_LINE));
        }
        return DirectSettings.usesLine(settings) ? SharedOptions.lineRule(settings) : LineRule.UNUSED;
    }

    private static List<Measure> measures(DirectSettings settings, List<String> categories, boolean binary) {
        if (settings.get(DirectSettings.SHARES)) {
            return IntStream.range(0, categories.size())
                    .mapToObj(c -> new Measure("share_" + categories.get(c), METHOD, new ShareStatistic(c), "", true))
                    .toList();
        }
        if (settings.find(DirectSettings.DENOMINATOR).isPresent()) {
            return List.of(new Measure("ratio", METHOD, new RatioStatistic(), "The denominator sums to 0.", true));
        }
        return settings.get(EstimateOptions.INDICATORS).stream()
                .map(indicator -> binary && indicator == Indicator.MEAN
                        ? new Measure(indicator.id(), METHOD, new ShareStatistic(1), "", true)
                        : measure(settings, indicator))
                .toList();
    }

    private static Measure measure(DirectSettings settings, Indicator indicator) {
        IndicatorKind kind = EstimateOptions.kind(indicator);
        boolean woodruff = settings.get(SurveyOptions.QUANTILE_VARIANCE) == QuantileVariance.WOODRUFF;
        Statistic statistic = kind.isQuantile()
                ? new QuantileStatistic(QuantileRule.R2, kind.probability(), false, woodruff)
                : kind.usesPovertyLine() && target(settings).lines().isPresent()
                        ? new OwnLineStatistic(kind)
                        : new IndicatorStatistic(kind);
        boolean ofQuintiles = kind == IndicatorKind.QUINTILE_SHARE || kind == IndicatorKind.QUINTILE_MEAN_RATIO;
        boolean onMedian = kind.usesPovertyLine() && line(settings).isEstimated();
        String whyUndefined =
                switch (kind) {
                    case GINI -> "Not defined: the values do not sum to more than 0.";
                    case THEIL -> "Not defined: a value is negative, or all are 0.";
                    case QUINTILE_SHARE, QUINTILE_MEAN_RATIO ->
                        "Not defined: the bottom fifth does not sum to more"
                                + " than 0, or no row lies above the 80% quantile.";
                    default -> "The values are too large to sum.";
                };
        return new Measure(
                indicator.id(), METHOD, statistic, whyUndefined, !(kind.isQuantile() || ofQuintiles || onMedian));
    }
}
