package org.smallarea.estimation.logistic;

import org.smallarea.estimation.linear.Vectors;

/**
 * The integral over one cluster's effect, at each node of its area's effect. The node pair (q, k) stands at
 * {@code q · size + k}. Without cluster effects, k has one value.
 */
final class ClusterIntegral {
    /** The cluster's log-likelihood at each of the area's nodes. */
    final double[] logs;

    private final Cluster cluster;
    private final double[] areaNodes;
    private final int size;
    private final double[] nodes;
    private final double[] factors;

    /** The probability of k, given q and the answers. */
    private final double[] given;

    ClusterIntegral(Cluster cluster, double[] areaNodes, double areaDeviation, double deviation) {
        this.cluster = cluster;
        this.areaNodes = areaNodes;
        double[] modes = new double[areaNodes.length];
        double[] scales = new double[areaNodes.length];
        for (int q = 0; q < modes.length; q++) {
            if (deviation > 0) {
                cluster.findMode(areaDeviation * areaNodes[q], deviation);
                modes[q] = cluster.mode;
            }
            scales[q] = 1 / Math.sqrt(cluster.curvature(deviation));
        }
        Hermite rule = Hermite.forSpread(deviation * scales[scales.length / 2] / 2);
        size = rule.size();
        nodes = new double[areaNodes.length * size];
        factors = new double[nodes.length];
        given = new double[nodes.length];
        double[] shifts = new double[nodes.length];
        for (int m = 0; m < nodes.length; m++) {
            nodes[m] = modes[m / size] + scales[m / size] * rule.nodes()[m % size];
            shifts[m] = areaDeviation * areaNodes[m / size] + deviation * nodes[m];
            factors[m] = Cluster.odds(shifts[m]);
            given[m] = rule.logWeight(m % size, nodes[m]);
        }
        cluster.addLogLikelihoods(shifts, factors, given);
        logs = new double[areaNodes.length];
        for (int q = 0; q < logs.length; q++) {
            logs[q] = Math.log(scales[q]) + normalise(given, q * size, (q + 1) * size);
        }
    }

    /** Turns a range of logarithms into probabilities, and gives the logarithm of their former sum. */
    static double normalise(double[] logs, int from, int to) {
        double largest = Double.NEGATIVE_INFINITY;
        for (int i = from; i < to; i++) {
            largest = Math.max(largest, logs[i]);
        }
        double sum = 0;
        for (int i = from; i < to; i++) {
            logs[i] = Math.exp(logs[i] - largest);
            sum += logs[i];
        }
        for (int i = from; i < to; i++) {
            logs[i] /= sum;
        }
        return largest + Math.log(sum);
    }

    /**
     * Adds the cluster's score at each of the area's nodes, and its expected information given that node, by Louis's
     * (1982) identity: the expected information of the answers, less the variance of their score.
     *
     * <p>σᵤ and σᵥ are the coefficients of the standardised effects. Of the variance of the other coefficients' score
     * over v, only the part that is linear in v is taken: the rest would cost most of the time, and moves a standard error by a percent or two.
     *
     * @param probabilities of the area's nodes
     * @param columns holds the area's own columns
     */
    void addDerivatives(
            Answers answers,
            Terms terms,
            double[] columns,
            double[] probabilities,
            double[][] scores,
            Derivatives sums) {
        int count = columns.length;
        Moments moments = moments(probabilities, scores, sums);
        double[] linear = new double[count];
        double[] yes = new double[nodes.length];
        double[] spread = new double[nodes.length];
        for (int i = cluster.from; i < cluster.to; i++) {
            double odds = cluster.odds[i - cluster.from];
            for (int m = 0; m < yes.length; m++) {
                double no = 1 / (1 + odds * factors[m]);
                yes[m] = odds * factors[m] * no;
                spread[m] = yes[m] * no;
            }
            terms.fill(answers.survey.matrix()[answers.rows[i]], columns);
            double weight = cluster.weight * answers.weights[i];
            for (int q = 0; q < scores.length; q++) {
                double residual = answers.values[i];
                for (int m = q * size; m < (q + 1) * size; m++) {
                    residual -= given[m] * yes[m];
                }
                Vectors.addScaled(scores[q], weight * residual, columns);
            }
            sums.addOuter(weight * Vectors.dot(moments.joint, spread), columns);
            double withArea = Vectors.dot(moments.byArea, spread);
            if (size > 1) {
                withArea += Vectors.dot(moments.areaScore, yes);
                double withCluster = Vectors.dot(moments.byCluster, spread) + Vectors.dot(moments.clusterScore, yes);
                Vectors.addScaled(sums.information[count + 1], weight * withCluster, columns);
                Vectors.addScaled(linear, answers.weights[i] * Vectors.dot(moments.standardised, yes), columns);
            }
            Vectors.addScaled(sums.information[count], weight * withArea, columns);
        }
        if (size > 1) {
            sums.addOuter(-cluster.weight, linear);
        }
    }

    /**
     * The joint probability of each node pair; then that times each standardised effect, times the scores of σᵤ and σᵥ
     * less their means given q, and times the cluster's effect standardised given q.
     */
    private record Moments(
            double[] joint,
            double[] byArea,
            double[] byCluster,
            double[] areaScore,
            double[] clusterScore,
            double[] standardised) {
        Moments(int n) {
            this(new double[n], new double[n], new double[n], new double[n], new double[n], new double[n]);
        }
    }

    /** Also adds what concerns σᵤ and σᵥ alone. */
    private Moments moments(double[] probabilities, double[][] scores, Derivatives sums) {
        int area = sums.gradient.length - 2;
        double[] residuals = new double[nodes.length];
        double[] informations = new double[nodes.length];
        cluster.derivatives(factors, residuals, informations);
        Moments moments = new Moments(nodes.length);
        for (int q = 0; q < areaNodes.length; q++) {
            double z = areaNodes[q];
            double residual = 0;
            double score = 0;
            double mean = 0;
            double square = 0;
            for (int m = q * size; m < (q + 1) * size; m++) {
                residual += given[m] * residuals[m];
                score += given[m] * nodes[m] * residuals[m];
                mean += given[m] * nodes[m];
                square += given[m] * nodes[m] * nodes[m];
            }
            scores[q][area] += cluster.weight * z * residual;
            scores[q][area + 1] += cluster.weight * score;
            double deviation = Math.sqrt(Math.max(1e-12, square - mean * mean));
            for (int m = q * size; m < (q + 1) * size; m++) {
                double joint = probabilities[q] * given[m];
                double ofArea = z * (residuals[m] - residual);
                double ofCluster = nodes[m] * residuals[m] - score;
                moments.joint[m] = joint;
                moments.byArea[m] = joint * z;
                moments.byCluster[m] = joint * nodes[m];
                moments.areaScore[m] = joint * ofArea;
                moments.clusterScore[m] = joint * ofCluster;
                moments.standardised[m] = joint * (nodes[m] - mean) / deviation;
                double weight = cluster.weight * joint;
                sums.information[area][area] += weight * (z * z * informations[m] - ofArea * ofArea);
                sums.information[area + 1][area] += weight * (z * nodes[m] * informations[m] - ofArea * ofCluster);
                sums.information[area + 1][area + 1] +=
                        weight * (nodes[m] * nodes[m] * informations[m] - ofCluster * ofCluster);
            }
        }
        return moments;
    }
}
