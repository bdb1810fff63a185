package org.smallarea.procedures.fayherriot.checks;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.smallarea.estimation.diagnostics.Sample;
import org.smallarea.estimation.fayherriot.AreaData;
import org.smallarea.estimation.fayherriot.ExplainedVariance;
import org.smallarea.procedures.fayherriot.VarianceMethod;
import org.smallarea.procedures.fayherriot.areas.Areas;
import org.smallarea.procedures.fayherriot.model.Analysis;
import org.smallarea.procedures.fayherriot.model.SpaceTime;
import org.smallarea.procedures.fayherriot.options.EffectOptions;
import org.smallarea.procedures.fayherriot.options.FayHerriotOptions;
import org.smallarea.procedures.findings.Finding;
import org.smallarea.procedures.report.DirectComparison;
import org.smallarea.procedures.report.ResidualLevel;

/**
 * How a finished model stands against its survey, and all that its checks found.
 *
 * @param errors the standardised residuals
 * @param patterns how alike neighbours are, in each period that has direct estimates; none without neighbours
 * @param againstSurvey those of the findings that set the model against the direct estimates
 */
public record Assessment(
        Analysis analysis,
        DirectComparison comparison,
        ExplainedVariance explained,
        ResidualLevel errors,
        ResidualLevel effects,
        List<SpatialPattern> patterns,
        List<Finding> findings,
        List<Finding> againstSurvey) {
    /** Assesses a model. */
    public static Assessment of(Analysis analysis) {
        AreaData data = analysis.data();
        ResidualLevel errors = ResidualLevel.of(
                "Standardised residuals",
                data.ofSampled(analysis.estimates()::standardisedResidual),
                data.ofSampled(cell -> analysis.fit().synthetic()[cell]));
        ResidualLevel effects = ResidualLevel.of("Area effects", separateEffects(analysis));
        List<Finding> findings = new ArrayList<>(new InputChecks(analysis).run());
        findings.addAll(new FitChecks(analysis).run());
        SpaceTime spaceTime = analysis.spaceTime();
        if (spaceTime != null) {
            findings.addAll(new EffectChecks(analysis, spaceTime).run());
        }
        if (FayHerriotOptions.isRobust(analysis.settings())) {
            findings.add(Checks.any("robust_outliers", "1 if a robust fit's residuals are not normal")
                    .of(analysis.areas().indicator(), errors.departsFromNormal() || effects.departsFromNormal() ? 1 : 0)
                    .says("Some areas stand out. The robust MSE describes the ordinary ones, so it is too small for "
                            + (analysis.settings().get(FayHerriotOptions.METHOD) == VarianceMethod.ROBUST
                                    ? "the outliers, which are pulled too far in, and for any unsampled area. Set "
                                            + FayHerriotOptions.METHOD.label() + " to robust-bias-corrected."
                                    : "any unsampled area, which may stand out too.")));
        }
        List<Finding> againstSurvey = new SurveyChecks(analysis).run();
        findings.addAll(againstSurvey);
        return new Assessment(
                analysis,
                compare(analysis),
                ExplainedVariance.of(data),
                errors,
                effects,
                SpatialPattern.of(analysis),
                findings,
                againstSurvey);
    }

    /** The share by which the model's CV lies below the direct one, in the median. */
    public double gain() {
        return 1 - 1 / Sample.of(comparison.agreement().errorReduction()).median();
    }

    private static DirectComparison compare(Analysis analysis) {
        Areas areas = analysis.areas();
        AreaData data = analysis.data();
        double[] sizes = areas.sampleSizes();
        return new DirectComparison(
                Arrays.stream(data.sampledCells())
                        .mapToObj(cell -> areas.periods() == null
                                ? areas.domain(cell)
                                : areas.domain(cell) + ", " + areas.period(cell))
                        .toList(),
                data.ofSampled(cell -> areas.direct()[cell]),
                data.ofSampled(cell -> areas.variances()[cell] > 0 ? areas.variances()[cell] : Double.NaN),
                data.ofSampled(cell -> analysis.estimates().values()[cell]),
                data.ofSampled(cell -> analysis.estimates().mse().values()[cell]),
                data.ofSampled(cell -> sizes[cell]));
    }

    /** An area's effects over time are much alike, and would count as many observations: one stands for all. */
    private static double[] separateEffects(Analysis analysis) {
        int[] cells = analysis.data().sampledCells();
        int[] domains = analysis.areas().domains().codes();
        boolean inTime = EffectOptions.inTime(analysis.settings());
        return IntStream.range(0, cells.length)
                .filter(i -> !inTime || i + 1 == cells.length || domains[cells[i]] != domains[cells[i + 1]])
                .mapToDouble(i -> analysis.fit().effect(cells[i]))
                .toArray();
    }
}
