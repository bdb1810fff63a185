package org.smallarea.estimation.fayherriot;

import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import org.apache.commons.rng.sampling.distribution.NormalizedGaussianSampler;
import org.smallarea.estimation.parallel.InOrder;
import org.smallarea.estimation.parallel.Monitor;
import org.smallarea.estimation.parallel.Workers;
import org.smallarea.estimation.random.StreamKey;

/** The bootstrap of an area-level model: draw true values and direct estimates, fit again, and compare. */
public final class AreaBootstrap {
    private AreaBootstrap() {}

    /** One simulated survey on the model's scale. {@code direct} is NaN in unsampled cells. */
    public record Draw(double[] truth, double[] direct) {}

    /**
     * One replicate whose fit succeeded. The arrays are on the original scale.
     *
     * @param direct the direct estimates; NaN in unsampled cells
     */
    public record Replicate(Draw draw, AreaFit fit, double[] estimates, double[] truth, double[] direct) {}

    /**
     * The mean squared errors over the replicates that succeeded.
     *
     * @param mse on the original scale
     * @param modelMse on the model's scale
     */
    public record Result(double[] mse, double[] modelMse, int successes) {}

    /** Draws from the fitted model, with normal sampling errors. */
    public static Function<StreamKey, Draw> parametric(AreaData data, AreaFit fit) {
        return key -> {
            double[] effects = fit.drawEffects(key.and("effects").normal());
            NormalizedGaussianSampler errors = key.and("errors").normal();
            double[] truth = new double[data.size()];
            double[] direct = new double[data.size()];
            for (int cell = 0; cell < truth.length; cell++) {
                truth[cell] = fit.synthetic()[cell] + effects[cell];
                double error = errors.sample() * Math.sqrt(data.samplingVariances()[cell]);
                direct[cell] = data.isSampled(cell) ? truth[cell] + error : Double.NaN;
            }
            return new Draw(truth, direct);
        };
    }

    /**
     * Runs the replicates.
     *
     * @param draws makes the survey of a replicate from its key; several threads call it at once
     * @param listener is given each replicate that succeeded, in order and on the caller's thread
     */
    public static Result run(
            AreaModel model,
            BackTransform back,
            Function<StreamKey, Draw> draws,
            int count,
            StreamKey key,
            Workers workers,
            Consumer<Replicate> listener) {
        double[] mse = new double[back.data().size()];
        double[] modelMse = new double[mse.length];
        int[] succeeded = new int[1];
        InOrder.run(
                count,
                workers,
                number -> replicate(model, back, draws, key.and(number), workers.monitor()),
                outcome -> outcome.ifPresent(replicate -> {
                    addSquares(mse, replicate.estimates(), replicate.truth());
                    addSquares(
                            modelMse,
                            replicate.fit().predictions(),
                            replicate.draw().truth());
                    succeeded[0]++;
                    listener.accept(replicate);
                }));
        for (int cell = 0; cell < mse.length; cell++) {
            mse[cell] /= succeeded[0];
            modelMse[cell] /= succeeded[0];
        }
        return new Result(mse, modelMse, succeeded[0]);
    }

    private static Optional<Replicate> replicate(
            AreaModel model, BackTransform back, Function<StreamKey, Draw> draws, StreamKey key, Monitor monitor) {
        Draw draw = draws.apply(key);
        AreaFit fit;
        try {
            // An empty part hears Cancel without moving the progress bar back and forth.
            fit = model.forReplicate(key.and("covariates")).fit(draw.direct(), monitor.part(0, 0));
        } catch (FitFailedException e) {
            return Optional.empty();
        }
        Scale scale = back.scale();
        double[] truth = new double[draw.truth().length];
        double[] direct = new double[truth.length];
        for (int cell = 0; cell < truth.length; cell++) {
            truth[cell] = scale.invert(draw.truth()[cell]);
            direct[cell] = back.direct(cell, draw.truth()[cell], draw.direct()[cell]);
        }
        return Optional.of(new Replicate(draw, fit, back.estimates(fit), truth, direct));
    }

    private static void addSquares(double[] sums, double[] estimates, double[] truth) {
        for (int cell = 0; cell < sums.length; cell++) {
            double error = estimates[cell] - truth[cell];
            sums[cell] += error * error;
        }
    }
}
