package org.smallarea.procedures.ebp.publish;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.smallarea.estimation.adaptive.AdaptiveResiduals;
import org.smallarea.estimation.adaptive.Choices;
import org.smallarea.estimation.adaptive.CrossValidation;
import org.smallarea.estimation.adaptive.Feature;
import org.smallarea.procedures.ebp.fit.AdaptiveModel;
import org.smallarea.procedures.ebp.options.EbpOptions;
import org.smallarea.procedures.ebp.read.SurveyData;
import org.smallarea.procedures.report.Labels;
import org.smallarea.procedures.report.ResidualLevel;
import org.smallarea.procedures.report.ResidualPlots;
import org.smallarea.procedures.report.Section;
import org.smallarea.procedures.results.Kind;
import org.smallarea.procedures.results.ResultTables;
import org.smallarea.procedures.run.Run;
import org.smallarea.procedures.settings.Settings;
import org.smallarea.procedures.settings.SharedOptions;
import org.smallarea.procedures.table.ColumnSpec;
import org.smallarea.procedures.table.Table;
import org.smallarea.procedures.table.TableBuilder;
import org.smallarea.procedures.text.Numbers;
import org.smallarea.procedures.text.Words;

/** The adaptive model's part of the results: what it chose and why, what it gained, and its figures and residuals. */
public final class AdaptiveReport {
    /** A smaller move towards the survey's distribution, in standard deviations, is not worth a sentence. */
    private static final double SLIGHT_CALIBRATION = 0.05;

    private final Settings<?> settings;
    private final SurveyData data;
    private final AdaptiveModel model;
    private final Choices choices;
    private final Run run;

    /** The report on a model. */
    public AdaptiveReport(Settings<?> settings, SurveyData data, AdaptiveModel model, Run run) {
        this.settings = settings;
        this.data = data;
        this.model = model;
        this.run = run;
        choices = Choices.of(model.fit());
    }

    /** Sets the tables and figures, and adds the sections. */
    public void publish() {
        addChoices(run.report().section("What the model chose, and why"));
        addGains(run.report().section("What it gained"));
        Section section = run.report().section("The model");
        addFigures(section);
        Table coefficients =
                ResultTables.coefficients(data.design.terms(), choices.coefficients(), choices.standardErrors());
        run.output(ResultTables.COEFFICIENTS, coefficients);
        section.subheading("Coefficients")
                .table(coefficients)
                .note(
                        "Each is a covariate's overall slope on the model's scale. Bends, if there are any, go around it.");

        AdaptiveResiduals residuals = AdaptiveResiduals.of(model.fit());
        run.output(ResultTables.RESIDUALS, new UnitResiduals(data).table(settings, residuals));
        ResidualLevel units = ResidualLevel.of("Unit errors", residuals.scores(), residuals.fitted());
        ResidualLevel areas = ResidualLevel.of("Area effects", residuals.areaScores());
        Section checks = run.report()
                .section("Does the model hold?")
                .paragraph(
                        "Each unit error is shown as the normal number with the same place in the model's distribution. So these"
                                + " are normal if the model holds, whatever the shape of the errors themselves.");
        ResidualPlots.addTo(checks, List.of(units, areas));
        units.figures("unit").forEach(run::statistic);
        areas.figures("area").forEach(run::statistic);
    }

    private void addChoices(Section section) {
        section.paragraph("The model starts from a regression of " + Words.quote(settings.get(SharedOptions.TARGET))
                + " with an effect for each domain, fitted to " + Words.count(data.rowCount(), "row") + " in "
                + Words.count(data.survey.areaNames().size(), "domain")
                + ". It adds to that only as far as the survey supports it.");
        say(section, "Scale", scale());
        if (model.fit().scale().twoPart()) {
            double share = Arrays.stream(data.survey.values())
                            .filter(value -> value == 0)
                            .count()
                    / (double) data.rowCount();
            run.statistic("share_of_zeros", share);
            say(
                    section,
                    "Zeros",
                    Numbers.percent(share)
                            + " of the values are 0, which no scale can spread out. One part of the model gives"
                            + " the chance of a 0, and the other the amount.");
        }
        say(
                section,
                "Errors",
                choices.components() == 1
                        ? "A normal distribution fits them as well as any other, so it is kept."
                        : "They are not normal: their skewness is " + rounded(choices.skewness())
                                + " and their kurtosis " + rounded(choices.kurtosis())
                                + ", where a normal distribution has 0 and 3. A mixture of " + choices.components()
                                + " normal distributions follows them.");
        String curves = names(choices.level(), feature -> !feature.kind().isOfDomain());
        say(
                section,
                "Relations",
                curves.isEmpty()
                        ? "No bend is clear in the survey, so the relations stay close to straight lines."
                        : "Straight lines fit the survey clearly worse than with " + curves + ".");
        String context = names(choices.level(), feature -> feature.kind().isOfDomain());
        say(
                section,
                "The census's view of a domain",
                context.isEmpty()
                        ? "No single figure about a domain clearly says more than its units' own covariates do."
                        : "Beyond their own covariates, units differ by " + context
                                + ". That helps most where there is no sample.");
        String drivers = names(choices.spread(), feature -> true);
        say(
                section,
                "Spread between units",
                drivers.isEmpty()
                        ? "No single covariate clearly changes it."
                        : "It changes with " + drivers + ". The least predictable units are "
                                + rounded(choices.spreadRatio()) + " times as spread out as the most predictable.");
        say(
                section,
                "Spread between domains",
                choices.domainSpreads() == 0
                        ? "The survey does not show that it differs."
                        : "It differs by about " + Numbers.percent(Math.rint(100 * choices.domainSpreads()) / 100)
                                + ", which matters most for inequality.");
        say(
                section,
                "Against the survey",
                (choices.calibration() > SLIGHT_CALIBRATION
                                ? "The model's distribution was moved towards the survey's where they differed by more than a standard error. "
                                : "")
                        + (EbpOptions.bootstraps(settings)
                                ? "Each indicator was compared with the survey's. What the survey shows the model to miss is part of its MSE and interval."
                                : "No precision was asked for, so what the model still misses was not measured."));
    }

    private String scale() {
        double lambda = model.fit().scale().lambda();
        if (!AdaptiveModel.choosesScale(settings)) {
            return "The transformation "
                    + settings.get(EbpOptions.TRANSFORMATION).id() + ", as you chose"
                    + (Double.isNaN(lambda) ? "." : ", with λ = " + Numbers.readable(lambda) + ".");
        }
        return (lambda == 0 ? "The logarithm" : "The power " + Numbers.readable(lambda))
                + " fits the survey best among the powers from the logarithm to the square.";
    }

    private void addGains(Section section) {
        CrossValidation validation = model.validation();
        if (validation == null) {
            section.paragraph(
                    "Too few domains have a sample that can be split in two, so the gain could not be measured.");
            return;
        }
        List<Map.Entry<String, Kind>> indicators =
                List.copyOf(EbpOptions.kindsByName(settings).entrySet()).subList(0, validation.adaptive().length);
        // The total of half a sample says how large that half is.
        IntPredicate comparable = k -> indicators.get(k).getValue() != Kind.TOTAL
                && Double.isFinite(validation.adaptive()[k]);
        double overClassic = validation.gainOver(validation.classic(), comparable);
        double overDirect = validation.gainOver(validation.direct(), comparable);
        run.statistic("gain_over_classic", overClassic);
        run.statistic("gain_over_direct", overDirect);
        if (Double.isNaN(overClassic + overDirect)) {
            section.paragraph("The gain cannot be measured for these indicators. Add the mean to see it.");
            return;
        }
        section.finding(
                Section.Tone.PLAIN,
                "The sample of each of " + Words.count(validation.domains(), "domain")
                        + " was split in two, and each half was predicted from the other. The adaptive model came "
                        + closer(overClassic) + " the classic one, and " + closer(overDirect)
                        + " the direct estimates.");
        TableBuilder table = new TableBuilder(List.of(
                ColumnSpec.text("indicator"),
                ColumnSpec.number("direct"),
                ColumnSpec.number("classic"),
                ColumnSpec.number("adaptive")));
        IntStream.range(0, indicators.size())
                .filter(comparable)
                .forEach(k -> table.add(
                        Labels.of(indicators.get(k).getKey()),
                        validation.direct()[k],
                        validation.classic()[k],
                        validation.adaptive()[k]));
        section.table(table.build())
                .note(
                        "Each figure is a typical distance from the half that was held out. Most of it is that half's own sampling"
                                + " error, which no method can predict, so the true differences between the methods are larger.");
    }

    private void addFigures(Section section) {
        if (!Double.isNaN(model.fit().scale().lambda())) {
            figure(
                    section,
                    "lambda",
                    "The scale's parameter λ",
                    model.fit().scale().lambda());
        }
        figure(section, "area_variance", "Variance between domains", choices.areaVariance());
        if (data.survey.grouping().twoLevels()) {
            figure(
                    section,
                    data.innerLevel().replace('-', '_') + "_variance",
                    "Variance between " + data.innerLevel() + "s",
                    choices.innerVariance());
        }
        figure(section, "unit_variance", "Mean variance of the unit error", choices.unitVariance());
        figure(
                section,
                "icc",
                "Share of the domains in the unexplained variance (ICC)",
                choices.intraclassCorrelation());
        figure(section, "marginal_r2", "R² of the covariates (marginal)", choices.marginalR2());
        figure(section, "conditional_r2", "R² with the effects (conditional)", choices.conditionalR2());
        figure(section, "error_components", "Normal distributions that make up the errors", choices.components());
    }

    private void figure(Section section, String statistic, String label, double value) {
        run.statistic(statistic, value);
        section.fact(label, value);
    }

    private String names(List<Feature> features, Predicate<Feature> wanted) {
        return Words.list(
                features.stream().filter(wanted).map(this::name).distinct().toList());
    }

    private String name(Feature feature) {
        String term = feature.term() < 0
                ? ""
                : Words.quote(data.design.terms().get(feature.term()).name());
        return switch (feature.kind()) {
            case LINEAR -> term;
            case INDEX -> "the predicted value";
            case INDEX_BEND -> "a bend in the predicted value";
            case BEND, STEP -> "a bend in " + term;
            case INTERACTION -> "an effect of " + term + " that changes with the predicted value";
            case DOMAIN_SIZE -> "their domain's size";
            case DOMAIN_INDEX -> "their domain's mean predicted value";
            case DOMAIN_MEAN -> "their domain's mean of " + term;
        };
    }

    private static void say(Section section, String topic, String text) {
        section.paragraph(topic + ": " + Character.toLowerCase(text.charAt(0)) + text.substring(1));
    }

    private static String closer(double gain) {
        long percent = Math.round(100 * gain);
        return percent == 0 ? "as close as" : Math.abs(percent) + (percent > 0 ? "% closer than" : "% less close than");
    }

    private static String rounded(double value) {
        return Numbers.readable(Math.rint(10 * value) / 10);
    }
}
