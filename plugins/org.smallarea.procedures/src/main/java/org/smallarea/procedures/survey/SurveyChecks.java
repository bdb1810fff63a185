package org.smallarea.procedures.survey;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.smallarea.estimation.indicator.LineRule;
import org.smallarea.procedures.findings.Check;
import org.smallarea.procedures.findings.Finding;
import org.smallarea.procedures.findings.LineUnit;
import org.smallarea.procedures.findings.Rows;
import org.smallarea.procedures.findings.Status;
import org.smallarea.procedures.input.SuspectCodes;
import org.smallarea.procedures.settings.Settings;
import org.smallarea.procedures.settings.SharedOptions;
import org.smallarea.procedures.text.Numbers;
import org.smallarea.procedures.text.Words;

/** The findings about a survey's values and weights, with the domains that each touches. */
final class SurveyChecks {
    /** A variance that is a tenth too small takes about one point off the coverage of a 95% interval; half of it, twelve. */
    static final Check CORRECTION = new Check(
            "weights_against_correction",
            "Share of the variance that the finite population correction may hide",
            0.1,
            0.5);

    /** Weights that are rounded or calibrated miss their sum by this share. */
    private static final double ROUNDING = 0.005;

    /** A smaller survey may well hold no poor row under a sound line. */
    private static final int FEWEST_FOR_LINE = 30;

    private final Survey survey;
    private final Settings<?> settings;
    private final Map<String, SuspectCodes> codes = new LinkedHashMap<>();
    private final Map<String, Set<Rows.Place>> withCodes = new HashMap<>();
    private final Map<Rows.Place, Double> hidden = new LinkedHashMap<>();
    private final List<Finding> replicates = new ArrayList<>();

    SurveyChecks(Survey survey) {
        this.survey = survey;
        settings = survey.settings;
        List<String> columns = new ArrayList<>(survey.names.target.categorical() ? List.of() : survey.names.targets);
        survey.names.target.companion().ifPresent(columns::add);
        settings.find(SharedOptions.HOUSEHOLD_SIZE).ifPresent(columns::add);
        for (String name : columns) {
            codes.put(name, SuspectCodes.of(survey.input, name, survey.used(name)));
        }
    }

    /** Looks at one period in one imputation. */
    void add(DataSet data) {
        codes.forEach((name, suspects) -> {
            double[] values = survey.columns.numbers(name);
            for (int i = 0; suspects.any() && i < data.observed.length; i++) {
                if (suspects.include(values[data.rows[data.observed[i]]])) {
                    Set<Rows.Place> places = withCodes.computeIfAbsent(name, absent -> new HashSet<>());
                    places.add(data.place(data.domainOfUnit[data.observed[i]]));
                    places.add(data.place(data.domainNames.size()));
                }
            }
        });
        if (checksCorrection()) {
            compareWeights(data);
        }
        if (!survey.names.replicateWeights.isEmpty()) {
            replicates.add(StrayColumns.finding(data));
        }
    }

    /** Whether the weights of a domain deny that all its units were surveyed. */
    boolean contradictsCorrection(DomainOutcome domain) {
        return hidden.getOrDefault(domain.place(), 0.0) > CORRECTION.warnAbove();
    }

    List<Finding> findings(List<Measure> measures, LineRule line) {
        Set<String> ofPoverty = measures.stream()
                .filter(measure -> measure.statistic().usesLine())
                .map(Measure::indicator)
                .collect(Collectors.toSet());
        Rows poverty = (place, indicator) -> ofPoverty.contains(indicator);
        List<Finding> findings = new ArrayList<>();
        codes.forEach((name, suspects) -> {
            Set<Rows.Place> places = withCodes.getOrDefault(name, Set.of());
            Set<String> periods = places.stream().map(Rows.Place::period).collect(Collectors.toSet());
            boolean isLine = survey.names.target.lines().equals(Optional.of(name));
            // A line that is estimated carries the codes of any domain into the poverty figures of all.
            findings.add(suspects.finding((place, indicator) -> ofPoverty.contains(indicator)
                    ? places.contains(place) || (line.isEstimated() && periods.contains(place.period()))
                    : places.contains(place) && !isLine));
        });
        boolean given = line.source() == LineRule.Source.FIXED || line.source() == LineRule.Source.COLUMN;
        double[] values = given ? survey.used(survey.names.targets.get(0)) : new double[0];
        if (given && values.length >= Math.max(FEWEST_FOR_LINE, settings.get(SurveyOptions.MINIMUM_UNITS))) {
            double[] lines = survey.names.target.lines().map(survey::used).orElse(new double[] {line.number()});
            findings.add(LineUnit.of(
                    line.source() == LineRule.Source.FIXED
                            ? SharedOptions.POVERTY_LINE
                            : SurveyOptions.POVERTY_LINE_COLUMN,
                    survey.names.targets.get(0),
                    values,
                    row -> lines[Math.min(row, lines.length - 1)],
                    Arrays.stream(lines).summaryStatistics(),
                    poverty));
        }
        if (checksCorrection()) {
            findings.addAll(corrections());
        }
        replicates.stream().max(Comparator.comparingDouble(Finding::value)).ifPresent(findings::add);
        return findings;
    }

    /** A stage without a correction is drawn with replacement, which allows for any weights. */
    private boolean checksCorrection() {
        return settings.find(SharedOptions.WEIGHT).isPresent()
                && SurveyOptions.followsDesign(settings)
                && settings.get(SurveyOptions.FPC).size()
                        >= Math.max(1, settings.get(SurveyOptions.CLUSTER).size());
    }

    private void compareWeights(DataSet data) {
        double[] fractions = data.design.fractions();
        double[] weights = data.design.weights();
        int[] strata = data.design.strata();
        double[] given = new double[data.design.firstStage().groupCount()];
        double[] implied = new double[given.length];
        for (int unit = 0; unit < weights.length; unit++) {
            given[strata[unit]] += weights[unit];
            implied[strata[unit]] += 1 / fractions[unit];
        }
        // Weights that are r times too large mean a fraction of f/r, so Σw²(1 − f) should be Σw²(1 − f/r).
        int whole = data.domainNames.size();
        double[] shown = new double[whole + 1];
        double[] due = new double[whole + 1];
        for (int unit : data.observed) {
            double ratio = given[strata[unit]] / implied[strata[unit]];
            double square = weights[unit] * weights[unit];
            double own = square * (1 - fractions[unit]);
            double right = square * (1 - fractions[unit] / (ratio > 1 + ROUNDING ? ratio : 1));
            shown[data.domainOfUnit[unit]] += own;
            due[data.domainOfUnit[unit]] += right;
            shown[whole] += own;
            due[whole] += right;
        }
        for (int domain = 0; domain < whole + (SurveyOptions.withWhole(settings) ? 1 : 0); domain++) {
            hidden.merge(data.place(domain), due[domain] > 0 ? 1 - shown[domain] / due[domain] : 0, Math::max);
        }
    }

    /** One finding for the domains that fail, and one for those that are only warned of. */
    private List<Finding> corrections() {
        Map<Status, Set<Rows.Place>> places = new EnumMap<>(Status.class);
        hidden.forEach((place, share) -> places.computeIfAbsent(
                        CORRECTION.of("", share).status(), absent -> new LinkedHashSet<>())
                .add(place));
        if (places.size() > 1) {
            places.remove(Status.PASS);
        }
        String weight = settings.get(SharedOptions.WEIGHT);
        List<Finding> findings = new ArrayList<>();
        for (Set<Rows.Place> touched : places.values()) {
            double share = touched.stream()
                    .mapToDouble(place -> hidden.getOrDefault(place, 0.0))
                    .max()
                    .orElse(0);
            findings.add(CORRECTION
                    .of(weight, share)
                    .says(
                            "The weights in " + Words.quote(weight) + " stand for more units than "
                                    + SurveyOptions.FPC.label()
                                    + " says there are, so up to " + Numbers.percent(share)
                                    + " of the variance is missing in "
                                    + Words.quoteAll(touched.stream()
                                            .map(Rows.Place::domain)
                                            .distinct()
                                            .toList())
                                    + ". If rows were drawn within the clusters, add a column with the number of rows that each cluster has in the population."
                                    + " If the weights make up for nonresponse, give the population's sizes in place of sampling fractions, or leave the corrections out.")
                    .lowers(
                            Rows.at(touched),
                            "The weights contradict the finite population correction, so the variance is too small."));
        }
        return findings;
    }
}
