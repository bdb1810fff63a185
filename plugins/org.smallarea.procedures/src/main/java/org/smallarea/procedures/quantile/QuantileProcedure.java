package org.smallarea.procedures.quantile;

import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.smallarea.estimation.indicator.LineRule;
import org.smallarea.estimation.survey.QuantileStatistic;
import org.smallarea.procedures.ProcedureResult;
import org.smallarea.procedures.Progress;
import org.smallarea.procedures.results.ChecksTable;
import org.smallarea.procedures.results.Estimates;
import org.smallarea.procedures.run.Port;
import org.smallarea.procedures.run.Procedure;
import org.smallarea.procedures.run.Run;
import org.smallarea.procedures.sampling.DesignVariance;
import org.smallarea.procedures.sampling.QuantileVariance;
import org.smallarea.procedures.survey.DirectRowWriter;
import org.smallarea.procedures.survey.Measure;
import org.smallarea.procedures.survey.Survey;
import org.smallarea.procedures.survey.SurveyEstimation;
import org.smallarea.procedures.survey.SurveyOptions;
import org.smallarea.procedures.survey.SurveyProcedure;
import org.smallarea.procedures.survey.Target;
import org.smallarea.procedures.table.ColumnSpec;
import org.smallarea.procedures.table.TableSource;
import org.smallarea.procedures.text.Words;

/** Quantile as the command line and KNIME see it. */
public final class QuantileProcedure implements SurveyProcedure<QuantileSettings> {
    @Override
    public String command() {
        return "quantile";
    }

    @Override
    public String title() {
        return "Quantile";
    }

    @Override
    public String description() {
        return "Estimates any quantiles by domain, with their precision, as R, SPSS, SAS, Stata or Excel define them.";
    }

    @Override
    public QuantileSettings defaults() {
        return QuantileSettings.defaults();
    }

    @Override
    public Map<String, List<ColumnSpec>> outputColumns(
            QuantileSettings settings, Map<String, List<ColumnSpec>> inputs) {
        SurveyProcedure.check(settings, Target.NUMERIC, inputs);
        List<String> indicators =
                measures(settings).stream().map(Measure::indicator).toList();
        return Map.of(
                Estimates.PORT.name(),
                DirectRowWriter.shape(settings, true).columns(settings, indicators),
                Port.SUMMARY.name(),
                Run.SUMMARY_COLUMNS,
                ChecksTable.PORT.name(),
                ChecksTable.COLUMNS);
    }

    @Override
    public ProcedureResult run(Map<String, TableSource> inputs, QuantileSettings settings, Progress progress) {
        Run run = new Run(this, settings, progress);
        Survey survey = new Survey(run, Procedure.connected(inputs, Survey.PORT), settings, Target.NUMERIC);
        warnOfWeights(run, settings);
        DefinitionReport report = new DefinitionReport(settings);
        SurveyEstimation estimation =
                new SurveyEstimation(run, survey, measures(settings), LineRule.UNUSED, report.statistics());
        report.addTo(run, estimation.outcomes(), estimation.publish(true));
        return run.finish();
    }

    /** A quantile under the settings' reading of the weights and method of variance. */
    static QuantileStatistic statistic(QuantileSettings settings, SampleQuantile definition, double probability) {
        return new QuantileStatistic(
                definition.rule,
                probability,
                settings.get(QuantileSettings.FREQUENCY_WEIGHTS),
                settings.get(SurveyOptions.QUANTILE_VARIANCE) == QuantileVariance.WOODRUFF);
    }

    /** The same names as Direct Estimation's: {@code median}, {@code quantile_10}, {@code quantile_99.5}. */
    static String indicator(double probability) {
        return probability == 0.5
                ? "median"
                : "quantile_"
                        + BigDecimal.valueOf(probability)
                                .movePointRight(2)
                                .stripTrailingZeros()
                                .toPlainString();
    }

    private static List<Measure> measures(QuantileSettings settings) {
        SampleQuantile definition = settings.get(QuantileSettings.DEFINITION);
        return settings.get(QuantileSettings.PROBABILITIES).stream()
                .map(probability -> new Measure(
                        indicator(probability),
                        "direct-" + definition.id(),
                        statistic(settings, definition, probability),
                        "The weights are too large to sum.",
                        false))
                .toList();
    }

    private static void warnOfWeights(Run run, QuantileSettings settings) {
        if (!QuantileSettings.hasWeights(settings)) {
            return;
        }
        boolean frequencies = settings.get(QuantileSettings.FREQUENCY_WEIGHTS);
        SampleQuantile definition = settings.get(QuantileSettings.DEFINITION);
        if (frequencies && settings.get(SurveyOptions.VARIANCE_METHOD) != DesignVariance.NONE) {
            run.warn(
                    "The weights count as frequencies in the quantiles, but each row is still one sampled unit in their"
                            + " precision. If a row stands for several observations that were really made, the intervals are too"
                            + " wide: repeat the rows instead.");
        }
        if (!frequencies && (definition == SampleQuantile.SPSS || definition == SampleQuantile.SPSS_ROUND)) {
            run.warn("SPSS takes weights as frequencies. To reproduce its figure, switch on "
                    + QuantileSettings.FREQUENCY_WEIGHTS.label() + ".");
        }
        if (!frequencies && definition == SampleQuantile.R) {
            run.warn("R's quantile has no weights. These figures are those of Hmisc's wtd.quantile with normwt = TRUE."
                    + " For its default, switch on " + QuantileSettings.FREQUENCY_WEIGHTS.label() + ".");
        }
        if (Set.of(SampleQuantile.EXCEL, SampleQuantile.EXCEL_EXCLUSIVE, SampleQuantile.STATA_ALTDEF)
                .contains(definition)) {
            run.warn("The program behind the definition " + Words.quote(definition.id()) + " has no weighted form of"
                    + " it. To reproduce its figure, run without weights.");
        }
    }
}
