package org.smallarea.procedures.fayherriot.model;

import java.util.LinkedHashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.smallarea.estimation.fayherriot.AreaData;
import org.smallarea.estimation.fayherriot.BackTransform;
import org.smallarea.estimation.fayherriot.WorkingData;
import org.smallarea.procedures.InputException;
import org.smallarea.procedures.fayherriot.CovariateSelection;
import org.smallarea.procedures.fayherriot.FayHerriotSettings;
import org.smallarea.procedures.fayherriot.areas.Areas;
import org.smallarea.procedures.fayherriot.options.FayHerriotOptions;
import org.smallarea.procedures.input.Design;
import org.smallarea.procedures.run.Steps;
import org.smallarea.procedures.table.Column;
import org.smallarea.procedures.table.TextColumn;
import org.smallarea.procedures.text.Words;

/**
 * The cells as a model takes them: on its scale, and with the chosen covariates.
 *
 * @param settings with the scale that the adaptive model chose
 * @param adaptation null in the classic model
 * @param areas the modelled cells of the input, with the chosen covariates only
 * @param choice how those were chosen; null if all are used
 */
public record ModelData(
        FayHerriotSettings settings,
        AreaInput input,
        Areas areas,
        Design design,
        ModelScale scale,
        BackTransform back,
        @Nullable CovariateChoice choice,
        @Nullable Adaptation adaptation) {
    /** What the adaptive model made of the direct estimates. */
    public record Adaptation(ScaleChoice scale, WorkingData working) {}

    /** Refuses data to which no kind of model can be fitted. */
    static ModelData of(FayHerriotSettings given, AreaInput input, Steps steps) {
        ScaleChoice chosen = FayHerriotOptions.isAdaptive(given) ? ScaleChoice.of(given, input.areas()) : null;
        FayHerriotSettings settings = chosen == null ? given : chosen.applyTo(given);
        ModelScale scale =
                chosen == null ? new ClassicScale(settings, input.areas()) : new AdaptiveScale(settings, input.areas());
        CovariateChoice choice = settings.get(FayHerriotOptions.SELECTION) == CovariateSelection.NONE
                ? null
                : CovariateChoice.of(settings, input.areas(), scale, steps);
        Areas areas = choice == null
                ? input.areas()
                : input.areas().withCovariates(choice.columns(choice.search().chosen()));
        Design design = new Design(areas.covariates(), !settings.get(FayHerriotOptions.NO_INTERCEPT));
        AreaData data = scale.data(design.matrix(areas.size()));
        requireEnoughAreas(data, areas);
        for (Column column : areas.covariates()) {
            Set<String> unseen = unsampledCategories(data, column);
            if (!unseen.isEmpty()) {
                throw new InputException(
                        "Covariate " + Words.quote(column.name()) + " has " + Words.quoteAll(unseen)
                                + " in no sampled area, so its effect cannot be estimated. Merge it with another value, or leave the column out.");
            }
        }
        design.requireIndependent(data.sampledCovariates(), "among the sampled areas");
        WorkingData working = scale.refine(data, steps.start("Weighing the direct estimates", 0.25, 0.3))
                .orElse(null);
        BackTransform back = new BackTransform(
                FayHerriotOptions.scale(settings),
                FayHerriotOptions.correction(settings),
                working == null ? data : working.data());
        return new ModelData(
                settings,
                input,
                areas,
                design,
                scale,
                back,
                choice,
                chosen == null || working == null ? null : new Adaptation(chosen, working));
    }

    /** The {@code method} column of the estimates table, given the name of the fit. */
    String method(String fit) {
        return (adaptation == null ? "fay-herriot-" : "fay-herriot-adaptive-") + fit;
    }

    /** The cells on the model's scale. */
    public AreaData data() {
        return back.data();
    }

    /** The categories of a covariate that no sampled cell has. */
    public static Set<String> unsampledCategories(AreaData data, Column covariate) {
        Set<String> unseen = new LinkedHashSet<>();
        if (covariate instanceof TextColumn categories) {
            unseen.addAll(categories.levels());
            categories.take(data.sampledCells()).levels().forEach(unseen::remove);
        }
        return unseen;
    }

    static void requireEnoughAreas(AreaData data, Areas areas) {
        int sampled = data.sampledCells().length;
        if (sampled <= data.termCount()) {
            int given = areas.cells(cell -> !Double.isNaN(areas.direct()[cell])).length;
            throw new InputException("The model has " + Words.count(data.termCount(), "coefficient") + " but only "
                    + Words.count(sampled, "area") + " with a direct estimate and a variance above 0"
                    + (given > sampled ? " (" + (given - sampled) + " more lack the variance)" : "")
                    + ". It needs more areas than coefficients: use fewer covariates, or give more areas.");
        }
    }
}
