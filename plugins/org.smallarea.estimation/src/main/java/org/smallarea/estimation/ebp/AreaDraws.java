package org.smallarea.estimation.ebp;

import org.apache.commons.rng.UniformRandomProvider;
import org.smallarea.estimation.random.StreamKey;
import org.smallarea.estimation.regression.Normality;

/**
 * The standard normal numbers behind an area's effect in the L simulations. Most of a simulation's noise comes from
 * this one number, so it is stratified: the distribution is cut into L/2 slices of equal probability, and each pair of
 * simulations draws from one. Slices go to pairs in a random order of the area's own. Each simulation therefore still
 * has independent standard normal effects in all areas, and no expectation changes.
 */
public final class AreaDraws {
    private AreaDraws() {}

    public static double[] draw(StreamKey key, int simulations, boolean stratified) {
        UniformRandomProvider random = key.uniform();
        int[] slices = new int[stratified ? simulations / 2 : 0];
        for (int i = 0; i < slices.length; i++) {
            int other = random.nextInt(i + 1);
            slices[i] = slices[other];
            slices[other] = i;
        }
        double[] draws = new double[simulations];
        for (int l = 0; l < simulations; l++) {
            double uniform = random.nextDouble();
            double probability = l / 2 < slices.length ? (slices[l / 2] + uniform) / slices.length : uniform;
            draws[l] = Normality.quantile(Math.min(Math.max(probability, 0x1p-53), 1 - 0x1p-53));
        }
        return draws;
    }
}
