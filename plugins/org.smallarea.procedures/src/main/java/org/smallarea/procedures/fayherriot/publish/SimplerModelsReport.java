package org.smallarea.procedures.fayherriot.publish;

import java.util.Collections;
import java.util.Comparator;
import java.util.Optional;
import java.util.stream.Stream;
import org.smallarea.estimation.diagnostics.Sample;
import org.smallarea.estimation.fayherriot.ModelScore;
import org.smallarea.procedures.fayherriot.areas.Areas;
import org.smallarea.procedures.fayherriot.model.Analysis;
import org.smallarea.procedures.fayherriot.model.SpaceTime;
import org.smallarea.procedures.report.Labels;
import org.smallarea.procedures.report.Section;
import org.smallarea.procedures.table.ColumnSpec;
import org.smallarea.procedures.table.TableBuilder;

/** Sets the chosen model beside those that it contains, and says whether it earns its place. */
record SimplerModelsReport(Analysis analysis, SpaceTime model) {
    /** A difference in AIC below the price of one parameter decides nothing. */
    private static final double CLEAR_LEAD = 2;

    /** The advice, if a simpler model has a lower AIC. */
    Optional<String> advice() {
        return rival().score().aic() < model.own().aic()
                ? Optional.of("A simpler model has a lower AIC: " + rival().name() + ". The data do not call for more.")
                : Optional.empty();
    }

    void addTo(Section section) {
        double gain = model.own().gain(model.independent().relativeErrors());
        SpaceTime.Rival rival = rival();
        double lead = rival.score().aic() - model.own().aic();
        String errors = " In the median, the relative error is " + Labels.percent(Math.abs(gain))
                + (gain >= 0 ? " below" : " above") + " that with independent effects.";
        if (lead >= CLEAR_LEAD) {
            section.finding(
                    Section.Tone.GOOD, "The chosen model has clearly the lowest AIC, so it earns its place." + errors);
        } else if (lead >= 0) {
            section.finding(
                    Section.Tone.PLAIN,
                    "The chosen model has the lowest AIC, but a simpler one (" + rival.name() + ") is about as good."
                            + errors);
        }
        advice().ifPresent(verdict -> section.finding(Section.Tone.CARE, verdict));
        addTable(section);
    }

    private SpaceTime.Rival rival() {
        return Collections.min(
                model.rivals().subList(0, model.rivals().size() - 1),
                Comparator.comparingDouble(simpler -> simpler.score().aic()));
    }

    private void addTable(Section section) {
        Areas areas = analysis.areas();
        double[] direct =
                analysis.data().ofSampled(cell -> Math.sqrt(areas.variances()[cell]) / Math.abs(areas.direct()[cell]));
        TableBuilder table = new TableBuilder(Stream.of(
                        "Effects",
                        "Parameters",
                        "Log-likelihood",
                        "AIC",
                        "BIC",
                        "Relative error",
                        "Reduction from direct",
                        "Reduction from independent")
                .map(ColumnSpec::text)
                .toList());
        for (SpaceTime.Rival rival : model.rivals()) {
            ModelScore score = rival.score();
            table.add(
                    rival.name(),
                    Integer.toString(score.parameters()),
                    AreaReport.decimals(score.likelihood()),
                    AreaReport.decimals(score.aic()),
                    AreaReport.decimals(score.bic()),
                    Labels.percent(Sample.of(score.relativeErrors()).median()),
                    Labels.percent(score.gain(direct)),
                    Labels.percent(score.gain(model.independent().relativeErrors())));
        }
        section.table(table.build())
                .note("All models have the same covariates and method; the last is the chosen one. Lower criteria are"
                        + " better. Relative errors are medians over the sampled rows, by each model's analytical MSE,"
                        + " which holds only if that model does: let the criteria decide.");
    }
}
