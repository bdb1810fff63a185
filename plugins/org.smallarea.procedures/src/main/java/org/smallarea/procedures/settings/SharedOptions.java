package org.smallarea.procedures.settings;

import java.util.List;
import java.util.Optional;
import org.smallarea.estimation.indicator.LineRule;

/** The options that mean the same in several procedures. Refine them with {@code withDefault} or {@code appliesOnly}. */
public final class SharedOptions {
    /** The most bootstrap replicates or simulations of a run. */
    public static final int MOST_REPETITIONS = 1_000_000;

    private static final int MOST_THREADS = 1024;

    public static final Option<String> TARGET = Option.of(
                    "target", ValueType.COLUMN, "Target", "The column to estimate from, such as income.")
            .required();

    public static final Option<String> DOMAIN = Option.of(
                    "domain", ValueType.COLUMN, "Domain", "The column that names each row's area or group.")
            .required();

    public static final Option<String> PERIOD =
            Option.of("period", ValueType.COLUMN, "Period", "The column that names each row's year, date or wave.");

    public static final Option<String> WEIGHT = Option.of(
            "weight", ValueType.COLUMN, "Survey weight", "How many units of the population each row stands for.");

    public static final Option<String> HOUSEHOLD_SIZE = Option.of(
            "householdSize",
            ValueType.COLUMN,
            "Household size",
            "The number of people in each row. With it the indicators describe people, without it rows.");

    public static final Option<List<String>> COVARIATES = Option.list(
            "covariates",
            ValueType.COLUMN,
            "Covariates",
            "The columns that predict the target. Text columns are taken as categories.");

    public static final Option<List<String>> CATEGORICAL = Option.list(
            "categorical",
            ValueType.COLUMN,
            "Covariates that are codes",
            "Covariates whose numbers stand for categories, such as 1, 2 and 3 for levels of education.");

    public static final Option<Double> POVERTY_LINE = Option.of(
                    "povertyLine",
                    ValueType.NUMBER,
                    "Poverty line",
                    "The value below which a unit is poor. Without it, the line is a share of the survey's median.")
            .mustBe("above 0", line -> line > 0);

    public static final Option<Double> MEDIAN_SHARE = Option.of(
                    "medianShare",
                    ValueType.NUMBER,
                    "Share of the median",
                    "The poverty line as a share of the median, where no line is given.")
            .withDefault(0.6)
            .mustBe("above 0 and at most 2, such as 0.6 for 60%", share -> share > 0 && share <= 2)
            .appliesOnly(
                    "without a given poverty line",
                    settings -> settings.find(POVERTY_LINE).isEmpty());

    public static final Option<Boolean> POOR_AT_LINE = Option.off(
            "poorAtLine", "Count values on the line as poor", "Counts values at or below the line, not only below it.");

    public static final Option<String> NATIONAL_NAME = Option.of(
                    "nationalName",
                    ValueType.TEXT,
                    "Name of the whole",
                    "What the domain column calls all domains together.")
            .withDefault("All")
            .mustBe("some text", name -> !name.isBlank());

    public static final Option<Integer> REPLICATES = Option.of(
                    "replicates",
                    ValueType.INTEGER,
                    "Bootstrap replicates",
                    "How often the bootstrap repeats the estimation. More give a steadier measure of precision.")
            .withDefault(200)
            .mustBe("between 2 and 1,000,000", count -> count >= 2 && count <= MOST_REPETITIONS);

    public static final Option<Boolean> SAVE_REPLICATES = Option.off(
            "saveReplicates",
            "Output the replicates",
            "Fills the replicates table, from which Benchmarking and Diagnostics compute their own measures of error.");

    public static final Option<Long> SEED = Option.of(
                    "seed", ValueType.LONG, "Random seed", "The same seed and data give the same numbers.")
            .withDefault(1L);

    public static final Option<Integer> THREADS = Option.of(
                    "threads",
                    ValueType.INTEGER,
                    "Threads",
                    "How many processor cores to use; 0 means all. The numbers do not depend on it.")
            .withDefault(0)
            .mustBe("between 0 and 1,024", count -> count >= 0 && count <= MOST_THREADS);

    private SharedOptions() {}

    /** The given poverty line, or else a share of the survey's median. */
    public static LineRule lineRule(Settings<?> settings) {
        Optional<Double> given = settings.find(POVERTY_LINE);
        return new LineRule(
                given.isPresent() ? LineRule.Source.FIXED : LineRule.Source.SURVEY_MEDIAN,
                given.orElse(settings.get(MEDIAN_SHARE)),
                settings.get(POOR_AT_LINE));
    }
}
