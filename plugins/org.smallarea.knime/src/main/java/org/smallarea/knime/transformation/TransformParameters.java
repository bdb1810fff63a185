package org.smallarea.knime.transformation;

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
import org.knime.node.parameters.widget.choices.ChoicesProvider;
import org.knime.node.parameters.widget.choices.ValueSwitchWidget;
import org.knime.node.parameters.widget.choices.filter.TwinlistWidget;
import org.smallarea.knime.dialog.ColumnChoices;
import org.smallarea.knime.dialog.ProcedureParameters;
import org.smallarea.knime.dialog.Sections;
import org.smallarea.procedures.estimates.TransformationKind;
import org.smallarea.procedures.targetscale.Scale;
import org.smallarea.procedures.transformation.ParameterMethod;
import org.smallarea.procedures.transformation.PowerMethod;
import org.smallarea.procedures.transformation.TransformMode;
import org.smallarea.procedures.transformation.TransformProcedure;

/** The dialog of the Transformation node. */
@LoadDefaultsForAbsentFields
@SuppressWarnings("NullAway.Init")
final class TransformParameters extends ProcedureParameters {
    @Widget(title = OPTION, description = OPTION)
    @Layout(Sections.Data.class)
    @ValueSwitchWidget
    @ValueReference(ModeField.class)
    TransformMode mode;

    @Widget(title = OPTION, description = OPTION)
    @Layout(Sections.Data.class)
    @ChoicesProvider(ColumnChoices.NumericOrNone.class)
    String target;

    @Widget(title = OPTION, description = OPTION)
    @Layout(Sections.Data.class)
    @ChoicesProvider(ColumnChoices.AnyOrNone.class)
    @Effect(predicate = Fitting.class, type = EffectType.SHOW)
    String domain;

    @Widget(title = OPTION, description = OPTION)
    @Layout(Sections.Data.class)
    @ChoicesProvider(ColumnChoices.Any.class)
    @TwinlistWidget
    @Effect(predicate = Fitting.class, type = EffectType.SHOW)
    String[] covariates;

    @Widget(title = OPTION, description = OPTION, advanced = true)
    @Layout(Sections.Data.class)
    @ChoicesProvider(ColumnChoices.Any.class)
    @Effect(predicate = Fitting.class, type = EffectType.SHOW)
    String[] categorical;

    @Widget(title = OPTION, description = OPTION)
    @Layout(Sections.Data.class)
    String missingCodes;

    @Widget(title = OPTION, description = OPTION)
    @Layout(Sections.Model.class)
    @ValueReference(FirstField.class)
    @Effect(predicate = ChoosingOne.class, type = EffectType.SHOW)
    TransformationKind transformation;

    @Widget(title = OPTION, description = OPTION)
    @Layout(Sections.Model.class)
    @Effect(predicate = WithFormula.class, type = EffectType.SHOW)
    String formula;

    @Widget(title = OPTION, description = OPTION)
    @Layout(Sections.Model.class)
    @Effect(predicate = WithBound.class, type = EffectType.SHOW)
    double upperBound;

    @Widget(title = OPTION, description = OPTION)
    @Layout(Sections.Model.class)
    @Effect(predicate = Fitting.class, type = EffectType.SHOW)
    ParameterMethod method;

    @Widget(title = OPTION, description = OPTION)
    @Layout(Sections.Model.class)
    @Effect(predicate = WithParameter.class, type = EffectType.SHOW)
    Optional<Double> lambda;

    @Widget(title = OPTION, description = OPTION, advanced = true)
    @Layout(Sections.Model.class)
    @Effect(predicate = WithParameter.class, type = EffectType.SHOW)
    Optional<Double> lambdaMin;

    @Widget(title = OPTION, description = OPTION, advanced = true)
    @Layout(Sections.Model.class)
    @Effect(predicate = WithParameter.class, type = EffectType.SHOW)
    Optional<Double> lambdaMax;

    @Widget(title = OPTION, description = OPTION)
    @Layout(Sections.Model.class)
    @ValueSwitchWidget
    @Effect(predicate = Fitting.class, type = EffectType.SHOW)
    PowerMethod covariatePowers;

    @Widget(title = OPTION, description = OPTION)
    @Layout(Sections.Model.class)
    @ValueReference(SecondField.class)
    @Effect(predicate = Fitting.class, type = EffectType.SHOW)
    TransformationKind compareWith;

    @Widget(title = OPTION, description = OPTION)
    @Layout(Sections.Model.class)
    @Effect(predicate = WithSecondFormula.class, type = EffectType.SHOW)
    String compareFormula;

    @Widget(title = OPTION, description = OPTION, advanced = true)
    @Layout(Sections.Model.class)
    @Effect(predicate = WithSecondParameter.class, type = EffectType.SHOW)
    ParameterMethod compareMethod;

    @Widget(title = OPTION, description = OPTION, advanced = true)
    @Layout(Sections.Model.class)
    @Effect(predicate = WithSecondParameter.class, type = EffectType.SHOW)
    Optional<Double> compareLambda;

    @Widget(title = OPTION, description = OPTION, advanced = true)
    @Layout(Sections.Computation.class)
    int threads;

    TransformParameters() {
        super(new TransformProcedure().defaults());
    }

    /** For a new node, whose inputs are known. */
    TransformParameters(NodeParametersInput input) {
        this();
        if (input.getInTableSpec(1).isPresent()) {
            mode = TransformMode.FORWARD;
        } else {
            target = recognise(input, 0, "income");
            domain = recognise(input, 0, "domain", "district", "area");
        }
    }

    interface ModeField extends ParameterReference<TransformMode> {}

    interface FirstField extends ParameterReference<TransformationKind> {}

    interface SecondField extends ParameterReference<TransformationKind> {}

    static final class Fitting implements EffectPredicateProvider {
        @Override
        public EffectPredicate init(PredicateInitializer values) {
            return values.getEnum(ModeField.class).isOneOf(TransformMode.ESTIMATE, TransformMode.TRY_ALL);
        }
    }

    static final class ChoosingOne implements EffectPredicateProvider {
        @Override
        public EffectPredicate init(PredicateInitializer values) {
            return values.getEnum(ModeField.class).isOneOf(TransformMode.ESTIMATE);
        }
    }

    static final class WithFormula implements EffectPredicateProvider {
        @Override
        public EffectPredicate init(PredicateInitializer values) {
            return values.getPredicate(ChoosingOne.class)
                    .and(values.getEnum(FirstField.class).isOneOf(TransformationKind.FORMULA));
        }
    }

    static final class WithParameter implements EffectPredicateProvider {
        @Override
        public EffectPredicate init(PredicateInitializer values) {
            return values.getPredicate(ChoosingOne.class)
                    .and(values.getEnum(FirstField.class).isOneOf(Scale.kindsWithParameter()));
        }
    }

    static final class WithBound implements EffectPredicateProvider {
        @Override
        public EffectPredicate init(PredicateInitializer values) {
            return values.getPredicate(Fitting.class)
                    .and(values.getPredicate(ChoosingOne.class)
                            .negate()
                            .or(values.getEnum(FirstField.class).isOneOf(Scale.boundedKinds()))
                            .or(values.getEnum(SecondField.class).isOneOf(Scale.boundedKinds())));
        }
    }

    static final class WithSecondFormula implements EffectPredicateProvider {
        @Override
        public EffectPredicate init(PredicateInitializer values) {
            return values.getPredicate(Fitting.class)
                    .and(values.getEnum(SecondField.class).isOneOf(TransformationKind.FORMULA));
        }
    }

    static final class WithSecondParameter implements EffectPredicateProvider {
        @Override
        public EffectPredicate init(PredicateInitializer values) {
            return values.getPredicate(Fitting.class)
                    .and(values.getEnum(SecondField.class).isOneOf(Scale.kindsWithParameter()));
        }
    }
}
