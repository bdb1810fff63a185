package org.smallarea.estimation.classic;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.NormalizedGaussianSampler;
import org.jspecify.annotations.Nullable;
import org.smallarea.estimation.census.UnitLayout;
import org.smallarea.estimation.ebp.BootstrapSummary;
import org.smallarea.estimation.ebp.Outcomes;
import org.smallarea.estimation.ebp.Part;
import org.smallarea.estimation.ebp.Plan;
import org.smallarea.estimation.ebp.Prediction;
import org.smallarea.estimation.ebp.Simulator;
import org.smallarea.estimation.ebp.SurveyDraws;
import org.smallarea.estimation.ebp.UnitFit;
import org.smallarea.estimation.interval.ErrorScale;
import org.smallarea.estimation.nestederror.FitException;
import org.smallarea.estimation.nestederror.NestedErrorFit;
import org.smallarea.estimation.parallel.Workers;
import org.smallarea.estimation.random.StreamKey;
import org.smallarea.estimation.sample.Survey;

/**
 * The fitted model as the truth of a bootstrap, and the models refitted to samples drawn from it. A replicate's sample
 * and population share their effects, which are keyed by name. Samples are not kept but drawn again when needed.
 */
public final class ClassicFit implements UnitFit {
    private final Survey survey;
    private final FittedModel original;
    private final NestedErrorFit adjusted;
    private final @Nullable WildErrors wild;
    private final StreamKey seed;
    private final boolean searchesLambda;
    private final double[] fitted;
    private final int[] areaStarts;
    private final List<Replicate> replicates;

    /** A replicate whose fit succeeded. Numbers count from 1 and key its streams; 0 is the survey itself. */
    record Replicate(int number, FittedModel model) {}

    /** Draws and refits {@code count} samples. Those that cannot be fitted are left out. */
    public ClassicFit(ModelFitter fitter, FittedModel original, int count, boolean wild, long seed, Workers workers) {
        this.survey = fitter.survey();
        this.original = original;
        this.adjusted = fitter.adjusted(original);
        this.wild = wild ? new WildErrors(survey, original) : null;
        this.seed = StreamKey.of(seed);
        this.searchesLambda = fitter.searchesLambda();
        this.fitted = survey.fitted(original.fit().coefficients());
        this.areaStarts = survey.areaStarts();
        this.replicates = new ArrayList<>();
        @Nullable Replicate[] refitted = new Replicate[count];
        workers.forEach(count, b -> refitted[b] = refit(fitter, b + 1));
        for (Replicate replicate : refitted) {
            if (replicate != null) {
                replicates.add(replicate);
            }
        }
    }

    @Override
    public Survey survey() {
        return survey;
    }

    /** The model fitted to the survey. */
    public FittedModel original() {
        return original;
    }

    @Override
    public double[] coefficients() {
        return original.fit().coefficients();
    }

    @Override
    public int refits() {
        return replicates.size();
    }

    /** A wild error follows the unit's hidden effect, and the two together have no law that is quick to find. */
    @Override
    public boolean hasLaws() {
        return wild == null || !survey.hidesInner();
    }

    @Override
    public int[] replicateNumbers() {
        return replicates.stream().mapToInt(Replicate::number).toArray();
    }

    @Override
    public SurveyDraws surveyDraws() {
        return new ClassicSurveyDraws(this, searchesLambda);
    }

    /** The tables of models that do not fit into the memory are made anew for each task. */
    @Override
    public Supplier<Simulator> simulators(Plan plan, UnitLayout layout, long memory, Workers workers) {
        IntFunction<ModelTables> make = position -> ModelTables.of(at(position).model(), plan.line());
        ModelTables first = make.apply(Simulator.SURVEY);
        ModelTables[] kept = new ModelTables[(int) Math.min(refits(), memory / first.bytes())];
        workers.forEach(kept.length, b -> kept[b] = make.apply(b));
        IntFunction<ModelTables> tables = position ->
                position == Simulator.SURVEY ? first : position < kept.length ? kept[position] : make.apply(position);
        return () -> new ClassicSimulator(this, plan, layout, tables, workers.monitor());
    }

    @Override
    public Function<Outcomes, Prediction> summary(Plan plan, List<Part> parts, double[] weights) {
        ExpectedError error = new ExpectedError(survey, parts, weights);
        return new BootstrapSummary(
                plan,
                indicator -> ErrorScale.candidates(plan.kind(indicator), original.back(), error.total),
                Math.max(1, error.under(adjusted) / error.under(original.fit())));
    }

    /** The fit at a position, as {@link Simulator} counts them. */
    Replicate at(int position) {
        return position == Simulator.SURVEY ? new Replicate(0, original) : replicates.get(position);
    }

    @Override
    public double[] sample(int number) {
        double[] values = new double[fitted.length];
        for (int area = 0; area < survey.areaNames().size(); area++) {
            sample(number, area, values);
        }
        return values;
    }

    /** Fills the rows of one area with their values in a replicate, or in the survey itself for number 0. */
    void sample(int number, int area, double[] values) {
        if (number == 0) {
            System.arraycopy(survey.values(), first(area), values, first(area), first(area + 1) - first(area));
            return;
        }
        String name = survey.areaNames().get(area);
        StreamKey key = stream("sample", number).and(name);
        NormalizedGaussianSampler normal = key.normal();
        UniformRandomProvider uniform = key.uniform();
        double deviation = Math.sqrt(original.fit().unitVariance());
        double areaEffect = areaEffect(number, name);
        int[] subareas = survey.grouping().subareaOfUnit();
        double effect = 0;
        for (int row = first(area); row < first(area + 1); row++) {
            if (row == first(area) || subareas[row] != subareas[row - 1]) {
                effect = areaEffect
                        + subareaEffect(number, name, survey.subareaNames().get(subareas[row]));
            }
            double error = wild == null ? deviation * normal.sample() : wild.ofRow(row, uniform);
            values[row] = original.back().apply(fitted[row] + effect + error);
        }
    }

    /** The first survey row of an area. */
    int first(int area) {
        return areaStarts[area];
    }

    /** The true effect of an area in a replicate. */
    double areaEffect(int number, String area) {
        return Math.sqrt(original.fit().areaVariance())
                * stream("true area effect", number).and(area).normal().sample();
    }

    /** The true effect of a sub-area in a replicate. */
    double subareaEffect(int number, String area, String subarea) {
        double variance = original.fit().subareaVariance();
        return variance == 0
                ? 0
                : Math.sqrt(variance)
                        * stream("true sub-area effect", number)
                                .and(area)
                                .and(subarea)
                                .normal()
                                .sample();
    }

    /** The errors of the wild bootstrap; null if errors are normal. */
    @Nullable
    WildErrors wild() {
        return wild;
    }

    /** The streams of one purpose in one replicate. */
    StreamKey stream(String purpose, int number) {
        return seed.and(purpose).and(number);
    }

    private @Nullable Replicate refit(ModelFitter fitter, int number) {
        try {
            return new Replicate(number, fitter.refit(sample(number), original));
        } catch (FitException e) {
            return null;
        }
    }
}
