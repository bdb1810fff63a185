package org.smallarea.procedures.survey;

import java.util.List;
import java.util.Map;
import org.smallarea.procedures.input.Header;
import org.smallarea.procedures.results.ChecksTable;
import org.smallarea.procedures.results.Estimates;
import org.smallarea.procedures.run.Port;
import org.smallarea.procedures.run.Procedure;
import org.smallarea.procedures.sampling.SurveySettings;
import org.smallarea.procedures.settings.Settings;
import org.smallarea.procedures.table.ColumnSpec;

/** A procedure that takes a survey and gives estimates. */
public interface SurveyProcedure<S extends SurveySettings<S>> extends Procedure<S> {
    @Override
    default List<Port> inputs() {
        return List.of(Survey.PORT);
    }

    @Override
    default List<Port> outputs() {
        return List.of(Estimates.PORT, Port.SUMMARY, ChecksTable.PORT);
    }

    /** Refuses incomplete settings, and a column that the survey lacks. */
    static void check(Settings<?> settings, Target target, Map<String, List<ColumnSpec>> inputs) {
        settings.check();
        new SurveyColumns(settings, target, new Header(Survey.PORT.phrase(), Procedure.connected(inputs, Survey.PORT)));
    }
}
