package org.smallarea.estimation.ranking;

import java.util.Arrays;
import java.util.List;
import org.smallarea.estimation.indicator.Ordering;
import org.smallarea.estimation.linear.Vectors;
import org.smallarea.estimation.parallel.Monitor;

/**
 * The ranks of some areas, 1 being the highest, and what becomes of them when the true values are drawn many times from
 * what is known of them. Equal values share the best of their ranks. An area of unknown precision keeps its estimate in
 * every draw, and has NaN for all but its rank.
 *
 * @param lower the best rank in the interval, which always holds the estimate's own
 * @param amongHighest the chance of being among the k highest
 * @param aboveWhole the chance of being above the whole
 */
public record Ranks(
        double[] rank,
        double[] lower,
        double[] upper,
        double[] amongHighest,
        double[] amongLowest,
        double[] aboveWhole) {
    /** With this many a chance is right to about one percentage point. */
    private static final int MOST_DRAWS = 10_000;

    private static final int FEWEST_DRAWS = 500;

    /** The draws times the areas, within those limits. */
    private static final int WORK = 10_000_000;

    /**
     * The figure of all areas together. Its error is the weighted mean of theirs.
     *
     * @param weights which sum to 1
     */
    public record Whole(double estimate, double[] weights) {}

    /** Ranks areas whose estimates are all known, with intervals at a confidence level. */
    public static Ranks of(
            List<Uncertain> areas, JointErrors errors, Whole whole, int k, double level, Monitor monitor) {
        int size = areas.size();
        int draws = Math.max(FEWEST_DRAWS, Math.min(MOST_DRAWS, WORK / size));
        double[] estimates = areas.stream().mapToDouble(Uncertain::estimate).toArray();
        double offset = whole.estimate() - Vectors.dot(whole.weights(), estimates);
        int[][] drawn = new int[size][draws];
        double[][] counts = new double[3][size];
        double[] values = new double[size];
        for (int draw = 0; draw < draws; draw++) {
            monitor.checkCancelled();
            errors.draw(values);
            Arrays.setAll(values, area -> areas.get(area).at(values[area]));
            double[] sorted = Ordering.sorted(values);
            double all = offset + Vectors.dot(whole.weights(), values);
            for (int area = 0; area < size; area++) {
                drawn[area][draw] = rank(sorted, values[area]);
                counts[0][area] += drawn[area][draw] <= k ? 1 : 0;
                counts[1][area] += values[area] <= sorted[Math.min(k, size) - 1] ? 1 : 0;
                counts[2][area] += values[area] > all ? 1 : 0;
            }
        }
        double[] sorted = Ordering.sorted(estimates);
        int tail = (int) (draws * (1 - level) / 2);
        Ranks ranks = new Ranks(new double[size], new double[size], new double[size], counts[0], counts[1], counts[2]);
        for (int area = 0; area < size; area++) {
            Arrays.sort(drawn[area]);
            double known = areas.get(area).isKnown() ? 1 : Double.NaN;
            ranks.rank[area] = rank(sorted, estimates[area]);
            ranks.lower[area] = known * Math.min(ranks.rank[area], drawn[area][tail]);
            ranks.upper[area] = known * Math.max(ranks.rank[area], drawn[area][draws - 1 - tail]);
            ranks.amongHighest[area] = known * counts[0][area] / draws;
            ranks.amongLowest[area] = known * counts[1][area] / draws;
            ranks.aboveWhole[area] = Double.isNaN(offset) ? Double.NaN : known * counts[2][area] / draws;
        }
        return ranks;
    }

    /** 1 plus the number of values above this one. */
    private static int rank(double[] sorted, double value) {
        int low = 0;
        int high = sorted.length;
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (sorted[middle] <= value) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return 1 + sorted.length - low;
    }
}
