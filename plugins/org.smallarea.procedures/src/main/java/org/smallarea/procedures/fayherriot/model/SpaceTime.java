package org.smallarea.procedures.fayherriot.model;

import java.util.List;
import java.util.Set;
import org.smallarea.estimation.fayherriot.ModelScore;
import org.smallarea.estimation.spacetime.Changes;
import org.smallarea.estimation.spacetime.CorrelatedFit;
import org.smallarea.estimation.spacetime.Parameter;
import org.smallarea.procedures.fayherriot.periods.PanelLayout;

/**
 * What a model with effects in space or time gives beyond its estimates.
 *
 * @param changes none without effects over time
 * @param rivals the models that it contains, from independent effects on, and last itself
 */
public record SpaceTime(
        CorrelatedFit fit, Set<Parameter> parameters, PanelLayout layout, Changes changes, List<Rival> rivals) {
    /** A model that was fitted to the same data. */
    public record Rival(String name, ModelScore score) {}

    /** The chosen model. */
    public ModelScore own() {
        return rivals.get(rivals.size() - 1).score();
    }

    /** The model with independent effects. */
    public ModelScore independent() {
        return rivals.get(0).score();
    }

    /** A parameter in words. */
    public static String title(Parameter parameter) {
        return switch (parameter) {
            case AREA_VARIANCE -> "Area variance";
            case RHO_SPACE -> "Spatial correlation";
            case TIME_VARIANCE -> "Time variance";
            case RHO_TIME -> "Correlation over time";
        };
    }
}
