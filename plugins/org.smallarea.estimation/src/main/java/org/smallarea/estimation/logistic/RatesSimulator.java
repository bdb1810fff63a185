package org.smallarea.estimation.logistic;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.smallarea.estimation.ebp.Block;
import org.smallarea.estimation.ebp.Part;
import org.smallarea.estimation.ebp.Simulator;
import org.smallarea.estimation.linear.Vectors;
import org.smallarea.estimation.logistic.Posterior.Level;
import org.smallarea.estimation.parallel.Monitor;

/** Gives the expected and the true counts of the categories. Its cost follows the census's rows, not their counts. */
final class RatesSimulator implements Simulator {
    private final RatesFit model;
    private final Monitor monitor;
    private @Nullable Cells last;

    RatesSimulator(RatesFit model, Monitor monitor) {
        this.model = model;
        this.monitor = monitor;
    }

    /** Every replicate has the survey's own estimate. */
    @Override
    public Conditional given(Block block, int position) {
        return cells(block);
    }

    @Override
    public double[] drawTrue(Block block, int position) {
        double[] counts = new double[block.parts.length * model.order.length];
        for (int part = 0; part < block.parts.length; part++) {
            cells(block).drawCounts(part, position, counts);
        }
        return counts;
    }

    private Cells cells(Block block) {
        if (last == null || last.block != block) {
            last = new Cells(block);
        }
        return last;
    }

    private final class Cells implements Conditional {
        private final Block block;
        private final double[] spare;
        private final double[] predictors;

        /** How many units of each cell the earlier questions have left. */
        private final double[] left;

        /** The scaled values of the terms that bend. */
        private final Map<Integer, double[]> columns = new HashMap<>();

        private final Map<Integer, double[]> expected = new HashMap<>();

        Cells(Block block) {
            this.block = block;
            spare = new double[block.size()];
            predictors = new double[block.size()];
            left = new double[block.size()];
        }

        @Override
        public double[] expectedSums(int part) {
            return expected.computeIfAbsent(part, this::expect);
        }

        @Override
        public double[] draw(int part, int simulation) {
            throw new UnsupportedOperationException("Shares follow from counts, and need no single units.");
        }

        /** The questions' effects are independent, so the expectation of a product is that of its factors. */
        private double[] expect(int part) {
            int from = block.starts[part];
            int to = block.starts[part + 1];
            double[] counts = new double[model.order.length];
            double[] yes = new double[to - from];
            start(part);
            for (int q = 0; q < model.questions.size(); q++) {
                Question question = model.questions.get(q);
                Arrays.fill(yes, 0);
                for (Level level : question.fit.predicting) {
                    predict(part, question.terms, level.point().coefficients());
                    AreaEffect effect = question.effect(level, block.parts[part].area());
                    Probability probability = level.probability();
                    for (int node = 0; node < effect.values().length; node++) {
                        double weight = level.weight() * effect.probabilities()[node];
                        double shift = effect.values()[node];
                        for (int i = from; i < to; i++) {
                            yes[i - from] += weight * probability.at(predictors[i] + shift);
                        }
                    }
                }
                for (int i = from; i < to; i++) {
                    double taken = left[i] * Math.min(1, yes[i - from]);
                    counts[model.order[q]] += taken;
                    left[i] -= taken;
                }
            }
            counts[model.order[model.questions.size()]] =
                    Arrays.stream(left, from, to).sum();
            return counts;
        }

        /**
         * Each question's count is drawn at once, with the mean and variance of the sum over the units. Units of one
         * cluster share its effect, and the population's clusters are taken to be as large as the survey's.
         */
        void drawCounts(int part, int position, double[] counts) {
            Part place = block.parts[part];
            double remaining = block.units(part);
            start(part);
            for (int q = 0; q < model.questions.size(); q++) {
                Question question = model.questions.get(q);
                Question.Draw draw = question.draw(position);
                predict(part, question.terms, draw.coefficients());
                double effect = question.trueEffect(draw, place.area(), place.areaName());
                Probability probability = draw.level().probability();
                double mates = Math.min(question.clusterSize, block.units(part)) - 1;
                double asked = 0;
                double mean = 0;
                double variance = 0;
                for (int i = block.starts[part]; i < block.starts[part + 1]; i++) {
                    double yes = probability.at(predictors[i] + effect);
                    double own = yes * (1 - yes);
                    if (mates > 0) {
                        own += mates * Math.max(0, own - probability.within(predictors[i] + effect));
                    }
                    asked += left[i];
                    mean += left[i] * yes;
                    variance += left[i] * own;
                    left[i] *= 1 - yes;
                }
                double uniform = question.strata(place.within(question.stream("population")))
                        .uniform(position);
                double count = Counts.quantile(remaining, mean / asked, variance / asked, uniform);
                counts[part * model.order.length + model.order[q]] = count;
                remaining -= count;
            }
            counts[part * model.order.length + model.order[model.questions.size()]] = remaining;
        }

        private void start(int part) {
            for (int i = block.starts[part]; i < block.starts[part + 1]; i++) {
                left[i] = block.count(i);
            }
        }

        /** Fills the part's linear predictors, without any effect. */
        private void predict(int part, Terms terms, double[] coefficients) {
            monitor.checkCancelled();
            double[] ofArea = new double[terms.count()];
            terms.startArea(model.profiles.of(block.parts[part].areaName()), ofArea);
            double[] plain = terms.unscaled(coefficients);
            plain[0] += Vectors.dot(ofArea, coefficients);
            block.predict(part, plain, spare, predictors);
            for (int a = 0; a < terms.added.size(); a++) {
                if (terms.added.get(a) instanceof Terms.Hinge hinge) {
                    double[] column = columns.computeIfAbsent(hinge.term(), term -> column(terms, term));
                    double slope = coefficients[terms.given() + a];
                    double knot = hinge.knot();
                    for (int i = block.starts[part]; i < block.starts[part + 1]; i++) {
                        predictors[i] += slope * Math.max(0, column[i] - knot);
                    }
                }
            }
        }

        private double[] column(Terms terms, int term) {
            double[] only = new double[terms.given()];
            only[term] = 1;
            double[] column = new double[block.size()];
            block.predict(terms.unscaled(only), spare, column);
            return column;
        }
    }
}
