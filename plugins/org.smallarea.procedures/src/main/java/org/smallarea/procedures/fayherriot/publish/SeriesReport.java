package org.smallarea.procedures.fayherriot.publish;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import org.smallarea.estimation.fayherriot.AreaEstimates;
import org.smallarea.estimation.spacetime.Prediction;
import org.smallarea.procedures.fayherriot.FayHerriotSettings;
import org.smallarea.procedures.fayherriot.model.Analysis;
import org.smallarea.procedures.fayherriot.options.EffectOptions;
import org.smallarea.procedures.fayherriot.periods.PanelLayout;
import org.smallarea.procedures.report.Chart;
import org.smallarea.procedures.report.Section;
import org.smallarea.procedures.results.EstimateOptions;
import org.smallarea.procedures.table.ColumnSpec;
import org.smallarea.procedures.table.Table;
import org.smallarea.procedures.table.TableBuilder;
import org.smallarea.procedures.text.Numbers;

/** Adds each area's series, and a count of the changes that are clear, to the report. */
record SeriesReport(FayHerriotSettings settings, Analysis analysis, PanelLayout layout, Prediction parts) {
    void addTo(Section section, Table changes) {
        List<int[]> series = layout.series();

        section.chooser(
                "Area",
                series.stream().map(cells -> analysis.areas().domain(cells[0])).toList(),
                (panel, area) -> draw(panel, series.get(area)));
        countChanges(section, changes);
    }

    private void draw(Section panel, int[] cells) {
        List<String> periods = layout.timeline().periods();
        AreaEstimates result = analysis.estimates();
        String level = Numbers.percent(settings.get(EstimateOptions.CONFIDENCE_LEVEL));
        panel.chart(Chart.over(
                        "Estimates with " + level + " intervals",
                        "Period",
                        analysis.areas().indicator(),
                        periods)
                .intervals(
                        "Model",
                        byPeriod(cells, cell -> result.values()[cell]),
                        byPeriod(cells, cell -> result.limits()[cell].lower()),
                        byPeriod(cells, cell -> result.limits()[cell].upper()))
                .points("Direct", byPeriod(cells, cell -> analysis.areas().direct()[cell]))
                .line("Regression part", byPeriod(cells, result::synthetic)));

        panel.chart(
                Chart.over("What the effects add to the regression", "Period", "Effect on the model's scale", periods)
                        .bars("Area part", byPeriod(cells, cell -> parts.areaEffect()[cell]))
                        .bars("Time part", byPeriod(cells, cell -> parts.timeEffect()[cell])));
    }

    private double[] byPeriod(int[] cells, IntToDoubleFunction figure) {
        double[] values = new double[layout.periodCount()];
        Arrays.fill(values, Double.NaN);
        Arrays.stream(cells).forEach(cell -> values[layout.period()[cell]] = figure.applyAsDouble(cell));
        return values;
    }

    private void countChanges(Section section, Table changes) {
        double level = settings.get(EstimateOptions.CONFIDENCE_LEVEL);
        Map<String, int[]> counts = new LinkedHashMap<>();
        layout.timeline().periods().forEach(period -> counts.put(period, new int[3]));
        for (int row = 0; row < changes.rowCount(); row++) {
            int kind = changes.column("lower").number(row) > 0
                    ? 0
                    : changes.column("upper").number(row) < 0 ? 1 : 2;
            counts.computeIfAbsent(changes.column("period").text(row), period -> new int[3])[kind]++;
        }
        TableBuilder table = new TableBuilder(List.of(
                ColumnSpec.text("period"),
                ColumnSpec.integer("clearly_higher"),
                ColumnSpec.integer("clearly_lower"),
                ColumnSpec.integer("no_clear_change")));
        counts.forEach((period, count) -> {
            if (Arrays.stream(count).sum() > 0) {
                table.add(period, count[0], count[1], count[2]);
            }
        });
        section.subheading("Areas that changed against "
                        + settings.find(EffectOptions.BASE_PERIOD).orElse("the period before"))
                .table(table.build())
                .note("A change is clear when its " + Numbers.percent(level) + " interval excludes 0. The changes table"
                        + " has each one with its own MSE: the errors of two periods are related, so do not compare"
                        + " their intervals.");
    }
}
