package org.smallarea.knime.rates;

import org.knime.node.parameters.Advanced;
import org.knime.node.parameters.NodeParametersInput;
import org.knime.node.parameters.Widget;
import org.knime.node.parameters.layout.After;
import org.knime.node.parameters.layout.Before;
import org.knime.node.parameters.layout.Layout;
import org.knime.node.parameters.layout.Section;
import org.knime.node.parameters.migration.LoadDefaultsForAbsentFields;
import org.knime.node.parameters.updates.Effect;
import org.knime.node.parameters.updates.Effect.EffectType;
import org.knime.node.parameters.updates.ValueReference;
import org.knime.node.parameters.updates.util.BooleanReference;
import org.knime.node.parameters.widget.choices.ChoicesProvider;
import org.knime.node.parameters.widget.choices.ValueSwitchWidget;
import org.knime.node.parameters.widget.choices.filter.TwinlistWidget;
import org.knime.node.parameters.widget.text.TextAreaWidget;
import org.smallarea.knime.dialog.ColumnChoices;
import org.smallarea.knime.dialog.EstimatorParameters;
import org.smallarea.knime.dialog.Sections;
import org.smallarea.knime.dialog.UnitChoices;
import org.smallarea.procedures.ebp.UnitSelection;
import org.smallarea.procedures.estimates.Model;
import org.smallarea.procedures.rates.RatesProcedure;

/** The dialog of the Rates and Shares node. */
@LoadDefaultsForAbsentFields
@SuppressWarnings("NullAway.Init")
final class RatesParameters extends EstimatorParameters {
    @Widget(title = OPTION, description = OPTION)
    @Layout(Sections.Data.class)
    @ChoicesProvider(ColumnChoices.Any.class)
    String target;

    @Widget(title = OPTION, description = OPTION)
    @Layout(Sections.Data.class)
    String yes;

    @Widget(title = OPTION, description = OPTION)
    @Layout(Sections.Data.class)
    @ChoicesProvider(ColumnChoices.Any.class)
    String domain;

    @Widget(title = OPTION, description = OPTION, advanced = true)
    @Layout(Sections.Data.class)
    @ChoicesProvider(ColumnChoices.Any.class)
    String[] furtherDomains;

    @Widget(title = OPTION, description = OPTION)
    @Layout(Sections.Data.class)
    @ChoicesProvider(ColumnChoices.NumericOrNone.class)
    String weight;

    @Widget(title = OPTION, description = OPTION)
    @Layout(Sections.Data.class)
    @ChoicesProvider(ColumnChoices.AnyOrNone.class)
    String cluster;

    @Widget(title = OPTION, description = OPTION)
    @Layout(Sections.Data.class)
    @ChoicesProvider(UnitChoices.CensusNumbers.class)
    String count;

    @Widget(title = OPTION, description = OPTION)
    @Layout(Sections.Data.class)
    String missingCodes;

    @Widget(title = OPTION, description = OPTION)
    @Layout(Census.class)
    @ChoicesProvider(UnitChoices.CensusColumnOrNone.class)
    String censusDomain;

    @Widget(title = OPTION, description = OPTION)
    @Layout(Census.class)
    @ChoicesProvider(UnitChoices.CensusColumns.class)
    String[] censusCovariates;

    @Widget(title = OPTION, description = OPTION)
    @Layout(Census.class)
    boolean dropIncomplete;

    @Widget(title = OPTION, description = OPTION)
    @Layout(Sections.Model.class)
    @ValueSwitchWidget
    Model model;

    @Widget(title = OPTION, description = OPTION)
    @Layout(Sections.Model.class)
    @ChoicesProvider(UnitChoices.Candidates.class)
    @TwinlistWidget
    String[] covariates;

    @Widget(title = OPTION, description = OPTION)
    @Layout(Sections.Model.class)
    @TextAreaWidget
    String terms;

    @Widget(title = OPTION, description = OPTION)
    @Layout(Sections.Model.class)
    @ValueSwitchWidget
    UnitSelection selection;

    @Widget(title = OPTION, description = OPTION, advanced = true)
    @Layout(Sections.Model.class)
    String chosenCovariates;

    @Widget(title = OPTION, description = OPTION, advanced = true)
    @Layout(Sections.Model.class)
    int mergeBelow;

    @Widget(title = OPTION, description = OPTION, advanced = true)
    @Layout(Sections.Model.class)
    @ChoicesProvider(UnitChoices.AreaColumns.class)
    String[] areaKey;

    @Widget(title = OPTION, description = OPTION, advanced = true)
    @Layout(Sections.Model.class)
    @ChoicesProvider(UnitChoices.Candidates.class)
    String[] categorical;

    @Widget(title = OPTION, description = OPTION)
    @Layout(Sections.Indicators.class)
    String ratioOf;

    @Widget(title = OPTION, description = OPTION)
    @Layout(Sections.Indicators.class)
    String ratioAmong;

    @Widget(title = OPTION, description = OPTION)
    @Layout(Sections.Indicators.class)
    boolean addCounts;

    @Widget(title = OPTION, description = OPTION)
    @Layout(Sections.Indicators.class)
    @ChoicesProvider(UnitChoices.CensusColumns.class)
    String[] levels;

    @Widget(title = OPTION, description = OPTION)
    @Layout(Sections.Indicators.class)
    @ChoicesProvider(UnitChoices.CensusColumns.class)
    String[] breakdown;

    @Widget(title = OPTION, description = OPTION)
    @Layout(Sections.Indicators.class)
    @ValueReference(WithNational.class)
    boolean national;

    @Widget(title = OPTION, description = OPTION)
    @Layout(Sections.Indicators.class)
    @Effect(predicate = WithNational.class, type = EffectType.SHOW)
    String nationalName;

    @Widget(title = OPTION, description = OPTION)
    @Layout(Sections.Precision.class)
    int replicates;

    @Widget(title = OPTION, description = OPTION)
    @Layout(Sections.Precision.class)
    boolean saveReplicates;

    @Widget(title = OPTION, description = OPTION)
    @Layout(Sections.Computation.class)
    long seed;

    @Widget(title = OPTION, description = OPTION)
    @Layout(Sections.Computation.class)
    int threads;

    RatesParameters() {
        super(new RatesProcedure().defaults());
    }

    /** For a new node, whose inputs are known. A census's counts must not be overlooked. */
    RatesParameters(NodeParametersInput input) {
        this();
        target = recognise(input, 0, "activity", "unemployed", "employed");
        domain = recognise(input, 0, "domain", "district", "area");
        count = recognise(input, 1, "count");
    }

    @Section(title = "Census")
    @After(Sections.Data.class)
    @Before(Sections.Design.class)
    @Advanced
    interface Census {}

    static final class WithNational implements BooleanReference {}
}
