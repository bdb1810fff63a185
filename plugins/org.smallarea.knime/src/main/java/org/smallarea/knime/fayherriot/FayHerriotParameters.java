package org.smallarea.knime.fayherriot;

import java.util.List;
import org.knime.core.data.DataColumnSpec;
import org.knime.node.parameters.NodeParametersInput;
import org.knime.node.parameters.Widget;
import org.knime.node.parameters.layout.After;
import org.knime.node.parameters.layout.Before;
import org.knime.node.parameters.layout.Layout;
import org.knime.node.parameters.layout.Section;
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
import org.knime.node.parameters.widget.text.TextAreaWidget;
import org.smallarea.knime.dialog.ColumnChoices;
import org.smallarea.knime.dialog.EstimatorParameters;
import org.smallarea.knime.dialog.IndicatorChoices;
import org.smallarea.knime.dialog.Sections;
import org.smallarea.procedures.estimates.Model;
import org.smallarea.procedures.fayherriot.AreaBootstrapMethod;
import org.smallarea.procedures.fayherriot.AreaTransformation;
import org.smallarea.procedures.fayherriot.BackTransformation;
import org.smallarea.procedures.fayherriot.CovariateSelection;
import org.smallarea.procedures.fayherriot.Criterion;
import org.smallarea.procedures.fayherriot.Effects;
import org.smallarea.procedures.fayherriot.FayHerriotProcedure;
import org.smallarea.procedures.fayherriot.Smoothing;
import org.smallarea.procedures.fayherriot.TimeEffects;
import org.smallarea.procedures.fayherriot.VarianceMethod;

/** The dialog of the Fay-Herriot node. */
@LoadDefaultsForAbsentFields
@SuppressWarnings("NullAway.Init")
final class FayHerriotParameters extends EstimatorParameters {
    private static final int BOUNDARIES_PORT = 3;

    @Widget(title = OPTION, description = OPTION)
    @Layout(Sections.Data.class)
    @ChoicesProvider(EitherTable.class)
    String domain;

    @Widget(title = OPTION, description = OPTION, advanced = true)
    @Layout(Sections.Data.class)
    @ChoicesProvider(EitherTable.class)
    String[] furtherDomains;

    @Widget(title = OPTION, description = OPTION)
    @Layout(Sections.Data.class)
    @ChoicesProvider(ColumnChoices.Numeric.class)
    String estimate;

    @Widget(title = OPTION, description = OPTION)
    @Layout(Sections.Data.class)
    @ChoicesProvider(ColumnChoices.NumericOrNone.class)
    String variance;

    @Widget(title = OPTION, description = OPTION)
    @Layout(Sections.Data.class)
    @ChoicesProvider(IndicatorChoices.OrUnset.class)
    String indicator;

    @Widget(title = OPTION, description = OPTION, advanced = true)
    @Layout(Sections.Data.class)
    @ChoicesProvider(ColumnChoices.NumericOrNone.class)
    String standardError;

    @Widget(title = OPTION, description = OPTION)
    @Layout(Sections.Data.class)
    @ChoicesProvider(EitherTableOrNone.class)
    String period;

    @Widget(title = OPTION, description = OPTION, advanced = true)
    @Layout(Sections.Data.class)
    @ChoicesProvider(ColumnChoices.NumericOrNone.class)
    String sampleSize;

    @Widget(title = OPTION, description = OPTION)
    @Layout(Sections.Data.class)
    @ChoicesProvider(NumbersOfEitherTable.class)
    String populationSize;

    @Widget(title = OPTION, description = OPTION)
    @Layout(Sections.Model.class)
    @ValueSwitchWidget
    Model model;

    @Widget(title = OPTION, description = OPTION)
    @Layout(Sections.Model.class)
    @ChoicesProvider(EitherTable.class)
    @TwinlistWidget
    String[] covariates;

    @Widget(title = OPTION, description = OPTION, advanced = true)
    @Layout(Sections.Model.class)
    @ChoicesProvider(EitherTable.class)
    String[] categorical;

    @Widget(title = OPTION, description = OPTION)
    @Layout(Sections.Data.class)
    String missingCodes;

    @Widget(title = OPTION, description = OPTION, advanced = true)
    @Layout(Sections.Model.class)
    boolean noIntercept;

    @Widget(title = OPTION, description = OPTION)
    @Layout(Sections.Model.class)
    @ValueReference(SelectionField.class)
    CovariateSelection selection;

    @Widget(title = OPTION, description = OPTION)
    @Layout(Sections.Model.class)
    @Effect(predicate = WithSelection.class, type = EffectType.SHOW)
    Criterion criterion;

    @Widget(title = OPTION, description = OPTION)
    @Layout(Sections.Model.class)
    @ValueReference(MethodField.class)
    VarianceMethod method;

    @Widget(title = OPTION, description = OPTION)
    @Layout(Sections.Model.class)
    @TextAreaWidget
    @Effect(predicate = WithCovariateErrors.class, type = EffectType.SHOW)
    String covariateErrors;

    @Widget(title = OPTION, description = OPTION, advanced = true)
    @Layout(Sections.Model.class)
    @Effect(predicate = WithRobustMethod.class, type = EffectType.SHOW)
    double robustTuning;

    @Widget(title = OPTION, description = OPTION, advanced = true)
    @Layout(Sections.Model.class)
    @Effect(predicate = WithBiasCorrection.class, type = EffectType.SHOW)
    double robustLimit;

    @Widget(title = OPTION, description = OPTION)
    @Layout(Sections.Model.class)
    @ValueReference(TransformationField.class)
    AreaTransformation transformation;

    @Widget(title = OPTION, description = OPTION)
    @Layout(Sections.Model.class)
    @Effect(predicate = WithTransformation.class, type = EffectType.SHOW)
    BackTransformation backTransformation;

    @Widget(title = OPTION, description = OPTION)
    @Layout(Sections.Model.class)
    @ChoicesProvider(ColumnChoices.NumericOrNone.class)
    @Effect(predicate = WithArcsin.class, type = EffectType.SHOW)
    String effectiveSampleSize;

    @Widget(title = OPTION, description = OPTION)
    @Layout(Sections.Model.class)
    @ValueSwitchWidget
    Smoothing smoothing;

    @Widget(title = OPTION, description = OPTION)
    @Layout(SpaceAndTime.class)
    @ValueSwitchWidget
    @ValueReference(EffectsField.class)
    Effects effects;

    @Widget(title = OPTION, description = OPTION)
    @Layout(SpaceAndTime.class)
    @ValueSwitchWidget
    @Effect(predicate = WithTime.class, type = EffectType.SHOW)
    TimeEffects timeEffects;

    @Widget(title = OPTION, description = OPTION)
    @Layout(SpaceAndTime.class)
    @Effect(predicate = WithTime.class, type = EffectType.SHOW)
    String basePeriod;

    @Widget(title = OPTION, description = OPTION, advanced = true)
    @Layout(SpaceAndTime.class)
    @TextAreaWidget
    @Effect(predicate = WithTime.class, type = EffectType.SHOW)
    String periodOrder;

    @Widget(title = OPTION, description = OPTION)
    @Layout(SpaceAndTime.class)
    @Effect(predicate = WithBoundaries.class, type = EffectType.SHOW)
    String boundaryKey;

    @Widget(title = OPTION, description = OPTION, advanced = true)
    @Layout(SpaceAndTime.class)
    @Effect(predicate = WithBoundaries.class, type = EffectType.SHOW)
    @ChoicesProvider(BoundaryColumns.class)
    String boundaryGeometry;

    @Widget(title = OPTION, description = OPTION)
    @Layout(Sections.Precision.class)
    AreaBootstrapMethod bootstrap;

    @Widget(title = OPTION, description = OPTION)
    @Layout(Sections.Precision.class)
    int replicates;

    @Widget(title = OPTION, description = OPTION)
    @Layout(Sections.Precision.class)
    boolean saveReplicates;

    @Widget(title = OPTION, description = OPTION, advanced = true)
    @Layout(Sections.Precision.class)
    boolean jackknife;

    @Widget(title = OPTION, description = OPTION, advanced = true)
    @Layout(Sections.Precision.class)
    @Effect(predicate = WithCorrelation.class, type = EffectType.SHOW)
    boolean plainBootstrap;

    @Widget(title = OPTION, description = OPTION, advanced = true)
    @Layout(Sections.Precision.class)
    boolean bootstrapCriteria;

    @Widget(title = OPTION, description = OPTION, advanced = true)
    @Layout(Sections.Computation.class)
    long seed;

    @Widget(title = OPTION, description = OPTION, advanced = true)
    @Layout(Sections.Computation.class)
    int threads;

    FayHerriotParameters() {
        super(new FayHerriotProcedure().defaults());
    }

    /** For a new node, whose inputs are known. */
    FayHerriotParameters(NodeParametersInput input) {
        this();
        int keyed = input.getInTableSpec(1).isPresent() ? 1 : 0;
        domain = recognise(input, keyed, "domain", "district", "area");
        estimate = recognise(input, 0, "estimate");
        variance = recognise(input, 0, "variance", "mse");
        if (!recognise(input, 0, "period").isEmpty()) {
            period = recognise(input, keyed, "period", "year");
        }
    }

    @Section(title = "Space and time")
    @After(Sections.Model.class)
    @Before(Sections.Indicators.class)
    interface SpaceAndTime {}

    interface EffectsField extends ParameterReference<Effects> {}

    interface TransformationField extends ParameterReference<AreaTransformation> {}

    interface MethodField extends ParameterReference<VarianceMethod> {}

    interface SelectionField extends ParameterReference<CovariateSelection> {}

    static final class WithTransformation implements EffectPredicateProvider {
        @Override
        public EffectPredicate init(PredicateInitializer values) {
            return values.getEnum(TransformationField.class)
                    .isOneOf(AreaTransformation.NONE, AreaTransformation.IDENTITY)
                    .negate();
        }
    }

    static final class WithArcsin implements EffectPredicateProvider {
        @Override
        public EffectPredicate init(PredicateInitializer values) {
            return values.getEnum(TransformationField.class)
                    .isOneOf(AreaTransformation.ARCSIN, AreaTransformation.LOGIT);
        }
    }

    static final class WithSelection implements EffectPredicateProvider {
        @Override
        public EffectPredicate init(PredicateInitializer values) {
            return values.getEnum(SelectionField.class)
                    .isOneOf(CovariateSelection.NONE)
                    .negate();
        }
    }

    static final class WithCovariateErrors implements EffectPredicateProvider {
        @Override
        public EffectPredicate init(PredicateInitializer values) {
            return values.getEnum(MethodField.class).isOneOf(VarianceMethod.YBARRA_LOHR);
        }
    }

    static final class WithRobustMethod implements EffectPredicateProvider {
        @Override
        public EffectPredicate init(PredicateInitializer values) {
            return values.getEnum(MethodField.class)
                    .isOneOf(VarianceMethod.ROBUST, VarianceMethod.ROBUST_BIAS_CORRECTED);
        }
    }

    static final class WithBiasCorrection implements EffectPredicateProvider {
        @Override
        public EffectPredicate init(PredicateInitializer values) {
            return values.getEnum(MethodField.class).isOneOf(VarianceMethod.ROBUST_BIAS_CORRECTED);
        }
    }

    static final class WithTime implements EffectPredicateProvider {
        @Override
        public EffectPredicate init(PredicateInitializer values) {
            return values.getEnum(EffectsField.class).isOneOf(Effects.TEMPORAL, Effects.SPATIO_TEMPORAL);
        }
    }

    static final class WithCorrelation implements EffectPredicateProvider {
        @Override
        public EffectPredicate init(PredicateInitializer values) {
            return values.getEnum(EffectsField.class)
                    .isOneOf(Effects.INDEPENDENT)
                    .negate();
        }
    }

    static final class WithBoundaries implements EffectPredicateProvider {
        @Override
        public EffectPredicate init(PredicateInitializer values) {
            return values.getConstant(
                    input -> input.getInTableSpec(BOUNDARIES_PORT).isPresent());
        }
    }

    static final class BoundaryColumns extends ColumnChoices.AnyOrNone {
        @Override
        protected List<DataColumnSpec> columns(NodeParametersInput input) {
            return at(input, BOUNDARIES_PORT);
        }
    }

    static final class EitherTable extends ColumnChoices.Any {
        @Override
        protected List<DataColumnSpec> columns(NodeParametersInput input) {
            return at(input, 1, 0);
        }
    }

    static final class EitherTableOrNone extends ColumnChoices.AnyOrNone {
        @Override
        protected List<DataColumnSpec> columns(NodeParametersInput input) {
            return at(input, 1, 0);
        }
    }

    static final class NumbersOfEitherTable extends ColumnChoices.NumericOrNone {
        @Override
        protected List<DataColumnSpec> columns(NodeParametersInput input) {
            return at(input, 1, 0);
        }
    }
}
