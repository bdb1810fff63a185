package org.smallarea.procedures.run;

import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import org.smallarea.procedures.ProcedureResult;
import org.smallarea.procedures.Progress;
import org.smallarea.procedures.settings.Settings;
import org.smallarea.procedures.table.ColumnSpec;
import org.smallarea.procedures.table.RowCursor;

/** A procedure without inputs whose first table need not fit in memory. */
public interface Streaming<S extends Settings<S>> extends Procedure<S> {
    /**
     * Runs without keeping the first table.
     *
     * @param sink is given that table's columns, and answers with what takes each of its rows
     */
    ProcedureResult stream(S settings, Progress progress, Function<List<ColumnSpec>, Consumer<RowCursor>> sink);
}
