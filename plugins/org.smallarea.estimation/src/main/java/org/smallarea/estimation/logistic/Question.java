package org.smallarea.estimation.logistic;

import java.util.Arrays;
import org.smallarea.estimation.linear.Vectors;
import org.smallarea.estimation.logistic.Posterior.Level;
import org.smallarea.estimation.random.StreamKey;

/**
 * One fitted question with its replicates. Each replicate is a country that may have given the survey: it draws σᵤ, then
 * the coefficients, then each area's effect, all given the survey.
 */
final class Question {
    final LogisticFit fit;
    final Terms terms;
    final double clusterSize;

    private final StreamKey key;
    private final int replicates;

    /** The parameters of a replicate, and how far its coefficients lie from those of its level. */
    record Draw(int position, Level level, double[] coefficients, double[] distances) {}

    private final Draw[] draws;

    Question(LogisticFit fit, StreamKey key, int replicates) {
        this.fit = fit;
        this.key = key;
        this.replicates = replicates;
        terms = fit.likelihood.terms;
        clusterSize = fit.likelihood.answers.clusterSize;
        draws = new Draw[replicates];
        Arrays.setAll(draws, this::newDraw);
    }

    Draw draw(int position) {
        return draws[position];
    }

    /** An area's effect at a level; −1 is an area without a sample. */
    AreaEffect effect(Level level, int area) {
        return area < 0
                ? AreaEffect.unsampled(level.point().areaDeviation(), terms.count())
                : level.point().effects()[area];
    }

    /** An area's true effect in a replicate. It makes up for part of an error in the coefficients. */
    double trueEffect(Draw draw, int area, String name) {
        AreaEffect effect = effect(draw.level, area);
        double z = strata(key.and("area effect").and(name)).normal(draw.position);
        return effect.at(z) + Vectors.dot(effect.slopes(), draw.distances);
    }

    /** The streams of one purpose. */
    StreamKey stream(String purpose) {
        return key.and(purpose);
    }

    Strata strata(StreamKey own) {
        return new Strata(own, replicates);
    }

    private Draw newDraw(int position) {
        Level level = fit.posterior.at(strata(stream("area variance")).uniform(position));
        double[] normals = new double[terms.count()];
        Arrays.setAll(normals, term -> strata(stream("coefficient").and(term)).normal(position));
        double[] distances = level.information().colour(normals);
        double[] coefficients = level.point().coefficients();
        Vectors.addScaled(coefficients, 1, distances);
        return new Draw(position, level, coefficients, distances);
    }
}
