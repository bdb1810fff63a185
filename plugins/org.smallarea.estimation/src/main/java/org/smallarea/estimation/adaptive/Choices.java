package org.smallarea.estimation.adaptive;

import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.smallarea.estimation.indicator.Ordering;
import org.smallarea.estimation.regression.Moments;

/**
 * What the adaptive model chose. Variances are on its scale.
 *
 * @param level the features that four draws in five keep in the level. All bends and steps of one term count as one bend.
 * @param spread those in the spread
 * @param spreadRatio the spread of the units at the top twentieth of it, over that at the bottom twentieth
 * @param domainSpreads the standard deviation of the domains' own spreads, as a share; 0 if most draws have none
 * @param components the number of normal distributions that make up the errors
 * @param calibration the largest move towards the survey's distribution, in standard deviations of the transformed target
 * @param explained the variance of what the features predict
 */
public record Choices(
        List<Feature> level,
        List<Feature> spread,
        double spreadRatio,
        double domainSpreads,
        int components,
        double skewness,
        double kurtosis,
        double calibration,
        double explained,
        double areaVariance,
        double innerVariance,
        double unitVariance,
        double[] coefficients,
        double[] standardErrors) {

    /** A feature that the survey says nothing about is in a quarter of the draws, and one of three bends in half. */
    private static final double CLEARLY = 0.8;

    /** The choices of a fit. */
    public static Choices of(AdaptiveFit fit) {
        Posterior posterior = fit.posterior();
        Features features = posterior.features();
        double unit = posterior.data().unit();
        Chain.Limits limits = posterior.draws().get(0).limits();
        double[] spreads = Ordering.sorted(Arrays.stream(features.predict(posterior.coefficients(Chain.Draw::spread)))
                .map(limits::hold)
                .toArray());
        double meanSquare =
                Arrays.stream(spreads).map(log -> Math.exp(2 * log)).average().orElseThrow();
        boolean differ = posterior.mean(draw ->
                        draw.spread().areaDeviation() > 0 || draw.spread().link() != 0 ? 1 : 0)
                > 0.5;
        Moments[] slopes = new Moments[features.ofUnits.terms];
        Arrays.setAll(
                slopes,
                term -> Moments.of(posterior.draws().stream()
                        .mapToDouble(draw -> slope(posterior, draw.level().linear(), term))
                        .toArray()));
        return new Choices(
                kept(posterior, Chain.Draw::level),
                kept(posterior, Chain.Draw::spread),
                Math.exp(spreads[spreads.length * 19 / 20] - spreads[spreads.length / 20]),
                differ
                        ? posterior.mean(draw -> Math.hypot(
                                draw.spread().areaDeviation(), draw.spread().link()))
                        : 0,
                posterior.draws().get(0).errors().size(),
                posterior.mean(
                        draw -> draw.errors().moment(3) / Math.pow(draw.errors().moment(2), 1.5)),
                posterior.mean(
                        draw -> draw.errors().moment(4) / Math.pow(draw.errors().moment(2), 2)),
                fit.calibration().largest(),
                unit
                        * unit
                        * Moments.of(features.predict(posterior.coefficients(Chain.Draw::level)))
                                .variance(),
                posterior.mean(draw -> Math.pow(
                        unit
                                * Math.hypot(
                                        draw.level().areaDeviation(),
                                        draw.level().link()),
                        2)),
                posterior.mean(draw -> Math.pow(unit * draw.level().innerDeviation(), 2)),
                unit * unit * meanSquare * posterior.mean(draw -> draw.errors().moment(2)),
                Stream.of(slopes).mapToDouble(Moments::mean).toArray(),
                Stream.of(slopes)
                        .mapToDouble(moments -> Math.sqrt(moments.variance()))
                        .toArray());
    }

    /** The share of the domains in the unexplained variance. */
    public double intraclassCorrelation() {
        return areaVariance / (areaVariance + innerVariance + unitVariance);
    }

    /** The share of the variance that the features explain. */
    public double marginalR2() {
        return explained / (explained + areaVariance + innerVariance + unitVariance);
    }

    /** The same with the effects. */
    public double conditionalR2() {
        return 1 - unitVariance / (explained + areaVariance + innerVariance + unitVariance);
    }

    /** Undoes the standardisation of a term and of the response. */
    private static double slope(Posterior posterior, double[] linear, int term) {
        UnitFeatures own = posterior.features().ofUnits;
        double slope = linear[term] / own.deviations[term];
        for (int other = 1; term == 0 && other < own.terms; other++) {
            slope -= linear[other] * own.centres[other] / own.deviations[other];
        }
        return posterior.data().unit() * slope + (term == 0 ? posterior.data().centre() : 0);
    }

    private static List<Feature> kept(Posterior posterior, Function<Chain.Draw, Equation.Draw> equation) {
        List<Feature> all = posterior.features().all;
        Map<Feature, BitSet> groups = new LinkedHashMap<>();
        for (int k = 0; k < all.size(); k++) {
            Feature.Kind kind = all.get(k).kind() == Feature.Kind.STEP
                    ? Feature.Kind.BEND
                    : all.get(k).kind();
            groups.computeIfAbsent(new Feature(kind, all.get(k).term()), absent -> new BitSet())
                    .set(k);
        }
        groups.values()
                .removeIf(members ->
                        posterior.mean(draw -> equation.apply(draw).kept().intersects(members) ? 1 : 0) <= CLEARLY);
        return List.copyOf(groups.keySet());
    }
}
