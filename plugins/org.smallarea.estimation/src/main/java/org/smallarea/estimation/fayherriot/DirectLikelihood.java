package org.smallarea.estimation.fayherriot;

import java.util.Arrays;
import org.smallarea.estimation.interval.PosteriorGrid;
import org.smallarea.estimation.linear.Vectors;

/**
 * What each direct estimate y says about its true value θ on the model's scale. The deviance D is the binomial one under
 * the logit, the gamma one under the log, and a square otherwise. So y is unbiased on its own scale, and a rate of 0 is
 * evidence like any other. The likelihood is exp(−D/2a) for a known relative variance a, and (1 + D/νa)^−(ν + 1)/2 for one
 * that has ν degrees of freedom.
 *
 * @param direct y on the original scale
 */
public record DirectLikelihood(Scale scale, double[] direct, PooledVariances variances) {
    /** The points x = 2 sinh u of a grid, for even u up to this size. They reach 8.9 standard deviations. */
    private static final double REACH = 2.2;

    /** Enough for a mean and a variance. */
    static final Grid COARSE = new Grid(25);

    /** Enough for the limits of an interval. */
    static final Grid FINE = new Grid(71);

    /** The trapezoidal rule on points that are dense in the middle, in standard deviations. */
    record Grid(double[] points, double[] logWidths) {
        Grid(int size) {
            this(new double[size], new double[size]);
            for (int i = 0; i < size; i++) {
                double u = REACH * (2.0 * i / (size - 1) - 1);
                points[i] = 2 * Math.sinh(u);
                logWidths[i] = Math.log(Math.cosh(u));
            }
        }
    }

    /** A normal distribution on the model's scale. */
    record Normal(double mean, double variance) {
        /** This one, updated by a normal observation. */
        Normal given(double value, double errorVariance) {
            double weight = variance / (variance + errorVariance);
            return new Normal(mean + weight * (value - mean), weight * errorVariance);
        }
    }

    /** A first normal approximation, with these covariates. A rate gets half a unit more of both outcomes. */
    public AreaData approximate(double[][] covariates) {
        double[] values = new double[direct.length];
        double[] errors = new double[direct.length];
        for (int cell = 0; cell < values.length; cell++) {
            double relative = variances.relative()[cell];
            double y = scale == Scale.LOGIT ? (direct[cell] + relative / 2) / (1 + relative) : direct[cell];
            values[cell] = relative > 0 ? scale.transform(y) : Double.NaN;
            errors[cell] = onScale(relative, values[cell]);
        }
        return new AreaData(values, errors, covariates);
    }

    /** The variance on the model's scale, at the value θ, that belongs to a relative variance. */
    double onScale(double relative, double value) {
        return scale == Scale.LOGIT ? relative / scale.slope(value) : scale == Scale.ARCSINE ? relative / 4 : relative;
    }

    /**
     * Adds half of a cell's leverage to the count of an outcome that it never saw, as Firth (1993) does for all cells.
     * The coefficients then stay finite even if a whole category has the rate 0.
     */
    DirectLikelihood withoutSeparation(Basis basis) {
        double[] moved = direct.clone();
        for (int cell : basis.sampled) {
            if (scale == Scale.LOGIT && direct[cell] % 1 == 0) {
                double added = Vectors.dot(basis.rows[cell], basis.rows[cell])
                        * variances.relative()[cell];
                moved[cell] = (direct[cell] + added / 2) / (1 + added);
            }
        }
        return new DirectLikelihood(scale, moved, variances);
    }

    /**
     * The posterior of a cell under a mixture of normal priors, each of which keeps its weight.
     *
     * @param guess roughly that posterior, around which the grid is laid
     */
    PosteriorGrid posterior(int cell, Normal[] priors, double[] weights, Normal guess, Grid grid) {
        double[] points = new double[grid.points.length];
        double deviation = Math.sqrt(guess.variance);
        Arrays.setAll(points, i -> guess.mean + deviation * grid.points[i]);
        double[] logs = logDensities(cell, points);
        double[] masses = new double[points.length];
        double[] own = new double[points.length];
        for (int k = 0; k < priors.length; k++) {
            double highest = Double.NEGATIVE_INFINITY;
            for (int i = 0; i < own.length; i++) {
                double distance = points[i] - priors[k].mean;
                own[i] = logs[i] + grid.logWidths[i] - distance * distance / (2 * priors[k].variance);
                highest = Math.max(highest, own[i]);
            }
            double sum = 0;
            for (int i = 0; i < own.length; i++) {
                own[i] = Math.exp(own[i] - highest);
                sum += own[i];
            }
            Vectors.addScaled(masses, weights[k] / sum, own);
        }
        return new PosteriorGrid(points, masses);
    }

    /** The posterior of a cell under one normal prior, given the cell's present normal approximation. */
    PosteriorGrid posterior(int cell, Normal prior, AreaData working) {
        Normal guess = prior.given(working.direct()[cell], working.samplingVariances()[cell]);
        return posterior(cell, new Normal[] {prior}, new double[] {1}, guess, COARSE);
    }

    private double[] logDensities(int cell, double[] points) {
        double[] logs = new double[points.length];
        double relative = variances.relative()[cell];
        if (!(relative > 0)) {
            return logs;
        }
        double y = direct[cell];
        double degrees = variances.degrees()[cell];
        double top = scale.transform(y);
        for (int i = 0; i < logs.length; i++) {
            double gap = points[i] - top;
            double deviance =
                    switch (scale) {
                        case IDENTITY -> gap * gap;
                        case ARCSINE -> 4 * gap * gap;
                        case LOG -> 2 * (Math.expm1(-gap) + gap);
                        case LOGIT ->
                            2
                                    * (gap > 0
                                            ? Math.log1p((1 - y) * Math.expm1(-gap)) + (1 - y) * gap
                                            : Math.log1p(y * Math.expm1(gap)) - y * gap);
                    };
            logs[i] = Double.isInfinite(degrees)
                    ? -deviance / relative / 2
                    : -(degrees + 1) / 2 * Math.log1p(deviance / relative / degrees);
        }
        return logs;
    }
}
