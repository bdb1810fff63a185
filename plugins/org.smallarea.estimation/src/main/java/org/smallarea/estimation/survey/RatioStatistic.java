package org.smallarea.estimation.survey;

import org.smallarea.estimation.indicator.IndicatorKind;
import org.smallarea.estimation.indicator.PovertyLine;

/** R = Σwy/Σwx, with z = (y − Rx)/Σwx. */
public record RatioStatistic() implements Statistic {
    @Override
    public double of(DomainSample sample, PovertyLine line) {
        double denominator = denominator(sample);
        return denominator == 0 ? Double.NaN : sample.sorted.indicator(IndicatorKind.TOTAL, line) / denominator;
    }

    @Override
    public void linearise(DomainSample sample, PovertyLine line, double estimate, double[] influence) {
        double denominator = denominator(sample);
        for (int i = 0; i < sample.size(); i++) {
            influence[i] = (sample.values[i] - estimate * sample.companions[i]) / denominator;
        }
    }

    private static double denominator(DomainSample sample) {
        double sum = 0;
        for (int i = 0; i < sample.size(); i++) {
            sum += sample.weights[i] * sample.companions[i];
        }
        return sum;
    }
}
