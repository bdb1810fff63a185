package org.smallarea.estimation.logistic;

import java.util.Arrays;
import java.util.Objects;
import java.util.function.Function;
import org.smallarea.estimation.ebp.Outcomes;
import org.smallarea.estimation.ebp.Plan;
import org.smallarea.estimation.ebp.Prediction;
import org.smallarea.estimation.indicator.Shares;
import org.smallarea.estimation.interval.Interval;
import org.smallarea.estimation.interval.PopulationShareRule;

/** The predictions of a region of so many units: the MSE is the mean squared distance of the replicates' true values. */
record RatesSummary(Plan plan, double units) implements Function<Outcomes, Prediction> {
    @Override
    public Prediction apply(Outcomes outcomes) {
        Shares.Figure figure = Objects.requireNonNull(plan.shares()).figures().get(outcomes.indicator());
        double estimate = outcomes.expected();
        double[] truths = outcomes.truths();
        double[] squares = Arrays.stream(truths)
                .filter(truth -> !Double.isNaN(truth))
                .map(truth -> (truth - estimate) * (truth - estimate))
                .toArray();
        double scale = figure.among().isEmpty() ? units : 1;
        double share = Math.min(1, estimate / scale);
        double mse = Outcomes.mean(squares, truths.length);
        if (squares.length == truths.length
                && figure.among().size() % plan.shares().categories() == 0) {
            mse = Math.max(mse, leastError(share) * scale * scale);
        }
        Interval limits = new PopulationShareRule(units, plan.level()).around(share, mse / scale / scale);
        return new Prediction(
                estimate,
                mse,
                Math.min(estimate, scale * limits.lower()),
                Math.max(estimate, scale * limits.upper()),
                1,
                0,
                0,
                truths.length - squares.length,
                plan.keepReplicates() ? outcomes.estimates() : new double[0],
                plan.keepReplicates() ? truths : new double[0]);
    }

    /**
     * The smallest variance that a whole number of cases with this mean can have, as a share. It matters where a case is
     * so rare that no replicate has one.
     */
    private double leastError(double share) {
        double part = share * units % 1;
        return part * (1 - part) / (units * units);
    }
}
