package org.smallarea.estimation.fayherriot;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import org.smallarea.estimation.diagnostics.Sample;
import org.smallarea.estimation.indicator.Ordering;

/**
 * The cells of an area-level model, on the model's scale. A cell is an area, or an area in one period. The arrays have
 * an entry for every cell, sampled or not, and must not be changed.
 *
 * @param direct y, the direct estimates; NaN for a cell that takes no part in the fit
 * @param samplingVariances ψ, above 0 wherever there is a direct estimate
 * @param covariates X, as {@code [cell][term]}; its sampled rows have full column rank
 */
public record AreaData(double[] direct, double[] samplingVariances, double[][] covariates) {
    /** The number of cells. */
    public int size() {
        return direct.length;
    }

    /** The number of coefficients, p. */
    public int termCount() {
        return covariates[0].length;
    }

    /** Whether a cell has a direct estimate. */
    public boolean isSampled(int cell) {
        return !Double.isNaN(direct[cell]);
    }

    /** The cells that have a direct estimate, in order. */
    public int[] sampledCells() {
        int[] cells = new int[size()];
        int count = 0;
        for (int cell = 0; cell < cells.length; cell++) {
            if (isSampled(cell)) {
                cells[count++] = cell;
            }
        }
        return Arrays.copyOf(cells, count);
    }

    /** A figure for each sampled cell. */
    public double[] ofSampled(IntToDoubleFunction figure) {
        return Arrays.stream(sampledCells()).mapToDouble(figure).toArray();
    }

    /** The median of a figure over the sampled cells that have one; NaN if none has. */
    public double median(IntToDoubleFunction figure) {
        return Sample.of(ofSampled(figure)).median();
    }

    /** The rows of X that take part in the fit. */
    public double[][] sampledCovariates() {
        return Arrays.stream(sampledCells()).mapToObj(cell -> covariates[cell]).toArray(double[][]::new);
    }

    /** The same cells with only the given columns of X. */
    public AreaData withTerms(int[] terms) {
        double[][] chosen = new double[size()][];
        Arrays.setAll(chosen, cell -> Ordering.take(covariates[cell], terms));
        return new AreaData(direct, samplingVariances, chosen);
    }
}
