package org.smallarea.estimation.benchmarking;

import java.util.Arrays;
import org.apache.commons.math3.special.Beta;
import org.smallarea.estimation.regression.Normality;

/**
 * The errors that a target from the survey has in the replicates. A replicate's target is its true aggregate plus this
 * error, which has no bias and the real target's variance V.
 *
 * <p>A best predictor's error is uncorrelated with every function of the survey, so also with the gap between such a
 * target and Σ ξθ̂. Whatever the survey's design, the target's error therefore covaries with that of area d by ξ MSE. So
 * does the sum of three parts:
 *
 * <ol>
 *   <li>Σ ξ (y − θ) over the sampled areas, their sampling errors;
 *   <li>Σ ξ (θ̂ − θ) over the others, about which the survey knows no more than the model;
 *   <li>an independent rest, which brings the variance to V.
 * </ol>
 *
 * A target can be more precise than these allow. The first part is then scaled down to V. The second counts in full only
 * if V also leaves room for the error with which the sampled areas stand in for the others.
 *
 * @param shown the first two parts, by replicate; NaN for a replicate that lacks a value
 * @param rest the variance of the third
 * @param gapVariance the most that the gap between the target and the aggregate varies, if the model holds
 */
public record TargetError(double[] shown, double rest, double gapVariance) {

    /** An exact target has no error. */
    public static TargetError none(Aggregate aggregate, ReplicateValues replicates) {
        double[] errors = errors(aggregate, replicates);
        return new TargetError(new double[errors.length], 0, mean(errors, 2));
    }

    /**
     * The errors of a target from the survey.
     *
     * @param variance V, or 0 if it is not known. It is then the least that the sampled areas allow. Where there are
     *     others too, whatever the real gap shows beyond that is added.
     * @param gap the real target less the real aggregate
     */
    public static TargetError ofSurvey(Aggregate aggregate, ReplicateValues replicates, double variance, double gap) {
        double[] errors = errors(aggregate, replicates);
        double[] sampled = new double[errors.length];
        double[] others = new double[errors.length];
        for (int b = 0; b < errors.length; b++) {
            double[] direct = replicates.direct()[b];
            double[] truth = replicates.truth()[b];
            double[] estimates = replicates.estimates()[b];
            boolean complete = !Double.isNaN(errors[b]);
            sampled[b] = complete ? aggregate.of(d -> Double.isNaN(direct[d]) ? 0 : direct[d] - truth[d]) : Double.NaN;
            others[b] =
                    complete ? aggregate.of(d -> Double.isNaN(direct[d]) ? estimates[d] - truth[d] : 0) : Double.NaN;
        }
        double offset = centre(sampled);
        centre(others);
        Coverage coverage = Coverage.of(aggregate, replicates);
        double ofSample = mean(sampled, 2);
        double room = mean(others, 2) + coverage.standInVariance();
        double first = variance > 0 && variance < ofSample ? Math.sqrt(variance / ofSample) : 1;
        double second = variance > 0 && variance - ofSample < room ? Math.max(0, (variance - ofSample) / room) : 1;
        double[] shown = new double[errors.length];
        Arrays.setAll(shown, b -> first * sampled[b] + second * others[b]);
        double[] gaps = new double[errors.length];
        Arrays.setAll(gaps, b -> shown[b] - errors[b]);
        double rest =
                variance > 0 ? Math.max(0, variance - mean(shown, 2)) : offset * offset + coverage.standInVariance();
        double gapVariance = mean(gaps, 2) + rest;
        if (variance > 0) {
            // A variance that is too small for the survey is underestimated, or another source's. Neither may raise an
            // alarm.
            Arrays.setAll(gaps, b -> sampled[b] + others[b] - errors[b]);
            double least = Double.isFinite(room) ? mean(gaps, 2) + coverage.standInVariance() : 0;
            boolean outside = variance < mean(errors, 2) || (room > 0 && second < 1);
            return new TargetError(
                    shown, rest, Math.max(Math.max(gapVariance, least), outside ? variance + mean(errors, 2) : 0));
        }
        if (coverage.standInVariance() == 0) {
            return new TargetError(shown, rest, gapVariance);
        }
        return new TargetError(
                shown, rest + Math.max(0, gap * gap - gapVariance), gapVariance + coverage.choiceVariance());
    }

    /** How often chance gives a gap of so many standard errors, whose variance has these degrees of freedom, or NaN. */
    public static double pValue(double standardised, double degrees) {
        return degrees > 0 && Double.isFinite(standardised)
                ? Beta.regularizedBeta(degrees / (degrees + standardised * standardised), degrees / 2, 0.5)
                : 2 * Normality.upperTail(standardised);
    }

    /**
     * What it costs that some areas of an aggregate have no sample. Both are 0 if all have one.
     *
     * @param standInVariance the others' weight squared, times the variance of the best mean of the direct estimates
     * @param choiceVariance what a simple random choice of the sampled areas would add, since the areas' levels differ
     */
    private record Coverage(double standInVariance, double choiceVariance) {
        static Coverage of(Aggregate aggregate, ReplicateValues replicates) {
            double precision = 0;
            double weight = 0;
            int unsampled = 0;
            double[] levels = new double[aggregate.areas().length];
            for (int i = 0; i < levels.length; i++) {
                int area = aggregate.areas()[i];
                double[] direct = Arrays.stream(replicates.direct())
                        .mapToDouble(own -> own[area])
                        .toArray();
                levels[i] = mean(
                        Arrays.stream(replicates.truth())
                                .mapToDouble(own -> own[area])
                                .toArray(),
                        1);
                if (Double.isNaN(centre(direct))) {
                    weight += aggregate.weights()[i];
                    unsampled++;
                } else if (mean(direct, 2) > 0) {
                    precision += 1 / mean(direct, 2);
                }
            }
            if (weight == 0) {
                return new Coverage(0, 0);
            }
            centre(levels);
            return new Coverage(
                    weight * weight / precision,
                    weight * weight * mean(levels, 2) * (1.0 / unsampled + 1.0 / (levels.length - unsampled)));
        }
    }

    private static double[] errors(Aggregate aggregate, ReplicateValues replicates) {
        double[] errors = new double[replicates.count()];
        Arrays.setAll(
                errors,
                b -> aggregate.of(replicates.estimates()[b])
                        - aggregate.of(replicates.truth()[b]));
        return errors;
    }

    /** Takes the mean off the values, and gives it. */
    private static double centre(double[] values) {
        double mean = mean(values, 1);
        Arrays.setAll(values, i -> values[i] - mean);
        return mean;
    }

    /** The mean of the first or second power of the values that are not missing; NaN if all are. */
    private static double mean(double[] values, int power) {
        double sum = 0;
        int count = 0;
        for (double value : values) {
            if (!Double.isNaN(value)) {
                sum += power == 1 ? value : value * value;
                count++;
            }
        }
        return sum / count;
    }
}
