package org.smallarea.procedures.comparison;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import org.smallarea.estimation.parallel.Monitor;
import org.smallarea.procedures.InputException;
import org.smallarea.procedures.input.Header;
import org.smallarea.procedures.input.Input;
import org.smallarea.procedures.results.EstimatesInput;
import org.smallarea.procedures.results.ReplicateOrigin;

/** The errors in a model's replicates, by the rows of its estimates. */
final class BootstrapErrors {
    private static final String NUMBER = "replicate";

    private final Compared table;
    private final EstimatesInput replicates;
    private final int[][] ofRow;

    BootstrapErrors(Input input, Compared table, Consumer<String> warnings, Monitor monitor) {
        this.table = table;
        replicates = table.rows.readRepeated(input, monitor, NUMBER, "estimate", "true_value", ReplicateOrigin.COLUMN);
        ofRow = table.rows.repeatsIn(replicates, warnings);
    }

    /** Refuses a table that holds no replicates. */
    static void require(Header header) {
        EstimatesInput.require(header, NUMBER, "estimate", "true_value");
    }

    /** The true value less the estimate, as {@code [replicate][area]}. Refuses the replicates of another run. */
    double[][] of(String indicator, int[] rows, Consumer<String> warnings) {
        ReplicateOrigin origin =
                ReplicateOrigin.of(rows, table.estimates, table.mse, row -> ofRow[row], replicates::numbers);
        if (origin == ReplicateOrigin.OTHER) {
            throw new InputException(origin.message(List.of(indicator)) + " Or leave the replicates out.");
        }
        if (origin == ReplicateOrigin.SEEMS_OTHER) {
            warnings.accept(origin.message(List.of(indicator)));
        }
        double[] numbers = replicates.numbers(NUMBER);
        double[] estimates = replicates.numbers("estimate");
        double[] truth = replicates.numbers("true_value");
        Map<Double, double[]> errors = new TreeMap<>();
        for (int area = 0; area < rows.length; area++) {
            for (int at : ofRow[rows[area]]) {
                errors.computeIfAbsent(
                                        numbers[at],
                                        number -> DoubleStream.generate(() -> Double.NaN)
                                                .limit(rows.length)
                                                .toArray())[area] =
                        truth[at] - estimates[at];
            }
        }
        return errors.values().toArray(double[][]::new);
    }
}
