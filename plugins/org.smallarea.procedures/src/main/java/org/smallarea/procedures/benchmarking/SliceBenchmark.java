package org.smallarea.procedures.benchmarking;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;
import org.smallarea.estimation.benchmarking.Adjuster;
import org.smallarea.estimation.benchmarking.Aggregate;
import org.smallarea.estimation.benchmarking.ReplicateErrors;
import org.smallarea.estimation.benchmarking.TargetNoise;
import org.smallarea.estimation.parallel.Monitor;
import org.smallarea.procedures.InputException;
import org.smallarea.procedures.results.Kind;
import org.smallarea.procedures.text.Numbers;
import org.smallarea.procedures.text.Words;

/** Benchmarks one slice, and refuses what its method cannot do. */
final class SliceBenchmark {
    private final BenchmarkingSettings settings;
    private final Slice slice;
    private final List<Target> targets;
    private final double[] before;
    private final double[] mse;
    private final double[] directVariances;
    private final double[] shares;
    private final double[] phi;
    private final boolean isMean;
    private final BitSet covered = new BitSet();

    SliceBenchmark(
            BenchmarkingSettings settings,
            Slice slice,
            List<Target> targets,
            Function<String, double[]> estimates,
            Function<String, double[]> facts) {
        this.settings = settings;
        this.slice = slice;
        this.targets = targets;
        Aggregation aggregation = settings.get(BenchmarkingOptions.AGGREGATION);
        isMean = aggregation == Aggregation.AUTOMATIC ? slice.kind() != Kind.TOTAL : aggregation == Aggregation.MEAN;
        before = slice.take(estimates.apply("estimate"));
        mse = slice.take(estimates.apply("mse"));
        directVariances = slice.take(estimates.apply("direct_variance"));
        shares = isMean ? slice.take(facts.apply(settings.get(BenchmarkingOptions.SHARE))) : new double[0];
        phi = BenchmarkingOptions.PHI.appliesTo(settings)
                ? slice.take(facts.apply(settings.get(BenchmarkingOptions.PHI)))
                : new double[0];
        targets.forEach(target -> Arrays.stream(target.areas()).forEach(covered::set));
    }

    Outcome run(@Nullable Replicates replicates, Monitor monitor) {
        refuse(
                area -> Double.isNaN(before[area]),
                "There is no estimate for ",
                ", so the areas cannot be added up. Predict them"
                        + " with a model, or remove the rows if the target leaves these areas out too.");
        List<Aggregate> aggregates = targets.stream().map(this::aggregate).toList();
        Adjuster adjuster = adjuster();
        double[] after = before.clone();
        for (int t = 0; t < targets.size(); t++) {
            Target target = targets.get(t);
            requireSameSign(target, after);
            adjuster.adjust(after, aggregates.get(t), target.value());
            if (!new Outcome.Gap(
                            target,
                            aggregates.get(t).of(before),
                            aggregates.get(t).of(after),
                            0)
                    .isMet()) {
                throw unreachable(target);
            }
        }
        Optional<ReplicateErrors> errors = replicates == null
                ? Optional.empty()
                : replicates.benchmark(slice, adjuster, aggregates, targets, monitor);
        double[] newMse = new double[slice.size()];
        if (errors.isPresent()) {
            double[] noise = targetNoise(adjuster, aggregates, errors.get());
            Arrays.setAll(newMse, area -> errors.get().mse(area, mse[area]) + noise[area]);
        } else {
            Arrays.setAll(newMse, area -> mse[area] + Math.pow(after[area] - before[area], 2));
        }
        // The errors of a model's estimates share that of its coefficients: their sum is no better than the survey's.
        double[] bounds = new double[slice.size()];
        Arrays.setAll(bounds, area -> directVariances[area] > mse[area] ? directVariances[area] : mse[area]);
        List<Outcome.Gap> gaps = new ArrayList<>();
        for (int t = 0; t < targets.size(); t++) {
            Target target = targets.get(t);
            Aggregate aggregate = aggregates.get(t);
            double variance = errors.isPresent()
                    ? errors.get().gapVariance(t, target.variance())
                    : aggregate.variance(bounds) + target.variance();
            gaps.add(new Outcome.Gap(target, aggregate.of(before), aggregate.of(after), Math.sqrt(variance)));
        }
        return new Outcome(
                slice,
                before,
                after,
                newMse,
                errors.map(ReplicateErrors::count).orElse(0),
                mseNote(errors),
                covered,
                isMean,
                gaps);
    }

    /** A target that the user declares exact has no variance, whatever its table says. */
    private double[] targetNoise(Adjuster adjuster, List<Aggregate> aggregates, ReplicateErrors errors) {
        double[] unshown = new double[targets.size()];
        Arrays.setAll(
                unshown,
                t -> targets.get(t).fromSurvey()
                        ? errors.unshownVariance(t, targets.get(t).variance())
                        : 0);
        return TargetNoise.addedMse(
                adjuster,
                aggregates,
                before,
                targets.stream().mapToDouble(Target::value).toArray(),
                unshown);
    }

    private String mseNote(Optional<ReplicateErrors> errors) {
        if (errors.isEmpty()) {
            return "MSE approximated as the MSE before benchmarking plus the squared adjustment.";
        }
        long fromSurvey = targets.stream().filter(Target::fromSurvey).count();
        return "MSE from " + Words.count(errors.get().count(), "replicate") + ", benchmarked to "
                + (fromSurvey == 0 ? "exact" : fromSurvey == targets.size() ? "survey" : "exact and survey")
                + " targets.";
    }

    private Aggregate aggregate(Target target) {
        if (!isMean) {
            return Aggregate.sum(target.areas());
        }
        String column = Words.quote(settings.get(BenchmarkingOptions.SHARE));
        String wayOut = " Choose a column of population sizes under " + BenchmarkingOptions.SHARE.label()
                + ", in the estimates or in an areas table (--areas).";
        if (Arrays.stream(target.areas()).anyMatch(area -> Double.isNaN(shares[area]))) {
            refuse(area -> Double.isNaN(shares[area]), "Column " + column + " gives no share for ", "." + wayOut);
        }
        if (Arrays.stream(target.areas()).allMatch(area -> shares[area] == 0)) {
            throw new InputException("Column " + column + " is 0 throughout " + target.title() + "." + wayOut);
        }
        return Aggregate.mean(target.areas(), shares);
    }

    private Adjuster adjuster() {
        return switch (settings.get(BenchmarkingOptions.METHOD)) {
            case DIFFERENCE -> Adjuster.difference();
            case RATIO -> Adjuster.ratio();
            case MSE -> {
                refuse(
                        area -> Double.isNaN(mse[area]),
                        "There is no MSE for ",
                        ". Estimate it, or choose another method.");
                yield Adjuster.proportional(mse);
            }
            case PHI -> {
                refuse(area -> !(phi[area] > 0), "The value of φ is 0 or missing for ", ". It must be above 0.");
                double[] proportions = new double[slice.size()];
                Arrays.setAll(proportions, area -> (isMean ? shares[area] : 1) / phi[area]);
                yield Adjuster.proportional(proportions);
            }
            case BOUNDED -> {
                refuse(
                        area -> before[area] < 0 || before[area] > 1,
                        "The bounded method is for rates between 0 and 1, unlike ",
                        ". Choose the indicator under " + BenchmarkingOptions.INDICATOR.label()
                                + ", fit rates with the arcsin transformation, or use another method.");
                yield Adjuster.bounded();
            }
        };
    }

    /** A common factor would move estimates of different signs in opposite directions, or turn their order around. */
    private void requireSameSign(Target target, double[] values) {
        DoubleSummaryStatistics range = DoubleStream.concat(
                        Arrays.stream(target.areas()).mapToDouble(area -> values[area]),
                        DoubleStream.of(target.value()))
                .summaryStatistics();
        if (settings.get(BenchmarkingOptions.METHOD) == BenchmarkMethod.RATIO
                && range.getMin() < 0
                && range.getMax() > 0) {
            throw new InputException("The ratio method needs estimates and a target of one sign, which " + slice.title()
                    + " of " + target.title() + " has not. Set " + BenchmarkingOptions.METHOD.label()
                    + " to difference or mse.");
        }
    }

    private InputException unreachable(Target target) {
        BenchmarkMethod method = settings.get(BenchmarkingOptions.METHOD);
        String reason =
                switch (method) {
                    case BOUNDED -> "rates must stay between 0 and 1, and those that are 0 or 1 cannot move";
                    case RATIO -> "the estimates are all 0";
                    default -> "no area is free to move";
                };
        return new InputException("The target " + Numbers.readable(target.value()) + " for " + slice.title() + " of "
                + target.title() + " cannot be met with the method " + method.id() + ": " + reason
                + ". Check the target, or choose another method.");
    }

    private void refuse(IntPredicate isWrong, String opening, String ending) {
        int[] wrong = covered.stream().filter(isWrong).toArray();
        if (wrong.length > 0) {
            throw new InputException(opening + slice.describe(wrong) + ending);
        }
    }
}
