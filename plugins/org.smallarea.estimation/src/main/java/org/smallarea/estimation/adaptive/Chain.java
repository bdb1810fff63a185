package org.smallarea.estimation.adaptive;

import java.util.Arrays;
import java.util.Set;
import java.util.function.DoubleSupplier;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.smallarea.estimation.linear.Vectors;
import org.smallarea.estimation.parallel.Monitor;
import org.smallarea.estimation.random.StreamKey;

/**
 * Draws from the posterior of T(y) = μ + σε. The level μ and the logarithm of the spread σ each have an {@link Equation},
 * and ε follows a {@link Mixture}. A third equation gives the log-odds of a value of 0, if there is a heap of them.
 *
 * <p>Each equation solves Σ w·s = 0 for a score s, with the survey weights w. One step of Fisher scoring makes it a normal
 * regression, as in penalised quasi-likelihood (Breslow and Clayton 1993): with H the mean slope of the score and J its mean
 * square, the working response is the predictor plus s/H, and its precision H²/J. That is exact for the level under normal
 * errors, and its variances hold for any others. The scores are not the mixture's own: those would listen only to the most
 * predictable units, which say least about a domain. The mixture is refitted with random weights (Newton and Raftery 1994).
 */
final class Chain {
    private static final int MOST_COMPONENTS = 4;
    private static final int SEARCH_STEPS = 100;
    private static final int STEPS_PER_SWEEP = 3;

    /** The sweeps over which the errors are pooled to choose their components. */
    private static final int POOLED_SWEEPS = 10;

    /** An error counts in the level and the spread as at most this many σ (Huber 1964), unless errors are normal. */
    private static final double CORNER = 3;

    /** The mean size of a standard normal number, so that σ is the standard deviation of normal errors under either score. */
    private static final double NORMAL_SIZE = 0.8;

    /** One outlier must not throw the scoring step beyond where it is linear. */
    private static final double LARGEST_SCORE = 15;

    /** In the level, no unit counts more than a typical one, or less than one with this many times its spread. */
    private static final double LEAST_TRUSTED = 2;

    /** How far the logarithm of a unit's spread may lie below, and above, the typical one. */
    private static final Limits SPREADS = new Limits(-1.2, 1);

    /** Under normal errors, the spread's further parts are this many times less likely beforehand. */
    private static final double DOUBT = 4;

    // The response has about the standard deviation 1. A further feature typically explains half a percent of its
    // variance.
    private static final double FURTHER = 0.07;
    private static final Equation.Prior ZEROS = new Equation.Prior(2.5, 0.2, new Effects.Prior(1, 0, false));

    private final Observations data;
    private final double[] response;

    /** Those of the rows outside the heap at 0, with their sum and {@link Observations#relativeWeights}. */
    private final double[] weights;

    private final double total;
    private final double[] design;
    private final boolean flexible;
    private final Equation level;
    private final Equation spread;
    private final @Nullable Equation zero;
    private final Chance chance;
    private final Monitor monitor;
    private final double[] working;
    private final double[] precisions;
    private final double[] deviations;
    private Mixture errors;
    private double typical;

    /** One draw of all parameters. */
    record Draw(
            Equation.Draw level, Equation.Draw spread, Equation.@Nullable Draw zero, Mixture errors, Limits limits) {}

    /** A range of spreads. Without one, units that the covariates explain fully would have none at all. */
    record Limits(double least, double most) {
        double hold(double value) {
            return value < least ? least : value > most ? most : value;
        }
    }

    /**
     * Starts a chain.
     *
     * @param flexible false for the classic model's assumptions: linear terms, one spread and normal errors
     */
    Chain(Features features, Observations data, boolean flexible, StreamKey key, Monitor monitor) {
        this.data = data;
        this.flexible = flexible;
        this.monitor = monitor;
        response = data.response();
        weights = new double[response.length];
        Arrays.setAll(weights, row -> data.zeros()[row] ? 0 : data.weights()[row]);
        total = Arrays.stream(weights).sum();
        design = data.relativeWeights(weights);
        chance = new Chance(key);
        working = new double[response.length];
        precisions = new double[response.length];
        deviations = new double[response.length];
        Arrays.fill(deviations, 1);
        Predicate<Feature> linear = feature -> feature.kind() == Feature.Kind.LINEAR;
        Predicate<Feature> further = feature -> flexible && feature.kind() != Feature.Kind.INDEX;
        Set<Integer> strong = Arrays.stream(features.ofUnits.strong).boxed().collect(Collectors.toSet());
        Predicate<Feature> plain = linear.or(feature -> feature.kind() == Feature.Kind.STEP)
                .and(feature -> strong.contains(feature.term()));
        level = new Equation(
                features,
                data,
                linear,
                further,
                weights,
                new Equation.Prior(100, FURTHER, new Effects.Prior(0.4, 0, flexible)),
                data.hasZeros());
        spread = new Equation(
                features,
                data,
                feature -> feature.term() == 0,
                feature -> flexible && (feature.term() < 0 || plain.test(feature)),
                weights,
                new Equation.Prior(10, FURTHER, new Effects.Prior(0.15, flexible ? 0.5 : 1, false)),
                flexible);
        zero = data.hasZeros() ? new Equation(features, data, linear, further, data.weights(), ZEROS, false) : null;
        errors = Mixture.start(flexible ? 3 : 1);
    }

    /** Runs some sweeps, so that the start is forgotten. */
    void settle(int sweeps) {
        for (int sweep = 0; sweep < sweeps; sweep++) {
            sweep();
        }
    }

    /** The mean log-likelihood of the target's values over some more sweeps, give or take a constant. */
    double logLikelihood(int sweeps) {
        double sum = 0;
        for (int sweep = 0; sweep < sweeps; sweep++) {
            sweep();
            sum += errors.logLikelihood(addErrors(new Mixture.Histogram(), () -> 1))
                    - Vectors.dot(weights, spread.fitted);
        }
        return sum / sweeps + data.logJacobian();
    }

    /** Chooses the number of components. The second must raise the log-likelihood by log n, and each further one by half that. */
    void chooseComponents() {
        Mixture.Histogram pooled = new Mixture.Histogram();
        for (int sweep = 0; sweep < POOLED_SWEEPS; sweep++) {
            sweep();
            addErrors(pooled, () -> 1.0 / POOLED_SWEEPS);
        }
        double best = Double.NEGATIVE_INFINITY;
        for (int components = 1; components <= (flexible ? MOST_COMPONENTS : 1); components++) {
            Mixture mixture = Mixture.start(components);
            for (int step = 0; step < SEARCH_STEPS; step++) {
                mixture = mixture.improved(pooled);
            }
            double score = mixture.logLikelihood(pooled) - (components == 1 ? 0 : components / 2.0 * Math.log(total));
            if (score > best) {
                best = score;
                errors = mixture;
            }
        }
        if (errors.size() == 1) {
            spread.doubt(DOUBT);
        }
    }

    /** The next draw. */
    Draw next() {
        sweep();
        return new Draw(
                level.snapshot(),
                spread.snapshot(),
                zero == null ? null : zero.snapshot(),
                errors,
                new Limits(typical + SPREADS.least(), typical + SPREADS.most()));
    }

    private void sweep() {
        monitor.checkCancelled();
        if (zero != null) {
            drawZeros(zero);
            level.follow(zero);
        }
        drawLevel();
        spread.follow(level);
        drawSpread();
        typical = Vectors.dot(weights, spread.fitted) / total;
        for (int row = 0; row < response.length; row++) {
            spread.fitted[row] = typical + SPREADS.hold(spread.fitted[row] - typical);
            deviations[row] = Math.exp(spread.fitted[row]);
        }
        Mixture.Histogram weighted = addErrors(new Mixture.Histogram(), chance::exponential);
        for (int step = 0; step < STEPS_PER_SWEEP; step++) {
            errors = errors.improved(weighted);
        }
    }

    private Mixture.Histogram addErrors(Mixture.Histogram histogram, DoubleSupplier factor) {
        for (int row = 0; row < response.length; row++) {
            histogram.add((response[row] - level.fitted[row]) / deviations[row], weights[row] * factor.getAsDouble());
        }
        return histogram;
    }

    private void drawLevel() {
        double corner = errors.size() == 1 ? Double.POSITIVE_INFINITY : CORNER;
        Limits trusted = new Limits(Math.exp(typical), LEAST_TRUSTED * Math.exp(typical));
        double inside = 0;
        double squares = 0;
        for (int row = 0; row < response.length; row++) {
            double deviation = trusted.hold(deviations[row]);
            double z = (response[row] - level.fitted[row]) / deviation;
            double score = z < -corner ? -corner : z > corner ? corner : z;
            working[row] = deviation * score;
            precisions[row] = weights[row] / (deviation * deviation);
            inside += score == z ? weights[row] : 0;
            squares += weights[row] * score * score;
        }
        step(level, Math.max(0.5, inside / total), squares / total);
    }

    /** The score is z² − 1 under normal errors, and otherwise the size of z less its normal mean. */
    private void drawSpread() {
        boolean normal = errors.size() == 1;
        double slopes = 0;
        double squares = 0;
        for (int row = 0; row < response.length; row++) {
            double size = Math.abs(response[row] - level.fitted[row]) / deviations[row];
            working[row] = normal ? Math.min(LARGEST_SCORE, size * size - 1) : Math.min(size, CORNER) - NORMAL_SIZE;
            precisions[row] = weights[row];
            slopes += weights[row] * (normal ? 2 * (working[row] + 1) : size < CORNER ? size : 0);
            squares += weights[row] * working[row] * working[row];
        }
        // Far from the solution the slope is too small, and the step would overshoot.
        step(spread, Math.max(normal ? 2 : 0.5, slopes / total), squares / total);
    }

    /**
     * Draws an equation from its scores. The part of them that the weights explain may have no sampling error at all, as
     * when the survey is stratified by income, so the area effects are given the benefit of that doubt.
     */
    private void step(Equation equation, double slope, double variance) {
        double cross = Vectors.weightedDot(weights, design, working);
        double explained = cross == 0
                ? 0
                : cross
                        * cross
                        / (Vectors.weightedDot(weights, design, design)
                                * Vectors.weightedDot(weights, working, working));
        for (int row = 0; row < response.length; row++) {
            working[row] = equation.fitted[row] + working[row] / slope;
            precisions[row] *= slope * slope / variance;
        }
        equation.sweep(working, precisions, explained, chance);
    }

    /**
     * Given a Pólya-Gamma number for each row, a logistic regression is a normal one (Polson, Scott and Windle 2013). A gamma
     * number with the same mean and variance stands for it. A scoring step would fail where nearly all values are 0, or none.
     */
    private void drawZeros(Equation equation) {
        for (int row = 0; row < response.length; row++) {
            double weight = data.weights()[row];
            double size = Math.max(0.01, Math.abs(equation.fitted[row]));
            double tanh = Math.tanh(size / 2);
            double mean = tanh / (2 * size);
            double scale = (2 * tanh - size * (1 - tanh * tanh)) / (4 * size * size * size) / mean;
            precisions[row] = weight > 0 ? Math.max(1e-12, scale * chance.gamma(weight * mean / scale)) : 0;
            working[row] = weight > 0 ? weight * (data.zeros()[row] ? 0.5 : -0.5) / precisions[row] : 0;
        }
        equation.sweep(working, precisions, 0, chance);
    }
}
