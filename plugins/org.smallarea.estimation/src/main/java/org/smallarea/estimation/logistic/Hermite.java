package org.smallarea.estimation.logistic;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegrator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;

/** A Gauss-Hermite rule for the standard normal distribution: E f(z) ≈ Σ weight · f(node). */
record Hermite(double[] nodes, double[] weights) {
    static final Hermite SINGLE = new Hermite(new double[] {0}, new double[] {1});

    private static final Map<Integer, Hermite> KNOWN = new ConcurrentHashMap<>();

    /**
     * The rule for an effect with this standard deviation on the logit scale. The logistic function has poles at a
     * distance of π from the real line, so a wider distribution needs more nodes.
     */
    static Hermite forSpread(double deviation) {
        if (deviation == 0) {
            return SINGLE;
        }
        int count = deviation < 0.2 ? 5 : deviation < 0.4 ? 7 : deviation < 0.7 ? 11 : deviation < 1.2 ? 17 : 25;
        return KNOWN.computeIfAbsent(count, Hermite::of);
    }

    int size() {
        return nodes.length;
    }

    /** The log weight of a node that is moved to z = centre + scale · node (Liu and Pierce 1994), less the log of scale. */
    double logWeight(int node, double z) {
        return Math.log(weights[node]) + (nodes[node] * nodes[node] - z * z) / 2;
    }

    private static Hermite of(int count) {
        GaussIntegrator rule = new GaussIntegratorFactory().hermite(count);
        double[] nodes = new double[count];
        double[] weights = new double[count];
        for (int i = 0; i < count; i++) {
            nodes[i] = Math.sqrt(2) * rule.getPoint(i);
            weights[i] = rule.getWeight(i) / Math.sqrt(Math.PI);
        }
        return new Hermite(nodes, weights);
    }
}
