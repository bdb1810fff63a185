package org.smallarea.procedures.fayherriot.model;

import java.util.BitSet;
import java.util.List;
import org.smallarea.estimation.fayherriot.AreaData;
import org.smallarea.estimation.fayherriot.AreaScore;
import org.smallarea.estimation.fayherriot.WorkingData;
import org.smallarea.estimation.parallel.Workers;
import org.smallarea.estimation.selection.CovariateSearch;
import org.smallarea.procedures.InputException;
import org.smallarea.procedures.fayherriot.FayHerriotSettings;
import org.smallarea.procedures.fayherriot.areas.Areas;
import org.smallarea.procedures.fayherriot.options.FayHerriotOptions;
import org.smallarea.procedures.input.Design;
import org.smallarea.procedures.run.Steps;
import org.smallarea.procedures.table.Column;
import org.smallarea.procedures.text.Words;

/** A search among the covariates of some areas. */
public record CovariateChoice(List<Column> candidates, CovariateSearch.Result search) {
    static CovariateChoice of(FayHerriotSettings settings, Areas areas, ModelScale scale, Steps steps) {
        Design design = new Design(areas.covariates(), true);
        // The candidates must not sway the variance function by which they are judged.
        AreaData plain = scale.data(new Design(List.of(), true).matrix(areas.size()));
        ModelData.requireEnoughAreas(plain, areas);
        Workers workers = steps.start("Choosing covariates", 0, 0.25);
        plain = scale.refine(plain, workers.part(0, 0)).map(WorkingData::data).orElse(plain);
        AreaData data = new AreaData(plain.direct(), plain.samplingVariances(), design.matrix(areas.size()));
        AreaScore score = new AreaScore(
                data,
                FayHerriotOptions.criterion(settings),
                settings.get(FayHerriotOptions.REPLICATES),
                FayHerriotOptions.criteriaKey(settings));

        CovariateSearch search = new CovariateSearch(
                design.terms().stream().mapToInt(Design.Term::covariate).toArray(),
                Math.max(2, data.sampledCells().length / 2),
                score,
                workers);
        return new CovariateChoice(
                areas.covariates(),
                switch (settings.get(FayHerriotOptions.SELECTION)) {
                    case BACKWARD -> {
                        requireFullModel(design, data);
                        yield search.backward();
                    }
                    case FORWARD -> search.forward();
                    case ELASTIC_NET -> score.elasticNet(search, workers.monitor());
                    default -> search.stepwise();
                });
    }

    /** Some of the candidates. */
    public List<Column> columns(BitSet covariates) {
        return covariates.stream().mapToObj(candidates::get).toList();
    }

    /** The names of some of the candidates. */
    public List<String> names(BitSet covariates) {
        return columns(covariates).stream().map(Column::name).toList();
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
}
