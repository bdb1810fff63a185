package org.smallarea.estimation.synthetic;

import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.NormalizedGaussianSampler;

/**
 * The sex of each household's head, and whether a head without work seeks some.
 *
 * @param sex 0 for a woman, 1 for a man
 * @param status 0 for employed, 1 for unemployed, 2 for inactive
 */
public record Activity(int[] sex, int[] status) {
    /** That of the households of one year. */
    public static Activity of(Country country, Households all, int yearsAgo) {
        int[] sex = new int[all.age.length];
        int[] status = new int[sex.length];
        for (int district = 0; district < country.districts(); district++) {
            NormalizedGaussianSampler lasting =
                    country.key.and("heads").and(district).normal();
            UniformRandomProvider yearly =
                    country.key.and("seeking").and(district).and(yearsAgo).uniform();
            double effect = 0.3 * lasting.sample();
            for (int h = country.firstHousehold(district); h < country.firstHousehold(district + 1); h++) {
                sex[h] = lasting.sample() > 0 ? 1 : 0;
                double logit = all.age[h] >= 65 ? -4 : effect - 0.6 + 0.8 * sex[h] - 0.03 * (all.age[h] - 45);
                boolean seeks = yearly.nextDouble() * (1 + StrictMath.exp(-logit)) < 1;
                status[h] = all.employed[h] == 1 ? 0 : seeks ? 1 : 2;
            }
        }
        return new Activity(sex, status);
    }
}
