package org.smallarea.procedures.exampledata;

import java.util.List;
import java.util.Map;
import org.smallarea.procedures.ProcedureResult;
import org.smallarea.procedures.Progress;
import org.smallarea.procedures.run.Port;
import org.smallarea.procedures.run.Procedure;
import org.smallarea.procedures.run.Run;
import org.smallarea.procedures.table.ColumnSpec;
import org.smallarea.procedures.table.TableSource;

/** Example Data as the command line and KNIME see it. */
public final class ExampleDataProcedure implements Procedure<ExampleDataSettings> {
    static final Port SURVEY = Port.of(
            "survey",
            "Survey",
            "A weighted, stratified cluster sample of households for each year. It misses some districts.");
    static final Port CENSUS = Port.of(
            "census", "Census", "Every household in the last year, with the income that a real census would lack.");
    static final Port AREA_COVARIATES = Port.of(
            "area-covariates",
            "District covariates",
            "What registers and satellites know about each district in each year.");
    static final Port BOUNDARIES =
            Port.of("boundaries", "Boundaries", "The outline of each district, as well-known text (WKT).");
    static final Port NEIGHBOURS =
            Port.of("neighbours", "Neighbours", "Each pair of districts that share a border, in both directions.");
    static final Port TRUE_VALUES = Port.of(
            "true-values",
            "True values",
            "The indicators of each district and year, computed from all its households.");
    static final Port IMPUTED_SURVEY = Port.of(
                    "imputed-survey",
                    "Imputed survey",
                    "On request, completed copies of the survey in which some incomes are imputed, with replicate weights.")
            .asOptional();

    /** The procedure has no state. */
    public ExampleDataProcedure() {}

    @Override
    public String command() {
        return "example-data";
    }

    @Override
    public String title() {
        return "Example Data";
    }

    @Override
    public String description() {
        return "Makes up a country with a survey, a census, a map and known true values, to try the methods on.";
    }

    @Override
    public ExampleDataSettings defaults() {
        return ExampleDataSettings.defaults();
    }

    @Override
    public List<Port> inputs() {
        return List.of();
    }

    @Override
    public List<Port> outputs() {
        return List.of(
                SURVEY, CENSUS, AREA_COVARIATES, BOUNDARIES, NEIGHBOURS, TRUE_VALUES, IMPUTED_SURVEY, Port.SUMMARY);
    }

    @Override
    public Map<String, List<ColumnSpec>> outputColumns(
            ExampleDataSettings settings, Map<String, List<ColumnSpec>> inputs) {
        settings.check();
        return Map.of(
                SURVEY.name(), LabourColumns.after(HouseholdTables.SURVEY_COLUMNS, settings),
                CENSUS.name(), LabourColumns.after(HouseholdTables.CENSUS_COLUMNS, settings),
                AREA_COVARIATES.name(), DistrictTables.COVARIATE_COLUMNS,
                BOUNDARIES.name(), Places.BOUNDARY_COLUMNS,
                NEIGHBOURS.name(), Places.NEIGHBOUR_COLUMNS,
                TRUE_VALUES.name(), DistrictTables.TRUTH_COLUMNS,
                IMPUTED_SURVEY.name(),
                        HouseholdTables.imputedColumns(settings.get(ExampleDataSettings.REPLICATE_WEIGHTS)),
                Port.SUMMARY.name(), Run.SUMMARY_COLUMNS);
    }

    @Override
    public ProcedureResult run(Map<String, TableSource> inputs, ExampleDataSettings settings, Progress progress) {
        return ExampleData.run(settings, progress);
    }
}
