package org.smallarea.knime.exampledata;

import org.knime.node.parameters.Widget;
import org.knime.node.parameters.layout.Before;
import org.knime.node.parameters.layout.Layout;
import org.knime.node.parameters.layout.Section;
import org.knime.node.parameters.migration.LoadDefaultsForAbsentFields;
import org.smallarea.knime.dialog.ProcedureParameters;
import org.smallarea.knime.dialog.Sections;
import org.smallarea.procedures.exampledata.ExampleDataProcedure;

/** The dialog of the Example Data node. */
@LoadDefaultsForAbsentFields
@SuppressWarnings("NullAway.Init")
final class ExampleDataParameters extends ProcedureParameters {
    @Widget(title = OPTION, description = OPTION)
    @Layout(Country.class)
    int households;

    @Widget(title = OPTION, description = OPTION)
    @Layout(Country.class)
    int districts;

    @Widget(title = OPTION, description = OPTION)
    @Layout(Country.class)
    int regions;

    @Widget(title = OPTION, description = OPTION)
    @Layout(Country.class)
    boolean labourForce;

    @Widget(title = OPTION, description = OPTION)
    @Layout(Country.class)
    boolean realisticIncomes;

    @Widget(title = OPTION, description = OPTION)
    @Layout(Sections.Design.class)
    int sampleSize;

    @Widget(title = OPTION, description = OPTION)
    @Layout(Sections.Design.class)
    int years;

    @Widget(title = OPTION, description = OPTION)
    @Layout(Sections.Design.class)
    int imputations;

    @Widget(title = OPTION, description = OPTION, advanced = true)
    @Layout(Sections.Design.class)
    int replicateWeights;

    @Widget(title = OPTION, description = OPTION)
    @Layout(Sections.Computation.class)
    long seed;

    @Widget(title = OPTION, description = OPTION)
    @Layout(Sections.Computation.class)
    int threads;

    ExampleDataParameters() {
        super(new ExampleDataProcedure().defaults());
    }

    @Section(title = "Country")
    @Before(Sections.Data.class)
    interface Country {}
}
