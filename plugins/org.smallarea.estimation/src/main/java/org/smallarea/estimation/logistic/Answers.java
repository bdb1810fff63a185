package org.smallarea.estimation.logistic;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.smallarea.estimation.linear.Vectors;
import org.smallarea.estimation.sample.Survey;

/**
 * The answers to one yes-or-no question, by area and cluster. Without clusters, each area is one.
 *
 * <p>Survey weights are scaled within each cluster, and the clusters' mean weights within each area, so that they sum
 * to their effective sample size (Σw)²/Σw² (Pfeffermann and others 1998, method 1). The weighted likelihood then claims
 * about as much information as the sample has.
 */
final class Answers {
    /** Weights that differ by more than this owe it to something else than the clusters' sizes. */
    private static final double LARGEST_EXPANSION = 10;

    final Survey survey;

    /** The survey row of each answer. */
    final int[] rows;

    /** 1 for yes, 0 for no. */
    final double[] values;

    final double[] weights;

    /** The first answer of each cluster, followed by the number of answers. */
    final int[] clusterStarts;

    final double[] clusterWeights;

    /** The first cluster of each area, followed by the number of clusters. An area may have none. */
    final int[] areaStarts;

    /** Whether clusters have effects. These cannot be told from others if every cluster is one unit, or a whole area. */
    final boolean clustered;

    /** The size of the population's cluster in which the average unit lies; 1 without clusters. */
    final double clusterSize;

    /** The answers of the rows that were asked. */
    Answers(Survey survey, IntPredicate asked, IntPredicate yes) {
        this.survey = survey;
        rows = IntStream.range(0, survey.values().length).filter(asked).toArray();
        values = Arrays.stream(rows).mapToDouble(row -> yes.test(row) ? 1 : 0).toArray();
        int[] inner = survey.grouping().subareaOfUnit();
        int[] byArea = starts(Arrays.stream(rows).map(survey.grouping()::areaOf).toArray());
        int[] byCluster = starts(Arrays.stream(rows).map(row -> inner[row]).toArray());
        clustered = byCluster.length > byArea.length && byCluster.length - 1 < rows.length;
        clusterStarts = clustered ? byCluster : byArea;
        areaStarts = new int[survey.grouping().areaCount() + 1];
        for (int cluster = 0; cluster < clusterStarts.length - 1; cluster++) {
            areaStarts[survey.grouping().areaOf(rows[clusterStarts[cluster]]) + 1]++;
        }
        Arrays.parallelPrefix(areaStarts, Integer::sum);

        double[] given = survey.weights();
        weights = Arrays.stream(rows)
                .mapToDouble(row -> given == null ? 1 : given[row])
                .toArray();
        clusterWeights = new double[clusterStarts.length - 1];
        for (int cluster = 0; cluster < clusterWeights.length; cluster++) {
            clusterWeights[cluster] = scale(weights, clusterStarts[cluster], clusterStarts[cluster + 1]);
        }
        double correction = given == null ? 1 : informationRatio();
        Arrays.setAll(weights, i -> correction * weights[i]);
        clusterSize = clustered ? clusterSize() : 1;
        for (int area = 0; area < areaCount(); area++) {
            scale(clusterWeights, areaStarts[area], areaStarts[area + 1]);
        }
    }

    int areaCount() {
        return areaStarts.length - 1;
    }

    /** The first answer of an area. */
    int first(int area) {
        return clusterStarts[areaStarts[area]];
    }

    /**
     * No table says how large the clusters are. Each is at least as large as its sample, and one whose weights are k
     * times the smallest of its area is taken to be k times as large as that.
     */
    private double clusterSize() {
        double sum = 0;
        double squares = 0;
        for (int area = 0; area < areaCount(); area++) {
            double least = Arrays.stream(clusterWeights, areaStarts[area], areaStarts[area + 1])
                    .min()
                    .orElse(1);
            for (int cluster = areaStarts[area]; cluster < areaStarts[area + 1]; cluster++) {
                double size = (clusterStarts[cluster + 1] - clusterStarts[cluster])
                        * Math.min(LARGEST_EXPANSION, clusterWeights[cluster] / least);
                sum += size;
                squares += size * size;
            }
        }
        return squares / sum;
    }

    /**
     * Weights that go with the answer leave the score another variance, Σw²r², than the information Σwr² claims. The
     * ratio of the two mends that. It is 1 for equal weights, and near 1 for any that are unrelated to the answer.
     */
    private double informationRatio() {
        double mean = Vectors.dot(weights, values) / Arrays.stream(weights).sum();
        double claimed = 0;
        double actual = 0;
        for (int i = 0; i < values.length; i++) {
            double square = weights[i] * (values[i] - mean) * (values[i] - mean);
            claimed += square;
            actual += weights[i] * square;
        }
        return claimed / actual;
    }

    private static int[] starts(int[] groups) {
        return IntStream.rangeClosed(0, groups.length)
                .filter(i -> i == 0 || i == groups.length || groups[i] != groups[i - 1])
                .toArray();
    }

    /** Scales a range to its effective size, and gives the mean that it had. Equal weights become exactly 1. */
    private static double scale(double[] weights, int from, int to) {
        double largest = Arrays.stream(weights, from, to).max().orElse(1);
        double sum = 0;
        double squares = 0;
        for (int i = from; i < to; i++) {
            weights[i] /= largest;
            sum += weights[i];
            squares += weights[i] * weights[i];
        }
        for (int i = from; i < to; i++) {
            weights[i] *= sum / squares;
        }
        return largest * (sum / (to - from));
    }
}
