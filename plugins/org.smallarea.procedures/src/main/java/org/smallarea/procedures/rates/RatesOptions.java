package org.smallarea.procedures.rates;

import java.util.List;
import org.smallarea.procedures.InputException;
import org.smallarea.procedures.ebp.options.CovariateOptions;
import org.smallarea.procedures.ebp.options.DomainOptions;
import org.smallarea.procedures.ebp.options.EbpOptions;
import org.smallarea.procedures.estimates.Model;
import org.smallarea.procedures.estimates.QualityRule;
import org.smallarea.procedures.input.MissingCodes;
import org.smallarea.procedures.results.EstimateOptions;
import org.smallarea.procedures.settings.Option;
import org.smallarea.procedures.settings.Settings;
import org.smallarea.procedures.settings.SharedOptions;
import org.smallarea.procedures.settings.ValueType;

/** The options of Rates and Shares. Those about survey, census and regions are the EBP's. */
final class RatesOptions {
    static final Option<List<String>> YES = Option.list(
            "yes",
            ValueType.TEXT,
            "Values that count as yes",
            "Needed only if the target's values are not words such as yes and no, true and false, or 1 and 0. All other"
                    + " values count as no. Without it, each such value gets a share of its own.");

    static final Option<List<String>> RATIO_OF = Option.list(
            "ratioOf",
            ValueType.TEXT,
            "Ratio of",
            "Adds the indicator ratio: the units with these values of the target, such as unemployed, as a share"
                    + " of those with the values under \"Ratio among\".");

    static final Option<List<String>> RATIO_AMONG = Option.list(
            "ratioAmong",
            ValueType.TEXT,
            "Ratio among",
            "The values that make up the ratio's denominator, such as employed,unemployed.");

    static final Option<Boolean> ADD_COUNTS = Option.off(
            "addCounts", "Add counts", "Adds the number of units behind each rate or share, with its own MSE.");

    static final List<Option<?>> ALL = EstimateOptions.after(
                    SharedOptions.TARGET.withHelp(
                            "The survey's column with a yes or a no for each unit, or with one of a few"
                                    + " values, such as employed, unemployed and inactive."),
                    YES,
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
                    SharedOptions.WEIGHT.withHelp("The survey's weights. They guard against a design that favours some"
                            + " units of a domain over others."),
                    EbpOptions.CLUSTER,
                    always(EbpOptions.COUNT),
                    EstimateOptions.MODEL
                            .withDefault(Model.ADAPTIVE)
                            .withHelp(
                                    "Classic is the logistic mixed model, fitted by maximum likelihood. Adaptive also tries curves"
                                            + " and the domains' sizes and census means, keeps them as far as the survey supports"
                                            + " them, and never takes the variance between domains for 0."),
                    RATIO_OF,
                    RATIO_AMONG,
                    ADD_COUNTS,
                    EbpOptions.LEVELS,
                    DomainOptions.BREAKDOWN,
                    EbpOptions.NATIONAL,
                    EbpOptions.NATIONAL_NAME,
                    EbpOptions.CENSUS_DOMAIN,
                    EbpOptions.CENSUS_COVARIATES,
                    EbpOptions.DROP_INCOMPLETE,
                    SharedOptions.REPLICATES.withHelp(
                            "How many populations that may lie behind the survey are drawn to"
                                    + " measure the error. More give a steadier MSE and interval; the estimate does not depend on them."),
                    SharedOptions.SAVE_REPLICATES,
                    SharedOptions.SEED,
                    SharedOptions.THREADS)
            .stream()
            .<Option<?>>map(option -> option == EstimateOptions.QUALITY_RULE
                    ? EstimateOptions.QUALITY_RULE.withDefault(QualityRule.RATES)
                    : option)
            .toList();

    private RatesOptions() {}

    /** Refuses settings that contradict each other. */
    static void check(Settings<?> settings) {
        if (settings.get(RATIO_OF).isEmpty() != settings.get(RATIO_AMONG).isEmpty()) {
            throw new InputException("A ratio needs both " + RATIO_OF.label() + " and " + RATIO_AMONG.label()
                    + ", such as unemployed among employed,unemployed. Fill in both, or neither.");
        }
        if (!settings.get(YES).isEmpty() && !settings.get(RATIO_OF).isEmpty()) {
            throw new InputException("The settings " + YES.label() + " and " + RATIO_OF.label() + " do not go together:"
                    + " the first leaves the target only two values. Leave one of them out.");
        }
    }

    /** An option that the EBP has only with a census of units. */
    private static <T> Option<T> always(Option<T> option) {
        return option.appliesOnly("", settings -> true);
    }
}
