package org.smallarea.estimation.fayherriot;

import java.util.Arrays;
import org.apache.commons.math3.stat.correlation.PearsonsCorrelation;
import org.smallarea.estimation.regression.Moments;
import org.smallarea.estimation.regression.Normality;

/**
 * Whether estimated variances rise or fall with their own direct estimates. The model gives precise areas more weight,
 * so it then leans towards the low or the high ones.
 *
 * @param correlation of the standardised residuals with log(ψn), or with log ψ where sample sizes are unknown
 * @param lean the mean of the predictions less that of the direct estimates, in conditional standard deviations
 */
public record WeightingBias(double correlation, double lean, int areas) {

    /** Below this standard deviation, the logarithms differ by rounding alone. */
    private static final double ROUNDING = 1e-6;

    /** Of the sampled cells of a fit with independent effects. */
    public static WeightingBias of(AreaData data, AreaFit fit, double[] sampleSizes) {
        int[] sampled = data.sampledCells();
        boolean sized = Arrays.stream(sampled).allMatch(cell -> sampleSizes[cell] > 0);
        double[] residuals = new double[sampled.length];
        double[] logs = new double[sampled.length];
        double shift = 0;
        double variance = 0;
        for (int area = 0; area < sampled.length; area++) {
            int cell = sampled[area];
            double sampling = data.samplingVariances()[cell];
            residuals[area] = (data.direct()[cell] - fit.synthetic()[cell]) / Math.sqrt(fit.areaVariance() + sampling);
            logs[area] = Math.log(sized ? sampling * sampleSizes[cell] : sampling);
            shift += (fit.predictions()[cell] - data.direct()[cell]) / sampled.length;
            variance += fit.conditionalVariances()[cell] / sampled.length;
        }
        boolean varies = Moments.of(logs).variance() > ROUNDING * ROUNDING;
        double correlation = varies ? new PearsonsCorrelation().correlation(residuals, logs) : 0;
        return new WeightingBias(correlation, shift / Math.sqrt(variance), sampled.length);
    }

    /** The two-sided p-value of the correlation. */
    public double pValue() {
        return 2 * Normality.upperTail(Math.abs(correlation) * Math.sqrt(areas));
    }
}
