package org.smallarea.estimation.synthetic;

import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.NormalizedGaussianSampler;
import org.smallarea.estimation.parallel.Monitor;
import org.smallarea.estimation.parallel.Workers;

/**
 * All households of a country in one year. They are the same in every year, but for age, work and income. Log income is
 * linear in the covariates, plus normal effects of the district, the sub-area and the household. Realistic
 * incomes break those assumptions as real ones do.
 */
public final class Households {
    /** The standard deviation of a household's own effect on log income. */
    static final double UNIT_DEVIATION = 0.4;

    private static final double SUB_AREA_DEVIATION = 0.05;
    private static final double YEARLY_GROWTH = 0.02;
    private static final double[] SETTLEMENT_EFFECTS = {0, 0.08, 0.18};
    private static final double[] EDUCATION_EFFECTS = {0, 0.1, 0.25, 0.55};

    /** The number of people. */
    public final double[] size;
    /** From 0 for a village to 2 for a city. */
    public final int[] settlement;
    /** The age of the head. */
    public final double[] age;
    /** The head's education, from 0 for none to 3 for tertiary. */
    public final int[] education;
    /** 1 if the head has work. */
    public final double[] employed;

    public final double[] rooms;
    /** 1 if the household has a car. */
    public final double[] car;
    /** Equivalised yearly income, in whole cents. */
    public final double[] income;
    /** Log income without the household's own effect. */
    final float[] expected;

    private final Country country;
    private final int yearsAgo;
    private final boolean realistic;

    /** The households as they were some years before the census. */
    public Households(Country country, int yearsAgo, boolean realistic, Workers workers) {
        this.realistic = realistic;
        this.country = country;
        this.yearsAgo = yearsAgo;
        int count = country.firstHousehold(country.districts());
        size = new double[count];
        settlement = new int[count];
        age = new double[count];
        education = new int[count];
        employed = new double[count];
        rooms = new double[count];
        car = new double[count];
        income = new double[count];
        expected = new float[count];
        workers.forEach(country.districts(), district -> populate(district, workers.monitor()));
    }

    /** A satellite's measure of a district's light at night: a noisy sign of its prosperity. */
    public double nightLights(int district) {
        double noise =
                country.key.and("lights").and(district).and(yearsAgo).normal().sample();
        double level = 0.35 * country.development[district] + country.effect(district, yearsAgo);
        return Math.rint(1000 * StrictMath.exp(level + 0.2 * noise)) / 100;
    }

    static double money(double logIncome) {
        return Math.rint(100 * StrictMath.exp(logIncome)) / 100;
    }

    private void populate(int district, Monitor monitor) {
        NormalizedGaussianSampler lasting =
                country.key.and("households").and(district).normal();
        NormalizedGaussianSampler yearly =
                country.key.and("year").and(district).and(yearsAgo).normal();
        UniformRandomProvider chance =
                country.key.and("realistic").and(district).uniform();
        double districtSpread = 0.5 * (chance.nextDouble() - 0.5);
        double development = country.development[district];
        double labourMarket = 0.15 * development + 0.1 * lasting.sample() + 0.12 * yearly.sample();
        double level = 8.75 - YEARLY_GROWTH * yearsAgo + country.effect(district, yearsAgo);
        for (int s = country.firstSubArea(district); s < country.firstSubArea(district + 1); s++) {
            monitor.checkCancelled();
            int place = classOf(0.6 * development + 0.8 * lasting.sample(), 0.1, 1);
            double subAreaLevel = level + SETTLEMENT_EFFECTS[place] + SUB_AREA_DEVIATION * lasting.sample();
            for (int h = country.subAreaStart(s); h < country.subAreaStart(s + 1); h++) {
                double means = 0.25 * development + 0.15 * place + 0.8 * lasting.sample();
                settlement[h] = place;
                age[h] = clamp(50 - yearsAgo + 15 * lasting.sample(), 18, 95);
                size[h] = clamp(3.1 - 0.3 * place - 0.2 * means + 1.5 * lasting.sample(), 1, 10);
                education[h] = classOf(means + 0.6 * lasting.sample(), -1.2, -0.2, 1.1);
                rooms[h] = clamp(2.6 + 0.25 * size[h] + 0.6 * means + 0.9 * lasting.sample(), 1, 10);
                car[h] = means + 0.9 * lasting.sample() > 0.1 ? 1 : 0;
                double work = labourMarket + 0.3 * means + 0.8 * lasting.sample() + 0.5 * yearly.sample();
                employed[h] = work > (age[h] >= 65 ? 1 : -0.7) ? 1 : 0;
                double logIncome = subAreaLevel
                        + EDUCATION_EFFECTS[education[h]]
                        + 0.004 * age[h]
                        - 0.05 * size[h]
                        + 0.3 * employed[h]
                        + 0.07 * rooms[h]
                        + 0.15 * car[h];
                double spread = UNIT_DEVIATION;
                if (realistic) {
                    logIncome += 0.08 - 0.0004 * (age[h] - 50) * (age[h] - 50);
                    spread = 0.27
                            * StrictMath.exp(districtSpread + 0.1 * education[h] - 0.3 * employed[h])
                            * (chance.nextInt(10) == 0 ? 3 : 1);
                }
                expected[h] = (float) logIncome;
                income[h] = money(logIncome + spread * (0.8 * lasting.sample() + 0.6 * yearly.sample()));
            }
        }
    }

    private static int classOf(double score, double... thresholds) {
        int passed = 0;
        while (passed < thresholds.length && score > thresholds[passed]) {
            passed++;
        }
        return passed;
    }

    private static double clamp(double value, int least, int most) {
        return Math.max(least, Math.min(most, Math.rint(value)));
    }
}
