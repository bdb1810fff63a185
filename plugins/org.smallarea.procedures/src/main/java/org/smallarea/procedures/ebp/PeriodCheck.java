package org.smallarea.procedures.ebp;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.smallarea.estimation.classic.FittedModel;
import org.smallarea.estimation.classic.OmittedTerms;
import org.smallarea.estimation.classic.PeriodInteraction;
import org.smallarea.estimation.nestederror.NestedErrorFit;
import org.smallarea.procedures.settings.SharedOptions;
import org.smallarea.procedures.table.TextColumn;
import org.smallarea.procedures.text.Numbers;
import org.smallarea.procedures.text.Words;

/** The effects last over all periods, so the model misses any change that its covariates do not hold. */
final class PeriodCheck {
    /** The coefficient of a period, or of a steady trend, may lie this many standard errors from zero. */
    private static final double BEYOND_CHANCE = 3;

    /** The domains' own changes get a warning below this p-value, if they are also large. */
    private static final double SIGNIFICANCE = 0.001;

    /** They are large when their variance is this share of that of the units within a domain. */
    private static final double CHANGES_MATTER = 0.005;

    private PeriodCheck() {}

    /** Warns if all units of some period lie above or below the model together, and says whether they do. */
    static boolean warnOfTrend(SurveyData data, FittedModel model, Consumer<String> warnings) {
        TextColumn periods = data.periods;
        if (periods == null || periods.levels().size() < 2) {
            return false;
        }
        OmittedTerms omitted = new OmittedTerms(data.survey, model);
        List<String> names = periods.levels();
        List<String> missed = new ArrayList<>();
        int[] codes = periods.codes();
        double[] column = new double[codes.length];
        for (int period = 0; period < names.size(); period++) {
            for (int row = 0; row < column.length; row++) {
                column[row] = codes[row] == period ? 1 : 0;
            }
            if (Math.abs(omitted.score(column)) > BEYOND_CHANCE) {
                missed.add(names.get(period));
            }
        }
        // Where each domain is sampled once, a steady trend shows well before any single period does.
        Arrays.setAll(column, row -> codes[row]);
        if (missed.isEmpty() && Math.abs(omitted.score(column)) > BEYOND_CHANCE) {
            missed.addAll(List.of(names.get(0), names.get(names.size() - 1)));
        }
        if (!missed.isEmpty()) {
            warnings.accept("All units together lie above or below the model in " + Words.quoteAll(missed)
                    + ", so the estimates flatten the change over time, and the MSE does not hold that. Add "
                    + Words.quote(periods.name()) + " under " + SharedOptions.COVARIATES.label() + " and "
                    + SharedOptions.CATEGORICAL.label() + ".");
        }
        return !missed.isEmpty();
    }

    /** Warns if the domains change differently between the periods, and says whether they do. */
    static boolean warnOfOwnChanges(SurveyData data, FittedModel model, Consumer<String> warnings) {
        TextColumn periods = data.periods;
        if (periods == null) {
            return false;
        }
        PeriodInteraction test = PeriodInteraction.of(
                data.survey, model, periods.codes(), periods.levels().size());
        NestedErrorFit fit = model.unweighted();
        double share = test.variance() / (fit.unitVariance() + fit.subareaVariance());
        boolean apart = test.pValue() < SIGNIFICANCE && share > CHANGES_MATTER;
        if (apart) {
            warnings.accept("The domains change differently between the periods of " + Words.quote(periods.name())
                    + ", with " + Numbers.percent(share) + " of the variance of their units, but the model takes them"
                    + " to move together. The estimates miss each domain's own change, and the MSE is too small."
                    + " Make one run for each period, or use Fay-Herriot with temporal effects.");
        }
        return apart;
    }
}
