package org.smallarea.estimation.adaptive;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.smallarea.estimation.ebp.SurveyDraws;
import org.smallarea.estimation.linear.Vectors;
import org.smallarea.estimation.parallel.Monitor;
import org.smallarea.estimation.random.StreamKey;
import org.smallarea.estimation.sample.Grouping;

/** Draws of all parameters, and what they give for the survey's own rows. */
record Posterior(Features features, TargetScale scale, Observations data, List<Chain.Draw> draws, StreamKey key) {
    /** Runs a chain. */
    static Posterior of(
            Features features,
            TargetScale scale,
            Observations data,
            boolean flexible,
            int settling,
            int count,
            StreamKey key,
            Monitor monitor) {
        Chain chain = new Chain(features, data, flexible, key.and("chain"), monitor);
        chain.settle(settling / 2);
        chain.chooseComponents();
        chain.settle(settling / 2);
        List<Chain.Draw> draws = new ArrayList<>();
        while (draws.size() < count) {
            draws.add(chain.next());

            monitor.progress((double) (settling + draws.size()) / (settling + count));
        }
        return new Posterior(features, scale, data, draws, key);
    }

    /** The mean over the draws. */
    double mean(ToDoubleFunction<Chain.Draw> figure) {
        return draws.stream().mapToDouble(figure).sum() / draws.size();
    }

    /** The mean coefficients of an equation. */
    double[] coefficients(Function<Chain.Draw, Equation.Draw> equation) {
        double[] means = new double[features.all.size()];
        draws.forEach(draw -> Vectors.addScaled(
                means, 1.0 / draws.size(), equation.apply(draw).coefficients()));
        return means;
    }

    /** Fills {@code responses} with one simulation of the survey's rows. A value of the heap at 0 is NaN. */
    void simulate(int simulation, SurveyDraws.Variant variant, double[] responses) {
        // A step that shares no factor with the usual numbers of draws spreads a few simulations over the whole chain.
        Chain.Draw draw = draws.get(simulation * 7 % draws.size());
        Chance chance = new Chance(key.and("survey").and(simulation));
        boolean fresh = variant == SurveyDraws.Variant.NEW_EFFECTS;
        double[] levels = predict(draw.level(), fresh, chance);
        double[] spreads = predict(draw.spread(), fresh, chance);
        double[] logOdds = draw.zero() == null ? null : predict(draw.zero(), fresh, chance);
        double widening = variant == SurveyDraws.Variant.WIDER_ERRORS ? SurveyDraws.WIDENING : 1;
        for (int row = 0; row < responses.length; row++) {
            boolean zero = logOdds != null && chance.uniform() * (1 + Math.exp(-logOdds[row])) < 1;
            responses[row] = zero
                    ? Double.NaN
                    : levels[row]
                            + widening
                                    * Math.exp(draw.limits().hold(spreads[row]))
                                    * draw.errors().draw(chance);
        }
    }

    /** The same as values of the target. */
    SurveyDraws surveyDraws(WayBack back) {
        return (simulation, variant, values) -> {
            simulate(simulation, variant, values);
            Arrays.setAll(values, row -> Double.isNaN(values[row]) ? 0 : back.apply(values[row]));
            return new double[0];
        };
    }

    private double[] predict(Equation.Draw draw, boolean fresh, Chance chance) {
        Grouping grouping = data.grouping();
        double[] predicted = features.predict(draw.coefficients());
        double area = 0;
        double inner = 0;
        for (int row = 0; row < predicted.length; row++) {
            if (fresh && (row == 0 || grouping.subareaOfUnit()[row] != grouping.subareaOfUnit()[row - 1])) {
                inner = draw.innerDeviation() * chance.normal();
                if (row == 0 || grouping.areaOf(row) != grouping.areaOf(row - 1)) {
                    area = Math.hypot(draw.link(), draw.areaDeviation(features.logSizes[grouping.areaOf(row)]))
                            * chance.normal();
                }
            }
            predicted[row] += fresh ? area + inner : draw.effect(grouping, row);
        }
        return predicted;
    }
}
