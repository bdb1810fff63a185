package org.smallarea.estimation.selection;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.smallarea.estimation.parallel.Monitor;
import org.smallarea.estimation.parallel.Workers;
import org.smallarea.estimation.random.StreamKey;
import org.smallarea.estimation.sample.Grouping;

/**
 * Chooses covariates for a nested error model, from cross products. For given ratios of the variances, the criterion is
 * n log RSS of generalised least squares, plus log m for each term. That is the BIC, with m the number of units, or of
 * areas for a covariate that is constant within them. Among c candidates of its sort a covariate costs at least 2 log c,
 * which is about what the best of c useless ones gains. One of areas costs at least 2 log(c log c), which a useless one
 * seldom reaches: it would take part of the area variance with it, and so narrow every interval.
 */
public final class UnitSearch {
    private static final int FOLDS = 5;

    /** A search from all candidates, and the elastic net, hold at most so many terms. */
    private static final int MOST_AT_START = 400;

    private final List<Candidate> candidates;
    private final Grouping grouping;
    private final boolean screens;
    private final Workers workers;
    private final NestedProducts products;

    /** The column of each candidate's first term, followed by that of the response. The intercept is column 0. */
    private final int[] starts;

    private final List<BitSet> sources = new ArrayList<>();

    /** The candidates that the search may use. */
    private final int[] usable;

    /**
     * A covariate, none of whose terms is constant.
     *
     * @param ofAreas whether it is constant within each area
     * @param required whether every model has it
     * @param needs the candidates that enter with it, which stand before it
     */
    public record Candidate(int terms, boolean ofAreas, boolean required, int[] needs) {}

    /**
     * The end of a search.
     *
     * @param gains by how much the criterion is lower with each candidate than without it; NaN if that cannot be tried
     */
    public record Result(BitSet chosen, double[] gains, int modelCount) {}

    /**
     * Computes the cross products, and finds the collinear candidates.
     *
     * @param values the terms of the candidates, in their order
     * @param screens whether an elastic net screens the candidates, with folds of whole areas drawn by {@code key}
     */
    public UnitSearch(
            List<Candidate> candidates,
            TermValues values,
            Grouping grouping,
            boolean screens,
            StreamKey key,
            Workers workers) {
        this.candidates = candidates;
        this.grouping = grouping;
        this.screens = screens && grouping.areaCount() > 1;
        this.workers = workers.part(1, 1);
        starts = new int[candidates.size() + 1];
        starts[0] = 1;
        for (int c = 0; c < candidates.size(); c++) {
            starts[c + 1] = starts[c] + candidates.get(c).terms();
            sources.add(new BitSet());
        }
        products = new NestedProducts(
                values, grouping, ElasticNet.folds(grouping.areaCount(), screens ? FOLDS : 1, key), workers);
        findCollinear();
        usable = IntStream.range(0, candidates.size())
                .filter(c -> sources.get(c).isEmpty()
                        && IntStream.of(candidates.get(c).needs())
                                .allMatch(need -> sources.get(need).isEmpty()))
                .toArray();
    }

    /** The candidates from which all terms of this one follow, so that it is not used; empty if there are none. */
    public BitSet sources(int candidate) {
        return sources.get(candidate);
    }

    /** The best model for a response, with the variances of areas and sub-areas as multiples of that of the units. */
    public Result choose(double[] response, double areaRatio, double subareaRatio) {
        int[] columns = IntStream.concat(
                        IntStream.concat(IntStream.of(0), IntStream.of(usable).flatMap(this::columns)),
                        IntStream.of(starts[candidates.size()]))
                .toArray();
        double[][][] folds = products.of(response, areaRatio, subareaRatio);
        Arrays.setAll(folds, fold -> NestedProducts.take(folds[fold], columns));
        double[][] all = NestedProducts.sum(folds);
        Criterion criterion = new Criterion(new Sweep(all));
        CovariateSearch search =
                new CovariateSearch(criterion.owners, Math.min(MOST_AT_START, units() / 4), criterion, workers);
        CovariateSearch.Result found = screens
                ? search.among(ElasticNet.screen(
                        new ProductResiduals(all, new double[0][]),
                        folds.length,
                        fold -> new ProductResiduals(all, folds[fold]),
                        workers))
                : search.stepwise();

        BitSet best = criterion.completed(found.chosen());
        criterion.sweep.moveTo(criterion.terms(best));
        double lowest = criterion.of(best);
        BitSet chosen = new BitSet();
        double[] gains = new double[candidates.size()];
        Arrays.fill(gains, Double.NaN);
        for (int u = 0; u < usable.length; u++) {
            chosen.set(usable[u], best.get(u));
            BitSet other = (BitSet) best.clone();
            other.flip(u);
            other = criterion.completed(other);
            double change = other.equals(best) ? Double.NaN : criterion.of(other) - lowest;
            gains[usable[u]] = !Double.isFinite(change) ? Double.NaN : best.get(u) ? change : -change;
        }
        return new Result(chosen, gains, found.modelCount());
    }

    private int units() {
        return grouping.subareaOfUnit().length;
    }

    private IntStream columns(int candidate) {
        return IntStream.range(starts[candidate], starts[candidate + 1]);
    }

    /**
     * Of candidates that follow from each other, the required, the smaller and the earlier stay. With as many terms as units
     * or areas everything would follow, so only the first half that many explain others.
     */
    private void findCollinear() {
        Sweep sweep = new Sweep(NestedProducts.sum(products.of(new double[units()], 0, 0)));
        int[] room = {units() / 2, grouping.areaCount() / 2};
        int[] order = IntStream.range(0, candidates.size())
                .boxed()
                .sorted(Comparator.comparing((Integer c) -> !candidates.get(c).required())
                        .thenComparingInt(c -> candidates.get(c).terms()))
                .mapToInt(c -> c)
                .toArray();
        for (int c : order) {
            workers.monitor().checkCancelled();
            if (columns(c).allMatch(term -> sweep.sources(term).findAny().isPresent())) {
                columns(c).flatMap(sweep::sources).forEach(term -> {
                    int at = Arrays.binarySearch(starts, term);
                    sources.get(c).set(at >= 0 ? at : -at - 2);
                });
                continue;
            }
            int sort = candidates.get(c).ofAreas() ? 1 : 0;
            for (int term = starts[c]; term < starts[c + 1] && room[sort] > 0; term++) {
                room[sort] -= sweep.add(term) ? 1 : 0;
            }
        }
    }

    /** The criterion over the usable candidates, which it numbers anew. */
    private final class Criterion implements CovariateSearch.Score {
        final Sweep sweep;
        final int[] owners;

        private final int[] first = new int[usable.length + 1];
        private final double[] costs = new double[usable.length];
        private final BitSet required = new BitSet();

        Criterion(Sweep sweep) {
            this.sweep = sweep;
            long ofAreas = IntStream.of(usable)
                    .filter(c -> candidates.get(c).ofAreas())
                    .count();
            first[0] = 1;
            for (int u = 0; u < usable.length; u++) {
                Candidate candidate = candidates.get(usable[u]);
                first[u + 1] = first[u] + candidate.terms();
                double each = Math.log(candidate.ofAreas() ? grouping.areaCount() : units());
                double rivals =
                        candidate.ofAreas() ? ofAreas * Math.log((double) ofAreas) : (double) (usable.length - ofAreas);
                costs[u] = (candidate.terms() - 1) * each + Math.max(each, 2 * Math.log(rivals));
                required.set(u, candidate.required());
            }
            owners = new int[first[usable.length]];
            owners[0] = -1;
            IntStream.range(0, usable.length).forEach(u -> Arrays.fill(owners, first[u], first[u + 1], u));
        }

        @Override
        public double of(int[] terms, Monitor monitor) {
            return of(model(terms));
        }

        @Override
        public void moveTo(int[] terms) {
            sweep.moveTo(terms(model(terms)));
        }

        /** At least half the units, and half the areas, are left to estimate the variances from. */
        double of(BitSet model) {
            double cost = 0;
            int terms = 0;
            int ofAreas = 0;
            for (int u = model.nextSetBit(0); u >= 0; u = model.nextSetBit(u + 1)) {
                Candidate candidate = candidates.get(usable[u]);
                cost += costs[u];
                terms += candidate.terms();
                ofAreas += candidate.ofAreas() ? candidate.terms() : 0;
            }
            return 2 * terms >= units() || 2 * ofAreas >= grouping.areaCount()
                    ? Double.POSITIVE_INFINITY
                    : units() * Math.log(sweep.unexplained(terms(model))) + cost;
        }

        /** A model with the candidates that are required, and those that its own need. */
        BitSet completed(BitSet model) {
            BitSet whole = (BitSet) model.clone();
            whole.or(required);
            for (int u = whole.nextSetBit(0); u >= 0; u = whole.nextSetBit(u + 1)) {
                for (int need : candidates.get(usable[u]).needs()) {
                    whole.set(Arrays.binarySearch(usable, need));
                }
            }
            return whole;
        }

        BitSet terms(BitSet model) {
            BitSet terms = new BitSet();
            terms.set(0);
            for (int u = model.nextSetBit(0); u >= 0; u = model.nextSetBit(u + 1)) {
                terms.set(first[u], first[u + 1]);
            }
            return terms;
        }

        private BitSet model(int[] terms) {
            BitSet model = new BitSet();
            for (int t = 1; t < terms.length; t++) {
                model.set(owners[terms[t]]);
            }
            return completed(model);
        }
    }
}
