package org.smallarea.procedures.comparison;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.smallarea.procedures.ProcedureResult;
import org.smallarea.procedures.Progress;
import org.smallarea.procedures.input.Header;
import org.smallarea.procedures.results.EstimatesInput;
import org.smallarea.procedures.run.Port;
import org.smallarea.procedures.run.Procedure;
import org.smallarea.procedures.run.Run;
import org.smallarea.procedures.table.ColumnSpec;
import org.smallarea.procedures.table.TableSource;

/** Comparison as the command line and KNIME see it. */
public final class ComparisonProcedure implements Procedure<ComparisonSettings> {
    static final Port ESTIMATES =
            Port.of("estimates", "Estimates", "The estimates table of any estimator, in the long layout.");
    static final Port EARLIER = Port.of(
                    "earlier",
                    "Earlier estimates",
                    "The estimates of an earlier survey or release, to find what has changed.")
            .asOptional();
    static final Port REPLICATES = Port.of(
                    "replicates",
                    "Replicates",
                    "The model's replicates, which show how the errors of the areas go together.")
            .asOptional();
    static final Port RANKED = Port.of(
            "estimates",
            "Ranked estimates",
            "The compared rows with each area's rank, its interval, and its chances of being above the threshold and on a list.");

    @Override
    public String command() {
        return "compare";
    }

    @Override
    public String title() {
        return "Comparison";
    }

    @Override
    public String description() {
        return "Ranks the areas, says how sure a list of the highest or lowest is, and finds clear changes.";
    }

    @Override
    public ComparisonSettings defaults() {
        return ComparisonSettings.defaults();
    }

    @Override
    public List<Port> inputs() {
        return List.of(ESTIMATES, EARLIER, REPLICATES);
    }

    @Override
    public List<Port> outputs() {
        return List.of(RANKED, Port.SUMMARY, ChangesSince.PORT);
    }

    @Override
    public Map<String, List<ColumnSpec>> outputColumns(
            ComparisonSettings settings, Map<String, List<ColumnSpec>> inputs) {
        settings.check();
        Header estimates = new Header(ESTIMATES.phrase(), Procedure.connected(inputs, ESTIMATES));
        EstimatesInput.require(estimates, "estimate");
        Optional.ofNullable(inputs.get(EARLIER.name()))
                .ifPresent(columns -> EstimatesInput.require(new Header(EARLIER.phrase(), columns), "estimate"));
        Optional.ofNullable(inputs.get(REPLICATES.name()))
                .ifPresent(columns -> BootstrapErrors.require(new Header(REPLICATES.phrase(), columns)));
        // A table that was ranked before has these columns already, and they are replaced.
        Map<String, ColumnSpec> ranked = new LinkedHashMap<>();
        Stream.concat(estimates.specs().stream(), League.COLUMNS.stream())
                .forEach(spec -> ranked.put(spec.name(), spec));
        return Map.of(
                RANKED.name(),
                List.copyOf(ranked.values()),
                Port.SUMMARY.name(),
                Run.SUMMARY_COLUMNS,
                ChangesSince.PORT.name(),
                ChangesSince.columns(estimates.has("period")));
    }

    @Override
    public ProcedureResult run(Map<String, TableSource> inputs, ComparisonSettings settings, Progress progress) {
        outputColumns(settings, Procedure.columnsOf(inputs));
        return new ComparisonRun(settings, new Run(this, settings, progress), inputs).execute();
    }
}
