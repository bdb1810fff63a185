package org.smallarea.knime.reader;

import org.knime.node.parameters.Widget;
import org.knime.node.parameters.layout.Layout;
import org.knime.node.parameters.migration.LoadDefaultsForAbsentFields;
import org.smallarea.knime.dialog.ProcedureParameters;
import org.smallarea.knime.dialog.Sections;
import org.smallarea.procedures.reader.ReaderProcedure;

/** The dialog of the Survey and Boundary Reader node. */
@LoadDefaultsForAbsentFields
@SuppressWarnings("NullAway.Init")
final class ReaderParameters extends ProcedureParameters {
    @Widget(title = OPTION, description = OPTION)
    @Layout(Sections.Data.class)
    String file;

    @Widget(title = OPTION, description = OPTION)
    @Layout(Sections.Data.class)
    String member;

    @Widget(title = OPTION, description = OPTION)
    @Layout(Sections.Data.class)
    String keepCodes;

    @Widget(title = OPTION, description = OPTION, advanced = true)
    @Layout(Sections.Data.class)
    String encoding;

    ReaderParameters() {
        super(new ReaderProcedure().defaults());
    }
}
