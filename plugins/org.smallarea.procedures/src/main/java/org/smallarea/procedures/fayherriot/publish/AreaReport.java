package org.smallarea.procedures.fayherriot.publish;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.smallarea.estimation.fayherriot.Scale;
import org.smallarea.estimation.selection.CovariateSearch;
import org.smallarea.procedures.fayherriot.CovariateSelection;
import org.smallarea.procedures.fayherriot.Criterion;
import org.smallarea.procedures.fayherriot.FayHerriotSettings;
import org.smallarea.procedures.fayherriot.checks.Assessment;
import org.smallarea.procedures.fayherriot.model.Analysis;
import org.smallarea.procedures.fayherriot.model.CovariateChoice;
import org.smallarea.procedures.fayherriot.model.ModelData;
import org.smallarea.procedures.fayherriot.model.SpaceTime;
import org.smallarea.procedures.fayherriot.neighbours.Neighbourhood;
import org.smallarea.procedures.fayherriot.options.EffectOptions;
import org.smallarea.procedures.fayherriot.options.FayHerriotOptions;
import org.smallarea.procedures.report.Labels;
import org.smallarea.procedures.report.ResidualPlots;
import org.smallarea.procedures.report.Section;
import org.smallarea.procedures.table.ColumnSpec;
import org.smallarea.procedures.table.TableBuilder;
import org.smallarea.procedures.text.Numbers;
import org.smallarea.procedures.text.Words;

/**
 * The sections of the report that describe one model, and what to try.
 *
 * @param figures those of its summary
 */
record AreaReport(Assessment assessment, Analysis analysis, Map<String, Double> figures) {

    private static final double SIGNIFICANT = 0.05;

    /** A criterion or a likelihood, whose differences matter however large it is. */
    static String decimals(double value) {
        return Double.isFinite(value)
                ? BigDecimal.valueOf(value).setScale(2, RoundingMode.HALF_EVEN).toPlainString()
                : "–";
    }

    /** Adds the sections, each of which the function makes from its heading. */
    void addTo(Function<String, Section> sections) {
        ModelData.Adaptation adaptation = analysis.model().adaptation();
        if (adaptation != null) {
            new Verdict(assessment).addChoices(sections.apply("What the adaptive model chose"), adaptation);
        }
        CovariateChoice choice = analysis.model().choice();
        if (choice != null) {
            addChoice(sections.apply("Choice of covariates"), choice);
        }
        addModel(sections.apply("The model"));
        assessment.comparison().addTo(sections.apply("Model against direct"));
        ResidualPlots.addTo(sections.apply("Residuals"), List.of(assessment.errors(), assessment.effects()));
        SpaceTime model = analysis.spaceTime();
        if (model != null) {
            new EffectsReport(model.fit(), model.parameters(), model.layout())
                    .addTo(sections.apply("Effects in space and time"));
            new SimplerModelsReport(analysis, model).addTo(sections.apply("Comparison with simpler models"));
        }
        Neighbourhood map = analysis.model().input().neighbourhood();
        if (map != null) {
            new NeighboursReport(assessment.patterns(), map, analysis.areas().periods() != null)
                    .addTo(sections.apply("Do neighbours resemble each other?"));
        }
    }

    List<String> advice() {
        FayHerriotSettings settings = analysis.settings();
        SpaceTime model = analysis.spaceTime();
        List<String> advice = new ArrayList<>();
        if (assessment.gain() < Verdict.SMALL_GAIN) {
            advice.add(
                    "The model is hardly more precise than the direct estimates. Look for covariates that explain more of the differences between areas.");
        }
        if (!FayHerriotOptions.isPosterior(settings)
                && (assessment.errors().departsFromNormal()
                        || assessment.effects().departsFromNormal())
                && !FayHerriotOptions.isRobust(settings)) {
            advice.add("The residuals are not normal, so intervals may miss more often than they should. Try "
                    + (analysis.model().back().scale() == Scale.IDENTITY ? "a transformation, " : "")
                    + "other covariates or, if a few areas stand out, the method robust-bias-corrected"
                    + (model == null ? "." : " with independent effects."));
        }
        if (model != null) {
            new SimplerModelsReport(analysis, model).advice().ifPresent(advice::add);
        }
        if (figure("residual_moran_p_value") < SIGNIFICANT && !EffectOptions.inSpace(settings)) {
            advice.add("Neighbours have similar residuals. Try "
                    + (analysis.areas().periods() != null ? "spatio-temporal" : "spatial") + " effects.");
        }
        return advice;
    }

    private void addModel(Section section) {
        FayHerriotSettings settings = analysis.settings();
        int sampled = analysis.data().sampledCells().length;
        section.fact(
                        "Areas with and without a direct estimate",
                        Numbers.count(sampled) + " and "
                                + Numbers.count(analysis.data().size() - sampled))
                .fact(
                        "Method",
                        FayHerriotOptions.isPosterior(settings)
                                ? "posterior mean"
                                : settings.get(FayHerriotOptions.METHOD).id())
                .fact(
                        "Transformation",
                        settings.get(FayHerriotOptions.TRANSFORMATION).id())
                .fact(
                        "MSE",
                        switch (analysis.estimates().mse().method()) {
                            case ANALYTICAL -> "analytical";
                            case JACKKNIFE -> "jackknife";
                            case BOOTSTRAP -> "bootstrap";
                            case CORRECTED_BOOTSTRAP -> "bias-corrected bootstrap";
                            case POSTERIOR -> "posterior variance";
                        });
        if (analysis.spaceTime() == null) {
            section.fact("Area variance", analysis.fit().areaVariance())
                    .fact(
                            "Median weight of an area's own estimate",
                            Labels.percent(analysis.data().median(analysis.fit()::shrinkage)));
        }
        section.fact("Adjusted R² of the direct estimates", figure("adjusted_r2"))
                .fact("R² of the true values (Lahiri and Suntornchost)", figure("fay_herriot_r2"))
                .fact("Correlation of the regression part with the direct estimates", figure("synthetic_correlation"));
        if (figures.containsKey("log_likelihood")) {
            section.fact("Log-likelihood", decimals(figure("log_likelihood")));
        }
        Stream.of(Criterion.values())
                .filter(criterion -> figures.containsKey(criterion.id()))
                .forEach(criterion -> section.fact(title(criterion), decimals(figure(criterion.id()))));
        section.subheading("Coefficients").table(new AreaTables(analysis).coefficients());
        if (analysis.model().back().scale() != Scale.IDENTITY) {
            section.note("The area variance, the coefficients and the residuals are on the transformed scale.");
        }
    }

    private void addChoice(Section section, CovariateChoice choice) {
        CovariateSearch.Result search = choice.search();
        String criterion = title(analysis.settings().get(FayHerriotOptions.CRITERION));
        Function<BitSet, String> names =
                covariates -> covariates.isEmpty() ? "none" : String.join(", ", choice.names(covariates));
        section.paragraph("Of " + Words.count(choice.candidates().size(), "candidate") + ", the lowest " + criterion
                + " among " + Words.count(search.modelCount(), "model") + " has " + names.apply(search.chosen()) + ".");
        if (analysis.settings().get(FayHerriotOptions.SELECTION) == CovariateSelection.ELASTIC_NET) {
            section.fact("Kept by the elastic net", names.apply(search.candidates()));
        }
        TableBuilder table = new TableBuilder(
                List.of(ColumnSpec.text("step"), ColumnSpec.integer("covariates"), ColumnSpec.text(criterion)));
        for (int i = 0; i < search.path().size(); i++) {
            BitSet now = search.path().get(i).covariates();
            String step = now.isEmpty() ? "Start with none" : "Start with all";
            if (i > 0) {
                BitSet changed = (BitSet) now.clone();
                changed.xor(search.path().get(i - 1).covariates());
                step = (changed.intersects(now) ? "Add " : "Remove ") + names.apply(changed);
            }
            table.add(step, now.cardinality(), decimals(search.path().get(i).value()));
        }
        section.table(table.build())
                .note(
                        "Models are compared with independent area effects and by maximum likelihood. The MSE and the p-values take the choice as given, so they flatter a model picked from many.");
    }

    private double figure(String name) {
        return figures.getOrDefault(name, Double.NaN);
    }

    /** As the literature writes it, such as KICb2. */
    private static String title(Criterion criterion) {
        return criterion.name().substring(0, 3) + criterion.id().substring(3);
    }
}
