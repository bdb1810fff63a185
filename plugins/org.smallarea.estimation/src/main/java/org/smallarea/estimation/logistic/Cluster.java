package org.smallarea.estimation.logistic;

import java.util.Arrays;

/**
 * The answers of one cluster at given coefficients. Their log-likelihood depends on the effects only through the shift
 * t = u + v of the linear predictor: ℓ(t) = Σ w (y (η + t) − log(1 + exp(η + t))).
 */
final class Cluster {
    /** Linear predictors and shifts are cut here. No double tells such a probability from 0 or 1. */
    static final double LIMIT = 40;

    /** So many factors of at most 1 + exp(2 · LIMIT) have a finite product. */
    private static final int FACTORS = 8;

    final int from;
    final int to;
    final double weight;

    /** exp(η) of each answer, from the cluster's first. */
    final double[] odds;

    private final double[] weights;
    private double cases;
    private double fixedPart;

    /** ℓ′, −ℓ″ and −ℓ‴ at the shift that {@link #moveTo} was last given. */
    double residual;

    double information;
    double skew;

    /** The mode of the standardised effect v/σᵥ, as {@link #findMode} last found it. */
    double mode;

    Cluster(Answers answers, int number) {
        from = answers.clusterStarts[number];
        to = answers.clusterStarts[number + 1];
        weight = answers.clusterWeights[number];
        weights = answers.weights;
        odds = new double[to - from];
    }

    static double odds(double logit) {
        return Math.exp(Math.max(-LIMIT, Math.min(LIMIT, logit)));
    }

    void set(int answer, double value, double predictor) {
        double cut = Math.max(-LIMIT, Math.min(LIMIT, predictor));
        odds[answer - from] = Math.exp(cut);
        cases += weights[answer] * value;
        fixedPart += weights[answer] * value * cut;
    }

    /** Finds the cluster's most likely effect, given the area's. It leaves the derivatives there. */
    void findMode(double areaEffect, double deviation) {
        Climb climb = new Climb(mode, deviation);
        do {
            mode = climb.position;
            moveTo(areaEffect + deviation * mode);
        } while (climb.step(deviation * residual - mode, curvature(deviation)));
    }

    /** The negative second derivative of ℓ(u + σᵥz) − z²/2. */
    double curvature(double deviation) {
        return 1 + deviation * deviation * information;
    }

    private void moveTo(double shift) {
        double factor = odds(shift);
        residual = cases;
        information = 0;
        skew = 0;
        for (int i = 0; i < odds.length; i++) {
            double no = 1 / (1 + odds[i] * factor);
            double yes = odds[i] * factor * no;
            residual -= weights[from + i] * yes;
            information += weights[from + i] * yes * no;
            skew += weights[from + i] * yes * no * (no - yes);
        }
    }

    /** Adds ℓ at each shift to {@code logs}. Answers of the same weight share a logarithm. */
    void addLogLikelihoods(double[] shifts, double[] factors, double[] logs) {
        double[] products = new double[shifts.length];
        Arrays.fill(products, 1);
        int taken = 0;
        for (int i = 0; i < odds.length; i++) {
            double own = odds[i];
            for (int m = 0; m < products.length; m++) {
                products[m] *= 1 + own * factors[m];
            }
            if (++taken == FACTORS || i + 1 == odds.length || weights[from + i + 1] != weights[from + i]) {
                for (int m = 0; m < products.length; m++) {
                    logs[m] -= weights[from + i] * Math.log(products[m]);
                    products[m] = 1;
                }
                taken = 0;
            }
        }
        for (int m = 0; m < shifts.length; m++) {
            logs[m] += fixedPart + cases * Math.max(-LIMIT, Math.min(LIMIT, shifts[m]));
        }
    }

    /** Fills ℓ′ and −ℓ″ at the shifts whose exponentials are given. */
    void derivatives(double[] factors, double[] residuals, double[] informations) {
        Arrays.fill(residuals, cases);
        for (int i = 0; i < odds.length; i++) {
            double own = odds[i];
            double unitWeight = weights[from + i];
            for (int m = 0; m < factors.length; m++) {
                double no = 1 / (1 + own * factors[m]);
                double yes = unitWeight * own * factors[m] * no;
                residuals[m] -= yes;
                informations[m] += yes * no;
            }
        }
    }
}
