package org.smallarea.procedures.survey;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.smallarea.estimation.indicator.IndicatorKind;
import org.smallarea.estimation.indicator.SortedValues;
import org.smallarea.estimation.interval.CriticalValues;
import org.smallarea.estimation.interval.Interval;
import org.smallarea.estimation.interval.IntervalRule;
import org.smallarea.estimation.survey.DirectEstimate;
import org.smallarea.estimation.survey.DomainFacts;
import org.smallarea.estimation.survey.IndicatorStatistic;
import org.smallarea.estimation.survey.Pooled;
import org.smallarea.estimation.survey.QuantileStatistic;
import org.smallarea.estimation.survey.Statistic;
import org.smallarea.procedures.results.Estimate;
import org.smallarea.procedures.results.Estimates;
import org.smallarea.procedures.results.Kind;
import org.smallarea.procedures.results.Quality;
import org.smallarea.procedures.sampling.DesignVariance;
import org.smallarea.procedures.settings.Settings;
import org.smallarea.procedures.settings.SharedOptions;
import org.smallarea.procedures.table.ColumnSpec;
import org.smallarea.procedures.text.Numbers;

/** Writes a direct estimate as a row: pooled over imputations, with its interval, design effect and notes. */
public final class DirectRowWriter {
    /** With fewer degrees of freedom, a standard error is under half the true one in more than one sample of seven. */
    private static final int FEWEST_DEGREES = 3;

    /** A variance from fewer of the replicates than this gets a note. */
    private static final double MOST_REPLICATES = 0.95;

    /** With fewer rows beyond a quantile, even the sample's extreme misses it more often than 2.5% of the time. */
    private static final double FEWEST_BEYOND = 3.5;

    /** A bias beyond the standard error matters from this share of the value on. */
    private static final double HARMLESS_BIAS = 0.05;

    /** The share at which a standard error makes an estimate unreliable by default. */
    private static final double RUINOUS_BIAS = 1.0 / 3;

    private final Estimates estimates;
    private final CriticalValues criticalValues;
    private final boolean negativeValues;
    private final boolean weighted;
    private final boolean withPrecision;
    private final boolean linearised;

    /** Supplied replicate weights stand for clusters that the table does not name. */
    private final boolean clustersKnown;

    DirectRowWriter(Settings<?> settings, Estimates estimates, CriticalValues criticalValues, boolean negativeValues) {
        this.estimates = estimates;
        this.criticalValues = criticalValues;
        this.negativeValues = negativeValues;
        weighted = SurveyOptions.isWeighted(settings);
        withPrecision = settings.get(SurveyOptions.VARIANCE_METHOD) != DesignVariance.NONE;
        linearised = settings.get(SurveyOptions.VARIANCE_METHOD) == DesignVariance.TAYLOR;
        clustersKnown = settings.get(SurveyOptions.VARIANCE_METHOD) != DesignVariance.REPLICATE_WEIGHTS
                || !settings.get(SurveyOptions.CLUSTER).isEmpty();
    }

    /** The columns of the estimates table. */
    public static Estimates.Shape shape(Settings<?> settings, boolean withProbability) {
        List<String> numbers = new ArrayList<>(withProbability ? List.of("probability") : List.of());
        numbers.addAll(List.of("design_effect", "effective_sample_size", "degrees_of_freedom"));
        if (SurveyOptions.isImputed(settings)) {
            numbers.addAll(List.of(
                    "within_variance",
                    "between_variance",
                    "imputation_share",
                    "missing_information",
                    "rubin_degrees_of_freedom"));
        }
        return new Estimates.Shape(
                settings.find(SharedOptions.PERIOD).isPresent(),
                Stream.of(
                                Stream.of(ColumnSpec.text("level")),
                                numbers.stream().map(ColumnSpec::number),
                                Stream.of(
                                        ColumnSpec.integer(Estimates.SAMPLED_CLUSTERS),
                                        ColumnSpec.number(Estimates.VARIANCE_KEPT)))
                        .flatMap(columns -> columns)
                        .toList());
    }

    /** With {@code contradicted}, the weights deny that a domain whose strata were sampled in full is complete. */
    void add(DomainOutcome domain, Measure measure, List<DirectEstimate> imputations, boolean contradicted) {
        DomainFacts facts = domain.facts();
        Estimate row = estimates
                .add(domain.domain(), measure.indicator(), measure.method())
                .period(domain.period())
                .sampleSize(facts.units())
                .extra(Estimates.SAMPLED_CLUSTERS, clustersKnown ? facts.clusters() : Double.NaN)
                .extra("level", domain.whole() ? "national" : "domain");
        if (measure.statistic().range() == Statistic.Range.PROPORTION
                && Kind.byName(measure.indicator()) == Kind.MEAN) {
            row.kind(Kind.SHARE);
        }
        if (measure.statistic() instanceof QuantileStatistic quantile) {
            row.extra("probability", quantile.probability());
        }
        if (!domain.withheld().isEmpty()) {
            row.note(domain.withheld());
            return;
        }
        row.populationSize(weighted ? domain.populationSize() : Double.NaN);
        DirectEstimate estimate = imputations.get(0);
        double degrees = Math.max(1, facts.degreesOfFreedom());
        if (imputations.size() > 1) {
            Pooled pooled = Pooled.of(imputations);
            estimate = pooled(row, pooled, imputations);
            degrees = Math.max(1, pooled.degreesOfFreedom(degrees));
        }
        if (!Double.isFinite(estimate.value())) {
            row.note(measure.whyUndefined());
            return;
        }
        row.value(estimate.value());
        if (facts.singleCluster()) {
            row.atBest(Quality.UNRELIABLE)
                    .note(
                            facts.units() == 1
                                    ? "The domain has one sampled row."
                                    : "The domain lies within one cluster.");
        }
        if (withPrecision && contradicted && facts.complete() && estimate.variance() == 0) {
            row.mse(0).note("The design shows no draw here, and so no variance.");
        } else if (withPrecision) {
            precision(row, measure.statistic(), facts, estimate, degrees);
            if (linearised && !facts.singleCluster() && Kind.byName(measure.indicator()) != Kind.TOTAL) {
                row.extra(Estimates.VARIANCE_KEPT, facts.varianceKept());
            }
        } else {
            row.withoutPrecision();
        }
    }

    /** The design effect compares with a simple random sample that has no gaps, so imputation raises it. */
    private static DirectEstimate pooled(Estimate row, Pooled pooled, List<DirectEstimate> imputations) {
        row.extra("within_variance", pooled.within())
                .extra("between_variance", pooled.between())
                .extra("imputation_share", pooled.imputationShare())
                .extra("missing_information", pooled.missingInformation())
                .extra("rubin_degrees_of_freedom", pooled.rubinDegrees());
        if (pooled.between() == 0) {
            row.note("The imputations agree.");
        }
        return new DirectEstimate(
                pooled.value(),
                pooled.value()
                        + imputations.stream()
                                .mapToDouble(e -> e.lessBiased() - e.value())
                                .average()
                                .orElseThrow(),
                pooled.variance(),
                imputations.stream()
                        .mapToDouble(DirectEstimate::simpleVariance)
                        .average()
                        .orElseThrow(),
                imputations.stream()
                        .mapToDouble(DirectEstimate::skewness)
                        .average()
                        .orElseThrow(),
                Interval.NONE,
                imputations.stream()
                        .mapToDouble(DirectEstimate::usableShare)
                        .min()
                        .orElseThrow());
    }

    private void precision(
            Estimate row, Statistic statistic, DomainFacts facts, DirectEstimate estimate, double degrees) {
        double value = estimate.value();
        double variance = estimate.variance();
        Statistic.Range range = statistic.range();
        boolean bounded = range == Statistic.Range.PROPORTION || (range == Statistic.Range.UNIT && !negativeValues);
        row.range(
                negativeValues && range == Statistic.Range.ANY ? Double.NEGATIVE_INFINITY : 0,
                bounded ? 1 : Double.POSITIVE_INFINITY);
        boolean ofThePoor = statistic.usesLine();
        if (facts.complete() && variance == 0) {
            row.mse(0).note("Every unit was surveyed, so there is no sampling error.");
        } else if ((range == Statistic.Range.PROPORTION && value % 1 == 0) || (ofThePoor && value == 0)) {
            unanimous(row, facts, value, degrees, ofThePoor ? "poor" : "in this category");
        } else if (Double.isNaN(variance) || (variance == 0 && !statistic.isTotal())) {
            row.note(whyNoVariance(statistic, facts, estimate));
        } else {
            Statistic.Range kept = bounded || range == Statistic.Range.POSITIVE ? range : Statistic.Range.ANY;
            Interval interval = estimate.interval().isKnown()
                    ? estimate.interval()
                    : kept.rule(criticalValues.at(degrees)).around(value, variance);
            if (range.isSkewed()) {
                interval = interval.including(
                        new IntervalRule.Hall(criticalValues.normal(), estimate.skewness()).around(value, variance));
            }
            if (estimate.lessBiased() != value) {
                interval = interval.stretched(estimate.lessBiased() / value);
            }
            row.mse(variance).interval(interval.lower(), interval.upper()).extra("degrees_of_freedom", degrees);
            double designEffect = variance / estimate.simpleVariance();
            if (designEffect > 0 && Double.isFinite(designEffect)) {
                row.extra("design_effect", designEffect).extra("effective_sample_size", facts.units() / designEffect);
            }
            cautions(row, statistic, facts, estimate, degrees);
        }
    }

    /**
     * A share of 0 or 1 has no variance to show. What an estimated line would add is left out, because a model would
     * take so small a variance for great precision.
     */
    private void unanimous(Estimate row, DomainFacts facts, double value, double degrees, String what) {
        Interval interval = new IntervalRule.Wilson(criticalValues.at(degrees)).ofSize(value, facts.kishSize());
        row.interval(interval.lower(), interval.upper())
                .extra("degrees_of_freedom", degrees)
                .atBest(Quality.UNRELIABLE)
                .note((value == 0 ? "No" : "Every") + " sampled row is " + what
                        + ", so the sample shows no variance. The interval rests on its size.");
        if (!facts.singleCluster()) {
            row.mse(0).extra("effective_sample_size", facts.kishSize());
        }
    }

    private String whyNoVariance(Statistic statistic, DomainFacts facts, DirectEstimate estimate) {
        if (facts.singleCluster()) {
            return "Its variance cannot be estimated.";
        }
        if (statistic instanceof QuantileStatistic quantile && quantile.probability() % 1 == 0) {
            return "The smallest and largest values have no estimate of variance.";
        }
        if (estimate.variance() == 0) {
            return "The sampled values vary too little to estimate the variance.";
        }
        return estimate.usableShare() < 1
                ? "Too few replicates give a value to estimate the variance."
                : "No stratum of the domain has two clusters, so the variance cannot be estimated.";
    }

    private void cautions(
            Estimate row, Statistic statistic, DomainFacts facts, DirectEstimate estimate, double degrees) {
        if (estimate.variance() == 0) {
            row.atBest(Quality.UNRELIABLE).note("The sample shows no variance.");
        }
        if (degrees < FEWEST_DEGREES && !facts.singleCluster()) {
            row.atBest(Quality.CAUTION)
                    .note("The variance rests on fewer than " + FEWEST_DEGREES + " degrees of freedom.");
        }
        if (Math.abs(estimate.lessBiased() - estimate.value()) > Math.sqrt(estimate.variance())) {
            boolean isGini =
                    statistic instanceof IndicatorStatistic indicator && indicator.kind() == IndicatorKind.GINI;
            row.note((isGini
                            ? "The sample is small"
                            : "The fifths are made of whole rows and all rows that tie with them")
                    + ", which biases this estimate by more than its standard error. The interval allows for that.");
            double bias = Math.abs(estimate.value() / estimate.lessBiased() - 1);
            row.atBest(
                    bias > RUINOUS_BIAS
                            ? Quality.UNRELIABLE
                            : bias > HARMLESS_BIAS ? Quality.CAUTION : Quality.RELIABLE);
        }
        if (estimate.usableShare() < MOST_REPLICATES) {
            row.note("Only " + Numbers.percent(estimate.usableShare()) + " of the replicates give a value.");
        }
        if (statistic instanceof QuantileStatistic quantile) {
            double tail = Math.min(quantile.probability(), 1 - quantile.probability());
            if (tail * facts.units() < 1 - SortedValues.TIE_TOLERANCE) {
                row.atBest(Quality.CAUTION).note("The sample is too small to reach this quantile.");
            } else if (tail * facts.units() < FEWEST_BEYOND) {
                row.atBest(Quality.CAUTION)
                        .note("Few rows lie beyond this quantile, so its interval may be too short.");
            }
        }
    }
}
