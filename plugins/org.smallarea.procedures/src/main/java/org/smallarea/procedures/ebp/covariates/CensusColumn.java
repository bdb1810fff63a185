package org.smallarea.procedures.ebp.covariates;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.smallarea.procedures.ebp.options.CovariateOptions;
import org.smallarea.procedures.input.KeyMatch;
import org.smallarea.procedures.table.Column;
import org.smallarea.procedures.table.RowCursor;
import org.smallarea.procedures.table.TextColumn;
import org.smallarea.procedures.text.Numbers;
import org.smallarea.procedures.text.Words;

/**
 * One column of a candidate in the census, held against the survey's. Each sampled unit is compared with the census's mean
 * in its own domain and period, so a survey that favours some domains shows no difference for that alone.
 */
final class CensusColumn {
    /** Means differ when they are this many standard deviations apart, and this many standard errors. */
    private static final double APART = 0.25;

    private static final double BEYOND_CHANCE = 4;

    /** So do spreads of numbers whose ratio is beyond this. */
    private static final double SPREAD_RATIO = 3;

    private final Column sampled;
    private final int position;
    private final @Nullable KeyLookup categories;

    /** Numbers are summed as deviations from one of the survey's, which keeps the digits of their squares. */
    private final double centre;

    /** For each place: its units, followed by their sum and squares, or by the units of each category. */
    private final double[] sums;

    private final int width;
    private long missing;
    private String notANumber = "";

    CensusColumn(Column sampled, int position, int places) {
        this.sampled = sampled;
        this.position = position;
        categories = sampled instanceof TextColumn text ? new KeyLookup(text.levels()) : null;
        width = 1 + (sampled instanceof TextColumn text ? text.levels().size() : 2);
        sums = new double[places * width];
        centre = IntStream.range(0, sampled.size())
                .mapToDouble(sampled::number)
                .filter(Double::isFinite)
                .findFirst()
                .orElse(0);
    }

    /** Counts a row of so many units, in a place of the survey or, for −1, in none. */
    void add(RowCursor row, int place, double units) {
        int at = place * width;
        if (categories != null) {
            String cell = KeyLookup.cell(row, position);
            int level = cell == null ? KeyMatch.NONE : categories.find(cell);
            missing += cell == null ? 1 : 0;
            if (level >= 0 && place >= 0) {
                sums[at] += units;
                sums[at + 1 + level] += units;
            }
            return;
        }
        double value = row.number(position) - centre;
        if (!Double.isFinite(value)) {
            String cell = KeyLookup.cell(row, position);
            missing++;
            if (cell != null && notANumber.isEmpty()) {
                notANumber = "The census has " + Words.quote(cell) + " in " + row.position()
                        + ", where the survey has numbers.";
            }
        } else if (place >= 0) {
            sums[at] += units;
            sums[at + 1] += units * value;
            sums[at + 2] += units * value * value;
        }
    }

    /**
     * Why the column cannot be used, if so.
     *
     * @param mostMissing how many of the census's rows may lack a value
     * @param places that of each survey row
     * @param units whether the census's rows are units, and not means
     */
    Optional<Verdict> fault(double mostMissing, int[] places, double @Nullable [] weights, boolean units) {
        if (!notANumber.isEmpty()) {
            return Optional.of(new Verdict(Verdict.Status.DIFFERENT, notANumber));
        }
        if (missing > mostMissing) {
            return Optional.of(new Verdict(
                    Verdict.Status.MISSING, "Missing in " + Words.count(missing, "row") + " of the census."));
        }
        if (categories != null && !categories.unknown().isEmpty()) {
            return Optional.of(new Verdict(
                    Verdict.Status.DIFFERENT,
                    "The census has " + Words.quoteAll(categories.unknown())
                            + ", which the survey lacks. To use it, set " + CovariateOptions.MERGE_BELOW.label()
                            + "."));
        }
        return IntStream.range(0, categories == null ? 1 : width - 1)
                .mapToObj(level -> difference(level, places, weights, units))
                .flatMap(Optional::stream)
                .findFirst()
                .map(sentence -> new Verdict(Verdict.Status.DIFFERENT, sentence));
    }

    private Optional<String> difference(int level, int[] places, double @Nullable [] weights, boolean units) {
        // Sums over the survey's rows: of its values and their squares, and of those that the census leads one to
        // expect.
        double[] own = new double[2];
        double[] expected = new double[2];
        double[] placeWeights = new double[sums.length / width];
        double[] placeDifferences = new double[placeWeights.length];
        double squaredWeights = 0;
        for (int row = 0; row < places.length; row++) {
            int at = places[row] * width;
            if (sampled.isMissing(row) || sums[at] == 0) {
                continue;
            }
            double weight = weights == null ? 1 : weights[row];
            double value = sampled instanceof TextColumn text
                    ? (text.codes()[row] == level ? 1 : 0)
                    : sampled.number(row) - centre;
            double mean = sums[at + 1 + level] / sums[at];
            own[0] += weight * value;
            own[1] += weight * value * value;
            expected[0] += weight * mean;
            expected[1] += weight * (categories == null ? sums[at + 2] / sums[at] : mean);
            placeWeights[places[row]] += weight;
            placeDifferences[places[row]] += weight * (value - mean);
            squaredWeights += weight * weight;
        }
        double total = Arrays.stream(placeWeights).sum();
        double mean = own[0] / total;
        double censusMean = expected[0] / total;
        double spread = Math.sqrt(Math.max(0, own[1] / total - mean * mean));
        double censusSpread = units ? Math.sqrt(Math.max(0, expected[1] / total - censusMean * censusMean)) : spread;
        double pooled = Math.sqrt((spread * spread + censusSpread * censusSpread) / 2);
        // The error is the larger of that of independent units, and that of domains, which covers a clustered survey.
        double byPlace = 0;
        for (int place = 0; place < placeWeights.length; place++) {
            byPlace += Math.pow(placeDifferences[place] - placeWeights[place] * (mean - censusMean), 2);
        }
        double error = Math.sqrt(Math.max(byPlace, pooled * pooled * squaredWeights)) / total;
        if (Math.abs(mean - censusMean) > Math.max(APART * pooled, BEYOND_CHANCE * error)) {
            return Optional.of(
                    sampled instanceof TextColumn text
                            ? "The share of " + Words.quote(text.levels().get(level)) + " is " + Numbers.percent(mean)
                                    + " in the survey, and " + Numbers.percent(censusMean)
                                    + " in the census of the same domains."
                            : inBoth("mean", mean + centre, censusMean + centre));
        }
        return categories == null && Math.max(spread, censusSpread) > SPREAD_RATIO * Math.min(spread, censusSpread)
                ? Optional.of(inBoth("standard deviation", spread, censusSpread))
                : Optional.empty();
    }

    private static String inBoth(String figure, double survey, double census) {
        return "The " + figure + " is " + Numbers.readable(survey) + " in the survey, and " + Numbers.readable(census)
                + " in the census of the same domains.";
    }
}
