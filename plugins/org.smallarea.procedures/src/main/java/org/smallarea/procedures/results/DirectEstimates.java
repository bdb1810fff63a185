package org.smallarea.procedures.results;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.smallarea.estimation.parallel.Monitor;
import org.smallarea.procedures.input.Header;
import org.smallarea.procedures.run.Port;
import org.smallarea.procedures.run.Run;
import org.smallarea.procedures.table.ColumnSpec;
import org.smallarea.procedures.table.TableSource;

/**
 * The direct estimates that belong to the rows of a model's estimates table; NaN or null where there is none.
 *
 * @param lower the limits of the intervals, which only a table of direct estimates has
 * @param sampleSizes from either table
 */
public record DirectEstimates(
        double[] estimates,
        double[] variances,
        double[] lower,
        double[] upper,
        double[] sampleSizes,
        double[] degreesOfFreedom,
        @Nullable Quality[] qualities) {
    /** The column in which an area model repeats its input. */
    public static final String ESTIMATE = "direct_estimate";

    /** The variance of that column. */
    public static final String VARIANCE = "direct_variance";

    public static final Port PORT = Port.of(
                    "direct",
                    "Direct estimates",
                    "The estimates of Direct Estimation, to set beside the model's. Those of Fay-Herriot hold them"
                            + " already.")
            .asOptional();

    /** From the table at {@link #PORT}, or else from the model's own table if it was read with the two columns. */
    public static Optional<DirectEstimates> of(
            EstimatesInput model, Map<String, TableSource> inputs, Run run, Monitor monitor) {
        TableSource source = inputs.get(PORT.name());
        @Nullable Quality[] qualities = new Quality[model.size()];
        double[] sizes = model.numbers("sample_size");
        if (source == null) {
            double[] estimates = model.numbers(ESTIMATE);
            double[] variances = model.numbers(VARIANCE);
            double[] unknown = new double[model.size()];
            Arrays.fill(unknown, Double.NaN);
            for (int row = 0; row < qualities.length; row++) {
                qualities[row] = EstimatesInput.qualityOf(estimates[row], variances[row]);
            }
            return model.has(ESTIMATE)
                    ? Optional.of(
                            new DirectEstimates(estimates, variances, unknown, unknown, sizes, unknown, qualities))
                    : Optional.empty();
        }
        EstimatesInput direct = model.readRelated(run.input(PORT, source), monitor, "estimate", "degrees_of_freedom");
        int[] partners = model.partnersIn(direct, run::warn);
        @Nullable Quality[] own = direct.qualities();
        for (int row = 0; row < qualities.length; row++) {
            qualities[row] = partners[row] == EstimatesInput.NONE ? null : own[partners[row]];
        }
        return Optional.of(new DirectEstimates(
                EstimatesInput.at(direct.numbers("estimate"), partners),
                EstimatesInput.at(direct.numbers("mse"), partners),
                EstimatesInput.at(direct.numbers("lower"), partners),
                EstimatesInput.at(direct.numbers("upper"), partners),
                direct.has("sample_size") ? EstimatesInput.at(direct.numbers("sample_size"), partners) : sizes,
                EstimatesInput.at(direct.numbers("degrees_of_freedom"), partners),
                qualities));
    }

    /** Refuses a table at {@link #PORT} that holds no estimates. */
    public static void require(Map<String, List<ColumnSpec>> inputs) {
        List<ColumnSpec> columns = inputs.get(PORT.name());
        if (columns != null) {
            EstimatesInput.require(new Header(PORT.phrase(), columns), "estimate");
        }
    }
}
