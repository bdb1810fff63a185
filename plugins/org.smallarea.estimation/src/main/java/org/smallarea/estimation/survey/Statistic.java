package org.smallarea.estimation.survey;

import org.smallarea.estimation.indicator.PovertyLine;
import org.smallarea.estimation.interval.IntervalRule;

/** A function of a domain's weighted values, with its first-order approximation. What is undefined is NaN. */
public interface Statistic {
    /** The values that a statistic can take, which decide the shape of its interval. */
    enum Range {
        /** A share of units. */
        PROPORTION,
        /** From 0 to 1, unless there are negative values. */
        UNIT,
        /** Above 0. */
        POSITIVE,
        /** Any number. */
        ANY;

        /** The rule whose limits stay within this range. */
        public IntervalRule rule(double critical) {
            return switch (this) {
                case PROPORTION, UNIT -> new IntervalRule.Wilson(critical);
                case POSITIVE -> new IntervalRule.Logarithmic(critical);
                case ANY -> new IntervalRule.Symmetric(critical);
            };
        }

        /** Whether intervals allow for skewness. A mean's would gain a point of coverage, and some be very long. */
        public boolean isSkewed() {
            return this == UNIT || this == POSITIVE;
        }
    }

    /** The estimate. */
    double of(DomainSample sample, PovertyLine line);

    /** Writes z, each unit's linearised variable: the derivative of the estimate in that unit's weight. */
    void linearise(DomainSample sample, PovertyLine line, double estimate, double[] influence);

    /** A version of the estimate without the bias that its definition has in small samples. Intervals cover both. */
    default double lessBiased(DomainSample sample, double estimate) {
        return estimate;
    }

    /** Whether it compares the values with a poverty line. */
    default boolean usesLine() {
        return false;
    }

    /** The derivative in the poverty line. */
    default double lineSlope(DomainSample sample, PovertyLine line) {
        return 0;
    }

    /** The values that it can take. */
    default Range range() {
        return Range.ANY;
    }

    /** Whether it varies with the size of the domain's sample, and so has a variance even within one cluster. */
    default boolean isTotal() {
        return false;
    }
}
