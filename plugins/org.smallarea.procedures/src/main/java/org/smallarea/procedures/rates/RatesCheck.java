package org.smallarea.procedures.rates;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.smallarea.estimation.logistic.LogisticFit;
import org.smallarea.estimation.sample.Survey;
import org.smallarea.procedures.ebp.options.EbpOptions;
import org.smallarea.procedures.findings.Check;
import org.smallarea.procedures.findings.Finding;
import org.smallarea.procedures.findings.Rows;
import org.smallarea.procedures.text.Words;

/** Looks for what strains a logistic model. None of it stops a run. */
final class RatesCheck {
    /** The usual rule asks for ten cases for each parameter. With fewer than five, estimates need caution. */
    private static final Check RARE =
            Check.warning("rare_outcome", "Parameters of the model for each case of the rarer answer", 0.1);

    private static final double VERY_RARE = 0.2;

    private static final Check SEPARATION =
            Check.warning("separation", "Terms or effects that foretell some answers without fail", 0);
    private static final Check NO_CASE =
            Check.warning("domains_without_case", "Sampled domains in which nobody has the answer", 0);
    private static final Check NO_AREA_VARIANCE =
            Check.warning("zero_area_variance", "Variances between domains that are estimated as zero", 0);

    /** Fewer values than five say next to nothing of their variance. */
    private static final int FEWEST_DOMAINS = 5;

    private static final Check FEW_DOMAINS =
            Check.warning("few_domains", "Sampled domains that are lacking to estimate their variance", 0);

    private final RatesModel model;

    private RatesCheck(RatesModel model) {
        this.model = model;
    }

    /** The findings. */
    static List<Finding> of(RatesModel model) {
        RatesCheck check = new RatesCheck(model);
        List<Finding> findings = new ArrayList<>();
        for (int question = 0; question < model.questions(); question++) {
            Collections.addAll(
                    findings, check.separation(question), check.rarity(question), check.areaVariance(question));
        }
        findings.add(check.withoutCase());
        findings.add(check.fewDomains());
        return findings;
    }

    /** What the user should know of clusters that could not get effects. */
    static List<String> notices(RatesModel model) {
        boolean lost = model.data().survey.inner() == Survey.Inner.CLUSTER
                && !model.fit().fits().get(0).hasClusters();
        return lost
                ? List.of(
                        "The setting " + EbpOptions.CLUSTER.label() + " has no effect here: either every cluster is one"
                                + " row, or every domain is one cluster. In the second case the model takes a cluster for its"
                                + " whole domain, and the intervals are too narrow.")
                : List.of();
    }

    private Finding separation(int question) {
        LogisticFit fit = model.fit().fits().get(question);
        List<String> terms = model.terms(fit.separatingTerms());
        String cause = terms.isEmpty()
                ? "The survey cannot settle all parameters of the model" + model.about(question)
                        + ", as when nearly every domain or cluster is all yes or all no."
                : "In part of the survey the answer" + model.about(question) + " follows without fail from "
                        + Words.quoteAll(terms) + " (separation), as when a category has no case.";
        return SEPARATION
                .of(model.outcome(question), Math.max(terms.size(), fit.isUnsettled() ? 1 : 0))
                .says(cause + " A weak prior keeps the model finite, so such units get a probability near 0 or 1, but"
                        + " not exactly that. If this is so by definition, as for children and work, leave them out of"
                        + " survey and census; if not, merge the category with another.");
    }

    private Finding rarity(int question) {
        int asked = model.fit().category(question);
        int other = model.fit().category(question + 1);
        int rare = model.rows(asked) <= model.rows(other) ? asked : other;
        long cases = model.rows(rare);
        int parameters = model.data().design.terms().size() + 1;
        Set<String> touched = model.categories().measures().stream()
                .filter(measure ->
                        model.questions() == 1 || measure.figure().of().contains(rare))
                .map(Categories.Measure::name)
                .collect(Collectors.toSet());
        double value = parameters / (double) cases;
        return RARE.of(model.outcome(question), value)
                .says("The survey has only " + Words.count(cases, "row") + " with "
                        + Words.quoteAll(model.categories().spellings(rare)) + ", few for a model of "
                        + Words.count(parameters, "parameter") + ". The intervals allow for that, but the survey says"
                        + " little of how the domains differ. Use fewer covariates, or pool several years.")
                .lowers(
                        (place, indicator) -> value > VERY_RARE && touched.contains(indicator),
                        "The survey has very few cases for this model.");
    }

    private Finding areaVariance(int question) {
        LogisticFit fit = model.fit().fits().get(question);
        return NO_AREA_VARIANCE
                .of(model.outcome(question), fit.favoursNoAreaVariance() ? 1 : 0)
                .says("The variance between domains" + model.about(question) + " is "
                        + (fit.areaVariance() == 0
                                ? "estimated as zero, so no domain's own sample counts."
                                : "most likely zero or small, so a domain's own sample counts for little.")
                        + " The survey cannot rule out that the domains differ, and the MSE allows for that.");
    }

    private Finding fewDomains() {
        int count = model.data().survey.areaNames().size();
        return FEW_DOMAINS
                .of("area_effects", Math.max(0, FEWEST_DOMAINS - count))
                .says("The survey has only " + Words.count(count, "sampled domain")
                        + ", so how much the domains differ is"
                        + " assumed rather than estimated. No estimate is marked reliable. Choose finer domains, and add"
                        + " these under " + EbpOptions.LEVELS.label() + ".")
                .lowers(Rows.ALL, "Too few domains are sampled to tell how much they differ.");
    }

    /** Counts the domains that lack the rarest answer. */
    private Finding withoutCase() {
        int first = model.fit().category(0);
        int second = model.fit().category(1);
        int rare = model.rows(first) <= model.rows(second) ? first : second;
        Survey survey = model.data().survey;
        int[] starts = survey.areaStarts();
        List<String> names = IntStream.range(0, starts.length - 1)
                .filter(area -> Arrays.stream(survey.values(), starts[area], starts[area + 1])
                        .noneMatch(value -> value == rare))
                .mapToObj(survey.areaNames()::get)
                .toList();
        return NO_CASE.of(model.categories().names.get(rare), names.size())
                .says("The survey has no case of "
                        + Words.quoteAll(model.categories().spellings(rare)) + " in "
                        + Words.count(names.size(), "sampled domain") + ": " + Words.quoteAll(names)
                        + ". A small sample often misses every case, so the model takes that as a sign of few cases,"
                        + " not of none.");
    }
}
