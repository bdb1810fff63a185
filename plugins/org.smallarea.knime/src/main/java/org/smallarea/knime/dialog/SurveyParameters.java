package org.smallarea.knime.dialog;

import java.util.Optional;
import org.knime.node.parameters.NodeParametersInput;
import org.knime.node.parameters.Widget;
import org.knime.node.parameters.layout.After;
import org.knime.node.parameters.layout.Before;
import org.knime.node.parameters.layout.Layout;
import org.knime.node.parameters.layout.Section;
import org.knime.node.parameters.updates.Effect;
import org.knime.node.parameters.updates.Effect.EffectType;
import org.knime.node.parameters.updates.EffectPredicate;
import org.knime.node.parameters.updates.EffectPredicateProvider;
import org.knime.node.parameters.updates.ParameterReference;
import org.knime.node.parameters.updates.ValueReference;
import org.knime.node.parameters.widget.choices.ChoicesProvider;
import org.knime.node.parameters.widget.choices.ValueSwitchWidget;
import org.knime.node.parameters.widget.text.TextAreaWidget;
import org.smallarea.procedures.sampling.Centring;
import org.smallarea.procedures.sampling.DesignVariance;
import org.smallarea.procedures.sampling.QuantileVariance;
import org.smallarea.procedures.sampling.ReplicateType;
import org.smallarea.procedures.sampling.SingleClusterRule;
import org.smallarea.procedures.settings.Settings;

/** The dialog of a procedure that estimates from a survey alone: its domains, design and variance method. */
@SuppressWarnings("NullAway.Init")
public abstract class SurveyParameters extends EstimatorParameters {
    @Widget(title = OPTION, description = OPTION)
    @Layout(Sections.Data.class)
    @ChoicesProvider(ColumnChoices.Any.class)
    String target;

    @Widget(title = OPTION, description = OPTION)
    @Layout(Sections.Data.class)
    @ChoicesProvider(ColumnChoices.Any.class)
    String[] domain;

    @Widget(title = OPTION, description = OPTION)
    @Layout(Sections.Data.class)
    boolean national;

    @Widget(title = OPTION, description = OPTION, advanced = true)
    @Layout(Sections.Data.class)
    String nationalName;

    @Widget(title = OPTION, description = OPTION, advanced = true)
    @Layout(Sections.Data.class)
    @ChoicesProvider(ColumnChoices.AnyOrNone.class)
    String period;

    @Widget(title = OPTION, description = OPTION)
    @Layout(Sections.Data.class)
    String missingCodes;

    @Widget(title = OPTION, description = OPTION)
    @Layout(Sections.Design.class)
    @ChoicesProvider(ColumnChoices.NumericOrNone.class)
    String weight;

    @Widget(title = OPTION, description = OPTION)
    @Layout(Sections.Design.class)
    @ChoicesProvider(ColumnChoices.NumericOrNone.class)
    String householdSize;

    @Widget(title = OPTION, description = OPTION)
    @Layout(Sections.Design.class)
    @ChoicesProvider(ColumnChoices.Any.class)
    String[] strata;

    @Widget(title = OPTION, description = OPTION)
    @Layout(Sections.Design.class)
    @ChoicesProvider(ColumnChoices.Any.class)
    String[] cluster;

    @Widget(title = OPTION, description = OPTION, advanced = true)
    @Layout(Sections.Design.class)
    @ChoicesProvider(ColumnChoices.Numeric.class)
    String[] fpc;

    @Widget(title = OPTION, description = OPTION)
    @Layout(Sections.Design.class)
    @ValueSwitchWidget
    @Effect(predicate = FollowsDesign.class, type = EffectType.SHOW)
    SingleClusterRule singleCluster;

    @Widget(title = OPTION, description = OPTION, advanced = true)
    @Layout(Sections.Design.class)
    @ChoicesProvider(ColumnChoices.AnyOrNone.class)
    String imputation;

    @Widget(title = OPTION, description = OPTION, advanced = true)
    @Layout(Sections.Design.class)
    @ChoicesProvider(ColumnChoices.Any.class)
    String[] imputedTargets;

    @Widget(title = OPTION, description = OPTION)
    @Layout(Sections.Precision.class)
    @ValueReference(MethodField.class)
    DesignVariance varianceMethod;

    @Widget(title = OPTION, description = OPTION, advanced = true)
    @Layout(Sections.Precision.class)
    @ValueSwitchWidget
    @Effect(predicate = WithTaylor.class, type = EffectType.SHOW)
    QuantileVariance quantileVariance;

    @Widget(title = OPTION, description = OPTION)
    @Layout(Sections.Precision.class)
    @Effect(predicate = WithBootstrap.class, type = EffectType.SHOW)
    int replicates;

    @Widget(title = OPTION, description = OPTION)
    @Layout(Sections.Precision.class)
    @Effect(predicate = WithGroups.class, type = EffectType.SHOW)
    int randomGroups;

    @Widget(title = OPTION, description = OPTION)
    @Layout(Sections.Precision.class)
    @Effect(predicate = WithSupplied.class, type = EffectType.SHOW)
    String replicateWeights;

    @Widget(title = OPTION, description = OPTION)
    @Layout(Sections.Precision.class)
    @ValueReference(TypeField.class)
    @Effect(predicate = WithSupplied.class, type = EffectType.SHOW)
    ReplicateType replicateType;

    @Widget(title = OPTION, description = OPTION)
    @Layout(Sections.Precision.class)
    @Effect(predicate = WithCustomScales.class, type = EffectType.SHOW)
    String replicateScales;

    @Widget(title = OPTION, description = OPTION)
    @Layout(Sections.Precision.class)
    @Effect(predicate = WithSupplied.class, type = EffectType.SHOW)
    boolean replicateMultipliers;

    @Widget(title = OPTION, description = OPTION)
    @Layout(Sections.Precision.class)
    @Effect(predicate = WithHalfSamples.class, type = EffectType.SHOW)
    double fayFactor;

    @Widget(title = OPTION, description = OPTION)
    @Layout(Sections.Precision.class)
    @ChoicesProvider(ColumnChoices.Any.class)
    @Effect(predicate = WithCalibration.class, type = EffectType.SHOW)
    String[] calibration;

    @Widget(title = OPTION, description = OPTION)
    @Layout(Sections.Precision.class)
    @ChoicesProvider(ColumnChoices.Numeric.class)
    @Effect(predicate = WithCalibration.class, type = EffectType.SHOW)
    String[] calibrationCodes;

    @Widget(title = OPTION, description = OPTION, advanced = true)
    @Layout(Sections.Precision.class)
    @TextAreaWidget
    @Effect(predicate = WithCalibration.class, type = EffectType.SHOW)
    String calibrationTotals;

    @Widget(title = OPTION, description = OPTION, advanced = true)
    @Layout(Sections.Precision.class)
    @ValueSwitchWidget
    @Effect(predicate = WithReplicates.class, type = EffectType.SHOW)
    Centring centring;

    @Widget(title = OPTION, description = OPTION, advanced = true)
    @Layout(Sections.Precision.class)
    @Effect(predicate = WithVariance.class, type = EffectType.SHOW)
    Optional<Integer> degreesOfFreedom;

    @Widget(title = OPTION, description = OPTION)
    @Layout(Confidentiality.class)
    int minimumUnits;

    @Widget(title = OPTION, description = OPTION)
    @Layout(Confidentiality.class)
    int minimumClusters;

    @Widget(title = OPTION, description = OPTION)
    @Layout(Sections.Computation.class)
    @Effect(predicate = WithRandomDraws.class, type = EffectType.SHOW)
    long seed;

    @Widget(title = OPTION, description = OPTION)
    @Layout(Sections.Computation.class)
    int threads;

    /** Sets every field to the default of its option. */
    protected SurveyParameters(Settings<?> defaults) {
        super(defaults);
    }

    /** Preselects the columns whose names say what they are. */
    protected final void recogniseColumns(NodeParametersInput input) {
        target = recognise(input, 0, "income", "eqIncome");
        domain = listOf(recognise(input, 0, "domain", "district", "area"));
        weight = recognise(input, 0, "weight");
        strata = listOf(recognise(input, 0, "stratum", "strata"));
        cluster = listOf(recognise(input, 0, "cluster", "psu"));
        imputation = recognise(input, 0, "imputation");
    }

    private static String[] listOf(String column) {
        return column.isEmpty() ? new String[0] : new String[] {column};
    }

    @Section(title = "Confidentiality")
    @After(Sections.Precision.class)
    @Before(Sections.Output.class)
    interface Confidentiality {}

    interface MethodField extends ParameterReference<DesignVariance> {}

    interface TypeField extends ParameterReference<ReplicateType> {}

    static final class FollowsDesign implements EffectPredicateProvider {
        @Override
        public EffectPredicate init(PredicateInitializer values) {
            return values.getEnum(MethodField.class)
                    .isOneOf(DesignVariance.NONE, DesignVariance.NAIVE_BOOTSTRAP, DesignVariance.REPLICATE_WEIGHTS)
                    .negate();
        }
    }

    static final class WithVariance implements EffectPredicateProvider {
        @Override
        public EffectPredicate init(PredicateInitializer values) {
            return values.getEnum(MethodField.class)
                    .isOneOf(DesignVariance.NONE)
                    .negate();
        }
    }

    static final class WithTaylor implements EffectPredicateProvider {
        @Override
        public EffectPredicate init(PredicateInitializer values) {
            return values.getEnum(MethodField.class).isOneOf(DesignVariance.TAYLOR);
        }
    }

    static final class WithReplicates implements EffectPredicateProvider {
        @Override
        public EffectPredicate init(PredicateInitializer values) {
            return values.getEnum(MethodField.class)
                    .isOneOf(DesignVariance.TAYLOR, DesignVariance.NONE)
                    .negate();
        }
    }

    static final class WithBootstrap implements EffectPredicateProvider {
        @Override
        public EffectPredicate init(PredicateInitializer values) {
            return values.getEnum(MethodField.class)
                    .isOneOf(
                            DesignVariance.BOOTSTRAP,
                            DesignVariance.NAIVE_BOOTSTRAP,
                            DesignVariance.CALIBRATED_BOOTSTRAP);
        }
    }

    static final class WithCalibration implements EffectPredicateProvider {
        @Override
        public EffectPredicate init(PredicateInitializer values) {
            return values.getEnum(MethodField.class).isOneOf(DesignVariance.CALIBRATED_BOOTSTRAP);
        }
    }

    static final class WithGroups implements EffectPredicateProvider {
        @Override
        public EffectPredicate init(PredicateInitializer values) {
            return values.getEnum(MethodField.class).isOneOf(DesignVariance.RANDOM_GROUPS);
        }
    }

    static final class WithRandomDraws implements EffectPredicateProvider {
        @Override
        public EffectPredicate init(PredicateInitializer values) {
            return values.getPredicate(WithBootstrap.class).or(values.getPredicate(WithGroups.class));
        }
    }

    static final class WithSupplied implements EffectPredicateProvider {
        @Override
        public EffectPredicate init(PredicateInitializer values) {
            return values.getEnum(MethodField.class).isOneOf(DesignVariance.REPLICATE_WEIGHTS);
        }
    }

    static final class WithCustomScales implements EffectPredicateProvider {
        @Override
        public EffectPredicate init(PredicateInitializer values) {
            return values.getPredicate(WithSupplied.class)
                    .and(values.getEnum(TypeField.class).isOneOf(ReplicateType.CUSTOM));
        }
    }

    static final class WithHalfSamples implements EffectPredicateProvider {
        @Override
        public EffectPredicate init(PredicateInitializer values) {
            return values.getEnum(MethodField.class)
                    .isOneOf(DesignVariance.BRR)
                    .or(values.getPredicate(WithSupplied.class)
                            .and(values.getEnum(TypeField.class).isOneOf(ReplicateType.BRR)));
        }
    }
}
