package org.smallarea.procedures.rates;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.smallarea.estimation.logistic.Addition;
import org.smallarea.estimation.logistic.LogisticFit;
import org.smallarea.procedures.ebp.read.SurveyData;
import org.smallarea.procedures.report.Section;
import org.smallarea.procedures.results.ResultTables;
import org.smallarea.procedures.run.Run;
import org.smallarea.procedures.settings.Settings;
import org.smallarea.procedures.settings.SharedOptions;
import org.smallarea.procedures.table.ColumnSpec;
import org.smallarea.procedures.table.NumberColumn;
import org.smallarea.procedures.table.Table;
import org.smallarea.procedures.table.TableBuilder;
import org.smallarea.procedures.text.Numbers;
import org.smallarea.procedures.text.Words;

/** The model's part of the results: its figures, coefficients and effects, and the report's sections on them. */
final class RatesReport {
    private static final ColumnSpec OUTCOME = ColumnSpec.text("outcome");

    static final List<ColumnSpec> COEFFICIENT_COLUMNS = Stream.concat(
                    ResultTables.COEFFICIENT_COLUMNS.stream(), Stream.of(ColumnSpec.number("odds_ratio"), OUTCOME))
            .toList();

    static final List<ColumnSpec> RESIDUAL_COLUMNS = Stream.concat(
                    ResultTables.residualColumns(false).stream(), Stream.of(ColumnSpec.number("shrinkage"), OUTCOME))
            .toList();

    /** The variance of the logistic distribution, which stands for the units' own on the logit scale. */
    private static final double UNIT_VARIANCE = Math.PI * Math.PI / 3;

    /** Below this likelihood ratio an addition is hardly supported. */
    private static final double CLEAR_EVIDENCE = 2;

    private final RatesModel model;
    private final Settings<?> settings;
    private final Run run;
    private final TableBuilder coefficients = new TableBuilder(COEFFICIENT_COLUMNS);
    private final TableBuilder effects = new TableBuilder(RESIDUAL_COLUMNS);

    RatesReport(RatesModel model, Settings<?> settings, Run run) {
        this.model = model;
        this.settings = settings;
        this.run = run;
    }

    void publish() {
        Section section = run.report().section("The model");
        describe(section);
        for (int question = 0; question < model.questions(); question++) {
            LogisticFit fit = model.fit().fits().get(question);
            if (model.questions() > 1) {
                section.subheading(Words.quote(model.outcome(question)) + " against "
                        + Words.quoteAll(IntStream.rangeClosed(question + 1, model.questions())
                                .mapToObj(model::outcome)
                                .toList()));
            }
            if (model.adaptive()) {
                section.paragraph(additions(fit));
            }
            addFigures(section, fit, model.questions() == 1 ? "" : "_" + model.outcome(question));
            addCoefficients(section, fit, model.outcome(question));
            addEffects(fit, model.outcome(question));
        }
        section.note("An odds ratio says by what factor the odds change when the term rises by 1, within a domain."
                + (model.adaptive() ? " For a covariate with a curve, it holds below the first bend." : ""));
        run.output(ResultTables.COEFFICIENTS, coefficients.build());
        run.output(ResultTables.RESIDUALS, effects.build());
    }

    private void describe(Section section) {
        SurveyData data = model.data();
        Categories categories = model.categories();
        section.paragraph("A logistic mixed model of " + Words.quote(settings.get(SharedOptions.TARGET)) + " on "
                + Words.count(data.rowCount(), "row") + " in "
                + Words.count(data.survey.areaNames().size(), "domain")
                + (data.survey.weights() == null ? ". " : ", with survey weights. ")
                + (categories.yesOrNo
                        ? "The rate is the share of " + Words.quoteAll(categories.spellings(1)) + ", against "
                                + Words.quoteAll(categories.spellings(0)) + "."
                        : "The values are taken in turn, the rarest first, each against those that are left.")
                + (settings.get(RatesOptions.RATIO_OF).isEmpty()
                        ? ""
                        : " The ratio is the share of " + Words.quoteAll(settings.get(RatesOptions.RATIO_OF))
                                + " among " + Words.quoteAll(settings.get(RatesOptions.RATIO_AMONG)) + "."));
    }

    private String additions(LogisticFit fit) {
        List<String> kept = fit.additions().stream().map(this::describe).toList();
        return "The adaptive model tried a curve for each numeric covariate, and the domains' sizes and census means. "
                + (kept.isEmpty()
                        ? "The survey speaks against them all, so it added nothing."
                        : "It added " + String.join("; ", kept)
                                + ". Each counts only as far as the survey supports it.")
                + " The estimates average over all variances between domains that the survey leaves open.";
    }

    private String describe(Addition addition) {
        String what =
                switch (addition.kind()) {
                    case CURVE -> "a curve for " + Words.quoteAll(model.terms(addition.term()));

                    case MEAN_PREDICTOR -> "the domain's mean prediction";
                    case MEANS -> "the domain's size and means of the covariates";
                };
        double ratio = Math.exp(addition.evidence());
        return ratio < CLEAR_EVIDENCE
                ? what + ", with little weight, since the survey says little for or against it"
                : what + ", which makes the survey's answers "
                        + (ratio > 1000 ? "over 1,000" : Numbers.exact(Math.rint(10 * ratio) / 10))
                        + " times as likely";
    }

    private void addFigures(Section section, LogisticFit fit, String suffix) {
        figure(section, "area_variance" + suffix, "Variance between domains, on the logit scale", fit.areaVariance());
        if (fit.hasClusters()) {
            figure(section, "cluster_variance" + suffix, "Variance between clusters", fit.clusterVariance());
        }
        figure(
                section,
                "icc" + suffix,
                "Share of the domains in the unexplained variance (ICC)",
                fit.areaVariance() / (fit.areaVariance() + fit.clusterVariance() + UNIT_VARIANCE));
        figure(section, "log_likelihood" + suffix, "Log-likelihood", fit.logLikelihood());
    }

    private void addCoefficients(Section section, LogisticFit fit, String outcome) {
        double[] estimates = fit.coefficients();
        Table own = ResultTables.coefficients(model.data().design.terms(), estimates, fit.standardErrors())
                .with(NumberColumn.of(
                        "odds_ratio", Arrays.stream(estimates).map(Math::exp).toArray()));
        section.table(own);
        for (int row = 0; row < own.rowCount(); row++) {
            List<Object> cells = new ArrayList<>(List.of(model.terms(row).get(0)));
            for (ColumnSpec column : own.specs().subList(1, own.specs().size())) {
                cells.add(own.column(column.name()).number(row));
            }
            cells.add(outcome);
            coefficients.add(cells.toArray());
        }
    }

    /** An effect is standardised by the standard deviation that its prediction has. */
    private void addEffects(LogisticFit fit, String outcome) {
        List<String> areas = model.data().survey.areaNames();
        for (int area = 0; area < areas.size(); area++) {
            double effect = fit.areaEffect(area);
            double deviation = Math.sqrt(fit.areaVariance() * fit.shrinkage(area));
            effects.add("area", areas.get(area), Double.NaN, effect, effect / deviation, fit.shrinkage(area), outcome);
        }
    }

    private void figure(Section section, String statistic, String label, double value) {
        run.statistic(statistic, value);
        section.fact(label, value);
    }
}
