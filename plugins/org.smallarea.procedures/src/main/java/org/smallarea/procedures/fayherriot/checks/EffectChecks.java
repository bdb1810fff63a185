package org.smallarea.procedures.fayherriot.checks;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.smallarea.estimation.fayherriot.AreaData;
import org.smallarea.estimation.spacetime.CorrelatedFit;
import org.smallarea.estimation.spacetime.Parameter;
import org.smallarea.procedures.fayherriot.model.Analysis;
import org.smallarea.procedures.fayherriot.model.SpaceTime;
import org.smallarea.procedures.fayherriot.options.EffectOptions;
import org.smallarea.procedures.fayherriot.options.FayHerriotOptions;
import org.smallarea.procedures.fayherriot.periods.PanelLayout;
import org.smallarea.procedures.findings.Check;
import org.smallarea.procedures.findings.Finding;
import org.smallarea.procedures.text.Numbers;
import org.smallarea.procedures.text.Words;

/** Looks for trouble in the variances and correlations of effects in space and time. */
public final class EffectChecks extends Checks {
    /** The note on a cell or change whose correction of the MSE was limited. */
    public static final String ROUGH = "The MSE is rough, because the spatial correlation is poorly known.";

    /** A time variance below this share of the typical direct one would be explained by a slight error in that. */
    private static final double FRAGILE = 0.1;

    private static final Check NEAR_ONE =
            Check.warning("extreme_correlation", "Size of a correlation, as a share of its range", 0.98);

    private final SpaceTime model;
    private final CorrelatedFit effects;

    EffectChecks(Analysis analysis, SpaceTime model) {
        super(analysis);
        this.model = model;
        effects = model.fit();
    }

    /** Whether the time variance is above 0, but too small a part of the variation to be trusted. */
    public static boolean isFragile(CorrelatedFit fit, AreaData data) {
        double variance = fit.estimate(Parameter.TIME_VARIANCE);
        return variance > 0 && variance < FRAGILE * data.median(cell -> data.samplingVariances()[cell]);
    }

    @Override
    List<Finding> run() {
        lowerAll(
                new Check("convergence", "1 if the search did not converge", 0, 0),
                effects.converged() ? 0 : 1,
                "The search for the variances and correlations did not converge, so the estimates rest on its last step. Choose simpler "
                        + EffectOptions.EFFECTS.label() + ".",
                "The model did not converge.");
        checkZeros();
        model.parameters().stream().filter(Parameter::isCorrelation).forEach(this::checkCorrelation);
        if (EffectOptions.inSpace(settings) && !FayHerriotOptions.hasBootstrapMse(settings)) {
            lower(
                    any("rough_mse", "Areas whose correction of the MSE was limited"),
                    effects::isCorrectionCut,
                    where -> "The data say too little about the spatial correlation for the formula of the MSE in "
                            + where + ", so its correction was limited. Set " + FayHerriotOptions.BOOTSTRAP.label()
                            + " to parametric, or choose simpler effects.",
                    ROUGH);
        }
        if (EffectOptions.inTime(settings)) {
            checkTime(model.layout());
        }
        return findings;
    }

    private void checkTime(PanelLayout layout) {
        checkShifts(layout.timeline().periods(), effects.periodShifts());
        warn(
                any("fragile_changes", "1 if the time variance is under a tenth of the direct one"),
                isFragile(effects, data) ? 1 : 0,
                "The time variance is under a tenth of the typical direct variance. If the direct variances are even slightly too large, as without a finite population correction, the changes are smoothed too much and their MSE is far too small. Check the variances before publishing.");
        if (layout.base() >= 0) {
            long without = layout.series().size()
                    - Arrays.stream(layout.period())
                            .filter(t -> t == layout.base())
                            .count();
            warn(
                    any("missing_base", "Areas without the base period"),
                    without,
                    "The changes table lacks " + Words.count(without, "area")
                            + " without covariates in the base period. Give their covariates for that period, with or without an estimate.");
        }
    }

    private void checkZeros() {
        boolean inTime = EffectOptions.inTime(settings);
        boolean noArea = effects.estimate(Parameter.AREA_VARIANCE) == 0;
        boolean noTime = !(effects.estimate(Parameter.TIME_VARIANCE) > 0);
        if (noTime) {
            lowerAll(
                    FitChecks.ZERO_VARIANCE,
                    noArea ? 1 : 0,
                    "The area variance is estimated as 0" + (inTime ? ", and so is the time variance" : "")
                            + ", so the model takes the covariates to explain every difference, and the MSE may be too small. With independent effects, the adjusted methods amrl-yl and ampl keep the variance above 0.",
                    FitChecks.ZERO_NOTE);
        } else {
            warn(
                    FitChecks.ZERO_VARIANCE,
                    noArea ? 1 : 0,
                    "The area variance is estimated as 0: the time effects explain all that lasts in an area"
                            + (EffectOptions.inSpace(settings) ? ", and nothing is borrowed from neighbours." : ".")
                            + " The estimates hold, but see the comparison with simpler models in the report.");
        }
        if (inTime) {
            lowerAll(
                    any("zero_time_variance", "1 if only the time variance is estimated as 0"),
                    noTime && !noArea ? 1 : 0,
                    "The time variance is estimated as 0, so the model takes the covariates to explain every change, and the MSE may be too small, above all that of the changes. Do not publish them as they are: add periods, or check that the direct variances are not too large.",
                    "The time variance is 0: the MSE may be too small.");
        }
    }

    private void checkCorrelation(Parameter parameter) {
        double estimate = effects.estimate(parameter);
        String title = SpaceTime.title(parameter).toLowerCase(Locale.ROOT);
        String advice = estimate < 0
                ? "That is seldom real: choose simpler " + EffectOptions.EFFECTS.label() + "."
                : parameter == Parameter.RHO_SPACE
                        ? "The covariates may lack a trend across the map: try the region or the coordinates."
                        : "Time effects that hardly fade cannot be told from the area effects; their sum still holds.";
        warn(
                NEAR_ONE,
                Math.abs(estimate) / effects.range(parameter),
                Double.isNaN(estimate)
                        ? "There is no " + title + ", for its effects have the variance 0."
                        : "The " + title + " is estimated as " + Numbers.readable(estimate)
                                + (effects.atLimit(parameter)
                                        ? ", the limit of the search, and its uncertainty is not in the analytical MSE. "
                                        : ", near the end of its range. ")
                                + advice);
    }
}
