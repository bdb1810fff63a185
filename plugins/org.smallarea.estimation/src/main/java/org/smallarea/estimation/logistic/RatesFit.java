package org.smallarea.estimation.logistic;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.smallarea.estimation.census.Census;
import org.smallarea.estimation.census.UnitLayout;
import org.smallarea.estimation.ebp.Outcomes;
import org.smallarea.estimation.ebp.Part;
import org.smallarea.estimation.ebp.Plan;
import org.smallarea.estimation.ebp.Prediction;
import org.smallarea.estimation.ebp.Simulator;
import org.smallarea.estimation.ebp.SurveyDraws;
import org.smallarea.estimation.ebp.UnitFit;
import org.smallarea.estimation.parallel.Workers;
import org.smallarea.estimation.random.StreamKey;
import org.smallarea.estimation.sample.Survey;

/**
 * The model of a target whose values are the categories 0, 1, 2 and so on. It asks of each unit a row of yes-or-no
 * questions: is it in the rarest category; if not, is it in the next rarest; and so on (continuation ratios: Agresti
 * 2013, section 8.3.6). Each has a logistic mixed model of its own, and the shares sum to 1 by construction. With two
 * categories the one question is whether a unit is in category 1.
 *
 * <p>The error of an estimate is that given the survey (Booth and Hobert 1998), so no replicate is fitted anew: each
 * keeps the estimate, and draws a true value that may lie behind it.
 */
public final class RatesFit implements UnitFit {
    final List<Question> questions = new ArrayList<>();
    final AreaProfiles profiles;

    /** The category that each question asks for, followed by the one that is left. */
    final int[] order;

    private final Survey survey;
    private final int replicates;

    /** How to fit. Every one of the categories must occur in the survey. */
    public record Specification(int categories, boolean adaptive, int replicates, long seed) {}

    /**
     * Fits the model. Throws {@link NotFittedException}.
     *
     * @param parts all those of the census, of whose areas the adaptive model may take sizes and means
     */
    public RatesFit(Survey survey, Census census, List<Part> parts, Specification specification, Workers workers) {
        this.survey = survey;
        replicates = specification.replicates;
        order = order(survey.values(), specification.categories);
        int[] turn = new int[order.length];
        IntStream.range(0, order.length).forEach(position -> turn[order[position]] = position);
        Terms terms = Terms.of(survey.matrix());
        profiles = new AreaProfiles(terms, census, specification.adaptive ? parts : List.of(), workers.monitor());
        double[][] sampled = survey.areaNames().stream().map(profiles::of).toArray(double[][]::new);
        for (int position = 0; position < order.length - 1; position++) {
            int asked = position;
            Answers answers = new Answers(
                    survey,
                    row -> turn[(int) survey.values()[row]] >= asked,
                    row -> turn[(int) survey.values()[row]] == asked);
            double done = position / (order.length - 1.0);
            LogisticFit fit = new LogisticFit(
                    new Likelihood(answers, terms, sampled, workers.part(done, done)), specification.adaptive);
            questions.add(new Question(fit, StreamKey.of(specification.seed).and(position), replicates));
        }
    }

    /** The fit of each question. */
    public List<LogisticFit> fits() {
        return questions.stream().map(question -> question.fit).toList();
    }

    /** The category that a question asks for. The one after the last question is that of the units which are left. */
    public int category(int question) {
        return order[question];
    }

    @Override
    public Survey survey() {
        return survey;
    }

    @Override
    public double[] coefficients() {
        return questions.get(0).fit.coefficients();
    }

    @Override
    public int refits() {
        return replicates;
    }

    @Override
    public int[] replicateNumbers() {
        return IntStream.rangeClosed(1, replicates).toArray();
    }

    @Override
    public long mostExpanded() {
        return 0;
    }

    @Override
    public double[] sample(int number) {
        return RatesSurveyDraws.ofReplicate(this, number - 1);
    }

    @Override
    public SurveyDraws surveyDraws() {
        return new RatesSurveyDraws(this);
    }

    @Override
    public Supplier<Simulator> simulators(Plan plan, UnitLayout layout, long memory, Workers workers) {
        return () -> new RatesSimulator(this, workers.monitor());
    }

    @Override
    public Function<Outcomes, Prediction> summary(Plan plan, List<Part> parts, double[] weights) {
        return new RatesSummary(plan, Arrays.stream(weights).sum());
    }

    private static int[] order(double[] values, int categories) {
        int[] counts = new int[categories];
        Arrays.stream(values).forEach(value -> counts[(int) value]++);
        return categories == 2
                ? new int[] {1, 0}
                : IntStream.range(0, categories)
                        .boxed()
                        .sorted(Comparator.comparingInt(category -> counts[category]))
                        .mapToInt(category -> category)
                        .toArray();
    }
}
