package org.smallarea.knime.comparison;

import java.util.Optional;
import org.knime.node.parameters.Widget;
import org.knime.node.parameters.layout.After;
import org.knime.node.parameters.layout.Before;
import org.knime.node.parameters.layout.Layout;
import org.knime.node.parameters.layout.Section;
import org.knime.node.parameters.migration.LoadDefaultsForAbsentFields;
import org.knime.node.parameters.widget.choices.ChoicesProvider;
import org.smallarea.knime.dialog.IndicatorChoices;
import org.smallarea.knime.dialog.ProcedureParameters;
import org.smallarea.knime.dialog.Sections;
import org.smallarea.procedures.comparison.ComparisonProcedure;

/** The dialog of the Comparison node. */
@LoadDefaultsForAbsentFields
@SuppressWarnings("NullAway.Init")
final class ComparisonParameters extends ProcedureParameters {
    @Section(title = "Lists")
    @After(Sections.Data.class)
    @Before(Sections.Output.class)
    interface Lists {}

    @Widget(title = OPTION, description = OPTION)
    @Layout(Sections.Data.class)
    @ChoicesProvider(IndicatorChoices.OrUnset.class)
    String indicator;

    @Widget(title = OPTION, description = OPTION, advanced = true)
    @Layout(Sections.Data.class)
    String level;

    @Widget(title = OPTION, description = OPTION)
    @Layout(Lists.class)
    Optional<Integer> listSize;

    @Widget(title = OPTION, description = OPTION)
    @Layout(Lists.class)
    Optional<Double> threshold;

    @Widget(title = OPTION, description = OPTION, advanced = true)
    @Layout(Lists.class)
    double confidenceLevel;

    ComparisonParameters() {
        super(new ComparisonProcedure().defaults());
    }
}
