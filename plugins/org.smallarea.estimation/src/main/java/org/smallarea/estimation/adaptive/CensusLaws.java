package org.smallarea.estimation.adaptive;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.IntFunction;
import org.smallarea.estimation.ebp.AreaDraws;
import org.smallarea.estimation.ebp.Part;
import org.smallarea.estimation.linear.Vectors;
import org.smallarea.estimation.random.StreamKey;
import org.smallarea.estimation.sample.Survey;

/** Gives each part of a census its {@link PartLaw} in each draw. Any thread may call it. */
final class CensusLaws {
    /** A cluster has up to about this many units for each that the survey takes from it. */
    private static final double MOST_PER_SAMPLED = 16;

    final Features features;

    /** Those of the level, the spread and, if there is a heap, the zeros. */
    final List<Projection> equations = new ArrayList<>();

    private final Posterior posterior;
    private final Survey survey;
    private final StreamKey key;

    /** The size of the cluster that a typical row lies in. Those of the population are at least as large. */
    private final double clusterSize;

    /** The mean number of sampled clusters in a sampled domain. */
    private final double sampledClusters;

    /**
     * A typical value is held to half the cap, which is the survey's largest unless the user raises it. Extreme covariates
     * would otherwise predict what no household was seen to have. Errors can still go beyond it.
     */
    private final double highest;

    CensusLaws(Posterior posterior, Survey survey) {
        this.posterior = posterior;
        this.survey = survey;
        features = posterior.features();
        key = posterior.key();
        equations.add(new Projection(posterior, Chain.Draw::level));
        equations.add(new Projection(posterior, Chain.Draw::spread));
        if (posterior.data().hasZeros()) {
            equations.add(new Projection(posterior, draw -> Objects.requireNonNull(draw.zero())));
        }
        Observations data = posterior.data();
        double seen = Arrays.stream(data.response()).max().orElseThrow();
        double allowed = (posterior.scale().apply(posterior.scale().most() / 2) - data.centre()) / data.unit();
        highest = allowed > seen ? allowed : seen;
        double[] sizes = new double[survey.grouping().subareaCount()];
        Arrays.stream(survey.grouping().subareaOfUnit()).forEach(group -> sizes[group]++);
        clusterSize = Vectors.dot(sizes, sizes) / survey.values().length;
        sampledClusters = sizes.length / (double) survey.areaNames().size();
    }

    /** The stream of a part's units in a draw. */
    StreamKey units(Part part, int number) {
        return part.within(key.and("population")).and(number);
    }

    /** The laws of a part, by the number of the draw. Its effects are keyed by name, so parts of one domain share them. */
    IntFunction<PartLaw> of(Part part) {
        int count = posterior.draws().size();
        double[] stratified =
                part.area() < 0 ? AreaDraws.draw(key.and("level").and(part.areaName()), count, true) : new double[0];
        StreamKey areaKey = key.and("area").and(part.areaName());
        StreamKey placeKey = part.ofPlace(key.and("place"));
        double[] means = features.of(part);
        // The clusters of a domain's population do not average out, if they are few.
        double shared = survey.hidesInner() ? Math.min(1, clusterSize / features.domainUnits(part)) : 1;
        return number -> {
            Chance ofArea = new Chance(areaKey.and(number));
            Chance ofPlace = new Chance(placeKey.and(number));
            double[] own = {part.area() < 0 ? stratified[number] : 0, ofArea.normal(), ofArea.normal()};

            double[] partners = {own[2], own[0], 0};
            double[] centres = new double[equations.size()];
            for (int e = 0; e < centres.length; e++) {
                Equation.Draw draw = equations.get(e).draw(number);
                double deviation = draw.areaDeviation(features.logSize(part));
                // The partner's effect was standardised by a typical area's deviation.
                double partner = e == 1
                        ? partners[e]
                                * Math.exp(-equations.get(0).draw(number).sizePower() * features.logSize(part) / 2)
                        : partners[e];
                centres[e] = Vectors.dot(means, draw.coefficients())
                        + (part.area() >= 0 ? draw.areas()[part.area()] : deviation * own[e] + draw.link() * partner)
                        + (part.subarea() >= 0
                                ? draw.inner()[part.subarea()]
                                : Math.sqrt(shared) * draw.innerDeviation() * ofPlace.normal());
            }
            Chain.Limits limits = posterior.draws().get(number).limits();
            Projection level = equations.get(0);
            Projection spread = equations.get(1);
            double varied = (1 - shared) * Math.pow(spread.draw(number).innerDeviation(), 2);
            return new PartLaw(
                    centres[0],
                    level.slope(number),
                    highest,
                    Math.exp(centres[1] + varied),
                    spread.slope(number),
                    shared < 1
                            ? Math.sqrt((1 - shared) * realised(1 / shared, ofPlace))
                                    * level.draw(number).innerDeviation()
                            : 0,
                    centres.length > 2 ? damped(centres[2], number, shared) : Double.NaN,
                    centres.length > 2 ? damped(equations.get(2).slope(number), number, shared) : 0,
                    posterior.draws().get(number).errors(),
                    new Chain.Limits(Math.exp(limits.least()), Math.exp(limits.most())));
        };
    }

    /**
     * The variance between a domain's own clusters, over its expectation. It is χ² in their number, which the survey only
     * bounds, so that is drawn too.
     */
    private double realised(double mostClusters, Chance chance) {
        double fewest = Math.min(mostClusters, Math.max(2, sampledClusters));
        double half = (Math.max(fewest, mostClusters / Math.pow(MOST_PER_SAMPLED, chance.uniform())) - 1) / 2;
        return chance.gamma(half) / half;
    }

    /** Averaging a logistic curve over normal effects flattens it by √(1 + 0.346σ²) (Zeger, Liang and Albert 1988). */
    private double damped(double logOdds, int number, double shared) {
        return logOdds
                / Math.sqrt(1
                        + 0.346
                                * (1 - shared)
                                * Math.pow(equations.get(2).draw(number).innerDeviation(), 2));
    }
}
