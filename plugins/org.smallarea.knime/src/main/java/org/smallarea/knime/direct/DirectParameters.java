package org.smallarea.knime.direct;

import java.util.Optional;
import org.knime.node.parameters.NodeParametersInput;
import org.knime.node.parameters.Widget;
import org.knime.node.parameters.layout.Layout;
import org.knime.node.parameters.migration.LoadDefaultsForAbsentFields;
import org.knime.node.parameters.updates.Effect;
import org.knime.node.parameters.updates.Effect.EffectType;
import org.knime.node.parameters.updates.EffectPredicate;
import org.knime.node.parameters.updates.EffectPredicateProvider;
import org.knime.node.parameters.updates.ParameterReference;
import org.knime.node.parameters.updates.ValueReference;
import org.knime.node.parameters.updates.util.BooleanReference;
import org.knime.node.parameters.widget.choices.ChoicesProvider;
import org.knime.node.parameters.widget.choices.filter.TwinlistWidget;
import org.smallarea.knime.dialog.ColumnChoices;
import org.smallarea.knime.dialog.OptionChoices;
import org.smallarea.knime.dialog.Sections;
import org.smallarea.knime.dialog.SurveyParameters;
import org.smallarea.procedures.direct.DirectProcedure;

/** The dialog of the Direct Estimation node. */
@LoadDefaultsForAbsentFields
@SuppressWarnings("NullAway.Init")
final class DirectParameters extends SurveyParameters {
    @Widget(title = OPTION, description = OPTION)
    @Layout(Sections.Indicators.class)
    @ChoicesProvider(OptionChoices.Indicators.class)
    @TwinlistWidget
    @Effect(predicate = WithIndicators.class, type = EffectType.SHOW)
    String[] indicators;

    @Widget(title = OPTION, description = OPTION)
    @Layout(Sections.Indicators.class)
    Optional<Double> povertyLine;

    @Widget(title = OPTION, description = OPTION, advanced = true)
    @Layout(Sections.Indicators.class)
    @ChoicesProvider(ColumnChoices.NumericOrNone.class)
    String povertyLineColumn;

    @Widget(title = OPTION, description = OPTION, advanced = true)
    @Layout(Sections.Indicators.class)
    double medianShare;

    @Widget(title = OPTION, description = OPTION, advanced = true)
    @Layout(Sections.Indicators.class)
    boolean poorAtLine;

    @Widget(title = OPTION, description = OPTION)
    @Layout(Sections.Indicators.class)
    @ValueReference(Shares.class)
    boolean shares;

    @Widget(title = OPTION, description = OPTION)
    @Layout(Sections.Indicators.class)
    @ChoicesProvider(ColumnChoices.NumericOrNone.class)
    @ValueReference(DenominatorField.class)
    String denominator;

    DirectParameters() {
        super(new DirectProcedure().defaults());
    }

    /** For a new node, whose input is known. */
    DirectParameters(NodeParametersInput input) {
        this();
        recogniseColumns(input);
    }

    static final class Shares implements BooleanReference {}

    interface DenominatorField extends ParameterReference<String> {}

    static final class WithIndicators implements EffectPredicateProvider {
        @Override
        public EffectPredicate init(PredicateInitializer values) {
            return values.getPredicate(Shares.class)
                    .negate()
                    .and(values.getString(DenominatorField.class).isEqualTo(""));
        }
    }
}
