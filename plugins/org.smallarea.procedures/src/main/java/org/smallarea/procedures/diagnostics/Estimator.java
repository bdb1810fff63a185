package org.smallarea.procedures.diagnostics;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.smallarea.procedures.results.EstimatesInput;
import org.smallarea.procedures.results.Quality;

/** One estimator's results for some rows of the model's table; NaN or null where it has none. */
record Estimator(
        String name,
        double[] estimates,
        double[] mse,
        double[] lower,
        double[] upper,
        @Nullable Quality[] qualities) {

    /** This estimator with the intervals estimate ± z √MSE, if it has none of its own. */
    Estimator withIntervals(double z) {
        if (Arrays.stream(lower).anyMatch(Double::isFinite)) {
            return this;
        }
        double[] from = new double[estimates.length];
        double[] to = new double[estimates.length];
        Arrays.setAll(from, row -> estimates[row] - z * Math.sqrt(mse[row]));
        Arrays.setAll(to, row -> estimates[row] + z * Math.sqrt(mse[row]));
        return new Estimator(name, estimates, mse, from, to, qualities);
    }

    /** The given rows, of which some may be {@link EstimatesInput#NONE}. */
    Estimator at(int[] rows) {
        @Nullable Quality[] taken = new Quality[rows.length];
        for (int i = 0; i < rows.length; i++) {
            taken[i] = rows[i] == EstimatesInput.NONE ? null : qualities[rows[i]];
        }
        return new Estimator(
                name,
                EstimatesInput.at(estimates, rows),
                EstimatesInput.at(mse, rows),
                EstimatesInput.at(lower, rows),
                EstimatesInput.at(upper, rows),
                taken);
    }

    int count(Quality quality) {
        return (int) Arrays.stream(qualities).filter(own -> own == quality).count();
    }

    double[] cvs() {
        return IntStream.range(0, mse.length)
                .mapToDouble(row -> mse[row] > 0 ? Math.sqrt(mse[row]) / Math.abs(estimates[row]) : Double.NaN)
                .toArray();
    }

    /** 1 where the interval holds the true value, 0 where not, and NaN where either is missing. */
    double[] covers(double[] truth) {
        return IntStream.range(0, truth.length)
                .mapToDouble(row -> Double.isNaN(lower[row] + upper[row] + truth[row])
                        ? Double.NaN
                        : lower[row] <= truth[row] && truth[row] <= upper[row] ? 1 : 0)
                .toArray();
    }
}
