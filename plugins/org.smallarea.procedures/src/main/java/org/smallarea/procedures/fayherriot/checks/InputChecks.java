package org.smallarea.procedures.fayherriot.checks;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.smallarea.estimation.fayherriot.Scale;
import org.smallarea.procedures.fayherriot.Smoothing;
import org.smallarea.procedures.fayherriot.areas.Areas;
import org.smallarea.procedures.fayherriot.model.Analysis;
import org.smallarea.procedures.fayherriot.model.AreaInput;
import org.smallarea.procedures.fayherriot.model.CovariateChoice;
import org.smallarea.procedures.fayherriot.model.ModelData;
import org.smallarea.procedures.fayherriot.model.ModelScale;
import org.smallarea.procedures.fayherriot.neighbours.Neighbourhood;
import org.smallarea.procedures.fayherriot.options.FayHerriotOptions;
import org.smallarea.procedures.findings.Check;
import org.smallarea.procedures.findings.Finding;
import org.smallarea.procedures.findings.Rows;
import org.smallarea.procedures.findings.SampledRange;
import org.smallarea.procedures.input.MissingCodes;
import org.smallarea.procedures.input.SuspectCodes;
import org.smallarea.procedures.table.Column;
import org.smallarea.procedures.table.NumberColumn;
import org.smallarea.procedures.table.TextColumn;
import org.smallarea.procedures.text.Numbers;
import org.smallarea.procedures.text.Words;

/** Looks for inputs that break the model's assumptions while its fit looks sound. */
final class InputChecks extends Checks {
    /** Variances on fewer degrees of freedom are too noisy to be taken as known. */
    private static final double FEWEST_DEGREES = 5;

    /** Above this median weight, the direct estimates claim to be all but exact. */
    private static final Check WEIGHT = Check.warning("direct_weight", "Median weight of the direct estimates", 0.98);

    /** In fewer rows, the direct estimate of an indicator is biased by several percent. */
    private static final Map<String, Integer> FEWEST_ROWS = Map.of(
            "quintile_share",
            150,
            "theil",
            100,
            "gini",
            50,
            "quintile_mean_ratio",
            50,
            "quantile_10",
            30,
            "quantile_90",
            30);

    InputChecks(Analysis analysis) {
        super(analysis);
    }

    @Override
    List<Finding> run() {
        Areas all = analysis.model().input().all();
        warn(
                any("missing_covariates", "Areas without covariates"),
                all.size() - areas.size(),
                AreaInput.describeGaps(all) + ". They take no part in the fit and get no estimate.");
        Neighbourhood map = analysis.model().input().neighbourhood();
        if (map != null) {
            warn(
                    any("islands", "Areas without a neighbour"),
                    map.islands().size(),
                    "There is no neighbour for " + Neighbourhood.describe(map.islands())
                            + ". Such an island borrows nothing from neighbours; to change that, give it one in a list of pairs.");
            List<List<String>> parts = map.parts();
            warn(
                    any("map_parts", "Parts of the map that are cut off from the largest"),
                    parts.size() - 1,
                    "The map falls into " + parts.size()
                            + " parts that have no neighbours in each other. Cut off from the largest are "
                            + Words.list(parts.stream()
                                    .skip(1)
                                    .map(Neighbourhood::describe)
                                    .toList())
                            + ". If no sea or border lies between them, mend the boundaries, or give the neighbours as a list of pairs.");
            map.findings().stream().map(this::ofIndicator).forEach(findings::add);
        }
        checkCodes(all);
        checkChoice();
        checkGaps();
        checkVariances();
        checkSampleSize();
        areas.covariates().stream().filter(NumberColumn.class::isInstance).forEach(this::checkRange);
        return findings;
    }

    /** A code in the data of the fit touches every area, and one in an area without a sample that area alone. */
    private void checkCodes(Areas all) {
        List<Column> columns = new ArrayList<>(all.covariates());
        columns.add(0, NumberColumn.of(all.names().estimate, all.direct()));
        for (Column column : columns) {
            if (column instanceof NumberColumn numbers) {
                SuspectCodes codes = SuspectCodes.of(
                        all.names().tableOf(column.name()),
                        new MissingCodes(settings),
                        column.name(),
                        numbers.values());
                int[] cells = all.cells(cell -> codes.include(column.number(cell)));
                boolean used = column == columns.get(0)
                        || areas.covariates().stream()
                                .anyMatch(chosen -> chosen.name().equals(column.name()));
                boolean fitted = Arrays.stream(cells).anyMatch(cell -> !Double.isNaN(all.direct()[cell]));
                findings.add(codes.finding(!used ? Rows.NONE : fitted ? Rows.of(all.indicator()) : all.rows(cells)));
            }
        }
    }

    private void checkChoice() {
        CovariateChoice choice = analysis.model().choice();
        if (choice == null) {
            return;
        }
        for (Column column : choice.candidates()) {
            Set<String> unseen = ModelData.unsampledCategories(data, column);
            if (column instanceof TextColumn) {
                findings.add(any("unsampled_categories", "Categories that no sampled area has")
                        .of(column.name(), unseen.size())
                        .says("Candidate " + Words.quote(column.name()) + " has " + Words.quoteAll(unseen)
                                + " in no sampled area, so it cannot be chosen. Merge that with another value."));
            }
        }
        warn(
                any("no_covariate", "1 if no candidate was chosen"),
                areas.covariates().isEmpty() ? 1 : 0,
                "No candidate covariate improves the criterion, so the model has only an intercept.");
    }

    /** What became of the cells that could not be taken as they were. */
    private void checkGaps() {
        ModelScale scale = analysis.model().scale();
        count(
                any("filled_variances", "Areas whose variance of 0 or gap was filled"),
                cell -> data.isSampled(cell) && !scale.hasVariance(cell),
                where -> "The direct variance is zero or missing in " + where
                        + ". A smoothed variance was used in its place.");
        count(
                any("unused_estimates", "Direct estimates left out for lack of a variance"),
                cell -> !Double.isNaN(areas.direct()[cell]) && !data.isSampled(cell),
                where -> "The direct variance is zero or missing in " + where
                        + ", so the direct estimate was left out and the model alone was used. To keep it, give the sample sizes under "
                        + FayHerriotOptions.SAMPLE_SIZE.label() + " and set " + FayHerriotOptions.SMOOTHING.label()
                        + " to gaps or all.");
        if (analysis.model().back().scale() == Scale.LOGIT) {
            lower(
                    any("extreme_logits", "Rates of 0 or 1 under the logit"),
                    cell -> data.isSampled(cell) && areas.direct()[cell] % 1 == 0,
                    where -> "The rate is 0 or 1 in " + where
                            + ", which has no logit. It was moved inwards, which may sway the fit. The arcsin transformation needs no such step.",
                    "A rate of 0 or 1 was moved inwards to give it a logit.");
        }
    }

    private void checkVariances() {
        double[] sizes = areas.sampleSizes();
        double[] degrees = areas.degrees();
        if (settings.get(FayHerriotOptions.SMOOTHING) == Smoothing.ALL) {
            count(
                    any("unsmoothed_variances", "Areas without a sample size to smooth by"),
                    cell -> data.isSampled(cell) && !(sizes[cell] > 0),
                    where -> "There is no sample size for " + where + ", so the variance was not smoothed.");
        } else {
            double typical = data.median(cell -> degrees[cell]);
            lowerAll(
                    any("noisy_variances", "1 if the direct variances have few degrees of freedom"),
                    typical < FEWEST_DEGREES ? 1 : 0,
                    "A typical direct variance has few degrees of freedom (" + Numbers.readable(typical)
                            + "), as with few clusters in an area. The model takes it as known, so its MSE is too small. Set "
                            + FayHerriotOptions.SMOOTHING.label() + " to all.",
                    "The direct variances are noisy: the MSE may be too small.");
        }
        warn(
                WEIGHT,
                data.median(cell -> fit.conditionalVariances()[cell] / data.samplingVariances()[cell]),
                "The direct variances are so small that the model leaves most estimates as they are. Check that "
                        + FayHerriotOptions.VARIANCE.label() + " holds variances or "
                        + FayHerriotOptions.STANDARD_ERROR.label()
                        + " standard errors, in the unit of the estimates, and neither holds CVs.");
    }

    private void checkSampleSize() {
        Integer needed = FEWEST_ROWS.get(Words.fold(areas.indicator()));
        if (needed != null) {
            double[] sizes = areas.sampleSizes();
            double rows = data.median(cell -> sizes[cell]);
            lowerAll(
                    Check.warning("small_samples", "Sample that the indicator needs, over the median one", 1),
                    needed / rows,
                    Double.isNaN(rows)
                            ? "The sample sizes are not known."
                            : "Direct estimates of " + Words.quote(areas.indicator())
                                    + " are biased in samples of about " + Numbers.readable(rows)
                                    + " rows. The model inherits that, and its MSE does not hold it. Use larger areas, or Empirical Best Prediction.",
                    "The direct estimates are biased in such small samples.");
        }
    }

    private void checkRange(Column covariate) {
        SampledRange range = SampledRange.of(covariate.name(), data.ofSampled(covariate::number));
        int[] far = areas.cells(cell -> range.isFar(covariate.number(cell)));
        findings.add(range.finding(
                far.length, far.length == 0 ? 0 : covariate.number(far[0]), areas.describe(far), areas.rows(far)));
    }
}
