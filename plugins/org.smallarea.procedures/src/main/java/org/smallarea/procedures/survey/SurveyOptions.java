package org.smallarea.procedures.survey;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.smallarea.procedures.InputException;
import org.smallarea.procedures.input.MissingCodes;
import org.smallarea.procedures.results.EstimateOptions;
import org.smallarea.procedures.sampling.Centring;
import org.smallarea.procedures.sampling.DesignVariance;
import org.smallarea.procedures.sampling.QuantileVariance;
import org.smallarea.procedures.sampling.ReplicateType;
import org.smallarea.procedures.sampling.SingleClusterRule;
import org.smallarea.procedures.settings.Option;
import org.smallarea.procedures.settings.Settings;
import org.smallarea.procedures.settings.SharedOptions;
import org.smallarea.procedures.settings.ValueType;
import org.smallarea.procedures.text.Words;

/** The options that describe a survey's domains, design, variance method, imputations and confidentiality. */
public final class SurveyOptions {
    private static final int MOST_GROUPS = 10_000;

    public static final Option<List<String>> DOMAIN = columns(
            "domain",
            "Domain",
            "The column that names each row's area or group. With several, each combination is a domain. With none,"
                    + " the whole survey is estimated.");

    public static final Option<String> POVERTY_LINE_COLUMN = Option.of(
            "povertyLineColumn",
            ValueType.COLUMN,
            "Poverty line column",
            "A column with each row's own poverty line, in place of one line for all.");

    public static final Option<Boolean> NATIONAL =
            Option.off("national", "Add the whole survey", "Adds rows for all domains together.");

    public static final Option<String> NATIONAL_NAME =
            SharedOptions.NATIONAL_NAME.appliesOnly("where the whole survey is estimated", SurveyOptions::withWhole);

    public static final Option<List<String>> STRATA =
            columns("strata", "Strata", "The column of strata. With several, each combination is a stratum.");

    public static final Option<List<String>> CLUSTER = columns(
            "cluster",
            "Clusters",
            "The columns that name the sampled clusters, first stage first. With none, rows were drawn one by one.");

    public static final Option<List<String>> FPC = columns(
            "fpc",
            "Finite population corrections",
            "For each stage, a column with the number of clusters that could have been drawn, or with the sampling"
                    + " fraction. One more than there are cluster columns describes the draw of rows.");

    public static final Option<DesignVariance> VARIANCE_METHOD = Option.choice(
            "varianceMethod",
            DesignVariance.TAYLOR,
            "Variance method",
            "Taylor linearisation suits most surveys. Choose replicate weights if the survey comes with them.");

    public static final Option<SingleClusterRule> SINGLE_CLUSTER = Option.choice(
                    "singleCluster",
                    SingleClusterRule.REFUSE,
                    "Strata with one cluster",
                    "Such a stratum cannot show its variance. Certainty adds none, centre measures the cluster against"
                            + " the grand mean, and average adds that of the other strata.")
            .appliesOnly("to variance methods that follow the design", SurveyOptions::followsDesign);

    public static final Option<QuantileVariance> QUANTILE_VARIANCE = Option.choice(
                    "quantileVariance",
                    QuantileVariance.WOODRUFF,
                    "Variance of quantiles",
                    "Woodruff's method, or the asymptotic formula with an estimated density.")
            .appliesOnly("with Taylor linearisation", uses(DesignVariance.TAYLOR));

    public static final Option<Integer> REPLICATES = SharedOptions.REPLICATES.appliesOnly(
            "with a bootstrap",
            uses(DesignVariance.BOOTSTRAP, DesignVariance.NAIVE_BOOTSTRAP, DesignVariance.CALIBRATED_BOOTSTRAP));

    public static final Option<Integer> RANDOM_GROUPS = Option.of(
                    "randomGroups", ValueType.INTEGER, "Random groups", "Into how many groups the clusters are dealt.")
            .withDefault(10)
            .mustBe("between 2 and 10,000", count -> count >= 2 && count <= MOST_GROUPS)
            .appliesOnly("with random groups", uses(DesignVariance.RANDOM_GROUPS));

    static final Option<Long> SEED = SharedOptions.SEED.appliesOnly(
            "with a bootstrap or random groups",
            settings -> REPLICATES.appliesTo(settings) || RANDOM_GROUPS.appliesTo(settings));

    public static final Option<List<String>> REPLICATE_WEIGHTS = supplied(Option.list(
                    "replicateWeights",
                    ValueType.TEXT,
                    "Replicate weights",
                    "The names of the columns of replicate weights, separated by commas. A * stands for any text, as in rep*.")
            .required());

    public static final Option<ReplicateType> REPLICATE_TYPE = supplied(Option.choice(
            "replicateType",
            ReplicateType.BOOTSTRAP,
            "Type of replicate weights",
            "How they were made, as the survey's documentation says. A stratified jackknife needs the strata too."));

    public static final Option<String> REPLICATE_SCALES = Option.of(
                    "replicateScales",
                    ValueType.TEXT,
                    "Factors of the replicates",
                    "What multiplies each squared deviation: one number, or one per replicate, separated by commas.")
            .required()
            .appliesOnly(
                    "with replicate weights of the custom type",
                    settings -> isSupplied(settings, ReplicateType.CUSTOM));

    public static final Option<Boolean> REPLICATE_MULTIPLIERS = supplied(Option.off(
            "replicateMultipliers",
            "Replicate weights are multipliers",
            "The columns hold factors of the survey weight, and not whole weights."));

    public static final Option<Double> FAY_FACTOR = Option.of(
                    "fayFactor",
                    ValueType.NUMBER,
                    "Fay's factor",
                    "The share of its weight that the half left out keeps. 0 gives plain half samples, and 0.5 is usual.")
            .withDefault(0.0)
            .mustBe("at least 0 and below 1", factor -> factor >= 0 && factor < 1)
            .appliesOnly(
                    "with balanced repeated replication",
                    uses(DesignVariance.BRR).or(settings -> isSupplied(settings, ReplicateType.BRR)));

    public static final Option<Centring> CENTRING = Option.choice(
                    "centring",
                    Centring.REPLICATE_MEAN,
                    "Centre of the replicates",
                    "Whether replicates are compared with their own mean or with the full sample's estimate.")
            .appliesOnly(
                    "with replicates",
                    uses(DesignVariance.TAYLOR, DesignVariance.NONE).negate());

    public static final Option<List<String>> CALIBRATION = calibrated(columns(
                    "calibration",
                    "Calibration columns",
                    "The columns whose totals the weights were made to meet. Text columns are taken as categories.")
            .required());

    public static final Option<List<String>> CALIBRATION_CODES = calibrated(columns(
            "calibrationCodes",
            "Calibration columns that are codes",
            "Calibration columns whose numbers stand for categories, such as age groups."));

    public static final Option<List<String>> CALIBRATION_TOTALS = calibrated(Option.list(
            "calibrationTotals",
            ValueType.TEXT,
            "Calibration totals",
            "Known totals, as in age=3400000 or sex=female=41000. Those not given are the survey's weighted totals."));

    public static final Option<Integer> DEGREES_OF_FREEDOM = Option.of(
                    "degreesOfFreedom",
                    ValueType.INTEGER,
                    "Most degrees of freedom",
                    "Limits the degrees of freedom of the intervals, where the survey's documentation states them.")
            .mustBe("at least 1", degrees -> degrees >= 1)
            .appliesOnly("with a variance method", uses(DesignVariance.NONE).negate());

    public static final Option<String> IMPUTATION = Option.of(
            "imputation",
            ValueType.COLUMN,
            "Imputation number",
            "For multiply imputed data that are stacked: the column that tells the completed data sets apart.");

    public static final Option<List<String>> IMPUTED_TARGETS = columns(
            "imputedTargets",
            "Other imputations of the target",
            "For multiply imputed data side by side: the columns that hold the target's other imputations.");

    public static final Option<Integer> MINIMUM_UNITS = minimum(
            "minimumUnits", "Suppress below this many rows", "A domain with fewer sampled rows gets no estimates.");

    public static final Option<Integer> MINIMUM_CLUSTERS = minimum(
            "minimumClusters",
            "Suppress below this many clusters",
            "A domain in fewer first-stage clusters gets no estimates.");

    private SurveyOptions() {}

    /** All options of a procedure: its own follow the target, the domains and the weights. */
    public static List<Option<?>> around(Option<?>... own) {
        List<Option<?>> all = new ArrayList<>(List.of(
                SharedOptions.TARGET,
                DOMAIN,
                SharedOptions.PERIOD,
                SharedOptions.WEIGHT,
                SharedOptions.HOUSEHOLD_SIZE));
        all.add(MissingCodes.OPTION);
        all.addAll(List.of(own));
        all.addAll(List.of(NATIONAL, NATIONAL_NAME, STRATA, CLUSTER, FPC, SINGLE_CLUSTER));
        all.addAll(List.of(VARIANCE_METHOD, QUANTILE_VARIANCE, REPLICATES, RANDOM_GROUPS, FAY_FACTOR, CENTRING));
        all.addAll(List.of(REPLICATE_WEIGHTS, REPLICATE_TYPE, REPLICATE_SCALES, REPLICATE_MULTIPLIERS));
        all.addAll(List.of(CALIBRATION, CALIBRATION_CODES, CALIBRATION_TOTALS, DEGREES_OF_FREEDOM));
        all.addAll(List.of(IMPUTATION, IMPUTED_TARGETS, MINIMUM_UNITS, MINIMUM_CLUSTERS));
        all.addAll(List.of(SEED, SharedOptions.THREADS));
        return EstimateOptions.after(all.toArray(Option<?>[]::new));
    }

    /** Refuses designs that cannot be, whatever the data. */
    public static void checkCombination(Settings<?> settings) {
        int clusters = settings.get(CLUSTER).size();
        int corrections = settings.get(FPC).size();
        if (corrections > clusters + 1) {
            throw new InputException("The setting " + FPC.label() + " has " + corrections + " columns, but the design"
                    + " has at most " + Words.count(clusters + 1L, "stage") + ". Name the clusters of each stage under "
                    + CLUSTER.label() + ".");
        }
        if (corrections > 0
                && corrections < clusters
                && settings.find(SharedOptions.WEIGHT).isEmpty()) {
            throw new InputException("The weights cannot be found from " + FPC.label() + ", because it does not cover"
                    + " every stage. Add the other stages, or choose " + SharedOptions.WEIGHT.label() + ".");
        }
        if (settings.find(IMPUTATION).isPresent()
                && !settings.get(IMPUTED_TARGETS).isEmpty()) {
            throw new InputException("Imputations are either stacked or side by side. Set " + IMPUTATION.label()
                    + " or " + IMPUTED_TARGETS.label() + ", not both.");
        }
        if (!settings.get(IMPUTED_TARGETS).isEmpty() && targets(settings).size() < 2) {
            throw new InputException("The setting " + IMPUTED_TARGETS.label()
                    + " names only the target itself. Add the columns of the other imputations.");
        }
        if (settings.get(MINIMUM_CLUSTERS) > 0 && clusters == 0) {
            throw new InputException("The setting " + MINIMUM_CLUSTERS.label() + " needs to know the clusters. Choose "
                    + CLUSTER.label() + ", or use " + MINIMUM_UNITS.label() + ".");
        }
        if (!applying(settings, CALIBRATION_TOTALS).isEmpty()
                && settings.find(SharedOptions.PERIOD).isPresent()) {
            throw new InputException("The setting " + CALIBRATION_TOTALS.label() + " holds one period's totals. Leave"
                    + " it empty, so that each period keeps its own weighted totals, or run one period at a time.");
        }
        for (String column : applying(settings, CALIBRATION_CODES)) {
            if (!settings.get(CALIBRATION).contains(column)) {
                throw new InputException("Column " + Words.quote(column) + " is listed under "
                        + CALIBRATION_CODES.label() + ". Add it to " + CALIBRATION.label() + " too.");
            }
        }
    }

    /** The target's column in each imputation that stands beside the others. */
    static List<String> targets(Settings<?> settings) {
        return Stream.concat(Stream.of(settings.get(SharedOptions.TARGET)), settings.get(IMPUTED_TARGETS).stream())
                .distinct()
                .toList();
    }

    /** A list, or nothing where its option has no effect. */
    static List<String> applying(Settings<?> settings, Option<List<String>> option) {
        return option.appliesTo(settings) ? settings.get(option) : List.of();
    }

    static boolean withWhole(Settings<?> settings) {
        return settings.get(NATIONAL) || settings.get(DOMAIN).isEmpty();
    }

    static boolean isImputed(Settings<?> settings) {
        return settings.find(IMPUTATION).isPresent()
                || !settings.get(IMPUTED_TARGETS).isEmpty();
    }

    /** Whether the weights stand for a population, so that their sum is its size. */
    public static boolean isWeighted(Settings<?> settings) {
        return settings.find(SharedOptions.WEIGHT).isPresent()
                || !settings.get(FPC).isEmpty();
    }

    static boolean followsDesign(Settings<?> settings) {
        return !uses(DesignVariance.NONE, DesignVariance.NAIVE_BOOTSTRAP, DesignVariance.REPLICATE_WEIGHTS)
                .test(settings);
    }

    static boolean isSupplied(Settings<?> settings, ReplicateType type) {
        return settings.get(VARIANCE_METHOD) == DesignVariance.REPLICATE_WEIGHTS
                && settings.get(REPLICATE_TYPE) == type;
    }

    private static Predicate<Settings<?>> uses(DesignVariance... methods) {
        return settings -> List.of(methods).contains(settings.get(VARIANCE_METHOD));
    }

    private static <T> Option<T> supplied(Option<T> option) {
        return option.appliesOnly("with the variance method replicate-weights", uses(DesignVariance.REPLICATE_WEIGHTS));
    }

    private static <T> Option<T> calibrated(Option<T> option) {
        return option.appliesOnly("with the calibrated bootstrap", uses(DesignVariance.CALIBRATED_BOOTSTRAP));
    }

    private static Option<List<String>> columns(String key, String title, String help) {
        return Option.list(key, ValueType.COLUMN, title, help);
    }

    private static Option<Integer> minimum(String key, String title, String help) {
        return Option.of(key, ValueType.INTEGER, title, help).withDefault(0).mustBe("at least 0", count -> count >= 0);
    }
}
