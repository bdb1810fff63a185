package org.smallarea.estimation.adaptive;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.smallarea.estimation.linear.Vectors;
import org.smallarea.estimation.sample.Grouping;

/**
 * The effects of areas, and of the groups within them, in a regression with known error precisions. All else is drawn
 * with these effects integrated out, so the sampler needs no time to trade them against the coefficients.
 */
final class Effects {
    /** An area's variance is proportional to its size to a power between minus this and 0. */
    private static final double MOST_POWER = 1;

    private static final double TYPICAL_POWER = 0.5;

    /** A standard deviation stays below this many times its prior mean. */
    private static final double WIDEST = 30;

    final double[] areas;
    final double[] inner;
    double areaDeviation;
    double innerDeviation;
    double sizePower;

    private final Prior prior;

    private final boolean twoLevels;
    private final int[] starts;
    private final int[] areaOf;
    private final double[] logSizes;

    /** Each area's variance over that of a typical one. */
    private final double[] factors;

    /** The same for each group: the inverse of its weight. */
    private final double[] innerFactors;

    /** The likelihood shows the groups' standard deviation times this, the root of their mean weight. */
    private final double innerShare;

    /** W, the sum of the precisions, and R, that of the residuals times them, for each group. */
    private final double[] weights;

    private final double[] sums;
    private final double[] areaWeights;
    private final double[] areaSums;
    private final double[] own;
    private double[] precisions = new double[0];

    /** The areas' standard deviation as the likelihood shows it. */
    private double shown;

    private double absentOdds;

    /**
     * What is believed of the effects beforehand.
     *
     * @param deviation the mean of the exponential prior of a standard deviation (Simpson and others 2017)
     * @param absent the probability that there are no effects at all. Where it is 0, the prior is also proportional to the
     *     standard deviation, which keeps that away from 0 and from false precision (Chung and others 2013).
     * @param sized whether small areas may differ more than large ones
     */
    record Prior(double deviation, double absent, boolean sized) {}

    /** The rows must be ordered by their groups, and those by their areas. */
    Effects(Grouping grouping, double[] groupWeights, double[] logSizes, Prior prior) {
        innerFactors = Arrays.stream(groupWeights)
                .map(weight -> weight > 0 ? 1 / weight : 1)
                .toArray();
        innerShare = Math.sqrt(Arrays.stream(groupWeights)
                .filter(weight -> weight > 0)
                .average()
                .orElse(1));
        this.prior = prior;
        absentOdds = prior.absent() / (1 - prior.absent());
        this.logSizes = logSizes;
        twoLevels = grouping.twoLevels();
        areaOf = grouping.areaOfSubarea();
        starts = new int[areaOf.length + 1];
        for (int row = 0; row < grouping.subareaOfUnit().length; row++) {
            starts[grouping.subareaOfUnit()[row] + 1] = row + 1;
        }
        inner = new double[areaOf.length];
        weights = new double[areaOf.length];
        sums = new double[areaOf.length];
        areas = new double[grouping.areaCount()];
        areaWeights = new double[areas.length];
        areaSums = new double[areas.length];
        own = new double[areas.length];
        factors = new double[areas.length];
        Arrays.fill(factors, 1);

        areaDeviation = prior.deviation() / 2;
        shown = areaDeviation;
        innerDeviation = twoLevels ? areaDeviation : 0;
    }

    /** Makes effects that may be absent so many times less likely beforehand. */
    void doubt(double times) {
        absentOdds *= times;
    }

    /** Takes new precisions and residuals. */
    void weigh(double[] rowPrecisions, double[] residuals) {
        precisions = rowPrecisions;
        for (int group = 0; group < weights.length; group++) {
            double weight = 0;
            double sum = 0;
            for (int row = starts[group]; row < starts[group + 1]; row++) {
                weight += rowPrecisions[row];
                sum += rowPrecisions[row] * residuals[row];
            }
            weights[group] = weight;
            sums[group] = sum;
        }
        pool(innerDeviation);
    }

    /**
     * Fills {@code products} with a′V⁻¹a and a′V⁻¹r, where V is the covariance of the rows and r are the residuals last
     * weighed or shifted. It leaves the column's own sums in {@code columnSums}, for {@link #shift}.
     */
    void multiply(double[] column, double[] residuals, double[] columnSums, double[] products) {
        double square = 0;
        double cross = 0;
        Arrays.fill(own, 0);
        for (int group = 0; group < weights.length; group++) {
            double sum = 0;
            for (int row = starts[group], end = starts[group + 1]; row < end; row++) {
                double weighted = precisions[row] * column[row];
                sum += weighted;
                square += weighted * column[row];
                cross += weighted * residuals[row];
            }
            columnSums[group] = sum;
            double variance = innerDeviation * innerDeviation * innerFactors[group];
            double left = twoLevels ? sum / (1 + weights[group] * variance) : sum;
            square -= variance * left * sum;
            cross -= variance * left * sums[group];
            own[areaOf[group]] += left;
        }
        for (int area = 0; area < own.length; area++) {
            double taken = own[area] * left(area);
            square -= taken * own[area];
            cross -= taken * areaSums[area];
        }
        products[0] = square;
        products[1] = cross;
    }

    /** Follows the residuals, to which the column last multiplied was added so many times. */
    void shift(double[] columnSums, double times) {
        Vectors.addScaled(sums, times, columnSums);
        Vectors.addScaled(areaSums, times, own);
    }

    /**
     * Draws the standard deviations.
     *
     * @param overstated the share of an area's sampling variance that it may not have, and that is then its effect's
     */
    void drawDeviations(double overstated, Chance chance) {
        areaDeviation = shown;
        if (twoLevels) {
            innerDeviation =
                    draw(deviation -> pool(deviation) + ofAreas(areaDeviation), innerDeviation * innerShare, chance)
                            / innerShare;
            pool(innerDeviation);
        }
        areaDeviation = draw(this::ofAreas, areaDeviation, chance);
        if (prior.sized()) {
            sizePower = chance.slice(
                    power -> {
                        Arrays.setAll(factors, area -> Math.exp(-power * logSizes[area]));
                        return ofAreas(areaDeviation) - power / TYPICAL_POWER;
                    },
                    sizePower,
                    0,
                    MOST_POWER);
            Arrays.setAll(factors, area -> Math.exp(-sizePower * logSizes[area]));
        }
        shown = areaDeviation;
        double noise = Arrays.stream(areaWeights).filter(weight -> weight > 0).count()
                / Arrays.stream(areaWeights).sum();
        areaDeviation = shown == 0 ? 0 : Math.sqrt(shown * shown + overstated * noise);
    }

    /** Draws the effects, and adds them to each row of {@code fitted}. */
    void drawEffects(Chance chance, double[] fitted) {
        for (int area = 0; area < areas.length; area++) {
            areas[area] = left(area) * areaSums[area] + Math.sqrt(left(area)) * chance.normal();
        }

        for (int group = 0; group < inner.length; group++) {
            double effect = areas[areaOf[group]];
            double before = innerDeviation * innerDeviation * innerFactors[group];
            double variance = before / (1 + weights[group] * before);
            inner[group] = twoLevels
                    ? variance * (sums[group] - weights[group] * effect) + Math.sqrt(variance) * chance.normal()
                    : 0;
            for (int row = starts[group]; row < starts[group + 1]; row++) {
                fitted[row] += effect + inner[group];
            }
        }
    }

    /** The variance that is left in an area's effect. */
    private double left(int area) {
        double variance = areaDeviation * areaDeviation * factors[area];
        return variance / (1 + areaWeights[area] * variance);
    }

    /** Proposes a jump between no effects and a draw from their prior, and then takes a step among the positive values. */
    private double draw(DoubleUnaryOperator logLikelihood, double current, Chance chance) {
        double deviation = current;
        if (prior.absent() > 0) {
            double other = current > 0 ? 0 : prior.deviation() * Math.min(WIDEST, chance.exponential());
            double odds = Math.log(absentOdds) * (current > 0 ? 1 : -1);
            deviation = logLikelihood.applyAsDouble(other) - logLikelihood.applyAsDouble(current) + odds
                            > -chance.exponential()
                    ? other
                    : current;
        }
        return deviation == 0
                ? 0
                : chance.slice(
                        value -> logLikelihood.applyAsDouble(value)
                                - value / prior.deviation()
                                + (prior.absent() > 0 ? 0 : Math.log(value)),
                        deviation,
                        0,
                        WIDEST * prior.deviation());
    }

    /** Integrates the groups' effects out into the areas' sums, and gives what that adds to the log-likelihood. */
    private double pool(double deviation) {
        Arrays.fill(areaWeights, 0);
        Arrays.fill(areaSums, 0);
        double sum = 0;
        for (int group = 0; group < weights.length; group++) {
            double variance = deviation * deviation * innerFactors[group];
            double left = 1 / (1 + weights[group] * variance);
            areaWeights[areaOf[group]] += left * weights[group];
            areaSums[areaOf[group]] += left * sums[group];
            sum += variance == 0 ? 0 : Math.log(left) + variance * left * sums[group] * sums[group];
        }
        return sum / 2;
    }

    private double ofAreas(double deviation) {
        double sum = 0;
        for (int area = 0; area < areas.length; area++) {
            double variance = deviation * deviation * factors[area];
            double left = 1 / (1 + areaWeights[area] * variance);
            sum += Math.log(left) + variance * left * areaSums[area] * areaSums[area];
        }
        return sum / 2;
    }
}
