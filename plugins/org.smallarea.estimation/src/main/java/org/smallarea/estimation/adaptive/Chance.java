package org.smallarea.estimation.adaptive;

import java.util.function.DoubleUnaryOperator;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.AhrensDieterMarsagliaTsangGammaSampler;
import org.apache.commons.rng.sampling.distribution.NormalizedGaussianSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.smallarea.estimation.random.StreamKey;

/** One stream of random numbers, in the forms that a sampler needs. For one thread. */
final class Chance {
    private static final int MOST_SHRINKINGS = 60;

    private final UniformRandomProvider uniform;
    private final NormalizedGaussianSampler normal;
    private final ZigguratSampler exponential;

    Chance(StreamKey key) {
        uniform = key.uniform();
        normal = ZigguratSampler.NormalizedGaussian.of(uniform);
        exponential = ZigguratSampler.Exponential.of(uniform);
    }

    double uniform() {
        return uniform.nextDouble();
    }

    double normal() {
        return normal.sample();
    }

    double exponential() {
        return exponential.sample();
    }

    /** A gamma number with the scale 1. */
    double gamma(double shape) {
        return AhrensDieterMarsagliaTsangGammaSampler.of(uniform, shape, 1).sample();
    }

    /** One step of Neal's (2003) slice sampler for a density on an interval, given by its logarithm. */
    double slice(DoubleUnaryOperator logDensity, double current, double from, double to) {
        double height = logDensity.applyAsDouble(current) - exponential();
        double low = from;
        double high = to;
        for (int i = 0; i < MOST_SHRINKINGS; i++) {
            double next = low + uniform() * (high - low);
            if (logDensity.applyAsDouble(next) >= height) {
                return next;
            }
            low = next < current ? next : low;
            high = next < current ? high : next;
        }
        return current;
    }
}
