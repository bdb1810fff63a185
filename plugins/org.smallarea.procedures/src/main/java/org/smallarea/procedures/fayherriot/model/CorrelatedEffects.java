package org.smallarea.procedures.fayherriot.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.smallarea.estimation.fayherriot.AreaBootstrap;
import org.smallarea.estimation.fayherriot.AreaData;
import org.smallarea.estimation.fayherriot.AreaEstimates;
import org.smallarea.estimation.fayherriot.AreaMse;
import org.smallarea.estimation.fayherriot.BackTransform;
import org.smallarea.estimation.fayherriot.IndependentModel;
import org.smallarea.estimation.fayherriot.ModelMse;
import org.smallarea.estimation.fayherriot.ModelScore;
import org.smallarea.estimation.fayherriot.VarianceEstimator;
import org.smallarea.estimation.parallel.Monitor;
import org.smallarea.estimation.parallel.Workers;
import org.smallarea.estimation.random.StreamKey;
import org.smallarea.estimation.spacetime.AreaPrecision;
import org.smallarea.estimation.spacetime.Changes;
import org.smallarea.estimation.spacetime.CorrelatedFit;
import org.smallarea.estimation.spacetime.CorrelatedModel;
import org.smallarea.estimation.spacetime.Model;
import org.smallarea.estimation.spacetime.Parameter;
import org.smallarea.estimation.spacetime.ResidualDraws;
import org.smallarea.estimation.spacetime.TargetBootstrap;
import org.smallarea.estimation.spacetime.Targets;
import org.smallarea.estimation.sparse.TooDenseException;
import org.smallarea.procedures.InputException;
import org.smallarea.procedures.fayherriot.AreaBootstrapMethod;
import org.smallarea.procedures.fayherriot.Effects;
import org.smallarea.procedures.fayherriot.FayHerriotSettings;
import org.smallarea.procedures.fayherriot.TimeEffects;
import org.smallarea.procedures.fayherriot.VarianceMethod;
import org.smallarea.procedures.fayherriot.neighbours.Neighbourhood;
import org.smallarea.procedures.fayherriot.options.EffectOptions;
import org.smallarea.procedures.fayherriot.options.FayHerriotOptions;
import org.smallarea.procedures.fayherriot.periods.PanelLayout;
import org.smallarea.procedures.results.Estimates;
import org.smallarea.procedures.run.Steps;
import org.smallarea.procedures.text.Numbers;
import org.smallarea.procedures.text.Words;

/** Estimates the kinds of model whose effects are correlated in space, in time or in both. */
final class CorrelatedEffects {
    private static final int FEWEST_AREAS = 3;

    /** The analytical MSE takes sparse solves for each area, so its cost grows faster than the square. */
    private static final int MOST_SPATIAL_AREAS = 50_000;

    /** The sum over areas of their periods cubed, which one step of the search costs: 3,000 areas by 100 periods. */
    private static final double MOST_TIME_WORK = 3e9;

    private static final int MOST_PERIODS = 400;

    private final FayHerriotSettings settings;
    private final Effects effects;
    private final PanelLayout layout;
    private final Set<Parameter> parameters;
    private final Steps steps;
    private final @Nullable AreaPrecision precision;

    /** Refuses a layout that is too large. */
    CorrelatedEffects(FayHerriotSettings settings, AreaInput input, Steps steps) {
        this.settings = settings;
        this.steps = steps;
        layout = Objects.requireNonNull(input.layout());
        effects = settings.get(EffectOptions.EFFECTS);
        parameters = parameters(effects, settings.get(EffectOptions.TIME_EFFECTS));
        checkSize();
        precision = EffectOptions.inSpace(settings)
                ? precision(
                        Objects.requireNonNull(input.neighbourhood()),
                        steps.start("Preparing the effects", 0, 0).monitor())
                : null;
    }

    Analysis estimate(ModelData data) {
        checkIdentified(data.data());
        CorrelatedFit fit = fit(data.data(), parameters, layout.targets(), steps.start("Fitting the model", 0.3, 0.45));
        TargetBootstrap sums = new TargetBootstrap(fit);
        Replicates bootstrap = Replicates.areNeeded(settings)
                ? Replicates.run(data, fit.replicateModel(), draws(data.data(), fit), sums::add, steps)
                : null;
        BackTransform back = data.back();
        double z = Estimates.normalQuantile(settings);
        AreaEstimates estimates;
        Changes changes;
        if (bootstrap == null || !FayHerriotOptions.hasBootstrapMse(settings)) {
            estimates = AreaEstimates.of(
                    back, fit, AreaMse.analytical(back, fit, fit.analyticalMse().orElseThrow()), z);
            changes = Changes.of(fit, estimates, fit.targetMse(), z);
        } else if (settings.get(EffectOptions.PLAIN_BOOTSTRAP)) {
            estimates = AreaEstimates.of(back, fit, AreaMse.of(back, fit, bootstrap.result()), z);
            changes = Changes.of(fit, estimates, sums.plain(), z);
        } else {
            ModelMse corrected =
                    ModelMse.of(Arrays.copyOf(sums.corrected(), data.areas().size()));
            estimates = AreaEstimates.of(
                    back, fit, AreaMse.carried(AreaMse.Method.CORRECTED_BOOTSTRAP, back, fit, corrected), z);
            changes = Changes.of(fit, estimates, sums.corrected(), z);
        }
        String method = data.method(
                effects.id() + "-" + settings.get(FayHerriotOptions.METHOD).id());
        return new Analysis(
                data,
                method,
                estimates,
                bootstrap,
                null,
                new SpaceTime(fit, parameters, layout, changes, rivals(back, fit)));
    }

    private CorrelatedFit fit(AreaData data, Set<Parameter> free, Targets targets, Workers workers) {
        Model model = new Model(
                layout.panel(data), free, precision, settings.get(FayHerriotOptions.METHOD) == VarianceMethod.REML);
        return new CorrelatedModel(model, targets, workers.threads()).fit(data.direct(), workers.monitor());
    }

    private Function<StreamKey, AreaBootstrap.Draw> draws(AreaData data, CorrelatedFit fit) {
        Function<StreamKey, AreaBootstrap.Draw> draws = settings.get(FayHerriotOptions.BOOTSTRAP)
                        == AreaBootstrapMethod.NON_PARAMETRIC
                ? new ResidualDraws(fit, steps.start("Bootstrap", 0.45, 0.45).monitor())
                : AreaBootstrap.parametric(data, fit);
        return draws.andThen(fit.centring());
    }

    /** Fits the models that the chosen one contains, to the same data. */
    private List<SpaceTime.Rival> rivals(BackTransform back, CorrelatedFit own) {
        AreaData data = back.data();
        Workers workers = steps.start("Fitting the simpler models", 0.9, 0.9);
        VarianceEstimator estimator =
                VarianceEstimator.valueOf(settings.get(FayHerriotOptions.METHOD).name());
        List<SpaceTime.Rival> rivals = new ArrayList<>();
        rivals.add(new SpaceTime.Rival(
                "independent",
                ModelScore.of(back, new IndependentModel(data, estimator).fit(data.direct(), workers.monitor()))));
        for (Effects simpler : List.of(Effects.TEMPORAL, Effects.SPATIO_TEMPORAL)) {
            for (TimeEffects time : List.of(TimeEffects.INDEPENDENT, TimeEffects.AR1)) {
                Set<Parameter> fewer = parameters(simpler, time);
                if (parameters.containsAll(fewer) && !parameters.equals(fewer)) {
                    rivals.add(new SpaceTime.Rival(
                            name(simpler, time),
                            ModelScore.of(back, fit(data, fewer, Targets.cellsOf(data.size()), workers))));
                }
            }
        }
        rivals.add(
                new SpaceTime.Rival(name(effects, settings.get(EffectOptions.TIME_EFFECTS)), ModelScore.of(back, own)));
        return rivals;
    }

    private static String name(Effects effects, TimeEffects time) {
        return effects.id()
                + (effects == Effects.SPATIAL
                        ? ""
                        : " with " + (time == TimeEffects.AR1 ? "AR(1)" : "independent") + " time effects");
    }

    private static Set<Parameter> parameters(Effects effects, TimeEffects time) {
        Set<Parameter> parameters = EnumSet.of(Parameter.AREA_VARIANCE);
        if (effects != Effects.TEMPORAL) {
            parameters.add(Parameter.RHO_SPACE);
        }
        if (effects != Effects.SPATIAL) {
            parameters.add(Parameter.TIME_VARIANCE);
            if (time == TimeEffects.AR1) {
                parameters.add(Parameter.RHO_TIME);
            }
        }
        return parameters;
    }

    private static AreaPrecision precision(Neighbourhood neighbourhood, Monitor monitor) {
        try {
            return new AreaPrecision(neighbourhood.weights(), monitor);
        } catch (TooDenseException e) {
            throw new InputException(
                    "The " + Words.count(neighbourhood.names().size(), "area") + " have "
                            + Numbers.count(neighbourhood.weights().links()) + " links, which tie too many of them"
                            + " together to fit the model. Keep only each area's nearest neighbours.",
                    e);
        }
    }

    private void checkSize() {
        if (effects == Effects.SPATIAL && layout.periodCount() > 1) {
            throw new InputException("Spatial effects take one period, but there are "
                    + Words.quoteAll(layout.timeline().periods()) + ". Keep the rows of one period, or set "
                    + EffectOptions.EFFECTS.label() + " to spatio-temporal.");
        }
        if (EffectOptions.inSpace(settings) && layout.names().size() > MOST_SPATIAL_AREAS) {
            throw new InputException("Spatial effects take at most " + Numbers.count(MOST_SPATIAL_AREAS)
                    + " areas, not " + Numbers.count(layout.names().size()) + ". Fit each region on its own.");
        }
        double work = layout.series().stream()
                .mapToDouble(cells -> Math.pow(cells.length, 3))
                .sum();
        if (layout.periodCount() > MOST_PERIODS || work > MOST_TIME_WORK) {
            throw new InputException("There are " + Words.count(layout.periodCount(), "period") + ", too many for "
                    + Words.count(layout.names().size(), "area") + ". Check the column under "
                    + FayHerriotOptions.PERIOD.label() + ", or keep the latest periods.");
        }
    }

    /** Each parameter needs a distance in time at which an area has two direct estimates. */
    private void checkIdentified(AreaData data) {
        List<int[]> sampled = layout.series().stream()
                .map(cells -> Arrays.stream(cells).filter(data::isSampled).toArray())
                .filter(cells -> cells.length > 0)
                .toList();
        int needed = data.termCount() + parameters.size();
        if (sampled.size() < FEWEST_AREAS || data.sampledCells().length < needed) {
            throw new InputException("The " + effects.id() + " effects need at least " + needed + " direct estimates"
                    + " from " + FEWEST_AREAS + " areas, but there are " + data.sampledCells().length + " from "
                    + sampled.size() + ". Use fewer covariates, or independent effects.");
        }
        int[] times = layout.timeline().steps();
        long lags = sampled.stream()
                .flatMapToInt(cells -> IntStream.range(1, cells.length)
                        .map(i -> times[layout.period()[cells[i]]] - times[layout.period()[cells[0]]]))
                .distinct()
                .count();
        if (EffectOptions.inTime(settings) && lags == 0) {
            throw new InputException("The " + effects.id() + " effects need areas with direct estimates in several"
                    + " periods, but there is none. Check the column under " + FayHerriotOptions.PERIOD.label()
                    + ", or choose other " + EffectOptions.EFFECTS.label() + ".");
        }
        if (parameters.contains(Parameter.RHO_TIME) && lags == 1) {
            throw new InputException("Two periods cannot tell a lasting area effect from one that fades. Give a third"
                    + " period, or set " + EffectOptions.TIME_EFFECTS.label() + " to independent.");
        }
    }
}
