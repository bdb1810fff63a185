package org.smallarea.procedures.ebp.covariates;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.smallarea.estimation.nestederror.FitException;
import org.smallarea.estimation.nestederror.NestedErrorFit;
import org.smallarea.estimation.nestederror.NestedErrorModel;
import org.smallarea.estimation.parallel.Workers;
import org.smallarea.estimation.random.StreamKey;
import org.smallarea.estimation.sample.Survey;
import org.smallarea.estimation.selection.UnitSearch;
import org.smallarea.procedures.InputException;
import org.smallarea.procedures.ebp.UnitSelection;
import org.smallarea.procedures.ebp.options.CovariateOptions;
import org.smallarea.procedures.ebp.options.DomainOptions;
import org.smallarea.procedures.ebp.read.SurveyData;
import org.smallarea.procedures.settings.Settings;
import org.smallarea.procedures.settings.SharedOptions;
import org.smallarea.procedures.table.Column;
import org.smallarea.procedures.text.Numbers;
import org.smallarea.procedures.text.Words;

/**
 * Chooses among the candidates that the screening has left. The model's scale and its variances depend on the covariates,
 * so the search and the fit take turns until the choice repeats.
 */
final class Search {
    private static final int MOST_ROUNDS = 4;

    /** The cross products of more terms would take minutes, and much of the memory. */
    private static final int MOST_TERMS = 2500;

    final Map<String, Verdict> verdicts;
    int modelCount;

    private final SurveyData data;
    private final List<Screening.Usable> usable;
    private final List<String> names;

    Search(Screening screening, Settings<?> settings, UnitCovariates.Responses responses, Workers workers) {
        data = screening.data;
        usable = screening.usable;
        names = usable.stream().map(Screening.Usable::name).toList();
        verdicts = new HashMap<>(screening.setAside);
        CandidateValues values = values(IntStream.range(0, usable.size()));
        if (values.count() > MOST_TERMS) {
            throw new InputException("The candidates have " + Words.count(values.count(), "term")
                    + ", counting each category; the limit is " + Numbers.count(MOST_TERMS)
                    + ". Leave out those with many categories, or set " + CovariateOptions.MERGE_BELOW.label() + ".");
        }
        List<UnitSearch.Candidate> candidates =
                usable.stream().map(candidate -> describe(candidate, settings)).toList();
        UnitSearch search = new UnitSearch(
                candidates,
                values,
                data.survey.grouping(),
                settings.get(CovariateOptions.SELECTION) == UnitSelection.ELASTIC_NET,
                StreamKey.of(settings.get(SharedOptions.SEED)).and("folds"),
                workers);
        BitSet chosen = new BitSet();
        double[] gains = new double[usable.size()];
        Set<BitSet> tried = new HashSet<>();
        while (!usable.isEmpty() && tried.size() < MOST_ROUNDS && tried.add(chosen)) {
            SurveyData current = data.withCovariates(values(chosen.stream()).asColumns(data.rowCount()));
            chosen = new BitSet();
            Arrays.fill(gains, Double.NaN);
            for (double[] response : responses.of(current)) {
                double[] ratios = ratios(current.survey, response);
                UnitSearch.Result result = search.choose(response, ratios[0], ratios[1]);
                chosen.or(result.chosen());
                modelCount += result.modelCount();
                Arrays.setAll(gains, c -> gains[c] > result.gains()[c] ? gains[c] : result.gains()[c]);
            }
        }
        for (int c = 0; c < usable.size(); c++) {
            verdicts.put(names.get(c), verdict(search, c, candidates.get(c), chosen.get(c), gains[c]));
        }
    }

    private Verdict verdict(UnitSearch search, int c, UnitSearch.Candidate candidate, boolean chosen, double gain) {
        if (!search.sources(c).isEmpty()) {
            return new Verdict(
                    Verdict.Status.COLLINEAR,
                    "It follows from "
                            + Words.quoteAll(search.sources(c).stream()
                                    .mapToObj(names::get)
                                    .toList()) + ".");
        }
        for (int need : candidate.needs()) {
            if (!search.sources(need).isEmpty()) {
                return Screening.needing(names.get(need));
            }
        }
        String reason = "";
        if (chosen && Double.isNaN(gain)) {
            reason = candidate.required() ? "The breakdown needs it." : "An interaction needs it.";
        } else if (Double.isNaN(gain)) {
            reason = "It overlaps with the chosen ones, or has more terms than the survey has domains or rows for.";
        }
        return new Verdict(chosen ? Verdict.Status.CHOSEN : Verdict.Status.OMITTED, reason, gain);
    }

    private CandidateValues values(IntStream candidates) {
        return new CandidateValues(candidates
                .mapToObj(usable::get)
                .flatMap(candidate -> candidate.columns().stream())
                .toList());
    }

    private UnitSearch.Candidate describe(Screening.Usable candidate, Settings<?> settings) {
        return new UnitSearch.Candidate(
                candidate.columns().stream().mapToInt(CandidateValues::terms).sum(),
                candidate.columns().stream().allMatch(this::isOfAreas),
                settings.get(DomainOptions.BREAKDOWN).stream().anyMatch(candidate.name()::equalsIgnoreCase),
                candidate.covariate().needs().stream().mapToInt(names::indexOf).toArray());
    }

    private boolean isOfAreas(Column column) {
        double[] first = new double[data.domains.levels().size()];
        Arrays.fill(first, Double.NaN);
        for (int row = 0; row < column.size(); row++) {
            int area = data.domains.codes()[row];
            double value = CandidateValues.code(column, row);
            if (Double.isNaN(first[area])) {
                first[area] = value;
            } else if (!Double.isNaN(value) && value != first[area]) {
                return false;
            }
        }
        return true;
    }

    /** The variances of areas and sub-areas, as multiples of that of the units. */
    private static double[] ratios(Survey survey, double[] response) {
        try {
            NestedErrorFit fit = new NestedErrorModel(survey.matrix(), survey.grouping(), true).fit(response);
            return new double[] {fit.areaVariance() / fit.unitVariance(), fit.subareaVariance() / fit.unitVariance()};
        } catch (FitException e) {
            // The survey does not show them. Whether that stops the run is for the model's own fit to say.
            return new double[2];
        }
    }
}
