package org.smallarea.knime.dialog;

import org.knime.node.parameters.Advanced;
import org.knime.node.parameters.layout.After;
import org.knime.node.parameters.layout.Section;

/** The sections of the dialogs, in their order. One without fields is not shown. A node may add its own. */
public interface Sections {
    /** Which column holds what. */
    @Section(title = "Data")
    interface Data {}

    /** How the sample was drawn. */
    @Section(title = "Survey design")
    @After(Data.class)
    interface Design {}

    /** The model and how it is fitted. */
    @Section(title = "Model")
    @After(Design.class)
    interface Model {}

    /** What is estimated. */
    @Section(title = "Indicators")
    @After(Model.class)
    interface Indicators {}

    /** How the error is measured. */
    @Section(title = "Precision")
    @After(Indicators.class)
    interface Precision {}

    /** What counts as fit to publish. */
    @Section(title = "Quality")
    @After(Precision.class)
    interface Quality {}

    /** The shape of the results. */
    @Section(title = "Output")
    @After(Quality.class)
    interface Output {}

    /** Seed and threads, folded away. */
    @Advanced
    @Section(title = "Computation")
    @After(Output.class)
    interface Computation {}
}
