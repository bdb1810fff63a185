package org.smallarea.estimation.survey;

import org.smallarea.estimation.indicator.IndicatorKind;
import org.smallarea.estimation.indicator.PovertyLine;

/** A poverty indicator where each unit's line is its second variable: the mean of a term t, with z = (t − θ)/W. */
public record OwnLineStatistic(IndicatorKind kind) implements Statistic {
    @Override
    public double of(DomainSample sample, PovertyLine line) {
        double sum = 0;
        for (int i = 0; i < sample.size(); i++) {
            sum += sample.weights[i] * term(sample, i, line);
        }
        return sum / sample.totalWeight();
    }

    @Override
    public void linearise(DomainSample sample, PovertyLine line, double estimate, double[] influence) {
        for (int i = 0; i < sample.size(); i++) {
            influence[i] = (term(sample, i, line) - estimate) / sample.totalWeight();
        }
    }

    @Override
    public Range range() {
        return new IndicatorStatistic(kind).range();
    }

    @Override
    public boolean usesLine() {
        return true;
    }

    private double term(DomainSample sample, int unit, PovertyLine line) {
        return IndicatorStatistic.term(
                kind, sample.values[unit], new PovertyLine(sample.companions[unit], line.inclusive()));
    }
}
