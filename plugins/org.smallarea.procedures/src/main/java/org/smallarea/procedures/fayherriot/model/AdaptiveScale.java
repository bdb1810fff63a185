package org.smallarea.procedures.fayherriot.model;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.smallarea.estimation.diagnostics.Sample;
import org.smallarea.estimation.fayherriot.AreaData;
import org.smallarea.estimation.fayherriot.DirectLikelihood;
import org.smallarea.estimation.fayherriot.PooledVariances;
import org.smallarea.estimation.fayherriot.Scale;
import org.smallarea.estimation.fayherriot.WorkingData;
import org.smallarea.estimation.parallel.Workers;
import org.smallarea.procedures.fayherriot.FayHerriotSettings;
import org.smallarea.procedures.fayherriot.Smoothing;
import org.smallarea.procedures.fayherriot.areas.Areas;
import org.smallarea.procedures.fayherriot.options.FayHerriotOptions;

/** The adaptive model's view of the direct estimates: their likelihood, with variances that are drawn towards a pooled one. */
final class AdaptiveScale implements ModelScale {
    private final double[] variances;
    private final double[] units;
    private final DirectLikelihood likelihood;

    AdaptiveScale(FayHerriotSettings settings, Areas areas) {
        Scale scale = FayHerriotOptions.scale(settings);
        ModelScale.checkRange(scale, areas);

        double[] effective = areas.effectiveSizes().orElse(null);
        double[] direct = areas.direct();
        Smoothing smoothing = settings.get(FayHerriotOptions.SMOOTHING);
        variances =
                smoothing == Smoothing.NONE ? ModelScale.usableVariances(areas) : ModelScale.unbiasedVariances(areas);
        PooledVariances pooled;
        if (effective != null) {
            Arrays.setAll(
                    variances,
                    cell -> effective[cell] > 0 && !Double.isNaN(direct[cell]) ? 1 / effective[cell] : Double.NaN);
            pooled = PooledVariances.known(variances);
        } else if (smoothing == Smoothing.NONE) {

            pooled = PooledVariances.known(scale, direct, variances);
        } else {

            pooled = PooledVariances.of(
                    scale, direct, variances, areas.sampleSizes(), areas.degrees(), smoothing == Smoothing.GAPS);
            if (smoothing == Smoothing.ALL && !pooled.isPooled()) {
                throw ModelScale.tooFewToSmooth();
            }
        }
        likelihood = new DirectLikelihood(scale, direct, pooled);
        // The classic fits know only effects of one variance.
        units = FayHerriotOptions.isPosterior(settings) ? units(areas) : unknown(areas);
    }

    /**
     * The number of units in each cell's population; the median where one is missing. All are unknown if the typical one is
     * under twice its sample's, as are sizes in thousands and sums of weights that are scaled to the sample.
     */
    static double[] units(Areas areas) {
        double[] sizes = areas.populationSizes();
        double[] samples = areas.sampleSizes();
        double[] ratios = new double[sizes.length];
        Arrays.setAll(ratios, cell -> sizes[cell] / samples[cell]);
        if (!(Sample.of(ratios).median() >= 2)) {
            return unknown(areas);
        }
        double typical = Sample.of(sizes).median();
        return Arrays.stream(sizes)
                .map(size -> Double.isNaN(size) ? typical : Math.max(1, size))
                .toArray();
    }

    static double[] unknown(Areas areas) {
        return DoubleStream.generate(() -> Double.NaN).limit(areas.size()).toArray();
    }

    @Override
    public AreaData data(double[][] covariates) {
        return likelihood.approximate(covariates);
    }

    /** A rate of 0 or 1 needs none. */
    @Override
    public boolean hasVariance(int cell) {
        return variances[cell] > 0 || (likelihood.scale().isRate() && likelihood.direct()[cell] % 1 == 0);
    }

    @Override
    public Optional<WorkingData> refine(AreaData data, Workers workers) {
        return Optional.of(WorkingData.of(likelihood, data, units, workers));
    }
}
