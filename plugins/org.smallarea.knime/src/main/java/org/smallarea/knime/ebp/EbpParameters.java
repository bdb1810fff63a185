package org.smallarea.knime.ebp;

import java.util.Optional;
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
import org.knime.node.parameters.updates.EffectPredicate;
import org.knime.node.parameters.updates.EffectPredicateProvider;
import org.knime.node.parameters.updates.ParameterReference;
import org.knime.node.parameters.updates.ValueReference;
import org.knime.node.parameters.updates.util.BooleanReference;
import org.knime.node.parameters.widget.choices.ChoicesProvider;
import org.knime.node.parameters.widget.choices.ValueSwitchWidget;
import org.knime.node.parameters.widget.choices.filter.TwinlistWidget;
import org.knime.node.parameters.widget.text.TextAreaWidget;
import org.smallarea.knime.dialog.ColumnChoices;
import org.smallarea.knime.dialog.EstimatorParameters;
import org.smallarea.knime.dialog.OptionChoices;
import org.smallarea.knime.dialog.Sections;
import org.smallarea.knime.dialog.UnitChoices;
import org.smallarea.procedures.ebp.EbpProcedure;
import org.smallarea.procedures.ebp.FitMethod;
import org.smallarea.procedures.ebp.QuantileRule;
import org.smallarea.procedures.ebp.UnitBootstrapMethod;
import org.smallarea.procedures.ebp.UnitSelection;
import org.smallarea.procedures.estimates.Model;
import org.smallarea.procedures.estimates.TransformationKind;
import org.smallarea.procedures.targetscale.Scale;

/** The dialog of the Empirical Best Prediction node. */
@LoadDefaultsForAbsentFields
@SuppressWarnings("NullAway.Init")
final class EbpParameters extends EstimatorParameters {

    @Widget(title = OPTION, description = OPTION)
    @Layout(Sections.Model.class)
    @ValueSwitchWidget
    @ValueReference(ModelField.class)
    Model model;

    @Widget(title = OPTION, description = OPTION)
    @Layout(Sections.Data.class)
    @ChoicesProvider(ColumnChoices.Numeric.class)
    String target;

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
    @Effect(predicate = WithUnits.class, type = EffectType.SHOW)
    String householdSize;

    @Widget(title = OPTION, description = OPTION)
    @Layout(Sections.Data.class)
    @ChoicesProvider(UnitChoices.CensusNumbers.class)
    @Effect(predicate = WithUnits.class, type = EffectType.SHOW)
    String count;

    @Widget(title = OPTION, description = OPTION, advanced = true)
    @Layout(Sections.Data.class)
    @ChoicesProvider(ColumnChoices.AnyOrNone.class)
    String subArea;

    @Widget(title = OPTION, description = OPTION, advanced = true)
    @Layout(Sections.Data.class)
    @ChoicesProvider(ColumnChoices.AnyOrNone.class)
    String period;

    @Widget(title = OPTION, description = OPTION, advanced = true)
    @Layout(Sections.Data.class)
    @ChoicesProvider(ColumnChoices.AnyOrNone.class)
    @Effect(predicate = WithUnits.class, type = EffectType.SHOW)
    String unitKey;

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
    @ChoicesProvider(UnitChoices.CensusNumbers.class)
    @ValueReference(PopulationSizeField.class)
    String populationSize;

    @Widget(title = OPTION, description = OPTION)
    @Layout(Census.class)
    boolean dropIncomplete;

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
    @Layout(Sections.Data.class)
    String missingCodes;

    @Widget(title = OPTION, description = OPTION)
    @Layout(Sections.Model.class)
    @ValueReference(TransformationField.class)
    @Effect(predicate = WithUnits.class, type = EffectType.SHOW)
    TransformationKind transformation;

    @Widget(title = OPTION, description = OPTION)
    @Layout(Sections.Model.class)
    @Effect(predicate = WithFormula.class, type = EffectType.SHOW)
    String formula;

    @Widget(title = OPTION, description = OPTION)
    @Layout(Sections.Model.class)
    @Effect(predicate = WithBound.class, type = EffectType.SHOW)
    double upperBound;

    @Widget(title = OPTION, description = OPTION, advanced = true)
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

    @Widget(title = OPTION, description = OPTION, advanced = true)
    @Layout(Sections.Model.class)
    @Effect(predicate = WithClassic.class, type = EffectType.SHOW)
    FitMethod method;

    @Widget(title = OPTION, description = OPTION, advanced = true)
    @Layout(Sections.Model.class)
    Optional<Double> capFactor;

    @Widget(title = OPTION, description = OPTION)
    @Layout(Sections.Indicators.class)
    @ChoicesProvider(OptionChoices.Indicators.class)
    @TwinlistWidget
    String[] indicators;

    @Widget(title = OPTION, description = OPTION)
    @Layout(Sections.Indicators.class)
    Optional<Double> povertyLine;

    @Widget(title = OPTION, description = OPTION, advanced = true)
    @Layout(Sections.Indicators.class)
    String povertyLines;

    @Widget(title = OPTION, description = OPTION, advanced = true)
    @Layout(Sections.Indicators.class)
    @ChoicesProvider(UnitChoices.CensusNumbers.class)
    String povertyLineColumn;

    @Widget(title = OPTION, description = OPTION, advanced = true)
    @Layout(Sections.Indicators.class)
    double medianShare;

    @Widget(title = OPTION, description = OPTION, advanced = true)
    @Layout(Sections.Indicators.class)
    boolean simulatedMedian;

    @Widget(title = OPTION, description = OPTION, advanced = true)
    @Layout(Sections.Indicators.class)
    boolean poorAtLine;

    @Widget(title = OPTION, description = OPTION, advanced = true)
    @Layout(Sections.Indicators.class)
    QuantileRule quantileDefinition;

    @Widget(title = OPTION, description = OPTION, advanced = true)
    @Layout(Sections.Indicators.class)
    @TextAreaWidget
    @Effect(predicate = WithUnits.class, type = EffectType.SHOW)
    String customIndicators;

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
    @ValueSwitchWidget
    @ValueReference(BootstrapField.class)
    UnitBootstrapMethod bootstrap;

    @Widget(title = OPTION, description = OPTION)
    @Layout(Sections.Precision.class)
    @Effect(predicate = WithBootstrap.class, type = EffectType.SHOW)
    int replicates;

    @Widget(title = OPTION, description = OPTION)
    @Layout(Sections.Precision.class)
    @Effect(predicate = WithBootstrap.class, type = EffectType.SHOW)
    boolean saveReplicates;

    @Widget(title = OPTION, description = OPTION, advanced = true)
    @Layout(Sections.Precision.class)
    @Effect(predicate = WithClassic.class, type = EffectType.SHOW)
    int simulations;

    @Widget(title = OPTION, description = OPTION, advanced = true)
    @Layout(Sections.Precision.class)
    @Effect(predicate = WithClassic.class, type = EffectType.SHOW)
    boolean plainSimulation;

    @Widget(title = OPTION, description = OPTION)
    @Layout(Sections.Computation.class)
    long seed;

    @Widget(title = OPTION, description = OPTION)
    @Layout(Sections.Computation.class)
    int threads;

    EbpParameters() {
        super(new EbpProcedure().defaults());
    }

    /** For a new node, whose inputs are known. Weights change the method, so the user must choose them. */
    EbpParameters(NodeParametersInput input) {
        this();
        target = recognise(input, 0, "income", "eqIncome", "consumption");
        domain = recognise(input, 0, "domain", "district", "area");
    }

    @Section(title = "Census")
    @After(Sections.Data.class)
    @Before(Sections.Design.class)
    @Advanced
    interface Census {}

    interface PopulationSizeField extends ParameterReference<String> {}

    interface TransformationField extends ParameterReference<TransformationKind> {}

    interface BootstrapField extends ParameterReference<UnitBootstrapMethod> {}

    static final class WithNational implements BooleanReference {}

    static final class WithUnits implements EffectPredicateProvider {
        @Override
        public EffectPredicate init(PredicateInitializer values) {
            return values.getString(PopulationSizeField.class).isEqualTo("");
        }
    }

    interface ModelField extends ParameterReference<Model> {}

    static final class WithClassic implements EffectPredicateProvider {
        @Override
        public EffectPredicate init(PredicateInitializer values) {
            return values.getEnum(ModelField.class).isOneOf(Model.CLASSIC);
        }
    }

    static final class WithFormula implements EffectPredicateProvider {
        @Override
        public EffectPredicate init(PredicateInitializer values) {
            return values.getEnum(TransformationField.class).isOneOf(TransformationKind.FORMULA);
        }
    }

    static final class WithBound implements EffectPredicateProvider {
        @Override
        public EffectPredicate init(PredicateInitializer values) {
            return values.getEnum(TransformationField.class).isOneOf(Scale.boundedKinds());
        }
    }

    static final class WithParameter implements EffectPredicateProvider {
        @Override
        public EffectPredicate init(PredicateInitializer values) {
            return values.getEnum(TransformationField.class).isOneOf(Scale.kindsWithParameter());
        }
    }

    static final class WithBootstrap implements EffectPredicateProvider {
        @Override
        public EffectPredicate init(PredicateInitializer values) {
            return values.getEnum(BootstrapField.class)
                    .isOneOf(UnitBootstrapMethod.NONE)
                    .negate();
        }
    }
}
