package org.smallarea.procedures.ebp;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.smallarea.procedures.ebp.options.Contradictions;
import org.smallarea.procedures.ebp.options.CovariateOptions;
import org.smallarea.procedures.ebp.options.DomainOptions;
import org.smallarea.procedures.ebp.options.EbpOptions;
import org.smallarea.procedures.ebp.options.FurtherLines;
import org.smallarea.procedures.estimates.EstimatorSettings;
import org.smallarea.procedures.estimates.Indicator;
import org.smallarea.procedures.estimates.Model;
import org.smallarea.procedures.estimates.TransformationKind;
import org.smallarea.procedures.input.MissingCodes;
import org.smallarea.procedures.results.EstimateOptions;
import org.smallarea.procedures.settings.Option;
import org.smallarea.procedures.settings.SharedOptions;
import org.smallarea.procedures.targetscale.ScaleOptions;

/** The settings of {@link Ebp}. The manual's page on the EBP explains each. */
public final class EbpSettings extends EstimatorSettings<EbpSettings> {
    static final EbpSettings DEFAULTS = new EbpSettings(Map.of());

    private EbpSettings(Map<String, Object> values) {
        super(values);
    }

    /** Ten indicators under Box-Cox, with 50 simulations and a parametric bootstrap of 200 replicates. */
    public static EbpSettings of(String target, String domain) {
        return DEFAULTS.with(SharedOptions.TARGET, target).with(SharedOptions.DOMAIN, domain);
    }

    /** Columns that make up the domain together with the first. */
    public EbpSettings withFurtherDomains(String... columns) {
        return with(DomainOptions.FURTHER_DOMAINS, List.of(columns));
    }

    /** Columns, such as sex, whose values get results within each domain and larger region. */
    public EbpSettings withBreakdown(String... columns) {
        return with(DomainOptions.BREAKDOWN, List.of(columns));
    }

    /** The classic model, which is the default, or the adaptive one, which holds better on real incomes. */
    public EbpSettings withModel(Model model) {
        return with(EstimateOptions.MODEL, model);
    }

    /** The columns that predict the target, in survey and census. */
    public EbpSettings withCovariates(String... columns) {
        return with(SharedOptions.COVARIATES, List.of(columns));
    }

    /** Further covariates that are computed alike in survey and census, such as {@code log(size)} or {@code age:sex}. */
    public EbpSettings withTerms(String... terms) {
        return with(CovariateOptions.TERMS, List.of(terms));
    }

    /** The columns by which the area covariates are joined, if they are not named as the domain. */
    public EbpSettings withAreaKey(String... columns) {
        return with(CovariateOptions.AREA_KEY, List.of(columns));
    }

    /** Merges each covariate's categories that have fewer survey rows than this, or none at all. */
    public EbpSettings withMergeBelow(int rows) {
        return with(CovariateOptions.MERGE_BELOW, rows);
    }

    /** How the model's covariates are chosen from the listed ones. */
    public EbpSettings withSelection(UnitSelection selection) {
        return with(CovariateOptions.SELECTION, selection);
    }

    /** The label {@code chosen_covariates} of an earlier result. The model then has exactly those covariates. */
    public EbpSettings withChosenCovariates(String list) {
        return with(CovariateOptions.CHOSEN, list);
    }

    /** The covariates whose numbers stand for categories. */
    public EbpSettings withCategorical(String... columns) {
        return with(SharedOptions.CATEGORICAL, List.of(columns));
    }

    /** The survey's weights, which make the predictor the pseudo-EBP. */
    public EbpSettings withWeight(String column) {
        return with(EbpOptions.WEIGHT, column);
    }

    /** The survey's clusters, which get an effect that the census need not know. */
    public EbpSettings withCluster(String column) {
        return with(EbpOptions.CLUSTER, column);
    }

    /** The number of people in each unit, by which the indicators are weighted. */
    public EbpSettings withHouseholdSize(String column) {
        return with(EbpOptions.HOUSEHOLD_SIZE, column);
    }

    /** The census column that says how many units each row stands for. */
    public EbpSettings withCount(String column) {
        return with(EbpOptions.COUNT, column);
    }

    /** The scale on which the model is fitted. */
    public EbpSettings withTransformation(TransformationKind transformation) {
        return with(EbpOptions.TRANSFORMATION, transformation);
    }

    /** The user's own transformation of {@code y}, with {@code lambda} for a parameter. */
    public EbpSettings withFormula(String formula) {
        return withTransformation(TransformationKind.FORMULA).with(ScaleOptions.FORMULA, formula);
    }

    /** Holds the transformation's parameter at a value. */
    public EbpSettings withLambda(double lambda) {
        return with(ScaleOptions.LAMBDA, lambda);
    }

    /** Where λ is sought, in the survey and in every bootstrap sample. */
    public EbpSettings withLambdaRange(double lowest, double highest) {
        return with(ScaleOptions.LAMBDA_MIN, lowest).with(ScaleOptions.LAMBDA_MAX, highest);
    }

    /** The largest value that the target can take, for the transformations of shares. */
    public EbpSettings withUpperBound(double bound) {
        return with(ScaleOptions.UPPER_BOUND, bound);
    }

    /** The built-in indicators to predict. */
    public EbpSettings withIndicators(Indicator... indicators) {
        return with(EstimateOptions.INDICATORS, List.of(indicators));
    }

    /** The user's own indicators, as {@code name = formula}, separated by semicolons or lines. */
    public EbpSettings withCustomIndicators(String formulas) {
        return with(EbpOptions.CUSTOM_INDICATORS, formulas);
    }

    /** One poverty line for all units. */
    public EbpSettings withPovertyLine(double line) {
        return with(EbpOptions.POVERTY_LINE, line);
    }

    /** Lines beside the main one. Each repeats the indicators of poverty, under names such as {@code head_count_500}. */
    public EbpSettings withPovertyLines(double... lines) {
        return with(FurtherLines.OPTION, Arrays.stream(lines).boxed().toList());
    }

    /** The census column with each unit's own poverty line. */
    public EbpSettings withPovertyLineColumn(String column) {
        return with(EbpOptions.POVERTY_LINE_COLUMN, column);
    }

    /** The poverty line as a share of the median, where none is given. */
    public EbpSettings withMedianShare(double share) {
        return with(EbpOptions.MEDIAN_SHARE, share);
    }

    /** Whether that median is found in each simulated population, and not in the survey. */
    public EbpSettings withSimulatedMedian(boolean simulated) {
        return with(EbpOptions.SIMULATED_MEDIAN, simulated);
    }

    /** Whether a value exactly on the line counts as poor. */
    public EbpSettings withPoorAtLine(boolean poor) {
        return with(EbpOptions.POOR_AT_LINE, poor);
    }

    /** The rule for quantiles. */
    public EbpSettings withQuantileDefinition(QuantileRule rule) {
        return with(EbpOptions.QUANTILE_DEFINITION, rule);
    }

    /** Census columns that group the domains into larger regions, which get results too. */
    public EbpSettings withLevels(String... columns) {
        return with(EbpOptions.LEVELS, List.of(columns));
    }

    /** Whether the whole census gets results too. */
    public EbpSettings withNational(boolean national) {
        return with(EbpOptions.NATIONAL, national);
    }

    /** What the domain column calls the whole census. */
    public EbpSettings withNationalName(String name) {
        return with(EbpOptions.NATIONAL_NAME, name);
    }

    /** The column of sub-areas, which get an effect and results of their own. */
    public EbpSettings withSubArea(String column) {
        return with(EbpOptions.SUB_AREA, column);
    }

    /** The column that names the same unit in survey and census. */
    public EbpSettings withUnitKey(String column) {
        return with(EbpOptions.UNIT_KEY, column);
    }

    /** The column of periods. With a unit key, the model is the one for repeated surveys. */
    public EbpSettings withPeriod(String column) {
        return with(EbpOptions.PERIOD, column);
    }

    /** Says that the census has one row per domain, with this count and the covariates' means. */
    public EbpSettings withPopulationSize(String column) {
        return with(EbpOptions.POPULATION_SIZE, column);
    }

    /** The census's name for the domain column. */
    public EbpSettings withCensusDomain(String column) {
        return with(EbpOptions.CENSUS_DOMAIN, column);
    }

    /** The census's names for all the covariates, in their order. */
    public EbpSettings withCensusCovariates(String... columns) {
        return with(EbpOptions.CENSUS_COVARIATES, List.of(columns));
    }

    /** Whether census rows with a missing value are left out, and not refused. */
    public EbpSettings withDropIncomplete(boolean drop) {
        return with(EbpOptions.DROP_INCOMPLETE, drop);
    }

    /** How the variances are estimated. */
    public EbpSettings withMethod(FitMethod method) {
        return with(EbpOptions.METHOD, method);
    }

    /** The number of simulated populations, L. */
    public EbpSettings withSimulations(int count) {
        return with(EbpOptions.SIMULATIONS, count);
    }

    /** Whether every indicator is simulated with independent draws. */
    public EbpSettings withPlainSimulation(boolean plain) {
        return with(EbpOptions.PLAIN_SIMULATION, plain);
    }

    /** A cap on predicted values under any transformation, as a multiple of the survey's largest. */
    public EbpSettings withCapFactor(double factor) {
        return with(EbpOptions.CAP_FACTOR, factor);
    }

    /** How the MSE is estimated. */
    public EbpSettings withBootstrap(UnitBootstrapMethod method) {
        return with(EbpOptions.BOOTSTRAP, method);
    }

    /** The number of bootstrap replicates, B. */
    public EbpSettings withReplicates(int count) {
        return with(EbpOptions.REPLICATES, count);
    }

    /** Whether the result has the replicates table. */
    public EbpSettings withSaveReplicates(boolean save) {
        return with(EbpOptions.SAVE_REPLICATES, save);
    }

    /** The seed of all random streams. */
    public EbpSettings withSeed(long seed) {
        return with(SharedOptions.SEED, seed);
    }

    /** The number of threads; 0 for all cores. */
    public EbpSettings withThreads(int threads) {
        return with(SharedOptions.THREADS, threads);
    }

    /** The numbers that stand for a missing value, each as {@code column=number}. */
    public EbpSettings withMissingCodes(String... entries) {
        return with(MissingCodes.OPTION, List.of(entries));
    }

    @Override
    public List<Option<?>> options() {
        return EbpOptions.ALL;
    }

    @Override
    protected EbpSettings copy(Map<String, Object> changed) {
        return new EbpSettings(changed);
    }

    @Override
    protected void checkCombination() {
        super.checkCombination();
        Contradictions.checkSettings(this);
    }
}
