package org.smallarea.procedures.fayherriot;

import java.util.List;
import java.util.Map;
import org.smallarea.procedures.boundaries.Boundaries;
import org.smallarea.procedures.ebp.options.DomainOptions;
import org.smallarea.procedures.estimates.EstimatorSettings;
import org.smallarea.procedures.estimates.Model;
import org.smallarea.procedures.fayherriot.options.EffectOptions;
import org.smallarea.procedures.fayherriot.options.FayHerriotOptions;
import org.smallarea.procedures.input.MissingCodes;
import org.smallarea.procedures.results.EstimateOptions;
import org.smallarea.procedures.settings.Option;
import org.smallarea.procedures.settings.SharedOptions;

/** The settings of {@link FayHerriot}. */
public final class FayHerriotSettings extends EstimatorSettings<FayHerriotSettings> {
    private FayHerriotSettings(Map<String, Object> values) {
        super(values);
    }

    /** The defaults, which suit an estimates table whose area covariates have the key {@code domain}. */
    public static FayHerriotSettings defaults() {
        return new FayHerriotSettings(Map.of());
    }

    /** For an estimates table, with the key column of the area covariates. */
    public static FayHerriotSettings of(String domain) {
        return defaults().with(FayHerriotOptions.DOMAIN, domain);
    }

    /** For any table of areas, with its columns. */
    public static FayHerriotSettings of(String domain, String estimate, String variance) {
        return of(domain).with(FayHerriotOptions.ESTIMATE, estimate).with(FayHerriotOptions.VARIANCE, variance);
    }

    /** The column of standard errors, in place of the column of variances. */
    public FayHerriotSettings withStandardError(String column) {
        return withWords(FayHerriotOptions.VARIANCE.key(), List.of()).with(FayHerriotOptions.STANDARD_ERROR, column);
    }

    /** Columns that make up the key of an area together with the first. */
    public FayHerriotSettings withFurtherDomains(String... columns) {
        return with(DomainOptions.FURTHER_DOMAINS, List.of(columns));
    }

    /** Whether the model is the textbook one, as by default, or adapts to the data. */
    public FayHerriotSettings withModel(Model model) {
        return with(EstimateOptions.MODEL, model);
    }

    /** The column of years, dates or waves. Rows are then areas in periods. */
    public FayHerriotSettings withPeriod(String column) {
        return with(FayHerriotOptions.PERIOD, column);
    }

    /** The one indicator to pick from an estimates table, or the name of the result for any other table. */
    public FayHerriotSettings withIndicator(String indicator) {
        return with(FayHerriotOptions.INDICATOR, indicator);
    }

    /** The column of sample sizes. */
    public FayHerriotSettings withSampleSize(String column) {
        return with(FayHerriotOptions.SAMPLE_SIZE, column);
    }

    /** The column of population sizes, in either table. */
    public FayHerriotSettings withPopulationSize(String column) {
        return with(FayHerriotOptions.POPULATION_SIZE, column);
    }

    /** The covariates, in either table. */
    public FayHerriotSettings withCovariates(String... columns) {
        return with(FayHerriotOptions.COVARIATES, List.of(columns));
    }

    /** The covariates whose numbers stand for categories. */
    public FayHerriotSettings withCategorical(String... columns) {
        return with(SharedOptions.CATEGORICAL, List.of(columns));
    }

    /** Whether to leave out the intercept. */
    public FayHerriotSettings withNoIntercept(boolean leaveOut) {
        return with(FayHerriotOptions.NO_INTERCEPT, leaveOut);
    }

    /** From where areas borrow strength; independent effects by default. */
    public FayHerriotSettings withEffects(Effects effects) {
        return with(EffectOptions.EFFECTS, effects);
    }

    /** How an area's effects in different periods are related; AR(1) by default. */
    public FayHerriotSettings withTimeEffects(TimeEffects effects) {
        return with(EffectOptions.TIME_EFFECTS, effects);
    }

    /** The period from which all changes count; by default each counts from the period before. */
    public FayHerriotSettings withBasePeriod(String period) {
        return with(EffectOptions.BASE_PERIOD, period);
    }

    /** All periods from first to last, to be taken as evenly spaced. */
    public FayHerriotSettings withPeriodOrder(String... periods) {
        return with(EffectOptions.PERIOD_ORDER, List.of(periods));
    }

    /** The column or GeoJSON property of the boundaries that names each area. */
    public FayHerriotSettings withBoundaryKey(String column) {
        return with(Boundaries.KEY, column);
    }

    /** The column of the boundaries that holds the outlines. */
    public FayHerriotSettings withBoundaryGeometry(String column) {
        return with(Boundaries.GEOMETRY, column);
    }

    /** How the model is fitted; REML by default. */
    public FayHerriotSettings withMethod(VarianceMethod method) {
        return with(FayHerriotOptions.METHOD, method);
    }

    /** For Ybarra-Lohr: entries such as {@code income=income_variance} and {@code income*rent=covariance}. */
    public FayHerriotSettings withCovariateErrors(String... entries) {
        return with(FayHerriotOptions.COVARIATE_ERRORS, List.of(entries));
    }

    /** Huber's k of the robust methods; 1.345 by default. */
    public FayHerriotSettings withRobustTuning(double constant) {
        return with(FayHerriotOptions.ROBUST_TUNING, constant);
    }

    /** How many standard errors a bias-corrected robust estimate may lie from the direct one; 1 by default. */
    public FayHerriotSettings withRobustLimit(double standardErrors) {
        return with(FayHerriotOptions.ROBUST_LIMIT, standardErrors);
    }

    /** How to choose among the covariates; by default all are used. */
    public FayHerriotSettings withSelection(CovariateSelection selection) {
        return with(FayHerriotOptions.SELECTION, selection);
    }

    /** What the choice of covariates minimises; KICb2 by default. */
    public FayHerriotSettings withCriterion(Criterion criterion) {
        return with(FayHerriotOptions.CRITERION, criterion);
    }

    /** Whether the summary has the six bootstrap criteria. */
    public FayHerriotSettings withBootstrapCriteria(boolean report) {
        return with(FayHerriotOptions.BOOTSTRAP_CRITERIA, report);
    }

    /** The scale of the model; none by default. */
    public FayHerriotSettings withTransformation(AreaTransformation transformation) {
        return with(FayHerriotOptions.TRANSFORMATION, transformation);
    }

    /** How estimates return to the original scale. */
    public FayHerriotSettings withBackTransformation(BackTransformation method) {
        return with(FayHerriotOptions.BACK_TRANSFORMATION, method);
    }

    /** The column of effective sample sizes, for the arcsine. */
    public FayHerriotSettings withEffectiveSampleSize(String column) {
        return with(FayHerriotOptions.EFFECTIVE_SAMPLE_SIZE, column);
    }

    /** Which direct variances are smoothed. */
    public FayHerriotSettings withSmoothing(Smoothing smoothing) {
        return with(FayHerriotOptions.SMOOTHING, smoothing);
    }

    /** Whether the MSE comes from the jackknife. */
    public FayHerriotSettings withJackknife(boolean jackknife) {
        return with(FayHerriotOptions.JACKKNIFE, jackknife);
    }

    /** Whether the MSE comes from a bootstrap. */
    public FayHerriotSettings withBootstrap(AreaBootstrapMethod method) {
        return with(FayHerriotOptions.BOOTSTRAP, method);
    }

    /** The number of bootstrap replicates; 200 by default. */
    public FayHerriotSettings withReplicates(int count) {
        return with(FayHerriotOptions.REPLICATES, count);
    }

    /** Whether the bootstrap of spatial and temporal effects goes without its bias correction. */
    public FayHerriotSettings withPlainBootstrap(boolean plain) {
        return with(EffectOptions.PLAIN_BOOTSTRAP, plain);
    }

    /** Whether to make the replicates table. */
    public FayHerriotSettings withSaveReplicates(boolean save) {
        return with(SharedOptions.SAVE_REPLICATES, save);
    }

    /** The seed of the random numbers. */
    public FayHerriotSettings withSeed(long seed) {
        return with(FayHerriotOptions.SEED, seed);
    }

    /** How many threads to use; 0 means one per core. */
    public FayHerriotSettings withThreads(int count) {
        return with(SharedOptions.THREADS, count);
    }

    /** The numbers that stand for a missing value, each as {@code column=number}. */
    public FayHerriotSettings withMissingCodes(String... entries) {
        return with(MissingCodes.OPTION, List.of(entries));
    }

    @Override
    public List<Option<?>> options() {
        return FayHerriotOptions.ALL;
    }

    @Override
    protected FayHerriotSettings copy(Map<String, Object> changed) {
        return new FayHerriotSettings(changed);
    }

    @Override
    protected void checkCombination() {
        super.checkCombination();
        FayHerriotOptions.checkCombination(this);
    }
}
