package org.smallarea.procedures.benchmarking;

import java.util.Arrays;
import java.util.BitSet;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.smallarea.estimation.benchmarking.Adjuster;
import org.smallarea.estimation.benchmarking.Aggregate;
import org.smallarea.estimation.benchmarking.Margins;
import org.smallarea.procedures.InputException;
import org.smallarea.procedures.text.Numbers;
import org.smallarea.procedures.text.Words;

/** Turns the targets of one slice into constraints, and refuses what its method cannot do. */
final class SliceConstraints {
    private final BenchmarkingSettings settings;
    private final Slice slice;
    private final List<Target> targets;
    private final double[] before;
    private final double[] mse;

    private final double[] shares;
    private final double[] phi;
    private final boolean isMean;
    private final BitSet covered = new BitSet();

    SliceConstraints(
            BenchmarkingSettings settings,
            Slice slice,
            List<Target> targets,
            Function<String, double[]> estimates,
            Function<String, double[]> facts) {
        this.settings = settings;
        this.slice = slice;
        this.targets = targets;
        isMean = slice.isMean(settings);
        before = slice.take(estimates.apply("estimate"));
        mse = slice.take(estimates.apply("mse"));

        shares = isMean ? slice.take(facts.apply(settings.get(BenchmarkingOptions.SHARE))) : new double[0];
        phi = BenchmarkingOptions.PHI.appliesTo(settings)
                ? slice.take(facts.apply(settings.get(BenchmarkingOptions.PHI)))
                : new double[0];
        targets.forEach(target -> Arrays.stream(target.areas()).forEach(covered::set));
    }

    /**
     * A constraint for each target, on the cells of the whole table.
     *
     * @param cells that of each area
     * @param proportions by cell, which this fills for the methods that have some
     */
    List<Margins.Constraint> on(int[] cells, double[] proportions) {
        refuse(
                area -> Double.isNaN(before[area]),
                "There is no estimate for ",
                ", so the areas cannot be added up. Predict them"
                        + " with a model, or remove the rows if the target leaves these areas out too.");
        List<Aggregate> aggregates = targets.stream().map(this::aggregate).toList();
        double[] own = proportions();
        IntStream.range(0, own.length).forEach(area -> proportions[cells[area]] = own[area]);
        Adjuster adjuster = adjuster(own);
        double[] after = before.clone();
        for (int t = 0; t < targets.size(); t++) {
            Target target = targets.get(t);
            requireSameSign(target, after);
            adjuster.adjust(after, aggregates.get(t), target.value());
            if (!new Gap(
                            slice,
                            target,
                            aggregates.get(t),
                            aggregates.get(t).of(before),
                            aggregates.get(t).of(after),
                            0)
                    .isMet()) {
                throw unreachable(target);
            }
        }
        return aggregates.stream()
                .map(aggregate -> new Margins.Constraint(aggregate.at(cells), adjuster(proportions)))
                .toList();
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

    private Adjuster adjuster(double[] proportions) {
        return switch (settings.get(BenchmarkingOptions.METHOD)) {
            case DIFFERENCE -> Adjuster.difference();
            case RATIO -> Adjuster.ratio();
            case MSE, PHI -> Adjuster.proportional(proportions);
            case BOUNDED -> Adjuster.bounded();
        };
    }

    /** Each area's ξ/φ, for the methods that take it from a column. */
    private double[] proportions() {
        return switch (settings.get(BenchmarkingOptions.METHOD)) {
            case DIFFERENCE, RATIO -> new double[0];
            case MSE -> {
                refuse(
                        area -> Double.isNaN(mse[area]),
                        "There is no MSE for ",
                        ". Estimate it, or choose another method.");
                yield mse;
            }
            case PHI -> {
                refuse(area -> !(phi[area] > 0), "The value of φ is 0 or missing for ", ". It must be above 0.");
                double[] proportions = new double[slice.size()];
                Arrays.setAll(proportions, area -> (isMean ? shares[area] : 1) / phi[area]);
                yield proportions;
            }
            case BOUNDED -> {
                refuse(
                        area -> before[area] < 0 || before[area] > 1,
                        "The bounded method is for rates between 0 and 1, unlike ",
                        ". Choose the indicator under " + BenchmarkingOptions.INDICATOR.label()
                                + ", fit rates with the arcsin transformation, or use another method.");
                yield new double[0];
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
