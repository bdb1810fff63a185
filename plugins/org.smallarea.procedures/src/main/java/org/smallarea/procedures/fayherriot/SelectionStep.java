package org.smallarea.procedures.fayherriot;

import java.util.BitSet;
import java.util.List;
import java.util.Set;
import org.smallarea.estimation.fayherriot.AreaData;
import org.smallarea.estimation.fayherriot.AreaScore;
import org.smallarea.estimation.parallel.Workers;
import org.smallarea.estimation.selection.CovariateSearch;
import org.smallarea.procedures.InputException;
import org.smallarea.procedures.input.Design;
import org.smallarea.procedures.report.Section;
import org.smallarea.procedures.run.Run;
import org.smallarea.procedures.table.Column;
import org.smallarea.procedures.table.ColumnSpec;
import org.smallarea.procedures.table.Table;
import org.smallarea.procedures.table.TableBuilder;
import org.smallarea.procedures.table.TextColumn;
import org.smallarea.procedures.text.Words;

/** Chooses the covariates, and tells in the report how. */
final class SelectionStep {
    private final FayHerriotSettings settings;
    private final Run run;
    private final Areas areas;

    SelectionStep(FayHerriotSettings settings, Run run, Areas areas) {
        this.settings = settings;
        this.run = run;
        this.areas = areas;
    }

    /** The areas with the chosen covariates only. */
    Areas choose(ModelScale scale) {
        CovariateSelection selection = settings.get(FayHerriotOptions.SELECTION);
        if (selection == CovariateSelection.NONE) {
            return areas;
        }
        Design design = new Design(areas.covariates(), true);
        // The candidates must not sway the variance function by which they are judged.
        AreaData plain = scale.data(new Design(List.of(), true).matrix(areas.size()));
        FayHerriotRun.requireEnoughAreas(plain, areas);
        AreaData data = new AreaData(plain.direct(), plain.samplingVariances(), design.matrix(areas.size()));
        if (selection == CovariateSelection.BACKWARD) {
            requireFullModel(design, data);
        }
        warnOfUnsampledCategories(data);
        Criterion criterion = settings.get(FayHerriotOptions.CRITERION);
        AreaScore score = new AreaScore(
                data,
                criterion.formula(),
                settings.get(FayHerriotOptions.REPLICATES),
                FayHerriotOptions.criteriaKey(settings));
        Workers workers = run.step("Choosing covariates", 0.1, 0.3);
        CovariateSearch search = new CovariateSearch(
                design.terms().stream().mapToInt(Design.Term::covariate).toArray(),
                Math.max(2, data.sampledCells().length / 2),
                score,
                workers);
        CovariateSearch.Result found =
                switch (selection) {
                    case BACKWARD -> search.backward();
                    case FORWARD -> search.forward();
                    case ELASTIC_NET -> score.elasticNet(search, workers.monitor());
                    default -> search.stepwise();
                };
        BitSet chosen = found.chosen();
        BitSet candidates = found.candidates();
        Section section = run.report()
                .section("Choice of covariates")
                .paragraph("Of " + Words.count(areas.covariates().size(), "candidate") + ", the lowest "
                        + criterion.title() + " among " + Words.count(found.modelCount(), "model") + " has "
                        + (chosen.isEmpty() ? "none" : String.join(", ", names(chosen))) + ".");
        if (selection == CovariateSelection.ELASTIC_NET) {
            section.fact(
                    "Kept by the elastic net", candidates.isEmpty() ? "none" : String.join(", ", names(candidates)));
        }
        section.table(steps(found.path(), criterion))
                .note("Models are compared with independent area effects and by maximum likelihood. The MSE and the"
                        + " p-values take the choice as given, so they flatter a model picked from many.");
        run.label("covariates", String.join(",", names(chosen)));
        if (chosen.isEmpty()) {
            run.warn("No candidate covariate improves the " + criterion.title()
                    + ", so the model has only an intercept.");
        }
        return areas.withCovariates(
                chosen.stream().mapToObj(areas.covariates()::get).toList());
    }

    private void warnOfUnsampledCategories(AreaData data) {
        for (Column column : areas.covariates()) {
            Set<String> unseen = column instanceof TextColumn categories
                    ? FayHerriotRun.unsampledCategories(data, categories)
                    : Set.of();
            if (!unseen.isEmpty()) {
                run.warn("Candidate " + Words.quote(column.name()) + " has " + Words.quoteAll(unseen)
                        + " in no sampled area, so it cannot be chosen. Merge that with another value.");
            }
        }
    }

    private static void requireFullModel(Design design, AreaData data) {
        if (data.sampledCells().length <= data.termCount()) {
            throw new InputException("A backward search starts from all candidates, but their "
                    + Words.count(data.termCount(), "coefficient") + " need more than the "
                    + Words.count(data.sampledCells().length, "sampled area") + ". Set "
                    + FayHerriotOptions.SELECTION.label() + " to elastic-net.");
        }
        design.requireIndependent(data.sampledCovariates(), "among the sampled areas");
    }

    private Table steps(List<CovariateSearch.Step> path, Criterion criterion) {
        TableBuilder table = new TableBuilder(
                List.of(ColumnSpec.text("step"), ColumnSpec.integer("covariates"), ColumnSpec.text(criterion.title())));
        for (int i = 0; i < path.size(); i++) {
            BitSet now = path.get(i).covariates();
            String step = now.isEmpty() ? "Start with none" : "Start with all";
            if (i > 0) {
                BitSet changed = (BitSet) now.clone();
                changed.xor(path.get(i - 1).covariates());
                step = (changed.intersects(now) ? "Add " : "Remove ")
                        + names(changed).get(0);
            }
            table.add(step, now.cardinality(), AreaReport.decimals(path.get(i).value()));
        }
        return table.build();
    }

    private List<String> names(BitSet covariates) {
        return covariates.stream()
                .mapToObj(c -> areas.covariates().get(c).name())
                .toList();
    }
}
