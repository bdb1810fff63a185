package org.smallarea.procedures.survey;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.smallarea.estimation.indicator.LineRule;
import org.smallarea.estimation.indicator.Ordering;
import org.smallarea.estimation.interval.CriticalValues;
import org.smallarea.estimation.parallel.Monitor;
import org.smallarea.estimation.parallel.Workers;
import org.smallarea.estimation.survey.Codes;
import org.smallarea.estimation.survey.DirectEstimator;
import org.smallarea.estimation.survey.ReplicateScheme;
import org.smallarea.estimation.survey.ShareStatistic;
import org.smallarea.estimation.survey.Stage;
import org.smallarea.estimation.survey.Statistic;
import org.smallarea.procedures.InputException;
import org.smallarea.procedures.results.EstimateOptions;
import org.smallarea.procedures.results.Estimates;
import org.smallarea.procedures.run.Run;
import org.smallarea.procedures.sampling.Centring;
import org.smallarea.procedures.sampling.DesignVariance;
import org.smallarea.procedures.settings.Settings;
import org.smallarea.procedures.settings.SharedOptions;
import org.smallarea.procedures.table.Table;
import org.smallarea.procedures.table.TextColumn;
import org.smallarea.procedures.text.KeyOrder;
import org.smallarea.procedures.text.Numbers;
import org.smallarea.procedures.text.Words;

/** Estimates the measures in each period and imputation of a survey, and collects the results by domain. */
public final class SurveyEstimation {
    /** Far above any publication. More come from a domain column that names single rows. */
    private static final int MOST_ESTIMATES = 2_000_000;

    private final Run run;
    private final Survey survey;
    private final Settings<?> settings;
    private final List<Measure> measures;
    private final LineRule line;
    private final List<Statistic> comparisons;
    private final CriticalValues criticalValues;
    private final SurveyChecks checks;
    private final List<DomainOutcome> outcomes = new ArrayList<>();
    private final List<DesignReport.Period> periods = new ArrayList<>();

    /** What one data set gave, by domain; the whole survey goes by its name. */
    private record Results(
            Map<String, DirectEstimator.DomainResult> estimates,
            Map<String, DirectEstimator.DomainResult> comparisons,
            DesignReport.Period design) {}

    /**
     * Runs the estimation.
     *
     * @param comparisons further statistics that are wanted without variances, for the report
     */
    public SurveyEstimation(
            Run run, Survey survey, List<Measure> measures, LineRule line, List<Statistic> comparisons) {
        this.run = run;
        this.survey = survey;
        this.settings = survey.settings;
        this.measures = measures;
        this.line = line;
        this.comparisons = comparisons;
        criticalValues = new CriticalValues(settings.get(EstimateOptions.CONFIDENCE_LEVEL));
        checks = new SurveyChecks(survey);
        Workers workers = run.step("Estimating", 0.4, 0.95);
        List<String> periodKeys = settings.find(SharedOptions.PERIOD).stream().toList();
        List<int[]> byPeriod = split(periodKeys, designRows());
        for (int p = 0; p < byPeriod.size(); p++) {
            int[] rows = byPeriod.get(p);
            String period = survey.name(periodKeys, rows[0]);
            if (usableRows(rows) == 0) {
                run.warn("No row" + DataSet.where(period) + " can be used, so it has no estimates.");
            } else {
                estimatePeriod(period, rows, workers.part(p / (double) byPeriod.size(), (p + 1.0) / byPeriod.size()));
            }
        }
        outcomes.sort(
                Comparator.comparing(DomainOutcome::whole).thenComparing(DomainOutcome::domain, KeyOrder::compare));
    }

    /** The domains in the order of the table, which has a row for each measure of each. */
    public List<DomainOutcome> outcomes() {
        return outcomes;
    }

    /** Sets the estimates table, the summary and the report's account of the design. Gives the long table. */
    public Table publish(boolean withProbability) {
        Estimates estimates = new Estimates(settings, DirectRowWriter.shape(settings, withProbability));
        DirectRowWriter rows = new DirectRowWriter(settings, estimates, criticalValues, survey.hasNegativeValues());
        Monitor monitor = run.step("Writing the estimates", 0.95, 1).monitor();
        Map<String, BitSet> unlisted = unlistedCategories();
        for (DomainOutcome outcome : outcomes) {
            monitor.checkCancelled();
            BitSet skipped = unlisted.getOrDefault(outcome.period(), new BitSet());
            for (int m = skipped.nextClearBit(0); m < measures.size(); m = skipped.nextClearBit(m + 1)) {
                rows.add(outcome, measures.get(m), outcome.estimates(m), checks.contradictsCorrection(outcome));
            }
            if (skipped.cardinality() == measures.size()) {
                rows.add(outcome, new Measure("share", "direct", new ShareStatistic(0), "", true), List.of(), false);
            }
        }
        Table table = estimates.publish(run, checks.findings(measures, line));
        SurveyWarnings.addTo(run, settings, measures, outcomes);
        new DesignReport(run, settings, periods).add(outcomes, table);
        return table;
    }

    /**
     * By period, the categories that only suppressed domains can have. Shares of 0 in all other domains would betray them. Where every domain is suppressed, the whole survey decides.
     */
    private Map<String, BitSet> unlistedCategories() {
        Map<String, BitSet> unlisted = new HashMap<>();
        Set<String> withOpenDomain = new HashSet<>();
        for (DomainOutcome outcome : outcomes) {
            if (outcome.suppressed() && !survey.categories().isEmpty()) {
                unlisted.computeIfAbsent(outcome.period(), period -> new BitSet())
                        .set(0, measures.size());
            } else if (!outcome.whole() && outcome.withheld().isEmpty()) {
                withOpenDomain.add(outcome.period());
            }
        }
        for (DomainOutcome outcome : outcomes) {
            BitSet hidden = unlisted.get(outcome.period());
            if (hidden != null
                    && outcome.withheld().isEmpty()
                    && !(outcome.whole() && withOpenDomain.contains(outcome.period()))) {
                for (int m = hidden.nextSetBit(0); m >= 0; m = hidden.nextSetBit(m + 1)) {
                    hidden.set(m, outcome.estimates(m).stream().noneMatch(estimate -> estimate.value() > 0));
                }
            }
        }
        return unlisted;
    }

    /** The rows whose place in the design is known. */
    private int[] designRows() {
        List<TextColumn> keys = Stream.of(
                        settings.find(SharedOptions.PERIOD).stream(),
                        settings.find(SurveyOptions.IMPUTATION).stream(),
                        settings.get(SurveyOptions.STRATA).stream(),
                        settings.get(SurveyOptions.CLUSTER).stream().limit(1))
                .flatMap(names -> names)
                .map(survey.columns::text)
                .toList();
        return IntStream.range(0, survey.usable.length)
                .filter(row -> survey.usable[row] || keys.stream().noneMatch(key -> key.isMissing(row)))
                .toArray();
    }

    private List<int[]> split(List<String> keys, int[] rows) {
        if (keys.isEmpty()) {
            return List.of(rows);
        }
        Codes codes = survey.classify(keys, rows);
        int[] positions = Codes.distinct(rows.length).of();
        int[] sorted = Ordering.take(rows, codes.sort(positions));
        int[] starts = codes.starts(positions);
        return IntStream.range(0, codes.count())
                .mapToObj(c -> Arrays.copyOfRange(sorted, starts[c], starts[c + 1]))
                .toList();
    }

    private long usableRows(int[] rows) {
        return Arrays.stream(rows).filter(row -> survey.usable[row]).count();
    }

    private void estimatePeriod(String period, int[] rows, Workers workers) {
        List<int[]> stacked =
                split(settings.find(SurveyOptions.IMPUTATION).stream().toList(), rows);
        settings.find(SurveyOptions.IMPUTATION).ifPresent(column -> checkImputations(column, period, stacked));
        int count = stacked.size() * survey.names.targets.size();
        List<Results> imputations = new ArrayList<>();
        for (int[] set : stacked) {
            for (String target : survey.names.targets) {
                Workers part = workers.part(imputations.size() / (double) count, (imputations.size() + 1.0) / count);
                imputations.add(estimate(new DataSet(run, survey, period, set, target), part));
            }
        }
        double meanLine = imputations.stream()
                .mapToDouble(results -> results.design().povertyLine())
                .average()
                .orElseThrow();
        periods.add(imputations
                .get(0)
                .design()
                .pooled(
                        count,
                        line.isEstimated()
                                ? meanLine
                                : imputations.get(0).design().povertyLine()));
        imputations.stream()
                .flatMap(results -> results.estimates().keySet().stream())
                .distinct()
                .forEach(domain -> outcomes.add(outcome(domain, period, imputations)));
    }

    private void checkImputations(String column, String period, List<int[]> stacked) {
        if (stacked.size() < 2) {
            throw new InputException("Column " + Words.quote(column) + " has only one value" + DataSet.where(period)
                    + ", and pooling needs at least two imputations. Stack them all, or empty "
                    + SurveyOptions.IMPUTATION.label() + ".");
        }
        Function<int[], String> size = rows -> Words.quote(survey.name(List.of(column), rows[0])) + " has "
                + Words.count(usableRows(rows), "usable row");
        for (int[] rows : stacked) {
            if (usableRows(rows) != usableRows(stacked.get(0))) {
                throw new InputException("The imputations in column " + Words.quote(column) + DataSet.where(period)
                        + " differ in size: " + size.apply(stacked.get(0)) + " and " + size.apply(rows)
                        + ". Each must hold the whole sample. If one is the original data with its gaps, remove it.");
            }
        }
    }

    private Results estimate(DataSet data, Workers workers) {
        long domains = (long) outcomes.size() + data.domainNames.size();
        if (domains * measures.size() > MOST_ESTIMATES) {
            throw new InputException(
                    Words.count(domains, "domain") + " with " + Words.count(measures.size(), "estimate")
                            + " each exceed the limit of " + Numbers.count(MOST_ESTIMATES) + " rows. Check "
                            + SurveyOptions.DOMAIN.label() + ", or estimate less at a time.");
        }
        checks.add(data);
        Replication replication = new Replication(run, data);
        Optional<ReplicateScheme> scheme = replication.scheme(workers.monitor());
        double mostDegrees = Math.min(
                settings.find(SurveyOptions.DEGREES_OF_FREEDOM).orElse(Integer.MAX_VALUE),
                scheme.map(ReplicateScheme::degreesOfFreedom).orElse(Double.POSITIVE_INFINITY));
        DirectEstimator estimator =
                estimator(data, measures.stream().map(Measure::statistic).toList(), mostDegrees);
        double povertyLine = estimator.line().value();
        if (povertyLine <= 0) {
            throw new InputException("The median of " + Words.quote(settings.get(SharedOptions.TARGET)) + data.where()
                    + " is not above 0, so no poverty line follows from it. Set " + SharedOptions.POVERTY_LINE.label()
                    + ", or leave the poverty indicators out.");
        }
        List<DirectEstimator.DomainResult> results;
        if (scheme.isPresent()) {
            results = estimator.replicated(
                    scheme.get(), settings.get(SurveyOptions.CENTRING) == Centring.FULL_SAMPLE, workers);
            replication.checkFailures(scheme.get());
        } else if (settings.get(SurveyOptions.VARIANCE_METHOD) == DesignVariance.TAYLOR) {
            results = estimator.linearised(workers);
        } else {
            results = estimator.withoutVariances(workers);
        }
        List<DirectEstimator.DomainResult> compared = comparisons.isEmpty()
                ? results
                : estimator(data, comparisons, mostDegrees).withoutVariances(workers.part(1, 1));
        Stage first = data.design.firstStage();
        DesignReport.Period design = new DesignReport.Period(
                data.period,
                data.observed.length,
                first.groupCount(),
                first.clusterCount(),
                Math.min(mostDegrees, first.clusterCount() - first.groupCount()),
                scheme.map(ReplicateScheme::count).orElse(0),
                1,
                povertyLine);
        return new Results(byName(data, results), byName(data, compared), design);
    }

    /** Without domain columns, the only domain is the whole survey already. */
    private DirectEstimator estimator(DataSet data, List<Statistic> statistics, double mostDegrees) {
        boolean withWhole = settings.get(SurveyOptions.NATIONAL) && !data.domainNames.isEmpty();
        return new DirectEstimator(data.design, data.domains, withWhole, statistics, line, criticalValues, mostDegrees);
    }

    private Map<String, DirectEstimator.DomainResult> byName(DataSet data, List<DirectEstimator.DomainResult> results) {
        Map<String, DirectEstimator.DomainResult> named = new LinkedHashMap<>();
        for (int d = 0; d < results.size(); d++) {
            boolean whole = d == data.domainNames.size();
            named.put(whole ? settings.get(SurveyOptions.NATIONAL_NAME) : data.domainNames.get(d), results.get(d));
        }
        return named;
    }

    private DomainOutcome outcome(String domain, String period, List<Results> imputations) {
        List<DirectEstimator.DomainResult> results = imputations.stream()
                .flatMap(imputation -> Stream.ofNullable(imputation.estimates().get(domain)))
                .toList();
        String suppression = suppression(results);
        String withheld = suppression.isEmpty() && results.size() < imputations.size()
                ? "The domain has no rows in some of the imputations."
                : suppression;
        double[] compared = new double[comparisons.size()];
        Arrays.fill(compared, withheld.isEmpty() ? 0 : Double.NaN);
        imputations.stream()
                .flatMap(
                        imputation -> Stream.ofNullable(imputation.comparisons().get(domain)))
                .forEach(result -> Arrays.setAll(
                        compared, c -> compared[c] + result.estimates().get(c).value() / imputations.size()));
        boolean whole = SurveyOptions.withWhole(settings) && domain.equals(settings.get(SurveyOptions.NATIONAL_NAME));
        return new DomainOutcome(domain, period, whole, results, withheld, !suppression.isEmpty(), compared);
    }

    private String suppression(List<DirectEstimator.DomainResult> results) {
        int units = settings.get(SurveyOptions.MINIMUM_UNITS);
        int clusters = settings.get(SurveyOptions.MINIMUM_CLUSTERS);
        if (results.stream().anyMatch(result -> result.facts().units() < units)) {
            return "Suppressed for confidentiality: fewer than " + Words.count(units, "sampled row") + ".";
        }
        if (results.stream().anyMatch(result -> result.facts().clusters() < clusters)) {
            return "Suppressed for confidentiality: fewer than " + Words.count(clusters, "cluster") + ".";
        }
        return "";
    }
}
