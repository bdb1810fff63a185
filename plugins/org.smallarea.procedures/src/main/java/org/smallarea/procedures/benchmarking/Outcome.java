package org.smallarea.procedures.benchmarking;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.smallarea.estimation.benchmarking.Aggregate;
import org.smallarea.estimation.benchmarking.Benchmark;
import org.smallarea.estimation.benchmarking.Margins;
import org.smallarea.estimation.benchmarking.ReplicateErrors;
import org.smallarea.estimation.benchmarking.ReplicateErrors.Mse;
import org.smallarea.estimation.benchmarking.ReplicateValues;
import org.smallarea.estimation.benchmarking.TargetError;
import org.smallarea.estimation.parallel.Monitor;
import org.smallarea.estimation.random.StreamKey;
import org.smallarea.procedures.InputException;
import org.smallarea.procedures.text.Words;

/** The estimates table after benchmarking: each cell's value and MSE, and each target's gap. */
final class Outcome {
    /** An MSE below this share of the squared estimate is a zero with rounding noise. */
    private static final double ROUNDING = 1e-26;

    final Places places;
    final double[] after;
    final List<Gap> gaps = new ArrayList<>();

    /** The cells that benchmarking adjusts. */
    final BitSet moved = new BitSet();

    /** The cells under some target, be it met already. */
    final BitSet covered = new BitSet();

    /** The cells that rest on a target whose gap is beyond chance. */
    final BitSet far = new BitSet();

    /** The cells of other levels that could not follow the areas. */
    final BitSet unplaced;

    final @Nullable ReplicateErrors errors;

    private final boolean byRatio;
    /** By cell, the largest inverse of the degrees of freedom of its targets. */
    private final double[] targetNoise;

    private final BitSet onSurvey = new BitSet();
    private final BitSet onExact = new BitSet();

    /** The wholes that are targets themselves, and so have their target's precision. */
    private final Map<Integer, Target> targetOfWhole = new HashMap<>();

    private final Map<List<Integer>, String> notes = new HashMap<>();

    /** A target with its constraint. */
    record Aim(Slice slice, Target target, Margins.Constraint constraint) {
        Aggregate aggregate() {
            return constraint.aggregate();
        }

        Gap gap(double[] before, double[] after, double standardError) {
            return new Gap(
                    slice,
                    target,
                    aggregate(),
                    aggregate().of(before),
                    aggregate().of(after),
                    standardError);
        }
    }

    /**
     * Benchmarks the table. A target that the estimates meet as they are was computed from them and tells nothing new,
     * so unless another target moves its areas it changes nothing, not even an MSE.
     *
     * @param margins with a constraint for each aim
     */
    Outcome(
            BenchmarkingSettings settings,
            Places places,
            List<Aim> aims,
            Margins margins,
            Function<BitSet, OtherLevels> levels,
            @Nullable ReplicateValues replicates,
            Monitor monitor) {
        this.places = places;
        byRatio = settings.get(BenchmarkingOptions.METHOD) == BenchmarkMethod.RATIO;
        double[] before = places.estimates;
        for (Aim aim : aims) {
            mark(covered, aim.aggregate());
            if (!aim.gap(before, before, 0).wasMet()) {
                mark(moved, aim.aggregate());
            }
        }
        margins.spread(moved);
        List<Aim> active =
                aims.stream().filter(aim -> aim.aggregate().touches(moved)).toList();
        OtherLevels others = levels.apply(moved);
        Benchmark benchmark = others.extend(margins.within(moved));
        unplaced = others.unplaced();
        after = benchmark.apply(
                before, active.stream().mapToDouble(aim -> aim.target().value()).toArray(), Benchmark.EXACT);

        // The errors of a model's estimates share that of its coefficients: their sum is no better than the survey's.
        double[] bounds = places.all.numbers("direct_variance").clone();
        Arrays.setAll(bounds, cell -> bounds[cell] > places.mse[cell] ? bounds[cell] : places.mse[cell]);
        List<TargetError> targetErrors = new ArrayList<>();
        for (Aim aim : aims) {
            monitor.checkCancelled();
            double variance = Double.NaN;
            if (replicates != null) {
                TargetError error = error(aim, replicates);
                variance = error.gapVariance();
                if (aim.aggregate().touches(moved)) {
                    targetErrors.add(error);
                }
            }
            gaps.add(aim.gap(
                    before,
                    after,
                    Math.sqrt(
                            Double.isNaN(variance)
                                    ? aim.aggregate().variance(bounds)
                                            + aim.target().variance()
                                    : variance)));
        }
        errors = replicates == null
                ? null
                : new ReplicateErrors(benchmark, replicates, targetErrors, this::stream, monitor);

        active.forEach(aim -> mark(aim.target().fromSurvey() ? onSurvey : onExact, aim.aggregate()));
        targetNoise = new double[places.size()];
        for (Aim aim : active) {
            if (aim.target().degrees() > 0) {
                Arrays.stream(aim.aggregate().areas())
                        .forEach(cell -> targetNoise[cell] =
                                Math.max(targetNoise[cell], 1 / aim.target().degrees()));
            }
        }
        gaps.stream().filter(gap -> gap.isBeyondChance(gaps.size())).forEach(gap -> mark(far, gap.aggregate()));
        for (BitSet cells : List.of(moved, far, onSurvey, onExact)) {
            margins.compositions().stream()
                    .filter(shares -> shares.touches(cells))
                    .forEach(shares -> mark(cells, shares));
            benchmark.follow(cells);
        }
        findTargets(benchmark.wholes());
    }

    /** The MSE of a cell that moved. */
    Mse mse(int cell) {
        double before = places.estimates[cell];
        Target own = targetOfWhole.get(cell);
        if (own != null) {
            return new Mse(own.variance(), 0);
        }
        Mse mse = errors == null
                ? Mse.approximate(places.mse[cell], after[cell] - before)
                : errors.mse(cell, places.mse[cell], after[cell] - before, onSurvey.get(cell));
        // No replicate has a gap beyond chance, and the factor that closes it multiplies the errors too.
        double value = mse.value()
                * (far.get(cell) && byRatio && mse.replicates() > 0 && before != 0
                        ? Math.pow(after[cell] / before, 2)
                        : 1);
        return new Mse(value <= ROUNDING * after[cell] * after[cell] ? 0 : value, mse.replicates());
    }

    /** The MSE of the change from one cell to another, given the one before. */
    Mse mseOfChange(int from, int to, double before) {
        double adjustment = after[to] - places.estimates[to] - (after[from] - places.estimates[from]);
        return errors == null
                ? Mse.approximate(before, adjustment)
                : errors.mse(
                        values -> values[to] - values[from],
                        before,
                        adjustment,
                        onSurvey.get(from) || onSurvey.get(to));
    }

    /** The variance of what benchmarking adds to a cell's MSE, over its square: from the replicates and the targets' own variances. */
    double noise(int cell, Mse mse) {
        Target own = targetOfWhole.get(cell);
        if (own != null) {
            return own.degrees() > 0 ? 2 / own.degrees() : 0;
        }
        return mse.replicates() == 0 ? 0 : 2.0 / mse.replicates() + 2 * targetNoise[cell];
    }

    /** How the MSE of a cell was found, in a sentence. */
    String note(int cell, Mse mse) {
        Target own = targetOfWhole.get(cell);
        if (own != null) {
            return own.fromSurvey()
                    ? "This is a target, and has its MSE."
                    : "This is a target that was taken as exact.";
        }
        if (mse.replicates() == 0) {
            return "MSE approximated as the MSE before benchmarking plus the squared adjustment.";
        }
        int source = !onSurvey.get(cell) ? 0 : onExact.get(cell) ? 2 : 1;
        return notes.computeIfAbsent(
                List.of(mse.replicates(), source),
                key -> "MSE from " + Words.count(mse.replicates(), "replicate") + ", benchmarked to "
                        + List.of("exact", "survey", "exact and survey").get(source) + " targets.");
    }

    private TargetError error(Aim aim, ReplicateValues replicates) {
        Target target = aim.target();
        if (!target.fromSurvey()) {
            return TargetError.none(aim.aggregate(), replicates);
        }
        TargetError error = TargetError.ofSurvey(
                aim.aggregate(),
                replicates,
                target.variance(),
                target.value() - aim.aggregate().of(places.estimates));
        if (Double.isInfinite(error.gapVariance())) {
            throw new InputException("The target for " + aim.slice().title() + " of " + target.title()
                    + " comes from the survey, but it has no MSE and the replicates have no direct estimate there. Give its"
                    + " MSE in the targets table. If it is exact, set " + BenchmarkingOptions.TARGET_SOURCE.label()
                    + " to register.");
        }
        return error;
    }

    private void findTargets(List<Benchmark.Whole> wholes) {
        Map<List<Integer>, Target> byCells = new HashMap<>();
        for (Gap gap : wholes.isEmpty() ? List.<Gap>of() : gaps) {
            if (gap.isMet() && (!gap.target().fromSurvey() || gap.target().variance() > 0)) {
                byCells.put(Arrays.stream(gap.aggregate().areas()).boxed().toList(), gap.target());
            }
        }
        for (Benchmark.Whole whole : wholes) {
            Target target =
                    byCells.get(Arrays.stream(whole.aggregate().areas()).boxed().toList());
            if (target != null) {
                targetOfWhole.put(whole.position(), target);
            }
        }
    }

    /** By name, so that no result depends on the order of the rows. */
    private StreamKey stream(int cell) {
        return StreamKey.of(0)
                .and("target")
                .and(places.domain(cell))
                .and(places.indicator(cell))
                .and(String.valueOf(places.period(cell)));
    }

    private static void mark(BitSet cells, Aggregate aggregate) {
        Arrays.stream(aggregate.areas()).forEach(cells::set);
    }
}
