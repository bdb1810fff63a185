package org.smallarea.estimation.selection;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.smallarea.estimation.parallel.Monitor;
import org.smallarea.estimation.parallel.Workers;
import org.smallarea.estimation.random.StreamKey;

/**
 * Chooses covariates by any function that scores a subset of them. Every model has the intercept, and a covariate's
 * terms enter and leave together. The candidates may be collinear, and more than the observations.
 */
public final class CovariateSearch {
    private final int[] covariateOfTerm;
    private final int mostTerms;
    private final Score score;
    private final Workers workers;
    private final Map<BitSet, Double> values = new HashMap<>();

    /** What a search minimises. Several threads call it at once. */
    @FunctionalInterface
    public interface Score {
        /**
         * The criterion of a model; infinite if it cannot be fitted.
         *
         * @param terms its columns of X, in ascending order
         */
        double of(int[] terms, Monitor monitor);

        /** Says that the next models differ from this one in one covariate. No other thread is at work meanwhile. */
        default void moveTo(int[] terms) {}

        /** The positions of those neighbours of a model that are worth scoring; all, unless the score is costly. */
        default IntStream shortlist(int[] terms, List<int[]> neighbours, Monitor monitor) {
            return IntStream.range(0, neighbours.size());
        }
    }

    /**
     * One model on the way of a search.
     *
     * @param covariates which are in it
     * @param value its score
     */
    public record Step(BitSet covariates, double value) {}

    /**
     * The end of a search.
     *
     * @param candidates the covariates among which it chose
     * @param path the models on its way, of which the last is the best
     * @param modelCount how many models were compared
     */
    public record Result(BitSet candidates, List<Step> path, int modelCount) {
        /** The covariates of the best model. */
        public BitSet chosen() {
            return best().covariates();
        }

        private Step best() {
            return path.get(path.size() - 1);
        }
    }

    /**
     * A search that has compared no model yet.
     *
     * @param covariateOfTerm the covariate of each column of X; −1 for the intercept, which is the first
     * @param mostTerms no search starts from a model with more terms, and the elastic net keeps no more
     */
    public CovariateSearch(int[] covariateOfTerm, int mostTerms, Score score, Workers workers) {
        this.covariateOfTerm = covariateOfTerm;
        this.mostTerms = mostTerms;
        this.score = score;
        this.workers = workers;
    }

    /** Starts with all covariates, and removes one at a time. */
    public Result backward() {
        return walk(all(), all(), false, true);
    }

    /** Starts with none, and adds one at a time. */
    public Result forward() {
        return walk(new BitSet(), all(), true, false);
    }

    /** The better of two searches that add and remove: from none of the covariates, and from all. */
    public Result stepwise() {
        return bothWays(all());
    }

    /**
     * A stepwise search among the covariates that an elastic net keeps.
     *
     * @param rows X, as {@code [observation][term]}
     * @param weights the precision of each observation
     * @param key of the folds of the cross-validation
     */
    public Result elasticNet(double[][] rows, double[] response, double[] weights, StreamKey key) {
        double[][] columns = new double[covariateOfTerm.length - 1][];
        Arrays.setAll(
                columns,
                term -> Arrays.stream(rows).mapToDouble(row -> row[term + 1]).toArray());
        return among(AreaResiduals.screen(columns, response, weights, key, workers.part(0, 0)));
    }

    /** A stepwise search among the covariates of some terms, which count from the one after the intercept, best first. */
    Result among(int[] screened) {
        BitSet kept = new BitSet();
        for (int term : screened) {
            int covariate = covariateOfTerm[term + 1];
            if (!kept.get(covariate) && terms(flipped(kept, covariate)).length <= mostTerms) {
                kept.set(covariate);
            }
        }
        return bothWays(kept);
    }

    private BitSet all() {
        BitSet all = new BitSet();
        all.set(0, Arrays.stream(covariateOfTerm).max().orElseThrow() + 1);
        return all;
    }

    private Result bothWays(BitSet candidates) {
        Result best = walk(new BitSet(), candidates, true, true);
        if (terms(candidates).length <= mostTerms
                && Double.isFinite(best(List.of(candidates)).value())) {
            Result down = walk(candidates, candidates, true, true);
            best = down.best().value() < best.best().value() ? down : best;
        }
        return new Result(candidates, best.path(), values.size());
    }

    /** From a start, takes the best single step among the candidates for as long as it lowers the score. */
    private Result walk(BitSet start, BitSet candidates, boolean mayAdd, boolean mayRemove) {
        List<Step> path = new ArrayList<>(List.of(best(List.of(start))));
        while (true) {
            Step current = path.get(path.size() - 1);
            score.moveTo(terms(current.covariates()));
            List<BitSet> neighbours = candidates.stream()
                    .filter(covariate -> current.covariates().get(covariate) ? mayRemove : mayAdd)
                    .mapToObj(covariate -> flipped(current.covariates(), covariate))
                    .toList();
            List<BitSet> tried = score.shortlist(
                            terms(current.covariates()),
                            neighbours.stream().map(this::terms).toList(),
                            workers.monitor())
                    .mapToObj(neighbours::get)
                    .toList();
            Step next = tried.isEmpty() ? current : best(tried);
            if (!(next.value() < current.value())) {
                return new Result(candidates, List.copyOf(path), values.size());
            }
            path.add(next);
            workers.monitor().progress(path.size() / (path.size() + 4.0));
        }
    }

    private Step best(List<BitSet> models) {
        List<BitSet> fresh =
                models.stream().filter(model -> !values.containsKey(model)).toList();
        double[] computed = new double[fresh.size()];
        Workers quiet = workers.part(0, 0);
        quiet.forEach(fresh.size(), i -> computed[i] = score.of(terms(fresh.get(i)), quiet.monitor()));
        for (int i = 0; i < computed.length; i++) {
            values.put(fresh.get(i), computed[i]);
        }
        return models.stream()
                .map(model -> new Step(model, values.getOrDefault(model, Double.POSITIVE_INFINITY)))
                .min(Comparator.comparingDouble(Step::value))
                .orElseThrow();
    }

    private int[] terms(BitSet covariates) {
        return IntStream.range(0, covariateOfTerm.length)
                .filter(term -> covariateOfTerm[term] < 0 || covariates.get(covariateOfTerm[term]))
                .toArray();
    }

    private static BitSet flipped(BitSet covariates, int covariate) {
        BitSet changed = (BitSet) covariates.clone();
        changed.flip(covariate);
        return changed;
    }
}
