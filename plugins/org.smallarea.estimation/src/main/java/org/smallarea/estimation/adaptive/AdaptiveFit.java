package org.smallarea.estimation.adaptive;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.WeakHashMap;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.smallarea.estimation.census.Census;
import org.smallarea.estimation.census.UnitLayout;
import org.smallarea.estimation.ebp.Block;
import org.smallarea.estimation.ebp.Outcomes;
import org.smallarea.estimation.ebp.Part;
import org.smallarea.estimation.ebp.Plan;
import org.smallarea.estimation.ebp.Prediction;
import org.smallarea.estimation.ebp.Simulator;
import org.smallarea.estimation.ebp.SurveyDraws;
import org.smallarea.estimation.ebp.UnitFit;
import org.smallarea.estimation.grid.Bins;
import org.smallarea.estimation.interval.Interval;
import org.smallarea.estimation.interval.PosteriorRule;
import org.smallarea.estimation.modelcheck.SurveyComparison;
import org.smallarea.estimation.parallel.Workers;
import org.smallarea.estimation.random.StreamKey;
import org.smallarea.estimation.regression.Moments;
import org.smallarea.estimation.sample.Survey;

/**
 * The adaptive model as the engine sees it. Each simulation draws the parameters from their posterior and then a population,
 * so the simulations hold all uncertainty: an estimate is their mean, and its MSE their mean squared distance from that.
 */
public final class AdaptiveFit implements UnitFit {
    private static final int SETTLING_SWEEPS = 80;

    private final Survey survey;
    private final Posterior posterior;
    private final Calibration calibration;
    private final WayBack back;
    private final CensusLaws laws;
    private final int replicates;
    private final @Nullable OwnErrors ownErrors;

    /**
     * What to fit.
     *
     * @param scale the user's scale; null to choose a power
     * @param draws how many populations will be simulated
     * @param replicates how many of those serve as replicates; 0 if no precision is wanted
     */
    public record Spec(@Nullable TargetScale scale, double capFactor, int draws, int replicates, long seed) {}

    private AdaptiveFit(
            Survey survey,
            Posterior posterior,
            Calibration calibration,
            int replicates,
            @Nullable OwnErrors ownErrors) {
        this.survey = survey;
        this.posterior = posterior;
        this.calibration = calibration;
        this.replicates = replicates;
        this.ownErrors = ownErrors;
        back = new WayBack(posterior.scale(), posterior.data(), calibration);
        laws = new CensusLaws(posterior, survey);
    }

    /** How many populations to simulate. With 200, their noise adds 0.5% to the MSE; a small census can afford more. */
    public static int draws(long censusUnits) {
        return censusUnits <= 100_000 ? 500 : 200;
    }

    /** Fits a survey. The census's parts give each domain its size and its means. */
    public static AdaptiveFit of(Survey survey, Census census, List<Part> parts, Spec spec, Workers workers) {
        StreamKey key = StreamKey.of(spec.seed()).and("adaptive");
        Features features = new Features(survey, census, parts, workers.part(0, 0.2));
        DoubleFunction<TargetScale> powers = lambda -> TargetScale.power(survey.values(), lambda, spec.capFactor());
        TargetScale scale = spec.scale() != null
                ? spec.scale()
                : powers.apply(PowerSearch.best(survey, features, powers, key.and("power"), workers.part(0.2, 0.4)));
        Posterior posterior = Posterior.of(
                features,
                scale,
                Observations.of(survey, scale, row -> true),
                true,
                SETTLING_SWEEPS,
                spec.draws(),
                key,
                workers.monitor().part(0.4, 0.95));
        return new AdaptiveFit(
                survey,
                posterior,
                new Calibration(posterior, survey.weightsOrOnes(), workers.part(0.95, 1)),
                spec.replicates(),
                null);
    }

    /** This fit with the errors that a comparison with its survey shows. {@code fractions} lie between 0 and 1. */
    public AdaptiveFit allowingFor(SurveyComparison comparison, Plan plan, IntPredicate fractions) {
        return new AdaptiveFit(
                survey,
                posterior,
                calibration,
                replicates,
                new OwnErrors(
                        comparison,
                        plan,
                        fractions,
                        posterior.draws().get(0).errors().size() > 1,
                        posterior.key().and("own error")));
    }

    /** The scale that it chose, or was given. */
    public TargetScale scale() {
        return posterior.scale();
    }

    Posterior posterior() {
        return posterior;
    }

    Calibration calibration() {
        return calibration;
    }

    @Override
    public Survey survey() {
        return survey;
    }

    @Override
    public double[] coefficients() {
        return posterior.features().ofUnits.rawIndex();
    }

    @Override
    public int refits() {
        return 0;
    }

    @Override
    public boolean hasLaws() {
        return true;
    }

    /** The distances of {@link BlockUnits}, and the spreads. */
    @Override
    public int bytesPerPosition() {
        return Double.BYTES * (laws.equations.size() + 1);
    }

    @Override
    public int[] replicateNumbers() {
        return IntStream.rangeClosed(1, replicates).toArray();
    }

    /** Replicates differ in what may be true, given the one survey that there is. */
    @Override
    public double[] sample(int number) {
        return survey.values();
    }

    @Override
    public SurveyDraws surveyDraws() {
        return posterior.surveyDraws(back);
    }

    @Override
    public Supplier<Simulator> simulators(Plan plan, UnitLayout layout, long memory, Workers workers) {
        int[] areaStarts = survey.areaStarts();
        Map<Block, AtomicReference<@Nullable BlockUnits>> made = Collections.synchronizedMap(new WeakHashMap<>());
        Function<Block, BlockUnits> units = block -> {
            AtomicReference<@Nullable BlockUnits> slot = made.computeIfAbsent(block, absent -> new AtomicReference<>());
            synchronized (slot) {
                BlockUnits known = slot.get();
                BlockUnits own =
                        known != null ? known : new BlockUnits(block, laws, survey, areaStarts, layout.hasLink());
                slot.set(own);
                return own;
            }
        };
        double[] observed = Arrays.stream(survey.values())
                .map(value -> Math.max(scale().least(), value))
                .toArray();
        Bins bins = AdaptiveLaw.bins(posterior, back);
        return () -> new AdaptiveSimulator(laws, back, bins, observed, units);
    }

    @Override
    public Function<Outcomes, Prediction> summary(Plan plan, List<Part> parts, double[] weights) {
        int[] areaStarts = survey.areaStarts();
        boolean enumerated = parts.stream()
                .allMatch(part -> part.area() >= 0
                        && areaStarts[part.area() + 1] - areaStarts[part.area()] >= laws.features.domainUnits(part));
        return outcomes -> {
            boolean exact =
                    enumerated && Arrays.stream(outcomes.simulated()).distinct().count() == 1;
            OwnErrors.Moved moved = ownErrors == null || exact
                    ? new OwnErrors.Moved(outcomes.simulated(), outcomes.simulated())
                    : ownErrors.apply(outcomes.indicator(), outcomes.simulated(), parts, weights);
            double[] defined =
                    Arrays.stream(moved.corrected()).filter(Double::isFinite).toArray();
            int count = outcomes.simulated().length;
            double estimate = Outcomes.mean(defined, count);
            double[] truths = moved.truths();
            double[] known = Arrays.stream(truths).filter(Double::isFinite).toArray();
            double mse = replicates == 0 || known.length < 2
                    ? Double.NaN
                    : Arrays.stream(known)
                                    .map(truth -> (truth - estimate) * (truth - estimate))
                                    .sum()
                            / (known.length - 1);
            Interval limits = new PosteriorRule(known, plan.level()).around(estimate, mse);
            double[] estimates = new double[plan.keepReplicates() ? replicates : 0];
            Arrays.fill(estimates, estimate);
            return new Prediction(
                    estimate,
                    mse,
                    limits.lower(),
                    limits.upper(),
                    Double.isNaN(mse) ? Double.NaN : 1,
                    Math.sqrt(Moments.of(defined).variance() / defined.length),
                    count - defined.length,
                    0,
                    estimates,
                    Arrays.copyOf(truths, estimates.length));
        };
    }
}
