package org.smallarea.procedures.ebp.read;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.smallarea.estimation.census.Census;
import org.smallarea.estimation.census.CensusStore;
import org.smallarea.estimation.classic.MeanPredictor;
import org.smallarea.estimation.ebp.Part;
import org.smallarea.procedures.InputException;
import org.smallarea.procedures.ebp.options.EbpOptions;
import org.smallarea.procedures.table.Column;
import org.smallarea.procedures.table.TextColumn;
import org.smallarea.procedures.text.Words;

/** A census that has one row per domain, with its size and the means of the covariates. */
public final class AreaMeans {
    private AreaMeans() {}

    /** The areas, in the order of the period's parts. */
    public static List<MeanPredictor.Area> of(Census census, Geography.Period period, SurveyData survey) {
        for (Column covariate : survey.design.covariates()) {
            if (covariate instanceof TextColumn) {
                throw new InputException(
                        "Covariate " + Words.quote(covariate.name()) + " holds categories, which have no"
                                + " mean. Give the survey a column of 0 and 1 for each category but one, and the census their"
                                + " shares.");
            }
        }
        List<MeanPredictor.Area> areas = new ArrayList<>();
        for (Part part : period.parts()) {
            if (census.store().size(part.group()) > 1) {
                throw new InputException("The domain " + Words.quote(part.areaName())
                        + " has several rows in the census."
                        + " With " + EbpOptions.POPULATION_SIZE.label() + " it must have one, with the means of the"
                        + " covariates. For a census of units, leave that setting out.");
            }
            CensusStore.Rows row = census.store().open(part.group(), true);
            double[] means = new double[1 + census.layout().numeric()];
            Arrays.setAll(means, term -> term == 0 ? 1 : census.column(row, 1, term - 1)[0]);
            areas.add(new MeanPredictor.Area(
                    part, census.column(row, 1, census.layout().size())[0], means));
        }
        return areas;
    }
}
