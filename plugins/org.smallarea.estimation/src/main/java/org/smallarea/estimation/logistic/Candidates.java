package org.smallarea.estimation.logistic;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.smallarea.estimation.linear.Vectors;
import org.smallarea.estimation.logistic.Addition.Kind;
import org.smallarea.estimation.logistic.Likelihood.Point;
import org.smallarea.estimation.regression.Moments;

/**
 * Chooses what the adaptive model adds. Each candidate is a group of columns whose coefficients have a normal prior
 * around 0, with the variance τ². With the group's score g and information H, given all that is in the model, it makes
 * the survey more likely by the factor exp(½ g′(H + I/τ²)⁻¹g) / √|I + τ²H|. That weighs the values of τ, under a
 * half-Cauchy prior (Gelman 2006), so a group counts only as far as the survey supports it. The group with the most
 * evidence enters, and the others are judged anew.
 */
final class Candidates {
    /** A group stays out if it makes the survey less likely by more than a factor of 1.6. */
    private static final double LEAST_EVIDENCE = -0.5;

    /** The prior median of how far a group moves the logit. A curve may well double the odds, a domain's means not. */
    private static final double CURVE_SPREAD = 1;

    private static final double AREA_SPREAD = 0.2;

    /** Areas that differ by less than this share of a term's standard deviation are alike. */
    private static final double LEAST_SPREAD = 1e-3;

    private static final int PIECES = 5;
    private static final int LEAST_AREAS = 10;

    /** The grid of τ runs down from this many times its prior median, by factors of √2. */
    private static final double LARGEST_TAU = 8;

    private static final int TAU_STEPS = 20;

    /** A group with the precision 1/τ² of its coefficients. */
    record Chosen(Addition addition, List<Terms.Added> columns, double precision) {}

    private record Group(Kind kind, int term, List<Terms.Added> columns, int first) {
        int[] positions() {
            return IntStream.range(first, first + columns.size()).toArray();
        }
    }

    private final Likelihood likelihood;
    private final List<Group> groups = new ArrayList<>();
    private final List<Terms.Added> columns = new ArrayList<>();
    private double[] score = new double[0];
    private double[][] information = new double[0][];

    private Candidates(Likelihood likelihood, double[] coefficients) {
        this.likelihood = likelihood;
        int given = likelihood.terms.given();
        List<Terms.Added> means = new ArrayList<>();
        for (int term = 1; term < given; term++) {
            offer(Kind.CURVE, term, hinges(term));
            if (variesWithinAreas(term)) {
                means.addAll(ofArea(unit(given, term)));
            }
        }
        if (means.size() > 1) {
            double[] slopes = new double[given];
            Arrays.setAll(slopes, term -> term > 0 && variesWithinAreas(term) ? coefficients[term] : 0);
            offer(Kind.MEAN_PREDICTOR, 0, ofArea(slopes));
        }
        means.addAll(ofArea(unit(given, AreaProfiles.LOG_SIZE)));
        offer(Kind.MEANS, 0, means);
    }

    /** The groups to add to a fitted model, whose parameters have priors of these precisions. */
    static List<Chosen> choose(Likelihood likelihood, Point fitted, double[] precisions) {
        return new Candidates(likelihood, fitted.coefficients()).choose(fitted, precisions);
    }

    /** Parameters or precisions with further ones put in behind those of the coefficients. */
    static double[] widened(double[] values, double[] more) {
        int count = values.length - 2;
        double[] wide = Arrays.copyOf(values, values.length + more.length);
        System.arraycopy(more, 0, wide, count, more.length);
        System.arraycopy(values, count, wide, count + more.length, 2);
        return wide;
    }

    private List<Chosen> choose(Point fitted, double[] precisions) {
        List<Chosen> chosen = new ArrayList<>();
        if (groups.isEmpty()) {
            return chosen;
        }
        double[] zeros = new double[columns.size()];
        Maximiser wide = Maximiser.of(likelihood.with(columns), widened(precisions, zeros), false, false, false);
        Derivatives sums = wide.at(widened(fitted.parameters(), zeros)).derivatives();
        score = Arrays.copyOf(sums.gradient, wide.free().length);
        information = sums.information(wide.free());
        admit(IntStream.range(0, likelihood.terms.given()).toArray(), 0);
        while (!groups.isEmpty()) {
            List<Chosen> judged = groups.stream().map(this::judge).toList();
            Chosen best = judged.stream()
                    .max(Comparator.comparingDouble(each -> each.addition().evidence()))
                    .orElseThrow();
            if (!(best.addition().evidence() > LEAST_EVIDENCE)) {
                break;
            }
            chosen.add(best);
            admit(groups.remove(judged.indexOf(best)).positions(), best.precision());
        }
        return chosen;
    }

    private Chosen judge(Group group) {
        int[] positions = group.positions();
        double[] own = Arrays.stream(positions).mapToDouble(i -> score[i]).toArray();
        double[] weights = new double[TAU_STEPS];
        double[] priors = new double[TAU_STEPS];
        double[] logSpreads = new double[TAU_STEPS];
        double median = group.kind == Kind.CURVE ? CURVE_SPREAD : AREA_SPREAD;
        for (int step = 0; step < TAU_STEPS; step++) {
            double spread = LARGEST_TAU * median * Math.pow(2, -step / 2.0);
            double precision = own.length / (spread * spread);
            logSpreads[step] = Math.log(spread);
            priors[step] = Math.log(spread) - Math.log1p(Math.pow(spread / median, 2));
            weights[step] = priors[step]
                    + factor(positions, precision)
                            .map(f -> (f.variance(own) - f.logDeterminant() + own.length * Math.log(precision)) / 2)
                            .orElse(0.0);
        }
        double evidence =
                ClusterIntegral.normalise(weights, 0, TAU_STEPS) - ClusterIntegral.normalise(priors, 0, TAU_STEPS);
        double precision = own.length * Math.exp(-2 * Vectors.dot(weights, logSpreads));
        return new Chosen(new Addition(group.kind, group.term, evidence), group.columns, precision);
    }

    /** Makes the score and information of all columns conditional on these being in the model. */
    private void admit(int[] positions, double precision) {
        factor(positions, precision).ifPresent(factor -> {
            double[] whiteScore = factor.whiten(
                    Arrays.stream(positions).mapToDouble(i -> score[i]).toArray());
            double[][] white = Arrays.stream(information)
                    .map(row -> factor.whiten(
                            Arrays.stream(positions).mapToDouble(i -> row[i]).toArray()))
                    .toArray(double[][]::new);
            for (int i = 0; i < score.length; i++) {
                score[i] -= Vectors.dot(white[i], whiteScore);
                for (int j = 0; j < score.length; j++) {
                    information[i][j] -= Vectors.dot(white[i], white[j]);
                }
            }
        });
    }

    private Optional<Factor> factor(int[] positions, double precision) {
        double[][] block = new double[positions.length][];
        for (int i = 0; i < block.length; i++) {
            double[] row = information[positions[i]];
            block[i] = Arrays.stream(positions).mapToDouble(j -> row[j]).toArray();
            block[i][i] += precision;
        }
        return Factor.of(block);
    }

    private void offer(Kind kind, int term, List<Terms.Added> own) {
        if (!own.isEmpty()) {
            groups.add(new Group(kind, term, own, likelihood.terms.given() + columns.size()));
            columns.addAll(own);
        }
    }

    private List<Terms.Added> hinges(int term) {
        double[][] matrix = likelihood.answers.survey.matrix();
        double[] sorted = Arrays.stream(likelihood.answers.rows)
                .mapToDouble(row -> likelihood.terms.scaled(term, matrix[row][term]))
                .toArray();
        Arrays.sort(sorted);
        double[] few = Arrays.stream(sorted).distinct().limit(PIECES + 2).toArray();
        DoubleStream knots = few.length <= PIECES + 1
                ? Arrays.stream(few)
                : IntStream.range(1, PIECES)
                        .mapToDouble(piece -> sorted[(int) ((long) piece * sorted.length / PIECES)]);
        return knots.filter(knot -> knot > sorted[0] && knot < sorted[sorted.length - 1])
                .distinct()
                .<Terms.Added>mapToObj(knot -> new Terms.Hinge(term, knot))
                .toList();
    }

    private boolean variesWithinAreas(int term) {
        Answers answers = likelihood.answers;
        double[][] matrix = answers.survey.matrix();
        for (int area = 0; area < answers.areaCount(); area++) {
            for (int i = answers.first(area) + 1; i < answers.first(area + 1); i++) {
                if (matrix[answers.rows[i]][term] != matrix[answers.rows[i - 1]][term]) {
                    return true;
                }
            }
        }
        return false;
    }

    /** The column, unless too few sampled areas are in the census or they hardly differ. */
    private List<Terms.Added> ofArea(double[] loadings) {
        double[] values = Arrays.stream(likelihood.profiles)
                .mapToDouble(profile -> Vectors.dot(loadings, profile))
                .filter(Double::isFinite)
                .sorted()
                .toArray();
        if (values.length < LEAST_AREAS) {
            return List.of();
        }
        Moments moments = Moments.of(values);
        double deviation = Math.sqrt(moments.variance());
        return deviation > LEAST_SPREAD
                ? List.of(new Terms.OfArea(loadings, moments.mean(), deviation, values[0], values[values.length - 1]))
                : List.of();
    }

    private static double[] unit(int length, int position) {
        double[] unit = new double[length];
        unit[position] = 1;
        return unit;
    }
}
