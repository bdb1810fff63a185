package org.smallarea.procedures.map;

import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.Objects;
import org.smallarea.procedures.ProcedureResult;
import org.smallarea.procedures.Progress;
import org.smallarea.procedures.boundaries.Boundaries;
import org.smallarea.procedures.run.Port;
import org.smallarea.procedures.table.Table;
import org.smallarea.procedures.table.TableSource;

/**
 * Draws estimates and their precision on the outlines of their areas.
 *
 * <pre>{@code
 * String svg = Choropleth.run(estimates, boundaries, MapSettings.defaults().withIndicator("head_count"), Progress.NONE)
 *         .svg();
 * }</pre>
 */
public final class Choropleth {
    private Choropleth() {}

    /** Maps one table of estimates. */
    public static Result run(TableSource estimates, TableSource boundaries, MapSettings settings, Progress progress) {
        return run(
                Map.of(MapProcedure.ESTIMATES.name(), estimates, Boundaries.PORT.name(), boundaries),
                settings,
                progress);
    }

    /** Maps tables that are named by their ports: {@code estimates}, {@code boundaries}, {@code direct} and {@code pairs}. */
    public static Result run(Map<String, TableSource> inputs, MapSettings settings, Progress progress) {
        return new Result(new MapProcedure().run(inputs, settings, progress));
    }

    /** The drawing, tables, report and warnings of a run. */
    public static final class Result extends ProcedureResult {
        private Result(ProcedureResult result) {
            super(result);
        }

        /** The maps of the chosen indicator and period. */
        public String svg() {
            return new String(
                    Objects.requireNonNull(files().get(MapProcedure.DRAWING)).get(), StandardCharsets.UTF_8);
        }

        /** The keys that only one of the tables has. */
        public Table unmatched() {
            return table(MapProcedure.UNMATCHED.name());
        }

        /** How many keys match, and how many do not. */
        public Table summary() {
            return table(Port.SUMMARY.name());
        }
    }
}
