package org.smallarea.procedures.fayherriot.model;

import org.jspecify.annotations.Nullable;
import org.smallarea.estimation.fayherriot.AreaData;
import org.smallarea.estimation.fayherriot.AreaEstimates;
import org.smallarea.estimation.fayherriot.AreaFit;
import org.smallarea.estimation.fayherriot.BootstrapCriteria;
import org.smallarea.estimation.fayherriot.FitFailedException;
import org.smallarea.estimation.selection.SearchFailedException;
import org.smallarea.procedures.InputException;
import org.smallarea.procedures.fayherriot.Effects;
import org.smallarea.procedures.fayherriot.FayHerriotSettings;
import org.smallarea.procedures.fayherriot.areas.Areas;
import org.smallarea.procedures.fayherriot.options.EffectOptions;
import org.smallarea.procedures.run.Steps;

/**
 * A finished model of one indicator. Every array has an entry for each cell of {@link #areas}.
 *
 * @param method the {@code method} column of the estimates table
 * @param bootstrap null if none was run
 * @param criteria null unless the settings ask for them
 * @param spaceTime null with independent effects
 */
public record Analysis(
        ModelData model,
        String method,
        AreaEstimates estimates,
        @Nullable Replicates bootstrap,
        @Nullable BootstrapCriteria criteria,
        @Nullable SpaceTime spaceTime) {
    /** Fits the model that the settings describe, and predicts every cell that has covariates. */
    public static Analysis of(FayHerriotSettings settings, AreaInput input, Steps steps) {
        try {
            return settings.get(EffectOptions.EFFECTS) == Effects.INDEPENDENT
                    ? IndependentEffects.estimate(ModelData.of(settings, input, steps), steps)
                    : new CorrelatedEffects(settings, input, steps).estimate(ModelData.of(settings, input, steps));
        } catch (FitFailedException | SearchFailedException e) {
            throw new InputException(
                    "The model cannot be fitted: " + e.getMessage() + ". Check the direct estimates and their variances"
                            + " for extreme values, or try fewer covariates or another method.",
                    e);
        }
    }

    public FayHerriotSettings settings() {
        return model.settings();
    }

    public Areas areas() {
        return model.areas();
    }

    /** The cells on the model's scale. */
    public AreaData data() {
        return estimates.data();
    }

    public AreaFit fit() {
        return estimates.fit();
    }
}
