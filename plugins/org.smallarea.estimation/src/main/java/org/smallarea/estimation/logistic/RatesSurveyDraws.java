package org.smallarea.estimation.logistic;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.NormalizedGaussianSampler;
import org.smallarea.estimation.ebp.SurveyDraws;
import org.smallarea.estimation.logistic.Posterior.Level;
import org.smallarea.estimation.random.StreamKey;
import org.smallarea.estimation.sample.Survey;

/** Draws the categories of the survey's own units. Clusters always get new effects, as another sample would. */
final class RatesSurveyDraws implements SurveyDraws {
    private static final double UNANSWERED = -1;

    private final RatesFit model;
    private final double[][] predictors;

    RatesSurveyDraws(RatesFit model) {
        this.model = model;
        predictors = model.questions.stream()
                .map(question -> question.fit.likelihood.predictors(
                        question.fit.central.point().coefficients()))
                .toArray(double[][]::new);
    }

    /** The survey in the country of a replicate. */
    static double[] ofReplicate(RatesFit model, int position) {
        Survey survey = model.survey();
        double[] values = new double[survey.values().length];
        Arrays.fill(values, UNANSWERED);
        for (int q = 0; q < model.questions.size(); q++) {
            Question question = model.questions.get(q);
            Question.Draw draw = question.draw(position);
            ask(
                    model,
                    q,
                    draw.level(),
                    question.fit.likelihood.predictors(draw.coefficients()),
                    area -> question.trueEffect(draw, area, survey.areaNames().get(area)),
                    question.stream("sample").and(position),
                    values);
        }
        return values;
    }

    /** A category has no errors to widen. */
    @Override
    public double[] draw(int simulation, Variant variant, double[] values) {
        Arrays.fill(values, UNANSWERED);
        for (int q = 0; q < model.questions.size(); q++) {
            Question question = model.questions.get(q);
            Level level = question.fit.central;
            StreamKey key = question.stream("check").and(simulation);
            NormalizedGaussianSampler normal = key.and("areas").normal();
            IntToDoubleFunction effects = area -> question.effect(level, variant == Variant.NEW_EFFECTS ? -1 : area)
                    .at(normal.sample());
            ask(model, q, level, predictors[q], effects, key, values);
        }
        return new double[0];
    }

    /** Puts a question to the units that have no category yet. After the last, all have one. */
    private static void ask(
            RatesFit model,
            int question,
            Level level,
            double[] predictors,
            IntToDoubleFunction effects,
            StreamKey key,
            double[] values) {
        UniformRandomProvider uniform = key.uniform();
        NormalizedGaussianSampler normal = key.and("clusters").normal();
        double otherwise = question == model.questions.size() - 1 ? model.order[question + 1] : UNANSWERED;
        int[] starts = model.survey().areaStarts();
        int[] clusters = model.survey().grouping().subareaOfUnit();
        for (int area = 0; area < starts.length - 1; area++) {
            double areaEffect = effects.applyAsDouble(area);
            double effect = 0;
            for (int row = starts[area]; row < starts[area + 1]; row++) {
                if (row == starts[area] || clusters[row] != clusters[row - 1]) {
                    effect = areaEffect + level.point().clusterDeviation() * normal.sample();
                }
                if (values[row] == UNANSWERED) {
                    double odds = Cluster.odds(predictors[row] + effect);
                    values[row] = uniform.nextDouble() * (1 + odds) < odds ? model.order[question] : otherwise;
                }
            }
        }
    }
}
