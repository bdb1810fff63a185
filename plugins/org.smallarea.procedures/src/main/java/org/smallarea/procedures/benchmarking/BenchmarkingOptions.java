package org.smallarea.procedures.benchmarking;

import java.util.List;
import org.smallarea.procedures.results.EstimateOptions;
import org.smallarea.procedures.settings.Option;
import org.smallarea.procedures.settings.SharedOptions;
import org.smallarea.procedures.settings.ValueType;

/** The options of Benchmarking. */
final class BenchmarkingOptions {
    static final Option<Double> TARGET_VALUE = Option.of(
            "targetValue",
            ValueType.NUMBER,
            "Target value",
            "The figure that all areas together must meet. Targets for groups come from the targets table.");

    static final Option<String> INDICATOR = Option.of(
            "indicator",
            ValueType.TEXT,
            "Indicator",
            "Benchmarks only this indicator, such as mean. Without it, every indicator that has a target.");

    static final Option<List<String>> GROUPS = Option.list(
            "groups",
            ValueType.COLUMN,
            "Groups",
            "The column that names each area's group, as the targets table does. Give several for nested levels, or for margins that cross.");

    static final Option<Boolean> NATIONAL_TARGET = Option.off(
                    "nationalTarget",
                    "Also meet the national row",
                    "After the groups, meets the row of the targets table whose level is national. Groups that"
                            + " disagree with it are moved.")
            .appliesOnly("with groups", settings -> !settings.get(GROUPS).isEmpty());

    static final Option<String> DOMAIN =
            SharedOptions.DOMAIN.withDefault("domain").withHelp("The column of the areas table that names each area.");

    static final Option<String> PERIOD = SharedOptions.PERIOD.withHelp(
            "The column of the areas table that names the period, if it has a row for each and calls it otherwise.");

    static final Option<Aggregation> AGGREGATION = Option.choice(
            "aggregation",
            Aggregation.AUTOMATIC,
            "Aggregation",
            "Whether a target is the weighted mean or the sum of its areas. Automatic follows the column kind: it sums totals, and"
                    + " leaves out indicators that do not add up, such as the Gini.");

    static final Option<String> SHARE = Option.of(
                    "share",
                    ValueType.COLUMN,
                    "Share",
                    "The column of population sizes or shares, in the areas table or the estimates. They need not sum to 1.")
            .withDefault("population_size")
            .appliesOnly("to means", settings -> settings.get(AGGREGATION) != Aggregation.SUM);

    static final Option<BenchmarkMethod> METHOD = Option.choice(
            "method",
            BenchmarkMethod.RATIO,
            "Method",
            "How the gap is shared: by the same factor (ratio), by the same amount (difference), by each area's MSE,"
                    + " by a column (phi), or so that rates stay between 0 and 1 (bounded).");

    static final Option<String> PHI = Option.of(
                    "phi",
                    ValueType.COLUMN,
                    "Resistance to change",
                    "The column of φ, in the areas table or the estimates. An area moves in proportion to its share"
                            + " divided by φ.")
            .required()
            .appliesOnly("with the method phi", settings -> settings.get(METHOD) == BenchmarkMethod.PHI);

    static final Option<TargetSource> TARGET_SOURCE = Option.choice(
            "targetSource",
            TargetSource.AUTOMATIC,
            "Source of the targets",
            "Whether the targets are exact (register) or come from the same survey. It decides the MSE from"
                    + " replicates. Automatic takes a target as exact unless the targets table gives it an MSE.");

    static final List<Option<?>> ALL = EstimateOptions.after(
            TARGET_VALUE,
            INDICATOR,
            GROUPS,
            NATIONAL_TARGET,
            DOMAIN,
            PERIOD,
            AGGREGATION,
            SHARE,
            METHOD,
            PHI,
            TARGET_SOURCE);

    private BenchmarkingOptions() {}
}
