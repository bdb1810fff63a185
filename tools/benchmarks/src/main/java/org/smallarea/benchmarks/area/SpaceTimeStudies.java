package org.smallarea.benchmarks.area;

import static org.smallarea.benchmarks.area.PanelWorld.Shape.ARCSINE;
import static org.smallarea.benchmarks.area.PanelWorld.Shape.LOG_NORMAL;
import static org.smallarea.benchmarks.area.PanelWorld.Shape.NORMAL;
import static org.smallarea.benchmarks.area.PanelWorld.Shape.OUTLIERS;
import static org.smallarea.benchmarks.area.PanelWorld.Shape.OVERSTATED;
import static org.smallarea.benchmarks.area.PanelWorld.Shape.SKEWED;

import java.util.List;
import org.smallarea.benchmarks.Study;
import org.smallarea.benchmarks.area.PanelWorld.Gaps;
import org.smallarea.procedures.fayherriot.AreaBootstrapMethod;
import org.smallarea.procedures.fayherriot.AreaTransformation;
import org.smallarea.procedures.fayherriot.Effects;
import org.smallarea.procedures.fayherriot.FayHerriotSettings;
import org.smallarea.procedures.fayherriot.TimeEffects;
import org.smallarea.procedures.fayherriot.VarianceMethod;

/** Whether spatial and temporal effects are as precise as they say, where the model holds and where it does not. */
public final class SpaceTimeStudies {
    private static final FayHerriotSettings FORMULA =
            AreaStudies.PLAIN.withPeriod("year").withBootstrap(AreaBootstrapMethod.NONE);
    private static final FayHerriotSettings SPATIAL = FORMULA.withEffects(Effects.SPATIAL);
    private static final FayHerriotSettings TEMPORAL = FORMULA.withEffects(Effects.TEMPORAL);
    private static final FayHerriotSettings BOTH = FORMULA.withEffects(Effects.SPATIO_TEMPORAL);

    /** The figures average over repetitions, so each needs few replicates. */
    private static final int REPLICATES = 40;

    private static final String ANALYTICAL = "analytical";
    private static final String BOOTSTRAP = "bootstrap";

    private SpaceTimeStudies() {}

    /** The studies, for the catalog. */
    public static List<Study> all() {
        return List.of(
                study("spatial", "Spatial effects", 400, spatial()),
                study("temporal", "Temporal effects", 400, temporal()),
                new Study(
                        "steady-rates",
                        "The time variance of rates that never change",
                        40,
                        count -> SteadyRates.run(
                                List.of(
                                        new SteadyRates(0.3, 1),
                                        new SteadyRates(0.06, 1),
                                        new SteadyRates(0.3, 10),
                                        new SteadyRates(0.06, 10)),
                                count)),
                study("spatio-temporal", "Spatio-temporal effects", 200, spatioTemporal()));
    }

    static List<PanelTrial> spatial() {
        PanelWorld normal = map("normal", 10, 0.6, NORMAL);
        PanelWorld few = map("normal, 25 areas", 5, 0.6, NORMAL);
        PanelWorld skewed = map("skewed", 10, 0.6, SKEWED);
        PanelWorld outliers = map("outliers", 10, 0.6, OUTLIERS);
        FayHerriotSettings resampled = bootstrap(SPATIAL).withBootstrap(AreaBootstrapMethod.NON_PARAMETRIC);
        return List.of(
                new PanelTrial(normal, ANALYTICAL, SPATIAL),
                new PanelTrial(normal, "analytical, ML", SPATIAL.withMethod(VarianceMethod.ML)),
                new PanelTrial(normal, BOOTSTRAP, bootstrap(SPATIAL)),
                new PanelTrial(normal, "plain bootstrap", bootstrap(SPATIAL).withPlainBootstrap(true)),
                new PanelTrial(normal, "non-parametric", resampled),
                new PanelTrial(normal, "plain non-parametric", resampled.withPlainBootstrap(true)),
                new PanelTrial(map("no correlation", 10, 0, NORMAL), ANALYTICAL, SPATIAL),
                new PanelTrial(few, ANALYTICAL, SPATIAL),
                new PanelTrial(few, BOOTSTRAP, bootstrap(SPATIAL)),
                new PanelTrial(skewed, ANALYTICAL, SPATIAL),
                new PanelTrial(skewed, "non-parametric", resampled),
                new PanelTrial(outliers, ANALYTICAL, SPATIAL),
                new PanelTrial(outliers, "non-parametric", resampled));
    }

    static List<PanelTrial> temporal() {
        PanelWorld normal = panel("normal", 7, 6, 0, NORMAL);
        PanelWorld few = panel("normal, 16 areas by 4 years", 4, 4, 0, NORMAL);
        return List.of(
                new PanelTrial(normal, ANALYTICAL, TEMPORAL),
                new PanelTrial(normal, "analytical, ML", TEMPORAL.withMethod(VarianceMethod.ML)),
                new PanelTrial(normal, BOOTSTRAP, bootstrap(TEMPORAL)),
                new PanelTrial(
                        panel("log-normal", 7, 6, 0, LOG_NORMAL),
                        "analytical, log",
                        TEMPORAL.withTransformation(AreaTransformation.LOG)),
                new PanelTrial(
                        panel("normal in arcsin", 7, 6, 0, ARCSINE),
                        "analytical, arcsin",
                        TEMPORAL.withTransformation(AreaTransformation.ARCSIN)),
                new PanelTrial(few, ANALYTICAL, TEMPORAL),
                new PanelTrial(few, BOOTSTRAP, bootstrap(TEMPORAL)),
                new PanelTrial(
                        new PanelWorld("every other of 7 years", 7, 7, 0, 0.5, NORMAL, Gaps.BIENNIAL),
                        ANALYTICAL,
                        TEMPORAL),
                new PanelTrial(panel("skewed", 7, 6, 0, SKEWED), ANALYTICAL, TEMPORAL),
                new PanelTrial(panel("outliers", 7, 6, 0, OUTLIERS), ANALYTICAL, TEMPORAL),
                new PanelTrial(panel("variances 25% too large", 7, 6, 0, OVERSTATED), ANALYTICAL, TEMPORAL));
    }

    static List<PanelTrial> spatioTemporal() {
        PanelWorld normal = panel("normal", 7, 6, 0.6, NORMAL);
        return List.of(
                new PanelTrial(normal, BOOTSTRAP, bootstrap(BOTH)),
                new PanelTrial(normal, "plain bootstrap", bootstrap(BOTH).withPlainBootstrap(true)),
                new PanelTrial(normal, ANALYTICAL, BOTH),
                new PanelTrial(
                        new PanelWorld("independent time effects", 7, 6, 0.6, 0, NORMAL, Gaps.SCATTERED),
                        BOOTSTRAP,
                        bootstrap(BOTH).withTimeEffects(TimeEffects.INDEPENDENT)),
                new PanelTrial(
                        panel("log-normal", 7, 6, 0.6, LOG_NORMAL),
                        "bootstrap, log",
                        bootstrap(BOTH).withTransformation(AreaTransformation.LOG)),
                new PanelTrial(panel("skewed", 7, 6, 0.6, SKEWED), BOOTSTRAP, bootstrap(BOTH)),
                new PanelTrial(panel("outliers", 7, 6, 0.6, OUTLIERS), BOOTSTRAP, bootstrap(BOTH)));
    }

    private static PanelWorld map(String name, int side, double rho, PanelWorld.Shape shape) {
        return new PanelWorld(name, side, 1, rho, 0, shape, Gaps.SCATTERED);
    }

    private static PanelWorld panel(String name, int side, int periods, double rhoSpace, PanelWorld.Shape shape) {
        return new PanelWorld(name, side, periods, rhoSpace, 0.5, shape, Gaps.SCATTERED);
    }

    private static FayHerriotSettings bootstrap(FayHerriotSettings settings) {
        return settings.withBootstrap(AreaBootstrapMethod.PARAMETRIC).withReplicates(REPLICATES);
    }

    private static Study study(String name, String description, int repetitions, List<PanelTrial> trials) {
        return new Study(name, description, repetitions, count -> PanelTrial.run(trials, count));
    }
}
