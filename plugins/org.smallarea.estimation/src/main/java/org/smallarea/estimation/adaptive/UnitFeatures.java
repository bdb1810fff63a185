package org.smallarea.estimation.adaptive;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.smallarea.estimation.indicator.Ordering;
import org.smallarea.estimation.linear.Vectors;
import org.smallarea.estimation.regression.LeastSquares;
import org.smallarea.estimation.regression.Moments;
import org.smallarea.estimation.regression.Normality;
import org.smallarea.estimation.sample.Survey;

/**
 * The features that follow from a unit's own terms. The terms come first, standardised. What is not linear is held at
 * the edge of the survey's range, since nothing is known beyond it.
 */
final class UnitFeatures {
    /** Only so many terms, the strongest, get features of their own. */
    private static final int MOST_BENT = 20;

    /** A bend or a step needs so many rows on either side. */
    private static final int FEWEST_BEYOND = 15;

    private static final double[] INDEX_KNOTS = {0.05, 0.2, 0.5, 0.8, 0.95};
    private static final double[] KNOTS = {0.2, 0.5, 0.8};

    final List<Feature> all = new ArrayList<>();
    final int terms;

    /** The strongest terms, without the intercept. */
    final int[] strong;

    final double[] centres;
    final double[] deviations;

    /** The index's coefficients of the standardised terms. It has the standard deviation 1. */
    private final double[] index;

    private final double[] least;
    private final double[] most;

    /** For each feature after the terms: what it is made of, where it bends, and its kind. */
    private final int[] sources;

    private final double[] knots;
    private final Feature.Kind[] kinds;

    /** Takes the index from a regression of the values' normal scores, which neither the scale nor an outlier moves. */
    UnitFeatures(Survey survey) {
        double[][] matrix = survey.matrix();
        terms = matrix[0].length;
        centres = new double[terms];
        deviations = new double[terms];
        double[][] columns = new double[terms + 1][matrix.length];
        double[][] standardised = new double[matrix.length][terms];
        for (int t = 0; t < terms; t++) {
            int term = t;
            Moments moments =
                    Moments.of(Stream.of(matrix).mapToDouble(row -> row[term]).toArray());
            centres[t] = t == 0 ? 0 : moments.mean();
            deviations[t] = t == 0 ? 1 : Math.sqrt(moments.variance());
            for (int row = 0; row < matrix.length; row++) {
                columns[t][row] = (matrix[row][t] - centres[t]) / deviations[t];
                standardised[row][t] = columns[t][row];
            }
            all.add(new Feature(Feature.Kind.LINEAR, t));
        }
        index = new LeastSquares(standardised)
                .fit(normalScores(survey.values()))
                .coefficients()
                .clone();
        index[0] = 0;
        Arrays.setAll(columns[terms], row -> Vectors.dot(standardised[row], index));
        double spread = Math.sqrt(Moments.of(columns[terms]).variance());
        Arrays.setAll(index, t -> spread > 0 ? index[t] / spread : 0);
        Arrays.setAll(columns[terms], row -> Vectors.dot(standardised[row], index));
        strong = IntStream.range(1, terms)
                .boxed()
                .sorted(Comparator.comparing(t -> -Math.abs(index[t])))
                .limit(MOST_BENT)
                .mapToInt(t -> t)
                .sorted()
                .toArray();
        Arrays.setAll(columns, t -> Ordering.sorted(columns[t]));
        least = Stream.of(columns).mapToDouble(sorted -> sorted[0]).toArray();
        most = Stream.of(columns)
                .mapToDouble(sorted -> sorted[sorted.length - 1])
                .toArray();
        List<Double> bends = new ArrayList<>();
        add(Feature.Kind.INDEX, -1, 0, bends);
        for (double share : INDEX_KNOTS) {
            addBend(Feature.Kind.INDEX_BEND, -1, columns[terms], 0, share, bends);
        }
        for (int term : strong) {
            addOwn(term, columns[term], bends);
        }
        knots = bends.stream().mapToDouble(knot -> knot).toArray();
        kinds = all.stream().skip(terms).map(Feature::kind).toArray(Feature.Kind[]::new);
        sources = all.stream()
                .skip(terms)
                .mapToInt(feature -> feature.term() < 0 ? terms : feature.term())
                .toArray();
    }

    /** The coefficients of the index for the terms as they are, give or take a constant. */
    double[] rawIndex() {
        return IntStream.range(0, terms)
                .mapToDouble(t -> index[t] / deviations[t])
                .toArray();
    }

    /** Fills the start of {@code features} from a unit's terms. */
    void evaluate(double[] unit, double[] features) {
        double sum = 0;
        for (int t = 0; t < terms; t++) {
            features[t] = (unit[t] - centres[t]) / deviations[t];
            sum += index[t] * features[t];
        }
        double held = hold(sum, terms);
        for (int k = 0; k < kinds.length; k++) {
            double value = sources[k] == terms ? held : hold(features[sources[k]], sources[k]);
            features[terms + k] = kinds[k] == Feature.Kind.INTERACTION
                    ? value * held
                    : kinds[k] == Feature.Kind.INDEX
                            ? held
                            : kinds[k] == Feature.Kind.STEP
                                    ? (value > knots[k] ? 1 : 0)
                                    : (value > knots[k] ? value - knots[k] : 0);
        }
    }

    private double hold(double value, int source) {
        return value < least[source] ? least[source] : value > most[source] ? most[source] : value;
    }

    /** The knots of a term that many units lack, such as a pension, lie among the units that have it. */
    private void addOwn(int term, double[] sorted, List<Double> bends) {
        int heap = atOrBelow(sorted, sorted[0]);
        boolean stepped = heap >= Math.max(FEWEST_BEYOND, sorted.length / 10) && sorted.length - heap >= FEWEST_BEYOND;
        if (stepped && sorted[heap] < sorted[sorted.length - 1]) {
            add(Feature.Kind.STEP, term, sorted[0], bends);
        }
        for (double share : KNOTS) {
            addBend(Feature.Kind.BEND, term, sorted, stepped ? heap : 0, share, bends);
        }
        if (terms > 2) {
            add(Feature.Kind.INTERACTION, term, 0, bends);
        }
    }

    private void addBend(Feature.Kind kind, int term, double[] sorted, int from, double share, List<Double> bends) {
        double knot = sorted[from + (int) (share * (sorted.length - from - 1))];
        int below = atOrBelow(sorted, knot);
        Feature last = all.get(all.size() - 1);
        boolean repeats = last.kind() == kind && last.term() == term && bends.get(bends.size() - 1) == knot;
        if (!repeats && knot > sorted[0] && Math.min(below - from, sorted.length - below) >= FEWEST_BEYOND) {
            add(kind, term, knot, bends);
        }
    }

    private void add(Feature.Kind kind, int term, double knot, List<Double> bends) {
        all.add(new Feature(kind, term));
        bends.add(knot);
    }

    private static int atOrBelow(double[] sorted, double value) {
        int count = 0;
        while (count < sorted.length && sorted[count] <= value) {
            count++;
        }
        return count;
    }

    private static double[] normalScores(double[] values) {
        int[] order = Ordering.ascending(values);
        double[] scores = new double[values.length];
        for (int from = 0, to = 0; from < order.length; from = to) {
            while (to < order.length && values[order[to]] == values[order[from]]) {
                to++;
            }
            double score = Normality.quantile((from + to) / 2.0 / order.length);
            for (int tied = from; tied < to; tied++) {
                scores[order[tied]] = score;
            }
        }
        return scores;
    }
}
