package org.smallarea.procedures.fayherriot.areas;

import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.smallarea.procedures.InputException;
import org.smallarea.procedures.ebp.options.DomainOptions;
import org.smallarea.procedures.fayherriot.FayHerriotSettings;
import org.smallarea.procedures.fayherriot.Smoothing;
import org.smallarea.procedures.fayherriot.options.EffectOptions;
import org.smallarea.procedures.fayherriot.options.FayHerriotOptions;
import org.smallarea.procedures.input.Header;
import org.smallarea.procedures.input.MissingCodes;
import org.smallarea.procedures.results.Estimates;
import org.smallarea.procedures.run.Port;
import org.smallarea.procedures.settings.Option;
import org.smallarea.procedures.text.Words;

/** Which columns play which part, found from the settings and the headers alone. An absent part is null. */
public final class AreaColumns {
    public static final Port AREAS = Port.of(
            "areas",
            "Areas",
            "A row per area with its direct estimate and variance, such as the estimates of Direct Estimation.");
    public static final Port AREA_COVARIATES = Port.of(
                    "area-covariates",
                    "Area covariates",
                    "A row per area, sampled or not, with its covariates, if the areas table lacks them.")
            .asOptional();

    /** An estimates table calls its periods "period", and the user may still call them as the survey did. */
    private static final Set<String> PERIOD_WORDS = Set.of("year", "quarter", "month", "date", "wave", "time");

    final Header areas;
    final @Nullable Header covariates;

    /** Whether the areas are the output of one of our estimators. */
    public final boolean isEstimatesTable;

    /** The columns that make up the key of an area. */
    public final List<String> domain;

    public final @Nullable String period;
    public final String estimate;
    final @Nullable String variance;
    final @Nullable String standardError;
    final @Nullable String sampleSize;
    final @Nullable String effectiveSampleSize;
    final @Nullable String populationSize;
    final @Nullable String degreesOfFreedom;
    final @Nullable String varianceKept;
    final @Nullable String designEffect;
    final List<ErrorColumn> errors;

    /** The keys of the covariates table. Without a period there, its rows hold for all periods. */
    final List<String> covariateDomain;

    final @Nullable String covariatePeriod;

    /** The covariates that stand for the period, which every cell has even if no table has a row for it. */
    public final Set<String> periodCovariates;

    public AreaColumns(FayHerriotSettings settings, Header areas, @Nullable Header covariates) {
        this.areas = areas;
        this.covariates = covariates;
        boolean isEstimatesTable =
                Stream.of("domain", "indicator", "estimate", "mse").allMatch(areas::has);
        this.isEstimatesTable = isEstimatesTable;
        covariateDomain = DomainOptions.inSurvey(settings, covariates == null ? areas : covariates);
        domain = isEstimatesTable && covariates != null ? List.of("domain") : covariateDomain;
        String chosenPeriod = settings.find(FayHerriotOptions.PERIOD).orElse(null);
        String period = isEstimatesTable && areas.has("period") ? "period" : chosenPeriod;
        this.period = period;
        String periodName = chosenPeriod == null ? period : chosenPeriod;
        covariatePeriod = periodName != null && covariates != null && covariates.has(periodName) ? periodName : null;
        periodCovariates = settings.get(FayHerriotOptions.COVARIATES).stream()
                .filter(name -> period != null && (covariates == null || !covariates.has(name)))
                .filter(name -> areas.has(name)
                        ? name.equals(period) && covariates != null
                        : isEstimatesTable && (name.equals(chosenPeriod) || PERIOD_WORDS.contains(Words.fold(name))))
                .collect(Collectors.toSet());
        if (chosenPeriod != null && covariatePeriod == null && !periodCovariates.contains(chosenPeriod)) {
            // An estimates table has its own name for the period, so the user meant a column of the covariates.
            boolean ofCovariates = isEstimatesTable && areas.has("period") && !areas.has(chosenPeriod);
            (ofCovariates && covariates != null ? covariates : areas).index(chosenPeriod);
        }
        estimate = settings.get(FayHerriotOptions.ESTIMATE);
        standardError = settings.find(FayHerriotOptions.STANDARD_ERROR).orElse(null);
        variance = standardError == null ? chosenOr(settings, FayHerriotOptions.VARIANCE, "mse") : null;
        sampleSize = chosenOr(settings, FayHerriotOptions.SAMPLE_SIZE, "sample_size");
        populationSize = covariates != null && covariates.has("population_size")
                ? settings.find(FayHerriotOptions.POPULATION_SIZE).orElse("population_size")
                : chosenOr(settings, FayHerriotOptions.POPULATION_SIZE, "population_size");
        effectiveSampleSize = FayHerriotOptions.EFFECTIVE_SAMPLE_SIZE.appliesTo(settings)
                ? settings.find(FayHerriotOptions.EFFECTIVE_SAMPLE_SIZE).orElse(null)
                : null;
        degreesOfFreedom = ofEstimates("degrees_of_freedom");
        varianceKept = ofEstimates(Estimates.VARIANCE_KEPT);
        designEffect = ofEstimates("design_effect");
        errors = ErrorColumn.of(settings);
        check(settings);
    }

    /** The table that a column is taken from. */
    public Header tableOf(String name) {
        return covariates != null && !name.equals(estimate) && covariates.has(name) ? covariates : areas;
    }

    /** Whether a column that may be in either table is taken from the area covariates, which come first. */
    boolean isInCovariates(String name) {
        if (covariates != null && !areas.has(name)) {
            covariates.index(name);
        }
        return covariates != null && covariates.has(name);
    }

    private @Nullable String ofEstimates(String name) {
        return isEstimatesTable && areas.has(name) ? name : null;
    }

    private @Nullable String chosenOr(FayHerriotSettings settings, Option<String> option, String standard) {
        return settings.find(option).orElse(areas.has(standard) ? standard : null);
    }

    private void check(FayHerriotSettings settings) {
        MissingCodes.require(settings, areas, covariates == null ? areas : covariates);
        areas.require(domain);
        Stream.of(period, estimate, variance, standardError)
                .filter(Objects::nonNull)
                .forEach(areas::index);
        if (covariates != null) {
            covariates.require(covariateDomain);
        }
        Stream.concat(settings.get(FayHerriotOptions.COVARIATES).stream(), numbers().stream())
                .filter(name -> !periodCovariates.contains(name) && !isInCovariates(name))
                .forEach(areas::index);
        if (variance == null && standardError == null && effectiveSampleSize == null) {
            throw new InputException("The model needs the precision of the direct estimates. Choose a column under "
                    + FayHerriotOptions.VARIANCE.label() + " or " + FayHerriotOptions.STANDARD_ERROR.label() + ".");
        }
        if (period == null && EffectOptions.inTime(settings)) {
            throw new InputException("Effects over time need each row's period. Choose its column under "
                    + FayHerriotOptions.PERIOD.label() + ".");
        }
        if (settings.get(FayHerriotOptions.SMOOTHING) == Smoothing.ALL && sampleSize == null) {
            throw new InputException("Smoothing the variances needs the sample sizes. Choose their column under "
                    + FayHerriotOptions.SAMPLE_SIZE.label() + ".");
        }
    }

    /** The numeric columns beside the covariates that may be in either table. */
    List<String> numbers() {
        return Stream.concat(
                        Stream.of(
                                sampleSize,
                                effectiveSampleSize,
                                populationSize,
                                degreesOfFreedom,
                                varianceKept,
                                designEffect,
                                ofEstimates(Estimates.SAMPLED_CLUSTERS)),
                        errors.stream().map(ErrorColumn::column))
                .filter(Objects::nonNull)
                .toList();
    }
}
