package org.smallarea.procedures.ebp.options;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.smallarea.estimation.indicator.IndicatorKind;
import org.smallarea.estimation.indicator.LineRule;
import org.smallarea.procedures.ebp.FitMethod;
import org.smallarea.procedures.ebp.QuantileRule;
import org.smallarea.procedures.ebp.UnitBootstrapMethod;
import org.smallarea.procedures.estimates.Indicator;
import org.smallarea.procedures.estimates.Model;
import org.smallarea.procedures.estimates.TransformationKind;
import org.smallarea.procedures.input.MissingCodes;
import org.smallarea.procedures.results.EstimateOptions;
import org.smallarea.procedures.results.Kind;
import org.smallarea.procedures.settings.Option;
import org.smallarea.procedures.settings.Settings;
import org.smallarea.procedures.settings.SharedOptions;
import org.smallarea.procedures.settings.ValueType;
import org.smallarea.procedures.targetscale.ScaleOptions;

/** The options of the EBP, and what follows from their values alone. */
public final class EbpOptions {
    private static final int MOST_SIMULATIONS = 100_000;
    private static final String CLASSIC = "to the classic model";
    private static final String WITH_UNITS = "to a census of units";

    public static final Option<String> POPULATION_SIZE = Option.of(
            "populationSize",
            ValueType.COLUMN,
            "Population size",
            "Choose it only if the census is not a table of units but has one row per domain, with this count and the"
                    + " means of the covariates. Means and totals are then predicted without a transformation.");

    public static final Option<TransformationKind> TRANSFORMATION = ScaleOptions.TRANSFORMATION
            .withHelp(ScaleOptions.TRANSFORMATION.help()
                    + " Under Box-Cox the adaptive model chooses among its own powers, unless you set λ or its range.")
            .appliesOnly(WITH_UNITS, EbpOptions::hasUnits);

    public static final Option<String> CUSTOM_INDICATORS = Option.of(
                    "customIndicators",
                    ValueType.TEXT,
                    "Your own indicators",
                    "Formulas separated by semicolons or lines, such as rich = mean(y > 2 * quantile(0.5)). "
                            + CustomIndicator.SYNTAX)
            .appliesOnly(WITH_UNITS, EbpOptions::hasUnits);

    public static final Option<Double> POVERTY_LINE =
            SharedOptions.POVERTY_LINE.appliesOnly("to indicators of poverty", EbpOptions::needsLine);

    public static final Option<String> POVERTY_LINE_COLUMN = Option.of(
                    "povertyLineColumn",
                    ValueType.COLUMN,
                    "Poverty line column",
                    "A census column with each unit's own poverty line, in place of one line for all.")
            .appliesOnly("to indicators of poverty", EbpOptions::needsLine);

    public static final Option<Double> MEDIAN_SHARE = SharedOptions.MEDIAN_SHARE.appliesOnly(
            "to indicators of poverty without a given line", EbpOptions::lineFromMedian);

    public static final Option<Boolean> SIMULATED_MEDIAN = Option.off(
                    "simulatedMedian",
                    "Find the median in each simulated population",
                    "Takes the median for the poverty line from each simulated census and not from the survey, so that"
                            + " the line's own uncertainty is part of the MSE.")
            .appliesOnly("to indicators of poverty without a given line", EbpOptions::lineFromMedian);

    public static final Option<Boolean> POOR_AT_LINE =
            SharedOptions.POOR_AT_LINE.appliesOnly("to indicators of poverty", EbpOptions::needsLine);

    public static final Option<QuantileRule> QUANTILE_DEFINITION = Option.choice(
                    "quantileDefinition",
                    QuantileRule.R2,
                    "Quantile definition",
                    "The rule for quantiles, numbered as in R. emdi uses r7. The quintile indicators always use r2.")
            .appliesOnly("to quantiles", EbpOptions::hasQuantiles);

    public static final Option<String> WEIGHT = SharedOptions.WEIGHT.withHelp(
            "The survey's weights. They enter the coefficients and the area effects (the pseudo-EBP), which guards"
                    + " against a design that favours the rich or the poor.");

    public static final Option<String> CLUSTER = Option.of(
            "cluster",
            ValueType.COLUMN,
            "Cluster",
            "The survey's column that names the villages, blocks or schools in which it was drawn. The census need not"
                    + " have it. Without it, the intervals of such a survey are too narrow.");

    public static final Option<String> HOUSEHOLD_SIZE =
            SharedOptions.HOUSEHOLD_SIZE.appliesOnly(WITH_UNITS, EbpOptions::hasUnits);

    public static final Option<String> COUNT = Option.of(
                    "count",
                    ValueType.COLUMN,
                    "Count",
                    "For a census of cells: the column that says how many units each row stands for. The results are"
                            + " those of a census with a row for each unit.")
            .appliesOnly(WITH_UNITS, EbpOptions::hasUnits);
    public static final Option<String> UNIT_KEY = Option.of(
                    "unitKey",
                    ValueType.COLUMN,
                    "Unit key",
                    "A column that names the same unit in survey and census. Sampled units then keep their observed"
                            + " values. With a period, each unit also gets an effect that lasts over time.")
            .appliesOnly(WITH_UNITS, EbpOptions::hasUnits);

    public static final Option<String> SUB_AREA = Option.of(
            "subArea",
            ValueType.COLUMN,
            "Sub-area",
            "A column that divides the domains, in survey and census. Sub-areas get an effect and results of their own.");

    public static final Option<String> PERIOD = SharedOptions.PERIOD.withHelp(
            "The column that names each row's year or wave, in survey and census. All periods of the survey serve in"
                    + " the fit, and each period of the census gets results.");

    public static final Option<List<String>> LEVELS = Option.list(
            "levels",
            ValueType.COLUMN,
            "Larger regions",
            "Census columns that group the domains, such as province. Each group gets results of its own.");

    public static final Option<Boolean> NATIONAL =
            Option.off("national", "Add the whole census", "Adds rows for all domains together.");

    public static final Option<String> NATIONAL_NAME = SharedOptions.NATIONAL_NAME.appliesOnly(
            "where the whole census is estimated", settings -> settings.get(NATIONAL));

    public static final Option<String> CENSUS_DOMAIN = Option.of(
            "censusDomain",
            ValueType.COLUMN,
            "Domain in the census",
            "The domain column of the census, if its name differs.");

    public static final Option<List<String>> CENSUS_COVARIATES = Option.list(
            "censusCovariates",
            ValueType.COLUMN,
            "Covariates in the census",
            "The census's names for all the covariates, in the same order, if they differ.");

    public static final Option<Boolean> DROP_INCOMPLETE = Option.off(
            "dropIncomplete",
            "Leave out incomplete census rows",
            "Leaves out census rows with a missing value, and does not refuse them. Results then describe the rest.");

    public static final Option<FitMethod> METHOD = Option.choice(
                    "method", FitMethod.REML, "Fit method", "How the model's variances and λ are estimated.")
            .appliesOnly(CLASSIC, settings -> !isAdaptive(settings));

    public static final Option<Integer> SIMULATIONS = Option.of(
                    "simulations",
                    ValueType.INTEGER,
                    "Simulations",
                    "How many populations are simulated for each estimate. Means, totals and the poverty indicators"
                            + " are computed exactly and need none.")
            .withDefault(50)
            .mustBe("between 1 and 100,000", count -> count >= 1 && count <= MOST_SIMULATIONS)
            .appliesOnly("to indicators that the classic model simulates", EbpOptions::simulates);

    public static final Option<Boolean> PLAIN_SIMULATION = Option.off(
                    "plainSimulation",
                    "Plain simulation",
                    "Simulates every indicator with independent draws, as emdi does. Slower and noisier.")
            .appliesOnly(CLASSIC + " with a census of units", settings -> hasUnits(settings) && !isAdaptive(settings));

    public static final Option<Double> CAP_FACTOR = Option.of(
                    "capFactor",
                    ValueType.NUMBER,
                    "Cap on predicted values",
                    "No predicted value exceeds this many times the survey's largest. Without it, the adaptive model takes 2;"
                            + " the classic one takes 100 where the mean would be infinite, as under Box-Cox with a negative λ.")
            .mustBe("between 1 and 1,000,000", factor -> factor >= 1 && factor <= 1e6)
            .appliesOnly(WITH_UNITS, EbpOptions::hasUnits);

    public static final Option<UnitBootstrapMethod> BOOTSTRAP = Option.choice(
            "bootstrap",
            UnitBootstrapMethod.PARAMETRIC,
            "Bootstrap",
            "How the MSE is estimated. Parametric trusts that errors are normal; wild copies the sizes of the survey's"
                    + " residuals, and is safer when they have outliers.");

    public static final Option<Integer> REPLICATES =
            SharedOptions.REPLICATES.appliesOnly("with a bootstrap", EbpOptions::bootstraps);

    public static final Option<Boolean> SAVE_REPLICATES =
            SharedOptions.SAVE_REPLICATES.appliesOnly("with a bootstrap", EbpOptions::bootstraps);

    public static final List<Option<?>> ALL = EstimateOptions.after(
            EstimateOptions.MODEL,
            SharedOptions.TARGET,
            DomainOptions.DOMAIN,
            DomainOptions.FURTHER_DOMAINS,
            CovariateOptions.COVARIATES,
            SharedOptions.CATEGORICAL,
            MissingCodes.OPTION,
            CovariateOptions.TERMS,
            CovariateOptions.AREA_KEY,
            CovariateOptions.MERGE_BELOW,
            CovariateOptions.SELECTION,
            CovariateOptions.CHOSEN,
            WEIGHT,
            CLUSTER,
            HOUSEHOLD_SIZE,
            COUNT,
            TRANSFORMATION,
            ScaleOptions.FORMULA,
            forUnits(ScaleOptions.LAMBDA),
            forUnits(ScaleOptions.LAMBDA_MIN),
            forUnits(ScaleOptions.LAMBDA_MAX),
            ScaleOptions.UPPER_BOUND,
            EstimateOptions.INDICATORS,
            CUSTOM_INDICATORS,
            POVERTY_LINE,
            FurtherLines.OPTION,
            POVERTY_LINE_COLUMN,
            MEDIAN_SHARE,
            SIMULATED_MEDIAN,
            POOR_AT_LINE,
            QUANTILE_DEFINITION,
            DomainOptions.BREAKDOWN,
            LEVELS,
            NATIONAL,
            NATIONAL_NAME,
            SUB_AREA,
            UNIT_KEY,
            PERIOD,
            POPULATION_SIZE,
            CENSUS_DOMAIN,
            CENSUS_COVARIATES,
            DROP_INCOMPLETE,
            METHOD,
            SIMULATIONS,
            PLAIN_SIMULATION,
            CAP_FACTOR,
            BOOTSTRAP,
            REPLICATES,
            SAVE_REPLICATES,
            SharedOptions.SEED,
            SharedOptions.THREADS);

    private EbpOptions() {}

    /** Whether the census lists units, and not the means of domains. */
    public static boolean hasUnits(Settings<?> settings) {
        return settings.find(POPULATION_SIZE).isEmpty();
    }

    /** Whether the model is the adaptive one. */
    public static boolean isAdaptive(Settings<?> settings) {
        return settings.get(EstimateOptions.MODEL) == Model.ADAPTIVE;
    }

    public static boolean bootstraps(Settings<?> settings) {
        return settings.get(BOOTSTRAP) != UnitBootstrapMethod.NONE;
    }

    /** The number of bootstrap replicates; 0 without a bootstrap. */
    public static int replicates(Settings<?> settings) {
        return bootstraps(settings) ? settings.get(REPLICATES) : 0;
    }

    /** Whether the model is the one for repeated surveys, with a lasting effect for each unit. */
    public static boolean repeated(Settings<?> settings) {
        return settings.find(PERIOD).isPresent() && inForce(settings, UNIT_KEY).isPresent();
    }

    /** The value of an option, if it is set and applies. */
    public static <T> Optional<T> inForce(Settings<?> settings, Option<T> option) {
        return settings.find(option).filter(value -> option.appliesTo(settings));
    }

    /** The built-in indicators. From area means, the default ten come down to the one that can be predicted. */
    public static List<Indicator> indicators(Settings<?> settings) {
        return hasUnits(settings) || settings.isChanged(EstimateOptions.INDICATORS)
                ? settings.get(EstimateOptions.INDICATORS)
                : List.of(Indicator.MEAN);
    }

    public static List<CustomIndicator> custom(Settings<?> settings) {
        return inForce(settings, CUSTOM_INDICATORS)
                .map(CustomIndicator::parseAll)
                .orElse(List.of());
    }

    /** The names of all indicators, in the order of the results. */
    public static List<String> indicatorNames(Settings<?> settings) {
        return List.copyOf(kindsByName(settings).keySet());
    }

    /** What each indicator measures, in the order of the results. */
    public static Map<String, Kind> kindsByName(Settings<?> settings) {
        Map<String, Kind> kinds = new LinkedHashMap<>();
        indicators(settings).forEach(indicator -> kinds.put(indicator.id(), Kind.byName(indicator.id())));
        custom(settings).forEach(custom -> kinds.put(custom.name(), custom.kind()));
        kinds.putAll(FurtherLines.kindsByName(settings));
        return kinds;
    }

    public static boolean needsLine(Settings<?> settings) {
        return kinds(settings).anyMatch(IndicatorKind::usesPovertyLine)
                || custom(settings).stream().anyMatch(CustomIndicator::usesLine);
    }

    public static boolean findsLine(Settings<?> settings) {
        return inForce(settings, SIMULATED_MEDIAN).orElse(false);
    }

    public static LineRule lineRule(Settings<?> settings) {
        LineRule rule = needsLine(settings) ? SharedOptions.lineRule(settings) : LineRule.UNUSED;
        if (inForce(settings, POVERTY_LINE_COLUMN).isPresent()) {
            return new LineRule(LineRule.Source.COLUMN, Double.NaN, rule.inclusive());
        }
        return findsLine(settings)
                ? new LineRule(LineRule.Source.SIMULATED_MEDIAN, rule.number(), rule.inclusive())
                : rule;
    }

    public static String censusDomain(Settings<?> settings) {
        return settings.find(CENSUS_DOMAIN).orElseGet(() -> settings.get(SharedOptions.DOMAIN));
    }

    public static List<String> censusCovariates(Settings<?> settings) {
        return settings.get(settings.get(CENSUS_COVARIATES).isEmpty() ? SharedOptions.COVARIATES : CENSUS_COVARIATES);
    }

    public static boolean lineFromMedian(Settings<?> settings) {
        return needsLine(settings)
                && settings.find(POVERTY_LINE).isEmpty()
                && settings.find(POVERTY_LINE_COLUMN).isEmpty();
    }

    private static boolean hasQuantiles(Settings<?> settings) {
        return kinds(settings).anyMatch(IndicatorKind::isQuantile)
                || !custom(settings).isEmpty();
    }

    private static boolean simulates(Settings<?> settings) {
        return hasUnits(settings)
                && !isAdaptive(settings)
                && (settings.get(PLAIN_SIMULATION)
                        || findsLine(settings)
                        || !kinds(settings).allMatch(IndicatorKind::isAdditive)
                        || !custom(settings).isEmpty());
    }

    private static Stream<IndicatorKind> kinds(Settings<?> settings) {
        return indicators(settings).stream().map(EstimateOptions::kind);
    }

    /** Area means are never transformed. */
    private static Option<Double> forUnits(Option<Double> option) {
        return option.appliesOnly(option.condition(), settings -> hasUnits(settings) && option.appliesTo(settings));
    }
}
