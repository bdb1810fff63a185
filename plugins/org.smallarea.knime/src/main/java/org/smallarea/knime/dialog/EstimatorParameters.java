package org.smallarea.knime.dialog;

import java.util.Optional;
import org.knime.node.parameters.Widget;
import org.knime.node.parameters.layout.Layout;
import org.knime.node.parameters.updates.Effect;
import org.knime.node.parameters.updates.Effect.EffectType;
import org.knime.node.parameters.updates.EffectPredicate;
import org.knime.node.parameters.updates.EffectPredicateProvider;
import org.knime.node.parameters.updates.ParameterReference;
import org.knime.node.parameters.updates.ValueReference;
import org.knime.node.parameters.widget.choices.ValueSwitchWidget;
import org.smallarea.procedures.estimates.QualityRule;
import org.smallarea.procedures.settings.Settings;

/** The dialog of a procedure that gives an estimates table, with the options that shape that table. */
@SuppressWarnings("NullAway.Init")
public abstract class EstimatorParameters extends ProcedureParameters {
    @Widget(title = OPTION, description = OPTION)
    @Layout(Sections.Output.class)
    @ValueSwitchWidget
    org.smallarea.procedures.estimates.Layout layout;

    @Widget(title = OPTION, description = OPTION, advanced = true)
    @Layout(Sections.Output.class)
    double confidenceLevel;

    @Widget(title = OPTION, description = OPTION)
    @Layout(Sections.Quality.class)
    @ValueReference(RuleField.class)
    QualityRule qualityRule;

    @Widget(title = OPTION, description = OPTION, advanced = true)
    @Layout(Sections.Quality.class)
    double cautionCv;

    @Widget(title = OPTION, description = OPTION, advanced = true)
    @Layout(Sections.Quality.class)
    double unreliableCv;

    @Widget(title = OPTION, description = OPTION)
    @Layout(Sections.Quality.class)
    @Effect(predicate = WithLimits.class, type = EffectType.SHOW)
    Optional<Double> cautionAbove;

    @Widget(title = OPTION, description = OPTION)
    @Layout(Sections.Quality.class)
    @Effect(predicate = WithLimits.class, type = EffectType.SHOW)
    Optional<Double> unreliableAbove;

    @Widget(title = OPTION, description = OPTION)
    @Layout(Sections.Quality.class)
    @Effect(predicate = WithLimits.class, type = EffectType.SHOW)
    String limitsFor;

    @Widget(title = OPTION, description = OPTION, advanced = true)
    @Layout(Sections.Quality.class)
    int fewestUnits;

    @Widget(title = OPTION, description = OPTION, advanced = true)
    @Layout(Sections.Quality.class)
    int fewestClusters;

    /** Sets every field to the default of its option. */
    protected EstimatorParameters(Settings<?> defaults) {
        super(defaults);
    }

    interface RuleField extends ParameterReference<QualityRule> {}

    /** Whether the rule rests on the office's own limits. */
    public static final class WithLimits implements EffectPredicateProvider {
        /** For KNIME. */
        public WithLimits() {}

        @Override
        public EffectPredicate init(PredicateInitializer values) {
            return values.getEnum(RuleField.class).isOneOf(QualityRule.STANDARD_ERROR, QualityRule.INTERVAL_WIDTH);
        }
    }
}
