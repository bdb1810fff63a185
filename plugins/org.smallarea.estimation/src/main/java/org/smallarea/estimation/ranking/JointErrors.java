package org.smallarea.estimation.ranking;

import java.util.Arrays;
import java.util.BitSet;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.NormalizedGaussianSampler;
import org.smallarea.estimation.linear.Vectors;
import org.smallarea.estimation.random.StreamKey;

/** Draws, for all areas at once, the true value less the estimate in standard deviations. */
@FunctionalInterface
public interface JointErrors {
    /** Fewer replicates say too little about how errors go together. */
    int FEWEST_REPLICATES = 20;

    /** Fills the array with one draw. */
    void draw(double[] deviates);

    /** Independent standard normal errors. */
    static JointErrors independent(StreamKey key) {
        NormalizedGaussianSampler normal = key.normal();
        return deviates -> Arrays.setAll(deviates, area -> normal.sample());
    }

    /**
     * Errors with the correlations that a bootstrap shows. A draw is a random combination of eight replicates, whose
     * squared weights sum to 1, so it is close to normal and costs the same however many replicates there are.
     * An area that has no error in any replicate is drawn independently.
     *
     * @param errors the true value less the estimate, as {@code [replicate][area]}; NaN where it is missing
     */
    static JointErrors like(double[][] errors, StreamKey key) {
        int combined = 8;
        int areas = errors[0].length;
        double[][] standardised = new double[errors.length][areas];
        BitSet alone = new BitSet();
        for (int area = 0; area < areas; area++) {
            int at = area;
            double[] own = Arrays.stream(errors)
                    .mapToDouble(replicate -> Double.isNaN(replicate[at]) ? 0 : replicate[at])
                    .toArray();
            double size = Math.sqrt(Vectors.dot(own, own) / own.length);
            alone.set(area, !(size > 0));
            for (int b = 0; b < own.length && size > 0; b++) {
                standardised[b][area] = own[b] / size;
            }
        }
        UniformRandomProvider uniform = key.and("replicate").uniform();
        NormalizedGaussianSampler normal = key.normal();
        double[] weights = new double[combined];
        return deviates -> {
            Arrays.fill(deviates, 0);
            Arrays.setAll(weights, k -> normal.sample());
            double length = Math.sqrt(Vectors.dot(weights, weights));
            for (double weight : weights) {
                double[] replicate = standardised[uniform.nextInt(standardised.length)];
                double scaled = weight / length;
                for (int area = 0; area < areas; area++) {
                    deviates[area] += scaled * replicate[area];
                }
            }
            alone.stream().forEach(area -> deviates[area] = normal.sample());
        };
    }
}
