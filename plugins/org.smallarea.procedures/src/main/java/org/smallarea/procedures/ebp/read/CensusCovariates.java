package org.smallarea.procedures.ebp.read;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.smallarea.estimation.census.CensusStore;
import org.smallarea.procedures.InputException;
import org.smallarea.procedures.findings.Check;
import org.smallarea.procedures.findings.Finding;
import org.smallarea.procedures.input.Design;
import org.smallarea.procedures.input.Input;
import org.smallarea.procedures.input.KeyMatch;
import org.smallarea.procedures.table.ColumnSpec;
import org.smallarea.procedures.table.RowCursor;
import org.smallarea.procedures.table.Table;
import org.smallarea.procedures.table.TableBuilder;
import org.smallarea.procedures.table.TextColumn;
import org.smallarea.procedures.text.Numbers;
import org.smallarea.procedures.text.Words;

/** Reads the covariates of census rows as the survey defines them, and compares the two tables. */
final class CensusCovariates {
    /** Means that differ by more than this many standard deviations, and beyond chance, get a warning. */
    private static final double FAR_APART = 0.5;

    private static final double BEYOND_CHANCE = 4;

    /** So does a spread that is this many times as large in one table, as when the units of money differ. */
    private static final double SPREAD_RATIO = 10;

    private static final Check APART =
            Check.warning("covariate_difference", "Terms that differ much between survey and census", 0);

    private final Input input;
    private final SurveyData survey;
    private final int[] numericColumns;
    private final int[] numericTerms;
    private final List<Categories> categorical = new ArrayList<>();
    private final double[] sums;
    private final double[] squares;
    private final FarValues[] farValues;
    private long units;

    /** What messages count: rows, unless some stand for several units. */
    private String noun = "row";

    /** A categorical covariate, with the census's values in the order in which they first appear. */
    private record Categories(int covariate, int column, Map<String, Integer> codes, List<long[]> counts) {}

    CensusCovariates(Input input, SurveyData survey, List<String> names) {
        this.input = input;
        this.survey = survey;
        List<Design.Term> terms = survey.design.terms();
        numericTerms = IntStream.range(1, terms.size())
                .filter(t -> terms.get(t).level() < 0)
                .toArray();
        numericColumns = Arrays.stream(numericTerms)
                .map(t -> input.header().index(names.get(terms.get(t).covariate())))
                .toArray();
        for (int c = 0; c < names.size(); c++) {
            if (survey.design.covariates().get(c) instanceof TextColumn) {
                categorical.add(new Categories(
                        c, input.header().index(names.get(c)), new LinkedHashMap<>(), new ArrayList<>()));
            }
        }
        sums = new double[numericTerms.length];
        squares = new double[numericTerms.length];
        List<FarValues> watched = new ArrayList<>();
        for (int c = 0; c < numericTerms.length; c++) {
            if (!isOfPeriod(numericTerms[c])) {
                String name = names.get(terms.get(numericTerms[c]).covariate());
                watched.add(new FarValues(name, c, survey.survey.matrix(), numericTerms[c]));
            }
        }
        farValues = watched.toArray(new FarValues[0]);
    }

    int[] numericTerms() {
        return numericTerms;
    }

    int[] numericColumns() {
        return numericColumns;
    }

    int categoricalCount() {
        return categorical.size();
    }

    /** Fills the start of {@code numbers}, and hands the column of each missing cell to {@code missing}. */
    void read(RowCursor row, double[] numbers, IntConsumer missing) {
        for (int c = 0; c < numericColumns.length; c++) {
            numbers[c] = input.number(row, numericColumns[c]);
            if (Double.isNaN(numbers[c])) {
                missing.accept(numericColumns[c]);
            }
        }
        for (int c = 0; c < categorical.size(); c++) {
            Categories categories = categorical.get(c);
            String text = row.text(categories.column());
            if (text == null || text.isBlank()) {
                missing.accept(categories.column());
            } else {
                numbers[numericColumns.length + c] = code(categories, text, row);
            }
        }
    }

    /** Counts a row that is kept, and that stands for so many units. */
    void count(int group, double[] numbers, long count) {
        units += count;
        noun = count > 1 ? "unit" : noun;
        for (FarValues far : farValues) {
            far.count(group, numbers, count);
        }
        for (int c = 0; c < sums.length; c++) {
            sums[c] += count * numbers[c];
            squares[c] += count * numbers[c] * numbers[c];
        }
        for (int c = 0; c < categorical.size(); c++) {
            categorical.get(c).counts().get((int) numbers[sums.length + c])[0] += count;
        }
    }

    /** The term of each code of each categorical covariate. Refuses a category that the survey lacks. */
    int[][] categoryTerms(Consumer<String> warnings) {
        return categorical.stream()
                .map(categories -> terms(categories, warnings))
                .toArray(int[][]::new);
    }

    /** Each term in survey and census, and a finding on those that are distributed very differently. */
    Table compare(int[][] categoryTerms, Consumer<Finding> findings) {
        int termCount = survey.design.terms().size();
        double[] means = new double[termCount];
        double[] meanSquares = new double[termCount];
        for (int c = 0; c < sums.length; c++) {
            means[numericTerms[c]] = sums[c] / units;
            meanSquares[numericTerms[c]] = squares[c] / units;
        }
        for (int c = 0; c < categoryTerms.length; c++) {
            for (int code = 0; code < categoryTerms[c].length; code++) {
                int term = categoryTerms[c][code];
                if (term >= 0) {
                    means[term] = categorical.get(c).counts().get(code)[0] / (double) units;
                    meanSquares[term] = means[term];
                }
            }
        }
        List<String> apart = new ArrayList<>();
        TableBuilder table = new TableBuilder(List.of(
                ColumnSpec.text("term"),
                ColumnSpec.number("survey_mean"),
                ColumnSpec.number("census_mean"),
                ColumnSpec.number("survey_deviation"),
                ColumnSpec.number("census_deviation")));
        for (int term = 1; term < termCount; term++) {
            if (!isOfPeriod(term)) {
                difference(term, means[term], Math.max(0, meanSquares[term] - means[term] * means[term]), table)
                        .ifPresent(apart::add);
            }
        }
        findings.accept(APART.of("covariates", apart.size())
                .says("Survey and census differ much in " + Words.list(apart) + ". Check that they define and code"
                        + " each covariate alike, in the same unit; if they do not, every estimate is biased."));
        return table.build();
    }

    /** For each numeric covariate, whether its census values lie far outside the survey's in some domain. */
    List<Finding> farValues(List<Geography.Period> periods, CensusStore store) {
        return Stream.of(farValues)
                .map(far -> far.finding(periods, store, noun))
                .toList();
    }

    /** The census may well hold fewer periods than the survey. */
    private boolean isOfPeriod(int term) {
        TextColumn periods = survey.periods;
        int covariate = survey.design.terms().get(term).covariate();
        return periods != null
                && periods.name()
                        .equals(survey.design.covariates().get(covariate).name());
    }

    /** Adds the row of a term to the table, and describes its difference if that is large. */
    private Optional<String> difference(int term, double censusMean, double censusVariance, TableBuilder table) {
        double[][] matrix = survey.survey.matrix();
        double[] weights = survey.survey.weights();
        double total = 0;
        double sum = 0;
        double square = 0;
        for (int row = 0; row < matrix.length; row++) {
            double weight = weights == null ? 1 : weights[row];
            total += weight;
            sum += weight * matrix[row][term];
            square += weight * matrix[row][term] * matrix[row][term];
        }
        double mean = sum / total;
        double variance = Math.max(0, square / total - mean * mean);
        table.add(
                survey.design.terms().get(term).name(),
                mean,
                censusMean,
                Math.sqrt(variance),
                Math.sqrt(censusVariance));
        double distance = Math.abs(mean - censusMean) / Math.sqrt((variance + censusVariance) / 2);
        boolean shifted = distance > Math.max(FAR_APART, BEYOND_CHANCE * Math.sqrt(1.0 / matrix.length + 1.0 / units));
        double ratio = Math.sqrt(censusVariance / variance);
        // A small census may well lack a rare value, and so have no spread.
        boolean stretched = ratio > SPREAD_RATIO || (ratio < 1 / SPREAD_RATIO && units >= matrix.length);
        return shifted || stretched
                ? Optional.of(Words.quote(survey.design.terms().get(term).name()) + " (mean " + Numbers.readable(mean)
                        + " in the survey, " + Numbers.readable(censusMean) + " in the census"
                        + (stretched
                                ? "; standard deviation " + Numbers.readable(Math.sqrt(variance)) + " and "
                                        + Numbers.readable(Math.sqrt(censusVariance))
                                : "")
                        + ")")
                : Optional.empty();
    }

    private int code(Categories categories, String text, RowCursor row) {
        Integer known = categories.codes().get(text);
        if (known != null) {
            return known;
        }
        if (categories.codes().size() == 2 * Design.MOST_CATEGORIES) {
            throw input.refusal(
                    row,
                    categories.column(),
                    "is one of far more categories than the survey has. Code the"
                            + " covariate the same way in both tables.");
        }
        categories.counts().add(new long[1]);
        categories.codes().put(text, categories.codes().size());
        return categories.codes().size() - 1;
    }

    private int[] terms(Categories categories, Consumer<String> warnings) {
        TextColumn sampled = (TextColumn) survey.design.covariates().get(categories.covariate());
        String name = input.header().specs().get(categories.column()).name();
        List<String> values = List.copyOf(categories.codes().keySet());
        int[] levels = KeyMatch.match(
                KeyMatch.Keys.of(input, name, values),
                KeyMatch.Keys.of(survey.input, sampled.name(), sampled.levels()),
                warnings);
        List<String> unknown = IntStream.range(0, levels.length)
                .filter(code ->
                        levels[code] == KeyMatch.NONE && categories.counts().get(code)[0] > 0)
                .mapToObj(code -> Words.quote(values.get(code)) + " ("
                        + Words.count(categories.counts().get(code)[0], noun) + ")")
                .sorted()
                .toList();
        if (!unknown.isEmpty()) {
            throw new InputException(
                    "Column " + Words.quote(name) + " has " + Words.list(unknown) + " in the census but"
                            + " never in the survey, so the effect cannot be estimated. Merge it with another value, or leave"
                            + " the column out.");
        }
        List<Design.Term> terms = survey.design.terms();
        return Arrays.stream(levels)
                .map(level -> IntStream.range(0, terms.size())
                        .filter(t -> terms.get(t).covariate() == categories.covariate()
                                && terms.get(t).level() == level)
                        .findFirst()
                        .orElse(-1))
                .toArray();
    }
}
