package org.smallarea.procedures.fayherriot.model;

import java.util.Objects;
import java.util.Optional;
import org.smallarea.estimation.fayherriot.AreaBootstrap;
import org.smallarea.estimation.fayherriot.AreaData;
import org.smallarea.estimation.fayherriot.AreaEstimates;
import org.smallarea.estimation.fayherriot.AreaFit;
import org.smallarea.estimation.fayherriot.AreaMse;
import org.smallarea.estimation.fayherriot.BootstrapCriteria;
import org.smallarea.estimation.fayherriot.FitFailedException;
import org.smallarea.estimation.fayherriot.IndependentFit;
import org.smallarea.estimation.fayherriot.IndependentModel;
import org.smallarea.estimation.fayherriot.Jackknife;
import org.smallarea.estimation.fayherriot.MeasurementErrorModel;
import org.smallarea.estimation.fayherriot.ModelMse;
import org.smallarea.estimation.fayherriot.PosteriorFit;
import org.smallarea.estimation.fayherriot.RobustModel;
import org.smallarea.estimation.fayherriot.VarianceEstimator;
import org.smallarea.estimation.fayherriot.WorkingData;
import org.smallarea.estimation.parallel.Workers;
import org.smallarea.procedures.InputException;
import org.smallarea.procedures.fayherriot.FayHerriotSettings;
import org.smallarea.procedures.fayherriot.VarianceMethod;
import org.smallarea.procedures.fayherriot.areas.Areas;
import org.smallarea.procedures.fayherriot.areas.ErrorColumn;
import org.smallarea.procedures.fayherriot.options.FayHerriotOptions;
import org.smallarea.procedures.results.Estimates;
import org.smallarea.procedures.run.Steps;
import org.smallarea.procedures.text.Numbers;
import org.smallarea.procedures.text.Words;

/** Estimates the kinds of model whose area effects are independent. */
final class IndependentEffects {
    /** The jackknife costs the square of the number of areas: minutes at this size. */
    private static final int MOST_JACKKNIFE_AREAS = 10_000;

    private IndependentEffects() {}

    static Analysis estimate(ModelData data, Steps steps) {
        FayHerriotSettings settings = data.settings();
        ModelData.Adaptation adaptation = data.adaptation();
        if (adaptation != null && FayHerriotOptions.isPosterior(settings)) {
            return posterior(data, adaptation.working(), steps);
        }
        Jackknife.Model<?> model = model(data);
        AreaFit fit = model.fit(
                data.data().direct(),
                steps.start("Fitting the model", 0.3, 0.35).monitor());
        AreaMse mse = FayHerriotOptions.hasBootstrapMse(settings) ? null : withoutBootstrap(data, model, fit, steps);
        Replicates bootstrap = Replicates.areNeeded(settings)
                ? Replicates.run(data, model, AreaBootstrap.parametric(data.data(), fit), replicate -> {}, steps)
                : null;
        BootstrapCriteria criteria =
                settings.get(FayHerriotOptions.BOOTSTRAP_CRITERIA) && fit instanceof IndependentFit plain
                        ? BootstrapCriteria.of(
                                plain,
                                settings.get(FayHerriotOptions.REPLICATES),
                                FayHerriotOptions.criteriaKey(settings),
                                steps.start("Bootstrap criteria", 0.9, 1))
                        : null;
        AreaEstimates estimates = AreaEstimates.of(
                data.back(),
                fit,
                mse != null
                        ? mse
                        : AreaMse.of(
                                data.back(),
                                fit,
                                Objects.requireNonNull(bootstrap).result()),
                Estimates.normalQuantile(settings));
        return new Analysis(
                data, data.method(settings.get(FayHerriotOptions.METHOD).id()), estimates, bootstrap, criteria, null);
    }

    /** Its replicates are normal on the model's scale, and fitted by a likelihood that never gives a variance of 0. */
    private static Analysis posterior(ModelData data, WorkingData working, Steps steps) {
        boolean replicates = Replicates.areNeeded(data.settings());
        PosteriorFit fit = new PosteriorFit(
                working,
                Estimates.normalQuantile(data.settings()),
                steps.start("Fitting the model", 0.3, replicates ? 0.45 : 1));
        Areas areas = data.areas();
        AreaEstimates estimates = fit.estimates(
                data.back(),
                areas.kind().isShare() && data.back().scale().isRate()
                        ? AdaptiveScale.units(areas)
                        : AdaptiveScale.unknown(areas));
        Replicates bootstrap = replicates
                ? Replicates.run(
                        data,
                        new IndependentModel(data.data(), VarianceEstimator.AMRL_YL),
                        AreaBootstrap.parametric(data.data(), fit),
                        replicate -> {},
                        steps)
                : null;
        return new Analysis(data, "fay-herriot-adaptive", estimates, bootstrap, null, null);
    }

    private static Jackknife.Model<?> model(ModelData cells) {
        FayHerriotSettings settings = cells.settings();
        AreaData data = cells.data();
        VarianceMethod method = settings.get(FayHerriotOptions.METHOD);
        if (method == VarianceMethod.YBARRA_LOHR) {
            return new MeasurementErrorModel(data, ErrorColumn.read(cells.areas(), cells.design()));
        }
        if (FayHerriotOptions.isRobust(settings)) {
            double limit = method == VarianceMethod.ROBUST
                    ? Double.POSITIVE_INFINITY
                    : settings.get(FayHerriotOptions.ROBUST_LIMIT);
            return new RobustModel(
                    data,
                    settings.get(FayHerriotOptions.ROBUST_TUNING),
                    limit,
                    cells.back().scale());
        }
        VarianceEstimator estimator = VarianceEstimator.valueOf(method.name());
        int needed = estimator.fewestAreas(data.termCount());
        if (data.sampledCells().length < needed) {
            throw new InputException("The method " + method.id() + " needs at least " + needed + " sampled areas for "
                    + Words.count(data.termCount(), "coefficient") + ", but there are " + data.sampledCells().length
                    + ". Use fewer covariates, or the method amrl-yl.");
        }
        return new IndependentModel(data, estimator);
    }

    private static AreaMse withoutBootstrap(ModelData data, Jackknife.Model<?> model, AreaFit fit, Steps steps) {
        Workers workers = steps.start("Estimating the MSE", 0.35, Replicates.areNeeded(data.settings()) ? 0.45 : 0.9);
        return (data.settings().get(FayHerriotOptions.JACKKNIFE) ? Optional.<ModelMse>empty() : fit.analyticalMse())
                .map(formula -> AreaMse.analytical(data.back(), fit, formula))
                .orElseGet(() -> AreaMse.carried(
                        AreaMse.Method.JACKKNIFE, data.back(), fit, jackknife(data, model, fit, workers)));
    }

    private static ModelMse jackknife(ModelData cells, Jackknife.Model<?> model, AreaFit fit, Workers workers) {
        AreaData data = cells.data();
        int sampled = data.sampledCells().length;
        String wayOut = " Set " + FayHerriotOptions.BOOTSTRAP.label() + " to parametric in its place.";
        int fewest = model.fewestAreas(data.termCount()) + 1;
        if (sampled > MOST_JACKKNIFE_AREAS || sampled < fewest) {
            throw new InputException("The jackknife takes from " + fewest + " to " + Numbers.count(MOST_JACKKNIFE_AREAS)
                    + " sampled areas, not " + Numbers.count(sampled) + "." + wayOut);
        }
        int[] indispensable = Jackknife.indispensableCells(data);
        if (indispensable.length > 0) {
            throw new InputException("The jackknife leaves out each area in turn, but a coefficient rests on "
                    + cells.areas().describe(indispensable) + " alone, as that of a category with one area does."
                    + wayOut);
        }
        try {
            return Jackknife.mse(model, data, fit, workers);
        } catch (FitFailedException e) {
            throw new InputException(
                    "The jackknife failed without one of the areas: " + e.getMessage() + "." + wayOut, e);
        }
    }
}
