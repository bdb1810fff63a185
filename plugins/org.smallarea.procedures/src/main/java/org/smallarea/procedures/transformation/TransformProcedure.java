package org.smallarea.procedures.transformation;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.smallarea.procedures.InputException;
import org.smallarea.procedures.ProcedureResult;
import org.smallarea.procedures.Progress;
import org.smallarea.procedures.input.Header;
import org.smallarea.procedures.input.Input;
import org.smallarea.procedures.input.MissingCodes;
import org.smallarea.procedures.results.ResultTables;
import org.smallarea.procedures.run.Port;
import org.smallarea.procedures.run.Procedure;
import org.smallarea.procedures.run.Run;
import org.smallarea.procedures.table.ColumnSpec;
import org.smallarea.procedures.table.TableSource;

/** Transformation as the command line and KNIME see it. */
public final class TransformProcedure implements Procedure<TransformSettings> {
    static final Port DATA = Port.of("data", "Data", "A row per unit, with the target and the covariates.");

    static final Port STORED = Port.of(
                    "parameters",
                    "Stored parameters",
                    "The parameters table of an earlier run, to apply forward or back.")
            .asOptional();

    static final Port TRANSFORMED =
            Port.of("transformed", "Transformed data", "The data, with a new column for each transformed one.");

    static final Port PARAMETERS = Port.of(
            "parameters",
            "Parameters",
            "A row per transformed column, with all it takes to repeat or undo the change.");

    static final Port COMPARISON = Port.of(
                    "comparison", "Comparison", "A row per model that was fitted, best first, with its tests.")
            .asOptional();

    static final Port POWERS = Port.of(
                    "powers", "Powers of covariates", "On request, each covariate's test of linearity and its powers.")
            .asOptional();

    @Override
    public String command() {
        return "transform";
    }

    @Override
    public String title() {
        return "Transformation";
    }

    @Override
    public String description() {
        return "Finds the scale on which a model's errors are normal, of equal variance and linear, and applies it.";
    }

    @Override
    public TransformSettings defaults() {
        return TransformSettings.defaults();
    }

    @Override
    public List<Port> inputs() {
        return List.of(DATA, STORED);
    }

    @Override
    public List<Port> outputs() {
        return List.of(
                TRANSFORMED,
                PARAMETERS,
                Port.SUMMARY,
                COMPARISON,
                ResultTables.COEFFICIENTS.asOptional(),
                ResultTables.RESIDUALS.asOptional(),
                POWERS);
    }

    @Override
    public Map<String, List<ColumnSpec>> outputColumns(
            TransformSettings settings, Map<String, List<ColumnSpec>> inputs) {
        settings.check();
        requireMatchingInputs(settings, inputs);
        Header data = new Header(DATA.phrase(), Procedure.connected(inputs, DATA));
        settings.find(TransformOptions.TARGET).ifPresent(data::index);
        MissingCodes.require(settings, data);
        Map<String, List<ColumnSpec>> columns = new LinkedHashMap<>();
        if (TransformOptions.fits(settings)) {
            data.require(settings.get(TransformOptions.COVARIATES));
            settings.find(TransformOptions.DOMAIN).ifPresent(data::index);
        }
        // Which covariates get a power, and which columns stored parameters name, only the rows can tell.
        boolean known = TransformOptions.fits(settings)
                ? settings.get(TransformOptions.COVARIATE_POWERS) == PowerMethod.NONE
                : settings.get(TransformOptions.MODE) == TransformMode.BACK
                        && settings.find(TransformOptions.TARGET).isPresent();
        if (known) {
            List<ColumnSpec> widened = new ArrayList<>(data.specs());
            String target = data.spec(settings.get(TransformOptions.TARGET)).name();
            widened.add(ColumnSpec.number(Conversion.newName(widened, target, !TransformOptions.fits(settings))));
            columns.put(TRANSFORMED.name(), widened);
        }
        columns.put(PARAMETERS.name(), Parameters.COLUMNS);
        columns.put(Port.SUMMARY.name(), Run.SUMMARY_COLUMNS);
        columns.put(COMPARISON.name(), Ranking.COLUMNS);
        columns.put(ResultTables.COEFFICIENTS.name(), ResultTables.COEFFICIENT_COLUMNS);
        columns.put(ResultTables.RESIDUALS.name(), ResultTables.residualColumns(false));
        columns.put(POWERS.name(), Straightening.COLUMNS);
        return columns;
    }

    @Override
    public ProcedureResult run(Map<String, TableSource> inputs, TransformSettings settings, Progress progress) {
        Run run = new Run(this, settings, progress);
        requireMatchingInputs(settings, inputs);
        Input data = run.input(DATA, Procedure.connected(inputs, DATA));
        MissingCodes.require(settings, data.header());
        if (TransformOptions.fits(settings)) {
            new FittingRun(run, settings, data).execute();
        } else {
            new StoredRun(run, settings, data).execute(run.input(STORED, Procedure.connected(inputs, STORED)));
        }
        return run.finish();
    }

    private static void requireMatchingInputs(TransformSettings settings, Map<String, ?> inputs) {
        if (!TransformOptions.fits(settings)) {
            Procedure.connected(inputs, STORED);
        } else if (inputs.containsKey(STORED.name())) {
            throw new InputException("Stored parameters are given, but the run is set to estimate new ones. Set "
                    + TransformOptions.MODE.label() + " to forward or back, or leave the parameters out.");
        }
    }
}
