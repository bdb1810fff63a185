package org.smallarea.estimation.logistic;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.smallarea.estimation.logistic.Likelihood.Point;
import org.smallarea.estimation.logistic.Maximiser.Top;
import org.smallarea.estimation.logistic.Posterior.Level;

/**
 * The logistic mixed model of one yes-or-no question, fitted.
 *
 * <p>The classic fit is maximum likelihood. Where that has no maximum, and always in the adaptive fit, the parameters
 * get weak normal priors after Gelman and others (2008), and the standard deviations are kept off 0.
 */
public final class LogisticFit {
    /** The prior standard deviation of a scaled coefficient, and of σ: the odds may well change twelvefold. */
    private static final double WEAK = 2.5;

    private static final double WEAK_INTERCEPT = 10;
    private static final double FIRST_DEVIATION = 0.5;

    /** A standard deviation that ends below this has converged to 0. */
    private static final double ZERO = 1e-3;

    /** Above this nearly every area is all yes or all no, and the likelihood has no top worth the name. */
    private static final double ENDLESS = 5;

    /** Under separation each of Newton's steps moves some predictor by 1 or more, however flat the likelihood. */
    private static final double STILL_MOVING = 0.1;

    private static final double UNKNOWN_VARIANCE = 1e8;

    final Likelihood likelihood;
    final Posterior posterior;

    /** The parameters under which the estimate is the expectation: the top alone, or the whole posterior. */
    final List<Level> predicting;

    /** The parameters at the top. */
    final Level central;

    private final Top top;
    private final Factor information;
    private final int informed;
    private final int[] separating;
    private final boolean unsettled;
    private final List<Addition> additions;

    /** Fits the model. Throws {@link NotFittedException}. */
    LogisticFit(Likelihood plain, boolean adaptive) {
        boolean clustered = plain.answers.clustered;
        double[] none = new double[plain.terms.count() + 2];
        double share = Arrays.stream(plain.answers.values).average().orElseThrow();
        double[] start = none.clone();
        start[0] = Math.log(share / (1 - share));
        Top fixed = Maximiser.of(plain, none, false, false, false).from(start, Maximiser.EXACT);
        separating = separating(plain, fixed);
        boolean endless = separating.length > 0 || !isIdentified(fixed);
        start = endless ? start : fixed.point().parameters().clone();
        start[start.length - 2] = FIRST_DEVIATION;
        start[start.length - 1] = clustered ? FIRST_DEVIATION : 0;

        double[] precisions = none.clone();
        Arrays.setAll(precisions, i -> Math.pow(i == 0 ? WEAK_INTERCEPT : WEAK, -2));
        Top mode = Maximiser.of(plain, precisions, true, true, clustered).from(start, Maximiser.ROUGH);
        List<Candidates.Chosen> chosen = adaptive ? Candidates.choose(plain, mode.point(), precisions) : List.of();
        additions = chosen.stream().map(Candidates.Chosen::addition).toList();
        likelihood = plain.with(
                chosen.stream().flatMap(each -> each.columns().stream()).toList());
        double[] more = chosen.stream()
                .flatMapToDouble(each -> each.columns().stream().mapToDouble(column -> each.precision()))
                .toArray();
        start = Candidates.widened(mode.point().parameters(), new double[more.length]);
        precisions = Candidates.widened(precisions, more);

        Top best = adaptive || endless ? mode : maximumLikelihood(start);
        unsettled = endless || !best.reached() || largestDeviation(best) > ENDLESS;
        if (!adaptive && !unsettled) {
            Arrays.fill(precisions, 0, likelihood.terms.count(), 0);
        }
        Maximiser search = Maximiser.of(likelihood, precisions, true, true, clustered);
        mode = search.from(start, Maximiser.ROUGH);
        if (!mode.reached()) {
            throw new NotFittedException();
        }
        Maximiser given = Maximiser.of(likelihood, precisions, true, false, clustered);
        posterior = Posterior.around(mode.point(), areaDeviationError(mode.point(), search.free()), given);
        start = mode.point().parameters().clone();
        start[start.length - 2] = Math.sqrt(posterior.areaVariance());
        top = adaptive || unsettled ? given.from(start, Maximiser.ROUGH) : best;
        central = Level.of(top.point(), 1);
        predicting = adaptive ? posterior.levels() : List.of(central);

        double[] parameters = top.point().parameters();
        int[] estimated = IntStream.range(0, parameters.length)
                .filter(i -> i < likelihood.terms.count() || parameters[i] > 0)
                .toArray();
        Optional<Factor> joint = Factor.of(top.point().derivatives().information(estimated));
        information = joint.orElse(central.information());
        informed = joint.isPresent() ? estimated.length : likelihood.terms.count();
    }

    /** The coefficients of the survey's terms. */
    public double[] coefficients() {
        return likelihood.terms.unscaled(top.point().parameters());
    }

    /** Their standard errors, from the observed information of all parameters. */
    public double[] standardErrors() {
        Terms terms = likelihood.terms;
        double[] errors = new double[terms.given()];
        for (int term = 0; term < errors.length; term++) {
            double[] weights = new double[informed];
            for (int other = 1; term == 0 && other < errors.length; other++) {
                weights[other] = -terms.centres[other] / terms.scales[other];
            }
            weights[term] = 1;
            errors[term] = Math.sqrt(information.variance(weights)) / terms.scales[term];
        }
        return errors;
    }

    /** σ²ᵤ, on the logit scale. Under priors it is the mean given the survey. */
    public double areaVariance() {
        return Math.pow(top.point().areaDeviation(), 2);
    }

    /** Whether the survey is most likely if the areas do not differ beyond their covariates. */
    public boolean favoursNoAreaVariance() {
        return areaVariance() == 0 || (predicting.size() > 1 && posterior.peaksAtZero());
    }

    /** σ²ᵥ. */
    public double clusterVariance() {
        return Math.pow(top.point().clusterDeviation(), 2);
    }

    /** Whether the survey's clusters have effects. */
    public boolean hasClusters() {
        return likelihood.answers.clustered;
    }

    /** The log-likelihood, without any penalty. */
    public double logLikelihood() {
        return top.logLikelihood();
    }

    /** The terms that, alone or together, foretell some rows' answers without fail. Their ML estimates are infinite. */
    public int[] separatingTerms() {
        return separating.clone();
    }

    /** Whether only the priors keep some parameter finite, because the likelihood has no maximum. */
    public boolean isUnsettled() {
        return unsettled;
    }

    /** What the adaptive model added, in the order of entry. */
    public List<Addition> additions() {
        return additions;
    }

    /** The mean of an area's effect, given the survey. */
    public double areaEffect(int area) {
        return top.point().effects()[area].mean();
    }

    /** The share of the area variance that an area's own sample removes. */
    public double shrinkage(int area) {
        return areaVariance() == 0
                ? 0
                : Math.max(0, 1 - top.point().effects()[area].variance() / areaVariance());
    }

    private Top maximumLikelihood(double[] start) {
        double[] none = new double[start.length];
        Top free = Maximiser.of(likelihood, none, false, true, hasClusters()).from(start, Maximiser.EXACT);
        double[] parameters = free.point().parameters().clone();
        Arrays.setAll(parameters, i -> i >= likelihood.terms.count() && parameters[i] < ZERO ? 0 : parameters[i]);
        return Arrays.equals(parameters, free.point().parameters())
                ? free
                : Maximiser.of(likelihood, none, false, false, false).from(parameters, Maximiser.EXACT);
    }

    private static double largestDeviation(Top top) {
        return Math.max(top.point().areaDeviation(), top.point().clusterDeviation());
    }

    /** The term log σ alone gives σ a standard error of σ, which serves where the information is singular. */
    private double areaDeviationError(Point mode, int[] free) {
        double error = Factor.of(mode.derivatives().information(free))
                .map(factor -> Math.sqrt(factor.variance(likelihood.terms.count())))
                .orElse(mode.areaDeviation());
        return Math.min(error, mode.areaDeviation());
    }

    /** A later question may be put to no unit of some category of a covariate, whose coefficient is then unknown. */
    private static boolean isIdentified(Top fixed) {
        int count = fixed.step().length - 2;
        return Factor.of(fixed.point()
                        .derivatives()
                        .information(IntStream.range(0, count).toArray()))
                .filter(factor -> IntStream.range(0, count).allMatch(term -> factor.variance(term) < UNKNOWN_VARIANCE))
                .isPresent();
    }

    private static int[] separating(Likelihood likelihood, Top fixed) {
        double[] step = fixed.step();
        double moved =
                Arrays.stream(likelihood.predictors(step)).map(Math::abs).max().orElseThrow();
        double longest = Arrays.stream(step).skip(1).map(Math::abs).max().orElse(0);
        return IntStream.range(1, moved < STILL_MOVING ? 0 : likelihood.terms.given())
                .filter(term -> !(Math.abs(step[term]) < STILL_MOVING * longest))
                .toArray();
    }
}
