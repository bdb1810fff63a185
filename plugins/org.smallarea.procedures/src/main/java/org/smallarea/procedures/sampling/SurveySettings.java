package org.smallarea.procedures.sampling;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.smallarea.procedures.estimates.EstimatorSettings;
import org.smallarea.procedures.input.MissingCodes;
import org.smallarea.procedures.settings.SharedOptions;
import org.smallarea.procedures.survey.SurveyOptions;
import org.smallarea.procedures.text.Numbers;

/** The settings of every procedure that estimates from a survey alone. */
public abstract class SurveySettings<S extends SurveySettings<S>> extends EstimatorSettings<S> {
    /** Settings with the given values, by key, and defaults for the rest. */
    protected SurveySettings(Map<String, Object> values) {
        super(values);
    }

    /** The columns whose combinations are the domains. Without any, the whole survey is estimated. */
    public final S withDomain(String... columns) {
        return with(SurveyOptions.DOMAIN, List.of(columns));
    }

    /** The column of years or waves. Each period is a sample of its own. */
    public final S withPeriod(String column) {
        return with(SharedOptions.PERIOD, column);
    }

    /** Whether rows for the whole survey follow those of the domains. */
    public final S withNational(boolean wanted) {
        return with(SurveyOptions.NATIONAL, wanted);
    }

    /** What the domain column calls the whole survey. */
    public final S withNationalName(String name) {
        return with(SurveyOptions.NATIONAL_NAME, name);
    }

    /** The column of sampling weights. */
    public final S withWeight(String column) {
        return with(SharedOptions.WEIGHT, column);
    }

    /** The column that multiplies the weights, so that estimates describe people and not households. */
    public final S withHouseholdSize(String column) {
        return with(SharedOptions.HOUSEHOLD_SIZE, column);
    }

    /** The numbers that stand for a missing value, each as {@code column=number}. */
    public final S withMissingCodes(String... entries) {
        return with(MissingCodes.OPTION, List.of(entries));
    }

    /** The columns whose combinations are the strata. */
    public final S withStrata(String... columns) {
        return with(SurveyOptions.STRATA, List.of(columns));
    }

    /** The cluster columns, from the first stage on. */
    public final S withCluster(String... columns) {
        return with(SurveyOptions.CLUSTER, List.of(columns));
    }

    /** The finite population corrections, from the first stage on: numbers of clusters, or sampling fractions. */
    public final S withFpc(String... columns) {
        return with(SurveyOptions.FPC, List.of(columns));
    }

    /** What a stratum with one cluster adds to the variance. By default it is refused. */
    public final S withSingleCluster(SingleClusterRule rule) {
        return with(SurveyOptions.SINGLE_CLUSTER, rule);
    }

    /** How variances are found; by linearisation by default. */
    public final S withVarianceMethod(DesignVariance method) {
        return with(SurveyOptions.VARIANCE_METHOD, method);
    }

    /** How linearisation treats quantiles; by Woodruff's method by default. */
    public final S withQuantileVariance(QuantileVariance method) {
        return with(SurveyOptions.QUANTILE_VARIANCE, method);
    }

    /** The number of bootstrap replicates. */
    public final S withReplicates(int count) {
        return with(SurveyOptions.REPLICATES, count);
    }

    /** The number of random groups. */
    public final S withRandomGroups(int count) {
        return with(SurveyOptions.RANDOM_GROUPS, count);
    }

    /** The columns of supplied replicate weights. A {@code *} stands for any text. */
    public final S withReplicateWeights(String... columns) {
        return with(SurveyOptions.REPLICATE_WEIGHTS, List.of(columns));
    }

    /** How the supplied replicate weights were made; by a bootstrap by default. */
    public final S withReplicateType(ReplicateType type) {
        return with(SurveyOptions.REPLICATE_TYPE, type);
    }

    /** The factors of the squares for the custom type: one for all replicates, or one each. */
    public final S withReplicateScales(double... scales) {
        return with(
                SurveyOptions.REPLICATE_SCALES,
                Arrays.stream(scales).mapToObj(Numbers::exact).collect(Collectors.joining(",")));
    }

    /** Whether the supplied columns hold factors of the survey weight, and not whole weights. */
    public final S withReplicateMultipliers(boolean multipliers) {
        return with(SurveyOptions.REPLICATE_MULTIPLIERS, multipliers);
    }

    /** Fay's factor of balanced repeated replication; 0 by default. */
    public final S withFayFactor(double factor) {
        return with(SurveyOptions.FAY_FACTOR, factor);
    }

    /** The centre of the replicates' squares; their mean by default. */
    public final S withCentring(Centring centring) {
        return with(SurveyOptions.CENTRING, centring);
    }

    /** The columns to which the calibrated bootstrap rakes. */
    public final S withCalibration(String... columns) {
        return with(SurveyOptions.CALIBRATION, List.of(columns));
    }

    /** The calibration columns whose numbers stand for categories. */
    public final S withCalibrationCodes(String... columns) {
        return with(SurveyOptions.CALIBRATION_CODES, List.of(columns));
    }

    /** Known totals, each as {@code column=total} or {@code column=category=total}. The rest are the survey's own. */
    public final S withCalibrationTotals(String... totals) {
        return with(SurveyOptions.CALIBRATION_TOTALS, List.of(totals));
    }

    /** An upper limit on the degrees of freedom of the intervals. */
    public final S withDegreesOfFreedom(int degrees) {
        return with(SurveyOptions.DEGREES_OF_FREEDOM, degrees);
    }

    /** The column that numbers stacked imputations. */
    public final S withImputation(String column) {
        return with(SurveyOptions.IMPUTATION, column);
    }

    /** The columns that hold the other imputations of the target. */
    public final S withImputedTargets(String... columns) {
        return with(SurveyOptions.IMPUTED_TARGETS, List.of(columns));
    }

    /** Suppresses domains with fewer sampled rows. */
    public final S withMinimumUnits(int count) {
        return with(SurveyOptions.MINIMUM_UNITS, count);
    }

    /** Suppresses domains with fewer first-stage clusters. */
    public final S withMinimumClusters(int count) {
        return with(SurveyOptions.MINIMUM_CLUSTERS, count);
    }

    /** The seed of the bootstraps and the random groups. */
    public final S withSeed(long seed) {
        return with(SharedOptions.SEED, seed);
    }

    /** How many cores to use; 0 means all. */
    public final S withThreads(int count) {
        return with(SharedOptions.THREADS, count);
    }

    @Override
    protected void checkCombination() {
        super.checkCombination();
        SurveyOptions.checkCombination(this);
    }
}
