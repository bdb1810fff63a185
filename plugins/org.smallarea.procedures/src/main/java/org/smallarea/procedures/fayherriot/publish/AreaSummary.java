package org.smallarea.procedures.fayherriot.publish;

import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import org.smallarea.estimation.diagnostics.BrownTest;
import org.smallarea.estimation.fayherriot.BootstrapCriteria;
import org.smallarea.estimation.fayherriot.InformationCriterion;
import org.smallarea.estimation.spacetime.Parameter;
import org.smallarea.estimation.spacetime.SpatialAutocorrelation;
import org.smallarea.procedures.fayherriot.Criterion;
import org.smallarea.procedures.fayherriot.checks.Assessment;
import org.smallarea.procedures.fayherriot.checks.SpatialPattern;
import org.smallarea.procedures.fayherriot.model.Analysis;
import org.smallarea.procedures.fayherriot.model.Replicates;
import org.smallarea.procedures.fayherriot.model.SpaceTime;
import org.smallarea.procedures.fayherriot.options.FayHerriotOptions;

/** The figures that describe a model as a whole, by their names in the summary table. */
final class AreaSummary {
    private AreaSummary() {}

    static Map<String, Double> of(Assessment assessment) {
        Analysis analysis = assessment.analysis();
        Map<String, Double> figures = new LinkedHashMap<>();
        SpaceTime spaceTime = analysis.spaceTime();
        figures.put("area_variance", analysis.fit().areaVariance());
        if (spaceTime != null) {
            for (Parameter parameter : spaceTime.parameters()) {
                String name = parameter.name().toLowerCase(Locale.ROOT);
                figures.put(name, spaceTime.fit().estimate(parameter));
                figures.put(name + "_std_error", spaceTime.fit().standardError(parameter));
            }
        }
        Replicates bootstrap = analysis.bootstrap();
        if (bootstrap != null) {
            figures.put(
                    "failed_replicates",
                    (double) analysis.settings().get(FayHerriotOptions.REPLICATES)
                            - bootstrap.result().successes());
        }
        addFit(figures, assessment);
        BrownTest brown = assessment.comparison().agreement().brown();
        figures.put("brown_statistic", brown.statistic());
        figures.put("brown_p_value", brown.pValue());
        figures.put("median_cv_gain", assessment.gain());
        figures.putAll(assessment.errors().figures("unit"));
        figures.putAll(assessment.effects().figures("area"));
        if (spaceTime != null) {
            figures.put("independent_aic", spaceTime.independent().aic());
            figures.put(
                    "median_cv_gain_over_independent",
                    spaceTime.own().gain(spaceTime.independent().relativeErrors()));
        }
        // The last period that has direct estimates stays.
        for (SpatialPattern pattern : assessment.patterns()) {
            addPattern(figures, "", pattern.direct());
            addPattern(figures, "residual_", pattern.regression());
        }
        return figures;
    }

    private static void addFit(Map<String, Double> figures, Assessment assessment) {
        Analysis analysis = assessment.analysis();
        int sampled = analysis.data().sampledCells().length;
        figures.put("sampled_domains", (double) sampled);
        figures.put("unsampled_domains", (double) analysis.data().size() - sampled);
        figures.put("adjusted_r2", assessment.explained().adjusted());
        figures.put("fay_herriot_r2", assessment.explained().ofTrueValues());
        figures.put(
                "synthetic_correlation",
                analysis.areas().covariates().isEmpty()
                        ? Double.NaN
                        : analysis.estimates().syntheticCorrelation());
        if (Double.isNaN(analysis.fit().logLikelihood())) {
            return;
        }
        figures.put("log_likelihood", analysis.fit().logLikelihood());
        BootstrapCriteria bootstrap = analysis.criteria();
        for (Criterion criterion : Criterion.values()) {
            InformationCriterion formula = InformationCriterion.valueOf(criterion.name());
            if (!formula.needsBootstrap()) {
                figures.put(criterion.id(), formula.of(analysis.fit(), sampled));
            } else if (bootstrap != null) {
                figures.put(criterion.id(), bootstrap.value(formula));
            }
        }
    }

    private static void addPattern(Map<String, Double> figures, String prefix, SpatialAutocorrelation test) {
        figures.put(prefix + "moran_statistic", test.moran());
        figures.put(prefix + "moran_p_value", test.moranP());
        figures.put(prefix + "geary_statistic", test.geary());
        figures.put(prefix + "geary_p_value", test.gearyP());
    }
}
