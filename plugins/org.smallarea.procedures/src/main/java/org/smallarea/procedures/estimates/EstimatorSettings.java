package org.smallarea.procedures.estimates;

import java.util.List;
import java.util.Map;
import org.smallarea.procedures.InputException;
import org.smallarea.procedures.results.EstimateOptions;
import org.smallarea.procedures.settings.Option;
import org.smallarea.procedures.settings.Settings;

/** The settings of every procedure that gives an estimates table. */
public abstract class EstimatorSettings<S extends EstimatorSettings<S>> extends Settings<S> {
    /** Settings with the given values, by key, and defaults for the rest. */
    protected EstimatorSettings(Map<String, Object> values) {
        super(values);
    }

    /** The coverage of the intervals; 0.95 by default. */
    public final S withConfidenceLevel(double level) {
        return with(EstimateOptions.CONFIDENCE_LEVEL, level);
    }

    /** The coefficients of variation, as fractions, above which an estimate needs caution and is unreliable. */
    public final S withQualityThresholds(double cautionCv, double unreliableCv) {
        return with(EstimateOptions.CAUTION_CV, cautionCv).with(EstimateOptions.UNRELIABLE_CV, unreliableCv);
    }

    /** By what the estimates are rated; by their CV by default. */
    public final S withQualityRule(QualityRule rule) {
        return with(EstimateOptions.QUALITY_RULE, rule);
    }

    /** The standard errors or interval widths above which an estimate needs caution and is unreliable. */
    public final S withQualityLimits(double cautionAbove, double unreliableAbove) {
        return with(EstimateOptions.CAUTION_ABOVE, cautionAbove)
                .with(EstimateOptions.UNRELIABLE_ABOVE, unreliableAbove);
    }

    /** The indicators that those limits are for; by default the shares, or the only indicator. */
    public final S withLimitsFor(String... indicators) {
        return with(EstimateOptions.LIMITS_FOR, List.of(indicators));
    }

    /** The number of sampled units below which a domain's estimates are unreliable. */
    public final S withFewestUnits(int units) {
        return with(EstimateOptions.FEWEST_UNITS, units);
    }

    /** The number of sampled clusters below which a domain's estimates are unreliable. */
    public final S withFewestClusters(int clusters) {
        return with(EstimateOptions.FEWEST_CLUSTERS, clusters);
    }

    /** The shape of the estimates table; long by default. */
    public final S withLayout(Layout layout) {
        return with(EstimateOptions.LAYOUT, layout);
    }

    @Override
    protected void checkCombination() {
        requireOrder(EstimateOptions.CAUTION_CV, EstimateOptions.UNRELIABLE_CV);
        if (EstimateOptions.hasLimits(this)) {
            requireOrder(EstimateOptions.CAUTION_ABOVE, EstimateOptions.UNRELIABLE_ABOVE);
        }
    }

    private void requireOrder(Option<Double> caution, Option<Double> unreliable) {
        if (get(caution) > get(unreliable)) {
            throw new InputException("The setting " + caution.label() + " must not exceed " + unreliable.label()
                    + ". Lower the first or raise the second.");
        }
    }
}
