package org.smallarea.procedures.ebp.options;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.smallarea.procedures.InputException;
import org.smallarea.procedures.ebp.read.Region;
import org.smallarea.procedures.estimates.Indicator;
import org.smallarea.procedures.estimates.TransformationKind;
import org.smallarea.procedures.input.Header;
import org.smallarea.procedures.results.EstimateOptions;
import org.smallarea.procedures.settings.Option;
import org.smallarea.procedures.settings.Settings;
import org.smallarea.procedures.settings.SharedOptions;
import org.smallarea.procedures.targetscale.ScaleOptions;
import org.smallarea.procedures.text.Words;

/** Refuses settings that contradict each other, or the columns of the tables. */
public final class Contradictions {
    private Contradictions() {}

    public static void checkSettings(Settings<?> settings) {
        if (EbpOptions.indicatorNames(settings).isEmpty()) {
            throw new InputException("Choose at least one under " + EstimateOptions.INDICATORS.label() + ".");
        }
        List<String> covariates = settings.get(SharedOptions.COVARIATES);
        if (covariates.contains(settings.get(SharedOptions.TARGET))) {
            throw new InputException("The target " + Words.quote(settings.get(SharedOptions.TARGET))
                    + " cannot also be a covariate. Take it out of " + SharedOptions.COVARIATES.label() + ".");
        }
        if (EbpOptions.censusCovariates(settings).size() != covariates.size()) {
            throw new InputException("The setting " + EbpOptions.CENSUS_COVARIATES.label() + " must name a column for"
                    + " each of the " + Words.count(covariates.size(), "covariate") + ", in the same order, or none.");
        }
        exclusive(settings, EbpOptions.POVERTY_LINE, EbpOptions.POVERTY_LINE_COLUMN, "each gives the poverty line");
        exclusive(
                settings,
                FurtherLines.OPTION,
                EbpOptions.POVERTY_LINE_COLUMN,
                "further lines are the same for all units");
        exclusive(settings, EbpOptions.POPULATION_SIZE, EbpOptions.SUB_AREA, "area means serve one level of effects");
        exclusive(settings, EbpOptions.POPULATION_SIZE, EbpOptions.PERIOD, "area means serve one period");
        exclusive(
                settings,
                EbpOptions.CLUSTER,
                EbpOptions.SUB_AREA,
                "the model has one level of effects below the domains");
        exclusive(
                settings,
                EbpOptions.POPULATION_SIZE,
                DomainOptions.BREAKDOWN,
                "area means say nothing of the groups within a domain");
        if (EbpOptions.repeated(settings)) {
            exclusive(
                    settings,
                    EbpOptions.UNIT_KEY,
                    EbpOptions.CLUSTER,
                    "with a period, units have effects of their own, and a third level is not offered");
            exclusive(
                    settings,
                    EbpOptions.UNIT_KEY,
                    EbpOptions.SUB_AREA,
                    "with a period, units have effects of their own, and a third level is not offered");
        }
        exclusive(settings, EbpOptions.HOUSEHOLD_SIZE, EbpOptions.QUANTILE_DEFINITION, "weighted quantiles follow r2");
        exclusive(settings, EbpOptions.COUNT, EbpOptions.UNIT_KEY, "a key names one unit, and a cell holds several");
        Optional<String> count = EbpOptions.inForce(settings, EbpOptions.COUNT);
        if (count.isPresent() && count.equals(settings.find(EbpOptions.HOUSEHOLD_SIZE))) {
            throw new InputException("The column " + Words.quote(count.get()) + " cannot be both "
                    + EbpOptions.COUNT.label() + " and " + EbpOptions.HOUSEHOLD_SIZE.label() + ": the first says how"
                    + " many units a row stands for, the second how many people each of them has. Leave one out.");
        }
        for (CustomIndicator custom : EbpOptions.custom(settings)) {
            if (FurtherLines.kindsByName(settings).containsKey(custom.name())) {
                throw new InputException("Your indicator " + Words.quote(custom.name()) + " has the name of one that "
                        + FurtherLines.OPTION.label() + " gives. Rename it.");
            }
            if (custom.needsCommonLine()
                    && settings.find(EbpOptions.POVERTY_LINE_COLUMN).isPresent()) {
                throw new InputException(
                        "Your indicator " + Words.quote(custom.name()) + " uses z as one number, but each"
                                + " unit has its own poverty line. Move z inside mean() or sum().");
            }
        }
        for (String level : settings.get(EbpOptions.LEVELS)) {
            if (Region.LEVELS.contains(level)) {
                throw new InputException("The results call a level of their own " + Words.quote(level) + ". Rename that"
                        + " column, or take it out of " + EbpOptions.LEVELS.label() + ".");
            }
        }
        for (Option<String> option : List.of(EbpOptions.PERIOD, EbpOptions.POPULATION_SIZE)) {
            if (EbpOptions.isAdaptive(settings) && settings.find(option).isPresent()) {
                throw new InputException("The adaptive model cannot take " + option.label() + " yet. Set "
                        + EstimateOptions.MODEL.label() + " to classic, or "
                        + (option == EbpOptions.PERIOD
                                ? "make one run for each period."
                                : "give a census of units or cells."));
            }
        }
        if (!EbpOptions.hasUnits(settings)) {
            checkAreaMeans(settings);
        }
    }

    public static void checkColumns(Settings<?> settings, Header survey, Header census) {
        survey.require(List.of(settings.get(SharedOptions.TARGET)));
        DomainOptions.checkColumns(settings, survey, census);
        survey.require(named(settings, List.of(EbpOptions.WEIGHT, EbpOptions.CLUSTER)));
        census.require(settings.get(EbpOptions.LEVELS))
                .require(named(
                        settings,
                        List.of(
                                EbpOptions.HOUSEHOLD_SIZE,
                                EbpOptions.COUNT,
                                EbpOptions.POVERTY_LINE_COLUMN,
                                EbpOptions.POPULATION_SIZE)));
        List<String> inBoth = named(settings, List.of(EbpOptions.SUB_AREA, EbpOptions.UNIT_KEY, EbpOptions.PERIOD));
        survey.require(inBoth);
        census.require(inBoth);
    }

    private static void checkAreaMeans(Settings<?> settings) {
        String cause = "With " + EbpOptions.POPULATION_SIZE.label() + " the census holds only means, from which ";
        if (!Set.of(Indicator.MEAN, Indicator.TOTAL).containsAll(EbpOptions.indicators(settings))) {
            throw new InputException(cause + "only the mean and the total can be predicted. Choose those, or give a"
                    + " census of units.");
        }
        if (settings.isChanged(EbpOptions.TRANSFORMATION)
                        && settings.get(EbpOptions.TRANSFORMATION) != TransformationKind.NONE
                || settings.find(ScaleOptions.LAMBDA).isPresent()) {
            throw new InputException(cause + "a transformed model cannot predict. Choose the transformation none and no"
                    + " fixed parameter, or give a census of units.");
        }
    }

    private static List<String> named(Settings<?> settings, List<Option<String>> options) {
        return options.stream()
                .flatMap(option -> EbpOptions.inForce(settings, option).stream())
                .toList();
    }

    private static void exclusive(Settings<?> settings, Option<?> first, Option<?> second, String reason) {
        if (Stream.of(first, second).allMatch(option -> settings.isChanged(option) && option.appliesTo(settings))) {
            throw new InputException("The settings " + first.label() + " and " + second.label()
                    + " do not go together: " + reason + ". Leave one of them out.");
        }
    }
}
