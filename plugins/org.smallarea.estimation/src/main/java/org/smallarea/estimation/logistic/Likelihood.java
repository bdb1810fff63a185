package org.smallarea.estimation.logistic;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.smallarea.estimation.linear.Vectors;
import org.smallarea.estimation.parallel.Workers;

/**
 * The likelihood of logit P(yes) = x′β + u + v, with normal effects u of areas and v of clusters. Both are integrated
 * out by adaptive Gauss-Hermite quadrature, one inside the other, and weights enter as in Rabe-Hesketh and Skrondal
 * (2006). The parameters are β, σᵤ and σᵥ.
 */
final class Likelihood {
    /** Areas are summed in runs of at least so many answers, whatever the number of threads. */
    private static final int RUN = 8192;

    /** An area's nodes are placed anew if they miss its mean by more than this many standard deviations. */
    private static final double OFF_CENTRE = 0.7;

    private static final int MOST_PLACINGS = 8;

    final Answers answers;
    final Terms terms;
    final double[][] profiles;
    private final Workers workers;
    private final List<Integer> runs = new ArrayList<>(List.of(0));

    /** The likelihood at some parameters, and the effect of each area there. */
    record Point(double[] parameters, Derivatives derivatives, AreaEffect[] effects) {
        double areaDeviation() {
            return parameters[parameters.length - 2];
        }

        double clusterDeviation() {
            return parameters[parameters.length - 1];
        }

        double[] coefficients() {
            return Arrays.copyOf(parameters, parameters.length - 2);
        }
    }

    /** For areas with these {@link AreaProfiles}. */
    Likelihood(Answers answers, Terms terms, double[][] profiles, Workers workers) {
        this.answers = answers;
        this.terms = terms;
        this.profiles = profiles;
        this.workers = workers;
        for (int area = 1; area <= answers.areaCount(); area++) {
            if (area == answers.areaCount() || answers.first(area) - answers.first(runs.get(runs.size() - 1)) >= RUN) {
                runs.add(area);
            }
        }
    }

    Likelihood with(List<? extends Terms.Added> more) {
        return new Likelihood(answers, terms.with(more), profiles, workers);
    }

    Point at(double[] parameters) {
        Point point = new Point(parameters, new Derivatives(parameters.length), new AreaEffect[answers.areaCount()]);
        Derivatives[] sums = new Derivatives[runs.size() - 1];
        workers.forEach(sums.length, run -> {
            sums[run] = new Derivatives(parameters.length);
            for (int area = runs.get(run); area < runs.get(run + 1); area++) {
                workers.monitor().checkCancelled();
                point.effects[area] = answers.first(area) == answers.first(area + 1)
                        ? AreaEffect.unsampled(point.areaDeviation(), terms.count())
                        : add(area, point, sums[run]);
            }
        });
        Arrays.stream(sums).forEach(point.derivatives::add);
        return point;
    }

    /** x′β of each row of the survey, whether it was asked or not. */
    double[] predictors(double[] coefficients) {
        double[] predictors = new double[answers.survey.values().length];
        int[] starts = answers.survey.areaStarts();
        double[] columns = new double[terms.count()];
        for (int area = 0; area < answers.areaCount(); area++) {
            terms.startArea(profiles[area], columns);
            for (int row = starts[area]; row < starts[area + 1]; row++) {
                terms.fill(answers.survey.matrix()[row], columns);
                predictors[row] = Vectors.dot(columns, coefficients);
            }
        }
        return predictors;
    }

    private AreaEffect add(int area, Point point, Derivatives sums) {
        double[] columns = new double[terms.count()];
        terms.startArea(profiles[area], columns);
        List<Cluster> clusters = new ArrayList<>();
        for (int number = answers.areaStarts[area]; number < answers.areaStarts[area + 1]; number++) {
            Cluster cluster = new Cluster(answers, number);
            for (int i = cluster.from; i < cluster.to; i++) {
                terms.fill(answers.survey.matrix()[answers.rows[i]], columns);
                cluster.set(i, answers.values[i], Vectors.dot(columns, point.parameters));
            }
            clusters.add(cluster);
        }
        Integral integral = integrate(clusters, point);
        double[] probabilities = integral.probabilities;
        double[][] scores = new double[probabilities.length][point.parameters.length];
        for (ClusterIntegral inner : integral.clusters) {
            inner.addDerivatives(answers, terms, columns, probabilities, scores, sums);
        }
        double[] mean = new double[point.parameters.length];
        for (int q = 0; q < scores.length; q++) {
            Vectors.addScaled(mean, probabilities[q], scores[q]);
        }
        double[] effects = Arrays.stream(integral.nodes)
                .map(z -> z * point.areaDeviation())
                .toArray();
        double[] slopes = new double[mean.length];
        for (int q = 0; q < scores.length; q++) {
            Vectors.addScaled(scores[q], -1, mean);
            sums.addOuter(-probabilities[q], scores[q]);
            Vectors.addScaled(slopes, probabilities[q] * effects[q], scores[q]);
        }
        sums.value += integral.value;
        Vectors.addScaled(sums.gradient, 1, mean);
        return new AreaEffect(effects, probabilities, Arrays.copyOf(slopes, terms.count()));
    }

    private record Integral(double value, double[] nodes, double[] probabilities, List<ClusterIntegral> clusters) {}

    /** Centres the nodes where the likelihood is highest if each cluster is integrated by Laplace's method. */
    private static Integral integrate(List<Cluster> clusters, Point point) {
        double outer = point.areaDeviation();
        double inner = point.clusterDeviation();
        Climb climb = new Climb(0, outer);
        double slope;
        double curvature;
        do {
            slope = -climb.position;
            curvature = 1;
            for (int c = 0; outer > 0 && c < clusters.size(); c++) {
                Cluster cluster = clusters.get(c);
                cluster.findMode(outer * climb.position, inner);
                double own = cluster.curvature(inner);
                slope += outer * cluster.weight * (cluster.residual - inner * inner * cluster.skew / (2 * own * own));
                curvature += outer * outer * cluster.weight * cluster.information / own;
            }
        } while (climb.step(slope, curvature));

        double scale = 1 / Math.sqrt(curvature);
        double centre = climb.position;
        for (int placing = 1; ; placing++) {
            Integral integral = integrate(clusters, point, centre, scale);
            double mean = Vectors.dot(integral.nodes, integral.probabilities);
            if (!(Math.abs(mean - centre) > OFF_CENTRE * scale) || placing == MOST_PLACINGS) {
                return integral;
            }
            centre = mean;
        }
    }

    private static Integral integrate(List<Cluster> clusters, Point point, double centre, double scale) {
        Hermite rule = Hermite.forSpread(point.areaDeviation() * scale);
        double[] nodes =
                Arrays.stream(rule.nodes()).map(z -> centre + scale * z).toArray();
        double[] logs = new double[nodes.length];
        Arrays.setAll(logs, q -> rule.logWeight(q, nodes[q]));
        List<ClusterIntegral> inner = new ArrayList<>();
        for (Cluster cluster : clusters) {
            ClusterIntegral integral =
                    new ClusterIntegral(cluster, nodes, point.areaDeviation(), point.clusterDeviation());
            Vectors.addScaled(logs, cluster.weight, integral.logs);
            inner.add(integral);
        }
        return new Integral(Math.log(scale) + ClusterIntegral.normalise(logs, 0, logs.length), nodes, logs, inner);
    }
}
