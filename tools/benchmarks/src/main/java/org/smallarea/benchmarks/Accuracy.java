package org.smallarea.benchmarks;

import java.util.List;
import java.util.stream.Stream;
import org.smallarea.procedures.table.ColumnSpec;
import org.smallarea.procedures.table.Table;

/** How estimates compare with known true values, summed over domains and repetitions. */
public final class Accuracy {
    /**
     * The bias as a share of the mean true value, the fall in root MSE against the direct estimate, the estimated over
     * the true MSE, and the coverage of the interval.
     */
    public static final List<ColumnSpec> COLUMNS = Stream.of(
                    "bias_percent", "gain_percent", "mse_ratio", "coverage_percent")
            .map(ColumnSpec::number)
            .toList();

    private double levels;
    private double errors;
    private double squares;
    private double directSquares;
    private double claimed;
    private int covered;
    private int count;

    /** Adds a row of an estimates table. Without a sample, {@code direct} is NaN. */
    public void add(Table estimates, int row, double truth, double direct) {
        add(estimates, row, truth, direct, truth);
    }

    /** The same with the bias as a share of {@code level}, which for a change is the value that it leads to. */
    public void add(Table estimates, int row, double truth, double direct, double level) {
        double error = estimates.column("estimate").number(row) - truth;
        levels += level;
        errors += error;
        squares += error * error;
        directSquares += (direct - truth) * (direct - truth);
        claimed += estimates.column("mse").number(row);
        if (estimates.column("lower").number(row) <= truth
                && truth <= estimates.column("upper").number(row)) {
            covered++;
        }
        count++;
    }

    /** The number of rows. */
    public int count() {
        return count;
    }

    /** How many intervals in 100 hold the truth. */
    public double coveragePercent() {
        return Math.rint(1000.0 * covered / count) / 10;
    }

    /** The root mean squared error as a share of the mean true value. */
    public double errorPercent() {
        return Math.rint(1e4 * Math.sqrt(squares * count) / levels) / 100;
    }

    /** The given cells, followed by those of {@link #COLUMNS}, rounded to the digits that a study can resolve. */
    public Object[] after(List<String> cells) {
        return Stream.concat(
                        cells.stream(),
                        Stream.of(
                                Math.rint(1e4 * errors / levels) / 100,
                                Math.rint(100 * (1 - Math.sqrt(squares / directSquares))),
                                Math.rint(100 * claimed / squares) / 100,
                                coveragePercent()))
                .toArray();
    }
}
