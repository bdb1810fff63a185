package org.smallarea.procedures.fayherriot.model;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import org.smallarea.estimation.fayherriot.AreaBootstrap;
import org.smallarea.estimation.fayherriot.AreaModel;
import org.smallarea.estimation.random.StreamKey;
import org.smallarea.procedures.InputException;
import org.smallarea.procedures.fayherriot.FayHerriotSettings;
import org.smallarea.procedures.fayherriot.options.FayHerriotOptions;
import org.smallarea.procedures.findings.FailedReplicates;
import org.smallarea.procedures.findings.Finding;
import org.smallarea.procedures.run.Steps;
import org.smallarea.procedures.settings.SharedOptions;
import org.smallarea.procedures.text.Numbers;

/**
 * A bootstrap that was run.
 *
 * @param kept the replicates that succeeded, if the settings ask for their table
 * @param failures the finding about the others
 */
public record Replicates(AreaBootstrap.Result result, List<Kept> kept, Finding failures) {
    /** The replicates table is held in memory, at about 40 bytes a row. */
    private static final long MOST_ROWS = 25_000_000;

    /** The cells of one replicate, on the original scale. */
    public record Kept(double[] estimates, double[] truth, double[] direct) {}

    /** Whether the settings need a bootstrap, for the MSE or for its table. */
    static boolean areNeeded(FayHerriotSettings settings) {
        return FayHerriotOptions.hasBootstrapMse(settings) || settings.get(SharedOptions.SAVE_REPLICATES);
    }

    /** Refuses a replicates table that would be too large, before anything is fitted. */
    public static void checkSize(FayHerriotSettings settings, List<AreaInput> indicators) {
        long rows = settings.get(FayHerriotOptions.REPLICATES)
                * indicators.stream().mapToLong(input -> input.areas().size()).sum();
        if (settings.get(SharedOptions.SAVE_REPLICATES) && rows > MOST_ROWS) {
            throw new InputException("The replicates table would have " + Numbers.count(rows) + " rows; the limit is "
                    + Numbers.count(MOST_ROWS) + ". Lower " + FayHerriotOptions.REPLICATES.label() + ".");
        }
    }

    /** Runs the bootstrap, and shows each replicate to the listener in order. Refuses if too many fail. */
    static Replicates run(
            ModelData data,
            AreaModel model,
            Function<StreamKey, AreaBootstrap.Draw> draws,
            Consumer<AreaBootstrap.Replicate> listener,
            Steps steps) {
        FayHerriotSettings settings = data.settings();
        int count = settings.get(FayHerriotOptions.REPLICATES);
        boolean save = settings.get(SharedOptions.SAVE_REPLICATES);

        List<Kept> kept = new ArrayList<>();
        AreaBootstrap.Result result = AreaBootstrap.run(
                model,
                data.back(),
                draws,
                count,
                StreamKey.of(settings.get(FayHerriotOptions.SEED)).and("area bootstrap"),
                steps.start("Bootstrap", 0.45, 0.9),
                save
                        ? listener.andThen(made -> kept.add(new Kept(made.estimates(), made.truth(), made.direct())))
                        : listener);
        return new Replicates(
                result, kept, FailedReplicates.of(count - result.successes(), count, "Choose a simpler model."));
    }
}
