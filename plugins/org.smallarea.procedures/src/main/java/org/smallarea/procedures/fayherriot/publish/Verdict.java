package org.smallarea.procedures.fayherriot.publish;

import java.util.List;
import java.util.stream.Collectors;
import org.smallarea.estimation.fayherriot.PooledVariances;
import org.smallarea.estimation.fayherriot.PosteriorFit;
import org.smallarea.estimation.fayherriot.VarianceFunction;
import org.smallarea.procedures.fayherriot.Smoothing;
import org.smallarea.procedures.fayherriot.checks.Assessment;
import org.smallarea.procedures.fayherriot.model.Analysis;
import org.smallarea.procedures.fayherriot.model.ModelData;
import org.smallarea.procedures.fayherriot.options.FayHerriotOptions;
import org.smallarea.procedures.findings.Finding;
import org.smallarea.procedures.findings.Status;
import org.smallarea.procedures.report.Labels;
import org.smallarea.procedures.report.Section;
import org.smallarea.procedures.text.Numbers;
import org.smallarea.procedures.text.Words;

/** Says in words how much a model gained, whether it holds, and what the adaptive model chose. */
record Verdict(Assessment assessment) {
    /** A gain in CV below this is hardly worth a model. */
    static final double SMALL_GAIN = 0.05;

    void addTo(Section section) {
        List<Finding> lowering = assessment.findings().stream()
                .filter(finding -> finding.fires() && !finding.note().isEmpty())
                .toList();
        long checked = assessment.againstSurvey().stream()
                .filter(finding -> finding.status() != Status.NOT_RUN)
                .count();
        boolean fails = lowering.stream().anyMatch(finding -> finding.status() == Status.FAIL);
        boolean holds = lowering.isEmpty() && checked > 2;
        String outcome = !lowering.isEmpty()
                ? "It does not hold throughout. "
                        + lowering.stream().map(Finding::note).distinct().collect(Collectors.joining(" "))
                : holds
                        ? "It holds as far as its survey can tell: it passes all " + checked
                                + " checks against the direct estimates."
                        : "There are too few sampled areas to tell whether it holds.";
        section.finding(
                fails ? Section.Tone.BAD : holds ? Section.Tone.GOOD : Section.Tone.CARE,
                Labels.of(assessment.analysis().areas().indicator()) + ": " + gain() + " " + outcome);
    }

    /** The adaptive model's choices, each with its reason. */
    void addChoices(Section section, ModelData.Adaptation adaptation) {
        Analysis analysis = assessment.analysis();
        PooledVariances variances = adaptation.working().likelihood().variances();
        section.paragraph(adaptation.scale().reason());
        if (!variances.isPooled()) {
            section.paragraph(
                    "The direct variances are taken as they are. Pooling them needs the sample sizes of at least "
                            + VarianceFunction.FEWEST_AREAS + " areas, and settings that allow it.");
        } else if (analysis.settings().get(FayHerriotOptions.SMOOTHING) == Smoothing.ALL) {
            section.paragraph("Each area has the pooled variance for its sample size, as you set.");
        } else {
            double own = analysis.data()
                    .median(cell -> 1 - variances.priorDegrees() / variances.degrees()[cell]);
            section.paragraph(
                    "Each direct variance is drawn towards the pooled one for its sample size. From how much the variances differ between areas, the pooled one counts as "
                            + Numbers.readable(Math.rint(variances.priorDegrees()))
                            + " degrees of freedom, and a typical area's own gets " + Labels.percent(own)
                            + " of the weight.");
        }
        if (analysis.fit() instanceof PosteriorFit fit) {
            section.paragraph(
                    "The estimates are averaged over all area variances that the data allow, so none rests on a variance of 0."
                            + (adaptation.working().extra()[0] > 0
                                    ? " An area with a small population may lie further from the regression than a large one."
                                    : ""));
            if (variances.isPooled()) {
                section.fact(
                        "Shift of the regression to the survey's level, as a share of an area effect's typical size",
                        Labels.percent(fit.shift() / Math.sqrt(fit.areaVariance())));
            }
        } else {
            section.paragraph("Your settings decide the effects, the fit and the MSE.");
        }
    }

    private String gain() {
        double gain = assessment.gain();
        int unsampled = assessment.analysis().data().size()
                - assessment.analysis().data().sampledCells().length;
        String precision = Double.isNaN(gain)
                ? "the direct estimates have no variances to compare the model with."
                : gain < SMALL_GAIN
                        ? "the model is hardly more precise than the direct estimates."
                        : "the model lowers the typical CV by " + Labels.percent(gain) + ", as a sample "
                                + Numbers.readable(Math.rint(10 / Math.pow(1 - gain, 2)) / 10)
                                + " times as large would.";
        return precision
                + (unsampled == 0
                        ? ""
                        : " It also gives " + Words.count(unsampled, "estimate") + " where there is no direct one.");
    }
}
