package org.smallarea.benchmarks.area;

import java.util.List;
import org.smallarea.benchmarks.Timing;

/** Fay-Herriot with spatial and temporal effects, as whole processes. */
public final class SpaceTimeTimings {
    private SpaceTimeTimings() {}

    /** The timings, for the catalog. */
    public static List<Timing> all() {
        return List.of(
                timing("spatial-3136", 56, 1, "spatial", 3),
                timing("spatial-30k", 174, 1, "spatial", 30),
                timing("temporal-3136x10", 56, 10, "temporal", Double.NaN),
                timing("spatio-temporal-400x10", 20, 10, "spatio-temporal --replicates 200", 10));
    }

    private static Timing timing(String name, int side, int periods, String effects, double targetLoops) {
        PanelWorld world = new PanelWorld(name, side, periods, 0.6, 0.5, PanelWorld.Shape.NORMAL, PanelWorld.Gaps.NONE);
        return Timing.of(
                name,
                targetLoops,
                2048,
                inputs -> Timing.arguments(
                        "fay-herriot --areas {} --neighbours {} --period year --estimate direct --variance variance"
                                + " --covariates x --effects " + effects,
                        inputs.table(name + ".csv", () -> world.draw(1)),
                        inputs.table(name + "-neighbours.csv", world::neighbours)));
    }
}
