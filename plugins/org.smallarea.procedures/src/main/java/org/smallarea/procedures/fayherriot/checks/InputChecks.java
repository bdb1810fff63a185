package org.smallarea.procedures.fayherriot.checks;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import org.smallarea.estimation.fayherriot.PooledVariances;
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
import org.smallarea.procedures.results.EstimateOptions;
import org.smallarea.procedures.table.Column;
import org.smallarea.procedures.table.NumberColumn;
import org.smallarea.procedures.table.TextColumn;
import org.smallarea.procedures.text.Numbers;
import org.smallarea.procedures.text.Words;

/** Looks for inputs that break the model's assumptions while its fit looks sound. */
final class InputChecks extends Checks {
    /** Variances on fewer degrees of freedom are too noisy to be taken as known. */
    private static final double FEWEST_DEGREES = 5;

    /** A variance from two clusters is also too low by half, which smoothing passes on. */
    private static final double FEWEST_DEGREES_SMOOTHED = 2;

    /** Strata and calibration seldom gain even a factor of 3. */
    private static final double LARGEST_GAIN = 5;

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
            if (column instanceof NumberColumn numbers
                    && !all.names().periodCovariates.contains(column.name())) {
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
        if (analysis.model().back().scale() == Scale.LOGIT && analysis.model().adaptation() == null) {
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
        boolean smoothed = settings.get(FayHerriotOptions.SMOOTHING) == Smoothing.ALL;
        if (smoothed) {
            count(
                    any("unsmoothed_variances", "Areas without a sample size to smooth by"),
                    cell -> data.isSampled(cell) && !(sizes[cell] > 0),
                    where -> "There is no sample size for " + where + ", so the variance was not smoothed.");
        }
        ModelData.Adaptation adaptation = analysis.model().adaptation();
        PooledVariances pooled =
                adaptation == null ? null : adaptation.working().likelihood().variances();
        if (pooled == null || !pooled.isPooled()) {
            checkDegrees(smoothed);
            if (!smoothed) {
                checkEffectiveSizes(givenEffectiveSizes());
            }
        } else if (areas.kind().isShare() && analysis.model().back().scale().isRate()) {
            checkEffectiveSizes(cell -> 1 / pooled.relative()[cell]);
        }
        warn(
                WEIGHT,
                data.median(cell -> Math.min(1, fit.conditionalVariances()[cell] / data.samplingVariances()[cell])),
                "The direct variances are so small that the model leaves most estimates as they are. Check that "
                        + FayHerriotOptions.VARIANCE.label() + " holds variances or "
                        + FayHerriotOptions.STANDARD_ERROR.label()
                        + " standard errors, in the unit of the estimates, and neither holds CVs.");
    }

    /** Where most variances are noisy, so is the area variance, and with it every row. */
    private void checkDegrees(boolean smoothed) {
        double[] degrees = areas.degrees();
        double fewest = smoothed ? FEWEST_DEGREES_SMOOTHED : FEWEST_DEGREES;
        int[] noisy = areas.cells(
                cell -> data.isSampled(cell) && analysis.model().scale().hasVariance(cell) && degrees[cell] < fewest);
        double typical = data.median(cell -> degrees[cell]);
        findings.add(any("noisy_variances", "Areas whose variance has few degrees of freedom")
                .of(areas.indicator(), noisy.length)
                .says((typical < fewest
                                ? "A typical direct variance has few degrees of freedom (" + Numbers.readable(typical)
                                        + ")"
                                : "The direct variance has fewer than " + Numbers.readable(fewest)
                                        + " degrees of freedom in " + areas.describe(noisy))
                        + ", as with few clusters in an area. The model takes it as known, so its MSE is too small. Set "
                        + (FayHerriotOptions.isAdaptive(settings)
                                ? FayHerriotOptions.SMOOTHING.label() + " to gaps, and give the sample sizes."
                                : EstimateOptions.MODEL.label() + " to adaptive"
                                        + (smoothed
                                                ? "."
                                                : ", or " + FayHerriotOptions.SMOOTHING.label() + " to all.")))
                .lowers(
                        typical < fewest ? Rows.of(areas.indicator()) : areas.rows(noisy),
                        "The direct variances are noisy: the MSE may be too small."));
    }

    private IntToDoubleFunction givenEffectiveSizes() {
        double[] given = areas.effectiveSizes().orElse(null);
        if (given != null) {
            return cell -> given[cell];
        }
        double[] sizes = areas.sampleSizes();
        double[] effects = areas.designEffects();
        boolean share = areas.kind().isShare();
        return cell -> !analysis.model().scale().hasVariance(cell)
                ? Double.NaN
                : share
                        ? areas.direct()[cell] * (1 - areas.direct()[cell]) / areas.variances()[cell]
                        : sizes[cell] / effects[cell];
    }

    /** A sample that is much of its population is rightly more precise. */
    private void checkEffectiveSizes(IntToDoubleFunction effective) {
        double[] sizes = areas.sampleSizes();
        double[] populations = areas.populationSizes();
        lower(
                any("effective_sample", "Areas whose effective sample is over five times the real one"),
                cell -> data.isSampled(cell)
                        && effective.applyAsDouble(cell)
                                        * (populations[cell] > sizes[cell] ? 1 - sizes[cell] / populations[cell] : 1)
                                > LARGEST_GAIN * sizes[cell],
                where -> "The direct variance is that of a sample over five times the real one in " + where
                        + ". That is chance or a wrong variance, and the model trusts the direct estimate too much. Check the variances"
                        + (FayHerriotOptions.isAdaptive(settings)
                                ? "."
                                : ", or set " + EstimateOptions.MODEL.label() + " to adaptive."),
                "The direct variance is too small to be believed.");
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
