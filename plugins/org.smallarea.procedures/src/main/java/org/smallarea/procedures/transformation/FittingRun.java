package org.smallarea.procedures.transformation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.smallarea.estimation.nestederror.FitException;
import org.smallarea.estimation.parallel.Monitor;
import org.smallarea.estimation.parallel.Workers;
import org.smallarea.estimation.transformation.Family;
import org.smallarea.estimation.transformation.search.CovariatePowers;
import org.smallarea.estimation.transformation.search.ParameterSearch;
import org.smallarea.estimation.transformation.search.WorkingModel;
import org.smallarea.procedures.InputException;
import org.smallarea.procedures.estimates.TransformationKind;
import org.smallarea.procedures.input.Design;
import org.smallarea.procedures.input.Input;
import org.smallarea.procedures.results.ResultTables;
import org.smallarea.procedures.run.Run;
import org.smallarea.procedures.targetscale.Heap;
import org.smallarea.procedures.text.Numbers;
import org.smallarea.procedures.text.Words;

/** Estimates one transformation, or tries all, and applies the result. */
final class FittingRun {

    private final Run run;
    private final TransformSettings settings;
    private final Input data;
    private final boolean triesAll;
    private final List<Candidate> candidates = new ArrayList<>();
    private final List<Ranking.Failure> failures = new ArrayList<>();

    FittingRun(Run run, TransformSettings settings, Input data) {
        this.run = run;
        this.settings = settings;
        this.data = data;
        triesAll = !TransformOptions.choosesOne(settings);
    }

    /** The flow variables that drive the EBP. A dialog's choice takes the constant's name, and each must always exist. */
    static void publish(Run run, Parameters parameters) {
        run.label("transformation", parameters.scale().kind().name());
        run.label("formula", parameters.scale().formula());
        run.statistic("lambda", parameters.lambda());
        run.statistic("lambda_setting", Double.isNaN(parameters.lambda()) ? 0 : parameters.lambda());
        run.statistic("shift", parameters.totalShift());
    }

    void execute() {
        Units units =
                Units.read(data, settings, run.step("Reading the data", 0, 0.1).monitor(), run::warn);
        Design.quantityNotice(units.design().covariates()).ifPresent(run.report()::advise);
        try {
            // Without this, an exact fit would be blamed on each transformation in turn.
            units.model(ParameterMethod.ML).fit(units.values());
            fit(units);
        } catch (FitException e) {
            throw new InputException(units.explain(e), e);
        }
    }

    private void fit(Units read) {
        Request first = triesAll
                ? Request.of(TransformationKind.BOX_COX, "", settings, read.values())
                : Request.first(settings, read.values());
        PowerMethod powers = settings.get(TransformOptions.COVARIATE_POWERS);
        Straightening straightening = new Straightening(run, data, powers);
        Units units = powers == PowerMethod.NONE
                ? read
                : straightening.straighten(
                        read,
                        first,
                        run.step("Seeking powers of the covariates", 0.1, 0.3).monitor());
        WorkingModel model = units.model(first.method());

        Workers workers = run.step("Estimating the transformation", 0.3, 0.7);
        if (triesAll) {
            tryAll(units, model, workers);
        }
        Ranking all = new Ranking(candidates, failures);
        Request request = triesAll ? all.recommended().request() : first;
        ParameterSearch search = request.search(model, units.values(), workers.monitor());
        Fitted chosen =
                Fitted.of(triesAll ? all.recommended() : Candidate.of(request, units, model, search), units, model);
        if (!triesAll) {
            candidates.add(chosen.candidate());
        }

        Optional<Fitted> second =
                second(units, model, chosen, run.step("Comparing", 0.7, 0.85).monitor());
        publish(run, chosen.candidate().parameters());
        ModelReport report = new ModelReport(run.report(), units, chosen);
        Optional<LambdaProfile> profile =
                request.hasParameter() ? Optional.of(new LambdaProfile(search, chosen.candidate())) : Optional.empty();
        profile.ifPresent(found -> found.publish(run));
        Ranking ranking = new Ranking(candidates, failures);
        report.verdict(profile, triesAll ? Optional.of(all.reason()) : Optional.empty());
        if (triesAll) {
            run.label("reason", all.reason());
            report.ranking(ranking);
        }
        report.sideBySide(second);
        profile.ifPresent(found -> found.addTo(run.report()));
        if (powers != PowerMethod.NONE) {
            report.ladder(ladder(units, model, workers.monitor()));
        }
        new CoefficientReading(units, chosen).addTo(run.report());
        summarise(units, chosen);
        warn(units, chosen);
        write(units, chosen, ranking, straightening.applied());
    }

    private void tryAll(Units units, WorkingModel model, Workers workers) {
        List<Request> requests = Arrays.stream(TransformationKind.values())
                .filter(kind -> kind != TransformationKind.FORMULA)
                .map(kind -> Request.of(kind, "", settings, units.values()))
                .toList();
        Outcome[] outcomes = new Outcome[requests.size()];
        workers.forEach(outcomes.length, i -> outcomes[i] = attempt(requests.get(i), units, model, workers.monitor()));
        Arrays.stream(outcomes).forEach(this::record);
        if (candidates.isEmpty()) {
            throw new InputException(failures.get(0).reason());
        }
    }

    private Optional<Fitted> second(Units units, WorkingModel firstModel, Fitted chosen, Monitor monitor) {
        Request request = Request.second(settings, units.values());
        if (request.equals(chosen.candidate().request())) {
            return Optional.empty();
        }
        WorkingModel model =
                request.method() == chosen.candidate().request().method() ? firstModel : units.model(request.method());
        Optional<Candidate> known = candidates.stream()
                .filter(candidate -> candidate.request().equals(request))
                .findFirst();
        Outcome outcome = known.map(found -> new Outcome(request, found, ""))
                .orElseGet(() -> attempt(request, units, model, monitor));
        if (known.isEmpty()
                && failures.stream().noneMatch(failure -> failure.request().equals(request))) {
            record(outcome);
        }
        if (outcome.candidate() == null) {
            run.warn("The second model was left out. " + outcome.reason());
        }
        return Optional.ofNullable(outcome.candidate()).map(candidate -> Fitted.of(candidate, units, model));
    }

    /** The target on each rung of the ladder of powers that it can take. */
    private List<Candidate> ladder(Units units, WorkingModel model, Monitor monitor) {
        Request power = Request.of(TransformationKind.TUKEY, "", settings, units.values());
        return CovariatePowers.LADDER.stream()
                .map(rung -> new Request(power.scale(), power.method(), Optional.of(rung), power.range()))
                .flatMap(request -> Stream.ofNullable(
                        attempt(request, units, model, monitor).candidate()))
                .toList();
    }

    private static Outcome attempt(Request request, Units units, WorkingModel model, Monitor monitor) {
        try {
            ParameterSearch search = request.search(model, units.values(), monitor);
            return new Outcome(request, Candidate.of(request, units, model, search), "");
        } catch (InputException e) {
            return new Outcome(request, null, String.valueOf(e.getMessage()));
        } catch (FitException e) {
            return new Outcome(request, null, units.explain(e));
        }
    }

    private void record(Outcome outcome) {
        if (outcome.candidate() == null) {
            failures.add(new Ranking.Failure(outcome.request(), outcome.reason()));
        } else {
            candidates.add(outcome.candidate());
        }
    }

    private void summarise(Units units, Fitted chosen) {
        WorkingModel.Fit fit = chosen.fit();
        run.statistic("objective", chosen.candidate().objective());
        chosen.candidate().figures().forEach((name, value) -> {
            if (!value.isNaN()) {
                run.statistic(name, value);
            }
        });
        run.statistic("unit_variance", fit.unitVariance());
        if (units.domains() != null) {
            run.statistic("area_variance", fit.areaVariance());
            run.statistic("icc", fit.areaVariance() / (fit.areaVariance() + fit.unitVariance()));
        }
        run.statistic("sample_size", units.values().length);
    }

    private void warn(Units units, Fitted chosen) {
        Candidate candidate = chosen.candidate();
        if (!candidate.failures().isEmpty()) {
            run.warn("Under " + candidate.parameters().title() + ", the model of " + Words.quote(units.target())
                    + " fails on " + Check.phrases(candidate.failures()) + ".");
            if (!triesAll) {
                run.report()
                        .advise("Set " + TransformOptions.MODE.label()
                                + " to try-all, to see whether another transformation does better.");
            }
        }
        Parameters parameters = candidate.parameters();
        if (parameters.shift() != 0 && parameters.scale().shiftsOnlyToPositive()) {
            run.warn("Column " + Words.quote(units.target()) + " has values at or below zero, so "
                    + Numbers.readable(parameters.shift()) + " was added before the transformation.");
        }
        warnOfHeap(units);
        if (candidate.stoppedAtEdge()) {
            Family.Range range = candidate.request().range();
            run.warn("The best λ of " + candidate.request().scale().phrase() + " lies at an end of its range, "
                    + Numbers.readable(range.from()) + " to " + Numbers.readable(range.to()) + ". Choose another"
                    + " transformation, or widen the range with " + TransformOptions.LAMBDA_MIN.label() + " and "
                    + TransformOptions.LAMBDA_MAX.label() + ".");
        }
        if (units.domains() != null && chosen.fit().areaVariance() == 0) {
            run.warn("The variance between domains is estimated as zero, so the model is in effect a linear one.");
        }
    }

    /** Residuals can look normal all the same, and the likelihood rewards whatever squeezes the heap. */
    private void warnOfHeap(Units units) {
        DoubleSummaryStatistics range = Arrays.stream(units.values()).summaryStatistics();
        for (double end : new double[] {range.getMin(), range.getMax()}) {
            long count =
                    Arrays.stream(units.values()).filter(value -> value == end).count();
            if (Heap.is(count, range.getCount())) {
                run.warn(Numbers.percent(count / (double) range.getCount()) + " of the values of "
                        + Words.quote(units.target()) + " are " + Numbers.exact(end) + ". No transformation spreads"
                        + " such a heap, and it distorts λ and the likelihood. Prefer a mild transformation, or model"
                        + " those rows apart.");
            }
        }
    }

    private void write(Units units, Fitted chosen, Ranking ranking, List<Parameters> covariates) {
        List<Parameters> parameters = Stream.concat(Stream.of(chosen.candidate().parameters()), covariates.stream())
                .toList();
        List<Conversion> conversions = parameters.stream()
                .map(row -> new Conversion(row.column(), row, false))
                .toList();
        Monitor monitor = run.step("Transforming", 0.85, 1).monitor();
        run.output(TransformProcedure.TRANSFORMED, Conversion.applyAll(conversions, data, run, monitor, false));
        run.output(TransformProcedure.PARAMETERS, Parameters.table(parameters));
        run.output(TransformProcedure.COMPARISON, ranking.table(chosen.candidate()));
        run.output(ResultTables.COEFFICIENTS, chosen.coefficients(units));
        run.output(ResultTables.RESIDUALS, chosen.residuals(units));
    }

    /** A candidate, or the reason why there is none. */
    private record Outcome(Request request, @Nullable Candidate candidate, String reason) {}
}
