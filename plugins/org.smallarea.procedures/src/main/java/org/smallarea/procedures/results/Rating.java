package org.smallarea.procedures.results;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.smallarea.estimation.interval.CriticalValues;
import org.smallarea.procedures.estimates.QualityRule;
import org.smallarea.procedures.report.Labels;
import org.smallarea.procedures.settings.Option;
import org.smallarea.procedures.settings.Settings;
import org.smallarea.procedures.text.Numbers;
import org.smallarea.procedures.text.Words;

/** The office's rule for {@code quality}, applied to the rows of one table and put into words. */
final class Rating {
    /** A share that is known within so narrow an interval is reliable, however small it is. */
    private static final double NARROW = 0.05;
    /** Within this width it is never withheld for its CV. */
    private static final double FAIR = 0.1;
    /** Beyond this width it is withheld, however large it is. */
    private static final double WIDE = 0.3;

    private final QualityRule rule;
    private final double cautionCv;
    private final double unreliableCv;
    private final double cautionAbove;
    private final double unreliableAbove;
    private final int fewestUnits;
    private final int fewestClusters;
    private final String fewUnits;
    private final String fewClusters;
    /** Turns a width into that at 95%, so that the rule for rates does not depend on the confidence level. */
    private final double widthFactor;
    /** The indicators that are not rated by their CV alone. */
    private final Set<String> special = new LinkedHashSet<>();

    private final Set<String> warnings = new LinkedHashSet<>();

    /** The rule of the settings, for a table with these indicators. */
    Rating(Settings<?> settings, Map<String, Kind> kinds) {
        rule = settings.get(EstimateOptions.QUALITY_RULE);
        cautionCv = settings.get(EstimateOptions.CAUTION_CV);
        unreliableCv = settings.get(EstimateOptions.UNRELIABLE_CV);
        cautionAbove = settings.find(EstimateOptions.CAUTION_ABOVE).orElse(Double.NaN);
        unreliableAbove = settings.find(EstimateOptions.UNRELIABLE_ABOVE).orElse(Double.NaN);
        fewestUnits = settings.get(EstimateOptions.FEWEST_UNITS);
        fewestClusters = settings.get(EstimateOptions.FEWEST_CLUSTERS);
        fewUnits = "The sample has fewer than " + Words.count(fewestUnits, "unit") + " here.";
        fewClusters = "The sample has fewer than " + Words.count(fewestClusters, "cluster") + " here.";
        widthFactor = CriticalValues.normal(0.95) / Estimates.normalQuantile(settings);
        boolean own = EstimateOptions.hasLimits(settings);
        List<String> named = own ? settings.get(EstimateOptions.LIMITS_FOR) : List.of();
        kinds.forEach((name, kind) -> {
            if (named.isEmpty()
                    ? (rule != QualityRule.CV && kind.isShare()) || (own && kinds.size() == 1)
                    : named.stream().anyMatch(typed -> Words.fold(typed).equals(Words.fold(name)))) {
                special.add(name);
            }
        });
        if (own && special.size() < Math.max(1, named.size())) {
            warnings.add("Your limits for the quality are for " + (named.isEmpty() ? "shares" : Words.quoteAll(named))
                    + ", but the table has " + Words.quoteAll(kinds.keySet())
                    + ". What they are not for was rated by its CV. Name the indicators under "
                    + EstimateOptions.LIMITS_FOR.label() + ".");
        }
    }

    /** The class that an estimate's precision allows. Without an MSE it is unreliable. */
    Quality of(String indicator, double estimate, double mse, double width) {
        double error = Math.sqrt(mse);
        if (!special.contains(indicator) || Double.isNaN(error)) {
            return classify(error / Math.abs(estimate), cautionCv, unreliableCv);
        }
        if (rule != QualityRule.RATES) {
            return classify(rule == QualityRule.STANDARD_ERROR ? error : width, cautionAbove, unreliableAbove);
        }
        // To publish a share is to publish its complement, so both get the rating of the smaller.
        Quality byCv = classify(error / Math.abs(Math.min(estimate, 1 - estimate)), cautionCv, unreliableCv);
        Quality byWidth = classify(width * widthFactor, NARROW, FAIR);
        return width * widthFactor > WIDE ? Quality.UNRELIABLE : byCv.compareTo(byWidth) < 0 ? byCv : byWidth;
    }

    /** Withholds a row whose sample is too small. */
    void requireSample(Estimate row) {
        require(row, row.sampleSize, fewestUnits, fewUnits, EstimateOptions.FEWEST_UNITS);
        if (fewestClusters > 0) {
            double clusters = row.extras.get(Estimates.SAMPLED_CLUSTERS) instanceof Number count
                    ? count.doubleValue()
                    : Double.NaN;
            require(
                    row,
                    row.sampleSize == 0 ? 0 : clusters,
                    fewestClusters,
                    fewClusters,
                    EstimateOptions.FEWEST_CLUSTERS);
        }
    }

    private void require(Estimate row, double count, int fewest, String note, Option<?> option) {
        if (count < fewest) {
            row.atBest(Quality.UNRELIABLE).note(note);
        } else if (fewest > 0 && Double.isNaN(count)) {
            row.atBest(Quality.CAUTION)
                    .note("The sample here may be smaller than your rule allows: its size is not known.");
            warnings.add(
                    "The setting " + option.label() + " cannot be applied where the input does not give that number,"
                            + " so those estimates need caution. The estimates of Direct Estimation have it. Or set it to 0.");
        }
    }

    /** Where the rule could not be applied as it was set. */
    Set<String> warnings() {
        return warnings;
    }

    /** The rule, for the report. */
    String explanation() {
        StringBuilder text =
                new StringBuilder("The coefficient of variation (CV) is an estimate's standard error as a share"
                        + " of the estimate. An estimate needs caution above a CV of " + Numbers.percent(cautionCv)
                        + " and is unreliable above " + Numbers.percent(unreliableCv) + ".");
        String names = Words.list(special.stream().map(Labels::of).toList());
        if (rule == QualityRule.RATES && !special.isEmpty()) {
            text.append(
                    " A share (" + names + ") is also judged by the width of its 95% interval: up to " + points(NARROW)
                            + " percentage points it is reliable, up to " + points(FAIR)
                            + " it needs caution at worst, and above "
                            + points(WIDE) + " it is unreliable. A share above 50% is rated like its complement.");
        } else if (!special.isEmpty()) {
            text.append(" Your own limits hold instead for " + names + ": caution above "
                    + (rule == QualityRule.STANDARD_ERROR ? "a standard error of " : "an interval width of ")
                    + Numbers.readable(cautionAbove) + ", and unreliable above " + Numbers.readable(unreliableAbove)
                    + ".");
        }
        if (fewestUnits > 0) {
            text.append(" A domain with fewer than " + Words.count(fewestUnits, "sampled unit") + " is unreliable.");
        }
        if (fewestClusters > 0) {
            text.append(
                    " A domain with fewer than " + Words.count(fewestClusters, "sampled cluster") + " is unreliable.");
        }
        return text + " An estimate can also be rated lower for a reason that its note gives.";
    }

    /** A measure that is NaN is unreliable. */
    static Quality classify(double measure, double caution, double unreliable) {
        return measure <= caution ? Quality.RELIABLE : measure <= unreliable ? Quality.CAUTION : Quality.UNRELIABLE;
    }

    private static long points(double fraction) {
        return Math.round(100 * fraction);
    }
}
