package org.smallarea.procedures.rates;

import java.util.Arrays;
import java.util.List;
import org.smallarea.estimation.logistic.NotFittedException;
import org.smallarea.estimation.logistic.RatesFit;
import org.smallarea.estimation.parallel.Workers;
import org.smallarea.procedures.InputException;
import org.smallarea.procedures.ebp.read.CensusData;
import org.smallarea.procedures.ebp.read.SurveyData;
import org.smallarea.procedures.estimates.Model;
import org.smallarea.procedures.results.EstimateOptions;
import org.smallarea.procedures.settings.Settings;
import org.smallarea.procedures.settings.SharedOptions;
import org.smallarea.procedures.text.Words;

/** The fit of a survey's categories, with the words for its questions. */
record RatesModel(SurveyData data, Categories categories, RatesFit fit, boolean adaptive) {
    /** Fits the model, or says why it cannot be. */
    static RatesModel of(
            SurveyData data, Categories categories, CensusData census, Settings<?> settings, Workers workers) {
        boolean adaptive = settings.get(EstimateOptions.MODEL) == Model.ADAPTIVE;
        RatesFit.Specification specification = new RatesFit.Specification(
                categories.names.size(),
                adaptive,
                settings.get(SharedOptions.REPLICATES),
                settings.get(SharedOptions.SEED));
        try {
            RatesFit fit = new RatesFit(
                    data.survey, census.census(), census.periods().get(0).parts(), specification, workers);
            return new RatesModel(data, categories, fit, adaptive);
        } catch (NotFittedException e) {
            throw new InputException(
                    "The model for " + Words.quote(settings.get(SharedOptions.TARGET)) + " cannot be fitted. Use fewer"
                            + " covariates, look in them for extreme values, or merge rare values of the target.",
                    e);
        }
    }

    /** The number of yes-or-no questions. */
    int questions() {
        return categories.names.size() - 1;
    }

    /** The value that a question asks for. */
    String outcome(int question) {
        return categories.names.get(fit.category(question));
    }

    /** How a sentence names the model of a question; empty if there is only one. */
    String about(int question) {
        return questions() == 1 ? "" : " for " + Words.quote(outcome(question));
    }

    /** How many rows of the survey are in a category. */
    long rows(int category) {
        return Arrays.stream(data.survey.values())
                .filter(value -> value == category)
                .count();
    }

    /** The names of some terms. */
    List<String> terms(int... positions) {
        return Arrays.stream(positions)
                .mapToObj(term -> data.design.terms().get(term).name())
                .toList();
    }
}
